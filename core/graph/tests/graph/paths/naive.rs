//! Each measure straight from its definition, on a whole table of distances in whole numbers.

use netspine_graph::{Graph, components::Components};

const FAR: u128 = u128::MAX / 4;

pub struct AllPairs<'a> {
    graph: &'a Graph,
    lengths: Vec<u128>,
    distance: Vec<Vec<u128>>,
}

impl<'a> AllPairs<'a> {
    pub fn by_hops(graph: &'a Graph) -> Self {
        Self::new(graph, vec![1; graph.edge_count()])
    }

    /// Floyd and Warshall's algorithm.
    pub fn new(graph: &'a Graph, lengths: Vec<u128>) -> Self {
        let n = graph.node_count();
        let mut distance = vec![vec![FAR; n]; n];
        for (&[u, v], &length) in graph.edges().iter().zip(&lengths) {
            distance[u as usize][v as usize] = length;
            distance[v as usize][u as usize] = length;
        }
        for (node, row) in distance.iter_mut().enumerate() {
            row[node] = 0;
        }
        for via in 0..n {
            let onward = distance[via].clone();
            for row in &mut distance {
                let first = row[via];
                for (best, rest) in row.iter_mut().zip(&onward) {
                    *best = (first + rest).min(*best);
                }
            }
        }
        Self { graph, lengths, distance }
    }

    /// Each (from, to, edge) on a shortest path from the source, nearest first.
    fn steps(&self, source: usize) -> Vec<(usize, usize, usize)> {
        let distance = &self.distance[source];
        let mut steps = Vec::new();
        for from in self.graph.nodes().filter(|&from| distance[from as usize] < FAR) {
            for (to, edge) in self.graph.links(from) {
                let length = distance[from as usize] + self.lengths[edge];
                if length - distance[to as usize] <= (length >> 33).min(self.lengths[edge] >> 20) {
                    steps.push((from as usize, to as usize, edge));
                }
            }
        }
        steps.sort_by_key(|&(from, ..)| distance[from]);
        steps
    }

    fn geodesics(&self, source: usize) -> Vec<f64> {
        let mut counts = vec![0.0; self.graph.node_count()];
        counts[source] = 1.0;
        for (from, to, _) in self.steps(source) {
            counts[to] += counts[from];
        }
        counts
    }

    /// Node and edge betweenness, by sending each source's traffic back from its targets.
    fn betweenness(&self) -> [Vec<f64>; 2] {
        let n = self.graph.node_count();
        let mut nodes = vec![0.0; n];
        let mut edges = vec![0.0; self.graph.edge_count()];
        for source in 0..n {
            let counts = self.geodesics(source);
            let mut beyond = vec![0.0; n];
            for (from, to, edge) in self.steps(source).into_iter().rev() {
                let traffic = (1.0 + beyond[to]) * counts[from] / counts[to];
                beyond[from] += traffic;
                edges[edge] += traffic / (n * (n - 1)) as f64;
                if from != source {
                    nodes[from] += traffic / ((n - 1) * (n - 2)) as f64;
                }
            }
        }
        [nodes, edges]
    }

    /// A value for each ordered pair of the largest component, given those from each source.
    fn over_pairs(&self, from: impl Fn(usize) -> Vec<f64>) -> Vec<f64> {
        let nodes = Components::of(self.graph).largest();
        let mut values = Vec::new();
        for &source in &nodes {
            let row = from(source as usize);
            values.extend(
                nodes.iter().filter(|&&node| node != source).map(|&node| row[node as usize]),
            );
        }
        values
    }

    pub fn measure(&self, name: &str) -> Vec<f64> {
        let n = self.graph.node_count();
        let hops =
            || self.over_pairs(|source| self.distance[source].iter().map(|&d| d as f64).collect());
        let mean = |values: Vec<f64>| match values.len() {
            0 => Vec::new(),
            count => vec![values.iter().sum::<f64>() / count as f64],
        };
        match name {
            "mean_distance" => mean(hops()),
            "mean_geodesics" => mean(self.over_pairs(|source| self.geodesics(source))),
            "distance_distribution" => {
                let hops = hops();
                let mut counts = Vec::new();
                for &hops in &hops {
                    counts.resize(counts.len().max(hops as usize + 1), 0.0);
                    counts[hops as usize] += 1.0;
                }
                counts.iter().map(|count| count / hops.len() as f64).collect()
            }
            "closeness" => {
                let share = |&hops: &u128| 1.0 / hops as f64 / (n - 1) as f64;
                let sum = |row: &Vec<u128>| {
                    row.iter().filter(|hops| (1..FAR).contains(hops)).map(share).sum()
                };
                self.distance.iter().map(sum).collect()
            }
            "node_betweenness" => self.betweenness()[0].clone(),
            "edge_betweenness" => self.betweenness()[1].clone(),
            "salience" => {
                let mut shares = vec![0.0; self.graph.edge_count()];
                let steps = (0..n).flat_map(|source| self.steps(source));
                for (.., edge) in steps {
                    shares[edge] += 1.0 / n as f64;
                }
                shares
            }
            _ => panic!("no twin for {name}"),
        }
    }
}
