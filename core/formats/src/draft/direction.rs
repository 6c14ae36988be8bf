//! What a file says about the direction of its edges, and what `--directed` makes of that.

use crate::error::counted;
use crate::notes::Notes;
use crate::origins::Origins;
use crate::{Attribute, Network, ReadOptions};
use foldhash::HashSet;
use netspine_messages::flag::DIRECTED;
use netspine_messages::{Code, Text, text};
use std::ops::Range;

/// What a file says about one edge.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    /// Nothing, so that the order of its ends is all there is to go by.
    Unstated,
    OneWay,
    BothWays,
}

impl Direction {
    pub fn stated(is_directed: bool) -> Self {
        if is_directed { Self::OneWay } else { Self::BothWays }
    }
}

/// What a file has said about its edges so far.
pub(crate) struct Directions {
    one_way: usize,
    /// The edges that lead both ways, ascending. `None` if direction is ignored.
    both_ways: Option<Vec<usize>>,
}

impl Directions {
    pub fn new(options: &ReadOptions) -> Self {
        Self { one_way: 0, both_ways: options.directed.then(Vec::new) }
    }

    pub fn note(&mut self, edges: Range<usize>, direction: Direction) {
        match (direction, &mut self.both_ways) {
            (Direction::OneWay, _) => self.one_way += edges.len(),
            (Direction::BothWays, Some(both_ways)) => both_ways.extend(edges),
            _ => {}
        }
    }

    pub(super) fn note_if_ignored(&self, notes: &mut Notes) {
        if self.both_ways.is_none() {
            let remedy = text!("({} keeps it)", DIRECTED.on());
            notes.count("ignored the direction of", self.one_way, "edge", remedy);
        }
    }

    /// If direction is kept, makes every edge an arc, and each that leads both ways two.
    pub(super) fn apply(&self, network: &mut Network, notes: &mut Notes) {
        let Some(both_ways) = &self.both_ways else { return };
        network.is_directed = true;
        notes.assume(Text::routine("directed"));
        let listed: HashSet<[u32; 2]> = both_ways.iter().map(|&edge| network.edges[edge]).collect();
        let mut needs_opposite = vec![false; network.edges.len()];
        for &edge in both_ways {
            // A pair that is listed from both ends has its two arcs already, and so has a loop.
            let [source, target] = network.edges[edge];
            needs_opposite[edge] = !listed.contains(&[target, source]);
        }
        let doubled = needs_opposite.iter().filter(|&&needs| needs).count();
        if doubled == 0 {
            return;
        }
        if both_ways.len() == network.edges.len() {
            notes.warn(
                Code::DoubtfulDirection,
                text!(
                    "the file says that its edges have no direction, so {} became two opposite \
                     arcs each; leave out {} to keep them as they are",
                    counted(doubled, "edge"),
                    DIRECTED.off(),
                ),
            );
        } else {
            notes.count("made two opposite arcs of", doubled, "edge", "without direction");
        }
        add_opposites(network, &needs_opposite);
    }
}

/// Puts an arc back, with the same weight and attributes, after each one that is marked.
fn add_opposites(network: &mut Network, needs_opposite: &[bool]) {
    let mut arcs = Vec::new();
    let mut originals = Vec::new();
    for (edge, &[source, target]) in network.edges.iter().enumerate() {
        arcs.push([source, target]);
        originals.push(edge);
        if needs_opposite[edge] {
            arcs.push([target, source]);
            originals.push(edge);
        }
    }
    network.edges = arcs;
    if let Some(origins) = &mut network.origins {
        *origins = Origins::one_each(originals.iter().map(|&edge| origins.rows[edge]).collect());
    }
    if let Some(weights) = &mut network.weights {
        *weights = originals.iter().map(|&edge| weights[edge]).collect();
    }
    for attribute in &mut network.edge_attributes {
        let values = originals.iter().map(|&edge| attribute.get(edge));
        *attribute = Attribute::new(attribute.name(), values);
    }
}
