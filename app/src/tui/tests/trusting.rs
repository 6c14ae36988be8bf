//! Measuring support, and choosing and naming communities.

use super::{COLOUR, Driver};
use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use std::time::Duration;

fn tree() -> Driver {
    Driver::launch(&["sample:les-miserables", "-b", "spanning-tree"], COLOUR)
}

#[test]
fn one_key_measures_the_support_and_other_views_then_carry_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let mut driver = tree();
    driver.press("8").expect("Press I to draw");
    driver.press("I").expect("spanning-tree against 200 resamples of the 820 counted events");
    driver.press("⏎").expect("support is 1.00: it is kept in 200");
    driver.press("3").expect("faint: support < 0.7");
    driver.press("8f0.99⏎").press(&format!(":export {}⏎", path("firm.csv")));
    let firm = std::fs::read_to_string(path("firm.csv")).unwrap();
    let supports =
        firm.lines().skip(1).filter_map(|line| line.rsplit(',').next()?.parse::<f64>().ok());
    assert_eq!(supports.reduce(f64::min).map(|least| least >= 0.99), Some(true), "{firm}");

    driver.press("y").expect("&& netspine extract").expect("0.99").press("q");

    driver.press("V").expect("against 21 sizes from 38 to 152 edges");
    driver.press(&format!(":save {}⏎", path("saved.netspine")));
    Driver::launch(&[&path("saved.netspine")], COLOUR).press("8").expect("against 21 sizes");
    assert!(!driver.press("⌫3").screen().contains("support"));
}

#[test]
fn esc_keeps_the_resamples_so_far_which_are_those_of_a_shorter_run() {
    let mut driver = tree();
    driver.press("8n1000000");
    driver.workbench.press(KeyCode::Enter.into());
    let is_under_way = |driver: &mut Driver| {
        let screen = driver.workbench.render(Rect::new(0, 0, 80, 24));
        screen.content.iter().map(|cell| cell.symbol()).collect::<String>().contains("So far:")
    };
    while !is_under_way(&mut driver) {
        _ = driver.job_ends.recv_timeout(Duration::from_millis(20));
    }
    driver.workbench.press(KeyCode::Esc.into());
    let count = driver.workbench.state.workspace.confidence.unwrap().resamples;
    assert!(count < 1_000_000);
    let stopped = driver.press("8").expect(&format!("against {count} resamples")).screen();
    assert_eq!(stopped, tree().press(&format!("8n{count}⏎8")).screen());
}

#[test]
fn communities_change_their_method_and_keep_a_given_name() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("saved.netspine").display().to_string();
    let mut driver = tree();
    driver
        .press("2")
        .expect("The network's: map-equation")
        .press("C")
        .expect("The network's: Leiden");
    driver.press("++").expect("Leiden (resolution 1.5)");
    driver.press("=Friends⏎").expect("1 Friends").press("=Rebels⏎").expect("1 Rebels ");
    driver.press(&format!(":save {saved}⏎"));
    let mut reopened = Driver::launch(&[&saved], COLOUR);
    reopened.press("2").expect("Leiden (resolution 1.5)").expect("1 Rebels");
    assert!(reopened.press("y").prose(76).contains("--clusters leiden --resolution 1.5"));
    assert!(!reopened.press("⎋=⏎").screen().contains("Rebels"));
}
