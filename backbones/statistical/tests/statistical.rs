//! The filters against closed forms, sums of probabilities and peers' values.

#[path = "../../contract.rs"]
mod contract;

use backbone_api::Graph;
use backbone_statistical::backbones;
use contract::{assert_close, random_graphs, run, star, weighted};

fn p_values(spec: &str, graph: &Graph) -> Vec<f64> {
    run(spec, graph).unwrap().scores
}

/// The smaller of a test's results at each edge's two ends.
fn at_either_end(graph: &Graph, test: impl Fn(u32, f64) -> f64) -> Vec<f64> {
    let edges = graph.edges().iter().enumerate();
    edges
        .map(|(edge, &[u, v])| test(u, graph.weight(edge)).min(test(v, graph.weight(edge))))
        .collect()
}

#[test]
fn disparity_is_its_formula() {
    for graph in random_graphs() {
        let test = |u, w: f64| (1.0 - w / graph.strength(u)).powi(graph.degree(u) as i32 - 1);
        assert_close(&p_values("disparity", &graph), &at_either_end(&graph, test), 1e-9);
    }
    assert_close(&p_values("disparity", &star(&[1e20, 1.0, 1.0])), &[4e-40, 1.0, 1.0], 1e-11);
    assert_eq!(p_values("disparity", &star(&[f64::MAX; 2])), [0.5; 2]);
}

#[test]
fn lans_counts_the_heavier_edges() {
    for graph in random_graphs() {
        let test = |u: u32, w: f64| {
            let heavier = graph.links(u).filter(|&(_, edge)| graph.weight(edge) > w).count();
            let alone = graph.degree(u) == 1 && graph.degree(graph.neighbours(u)[0]) == 1;
            if alone { 1.0 } else { heavier as f64 / graph.degree(u) as f64 }
        };
        assert_close(&p_values("lans", &graph), &at_either_end(&graph, test), 1e-11);
    }
}

#[test]
fn two_leaves_give_no_evidence() {
    for name in ["disparity", "lans", "marginal-likelihood", "noise-corrected"] {
        assert_eq!(p_values(name, &star(&[7.0])), [1.0], "{name}");
    }
}

#[test]
fn marginal_likelihood_is_a_sum_of_binomial_probabilities() {
    for graph in random_graphs().step_by(2) {
        let total: f64 = graph.weights().unwrap().iter().sum();
        let tail = |(edge, &[u, v]): (usize, &[u32; 2])| {
            let chance = graph.strength(u) * graph.strength(v) / (2.0 * total * total);
            let (mut mass, mut tail) = ((1.0 - chance).powf(total), 0.0);
            for count in (1..=total as u32).map(f64::from) {
                mass *= (total - count + 1.0) / count * chance / (1.0 - chance);
                tail += if count >= graph.weight(edge) { mass } else { 0.0 };
            }
            if graph.degree(u) == 1 && graph.degree(v) == 1 { 1.0 } else { tail }
        };
        let expected: Vec<f64> = graph.edges().iter().enumerate().map(tail).collect();
        assert_close(&p_values("marginal-likelihood", &graph), &expected, 1e-10);
    }
}

#[test]
fn noise_corrected_agrees_with_the_papers_equations_in_scipy() {
    let edges = vec![[0, 1], [1, 2], [0, 2], [2, 3], [3, 4], [1, 3]];
    let graph = Graph::new(5, edges, Some(vec![9.0, 1.0, 4.0, 6.0, 2.0, 3.0])).unwrap();
    // SciPy's ln p for the fourth edge is −6462.8.
    let beyond_floats = 1e-300 * 1e-300f64.ln() / -6462.81184962;
    let expected = [
        1.08847247880e-114,
        8.48330177000e-01,
        2.83822446070e-02,
        beyond_floats,
        2.83959395430e-186,
        4.38184171253e-01,
    ];
    assert_close(&p_values("noise-corrected", &graph), &expected, 1e-9);
}

