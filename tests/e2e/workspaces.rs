//! Saved workspaces, in the commands and after a dropped connection.

use netspine_tests::Sandbox;
use serde_json::Value;

/// Saves what the workbench opens with these arguments as `saved.netspine`.
fn save(sandbox: &Sandbox, arguments: &str) -> Value {
    let mut session = sandbox.workbench(arguments);
    session.expect(" nodes, ").press("Ssaved.netspine\r").expect("saved saved.netspine");
    serde_json::from_str(&sandbox.read("saved.netspine")).unwrap()
}

#[test]
fn every_command_gives_for_a_workspace_what_it_gives_for_its_flags() {
    let sandbox = Sandbox::default();
    let network = "sample:les-miserables --unweighted --seed 5 --runs 20";
    let backbones = "-b convex:strategy=paper@edges=120 -b salience";
    assert_eq!(save(&sandbox, &format!("{network} {backbones}"))["netspine_workspace"], 1);
    for (command, for_workspace, for_flags) in [
        ("compare", "", backbones),
        ("compare", "--edges 50", "-b convex:strategy=paper -b salience --edges 50"),
        ("experiment position", "", backbones),
        ("extract", "-b convex", "-b convex:strategy=paper@edges=120"),
        ("extract", "", "-b salience"),
        ("scores", "-b random", "-b random"),
        ("stats", "", ""),
        ("convexity", "", ""),
        ("communities", "", ""),
        ("nodes", "-b salience", "-b salience"),
        ("convert", "", ""),
    ] {
        assert_eq!(
            sandbox.stdout(&format!("{command} saved.netspine {for_workspace}")),
            sandbox.stdout(&format!("{command} {network} {for_flags}")),
            "{command}"
        );
    }
    sandbox.stdout("report saved.netspine -o page.html");
    assert!(sandbox.read("page.html").contains("The seed was 5."));
    sandbox.refuses("extract saved.netspine -b convex -b salience", 2, "takes one backbone");
    sandbox.refuses("compare saved.netspine --to csv -o saved.netspine", 1, "never overwritten");
}

#[test]
fn a_newer_way_of_reading_raises_the_version_and_is_kept() {
    let sandbox = Sandbox::default();
    sandbox.write("signed.csv", "source,target,weight\na,b,2\nb,c,-1\nc,a,3\n");
    assert_eq!(save(&sandbox, "signed.csv --negative drop")["netspine_workspace"], 2);
    assert_eq!(sandbox.json("stats saved.netspine")["edges"], 2);
}

#[test]
fn resuming_restores_the_panel_the_selection_the_zoom_and_ones_own_plugins() {
    let sandbox = Sandbox::default();
    sandbox.compile("tests/fixtures/talking.c", "mine/libtalks.so", &[]);
    let mut session = sandbox.workbench("sample:karate --plugin-dir mine");
    session.expect("34 nodes").expect("talks]").press("[3++").expect("zoom 2.0").signal("HUP");
    session.finish();
    let mut session = sandbox.workbench("--resume");
    session.expect("salience]").expect("zoom 2.0").press("]4\t").expect("Keeps 39 of 78");
}

#[test]
fn a_workspace_from_elsewhere_loads_no_library_and_marks_what_is_missing() {
    let sandbox = Sandbox::default();
    sandbox.compile("tests/fixtures/talking.c", "mine/libtalks.so", &[]);
    let mut session = sandbox.workbench("sample:karate --plugin-dir mine -b convex -b talks");
    session.expect("no convergence").signal("HUP").finish();
    for file in std::fs::read_dir(sandbox.path("home/state/netspine/resume")).unwrap() {
        let path = file.unwrap().path();
        let copy = format!("sent.{}", path.extension().unwrap().display());
        std::fs::rename(path, sandbox.path(&copy)).unwrap();
    }
    assert!(sandbox.read("sent.bookmark").contains("mine"));
    std::fs::remove_file(sandbox.path("runs")).unwrap();

    sandbox.workbench("sent.netspine").expect("there is no backbone 'talks'").expect("convex");
    let outcome = sandbox.run("compare sent.netspine");
    assert!(outcome.code == Some(2) && outcome.stdout.contains("convex"), "{outcome:?}");
    assert!(!sandbox.path("runs").exists());
    sandbox.stdout("compare sent.netspine --plugin-dir mine");
}

#[test]
fn the_log_forgets_what_was_said_of_another_network() {
    let sandbox = Sandbox::default();
    sandbox.write("star.csv", "source,target,weight\nhub,a,1\nhub,b,2\nhub,c,3\n");
    sandbox.write("ring.csv", "source,target,weight\na,b,1\nb,c,1\nc,a,1\n");
    let mut session = sandbox.workbench("star.csv -b doubly-stochastic");
    session.expect("4 nodes").press("L").expect("no convergence");
    session.press("oring.csv\r").expect("How ring.csv was read").expect_no("no convergence");
}

#[test]
fn a_script_gets_the_selected_backbone_at_the_saved_size() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("sample:les-miserables -b convex -b disparity+connected");
    session.expect("77 nodes").press("Vc100\r").expect("At 100 edges");
    session.press("S\x15work.netspine\r").expect("saved work.netspine");
    for (flags, name) in [
        ("", "disparity+connected"),
        ("-b disparity+connected", "disparity+connected"),
        ("-b lans", "lans"),
    ] {
        let told = sandbox.run(&format!("extract work.netspine {flags}")).stderr;
        assert!(told.contains(&format!("{name} keeps 100 of 254")), "{told}");
    }
    sandbox.workbench("work.netspine").expect("Enter exports disparity+connected");
}
