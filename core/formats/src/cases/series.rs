//! Makes the items' series ready to be correlated.

use super::{Cases, Cells};
use crate::error::{ErrorKind, Problem, Result, counted, listed, quoted};
use crate::notes::Notes;
use crate::selection::kept;
use crate::{Similarity, Transform};
use netspine_correlation::Columns;
use netspine_messages::flag::{IGNORE, MIN_COUNT, MISSING, SIMILARITY, TRANSFORM};
use netspine_messages::{Code, text};

/// Any two points lie on a line.
pub(super) const FEWEST_VALUES: usize = 3;

/// The series of the items marked in `is_node`. One that cannot be correlated loses its mark.
pub(super) fn prepare(
    cases: &Cases,
    is_node: &mut [bool],
    notes: &mut Notes,
    treatment: &mut Vec<String>,
) -> Result<Columns> {
    let lost_rows = usize::from(cases.options.transform.is_some());
    if cases.count() < FEWEST_VALUES + lost_rows {
        let (needed, found) = (cases.counted(FEWEST_VALUES + lost_rows), cases.count());
        let fault = format!("a correlation needs {needed}, and there are only {found}");
        return Err(Problem::new(fault).of_kind(ErrorKind::TooSmall));
    }
    let mut series = Columns::new(cases.count(), cases.cells.series(is_node));
    match cases.options.transform {
        Some(transform) => series = transformed(cases, &series, is_node, transform)?,
        None => warn_of_drift(cases, &series, notes),
    }
    series = without_constants(cases, series, is_node, notes)?;
    if !series.has_gaps() {
        return Ok(series);
    }

    let names: Vec<&String> = cases.marked(is_node).collect();
    let gaps: Vec<usize> =
        series.iter().map(|one| one.iter().filter(|value| value.is_nan()).count()).collect();
    let mut gappy: Vec<usize> = (0..gaps.len()).filter(|&at| gaps[at] > 0).collect();
    gappy.sort_by_key(|&at| std::cmp::Reverse(gaps[at]));
    let (worst, most_gaps) = (names[gappy[0]], gaps[gappy[0]]);
    let gappy = listed(gappy.iter().map(|&at| names[at]));
    let record = cases.record_noun();
    let is_wide = matches!(cases.cells, Cells::Wide { .. });
    if cases.similarity() != Similarity::Partial && !(is_wide && cases.options.missing.is_some()) {
        let mut note = text!(
            "gaps in {gappy} ({} lacks {most_gaps} of {}), so each pair uses the {record}s that both have",
            quoted(worst),
            series.rows(),
        );
        if is_wide {
            let remedy = MISSING.to("skip").saying(format!("use only the {record}s without a gap"));
            note.push(text!(" ({} uses only those without a gap)", remedy));
        }
        if 10 * most_gaps > series.rows() {
            // Series that cover a calm and a stormy period give correlations of different sizes.
            note.push("; correlations over such different sets of rows may not be comparable");
            notes.warn(Code::DoubtfulWeights, note);
        } else {
            notes.change(note);
        }
        treatment.push(format!("Each pair used the {record}s in which both have a value."));
        return Ok(series);
    }
    let Some(complete) = series.complete_rows().filter(|rows| rows.rows() >= FEWEST_VALUES) else {
        let advice = text!("leave out the emptiest with {} or {}", IGNORE.to(worst), MIN_COUNT);
        let fault = format!("fewer than {FEWEST_VALUES} {record}s are without a gap");
        let message = text!("{fault}, with gaps in {gappy}; {}", advice);
        return Err(Problem::new(message).of_kind(ErrorKind::TooSmall));
    };
    let used = format!("{} of {} without a gap", complete.rows(), cases.counted(series.rows()));
    match 2 * complete.rows() < series.rows() {
        true => {
            notes.warn(Code::SkippedData, format!("used only the {used}; the gaps are in {gappy}"))
        }
        false => notes.change(format!("used the {used}; the gaps are in {gappy}")),
    }
    treatment.push(format!("Only the {used} were used."));
    without_constants(cases, complete, is_node, notes)
}

