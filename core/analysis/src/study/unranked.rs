//! A backbone's scores before they are sorted, and what users should know about them.

use super::{Study, scoring::Scores};
use crate::Table;
use netspine_messages::{Code, Diagnostic, flag::EXACT, text};
use std::sync::Arc;

/// Each edge's score, for a command that only writes those.
#[doc(hidden)]
pub struct Unranked(pub(super) Arc<Scores>);

impl Unranked {
    /// Whether direction was ignored, and whether they are estimates.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let direction = self.0.direction_note().map(|note| Diagnostic::new(Code::Remark, note));
        direction.into_iter().chain(self.0.estimate_note()).collect()
    }

    /// See [`Study::score_table`].
    pub fn table(&self, study: &Study) -> Table {
        study.table_of_scores(&self.0)
    }

    /// See [`Study::score_columns`].
    pub fn columns(&self, study: &Study) -> Vec<(&'static str, Vec<f64>)> {
        study.columns_of_scores(&self.0)
    }
}

impl Scores {
    pub(super) fn direction_note(&self) -> Option<String> {
        let note = "the method has no directed form, so it scored the merged network; opposite arcs share a verdict";
        self.are_merged.then(|| note.to_owned())
    }

    pub(super) fn estimate_note(&self) -> Option<Diagnostic> {
        let note = match self.std_error.map(netspine_presentation::number::short) {
            Some(error) => text!(
                "scores are estimates from sampled sources, typically ±{error}; {} computes \
                 them all",
                EXACT.on(),
            ),
            None if self.has_sampled_betweenness => text!(
                "its betweenness is an estimate from sampled sources; {} uses them all",
                EXACT.on()
            ),
            None => return None,
        };
        Some(Diagnostic::new(Code::Estimate, note))
    }
}
