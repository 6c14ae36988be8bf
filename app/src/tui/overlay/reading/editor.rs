//! The choices in the reading window, and what keys do to them.

use super::choices::{CHOICES, Choice, Facts};
use super::neighbours::Neighbours;
use crate::options::remedies;
use crate::readings;
use crate::tui::vocabulary::{cycled, remedies_of, stepped};
use netspine_engine::messages::{Diagnostic, Level, Remedy, flag};
use netspine_engine::number::short;
use netspine_engine::{Dataset, Engine, Error, Input, Result, Workspace};
use netspine_formats::{Preview, Role};
use std::sync::Arc;

pub struct Reading {
    pub workspace: Workspace,
    /// Which reading of the files is wanted.
    pub revision: u64,
    /// The last that was known, which stays in view while the next is made.
    pub(super) preview: Arc<Preview>,
    /// The last network that could be read, whose attributes are offered.
    last_dataset: Option<Arc<Dataset>>,
    pub(super) outcome: Result<Arc<Dataset>>,
    /// The heaviest ties of the last network, in words.
    pub(super) heaviest: Option<String>,
    neighbours: Neighbours,
    /// The selected choice, by its place in the table; `None` for the row of roles.
    pub(super) selected: Option<usize>,
    pub(super) column: usize,
    /// The workspace before each remedy that was applied here.
    before_remedies: Vec<Workspace>,
    /// Whether the cursor has yet to be put where the first result calls for it.
    is_fresh: bool,
}

impl Reading {
    pub fn new(workspace: Workspace, revision: u64) -> Self {
        Self {
            neighbours: Neighbours::of(&workspace.input.file),
            workspace,
            revision,
            preview: Arc::default(),
            last_dataset: None,
            outcome: Err(Error::Pending),
            heaviest: None,
            selected: None,
            column: 0,
            before_remedies: Vec::new(),
            is_fresh: true,
        }
    }

    /// Whether a choice here could mend a file that was refused with this error.
    pub fn may_mend(error: &Error, preview: &Preview) -> bool {
        let complaint = [error.diagnostic()];
        // The labels are not chosen here, so the error would stay whatever is changed.
        if complaint[0].text().flags().any(|name| name == flag::LABELS.0) {
            return false;
        }
        !preview.columns.is_empty() || CHOICES.iter().any(|choice| choice.is_named_in(&complaint))
    }

    /// Asks the engine what the present choices give.
    pub fn refresh(&mut self, engine: &Engine) {
        let preview = engine.preview(&self.workspace.first_input(), self.revision);
        self.outcome = readings::dataset_of(engine, &self.workspace, self.revision);
        if let Ok(dataset) = &self.outcome
            && !self.last_dataset.as_ref().is_some_and(|last| Arc::ptr_eq(last, dataset))
        {
            self.heaviest = heaviest_ties(dataset);
            self.last_dataset = Some(dataset.clone());
        }
        let Ok(preview) = preview else { return };
        self.column = self.column.min(preview.columns.len().saturating_sub(1));
        self.preview = preview;
        if self.is_fresh && !self.is_pending() {
            self.is_fresh = false;
            self.point_at_remedy();
        }
        if !self.stops().contains(&self.selected) {
            self.selected = self.stops()[0];
        }
    }

    fn is_pending(&self) -> bool {
        self.outcome.as_ref().is_err_and(|error| !error.is_failure())
    }

    /// Why the file cannot be opened as it is.
    pub fn failure(&self) -> Option<&Error> {
        self.outcome.as_ref().err().filter(|error| error.is_failure())
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let all = self.outcome.iter().flat_map(|dataset| dataset.diagnostics());
        all.filter(|diagnostic| diagnostic.level() == Level::Warning).cloned().collect()
    }

    /// The error or the warnings.
    pub(super) fn complaints(&self) -> Vec<Diagnostic> {
        self.failure().map_or_else(|| self.warnings(), |error| vec![error.diagnostic()])
    }

    /// The remedies of the complaints, as many as there are digits for.
    pub(super) fn remedies(&self) -> Vec<Remedy> {
        let mut remedies = Vec::new();
        let complaints = self.complaints();
        // Each complaint's likeliest comes first, so that all of those are in view.
        let firsts = complaints.iter().filter_map(|complaint| remedies_of(complaint).next());
        for remedy in firsts.chain(complaints.iter().flat_map(remedies_of)) {
            if remedies.len() < 9 && !remedies.contains(remedy) {
                remedies.push(remedy.clone());
            }
        }
        remedies
    }

