//! Weights, direction, loops and repeats.

use crate::*;
use netspine_formats::{Merge, Negative};
use proptest::prelude::*;
use std::collections::BTreeMap;

#[test]
fn a_bad_weight_is_an_error_with_its_line() {
    for weight in ["NaN", "-2", "", "inf", "NA", "heavy", "1e999", "1e-999"] {
        for (file, line) in [
            (format!("source,target,weight\r\na,b,2\r\n\r\nb,c,{weight}\r\n"), "line 4"),
            (format!("a,b,{weight}\nb,c,2\nc,d,3\n"), "line 1"),
            (format!("a b 2\rb c {weight}\rc d 3\r"), "line 2"),
            (format!("graph {{\na -- b [weight=2]\nb -- c [weight=\"{weight}\"] }}"), "line 3"),
        ] {
            assert_refused(&file, &[line, "--unweighted"]);
            assert!(edges_with(&file, |o| o.unweighted = true).contains("b~c"), "{file}");
        }
    }
    assert_refused("*Vertices 2\n*Edges\n1 2 -1\n", &["line 3", "negative"]);
    assert_refused("a,b,NA\nc,d,2\n", &["line 1", "--unweighted"]);
}

#[test]
fn weight_zero_is_no_tie_unless_weights_are_ignored() {
    let file = "a,b,0\nb,c,2\nc,d,-1\n";
    assert_eq!(edges_with(file, |o| o.unweighted = true), "a~b:0 b~c:2 c~d:-1");
    assert_eq!(network(&file[..12]).names, ["a", "b", "c"]);
    assert_eq!(edges(&file[..12]), "b~c:2");
    assert_mentions(&notices(&file[..12]), &["1 edge of weight zero"]);
}

#[test]
fn tiny_weights_survive_every_format() {
    let original = network("a b 1e-23\nb c 2.5E+300\n");
    assert_eq!(original.weights, Some(vec![1e-23, 2.5e300]));
    for format in writable() {
        assert_eq!(network(written(&original, format).0), original, "{format}");
    }
}

#[test]
fn the_decimal_mark_is_never_guessed() {
    assert_eq!(edges("a;b;1,234\nb;c;2\n"), "a~b:1.234 b~c:2");
    assert_eq!(edges("a,b,1.234\nb,c,2\n"), "a~b:1.234 b~c:2");
    assert_eq!(edges("a;b;1.234\nb;c;2,5\n"), "a~b:1234 b~c:2.5");
    assert_eq!(edges("a;b;1.234\nb;c;2.5\n"), "a~b:1.234 b~c:2.5");
    assert_eq!(edges("a,b,\"1,234\"\nb,c,\"2,000.5\"\n"), "a~b:1234 b~c:2000.5");
    let doubtful = "a\tb\t2\nb\tc\t1,234\n";
    assert_refused(doubtful, &["line 2", "1,234", "--decimal"]);
    assert_refused("a;b;1.234\n", &["line 1", "--decimal"]);
    assert_refused("a;b;1.5\nb;c;2,5\n", &["line 2", "--decimal"]);
    assert_eq!(edges_with(doubtful, |o| o.decimal = Some('.')), "a~b:2 b~c:1234");
    assert_eq!(edges_with(doubtful, |o| o.decimal = Some(',')), "a~b:2 b~c:1.234");
}

#[test]
fn repeats_merge_as_asked() {
    let file = "a b 3\nb a 6\nc c 9\na b 1.5\nb c 2\n";
    let merged = [
        (Merge::Sum, 10.5),
        (Merge::Mean, 3.5),
        (Merge::Min, 1.5),
        (Merge::Max, 6.0),
        (Merge::First, 3.0),
    ];
    for (rule, weight) in merged {
        assert_eq!(edges_with(file, |o| o.merge = Some(rule)), format!("a~b:{weight} b~c:2"));
    }
    assert_mentions(&notices(file), &["dropped 1 loop", "merged 2 repeated edges by the sum"]);
    assert_refused("a b 1e308\na b 1e308\n", &["too large", "--merge"]);
}

#[test]
fn a_list_of_both_directions_counts_each_pair_once() {
    assert_eq!(edges("a b 3\nb c 2\nb a 3\nc b 2\n"), "a~b:3 b~c:2");
    assert_eq!(edges("a b 3\nb c 2\nb a 3\n"), "a~b:6 b~c:2");
}

#[test]
fn an_odd_row_does_not_double_the_other_weights() {
    let both_ways = "a b 3\nb a 3\nb c 2\nc b 2\n";
    assert_eq!(edges(format!("{both_ways}c d 5\n")), "a~b:3 b~c:2 c~d:5");
    assert_eq!(edges(format!("{both_ways}c d 5\nd c 6\n")), "a~b:3 b~c:2 c~d:5.5");
    assert_eq!(edges(format!("{both_ways}c d 5\nd c 5\nd c 5\n")), "a~b:3 b~c:2 c~d:7.5");
    assert_mentions(
        &notices(format!("{both_ways}c d 5\n")),
        &["most pairs", "1 pair listed one way"],
    );
    assert_eq!(edges("a b 0.1\nb a 0.10000000149\n"), "a~b:0.1");
    assert_eq!(
        edges_with(format!("{both_ways}c d 5\n"), |o| o.merge = Some(Merge::Sum)),
        "a~b:6 b~c:4 c~d:5"
    );
}

