//! Tables for LaTeX, which need no package and fit the page of an `article`.
//!
//! A table that is too wide is set smaller. If that is not enough, it goes on in bands of columns,
//! each of which repeats the first, or both ends of a tie. A long one is cut into several, between which pages can break.

mod text;

use crate::TextTable;
use std::io::{self, Write};
use text::{Glyph, ROMANISED};

/// What fits on a line of an `article` of 10, 11 or 12 points. Lengths are in ems of the table's font.
struct Size {
    line_width: f64,
    /// The space on each side of a cell.
    padding: f64,
}

/// The line less the indent of a paragraph, with LaTeX's own padding.
const NORMAL: Size = Size { line_width: 31.0, padding: 0.6 };
const FOOTNOTE: Size = Size { line_width: 38.5, padding: 0.4 };

/// Longer cells are wrapped in a table that is too wide. Two such columns fit side by side.
const WIDEST_CELL: f64 = 18.0;

/// The lines that a page holds, less the header and room for a caption.
const LINES_ON_A_PAGE: usize = 34;

struct Cell {
    source: String,
    width: f64,
    lines: usize,
}

/// Writes one `tabular`, or several if the table is too wide or too long for a page.
pub fn write(table: &TextTable, out: &mut dyn Write) -> io::Result<()> {
    let mut rows = cells(table, f64::INFINITY);
    let is_wide = widths(&rows, &NORMAL).iter().sum::<f64>() > NORMAL.line_width;
    let is_of_ties = table.lines[0].starts_with(&["source".to_owned(), "target".to_owned()]);
    let repeated = if is_of_ties { 2 } else { 1 };
    if is_wide {
        // Two ends share the room of less than two cells, which leaves some for a third column.
        rows = cells(table, if is_of_ties { 0.65 * WIDEST_CELL } else { WIDEST_CELL });
    }
    let bands = bands(&rows, repeated, if is_wide { &FOOTNOTE } else { &NORMAL });
    let alignments: Vec<char> =
        table.holds_names.iter().map(|&names| if names { 'l' } else { 'r' }).collect();

    if rows.iter().flatten().any(|cell| cell.source.contains(ROMANISED)) {
        writeln!(
            out,
            "% With fonts for other scripts, put \\newcommand{{{ROMANISED}}}[2]{{#1}} in the preamble."
        )?;
        writeln!(out, "\\providecommand{{{ROMANISED}}}[2]{{#2}}%")?;
    }
    if is_wide {
        writeln!(
            out,
            "{{\\footnotesize\\setlength{{\\tabcolsep}}{{{}em}}\\noindent",
            FOOTNOTE.padding
        )?;
    }
    let mut separator = "";
    for page in pages(&rows[1..]) {
        for band in &bands {
            write!(out, "{separator}")?;
            let columns: String = band.iter().map(|&column| alignments[column]).collect();
            writeln!(out, "\\begin{{tabular}}{{{columns}}}\n\\hline")?;
            writeln!(out, "{} \\\\ \\hline", line(&rows[0], band))?;
            for row in page {
                writeln!(out, "{} \\\\", line(row, band))?;
            }
            write!(out, "\\hline\n\\end{{tabular}}")?;
            separator = if is_wide { "\n\\par\\medskip\\noindent\n" } else { "\n\\par\\medskip\n" };
        }
    }
    writeln!(out, "{}", if is_wide { "}" } else { "" })
}

fn line(row: &[Cell], band: &[usize]) -> String {
    band.iter().map(|&column| row[column].source.as_str()).collect::<Vec<_>>().join(" & ")
}

/// The header and then each row.
fn cells(table: &TextTable, widest: f64) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    for line in &table.lines {
        rows.push(line.iter().map(|text| cell(text, widest)).collect());
    }
    rows
}

fn cell(text: &str, widest: f64) -> Cell {
    let glyphs = text::glyphs(text);
    let width = width_of(&glyphs);
    if width <= widest {
        return Cell {
            source: glyphs.into_iter().map(|glyph| glyph.source).collect(),
            width,
            lines: 1,
        };
    }
    let mut source = String::new();
    let mut lines = 1;
    let mut filled = 0.0;
    for word in glyphs.split_inclusive(|glyph| glyph.source == " ") {
        // A word that is longer than a line breaks wherever the line ends.
        let is_too_long = width_of(word) > widest;
        for unbroken in word.chunks(if is_too_long { 1 } else { word.len() }) {
            if filled > 0.0 && filled + width_of(unbroken) > widest {
                source += if is_too_long { "\\allowbreak{}" } else { "" };
                lines += 1;
                filled = 0.0;
            }
            filled += width_of(unbroken);
            source.extend(unbroken.iter().map(|glyph| glyph.source.as_str()));
        }
    }
    let source = format!("\\parbox[t]{{{widest}em}}{{\\raggedright {source}\\strut}}");
    Cell { source, width: widest, lines }
}

