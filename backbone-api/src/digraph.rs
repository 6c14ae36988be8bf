//! A network whose ties have a direction.

use crate::{Error, Result, csr::Rows};
use std::ops::Range;

/// A simple directed graph, with or without weights.
///
/// An arc is its position in [`Digraph::arcs`], and opposite arcs are separate. It is no
/// [`Graph`](crate::Graph), so code that takes every tie to lead both ways cannot be given one.
///
/// ```
/// let cycle = backbone_api::Digraph::new(3, vec![[0, 1], [1, 2], [2, 0], [1, 0]], None)?;
/// assert_eq!(cycle.out_links(1).collect::<Vec<_>>(), [(0, 3), (2, 1)]);
/// assert_eq!(cycle.arc_between(0, 2), None);
/// # Ok::<(), backbone_api::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Digraph {
    arcs: Vec<[u32; 2]>,
    weights: Option<Vec<f64>>,
    /// Each node's arcs, by increasing target.
    leaving: Rows<Link>,
    /// The arcs into each node, by increasing source.
    entering: Rows<Link>,
}

/// One end's view of an arc.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    neighbour: u32,
    arc: u32,
}

impl Digraph {
    /// Builds a graph from the source and the target of each arc.
    ///
    /// Fails on a loop, a repeated arc, an unknown node, or a weight that is not positive and finite.
    pub fn new(node_count: usize, arcs: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Result<Self> {
        crate::graph::validate(node_count, &arcs, weights.as_deref())?;
        let leaving = links(node_count, arcs.iter().copied());
        let entering = links(node_count, arcs.iter().map(|&[source, target]| [target, source]));
        for (source, row) in leaving.iter().enumerate() {
            if let Some(pair) = row.windows(2).find(|pair| pair[0].neighbour == pair[1].neighbour) {
                let target = pair[0].neighbour;
                return Err(Error::new(format!("arc {source}->{target} is listed twice")));
            }
        }
        Ok(Self { arcs, weights, leaving, entering })
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.leaving.row_count()
    }

    /// The number of arcs.
    #[inline]
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// Every node.
    #[inline]
    pub fn nodes(&self) -> Range<u32> {
        0..self.node_count() as u32
    }

    /// The source and the target of every arc.
    #[inline]
    pub fn arcs(&self) -> &[[u32; 2]] {
        &self.arcs
    }

    /// The strength of every arc, or `None` in an unweighted graph.
    #[inline]
    pub fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// The strength of an arc: 1 in an unweighted graph. Its length is the reciprocal.
    #[inline]
    pub fn weight(&self, arc: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[arc])
    }

    /// The target of each arc that leaves a node, in increasing order, with the arc.
    #[inline]
    pub fn out_links(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, usize)> + '_ {
        self.leaving.row(node).iter().map(|link| (link.neighbour, link.arc as usize))
    }

    /// The source of each arc that enters a node, in increasing order, with the arc.
    #[inline]
    pub fn in_links(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, usize)> + '_ {
        self.entering.row(node).iter().map(|link| (link.neighbour, link.arc as usize))
    }

    /// The number of arcs that leave a node.
    #[inline]
    pub fn out_degree(&self, node: u32) -> usize {
        self.leaving.row(node).len()
    }

    /// The number of arcs that enter a node.
    #[inline]
    pub fn in_degree(&self, node: u32) -> usize {
        self.entering.row(node).len()
    }

    /// The total weight that leaves a node, in time proportional to its degree.
    pub fn out_strength(&self, node: u32) -> f64 {
        self.out_links(node).map(|(_, arc)| self.weight(arc)).sum()
    }

    /// The total weight that enters a node, in time proportional to its degree.
    pub fn in_strength(&self, node: u32) -> f64 {
        self.in_links(node).map(|(_, arc)| self.weight(arc)).sum()
    }

    /// The arc from one node to another, if there is one.
    pub fn arc_between(&self, source: u32, target: u32) -> Option<usize> {
        let row = self.leaving.row(source);
        let position = row.binary_search_by_key(&target, |link| link.neighbour).ok()?;
        Some(row[position].arc as usize)
    }
}

/// Groups the arcs by the first of the two ends given for each.
fn links(node_count: usize, ends: impl Iterator<Item = [u32; 2]> + Clone) -> Rows<Link> {
    let entries = (0..).zip(ends).map(|(arc, [node, neighbour])| (node, Link { neighbour, arc }));
    let mut rows = Rows::grouped(node_count, entries);
    for node in 0..node_count as u32 {
        rows.row_mut(node).sort_unstable();
    }
    rows
}
