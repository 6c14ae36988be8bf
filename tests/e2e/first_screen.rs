//! Networks in many pieces, and the sentences on what backbones do.

use crate::{assert_near, number, rows};
use netspine_tests::Sandbox;
use serde_json::Value;

/// A ring of six, a clique of four, a path of three and a pair. The ring has X = 4/6.
const PIECES: &str = "source,target\n\
    a,b\nb,c\nc,d\nd,e\ne,f\nf,a\n\
    k,l\nk,m\nk,n\nl,m\nl,n\nm,n\n\
    p,q\nq,r\n\
    x,y\n";

/// Two cliques of four that one tie joins.
const BARBELL: &str = "source,target\n\
    a,b\na,c\na,d\nb,c\nb,d\nc,d\n\
    d,w\n\
    w,x\nw,y\nw,z\nx,y\nx,z\ny,z\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("pieces.csv", PIECES);
    sandbox.write("barbell.csv", BARBELL);
    sandbox
}

fn summaries(compared: &Value) -> Vec<&str> {
    let backbones = compared["backbones"].as_array().unwrap();
    backbones.iter().map(|backbone| backbone["summary"].as_str().unwrap()).collect()
}

#[test]
fn component_convexity_is_the_mean_over_pieces_of_three_or_more_nodes() {
    let sandbox = sandbox();
    let stats = sandbox.json("stats pieces.csv");
    assert_near(&stats["component_convexity"], (4.0 + 4.0 + 3.0) / 13.0, 1e-12, "the mean");
    assert_near(&stats["corrected_convexity"], 4.0 / 15.0, 1e-12, "Xs");
    assert!(stats.get("std_errors").is_none(), "{stats}");

    let connected = sandbox.json("stats sample:karate");
    assert_near(&connected["component_convexity"], number(&connected["convexity"]), 1e-12, "X");
    sandbox.write("pairs.csv", "source,target\na,b\nc,d\n");
    assert!(sandbox.json("stats pairs.csv")["component_convexity"].is_null());
}

#[test]
fn copies_of_one_network_have_its_convexity_with_a_smaller_error() {
    let sandbox = sandbox();
    let mut copies = "source,target\n".to_owned();
    for row in rows(&sandbox.stdout("convert sample:karate")) {
        copies.extend((0..9).map(|copy| format!("{}.{copy},{}.{copy}\n", row[0], row[1])));
    }
    sandbox.write("copies.csv", &copies);
    let one = sandbox.json("stats sample:karate --runs 5000");
    let all = sandbox.json("stats copies.csv");
    let error = number(&all["std_errors"]["component_convexity"]);
    assert_near(&all["component_convexity"], number(&one["convexity"]), 4.0 * error, "the mean");
    let shrinkage = number(&all["std_errors"]["convexity"]) / error;
    assert!((2.0..4.5).contains(&shrinkage), "nine copies shrink the error {shrinkage} times");
}

#[test]
fn tables_for_reading_show_it_in_place_of_xs_only_in_many_pieces() {
    let sandbox = sandbox();
    let headings = |file: &str| -> Vec<String> {
        let table = sandbox.stdout(&format!("compare {file}"));
        table.lines().next().unwrap().split_whitespace().map(String::from).collect()
    };
    let has = |file, symbol: &str| headings(file).iter().any(|heading| heading == symbol);
    assert!(has("pieces.csv", "Xc") && !has("pieces.csv", "Xs"));
    assert!(has("barbell.csv", "Xs") && !has("barbell.csv", "Xc"));
}

#[test]
fn salience_in_many_pieces_is_that_of_each_piece_alone() {
    let sandbox = sandbox();
    let scores = |flags: &str| rows(&sandbox.stdout(&format!("scores sample:literature {flags}")));
    let of_whole = scores("-b salience");
    let of_largest = scores("-b salience --lcc");
    assert!(of_largest.len() > 500 && of_whole.len() > 2 * of_largest.len());
    for row in &of_largest {
        let same = of_whole.iter().find(|other| other[..2] == row[..2]).unwrap();
        let score = |row: &[String]| row[row.len() - 1].parse::<f64>().unwrap();
        assert!((score(same) - score(row)).abs() < 1e-11, "{same:?} is not {row:?}");
    }
    let as_released = sandbox.run("extract sample:literature -b salience:within=network");
    assert!(rows(&as_released.stdout).is_empty());
    assert!(as_released.stderr.contains("within=component"), "{}", as_released.stderr);
}

