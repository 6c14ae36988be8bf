//! The files and the lists in the docs that follow from declarations in the code.
//!
//! After changing a declaration, run these tests with `INSTA_UPDATE=always` to rewrite them.

mod commands;
mod keywords;
mod python;
mod r;

use netspine_engine::messages::{Code, Level};
use std::path::{Path, PathBuf};

fn in_project(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file)
}

pub fn check_file(file: &str, wanted: &str) {
    if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
        return std::fs::write(in_project(file), wanted).unwrap();
    }
    assert_eq!(std::fs::read_to_string(in_project(file)).unwrap(), wanted);
}

/// Checks the lines between `<!-- NAME -->` and the next `<!-- end -->`.
fn check_block(page: &str, name: &str, lines: &[String]) {
    let (start, end) = (format!("<!-- {name} -->"), "<!-- end -->");
    let found = std::fs::read_to_string(in_project(page)).unwrap();
    let (before, rest) = found.split_once(&start).expect("the page has the block");
    let (_, after) = rest.split_once(end).expect("the block has an end");
    check_file(page, &format!("{before}{start}\n{}\n{end}{after}", lines.join("\n")));
}

#[test]
fn the_reference_lists_every_code() {
    let mut lines = Vec::new();
    for (level, heading) in
        [(Level::Error, "Errors"), (Level::Warning, "Warnings"), (Level::Notice, "Notices")]
    {
        lines.push(format!("\n### {heading}\n"));
        for code in Code::ALL.iter().filter(|code| code.level() == level) {
            lines.push(format!("- `{}`: {}", code.name(), code.meaning()));
        }
    }
    check_block("docs/reference/messages.md", "codes", &lines);
}
