//! End-to-end tests of the netspine binary.

mod abi_growth;
mod advice;
mod authoring;
mod cache;
mod clusters;
mod commands;
mod compatibility;
mod confidence;
mod declared_data;
mod docs;
mod drawings;
mod experiments;
mod figures;
mod files;
mod first_screen;
mod help;
mod kinds;
mod layers;
mod libraries;
mod licences;
mod messages;
mod narrowing;
mod notes;
mod overwriting;
mod paper;
mod pixels;
mod quick;
mod reading;
mod records;
mod resources;
mod shuffling;
mod slices;
mod statements;
mod terminals;
mod tracks;
mod typesetting;
mod workbench;
mod workspaces;

use serde_json::Value;

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

#[track_caller]
fn assert_near(found: &Value, expected: f64, tolerance: f64, what: &str) {
    assert!(
        (number(found) - expected).abs() <= tolerance,
        "{what} is {found}, not {expected} ± {tolerance}"
    );
}

/// The rows of a CSV text below its header.
fn rows(text: &str) -> Vec<Vec<String>> {
    let records = csv::Reader::from_reader(text.as_bytes()).into_records();
    records.map(|record| record.unwrap().iter().map(String::from).collect()).collect()
}

/// The code blocks of one language in a page of the docs.
fn code_blocks(page: &str, language: &str) -> Vec<String> {
    let text = std::fs::read_to_string(netspine_tests::root().join(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2);
    blocks
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .map(String::from)
        .collect()
}
