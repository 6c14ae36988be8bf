//! `compare --quick`, against the exact comparison.

use netspine_tests::Sandbox;
use serde_json::{Map, Value};

/// The network, and then each backbone.
fn columns(comparison: &Value) -> Vec<&Map<String, Value>> {
    let backbones = comparison["backbones"].as_array().unwrap();
    std::iter::once(&comparison["network"]).chain(backbones).filter_map(Value::as_object).collect()
}

fn with_large_network() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.stdout("generate coauthorship --edges 48000 -o teams.csv");
    sandbox
}

#[test]
fn every_value_is_exact_or_has_an_error_and_two_errors_cover_most() {
    let sandbox = with_large_network();
    let quick = sandbox.json("compare teams.csv --quick");
    let exact = sandbox.json("compare teams.csv --exact");
    assert_eq!(quick["quick"], true);
    let mut estimates = 0;
    let mut missed = Vec::new();
    for (quick, exact) in columns(&quick).into_iter().zip(columns(&exact)) {
        for (metric, value) in quick.iter().filter(|(_, value)| value.is_number()) {
            let Some(error) = quick["std_errors"].get(metric) else {
                assert_eq!(value, &exact[metric], "{metric} is not marked in {quick:?}");
                continue;
            };
            estimates += 1;
            let gap = value.as_f64().unwrap() - exact[metric].as_f64().unwrap();
            if gap.abs() > 2.0 * error.as_f64().unwrap() {
                missed.push(metric);
            }
        }
    }
    // The metrics of one backbone err together, so one network can fall well short of 95%.
    assert!(estimates > 50 && 5 * missed.len() < estimates, "{missed:?} of {estimates}");
}

#[test]
fn the_table_marks_estimated_counts_whatever_the_threads() {
    let sandbox = with_large_network();
    let command = "compare teams.csv --quick --metrics edges,communities --no-cache";
    let said = sandbox.run(&format!("{command} --threads 1"));
    assert!(said.stderr.contains("leave out --quick"), "{}", said.stderr);
    assert!(!said.stderr.contains("--exact"), "{}", said.stderr);
    let marks = |name: &str| {
        said.stdout.lines().find(|line| line.starts_with(name)).unwrap().matches('~').count()
    };
    assert_eq!([marks("spanning-tree"), marks("convex")], [1, 2], "{}", said.stdout);
    assert_eq!(said.stdout, sandbox.stdout(&format!("{command} --threads 3")));
}

#[test]
fn a_quick_look_leaves_nothing_in_the_cache_that_passes_for_exact() {
    let sandbox = with_large_network();
    let command = "compare teams.csv --metrics edges,clustering,communities";
    sandbox.stdout(&format!("{command} --quick"));
    assert_eq!(sandbox.json(command), sandbox.json(&format!("{command} --no-cache")));
}

#[test]
fn a_small_network_is_measured_in_full() {
    let sandbox = Sandbox::default();
    let mut quick = sandbox.json("compare sample:les-miserables --quick");
    assert_eq!(quick.as_object_mut().unwrap().shift_remove("quick"), Some(false.into()));
    assert_eq!(quick, sandbox.json("compare sample:les-miserables"));
}

#[test]
fn another_command_says_where_the_flag_belongs() {
    let said = Sandbox::default().run("stats sample:karate --quick").stderr;
    assert!(said.contains("'--quick' goes with 'netspine compare'"), "{said}");
}
