//! Whole screens. After a deliberate change, review them and accept with `INSTA_UPDATE=always`.

use super::{Driver, PLAIN, ways_to_panels};
use insta::assert_snapshot;

/// What is pressed in the panels that show more after a few keys.
const FURTHER_KEYS: [(&str, &str); 5] = [
    ("why", "/Javert⏎↓↓↓↓↓↓↓↓↓↓↓↓⏎"),
    ("communities", "↓"),
    ("edges", "f"),
    ("convexity", "/Cosette⏎/Gavroche⏎"),
    ("experiments", "↓↓↓⏎"),
];

#[test]
fn every_panel_at_both_sizes() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    for (panel, keys) in ways_to_panels() {
        let name = panel.0.to_lowercase();
        let further =
            FURTHER_KEYS.iter().find(|(other, _)| *other == name).map_or("", |entry| entry.1);
        let keys = &(keys + further);
        assert_snapshot!(format!("{name}_80x24"), driver.resize(80, 24).press(keys).screen());
        assert_snapshot!(format!("{name}_200x60"), driver.resize(200, 60).screen());
    }
}

#[test]
fn overlays() {
    let mut driver = Driver::open(&["sample:karate"]);
    for (name, keys) in [
        ("help", "?"),
        ("palette", ":exp"),
        ("add", "a"),
        ("form", "p→"),
        ("refused_cut", "chalf⏎"),
    ] {
        assert_snapshot!(name, driver.press(keys).screen());
        driver.press("⎋");
    }
}

#[test]
fn a_dozen_backbones_fit_a_small_screen() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    assert_snapshot!(driver.press("A]]]]]]]]]]]]]]]xxxxx").screen());
}

#[test]
fn two_backbones_side_by_side_in_ascii() {
    let mut driver = Driver::with_theme(&["sample:karate", "--labels", "faction"], PLAIN);
    assert_snapshot!(driver.press("3|}C⏎").screen());
}
