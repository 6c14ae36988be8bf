//! The invented files in `tests/cases`, each of which shows a habit of real ones.

use crate::*;
use netspine_formats::Negative;

#[track_caller]
fn case_with(name: &str, change: impl FnOnce(&mut ReadOptions)) -> Reading {
    read(&case_bytes(name), name, &options(change)).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn case(name: &str) -> Reading {
    case_with(name, |_| {})
}

fn size(reading: &Reading) -> [usize; 2] {
    [reading.network.names.len(), reading.network.edges.len()]
}

#[test]
fn an_export_is_its_coauthorship_network_with_or_without_projection() {
    for (name, expected) in [
        ("doi_empty.csv", [7, 5]),
        ("same_title.csv", [5, 3]),
        ("scopus_comma_authors.csv", [4, 4]),
        ("openalex_pipe_authors.csv", [4, 4]),
        ("wos_tab.txt", [4, 4]),
        ("wos_tab_refs.txt", [4, 4]),
        ("scopus_ragged.csv", [4, 4]),
        ("and_authors.csv", [3, 3]),
        ("no_author.csv", [2, 1]),
        ("scopus_no_project.csv", [3, 2]),
        ("refs.ris", [3, 2]),
        ("refs.bib", [3, 2]),
        ("wos_plain.txt", [3, 2]),
        ("medline.txt", [3, 2]),
        ("name_variants.csv", [5, 3]),
    ] {
        assert_eq!(size(&case(name)), expected, "{name}");
        assert_eq!(size(&case_with(name, |o| o.project = true)), expected, "{name} projected");
        assert_eq!(network(case_bytes(name)), case(name).network, "{name} without its name");
    }
}

#[test]
fn what_is_odd_in_an_export_is_reported() {
    assert_mentions(&case("no_author.csv").notices[1], &["skipped 2 records without authors"]);
    assert_mentions(&case("scopus_ragged.csv").notices[1], &["4 ragged records"]);
    assert_mentions(&case("scopus_ragged.csv").warnings[0], &["by name", "author id"]);
    assert_mentions(&case("name_variants.csv").warnings[0], &["Arn, Ada B.", "--merge-names"]);
    let merged = case_with("name_variants.csv", |o| o.merge_names = true);
    assert_eq!(outline(&merged.network), "Arn, Ada B.~Bel, Bo:2 Arn, Ada B.~Cor, Cy:1");
    assert!(merged.warnings.is_empty());
}

#[test]
fn authors_may_have_a_column_each() {
    assert_eq!(size(&case_with("wide_authors.csv", |o| o.project = true)), [5, 6]);
    assert_mentions(&case("wide_authors.csv").warnings.concat(), &["first two", "--project"]);
}

#[test]
fn matrices_give_their_nodes_and_weights() {
    let symmetric = outline(&case("near_symmetric.csv").network);
    assert_eq!(symmetric, "a~b:0.5 a~c:0.3 a~d:0.2 b~c:0.4 b~d:0.1 c~d:0.6");
    for (name, expected) in [
        ("matrix_totals.csv", [4, 6]),
        ("matrix_one_label.csv", [4, 6]),
        ("matrix_pandas_idx.csv", [4, 4]),
        ("matrix_spread.txt", [6, 6]),
        ("matrix_two_titles.csv", [4, 4]),
    ] {
        assert_eq!(size(&case(name)), expected, "{name}");
    }
    assert_mentions(&case("matrix_totals.csv").notices[1], &["totals", "\"Total\""]);
    assert_mentions(&case("matrix_one_label.csv").warnings[0], &["\"Fir\"", "\"Fir Town\""]);
    assert_eq!(case("matrix_pandas_idx.csv").network.names, ["Ash", "Elm", "Oak", "Fir"]);
}

#[test]
fn distances_are_not_added_up() {
    let roads = case_with("oneway.csv", |o| {
        o.weight = Some("length".into());
        o.distances = true;
    });
    assert_eq!(outline(&roads.network), "a~b:100 b~c:100 a~c:150");
}

#[test]
fn correlations_need_a_rule_for_their_signs() {
    assert_refused(case_bytes("corr_negative.csv"), &["line 2", "--negative"]);
    let positive = case_with("corr_negative.csv", |o| o.negative = Some(Negative::Drop));
    assert_eq!(outline(&positive.network), "a~b:0.9 a~c:0.1 b~c:0.8 b~d:0.2 c~d:0.7");
}

#[test]
fn an_unused_column_of_numbers_is_offered() {
    let flows = case("od_flow.csv");
    assert_eq!(flows.network.weights, None);
    assert_mentions(&flows.warnings[0], &["unweighted", "--weight", "\"flow\""]);
}

#[test]
fn tables_give_the_right_columns_or_ask() {
    assert_eq!(outline(&case("biogrid_dash.txt").network), "9001~9002 9003~9004 9005~9006");
    assert_refused(case_bytes("routes.dat"), &["line 1", "--source 3 --target 5"]);
    let routes = case_with("routes.dat", |o| {
        o.source = Some("3".into());
        o.target = Some("5".into());
    });
    assert_eq!(size(&routes), [4, 4]);
    assert_refused(case_bytes("adjlist.txt"), &["--format adjlist"]);
    assert_eq!(size(&case_with("adjlist.txt", |o| o.format = Some(Format::AdjList))), [5, 4]);
    assert_eq!(outline(&case("infomap_optional_weight.txt").network), "1~2:1 2~3:1 3~1:1 3~4:0.5");
    assert_eq!(outline(&case("ucinet_comma.dl").network), "x~y y~z");
}

#[test]
fn packed_files_read_like_plain_ones() {
    for name in ["edges.xlsx", "edges.zip", "edges.csv.bz2", "edges.csv.xz", "edges.csv.zst"] {
        assert_eq!(size(&case(name)), [4, 3], "{name}");
        assert_eq!(network(case_bytes(name)), case("edges.csv.bz2").network, "{name}");
        let bytes = case_bytes(name);
        assert_refused(&bytes[..bytes.len() - 7], &["damaged"]);
    }
}
