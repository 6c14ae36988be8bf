//! The network beside its backbones, metric by metric.

use super::{Accuracy, Measurement, Metric, Study, Subgraph};
use crate::{Error, HeapBytes, Key, Result, Table, Task, Variant};
use backbone_api::{Cut, Progress};
use netspine_formats::Value;
use netspine_graph::statistics::mean_and_deviation;
use std::sync::Arc;

/// The measurements of the network or of one backbone.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Column {
    /// `network`, or the backbone's spec, with its cut if that is needed to tell it from another.
    pub name: String,
    /// The cut that was made, once it is known.
    pub cut: Option<Cut>,
    /// What users should know about the backbone.
    pub notes: Vec<String>,
    /// Those of the notes that the backbone logged itself, in any of the repeats.
    pub warnings: Vec<String>,
    /// Why there is no backbone. It costs only this column.
    pub error: Option<Error>,
    /// One for each of the comparison's metrics; `None` until it is computed.
    pub cells: Vec<Option<Measurement>>,
}

/// The network beside its backbones, as far as it is computed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// What was measured.
    pub metrics: Vec<Metric>,
    /// The network, and then each backbone.
    pub columns: Vec<Column>,
    /// How many of the repeats are in the means so far.
    pub repeats: usize,
    /// Whether nothing is pending.
    pub is_complete: bool,
}

impl HeapBytes for Column {
    fn heap_bytes(&self) -> usize {
        self.name.heap_bytes() + self.notes.heap_bytes() + self.cells.heap_bytes()
    }
}

impl HeapBytes for Comparison {
    fn heap_bytes(&self) -> usize {
        self.columns.heap_bytes()
    }
}

/// A comparison that has these has done nearly all the work of a full one.
const SLOW_METRICS: [Metric; 3] =
    [Metric::Geodesics, Metric::CorrectedConvexity, Metric::Communities];

impl Study {
    /// Whether the store on disk has seen this comparison finished, so that no preview is needed.
    #[doc(hidden)]
    pub fn was_compared(&self, variants: &[Variant]) -> bool {
        let key = self.finished_key(variants);
        if let Some(Ok(known)) = self.engine.known::<bool>(key) {
            return *known;
        }
        let is_noted =
            self.engine.store.as_ref().is_some_and(|store| store.load::<()>(key).is_some());
        self.engine.remember(key, Arc::new(is_noted), 0);
        is_noted
    }

    fn note_comparison(&self, variants: &[Variant]) {
        let has_preview = Accuracy::Rough.source_budget(self.dataset.graph()).is_some();
        if let Some(store) = self.engine.store.as_ref().filter(|_| has_preview)
            && !self.was_compared(variants)
        {
            store.keep(self.finished_key(variants), &());
            self.engine.remember(self.finished_key(variants), Arc::new(true), 0);
        }
    }

    fn finished_key(&self, variants: &[Variant]) -> Key {
        let key = Key::new("finished").with(&self.dataset.key).with(variants);
        key.with(self.sources_key()).with(self.convexity_key()).with(self.communities_key())
    }

    /// Measures the network and each backbone, averaged over the repeats of the settings.
    pub fn compare(&self, variants: &[Variant], metrics: &[Metric]) -> Comparison {
        let mut comparison = self.compare_once(variants, metrics);
        if comparison.is_complete && SLOW_METRICS.iter().all(|slow| metrics.contains(slow)) {
            self.note_comparison(variants);
        }
        if !comparison.is_complete || self.settings.repeats == 1 {
            return comparison;
        }
        match self.average_repeats(&comparison, variants) {
            Ok(average) => return average,
            Err(failure) if failure.is_failure() => {
                for column in &mut comparison.columns {
                    column.error.get_or_insert_with(|| failure.clone());
                }
            }
            Err(_) => comparison.is_complete = false,
        }
        comparison
    }

    /// The mean of the `first` repeat and of as many of the others as are done.
    fn average_repeats(&self, first: &Comparison, variants: &[Variant]) -> Result<Comparison> {
        let total = self.settings.repeats;
        let key = repeat_key(variants, &first.metrics);
        let task = |index: usize| Task::keyed(key, format!("repeat {} of {total}", index + 2));
        let compute = {
            let (variants, metrics) = (variants.to_vec(), first.metrics.clone());
            move |study: &Study, progress: Progress| {
                let comparison = study.compare_once(&variants, &metrics);
                progress.check()?;
                Ok(comparison)
            }
        };
        let others = self.repeat(1).repeats(total.saturating_sub(1), task, variants, compute)?;
        let done = 1 + others.count();
        let count = if done >= total { total.max(1) } else { milestone(done) };
        // The first repeat's failures can be tried again.
        let failures: Vec<_> = first.columns.iter().map(|column| &column.error).collect();
        let key = Key::new("average").with(self.derived_key(&task(0))).with(count).with(failures);
        if let Some(known) = self.engine.known::<Comparison>(key) {
            return known.map(Arc::unwrap_or_clone);
        }
        let mut average = first.clone();
        average.average(&[vec![Arc::new(first.clone())], others.first(count - 1)].concat());
        average.is_complete = done >= total;
        self.engine.remember(key, Arc::new(average.clone()), average.heap_bytes());
        Ok(average)
    }

