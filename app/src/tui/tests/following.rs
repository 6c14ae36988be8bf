//! Splitting a network, and stepping through its slices.

use super::{COLOUR, Driver};
use ratatui::style::Color;
use std::path::Path;
use tempfile::TempDir;

/// Two triangles, of which the first is missing in 2002, where a newcomer shifts all numbers.
const FLOWS: &str = "source,target,weight,year
Mia,Ned,9,2001\nNed,Ola,8,2001\nMia,Ola,1,2001\nXan,Yul,9,2001\nYul,Zed,8,2001\nXan,Zed,2,2001
Abe,Bea,5,2002\nXan,Yul,9,2002\nYul,Zed,2,2002\nXan,Zed,8,2002
Mia,Ned,9,2004\nXan,Yul,9,2004\nYul,Zed,2,2004\nXan,Zed,8,2004
";

fn path(folder: &TempDir, name: &str) -> String {
    folder.path().join(name).to_str().unwrap().to_owned()
}

fn split() -> (TempDir, Driver) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(path(&folder, "flows.csv"), FLOWS).unwrap();
    let mut driver = Driver::launch(&[&path(&folder, "flows.csv"), "-b", "spanning-tree"], COLOUR);
    driver.press("⎋%").expect("year  3 slices, from 2001 to 2004").press("⏎");
    (folder, driver)
}

/// The cell and the colour of the node beside a name in the graph.
fn node_beside(driver: &mut Driver, name: &str) -> ((u16, u16), Color) {
    let (text, screen) = (driver.screen(), driver.settle());
    let (y, line) = text.lines().enumerate().find(|(_, line)| line.contains(name)).unwrap();
    let start = line[..line.find(name).unwrap()].chars().count();
    let cells = [start.saturating_sub(1), start + name.len()].map(|x| (x as u16, y as u16));
    let cell = cells.into_iter().find(|&cell| "•●".contains(screen[cell].symbol())).unwrap();
    (cell, screen[cell].fg)
}

#[test]
fn every_view_follows_the_slice_and_nodes_hold_their_places_and_colours() {
    let (_folder, mut driver) = split();
    driver.expect("6 nodes, 6 edges").press("3");
    let before = node_beside(&mut driver, "Yul");
    driver.press("→").expect("5 nodes, 4 edges").expect("slice 2 of 3: 2 new, 3 lost");
    driver.expect("bold: not in 2001");
    assert_eq!(node_beside(&mut driver, "Yul"), before);
    assert_ne!(node_beside(&mut driver, "Abe").1, before.1);
    driver.press("5").expect("5 of 5 nodes").expect("h l sort").press("h").expect("by name");
    driver.press("→").expect("by name").expect("Mia").press("y").expect("--where year=2004");
}

#[test]
fn a_community_of_the_backbone_has_its_number_of_the_timeline_in_every_slice() {
    let (_folder, mut driver) = split();
    driver.press("7⇥⇥  ").expect("2 Xan; Yul").expect("3 Abe; Bea");
    driver.press("→2").expect("3 in its #2").press("↓").expect("2 in its #3");
}

#[test]
fn the_timeline_is_sorted_and_searched_and_a_tie_keeps_its_history_where_it_is_missing() {
    let (_folder, mut driver) = split();
    insta::assert_snapshot!(driver.press("7⇥⇥").screen());
    driver.press("l").expect("newest first").press("/vanishes⏎").expect("2 of 6 edges");
    driver.press("⎋/mia⏎⏎").expect("Mia – Ned is in 2 of 3 slices, and kept in 2");
    driver.press("→").expect("This edge is not in the data of 2002").expect("Mia – Ned is in 2");
    driver.expect("back").press("→").expect("Its weight is 9");
}

#[test]
fn an_empty_slice_says_so_and_offers_nothing_of_another() {
    let (_folder, mut driver) = split();
    driver.press("%year --window 1⏎→→").expect("2003 has no network, since it has no records");
    assert!(!driver.screen().contains("nodes,"));
    assert!(!driver.press("e").screen().contains("Export"));
    driver
        .press("7⇥")
        .expect("it has no records")
        .press("Mclustering⏎")
        .expect("clustering: Clustering");
}

