//! Numbers as people read them.

/// A number in at most about eight characters: whole numbers in full, others to three or four digits.
///
/// ```
/// use netspine_presentation::number::short;
/// assert_eq!([short(78.0), short(0.74123), short(27.697), short(1.5e-23)], ["78", "0.741", "27.70", "1.5e-23"]);
/// ```
pub fn short(value: f64) -> String {
    if value.fract() == 0.0 && value.abs() < 1e8 { format!("{}", value + 0.0) } else { real(value) }
}

/// Like [`short`], but a whole number keeps its decimals, so that a column of them lines up.
pub fn real(value: f64) -> String {
    match value.abs() {
        size if !size.is_finite() => value.to_string(),
        0.0 => "0.000".to_owned(),
        size if !(1e-3..1e7).contains(&size) => format!("{value:.1e}"),
        size if size < 0.01 => format!("{value:.4}"),
        size if size < 10.0 => format!("{value:.3}"),
        size if size < 100.0 => format!("{value:.2}"),
        size if size < 1000.0 => format!("{value:.1}"),
        _ => format!("{value:.0}"),
    }
}

/// An error or deviation after a `±`, with no more decimals than [`real`] gives its value.
/// A tiny one is rounded up, since zero would say that the value is exact.
pub fn spread(value: f64, spread: f64) -> String {
    if spread < 1.0 && value.abs() >= 0.01 {
        format!("±{:.3}", spread.max(0.001))
    } else if (1.0..1e6).contains(&spread) && value.fract() == 0.0 && value.abs() >= 100.0 {
        format!("±{:.0}", spread.ceil())
    } else {
        format!("±{}", real(spread))
    }
}

/// A share as a whole percentage, which is 0% or 100% only for none or all.
///
/// ```
/// use netspine_presentation::number::percent;
/// assert_eq!([0.001, 0.384, 0.999, 1.0].map(percent), ["under 1%", "38%", "over 99%", "100%"]);
/// ```
pub fn percent(share: f64) -> String {
    match (100.0 * share).round() {
        0.0 if share > 0.0 => "under 1%".to_owned(),
        100.0 if share < 1.0 => "over 99%".to_owned(),
        rounded => format!("{rounded}%"),
    }
}

/// A count with its noun, such as `1 edge` or `2 edges`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {}", if count == 1 { noun.to_owned() } else { plural(noun) })
}

/// "ties" for "tie", "countries" for "country", and "days" for "day".
pub fn plural(noun: &str) -> String {
    match noun.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u'])) {
        Some(stem) => format!("{stem}ies"),
        None => format!("{noun}s"),
    }
}