    fn compare_once(&self, variants: &[Variant], metrics: &[Metric]) -> Comparison {
        let blank = |name| Column { name, cells: vec![None; metrics.len()], ..Column::default() };
        let mut columns = vec![blank("network".to_owned())];
        let mut subgraphs: Vec<Option<Subgraph>> = vec![Some(self.whole())];
        for (variant, name) in variants.iter().zip(Variant::names(variants)) {
            let mut column = blank(name);
            subgraphs.push(match self.extract(variant) {
                Ok(extraction) => {
                    column.cut = Some(extraction.cut);
                    column.notes = extraction.notes;
                    column.warnings = extraction.ranking.warnings().to_vec();
                    Some(extraction.subgraph)
                }
                Err(error) => {
                    column.error = Some(error).filter(|error| *error != Error::Pending);
                    None
                }
            });
            columns.push(column);
        }
        // On a huge network with long paths even two runs of convexity take a minute. In a first
        // look they wait, so that they do not take the cores from all the other cells.
        let may_wait = |metric: Metric| {
            self.is_sketch() && matches!(metric, Metric::Convexity | Metric::CorrectedConvexity)
        };
        let (last, first): (Vec<usize>, Vec<usize>) =
            (0..metrics.len()).partition(|&position| may_wait(metrics[position]));
        for positions in [first, last] {
            let mut is_pending = false;
            for position in positions {
                for (column, subgraph) in columns.iter_mut().zip(&subgraphs) {
                    let Some(subgraph) = subgraph else { continue };
                    match self.measure(subgraph, metrics[position]) {
                        Ok(measurement) => column.cells[position] = Some(measurement),
                        Err(Error::Pending) => is_pending = true,
                        Err(error) => column.error = Some(error),
                    }
                }
            }
            if is_pending {
                break;
            }
        }
        let is_settled = |(column, subgraph): (&Column, &Option<Subgraph>)| {
            column.error.is_some()
                || (subgraph.is_some() && column.cells.iter().all(Option::is_some))
        };
        let is_complete = columns.iter().zip(&subgraphs).all(is_settled);
        Comparison { metrics: metrics.to_vec(), columns, repeats: 1, is_complete }
    }
}

fn repeat_key(variants: &[Variant], metrics: &[Metric]) -> Key {
    let names: Vec<&str> = metrics.iter().map(|metric| metric.name()).collect();
    Key::new("comparison").with(variants).with(names)
}

/// A count rounded down to its four leading bits. Averaging anew only at such counts takes linear
/// time in all.
fn milestone(count: usize) -> usize {
    let dropped = count.ilog2().saturating_sub(3);
    count >> dropped << dropped
}

type Field = fn(Measurement) -> Option<f64>;

impl Comparison {
    /// One column's measurement of a metric, once it is computed.
    pub fn cell(&self, column: usize, metric: Metric) -> Option<Measurement> {
        self.columns.get(column)?.cells[self.metrics.iter().position(|&other| other == metric)?]
    }

