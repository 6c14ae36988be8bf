//! Users' text as text in HTML and SVG.

use netspine_presentation::is_obeyed;

/// Replaces the characters that XML cannot hold even when escaped, and those that reorder text.
pub fn representable(text: &str) -> String {
    text.replace(|c: char| is_obeyed(c) || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

pub fn escape(text: &str) -> String {
    representable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
