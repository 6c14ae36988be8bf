//! Convex skeletons by removing edges (Šubelj, 2018).
//!
//! Each strategy removes edges until a forest is left, and an edge scores the later it goes.
//! Clustering and convexity count hops, so weights only settle ties: the weakest edge goes first.

mod batches;

use backbone_api::{Backbone, Cut, Graph, Info, Parameter, Result, Run};
use netspine_graph::{convexity::Settings, convexity::thinning, random};

struct Convex;

impl Backbone for Convex {
    fn info(&self) -> Info {
        Info::new("convex", "Aims at a tree of near-cliques, removing edges so as to raise clustering")
.with_score_meaning("how late it goes as edges are removed to leave cliques, and above 1 if it never does")
            .with_citation("L. Šubelj, J. R. Soc. Interface 15, 20180422 (2018)")
            .with_parameter(Parameter::choice(
                "strategy",
                "Remove edges by gain in clustering, singly or in the paper's batches, or by c-centrality",
                &["greedy", "paper", "c-centrality"],
            ))
            .with_parameter(Parameter::float(
                "batch",
                "The fraction of the edges that paper and c-centrality remove between rankings",
                0.01,
                0.0..=1.0,
            ))
            .with_cut(Cut::Convexity(0.95))
    }

    /// The score is an edge's place in the order of removal, in (0, 1), plus 1 if it is never removed.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let count = graph.edge_count();
        let by_weight =
            thinning::strongest_first(graph, &mut random::stream(run.seed(), "convex", 0));
        let sorted = thinning::in_order(graph, &by_weight);

        let removed = match run.params().choice("strategy") {
            "greedy" => thinning::removal_order(&sorted, 0, run.progress())?,
            strategy => {
                // The nudge keeps a product such as 0.29 × 100 from being rounded down to 28.
                let size = ((run.params().float("batch") * count as f64 + 1e-9) as usize).max(1);
                let removal = if strategy == "paper" {
                    batches::by_clustering(&sorted, size, run.progress())?
                } else {
                    let settings = Settings::new(run.seed()).with_memory(run.memory_budget());
                    batches::by_c_centrality(&sorted, size, settings, run.progress())?
                };
                run.set_cut(Cut::PeakConvexity);
                run.set_stops(removal.stops);
                removal.order
            }
        };

        let fraction = |place: usize| place as f64 / (count + 1) as f64;
        let mut scores = vec![0.0; count];
        for (rank, &edge) in by_weight.iter().enumerate() {
            scores[edge as usize] = 1.0 + fraction(count - rank);
        }
        for (place, &rank) in removed.iter().enumerate() {
            scores[by_weight[rank as usize] as usize] = fraction(place + 1);
        }
        Ok(scores)
    }
}

backbone_api::export!(Convex);