#[test]
fn corrections_follow_their_definitions() {
    for graph in random_graphs() {
        let raw = p_values("disparity", &graph);
        let tests = raw.len() as f64;
        let count = |holds: &dyn Fn(f64) -> bool| raw.iter().filter(|&&q| holds(q)).count() as f64;
        let holm = |p: f64| {
            let steps = raw.iter().filter(|&&q| q <= p).map(|&q| q * count(&|r| r >= q));
            steps.fold(0.0, f64::max)
        };
        let hochberg = |p: f64| {
            let steps = raw.iter().filter(|&&q| q >= p).map(|&q| q * tests / count(&|r| r <= q));
            steps.fold(1.0, f64::min)
        };
        let corrections: [(&str, &dyn Fn(f64) -> f64); 3] =
            [("bonferroni", &|p| p * tests), ("holm", &holm), ("benjamini-hochberg", &hochberg)];
        for (name, adjust) in corrections {
            let expected: Vec<f64> = raw.iter().map(|&p| adjust(p).min(1.0)).collect();
            let found = p_values(&format!("disparity:correction={name}"), &graph);
            assert_close(&found, &expected, 1e-10);
        }
    }
}

#[test]
fn a_p_value_equal_to_alpha_is_not_significant() {
    for strength in 3..100 {
        let (graph, p) = (star(&[f64::from(strength) - 1.0, 1.0]), 1.0 / f64::from(strength));
        let kept = |alpha: f64| run(&format!("disparity:alpha={alpha:.11e}"), &graph).unwrap().kept;
        assert!(kept(p).is_empty());
        assert_eq!(kept(p * 1.000001), [0]);
    }
}

#[test]
fn p_values_too_small_for_floating_point_still_rank() {
    let short_paths = (0..10).flat_map(|i| [[3 * i, 3 * i + 1], [3 * i + 1, 3 * i + 2]]);
    let short_paths = Graph::new(30, short_paths.collect(), None).unwrap();
    for name in ["marginal-likelihood", "noise-corrected", "noise-corrected:correction=holm"] {
        let scores = |count: f64| run(name, &weighted(&short_paths, |_| count)).unwrap();
        let rising = [1.0, 10.0, 100.0, 1e3, 1e4, 1e8, 1e12].map(|count| scores(count).scores[0]);
        assert!(rising.is_sorted_by(|a, b| a > b) && rising[6] > 0.0, "{name}: {rising:?}");
        assert!(scores(1e4).log.contains("below 1e-300 for 20"));
    }
}

#[test]
fn only_fractional_counts_get_a_notice() {
    for name in ["marginal-likelihood", "noise-corrected"] {
        assert!(run(name, &star(&[2.5, 1.0])).unwrap().log.contains("fractional"));
        assert_eq!(run(name, &star(&[2.0, 1.0])).unwrap().log, "");
    }
}

#[test]
fn polya_is_the_urn_drawn_a_ball_at_a_time() {
    for graph in random_graphs().step_by(2).take(40) {
        for a in [1e-4, 0.3, 1.0, 25.0] {
            let test = |node: u32, w: f64| {
                let mut law = vec![1.0];
                for drawn in 0..graph.strength(node) as usize {
                    let mut next = vec![0.0; drawn + 2];
                    for (won, chance) in law.iter().enumerate() {
                        let own = 1.0 + a * won as f64;
                        let share = own / (graph.degree(node) as f64 + a * drawn as f64);
                        next[won + 1] += chance * share;
                        next[won] += chance * (1.0 - share);
                    }
                    law = next;
                }
                law[w as usize..].iter().sum()
            };
            let found = p_values(&format!("polya:a={a}"), &graph);
            assert_close(&found, &at_either_end(&graph, test), 1e-10);
        }
    }
}

