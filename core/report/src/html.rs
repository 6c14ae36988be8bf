//! The building blocks of the page.

use crate::{figure_svg, markup::escape};
use netspine_engine::{Result, Table, figure::Figure};

pub fn figures(figures: &[Figure]) -> Result<String> {
    let images =
        figures.iter().map(|figure| Ok(format!("<figure>{}</figure>\n", figure_svg(figure)?)));
    Ok(format!("<div class=\"figures\">\n{}</div>\n", images.collect::<Result<String>>()?))
}

pub fn table(table: &Table, is_bold: impl Fn(usize, usize) -> bool) -> String {
    let mut html = "<div class=\"wide\"><table>\n<tr>".to_owned();
    html.extend(table.columns.iter().map(|column| format!("<th>{}</th>", escape(column))));
    for (row, cells) in table.rows.iter().enumerate() {
        html += "</tr>\n<tr>";
        for (column, cell) in cells.iter().enumerate() {
            let class = if is_bold(row, column) { " class=\"best\"" } else { "" };
            html += &format!("<td{class}>{}</td>", escape(&Table::cell_text(cell)));
        }
    }
    html + "</tr>\n</table></div>\n"
}

pub fn list(tag: &str, items: impl IntoIterator<Item = String>) -> String {
    let items: String =
        items.into_iter().map(|item| format!("<li>{}</li>\n", escape(&item))).collect();
    if items.is_empty() { items } else { format!("<{tag}>\n{items}</{tag}>\n") }
}

/// A section that the reader opens, unless it is empty.
pub fn folded(heading: &str, body: &str) -> String {
    match body {
        "" => String::new(),
        _ => format!("<details><summary><h3>{heading}</h3></summary>\n{body}</details>\n"),
    }
}