    /// Applies one of the [`Reading::remedies`], by its position.
    pub fn apply_remedy(&mut self, position: usize) -> Result<()> {
        let none = || Error::Usage(format!("there is no remedy {}", position + 1));
        let remedy = self.remedies().get(position).cloned().ok_or_else(none)?;
        let mended = remedies::apply(&remedy, &self.workspace)?;
        self.before_remedies.push(std::mem::replace(&mut self.workspace, mended));
        // Until the file is read again, the old remedies must not be on offer.
        self.outcome = Err(Error::Pending);
        self.is_fresh = false;
        Ok(())
    }

    /// Goes back to where the last remedy was applied.
    pub fn undo_remedy(&mut self) -> Result<()> {
        let none =
            || Error::Usage("no remedy was applied here; d goes back to the defaults".into());
        self.workspace = self.before_remedies.pop().ok_or_else(none)?;
        self.outcome = Err(Error::Pending);
        Ok(())
    }

    /// Selects what the first complaint asks to have changed.
    fn point_at_remedy(&mut self) {
        let complaint = self.complaints().first().map(Diagnostic::text).unwrap_or_default();
        let choices = self.choices();
        for name in complaint.flags() {
            let roles = [flag::SOURCE, flag::TARGET, flag::WEIGHT, flag::AUTHORS];
            if roles.iter().any(|role| role.0 == name) && !self.preview.columns.is_empty() {
                break;
            }
            // Ignoring the weights makes any file open, and is seldom what a fault in them calls for.
            let choice = choices.iter().find(|choice| choice.is_for(name));
            if let Some(choice) = choice.filter(|_| name != flag::UNWEIGHTED.0) {
                self.selected = Some(choice.position());
                break;
            }
        }
        let candidate = self
            .last_dataset
            .as_ref()
            .and_then(|dataset| dataset.network().weight_candidates().next());
        let is_unweighted = self.column_with(Role::Weight).is_none();
        let position =
            self.preview.columns.iter().position(|column| Some(column.name.as_str()) == candidate);
        let authors = self.preview.columns.iter().position(|column| column.role == Role::Authors);
        let source = self.preview.columns.iter().position(|column| column.role == Role::Source);
        self.column = position.filter(|_| is_unweighted).or(authors).or(source).unwrap_or(0);
    }

