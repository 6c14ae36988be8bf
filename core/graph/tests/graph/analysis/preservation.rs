//! What a backbone keeps, beside naive twins that work on matrices.

use super::{Cancelling, assert_near};
use netspine_graph::preservation::{self, NetworkDistances};
use netspine_graph::{Graph, Progress, communities, paths::Sources, random, subgraph, triangles};
use rand::RngExt;

/// A random network, often in pieces, and about half of it.
fn network_and_backbone(nodes: u32, density: f64, seed: u64) -> (Graph, Graph) {
    let mut generator = random::stream(seed, "test", 0);
    let mut edges = Vec::new();
    for v in 0..nodes {
        edges.extend((0..v).filter(|_| generator.random_bool(density)).map(|u| [u, v]));
    }
    let weights: Vec<f64> = edges.iter().map(|_| generator.random_range(1..5).into()).collect();
    let kept: Vec<bool> = edges.iter().map(|_| generator.random_bool(0.6)).collect();
    let network =
        Graph::new(nodes as usize, edges, seed.is_multiple_of(2).then_some(weights)).unwrap();
    let backbone = subgraph::with_edges(&network, |edge| kept[edge]);
    (network, backbone)
}

fn weight_matrix(graph: &Graph) -> Vec<Vec<f64>> {
    let mut matrix = vec![vec![0.0; graph.node_count()]; graph.node_count()];
    for (edge, &[u, v]) in graph.edges().iter().enumerate() {
        matrix[u as usize][v as usize] = graph.weight(edge);
        matrix[v as usize][u as usize] = graph.weight(edge);
    }
    matrix
}

/// The distance of each pair, by Floyd and Warshall.
fn pair_distances(graph: &Graph) -> Vec<f64> {
    let n = graph.node_count();
    let mut distances: Vec<f64> = weight_matrix(graph).concat().iter().map(|w| 1.0 / w).collect();
    for via in 0..n {
        for pair in 0..n * n {
            let detour = distances[pair / n * n + via] + distances[via * n + pair % n];
            distances[pair] = distances[pair].min(detour);
        }
    }
    (0..n * n).filter(|pair| pair / n < pair % n).map(|pair| distances[pair]).collect()
}

/// The mean of a function of the two distances, over the network's connected pairs.
fn mean_over_pairs(network: &Graph, backbone: &Graph, of: fn(f64, f64) -> f64) -> f64 {
    let pairs = pair_distances(network).into_iter().zip(pair_distances(backbone));
    let values: Vec<f64> = pairs.filter(|pair| pair.0.is_finite()).map(|(a, b)| of(a, b)).collect();
    values.iter().sum::<f64>() / values.len() as f64
}

