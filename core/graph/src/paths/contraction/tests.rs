//! Sweeps against single searches, on every instruction set and with cores of every size.

use super::{Hierarchy, Sweep, elimination::Limits};
use crate::paths::betweenness::Traffic;
use crate::paths::{brandes::Credit, countdown::Countdown, decomposition::Decomposition};
use crate::paths::{lanes::LANES, sample::Source, single_source::SingleSource, task::Task};
use crate::{Graph, Progress, generate, random, vector::Instructions};
use rand::RngExt;

/// By edge the traffic and the uses, and then the weighted count of all paths.
type Sums = [Vec<f64>; 3];

fn swept(task: &Task) -> Sums {
    let mut sweep = Sweep::of(task).unwrap();
    let mut total = 0.0;
    for sources in task.sources.chunks(LANES) {
        assert!(sweep.count(task, sources).unwrap());
        sweep.add_uses();
        sweep.add_traffic();
        total += sweep.take_total();
    }
    let mut uses = vec![0.0; task.graph.edge_count()];
    let mut traffic = uses.clone();
    sweep.collect_uses(&mut uses);
    sweep.collect_traffic(&mut traffic);
    [traffic, uses, vec![total]]
}

fn searched(task: &Task) -> Sums {
    let graph = task.graph;
    let mut search = SingleSource::new(graph);
    let mut traffic = Traffic::new(task, Credit::ToEdge);
    let mut uses = graph.adjacency.zero_by_slot();
    let mut counts = vec![0.0; graph.node_count()];
    let mut total = 0.0;
    for source in task.sources {
        let dag = search.dag_from(source.node);
        traffic.add(source, dag);
        for arc in dag.arcs {
            uses[arc.slot] += source.weight;
        }
        dag.count_geodesics(source.weight, &mut counts);
        counts[source.node as usize] = 0.0;
        total += counts.iter().zip(&graph.masses).map(|(count, mass)| count * mass).sum::<f64>();
    }
    [traffic.by_edge(None), graph.sum_by_edge(&uses), vec![total]]
}

/// Without weights, with a few whole ones whose paths often tie, and with ones that never do.
fn with_weights(graph: &Graph, kind: u64, seed: u64) -> Graph {
    let mut generator = random::stream(seed, "weights", 0);
    let mut weight = || match kind {
        1 => f64::from(generator.random_range(1..=4)),
        _ => generator.random_range(0.2..3.0),
    };
    let weights = (kind > 0).then(|| graph.edges().iter().map(|_| weight()).collect());
    Graph::new(graph.node_count(), graph.edges().to_vec(), weights).unwrap()
}

#[test]
fn a_sweep_gives_what_single_searches_give() {
    let progress = Progress::none();
    let countdown = Countdown::new(1, progress);
    let mut core_sizes = Vec::new();
    for seed in 0..24 {
        let shape = match seed % 4 {
            0 => generate::rectangular_lattice(7).unwrap(),
            denser => generate::erdos_renyi(60, 40 + 50 * denser as usize, seed).unwrap(),
        };
        let graph = with_weights(&shape, seed % 3, seed);
        let blocks = Decomposition::with_weights(&graph, graph.weights(), progress).unwrap();
        for mut block in blocks.with_node_counts().searched {
            let source = |node: u32| Source { node, weight: 0.5 + f64::from(node % 3) };
            let sources: Vec<Source> = block.nodes().map(source).collect();
            for degree in [0, 3, 6, 99] {
                let limits = Limits { degree, growth: usize::MAX, work: usize::MAX };
                let hierarchy = Hierarchy::within(&block, limits, progress).unwrap().unwrap();
                core_sizes.push(hierarchy.core.node_count());
                let mut results = Vec::new();
                for instructions in Instructions::supported() {
                    block.instructions = instructions;
                    let (graph, hierarchy, countdown) = (&block, Some(&hierarchy), &countdown);
                    let task = Task {
                        graph,
                        hierarchy,
                        sources: &sources,
                        sampled: false,
                        progress,
                        countdown,
                    };
                    let found = swept(&task);
                    for (found, wanted) in found.concat().into_iter().zip(searched(&task).concat())
                    {
                        assert!(
                            (found - wanted).abs() <= 1e-12 * wanted,
                            "seed {seed}: {found} for {wanted}"
                        );
                    }
                    results.push(found);
                }
                assert!(results.iter().all(|result| *result == results[0]));
            }
        }
    }
    assert!(core_sizes.contains(&0) && core_sizes.iter().any(|&size| size > 40));
}
