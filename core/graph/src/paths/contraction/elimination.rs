//! Eliminating nodes, those with the fewest neighbours first.

use super::TIE;
use crate::{Cancelled, Progress};
use std::{cmp::Reverse, collections::BinaryHeap};

const NONE: u32 = u32::MAX;

/// An edge of the graph, or a shortcut.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub ends: [u32; 2],
    pub length: f64,
    /// How many paths of the graph it stands for.
    pub paths: f64,
}

/// Some of the paths of the link `whole` go through a node, by its two links `halves`.
#[derive(Clone, Copy)]
pub(super) struct Detour {
    pub whole: u32,
    pub halves: [u32; 2],
}

/// Which nodes are worth eliminating. Any choice gives the same results.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub degree: usize,
    /// How many more links than it removes an elimination may add.
    pub growth: usize,
    /// The links that may be looked at in all.
    pub work: usize,
}

#[derive(Clone, Copy)]
struct Neighbour {
    node: u32,
    link: u32,
}

pub(super) struct Elimination {
    /// The edges of the graph, and then the shortcuts.
    pub links: Vec<Link>,
    /// By link: whether a shorter path has beaten it.
    pub is_beaten: Vec<bool>,
    /// In the order of elimination, so that a link is a `whole` only before it is a half.
    pub detours: Vec<Detour>,
    /// By node: whether it is eliminated.
    pub is_eliminated: Vec<bool>,
    /// By node: more than that of any neighbour that was eliminated before it.
    levels: Vec<u32>,
    /// By node. It may still list beaten links, and neighbours that were eliminated earlier. The list
    /// of an eliminated node has just its upper neighbours.
    neighbours: Vec<Vec<Neighbour>>,
    /// By node: the entries of that list that count.
    degrees: Vec<u32>,
    /// By node: its place among the neighbours of the node being eliminated, or [`NONE`].
    places: Vec<u32>,
    /// For each two of those neighbours, row by row: the link between them or [`NONE`], and its length.
    between: Vec<u32>,
    lengths_between: Vec<f64>,
    work: usize,
}

impl Elimination {
    pub fn run(
        node_count: usize,
        edges: Vec<Link>,
        limits: Limits,
        progress: Progress,
    ) -> Result<Self, Cancelled> {
        let mut this = Self {
            links: Vec::new(),
            is_beaten: Vec::new(),
            detours: Vec::new(),
            is_eliminated: vec![false; node_count],
            levels: vec![0; node_count],
            neighbours: vec![Vec::new(); node_count],
            degrees: vec![0; node_count],
            places: vec![NONE; node_count],
            between: Vec::new(),
            lengths_between: Vec::new(),
            work: 0,
        };
        for edge in edges {
            this.add(edge);
        }
        let nodes = 0..node_count as u32;
        let mut queue: BinaryHeap<_> =
            nodes.map(|node| Reverse((this.priority(node), node))).collect();
        while let Some(Reverse((priority, node))) = queue.pop() {
            let is_current = !this.is_eliminated[node as usize] && priority == this.priority(node);
            if !is_current || this.degrees[node as usize] as usize > limits.degree {
                continue;
            }
            if this.work > limits.work {
                break;
            }
            progress.check()?;
            for neighbour in this.try_to_eliminate(node, limits) {
                queue.push(Reverse((this.priority(neighbour.node), neighbour.node)));
            }
        }
        Ok(this)
    }

    /// The eliminated nodes, each before its upper neighbours, and then the core. Otherwise it follows
    /// the graph's own order, in which neighbours are close, so that a sweep finds them in the cache.
    pub fn order(&self) -> Vec<u32> {
        let is_eliminated = |node: &u32| self.is_eliminated[*node as usize];
        let nodes = 0..self.levels.len() as u32;
        let mut is_listed = vec![false; nodes.len()];
        // From the top down, by a depth-first search upwards. Each node on the path has the links
        // that are left to follow.
        let mut order = Vec::with_capacity(nodes.len());
        let mut path = Vec::new();
        for start in nodes.clone().filter(is_eliminated) {
            if !std::mem::replace(&mut is_listed[start as usize], true) {
                path.push((start, self.neighbours[start as usize].iter()));
            }
            while let Some((node, uppers)) = path.last_mut() {
                match uppers
                    .find(|upper| is_eliminated(&upper.node) && !is_listed[upper.node as usize])
                {
                    Some(&Neighbour { node: upper, .. }) => {
                        is_listed[upper as usize] = true;
                        path.push((upper, self.neighbours[upper as usize].iter()));
                    }
                    None => {
                        order.push(*node);
                        path.pop();
                    }
                }
            }
        }
        order.reverse();
        order.extend(nodes.filter(|node| !is_eliminated(node)));
        order
    }

    /// The level spreads the eliminations evenly, which keeps the shortcuts few.
    fn priority(&self, node: u32) -> u32 {
        self.degrees[node as usize] + self.levels[node as usize]
    }

