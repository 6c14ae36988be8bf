//! The workbench on a pseudo-terminal.

use netspine_tests::{Sandbox, Session, shared};
use std::time::Duration;

const RIGHT: &str = "\x1b[C";

/// Waits until all four backbones have all their metrics and communities.
fn wait_for_comparison(session: &mut Session) -> &mut Session {
    let has_all_rows = |session: &Session| {
        let screen = session.screen();
        let is_filled = |line: &&str| {
            !line.starts_with(char::is_alphabetic) && line.contains('.') && !line.contains('…')
        };
        let rows = |name: &str| {
            screen
                .lines()
                .filter(is_filled)
                .filter(|line| line.split_whitespace().nth(1) == Some(name))
                .count()
        };
        ["network", "spanning-tree", "convex", "betweenness", "salience"]
            .into_iter()
            .all(|name| rows(name) >= 1)
            && screen.contains("q quit")
    };
    session.until("a complete comparison", has_all_rows).expect("Next: ").expect_no("Esc cancels")
}

#[test]
fn a_full_exploration_from_the_picker_to_an_export() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("");
    session.expect("sample:karate").press("les-mis\r").expect("77 nodes, 254 edges");
    wait_for_comparison(&mut session);
    for (keys, text) in [
        ("2", "Community 1 in"),
        ("3", "own layout, 194 edges"),
        ("/Valjean\r", "of 36 edges"),
        ("4\t", "best score"),
        ("cfraction=0.5\r", "Keeps 127 of 254"),
        (RIGHT, "Keeps 129 of 254"),
        ("1\t\t", "Degree distribution"),
        ("5", "77 of 77 nodes"),
        ("6f", "disagree, by"),
        ("1\t\t\t", "Convex expansion"),
        ("5\t", "Within the network"),
        ("4\t\t", "Jaccard"),
        (":rewiring\r", "degree-preserving rewiring"),
        ("1\tadisparity\r", "▼ disparity"),
        ("[[[eskeleton.graphml\r", "wrote skeleton.graphml: 129 edges"),
        ("y", "OSC 52"),
        ("q?", "Select a metric"),
    ] {
        session.press(keys).expect(text);
    }
    session.resize(20, 5).expect("Enlarge").resize(200, 80).expect("Undo the last change");
    assert_eq!(session.press("qq").finish(), 0);
    assert_eq!(sandbox.json("stats skeleton.graphml")["edges"], 129);
    let bytes = String::from_utf8_lossy(&session.bytes);
    // "netspine comp" in base 64.
    assert!(bytes.contains("\x1b]52;c;bmV0c3BpbmUgY29t"));
    assert!(bytes.contains("\x1b[32") && !bytes.contains("38;5;") && !bytes.contains("38;2;"));
}

#[test]
fn the_terminal_is_restored_however_it_ends() {
    let sandbox = Sandbox::default();
    for (ending, status) in
        [("q", 0), ("\x03", 0), ("?\x03", 0), ("TERM", 143), ("INT", 130), ("HUP", 129)]
    {
        let mut session = sandbox.workbench("sample:karate");
        assert!(!session.expect("34 nodes").is_restored());
        assert_eq!(
            if status == 0 { session.press(ending) } else { session.signal(ending) }.finish(),
            status
        );
        assert!(session.is_restored(), "after {ending:?}");
    }
    let mut session = sandbox.workbench("missing.csv");
    assert!(
        session.finish() == 1
            && session.is_restored()
            && session.screen().contains("cannot read missing.csv")
    );
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_the_job_is_continued_or_killed() {
    let sandbox = Sandbox::default();
    let mut session = Session::in_shell(
        &sandbox,
        "netspine sample:karate; echo stopped; read; fg; echo again; read; kill %1; wait %1; read",
    );
    session
        .expect("34 nodes")
        .press("\x1a")
        .expect("stopped")
        .until("a restored terminal", Session::is_restored);
    session
        .press("\r")
        .expect("34 nodes")
        .press("5")
        .expect("34 of 34 nodes")
        .press("\x1a")
        .expect("again");
    assert!(session.press("\r").expect("the workspace is saved").is_restored());
}

#[test]
fn without_a_shell_to_return_to_ctrl_z_does_not_freeze_it() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("sample:karate");
    session.expect("34 nodes").press("\x1a");
    let entries =
        |session: &Session| String::from_utf8_lossy(&session.bytes).matches("\x1b[?1049h").count();
    session
        .until("the screen again", |session| entries(session) == 2)
        .press("5")
        .expect("34 of 34 nodes");
}

