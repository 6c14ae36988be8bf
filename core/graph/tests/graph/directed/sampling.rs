//! Estimates from a sample of sources, threads and cancellation.

use super::digraphs::*;
use backbone_api::Monitor;
use netspine_graph::paths::Sources;
use netspine_graph::{Cancelled, Digraph, Progress, directed, generate};

/// A random graph with each edge pointing one way. It has dead ends, and nodes that nothing reaches.
fn sparse() -> Digraph {
    let graph = generate::erdos_renyi(300, 700, 1).unwrap();
    let oriented =
        |(edge, &[u, v]): (usize, &[u32; 2])| if edge % 2 == 0 { [u, v] } else { [v, u] };
    uneven(&simple(300, graph.edges().iter().enumerate().map(oriented)))
}

fn mean_square(values: impl Iterator<Item = f64>, count: usize) -> f64 {
    values.map(|value| value * value).sum::<f64>() / count as f64
}

#[test]
fn estimates_centre_on_the_exact_values_and_know_their_error() {
    const SEEDS: usize = 150;
    let extreme = weighted(&sparse(), |arc| 1e5f64.powi((arc % 4) as i32));
    let cases =
        MEASURES.map(|measure| (measure, sparse())).into_iter().chain([(MEASURES[5], extreme)]);
    for ((name, measure), digraph) in cases {
        let exact = exactly(name, &digraph);
        let mut bias = vec![0.0; exact.len()];
        let mut actual = 0.0;
        let mut stated = 0.0;
        for seed in 0..SEEDS as u64 {
            let (mut values, error) =
                measure(&digraph, Sources::at_most(Some(128), seed), Progress::none()).unwrap();
            values.resize(exact.len(), 0.0);
            let errors = || values.iter().zip(&exact).map(|(value, exact)| value - exact);
            for (bias, error) in bias.iter_mut().zip(errors()) {
                *bias += error / SEEDS as f64;
            }
            actual += mean_square(errors(), exact.len()) / SEEDS as f64;
            stated += error.unwrap().powi(2) / SEEDS as f64;
        }
        let ratio = (stated / actual).sqrt();
        assert!((0.8..1.25).contains(&ratio), "{name} states {ratio} times its error");
        // The mean of unbiased estimates is within three of its own standard errors.
        let bias = mean_square(bias.into_iter(), exact.len());
        assert!(bias < 9.0 * actual / SEEDS as f64, "{name} is biased");
    }
}

#[test]
fn a_budget_for_every_source_is_exact() {
    for (name, measure) in MEASURES {
        let found = measure(&sparse(), Sources::at_most(Some(300), 1), Progress::none()).unwrap();
        assert_eq!(found, (exactly(name, &sparse()), None), "{name}");
    }
}

#[test]
fn threads_change_no_bit() {
    let digraph = sparse();
    for (name, measure) in MEASURES {
        for sources in
            [Sources::all(), Sources::at_most(Some(1), 3), Sources::at_most(Some(100), 3)]
        {
            let run = || measure(&digraph, sources, Progress::none());
            assert_eq!(with_threads(1, run), with_threads(5, run), "{name}");
        }
    }
    let run = || directed::detect_hierarchy(&digraph, 6, 1, Progress::none());
    assert_eq!(with_threads(1, run), with_threads(5, run));
}

#[test]
fn everything_can_be_cancelled() {
    struct Stop;
    impl Monitor for Stop {
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let progress = Progress::new(&Stop);
    for (name, measure) in MEASURES {
        assert_eq!(measure(&sparse(), Sources::all(), progress), Err(Cancelled), "{name}");
    }
    assert_eq!(directed::detect(&sparse(), 1, 0, progress), Err(Cancelled));
    assert_eq!(directed::detect_hierarchy(&sparse(), 1, 0, progress), Err(Cancelled));
}
