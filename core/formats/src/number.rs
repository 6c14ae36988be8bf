//! Numbers as people and programs write them.

use std::fmt;

/// Parses a number with this decimal mark, and perhaps with its thousands grouped.
pub(crate) fn parse(text: &str, decimal: char) -> Option<f64> {
    if (decimal == '.' || !text.contains('.'))
        && let Ok(number) = text.parse()
    {
        return Some(number);
    }
    let text = text.replace('\u{2212}', "-");
    let (whole, fraction) = text.split_once(decimal).unwrap_or((&text, ""));
    if is_grouped(whole) {
        format!("{}.{fraction}", whole.replace(GROUP_MARKS, "")).parse().ok()
    } else if decimal == ',' && text.contains('.') {
        None
    } else {
        text.replacen(decimal, ".", 1).parse().ok()
    }
}

const GROUP_MARKS: [char; 7] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// Whether this could be a whole number with grouped thousands, such as `1,234`.
pub(crate) fn is_grouped(text: &str) -> bool {
    let text = text.strip_prefix(['-', '+']).unwrap_or(text);
    let Some((first, rest)) = text.split_once(GROUP_MARKS) else { return false };
    is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && rest.split(GROUP_MARKS).all(|group| group.len() == 3 && is_digits(group))
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether this is a number in digits, with either decimal mark. `Nan` and `Infinity` are names.
pub(crate) fn is_number(text: &str) -> bool {
    text.ends_with(|last: char| last.is_ascii_digit() || last == '.')
        && parse(text, '.').or_else(|| parse(text, ',')).is_some()
}

/// Whether this is a usual way to say that a number is missing.
pub(crate) fn is_missing(text: &str) -> bool {
    let words = ["", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", "?"];
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Like [`is_missing`], but also for the marks that statistical offices write, as for a withheld value.
pub(crate) fn is_gap(text: &str) -> bool {
    is_missing(text) || matches!(text, ":" | "." | ".." | "..." | "*")
}

/// Whether this is a usual way to say that a number is missing or not finite.
pub(crate) fn is_placeholder(text: &str) -> bool {
    is_missing(text)
        || ["inf", "-inf", "infinity"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Displays a weight in the fewest digits that read back exactly.
pub(crate) struct Shortest(pub f64);

impl fmt::Display for Shortest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // GML and others hold integers in 32 bits.
        if self.0 == f64::from(self.0 as i32) {
            write!(f, "{}", self.0 as i32)
        } else {
            write!(f, "{:?}", self.0)
        }
    }
}
