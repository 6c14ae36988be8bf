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
        // Of two merged arcs, the first speaks for both.
        let edges: Vec<usize> = match self.is_merged_for(info) {
            _ if info.reads.is_empty() => return Ok(NetworkData::default()),
            true => (0..self.graph.edge_count())
                .filter_map(|pair| self.edges_of_pair(pair).next())
                .collect(),
            false => (0..self.edges().len()).collect(),
        };
        let mut data = NetworkData::default();
        if let Some(papers) = network.papers().filter(|_| reads(Data::Memberships)) {
            let nodes = self.nodes_in_file_order();
            let authors = |paper: usize| -> Vec<u32> {
                papers.authors(paper).iter().map(|&row| nodes[row as usize]).collect()
            };
            let memberships = Memberships::new(nodes.len(), (0..papers.len()).map(authors))?;
            data.memberships = Some(Arc::new(memberships));
        }
        if reads(Data::Signs) && self.is_signed() {
            let signed = |&edge: &usize| self.signed_weight(edge).unwrap_or(1.0);
            data.signed_weights = Some(edges.iter().map(signed).collect());
        }
        if reads(Data::Names) {
            let name = |node: u32| self.name(node).to_owned();
            data.names = Some(self.graph.nodes().map(name).collect());
        }
        let edge_rows: Vec<u32> = edges.iter().map(|&edge| self.edge_rows[edge]).collect();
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
            data.node_attributes
                .extend(of_nodes.into_iter().map(|one| column(one, &self.node_rows)));
            data.edge_attributes.extend(of_edges.into_iter().map(|one| column(one, &edge_rows)));
        }
        Ok(data)
    }
}

fn column(attribute: &netspine_formats::Attribute, rows: &[u32]) -> Arc<Attribute> {
    let rows = rows.iter().map(|&row| row as usize);
    Arc::new(if attribute.holds_numbers() {
        Attribute::of_numbers(attribute.name(), rows.map(|row| attribute.number(row)))
    } else {
        let text = |row: usize| attribute.get(row).map(|value| value.to_string());
        Attribute::of_texts(attribute.name(), rows.map(text))
    })
}
