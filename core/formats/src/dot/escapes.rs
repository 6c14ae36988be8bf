//! What backslashes mean in DOT. They are part of an id, and stand for something only when text is drawn.

use crate::limits::MAX_LINE_BYTES;
use crate::text::unescape;
use std::borrow::Cow;

/// The attributes whose text Graphviz draws, after expanding escapes and character references.
pub(super) const LABEL_KEYS: [&str; 4] = ["label", "xlabel", "headlabel", "taillabel"];

/// The node or edge that a label belongs to.
#[derive(Clone, Copy)]
pub(super) enum Owner<'a> {
    Node(&'a str),
    Edge { tail: &'a str, operator: &'a str, head: &'a str },
}

pub(super) fn with_single_backslashes(text: &str) -> Cow<'_, str> {
    if text.contains("\\\\") { text.replace("\\\\", "\\").into() } else { text.into() }
}

/// A label as it is drawn, or `None` if it grows beyond the limit on a line.
///
/// A node's label may become its name, so its lines are joined by spaces.
pub(super) fn drawn_label(label: &str, owner: Owner, graph: &str) -> Option<String> {
    let mut drawn = String::new();
    let mut letters = label.chars();
    while let Some(letter) = letters.next() {
        if letter != '\\' {
            drawn.push(letter);
            continue;
        }
        match (letters.next(), owner) {
            (Some('G'), _) => drawn += &with_single_backslashes(graph),
            (Some('N'), Owner::Node(id))
            | (Some('T'), Owner::Edge { tail: id, .. })
            | (Some('H'), Owner::Edge { head: id, .. }) => drawn += &with_single_backslashes(id),
            (Some('E'), Owner::Edge { tail, operator, head }) => {
                drawn += &with_single_backslashes(&[tail, operator, head].concat());
            }
            // These end a line, so the last one starts no other.
            (Some('n' | 'l' | 'r'), _) if letters.as_str().is_empty() => {}
            (Some('n' | 'l' | 'r'), Owner::Node(_)) => drawn.push(' '),
            (Some('n' | 'l' | 'r'), Owner::Edge { .. }) => drawn.push('\n'),
            (Some('\\') | None, _) => drawn.push('\\'),
            (Some(other), _) => drawn.extend(['\\', other]),
        }
        if drawn.len() > label.len() + MAX_LINE_BYTES {
            return None;
        }
    }
    Some(unescape(&drawn).into_owned())
}
