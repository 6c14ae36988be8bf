//! Networks that are computed from records: co-occurrences and correlations of items over cases.
//!
//! A case is a paper, a site or a day, and an item is a keyword, a species or a share. The network
//! keeps its [`Cases`], so that any part of them can be linked again.

mod cells;
mod cooccurrence;
mod correlation;
mod description;
mod sampled;
mod series;
mod sources;

pub(crate) use cells::{Cell, Cells};
pub(crate) use sampled::Sampled;
pub(crate) use sources::{from_papers, from_table, from_two_modes};

use crate::cancel::Cancel;
use crate::error::Result;
use crate::notes::Notes;
use crate::selection::kept_values;
use crate::{Attribute, Error, Link, Network, ReadOptions, Similarity, coauthorship};
use foldhash::{HashMap, HashSet};
use netspine_messages::Diagnostic;
use std::sync::Arc;

/// The value of each item in each case, and how ties follow from those.
#[derive(Clone, Debug)]
pub struct Cases {
    /// Those of the reading, which say how the items are linked.
    options: ReadOptions,
    link: Link,
    /// The names of all items, also of those that are no nodes. They differ from each other.
    items: Vec<String>,
    cells: Cells,
    /// Columns indexed by case. One called `title` or `id` names them.
    attributes: Vec<Attribute>,
    /// What was done in linking them that the options do not tell, for a methods section.
    treatment: Vec<String>,
}

/// The ties between all items.
#[derive(Default)]
struct Linked {
    /// It has a node for each item, and the cases as its papers unless the ties are correlations.
    network: Network,
    /// Whether each item is to be a node.
    is_node: Vec<bool>,
    treatment: Vec<String>,
}

/// A network that was linked again from some of its records.
#[non_exhaustive]
pub struct Relinked {
    /// It has all the nodes that it had.
    pub network: Network,
    /// Whether each would be a node if the file had only those records.
    pub is_node: Vec<bool>,
    /// What reading such a file would warn of.
    pub warnings: Vec<Diagnostic>,
}

impl Cases {
    /// How many cases there are.
    pub fn count(&self) -> usize {
        self.cells.case_count()
    }

    /// Columns indexed by case.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// How many rows list a cell, if the table is a long one.
    pub fn row_count(&self) -> usize {
        self.cells.listed().len()
    }

    /// The columns of a long table that describe a row, and not its whole case.
    pub fn row_attributes(&self) -> &[Attribute] {
        self.cells.attributes()
    }

    /// What the items are.
    pub fn link(&self) -> Link {
        self.link
    }

    /// What a tie weighs.
    pub fn similarity(&self) -> Similarity {
        self.options.similarity.unwrap_or_default()
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let names: usize = self.items.iter().map(|name| size_of::<String>() + name.len()).sum();
        let attributes: usize = self.attributes.iter().map(Attribute::heap_bytes).sum();
        names + attributes + self.cells.heap_bytes()
    }

    fn linked(&self, notes: &mut Notes, cancel: Cancel) -> Result<Linked> {
        match self.similarity().is_correlation() {
            true => correlation::link(self, notes, cancel),
            false => cooccurrence::link(self, notes, cancel),
        }
    }

    /// The network of the items, which `nodes` names and describes.
    fn into_network(
        mut self,
        nodes: Network,
        notes: &mut Notes,
        cancel: Cancel,
    ) -> Result<Network> {
        let Linked { mut network, is_node, treatment } = self.linked(notes, cancel)?;
        network.node_attributes = nodes.node_attributes;
        network.preparation = nodes.preparation;
        network.ordered_by_file = nodes.ordered_by_file;
        network.is_thinned = false;
        if is_node.contains(&false) {
            network = network.with_nodes(&is_node);
        }
        self.treatment = treatment;
        network.cases = Some(Arc::new(self));
        Ok(network)
    }

