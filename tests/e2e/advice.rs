//! `advise`, connected cuts and trade-off curves.

use crate::{assert_near, number, rows};
use netspine_tests::{Sandbox, shared};
use serde_json::{Value, json};

const METRICS: [(&str, &str); 7] = [
    ("connectivity", "connectivity_kept"),
    ("weight", "weight_fraction"),
    ("communities", "ami"),
    ("distances", "distances_kept"),
    ("hubs", "hubs_kept"),
    ("clustering", "clustering_kept"),
    ("convexity", "corrected_convexity"),
];

fn backbones(advice: &Value) -> &[Value] {
    advice["backbones"].as_array().unwrap()
}

fn named<'a>(advice: &'a Value, name: &Value) -> &'a Value {
    backbones(advice).iter().find(|one| one["name"] == *name).unwrap()
}

fn complete_graph(nodes: usize) -> String {
    (0..nodes).flat_map(|v| (0..v).map(move |u| format!("n{u} n{v}\n"))).collect()
}

fn arguments(advice: &Value) -> String {
    let words = advice["recommended"]["arguments"].as_array().unwrap();
    words.iter().map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_recommended_method_is_nearest_to_the_best_in_its_worst_goal_and_can_be_extracted() {
    let sandbox = Sandbox::default();
    for keep in ["hubs", "connectivity,communities", "weight,distances,clustering,convexity"] {
        let advice = sandbox
            .json(&format!("advise sample:les-miserables --edges 100 --keep {keep} --seed 3"));
        let best = |goal| {
            backbones(&advice).iter().map(|one| number(&one["goals"][goal])).fold(0.0, f64::max)
        };
        let shortfall = |one: &Value| {
            keep.split(',').map(|goal| best(goal) - number(&one["goals"][goal])).fold(0.0, f64::max)
        };
        let least = backbones(&advice).iter().map(shortfall).fold(1.0, f64::min);
        let chosen = named(&advice, &advice["recommended"]["name"]);
        assert!(shortfall(chosen) <= least + 1e-9, "{advice:#}");
        let weighs_connected =
            backbones(&advice).iter().any(|one| one["name"] == "threshold+connected");
        assert_eq!(weighs_connected, keep.contains("connectivity"));

        let arguments = arguments(&advice);
        let extracted =
            sandbox.stdout(&format!("extract sample:les-miserables --seed 3 {arguments}"));
        assert_eq!(rows(&extracted).len(), 100);
        let metrics = METRICS.map(|(_, metric)| metric).join(",");
        let compared =
            sandbox.json(&format!("compare sample:les-miserables {arguments} --metrics {metrics}"));
        let random = sandbox.json(&format!(
            "stats sample:les-miserables -b random --edges 100 --seed 3 --metrics {metrics}"
        ));
        for (goal, metric) in METRICS {
            assert_eq!(chosen["goals"][goal], compared["backbones"][0][metric], "{goal}");
            assert_eq!(advice["baseline"]["goals"][goal], random[metric], "{goal}");
            assert_near(
                &named(&advice, &advice["best"][goal])["goals"][goal],
                best(goal),
                1e-9,
                goal,
            );
        }
    }
}

#[test]
fn without_goals_the_highest_mean_wins_and_has_the_mean_that_justifies_the_size() {
    let advice = Sandbox::default().json("advise sample:coauthors");
    let mean = |one: &Value| {
        METRICS[..6].iter().map(|(goal, _)| number(&one["goals"][goal])).sum::<f64>() / 6.0
    };
    let highest = backbones(&advice).iter().map(mean).fold(0.0, f64::max);
    assert_eq!(mean(named(&advice, &advice["recommended"]["name"])), highest);
    let reason = advice["size_reason"].as_str().unwrap();
    let stated: f64 = reason.split_once("about ").unwrap().1[..4].parse().unwrap();
    assert!((stated - highest).abs() < 0.02, "{highest} in {reason}");
}

#[test]
fn without_a_size_three_are_offered_and_the_advice_is_not_a_bare_forest() {
    let sandbox = Sandbox::default();
    let advice = sandbox.json("advise sample:karate");
    let sizes = advice["sizes"].as_array().unwrap();
    let edges: Vec<f64> = sizes.iter().map(|size| number(&size["edges"])).collect();
    assert!(edges.len() == 3 && edges[0] == 33.0 && edges.is_sorted_by(|a, b| a < b), "{edges:?}");
    assert_eq!(advice["edges"], sizes[1]["edges"]);
    for size in sizes {
        let alone = sandbox.json(&format!("advise sample:karate --edges {}", size["edges"]));
        assert_eq!(alone["recommended"]["variant"], size["variant"]);
        assert_eq!(alone["backbones"][0], size["backbone"]);
        assert_eq!(alone["sizes"], serde_json::json!([]));
    }
    // The first goal that a step buys has the values of the two backbones.
    let buys = sizes[2]["buys"].as_str().unwrap();
    let goal = buys.split(' ').nth(1).unwrap();
    let [from, to] = [1, 2].map(|size| number(&sizes[size]["backbone"]["goals"][goal]));
    assert!(to > from && buys.contains(&format!("({from:.2} to {to:.2})")), "{buys}");
}

#[test]
fn a_table_for_reading_has_five_methods_and_the_others_have_them_all() {
    let sandbox = Sandbox::default();
    let command = "advise sample:les-miserables --edges 100";
    let names = |flags: &str| -> Vec<String> {
        let text = sandbox.stdout(&format!("{command} {flags}"));
        let rows = text.lines().skip(1).take_while(|line| !line.is_empty());
        rows.map(|row| row.split([' ', ',']).next().unwrap().to_owned()).collect()
    };
    let advice = sandbox.json(command);
    let short = names("");
    let methods: std::collections::BTreeSet<_> =
        short.iter().map(|name| name.trim_end_matches("+connected")).collect();
    assert!(short.len() == 6 && methods.len() == 6 && short[5].starts_with("random"), "{short:?}");
    assert_eq!(short[0], advice["recommended"]["name"]);
    assert_eq!(short[1], advice["recommended"]["runner_up"]);
    assert_eq!(names("--all").len(), backbones(&advice).len() + 2);
    assert_eq!(names("--to csv"), names("--all"));
}

#[test]
fn it_says_when_a_method_is_no_better_than_chance_or_than_the_next() {
    let sandbox = Sandbox::default();
    // Without weights these two are both a random forest with random edges added.
    sandbox.write("complete.txt", complete_graph(40));
    let twins = "-b spanning-tree -b spanning-tree:ties=breadth-first";
    let advice = sandbox.json(&format!("advise complete.txt --edges 400 --keep distances {twins}"));
    assert_eq!(advice["recommended"]["goals_at_chance"], json!(["distances"]));
    assert_eq!(advice["recommended"]["lead_within_spread"], true);
    assert!(
        advice["recommended"]["reason"].as_str().unwrap().contains("Nothing clearly beats chance")
    );

    let clear =
        sandbox.json("advise sample:les-miserables --edges 60 --keep weight -b threshold -b lans");
    assert_eq!(clear["recommended"]["name"], "threshold");
    assert_eq!(clear["recommended"]["goals_at_chance"], json!([]));
    assert_eq!(clear["recommended"]["lead_within_spread"], false);
    assert!(!clear["recommended"].to_string().contains("comes out ahead"));
    sandbox.refuses("advise complete.txt --keep communities", 2, "the network is one community");
}

#[test]
fn ones_own_plugin_competes_and_the_suggested_size_for_connectivity_is_the_forest() {
    let sandbox = Sandbox::default();
    sandbox.compile("tests/fixtures/talking.c", "libtalks.so", &[]);
    let advice = sandbox.json("advise sample:karate --keep connectivity --plugin-dir .");
    assert_eq!(advice["edges"], 33);
    assert!(advice["size_reason"].as_str().unwrap().contains("No fewer edges"));
    assert_eq!(named(&advice, &json!("talks+connected"))["goals"]["connectivity"], 1.0);
    let rank =
        |name: &str| 1 + backbones(&advice).iter().position(|one| one["name"] == name).unwrap();
    let text = sandbox.stdout("advise sample:karate --keep connectivity --plugin-dir .");
    for name in ["talks+connected", "talks"] {
        assert!(text.contains(&format!("{name} ranks {}", rank(name))), "{text}");
    }
    assert!(backbones(&advice).iter().all(|one| one["edges"] == 33));
}

#[test]
fn questions_without_an_answer_are_refused() {
    let sandbox = Sandbox::default();
    sandbox.write("pair.txt", "a b\n");
    sandbox.refuses("advise pair.txt", 1, "nothing to choose");
    sandbox.refuses("advise sample:karate --keep hub", 2, "did you mean 'hubs'?");
    sandbox.refuses("advise sample:karate --keep weight", 2, "has no weights");
    sandbox.refuses("advise sample:karate --edges 500", 2, "from 1 to 77");
    sandbox.refuses("advise sample:karate --fraction 2", 2, "from 0 to 1");
    sandbox.refuses("advise sample:karate -b convex@edges=9", 2, "all methods get one size");
    let too_few = sandbox.json("advise sample:karate --edges 20 --keep connectivity");
    assert!(too_few["notes"][0].as_str().unwrap().contains("under 33 edges"));
}

#[test]
fn a_connected_cut_takes_the_preferred_forest_and_then_the_best_of_the_rest() {
    let sandbox = Sandbox::default();
    sandbox.write("net.txt", "a b 9\nb c 8\na c 7\nc d 2\nb d 1\nx y 3\n");
    let weights = |cut: &str| {
        let kept = rows(&sandbox.stdout(&format!("extract net.txt {cut}")));
        kept.iter().map(|row| row[2].as_str()).collect::<String>()
    };
    assert_eq!(weights("-b threshold --edges 4"), "9873");
    assert_eq!(weights("-b threshold --edges 4 --connected"), "9823");
    assert_eq!(weights("-b threshold --threshold 2.5 --connected"), "9823");
    assert_eq!(weights("-b threshold@edges=5+connected"), "98723");
    assert_eq!(weights("-b threshold --edges 1 --connected"), "9823");
    let said = sandbox.run("extract net.txt -b threshold --edges 1 --connected").stderr;
    assert!(said.contains("staying connected takes 4 edges"), "{said}");
    let all = sandbox.json("compare net.txt --all --consensus 9 --edges 4 --connected");
    assert!(backbones(&all).iter().all(|one| one["components"] == 2), "{all:#}");
}

#[test]
fn a_backbone_without_edges_keeps_nothing_though_its_nmi_is_high() {
    let metrics = METRICS.map(|(_, metric)| metric)[..6].join(",");
    let command = format!("compare sample:coauthors -b random --edges 0 --metrics nmi,{metrics}");
    let compared = Sandbox::default().json(&command);
    assert!(number(&compared["backbones"][0]["nmi"]) > 0.7);
    for metric in metrics.split(',') {
        assert_eq!([&compared["network"][metric], &compared["backbones"][0][metric]], [1.0, 0.0]);
    }
}

#[test]
fn a_curve_is_logarithmic_and_passes_through_the_current_cut() {
    let sandbox = Sandbox::default();
    let compare = "compare sample:coauthors -b spanning-tree@edges=407";
    let curve = sandbox.json(&format!("{compare} --trade-off convexity"));
    let points = curve.as_array().unwrap();
    let at_cut = points.iter().find(|point| point["edges"] == 407).unwrap();
    assert_eq!(at_cut["convexity"], sandbox.json(compare)["backbones"][0]["corrected_convexity"]);
    let sizes: Vec<f64> = points.iter().map(|point| number(&point["edges"])).collect();
    assert!(
        sizes.windows(2).all(|pair| pair[0] < pair[1] && pair[1] < 1.35 * pair[0]),
        "{sizes:?}"
    );
    assert!(sizes[0] < 100.0 && sizes.last() == Some(&1000.0));
    sandbox.stdout(&format!("{compare} --trade-off hubs -o hubs.svg"));
    assert!(sandbox.read("hubs.svg").contains("spanning-tree"));
}

#[test]
fn the_report_has_the_advice_the_curves_and_a_sentence_for_the_referee() {
    let sandbox = Sandbox::default();
    let question = "sample:les-miserables --edges 100 --keep communities,hubs";
    let advice = sandbox.json(&format!("advise {question}"));
    sandbox.stdout(&format!("report {question} -o page.html"));
    let page = sandbox.read("page.html");
    for field in ["name", "method"] {
        assert!(page.contains(advice["recommended"][field].as_str().unwrap()), "{field}");
    }
    assert_eq!(page.matches("What each size gives in").count(), METRICS.len());
    assert!(page.contains("one size: spanning-tree, convex, betweenness, salience."));
    sandbox.stdout("report sample:karate -b convex -b salience --no-advice -o plain.html");
    let plain = sandbox.read("plain.html");
    assert!(!plain.contains("Advice") && !plain.contains("class=\"best\""));
}

#[test]
fn a_workspace_keeps_the_goals_the_same_size_and_a_connected_cut() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("sample:karate -b l-spar");
    session.expect("34 nodes").press("KV c40\rSsaved.netspine\r").expect("saved saved.netspine");
    assert!(sandbox.read("saved.netspine").contains("\"netspine_workspace\": 2"));
    let advice = sandbox.json("advise saved.netspine");
    assert_eq!((&advice["edges"], &advice["goals"]), (&json!(40), &json!(["connectivity"])));
    let backbone = sandbox.json("stats saved.netspine -b l-spar");
    assert_eq!([&backbone["edges"], &backbone["components"]], [40, 1]);
    assert_eq!(
        rows(&sandbox.stdout(&format!("extract saved.netspine {}", arguments(&advice)))).len(),
        40
    );
}

