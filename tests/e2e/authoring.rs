//! The plugin author's loop, with the code of the tutorial.

use crate::code_blocks;
use netspine_tests::{Sandbox, root};
use std::env::consts::DLL_EXTENSION;

#[test]
fn scaffold_build_check_compare_edit_and_see_the_workbench_change() {
    let sandbox = Sandbox::default();
    let [scaffolded, edited] = &code_blocks("docs/reference/plugins.md", "rust")[..] else {
        panic!("the tutorial has two programs")
    };
    sandbox.stdout("plugin new overlap");
    let source = sandbox.read("overlap/src/lib.rs");
    assert!(
        source == *scaffolded && source.lines().count() < 40 && !source.contains("unsafe"),
        "{source}"
    );
    sandbox.refuses("plugin new overlap", 1, "not empty");

    sandbox.cargo("overlap", "test");
    sandbox.cargo("overlap", "build");
    let check = format!("plugin check overlap/target/debug/libbackbone_overlap.{DLL_EXTENSION}");
    sandbox.stdout(&check);
    let comparison = sandbox.json("compare sample:karate --plugin-dir overlap/target/debug");
    let own = &comparison["backbones"][4];
    assert_eq!((own["name"].as_str(), own["edges"].as_u64()), (Some("overlap"), Some(39)));

    let mut session = sandbox.workbench("sample:karate --plugin-dir overlap/target/debug");
    session.expect("overlap          39");
    sandbox.write("overlap/src/lib.rs", edited).cargo("overlap", "build");
    // 67 of the club's ties are in a triangle.
    session.expect("overlap          67");
    sandbox.stdout(&check);

    let panicking =
        source.replace("let mut scores", "assert!(power > 5.0, \"too weak\");\nlet mut scores");
    sandbox.write("overlap/src/lib.rs", panicking).cargo("overlap", "build");
    session
        .expect("panicked: too weak")
        .expect("spanning-tree    33")
        .press("L")
        .expect("src/lib.rs:");
}

#[test]
fn a_library_is_reloaded_only_once_it_is_whole() {
    let sandbox = Sandbox::default();
    sandbox.compile("backbone-api/c/example.c", "plugins/libmine.so", &[]);
    sandbox.compile("tests/fixtures/misbehaving.c", "next.so", &["-DONLY=\"hubs\""]);
    let next = std::fs::read(sandbox.path("next.so")).unwrap();
    let mut session = sandbox.workbench("sample:karate --plugin-dir plugins");
    session.expect("hubs             23");
    sandbox.write("plugins/libmine.so", &next[..next.len() / 2]);
    std::thread::sleep(std::time::Duration::from_millis(1200));
    sandbox.write("plugins/libmine.so", next);
    session.expect("hubs             39").press("L").expect("plugins reloaded");
    assert!(!session.screen().contains("warning"), "{}", session.screen());
}

#[test]
fn the_scaffold_carries_the_whole_api() {
    let sandbox = Sandbox::default();
    sandbox.stdout("plugin new mine");
    for folder in ["src", "src/abi", "include"] {
        for entry in std::fs::read_dir(root().join("backbone-api").join(folder))
            .unwrap()
            .flatten()
            .filter(|entry| entry.path().is_file())
        {
            let copy = sandbox
                .read(&format!("mine/backbone-api/{folder}/{}", entry.file_name().display()));
            assert_eq!(copy, std::fs::read_to_string(entry.path()).unwrap());
        }
    }
}

#[test]
fn every_shipped_backbone_builds_outside_the_project_and_scores_the_same() {
    let sandbox = Sandbox::default();
    sandbox.stdout("plugin new copy --toolkit");
    // Optimising the toolkit would take minutes.
    let manifest = sandbox.read("copy/Cargo.toml").replace("opt-level = 2", "debug = false");
    sandbox.write("copy/Cargo.toml", manifest);
    let crates = std::fs::read_dir(root().join("backbones")).unwrap().flatten();
    let mut copied = 0;
    for sources in crates.map(|entry| entry.path().join("src")).filter(|path| path.is_dir()) {
        std::fs::remove_dir_all(sandbox.path("copy/src")).unwrap();
        let mut copy = std::process::Command::new("cp");
        assert!(
            copy.arg("-R").arg(&sources).arg(sandbox.path("copy/src")).status().unwrap().success()
        );
        sandbox.cargo("copy", "build");
        let own = "--no-builtin --plugin-dir copy/target/debug";
        let name = sandbox.json(&format!("list {own}"))[0]["name"].as_str().unwrap().to_owned();
        let input = if name == "fdsm" {
            "sample:votes -b sdsm"
        } else {
            &format!("sample:les-miserables -b {name}")
        };
        assert_eq!(
            sandbox.stdout(&format!("scores {input} {own}")),
            sandbox.stdout(&format!("scores {input}")),
            "{name}"
        );
        copied += 1;
    }
    assert!(copied > 10);
}
