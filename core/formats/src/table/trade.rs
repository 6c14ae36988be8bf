//! What is easily overlooked in a table of trade between countries.

use super::roles::Roles;
use super::vocabulary::normalised;
use crate::draft::Draft;
use netspine_messages::Code;

/// Words in the names of the two ends.
const REPORTS: [&str; 2] = ["report", "partner"];
const FLOWS: [&str; 2] = ["exporter", "importer"];

/// With fewer partners, the user knows them all.
const FEWEST_PARTNERS: usize = 10;

pub(super) fn note(roles: &Roles, draft: &mut Draft) {
    let [source, target] = roles.ends.map(|end| normalised(&roles.names[end]));
    let is_named = |[first, second]: [&str; 2]| source.contains(first) && target.contains(second);
    if draft.options.project {
        return;
    }
    draft.is_trade = roles.weight.is_some() && (is_named(REPORTS) || is_named(FLOWS));
    if is_named(REPORTS) {
        warn_of_few_reporters(draft);
    }
}

/// A download has no trade between two partners that do not report, so the reporters look like hubs.
fn warn_of_few_reporters(draft: &mut Draft) {
    let mut reports = vec![false; draft.nodes.len()];
    for &[reporter, _] in &draft.edges {
        reports[reporter as usize] = true;
    }
    let reporters = reports.iter().filter(|&&reports| reports).count();
    let others = reports.len() - reporters;
    if others > reporters.max(FEWEST_PARTNERS) {
        let verb = if reporters == 1 { "reports" } else { "report" };
        let warning = format!(
            "only {reporters} of the {} nodes {verb}, so all trade among the others is missing, \
             and the reporters look like hubs; download more reporters to compare countries",
            reports.len()
        );
        draft.notes.warn(Code::FewReporters, warning);
    }
}