#[test]
fn a_file_is_offered_again_as_it_was_read() {
    let sandbox = Sandbox::default();
    sandbox.write("flows.csv", "source,target\na,b\nb,a\nb,c\n");
    sandbox.write("gone.csv", "source,target\na,b\n");
    sandbox.workbench("flows.csv --directed").expect("3 arcs").press("q").finish();
    sandbox.workbench("gone.csv").expect("1 edge").press("q").finish();
    std::fs::remove_file(sandbox.path("gone.csv")).unwrap();
    let mut session = sandbox.workbench("");
    session.expect("recent, in ").expect("--directed").expect("sample:literature");
    session.expect_no("gone.csv").press("\r").expect("3 arcs");
}

#[test]
fn a_long_burst_of_keys_is_read_to_its_end() {
    let sandbox = Sandbox::default();
    sandbox
        .workbench("sample:karate")
        .expect("34 nodes")
        .press(&format!("{}5", "1".repeat(1500)))
        .expect("34 of 34 nodes");
}

#[test]
fn a_dropped_connection_can_be_resumed() {
    let sandbox = Sandbox::default();
    sandbox.refuses("--resume", 1, "no workspace to resume");
    sandbox.write("ring.csv", "a,b\nb,c\nc,d\nd,a\n");
    sandbox
        .workbench("ring.csv")
        .expect("4 nodes")
        .press("s77\r")
        .expect("seed 77")
        .signal("HUP")
        .finish();
    sandbox.workbench("--resume").expect("ring.csv  4 nodes, 4 edges, unweighted, seed 77");
    sandbox.workbench("").expect("resume ring.csv").press("\r").expect("seed 77");
    sandbox.workbench("ring.csv").expect("o resumes your work on this file");
}

#[test]
fn resuming_in_a_slice_keeps_the_search_and_an_edge_that_the_slice_lacks() {
    let sandbox = Sandbox::default();
    sandbox.write("years.csv", "source,target,year\na,b,2001\nb,c,2001\na,b,2002\nx,y,2002\n");
    let mut session = sandbox.workbench("years.csv --by year");
    session.expect("2001").press("7\t\t").expect("ever kept").press("/appear\r");
    session.expect("1 of 3 edges").press("\r").expect("not in the data of 2001");
    session.signal("HUP").finish();
    let mut resumed = sandbox.workbench("--resume");
    resumed.expect("not in the data of 2001").press("7\t\t").expect("1 of 3 edges with 'appear'");
}

#[test]
fn a_piped_network_can_be_read_again_with_other_choices() {
    let sandbox = Sandbox::default();
    let mut session = Session::in_shell(&sandbox, "printf 'a b\\nb c\\nx y\\n' | netspine -");
    session.expect("5 nodes").press("g").expect("3 nodes, 2 edges, lcc").press("q").finish();
}

#[test]
fn an_idle_screen_writes_nothing() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("sample:les-miserables");
    wait_for_comparison(&mut session);
    // The frame that was being written may still arrive, but no tick follows it.
    let frames =
        (0..20).take_while(|_| session.receive(Duration::from_millis(700)).is_ok()).count();
    assert!(frames < 20);
}

#[test]
fn outside_utf8_only_ascii_is_written_and_no_color_means_none() {
    let sandbox = Sandbox::default();
    sandbox.write("imena.csv", "source,target\nŽiga,北京\n北京,\x1b]0;title\x07\n");
    let mut session = Session::start(&sandbox, "imena.csv", &[("LC_ALL", "C"), ("NO_COLOR", "1")]);
    session
        .expect("3 nodes")
        .press("3")
        .expect("Ziga")
        .press("5")
        .expect("\\x1b]0;title\\x07")
        .press("q")
        .finish();
    let bytes = String::from_utf8_lossy(&session.bytes);
    assert!(bytes.is_ascii() && !bytes.contains("\x1b]0;"));
    assert!((30..=38).chain(90..=97).all(|colour| !bytes.contains(&format!("\x1b[{colour};49m"))));
}

#[test]
#[ignore = "needs ../shared"]
fn netscience_opens_with_all_four_backbones() {
    let sandbox = Sandbox::default();
    wait_for_comparison(
        sandbox.workbench(&shared("networks/netscience.gml")).expect("1589 nodes, 2742 edges"),
    );
}