    fn add(&mut self, link: Link) -> u32 {
        let number = self.links.len() as u32;
        let [u, v] = link.ends;
        for (from, node) in [(u, v), (v, u)] {
            self.neighbours[from as usize].push(Neighbour { node, link: number });
            self.degrees[from as usize] += 1;
        }
        self.links.push(link);
        self.is_beaten.push(false);
        number
    }

    fn beat(&mut self, link: u32) {
        self.is_beaten[link as usize] = true;
        for end in self.links[link as usize].ends {
            self.degrees[end as usize] -= 1;
        }
    }

    /// Drops the entries of a node's list that no longer count.
    fn tidy(&mut self, node: u32) {
        let list = &mut self.neighbours[node as usize];
        self.work += list.len();
        if list.len() > self.degrees[node as usize] as usize {
            list.retain(|next| {
                !self.is_eliminated[next.node as usize] && !self.is_beaten[next.link as usize]
            });
        }
        debug_assert_eq!(list.len(), self.degrees[node as usize] as usize);
    }

    /// Returns the node's former neighbours, or none if it stays.
    fn try_to_eliminate(&mut self, node: u32, limits: Limits) -> Vec<Neighbour> {
        self.tidy(node);
        let mut around = self.neighbours[node as usize].clone();
        around.sort_unstable_by_key(|next| (self.degrees[next.node as usize], next.node));
        self.tabulate(&around);
        let count = around.len();
        let spokes: Vec<f64> =
            around.iter().map(|next| self.links[next.link as usize].length).collect();
        let row = |place: usize| &self.lengths_between[place * count..][..count];
        // Only a path that is shorter makes a link needless. One that ties must be counted beside it.
        let is_shorter = |first: &[f64], second: &[f64], length: f64| {
            let shortest = first.iter().zip(second).map(|(a, b)| a + b).fold(f64::INFINITY, least);
            shortest * TIE < length
        };
        let is_needless: Vec<bool> =
            (0..count).map(|place| is_shorter(&spokes, row(place), spokes[place])).collect();
        let mut pairs = Vec::new();
        for second in (0..count).filter(|&place| !is_needless[place]) {
            for first in (0..second).filter(|&place| !is_needless[place]) {
                let length = spokes[first] + spokes[second];
                let is_beaten = row(first)[second] * TIE < length
                    || is_shorter(row(first), row(second), length);
                if !is_beaten {
                    pairs.push([first, second]);
                }
            }
        }
        self.work += count * count * (1 + count / 16);
        let is_new = |&&[first, second]: &&[usize; 2]| self.between[first * count + second] == NONE;
        if pairs.iter().filter(is_new).count() > count.saturating_add(limits.growth) {
            return Vec::new();
        }

        for [first, second] in pairs {
            self.join([around[first], around[second]], self.between[first * count + second]);
        }
        self.is_eliminated[node as usize] = true;
        self.neighbours[node as usize].shrink_to_fit();
        let level = self.levels[node as usize] + 1;
        for (next, is_needless) in around.iter().zip(is_needless) {
            self.is_beaten[next.link as usize] = is_needless;
            self.degrees[next.node as usize] -= 1;
            self.levels[next.node as usize] = level.max(self.levels[next.node as usize]);
        }
        around
    }

    /// Fills the tables of the links among some nodes. The last has the longest list, which is spared.
    fn tabulate(&mut self, nodes: &[Neighbour]) {
        let count = nodes.len();
        self.between.clear();
        self.between.resize(count * count, NONE);
        self.lengths_between.clear();
        self.lengths_between.resize(count * count, f64::INFINITY);
        for (place, next) in (0..).zip(nodes) {
            self.places[next.node as usize] = place;
        }
        for (first, from) in nodes.iter().enumerate().take(count.saturating_sub(1)) {
            self.tidy(from.node);
            for next in &self.neighbours[from.node as usize] {
                let second = self.places[next.node as usize];
                if second == NONE {
                    continue;
                }
                for cell in [first * count + second as usize, second as usize * count + first] {
                    self.between[cell] = next.link;
                    self.lengths_between[cell] = self.links[next.link as usize].length;
                }
            }
        }
        for next in nodes {
            self.places[next.node as usize] = NONE;
        }
    }

    /// Adds the paths through a node to the link between two of its neighbours, which may be `NONE`
    /// or longer, but not shorter.
    fn join(&mut self, ends: [Neighbour; 2], mut whole: u32) {
        let [first, second] = ends.map(|end| self.links[end.link as usize]);
        let length = first.length + second.length;
        if whole != NONE && length * TIE < self.links[whole as usize].length {
            self.beat(whole);
            whole = NONE;
        }
        if whole == NONE {
            whole = self.add(Link { ends: ends.map(|end| end.node), length, paths: 0.0 });
        }
        let link = &mut self.links[whole as usize];
        link.paths += first.paths * second.paths;
        link.length = link.length.min(length);
        self.detours.push(Detour { whole, halves: ends.map(|end| end.link) });
    }
}

/// Unlike `f64::min`, this compiles to one instruction. No length is NaN.
#[inline(always)]
pub(super) fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
