//! No method, on any kind of input, depends on the order of the rows in the file.

use crate::rows;
use netspine_tests::{Sandbox, shared};

/// A header, and rows made from a stream of small numbers that is the same in every run.
fn table(header: &str, count: usize, row: impl Fn(usize, [u64; 4]) -> String) -> Vec<String> {
    let mut state = 7u64;
    let mut draw = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        state >> 40
    };
    let mut lines = vec![header.to_owned()];
    for index in 0..count {
        lines.push(row(index, [draw(), draw(), draw(), draw()]));
    }
    lines
}

/// Each method's scores and kept edges, by the sorted names of their ends.
fn results(sandbox: &Sandbox, file: &str, flags: &str, method: &str) -> Vec<Vec<String>> {
    let command = format!("extract {file} {flags} -b {method} --annotate --to csv --runs 10");
    let mut edges = rows(&sandbox.stdout(&command));
    for edge in edges.iter_mut().filter(|_| !flags.contains("--directed")) {
        edge[..2].sort();
    }
    edges.sort();
    edges
}

fn assert_order_is_irrelevant(mut lines: Vec<String>, flags: &str, least_methods: usize) {
    let sandbox = Sandbox::default();
    sandbox.write("given.csv", lines.join("\n"));
    lines[1..].sort_by_key(|line| {
        line.bytes().fold(0u32, |hash, byte| hash.rotate_left(7) ^ u32::from(byte))
    });
    sandbox.write("shuffled.csv", lines.join("\n"));

    let compare = |file| sandbox.json(&format!("compare {file} {flags} --all --runs 10"));
    let (given, shuffled) = (compare("given.csv"), compare("shuffled.csv"));
    assert_eq!(
        (&given["network"], &given["backbones"]),
        (&shuffled["network"], &shuffled["backbones"])
    );
    let methods = given["backbones"].as_array().unwrap();
    assert!(methods.len() >= least_methods, "{}", methods.len());
    for method in methods.iter().map(|method| method["name"].as_str().unwrap()) {
        let [given, shuffled] =
            ["given.csv", "shuffled.csv"].map(|file| results(&sandbox, file, flags, method));
        assert_eq!(given, shuffled, "{method} {flags}");
    }
}

#[test]
fn in_a_list_of_edges_with_repeats() {
    let row = |_, [u, v, weight, year]: [u64; 4]| {
        format!("n{},n{},{},{}", u % 25, v % 25, 1 + weight % 9, 2020 + year % 2)
    };
    for (flags, methods) in
        [("", 19), ("--directed", 19), ("--unweighted", 8), ("--weights-are distance", 17)]
    {
        assert_order_is_irrelevant(table("source,target,weight,year", 150, row), flags, methods);
    }
}

#[test]
fn in_signed_fractions() {
    let row = |_, [u, v, weight, _]: [u64; 4]| {
        format!("n{},n{},{}", u % 20, v % 20, (weight % 1999) as f64 / 1000.0 - 0.9995)
    };
    for flags in
        ["--negative absolute", "--negative square --directed", "--negative drop --merge mean"]
    {
        assert_order_is_irrelevant(table("source,target,weight", 200, row), flags, 17);
    }
}

#[test]
fn in_memberships() {
    let row = |_, [member, group, ..]: [u64; 4]| format!("m{},g{}", member % 15, group % 40);
    for flags in ["--project", "--project --counting fractional"] {
        assert_order_is_irrelevant(table("author,paper", 200, row), flags, 20);
    }
}

#[test]
fn in_a_literature_export() {
    let row = |paper, authors: [u64; 4]| {
        let names = authors.map(|author| format!("Arn{} A.", author % 30));
        format!("{},Study {paper},{}", names[..2 + paper % 3].join("; "), 2020 + paper % 4)
    };
    for flags in ["", "--where year>2020"] {
        assert_order_is_irrelevant(table("Authors,Title,Year", 60, row), flags, 20);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn in_the_senate() {
    let text = std::fs::read_to_string(shared("kinds/senate108.csv")).unwrap();
    let mut lines: Vec<&str> = text.lines().collect();
    let sandbox = Sandbox::default();
    sandbox.write("given.csv", lines.join("\n"));
    lines[1..].reverse();
    sandbox.write("reversed.csv", lines.join("\n"));
    let [given, reversed] = ["given.csv", "reversed.csv"]
        .map(|file| results(&sandbox, file, "--project", "fdsm:trials=2000"));
    assert!(given.len() == 4950 && given == reversed);
}
