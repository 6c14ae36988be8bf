//! Plugin libraries: the shipped ones, sound ones in C, and broken ones.

use netspine_tests::{Sandbox, built};
use serde_json::Value;
use std::env::consts::DLL_EXTENSION;
use std::fs;
use std::time::{Duration, Instant};

const MISBEHAVING: &str = "tests/fixtures/misbehaving.c";
const EXAMPLE: &str = "backbone-api/c/example.c";

fn misbehaving() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.compile(MISBEHAVING, "plugins/libbad.so", &[]);
    sandbox
}

fn origin_of(list: &Value, name: &str) -> Option<String> {
    Some(
        list.as_array()?.iter().find(|plugin| plugin["name"] == name)?["origin"]
            .as_str()?
            .to_owned(),
    )
}

#[test]
fn the_shipped_libraries_give_the_built_in_results_byte_for_byte() {
    let (sandbox, libraries) =
        (Sandbox::default(), format!("--no-builtin --plugin-dir {}", built().display()));
    assert!(
        origin_of(&sandbox.json(&format!("list {libraries}")), "convex")
            .unwrap()
            .ends_with(DLL_EXTENSION)
    );
    for command in [
        "compare sample:les-miserables --all --json",
        "compare sample:coauthors --unweighted -b convex:strategy=paper -b convex:strategy=c-centrality -b betweenness:order=low --json",
        "scores sample:coauthors -b betweenness",
        "extract sample:coauthors -b convex --seed 3",
    ] {
        assert_eq!(
            sandbox.stdout(command),
            sandbox.stdout(&format!("{command} {libraries}")),
            "{command}"
        );
    }
}

#[test]
fn every_shipped_plugin_passes_the_conformance_suite() {
    let sandbox = Sandbox::default();
    let list = sandbox.json(&format!("list --no-builtin --plugin-dir {}", built().display()));
    let libraries: std::collections::BTreeSet<_> =
        list.as_array().unwrap().iter().map(|plugin| plugin["origin"].as_str().unwrap()).collect();
    assert_eq!(list.as_array().unwrap().len(), sandbox.json("list").as_array().unwrap().len());
    for library in libraries {
        assert!(
            sandbox
                .stdout(&format!("plugin check {library} --plugin-timeout 60"))
                .contains("cancellation")
        );
    }
}

#[test]
fn the_c_example_loads_scores_and_conforms() {
    let sandbox = Sandbox::default();
    sandbox.compile(EXAMPLE, "libhubs.so", &[]).write("path.csv", "source,target\na,b\nb,c\nc,d\n");
    sandbox.stdout("plugin check libhubs.so");
    let scores = |spec: &str| {
        crate::rows(&sandbox.stdout(&format!("scores path.csv -b {spec} --plugin-dir .")))
            .iter()
            .map(|row| row[2].parse().unwrap())
            .collect::<Vec<f64>>()
    };
    assert_eq!([scores("hubs"), scores("hubs:end=larger")], [[1.0, 2.0, 1.0], [2.0; 3]]);
}

#[test]
fn a_cut_flag_reaches_ones_own_plugin_in_compare_and_the_workbench() {
    let sandbox = Sandbox::default();
    sandbox.compile(EXAMPLE, "plugins/libhubs.so", &[]);
    let arguments = "sample:karate --plugin-dir plugins --edges 11";
    assert_eq!(sandbox.json(&format!("compare {arguments}"))["backbones"][4]["edges"], 11);
    sandbox
        .workbench(arguments)
        .expect("hubs             11")
        .press("R")
        .expect("plugins reloaded");
}

#[test]
fn the_first_of_a_name_wins_and_the_working_directory_is_not_searched() {
    let sandbox = Sandbox::default();
    for folder in [".", "named", "path", "home/data/netspine/plugins"] {
        sandbox.compile(MISBEHAVING, &format!("{folder}/libmine.so"), &["-DONLY=\"convex\""]);
    }
    let origin = |flags: &str, path: &str| {
        let output = sandbox
            .command(&format!("list --json {flags}"))
            .env("NETSPINE_PLUGIN_PATH", path)
            .output()
            .unwrap();
        origin_of(&serde_json::from_slice(&output.stdout).unwrap(), "convex").unwrap()
    };
    assert_eq!(origin("--plugin-dir named", "path"), "named/libmine.so");
    assert_eq!(origin("", ":missing:path"), "path/libmine.so");
    assert!(origin("", "").ends_with("data/netspine/plugins/libmine.so"));
    fs::remove_dir_all(sandbox.path("home")).unwrap();
    assert_eq!(origin("", ":"), "built-in");
}

