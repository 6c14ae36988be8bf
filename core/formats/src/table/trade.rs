//! Recognises a table of trade between countries by the names of its two ends.

use super::roles::Roles;
use super::vocabulary::normalised;
use crate::draft::Draft;

pub(super) fn note(roles: &Roles, draft: &mut Draft) {
    let names = roles.ends.map(|end| normalised(&roles.names[end]));
    let end_called = |own: &str, other: &str| {
        (0..2).find(|&end| names[end].contains(own) && names[1 - end].contains(other))
    };
    draft.reporting_end = end_called("report", "partner");
    let has_countries = draft.reporting_end.or(end_called("exporter", "importer")).is_some();
    draft.is_trade = has_countries && roles.weight.is_some();
}