#[test]
fn advice_on_a_workspace_extracts_what_it_names_and_not_the_workspaces_own_variant() {
    let sandbox = Sandbox::default();
    let mut session = sandbox.workbench("sample:les-miserables -b threshold+connected");
    session.expect("77 nodes").press("Ssaved.netspine\r").expect("saved saved.netspine");
    let advice =
        sandbox.json("advise saved.netspine --edges 100 --keep weight -b threshold -b lans");
    assert_eq!(advice["recommended"]["name"], "threshold");
    assert_eq!(
        sandbox.stdout(&format!("extract saved.netspine {}", arguments(&advice))),
        sandbox.stdout("extract sample:les-miserables -b threshold --edges 100")
    );
}

#[test]
#[ignore = "needs ../shared"]
fn on_jazz_nothing_beats_chance_in_communities() {
    let file = shared("networks/jazz.net");
    let command = format!("advise {file} --edges 600 --keep communities");
    let advice = Sandbox::default().json(&command);
    assert_eq!(advice["recommended"]["goals_at_chance"], json!(["communities"]));
    for (name, expected) in [
        ("convex", [0.39, 0.53, 0.57, 0.62]),
        ("betweenness", [0.23, 0.87, 0.31, 0.36]),
        ("l-spar", [0.51, 0.39, 0.84, 0.62]),
        ("local-degree", [0.50, 0.87, 0.94, 0.59]),
    ] {
        for (goal, value) in ["communities", "distances", "hubs", "clustering"].iter().zip(expected)
        {
            assert_near(&named(&advice, &json!(name))["goals"][goal], value, 0.005, goal);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn on_a_dense_network_the_advice_is_as_good_as_a_search_by_eye() {
    let sandbox = Sandbox::default();
    let file = shared("kinds/vos_leiden_network.txt");
    let advice =
        sandbox.json(&format!("advise {file} --edges 1500 --keep connectivity,communities"));
    let chosen = sandbox
        .json(&format!("stats {file} {} --metrics edges,components,nmi", arguments(&advice)));
    assert_eq!([&chosen["edges"], &chosen["components"]], [1500, 1]);
    assert!(number(&chosen["nmi"]) >= 0.83);
}

#[test]
fn a_tree_with_more_edges_than_a_tree_is_described_as_that() {
    let method = |edges: usize| {
        let command = format!("advise sample:les-miserables -b spanning-tree --edges {edges}");
        Sandbox::default().json(&command)["recommended"]["method"].to_string()
    };
    assert!(method(100).contains("By itself spanning-tree keeps 76 edges"));
    assert!(!method(76).contains("By itself"));
}

#[test]
fn it_counts_the_seeds_with_which_the_runner_up_would_win() {
    let sandbox = Sandbox::default();
    sandbox.write("complete.txt", complete_graph(40));
    // Both give all these edges one score, so either may be ahead.
    let twins = "-b betweenness -b l-spar --edges 400 --keep clustering";
    let advice = |seed| sandbox.json(&format!("advise complete.txt {twins} --seed {seed}"));
    let by_seed: Vec<Value> = (1..=10).map(|seed| advice(seed)["recommended"].clone()).collect();
    assert!(by_seed.iter().any(|one| one["name"] != by_seed[0]["name"]));
    for five in by_seed.windows(5) {
        let said = five[0]["reason"].as_str().unwrap();
        match five.iter().filter(|other| other["name"] != five[0]["name"]).count() {
            0 => assert!(!said.contains("comes out ahead"), "{said}"),
            upsets => assert!(said.contains(&format!("With {upsets} of the 5 seeds")), "{said}"),
        }
    }
}
