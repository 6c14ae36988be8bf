//! The subcommands, their JSON and their exit statuses.

use crate::{assert_near, number, rows};
use netspine_tests::Sandbox;
use serde_json::{Value, json};

/// A square with a tail, and apart from it a triangle.
const NETWORK: &str =
    "source,target,weight\na,b,1\nb,c,2\nc,d,3\nd,a,4\nd,e,5\nx,y,1\ny,z,1\nx,z,7\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("net.csv", NETWORK);
    sandbox
}

fn keys(object: &Value) -> Vec<&str> {
    object.as_object().unwrap().keys().map(String::as_str).collect()
}

#[test]
fn stats_are_those_worked_out_by_hand() {
    let stats = sandbox().json("stats net.csv --runs 4000");
    let expected = json!({
        "nodes": 8, "edges": 8, "weighted": true, "components": 2, "lcc_fraction": 0.625, "mean_degree": 2.0,
        "mean_weight": 3.0, "clustering": 0.375, "mean_distance": 1.6, "geodesics": 1.3,
        // The square always takes two steps and the tail one.
        "convexity": 0.8, "corrected_convexity": 0.5,
    });
    for (field, value) in expected.as_object().unwrap() {
        match value.as_f64().filter(|_| value.is_f64()) {
            Some(value) => assert_near(&stats[field], value, 1e-12, field),
            None => assert_eq!(&stats[field], value, "{field}"),
        }
    }
}

#[test]
fn only_the_metrics_asked_for_are_given_and_undefined_ones_are_null() {
    let sandbox = sandbox();
    assert_eq!(
        keys(&sandbox.json("stats net.csv --metrics clustering,edges")),
        ["clustering", "edges"]
    );
    assert_eq!(sandbox.json("stats sample:karate")["mean_weight"], Value::Null);
    let ignoring = sandbox.json("stats net.csv --unweighted");
    assert_eq!((&ignoring["weighted"], &ignoring["mean_weight"]), (&json!(false), &json!(3.0)));
}

#[test]
fn the_json_contract_holds() {
    let sandbox = Sandbox::default();
    let has = |object: &Value, fields: &str| {
        for field in fields.split(' ') {
            assert!(keys(object).contains(&field), "no {field} in {object}");
        }
    };
    let stats = "nodes edges weighted components lcc_fraction mean_degree mean_weight clustering mean_distance geodesics convexity corrected_convexity";
    let convexity = sandbox.json("convexity sample:karate --runs 50");
    has(&convexity, "convexity corrected_convexity std_error lcc_fraction runs expansion");
    assert_eq!(
        (&convexity["runs"], convexity["expansion"].as_array().unwrap().last()),
        (&json!(50), Some(&json!(1.0)))
    );
    let communities = sandbox.json("communities sample:karate");
    has(&communities, "communities codelength membership");
    assert_eq!(keys(&communities["membership"]).len(), 34);
    let comparison = sandbox.json("compare sample:karate");
    has(&comparison["network"], &format!("{stats} communities std_errors"));
    let backbones = comparison["backbones"].as_array().unwrap();
    for backbone in backbones {
        has(backbone, &format!("{stats} communities name nmi nvi"));
    }
    assert_eq!(
        backbones.iter().map(|one| &one["name"]).collect::<Vec<_>>(),
        ["spanning-tree", "convex", "betweenness", "salience"]
    );
    for plugin in sandbox.json("list").as_array().unwrap() {
        has(plugin, "name summary citation parameters origin");
    }
}

#[test]
fn every_cut_works_on_every_kind_of_ranking() {
    let sandbox = sandbox();
    let weights = |cut: &str| {
        rows(&sandbox.stdout(&format!("extract net.csv -b threshold {cut}")))
            .iter()
            .map(|row| &*row[2])
            .collect::<String>()
    };
    assert_eq!(weights("--edges 3"), "457");
    assert_eq!(weights("--fraction 0.25"), "57");
    assert_eq!(weights("--threshold 3"), "457");
    assert_eq!(weights("--match spanning-tree").len(), 6);
    assert_eq!(weights("--lcc --convexity 1"), "2345");
    assert_eq!(weights("--lcc --peak-convexity"), "2345");
    assert_eq!(weights("--edges 99").len(), 8);
    assert_eq!(weights("--edges 1 --weights-are distance"), "1");
    let lowest =
        sandbox.stdout("extract net.csv --unweighted -b betweenness:order=low --threshold 0.05");
    assert_eq!(lowest, "source,target,weight\nx,y,1\ny,z,1\nx,z,7\n");
}

#[test]
fn an_empty_result_is_explained() {
    let outcome = sandbox().run("extract net.csv -b disparity");
    assert_eq!(outcome.code, Some(0));
    assert!(
        outcome
            .stderr
            .contains("keeps no edge: none scores below 0.050, and the best score is 0.125"),
        "{outcome:?}"
    );
}

#[test]
fn results_depend_on_the_seed_alone() {
    let sandbox = Sandbox::default();
    let compare = |flags: &str| {
        sandbox.stdout(&format!("compare sample:coauthors --unweighted --json {flags}"))
    };
    let first = compare("--threads 1");
    assert_eq!(first, compare("--threads 5"));
    assert_eq!(first, compare("--memory 0"));
    assert_ne!(first, compare("--seed 2").replacen("\"seed\": 2", "\"seed\": 1", 1));
}

