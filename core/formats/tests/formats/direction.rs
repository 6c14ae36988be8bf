//! Reading and writing directed networks.

use crate::*;
use netspine_formats::{ErrorKind, Merge, Negative, Setting};
use std::{fs, path::Path};

fn directed() -> ReadOptions {
    options(|o| o.directed = true)
}

#[track_caller]
fn arcs(file: &str) -> String {
    let network = reading_with(file, &directed()).network;
    assert!(network.is_directed());
    outline(&network)
}

#[test]
fn every_reader_keeps_opposite_arcs_apart() {
    let files = [
        "source,target,weight\n1,2,5\n2,1,7\n2,3,2\n",
        "% asym posweighted\n1 2 5\n2 1 7\n2 3 2\n",
        "1 2 {'weight': 5}\n2 1 {'weight': 7}\n2 3 {'weight': 2}\n",
        "0 5 0\n7 0 2\n0 0 0\n",
        "*Vertices 3\n*Arcs\n1 2 5\n2 1 7\n2 3 2\n",
        "*Vertices 3\n*Links\n1 2 5\n2 1 7\n2 3 2\n",
        "*Vertices 3\n*Matrix\n0 5 0\n7 0 2\n0 0 0\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 5\n2 1 7\n2 3 2\n",
        "dl n=3\ndata:\n0 5 0\n7 0 2\n0 0 0\n",
        "dl n=3 format=edgelist1\ndata:\n1 2 5\n2 1 7\n2 3 2\n",
        "strict digraph { 1 -> 2 [weight=5]; 2 -> 1 [weight=7]; 2 -> 3 [weight=2] }",
        "[[1, 2, 5], [2, 1, 7], [2, 3, 2]]",
        "graph [ edge [ source 1 target 2 weight 5 ] edge [ source 2 target 1 weight 7 ] \
         edge [ source 2 target 3 weight 2 ] ]",
    ];
    for file in files {
        assert_eq!(arcs(file), "1~2:5 2~1:7 2~3:2", "{file}");
    }
    assert_eq!(arcs("a pd b c\nb pd a\n"), "a~b a~c b~a");
    let lists = edges_with("a b c\nb a\n", |o| {
        o.directed = true;
        o.format = Some(Format::AdjList);
    });
    assert_eq!(lists, "a~b a~c b~a");
    let by_columns = "%%MatrixMarket matrix array real general\n2 2\n0\n7\n5\n0\n";
    assert_eq!(arcs(by_columns), "2~1:7 1~2:5");
}

#[test]
fn a_file_without_direction_gives_two_arcs_and_a_warning() {
    let files = [
        "*Vertices 2\n*Edges\n2 1 5\n",
        "% sym posweighted\n2 1 5\n",
        "Source,Target,Type,Weight\n2,1,Undirected,5\n",
        "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5\n",
        "dl n=2 format=lowerhalf\ndata:\n0\n5 0\n",
        "graph { 2 -- 1 [weight=5] }",
        "graph [ edge [ source 2 target 1 weight 5 ] directed 0 ]",
        r#"{"directed": false, "edges": [[2, 1, 5]]}"#,
        r#"{"options": {"type": "undirected"}, "edges": [[2, 1, 5]]}"#,
        r#"<gexf><graph defaultedgetype="mutual"><edge source="2" target="1" weight="5"/></graph></gexf>"#,
    ];
    for file in files {
        let reading = reading_with(file, &directed());
        assert_eq!(outline(&reading.network), "2~1:5 1~2:5", "{file}");
        assert_mentions(&reading.warnings.concat(), &["no direction", "leave out --directed"]);
    }
}

#[test]
fn half_a_matrix_is_mirrored_only_if_its_rows_stop_at_the_diagonal() {
    assert_eq!(arcs(",a,b,c\na,0\nb,5,0\nc,0,2,0\n"), "b~a:5 a~b:5 c~b:2 b~c:2");
    let reading = reading_with(",a,b,c\na,0,0,0\nb,5,0,0\nc,0,2,0\n", &directed());
    assert_eq!(outline(&reading.network), "b~a:5 c~b:2");
    assert_mentions(&reading.warnings.concat(), &["half of the matrix is empty"]);
}

#[test]
fn a_mixed_file_doubles_only_its_edges_with_their_attributes() {
    let reading =
        reading_with("*Vertices 3\n*Edges\n1 2 5 c Red\n3 3\n*Arcs\n2 3 2\n", &directed());
    assert_eq!(outline(&reading.network), "1~2:5 2~1:5 2~3:2");
    assert_eq!(values(reading.network.edge_attribute("color"), 3), "Red|Red|-");
    assert_mentions(&reading.notices.concat(), &["two opposite arcs of 1 edge", "1 loop"]);
    assert!(reading.warnings.is_empty());

    let nested = r#"<graphml><graph edgedefault="directed">
        <node id="a"><graph edgedefault="undirected"><edge source="b" target="c"/></graph></node>
        <edge source="a" target="b"/><edge source="c" target="d" directed="false"/></graph></graphml>"#;
    assert_eq!(arcs(nested), "b~c c~b a~b c~d d~c");
    let json = r#"{"edges": [{"source": "a", "target": "b", "undirected": true}, ["b", "c"]]}"#;
    assert_eq!(arcs(json), "a~b b~a b~c");
}

