//! Files mean here what they mean to Graphviz, Gephi, Pajek, Infomap, igraph and networkx.
//!
//! The expected edges and labels of DOT files are those that Graphviz's `gvpr` and `dot` report.

use crate::*;
use netspine_formats::Value;
use proptest::prelude::*;

macro_rules! case {
    ($name:literal) => {
        include_str!(concat!("../cases/", $name))
    };
}

#[track_caller]
fn node_values(network: &Network, name: &str) -> String {
    values(network.node_attribute(name), network.names.len())
}

#[track_caller]
fn edge_values(network: &Network, name: &str) -> String {
    values(network.edge_attribute(name), network.edges.len())
}

#[test]
fn json_attributes_are_not_taken_for_ends_or_ids() {
    let cited = network(case!("json_Source_attr.json"));
    assert_eq!(outline(&cited), "a~b:2 a~c:1 b~c:3");
    assert_eq!(cited.names.len(), 3);
    assert_eq!(edge_values(&cited, "Source"), "PubMed|PubMed|BioGRID");
    assert_eq!(network(written(&cited, Format::Json).0), cited);
    for file in [
        r#"{"nodes":[{"ID":"x","id":"a"},{"ID":"x","id":"b"}],"edges":[{"source":"a","target":"b"}]}"#,
        r#"{"nodes":[{"ID":"x","name":"a"},{"ID":"y","name":"b"}],"edges":[{"source":"a","target":"b"}]}"#,
        r#"{"nodes":[{"Id":"a","name":"x"},{"Id":"b","name":"y"}],"edges":[{"source":"a","target":"b"}]}"#,
        r#"{"Nodes":2,"Edges":1,"nodes":["a","b"],"edges":[["a","b"]]}"#,
        r#"[{"Source":"PubMed","from":"a","to":"b"}]"#,
        r#"[{"from":1990,"to":1995,"Source":"a","Target":"b"}]"#,
        r#"[{"attributes":{"source":"PubMed"},"source":"a","target":"b"}]"#,
    ] {
        assert_eq!(edges(file), "a~b", "{file}");
        assert_eq!(network(file).names, ["a", "b"], "{file}");
    }
}

