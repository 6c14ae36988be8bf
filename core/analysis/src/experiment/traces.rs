//! Curves observed in each repeat, and their means.

use super::{Observed, Subject};
use crate::{Measurement, Table, figure::Axis, figure::Chart, figure::Figure, figure::Series};
use netspine_formats::Value;
use std::sync::Arc;

/// A curve, as measurements at increasing x.
pub(super) type Trace = Vec<(f64, Measurement)>;

/// The mean of each repeat's curve number `which`. A repeat that lacks a point counts as `missing`.
/// The standard errors include the spread between repeats.
pub(super) fn mean(repeats: &[Arc<Vec<Trace>>], which: usize, missing: Option<f64>) -> Trace {
    let mut places: Vec<f64> =
        repeats.iter().flat_map(|traces| &traces[which]).map(|&(x, _)| x).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let mean_at = |x: f64| {
        let at = |trace: &Trace| {
            let found = trace.binary_search_by(|(other, _)| other.total_cmp(&x));
            found.map_or(Measurement::exact(missing), |position| trace[position].1)
        };
        let samples: Vec<_> = repeats.iter().map(|traces| at(&traces[which])).collect();
        let mut mean = Measurement::mean(&samples);
        let defined = samples.iter().filter(|sample| sample.value.is_some()).count() as f64;
        // A few repeats can agree by chance, so the error is never less than that of their sampling.
        let between_repeats = mean.std_deviation.map(|deviation| deviation / defined.sqrt());
        mean.std_error = between_repeats.into_iter().chain(mean.std_error).reduce(f64::max);
        (x, mean)
    };
    places.into_iter().map(mean_at).collect()
}

/// A curve's points, with error bars of one standard error.
pub(super) fn points(trace: &Trace) -> Vec<[f64; 3]> {
    trace.iter().filter_map(|&(x, y)| Some([x, y.value?, y.std_error.unwrap_or(0.0)])).collect()
}

/// One line for each subject's curve number `which`.
pub(super) fn lines(observed: &Observed<Vec<Trace>>, which: usize) -> Vec<Series> {
    let line = |(subject, repeats): &(Subject, Vec<_>)| {
        Series::line(&subject.name, subject.owner, points(&mean(repeats, which, None)))
    };
    observed.iter().map(line).collect()
}

/// A row for each subject and x, with a value and its error for each of the named curves.
pub(super) fn table(observed: &Observed<Vec<Trace>>, x: &str, curves: &[&str]) -> Table {
    let mut table = Table::new(["name", x]);
    table.columns.extend(
        curves.iter().flat_map(|curve| [(*curve).to_owned(), format!("{curve}_std_error")]),
    );
    for (subject, repeats) in observed {
        let means: Vec<Trace> = (0..curves.len()).map(|which| mean(repeats, which, None)).collect();
        for (position, &(x, _)) in means[0].iter().enumerate() {
            let cells = means.iter().flat_map(|mean| cells(mean[position].1));
            table.rows.push(
                [Table::text(&subject.name), Some(Value::Float(x))]
                    .into_iter()
                    .chain(cells)
                    .collect(),
            );
        }
    }
    table
}

pub(super) fn cells(measurement: Measurement) -> [Option<Value>; 2] {
    [measurement.value, measurement.std_error].map(|number| number.map(Value::Float))
}

pub(super) fn chart(name: &str, title: &str, [x, y]: [Axis; 2], series: Vec<Series>) -> Figure {
    Figure::of_chart(name, title, Chart::new(x, y, series))
}

/// Every one of the first points and then ever fewer, so that a long curve stays cheap to draw.
pub(super) fn thinned(points: Vec<[f64; 3]>) -> Vec<[f64; 3]> {
    let (last, mut next) = (points.len().saturating_sub(1), 0);
    let is_kept = |position: usize| {
        let is_due = position >= next || position == last;
        if is_due {
            next = position + 1 + position.min(last - position) / 50;
        }
        is_due
    };
    (0..points.len())
        .map(is_kept)
        .zip(points)
        .filter_map(|(kept, point)| kept.then_some(point))
        .collect()
}
