//! What is easily overlooked in trade that each country reports for itself. Like the other doubts,
//! it goes by the network alone, so that it holds for a filtered one.

use crate::table::normalised;
use crate::{Attribute, Network};
use netspine_messages::flag::{SOURCE, TARGET};
use netspine_messages::{Code, Diagnostic, text};

/// With fewer partners, the user knows them all.
const FEWEST_PARTNERS: usize = 10;

impl Network {
    /// If most countries are only partners: how many report, and at which end of the edges they are.
    #[doc(hidden)]
    pub fn few_reporters(&self) -> Option<(usize, usize)> {
        let end = self.reporting_end?;
        let mut reports = vec![false; self.names.len()];
        for ends in &self.edges {
            reports[ends[end] as usize] = true;
        }
        let count = reports.iter().filter(|&&reports| reports).count();
        (reports.len() - count > count.max(FEWEST_PARTNERS)).then_some((count, end))
    }

    pub(crate) fn doubts_on_reporters(&self) -> Vec<Diagnostic> {
        self.on_few_reporters().into_iter().chain(self.on_reversed_arcs()).collect()
    }

    /// A download has no trade between two partners that do not report, so the reporters look like hubs.
    fn on_few_reporters(&self) -> Option<Diagnostic> {
        let (count, end) = self.few_reporters()?;
        let verb = if count == 1 { "reports" } else { "report" };
        let mut warning = format!(
            "only {count} of the {} nodes {verb}, so trade among the others is missing",
            self.names.len()
        );
        if self.is_directed {
            let side = ["out", "in"][end];
            warning += &format!("; disparity:ends={side} judges each flow by its reporter alone");
        }
        Some(Diagnostic::new(Code::FewReporters, warning))
    }

    fn on_reversed_arcs(&self) -> Option<Diagnostic> {
        let end = self.reporting_end.filter(|_| self.is_directed)?;
        // A reporter at the source buys what it imports. The letters are UN Comtrade's codes.
        let (kind, code) = [("import", "M"), ("export", "X")][end];
        let is_of_kind = |text: String| text == code || text.to_lowercase().starts_with(kind);
        let has_only_that_kind = |attribute: &Attribute| {
            let mut values = attribute.entries().peekable();
            ["flow", "element"].iter().any(|word| normalised(attribute.name()).contains(word))
                && values.peek().is_some()
                && values.all(|(_, value)| is_of_kind(value.to_string()))
        };
        let attributes = self.row_attributes();
        let fault =
            format!("these rows are {kind}s, so each arc leads from the buyer to the seller");
        let warning = text!("{fault}; swap {} and {} to follow the goods", SOURCE, TARGET);
        attributes
            .iter()
            .any(has_only_that_kind)
            .then(|| Diagnostic::new(Code::ReversedArcs, warning))
    }
}
