//! Directed graphs to test on, and ways to run and compare.

pub use crate::checks::{assert_close, with_threads};
use netspine_graph::paths::{Estimate, Sources};
use netspine_graph::{Cancelled, Digraph, Graph, Progress, directed};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::{BTreeSet, HashMap};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// The graph of these arcs without loops and repeats, sorted by target so that no slot is its arc.
pub fn simple(nodes: u32, arcs: impl IntoIterator<Item = [u32; 2]>) -> Digraph {
    let turned: BTreeSet<_> =
        arcs.into_iter().filter(|[u, v]| u != v).map(|[u, v]| [v, u]).collect();
    Digraph::new(nodes as usize, turned.into_iter().map(|[v, u]| [u, v]).collect(), None).unwrap()
}

pub fn weighted(digraph: &Digraph, weight: impl FnMut(usize) -> f64) -> Digraph {
    let weights = (0..digraph.arc_count()).map(weight).collect();
    Digraph::new(digraph.node_count(), digraph.arcs().to_vec(), Some(weights)).unwrap()
}

/// With whole lengths from 1 to 7, so that many paths tie, though their floats do not.
pub fn uneven(digraph: &Digraph) -> Digraph {
    weighted(digraph, |arc| 1.0 / (1 + (arc * arc + arc / 3) % 7) as f64)
}

/// Each edge as an arc, and then each as the opposite arc.
pub fn both_ways(graph: &Graph) -> Digraph {
    let opposites = graph.edges().iter().map(|&[u, v]| [v, u]);
    let arcs = graph.edges().iter().copied().chain(opposites).collect();
    Digraph::new(graph.node_count(), arcs, graph.weights().map(|all| all.repeat(2))).unwrap()
}

/// Anything from a few scattered arcs to one strong component.
pub fn any_digraph(most_nodes: u32) -> impl Strategy<Value = Digraph> {
    (1..=most_nodes, 1..5usize).prop_flat_map(|(nodes, density)| {
        let arcs = prop::collection::vec([0..nodes, 0..nodes], 0..=density * nodes as usize);
        arcs.prop_map(move |arcs| simple(nodes, arcs))
    })
}

pub fn airports() -> Digraph {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/kinds/usairports-2010-12.csv");
    let text = std::fs::read_to_string(file).unwrap();
    let mut numbers = HashMap::new();
    let mut arcs = Vec::new();
    let mut weights = Vec::new();
    for line in text.lines().skip(1) {
        let fields: Vec<&str> = line.split(',').collect();
        arcs.push([fields[0], fields[1]].map(|name| {
            let next = numbers.len() as u32;
            *numbers.entry(name).or_insert(next)
        }));
        weights.push(fields[2].parse().unwrap());
    }
    Digraph::new(numbers.len(), arcs, Some(weights)).unwrap()
}

/// The backbone that the goals are tested on.
pub fn thinned(digraph: &Digraph) -> Digraph {
    directed::with_arcs(digraph, |arc| arc % 4 != 1)
}

/// Values and their standard error.
pub type Values = (Vec<f64>, Option<f64>);
pub type Measure = fn(&Digraph, Sources, Progress) -> Result<Values, Cancelled>;

/// Every measure, with a mean as a list of at most one value.
pub const MEASURES: [(&str, Measure); 9] = [
    ("mean_distance", |d, s, p| directed::mean_distance(d, s, p).map(of_mean)),
    ("mean_geodesics", |d, s, p| directed::mean_geodesics(d, s, p).map(of_mean)),
    ("distance_distribution", |d, s, p| directed::distance_distribution(d, s, p).map(of_list)),
    ("closeness", |d, s, p| directed::closeness(d, s, p).map(of_list)),
    ("node_betweenness", |d, s, p| directed::node_betweenness(d, s, p).map(of_list)),
    ("arc_betweenness", |d, s, p| directed::arc_betweenness(d, s, p).map(of_list)),
    ("salience", |d, s, p| directed::salience(d, s, p).map(of_list)),
    ("connectivity", |d, s, p| directed::connectivity(d, &thinned(d), s, p).map(of_mean)),
    ("distances_kept", |d, s, p| {
        directed::NetworkDistances::new(d, s, p)?.kept_by(&thinned(d), p).map(of_mean)
    }),
];

fn of_mean(mean: Option<Estimate<f64>>) -> Values {
    mean.map_or((Vec::new(), None), |mean| (vec![mean.value], mean.std_error))
}

fn of_list(list: Estimate<Vec<f64>>) -> Values {
    (list.value, list.std_error)
}

pub fn exactly(name: &str, digraph: &Digraph) -> Vec<f64> {
    let measure = MEASURES.iter().find(|(own, _)| *own == name).unwrap().1;
    let (values, std_error) = measure(digraph, Sources::all(), Progress::none()).unwrap();
    assert_eq!(std_error, None, "{name}");
    values
}
