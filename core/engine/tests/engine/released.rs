//! What programs written for earlier releases rely on, and nothing in netspine itself needs.

use netspine_engine::drawing::Colour;

#[test]
fn a_colour_can_be_copied_listed_and_parsed() {
    let names: Vec<&'static str> = Colour::ALL.iter().copied().map(Colour::name).collect();
    assert_eq!(names, ["labels", "network", "own"]);
    assert_eq!("own".parse(), Ok(Colour::Own));
}