#[test]
fn a_misbehaving_plugin_costs_only_its_own_column() {
    let faults = [
        ("segfaults", "SIGSEGV"),
        ("aborts", "SIGABRT"),
        ("exits", "status 3"),
        ("nan", "NaN"),
        ("loops", "endless loop"),
    ];
    let flags: String = faults.iter().map(|(name, _)| format!("-b {name} ")).collect();
    let outcome = misbehaving().run(&format!("compare sample:karate {flags} -b prints -b floods -b spanning-tree --plugin-dir plugins --plugin-timeout 3 --json"));
    let columns = serde_json::from_str::<Value>(&outcome.stdout).unwrap()["backbones"].clone();
    for (position, (name, cause)) in faults.into_iter().enumerate() {
        let error = columns[position]["error"].as_str().unwrap();
        assert!(
            error.starts_with(name) && error.contains(cause) && outcome.stderr.contains(error),
            "{error}"
        );
    }
    assert_eq!(
        [5, 6, 7].map(|position| columns[position]["edges"].as_u64()),
        [Some(39), Some(39), Some(33)]
    );
    assert!(
        outcome.stderr.contains("prints: \\x1b[2Jnoise on stdout, then -1")
            && outcome.stderr.contains("prints: noise on stderr")
    );
    assert!(outcome.stderr.lines().count() < 300 && outcome.code == Some(1));
}

#[test]
fn a_slow_plugin_that_reports_progress_is_left_alone_even_if_it_starts_over() {
    let sandbox = Sandbox::default();
    sandbox.compile(MISBEHAVING, "libslow.so", &["-DONLY=\"slow\""]);
    sandbox.stdout("scores sample:karate -b slow --plugin-dir . --plugin-timeout 2");
}

#[test]
fn the_workbench_survives_them_and_logs_their_output() {
    let sandbox = misbehaving();
    let mut session = sandbox.workbench("sample:karate -b segfaults -b prints -b loops -b spanning-tree --plugin-dir plugins --plugin-timeout 600");
    session
        .press("\t")
        .expect("segmentation fault")
        .expect("spanning-tree    33")
        .expect("scoring loops");
    let worker = looping_worker(session.press("L").expect("prints: noise on stderr"));
    session.press("\x1b").expect("cancelled; R resumes");
    assert_ends(worker);
}

