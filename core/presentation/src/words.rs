//! Pieces of sentences.

/// The items as English lists them.
///
/// ```
/// use netspine_presentation::words::listed;
/// assert_eq!(listed(["a", "b", "c"].map(String::from)), "a, b and c");
/// ```
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
