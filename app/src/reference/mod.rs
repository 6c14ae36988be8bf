//! The files and the tables in the docs that follow from declarations in the code.
//!
//! After changing a declaration, run these tests with `INSTA_UPDATE=always` to rewrite them.

mod keywords;
mod python;
mod r;

use crate::options::Reading;
use netspine_engine::messages::Code;
use std::path::{Path, PathBuf};

fn in_project(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file)
}

fn check_file(file: &str, wanted: &str) {
    if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
        return std::fs::write(in_project(file), wanted).unwrap();
    }
    assert_eq!(std::fs::read_to_string(in_project(file)).unwrap(), wanted);
}

/// Checks the rows of the table that begins with `header`.
fn check_table(page: &str, header: &str, rows: &[String]) {
    let file = format!("docs/{page}");
    let found = std::fs::read_to_string(in_project(&file)).unwrap();
    let (before, table) = found.split_once(header).expect("the page has the table");
    let after = table.find("\n\n").map_or("\n", |end| &table[end..]);
    check_file(&file, &format!("{before}{header}\n{}{after}", rows.join("\n")));
}

#[test]
fn the_docs_list_every_code() {
    let row = |code: &Code| {
        format!("| `{}` | {} | {} |", code.name(), code.level().name(), code.meaning())
    };
    let rows: Vec<_> = Code::ALL.iter().map(row).collect();
    check_table("messages.md", "| Code | Level | Meaning |\n|---|---|---|", &rows);
}

#[test]
fn the_docs_list_every_reading_flag() {
    let mut rows = Vec::new();
    for flag in Reading::declarations() {
        let mut usage = format!("--{}", flag.get_long().unwrap());
        if flag.get_action().takes_values() {
            let values = flag.get_possible_values();
            let words: Vec<_> = values.iter().map(|value| value.get_name()).collect();
            let name = flag.get_value_names().unwrap()[0].to_string();
            usage += &format!(" {}", if words.is_empty() { name } else { words.join("|") });
        }
        rows.push(format!("| `{}` | {} |", usage.replace('|', "\\|"), flag.get_help().unwrap()));
    }
    check_table("formats.md", "| Flag | Meaning |\n|---|---|", &rows);
}
