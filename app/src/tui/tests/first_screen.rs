//! What the overview says of each kind of network, and where its next step leads.

use super::{COLOUR, Driver};
use crate::tui::panels::{self, TABS};
use insta::assert_snapshot;

/// The width of the list and of the words under it, at 80 columns.
const LEFT: usize = 42;

fn launch(arguments: &[&str]) -> Driver {
    Driver::launch(arguments, COLOUR)
}

fn launch_on(content: &str) -> (tempfile::TempDir, Driver) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("net.csv");
    std::fs::write(&file, content).unwrap();
    let driver = launch(&[file.to_str().unwrap()]);
    (folder, driver)
}

#[track_caller]
fn assert_says(driver: &mut Driver, width: usize, words: &str) {
    assert!(driver.prose(width).contains(words), "no {words:?} in\n{}", driver.screen());
}

#[test]
fn an_export_in_many_pieces_leads_to_its_largest() {
    let mut driver = launch(&["sample:literature"]);
    assert_snapshot!(driver.screen());
    assert_says(&mut driver, 80, "138 components, 29 of them lone authors; the largest has 206");
    assert!(driver.edges_of("salience") > 0);
    driver.expect("Next: Enter opens the largest component").press("⏎").expect("206 nodes");
    driver.expect("They form one component.").press("y").expect("--largest 1").press("q");
    driver.press("Z").expect("723 nodes").press("⇥").expect("Xc: Mean convexity of the components");
}

#[test]
fn the_largest_pieces_are_saved_in_a_workspace_that_older_releases_refuse() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("study.netspine").display().to_string();
    launch(&["sample:literature"]).press(&format!("zlargest 3⏎S{saved}⏎"));
    assert!(std::fs::read_to_string(&saved).unwrap().contains("\"netspine_workspace\": 3"));
    launch(&[&saved]).expect("the 3 largest components").expect("into 3 components");
}

#[test]
fn each_kind_of_data_is_offered_its_usual_method() {
    let mut trade = launch(&["sample:trade"]);
    trade.expect("Next: Enter keeps the direction").press("⏎").expect("877 arcs");
    for (mut driver, method, kind) in [
        (trade, "disparity", "directed flows"),
        (launch(&["sample:votes"]), "sdsm", "memberships"),
        (launch(&["sample:stocks"]), "tmfg", "correlations beside the tree"),
    ] {
        driver.expect(&format!("Next: Enter adds {method}, the usual method for {kind}"));
        assert!(driver.press("⏎").edges_of(method) > 0);
        driver.expect(&format!("[▼ {method}]")).expect(&format!("Next: Enter exports {method}"));
    }
    launch(&["sample:karate"]).expect("Next: Enter compares all").press("⏎").expect("[Advice]");
}

#[test]
fn a_backbone_that_keeps_everything_says_why_and_is_offered_a_size() {
    let mut ties = "source,target\n".to_owned();
    for first in (0..12).step_by(3) {
        let pairs = (first..first + 4).flat_map(|v| (first..v).map(move |u| (u, v)));
        ties.extend(pairs.map(|(u, v)| format!("n{u},n{v}\n")));
    }
    let (_folder, mut driver) = launch_on(&ties);
    let why = "Keeps every edge: this network is already a tree of cliques. Try a smaller size";
    assert_says(&mut driver, LEFT, why);
    driver.expect("Next: Enter gives convex a smaller size, its best 16 edges");
    assert_eq!(driver.press("⏎").edges_of("convex"), 16);
    assert_says(&mut driver, LEFT, "Keeps 67% of the edges");
}

#[test]
fn a_backbone_that_keeps_nothing_says_why_and_is_offered_a_size() {
    let mut driver = launch(&["sample:les-miserables", "-b", "disparity:alpha=0.000001"]);
    assert_says(&mut driver, 48, "Keeps no edge: none scores below 1.0e-6");
    driver.expect("a larger size, its best 138 edges").press("⏎");
    assert_eq!(driver.edges_of("disparity:alpha=0.000001"), 138);
}

#[test]
fn a_largest_piece_that_is_one_paper_is_not_offered_alone() {
    let mut papers = "Authors,Title\n".to_owned();
    for (paper, size) in [12, 4, 4, 3, 3, 3, 3, 2, 2, 2, 2, 2].into_iter().enumerate() {
        let authors: Vec<String> = (0..size).map(|one| format!("Arn{paper}x{one} B.")).collect();
        papers += &format!("{},Paper {paper}\n", authors.join("; "));
    }
    let (_folder, mut driver) = launch_on(&papers);
    assert_says(&mut driver, LEFT, "every component is already a tree of cliques");
    driver.expect("opens the 10 largest components; the very largest is one clique");
    driver.press("⏎").expect("38 nodes");
}

#[test]
fn the_footer_has_only_what_works_here_and_now() {
    let mut driver = launch(&["sample:karate"]);
    driver.resize(200, 40);
    let mut footer = |keys: &str| driver.press(keys).screen().lines().last().unwrap().to_owned();
    assert_eq!(
        footer(""),
        "↑↓ backbone  Tab full table  < > size  a add  e export  ? help  q quit"
    );
    assert!(footer("<").contains("u undo") && !footer("u").contains("u undo"));
    assert!(!footer("3").contains("f fit") && footer("+").contains("f fit"));
    assert_eq!(footer("W"), "/ find node  ? help  q quit");
}

#[test]
fn tabs_have_the_digits_and_old_bookmarks_find_their_views() {
    let keys: String = TABS.iter().map(|tab| tab.open.keys.label(true)).collect();
    assert_eq!(keys, "12345678");
    let released = "Advice Communities Graph Blocks Cut Nodes Edges Why Contrast Distributions \
        Convexity Position Agreement Experiments Log";
    for name in released.split(' ') {
        assert_eq!(panels::saved_as(name).map(|id| id.0), Some(name));
    }
    assert_eq!(panels::saved_as("Metrics").map(|id| id.0), Some("Table"));
}
