//! Hulls and expansion straight from their definitions.

use netspine_graph::{Graph, components::Components};
use std::collections::BTreeMap;

pub struct Distances(Vec<Vec<u32>>);

const APART: u32 = 1 << 20;

impl Distances {
    pub fn of(graph: &Graph) -> Self {
        let from = |source: u32| {
            let mut row = vec![APART; graph.node_count()];
            row[source as usize] = 0;
            let mut queue = std::collections::VecDeque::from([source]);
            while let Some(u) = queue.pop_front() {
                for &v in graph.neighbours(u) {
                    if row[v as usize] == APART {
                        row[v as usize] = row[u as usize] + 1;
                        queue.push_back(v);
                    }
                }
            }
            row
        };
        Self(graph.nodes().map(from).collect())
    }

    pub fn hull(&self, nodes: &[u32]) -> Vec<u32> {
        let mut inside = vec![false; self.0.len()];
        let mut members: Vec<usize> = Vec::new();
        let mut waiting: Vec<usize> = nodes.iter().map(|&node| node as usize).collect();
        while let Some(u) = waiting.pop() {
            if !std::mem::replace(&mut inside[u], true) {
                let d = &self.0;
                let between = |w: usize, v: usize| d[u][v] < APART && d[u][w] + d[w][v] == d[u][v];
                let outside = (0..d.len()).filter(|&w| !inside[w]);
                waiting.extend(outside.filter(|&w| members.iter().any(|&v| between(w, v))));
                members.push(u);
            }
        }
        (0..inside.len() as u32).filter(|&node| inside[node as usize]).collect()
    }
}

/// After each number of steps, the exact probability of every set, until all are complete.
pub fn distributions(graph: &Graph) -> Vec<BTreeMap<Vec<u32>, f64>> {
    let distances = Distances::of(graph);
    let starts = Components::of(graph).largest();
    let share = 1.0 / starts.len() as f64;
    let mut steps =
        vec![starts.iter().map(|&node| (vec![node], share)).collect::<BTreeMap<_, _>>()];
    while steps[steps.len() - 1].keys().any(|set| set.len() < starts.len()) {
        let mut next = BTreeMap::new();
        for (set, probability) in &steps[steps.len() - 1] {
            let ends = set.iter().flat_map(|&node| graph.neighbours(node)).copied();
            let mut ends: Vec<u32> = ends.filter(|node| !set.contains(node)).collect();
            if ends.is_empty() {
                ends.push(set[0]);
            }
            for &end in &ends {
                let hull = distances.hull(&[set.as_slice(), &[end]].concat());
                *next.entry(hull).or_default() += probability / ends.len() as f64;
            }
        }
        steps.push(next);
    }
    steps
}
