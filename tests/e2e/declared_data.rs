//! Plugins that accept arcs, and read or need memberships, signs, names and attributes.

use netspine_tests::{Sandbox, root};
use std::{env::consts::DLL_EXTENSION, fs};

const READING: &str = "tests/fixtures/v2/plugin.c";

#[test]
fn a_c_plugin_gets_arcs_and_just_the_data_that_it_declares() {
    let sandbox = Sandbox::default();
    let findings = sandbox.compile(READING, "libreads.so", &[]).stdout("plugin check libreads.so");
    for check in ["star graph\n", "star graph, on arcs", "without the data that it only reads"] {
        assert!(findings.contains(check), "{findings}");
    }
    assert!(sandbox.stdout("list --plugin-dir .").contains("Default cut: as it pleases"));
}

#[test]
fn a_rust_plugin_gets_every_kind_of_data() {
    let sandbox = Sandbox::default();
    sandbox.stdout("plugin new reads");
    let source = fs::read(root().join("tests/fixtures/v2/plugin.rs")).unwrap();
    sandbox.write("reads/src/lib.rs", source).cargo("reads", "build");
    let library = format!("reads/target/debug/libbackbone_reads.{DLL_EXTENSION}");
    assert!(sandbox.stdout(&format!("plugin check {library}")).contains("clique graph, on arcs"));
}

#[test]
fn an_unmet_need_is_explained() {
    let sandbox = Sandbox::default();
    let scores = "scores sample:karate -b reads --plugin-dir .";
    for (flags, reason) in [
        (["-DNEED=\"memberships\""], "two-mode file with --project"),
        (["-DNEED=\"signs\""], "--negative"),
        (["-DNEED=\"node:party\""], "node attribute \"party\""),
        (["-DNEED=\"layers\""], "it may need a newer netspine"),
        (["-DFLAGS=0"], "must include NETSPINE_FLAG_NEEDS_DATA"),
        (["-DFLAGS=0x60000"], "needs a newer netspine"),
    ] {
        let outcome = sandbox.compile(READING, "libreads.so", &flags).run(scores);
        assert!(outcome.code != Some(0) && outcome.stderr.contains(reason), "{outcome:#?}");
    }
    sandbox.write("halves.csv", "source,target,weight\na,b,0.5\nb,c,2\n");
    sandbox.refuses("scores halves.csv -b mdl", 1, "whole numbers");
}
