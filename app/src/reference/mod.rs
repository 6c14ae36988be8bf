//! The tables in the docs that follow from declarations in the code.
//!
//! After changing a declaration, run these tests with `INSTA_UPDATE=always` to rewrite the pages.

use crate::options::Reading;
use netspine_engine::messages::Code;

/// Checks the rows of the table that begins with `header`.
fn check_table(page: &str, header: &str, rows: &[String]) {
    let path = format!("{}/../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let found = std::fs::read_to_string(&path).unwrap();
    let (before, table) = found.split_once(header).expect("the page has the table");
    let after = table.find("\n\n").map_or("\n", |end| &table[end..]);
    let wanted = format!("{before}{header}\n{}{after}", rows.join("\n"));
    if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
        return std::fs::write(path, wanted).unwrap();
    }
    assert_eq!(found, wanted);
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
