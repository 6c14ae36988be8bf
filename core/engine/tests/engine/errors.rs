//! Errors as a program sees them that has not called `Error::keep_diagnostics`.

use netspine_engine::{Engine, Error, Input, Registry};

#[test]
fn a_program_that_matches_the_released_variants_still_gets_them() {
    let unreadable = Engine::blocking().dataset(&Input::new("absent.csv"), 0).unwrap_err();
    assert!(
        matches!(unreadable, Error::Failed(text) if text.starts_with("cannot read absent.csv"))
    );
    let unknown = Registry::default().find("convex").map(drop).unwrap_err();
    assert!(matches!(unknown, Error::Usage(text) if text.ends_with("--plugin-dir adds yours")));
}
