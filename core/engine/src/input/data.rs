//! What a dataset can tell a backbone beside its graph.

use super::Dataset;
use crate::Result;
use crate::plugins::{Need, Offer};
use backbone_api::{Attribute, Data, Info, Memberships, NetworkData};
use std::sync::Arc;

/// The edge attribute in which reading keeps a weight's sign.
const SIGNED_WEIGHT: &str = "signed_weight";

impl Dataset {
    fn signs(&self) -> Option<&netspine_formats::Attribute> {
        self.network().edge_attribute(SIGNED_WEIGHT).filter(|found| found.holds_numbers())
    }

    /// An edge's weight as the file gives it: with its sign, if reading removed one.
    pub fn signed_weight(&self, edge: usize) -> Option<f64> {
        let signed = self.signs().and_then(|signs| signs.number(self.edge_rows[edge] as usize));
        signed.or(self.weight(edge))
    }

    /// Whether an edge's weight was below zero in the file.
    pub fn is_negative(&self, edge: usize) -> bool {
        self.signed_weight(edge).is_some_and(|weight| weight < 0.0)
    }

    /// Whether reading removed the signs of the weights, which [`Dataset::signed_weight`] still has.
    pub fn is_signed(&self) -> bool {
        self.signs().is_some()
    }

    /// Whether a backbone scores the merged graph, for want of a definition on arcs.
    pub(crate) fn is_merged_for(&self, info: &Info) -> bool {
        self.is_directed() && !info.accepts_arcs
    }

    /// Why a backbone cannot run here. This takes no time, whatever the size.
    pub(crate) fn unmet_need(&self, info: &Info) -> Option<Need> {
        let network = self.network();
        let has = |data: &Data| match data {
            Data::Memberships => network.papers().is_some(),
            Data::Signs => self.is_signed(),
            Data::NodeAttribute(name) => network.node_attribute(name).is_some(),
            Data::EdgeAttribute(name) => network.edge_attribute(name).is_some(),
            _ => true,
        };
        let offer = Offer {
            has: &has,
            is_directed: self.is_directed(),
            has_weights: self.graph.weights().is_some(),
            has_whole_weights: self.has_whole_weights,
        };
        offer.first_unmet(info)
    }

    /// All that a backbone declares and the network has, in the order of the graph that it gets.
    pub(crate) fn data_for(&self, info: &Info) -> Result<NetworkData> {
        let network = self.network();
        let reads = |data: Data| info.reads.contains(&data);
        // For each edge of that graph, its first and its last arc: the same one, unless two were merged.
        let arcs_of_pair = |pair| {
            let first = self.edges_of_pair(pair).next()?;
            Some([first, self.edges_of_pair(pair).last()?])
        };
        let edges: Vec<[usize; 2]> = match self.is_merged_for(info) {
            _ if info.reads.is_empty() => return Ok(NetworkData::default()),
            true => (0..self.graph.edge_count()).filter_map(arcs_of_pair).collect(),
            false => (0..self.edges().len()).map(|edge| [edge, edge]).collect(),
        };
        let mut data = NetworkData::default();
        if let Some(papers) = network.papers().filter(|_| reads(Data::Memberships)) {
            let nodes = self.nodes_in_file_order();
            let mut artifacts = Vec::with_capacity(papers.len());
            for paper in 0..papers.len() {
                let rows = papers.authors(paper).iter();
                let mut agents: Vec<u32> = rows.map(|&row| nodes[row as usize]).collect();
                agents.sort_unstable();
                artifacts.push(agents);
            }
            // In the file's order, a method that samples would depend on that order.
            artifacts.sort_unstable();
            let memberships = Memberships::new(nodes.len(), artifacts)?;
            data.memberships = Some(Arc::new(memberships));
        }
        if reads(Data::Signs) && self.is_signed() {
            let of_arc = |arc: usize| self.signed_weight(arc).unwrap_or(1.0);
            let signed = |&[first, last]: &[usize; 2]| match first == last {
                true => of_arc(first),
                false => of_arc(first) + of_arc(last),
            };
            data.signed_weights = Some(edges.iter().map(signed).collect());
        }
        if reads(Data::Names) {
            let name = |node: u32| self.name(node).to_owned();
            data.names = Some(self.graph.nodes().map(name).collect());
        }
        let node_rows: Vec<[u32; 2]> = self.node_rows.iter().map(|&row| [row, row]).collect();
        let edge_rows: Vec<[u32; 2]> =
            edges.iter().map(|arcs| arcs.map(|arc| self.edge_rows[arc])).collect();
        for wanted in &info.reads {
            let (of_nodes, of_edges) = match wanted {
                Data::Attributes => (
                    Vec::from_iter(&network.node_attributes),
                    Vec::from_iter(&network.edge_attributes),
                ),
                _ if reads(Data::Attributes) => continue,
                Data::NodeAttribute(name) => {
                    (Vec::from_iter(network.node_attribute(name)), Vec::new())
                }
                Data::EdgeAttribute(name) => {
                    (Vec::new(), Vec::from_iter(network.edge_attribute(name)))
                }
                _ => continue,
            };
            data.node_attributes.extend(of_nodes.into_iter().map(|one| column(one, &node_rows)));
            data.edge_attributes.extend(of_edges.into_iter().map(|one| column(one, &edge_rows)));
        }
        Ok(data)
    }
}

/// A value for each pair of rows, which is missing where the two differ.
fn column(attribute: &netspine_formats::Attribute, rows: &[[u32; 2]]) -> Arc<Attribute> {
    let agreed = rows.iter().map(|rows| {
        let [one, other] = rows.map(|row| row as usize);
        (one == other || attribute.get(one) == attribute.get(other)).then_some(one)
    });
    Arc::new(if attribute.holds_numbers() {
        Attribute::of_numbers(attribute.name(), agreed.map(|row| attribute.number(row?)))
    } else {
        let text = |row: Option<usize>| attribute.get(row?).map(|value| value.to_string());
        Attribute::of_texts(attribute.name(), agreed.map(text))
    })
}
