//! Pipe tables.

use crate::TextTable;
use std::io::{self, Write};

/// Writes a table in which no cell can be taken for markup.
pub fn write(table: &TextTable, out: &mut dyn Write) -> io::Result<()> {
    for (position, line) in table.lines.iter().enumerate() {
        let cells: Vec<String> = line.iter().map(|cell| escape(cell)).collect();
        writeln!(out, "| {} |", cells.join(" | "))?;
        if position == 0 {
            let rule = table.holds_names.iter().map(|&names| if names { ":--|" } else { "--:|" });
            writeln!(out, "|{}", rule.collect::<String>())?;
        }
    }
    Ok(())
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if "\\|*_`[]<>&~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(if crate::is_obeyed(character) { ' ' } else { character });
    }
    escaped
}
