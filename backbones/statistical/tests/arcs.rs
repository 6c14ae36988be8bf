//! The filters on directed networks, against their formulas and reference values.

#[path = "../../contract.rs"]
mod contract;
#[path = "../../reference.rs"]
mod reference;

use backbone_api::Digraph;
use backbone_statistical::backbones;
use contract::{assert_close, directed, random_graphs, run, run_arcs};

fn p_values(spec: &str, digraph: &Digraph) -> Vec<f64> {
    run_arcs(spec, digraph).unwrap().scores
}

/// The weights of the arcs that have the same source (end 0) or target (end 1) as this one.
fn beside(digraph: &Digraph, arc: usize, end: usize) -> Vec<f64> {
    let is_beside = |&other: &usize| digraph.arcs()[other][end] == digraph.arcs()[arc][end];
    (0..digraph.arc_count()).filter(is_beside).map(|other| digraph.weight(other)).collect()
}

fn check_ends(name: &str, test: impl Fn(f64, &[f64]) -> f64) {
    for digraph in random_graphs().take(100).map(|graph| directed(&graph)) {
        for (ends, judges) in [("either", &[0, 1][..]), ("out", &[0]), ("in", &[1])] {
            let at = |arc, end| test(digraph.weight(arc), &beside(&digraph, arc, end));
            let least = |arc| judges.iter().map(|&end| at(arc, end)).fold(1.0, f64::min);
            let expected: Vec<f64> = (0..digraph.arc_count()).map(least).collect();
            assert_close(&p_values(&format!("{name}:ends={ends}"), &digraph), &expected, 1e-9);
        }
    }
}

#[test]
fn disparity_tests_the_chosen_ends() {
    check_ends("disparity", |w, all| {
        (1.0 - w / all.iter().sum::<f64>()).powi(all.len() as i32 - 1)
    });
}

#[test]
fn lans_tests_the_chosen_ends() {
    check_ends("lans", |w, all| all.iter().filter(|&&x| x > w).count() as f64 / all.len() as f64);
}

#[test]
fn the_choice_of_ends_means_nothing_without_direction() {
    for graph in random_graphs().take(40) {
        for name in ["disparity", "lans", "polya"] {
            let scores = |ends| run(&format!("{name}:ends={ends}"), &graph).unwrap().scores;
            assert_eq!([scores("out"), scores("in")], [scores("either"), scores("either")]);
        }
    }
}

#[test]
fn marginal_likelihood_is_a_sum_of_binomial_probabilities() {
    for digraph in random_graphs().step_by(2).map(|graph| directed(&graph)) {
        let total: f64 = digraph.weights().unwrap().iter().sum();
        let tail = |arc| {
            let [a, b] = [0, 1].map(|end| beside(&digraph, arc, end).iter().sum::<f64>());
            let chance = a * b / (total * total);
            let mut ways = 1.0f64;
            let mut below = 0.0;
            let mut tail = 0.0;
            for count in (0..=(total as u32).min(100)).map(f64::from) {
                let mass = ways * chance.powf(count) * (1.0 - chance).powf(total - count);
                *if count < digraph.weight(arc) { &mut below } else { &mut tail } += mass;
                ways *= (total - count) / (count + 1.0);
            }
            assert!((below + tail - 1.0f64).abs() < 1e-11);
            tail
        };
        let expected: Vec<f64> = (0..digraph.arc_count()).map(tail).collect();
        assert_close(&p_values("marginal-likelihood", &digraph), &expected, 1e-10);
    }
}

#[test]
fn opposite_arcs_of_equal_weight_score_as_their_edge() {
    for graph in random_graphs().filter(|graph| graph.nodes().all(|u| graph.degree(u) != 1)) {
        let both = |values: &[f64]| values.iter().flat_map(|&value| [value; 2]).collect::<Vec<_>>();
        let arcs = graph.edges().iter().flat_map(|&[u, v]| [[u, v], [v, u]]).collect();
        let digraph = Digraph::new(graph.node_count(), arcs, graph.weights().map(both)).unwrap();
        for name in ["noise-corrected", "polya"] {
            let expected = both(&run(name, &graph).unwrap().scores);
            assert_close(&p_values(name, &digraph), &expected, 1e-7);
        }
    }
}

#[test]
fn noise_corrected_finds_no_lift_where_one_node_sends_everything() {
    let fan = Digraph::new(4, vec![[0, 1], [0, 2], [0, 3]], Some(vec![7.0, 0.1, 49.0])).unwrap();
    assert_eq!(p_values("noise-corrected", &fan), [0.5; 3]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_reference_networks_keep_their_reference_counts() {
    let kept = |spec: &str, digraph| run_arcs(spec, digraph).unwrap().kept.len();
    let airports = reference::digraph("usairports-2010-12.csv");
    let specs = ["disparity", "marginal-likelihood", "noise-corrected", "lans", "lans:ends=out"];
    assert_eq!(specs.map(|spec| kept(spec, &airports)), [1133, 6343, 6357, 1769, 973]);
    assert_eq!(["mdl", "mdl:scope=local"].map(|spec| kept(spec, &airports)), [5358, 3256]);
    let bay = reference::digraph("floridabay-dry-living.csv");
    let at = |alpha| kept(&format!("disparity:alpha={alpha}"), &bay);
    assert_eq!([0.2, 0.1, 0.05, 0.01].map(at), [558, 415, 291, 153]);
}