#[test]
fn a_dive_opens_a_part_of_the_slice_and_comes_back_to_it() {
    let (_folder, mut driver) = split();
    driver
        .press("→zlargest 1⏎")
        .expect("year=2002 › the largest component")
        .expect("3 nodes, 3 edges");
    driver.press("Z").expect("slice 2 of 3").press("%(no⏎").expect("8 nodes, 7 edges");
    driver.press("%nothing⏎").expect("It cannot be split like that").press("⎋").expect("8 nodes");
}

#[test]
fn the_split_is_saved_and_all_slices_are_exported() {
    let (folder, mut driver) = split();
    let saved = path(&folder, "study.netspine");
    driver.press(&format!("→:save {saved}⏎7"));
    for (command, file, content) in [
        ("export", "all.gexf", "<spell "),
        ("export", "long.csv", "2002,Yul,Zed,false,"),
        ("export-figure", "slices.svg", "one layout for all slices"),
        ("report", "page.html", "class=\"slider\""),
    ] {
        driver.press(&format!(":{command} {}⏎", path(&folder, file)));
        assert!(std::fs::read_to_string(path(&folder, file)).unwrap().contains(content), "{file}");
    }
    driver.press(&format!("7⇥⇥/vanishes⏎:export-figure {}⏎", path(&folder, "ties.svg")));
    let figure = std::fs::read_to_string(path(&folder, "ties.svg")).unwrap();
    assert!(figure.contains("2 of 6 edges with ") && figure.contains("vanishes"), "{figure}");
    assert!(
        std::fs::read_to_string(Path::new(&saved)).unwrap().contains("\"netspine_workspace\": 3")
    );
    Driver::launch(&[&saved], COLOUR).expect("slice 2 of 3").expect("5 nodes, 4 edges");
}

#[test]
fn files_are_slices_and_doubtful_dates_are_asked_about() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = ["s1.csv", "s2.csv"].map(|name| path(&folder, name));
    std::fs::write(
        &first,
        "source,target,date\na,b,1/2/2020\nb,c,1/2/2020\nc,d,1/9/2020\nd,e,1/9/2020\n",
    )
    .unwrap();
    std::fs::write(&second, "source,target\na,b\n").unwrap();
    let mut driver = Driver::launch(&[&first, &second, "--by", "file"], COLOUR);
    driver.expect("5 nodes").press("→").expect("2 nodes").press("7").expect("1 is in all 2 slices");
    driver
        .press("←%⏎")
        .expect("5 nodes")
        .press("%")
        .expect("If the day is first: 2 slices, from 2020-02-01");
    driver.press("↓⏎→").expect("2020-01-09");
}

#[test]
fn all_edges_are_followed_in_the_place_of_the_backbone_but_only_in_its_tab() {
    let (folder, mut driver) = split();
    let file = path(&folder, "all.csv");
    driver.press("7").expect("N all edges").press("⇥⇥N").expect("[○ network]");
    driver.press(&format!(":export {file}⏎"));
    let rows = std::fs::read_to_string(file).unwrap();
    assert!(rows.contains("2002,Yul,Zed,true,") && !rows.contains("false"), "{rows}");
    driver.press("y").expect("-b network").press("q3").expect("[■ spanning-tree]");
    driver.press("7D").expect("6 arcs").expect("[○ network]");
    driver.press("N").expect("[■ spanning-tree]");
}

#[test]
fn a_log_in_plain_seconds_is_offered_in_days() {
    let folder = tempfile::tempdir().unwrap();
    let file = path(&folder, "log.csv");
    let rows = (0..300).map(|row| format!("p{},q{},{}\n", row % 7, row % 5, 1000 * row));
    std::fs::write(&file, format!("source,target,time\n{}", rows.collect::<String>())).unwrap();
    Driver::launch(&[&file], COLOUR).press("%").expect("time --window 1d").expect("4 days");
}