fn naive_hubs(network: &Graph, backbone: &Graph) -> f64 {
    // A rank's distance from the mean rank is half the smaller values less the larger ones.
    let centred_ranks = |graph| {
        let strengths: Vec<f64> = weight_matrix(graph).iter().map(|row| row.iter().sum()).collect();
        let rank =
            |own: &f64| strengths.iter().map(|other| own.total_cmp(other) as i8 as f64).sum();
        strengths.iter().map(rank).collect::<Vec<f64>>()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let [a, b] = [network, backbone].map(centred_ranks);
    (dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()).max(0.0)
}

fn naive_coefficients(graph: &Graph) -> Vec<f64> {
    let matrix = weight_matrix(graph);
    let coefficient = |row: &Vec<f64>| {
        let around: Vec<usize> = (0..row.len()).filter(|&other| row[other] > 0.0).collect();
        let linked = |&u: &usize| around.iter().filter(|&&v| matrix[u][v] > 0.0).count();
        let pairs = around.len() * around.len().saturating_sub(1);
        around.iter().map(linked).sum::<usize>() as f64 / pairs.max(1) as f64
    };
    matrix.iter().map(coefficient).collect()
}

fn distances_kept(network: &Graph, backbone: &Graph, sources: Sources) -> (f64, Option<f64>) {
    let distances = NetworkDistances::new(network, sources, Progress::none()).unwrap();
    let estimate = distances.kept_by(backbone, Progress::none()).unwrap().unwrap();
    (estimate.value, estimate.std_error)
}

fn all_measures(network: &Graph, backbone: &Graph) -> [f64; 4] {
    [
        preservation::connectivity(network, backbone).unwrap(),
        distances_kept(network, backbone, Sources::all()).0,
        preservation::hubs(network, backbone).unwrap(),
        preservation::clustering(&triangles::clustering(network), &triangles::clustering(backbone))
            .unwrap_or(f64::NAN),
    ]
}

#[test]
fn each_measure_equals_its_naive_twin() {
    for seed in 0..60 {
        let (network, backbone) = network_and_backbone(24, [0.08, 0.2, 0.6][seed % 3], seed as u64);
        let [connectivity, distances, hubs, clustering] = all_measures(&network, &backbone);
        let is_connected = |_, stretched: f64| f64::from(stretched.is_finite());
        assert_near(connectivity, mean_over_pairs(&network, &backbone, is_connected), 1e-12);
        assert_near(distances, mean_over_pairs(&network, &backbone, |a, b| a / b), 1e-12);
        assert_near(hubs, naive_hubs(&network, &backbone), 1e-12);
        let both = || naive_coefficients(&network).into_iter().zip(naive_coefficients(&backbone));
        let expected =
            both().map(|(a, b)| a.min(b)).sum::<f64>() / both().map(|(a, b)| a.max(b)).sum::<f64>();
        assert!(
            (clustering - expected).abs() < 1e-12 || (clustering.is_nan() && expected.is_nan())
        );
    }
}

#[test]
fn the_network_scores_one_and_no_edges_zero_whatever_the_weights() {
    let (network, _) = network_and_backbone(30, 0.3, 1);
    for scale in [1.0, 1e-300, 1e307] {
        let weights = (0..network.edge_count()).map(|edge| scale * (1 + edge % 9) as f64).collect();
        let network = Graph::new(30, network.edges().to_vec(), Some(weights)).unwrap();
        assert_eq!(all_measures(&network, &network), [1.0; 4]);
        assert_eq!(all_measures(&network, &subgraph::with_edges(&network, |_| false)), [0.0; 4]);
    }
}

#[test]
fn rounding_does_not_rank_equal_strengths() {
    let (network, _) = network_and_backbone(40, 0.2, 2);
    let whole_numbers = network.weights().unwrap();
    let tenths = whole_numbers.iter().map(|weight| weight / 10.0).collect();
    let scaled = Graph::new(40, network.edges().to_vec(), Some(tenths)).unwrap();
    let of = |graph| preservation::hubs(graph, &subgraph::with_edges(graph, |edge| edge % 3 > 0));
    assert_eq!(of(&scaled), of(&network));
}

#[test]
fn what_the_network_lacks_is_undefined() {
    let ring = Graph::new(4, vec![[0, 1], [1, 2], [2, 3], [0, 3]], None).unwrap();
    assert_eq!(preservation::hubs(&ring, &ring), None);
    assert_eq!(preservation::clustering(&[0.0; 4], &[0.0; 4]), None);
    let empty = subgraph::with_edges(&ring, |_| false);
    assert_eq!(preservation::connectivity(&empty, &empty), None);
    let distances = NetworkDistances::new(&empty, Sources::at_most(Some(2), 1), Progress::none());
    assert_eq!(distances.unwrap().kept_by(&empty, Progress::none()).unwrap(), None);
    assert!(NetworkDistances::new(&ring, Sources::all(), Progress::new(&Cancelling)).is_err());
}

#[test]
fn sampled_distances_are_unbiased_and_their_errors_cover_as_often_as_they_claim() {
    const SAMPLES: u64 = 400;
    let (network, backbone) = network_and_backbone(300, 0.007, 2);
    let exact = mean_over_pairs(&network, &backbone, |a, b| a / b);
    let mut covered = 0;
    let mut sum_of_scores = 0.0;
    for seed in 0..SAMPLES {
        let (value, error) = distances_kept(&network, &backbone, Sources::at_most(Some(64), seed));
        let score = (value - exact) / error.unwrap();
        covered += usize::from(score.abs() <= 1.96);
        sum_of_scores += score;
    }
    // Each bound is three standard deviations wide.
    assert_near(covered as f64 / SAMPLES as f64, 0.95, 0.033);
    assert_near(sum_of_scores / SAMPLES as f64, 0.0, 0.15);
}

#[test]
fn sources_beyond_the_stored_distances_count_as_well() {
    // On a ring less one edge, the n − d pairs at distance d along the path were min(d, n − d) apart.
    let n = 3000;
    let mut edges: Vec<[u32; 2]> = (1..n).map(|v| [v - 1, v]).collect();
    let path = Graph::new(n as usize, edges.clone(), None).unwrap();
    edges.push([0, n - 1]);
    let ring = Graph::new(n as usize, edges, None).unwrap();
    let sum: f64 = (1..n).map(|d| f64::from((n - d) * d.min(n - d)) / f64::from(d)).sum();
    let expected = sum / f64::from(n * (n - 1) / 2);
    assert_near(distances_kept(&ring, &path, Sources::all()).0, expected, 1e-12);
}

/// That is what "adjusted" means. `tests/peers/goals.py` compares the values with scikit-learn's.
#[test]
fn ami_averages_to_zero_over_all_relabellings() {
    let fixed = [0, 0, 0, 1, 1, 2, 3];
    let mut sum = 0.0;
    let mut count = 0;
    for code in 0..3u32.pow(7) {
        let dealt: Vec<u32> = (0..7).map(|node| code / 3u32.pow(node) % 3).collect();
        let size = |label| dealt.iter().filter(|&&other| other == label).count();
        if [size(0), size(1), size(2)] == [4, 2, 1] {
            sum += communities::ami(&fixed, &dealt);
            count += 1;
        }
    }
    assert_eq!(count, 105);
    assert_near(sum, 0.0, 1e-11);
    assert_eq!(communities::ami(&fixed, &[9, 9, 9, 4, 4, 0, 1]), 1.0);
}
