//! Connected components.

use crate::{Graph, subgraph};
use std::borrow::Cow;

/// Groups of nodes that can be merged, each step in almost constant time.
#[derive(Clone, Debug)]
pub struct UnionFind {
    parent: Vec<u32>,
    size: Vec<u32>,
}

impl UnionFind {
    /// Every node on its own.
    pub fn new(node_count: usize) -> Self {
        Self { parent: (0..node_count as u32).collect(), size: vec![1; node_count] }
    }

    /// The node that stands for this node's group.
    #[inline]
    pub fn find(&mut self, mut node: u32) -> u32 {
        while self.parent[node as usize] != node {
            let grandparent = self.parent[self.parent[node as usize] as usize];
            self.parent[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    /// Merges two nodes' groups, and says whether they were apart.
    #[inline]
    pub fn union(&mut self, u: u32, v: u32) -> bool {
        let mut small = self.find(u) as usize;
        let mut large = self.find(v) as usize;
        if small == large {
            return false;
        }
        if self.size[small] > self.size[large] {
            std::mem::swap(&mut small, &mut large);
        }
        self.parent[small] = large as u32;
        self.size[large] += self.size[small];
        true
    }

    /// The number of nodes in this node's group.
    pub fn size(&mut self, node: u32) -> usize {
        let root = self.find(node);
        self.size[root as usize] as usize
    }
}

/// The connected components, numbered in the order of their first nodes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Components {
    /// Each node's component.
    pub of_node: Vec<u32>,
    /// Each component's number of nodes.
    pub sizes: Vec<usize>,
}

impl Components {
    /// Finds the components in almost linear time.
    pub fn of(graph: &Graph) -> Self {
        Self::of_pairs(graph.node_count(), graph.edges())
    }

    /// The same for any pairs of so many nodes, such as arcs, whose direction is ignored.
    pub fn of_pairs(node_count: usize, pairs: &[[u32; 2]]) -> Self {
        let mut groups = UnionFind::new(node_count);
        for &[u, v] in pairs {
            groups.union(u, v);
        }
        let mut numbers = vec![None; node_count];
        let mut sizes = Vec::new();
        let number = |node| {
            *numbers[groups.find(node) as usize].get_or_insert_with(|| {
                sizes.push(groups.size(node));
                sizes.len() as u32 - 1
            })
        };
        Self { of_node: (0..node_count as u32).map(number).collect(), sizes }
    }

    /// The nodes of the largest component (the first of equals), in increasing order.
    pub fn largest(&self) -> Vec<u32> {
        let largest = (0..self.sizes.len()).rev().max_by_key(|&component| self.sizes[component]);
        let nodes = 0..self.of_node.len() as u32;
        nodes.filter(|&node| Some(self.of_node[node as usize] as usize) == largest).collect()
    }

    /// The components by decreasing size, and equal ones in their own order.
    pub fn by_size(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.sizes.len() as u32).collect();
        order.sort_by_key(|&component| std::cmp::Reverse(self.sizes[component as usize]));
        order
    }

    /// Whether no component has more than half of the nodes. A share of all the nodes then says
    /// little about any one component.
    pub fn are_many(&self) -> bool {
        self.sizes.iter().max().is_some_and(|largest| 2 * largest <= self.of_node.len())
    }

    /// A piece for each component, from the graph's edges or from arcs between the same pairs.
    pub(crate) fn split(&self, edges: &[[u32; 2]]) -> Vec<Piece> {
        let mut pieces: Vec<Piece> = self.sizes.iter().map(|_| Piece::default()).collect();
        let mut numbers = Vec::with_capacity(self.of_node.len());
        for &component in &self.of_node {
            let piece = &mut pieces[component as usize];
            numbers.push(piece.node_count as u32);
            piece.node_count += 1;
        }
        for (original, ends) in edges.iter().enumerate() {
            let piece = &mut pieces[self.of_node[ends[0] as usize] as usize];
            piece.edges.push(ends.map(|node| numbers[node as usize]));
            piece.originals.push(original);
        }
        pieces
    }
}

/// One component, with its nodes numbered from 0 in their original order.
#[derive(Default)]
pub(crate) struct Piece {
    pub node_count: usize,
    pub edges: Vec<[u32; 2]>,
    /// The position of each edge among those that were split.
    pub originals: Vec<usize>,
}

/// The edges of `order`, first those of the spanning forest that it prefers (Kruskal, 1956), and
/// then the others. Each half keeps its order. Almost linear time.
///
/// ```
/// use netspine_graph::{Graph, components::forest_first};
/// let triangle_with_tail = Graph::new(4, vec![[0, 1], [1, 2], [0, 2], [2, 3]], None).unwrap();
/// assert_eq!(forest_first(&triangle_with_tail, &[2, 1, 0, 3]), [2, 1, 3, 0]);
/// ```
pub fn forest_first(graph: &Graph, order: &[u32]) -> Vec<u32> {
    let mut groups = UnionFind::new(graph.node_count());
    let mut forest = Vec::with_capacity(order.len());
    let mut others = Vec::new();
    for &edge in order {
        let [u, v] = graph.edges()[edge as usize];
        if groups.union(u, v) {
            forest.push(edge);
        } else {
            others.push(edge);
        }
    }
    forest.append(&mut others);
    forest
}

/// The largest component as a graph of its own, with the nodes of [`Components::largest`].
pub fn largest_component(graph: &Graph) -> Cow<'_, Graph> {
    let components = Components::of(graph);
    if components.sizes.len() <= 1 {
        return Cow::Borrowed(graph);
    }
    Cow::Owned(subgraph::induced(graph, &components.largest()).0)
}
