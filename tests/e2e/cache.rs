//! Answers that are kept between runs.

use netspine_tests::{Outcome, Sandbox, Session};
use std::fs;
use std::os::unix::fs::PermissionsExt;

/// It takes long enough to be worth keeping, and adds a letter to the file `runs` each time.
const SLOW_PLUGIN: &str = "tests/fixtures/talking.c";
const COMMAND: &str = "compare sample:coauthors -b talks -b convex --plugin-dir mine --json";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.compile(SLOW_PLUGIN, "mine/libtalks.so", &["-DSLOW"]);
    sandbox
}

fn run(sandbox: &Sandbox, arguments: &str, cache: &str) -> Outcome {
    let outcome: Outcome =
        sandbox.command(arguments).env("NETSPINE_CACHE", cache).output().unwrap().into();
    assert_eq!(outcome.code, Some(0), "{outcome:?}");
    outcome
}

fn runs(sandbox: &Sandbox) -> usize {
    sandbox.read("runs").lines().count()
}

#[test]
fn a_slow_answer_is_computed_once_for_each_network_seed_and_plugin() {
    let sandbox = sandbox();
    let first = run(&sandbox, COMMAND, "on");
    let again = run(&sandbox, COMMAND, "on");
    assert_eq!((&first.stdout, runs(&sandbox)), (&again.stdout, 1));
    assert!(again.stderr.contains("no convergence"), "{again:?}");
    let arguments = "sample:coauthors -b talks --plugin-dir mine";
    Session::start(&sandbox, arguments, &[("NETSPINE_CACHE", "on")]).expect("no convergence");
    assert_eq!(runs(&sandbox), 1);

    for (count, change) in (2..).zip(["--seed 2", "--unweighted", "--community 1"]) {
        run(&sandbox, &format!("{COMMAND} {change}"), "on");
        assert_eq!(runs(&sandbox), count, "{change}");
    }
    sandbox.compile(SLOW_PLUGIN, "mine/libtalks.so", &["-DSLOW", "-O1"]);
    run(&sandbox, COMMAND, "on");
    assert_eq!(runs(&sandbox), 5);
    assert_eq!(run(&sandbox, &format!("{COMMAND} --no-cache"), "on").stdout, first.stdout);
    assert_eq!(run(&sandbox, COMMAND, "off").stdout, first.stdout);
    assert_eq!(runs(&sandbox), 7);
}

#[test]
fn it_is_private_and_can_be_shown_damaged_and_cleared() {
    let sandbox = sandbox();
    let first = run(&sandbox, COMMAND, "on");
    let shown = sandbox.json("cache");
    let folder = std::path::Path::new(shown["folder"].as_str().unwrap());
    let files: Vec<_> = fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    assert!(folder.starts_with(sandbox.path("home")) && shown["entries"] == files.len());
    for path in files.iter().map(|file| file.as_path()).chain([folder]) {
        assert_eq!(fs::metadata(path).unwrap().permissions().mode() & 0o077, 0);
    }
    for file in &files {
        let bytes = fs::read(file).unwrap();
        fs::write(file, &bytes[..bytes.len() - 1]).unwrap();
    }
    assert_eq!((run(&sandbox, COMMAND, "on").stdout, runs(&sandbox)), (first.stdout, 2));
    assert_eq!(sandbox.json("cache clear")["entries"], 0);
}

#[test]
fn without_room_or_a_folder_it_only_computes_again() {
    let sandbox = sandbox();
    let expected = run(&sandbox, COMMAND, "1kB").stdout;
    assert_eq!(sandbox.json("cache")["entries"], 0);
    sandbox.write("home/cache", "a file stands in the folder's way");
    assert_eq!((run(&sandbox, COMMAND, "on").stdout, runs(&sandbox)), (expected, 2));
}

#[test]
fn large_answers_come_back_as_they_were() {
    let sandbox = Sandbox::default();
    sandbox.stdout("generate coauthorship --edges 30000 -o large.csv");
    for command in [
        "compare large.csv --json",
        "nodes large.csv -b salience",
        "extract large.csv -b convex --layout own --to json",
    ] {
        let computed = run(&sandbox, command, "on").stdout;
        assert!(computed == run(&sandbox, command, "on").stdout, "{command}");
    }
    assert!(crate::number(&sandbox.json("cache")["entries"]) > 5.0);
}
