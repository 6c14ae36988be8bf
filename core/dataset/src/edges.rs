//! A dataset's edges, which in a directed network are its arcs.

use crate::Dataset;
use backbone_api::Digraph;

impl Dataset {
    /// Whether its edges are arcs.
    pub fn is_directed(&self) -> bool {
        self.arcs.is_some()
    }

    /// The arcs of a directed network. Their weights, if they have any, are strengths.
    pub fn digraph(&self) -> Option<&Digraph> {
        self.arcs.as_ref().map(|arcs| &*arcs.digraph)
    }

    /// What to call one of [`Dataset::edges`].
    #[doc(hidden)]
    pub fn edge_noun(&self) -> &'static str {
        if self.is_directed() { "arc" } else { "edge" }
    }

    /// Two nodes as they are shown, with a dash or an arrow between them.
    #[doc(hidden)]
    pub fn tie_name(&self, ends: [u32; 2]) -> String {
        let [first, second] = ends.map(|end| self.display_name(end));
        format!("{first} {} {second}", if self.is_directed() { '→' } else { '–' })
    }

    /// The ends of each edge that backbones rank: if directed, each arc's source and target.
    pub fn edges(&self) -> &[[u32; 2]] {
        self.digraph().map_or(self.graph.edges(), Digraph::arcs)
    }

    /// The strength of one of those edges, as the methods see it.
    pub fn strength(&self, edge: usize) -> f64 {
        self.digraph().map_or_else(|| self.graph.weight(edge), |digraph| digraph.weight(edge))
    }

    /// Each of those edges at a node, after the node at its other end. Arcs that leave it come first.
    pub fn links(&self, node: u32) -> impl Iterator<Item = (u32, usize)> {
        let entering = self.digraph().map(|digraph| digraph.in_links(node));
        self.links_from(node).chain(entering.into_iter().flatten())
    }

    /// Whether one of a node's links is an arc that enters it.
    pub fn enters(&self, node: u32, edge: usize) -> bool {
        self.is_directed() && self.edges()[edge][1] == node
    }

    /// Those of a node's links along which a path may leave it.
    #[doc(hidden)]
    pub fn links_from(&self, node: u32) -> impl Iterator<Item = (u32, usize)> {
        let leaving = self.digraph().map(|digraph| digraph.out_links(node));
        let undirected = leaving.is_none().then(|| self.graph.links(node));
        leaving.into_iter().flatten().chain(undirected.into_iter().flatten())
    }

    /// The one of those edges that leads from one node to another, if any.
    pub fn edge_between(&self, from: u32, to: u32) -> Option<usize> {
        match self.digraph() {
            Some(digraph) => digraph.arc_between(from, to),
            None => self.graph.edge_between(from, to),
        }
    }

    /// The edge of [`Dataset::graph`] that one of the dataset's edges is, or was merged into.
    #[doc(hidden)]
    pub fn pair_of(&self, edge: usize) -> usize {
        self.arcs.as_ref().map_or(edge, |arcs| arcs.pair_of_arc[edge] as usize)
    }

    /// The one or two of the dataset's edges that make up an edge of [`Dataset::graph`].
    #[doc(hidden)]
    pub fn edges_of_pair(&self, pair: usize) -> impl Iterator<Item = usize> {
        let [u, v] = self.graph.edges()[pair];
        let edges = match self.digraph() {
            Some(digraph) => [digraph.arc_between(u, v), digraph.arc_between(v, u)],
            None => [Some(pair), None],
        };
        edges.into_iter().flatten()
    }
}