    pub(super) fn facts(&self) -> Facts<'_> {
        Facts {
            input: &self.workspace.input,
            preview: &self.preview,
            network: self.last_dataset.as_ref().map(|dataset| dataset.network()),
            neighbours: &self.neighbours,
        }
    }

    /// Those that mean something for this file, that are in use, or that a complaint names.
    pub(super) fn choices(&self) -> Vec<&'static Choice> {
        let (facts, complaints) = (self.facts(), self.complaints());
        let is_shown = |choice: &&Choice| {
            let is_wanted = (choice.applies)(&facts)
                || choice.is_named_in(&complaints)
                || self.selected == Some(choice.position());
            choice.is_set(&facts) || (is_wanted && choice.values(&facts).len() > 1)
        };
        CHOICES.iter().filter(is_shown).collect()
    }

    /// Where the cursor can be. There is always a choice that applies.
    fn stops(&self) -> Vec<Option<usize>> {
        let roles = (!self.preview.columns.is_empty()).then_some(None);
        roles
            .into_iter()
            .chain(self.choices().iter().map(|choice| Some(choice.position())))
            .collect()
    }

    pub fn choose(&mut self, step: isize) {
        let stops = self.stops();
        let position = stops.iter().position(|&stop| stop == self.selected).unwrap_or(0);
        self.selected = stops[stepped(position, step, stops.len())];
        self.is_fresh = false;
    }

    /// Moves along the columns, or gives the selected choice its next value.
    pub fn adjust(&mut self, step: isize) {
        self.is_fresh = false;
        let Some(choice) = CHOICES.iter().find(|choice| Some(choice.position()) == self.selected)
        else {
            self.column = stepped(self.column, step, self.preview.columns.len());
            return;
        };
        let mut values = choice.values(&self.facts());
        let position = values.iter().position(|value| value.input == self.workspace.input);
        let next = position.map_or(0, |position| cycled(position, step, values.len()));
        let input = values.swap_remove(next).input;
        // A filter on the old nodes would fail on the new ones.
        if input.read.link != self.workspace.input.read.link {
            self.workspace.narrowing.clear();
        }
        self.workspace.input = input;
    }

    fn column_with(&self, role: Role) -> Option<String> {
        let mut columns = self.preview.columns.iter();
        columns.find(|column| column.role == role).map(|column| column.key.clone())
    }

    /// Gives the selected column a role, which the column that had it gives up.
    pub fn assign(&mut self, role: Role) -> Result<()> {
        let no_table = || Error::Usage("this file has no columns to choose".to_owned());
        let column = self.preview.columns.get(self.column).ok_or_else(no_table)?.clone();
        let (source, target) = (self.column_with(Role::Source), self.column_with(Role::Target));
        let authors = self.preview.columns.iter().filter(|column| column.role == Role::Authors);
        let authors: Vec<_> = authors.map(|column| column.key.clone()).collect();
        let key = Some(column.key.clone());
        let other_than_it = |chosen: Option<String>| chosen.filter(|chosen| *chosen != column.key);
        let read = &mut self.workspace.input.read;
        read.ignore.retain(|other| *other != column.key);
        match (role, column.role) {
            (Role::Ignored, Role::Variable | Role::Label) => read.ignore.push(column.key.clone()),
            (Role::Ignored, Role::Ignored) => {}
            (Role::Ignored, Role::Weight) => {
                read.weight = None;
                read.unweighted = true;
            }
            (Role::Ignored, Role::Authors) if authors.len() > 1 => {
                read.authors = authors.into_iter().filter(|other| *other != column.key).collect();
            }
            (Role::Ignored, _) => {
                return Err(Error::Usage("give its role to another column instead".to_owned()));
            }
            (Role::Authors, _) => {
                read.source = None;
                read.target = None;
                read.weight = None;
                if !read.authors.contains(&column.key) {
                    read.authors.push(column.key.clone());
                }
            }
            (_, before) => {
                read.authors.clear();
                read.weight = other_than_it(read.weight.take());
                read.source = other_than_it(source.clone().or(read.source.take()));
                read.target = other_than_it(target.clone().or(read.target.take()));
                match (role, before) {
                    (Role::Source, Role::Target) | (Role::Target, Role::Source) => {
                        read.source = target;
                        read.target = source;
                    }
                    (Role::Source, _) => read.source = key,
                    (Role::Target, _) => read.target = key,
                    _ => {
                        read.weight = key;
                        read.unweighted = false;
                    }
                }
            }
        }
        self.selected = None;
        self.is_fresh = false;
        Ok(())
    }

    /// Goes back to what is detected.
    pub fn reset(&mut self) {
        let mut input = Input::new(self.workspace.input.file.clone());
        if self.workspace.is_split_by_file() {
            input.more_files = std::mem::take(&mut self.workspace.input.more_files);
        }
        self.workspace.input = input;
        self.workspace.narrowing.clear();
    }
}

/// A few ties with their weights, which show at a glance whether the reading makes sense.
fn heaviest_ties(dataset: &Dataset) -> Option<String> {
    const SHOWN: usize = 3;
    let weights =
        dataset.network().weights.as_ref().filter(|_| dataset.graph().weights().is_some())?;
    let mut heaviest: Vec<(f64, usize)> = Vec::new();
    for (edge, &row) in dataset.edge_rows().iter().enumerate() {
        let weight = weights[row as usize];
        if heaviest.get(SHOWN - 1).is_none_or(|&(least, _)| weight > least) {
            heaviest
                .insert(heaviest.partition_point(|&(other, _)| other >= weight), (weight, edge));
            heaviest.truncate(SHOWN);
        }
    }
    let words = |&(weight, edge): &(f64, usize)| {
        let weight = dataset.signed_weight(edge).unwrap_or(weight);
        format!("{} {}", dataset.tie_name(dataset.edges()[edge]), short(weight))
    };
    Some(heaviest.iter().map(words).collect::<Vec<_>>().join(", "))
}
