//! Slater's two stages: scale every node to strength 1, then keep the heaviest edges that connect.

use backbone_api::{Backbone, Cut, Graph, Info, Parameter, Result, Run};
use netspine_graph::{components::UnionFind, strength};

/// How far from 1 a strength may end.
const TOLERANCE: f64 = 1e-10;
/// Weights that fade away stop here, short of underflow.
const FLOOR: f64 = 1e-280;

pub struct DoublyStochastic;

impl Backbone for DoublyStochastic {
    fn info(&self) -> Info {
        let help = "The most rounds of scaling";
        Info::new(
            "doubly-stochastic",
            "The heaviest ties once all nodes are scaled to equal strength, until they connect",
        )
        .with_citation("P. B. Slater, PNAS 106, E66 (2009)")
        .with_parameter(Parameter::integer("iterations", help, 1000, 1..=1_000_000))
        .with_cut_rule("as many edges as hold each component together")
        .needing_weights()
        .ignoring_seed()
    }

    /// The score is what repeating w ← w/√(sᵢsⱼ), the symmetric Sinkhorn step, leaves of a weight.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let iterations = run.params().integer("iterations") as usize;
        let first_step = |[i, j]: [f64; 2]| (i.sqrt() * j.sqrt()).max(FLOOR);
        let mut weights: Vec<f64> = strength::shares(graph).into_iter().map(first_step).collect();
        let mut strengths = vec![0.0; graph.node_count()];
        for round in 1..=iterations {
            run.progress().report(round, iterations)?;
            strengths.fill(0.0);
            for (ends, weight) in graph.edges().iter().zip(&weights) {
                for &end in ends.iter() {
                    strengths[end as usize] += weight;
                }
            }
            let errors = strengths.iter().filter(|&&s| s > 0.0).map(|s| (s - 1.0f64).abs());
            let error = errors.fold(0.0, f64::max);
            if error < TOLERANCE {
                break;
            }
            if round == iterations {
                run.log(&format!(
                    "no convergence: after {iterations} iterations a strength is still {error:.1e} \
                     from 1, so the scores are approximate; some networks, such as those with two \
                     leaves on one node, have no doubly stochastic scaling"
                ));
                break;
            }
            let factors: Vec<f64> = strengths.iter().map(|s| 1.0 / s.sqrt()).collect();
            for (&[i, j], weight) in graph.edges().iter().zip(&mut weights) {
                *weight = (*weight * (factors[i as usize] * factors[j as usize])).max(FLOOR);
            }
        }
        run.set_cut(Cut::Edges(connecting_count(graph, &weights)));
        Ok(weights)
    }
}

/// How many edges are as heavy as the last that is needed to hold each component together.
fn connecting_count(graph: &Graph, weights: &[f64]) -> usize {
    let mut components = UnionFind::new(graph.node_count());
    let mut last_needed = f64::INFINITY;
    for (weight, edge) in crate::descending(graph, |edge| weights[edge]) {
        let [u, v] = graph.edges()[edge];
        if components.union(u, v) {
            last_needed = weight;
        }
    }
    weights.iter().filter(|&&weight| weight >= last_needed * crate::TIE).count()
}
