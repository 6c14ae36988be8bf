//! Awkward networks, names, windows and terminals.

use super::{COLOUR, Driver, PLAIN};
use crate::tui::draw::Theme;
use crate::tui::state::Effect;
use ratatui::style::Color;
use unicode_width::UnicodeWidthStr;

fn keys_of_panels() -> impl Iterator<Item = String> {
    super::ways_to_panels().into_iter().map(|(_, keys)| keys)
}

fn open_text(name: &str, content: &str, theme: Theme) -> (tempfile::TempDir, Driver) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    let driver = Driver::with_theme(&[path.to_str().unwrap()], theme);
    (folder, driver)
}

#[test]
fn every_panel_and_overlay_fits_any_window() {
    let mut driver = Driver::open(&["sample:karate"]);
    for keys in keys_of_panels().chain(
        [
            "3|⏎", "|⏎", "⏎", "z⏎", "Z", "E⏎", "?", "⎋:", "⎋p", "⎋c", "⎋5/", "⎋A1", "⇥", "2", "5⇥",
            "4⇥⇥",
        ]
        .map(String::from),
    ) {
        driver.resize(80, 24).press(&keys);
        for (width, height) in
            [(0, 0), (1, 1), (29, 9), (30, 10), (31, 11), (44, 13), (30, 70), (300, 10)]
        {
            let screen = driver.resize(width, height).screen();
            assert!(
                screen.lines().all(|line| line.width() <= width.into()),
                "{keys} at {width}x{height}"
            );
            assert!(!screen.contains("panicked"), "{screen}");
        }
    }
}

/// Presses keys in a fixed pseudo-random order. Those that write or open files are left out.
fn mash(driver: &mut Driver, presses: usize) {
    let keys: Vec<char> =
        "111234567⇥⇥⇥⇥ELBWTYGzZ↑↓←→↑↓←→⏎⏎⏎⎋⎋⌫ []<>{}+-|/?mdcpvxgwuUnNCDMfiXy".chars().collect();
    let run = backbone_api::Run::new(Default::default());
    for press in 0..presses {
        let key = keys[(run.random(press) * keys.len() as f64) as usize];
        let screen = driver.press(&key.to_string()).screen();
        assert!(!screen.contains("panicked"), "after press {press}:\n{screen}");
    }
}

#[test]
fn no_key_sequence_breaks_an_awkward_network() {
    let networks = [
        "*Vertices 0\n",
        "*Vertices 1\n",
        "*Vertices 3\n",
        "*Vertices 2\n*Edges\n1 2\n",
        "*Vertices 7\n*Edges\n1 2 1e-23\n2 3 5\n1 3 1e9\n4 5 2\n",
    ];
    for network in networks {
        let (_folder, mut driver) = open_text("awkward.net", network, COLOUR);
        for panel in keys_of_panels() {
            driver.press(&format!("{panel}⏎↓→⎋"));
        }
        mash(&mut driver, 400);
    }
}

#[test]
fn no_key_sequence_breaks_slices_that_are_empty_or_have_other_nodes() {
    let table = "source,target,weight,year\na,b,1,2001\nb,c,2,2003\nc,d,5,2003\nd,b,3,2003\nd,e,1,2003\n\
                 x,y,2,2004\nb,c,4,2005\nc,x,1,2005\n";
    for theme in [COLOUR, PLAIN] {
        let (_folder, mut driver) = open_text("years.csv", table, theme);
        driver.press("⎋");
        for panel in keys_of_panels() {
            driver.press(&format!("⎋⎋%year --window 1⏎{panel}⏎↓→→⏎↓→→←⏎←←←⎋"));
            for (width, height) in [(30, 10), (44, 13), (300, 10), (80, 24)] {
                assert!(!driver.resize(width, height).screen().contains("panicked"));
            }
            mash(&mut driver, 60);
        }
    }
}

const HOSTILE: &str = "source,target\n\"\x1b[2Jclear\",北京市\n北京市,Žnidaršič\nŽnidaršič,\"\x1b[2Jclear\"\nplain,北京市\n";

#[test]
fn control_sequences_are_shown_and_wide_names_align() {
    let (_folder, mut driver) = open_text("names.csv", HOSTILE, COLOUR);
    let screen = driver.press("5").expect("\\x1b[2Jclear").screen();
    let degree_ends: Vec<_> = screen
        .lines()
        .skip(5)
        .take(4)
        .map(|row| {
            let name_end = row.trim_start().find(' ').unwrap() + row.len() - row.trim_start().len();
            row[..name_end + row[name_end..].find(|c: char| c.is_ascii_digit()).unwrap()].width()
        })
        .collect();
    assert_eq!(degree_ends, [degree_ends[0]; 4], "{screen}");
    for keys in keys_of_panels().chain(["3⏎".to_owned(), "/".to_owned()]) {
        assert!(!driver.press(&keys).screen().contains('\x1b'));
    }
}

#[test]
fn the_plain_theme_is_ascii_without_colour() {
    let (_folder, mut driver) = open_text("imena-č.csv", HOSTILE, PLAIN);
    for keys in
        keys_of_panels().chain(["E⏎", "3|⏎ ", "1rA", "?", "⎋:", "⎋a", "⎋p", "⎋/"].map(String::from))
    {
        let screen = driver.press(&keys).screen();
        assert!(screen.is_ascii(), "{screen}");
        assert!(
            driver
                .settle()
                .content
                .iter()
                .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
        );
    }
}

#[test]
fn a_name_never_reorders_a_screen_or_reaches_the_clipboard_raw() {
    let name = "a\u{202e}\x1b[2J\nb ";
    let ties =
        format!("source,target,kind\n\"{name}\",c,\"{name}\"\n\"{name}\",d,x\nc,d,x\nd,e,x\n");
    let (_folder, mut driver) = open_text("\u{202e}names.csv", &ties, COLOUR);
    driver.press("5/2J⏎z⏎");
    for keys in keys_of_panels().chain(["O".to_owned(), "⎋y".to_owned()]) {
        assert!(!driver.press(&keys).screen().contains(['\u{202e}', '\x1b']), "{keys}");
    }
    let Some(Effect::Copy(command)) = driver.workbench.take_effects().pop() else { panic!() };
    assert!(command.contains(r"--around $'a\342\200\256\033[2J\012b '"), "{command}");
}
