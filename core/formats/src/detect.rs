//! Tells a format from the start of a file, or else from its name.

use crate::error::{ErrorKind, Problem, Result};
use crate::text::{lines, strip_prefix_any_case};
use crate::{Format, declaration::Start, sif};
use std::path::Path;

/// Any kind of table comes back as [`Format::EdgeList`]; the table reader tells them apart.
pub(crate) fn format(text: &str, file_name: &str) -> Result<Format> {
    let text = text.trim_start();
    let mut end = text.len().min(1 << 16);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    let head = &text[..end];
    if let Some(what) = foreign(head, file_name) {
        return Err(Problem::new(format!("this is {what}")).of_kind(ErrorKind::Unsupported));
    }
    let start = Start { text, head };
    let mut signs = Vec::new();
    for &format in Format::ALL {
        signs.extend(format.declaration().sign.map(|sign| (sign, format)));
    }
    signs.sort_by_key(|(sign, _)| sign.rank);
    if let Some(&(_, format)) = signs.iter().find(|(sign, _)| (sign.is_shown)(&start)) {
        return Ok(format);
    }
    Ok(match Format::from_path(Path::new(file_name)) {
        // Edge lists go by these extensions too.
        None | Some(Format::Pajek | Format::EdgeList | Format::Tsv) if sif::resembles(head) => {
            Format::Sif
        }
        None | Some(Format::Pajek | Format::Xlsx) => Format::EdgeList,
        Some(format) => format,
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
