//! The null models against enumeration, a dense twin and reference values.

#[path = "../../contract.rs"]
mod contract;
#[path = "../../reference.rs"]
mod reference;

use backbone_api::{Graph, Memberships, Params, Run};
use backbone_projection::backbones;
use contract::{assert_close, run_projection};

/// A table with a row of bits for each agent.
fn memberships(rows: &[u64]) -> Memberships {
    let artifact_count = 64 - rows.iter().fold(0, |all, row| all | row).leading_zeros();
    let agents =
        |artifact| (0..rows.len() as u32).filter(move |&u| rows[u as usize] >> artifact & 1 == 1);
    Memberships::new(rows.len(), (0..artifact_count).map(|a| agents(a).collect::<Vec<_>>()))
        .unwrap()
}

/// The pairs that share something, without weights.
fn projection(memberships: &Memberships) -> Graph {
    let pairs = memberships.agents().flat_map(|u| (0..u).map(move |v| [v, u]));
    let edges = pairs.filter(|&[u, v]| memberships.shared_by(u, v).next().is_some());
    Graph::new(memberships.agent_count(), edges.collect(), None).unwrap()
}

fn p_values(spec: &str, memberships: &Memberships) -> Vec<f64> {
    run_projection(spec, &projection(memberships), memberships).unwrap().scores
}

fn random_table(seed: u64, agents: usize, artifacts: usize) -> Vec<u64> {
    let chance = Run::new(Params::default()).with_seed(seed);
    let is_member = |u: usize, a: usize| {
        chance.random(u * 64 + a) < 0.1 + 0.8 * chance.random(9000 + u) * chance.random(9900 + a)
    };
    (0..agents).map(|u| (0..artifacts).map(|a| u64::from(is_member(u, a)) << a).sum()).collect()
}

/// Both tails of each edge, given the law of the overlap of two agents up to a factor.
fn tails(
    memberships: &Memberships,
    law: impl Fn(usize, usize) -> Vec<f64>,
) -> [(&str, Vec<f64>); 2] {
    let mut upper = Vec::new();
    let mut lower = Vec::new();
    for &[u, v] in projection(memberships).edges() {
        let law = law(u as usize, v as usize);
        let overlap = memberships.shared_by(u, v).count();
        upper.push(law[overlap..].iter().sum::<f64>() / law.iter().sum::<f64>());
        lower.push(law[..=overlap].iter().sum::<f64>() / law.iter().sum::<f64>());
    }
    [("upper", upper), ("lower", lower)]
}

#[test]
fn fixed_row_counts_all_the_ways_to_pick() {
    for seed in 0..30 {
        let rows = random_table(seed, 8, 12);
        let used = rows.iter().fold(0, |all, row| all | row);
        let law = |u: usize, v: usize| {
            let mut ways = vec![0.0; 13];
            for row in (0..=used).filter(|row| row & !used == 0) {
                if row.count_ones() == rows[v].count_ones() {
                    ways[(row & rows[u]).count_ones() as usize] += 1.0;
                }
            }
            ways
        };
        let table = memberships(&rows);
        for (tail, expected) in tails(&table, law) {
            assert_close(&p_values(&format!("fixed-row:tail={tail}"), &table), &expected, 1e-11);
        }
    }
}

/// Every table with the degrees of this one.
fn all_tables(rows: &[u64]) -> Vec<Vec<u64>> {
    let columns = memberships(rows).artifact_count();
    let size = |table: &[u64], column| table.iter().filter(|&row| row >> column & 1 == 1).count();
    let mut tables = vec![Vec::new()];
    for (done, observed) in rows.iter().enumerate() {
        let mut longer = Vec::new();
        for row in (0..1u64 << columns).filter(|row| row.count_ones() == observed.count_ones()) {
            longer.extend(tables.iter().map(|table| [&table[..], &[row]].concat()));
        }
        let can_be_finished = |table: &[u64], column| {
            let room = size(rows, column).checked_sub(size(table, column));
            room.is_some_and(|room| room < rows.len() - done)
        };
        longer.retain(|table| (0..columns).all(|column| can_be_finished(table, column)));
        tables = longer;
    }
    tables
}

