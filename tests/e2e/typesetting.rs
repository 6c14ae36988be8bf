//! What netspine writes for pdflatex and Graphviz, given to those programs.

use netspine_tests::{Outcome, Sandbox, root};
use std::process::Command;

fn with_case(name: &str) -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write(name, std::fs::read(root().join("core/formats/tests/cases").join(name)).unwrap());
    sandbox
}

#[track_caller]
fn run(sandbox: &Sandbox, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(sandbox.path("")).output();
    let outcome = Outcome::from(output.unwrap_or_else(|cause| panic!("{program}: {cause}")));
    assert_eq!(outcome.code, Some(0), "{}{}", outcome.stdout, outcome.stderr);
    outcome.stdout
}

#[track_caller]
fn assert_compiles_and_fits(sandbox: &Sandbox, command: &str) {
    sandbox.stdout(&format!("{command} -o table.tex"));
    for points in [10, 11, 12] {
        let page = format!(
            "\\documentclass[{points}pt]{{article}}\\begin{{document}}\\input{{table}}\\end{{document}}"
        );
        sandbox.write("page.tex", page);
        let log = run(sandbox, "pdflatex", &["-interaction=nonstopmode", "-draftmode", "page"]);
        assert!(!log.contains("Overfull"), "{command} at {points} points:\n{log}");
    }
}

#[test]
fn greek_names_reach_latex_as_symbols() {
    let sandbox = with_case("latex_greek.csv");
    let table = sandbox.stdout("nodes latex_greek.csv --to latex");
    assert!(table.is_ascii() && table.contains("TNF$\\alpha$"), "{table}");
}

#[test]
#[ignore = "needs pdflatex"]
fn tables_compile_and_fit_the_page() {
    let sandbox = with_case("latex_greek.csv");
    for command in [
        "nodes latex_greek.csv",
        "nodes sample:les-miserables",
        "stats sample:karate",
        "compare sample:karate",
        "compare sample:karate --all",
        "compare sample:karate --all --repeats 3",
        "compare sample:karate --all --overlap",
    ] {
        assert_compiles_and_fits(&sandbox, command);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn names_in_any_script_and_of_any_length_compile_and_fit() {
    let blocks = [
        ' '..='\u{6ff}',
        '\u{900}'..='\u{97f}',
        '\u{1e00}'..='\u{22ff}',
        '\u{3040}'..='\u{30ff}',
        '北'..='卿',
        '가'..='갛',
        '😀'..='😯',
    ];
    let letters: Vec<char> = blocks.into_iter().flatten().collect();
    let name = |letters: &[char]| letters.iter().collect::<String>();
    let edges: Vec<_> =
        letters.chunks(70).map(|letters| ["hub".to_owned(), name(letters)]).collect();
    let sandbox = Sandbox::default();
    sandbox.write("names.json", serde_json::to_string(&edges).unwrap());
    assert_compiles_and_fits(&sandbox, "nodes names.json");
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_lays_out_large_weights() {
    let sandbox = with_case("dot_big.csv");
    sandbox.stdout("convert dot_big.csv -o big.dot");
    let layout = run(&sandbox, "dot", &["-Tplain", "big.dot"]);
    assert_eq!(layout.lines().filter(|line| line.starts_with("edge ")).count(), 6);
}
