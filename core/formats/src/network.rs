//! A network with its names and data.

use crate::attribute::find;
use crate::origins::Origins;
use crate::selection::{kept, kept_values, renumbered};
use crate::{Attribute, Cases, Papers, repeated::RepeatedRows};
use std::sync::Arc;

/// A simple network, with everything its file said about nodes and edges.
#[non_exhaustive]
#[derive(Clone, Debug, Default)]
pub struct Network {
    /// A unique name for each node.
    pub names: Vec<String>,
    /// The edges, in the order and orientation in which the file first lists them.
    ///
    /// If the network [is directed](Self::is_directed), each is an arc `[source, target]`, and
    /// opposite arcs are separate.
    pub edges: Vec<[u32; 2]>,
    /// A weight for each edge, unless the file has none or only ones.
    ///
    /// Weights are positive and finite, except under [`unweighted`](crate::ReadOptions::unweighted).
    pub weights: Option<Vec<f64>>,
    /// Columns indexed by node.
    pub node_attributes: Vec<Attribute>,
    /// Columns indexed by edge.
    pub edge_attributes: Vec<Attribute>,
    pub(crate) is_directed: bool,
    /// Whether the file listed its nodes, so that their order means something to a Pajek partition.
    pub(crate) ordered_by_file: bool,
    /// Shared, since every backbone of a network has the same.
    pub(crate) papers: Option<Arc<Papers>>,
    pub(crate) rows: Option<Arc<RepeatedRows>>,
    /// Only if Python or R handed over its edges.
    pub(crate) origins: Option<Arc<Origins>>,
    /// The names of a table's columns, if a header or a comment gave them.
    pub(crate) column_names: Vec<String>,
    /// In a table of trade: which end of each edge is the country that reported it.
    pub(crate) reporting_end: Option<usize>,
    pub(crate) cases: Option<Arc<Cases>>,
    /// Whether some of the ties between its nodes have been taken out since it was read.
    pub(crate) is_thinned: bool,
    /// Sentences for a methods section, on how its nodes and records were found in the file.
    pub(crate) preparation: Vec<String>,
}

impl PartialEq for Network {
    /// Compares the content, whatever kind of file it came from.
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
            && self.is_directed == other.is_directed
            && self.edges == other.edges
            && self.weights == other.weights
            && self.node_attributes == other.node_attributes
            && self.edge_attributes == other.edge_attributes
    }
}

