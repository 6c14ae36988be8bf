//! The greedy growth of a planar triangulation, in memory proportional to the graph's.
//!
//! The gain of a node in a face is the sum of its similarities to the three corners. Placing a node
//! changes no other node's gain, so a face's best gain can only fall. The faces therefore wait in a
//! heap under their last known gain, and only the top one is ever brought up to date.

use backbone_api::{Cancelled, Graph, Progress};
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many candidates a face remembers at first, and at most. Where all faces want the same nodes,
/// as with one strong common factor, that spares most searches.
const FIRST_SHORTLIST: usize = 8;
const LONGEST_SHORTLIST: usize = 512;

/// The pairs of nodes that the triangulation joins, whether or not the graph has an edge there.
pub fn triangulate(
    graph: &Graph,
    similarities: &[f64],
    self_similarity: f64,
    progress: Progress,
) -> Result<Vec<[u32; 2]>, Cancelled> {
    progress.check()?;
    let by_strength = by_strength_above_mean(graph, similarities, self_similarity);
    let &[a, b, c, d, ..] = &by_strength[..] else { return Ok(graph.edges().to_vec()) };
    let mut pairs = vec![[a, b], [a, c], [a, d], [b, c], [b, d], [c, d]];
    let mut growth = Growth::new(graph, similarities);
    for node in [a, b, c, d] {
        growth.is_placed[node as usize] = true;
    }
    for corners in [[a, b, c], [a, b, d], [a, c, d], [b, c, d]] {
        growth.add_face(corners);
    }
    let mut strongest = by_strength.into_iter();
    for placed in 4..graph.node_count() {
        progress.report(placed, graph.node_count())?;
        let ([a, b, c], best) = growth.take_best_face();
        // Without any gain, the strongest node that is left starts the next component.
        let node = best.or_else(|| strongest.find(|&node| !growth.is_placed[node as usize]));
        let node = node.expect("fewer nodes are placed than there are");
        growth.is_placed[node as usize] = true;
        pairs.extend([[a, node], [b, node], [c, node]]);
        for corners in [[a, b, node], [a, c, node], [b, c, node]] {
            growth.add_face(corners);
        }
    }
    Ok(pairs)
}

/// The nodes by the sum of those of their similarities that are above the mean of the whole table,
/// diagonal included, and then by the sum of all.
fn by_strength_above_mean(graph: &Graph, similarities: &[f64], self_similarity: f64) -> Vec<u32> {
    let n = graph.node_count() as f64;
    let mean = (2.0 * similarities.iter().sum::<f64>() + n * self_similarity) / (n * n);
    let mut above_mean = vec![0.0f64; graph.node_count()];
    let mut in_all = vec![0.0f64; graph.node_count()];
    for (ends, &similarity) in graph.edges().iter().zip(similarities) {
        for &end in ends {
            in_all[end as usize] += similarity;
            if similarity > mean {
                above_mean[end as usize] += similarity;
            }
        }
    }
    let mut nodes: Vec<u32> = graph.nodes().collect();
    nodes.sort_by_key(|&u| Reverse([above_mean[u as usize], in_all[u as usize]].map(f64::to_bits)));
    nodes
}

/// The greater is the better: by gain, and then by the lower node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// Floats that are not negative are in the order of their bits.
    gain_bits: u64,
    node: Reverse<u32>,
}

struct Face {
    corners: [u32; 3],
    /// The best nodes at its last search, with the very best last.
    shortlist: Vec<Candidate>,
    /// How many the next search keeps.
    room: usize,
}

struct Growth {
    /// Each node's neighbours and similarities. Placed neighbours are dropped when they are met.
    links: Vec<Vec<(u32, f64)>>,
    is_placed: Vec<bool>,
    faces: Vec<Face>,
    /// Each open face after the bits of an upper bound on its gain, so the newest wins a tie.
    open: BinaryHeap<(u64, usize)>,
    /// By node, and zero between searches.
    gains: Vec<f64>,
}

impl Growth {
    fn new(graph: &Graph, similarities: &[f64]) -> Self {
        let links = |node| graph.links(node).map(|(other, edge)| (other, similarities[edge]));
        Self {
            links: graph.nodes().map(|node| links(node).collect()).collect(),
            is_placed: vec![false; graph.node_count()],
            faces: Vec::new(),
            open: BinaryHeap::new(),
            gains: vec![0.0; graph.node_count()],
        }
    }

    fn add_face(&mut self, corners: [u32; 3]) {
        self.faces.push(Face { corners, shortlist: Vec::new(), room: FIRST_SHORTLIST });
        self.reopen(self.faces.len() - 1);
    }

    /// Closes the face with the greatest gain, and gives its corners and its best node, if any gains.
    fn take_best_face(&mut self) -> ([u32; 3], Option<u32>) {
        loop {
            let (_, index) =
                self.open.pop().expect("a placed node opens more faces than it closes");
            let face = &mut self.faces[index];
            let best = face.shortlist.last().map(|candidate| candidate.node.0);
            if best.is_none_or(|node| !self.is_placed[node as usize]) {
                face.shortlist = Vec::new();
                return (face.corners, best);
            }
            self.reopen(index);
        }
    }

    /// Puts a face in the heap under its present gain.
    fn reopen(&mut self, index: usize) {
        let shortlist = &mut self.faces[index].shortlist;
        while shortlist.last().is_some_and(|best| self.is_placed[best.node.0 as usize]) {
            shortlist.pop();
        }
        if shortlist.is_empty() {
            let Face { corners, room, .. } = self.faces[index];
            self.faces[index].shortlist = self.search(corners, room);
            self.faces[index].room = LONGEST_SHORTLIST.min(4 * room);
        }
        let gain_bits = self.faces[index].shortlist.last().map_or(0, |best| best.gain_bits);
        self.open.push((gain_bits, index));
    }

    /// The best `room` unplaced nodes that gain anything in a face, with the very best last.
    fn search(&mut self, corners: [u32; 3], room: usize) -> Vec<Candidate> {
        for corner in corners {
            let links = &mut self.links[corner as usize];
            links.retain(|&(node, _)| !self.is_placed[node as usize]);
            for &(node, similarity) in links.iter() {
                self.gains[node as usize] += similarity;
            }
        }
        let mut candidates = Vec::new();
        for corner in corners {
            for &(node, _) in &self.links[corner as usize] {
                let gain = std::mem::take(&mut self.gains[node as usize]);
                if gain > 0.0 {
                    candidates.push(Candidate { gain_bits: gain.to_bits(), node: Reverse(node) });
                }
            }
        }
        let surplus = candidates.len().saturating_sub(room);
        if surplus > 0 {
            candidates.select_nth_unstable(surplus);
        }
        let mut shortlist = candidates[surplus..].to_vec();
        shortlist.sort_unstable();
        shortlist
    }
}
