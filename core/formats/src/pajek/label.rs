//! Finds where a vertex's label ends when it has spaces but no quotes.

use crate::number::is_number;

pub(super) const SHAPES: [&str; 9] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

/// Pajek's parameters of a vertex that take a number, and those that take a word.
const NUMERIC_PARAMETERS: [&str; 12] =
    ["s_size", "x_fact", "y_fact", "size", "phi", "r", "q", "bw", "la", "lr", "lphi", "fos"];
const WORD_PARAMETERS: [&str; 6] = ["ic", "bc", "lc", "sh", "font", "url"];

/// How many of the words after a vertex's number are its label.
pub(super) fn word_count(words: &[&str]) -> usize {
    match words.first() {
        None => 0,
        Some(first) if first.starts_with('"') => 1,
        Some(_) => (1..words.len()).find(|&at| starts_data(&words[at..])).unwrap_or(words.len()),
    }
}

/// Keywords count only in lower case, so that `Jared Diamond` is a name.
fn starts_data(words: &[&str]) -> bool {
    let word = words[0];
    let value = words.get(1);
    is_number(word)
        || word == "NA"
        || word.starts_with(['"', '['])
        || SHAPES.contains(&word)
        || (NUMERIC_PARAMETERS.contains(&word) && value.is_some_and(|value| is_number(value)))
        || (WORD_PARAMETERS.contains(&word) && value.is_some())
}