    fn selected(&self, keep: &[bool]) -> Self {
        Self {
            options: self.options.clone(),
            link: self.link,
            items: self.items.clone(),
            cells: self.cells.of_cases(keep),
            attributes: kept_values(&self.attributes, keep),
            treatment: Vec::new(),
        }
    }
}

impl Network {
    /// The network that only the [cases](Self::cases) marked in `keep` give.
    #[doc(hidden)]
    pub fn with_cases(
        &self,
        keep: &[bool],
        is_cancelled: &dyn Fn() -> bool,
    ) -> std::result::Result<Relinked, Error> {
        self.relinked(|cases| cases.selected(keep), Cancel(is_cancelled))
    }

    /// The same for the rows of a long table. A case that loses all its rows is gone.
    #[doc(hidden)]
    pub fn with_rows_of_cases(
        &self,
        keep: &[bool],
        is_cancelled: &dyn Fn() -> bool,
    ) -> std::result::Result<Relinked, Error> {
        let select = |cases: &Cases| {
            let cells = cases.cells.of_rows(keep);
            let mut has_row = vec![false; cases.count()];
            for cell in cells.listed() {
                has_row[cell.case as usize] = true;
            }
            Cases { cells, ..cases.clone() }.selected(&has_row)
        };
        self.relinked(select, Cancel(is_cancelled))
    }

    /// All items are linked, and not only the nodes of this network, so that a partial correlation
    /// or a proximity is the same whether the nodes or the cases were chosen first.
    fn relinked(
        &self,
        select: impl Fn(&Cases) -> Cases,
        cancel: Cancel,
    ) -> std::result::Result<Relinked, Error> {
        let located = |problem: crate::error::Problem| problem.in_file("the chosen records", "");
        let Some(mut cases) = self.cases().map(select) else {
            let is_node = vec![true; self.names.len()];
            return Ok(Relinked { network: self.clone(), is_node, warnings: Vec::new() });
        };
        let mut notes = Notes::default();
        let Linked { network: of_items, is_node, treatment } =
            cases.linked(&mut notes, cancel).map_err(located)?;
        cases.treatment = treatment;

        let nodes: HashMap<&str, u32> = self.names.iter().map(String::as_str).zip(0..).collect();
        let node_of: Vec<_> =
            cases.items.iter().map(|name| nodes.get(name.as_str()).copied()).collect();
        let ends =
            |items: &[u32; 2]| Some([node_of[items[0] as usize]?, node_of[items[1] as usize]?]);
        let unordered = |&[u, v]: &[u32; 2]| [u.min(v), u.max(v)];
        let ties: Option<HashSet<_>> =
            self.is_thinned.then(|| self.edges.iter().map(unordered).collect());
        let is_left =
            |pair: [u32; 2]| ties.as_ref().is_none_or(|ties| ties.contains(&unordered(&pair)));
        let is_kept: Vec<bool> =
            of_items.edges.iter().map(|edge| ends(edge).is_some_and(is_left)).collect();
        let kept = of_items.with_edges(&is_kept);

        let mut network = Self {
            edges: kept.edges.iter().filter_map(ends).collect(),
            weights: kept.weights,
            edge_attributes: kept.edge_attributes,
            papers: kept.papers.map(|papers| Arc::new(papers.renumbered(&node_of))),
            ..self.with_edges(&[])
        };
        coauthorship::count_papers_again(self, &mut network);
        let mut stays = vec![false; self.names.len()];
        for (node, is_node) in node_of.iter().zip(is_node) {
            if let Some(node) = node {
                stays[*node as usize] = is_node;
            }
        }
        network.cases = Some(Arc::new(cases));
        Ok(Relinked { network, is_node: stays, warnings: notes.warnings })
    }
}

/// A weight to 12 digits, so that equal similarities tie whatever the order of the records.
fn rounded(weight: f64) -> f64 {
    if !weight.is_normal() {
        return 0.0;
    }
    let scale = 10f64.powi((11 - weight.log10().floor() as i32).min(300));
    (weight * scale).round() / scale
}
