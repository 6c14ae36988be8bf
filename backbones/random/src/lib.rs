//! The baseline that any backbone should beat.

use backbone_api::{Backbone, Digraph, Graph, Info, Result, Run};

struct Random;

impl Backbone for Random {
    fn info(&self) -> Info {
        Info::new("random", "Edges chosen at random, as a baseline")
            .with_score_meaning("a random number")
            .accepting_arcs()
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        scores(graph.edge_count(), run)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        scores(digraph.arc_count(), run)
    }
}

fn scores(tie_count: usize, run: &Run) -> Result<Vec<f64>> {
    run.progress().check()?;
    Ok((0..tie_count).map(|tie| run.random(tie)).collect())
}

backbone_api::export!(Random);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn opposite_arcs_are_drawn_apart() {
        let pair = Digraph::new(2, vec![[0, 1], [1, 0]], None).unwrap();
        let scores = |seed| Random.score_arcs(&pair, &Run::of(&Random).with_seed(seed)).unwrap();
        let wins = (0..4000).map(scores).filter(|scores| scores[0] > scores[1]).count();
        // The standard deviation is 32.
        assert!((1870..2130).contains(&wins));
    }

    #[test]
    fn every_order_of_three_edges_is_equally_likely() {
        let path = Graph::new(4, vec![[0, 1], [1, 2], [2, 3]], Some(vec![1.0, 9.0, 99.0])).unwrap();
        let mut counts = std::collections::BTreeMap::new();
        for seed in 0..6000 {
            let scores = Random.score(&path, &Run::of(&Random).with_seed(seed)).unwrap();
            let order =
                path.edges().iter().map(|&[u, v]| scores[u as usize] < scores[v as usize % 3]);
            *counts.entry(order.collect::<Vec<_>>()).or_insert(0) += 1;
        }
        // The standard deviation of each count is 29.
        assert!(counts.len() == 6 && counts.values().all(|count| (880..1120).contains(count)));
    }
}
