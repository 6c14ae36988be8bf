//! Advice, sizes, and the marks and captions that must not mislead.

use super::{Driver, ways_to_panels};

/// Opens a file with these edges.
fn open_network(edges: impl Iterator<Item = String>) -> (tempfile::TempDir, Driver) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("net.txt");
    std::fs::write(&file, edges.map(|edge| edge + "\n").collect::<String>()).unwrap();
    let driver = Driver::open(&[file.to_str().unwrap()]);
    (folder, driver)
}

fn row_of(screen: &str, name: &str) -> String {
    let is_named = |line: &&str| line.split_whitespace().nth(1) == Some(name);
    screen.lines().skip(3).find(is_named).unwrap().to_owned()
}

#[test]
fn eight_keys_and_a_number_adopt_a_connected_backbone_of_that_size() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    let screen = driver.press("V →→ c100⏎").expect("✓connectivity ·weight ✓communities").screen();
    let (_, after) = screen.split_once("Use ").unwrap();
    let (name, _) = after.split_once(' ').unwrap();
    driver.expect("At 100 edges").expect("runner-up").expect("gives up");
    driver.press("y").expect("--edges 100 --keep").press("q");
    let screen = driver.press("⏎1⇥").resize(120, 24).expect(&format!("{name}]")).screen();
    assert_eq!(row_of(&screen, name).split_whitespace().nth(3), Some("1.000"), "{screen}");
    assert_eq!([driver.edges_of(name), driver.edges_of("salience")], [100, 100]);
}

#[test]
fn without_a_size_three_are_offered_and_the_chosen_one_is_adopted() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    driver.press("4").expect(" sparse  76 ").expect("▸middle  90 ").expect(" rich   150 ");
    driver.expect("at 90 edges.").expect("buys clustering (");
    driver.press(">>").expect("▸rich").expect("at 150 edges.");
    driver.press("y").expect("--edges 150").press("q");
    driver.press("<<<").expect("▸sparse").expect("at 76 edges.").press(">>⏎1⇥");
    assert_eq!(driver.edges_of("convex"), 150);
}

#[test]
fn five_methods_are_listed_once_each_until_all_are_asked_for() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    let methods = |screen: String| -> Vec<String> {
        let rows = screen.lines().skip_while(|line| !line.starts_with("kept, 0 to 1")).skip(1);
        let rows = rows.filter(|row| row.contains("0.") && !row.starts_with("random"));
        rows.map(|row| row.split([' ', '+']).next().unwrap().to_owned()).collect()
    };
    let mut best = methods(driver.press("4").screen());
    best.sort();
    best.dedup();
    assert_eq!(best.len(), 5, "{}", driver.screen());
    assert!(methods(driver.resize(100, 80).press("f").screen()).len() > 30);
}

#[test]
fn a_typed_size_can_be_moved() {
    let mut driver = Driver::open(&["sample:karate"]);
    driver.resize(120, 24).press("4");
    driver.press("c50%⏎").expect("At 39 edges").press(">>").expect("At 50 edges");
    driver.press("u").expect("At 39 edges");
    driver.press("cconvexity=0.9⏎").expect("a size is a number of edges").press("⎋");
    driver.press("c78⏎").expect("all methods are alike").press("<").expect("At 60 edges");
}

#[test]
fn the_same_size_holds_for_later_backbones_and_follows_any_cut() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    let own_sizes = ["convex", "salience"].map(|name| driver.edges_of(name));
    driver.press("malans⏎").expect("same size");
    assert_eq!([driver.edges_of("lans"), driver.edges_of("salience")], [own_sizes[0]; 2]);
    driver.press("c120⏎<");
    assert_eq!([driver.edges_of("lans"), driver.edges_of("convex")], [100; 2]);
    driver.press("cthreshold=0.3⏎");
    assert_eq!(driver.edges_of("lans"), driver.edges_of("convex"));
    assert_ne!(driver.edges_of("convex"), 100);
    driver.press("m");
    assert_eq!(["convex", "salience"].map(|name| driver.edges_of(name)), own_sizes);
}

#[test]
fn a_missed_cut_is_told_also_when_all_follow_it() {
    let mut driver = Driver::open(&["sample:les-miserables", "-b", "salience", "-b", "threshold"]);
    driver.press("mcconvexity=0.99⏎").expect("for threshold, no cut reaches convexity 0.99");
}

