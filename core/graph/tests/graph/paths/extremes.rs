//! Long paths, hubs and astronomical numbers of geodesics.

use super::graphs::*;
use netspine_graph::paths::Sources;
use netspine_graph::{Graph, Progress, route};

/// Layers of `width` nodes, each fully joined to the next.
fn layers(count: u32, width: u32) -> Graph {
    let onward = |node: u32| (0..width).map(move |at| [node, (node / width + 1) * width + at]);
    simple(count * width, (0..(count - 1) * width).flat_map(onward))
}

/// Squares in a row, each sharing a corner with the next.
fn diamonds(count: u32) -> Graph {
    let sides = |at: u32| [[0, 1], [0, 2], [1, 3], [2, 3]].map(|side| side.map(|end| 3 * at + end));
    simple(3 * count + 1, (0..count).flat_map(sides))
}

#[test]
fn long_paths_and_rings_are_exact_on_any_budget() {
    let n = 100_000.0;
    let cases = [
        (path(100_000), [(n + 1.0) / 3.0, 1.0, 2.0 / n, 1.0]),
        (ring(100_000), [n * n / 4.0 / (n - 1.0), n / (n - 1.0), n / 4.0 / (n - 1.0), 1.0]),
    ];
    for (graph, values) in cases {
        let names = ["mean_distance", "mean_geodesics", "edge_betweenness", "salience"];
        for (name, value) in names.into_iter().zip(values) {
            let sources = Sources::at_most(Some(10), 0);
            let (found, std_error) = measure(name)(&graph, sources, Progress::none()).unwrap();
            assert_close(name, &found[..1], &[value]);
            assert_eq!(std_error, None);
        }
    }
}

#[test]
fn distances_may_pass_sixteen_bits() {
    let sources = Sources::at_most(Some(8), 0);
    let (shares, _) =
        measure("distance_distribution")(&ring(140_001), sources, Progress::none()).unwrap();
    assert_close("shares", &shares[1..], &vec![1.0 / 70_000.0; 70_000]);
}

#[test]
fn a_hub_in_many_blocks_carries_all_paths_between_them() {
    let blades = (0..3_000).flat_map(|at| {
        [[0, 1], [1, 2], [2, 3], [0, 3], [0, 2]]
            .map(|side| side.map(|end| if end == 0 { 0 } else { 3 * at + end }))
    });
    let found = exactly("node_betweenness", &simple(9_001, blades));
    let pairs = 9_000.0 * 8_999.0 / 2.0;
    assert_close("hub", &found[..3], &[(pairs - 3_000.0 * 2.5) / pairs, 0.0, 0.5 / pairs]);
}

#[test]
fn betweenness_stays_right_when_counts_overflow() {
    // The ends are joined by 3^698 paths.
    let count = 700.0;
    let n = 2100.0;
    let graph = layers(700, 3);
    // The three pairs within a layer each use two edges, towards any neighbouring layer.
    let within = |layer: f64| if layer == 0.0 || layer == count - 1.0 { 6.0 } else { 3.0 };
    let expected = |&[u, _]: &[u32; 2]| {
        let layer = f64::from(u / 3);
        let across = 9.0 * (layer + 1.0) * (count - layer - 1.0);
        (across + within(layer) + within(layer + 1.0)) / 9.0 / (n * (n - 1.0) / 2.0)
    };
    let expected: Vec<f64> = graph.edges().iter().map(expected).collect();
    assert_close("betweenness", &exactly("edge_betweenness", &graph), &expected);
}

#[test]
fn a_mean_is_finite_for_as_long_as_it_can_be() {
    // Two layers k apart are joined by 4^(k+1) paths, which at the ends is 2^1030.
    let count = 515;
    let n = 2060.0;
    let term = |k: i32| {
        f64::from(count - k) * 16.0 / (n * (n - 1.0) / 2.0)
            * 4f64.powi(k / 2)
            * 4f64.powi(k - k / 2 - 1)
    };
    let mean: f64 = (1..count).map(term).sum();
    assert_close("mean", &exactly("mean_geodesics", &layers(515, 4)), &[mean]);
}

#[test]
fn a_mean_beyond_all_floats_is_infinite() {
    for graph in [layers(800, 3), diamonds(1_070), diamonds(1_500)] {
        for budget in [None, Some(16)] {
            let sources = Sources::at_most(budget, 0);
            let (mean, error) =
                measure("mean_geodesics")(&graph, sources, Progress::none()).unwrap();
            assert_eq!(mean, [f64::INFINITY]);
            assert!(!error.is_some_and(f64::is_nan));
        }
    }
}

/// It is large and long enough to be searched patch by patch.
#[test]
fn a_large_lattice_has_its_closed_forms() {
    const SIDE: usize = 48;
    let lattice = netspine_graph::generate::rectangular_lattice(SIDE).unwrap();
    let pairs = (SIDE * SIDE * (SIDE * SIDE - 1)) as f64;
    let mean_distance = 2.0 * SIDE as f64 / 3.0;
    assert_close("distance", &exactly("mean_distance", &lattice), &[mean_distance]);

    // The geodesics across a rectangle are Pascal's triangle.
    let mut across = [[1.0; SIDE]; SIDE];
    let mut geodesics = 0.0;
    let ordered_pairs = |gap: usize| if gap == 0 { SIDE } else { 2 * (SIDE - gap) } as f64;
    for rows in 0..SIDE {
        for columns in 0..SIDE {
            if rows > 0 && columns > 0 {
                across[rows][columns] = across[rows - 1][columns] + across[rows][columns - 1];
            }
            if rows + columns > 0 {
                geodesics += ordered_pairs(rows) * ordered_pairs(columns) * across[rows][columns];
            }
        }
    }
    assert_close("geodesics", &exactly("mean_geodesics", &lattice), &[geodesics / pairs]);

    let harmonic_mean = |node: usize| {
        let hops = |other: usize| {
            (node / SIDE).abs_diff(other / SIDE) + (node % SIDE).abs_diff(other % SIDE)
        };
        let others = (0..SIDE * SIDE).filter(|&other| other != node);
        others.map(|other| 1.0 / hops(other) as f64).sum::<f64>() / (SIDE * SIDE - 1) as f64
    };
    let expected: Vec<f64> = (0..SIDE * SIDE).map(harmonic_mean).collect();
    assert_close("closeness", &exactly("closeness", &lattice), &expected);
}

#[test]
fn a_route_whose_length_overflows_is_still_found() {
    let path = simple(4, [[0, 1], [1, 2]]);
    let steps = |node| path.neighbours(node).iter().map(|&next| (next, 1e308));
    let found = route::shortest(4, [0, 2], steps).unwrap();
    assert_eq!(found.nodes, [0, 1, 2]);
    assert_eq!(found.length, f64::MAX);
    assert_eq!(route::shortest(4, [0, 3], steps), None);
    assert_eq!(route::distances(4, 0, steps), [0.0, 1e308, f64::MAX, f64::INFINITY]);
}