/// A chance for each cell, by the plain iteration, with those set aside that are equal in all tables.
fn dense_chances(rows: &[u64], is_forced: impl Fn(usize, usize) -> bool) -> Vec<Vec<f64>> {
    let columns = memberships(rows).artifact_count();
    let observed = |u: usize, a: usize| (rows[u] >> a & 1) as f64;
    let free: Vec<_> = (0..rows.len())
        .flat_map(|u| (0..columns).map(move |a| [u, a]))
        .filter(|&[u, a]| !is_forced(u, a))
        .collect();
    let mut factors = [vec![1.0; rows.len()], vec![1.0; columns]];
    let chance =
        |[xs, ys]: &[Vec<f64>; 2], [u, a]: [usize; 2]| xs[u] * ys[a] / (1.0 + xs[u] * ys[a]);
    for side in (0..6000).map(|round| round % 2) {
        let mut sums = vec![[0.0; 2]; factors[side].len()];
        for &cell in &free {
            sums[cell[side]][0] += observed(cell[0], cell[1]);
            sums[cell[side]][1] += chance(&factors, cell);
        }
        for (factor, [wanted, expected]) in factors[side].iter_mut().zip(sums) {
            *factor *= wanted / expected;
        }
    }
    let cell = |u, a| if is_forced(u, a) { observed(u, a) } else { chance(&factors, [u, a]) };
    (0..rows.len()).map(|u| (0..columns).map(|a| cell(u, a)).collect()).collect()
}

fn check_sdsm(rows: &[u64], is_forced: impl Fn(usize, usize) -> bool) {
    let chances = dense_chances(rows, is_forced);
    let law = |u: usize, v: usize| {
        let mut law = vec![1.0];
        for both in chances[u].iter().zip(&chances[v]).map(|(p, q)| p * q) {
            law.push(0.0);
            for x in (0..law.len()).rev() {
                law[x] = law[x] * (1.0 - both) + if x > 0 { law[x - 1] * both } else { 0.0 };
            }
        }
        law
    };
    let table = memberships(rows);
    for (tail, expected) in tails(&table, law) {
        let found =
            run_projection(&format!("sdsm:tail={tail}"), &projection(&table), &table).unwrap();
        assert_close(&found.scores, &expected, 1e-9);
        assert_eq!(found.log, "");
    }
}

#[test]
fn sdsm_is_its_dense_twin() {
    for seed in 0..10 {
        let rows = random_table(seed, 20, 60);
        check_sdsm(&rows, |u, a| rows[u] == 0 || rows.iter().all(|row| row >> a & 1 == 0));
    }
}

#[test]
fn sdsm_sets_aside_the_cells_that_the_degrees_force() {
    // Nested rows; a full row and column; and two blocks with no full or empty line.
    let mut tables = vec![
        vec![0b1, 0b11, 0b111],
        vec![0b1111, 0b11, 0b101, 0b1001, 0],
        vec![0b0111, 0b1011, 1, 2],
    ];
    tables.extend((0..60).map(|seed| random_table(seed, 4, 6)));
    for rows in tables {
        let all = all_tables(&rows);
        check_sdsm(&rows, |u, a| all.iter().all(|table| (table[u] ^ rows[u]) >> a & 1 == 0));
    }
}

#[test]
fn fdsm_samples_all_tables_alike() {
    // In the last, one agent is so much busier than the others that the artifacts trade too.
    let mut tables: Vec<_> = (0..6).map(|seed| random_table(seed, 5, 7)).collect();
    tables.push(vec![0b0111, 0b0111, 0b0111, 0b1000, 0b1000, 0b1001]);
    tables.push(vec![0b0111_1111, 0b1000_0000, 1, 1, 2, 0b1000_0000, 0b1000_0000, 4]);
    for rows in tables {
        let all = all_tables(&rows);
        let law = |u: usize, v: usize| {
            let mut ways = vec![0.0; 9];
            for table in &all {
                ways[(table[u] & table[v]).count_ones() as usize] += 1.0;
            }
            ways
        };
        let full = memberships(&rows);
        // With unused artifacts, the rows are lists and no longer bits.
        let artifacts = full.artifacts().map(|artifact| full.agents_of(artifact));
        let sparse = Memberships::new(rows.len(), artifacts.chain([&[][..]; 200])).unwrap();
        for (tail, expected) in tails(&full, law) {
            for (edge, p) in expected.into_iter().enumerate() {
                // At a level equal to its p, an edge stays undecided and gets all its trials.
                let spec = format!("fdsm:tail={tail},alpha={p},trials=10000");
                let error = (p * (1.0 - p) / 1e4).sqrt();
                for table in [&full, &sparse] {
                    let found = p_values(&spec, table)[edge];
                    assert!((found - p).abs() <= 5.0 * error + 1e-4, "{rows:?} {spec}: {found}");
                }
            }
        }
    }
}

