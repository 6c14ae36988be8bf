//! Every crate that goes into the binary has a licence that lets netspine keep its own.

use spdx::{Expression, ParseMode};
use std::process::Command;

const ALLOWED: &[&str] = &[
    "0BSD",
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "BSL-1.0",
    "bzip2-1.0.6",
    "ISC",
    "MIT",
    // It binds only changes to that crate's own files.
    "MPL-2.0",
    "Unicode-3.0",
    "Zlib",
];

fn is_allowed(licence: &str) -> bool {
    Expression::parse_mode(licence, ParseMode::LAX).is_ok_and(|expression| {
        expression.evaluate(|term| term.license.id().is_some_and(|id| ALLOWED.contains(&id.name)))
    })
}

#[test]
fn every_dependency_has_an_allowed_licence() {
    assert!(is_allowed("GPL-3.0-only OR MIT"));
    assert!(!is_allowed("GPL-3.0-only AND MIT") && !is_allowed(""));

    let tree = Command::new(env!("CARGO"))
        .args(["tree", "--offline", "--package", "netspine", "--edges", "normal,build"])
        .args(["--prefix", "none", "--format", "{p}|{l}|"])
        .current_dir(netspine_tests::root())
        .output()
        .unwrap();
    let crates = String::from_utf8_lossy(&tree.stdout);
    assert!(crates.contains("ratatui"), "{}", String::from_utf8_lossy(&tree.stderr));
    let has_allowed_licence = |line: &&str| line.split('|').nth(1).is_some_and(is_allowed);
    let others: Vec<&str> = crates.lines().filter(|line| !has_allowed_licence(line)).collect();
    assert!(others.is_empty(), "{others:#?}");
}