#[test]
fn polya_agrees_with_scipy_on_large_and_on_fractional_weights() {
    let large = star(&[40_000.0, 9_000.0, 700.0, 300.0]);
    let fractional = star(&[400.5, 90.0, 7.0, 3.0]);
    let betabinom = [3.39722586232e-14, 8.49352349591e-01, 9.99999999882e-01, 1.00000000002e+00];
    let betainc = [3.19998732913e-14, 8.50141327865e-01, 9.99999999874e-01, 1.00000000000e+00];
    assert_close(&p_values("polya:a=0.1", &large), &betabinom, 1e-9);
    assert_close(&p_values("polya:a=0.1", &fractional), &betainc, 1e-10);
    assert!(run("polya", &large).unwrap().log.is_empty());
    assert!(run("polya", &fractional).unwrap().log.contains("limit"));
}

#[test]
fn polya_in_the_limit_at_one_is_disparity() {
    for graph in random_graphs().skip(1).step_by(2) {
        assert_close(&p_values("polya", &graph), &p_values("disparity", &graph), 1e-9);
    }
}

#[test]
fn polya_ranks_beyond_floating_point() {
    let first = |weight: f64| p_values("polya:a=0.000001", &star(&[weight, 1.0, 1.0]))[0];
    let falling = [100.0, 1e3, 1e4, 1e5].map(first);
    assert!(falling.is_sorted_by(|a, b| a > b) && falling[3] > 0.0, "{falling:?}");
}

/// The least of the weights that the fewest codewords keep, in exact arithmetic.
fn lightest_kept(weights: impl Iterator<Item = f64>) -> f64 {
    let mut weights: Vec<u128> = weights.map(|weight| weight as u128).collect();
    weights.sort_by(|a, b| b.cmp(a));
    let choose = |n: u128, k: u128| (1..=k).fold(1, |ways, i| ways * (n + 1 - i) / i);
    let divisions = |part: &[u128]| match part.len() as u128 {
        0 => 1,
        ties => choose(part.iter().sum::<u128>() - 1, ties - 1),
    };
    let codewords = |&count: &usize| {
        let (heavy, light) = weights.split_at(count);
        choose(weights.len() as u128, count as u128) * divisions(heavy) * divisions(light)
    };
    let count = (0..=weights.len()).min_by_key(codewords).unwrap();
    count.checked_sub(1).map_or(f64::INFINITY, |last| weights[last] as f64)
}

#[test]
fn mdl_keeps_what_takes_the_fewest_codewords() {
    let mut kept_in_all = 0;
    for graph in random_graphs().filter(|graph| graph.edge_count() <= 14) {
        let graph = weighted(&graph, |edge| {
            // No two are equal, or the seed would choose between them.
            14.0 * (graph.weight(edge) % 6.0).powi(2).floor() + edge as f64 + 1.0
        });
        let edges = || 0..graph.edge_count();
        let overall = lightest_kept(edges().map(|edge| graph.weight(edge)));
        let at = |node| lightest_kept(graph.links(node).map(|(_, edge)| graph.weight(edge)));
        let locally = |edge: usize| at(graph.edges()[edge][0]).min(at(graph.edges()[edge][1]));
        let global: Vec<_> = edges().filter(|&edge| graph.weight(edge) >= overall).collect();
        let local: Vec<_> = edges().filter(|&edge| graph.weight(edge) >= locally(edge)).collect();
        assert_eq!(run("mdl", &graph).unwrap().kept, global);
        assert_eq!(run("mdl:scope=local", &graph).unwrap().kept, local);
        kept_in_all += global.len().min(local.len());
    }
    assert!(kept_in_all > 20);
}

#[test]
fn mdl_says_what_it_cannot_do() {
    assert!(run("mdl", &star(&[2.5, 1.0])).err().unwrap().to_string().contains("whole numbers"));
    assert!(run("mdl", &star(&[1.0; 5])).unwrap().log.contains("none is kept"));
}