#[test]
fn gexf_drawing_does_not_overwrite_attributes() {
    let original = network(case!("gexf_size_attr.gexf"));
    assert_eq!(node_values(&original, "size"), "5000|70");
    assert_eq!(node_values(&original, "color"), "liberal|tory");
    assert_eq!(node_values(&original, "viz_size"), "10.0|10.0");
    assert_eq!(node_values(&original, "viz_color"), "#000000|#000000");
    let (file, _) = written(&original, Format::Gexf);
    assert_eq!(file.matches(r#"<viz:size value="10.0"/>"#).count(), 2, "{file}");
    assert_eq!(network(file), original);

    let namesakes = network(
        r#"<gexf><graph><attributes class="node"><attribute id="0" title="label" type="string"/>
        <attribute id="1" title="x" type="integer"><default>7</default></attribute></attributes>
        <node id="0" label="Ana"><position x="1" y="2"/><attvalue for="0" value="spam"/></node>
        </graph></gexf>"#,
    );
    assert_eq!(namesakes.names, ["Ana"]);
    let kept = ["label_2", "x", "viz_x", "y"].map(|name| node_values(&namesakes, name));
    assert_eq!(kept, ["spam", "7", "1.0", "2.0"]);
}

#[test]
fn gexf_gives_gephi_its_drawing_back() {
    let styled = r##"weight="2"><viz:color hex="#00FF10" a="0.5"/><viz:thickness value="4"/><viz:shape value="dashed"/></edge>"##;
    let original = network(case!("gexf_viz.gexf").replace(r#"weight="2"/>"#, styled));
    let (file, notices) = written(&original, Format::Gexf);
    assert_mentions(
        &file,
        &[
            r#"<viz:color r="255" g="0" b="0"/><viz:position x="1.0" y="2.0" z="3.0"/><viz:size value="30.0"/></node>"#,
            r#"<viz:color r="0" g="0" b="255"/><viz:position x="4.0" y="5.0" z="6.0"/><viz:size value="5.0"/></node>"#,
            r#"source="a" target="b" label="knows" weight="2">"#,
            r#"<viz:color r="0" g="255" b="16" a="0.5"/><viz:thickness value="4.0"/><viz:shape value="dashed"/></edge>"#,
        ],
    );
    assert!(notices.is_empty());
    assert_eq!(network(file), original);
    let data = network("graph { a [size=5000, color=tory, shape=box] }");
    assert!(!written(&data, Format::Gexf).0.contains("<viz:"));
}

#[test]
fn gml_resolves_the_names_of_html() {
    assert_eq!(network(case!("gml_entities.gml")).names, ["Šubelj", "A\u{a0}B © µm ü"]);
    let file =
        r#"graph [ node [ id 0 label "&alpha;&thetasym;&euro;&AElig;&zwnj; R&D; &amp;lt; &;" ] ]"#;
    assert_eq!(network(file).names, ["αϑ€Æ\u{200c} R&D; &lt; &;"]);
}

#[test]
fn gml_has_the_weight_after_a_value_so_that_gephi_takes_it() {
    let original = network(case!("gml_value.csv"));
    let (file, _) = written(&original, Format::Gml);
    assert_mentions(&file, &["value 100\n    weight 2.0\n  ]", "value 200\n    weight 3.0\n  ]"]);
    assert_eq!(edges(file), "a~b:2 b~c:3");
}

#[test]
fn pajek_warns_of_names_that_the_program_would_garble() {
    let (file, notices) = written(&network(case!("pajek_accents.csv")), Format::Pajek);
    assert!(file.starts_with("*Vertices 3\n1 \"Šubelj\""));
    assert_mentions(&notices.concat(), &["\"Šubelj\"", "UTF-8 with BOM"]);
    assert!(written(&network("a b\n"), Format::Pajek).1.is_empty());
}

#[test]
fn pajek_lists_may_have_minus_signs() {
    assert_eq!(edges(case!("pajek_negative_list.net")), "a~b a~c");
    assert_mentions(&notices(case!("pajek_negative_list.net")), &["1 minus sign"]);
    assert_eq!(edges("*Vertices 2\n*Arcslist\n-1 -2\n"), "1~2");
    assert_refused("*Vertices 2\n*Edges\n1 -2\n", &["line 3", "1 to 2"]);
}

#[test]
fn pajek_labels_without_quotes_keep_all_their_words() {
    let file = "*Vertices 7\n1 Ana Kos\n2 Ana Li 0.1 0.2 box\n3 Jared Diamond 4\n\
        4 Juana de la Cruz ic Red\n5 Bo box\n6 Cy la 30\n7 \"Di\" Roe\n";
    let people = network(file);
    let names = ["Ana Kos", "Ana Li", "Jared Diamond", "Juana de la Cruz", "Bo", "Cy", "Di"];
    assert_eq!(people.names, names);
    assert_eq!(node_values(&people, "class"), "-|-|4|-|-|-|Roe");
    assert_eq!(node_values(&people, "shape"), "-|box|-|-|box|-|-");
    assert_eq!(node_values(&people, "color"), "-|-|-|Red|-|-|-");
    assert_mentions(&notices(file), &["4 labels without quotes"]);
}

#[test]
fn infomap_bipartite_sections_give_two_modes() {
    let file = case!("infomap_bipartite.net");
    assert_eq!(edges(file), "Ant~Iris:2 Bee~Iris:1 Bee~Rose:5");
    assert_eq!(node_values(&network(file), "mode"), "1|1|2|2");
    assert_eq!(edges_with(file, |o| o.project = true), "Ant~Bee");
    assert_refused(file.replace("2 4 5", "3 4 5"), &["line 9", "within one mode"]);
    for heading in ["*Bipartite", "*Bipartite 1", "*Bipartite 5"] {
        assert_refused(file.replace("*Bipartite 3", heading), &["line 6"]);
    }
}

#[test]
fn a_dot_subgraph_can_be_opened_again() {
    assert_eq!(edges(case!("dot_reopen.dot")), "x~a x~b x~c p~q");
    let reopened = network(
        "graph { subgraph A { node [color=red]; edge [weight=4]; a }; node [color=blue];
         subgraph A { c -- d }; e; subgraph B { subgraph A { z } }; x -- subgraph A {} }",
    );
    assert_eq!(outline(&reopened), "c~d:4 x~a:1 x~c:1 x~d:1");
    assert_eq!(node_values(&reopened, "color"), "red|red|red|blue|blue|blue");
    let nested = "graph { subgraph A { a; subgraph B { b }; { q } }; subgraph A { subgraph B { c } }; x -- subgraph A {} }";
    assert_eq!(edges(nested), "x~a x~b x~q x~c");
    assert!(network("graph { { c d } [color=red] }").node_attributes.is_empty());
}

#[test]
fn a_dot_key_names_an_edge() {
    assert_eq!(edges(case!("dot_key.dot")), "a~b:3 b~c:1");
    for (file, expected) in [
        ("graph { a--b [key=k, weight=2]; b--a [key=k, weight=3]; a--b [key=j] }", "a~b:4"),
        ("digraph { a->b [key=k, weight=2]; b->a [key=k, weight=3] }", "a~b:5"),
        ("graph { edge [key=k, weight=2]; a--b; a--b }", "a~b:4"),
        ("strict graph { a--b [key=k, weight=2]; a--b [key=j, weight=3] }", "a~b:2"),
        ("strict graph { a--b [key=k, weight=2]; a--b [weight=5] }", "a~b:5"),
    ] {
        assert_eq!(edges(file), expected, "{file}");
    }
}

#[test]
fn dot_backslashes_are_part_of_ids_and_escapes_in_labels() {
    assert_eq!(network(case!("dot_backslash.dot")).names, [r"a\\b", "c", r"a\b", "d"]);
    assert_eq!(network(r#"graph { "C:\\" -- "D:\data" }"#).names, [r"C:\", r"D:\data"]);
    assert_eq!(network(case!("dot_N.dot")).names, ["1", "Node 2", "Node 3", "two lines"]);
    let labelled = network(
        r#"digraph G { node [label="\G.\N\l"]; a -> b [label="\E \T\n\H \\N &amp;alpha; &alpha;", path="\n"] }"#,
    );
    assert_eq!(node_values(&labelled, "label"), "G.a|G.b");
    assert_eq!(edge_values(&labelled, "label"), "a->b a\nb \\N &alpha; α");
    assert_eq!(edge_values(&labelled, "path"), r"\n");
    assert_eq!(network(written(&labelled, Format::Dot).0), labelled);
    let (id, label) = ("n".repeat(10_000), r"\N".repeat(10_000));
    assert_refused(format!("graph {{ {id} [label=\"{label}\"] }}"), &["line 1", "limit"]);
}

#[test]
fn dot_gets_no_string_longer_than_it_reads() {
    let mut original = network("graph { a -- b }");
    original
        .add_edge_attribute(Attribute::new("abstract", [Some(Value::Text("😀\\".repeat(9000)))]));
    let (file, _) = written(&original, Format::Dot);
    assert!(file.split('"').all(|string| string.len() < 16_384));
    assert_eq!(network(file).edge_attributes, original.edge_attributes);
}

/// The weights as `dot` reads them: the digits that they start with.
fn weights_for_dot(file: &str) -> Vec<u64> {
    let digits = |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    file.split("weight=\"").skip(1).map(|rest| digits(rest).unwrap()).collect()
}

#[test]
fn dot_sees_large_weights_in_proportion() {
    let original = network(case!("dot_big.csv"));
    let (file, _) = written(&original, Format::Dot);
    assert_eq!(weights_for_dot(&file), [1_500_000, 900_000, 2_000_000, 700_000, 0, 300_000]);
    assert_eq!(outline(&network(file)), outline(&original));
    assert_mentions(&written(&network("a b 25000\n"), Format::Dot).0, &["weight=\"25000\""]);
}

proptest! {
    #![proptest_config(round_trips::seeded(200))]

    #[test]
    fn dot_weights_stay_exact_and_never_overflow(
        weights in prop::collection::vec(prop_oneof![2.0..1e12, prop::num::f64::POSITIVE | prop::num::f64::NORMAL], 1..9)
    ) {
        let names = (0..=weights.len()).map(|node| format!("v{node}")).collect();
        let path = (0..weights.len() as u32).map(|node| [node, node + 1]).collect();
        let original = Network::new(names, path, Some(weights));
        let (file, _) = written(&original, Format::Dot);
        prop_assert!(weights_for_dot(&file).iter().sum::<u64>() < 11_000_000, "{}", file);
        prop_assert_eq!(network(file).weights, original.weights);
    }
}
