//! Simulated annealing over trees of cliques.
//!
//! A move starts a clique on an edge that is left out and adds common neighbours one by one, each
//! by the cheapest exchange. The best stage of that sequence stays, if the temperature allows it.

use crate::{forest::Forest, problem::Problem};
use backbone_api::{Cancelled, Progress};
use netspine_graph::random::Generator;
use rand::{RngExt, seq::SliceRandom};

/// Each round cools the best tree so far. Hot rounds share this much of the work, and a mild one
/// has the rest.
const HOT_SHARE: f64 = 0.7;
const HOT: f64 = 1.0;
const MILD: f64 = 0.3;

/// The temperature, in edges, before the last stages of a round, which accept no loss at all.
const COLDEST: f64 = 0.1;
const STAGES: usize = 50;
const FROZEN_STAGES: usize = 2;

/// The edges of a tree of cliques that is worth at least as much as `kept`.
pub(crate) fn improve(
    problem: &Problem,
    mut kept: Vec<bool>,
    effort: f64,
    generator: &mut Generator,
    progress: Progress,
) -> Result<Vec<bool>, Cancelled> {
    let seeds: Vec<usize> = (0..kept.len()).filter(|&edge| problem.can_gain(edge)).collect();
    if effort == 0.0 || seeds.iter().all(|&edge| kept[edge]) {
        return Ok(kept);
    }
    // The numbers are tuned. A hundred million steps take about a second.
    let size = seeds.len() as f64;
    let budget = effort * (20_000.0 * size).min(2e7 + 1000.0 * size).min(6e8);
    let mut seeds = seeds.iter().cycle();
    let mut candidates = Vec::new();
    // The share of the budget that earlier rounds have used.
    let mut begin = 0.0;
    let reheats = (budget / (5000.0 * size)).clamp(1.0, 4.0) as u32;
    let hot = (1..=reheats).map(|round| (HOT_SHARE * f64::from(round) / f64::from(reheats), HOT));
    for (end, hottest) in hot.chain([(1.0, MILD)]) {
        let mut forest = Forest::new(problem, &kept);
        // How much more the forest is worth than `kept`.
        let mut ahead = 0.0;
        for stage in 0..STAGES {
            let cooled = stage as f64 / (STAGES - FROZEN_STAGES) as f64;
            let temperature =
                if cooled < 1.0 { hottest * libm::pow(COLDEST / hottest, cooled) } else { 0.0 };
            let until = budget * (end - begin) * (stage + 1) as f64 / STAGES as f64;
            while (forest.work as f64) < until
                && let Some(&edge) = seeds.next()
            {
                progress.check()?;
                ahead +=
                    attempt(problem, &mut forest, edge, temperature, generator, &mut candidates);
            }
            if ahead > 0.0 {
                kept = forest.kept();
                ahead = 0.0;
            }
            progress.part(begin, end).report(stage + 1, STAGES)?;
        }
        begin = end;
    }
    Ok(kept)
}

/// Tries to build a clique on an edge, and returns what was gained.
fn attempt(
    problem: &Problem,
    forest: &mut Forest,
    edge: usize,
    temperature: f64,
    generator: &mut Generator,
    candidates: &mut Vec<u32>,
) -> f64 {
    let graph = problem.graph;
    let [mut host, mut guest] = graph.edges()[edge];
    forest.work += 2;
    if forest.clique_of(host, guest).is_some() {
        return 0.0;
    }
    if generator.random() {
        std::mem::swap(&mut host, &mut guest);
    }
    candidates.clear();
    candidates.extend(graph.common_neighbours(host, guest));
    candidates.shuffle(generator);
    forest.work += 10 + 2 * graph.degree(host).min(graph.degree(guest)) as u64;

    // Most moves first take over one of the host's cliques, which pays only towards its end. After
    // that most take only cheap nodes; the others may get across to a different large clique.
    let takes_over = generator.random_ratio(3, 4);
    let is_careful = generator.random_ratio(3, 4);
    let mut at_any_cost = 1;
    if takes_over && let Some(clique) = candidates.iter().find_map(|&z| forest.clique_of(host, z)) {
        candidates.sort_by_key(|&node| forest.holds(clique, node));
        at_any_cost += candidates.iter().filter(|&&node| forest.holds(clique, node)).count();
    }
    candidates.push(guest);

    // Some trees can only be reached by an exchange that is not the cheapest.
    let noise = if generator.random() { 2.0 } else { 1e-3 };
    let unit = problem.worth(edge);
    // Metropolis's rule, drawn in advance: the worst gain that this move may have.
    let least_gain = temperature * unit * libm::log(1.0 - generator.random::<f64>());
    let mut gain = 0.0;
    let mut exchanges = 0;
    let mut best_gain = least_gain;
    let mut best_exchanges = 0;
    forest.open_at(host);
    while let Some(node) = candidates.pop() {
        let exchange = match forest.cheapest(node, noise, generator.random()) {
            Some(found) if exchanges < at_any_cost || !is_careful || found.gain >= -unit => found,
            None if node == guest => break,
            _ => continue,
        };
        forest.apply(exchange);
        gain += exchange.gain;
        exchanges += 1;
        // Swapping one bridge for its equal would only make the tree deeper.
        if gain >= best_gain && (exchanges > 1 || gain != 0.0) {
            best_gain = gain;
            best_exchanges = exchanges;
        }
        if node != guest {
            forest.work += 2 * candidates.len() as u64;
            candidates.retain(|&other| graph.edge_between(node, other).is_some());
        }
    }
    forest.close(best_exchanges);
    if best_exchanges > 0 { best_gain } else { 0.0 }
}
