//! The measures straight from their definitions, with tables of all pairs.

use super::digraphs::thinned;
use netspine_graph::Digraph;

/// The distance and the number of geodesics from each node to each other, for whole lengths.
pub struct Table {
    pub distances: Vec<Vec<f64>>,
    counts: Vec<Vec<f64>>,
    lengths: Vec<f64>,
}

impl Table {
    pub fn new(digraph: &Digraph, uses_weights: bool) -> Self {
        let count = digraph.node_count();
        let length = |arc| if uses_weights { digraph.weight(arc).recip().round() } else { 1.0 };
        let lengths: Vec<f64> = (0..digraph.arc_count()).map(length).collect();
        let mut distances = vec![vec![f64::INFINITY; count]; count];
        let mut counts = vec![vec![0.0; count]; count];
        for (&[u, v], &length) in digraph.arcs().iter().zip(&lengths) {
            distances[u as usize][v as usize] = length;
            counts[u as usize][v as usize] = 1.0;
        }
        // Floyd and Warshall meet each path once, at its inner node with the highest number.
        for via in 0..count {
            for u in (0..count).filter(|&u| u != via) {
                for v in (0..count).filter(|&v| v != via && v != u) {
                    let through = distances[u][via] + distances[via][v];
                    if through < distances[u][v] {
                        distances[u][v] = through;
                        counts[u][v] = 0.0;
                    }
                    if through == distances[u][v] {
                        counts[u][v] += counts[u][via] * counts[via][v];
                    }
                }
            }
        }
        for node in 0..count {
            distances[node][node] = 0.0;
            counts[node][node] = 1.0;
        }
        Self { distances, counts, lengths }
    }

    fn reachable_pairs(&self) -> Vec<[usize; 2]> {
        let nodes = || 0..self.distances.len();
        let pairs = nodes().flat_map(|s| nodes().map(move |t| [s, t]));
        pairs.filter(|&[s, t]| s != t && self.distances[s][t].is_finite()).collect()
    }

    /// The share of the geodesics from s to t that go to u, on to v by `length`, and then to t.
    fn share(&self, [s, t]: [usize; 2], [u, v]: [usize; 2], length: f64) -> f64 {
        let is_geodesic =
            self.distances[s][u] + length + self.distances[v][t] == self.distances[s][t];
        f64::from(is_geodesic) * self.counts[s][u] * self.counts[v][t] / self.counts[s][t]
    }
}

pub fn measure(name: &str, digraph: &Digraph) -> Vec<f64> {
    let uses_weights = matches!(name, "arc_betweenness" | "salience" | "distances_kept");
    let table = Table::new(digraph, uses_weights);
    let kept = Table::new(&thinned(digraph), uses_weights).distances;
    let distances = &table.distances;
    let pairs = table.reachable_pairs();
    let sum = |term: &dyn Fn([usize; 2]) -> f64| pairs.iter().map(|&pair| term(pair)).sum::<f64>();
    let mean = |term: &dyn Fn([usize; 2]) -> f64| match pairs.len() {
        0 => Vec::new(),
        count => vec![sum(term) / count as f64],
    };
    let nodes = 0..digraph.node_count();
    let n = nodes.len() as f64;
    let arcs = digraph.arcs().iter().map(|arc| arc.map(|end| end as usize)).zip(&table.lengths);
    match name {
        "mean_distance" => mean(&|[s, t]| distances[s][t]),
        "mean_geodesics" => mean(&|[s, t]| table.counts[s][t]),
        "connectivity" => mean(&|[s, t]| f64::from(kept[s][t].is_finite())),
        "distances_kept" => mean(&|[s, t]| distances[s][t] / kept[s][t]),
        "distance_distribution" => {
            let longest = pairs.iter().map(|&[s, t]| distances[s][t] as usize).max().unwrap_or(0);
            let at = |hops| mean(&|[s, t]| f64::from(distances[s][t] == hops as f64));
            (0..=longest).flat_map(at).collect()
        }
        "closeness" => {
            let from = |node| sum(&|[s, t]| f64::from(s == node) / distances[s][t]);
            nodes.map(|node| from(node) / (n - 1.0).max(1.0)).collect()
        }
        "node_betweenness" => {
            let through =
                |v| sum(&|pair| f64::from(!pair.contains(&v)) * table.share(pair, [v, v], 0.0));
            nodes.map(|node| through(node) / ((n - 1.0) * (n - 2.0)).max(1.0)).collect()
        }
        "arc_betweenness" => {
            let through = |arc, length| sum(&|pair| table.share(pair, arc, length));
            arcs.map(|(arc, &length)| through(arc, length) / (n * (n - 1.0))).collect()
        }
        "salience" => {
            let roots = |[u, v]: [usize; 2], length: f64| {
                distances
                    .iter()
                    .filter(|row| row[u].is_finite() && row[u] + length == row[v])
                    .count()
            };
            arcs.map(|(arc, &length)| roots(arc, length) as f64 / n).collect()
        }
        _ => panic!("there is no measure {name}"),
    }
}
