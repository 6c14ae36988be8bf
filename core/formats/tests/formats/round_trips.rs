//! Whatever is written reads back the same, found by content alone.

use crate::*;
use netspine_formats::Value;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

/// Text built from pieces that mean something to some format.
fn awkward_text() -> impl Strategy<Value = String> + Clone {
    const PIECES: &[&str] = &[
        "a", "B", "7", "007", "n1", "-", "1.5", " ", "\t", "\n", "\r", ",", ";", "|", "\"", "'",
        "\\", "#", "%", "=", "&", "&amp;", "&#65;", "<", "]]>", "[", "{", "}", "*", "--", "//",
        "č", "电", "😀", "NA", "source", "target", "graph", "*Edges", "\\N", "\u{a0}",
    ];
    vec(prop::sample::select(PIECES), 1..4).prop_map(|pieces| pieces.concat())
}

fn attributes(count: usize) -> impl Strategy<Value = Vec<Attribute>> {
    let column = move |name: &'static str, value: BoxedStrategy<Value>| {
        vec(prop::option::of(value), count).prop_map(move |values| Attribute::new(name, values))
    };
    let columns = vec![
        // The letter keeps formats without types from seeing a number.
        column("note", awkward_text().prop_map(|text| Value::Text(text + "z")).boxed()),
        column("year", any::<i64>().prop_map(Value::Integer).boxed()),
        column("share", prop::num::f64::NORMAL.prop_map(Value::Float).boxed()),
        column("kept", any::<bool>().prop_map(Value::Boolean).boxed()),
    ];
    columns.prop_map(move |mut columns| {
        columns.retain(|column| (0..count).any(|index| column.get(index).is_some()));
        columns
    })
}

fn networks() -> impl Strategy<Value = Network> {
    let numbers = (0..20u8).prop_map(|number| number.to_string());
    let names = prop_oneof![3 => btree_set(awkward_text(), 0..7), 1 => btree_set(numbers, 0..7)];
    let names = names.prop_map(Vec::from_iter).prop_shuffle();
    (names, btree_set((0..7u32, 0..7u32), 0..20)).prop_flat_map(|(names, pairs)| {
        let pairs = pairs.into_iter().filter(|&(u, v)| u < v && (v as usize) < names.len());
        let edges: Vec<_> =
            pairs.map(|(u, v)| if (u + v) % 3 == 0 { [v, u] } else { [u, v] }).collect();
        let weight = prop_oneof![
            (2..9).prop_map(f64::from),
            1e-3..1e4,
            prop::num::f64::POSITIVE | prop::num::f64::NORMAL
        ];
        let weights = prop::option::of(vec(weight, edges.len()));
        (weights, attributes(names.len()), attributes(edges.len())).prop_map(
            move |(weights, on_nodes, on_edges)| {
                let mut network = Network::new(
                    names.clone(),
                    edges.clone(),
                    weights.filter(|all| !all.is_empty()),
                );
                network.node_attributes = on_nodes;
                network.edge_attributes = on_edges;
                network
            },
        )
    })
}

fn by_name(attributes: &[Attribute]) -> std::collections::BTreeMap<&str, &Attribute> {
    attributes.iter().map(|attribute| (attribute.name(), attribute)).collect()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn rich_formats_keep_everything(original in networks()) {
        for format in [Format::GraphMl, Format::Gexf, Format::Json, Format::Dot, Format::Gml] {
            let mut original = original.clone();
            if format == Format::Gml {
                original.node_attributes.retain(|column| column.name() != "kept");
                original.edge_attributes.retain(|column| column.name() != "kept");
            }
            let (file, notices) = written(&original, format);
            let again = network(&file);
            prop_assert_eq!(notices.len(), 0);
            prop_assert_eq!((&again.names, &again.edges, &again.weights), (&original.names, &original.edges, &original.weights), "{}", file);
            prop_assert_eq!(by_name(&again.node_attributes), by_name(&original.node_attributes), "{}", file);
            prop_assert_eq!(by_name(&again.edge_attributes), by_name(&original.edge_attributes), "{}", file);
        }
    }

    #[test]
    fn arcs_survive_every_format(undirected in networks(), is_returned in vec(any::<bool>(), 20)) {
        let returned = undirected.edges.iter().zip(is_returned).filter(|(_, is_returned)| *is_returned);
        let arcs: Vec<_> = undirected.edges.iter().copied().chain(returned.map(|(&[u, v], _)| [v, u])).collect();
        let weights = undirected.weights.map(|all| all.into_iter().cycle().take(arcs.len()).collect());
        let names = (0..undirected.names.len()).map(|node| format!("node{node}x")).collect();
        let original = Network::directed(names, arcs, weights);
        for format in writable() {
            let (file, _) = written(&original, format);
            let again = reading_with(&file, &options(|o| o.directed = true)).network;
            prop_assert!(again.is_directed());
            prop_assert_eq!(outline(&again), outline(&original), "{}", file);
        }
    }

    #[test]
    fn tables_keep_edges_and_their_data(original in networks()) {
        for format in [Format::Csv, Format::Tsv] {
            let (file, _) = written(&original, format);
            let again = network(&file);
            prop_assert_eq!(outline(&again), outline(&original), "{}", file);
            prop_assert_eq!(&again.edge_attributes, &original.edge_attributes, "{}", file);
        }
    }

    #[test]
    fn pajek_keeps_names_and_weights(original in networks()) {
        let again = network(written(&original, Format::Pajek).0);
        prop_assert_eq!(again, Network::new(original.names, original.edges, original.weights));
    }

    #[test]
    fn edge_lists_keep_the_structure(original in networks()) {
        let (file, notices) = written(&original, Format::EdgeList);
        let again = network(&file);
        let first_mentions = |network: &Network| {
            let ends = network.edges.as_flattened();
            ends.iter().map(|end| ends.iter().position(|other| other == end)).collect::<Vec<_>>()
        };
        prop_assert_eq!(first_mentions(&again), first_mentions(&original), "{}", file);
        prop_assert_eq!(&again.weights, &original.weights);
        prop_assert!(outline(&again) == outline(&original) || notices.concat().contains("changed"));
    }
}
