//! The threads and the memory that netspine takes, and what it does when there are too few.
#![cfg(target_os = "linux")]

use netspine_tests::{Outcome, Sandbox, built};
use std::process::{Command, Stdio};
use std::{fs, thread::sleep, time::Duration};

/// The most threads that a command was seen to have.
fn most_threads(sandbox: &Sandbox, arguments: &str) -> usize {
    let mut command = sandbox.command(arguments);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut most = 0;
    while child.try_wait().unwrap().is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let threads = status.lines().find_map(|line| line.strip_prefix("Threads:")).unwrap();
        most = most.max(threads.trim().parse().unwrap());
        sleep(Duration::from_millis(1));
    }
    assert!(child.wait().unwrap().success());
    most
}

/// Runs netspine after some shell commands that set limits.
fn limited(sandbox: &Sandbox, limits: &str, arguments: &str) -> Outcome {
    let template = sandbox.command("");
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("{limits}; exec \"$0\" {arguments}")).arg(built().join("netspine"));
    shell.envs(template.get_envs().filter_map(|(name, value)| Some((name, value?))));
    shell.current_dir(sandbox.path("")).output().unwrap().into()
}

#[test]
fn threads_are_bounded_by_their_flag_and_by_the_memory_budget() {
    let sandbox = Sandbox::default();
    sandbox.stdout("generate coauthorship --edges 10000 -o net.csv");
    let most = most_threads(&sandbox, "compare net.csv --threads 40");
    assert!((20..=40 + 12).contains(&most), "{most}");
    // Reading knows no budget, and takes little memory on any thread.
    let frugal = sandbox.run("stats net.csv --threads 40 --memory 1MB");
    assert!(frugal.stderr.contains("gets at most 2 threads"), "{}", frugal.stderr);
    assert_eq!(frugal.stdout, sandbox.stdout("stats net.csv --threads 1"));
}

#[test]
fn work_goes_on_when_some_or_all_threads_are_refused() {
    let sandbox = Sandbox::default();
    let compare = "compare sample:les-miserables --repeats 3 --threads 64 --json";
    let expected = sandbox.stdout(compare);
    // The address space holds three stacks of a gigabyte, or none of ten.
    for gigabytes in [1u64, 10] {
        let limits = format!("ulimit -v 3800000; export RUST_MIN_STACK={}", gigabytes << 30);
        let outcome = limited(&sandbox, &limits, compare);
        assert_eq!(outcome.stdout, expected, "{}", outcome.stderr);
    }
}

#[test]
fn work_that_cannot_fit_is_refused_and_smaller_work_is_not() {
    let sandbox = Sandbox::default();
    let stability = |repeats| {
        let arguments = format!(
            "experiment stability sample:les-miserables --all --threads 2 --repeats {repeats}"
        );
        limited(&sandbox, "ulimit -d 100000", &arguments)
    };
    let refused = stability(200);
    assert!(
        refused.code == Some(1) && refused.stderr.contains("stability needs about"),
        "{refused:?}"
    );
    assert!(refused.stderr.contains("ulimit"));
    assert_eq!(stability(3).code, Some(0));
}

#[test]
fn a_library_runs_once_for_each_seed_and_gets_its_share_of_the_threads() {
    let sandbox = Sandbox::default();
    sandbox.compile("tests/fixtures/talking.c", "libtalks.so", &[]);
    let cuts = "-b talks@edges=20 -b talks@edges=30 -b talks@edges=40";
    sandbox.stdout(&format!(
        "experiment stability sample:karate --plugin-dir . {cuts} --repeats 4 --threads 3"
    ));
    let mut seeds = Vec::new();
    for run in sandbox.read("runs").lines() {
        let (seed, threads) = run.split_once(' ').unwrap();
        assert!((1..=3).contains(&threads.parse().unwrap()), "{run}");
        seeds.push(seed.to_owned());
    }
    seeds.sort();
    assert_eq!(seeds, ["1", "2", "3", "4"]);
}

#[test]
fn memory_that_runs_out_on_the_way_is_an_error_and_no_crash() {
    let sandbox = Sandbox::default();
    let rows: String = (0..1_000_000).map(|node| format!("a{node} b{node}\n")).collect();
    sandbox.write("pairs.txt", rows);
    let command = "convert pairs.txt --threads 1 -o out.csv --message-format json";
    let outcome = limited(&sandbox, "ulimit -d 60000", command);
    assert_eq!(outcome.code, Some(1), "{outcome:?}");
    let last = outcome.stderr.lines().last().unwrap();
    assert!(last.contains(r#""code":"out-of-memory""#) && last.contains("ran out"), "{last}");
    assert!(!sandbox.path("out.csv").exists());
}