    /// Why some cells show a dash although they have a value, if any does.
    pub fn hidden_values_note(&self) -> Option<&'static str> {
        let mut cells = self.columns.iter().flat_map(|column| &column.cells).flatten();
        let note = "NMI and NVI are left out where most nodes have no edge left, since they would take that for agreement.";
        cells.any(|cell| cell.is_misleading).then_some(note)
    }

    /// The backbones' columns whose value is nearest to the network's. Empty while any is pending,
    /// if all tie, and for measures of size, in which the largest backbone is always closest.
    #[deprecated(note = "it favours whichever backbone removed least; use `peers` and `winners`")]
    pub fn closest(&self, metric: Metric) -> Vec<usize> {
        if matches!(metric, Metric::Edges | Metric::EdgeFraction | Metric::WeightFraction) {
            return Vec::new();
        }
        let gaps = || -> Option<Vec<(usize, f64)>> {
            let original = self.cell(0, metric)?.value?;
            let mut gaps = Vec::new();
            for column in
                (1..self.columns.len()).filter(|&column| self.columns[column].error.is_none())
            {
                gaps.extend(
                    self.cell(column, metric)?
                        .value
                        .map(|value| (column, (value - original).abs())),
                );
            }
            Some(gaps)
        };
        let gaps = gaps().unwrap_or_default();
        let least = gaps.iter().map(|&(_, gap)| gap).fold(f64::INFINITY, f64::min);
        let closest: Vec<usize> = gaps
            .iter()
            .filter(|&&(_, gap)| gap <= least + 1e-12)
            .map(|&(column, _)| column)
            .collect();
        if closest.len() == gaps.len() { Vec::new() } else { closest }
    }

    /// A row for each column at full precision, with the errors and deviations that there are.
    pub fn table(&self) -> Table {
        let fields: [(&str, Field); 3] = [
            ("", |cell| cell.value),
            ("_std_error", |cell| cell.std_error),
            ("_std_deviation", |cell| cell.std_deviation),
        ];
        let mut table = Table::new(["name", "cut"]);
        let heading = |column: &Column| {
            vec![
                Table::text(&column.name),
                column.cut.as_ref().map(|cut| Value::Text(cut.to_string())),
            ]
        };
        table.rows = self.columns.iter().map(heading).collect();
        // Scripts may go by position, so a later metric comes after the spreads of the first ones.
        let first_added = self.metrics.iter().position(|&metric| metric == Metric::Ami);
        let first_added = first_added.filter(|&at| at + 1 == self.metrics.len());
        let first_added = first_added.unwrap_or(self.metrics.len());
        for positions in [0..first_added, first_added..self.metrics.len()] {
            for (suffix, field) in fields {
                for position in positions.clone() {
                    self.add_column(&mut table, position, suffix, field);
                }
            }
        }
        table
    }

    /// Adds a metric's values, or under a `suffix` a spread of them, if any is above zero.
    fn add_column(&self, table: &mut Table, position: usize, suffix: &str, field: Field) {
        let metric = self.metrics[position];
        let values: Vec<_> =
            self.columns.iter().map(|column| column.cells[position].and_then(field)).collect();
        if !suffix.is_empty() && values.iter().flatten().all(|&spread| spread <= 0.0) {
            return;
        }
        table.columns.push(format!("{metric}{suffix}"));
        let typed =
            |value| if suffix.is_empty() { metric.typed(value) } else { Value::Float(value) };
        for (row, value) in table.rows.iter_mut().zip(values) {
            row.push(value.map(typed));
        }
    }

    /// A row for each column as a paper prints it: symbols as headings, and rounded values with
    /// their spread.
    pub fn rounded_table(&self) -> Table {
        let mut table = Table::new(
            std::iter::once("backbone").chain(self.metrics.iter().map(|metric| metric.symbol())),
        );
        for column in &self.columns {
            let cells = column.cells.iter().zip(&self.metrics).map(|(cell, &metric)| {
                let cell = cell.filter(|cell| cell.value.is_some())?;
                Some(Value::Text(cell.text_with_spread(metric)))
            });
            table.rows.push(std::iter::once(Table::text(&column.name)).chain(cells).collect());
        }
        table
    }

    fn average(&mut self, samples: &[Arc<Comparison>]) {
        /// Each repeat may word a warning a little differently.
        const MOST_WARNINGS: usize = 20;
        self.repeats = samples.len();
        for (at, column) in self.columns.iter_mut().enumerate() {
            column.error = samples.iter().find_map(|sample| sample.columns[at].error.clone());
            for note in samples.iter().flat_map(|sample| &sample.columns[at].warnings) {
                if column.warnings.len() < MOST_WARNINGS && !column.warnings.contains(note) {
                    column.warnings.push(note.clone());
                    column.notes.push(note.clone());
                }
            }
            for (position, cell) in column.cells.iter_mut().enumerate() {
                let cells: Option<Vec<_>> =
                    samples.iter().map(|sample| sample.columns[at].cells[position]).collect();
                *cell = cells.map(|cells| Measurement::mean(&cells));
            }
        }
    }
}

impl Measurement {
    /// The mean of those that are defined.
    pub(crate) fn mean(repeats: &[Self]) -> Self {
        let values: Vec<f64> = repeats.iter().filter_map(|repeat| repeat.value).collect();
        let Some((mean, deviation)) = mean_and_deviation(&values) else { return Self::default() };
        // Summing equal values can round them, which would show a spread where there is none.
        let (mean, deviation) = if values.iter().all(|&value| value == values[0]) {
            (values[0], 0.0)
        } else {
            (mean, deviation)
        };
        let variances =
            repeats.iter().filter_map(|repeat| repeat.std_error).map(|error| error * error);
        let variance = variances.reduce(|sum, variance| sum + variance);
        Self {
            value: Some(mean),
            std_error: variance.map(|variance| variance.sqrt() / values.len() as f64),
            is_sampled: repeats.iter().any(|repeat| repeat.is_sampled),
            is_misleading: repeats.iter().any(|repeat| repeat.is_misleading),
            std_deviation: (repeats.len() > 1).then_some(deviation),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Engine, Input, Settings};

    #[test]
    fn a_failed_repeat_ends_the_comparison_with_its_error() {
        let engine = Engine::blocking();
        let dataset = engine.dataset(&Input::new("sample:karate"), 0).unwrap();
        let settings = Settings { repeats: 4, ..Settings::default() };
        let study = Study::new(engine, dataset, Arc::default(), settings);
        let task = Task::keyed(repeat_key(&[], &[Metric::Edges]), "repeat 3");
        let failure = study.repeat(2).derive::<Comparison>(task, |_, _| panic!("on purpose"));
        let comparison = study.compare(&[], &[Metric::Edges]);
        assert!(comparison.is_complete);
        assert_eq!(comparison.columns[0].error, Some(failure.unwrap_err()));
    }
}
