use super::{cases, graphs, measure, naive};
use backbone_api::Monitor;
use netspine_graph::convexity::{self, Settings};
use netspine_graph::{Cancelled, Graph, Progress, generate};
use proptest::prelude::*;

fn everything(graph: &Graph, settings: Settings) -> impl PartialEq + std::fmt::Debug + use<> {
    let curve = convexity::expansion(graph, settings, Progress::none());
    (measure(graph, settings), curve, convexity::core(graph, settings, Progress::none()))
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn samples_the_exact_process(graph in graphs(11)) {
        let exact = naive::distributions(&graph);
        let size = exact[0].len() as f64;
        let settings = Settings::new(1).with_runs(2000);
        // Five standard errors, and room for outcomes too rare to have been drawn.
        let agrees = |found: f64, error: f64, exact: f64| (found - exact).abs() < 5.0 * error + 0.001;

        let unfinished = exact.iter().flatten().filter(|(set, _)| set.len() < size as usize);
        let steps: f64 = unfinished.map(|(_, probability)| probability).sum();
        let found = measure(&graph, settings);
        prop_assert!(agrees(found.x, found.std_error, (steps + 1.0) / size), "{found:?}, {steps}");
        prop_assert_eq!(found.lcc_fraction, size / graph.node_count() as f64);

        let curve = convexity::expansion(&graph, settings, Progress::none())?;
        prop_assert_eq!(curve.mean.last(), Some(&1.0));
        for (step, (&mean, &error)) in curve.mean.iter().zip(&curve.std_error).enumerate() {
            let covered: f64 = exact[step].iter().map(|(set, p)| set.len() as f64 * p).sum();
            prop_assert!(agrees(mean, error, covered / size), "step {step}: {mean}, {covered}");
        }
    }

    #[test]
    fn tables_and_searches_agree(graph in graphs(700)) {
        let settings = Settings::new(2).with_runs(3);
        prop_assert_eq!(everything(&graph, settings), everything(&graph, settings.with_memory(0)));
    }
}

#[test]
fn neither_threads_nor_memory_change_the_result_on_a_larger_network() {
    let (graph, _) = generate::coauthorship(&generate::Coauthorship::new(12_000), 1).unwrap();
    let on = |threads, memory| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| everything(&graph, Settings::new(3).with_runs(20).with_memory(memory)))
    };
    assert_eq!(on(1, 1 << 30), on(3, 0));
}

fn ring_with(nodes: u32, chords: &[[u32; 2]]) -> Graph {
    let ring = (0..nodes).map(|u| [u, (u + 1) % nodes]);
    Graph::new(nodes as usize, ring.chain(chords.iter().copied()).collect(), None).unwrap()
}

#[test]
fn memory_does_not_change_the_result_on_long_paths() {
    let graph = ring_with(3000, &[[0, 700], [300, 2000], [1200, 1203], [1500, 2900]]);
    let ranking: Vec<u32> = (0..graph.edge_count() as u32).collect();
    let with = |memory| {
        let settings = Settings::new(4).with_runs(4).with_memory(memory);
        let cut =
            convexity::most_convex_prefix(&graph, &ranking, &[3003], settings, Progress::none());
        (everything(&graph, settings), cut)
    };
    // Room for a table, for labels only, and for neither.
    assert_eq!([with(1 << 30), with(1 << 21)], [with(0), with(0)]);
}

#[test]
fn lattices_have_the_published_convexity() {
    let x = |graph: Result<Graph, _>| measure(&graph.unwrap(), Settings::new(1).with_runs(1000)).x;
    assert!((x(generate::rectangular_lattice(15)) - 0.13).abs() < 0.01);
    assert!((x(generate::triangular_lattice(15)) - 0.23).abs() < 0.01);
}

#[test]
fn two_standard_errors_cover_the_convexity_of_many_more_runs() {
    const SEEDS: u64 = 200;
    for graph in [generate::triangular_lattice(8), generate::erdos_renyi(60, 75, 1)] {
        let graph = graph.unwrap();
        let truth = measure(&graph, Settings::new(SEEDS).with_runs(20_000)).x;
        let covers = |&seed: &u64| {
            let found = measure(&graph, Settings::new(seed));
            (found.x - truth).abs() <= 2.0 * found.std_error
        };
        // 95% is expected. The bound is 3 deviations below.
        let covered = (0..SEEDS).filter(covers).count();
        assert!(covered >= 181, "{covered} of {SEEDS}");
    }
}

#[test]
fn a_big_square_lattice_grows_by_whole_rows() {
    let found =
        measure(&generate::rectangular_lattice(200).unwrap(), Settings::new(1).with_runs(4));
    assert_eq!((found.x, found.std_error), (399.0 / 40_000.0, 0.0));
}

#[test]
fn a_tree_of_cliques_is_exactly_convex() {
    let found = measure(&generate::convex(2500, 0.25, 1).unwrap(), Settings::new(1));
    assert_eq!((found.corrected(), found.std_error), (1.0, 0.0));
}

#[test]
fn the_core_of_a_lattice_with_a_long_tail_is_the_lattice() {
    let mut edges = generate::rectangular_lattice(4).unwrap().edges().to_vec();
    edges.extend((15..35).map(|u| [u, u + 1]));
    edges.push([36, 37]);
    let graph = Graph::new(38, edges, None).unwrap();
    let settings = Settings::new(1).with_runs(4000);
    let core = convexity::core(&graph, settings, Progress::none()).unwrap();
    let after_15 = &naive::distributions(&graph)[15];
    let exact = |node| after_15.iter().filter(|(set, _)| set.contains(&node)).map(|(_, p)| p).sum();
    for node in graph.nodes() {
        let p: f64 = exact(node);
        assert!((core.probability[node as usize] - p).abs() < 0.04, "node {node}");
        let around = graph.neighbours(node).iter().map(|&v| core.probability[v as usize]);
        let centrality = 2.0 * around.sum::<f64>() - graph.degree(node) as f64;
        assert!((core.centrality[node as usize] - centrality).abs() < 1e-12);
    }
    assert!((0..16).all(|node| core.contains(node)) && !core.contains(35) && !core.contains(36));
}

#[test]
fn graphs_without_edges_need_no_steps() {
    let [none, three] = [0, 3].map(|nodes| Graph::new(nodes, Vec::new(), None).unwrap());
    let settings = Settings::new(1);
    let progress = Progress::none();
    assert_eq!(convexity::measure(&none, settings, progress), Ok(None));
    assert!(convexity::expansion(&none, settings, progress).unwrap().mean.is_empty());
    assert!(convexity::core(&none, settings, progress).unwrap().probability.is_empty());
    assert_eq!(measure(&three, settings.with_runs(0)).corrected(), 1.0 / 3.0);
    assert_eq!(convexity::expansion(&three, settings, progress).unwrap().mean, [1.0]);
}

#[test]
fn cancellation_is_noticed() {
    struct Impatient;
    impl Monitor for Impatient {
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let graph = generate::erdos_renyi(50, 100, 1).unwrap();
    let progress = Progress::new(&Impatient);
    assert_eq!(convexity::measure(&graph, Settings::new(1), progress), Err(Cancelled));
    assert_eq!(convexity::expansion(&graph, Settings::new(1), progress), Err(Cancelled));
}
