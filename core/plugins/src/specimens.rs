//! The networks on which the conformance suite tries a backbone.

use super::ties::OwnedTies;
use backbone_api::{Attribute, Data, Graph, Info, Memberships, NetworkData};
use netspine_graph::generate::{self, Coauthorship};
use netspine_messages::Result;
use std::sync::Arc;

/// A graph, dressed to meet a backbone's needs.
pub(super) struct Specimen {
    pub ties: OwnedTies,
    /// Some of every kind that the backbone declares.
    pub data: NetworkData,
}

impl Specimen {
    pub fn new(graph: &Graph, is_directed: bool, info: &Info) -> Result<Self> {
        // Each tie, with the edge that it comes from. Arcs lead one way, the other, or both.
        let mut ties = Vec::new();
        for (edge, &[u, v]) in graph.edges().iter().enumerate() {
            if !is_directed || edge % 3 != 1 {
                ties.push(([u, v], edge));
            }
            if is_directed && edge % 3 != 0 {
                ties.push(([v, u], edge));
            }
        }
        let weight = |&(_, edge): &(_, usize)| match graph.weights() {
            Some(weights) if info.needs_whole_weights => weights[edge].ceil(),
            Some(weights) => weights[edge],
            None => (edge % 3 + 1) as f64,
        };
        let is_weighted = info.needs_weights || graph.weights().is_some();
        let weights: Option<Vec<f64>> = is_weighted.then(|| ties.iter().map(weight).collect());
        let data = data_for(info, graph, ties.len(), weights.as_deref())?;
        let ends = ties.into_iter().map(|(ends, _)| ends).collect();
        Ok(Self { ties: OwnedTies::new(is_directed, graph.node_count(), ends, weights)?, data })
    }
}

fn data_for(
    info: &Info,
    graph: &Graph,
    tie_count: usize,
    weights: Option<&[f64]>,
) -> Result<NetworkData> {
    let mut data = NetworkData::default();
    for kind in &info.reads {
        match kind {
            Data::Memberships => data.memberships = Some(Arc::new(groups_behind(graph)?)),
            Data::Signs => {
                let sign = |tie| if tie % 3 == 1 { -1.0 } else { 1.0 };
                let signed = |tie: usize| sign(tie) * weights.map_or(1.0, |weights| weights[tie]);
                data.signed_weights = Some((0..tie_count).map(signed).collect());
            }
            Data::Names => {
                data.names = Some(graph.nodes().map(|node| format!("Šubelj, {node:06}")).collect());
            }
            Data::NodeAttribute(name) => {
                data.node_attributes.push(numbers(name, graph.node_count()));
            }
            Data::EdgeAttribute(name) => data.edge_attributes.push(numbers(name, tie_count)),
            Data::Attributes => {
                let columns = |rows| [numbers("some numbers", rows), texts("some text", rows)];
                data.node_attributes.extend(columns(graph.node_count()));
                data.edge_attributes.extend(columns(tie_count));
            }
            _ => {}
        }
    }
    Ok(data)
}

/// Artifacts whose projection has the graph's edges: a triangle or a pair for each edge, and also
/// one without agents and some with a single one.
fn groups_behind(graph: &Graph) -> Result<Memberships> {
    let mut artifacts = vec![Vec::new()];
    for &[u, v] in graph.edges() {
        artifacts.push(graph.common_neighbours(u, v).take(1).chain([u, v]).collect());
    }
    artifacts.extend(graph.nodes().step_by(4).map(|node| vec![node]));
    Ok(Memberships::new(graph.node_count(), artifacts)?)
}

fn numbers(name: &str, rows: usize) -> Arc<Attribute> {
    let value = |row| (row % 5 != 2).then_some((1 + row % 4) as f64);
    Arc::new(Attribute::of_numbers(name, (0..rows).map(value)))
}

fn texts(name: &str, rows: usize) -> Arc<Attribute> {
    let value =
        |row: usize| [Some("red"), None, Some("rdeča"), Some("")][row % 4].map(String::from);
    Arc::new(Attribute::of_texts(name, (0..rows).map(value)))
}

pub(super) fn coauthors(edges: usize) -> Result<Graph> {
    Ok(generate::coauthorship(&Coauthorship::new(edges), 1)?.0)
}

pub(super) fn awkward_graphs() -> Result<Vec<(&'static str, Graph)>> {
    let clique = (0..6).flat_map(|u| (0..u).map(move |v| [v, u])).collect();
    let kite = vec![[0, 1], [0, 2], [1, 2], [1, 3], [2, 3], [3, 4]];
    Ok(vec![
        ("empty", Graph::new(0, Vec::new(), None)?),
        ("one-node", Graph::new(1, Vec::new(), None)?),
        ("disconnected", Graph::new(7, vec![[0, 1], [0, 2], [1, 2], [4, 5]], None)?),
        ("star", Graph::new(9, (1..9).map(|leaf| [0, leaf]).collect(), None)?),
        ("clique", Graph::new(6, clique, None)?),
        ("weighted", Graph::new(5, kite, Some(vec![3.0, 6.0, 2.0, 0.25, 1000.0, 1.0]))?),
    ])
}
