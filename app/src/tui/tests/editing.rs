//! Changing what is compared, and writing it out.

use super::Driver;
use crate::tui::panels;
use crate::tui::state::Effect;
use std::fs;

#[test]
fn the_cut_moves_by_round_sizes_and_a_run_of_moves_is_undone_at_once() {
    let mut driver = Driver::open(&["sample:karate", "-b", "spanning-tree"]);
    assert_eq!(driver.edges_of("spanning-tree"), 33);
    // The next round sizes are 40 and 50.
    assert_eq!(driver.press(">>").edges_of("spanning-tree"), 50);
    assert_eq!(driver.press("u").edges_of("spanning-tree"), 33);
    assert_eq!(driver.press("U").edges_of("spanning-tree"), 50);
    assert_eq!(driver.press("cedges=7⏎").edges_of("spanning-tree"), 7);
    assert_eq!(driver.press("d").edges_of("spanning-tree"), 33);
}

#[test]
fn one_key_gives_all_the_same_size_and_takes_it_back() {
    let mut driver = Driver::open(&["sample:karate"]);
    let salience = driver.edges_of("salience");
    driver.press("↑m");
    assert_eq!(["convex", "betweenness", "salience"].map(|name| driver.edges_of(name)), [33; 3]);
    assert_eq!(driver.press("m").edges_of("salience"), salience);
}

#[test]
fn repeats_show_a_spread() {
    Driver::open(&["sample:karate"]).press("r").expect("10/10 seeds from 1").expect("±0.0");
}

#[test]
fn the_form_adds_a_variant_and_refuses_a_value_out_of_range() {
    let mut driver = Driver::open(&["sample:karate"]);
    driver.press("v⏎").expect("so that the variant differs");
    driver.press("→↓7⏎").expect("batch must be a number from");
    driver.resize(120, 24).press("⌫0.05⏎").expect("[▼ convex:strategy=paper,batch=0.05]");
}

#[test]
fn a_backbone_that_needs_weights_says_so_in_its_own_row() {
    let mut driver = Driver::open(&["sample:les-miserables", "-b", "convex", "-b", "disparity"]);
    assert!(driver.edges_of("disparity") > 0);
    driver.press("w").expect("unweighted").expect("needs weights");
    assert!(driver.edges_of("convex") > 76);
}

#[test]
fn the_consensus_of_one_vote_is_the_union() {
    let mut driver =
        Driver::open(&["sample:karate", "-b", "random@edges=10", "-b", "salience@fraction=1"]);
    assert_eq!(driver.press("4⇥⇥→1⇥").edges_of("consensus:k=1"), 78);
    assert_eq!(driver.press("<").edges_of("consensus:k=2"), 10);
}

#[test]
fn a_walk_follows_edges_and_comes_back() {
    let mut driver = Driver::open(&["sample:karate"]);
    driver.press("/12⏎").expect("12 keeps 1 of 1 edges");
    driver.press("nG").expect(" of 16 edges").press("⌫").expect("12 keeps 1 of 1 edges");
}

#[test]
fn a_hull_holds_the_shortest_paths() {
    // 12 hangs from 1, which is adjacent to 13.
    Driver::open(&["sample:karate"])
        .press("1⇥⇥⇥/12⏎/13⏎⏎c100%⏎")
        .expect("78 edges, hull of 3 nodes");
}

#[test]
fn tables_are_searched_and_sorted() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    let first_row = |driver: &mut Driver| {
        driver
            .screen()
            .lines()
            .nth(5)
            .unwrap()
            .split_whitespace()
            .take(2)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(first_row(driver.press("5")), "Valjean 36");
    assert_eq!(first_row(driver.press("←")), "Anzelma 3");
    assert_eq!(first_row(driver.press("/THENARDIER⏎i").expect("2 of 77 nodes")), "Thenardier 16");
    driver.press("⎋").expect("77 of 77 nodes");
}

#[test]
fn an_export_asks_before_overwriting_and_never_touches_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let [input, output] =
        ["in.csv", "out.csv"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&input, "a,b,1\nb,c,2\na,c,3\n").unwrap();
    fs::write(&output, "precious").unwrap();
    let mut driver = Driver::open(&[&input, "-b", "spanning-tree"]);
    driver.press(&format!("e{input}⏎")).expect("never overwritten").press("⎋");
    driver.press(&format!("e{output}⏎")).expect("Overwrite").press("n");
    assert_eq!(fs::read_to_string(&output).unwrap(), "precious");
    driver.press(&format!(":export {output}⏎y"));
    assert_eq!(fs::read_to_string(&output).unwrap(), "source,target,weight\nb,c,2\na,c,3\n");
}

