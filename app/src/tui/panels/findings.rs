//! The results of experiments, as several panels show them.

use crate::tui::state::Scene;
use netspine_engine::figure::Figure;
use netspine_engine::{Error, Experiment, Findings, Result, Study, Table};
use std::sync::Arc;

/// The study with at least the repeats that an experiment needs.
pub fn repeated_for(study: &Study, experiment: Experiment) -> Study {
    let mut settings = *study.settings();
    if settings.repeats == 1 {
        settings.repeats = experiment.default_repeats();
    }
    study.with_settings(settings)
}

pub fn findings(scene: &Scene, experiment: Experiment) -> Result<Arc<Findings>> {
    repeated_for(&scene.study, experiment).experiment(experiment, &scene.variants)
}

pub fn main_table(findings: &Findings, is_data: bool) -> Table {
    let table = &findings.tables[0].1;
    if is_data { table.clone() } else { table.with_errors_inline() }
}

pub fn nth_figure(findings: &Findings, index: usize) -> Result<&Figure> {
    findings
        .figures
        .get(index)
        .or(findings.figures.last())
        .ok_or_else(|| Error::Failed("There is nothing to plot.".to_owned()))
}
