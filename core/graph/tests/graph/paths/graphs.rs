//! Graphs to test on, and ways to run and compare.

pub use crate::checks::{assert_close, with_threads};
use netspine_graph::paths::{self, Estimate, Sources};
use netspine_graph::{Cancelled, Graph, Progress};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeSet;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// The graph on these pairs, without loops and repeats.
pub fn simple(nodes: u32, pairs: impl IntoIterator<Item = [u32; 2]>) -> Graph {
    let sorted = pairs.into_iter().filter(|[u, v]| u != v).map(|[u, v]| [u.min(v), u.max(v)]);
    let edges = sorted.collect::<BTreeSet<_>>().into_iter().collect();
    Graph::new(nodes as usize, edges, None).unwrap()
}

pub fn weighted(graph: &Graph, weight: impl FnMut(usize) -> f64) -> Graph {
    let weights = (0..graph.edge_count()).map(weight).collect();
    Graph::new(graph.node_count(), graph.edges().to_vec(), Some(weights)).unwrap()
}

pub fn path(nodes: u32) -> Graph {
    simple(nodes, (1..nodes).map(|node| [node - 1, node]))
}

pub fn ring(nodes: u32) -> Graph {
    simple(nodes, (0..nodes).map(|node| [node, (node + 1) % nodes]))
}

/// A forest of deep trees with anything from a few more edges, which close rings, to very many.
pub fn any_graph(most_nodes: u32) -> impl Strategy<Value = Graph> {
    (1..=most_nodes, prop::sample::select(vec![1, 4, 12, 60, 400])).prop_flat_map(
        |(nodes, most)| {
            let parents =
                prop::collection::vec(prop::option::weighted(0.93, 1..4u32), nodes as usize);
            let extra = prop::collection::vec([0..nodes, 0..nodes], 0..=most);
            (parents, extra).prop_map(move |(parents, extra)| {
                let branch =
                    |(node, back): (u32, Option<u32>)| Some([node, node.checked_sub(back?)?]);
                simple(nodes, (0..).zip(parents).filter_map(branch).chain(extra))
            })
        },
    )
}

/// Values and their standard error.
pub type Values = (Vec<f64>, Option<f64>);
pub type Measure = fn(&Graph, Sources, Progress) -> Result<Values, Cancelled>;

/// Every measure, with a mean as a list of at most one value.
pub const MEASURES: [(&str, Measure); 7] = [
    ("mean_distance", |g, s, p| paths::mean_distance(g, s, p).map(of_mean)),
    ("mean_geodesics", |g, s, p| paths::mean_geodesics(g, s, p).map(of_mean)),
    ("distance_distribution", |g, s, p| paths::distance_distribution(g, s, p).map(of_list)),
    ("closeness", |g, s, p| paths::closeness(g, s, p).map(of_list)),
    ("node_betweenness", |g, s, p| paths::node_betweenness(g, s, p).map(of_list)),
    ("edge_betweenness", |g, s, p| paths::edge_betweenness(g, s, p).map(of_list)),
    ("salience", |g, s, p| paths::salience(g, s, p).map(of_list)),
];

fn of_mean(mean: Option<Estimate<f64>>) -> Values {
    mean.map_or((Vec::new(), None), |mean| (vec![mean.value], mean.std_error))
}

fn of_list(list: Estimate<Vec<f64>>) -> Values {
    (list.value, list.std_error)
}

pub fn measure(name: &str) -> Measure {
    MEASURES.iter().find(|(own, _)| *own == name).unwrap().1
}

pub fn exactly(name: &str, graph: &Graph) -> Vec<f64> {
    let (values, std_error) = measure(name)(graph, Sources::all(), Progress::none()).unwrap();
    assert_eq!(std_error, None, "{name}");
    values
}