fn transformed(
    cases: &Cases,
    series: &Columns,
    is_node: &[bool],
    transform: Transform,
) -> Result<Columns> {
    let mut changes = Vec::with_capacity(series.count() * (series.rows() - 1));
    for (values, name) in series.iter().zip(cases.marked(is_node)) {
        if transform == Transform::Differences {
            changes.extend(values.windows(2).map(|pair| pair[1] - pair[0]));
        } else if let Some(value) = values.iter().find(|&&value| value <= 0.0) {
            let message = text!(
                "{} has the value {value}, which has no logarithm; use {}, leave it out with {}, \
                 or leave out {} if these are returns already",
                quoted(name),
                TRANSFORM.to("differences"),
                IGNORE.to(name),
                TRANSFORM.off(),
            );
            return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
        } else {
            changes.extend(values.windows(2).map(|pair| (pair[1] / pair[0]).ln()));
        }
    }
    if changes.iter().any(|change| change.is_infinite()) {
        return Err(Problem::new(
            "a series changes by more than a number can hold; check its values",
        ));
    }
    Ok(Columns::new(series.rows() - 1, changes))
}

pub(super) fn without_constants(
    cases: &Cases,
    series: Columns,
    is_node: &mut [bool],
    notes: &mut Notes,
) -> Result<Columns> {
    let (mut constant, mut empty, mut varies) = (Vec::new(), Vec::new(), Vec::new());
    for (values, name) in series.iter().zip(cases.marked(is_node)) {
        let known = || values.iter().copied().filter(|value| !value.is_nan());
        let first = known().next();
        let is_empty = known().nth(FEWEST_VALUES - 1).is_none();
        let is_constant = !is_empty && known().all(|value| Some(value) == first);
        empty.extend(is_empty.then_some(name));
        constant.extend(is_constant.then_some(name));
        varies.push(!is_empty && !is_constant);
    }
    if varies.iter().filter(|&&varies| varies).count() < 2 {
        let items = counted(varies.len(), cases.item_noun());
        let advice = text!("check the columns with inspect, or count with {}", SIMILARITY.off());
        let message = text!("fewer than two of the {items} vary; {}", advice);
        return Err(Problem::new(message).of_kind(ErrorKind::TooSmall));
    }
    for (names, fault) in [(constant, "constant"), (empty, "empty, or nearly so")] {
        if !names.is_empty() {
            let (verb, names) =
                (if names.len() == 1 { "it is" } else { "they are" }, listed(names));
            notes.warn(Code::SkippedData, format!("left out {names}, since {verb} {fault}"));
        }
    }
    if !varies.contains(&false) {
        return Ok(series);
    }
    let values = kept(&series.iter().collect::<Vec<_>>(), &varies).concat();
    for (is_node, varies) in is_node.iter_mut().filter(|is_node| **is_node).zip(varies) {
        *is_node = varies;
    }
    Ok(Columns::new(series.rows(), values))
}

/// Series that wander, as prices do, are strongly correlated by chance (Yule 1926). Their steps
/// are then small beside their spread.
fn warn_of_drift(cases: &Cases, series: &Columns, notes: &mut Notes) {
    /// That of a series whose neighbouring values have a correlation of 0.95.
    const SMALL_STEPS: f64 = 0.1;
    let drifts = |values: &&[f64]| {
        let known: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
        let mean = known.iter().sum::<f64>() / known.len() as f64;
        let spread: f64 = known.iter().map(|value| (value - mean).powi(2)).sum();
        let steps: f64 = known.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum();
        steps < SMALL_STEPS * spread
    };
    let drifting = series.iter().filter(drifts).count();
    if 2 * drifting > series.count() {
        let items = counted(series.count(), cases.item_noun());
        notes.warn(
            Code::DoubtfulWeights,
            text!(
                "{drifting} of the {items} drift, as prices do, so their correlations mostly show \
                 trends; {} or {} correlates their changes",
                TRANSFORM.to("log-returns"),
                TRANSFORM.to("differences"),
            ),
        );
    }
}

/// The correlation of a series with its own next row. Gaps are passed over.
pub(super) fn autocorrelation(values: &[f64]) -> f64 {
    let known: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
    let mean = known.iter().sum::<f64>() / known.len() as f64;
    let spread: f64 = known.iter().map(|value| (value - mean).powi(2)).sum();
    known.windows(2).map(|pair| (pair[0] - mean) * (pair[1] - mean)).sum::<f64>() / spread
}
