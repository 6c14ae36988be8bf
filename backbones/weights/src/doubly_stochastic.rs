//! Slater's two stages: scale every node to strength 1, then keep the heaviest edges that connect.

use backbone_api::{Backbone, Cut, Digraph, Graph, Info, Parameter, Result, Run};
use netspine_graph::stars::{Ends, Stars};
use netspine_graph::{components::UnionFind, strength};

/// How far from 1 a strength may end.
const TOLERANCE: f64 = 1e-10;
/// Weights that fade away stop here, short of underflow.
const FLOOR: f64 = 1e-280;

/// The positions of an arc's ends.
const SOURCE: usize = 0;
const TARGET: usize = 1;

pub struct DoublyStochastic;

impl Backbone for DoublyStochastic {
    fn info(&self) -> Info {
        let help = "The most rounds of scaling";
        Info::new(
            "doubly-stochastic",
            "The heaviest edges once all nodes are scaled to equal strength, until they connect",
        )
        .with_score_meaning("the weight after all nodes are scaled to a strength of 1")
        .with_citation("P. B. Slater, PNAS 106, E66 (2009)")
        .with_parameter(Parameter::integer("iterations", help, 1000, 1..=1_000_000))
        .with_cut_rule("as many edges as hold each component together")
        .needing_weights()
        .ignoring_seed()
        .accepting_arcs()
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
            if is_finished(&strengths, round, run) {
                break;
            }
            let factors: Vec<f64> = strengths.iter().map(|s| 1.0 / s.sqrt()).collect();
            for (&[i, j], weight) in graph.edges().iter().zip(&mut weights) {
                *weight = (*weight * (factors[i as usize] * factors[j as usize])).max(FLOOR);
            }
        }
        run.set_cut(Cut::Edges(connecting_count(graph.node_count(), graph.edges(), &weights)));
        Ok(weights)
    }

    /// The score is what is left of a weight by scaling out-strengths and in-strengths to 1 in turn.
    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        let iterations = run.params().integer("iterations") as usize;
        let arcs = digraph.arcs();
        let shares =
            Stars::of_arcs(digraph, Ends::Out).least(run.progress(), |star| star.shares())?;
        let mut weights: Vec<f64> = shares.into_iter().map(|share| share.max(FLOOR)).collect();
        let strengths_at = |end: usize, weights: &[f64]| {
            let mut strengths = vec![0.0; digraph.node_count()];
            for (ends, weight) in arcs.iter().zip(weights) {
                strengths[ends[end] as usize] += weight;
            }
            strengths
        };
        let scale_at = |end: usize, strengths: &[f64], weights: &mut [f64]| {
            for (ends, weight) in arcs.iter().zip(weights) {
                *weight = (*weight / strengths[ends[end] as usize]).max(FLOOR);
            }
        };
        for round in 1..=iterations {
            run.progress().report(round, iterations)?;
            let in_strengths = strengths_at(TARGET, &weights);
            if is_finished(&in_strengths, round, run) {
                break;
            }
            scale_at(TARGET, &in_strengths, &mut weights);
            scale_at(SOURCE, &strengths_at(SOURCE, &weights), &mut weights);
        }
        run.set_cut(Cut::Edges(connecting_count(digraph.node_count(), arcs, &weights)));
        Ok(weights)
    }
}

/// Whether the strengths are all 1, or else this is the last round, which is worth a notice.
fn is_finished(strengths: &[f64], round: usize, run: &Run) -> bool {
    let errors = strengths.iter().filter(|&&s| s > 0.0).map(|s| (s - 1.0f64).abs());
    let error = errors.fold(0.0, f64::max);
    if error < TOLERANCE {
        return true;
    }
    let is_last = round == run.params().integer("iterations") as usize;
    if is_last {
        run.log(&format!(
            "no convergence: after {round} iterations a strength is still {error:.1e} \
             from 1, so the scores are approximate; some networks, such as those with two \
             leaves on one node, have no doubly stochastic scaling"
        ));
    }
    is_last
}

/// How many ties are as heavy as the last that is needed to hold each component together, whichever
/// way they lead.
fn connecting_count(node_count: usize, ties: &[[u32; 2]], weights: &[f64]) -> usize {
    let mut descending: Vec<_> = weights.iter().copied().zip(ties).collect();
    descending.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    let mut components = UnionFind::new(node_count);
    let mut last_needed = f64::INFINITY;
    for (weight, &[u, v]) in descending {
        if components.union(u, v) {
            last_needed = weight;
        }
    }
    weights.iter().filter(|&&weight| weight >= last_needed * crate::TIE).count()
}
