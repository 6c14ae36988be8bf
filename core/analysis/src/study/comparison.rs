//! The network beside its backbones, metric by metric.

use super::effort::{CommunitySearch, ConvexityRuns, SourceSample};
use super::quick::{self, Subject};
use super::repeats::Repeats;
use super::{Accuracy, Measurement, Metric, Study, StudyInputs};
use crate::Table;
use backbone_api::Cut;
use netspine_choices::Variant;
use netspine_dataset::Structure;
use netspine_formats::Value;
use netspine_graph::statistics::mean_and_deviation;
use netspine_jobs::{HeapBytes, Question, Storage, Task, Unkeyed, Work};
use netspine_messages::{Code, Diagnostic, Error, Result};
use std::{ops::Range, sync::Arc};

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
    /// The notes as data, with their codes and remedies.
    pub diagnostics: Vec<Diagnostic>,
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

/// Whether a comparison was ever finished. It is `false` until it is revised.
#[derive(Hash)]
struct WasCompared {
    network: Structure,
    variants: Vec<Variant>,
    effort: (SourceSample, ConvexityRuns, CommunitySearch),
}

impl Question for WasCompared {
    type Answer = bool;
    const STORAGE: Storage<bool> = Storage::DISK;

    fn task(&self) -> Task {
        Task::called("looking in the cache").immediate()
    }

    fn compute(self, _: &Work) -> Result<bool> {
        Ok(false)
    }
}

/// The comparison of one seed.
#[derive(Hash)]
struct Repeat {
    study: StudyInputs,
    variants: Vec<Variant>,
    metrics: Vec<Metric>,
    label: Unkeyed<String>,
}

impl Question for Repeat {
    type Answer = Comparison;

    fn task(&self) -> Task {
        self.study.task(&self.label.0)
    }

    fn compute(self, work: &Work) -> Result<Comparison> {
        let comparison = self.study.open(work).compare_once(&self.variants, &self.metrics);
        work.progress().check()?;
        Ok(comparison)
    }
}

/// The mean of the first `count` repeats.
#[derive(Hash)]
struct Average {
    study: StudyInputs,
    variants: Vec<Variant>,
    metrics: Vec<Metric>,
    count: usize,
    /// Those of the first repeat, which can be tried again.
    failures: Vec<Option<Error>>,
    /// The first repeat and the others, which follow from the fields above.
    repeats: Unkeyed<(Comparison, Arc<Repeats<Comparison>>)>,
}

impl Question for Average {
    type Answer = Comparison;

    fn task(&self) -> Task {
        Task::called("averaging").immediate()
    }

    fn compute(self, _: &Work) -> Result<Comparison> {
        let (first, others) = self.repeats.0;
        let mut average = first.clone();
        average.average(&[vec![Arc::new(first)], others.first(self.count - 1)].concat());
        Ok(average)
    }
}

impl Study {
    /// Whether the store on disk has seen this comparison finished, so that no preview is needed.
    #[doc(hidden)]
    pub fn was_compared(&self, variants: &[Variant]) -> bool {
        self.ask(self.marker_of(variants)).is_ok_and(|was_compared| *was_compared)
    }

    fn note_comparison(&self, variants: &[Variant]) {
        let has_preview = Accuracy::Quick.source_budget(self.dataset.graph()).is_some();
        if has_preview && self.engine.has_store() && !self.was_compared(variants) {
            self.engine.revise(&self.marker_of(variants), Arc::new(true));
        }
    }

    fn marker_of(&self, variants: &[Variant]) -> WasCompared {
        WasCompared {
            network: self.structure(),
            variants: variants.to_vec(),
            effort: (self.source_sample(), self.convexity_measurement(), self.community_search()),
        }
    }