#[test]
fn an_arc_that_is_dropped_does_not_come_back_through_a_type_column() {
    let network = reading_with("Source,Target,Type\na,b,Undirected\n", &directed()).network;
    assert_eq!(arcs(&written(&network.with_edges(&[true, false]), Format::Csv).0), "a~b");
}

#[test]
fn edges_listed_from_both_ends_are_not_doubled() {
    assert_eq!(arcs("*Vertices 2\n*Edges\n1 2 5\n2 1 5\n"), "1~2:5 2~1:5");
}

#[test]
fn a_skew_matrix_has_opposite_signs() {
    let file = "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 5\n3 1 -2\n";
    let positive = edges_with(file, |o| {
        o.directed = true;
        o.negative = Some(Negative::Drop);
    });
    assert_eq!(positive, "2~1:5 1~3:2");
}

#[test]
fn only_arcs_of_one_direction_merge() {
    let file = "a b 2\nb a 2\na b 3\n";
    let reading = reading_with(file, &directed());
    assert_eq!(outline(&reading.network), "a~b:5 b~a:2");
    assert_mentions(&reading.notices.concat(), &["merged 1 repeated arc by the sum"]);
    let largest = edges_with(file, |o| {
        o.directed = true;
        o.merge = Some(Merge::Max);
    });
    assert_eq!(largest, "a~b:3 b~a:2");
    assert_eq!(arcs("a b 2\nb a 2\n"), "a~b:2 b~a:2");
}

#[test]
fn shared_papers_and_groups_have_no_direction() {
    let error = read(&case_bytes("refs.ris"), "refs.ris", &directed()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WrongSetting);
    assert_eq!(error.remedies().next(), Some(Setting::Directed));
    let mut both = directed();
    both.project = true;
    assert_refused_with("author,paper\na,p\nb,p\n", &both, &["projection", "leave out --directed"]);
}

#[test]
fn ignored_direction_names_the_setting() {
    let file = "digraph { a -> b }";
    assert!(!network(file).is_directed());
    assert!(Setting::mentioned_in(&notices(file)).eq([Setting::Directed]));
    assert!(!reading_with(file, &directed()).notices.concat().contains("ignored"));
}

#[test]
fn a_written_file_states_its_direction_or_a_notice_does() {
    let names = ["a", "b", "c"].map(String::from).to_vec();
    let whole = Network::directed(names, vec![[0, 1], [1, 0], [2, 1]], Some(vec![2.0, 3.0, 4.0]));
    let part = whole.with_edges(&[true; 3]).with_nodes(&[true, true, false]);
    for format in Format::ALL.iter().copied().filter(|format| format.can_write()) {
        let mut file = Vec::new();
        let notices_on_writing = write(&part, format, &mut file).unwrap().concat();
        assert_eq!(reading_with(&file, &directed()).network, part, "{format}");
        let is_stated = notices(&file).contains("ignored the direction of 2 edges");
        assert_ne!(
            is_stated,
            notices_on_writing.contains("when you open this file, use --directed"),
            "{format}"
        );
    }
}

#[test]
fn the_option_is_saved_only_when_it_is_set() {
    assert!(!serde_json::to_string(&ReadOptions::default()).unwrap().contains("directed"));
    let saved = serde_json::to_string(&directed()).unwrap();
    assert_eq!(serde_json::from_str::<ReadOptions>(&saved).unwrap(), directed());
}

#[test]
#[ignore = "needs ../shared"]
fn real_files_have_the_same_pairs_with_and_without_direction() {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    let pairs = |network: &Network| -> std::collections::BTreeSet<[u32; 2]> {
        network.edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect()
    };
    let mut plain = options(|o| o.unweighted = true);
    let mut checked = 0;
    for entry in
        ["formats", "networks"].iter().flat_map(|name| fs::read_dir(shared.join(name)).unwrap())
    {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        if name == "SOURCES.tsv" || name.ends_with(".clu") {
            continue;
        }
        let bytes = fs::read(&path).unwrap();
        plain.directed = false;
        let merged = read(&bytes, name, &plain).unwrap().network;
        plain.directed = true;
        let network = read(&bytes, name, &plain).unwrap().network;
        assert!(pairs(&network) == pairs(&merged), "{name}");
        let again = reading_with(written(&network, Format::GraphMl).0, &plain).network;
        assert!(again == network, "{name} through GraphML");
        checked += 1;
    }
    assert!(checked >= 39);
    let airports = fs::read(shared.join("kinds/usairports-2010-12.csv")).unwrap();
    assert_eq!(reading_with(airports, &directed()).network.edges.len(), 8228);
}
