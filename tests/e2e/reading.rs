//! Literature exports, workbooks and the other ways of reading, from the command line.

use crate::rows;
use netspine_tests::{Sandbox, root};

fn with_cases(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::default();
    for name in names {
        sandbox.write(
            name,
            std::fs::read(root().join("core/formats/tests/cases").join(name)).unwrap(),
        );
    }
    sandbox
}

#[test]
fn batches_are_joined_and_never_overwritten() {
    let sandbox = with_cases(&["refs.ris"]);
    sandbox.write(
        "more.ris",
        sandbox.read("refs.ris")
            + "TY  - JOUR\nAU  - Arn, Ada\nAU  - Bel, Bo\nAU  - Dov, Di\nER  -\n",
    );
    let weights: Vec<_> = rows(&sandbox.stdout("convert refs.ris more.ris --counting fractional"))
        .into_iter()
        .map(|row| row[2].clone())
        .collect();
    assert_eq!(weights, ["1.5", "0.5", "1", "0.5"]);
    assert_eq!(sandbox.json("compare refs.ris more.ris")["backbones"].as_array().unwrap().len(), 4);
    sandbox.refuses("convert refs.ris more.ris -o more.ris --to csv", 1, "is an input");
}

#[test]
fn the_spanning_tree_of_correlations_follows_the_positive_ones() {
    let sandbox = with_cases(&["corr_negative.csv"]);
    let tree = sandbox.stdout("extract corr_negative.csv -b spanning-tree --negative drop");
    assert_eq!(tree, "source,target,weight,signed_weight\na,b,0.9,0.9\nb,c,0.8,0.8\nc,d,0.7,0.7\n");
}

#[test]
fn distances_reach_the_reader() {
    let sandbox = Sandbox::default();
    sandbox
        .write("roads.csv", "source,target,length\na,b,100\nb,a,120\n")
        .write("zero.txt", "a b 1\nb c 0\n");
    assert_eq!(
        rows(&sandbox.stdout("convert roads.csv --weight length --weights-are distance")),
        [["a", "b", "100"]]
    );
    sandbox.refuses(
        "convert zero.txt --weights-are distance",
        1,
        "line 2: a distance cannot be zero",
    );
}

#[test]
fn the_methods_paragraph_says_how_papers_were_counted() {
    let sandbox = with_cases(&["refs.ris"]);
    sandbox.stdout("report refs.ris --counting fractional -o page.html");
    assert!(
        sandbox
            .read("page.html")
            .contains("coauthorship network, with the papers each adding 1/(k − 1)")
    );
}

#[test]
fn a_method_that_needs_weights_names_the_column() {
    with_cases(&["od_flow.csv"]).refuses("extract od_flow.csv -b disparity", 1, "\"flow\" could");
}

#[test]
fn added_isolated_nodes_are_warned_of_or_dropped() {
    let sandbox = with_cases(&["lookup_edges.csv", "lookup_nodes.csv"]);
    let command = "stats lookup_edges.csv --nodes lookup_nodes.csv --labels city";
    assert!(
        sandbox
            .run(command)
            .stderr
            .contains("warning: lookup_nodes.csv adds 4 nodes without edges")
    );
    assert_eq!(sandbox.json(command)["nodes"], 7);
    assert_eq!(sandbox.json(&format!("{command} --drop-isolated"))["nodes"], 3);
}

#[test]
fn labels_are_shown_and_ids_exported() {
    let sandbox = with_cases(&["vos_network.txt", "vos_map.txt"]);
    let of =
        |command: &str| sandbox.stdout(&format!("{command} vos_network.txt --nodes vos_map.txt"));
    assert!(of("communities").contains("bel, b; arn, a"));
    assert!(of("communities --names id").contains("2; 1"));
    assert_eq!(rows(&of("convert"))[0], ["1", "2", "3"]);
    let first_node = &rows(&of("nodes"))[0];
    assert_eq!([&first_node[0], &first_node[first_node.len() - 2]], ["1", "arn, a"]);
    of("extract -b convex -o drawing.svg");
    assert!(sandbox.read("drawing.svg").contains("cor, c"));
    sandbox.refuses(
        "stats vos_network.txt --nodes vos_map.txt --names lable",
        2,
        "did you mean 'label'",
    );
}

#[test]
fn tables_and_networks_are_written_as_workbooks() {
    let sandbox = Sandbox::default();
    sandbox.stdout("convert sample:les-miserables -o edges.xlsx");
    assert_eq!(
        sandbox.stdout("convert edges.xlsx"),
        sandbox.stdout("convert sample:les-miserables")
    );
    sandbox.stdout("scores sample:karate -b betweenness -o scores.xlsx");
    sandbox.stdout("scores sample:karate -b betweenness -o scores.csv");
    assert_eq!(
        sandbox.stdout("convert scores.xlsx --weight score"),
        sandbox.stdout("convert scores.csv --weight score")
    );
}