impl Network {
    /// A network without attributes.
    pub fn new(names: Vec<String>, edges: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Self {
        Self { names, edges, weights, ..Self::default() }
    }

    /// A directed network without attributes, from the source and the target of each arc.
    pub fn directed(names: Vec<String>, arcs: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Self {
        Self { is_directed: true, ..Self::new(names, arcs, weights) }
    }

    /// Whether its edges are arcs.
    pub fn is_directed(&self) -> bool {
        self.is_directed
    }

    /// The network of all nodes and the edges marked in `keep`.
    pub fn with_edges(&self, keep: &[bool]) -> Self {
        Self {
            names: self.names.clone(),
            edges: kept(&self.edges, keep),
            weights: self.weights.as_ref().map(|weights| kept(weights, keep)),
            node_attributes: self.node_attributes.clone(),
            edge_attributes: kept_values(&self.edge_attributes, keep),
            is_directed: self.is_directed,
            ordered_by_file: self.ordered_by_file,
            column_names: self.column_names.clone(),
            reporting_end: self.reporting_end,
            papers: self.papers.clone(),
            rows: self.rows().map(|rows| rows.of_edges(keep)),
            origins: self.origins.as_ref().map(|origins| origins.of_edges(keep)),
            cases: self.cases.clone(),
            is_thinned: self.is_thinned || keep.contains(&false),
            preparation: self.preparation.clone(),
        }
    }

    /// The network of the nodes marked in `keep` and the edges between them.
    pub fn with_nodes(&self, keep: &[bool]) -> Self {
        let numbers = renumbered(keep);
        let ends = |edge: &[u32; 2]| {
            let [u, v] = edge.map(|node| numbers.get(node as usize).copied().flatten());
            Some([u?, v?])
        };
        let inside: Vec<_> = self.edges.iter().map(|edge| ends(edge).is_some()).collect();
        Self {
            names: kept(&self.names, keep),
            edges: self.edges.iter().filter_map(ends).collect(),
            weights: self.weights.as_ref().map(|weights| kept(weights, &inside)),
            node_attributes: kept_values(&self.node_attributes, keep),
            edge_attributes: kept_values(&self.edge_attributes, &inside),
            is_directed: self.is_directed,
            ordered_by_file: self.ordered_by_file,
            column_names: self.column_names.clone(),
            reporting_end: self.reporting_end,
            papers: self.papers.as_ref().map(|papers| Arc::new(papers.renumbered(&numbers))),
            rows: self.rows().map(|rows| rows.of_edges(&inside)),
            origins: self.origins.as_ref().map(|origins| origins.of_edges(&inside)),
            cases: self.cases.clone(),
            is_thinned: self.is_thinned,
            preparation: self.preparation.clone(),
        }
    }

    /// The records that its ties were computed from, unless they are listed or plainly counted.
    #[doc(hidden)]
    pub fn cases(&self) -> Option<&Cases> {
        self.cases.as_deref()
    }

    /// Sentences for a methods section, on how its nodes and records were found in the file.
    #[doc(hidden)]
    pub fn preparation(&self) -> &[String] {
        &self.preparation
    }

    /// The rows that its edges were merged from, if some of one pair differ in an attribute.
    #[doc(hidden)]
    pub fn rows(&self) -> Option<&RepeatedRows> {
        self.rows.as_deref()
    }

    /// The network that a file of only the rows marked in `keep` would give. All nodes stay.
    #[doc(hidden)]
    pub fn with_rows(&self, keep: &[bool]) -> Self {
        let Some(rows) = self.rows() else { return self.with_edges(keep) };
        let rows = rows.selected(keep);
        let is_listed = rows.lists_each(self.edges.len());
        let origins = self.origins.as_ref().map(|origins| origins.selected(keep));
        let mut network =
            Self { rows: Some(Arc::new(rows)), origins, ..self.clone() }.with_edges(&is_listed);
        let Some(rows) = network.rows.clone() else { return network };
        network.weights = rows.weights_of_edges();
        network.weights.take_if(|weights| weights.iter().all(|&weight| weight == 1.0));
        network.edge_attributes = rows.attributes_of_edges();
        network.edge_attributes.retain(|attribute| attribute.entries().next().is_some());
        network
    }

    /// Who wrote which paper, if the network came from a literature export or a projection.
    pub fn papers(&self) -> Option<&Papers> {
        self.papers.as_deref()
    }

    /// Whether each node has no edge.
    pub fn isolated_nodes(&self) -> Vec<bool> {
        let mut is_isolated = vec![true; self.names.len()];
        for &node in self.edges.iter().flatten() {
            if let Some(flag) = is_isolated.get_mut(node as usize) {
                *flag = false;
            }
        }
        is_isolated
    }

    /// The edge attributes that could serve as weights: numbers that are no ids or dates.
    pub fn weight_candidates(&self) -> impl Iterator<Item = &str> {
        let candidates = self.row_attributes().iter().filter(|attribute| attribute.is_quantity());
        candidates.map(Attribute::name)
    }

    /// The attributes of the edges as the file's rows have them. Values that differ between the
    /// rows of a pair are here, though they are on no edge.
    pub(crate) fn row_attributes(&self) -> &[Attribute] {
        self.rows().map_or(&self.edge_attributes[..], RepeatedRows::attributes)
    }

    /// About how much memory it holds.
    pub fn heap_bytes(&self) -> usize {
        let names: usize = self.names.iter().map(|name| size_of::<String>() + name.len()).sum();
        let attributes = self.node_attributes.iter().chain(&self.edge_attributes);
        names
            + size_of_val(&self.edges[..])
            + self.weights.as_deref().map_or(0, size_of_val)
            + attributes.map(Attribute::heap_bytes).sum::<usize>()
            + self.papers().map_or(0, Papers::heap_bytes)
            + self.cases().map_or(0, Cases::heap_bytes)
            + self.rows().map_or(0, RepeatedRows::heap_bytes)
            + self.origins.as_deref().map_or(0, Origins::heap_bytes)
    }

    /// The node attribute of this name, or else of this name in another letter case.
    pub fn node_attribute(&self, name: &str) -> Option<&Attribute> {
        find(&self.node_attributes, name)
    }

    /// The edge attribute of this name, or else of this name in another letter case.
    pub fn edge_attribute(&self, name: &str) -> Option<&Attribute> {
        find(&self.edge_attributes, name)
    }

    /// The name that a header or a comment gives to `column3` or the like. Filters may use either.
    #[doc(hidden)]
    pub fn name_of_column(&self, made_up: &str) -> Option<&str> {
        let number: usize = made_up.strip_prefix("column")?.parse().ok()?;
        let is_taken = self.column_names.iter().any(|name| name == made_up);
        self.column_names.get(number.checked_sub(1)?).map(String::as_str).filter(|_| !is_taken)
    }

    /// Whether the table that it was read from has a column of this name.
    #[doc(hidden)]
    pub fn has_column(&self, name: &str) -> bool {
        self.column_names.iter().any(|column| column.eq_ignore_ascii_case(name))
    }

    /// Adds a node attribute. If its name is taken, it gets a suffix such as `_2`.
    pub fn add_node_attribute(&mut self, attribute: Attribute) {
        add(&mut self.node_attributes, attribute);
    }

    /// Adds an edge attribute. If its name is taken, it gets a suffix such as `_2`.
    pub fn add_edge_attribute(&mut self, attribute: Attribute) {
        add(&mut self.edge_attributes, attribute);
    }
}

fn add(attributes: &mut Vec<Attribute>, mut attribute: Attribute) {
    let stem = attribute.name.clone();
    let mut number = 1;
    while find(attributes, &attribute.name).is_some() {
        number += 1;
        attribute.name = format!("{stem}_{number}");
    }
    attributes.push(attribute);
}