#[test]
fn largest_keeps_so_many_components_and_is_saved() {
    let sandbox = sandbox();
    let size = |count: usize| {
        let stats = sandbox.json(&format!("stats pieces.csv --largest {count}"));
        [&stats["nodes"], &stats["edges"]].map(number)
    };
    assert_eq!([1, 2, 3, 9].map(size), [[6.0, 6.0], [10.0, 12.0], [13.0, 14.0], [15.0, 15.0]]);
    assert_eq!(
        sandbox.stdout("convert sample:literature --largest 1"),
        sandbox.stdout("convert sample:literature --lcc")
    );
    sandbox.write("pairs.csv", "source,target\nx,y\na,b\nc,d\n");
    let among_equals = sandbox.run("convert pairs.csv --largest 1");
    assert_eq!(rows(&among_equals.stdout), [["a", "b"]]);
    assert!(
        among_equals.stderr.contains("leaves out 2 more of 2 nodes"),
        "{}",
        among_equals.stderr
    );
    assert_eq!(sandbox.run("stats pieces.csv --largest 0").code, Some(2));
}

#[test]
fn each_backbone_has_a_sentence_on_what_it_did() {
    let sandbox = sandbox();
    assert_eq!(
        summaries(&sandbox.json("compare barbell.csv")),
        [
            "Keeps 54% of the edges and all the communities, but reduces the network to a tree.",
            "Keeps every edge: this network is already a tree of cliques.",
            "Keeps every edge: it takes its size from convex, which keeps them all.",
            "Keeps 54% of the edges and all the communities, but reduces the network to a tree.",
        ]
    );
    // Only the bridge is left. Communities were not asked for, so they are not spoken of.
    let bridge = sandbox.json("compare barbell.csv -b betweenness --edges 1 --metrics edges");
    assert_eq!(
        summaries(&bridge),
        [
            "Keeps 8% of the edges, but splits the network into 7 components and leaves 6 nodes without an edge."
        ]
    );
    let repeated = sandbox.json("compare barbell.csv -b spanning-tree --repeats 3");
    assert!(summaries(&repeated)[0].starts_with("With the first seed, keeps 54%"));

    let sentence = "convex: Keeps every edge: this network is already a tree of cliques.";
    assert!(sandbox.stdout("compare barbell.csv").contains(sentence));
    sandbox.stdout("report barbell.csv --no-advice -o report.html");
    assert!(sandbox.read("report.html").contains(sentence));
}

#[test]
fn every_backbone_that_keeps_all_or_nothing_says_why_and_what_to_try() {
    let sandbox = sandbox();
    sandbox.write("tree.csv", "source,target,weight\na,b,1\nb,c,2\nb,d,2\n");
    sandbox.write("clique.csv", "source,target,weight\na,b,2\nb,c,2\na,c,2\n");
    let mut extremes = 0;
    for file in ["pieces.csv", "barbell.csv", "tree.csv", "clique.csv", "sample:literature"] {
        let ran = sandbox.run(&format!("compare {file} --all --metrics edges --json"));
        let compared: Value = serde_json::from_str(&ran.stdout).unwrap();
        for backbone in compared["backbones"].as_array().unwrap() {
            let opening = match &backbone["edges"] {
                kept if *kept == 0 => "keeps no edge: ",
                kept if *kept == compared["network"]["edges"] => "keeps every edge: ",
                _ => continue,
            };
            extremes += 1;
            let mut notes = backbone["notes"].as_array().unwrap().iter().flat_map(Value::as_str);
            let note = notes.find_map(|note| note.strip_prefix(opening));
            let (reason, _) = note.and_then(|note| note.split_once("; try ")).unwrap();
            assert!(backbone["summary"].as_str().unwrap().contains(reason), "{backbone}");
        }
    }
    assert!(extremes > 20, "only {extremes} were tried");
}

#[test]
fn the_literature_sample_is_like_a_real_export() {
    let sandbox = sandbox();
    let stats = sandbox.json("stats sample:literature");
    assert!(number(&stats["components"]) > 100.0 && number(&stats["lcc_fraction"]) < 0.5);
    let recent = sandbox.json("stats sample:literature --where year>=2020");
    assert!(number(&recent["edges"]) < 0.7 * number(&stats["edges"]));
    // The seventh column has the keywords.
    let keywords = sandbox.json("stats sample:literature --authors 7");
    assert_eq!([&keywords["nodes"], &keywords["components"]], [48, 1]);
}