#[test]
fn flows_that_agree_by_chance_are_still_added() {
    let flows = "a b 1\nb a 1\nb c 1\nc b 1\nc d 1\nd c 1\nd e 4\ne d 2\ne f 1\nf e 3\n";
    assert_eq!(edges(flows), "a~b:2 b~c:2 c~d:2 d~e:6 e~f:4");
    assert_mentions(
        &notices("a b 3\nb a 3\nb c 2\n"),
        &["warning: added up both directions", "--merge max"],
    );
}

#[test]
fn repeated_distances_take_the_least_and_none_is_zero() {
    let distances = options(|o| o.distances = true);
    assert_eq!(outline(&reading_with("a b 9\nb a 7\na b 8\nb b 0\n", &distances).network), "a~b:7");
    let roads = "from,to,count,distance_km\na,b,200,10\n";
    assert_eq!(outline(&reading_with(roads, &distances).network), "a~b:10");
    let as_strengths = reading_with(roads, &options(|o| o.weight = Some("distance_km".into())));
    assert_mentions(&as_strengths.warnings[0], &["--weights-are distance"]);
    assert_refused_with("a b 9\nb c 0\n", &distances, &["line 2", "zero"]);
    assert_refused_with("graph {\na -- b [weight=0] }", &distances, &["line 2", "zero"]);
}

#[test]
fn negative_weights_go_as_asked_and_keep_their_sign_as_an_attribute() {
    for (rule, expected, signed) in [
        (Negative::Drop, "b~c:3", "3.0|-"),
        (Negative::Absolute, "a~b:2 b~c:3", "-2.0|3.0"),
        (Negative::Square, "a~b:4 b~c:9", "-2.0|3.0"),
    ] {
        let network =
            reading_with("a b -2\nb c 3\n", &options(|o| o.negative = Some(rule))).network;
        assert_eq!((outline(&network).as_str(), network.names.len()), (expected, 3));
        assert_eq!(values(network.edge_attribute("signed_weight"), 2), signed);
    }
    assert_refused_with(
        "a b -1e200\n",
        &options(|o| o.negative = Some(Negative::Square)),
        &["square"],
    );
}

#[test]
fn repeats_do_not_make_an_unweighted_file_weighted() {
    for file in ["a b\na b\nb c\n", "a b 1\na b 1.0\nb c 1\n"] {
        assert_eq!(edges(file), "a~b b~c");
        assert_eq!(edges_with(file, |o| o.merge = Some(Merge::Sum)), "a~b:2 b~c:1");
    }
}

#[test]
fn a_directed_file_exports_the_edges_it_reports() {
    assert_mentions(&notices("Source,Target,Type\na,b,Directed\n"), &["direction of 1 edge"]);
    let file = "*Vertices 3\n*Arcs\n1 2\n2 1\n2 3\n3 3\n";
    assert_mentions(&notices(file), &["direction of 4 edges", "1 loop", "1 repeated edge"]);
    for format in writable() {
        assert_eq!(edges(written(&network(file), format).0), "1~2 2~3", "{format}");
    }
}

fn weight_by_pair(rows: &[(u8, u8, f64)]) -> BTreeMap<[u8; 2], f64> {
    let lines: String = rows.iter().map(|(u, v, weight)| format!("{u},{v},{weight}\n")).collect();
    let network = network(format!("source,target,weight\n{lines}"));
    let entry = |(edge, ends): (usize, &[u32; 2])| {
        let mut pair = ends.map(|node| network.names[node as usize].parse().unwrap());
        pair.sort_unstable();
        (pair, network.weights.as_ref().map_or(1.0, |weights| weights[edge]))
    };
    network.edges.iter().enumerate().map(entry).collect()
}

proptest! {
    #![proptest_config(round_trips::seeded(200))]

    #[test]
    fn sums_match_a_map_and_ignore_the_order_of_rows(
        (rows, shuffled) in prop::collection::vec((0..5u8, 0..5u8, 0.01..9.0), 0..40)
            .prop_flat_map(|rows| (Just(rows.clone()), Just(rows).prop_shuffle()))
    ) {
        let mut expected = BTreeMap::new();
        for &(u, v, weight) in rows.iter().filter(|row| row.0 != row.1) {
            *expected.entry([u.min(v), u.max(v)]).or_insert(0.0) += weight;
        }
        let found = weight_by_pair(&rows);
        prop_assert!(found.keys().eq(expected.keys()));
        prop_assert!(found.values().zip(expected.values()).all(|(a, b)| (a - b).abs() < 1e-12));
        prop_assert_eq!(found, weight_by_pair(&shuffled));
    }
}
