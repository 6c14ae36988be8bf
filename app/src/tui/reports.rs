//! Reads the terminal's answers, which arrive among the keys.

use super::vocabulary::Report;

/// The report in what follows an escape byte, if it is one that the workbench asks for.
pub fn parse(tail: &[u8]) -> Option<Report> {
    let text = str::from_utf8(tail).ok()?;
    let numbers = |start: &str, end: char| -> Option<Vec<u16>> {
        let parameters = text.strip_prefix(start)?.strip_suffix(end)?.split(';');
        Some(parameters.filter_map(|number| number.parse().ok()).collect())
    };
    if let Some(attributes) = numbers("[?", 'c') {
        // The first number is the terminal's class, and the others are its features.
        return Some(Report::Attributes { has_sixel: attributes.get(1..)?.contains(&4) });
    }
    if let Some(&[height, width]) = numbers("[6;", 't').as_deref() {
        return Some(Report::CellSize([width, height]));
    }
    numbers("[?1;0;", 'S')?.first().map(|&count| Report::Colours(count))
}
