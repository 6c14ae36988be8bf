//! Blocks that are large enough for their nodes to be eliminated.

use super::graphs::*;
use super::naive::AllPairs;
use crate::checks::assert_close;
use netspine_graph::generate::{self, Coauthorship};
use netspine_graph::{Graph, random};
use rand::RngExt;

#[test]
fn a_weighted_coauthorship_equals_its_twin() {
    let (shape, _) = generate::coauthorship(&Coauthorship::new(2400), 1).unwrap();
    let mut generator = random::stream(1, "lengths", 0);
    let lengths: Vec<u128> = shape.edges().iter().map(|_| generator.random_range(3..7)).collect();
    let graph = weighted(&shape, |edge| 0.7 / lengths[edge] as f64);
    let twin = AllPairs::new(&shape, lengths);
    for name in ["edge_betweenness", "salience"] {
        assert_close(name, &exactly(name, &graph), &twin.measure(name));
    }
}

const RUNGS: u32 = 1100;

fn ladder() -> Graph {
    let rungs = (0..RUNGS).map(|rung| [2 * rung, 2 * rung + 1]);
    let rails = (0..2 * RUNGS - 2).map(|u| [u, u + 2]);
    simple(2 * RUNGS, rungs.chain(rails))
}

/// A chain of layers, each node of which is adjacent to all of the next layer.
fn layers(count: u32, width: u32) -> Graph {
    let nodes = 0..(count - 1) * width;
    let onward = |u: u32| (0..width).map(move |place| [u, (u / width + 1) * width + place]);
    simple(count * width, nodes.flat_map(onward))
}

/// Each pair's geodesics give the edges as much traffic in all as the pair is far apart.
#[test]
fn on_a_long_graph_betweenness_adds_up_to_the_mean_distance() {
    // The layers have more geodesics than a float holds.
    for graph in [ladder(), layers(700, 3)] {
        let total: f64 = exactly("edge_betweenness", &graph).iter().sum();
        let distance = exactly("mean_distance", &graph)[0];
        assert!((total / distance - 1.0).abs() < 1e-10, "{total} for {distance}");
    }
}

#[test]
fn a_ladder_has_as_many_geodesics_as_its_closed_form_says() {
    let graph = ladder();
    // Along one rail there is one path. To the other rail, any of the gap + 1 rungs will do.
    let mut paths = f64::from(RUNGS);
    for gap in 1..RUNGS {
        paths += f64::from(RUNGS - gap) * (2.0 + 2.0 * f64::from(gap + 1));
    }
    let pairs = f64::from(RUNGS) * f64::from(2 * RUNGS - 1);
    assert_close("mean_geodesics", &exactly("mean_geodesics", &graph), &[paths / pairs]);
}
