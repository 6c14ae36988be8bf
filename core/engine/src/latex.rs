//! Tables for LaTeX.

use crate::Table;
use std::io;

pub(crate) fn write(table: &Table, out: &mut dyn io::Write) -> io::Result<()> {
    let alignment = |column| if table.holds_names(column) { 'l' } else { 'r' };
    let alignments: String = (0..table.columns.len()).map(alignment).collect();
    writeln!(out, "\\begin{{tabular}}{{{alignments}}}\n\\hline")?;
    writeln!(out, "{} \\\\ \\hline", line(table.columns.iter().cloned()))?;
    for row in &table.rows {
        writeln!(out, "{} \\\\", line(row.iter().map(Table::cell_text)))?;
    }
    writeln!(out, "\\hline\n\\end{{tabular}}")
}

fn line(cells: impl Iterator<Item = String>) -> String {
    let plain = |c: char| escape(if c.is_control() { ' ' } else { c });
    let cells: Vec<String> = cells.map(|cell| cell.chars().map(plain).collect()).collect();
    cells.join(" & ")
}

fn escape(character: char) -> String {
    match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{character}"),
        // After `\\`, these would be read as its argument.
        '[' | '*' => format!("{{{character}}}"),
        '<' | '>' | '|' => format!("${character}$"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "$\\sim$".into(),
        '±' => "$\\pm$".into(),
        '⟨' => "$\\langle$".into(),
        '⟩' => "$\\rangle$".into(),
        'ℓ' => "$\\ell$".into(),
        'σ' => "$\\sigma$".into(),
        _ => character.into(),
    }
}

#[test]
fn names_stay_text() {
    let mut table = Table::new(["name", "⟨ℓ⟩"]);
    table.rows.push(vec![Table::text("a|b_&<i>"), Table::text("0.123")]);
    table.rows.push(vec![Table::text("[c"), None]);
    let mut bytes = Vec::new();
    write(&table, &mut bytes).unwrap();
    let latex = String::from_utf8(bytes).unwrap();
    assert!(latex.starts_with("\\begin{tabular}{lr}\n\\hline\nname & $\\langle$$\\ell$"));
    assert!(latex.contains("a$|$b\\_\\&$<$i$>$ & 0.123 \\\\\n{[}c & - \\\\"), "{latex}");
}
