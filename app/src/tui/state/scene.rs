//! The engine's view of the workspace, as far as it is computed.

use super::Sliced;
use netspine_builtin::confidence_for;
use netspine_engine::figure::Owner;
use netspine_engine::{
    Accuracy, Answered, Comparison, Confidence, Error, Result, Study, Subgraph, Track, Variant,
    Workspace,
};
use std::cell::OnceCell;

pub struct Scene {
    /// The study whose answers are shown: on a large network, at first a quick one.
    pub study: Study,
    /// The study that the workspace asks for, which exports use.
    pub target: Study,
    pub workspace: Workspace,
    /// The workspace's backbones at the cuts in force, and their consensus.
    pub variants: Vec<Variant>,
    /// If the network is split, the two studies are of one slice. While the slice in view has no
    /// network, they are of the last that had one, and must not be shown.
    pub sliced: Option<Sliced>,
    /// Those of the comparison's columns.
    names: Vec<String>,
    /// Asked for only if it is used, so that an export waits only for what it shows.
    comparison: OnceCell<Comparison>,
}

impl Scene {
    /// Asks for the comparison at ever higher accuracy, and shows the best that has all its values.
    pub fn refining(target: Study, workspace: &Workspace) -> Self {
        let preview = |accuracy| {
            let mut settings = *target.settings();
            settings.accuracy = accuracy;
            settings.repeats = 1;
            target.with_settings(settings)
        };
        let is_rougher =
            |study: &Study| ![None, target.source_budget()].contains(&study.source_budget());
        let mut studies: Vec<Study> =
            [Accuracy::Quick, Accuracy::Auto].map(preview).into_iter().filter(is_rougher).collect();
        studies.push(target.clone());
        let variants = workspace.variants();
        let finished = studies.iter().rposition(|study| study.was_compared(&variants));
        studies.drain(..finished.unwrap_or(0));
        let mut scene = Self::of(studies.remove(0), workspace);
        for study in studies {
            match scene.is_filled().then(|| Self::of(study, workspace)) {
                Some(finer) if finer.is_filled() => scene = finer,
                _ => break,
            }
        }
        // Whichever panel is open, the comparison goes on, since the first panel will want it.
        scene.comparison();
        Self { target, ..scene }
    }

    /// Whether every cell has a value, if only from the first repeat.
    fn is_filled(&self) -> bool {
        self.comparison()
            .columns
            .iter()
            .all(|column| column.error.is_some() || column.cells.iter().all(Option::is_some))
    }

    pub fn of(study: Study, workspace: &Workspace) -> Self {
        let variants = workspace.variants();
        let names = [vec!["network".to_owned()], Variant::names(&variants)].concat();
        let workspace = workspace.clone();
        Self {
            target: study.clone(),
            study,
            workspace,
            variants,
            sliced: None,
            names,
            comparison: OnceCell::new(),
        }
    }

    pub fn in_slices(self, sliced: Option<Sliced>) -> Self {
        Self { sliced, ..self }
    }

    /// Fails if the slice in view has no network.
    pub fn check_slice(&self) -> Result<()> {
        self.sliced.as_ref().and_then(|sliced| sliced.absence.clone()).map_or(Ok(()), Err)
    }

    /// The whole network's study, whichever slice is in view.
    pub fn whole(&self) -> &Study {
        self.sliced.as_ref().map_or(&self.target, |sliced| &sliced.whole)
    }

    /// Fails with a hint if the network is not split.
    pub fn slices(&self) -> Result<&Sliced> {
        let hint = "% splits the network by year, by date, by a category or by file. \
            These views then show what changes.";
        self.sliced.as_ref().ok_or_else(|| Error::Usage(hint.to_owned()))
    }

    /// One of the backbones through the slices, by its position among the variants.
    pub fn track(&self, position: usize) -> Result<(&Sliced, Answered<Track>)> {
        let sliced = self.slices()?;
        Ok((sliced, sliced.track(Some(&self.variants[position]), &[])?))
    }

    /// How far one of the backbones holds, as far as that is known yet, if it has been asked for.
    pub fn confidence(&self, position: usize) -> Option<Result<Answered<Confidence>>> {
        let resampling = self.workspace.confidence?;
        let request = confidence_for(&self.target, &self.variants[position], resampling);
        Some(self.target.confidence_so_far(&request))
    }

    pub fn comparison(&self) -> &Comparison {
        self.comparison.get_or_init(|| self.study.compare(&self.variants, &self.study.metrics()))
    }

    pub fn is_refining(&self) -> bool {
        self.study.source_budget() != self.target.source_budget()
    }

    /// The name of a column of the comparison, where 0 is the network.
    pub fn name(&self, column: usize) -> &str {
        &self.names[column]
    }

    pub fn subgraph(&self, column: usize) -> Result<Subgraph> {
        match column.checked_sub(1) {
            None => Ok(self.study.whole()),
            Some(position) => Ok(self.study.extract(&self.variants[position])?.subgraph),
        }
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.names.len()
    }
}

pub fn owner(column: usize) -> Owner {
    column.checked_sub(1).map_or(Owner::Network, Owner::Backbone)
}