#[test]
fn a_large_network_gets_a_marked_estimate_unless_it_is_to_be_exact() {
    let sandbox = Sandbox::default();
    sandbox.stdout("generate erdos-renyi --nodes 72000 --edges 72000 -o large.csv");
    sandbox.write(
        "large.csv",
        sandbox.read("large.csv")
            + &(0..20_000).map(|pair| format!("a{pair},b{pair}\n")).collect::<String>(),
    );
    let [estimate, exact] = ["", "--exact"]
        .map(|flag| sandbox.json(&format!("stats large.csv --metrics mean_distance {flag}")));
    let error = number(&estimate["std_errors"]["mean_distance"]);
    assert!(error < 0.1 && exact.get("std_errors").is_none());
    assert_near(
        &estimate["mean_distance"],
        number(&exact["mean_distance"]),
        4.0 * error,
        "the estimate",
    );
    assert!(sandbox.stdout("stats large.csv --metrics mean_distance").contains('~'));
}

#[test]
fn repeats_are_the_mean_over_consecutive_seeds() {
    let sandbox = Sandbox::default();
    let tree = |flags: &str| {
        sandbox.json(&format!(
            "compare sample:karate -b spanning-tree --metrics mean_distance {flags}"
        ))["backbones"][0]
            .clone()
    };
    let [a, b] = ["--seed 5", "--seed 6"].map(|seed| number(&tree(seed)["mean_distance"]));
    let both = tree("--seed 5 --repeats 2");
    assert_ne!(a, b);
    assert_near(&both["mean_distance"], (a + b) / 2.0, 1e-12, "the mean");
    assert_near(
        &both["std_deviations"]["mean_distance"],
        (a - b).abs() / 2f64.sqrt(),
        1e-12,
        "the deviation",
    );
}

#[test]
fn labels_give_modularity_and_the_removed_ties_between_labels() {
    let sandbox = sandbox();
    sandbox.write("labels.csv", "node,label\na,1\nb,1\nc,2\nd,2\ne,2\nx,3\ny,3\nz,3\n");
    let comparison =
        sandbox.json("compare net.csv --labels labels.csv -b threshold --threshold 2.5");
    // 6 of 8 ties are within a label, whose degrees are 4, 6 and 6.
    assert_near(
        &comparison["network"]["label_modularity"],
        0.75 - (16.0 + 36.0 + 36.0) / 256.0,
        1e-12,
        "Q",
    );
    assert_eq!(comparison["backbones"][0]["inter_label_removed"], 0.25);
    assert_eq!(
        sandbox.json("extract net.csv --labels labels.csv -b convex")["nodes"][2]["group"],
        "2"
    );
}

#[test]
fn overlap_and_consensus_count_shared_edges() {
    let sandbox = sandbox();
    let pair = "net.csv -b threshold@edges=2 -b threshold@edges=5";
    assert_eq!(
        sandbox.json(&format!("compare {pair}"))["overlap"],
        json!([[1.0, 0.4], [0.4, 1.0]])
    );
    assert_eq!(
        sandbox.stdout(&format!("extract {pair} --consensus 2")),
        "source,target,weight\nd,e,5\nx,z,7\n"
    );
    sandbox.refuses(&format!("extract {pair} --consensus 3"), 2, "needs k from 1 to 2");
}

#[test]
fn all_runs_every_method_that_applies() {
    let sandbox = Sandbox::default();
    let count = |sample: &str| {
        sandbox.json(&format!("compare sample:{sample} --all --metrics edges"))["backbones"]
            .as_array()
            .unwrap()
            .len()
    };
    let plugins = sandbox.json("list").as_array().unwrap().clone();
    // Three need a projection.
    assert_eq!((count("les-miserables"), plugins.len()), (22, 25));
    assert_eq!(
        count("karate"),
        plugins.iter().filter(|plugin| plugin["needs"] == serde_json::json!([])).count()
    );
}

#[test]
fn mistakes_get_advice_and_their_own_status() {
    let sandbox = sandbox();
    sandbox.refuses("extract net.csv -b convx", 2, "did you mean 'convex'?");
    sandbox.refuses(
        "extract net.csv -b convex:strategy=best",
        2,
        "one of greedy, paper, c-centrality",
    );
    sandbox.refuses("extract net.csv -b convex:size=1", 2, "no parameter 'size'");
    sandbox.refuses("extract net.csv -b convex --fraction 2", 2, "from 0 to 1");
    sandbox.refuses("extract net.csv -b convex --edges 1 --fraction 1", 2, "cannot be used with");
    sandbox.refuses("extract net.csv -b convex -o out.docx", 2, ".graphml");
    sandbox.refuses("stats net.csv --metrics clusterin", 2, "did you mean 'clustering'?");
    sandbox.refuses("stats net.csv --runs 0", 2, "runs must be from 1");
    sandbox.refuses("stats net.csv --metrics label_modularity", 2, "needs --labels");
    sandbox.refuses("stats net.csv --edges 3", 2, "a cut needs a backbone");
    sandbox.refuses("scores net.csv -b convex@edges=3", 2, "do not depend on a cut");
    sandbox.refuses("stats sample:karat", 2, "did you mean 'karate'?");
    sandbox.refuses("stats missing.csv", 1, "cannot read missing.csv");
    sandbox.refuses("extract sample:karate -b disparity", 1, "needs weights");
    sandbox.refuses("sample:karate", 1, "netspine compare");
}

#[test]
fn completions_and_man_pages_cover_the_commands() {
    let sandbox = Sandbox::default();
    assert!(sandbox.stdout("completions bash").contains("--peak-convexity"));
    assert!(sandbox.stdout("man").contains(".TH netspine"));
    sandbox.stdout("man -o pages");
    assert!(sandbox.read("pages/netspine-plugin-check.1").contains("conformance"));
}