#[test]
fn stars_go_to_the_good_end_and_only_among_equals_in_size() {
    let mut driver = Driver::open(&["sample:les-miserables", "-b", "random@fraction=1"]);
    // The two that keep 194 edges are convex, at an Xs of 0.95, and betweenness, at 0.70.
    let screen = driver.press("abetweenness⏎aconvex⏎").screen();
    assert!(row_of(&screen, "convex").contains("~0.954*"), "{screen}");
    assert!(row_of(&screen, "betweenness").contains("~0.703 "), "{screen}");
    assert!(!row_of(&screen, "random").contains('*'), "{screen}");
    let screen = driver.press("↑↑").expect("No winner is marked").screen();
    assert!(!screen.contains('*'), "{screen}");
}

#[test]
fn names_and_sizes_stay_in_view_and_nothing_wraps_on_a_small_screen() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    let screen = driver.press(&"→".repeat(20)).expect("communities").screen();
    assert_eq!(screen.matches("● salience ").count(), 2, "row and bar in\n{screen}");
    assert_eq!(driver.edges_of("spanning-tree"), 76);
    for (panel, keys) in ways_to_panels() {
        let screen = driver.press(&keys).screen();
        let lines: Vec<&str> = screen.lines().collect();
        assert!(lines[1].starts_with("1 Metrics  2 Communities  3 Graph  4 "), "{screen}");
        assert!(lines[1].ends_with("8 Trust"), "{screen}");
        assert!(lines[2].contains(&format!("[{}]", panel.0)) || keys == "2", "{screen}");
        assert!(lines[2..4].concat().contains("[◆ convex]"), "{screen}");
    }
    driver.press(":agree⏎").expect("Jaccard");
}

#[test]
fn the_cut_panel_charts_each_goal_and_a_cut_can_be_kept_connected() {
    let mut driver = Driver::open(&["sample:les-miserables", "-b", "threshold@edges=80"]);
    driver.press("4⇥").expect("convexity against edges kept (log)");
    driver.press("f").expect("connectivity 0.").press("K").expect("connectivity 1.000");
    driver
        .expect("Keeps 80 of 254")
        .press("→")
        .expect("Keeps 81 of 254")
        .expect("threshold+connected");
}

#[test]
fn the_edges_panel_shows_the_two_backbones_that_it_compares() {
    let mut driver = Driver::open(&["sample:les-miserables", "--all"]);
    let screen = driver.press("6f{{{").expect("where convex and ultrametric").screen();
    let header = screen.lines().find(|line| line.starts_with("source")).unwrap();
    assert!(header.contains("convex") && header.contains("ultrametric"), "{header}");
}

#[test]
fn arrows_change_a_float_in_the_form() {
    let mut driver = Driver::open(&["sample:les-miserables", "-b", "disparity"]);
    driver.press("p→→⏎").expect("disparity:alpha=0.07");
}

#[test]
fn a_long_notice_is_shown_whole() {
    let mut driver = Driver::open(&["sample:karate"]);
    driver.resize(50, 24).press("X").expect("nothing is estimated").expect("this size");
}

#[test]
fn a_tree_that_was_filled_up_is_not_passed_off_as_a_tree() {
    let mut driver = Driver::open(&["sample:les-miserables", "-b", "spanning-tree"]);
    driver.press("c100⏎").resize(160, 24).expect("goes beyond its own 76 edges");
}

#[test]
fn one_key_gives_the_paragraph_that_justifies_the_advice() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    driver.press("Vc100⏎M").expect("To choose a backbone, we cut").expect("to 100 edges");
}

#[test]
fn two_modes_are_pointed_out_until_they_are_projected() {
    let memberships = (0..8).flat_map(|voter| (0..5).map(move |bill| format!("v{voter} b{bill}")));
    let (_folder, mut driver) = open_network(memberships);
    driver
        .press("1")
        .expect("Enter projects it")
        .press("Vc20⏎")
        .expect("seems to be a two-mode network");
    let screen = driver.press("1⏎").expect("8 nodes, 28 edges").screen();
    assert!(!screen.contains("two-mode"), "{screen}");
}

#[test]
fn a_backbone_that_is_kept_connected_competes_as_that() {
    let mut driver = Driver::open(&["sample:les-miserables", "-b", "disparity+connected"]);
    let screen = driver.resize(120, 60).press("V→ c100⏎f").screen();
    assert!(screen.lines().skip(3).any(|line| line.starts_with("disparity+connected")), "{screen}");
}
