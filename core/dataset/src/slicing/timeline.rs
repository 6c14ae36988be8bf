//! Where the slices lie on a timeline such as Gephi's, on which they must not overlap.

use super::axis::{Axis, Interval, Scale};
use jiff::ToSpan;

#[derive(Debug)]
pub(super) enum Timeline {
    /// The slices have no times, and stand at 1, 2, 3 and so on.
    Positions,
    /// Each slice lasts from its start until it ends or the next starts.
    Keys(Scale, Vec<[f64; 2]>),
}

impl Timeline {
    pub fn of(axis: &Axis, intervals: &[Interval]) -> Self {
        let mut spans: Vec<[f64; 2]> = Vec::new();
        for interval in intervals {
            let from = if interval.from.is_finite() { interval.from } else { axis.least() };
            let to = if interval.to.is_finite() { interval.to } else { axis.greatest() + 1.0 };
            if let Some(earlier) = spans.last_mut() {
                earlier[1] = earlier[1].min(from);
            }
            spans.push([from, to]);
        }
        match spans.iter().all(|[from, to]| from < to) {
            true => Self::Keys(axis.scale, spans),
            false => Self::Positions,
        }
    }

    /// GEXF's format of time, and the first and the last moment of each of `count` slices.
    pub fn intervals(&self, count: usize) -> (&'static str, Vec<[String; 2]>) {
        let positions =
            || (1..=count).map(|position| [position as f64, position as f64 + 1.0]).collect();
        let (scale, spans): (Scale, Vec<[f64; 2]>) = match self {
            Self::Positions => (Scale::Plain, positions()),
            Self::Keys(scale, spans) => (*scale, spans.clone()),
        };
        let dates = spans.iter().map(|&[from, to]| scale.date(from).zip(scale.date(to)));
        let Some(dates) =
            dates.collect::<Option<Vec<_>>>().filter(|all| all.iter().all(|(from, to)| from < to))
        else {
            let just_before = |from: f64, to: f64| to - (to - from).min(1.0) / 1000.0;
            let span =
                |&[from, to]: &[f64; 2]| [from, just_before(from, to)].map(|it| it.to_string());
            return ("double", spans.iter().map(span).collect());
        };
        let are_days =
            dates.iter().flat_map(|&(from, to)| [from, to]).all(|it| it == it.start_of_day());
        let (format, pattern) =
            if are_days { ("date", "%Y-%m-%d") } else { ("dateTime", "%Y-%m-%dT%H:%M:%S") };
        let mut intervals = Vec::new();
        for (from, to) in dates {
            let ends = [from, to.saturating_sub(1.second())];
            intervals.push(ends.map(|time| time.strftime(pattern).to_string()));
        }
        (format, intervals)
    }
}
