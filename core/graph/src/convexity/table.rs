//! Which end of an edge is nearer to each node, at two bits for a pair of nodes.
//!
//! The distances of two neighbours from any node differ by at most one, so distances modulo 4 tell
//! which is nearer, however long the paths. They are stored in the Gray code 00, 01, 11, 10.
//!
//! ```text
//!   d(x, v) mod 4     0    1    2    3
//!   stored as        00   01   11   10       The code after (high, low) is (low, not high),
//!   d(u, v) must be  01   11   10   00       so a few bit operations test 512 members at once.
//! ```
//!
//! An exit x of u starts a geodesic to v just if d(u, v) = d(x, v) + 1. The check takes in each
//! outside exit that starts a geodesic to some member, so no shortcut starts at u any more. What is
//! left of one starts at that exit, which is a member now and gets its own scan and check.

use crate::vector::{Instructions, vectorised};
use crate::{Cancelled, Graph, Progress, locality};
use rayon::prelude::*;
use std::array::from_fn;

const WORDS: usize = 8;
/// The nodes are divided into tiles of this many. Those of a compact tile reach each other node at
/// about the same time, and a compact set lies in few such tiles.
const TILE: usize = 64 * WORDS;

/// One bit for each node of a tile.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct TileBits([u64; WORDS]);

impl TileBits {
    #[inline(always)]
    fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }

    #[inline(always)]
    fn with(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(from_fn(|word| combine(self.0[word], other.0[word])))
    }

    fn set(&mut self, bit: usize) {
        self.0[bit / 64] |= 1 << (bit % 64);
    }
}

/// The two bits of a node's distance to each node of a tile.
#[derive(Clone, Copy, Default)]
struct Residues {
    high: TileBits,
    low: TileBits,
}

/// A set of nodes, laid out like the table.
#[derive(Default)]
pub(super) struct TiledSet {
    tiles: Vec<TileBits>,
    /// Each tile that has a bit set, once.
    occupied: Vec<usize>,
}

impl TiledSet {
    pub fn clear(&mut self) {
        for tile in self.occupied.drain(..) {
            self.tiles[tile] = TileBits::default();
        }
    }

    pub fn insert(&mut self, table: &Table, node: u32) {
        let position = table.positions[node as usize] as usize;
        let tile = position / TILE;
        if tile >= self.tiles.len() {
            self.tiles.resize(tile + 1, TileBits::default());
        }
        if !self.tiles[tile].any() {
            self.occupied.push(tile);
        }
        self.tiles[tile].set(position % TILE);
    }
}

/// All distances in a connected graph, modulo 4.
pub(super) struct Table {
    /// By tile, and then by node.
    tiles: Vec<Vec<Residues>>,
    /// By node: its place among the bits of all tiles.
    positions: Vec<u32>,
    instructions: Instructions,
}

impl Table {
    pub fn bytes(nodes: usize) -> usize {
        nodes.div_ceil(TILE).saturating_mul(nodes * size_of::<Residues>())
    }

    pub fn new(
        graph: &Graph,
        instructions: Instructions,
        progress: Progress,
    ) -> Result<Self, Cancelled> {
        let order = locality::compact_order(graph.node_count(), |u| graph.neighbours(u), &[TILE]);
        let mut positions = vec![0; order.len()];
        for (position, &node) in (0..).zip(&order) {
            positions[node as usize] = position;
        }
        let tiles = order.par_chunks(TILE);
        let tiles = tiles.map(|tile| search_from_tile(instructions, graph, tile, progress));
        Ok(Self { tiles: tiles.collect::<Result<_, _>>()?, positions, instructions })
    }

    /// Whether the edge from `from` to `to` begins a geodesic to one of `targets`, which it does
    /// just if d(from, target) = d(to, target) + 1.
    pub fn leads_towards(&self, from: u32, to: u32, targets: &TiledSet) -> bool {
        any_nearer(self.instructions, &self.tiles, from as usize, to as usize, targets)
    }
}

vectorised! {
    fn any_nearer(tiles: &[Vec<Residues>], from: usize, to: usize, targets: &TiledSet) -> bool {
        for &tile in &targets.occupied {
            let far = &tiles[tile][from];
            let near = &tiles[tile][to];
            // The code that follows (high, low) is (low, !high).
            let high_follows = far.high.with(near.low, |a, b| !(a ^ b));
            let low_follows = far.low.with(near.high, |a, b| a ^ b);
            let nearer = high_follows.with(low_follows, |a, b| a & b);
            if nearer.with(targets.tiles[tile], |a, b| a & b).any() {
                return true;
            }
        }
        false
    }
}

/// A node, with the sources that reach it at the present depth.
struct Arrival {
    node: u32,
    sources: TileBits,
}

vectorised! {
    /// Searches from all nodes of a tile, one bit each.
    fn search_from_tile(
        graph: &Graph,
        tile: &[u32],
        progress: Progress,
    ) -> Result<Vec<Residues>, Cancelled> {
        let count = graph.node_count();
        let mut residues = vec![Residues::default(); count];
        // By node: the sources that have reached it.
        let mut seen = vec![TileBits::default(); count];
        // By node: the sources that have reached a neighbour. Old ones are in `seen`, and may stay.
        let mut arriving = vec![TileBits::default(); count];
        // The neighbours of one level, each listed once.
        let mut touched = vec![0; count + 1];
        let mut is_touched = vec![false; count];
        let mut level = Vec::new();
        for (bit, &node) in tile.iter().enumerate() {
            seen[node as usize].set(bit);
            level.push(Arrival { node, sources: seen[node as usize] });
        }
        let mut residue = 0;
        while !level.is_empty() {
            progress.check()?;
            residue = (residue + 1) % 4;
            let mut touched_count = 0;
            for Arrival { node, sources } in level.drain(..) {
                for &next in graph.neighbours(node) {
                    let next = next as usize;
                    arriving[next] = arriving[next].with(sources, |a, b| a | b);
                    touched[touched_count] = next;
                    touched_count += usize::from(!std::mem::replace(&mut is_touched[next], true));
                }
            }
            for &node in &touched[..touched_count] {
                is_touched[node] = false;
                let sources = arriving[node].with(seen[node], |a, b| a & !b);
                if !sources.any() {
                    continue;
                }
                seen[node] = seen[node].with(sources, |a, b| a | b);
                let Residues { high, low } = &mut residues[node];
                if residue == 2 || residue == 3 {
                    *high = high.with(sources, |a, b| a | b);
                }
                if residue == 1 || residue == 2 {
                    *low = low.with(sources, |a, b| a | b);
                }
                level.push(Arrival { node: node as u32, sources });
            }
        }
        debug_assert!(seen.iter().all(|bits| bits.0 == seen[0].0), "the graph is connected");
        Ok(residues)
    }
}