fn width_of(glyphs: &[Glyph]) -> f64 {
    glyphs.iter().map(|glyph| glyph.width).sum()
}

/// The width of each column, with its padding.
fn widths(rows: &[Vec<Cell>], size: &Size) -> Vec<f64> {
    let widest = |column: usize| rows.iter().map(|row| row[column].width).fold(0.0, f64::max);
    (0..rows[0].len()).map(|column| widest(column) + 2.0 * size.padding).collect()
}

/// The columns that stand side by side. Each band has the `repeated` first ones and at least one more.
fn bands(rows: &[Vec<Cell>], repeated: usize, size: &Size) -> Vec<Vec<usize>> {
    let widths = widths(rows, size);
    let mut bands = Vec::new();
    let mut band = Vec::new();
    for (column, width) in widths.iter().enumerate() {
        let used: f64 = band.iter().map(|&column| widths[column]).sum();
        if band.len() > repeated && used + width > size.line_width {
            bands.push(std::mem::replace(&mut band, (0..repeated).collect()));
        }
        band.push(column);
    }
    bands.push(band);
    bands
}

/// Runs of rows that each fit a page.
fn pages(rows: &[Vec<Cell>]) -> Vec<&[Vec<Cell>]> {
    let mut pages = Vec::new();
    let mut start = 0;
    let mut lines = 0;
    for (position, row) in rows.iter().enumerate() {
        let height = row.iter().map(|cell| cell.lines).max().unwrap_or(1);
        if position > start && lines + height > LINES_ON_A_PAGE {
            pages.push(&rows[start..position]);
            start = position;
            lines = 0;
        }
        lines += height;
    }
    pages.push(&rows[start..]);
    pages
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A table whose first column alone holds names.
    fn written<Text: ToString>(lines: &[Vec<Text>]) -> String {
        let table = TextTable {
            lines: lines.iter().map(|line| line.iter().map(Text::to_string).collect()).collect(),
            holds_names: (0..lines[0].len()).map(|column| column == 0).collect(),
        };
        let mut bytes = Vec::new();
        write(&table, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn names_stay_text() {
        let latex = written(&[vec!["name", "⟨ℓ⟩"], vec!["a|b_&<i>", "0.123"], vec!["[c--d", "-"]]);
        assert!(latex.starts_with("\\begin{tabular}{lr}\n\\hline\nname & $\\langle$$\\ell$"));
        assert!(latex.contains("a$|$b\\_\\&$<$i$>$ & 0.123 \\\\\n{[}c-{}-d & - \\\\"), "{latex}");
        assert!(latex.ends_with("\\hline\n\\end{tabular}\n"));
    }

    #[test]
    fn other_scripts_are_spelt_in_what_pdflatex_has() {
        for (name, expected) in [
            ("NF-κB", r"NF-$\kappa$B"),
            ("Ωώ", r"$\mathrm{\Omega}$$\acute{\omega}$"),
            ("S\u{30c}ubelj", "Šubelj"),
            ("Wałęsa", r"Wał{\fontencoding{T1}\selectfont ę}sa"),
            ("Иван 北京", r"\romanised{Иван}{Ivan} \romanised{北京}{Bei Jing}"),
        ] {
            let latex = written(&[vec!["name"], vec![name]]);
            assert!(latex.contains(&format!("\n{expected} \\\\\n")), "{latex}");
            assert_eq!(latex.contains("\\providecommand"), expected.contains(ROMANISED));
        }
    }

    #[test]
    fn every_band_of_a_table_of_ties_names_both_ends() {
        let header = ["source", "target"].into_iter().chain(["support"; 12]).collect();
        let latex = written(&[header, ["Ann", "Bob"].into_iter().chain(["0.5"; 12]).collect()]);
        let bands = latex.matches("\\begin{tabular}").count();
        assert!(bands > 1 && latex.matches("\nAnn & Bob & 0.5").count() == bands, "{latex}");
    }

    #[test]
    fn every_cell_of_a_wide_and_long_table_is_set_once_beside_its_name() {
        let mut lines = vec![(0..12).map(|column| format!("h{column}")).collect::<Vec<_>>()];
        for row in 0..50 {
            lines.push((0..12).map(|column| format!("{row}.{column}0000")).collect());
        }
        let latex = written(&lines);
        let mut rows = vec![Vec::new(); 50];
        for line in latex.lines().filter_map(|line| line.strip_suffix(" \\\\")) {
            let cells: Vec<_> = line.split(" & ").collect();
            let row: usize = cells[0].strip_suffix(".00000").unwrap().parse().unwrap();
            rows[row].extend(cells[1..].iter().map(|&cell| cell.to_owned()));
        }
        assert!(rows.iter().zip(&lines[1..]).all(|(found, row)| *found == row[1..]));
        assert_eq!(latex.matches("\\begin{tabular}").count(), 4, "{latex}");
    }
}