    /// Measures the network and each backbone, averaged over the repeats of the settings.
    pub fn compare(&self, variants: &[Variant], metrics: &[Metric]) -> Comparison {
        let mut comparison = self.compare_once(variants, metrics);
        let has = |&slow: &Metric| metrics.contains(&self.suited_metric(slow));
        if comparison.is_complete && SLOW_METRICS.iter().all(has) {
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
        let repeat = |index: usize, study| Repeat {
            study,
            variants: variants.to_vec(),
            metrics: first.metrics.clone(),
            label: Unkeyed(format!("repeat {} of {total}", index + 2)),
        };
        let others = self.repeat(1).repeats(total.saturating_sub(1), variants, repeat)?;
        let done = 1 + others.count();
        let average = self.ask(Average {
            study: self.inputs(),
            variants: variants.to_vec(),
            metrics: first.metrics.clone(),
            count: if done >= total { total.max(1) } else { milestone(done) },
            failures: first.columns.iter().map(|column| column.error.clone()).collect(),
            repeats: Unkeyed((first.clone(), others)),
        })?;
        Ok(Comparison { is_complete: done >= total, ..Arc::unwrap_or_clone(average) })
    }

    fn compare_once(&self, variants: &[Variant], metrics: &[Metric]) -> Comparison {
        let blank = |name| Column { name, cells: vec![None; metrics.len()], ..Column::default() };
        let mut columns = vec![blank("network".to_owned())];
        let mut subjects = vec![Some(Subject::certain(self.whole()))];
        for (variant, name) in variants.iter().zip(Variant::names(variants)) {
            let mut column = blank(name);
            let subject = self.extract(variant).and_then(|extraction| {
                let subject = self.subject(variant, &extraction);
                column.diagnostics = match self.is_quick() {
                    true => quick::diagnostics(&extraction),
                    false => extraction.diagnostics,
                };
                column.cut = Some(extraction.cut);
                column.notes = Diagnostic::lines(&column.diagnostics);
                column.warnings = extraction.ranking.warnings().to_vec();
                subject
            });
            column.error =
                subject.as_ref().err().filter(|&error| *error != Error::Pending).cloned();
            subjects.push(subject.ok());
            columns.push(column);
        }
        for (position, &metric) in metrics.iter().enumerate() {
            for (column, subject) in columns.iter_mut().zip(&subjects) {
                let Some(subject) = subject else { continue };
                match self.measure_subject(subject, metric) {
                    Ok(measurement) => column.cells[position] = Some(measurement),
                    Err(Error::Pending) => {}
                    Err(error) => column.error = Some(error),
                }
            }
        }
        let is_settled = |(column, subject): (&Column, &Option<Subject>)| {
            column.error.is_some()
                || (subject.is_some() && column.cells.iter().all(Option::is_some))
        };
        let is_complete = columns.iter().zip(&subjects).all(is_settled);
        Comparison { metrics: metrics.to_vec(), columns, repeats: 1, is_complete }
    }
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
        for positions in self.metrics_by_release() {
            for (suffix, field) in fields {
                for position in positions.clone() {
                    self.add_column(&mut table, position, suffix, field);
                }
            }
        }
        table
    }

    /// The positions of the first metrics, and of each that a later release put at the end. Scripts
    /// may go by position, so such a metric comes after the spreads of the earlier ones.
    fn metrics_by_release(&self) -> Vec<Range<usize>> {
        let mut groups = Vec::new();
        let mut end = self.metrics.len();
        for added in [Metric::ComponentConvexity, Metric::Ami] {
            if self.metrics[..end].last() == Some(&added) {
                groups.push(end - 1..end);
                end -= 1;
            }
        }
        groups.push(0..end);
        groups.reverse();
        groups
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
                    column.diagnostics.push(Diagnostic::new(Code::PluginOutput, note));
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
    use crate::Settings;
    use netspine_dataset::{Input, ReadDataset};
    use netspine_jobs::{Engine, Key};

    #[test]
    fn a_failed_repeat_ends_the_comparison_with_its_error() {
        let engine = Engine::blocking();
        let dataset = engine.ask(ReadDataset { input: Input::new("sample:karate"), revision: 0 });
        let settings = Settings { repeats: 4, ..Settings::default() };
        let study = Study::new(engine.clone(), dataset.unwrap(), Arc::default(), settings);
        let third = Repeat {
            study: study.repeat(2).inputs(),
            variants: Vec::new(),
            metrics: vec![Metric::Edges],
            label: Unkeyed(String::new()),
        };
        let task = Task::keyed(Key::of(&third), "repeat 3");
        let failure = engine.answer_with::<Comparison>(task, |_| 0, |_| panic!("on purpose"));
        let comparison = study.compare(&[], &[Metric::Edges]);
        assert!(comparison.is_complete);
        assert_eq!(comparison.columns[0].error, Some(failure.unwrap_err()));
    }
}