#[test]
fn every_panel_exports_its_table_and_figure() {
    let folder = tempfile::tempdir().unwrap();
    let mut whole = Driver::open(&["sample:karate"]);
    // The Why panel is about the selected node.
    whole.press("3/12⏎");
    let mut split = Driver::open(&["sample:literature", "--by", "year", "--window", "10"]);
    for (index, (_, panel)) in super::ways_to_panels().into_iter().enumerate() {
        let driver = match &panel[..1] {
            "7" => &mut split,
            "8" => whole.press("I"),
            _ => &mut whole,
        };
        let [table, figure] =
            ["csv", "svg"].map(|kind| folder.path().join(format!("{index}.{kind}")));
        driver.press(&panel).workbench.press(crossterm::event::KeyCode::Char('t').into());
        driver.workbench.paste(&table.display().to_string());
        driver.press("⏎");
        assert!(fs::read_to_string(table).unwrap().lines().count() > 1, "panel {panel}");
        if panels::get(driver.workbench.state.focus.panel).has_figure() {
            driver.press("F").workbench.paste(&figure.display().to_string());
            driver.press("⏎");
            assert!(fs::read_to_string(figure).unwrap().starts_with("<svg"), "panel {panel}");
        }
    }
}

#[test]
fn a_workspace_reopens_as_it_was_and_notices_a_changed_input() {
    let folder = tempfile::tempdir().unwrap();
    let [input, saved] =
        ["ring.csv", "ring.netspine"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&input, "a,b\nb,c\nc,d\nd,a\nx,y\n").unwrap();
    let mut driver = Driver::open(&[&input]);
    driver.press(&format!("g:seed 7⏎cedges=2⏎4⇥⇥→→1⇥S{saved}⏎"));
    let mut reopened = Driver::open(&[&saved]);
    assert_eq!(reopened.workbench.state.workspace, driver.workbench.state.workspace);
    assert!(!reopened.screen().contains("has changed"));
    fs::write(&input, "a,b\nb,c\n").unwrap();
    Driver::open(&[&saved]).expect("The input has changed");
}

#[test]
fn a_file_that_cannot_be_read_leaves_the_open_network_in_place() {
    let mut driver = Driver::open(&["sample:karate"]);
    driver.press("o/no/such.csv⏎").expect("cannot read /no/such.csv");
    driver
        .press("⎋")
        .expect("34 nodes, 78 edges")
        .press("oles-mis⏎")
        .expect("77 nodes")
        .press("u")
        .expect("34 nodes");
}

#[test]
fn the_shown_command_names_every_choice_and_parses() {
    let mut driver = Driver::open(&[
        "sample:les-miserables",
        "--unweighted",
        "-b",
        "convex:strategy=paper",
        "-b",
        "salience",
    ]);
    let copied = |driver: &mut Driver| match driver.press("y⎋").workbench.take_effects().pop() {
        Some(Effect::Copy(command)) => command,
        _ => panic!("nothing was copied"),
    };
    assert_eq!(
        copied(driver.press("cedges=90⏎s4⏎")),
        "netspine compare sample:les-miserables --unweighted -b convex:strategy=paper -b salience@edges=90 --seed 4"
    );
    for selection in ["", "0→"] {
        driver.press(selection);
        for panel in "1234567890ELV".chars() {
            let command = copied(driver.press(&panel.to_string()));
            let parsed = <crate::cli::Arguments as clap::Parser>::try_parse_from(
                shlex::split(&command).unwrap(),
            );
            assert!(parsed.is_ok(), "{command}");
        }
    }
}

#[test]
fn a_file_that_changes_or_breaks_is_reported_and_costs_no_choices() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("in.csv").display().to_string();
    fs::write(&input, "a,b\nb,c\nx,y\n").unwrap();
    let mut driver = Driver::open(&[&input, "--seed", "5", "--all", "--edges", "1"]);
    assert_eq!(driver.edges_of("random"), 1);
    fs::write(&input, "a,b\nb,c\nc,d\nx,y\n").unwrap();
    driver.press("g").expect("has changed since").press("⎋g").expect("6 nodes");
    fs::write(&input, "a,b,NaN\nb,c,1\n").unwrap();
    driver
        .press(&format!("s6⏎o{input}⏎"))
        .expect("is not a number")
        .press("⎋")
        .expect("6 nodes")
        .expect("seed 6");
    driver.press("u").expect("seed 5");
}

#[test]
fn a_report_names_its_own_file_even_if_another_held_the_same_network() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, page] = ["first.csv", "second.csv", "page.html"]
        .map(|name| folder.path().join(name).display().to_string());
    for file in [&first, &second].iter() {
        fs::write(file, "a,b\nb,c\n").unwrap();
    }
    Driver::open(&[&first]).press(&format!(":report {page}⏎o{second}⏎:report {page}⏎y"));
    assert!(fs::read_to_string(page).unwrap().contains("Backbones of second.csv"));
}

#[test]
fn esc_and_enter_in_one_burst_dismiss() {
    use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
    let mut driver = Driver::open(&["sample:karate"]);
    driver.press("s9").workbench.press(KeyEvent::new(KeyCode::Enter, KeyModifiers::ALT));
    driver.expect("seed 1");
}

#[test]
fn a_sheet_of_authors_and_papers_is_projected_and_searched_without_accents() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = folder.path().join("Papers 2025.csv").display().to_string();
    fs::write(&sheet, "Author;Paper\nŠubelj;p1\nMüller;p1\nLi;p1\nLi;p2\n").unwrap();
    let mut driver = Driver::open(&[&sheet]);
    driver
        .expect("5 nodes, 4 edges")
        .press("P")
        .expect("3 nodes, 3 edges")
        .press("u")
        .expect("5 nodes");
    driver.press(&format!("o{sheet} --project⏎5/muller⏎")).expect("1 of 3 nodes").expect("Müller");
}
