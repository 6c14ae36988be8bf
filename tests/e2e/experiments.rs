//! The experiments and generators, against closed forms and the paper's synthetic graphs.

use crate::{assert_near, number, rows};
use netspine_tests::Sandbox;
use serde_json::Value;

fn table(sandbox: &Sandbox, kind: &str, arguments: &str) -> Vec<Value> {
    sandbox.json(&format!("experiment {kind} {arguments}"))["tables"][kind]
        .as_array()
        .unwrap()
        .clone()
}

fn ring(nodes: usize) -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write(
        "ring.txt",
        (0..nodes).map(|node| format!("{node} {}\n", (node + 1) % nodes)).collect::<String>(),
    );
    sandbox
}

#[test]
fn synthetic_graphs_have_the_papers_convexity() {
    let sandbox = Sandbox::default();
    for (kind, convexity, tolerance) in [
        ("rectangular-lattice --side 15", 0.13, 0.01),
        ("triangular-lattice --side 15", 0.23, 0.015),
        ("convex --nodes 1000", 1.0, 0.0),
    ] {
        sandbox.stdout(&format!("generate {kind} -o graph.net"));
        assert_near(
            &sandbox.json("convexity graph.net --runs 1000")["convexity"],
            convexity,
            tolerance,
            kind,
        );
    }
}

/// The paper's equation for X works on the mean curve, which ends only with the slowest run.
#[test]
fn the_papers_equation_gives_its_convexity_of_a_random_graph() {
    let sandbox = Sandbox::default();
    sandbox.stdout("generate erdos-renyi --nodes 225 -o graph.net");
    let curve: Vec<f64> = sandbox.json("convexity graph.net")["expansion"]
        .as_array()
        .unwrap()
        .iter()
        .map(number)
        .collect();
    let excess: f64 = curve.windows(2).map(|step| (step[1] - step[0] - 1.0 / 225.0).max(0.0)).sum();
    assert_near(&(1.0 - excess).into(), 0.03, 0.005, "X");
}

#[test]
fn a_tree_expands_one_node_a_step() {
    let found = table(&ring(10), "expansion", "ring.txt -b spanning-tree");
    let tree: Vec<_> = found.iter().filter(|row| row["name"] == "spanning-tree").collect();
    assert_eq!(tree.len(), 10);
    for (step, row) in tree.into_iter().enumerate() {
        for field in ["size", "size_low_99", "size_high_99"] {
            assert_near(&row[field], (step + 1) as f64 / 10.0, 1e-9, field);
        }
    }
}

#[test]
fn two_trees_of_a_ring_differ_in_at_most_two_edges() {
    let found = table(&ring(30), "stability", "ring.txt -b spanning-tree -b salience --repeats 12");
    assert!((1.5..=2.0).contains(&number(&found[0]["edit_distance"])), "{found:?}");
    assert_eq!(found[0]["distance_to_network"], 1.0);
    assert_eq!(found[1]["edit_distance"], 0.0);
}

#[test]
fn repeats_never_hide_a_known_error() {
    let sandbox = Sandbox::default();
    let first = |kind: &str, repeats: usize, row: usize| {
        table(&sandbox, kind, &format!("sample:karate -b salience --repeats {repeats}"))[row]
            .clone()
    };
    assert_eq!(
        first("distributions", 1, 0)["exponent_std_error"],
        first("distributions", 2, 0)["exponent_std_error"]
    );
    let [once, twice] = [1, 2]
        .map(|repeats| first("expansion", repeats, 4))
        .map(|row| number(&row["size_high_99"]) - number(&row["size_low_99"]));
    assert!(twice > once / 2.0, "{twice} after {once}");
}

#[test]
fn removal_runs_from_the_network_to_nothing() {
    let found = table(&ring(20), "removal", "ring.txt -b spanning-tree");
    let at = |name: &str, removed: f64| {
        found.iter().find(|row| row["name"] == name && row["fraction_removed"] == removed).unwrap()
    };
    for name in ["spanning-tree", "random removal"] {
        assert_eq!(at(name, 0.05)["corrected_convexity"], 1.0);
        assert_near(&at(name, 1.0)["lcc_fraction"], 0.05, 1e-12, name);
    }
}

#[test]
fn a_backbone_that_keeps_everything_loses_nothing() {
    let (sandbox, subject) = (Sandbox::default(), "sample:les-miserables -b salience --fraction 1");
    let diagonal = table(&sandbox, "position", subject)
        .into_iter()
        .filter(|row| row["network_measure"] == row["measure"]);
    assert_eq!(
        diagonal.map(|row| assert_near(&row["correlation"], 1.0, 1e-9, "a correlation")).count(),
        11
    );
    let distances = table(&sandbox, "distributions", subject);
    assert_eq!(
        distances.iter().map(|row| number(&row["ks_distance"])).collect::<Vec<_>>(),
        [0.0; 6]
    );
}

#[test]
fn rewiring_destroys_convexity_and_moves_communities() {
    let sandbox = Sandbox::default();
    sandbox.stdout("generate convex --nodes 225 -o convex.csv");
    let convexity = table(&sandbox, "rewiring", "convex.csv --repeats 2");
    let last = convexity.last().unwrap();
    assert_eq!(convexity[0]["degree_preserving"], 1.0);
    assert!(
        (number(&last["pendant_bound"])..0.15).contains(&number(&last["degree_preserving"]))
            && number(&last["full"]) < 0.15,
        "{last}"
    );
    let moved: Vec<f64> = table(&sandbox, "robustness", "convex.csv -b convex --repeats 2")
        .iter()
        .map(|row| number(&row["nvi"]))
        .collect();
    assert!(moved[0] == 0.0 && moved[1] < moved[6], "{moved:?}");
}

#[test]
fn node_measures_of_a_star_are_their_closed_forms() {
    let sandbox = Sandbox::default();
    sandbox.write("star.csv", "source,target\nhub,a\nhub,b\nhub,c\nhub,d\n");
    let text = sandbox.stdout("nodes star.csv");
    assert!(text.starts_with("node,degree,pagerank,closeness,betweenness,clustering,c_centrality,core_probability,community,c_core,community_name\n"));
    let numbers = |row: &[String]| [1, 3, 4, 6].map(|column| row[column].parse::<f64>().unwrap());
    // Fifteen steps cover all five nodes, so p = 1 and c = k.
    assert_eq!(
        [numbers(&rows(&text)[0]), numbers(&rows(&text)[1])],
        [[4.0, 1.0, 1.0, 4.0], [1.0, 0.625, 0.0, 1.0]]
    );
}

#[test]
fn the_report_is_self_contained_and_says_how_it_was_made() {
    let sandbox = Sandbox::default();
    sandbox.stdout("report sample:karate --labels faction -b convex:strategy=paper -b salience --seed 9 -o page.html");
    let page = sandbox.read("page.html");
    for text in [
        "strategy=paper, batch=0.01",
        "The seed was 9",
        "Šubelj",
        "Rosvall",
        "Officer",
        "Modularity of the labels",
    ] {
        assert!(page.contains(text), "no {text}");
    }
    // The map shows the network, the two backbones and the advised one.
    assert_eq!(page.matches("\"hasSlider\":").count(), 4);
    // Its still picture, trade-offs, distributions, expansion and positions.
    assert_eq!(page.matches(" xmlns=").count(), 1 + 6 + 2 + 2 + 3);
    assert!(!page.contains("src=") && !page.contains("href=") && !page.contains("url("));
}