#[test]
fn fdsm_pools_many_agents_of_one_degree() {
    // Each of 600 agents has one artifact, so a partner is one of 2 among the 599 others.
    let triples = (0..200).map(|artifact| [0, 1, 2].map(|seat| 3 * artifact + seat));
    let found = p_values("fdsm", &Memberships::new(600, triples).unwrap());
    assert_close(&found, &[2.0 / 599.0; 600], 1e-4);
}

#[test]
fn fdsm_forgets_what_two_hubs_shared() {
    // Two hubs write all their 200 papers together, among 1000 papers by other pairs. In a random
    // table the chance is 200/1200 for each, and they share about 200²/2400 = 17.
    let others = (0..1000).map(|paper| [2 + 2 * paper, 3 + 2 * paper]);
    let table = Memberships::new(2002, [[0, 1]; 200].into_iter().chain(others)).unwrap();
    let hubs = Graph::new(2002, vec![[0, 1]], None).unwrap();
    let p = run_projection("fdsm:trials=400", &hubs, &table).unwrap().scores;
    assert_close(&p, &[1.0 / 401.0], 1e-11);
}

#[test]
fn fdsm_says_when_it_had_too_few_trials() {
    let table = memberships(&[0xffff, 0xffff, 0xffff << 16, 0xffff << 16, 0xffff << 32]);
    let log = |spec| run_projection(spec, &projection(&table), &table).unwrap().log;
    assert_eq!(log("fdsm"), "");
    assert!(log("fdsm:alpha=0.00001,trials=100").contains("trials=200000"));
    assert!(log("fdsm:effort=0").contains("stopped after 8 random tables"));
}

#[test]
fn scores_depend_neither_on_the_threads_nor_on_the_weights() {
    let table = memberships(&random_table(1, 30, 60));
    let graph = projection(&table);
    for name in ["sdsm", "fdsm:trials=3000", "fixed-row"] {
        let on = |threads, graph: &Graph| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| run_projection(name, graph, &table).unwrap().scores)
        };
        assert_eq!(on(1, &graph), on(3, &contract::weighted(&graph, |edge| 0.1 + edge as f64)));
    }
}

#[test]
fn an_edge_has_its_p_value_without_the_others() {
    let table = memberships(&random_table(2, 30, 60));
    let edges = projection(&table).edges().iter().copied().step_by(7).collect();
    let some = Graph::new(30, edges, None).unwrap();
    for name in ["sdsm", "fixed-row"] {
        let expected: Vec<f64> = p_values(name, &table).into_iter().step_by(7).collect();
        assert_close(&run_projection(name, &some, &table).unwrap().scores, &expected, 1e-10);
    }
}

#[test]
fn corrections_count_every_edge_of_a_pooled_test() {
    let rows = random_table(3, 12, 40);
    let table = memberships(&[&rows[..], &rows[..], &rows[..4]].concat());
    let raw = p_values("fixed-row", &table);
    let tests = raw.len() as f64;
    let count = |holds: &dyn Fn(f64) -> bool| raw.iter().filter(|&&q| holds(q)).count() as f64;
    let holm = |p: f64| {
        raw.iter().filter(|&&q| q <= p).map(|&q| q * count(&|r| r >= q)).fold(0.0, f64::max)
    };
    let hochberg = |p: f64| {
        let steps = raw.iter().filter(|&&q| q >= p).map(|&q| q * tests / count(&|r| r <= q));
        steps.fold(1.0, f64::min)
    };
    let corrections: [(&str, &dyn Fn(f64) -> f64); 3] =
        [("bonferroni", &|p| p * tests), ("holm", &holm), ("benjamini-hochberg", &hochberg)];
    for (name, adjust) in corrections {
        let expected: Vec<f64> = raw.iter().map(|&p| adjust(p).min(1.0)).collect();
        assert_close(&p_values(&format!("fixed-row:correction={name}"), &table), &expected, 1e-10);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_senate_keeps_its_reference_counts() {
    let mut senators = reference::Numbering::default();
    let mut bills = std::collections::BTreeMap::<_, Vec<u32>>::new();
    for row in reference::rows("senate108.csv") {
        bills.entry(row[1].to_owned()).or_default().push(senators.of(&row[0]));
    }
    let table = Memberships::new(senators.count(), bills.values()).unwrap();
    let graph = projection(&table);
    let kept = |spec| run_projection(spec, &graph, &table).unwrap().kept.len();
    assert_eq!(graph.edge_count(), 4950);
    assert_eq!(kept("sdsm"), 850);
    assert_eq!(kept("sdsm:approximation=refined-normal"), 845);
    assert_eq!(kept("sdsm:approximation=refined-normal,tail=lower"), 1498);
    assert_eq!(kept("fixed-row"), 4769);
}