#[test]
fn no_worker_outlives_the_workbench() {
    let sandbox = misbehaving();
    for ending in ["q", "TERM", "KILL"] {
        let mut session =
            sandbox.workbench("sample:karate -b loops --plugin-dir plugins --plugin-timeout 600");
        let worker = looping_worker(session.expect("scoring loops").press("L"));
        if ending == "q" { session.press(ending) } else { session.signal(ending) }.finish();
        assert_ends(worker);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_z_stops_the_workers_until_the_job_is_continued() {
    let sandbox = misbehaving();
    for (command, keys) in [("", "L"), ("compare", "")] {
        let script = format!(
            "netspine {command} sample:karate -b loops --plugin-dir plugins --plugin-timeout 600; \
             echo suspended; read; fg; read"
        );
        let mut session = netspine_tests::Session::in_shell(&sandbox, &script);
        let screen = session.expect("loops").press(keys).expect("looping in process ").screen();
        let (_, rest) = screen.split_once("looping in process ").unwrap();
        let status = format!("/proc/{}/stat", rest.split_whitespace().next().unwrap());
        let is_stopped = || fs::read_to_string(&status).unwrap().contains(") T ");
        session.press("\x1a").expect("suspended").until("a stopped worker", |_| is_stopped());
        session.press("\r").until("a running worker", |_| !is_stopped()).press("\x03");
    }
}

fn looping_worker(session: &mut netspine_tests::Session) -> u32 {
    let screen = session
        .expect("looping in process")
        .press("?")
        .expect("Keys")
        .press("q")
        .expect("looping in process")
        .screen();
    let worker = screen
        .split("looping in process")
        .nth(1)
        .unwrap()
        .split_whitespace()
        .next()
        .unwrap()
        .parse()
        .unwrap();
    assert!(is_running(worker));
    worker
}

/// An orphan that nobody has reaped is as good as gone.
fn is_running(process: u32) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

fn assert_ends(process: u32) {
    let started = Instant::now();
    while is_running(process) {
        assert!(started.elapsed() < Duration::from_secs(60), "process {process} lives on");
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn a_broken_library_gets_a_precise_message_and_stops_no_other() {
    let sandbox = Sandbox::default();
    sandbox.compile(EXAMPLE, "plugins/libsound.so", &[]);
    let sound = fs::read(sandbox.path("plugins/libsound.so")).unwrap();
    let mut foreign = sound.clone();
    // The ELF header's machine field; 243 is RISC-V.
    foreign[18] = 243;
    sandbox
        .compile(MISBEHAVING, "plugins/libnewer.so", &["-DVERSION=2"])
        .compile(MISBEHAVING, "plugins/libshort.so", &["-DSIZE=8"])
        .compile(MISBEHAVING, "plugins/libmisnamed.so", &["-DONLY=\"Two Words\""])
        .compile(MISBEHAVING, "plugins/libunlinked.so", &["-Dabort=no_such_function", "-Wl,-z,now"])
        .compile(MISBEHAVING, "plugins/libbackbone_forgetful.so", &["-DENTRY=entry"])
        .compile(MISBEHAVING, "plugins/libunrelated.so", &["-DENTRY=entry"])
        .write("plugins/libforeign.so", foreign)
        .write("plugins/libcut.so", &sound[..sound.len() / 2])
        .write("plugins/libtext.so", "This is not a library. ".repeat(9));
    let outcome = sandbox.run("list --json --plugin-dir plugins");
    assert!(
        outcome.code == Some(0)
            && origin_of(&serde_json::from_str(&outcome.stdout).unwrap(), "hubs").is_some()
    );
    let problems = [
        ("libnewer", "ABI version 2"),
        ("libshort", "size as 8 bytes"),
        ("libmisnamed", "lower-case letters"),
        ("libunlinked", "undefined symbol: no_such_function"),
        ("libbackbone_forgetful", "no entry symbol"),
        ("libforeign", "Riscv64 architecture"),
        ("libcut", "cut short"),
        ("libtext", "is not a shared library"),
    ];
    for (library, problem) in problems {
        assert!(
            outcome.stderr.lines().any(|line| line.contains(library) && line.contains(problem)),
            "{library}: {}",
            outcome.stderr
        );
        sandbox.refuses(&format!("plugin check plugins/{library}.so"), 1, problem);
    }
    assert_eq!(outcome.stderr.lines().count(), problems.len(), "{}", outcome.stderr);
    sandbox.refuses("plugin check plugins/libunrelated.so", 1, "no entry symbol");
}

#[test]
fn a_library_that_fails_inspection_never_runs() {
    let sandbox = Sandbox::default();
    let source = "#include <stdio.h>\n\
        __attribute__((constructor)) static void mark(void) { fclose(fopen(\"ran\", \"w\")); }\n\
        void *netspine_plugin_marking(void) { return 0; }\n";
    sandbox.write("mark.c", source).compile(sandbox.path("mark.c"), "libwhole.so", &[]);
    // Only the section headers are cut, which the system's loader does without.
    let whole = fs::read(sandbox.path("libwhole.so")).unwrap();
    sandbox.write("plugins/libcut.so", &whole[..whole.len() - 10]);
    assert!(sandbox.run("list --plugin-dir plugins").stderr.contains("cut short"));
    sandbox.refuses("plugin check plugins/libcut.so", 1, "cut short");
    assert!(!sandbox.path("ran").exists());
    sandbox.run("plugin check libwhole.so");
    assert!(sandbox.path("ran").exists());
}

#[test]
fn the_conformance_suite_fails_what_it_should() {
    let sandbox = Sandbox::default();
    for (fault, check) in [
        ("nan", "one finite score an edge"),
        ("unseeded", "same result for the same seed"),
        ("deaf", "cancellation"),
        ("segfaults", "empty graph"),
    ] {
        let outcome = sandbox
            .compile(MISBEHAVING, "libone.so", &[&format!("-DONLY=\"{fault}\"")])
            .run("plugin check libone.so");
        assert!(
            outcome.code == Some(1) && outcome.stdout.contains(&format!("FAIL  {fault}: {check}")),
            "{outcome:#?}"
        );
    }
}
