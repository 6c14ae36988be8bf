//! Links a sample of the cases again, in which some come several times.
//!
//! The items stay those that all the cases gave. So a least count is not applied again, and series
//! are transformed once, before their rows are drawn.

use super::{Cases, Cell, Cells, cooccurrence, correlation, series};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::notes::Notes;
use crate::observations::name_ranks;
use crate::{Negative, Network};
use backbone_api::csr::Rows;
use foldhash::HashMap;
use netspine_correlation::Columns;
use std::sync::Arc;

pub(crate) struct Sampled {
    /// The items and how they are linked, without any case.
    items: Cases,
    /// By item: its node in the network, which may be a part of all that were linked.
    node_of: Vec<Option<u32>>,
    values: Values,
}

enum Values {
    /// Those of the items marked in `is_linked`, ready to be correlated.
    Series { series: Columns, is_linked: Vec<bool> },
    /// Each case's items with their values.
    Occurrences(Rows<(u32, f64)>),
}

impl Cases {
    /// `nodes` are the names of the items that the samples' networks are to have.
    pub(crate) fn sampled(&self, nodes: &[String]) -> Result<Sampled> {
        let mut notes = Notes::default();
        let values = match self.similarity().is_correlation() {
            true => {
                let mut is_linked = correlation::linked_items(self, &mut notes)?;
                let series = series::prepare(self, &mut is_linked, &mut notes, &mut Vec::new())?;
                Values::Series { series, is_linked }
            }
            false => {
                let (occurrences, _) = cooccurrence::frequent_occurrences(self, &mut notes)?;
                Values::Occurrences(by_content(&occurrences, &self.items))
            }
        };
        let mut items = self.selected(&vec![false; self.count()]);
        items.attributes.clear();
        items.options.min_count = None;
        // All correlations were positive, but those of a sample need not be.
        items.options.negative.get_or_insert(Negative::Drop);
        let nodes: HashMap<&str, u32> = nodes.iter().map(String::as_str).zip(0..).collect();
        let node_of = self.items.iter().map(|name| nodes.get(name.as_str()).copied()).collect();
        Ok(Sampled { items, node_of, values })
    }
}

fn by_content(occurrences: &Rows<(u32, f64)>, items: &[String]) -> Rows<(u32, f64)> {
    let ranks = name_ranks(items);
    let mut cases: Vec<&[(u32, f64)]> = occurrences.iter().collect();
    cases.sort_by_cached_key(|case| {
        let entries = case.iter().map(|&(item, value)| (ranks[item as usize], value.to_bits()));
        let mut entries: Vec<_> = entries.collect();
        entries.sort_unstable();
        entries
    });
    let mut sorted = Rows::default();
    for case in cases {
        sorted.push(case.iter().copied());
    }
    sorted
}

impl Sampled {
    pub fn count(&self) -> usize {
        match &self.values {
            Values::Series { series, .. } => series.rows(),
            Values::Occurrences(occurrences) => occurrences.row_count(),
        }
    }

    pub fn autocorrelation(&self) -> Option<f64> {
        let Values::Series { series, .. } = &self.values else { return None };
        let mut each: Vec<f64> = series.iter().map(series::autocorrelation).collect();
        each.retain(|value| value.is_finite());
        each.sort_by(f64::total_cmp);
        Some(each.get(each.len() / 2).copied().unwrap_or(0.0))
    }

    /// Gives a network of the nodes the ties of the `drawn` cases.
    pub fn link(&self, drawn: &[u32], network: &mut Network, cancel: Cancel) -> Result<()> {
        let mut notes = Notes::default();
        let linked = match &self.values {
            Values::Series { series, is_linked } => {
                let mut is_linked = is_linked.clone();
                let rows = series.of_rows(drawn);
                let rows =
                    series::without_constants(&self.items, rows, &mut is_linked, &mut notes)?;
                correlation::link_series(
                    &self.items,
                    &rows,
                    is_linked,
                    Vec::new(),
                    &mut notes,
                    cancel,
                )?
            }
            Values::Occurrences(occurrences) => {
                let mut cells = Vec::new();
                for (case, &original) in (0..).zip(drawn) {
                    let entries = occurrences.row(original).iter();
                    cells.extend(entries.map(|&(item, value)| Cell { case, item, value }));
                }
                let cells = Cells::Long {
                    case_count: drawn.len(),
                    cells,
                    attributes: Vec::new(),
                    is_unlisted_a_gap: false,
                };
                cooccurrence::link(&Cases { cells, ..self.items.clone() }, &mut notes, cancel)?
            }
        };
        let ends = |items: &[u32; 2]| {
            Some([self.node_of[items[0] as usize]?, self.node_of[items[1] as usize]?])
        };
        let mut ties = linked.network;
        if self.node_of.contains(&None) {
            let is_kept: Vec<bool> = ties.edges.iter().map(|edge| ends(edge).is_some()).collect();
            ties = ties.with_edges(&is_kept);
        }
        network.edges = ties.edges.iter().filter_map(ends).collect();
        network.weights = ties.weights.or_else(|| Some(vec![1.0; network.edges.len()]));
        network.edge_attributes = ties.edge_attributes;
        network.papers = ties.papers.map(|papers| Arc::new(papers.renumbered(&self.node_of)));
        Ok(())
    }
}
