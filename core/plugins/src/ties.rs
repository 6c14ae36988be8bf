//! What a backbone is asked to score, and whether it can.

use backbone_api::{Data, Digraph, Graph, Info, NetworkData};
use netspine_messages::flag::{DIRECTED, NEGATIVE, NODES, PROJECT, WEIGHT};
use netspine_messages::{Code, Error, Text, text};

/// The edges of an undirected network, or the arcs of a directed one.
#[derive(Clone, Copy)]
pub enum Ties<'a> {
    /// Without direction.
    Edges(&'a Graph),
    /// With direction.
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
pub enum Need {
    /// Something besides the graph, such as the papers.
    Data(Data),
    /// A directed network.
    Arcs,
    /// Weights on the edges.
    Weights,
    /// Weights that are counts.
    WholeWeights,
}

/// What a network has to meet a backbone's needs with.
pub struct Offer<'a> {
    /// Whether it has a kind of data.
    pub has: &'a dyn Fn(&Data) -> bool,
    /// Whether it has arcs.
    pub is_directed: bool,
    /// Whether its graph has weights.
    pub has_weights: bool,
    /// Whether all weights are whole numbers.
    pub has_whole_weights: bool,
}

impl Offer<'_> {
    /// Why a backbone cannot run on the network, if it cannot.
    pub fn first_unmet(&self, info: &Info) -> Option<Need> {
        if let Some(lacking) = info.needs.iter().find(|&needed| !(self.has)(needed)) {
            Some(Need::Data(lacking.clone()))
        } else if info.needs_arcs && !self.is_directed {
            Some(Need::Arcs)
        } else if info.needs_weights && !self.has_weights {
            Some(Need::Weights)
        } else if info.needs_whole_weights && !self.has_whole_weights {
            Some(Need::WholeWeights)
        } else {
            None
        }
    }
}

impl Need {
    /// The first of a backbone's needs that these ties and data do not meet.
    pub(crate) fn first_unmet(info: &Info, ties: Ties, data: &NetworkData) -> Option<Self> {
        let is_whole = |weight: &f64| weight.fract() == 0.0;
        let offer = Offer {
            has: &|wanted| data.has(wanted),
            is_directed: ties.are_directed(),
            has_weights: ties.weights().is_some(),
            has_whole_weights: ties.weights().into_iter().flatten().all(is_whole),
        };
        offer.first_unmet(info)
    }

    /// Everything that a backbone requires.
    pub(crate) fn all_of(info: &Info) -> Vec<Self> {
        // Every network has names.
        let data = info.needs.iter().filter(|&data| *data != Data::Names);
        let mut needs: Vec<Self> = data.cloned().map(Self::Data).collect();
        needs.extend(info.needs_arcs.then_some(Self::Arcs));
        needs.extend((info.needs_weights && !info.needs_whole_weights).then_some(Self::Weights));
        needs.extend(info.needs_whole_weights.then_some(Self::WholeWeights));
        needs
    }

    /// What is needed in a few words, to follow "needs".
    pub fn noun(&self) -> String {
        match self {
            Self::Data(Data::Memberships) => "a projection".to_owned(),
            Self::Data(Data::Signs) => "signed weights".to_owned(),
            Self::Data(Data::NodeAttribute(name)) => format!("the node attribute {name:?}"),
            Self::Data(Data::EdgeAttribute(name)) => format!("the edge attribute {name:?}"),
            Self::Data(other) => other.to_string(),
            Self::Arcs => "direction".to_owned(),
            Self::Weights => "weights".to_owned(),
            Self::WholeWeights => "whole weights".to_owned(),
        }
    }
}

impl Need {
    /// The refusal of a backbone whose need this is.
    pub fn error(&self) -> Error {
        Error::new(Code::UnmetNeed, self.text())
    }

    fn text(&self) -> Text {
        match self {
            Self::Data(Data::Memberships) => text!(
                "needs to know who belongs to which paper or group, and this network is not a projection; read a literature export, or a two-mode file with {}",
                PROJECT
            ),
            Self::Data(Data::Signs) => text!(
                "needs signed weights, and this network has none; read a file of them with {}",
                NEGATIVE
            ),
            Self::Data(Data::NodeAttribute(name)) => text!(
                "needs the node attribute {name:?}, and this network has none; add a table of \
                 nodes that has it with {}",
                NODES
            ),
            Self::Data(Data::EdgeAttribute(name)) => text!(
                "needs the edge attribute {name:?}, and this network has none; add that column to \
                 its file"
            ),
            Self::Data(other) => text!("needs {other}, and this network has none"),
            Self::Arcs => text!("needs a directed network; read one with {}", DIRECTED),
            Self::Weights => {
                text!("needs weights, and this network has none; name their column with {}", WEIGHT)
            }
            Self::WholeWeights => text!(
                "needs weights that are whole numbers, and this network has fractions; rescale \
                 and round them, or use a method that takes any weights"
            ),
        }
    }
}
