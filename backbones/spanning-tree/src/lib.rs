//! The maximum-weight spanning forest.

use backbone_api::{Backbone, Cut, Graph, Info, Parameter, Result, Run};
use netspine_graph::{components::UnionFind, random};
use std::collections::VecDeque;

struct SpanningTree;

impl Backbone for SpanningTree {
    fn info(&self) -> Info {
        let summary =
            "The strongest edges that connect the network come first; by default, no others";
        let help = "Break ties evenly, or outwards from a random node for a shallow tree";
        Info::new("spanning-tree", summary)
            .with_score_meaning(
                "its rank by weight, from 0 to 1, plus 1 if it is in the maximum spanning tree",
            )
            .with_citation("J. B. Kruskal, Proc. Am. Math. Soc. 7, 48 (1956)")
            .with_parameter(Parameter::choice("ties", help, &["random", "breadth-first"]))
            .with_cut(Cut::Threshold(1.0))
    }

    /// The score is an edge's rank by weight, in (0, 1), plus 1 if it is in the forest.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let count = graph.edge_count();
        let mut generator = random::stream(run.seed(), "tree", 0);
        let mut by_weight = random::permutation(count, &mut generator);
        if run.params().choice("ties") == "breadth-first" {
            let is_searched = search_forest(graph, &mut generator);
            by_weight.sort_by_key(|&edge| !is_searched[edge as usize]);
        }
        // With each weight beside its edge, sorting does not jump about in memory.
        let mut by_weight: Vec<(f64, u32)> =
            by_weight.into_iter().map(|edge| (graph.weight(edge as usize), edge)).collect();
        by_weight.sort_by(|a, b| b.0.total_cmp(&a.0));
        run.progress().check()?;

        let mut trees = UnionFind::new(graph.node_count());
        let mut scores = vec![0.0; count];
        for (rank, (_, edge)) in by_weight.into_iter().enumerate() {
            let [u, v] = graph.edges()[edge as usize];
            let in_forest = trees.union(u, v);
            scores[edge as usize] =
                f64::from(in_forest) + (count - rank) as f64 / (count + 1) as f64;
        }
        Ok(scores)
    }
}

/// Whether each edge is in a breadth-first forest, with random roots and neighbours in random order.
fn search_forest(graph: &Graph, generator: &mut random::Generator) -> Vec<bool> {
    let mut in_forest = vec![false; graph.edge_count()];
    let mut seen = vec![false; graph.node_count()];
    for root in random::permutation(graph.node_count(), generator) {
        if seen[root as usize] {
            continue;
        }
        seen[root as usize] = true;
        let mut queue = VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            for link in random::permutation(graph.degree(node), generator) {
                let neighbour = graph.neighbours(node)[link as usize];
                if !seen[neighbour as usize] {
                    seen[neighbour as usize] = true;
                    in_forest[graph.incident_edges(node)[link as usize] as usize] = true;
                    queue.push_back(neighbour);
                }
            }
        }
    }
    in_forest
}

backbone_api::export!(SpanningTree);

#[cfg(test)]
mod tests {
    use super::*;

    fn forest(graph: &Graph, seed: u64) -> Vec<usize> {
        let scores = SpanningTree.score(graph, &Run::of(&SpanningTree).with_seed(seed)).unwrap();
        (0..scores.len()).filter(|&edge| scores[edge] > 1.0).collect()
    }

    #[test]
    fn drops_the_weakest_edge_of_each_cycle() {
        let edges = vec![[0, 1], [1, 2], [0, 2], [3, 4], [4, 5], [3, 5]];
        let graph = Graph::new(7, edges, Some(vec![3.0, 1.0, 2.0, 0.1, 5.0, 0.2])).unwrap();
        assert_eq!(forest(&graph, 0), [0, 2, 4, 5]);
    }

    #[test]
    fn the_seed_can_break_a_ring_anywhere() {
        let ring = Graph::new(4, vec![[0, 1], [1, 2], [2, 3], [0, 3]], None).unwrap();
        let forests: std::collections::BTreeSet<_> =
            (0..64).map(|seed| forest(&ring, seed)).collect();
        assert_eq!(forests.len(), 4);
        assert!(forests.iter().all(|forest| forest.len() == 3));
    }

    #[test]
    fn breadth_first_ties_make_a_star_of_a_clique() {
        let edges = (0..6).flat_map(|u| (0..u).map(move |v| [v, u])).collect();
        let clique = Graph::new(6, edges, None).unwrap();
        let run = Run::of(&SpanningTree).with("ties", "breadth-first").unwrap();
        let scores = SpanningTree.score(&clique, &run).unwrap();
        let kept = |node| clique.links(node).filter(|&(_, edge)| scores[edge] > 1.0).count();
        assert_eq!(clique.nodes().map(kept).max(), Some(5));
    }
}
