//! Estimates, their errors, threads and cancellation.

use super::graphs::*;
use backbone_api::Monitor;
use netspine_graph::generate::{self, Coauthorship};
use netspine_graph::paths::Sources;
use netspine_graph::{Graph, Progress};
use std::sync::atomic::{AtomicU64, Ordering};

fn coauthors() -> [Graph; 2] {
    let (graph, _) = generate::coauthorship(&Coauthorship::new(3_000), 1).unwrap();
    [Graph::new(graph.node_count(), graph.edges().to_vec(), None).unwrap(), graph]
}

fn root_mean_square(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(|value| value * value).sum::<f64>() / count).sqrt()
}

/// Over many seeds, stated errors match real ones, and the mean error shrinks as it would by chance.
fn assert_calibrated(name: &str, graph: &Graph) {
    const SEEDS: usize = 60;
    let exact = exactly(name, graph);
    let mut stated = Vec::new();
    let mut real = Vec::new();
    let mut bias = vec![0.0; exact.len()];
    for seed in 0..SEEDS {
        let sources = Sources::at_most(Some(64), seed as u64);
        let (mut values, std_error) = measure(name)(graph, sources, Progress::none()).unwrap();
        values.resize(exact.len(), 0.0);
        let errors = values.iter().zip(&exact).map(|(value, exact)| value - exact);
        for (sum, error) in bias.iter_mut().zip(errors.clone()) {
            *sum += error / SEEDS as f64;
        }
        real.push(root_mean_square(errors));
        stated.push(std_error.expect("the budget is too small for an exact result"));
    }
    let [stated, real, bias] = [stated, real, bias].map(|all| root_mean_square(all.into_iter()));
    assert!((0.7..1.4).contains(&(stated / real)), "{name}: stated {stated}, real {real}");
    assert!(bias < 3.0 * real / (SEEDS as f64).sqrt(), "{name}: bias {bias}, error {real}");
}

#[test]
fn estimates_are_unbiased_and_know_their_error() {
    let [plain, weighted] = coauthors();
    for (name, _) in &MEASURES {
        assert_calibrated(name, &plain);
    }
    for (name, _) in &MEASURES[5..] {
        assert_calibrated(name, &weighted);
    }
}

#[test]
fn two_standard_errors_cover_the_mean_distance_on_every_shape() {
    const SEEDS: u64 = 200;
    let shapes = [
        ("coauthors", coauthors()[0].clone()),
        ("random", generate::erdos_renyi(2_000, 6_000, 1).unwrap()),
        ("lattice", generate::triangular_lattice(48).unwrap()),
    ];
    for (shape, graph) in shapes {
        let exact = exactly("mean_distance", &graph)[0];
        let covers = |&seed: &u64| {
            let sources = Sources::at_most(Some(256), seed);
            let (mean, error) =
                measure("mean_distance")(&graph, sources, Progress::none()).unwrap();
            (mean[0] - exact).abs() <= 2.0 * error.unwrap()
        };
        // An error from 16 groups covers 93.6%, by Student's t. The bound is 3 deviations below.
        let covered = (0..SEEDS).filter(covers).count();
        assert!(covered >= 177, "{shape}: {covered} of {SEEDS}");
    }
}

#[test]
fn a_sample_finds_the_corners_where_a_lattice_has_its_geodesics() {
    let lattice = generate::rectangular_lattice(50).unwrap();
    let exact = exactly("mean_geodesics", &lattice)[0];
    for seed in 0..10 {
        let sources = Sources::at_most(Some(200), seed);
        let (mean, _) = measure("mean_geodesics")(&lattice, sources, Progress::none()).unwrap();
        assert!((mean[0] / exact - 1.0).abs() < 0.1, "{} against {exact}", mean[0]);
    }
}

#[test]
fn a_budget_that_covers_every_node_is_exact() {
    let [graph, _] = coauthors();
    for (name, measure) in MEASURES {
        let found =
            measure(&graph, Sources::at_most(Some(graph.node_count()), 5), Progress::none());
        assert_eq!(found, Ok((exactly(name, &graph), None)), "{name}");
    }
}

#[test]
fn any_budget_gives_finite_values() {
    for graph in [coauthors()[1].clone(), generate::erdos_renyi(12, 30, 1).unwrap()] {
        for (budget, (name, measure)) in
            [0, 1, 9, 11].into_iter().flat_map(|b| MEASURES.map(|m| (b, m)))
        {
            let (values, error) =
                measure(&graph, Sources::at_most(Some(budget), 1), Progress::none()).unwrap();
            assert!(values.iter().chain(&error).all(|value| value.is_finite()), "{name}, {budget}");
        }
    }
}

#[test]
fn threads_change_no_bit() {
    for (graph, budget) in coauthors().iter().flat_map(|graph| [(graph, None), (graph, Some(100))])
    {
        let all = || {
            MEASURES
                .map(|(_, measure)| measure(graph, Sources::at_most(budget, 3), Progress::none()))
        };
        assert_eq!(with_threads(1, all), with_threads(5, all));
    }
}

/// Cancels once a third of the work is done.
#[derive(Default)]
struct Impatient(AtomicU64);

impl Monitor for Impatient {
    fn advance(&self, fraction: f64) {
        self.0.fetch_max((fraction * 100.0) as u64, Ordering::Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed) > 33
    }
}

#[test]
fn work_stops_part_way_when_cancelled() {
    let graph = generate::erdos_renyi(2_000, 6_000, 1).unwrap();
    for (name, measure) in MEASURES {
        let monitor = Impatient::default();
        assert!(
            with_threads(1, || measure(&graph, Sources::all(), Progress::new(&monitor))).is_err()
        );
        assert!(monitor.0.into_inner() < 50, "{name}");
    }
    let monitor = Impatient::default();
    assert!(netspine_graph::communities::detect(&graph, 3, 0, Progress::new(&monitor)).is_err());
}
