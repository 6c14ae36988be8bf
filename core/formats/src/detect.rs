//! Tells a format from the start of a file, or else from its name.

use crate::error::{ErrorKind, Problem, Result};
use crate::text::{lines, strip_prefix_any_case};
use crate::{Format, dot, gml, literature, pajek, sif, ucinet};
use std::path::Path;

/// Any kind of table comes back as [`Format::EdgeList`]; the table reader tells them apart.
pub(crate) fn format(text: &str, file_name: &str) -> Result<Format> {
    let text = text.trim_start();
    let mut end = text.len().min(1 << 16);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    let head = &text[..end];
    let starts = |prefix| strip_prefix_any_case(head, prefix).is_some();
    if let Some(what) = foreign(head, file_name) {
        return Err(Problem::new(format!("this is {what}")).of_kind(ErrorKind::Unsupported));
    }
    let named = Format::from_path(Path::new(file_name));
    Ok(if starts("%%matrixmarket") || starts("%matrixmarket") {
        Format::MatrixMarket
    } else if pajek::begins(text) {
        Format::Pajek
    } else if ["<?xml", "<!--", "<!doctype", "<graphml", "<gexf"].into_iter().any(starts) {
        let gexf = head.contains("<gexf") && !head.contains("<graphml");
        if gexf { Format::Gexf } else { Format::GraphMl }
    } else if let Some(format) = literature::detect(head) {
        format
    } else if ucinet::begins(head) {
        Format::Dl
    } else if is_json(head) {
        Format::Json
    } else if gml::begins(head) {
        Format::Gml
    } else if dot::begins(head) {
        Format::Dot
    } else {
        match named {
            // Edge lists go by these extensions too.
            None | Some(Format::Pajek | Format::EdgeList | Format::Tsv) if sif::resembles(head) => {
                Format::Sif
            }
            None | Some(Format::Pajek | Format::Xlsx) => Format::EdgeList,
            Some(format) => format,
        }
    })
}

/// What the file is and what to do about it, if it would otherwise pass for an edge list.
fn foreign(head: &str, file_name: &str) -> Option<String> {
    let starts = |prefix| strip_prefix_any_case(head, prefix).is_some();
    let first_line =
        lines(head, &['%', '#']).flatten().find(|line| *line != "c" && !line.starts_with("c "));
    let words: Vec<_> = first_line.unwrap_or("").split_whitespace().take(5).collect();
    let extension = file_name.rsplit_once('.').map(|split| split.1);
    let format = match (&words[..], extension) {
        _ if starts("<!doctype html") || starts("<html") => {
            return Some("a web page; download the raw file instead".into());
        }
        _ if starts("version https://git-lfs") => {
            return Some("a Git LFS pointer; fetch the file with git lfs pull".into());
        }
        _ if starts("RT ") && head.contains("\nA1 ") && head.contains("\nT1 ") => {
            return Some(references("RefWorks' tagged format"));
        }
        _ if starts("[") && head.contains("\"family\"") && head.contains("\"author\"") => {
            return Some(references("CSL JSON"));
        }
        _ if starts("nodedef>") => "GDF",
        (["p", "edge" | "col" | "sp" | "max" | "td", _, _], _) => "DIMACS",
        (_, Some("lgl")) => "LGL",
        _ => return None,
    };
    Some(format!(
        "{format}, which is not read; export the network as an edge list, Pajek or GraphML"
    ))
}

fn references(format: &str) -> String {
    format!("{format}, which is not read; export the references as RIS or BibTeX")
}

fn is_json(head: &str) -> bool {
    let mut marks = head.chars().filter(|letter| !letter.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '['))
    )
}
