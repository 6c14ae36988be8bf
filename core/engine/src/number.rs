//! Numbers as people read them.

// These forward instead of re-exporting, since semver checks cannot follow an item into another crate.

use netspine_presentation::number;

/// A number in at most about eight characters: whole numbers in full, others to three or four digits.
pub fn short(value: f64) -> String {
    number::short(value)
}

/// Like [`short`], but a whole number keeps its decimals, so that a column of them lines up.
pub fn real(value: f64) -> String {
    number::real(value)
}

/// A count with its noun, such as `1 edge` or `2 edges`.
pub fn counted(count: usize, noun: &str) -> String {
    number::counted(count, noun)
}

/// A share as a whole percentage, which is 0% or 100% only for none or all.
pub fn percent(share: f64) -> String {
    number::percent(share)
}
