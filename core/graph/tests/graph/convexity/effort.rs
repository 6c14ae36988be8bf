//! What is saved on large maps, against all the runs and the full search.

use super::measure;
use netspine_graph::convexity::{Effort, Settings, longest_convex_prefix, rough_cut, thinning};
use netspine_graph::{Graph, Progress, generate, random, subgraph};
use rand::RngExt;

/// A lattice that keeps each edge with some chance.
fn with_holes(lattice: &Graph, chance: f64) -> Graph {
    let mut generator = random::stream(1, "test holes", 0);
    let is_kept: Vec<bool> =
        lattice.edges().iter().map(|_| generator.random_bool(chance)).collect();
    subgraph::with_edges(lattice, |edge| is_kept[edge])
}

#[test]
fn patches_give_the_convexity_of_a_map_within_their_error() {
    let square = generate::rectangular_lattice(150).unwrap();
    let triangular = generate::triangular_lattice(140).unwrap();
    for map in [with_holes(&square, 0.7), with_holes(&triangular, 0.6)] {
        let by_runs = measure(&map, Settings::new(1).with_runs(4));
        let by_patches = measure(&map, Settings::new(1).with_effort(Effort::Quick));
        assert!(by_patches.is_extrapolated && !by_runs.is_extrapolated);
        assert!(by_patches.std_error < 0.02, "{by_patches:?}");
        let gap = (by_patches.x - by_runs.x).abs();
        assert!(gap < 2.0 * by_patches.std_error, "{by_patches:?}, {by_runs:?}");
    }
}

#[test]
fn a_map_whose_cycles_are_longer_than_a_patch_gets_real_runs() {
    // Two nodes, joined by three paths of 6,000 edges.
    let path = |first: u32| {
        let inner = (first..first + 5998).map(|u| [u, u + 1]);
        inner.chain([[0, first], [1, first + 5998]])
    };
    let theta = Graph::new(17_999, [2, 6001, 12_000].into_iter().flat_map(path).collect(), None);
    let theta = theta.unwrap();
    let quick = measure(&theta, Settings::new(1).with_effort(Effort::Quick));
    assert!(!quick.is_extrapolated);
    assert_eq!(quick.x, measure(&theta, Settings::new(1).with_runs(4)).x);
}

#[test]
fn only_a_very_large_block_gets_fewer_runs() {
    let runs = |side, effort| {
        let lattice = generate::rectangular_lattice(side).unwrap();
        measure(&lattice, Settings::new(1).with_runs(12).with_effort(effort)).runs
    };
    assert_eq!(runs(300, Effort::Thrifty), 12);
    assert_eq!(runs(320, Effort::Thrifty), 10);
    assert_eq!(runs(320, Effort::Full), 12);
}

/// The edges that thinning never removes, and then the others, last removed first.
fn convex_ranking(graph: &Graph) -> Vec<u32> {
    let removed = thinning::removal_order(graph, 0, Progress::none()).unwrap();
    let mut is_kept = vec![true; graph.edge_count()];
    for &edge in &removed {
        is_kept[edge as usize] = false;
    }
    let kept = (0..graph.edge_count() as u32).filter(|&edge| is_kept[edge as usize]);
    kept.chain(removed.into_iter().rev()).collect()
}

#[test]
fn a_rough_cut_is_within_its_error_of_the_full_search() {
    let (teams, _) = generate::coauthorship(&generate::Coauthorship::new(25_000), 1).unwrap();
    let map = with_holes(&generate::triangular_lattice(80).unwrap(), 0.8);
    for graph in [teams, map] {
        let ranking = convex_ranking(&graph);
        let settings = Settings::new(1);
        let full = longest_convex_prefix(&graph, &ranking, 0.95, settings, Progress::none());
        let full = full.unwrap().edges;
        let settings = settings.with_effort(Effort::Quick);
        let rough = rough_cut(&graph, &ranking, 0.95, settings, Progress::none()).unwrap().unwrap();
        assert!(rough.error < graph.edge_count() / 50, "{rough:?}");
        assert!(rough.edges.abs_diff(full) <= 2 * rough.error, "{rough:?}, {full}");
    }
}
