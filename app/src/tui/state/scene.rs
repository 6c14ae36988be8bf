//! The engine's view of the workspace, as far as it is computed.

use netspine_engine::figure::Owner;
use netspine_engine::{Accuracy, Comparison, Result, Study, Subgraph, Variant, Workspace};

pub struct Scene {
    /// The study whose answers are shown: on a large network, at first a rough one.
    pub study: Study,
    /// The study that the workspace asks for, which exports use.
    pub target: Study,
    pub workspace: Workspace,
    /// The workspace's backbones at the cuts in force, and their consensus.
    pub variants: Vec<Variant>,
    pub comparison: Comparison,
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
            [Accuracy::Rough, Accuracy::Auto].map(preview).into_iter().filter(is_rougher).collect();
        studies.push(target.clone());
        let mut scene = Self::of(studies.remove(0), workspace);
        for study in studies {
            match scene.is_filled().then(|| Self::of(study, workspace)) {
                Some(finer) if finer.is_filled() => scene = finer,
                _ => break,
            }
        }
        Self { target, ..scene }
    }

    /// Whether every cell has a value, if only from the first repeat.
    fn is_filled(&self) -> bool {
        self.comparison
            .columns
            .iter()
            .all(|column| column.error.is_some() || column.cells.iter().all(Option::is_some))
    }

    pub fn of(study: Study, workspace: &Workspace) -> Self {
        let variants = workspace.variants();
        let comparison = study.compare(&variants, &study.metrics());
        Self { target: study.clone(), study, workspace: workspace.clone(), variants, comparison }
    }

    pub fn is_refining(&self) -> bool {
        self.study.source_budget() != self.target.source_budget()
    }

    /// The name of a column of the comparison, where 0 is the network.
    pub fn name(&self, column: usize) -> &str {
        &self.comparison.columns[column].name
    }

    pub fn subgraph(&self, column: usize) -> Result<Subgraph> {
        match column.checked_sub(1) {
            None => Ok(self.study.whole()),
            Some(position) => Ok(self.study.extract(&self.variants[position])?.subgraph),
        }
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.comparison.columns.len()
    }
}

pub fn owner(column: usize) -> Owner {
    column.checked_sub(1).map_or(Owner::Network, Owner::Backbone)
}
