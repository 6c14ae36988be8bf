//! What a backbone is asked to score, and whether it can.

use backbone_api::{Data, Digraph, Graph, Info, NetworkData};
use netspine_formats::Setting;
use std::fmt;

/// The edges of an undirected network, or the arcs of a directed one.
#[derive(Clone, Copy)]
pub(crate) enum Ties<'a> {
    Edges(&'a Graph),
    Arcs(&'a Digraph),
}

impl<'a> Ties<'a> {
    pub(super) fn node_count(self) -> usize {
        match self {
            Self::Edges(graph) => graph.node_count(),
            Self::Arcs(digraph) => digraph.node_count(),
        }
    }

    pub(super) fn ends(self) -> &'a [[u32; 2]] {
        match self {
            Self::Edges(graph) => graph.edges(),
            Self::Arcs(digraph) => digraph.arcs(),
        }
    }

    pub(super) fn weights(self) -> Option<&'a [f64]> {
        match self {
            Self::Edges(graph) => graph.weights(),
            Self::Arcs(digraph) => digraph.weights(),
        }
    }

    pub(super) fn are_directed(self) -> bool {
        matches!(self, Self::Arcs(_))
    }
}

/// [`Ties`] that hold their own graph.
pub(super) enum OwnedTies {
    Edges(Graph),
    Arcs(Digraph),
}

impl OwnedTies {
    pub fn new(
        are_directed: bool,
        node_count: usize,
        ends: Vec<[u32; 2]>,
        weights: Option<Vec<f64>>,
    ) -> backbone_api::Result<Self> {
        Ok(if are_directed {
            Self::Arcs(Digraph::new(node_count, ends, weights)?)
        } else {
            Self::Edges(Graph::new(node_count, ends, weights)?)
        })
    }

    pub fn borrowed(&self) -> Ties<'_> {
        match self {
            Self::Edges(graph) => Ties::Edges(graph),
            Self::Arcs(digraph) => Ties::Arcs(digraph),
        }
    }
}

/// Something that a backbone requires. It displays as why the backbone does not apply, and what
/// would make it apply.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Need {
    Data(Data),
    Arcs,
    Weights,
    WholeWeights,
}

impl Need {
    /// The first of a backbone's needs that a network does not meet. Only the need for whole weights
    /// takes linear time.
    pub(crate) fn first_unmet(info: &Info, ties: Ties, data: &NetworkData) -> Option<Self> {
        let is_fractional = |weight: &f64| weight.fract() != 0.0;
        if let Some(lacking) = info.needs.iter().find(|&needed| !data.has(needed)) {
            Some(Self::Data(lacking.clone()))
        } else if info.needs_arcs && !ties.are_directed() {
            Some(Self::Arcs)
        } else if info.needs_weights && ties.weights().is_none() {
            Some(Self::Weights)
        } else if info.needs_whole_weights && ties.weights()?.iter().any(is_fractional) {
            Some(Self::WholeWeights)
        } else {
            None
        }
    }
}

impl fmt::Display for Need {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(Data::Memberships) => write!(
                out,
                "needs to know who belongs to which paper or group, and this network is no \
                 projection; read a literature export, or a two-mode file with {}",
                Setting::Project
            ),
            Self::Data(Data::Signs) => write!(
                out,
                "needs signed weights, and this network has none; read a file of them with {}",
                Setting::Negative
            ),
            Self::Data(Data::NodeAttribute(name)) => write!(
                out,
                "needs the node attribute {name:?}, and this network has none; add a table of \
                 nodes that has it with {}",
                Setting::Nodes
            ),
            Self::Data(Data::EdgeAttribute(name)) => write!(
                out,
                "needs the edge attribute {name:?}, and this network has none; add that column to \
                 its file"
            ),
            Self::Data(other) => write!(out, "needs {other}, and this network has none"),
            Self::Arcs => {
                out.write_str("needs a directed network; read one and keep its direction")
            }
            Self::Weights => write!(
                out,
                "needs weights, and this network has none; name their column with {}",
                Setting::Weight
            ),
            Self::WholeWeights => out.write_str(
                "needs weights that are whole numbers, and this network has fractions; rescale \
                 and round them, or use a method that takes any weights",
            ),
        }
    }
}
