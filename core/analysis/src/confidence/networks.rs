//! The result as a network: the firm ties, and the support as an attribute.

use super::Confidence;
use crate::{Extraction, Study, Subgraph};
use netspine_formats::{Attribute, Network, Value};
use netspine_messages::Result;
use std::borrow::Cow;

impl Study {
    /// The network's edges that have at least this support, whether or not the backbone keeps them.
    pub fn supported_ties(&self, confidence: &Confidence, least: f64) -> Subgraph {
        let is_supported =
            |edge| confidence.support(edge) >= least && confidence.support(edge) > 0.0;
        let kept = (0..self.dataset().edges().len()).map(is_supported).collect();
        Subgraph::of(&self.structure(), "the supported edges", kept)
    }

    /// What an export of some edges holds, with their support if that is known.
    pub fn exported_edges(
        &self,
        subgraph: &Subgraph,
        confidence: Option<&Confidence>,
    ) -> Cow<'_, Network> {
        let mut network = self.network_of(subgraph);
        if let Some(confidence) = confidence {
            confidence.add_support(network.to_mut(), subgraph);
        }
        network
    }

    /// The [annotated network](Study::annotated_network), with the support and ranks if those are known.
    pub fn exported_verdicts(
        &self,
        extraction: &Extraction,
        confidence: Option<&Confidence>,
    ) -> Result<Cow<'_, Network>> {
        let mut network = self.annotated_network(extraction)?;
        if let Some(confidence) = confidence {
            confidence.annotate(&mut network);
        }
        Ok(Cow::Owned(network))
    }
}

impl Confidence {
    /// Adds the edge attribute `support` to the network of a subgraph, which has the file's order.
    fn add_support(&self, network: &mut Network, subgraph: &Subgraph) {
        let edges = self.dataset().edges_in_file_order().into_iter().map(|edge| edge as usize);
        let supports = edges.filter(|&edge| subgraph.keeps(edge)).map(|edge| self.support(edge));
        network.add_edge_attribute(Attribute::new(
            "support",
            supports.map(|it| Some(Value::Float(it))),
        ));
    }

    /// Adds the `support` to the whole network, and the node attributes `rank`, `rank_low`,
    /// `rank_high` and `community_stability`.
    fn annotate(&self, network: &mut Network) {
        self.add_support(network, &Subgraph::whole(&self.plan.study.structure()));
        let row = |node: u32| self.dataset().node_rows()[node as usize] as usize;
        let mut columns = [(); 4].map(|()| vec![None; self.nodes.len()]);
        for node in &self.nodes {
            for (column, rank) in columns.iter_mut().zip([node.rank, node.low, node.high]) {
                column[row(node.node)] = Some(Value::Integer(rank.into()));
            }
        }
        for community in &self.communities {
            for &member in &community.members {
                columns[3][row(member)] = Some(Value::Float(community.stability));
            }
        }
        let names = ["rank", "rank_low", "rank_high", "community_stability"];
        for (name, values) in names.into_iter().zip(columns) {
            network.add_node_attribute(Attribute::new(name, values));
        }
    }
}
