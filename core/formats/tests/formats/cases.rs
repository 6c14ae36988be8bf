//! The invented files in `tests/cases`, each of which shows a habit of real ones.

use crate::*;
use netspine_formats::{Link, Missing, Negative};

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
    let routes = case("routes.dat");
    assert_mentions(&routes.notices[1], &["took column 3 and column 5"]);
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

#[test]
fn each_person_is_one_node_under_their_own_name() {
    for (name, expected) in [
        ("merged-af-sparse.csv", "ARN A~BEL B ARN A~DOV D BEL B~COR C COR C~DOV D"),
        ("wos-email-in-name.txt", "Arn, Ada~Bel, Bo:2 Arn, Zed~Cor, Cy:1"),
        (
            "scholar-capitals.csv",
            "A Arn~B Bel:1 A Arn~C Cor:1 A Arn~D DOV:1 B Bel~C Cor:2 E EKK~F FAY:1",
        ),
        ("final-dot.csv", "Eck E~Fay F:2 Eck E~Gil G:1 Fay F~Gil G:1"),
        ("biblatex-names.bib", "van der Berg, Ada~Bel, Bo van der Berg, Ada~Cor, Cy"),
        ("openalex-web.csv", "Ada Arn~Bo Bel"),
        ("springer-glued.csv", "Ada Arn~Bo Bel Ada Arn~Cy Cor Bo Bel~Cy Cor Bo Bel~Di Dov"),
        ("ovid-after-er.ris", "Arn, Ada~Bel, Bo Bel, Bo~Cor, Cy"),
        ("endnote-tagged.enw", "Arn, Ada~Bel, Bo Bel, Bo~Cor, Cy"),
        ("eric.nbib", "Arn1, Ada~Bel1, Bo Arn2, Ada~Bel2, Bo Arn3, Ada~Bel3, Bo"),
        ("openalex-one-page.json", "Ada Arn~Bo Bel"),
    ] {
        assert_eq!(outline(&case(name).network), expected, "{name}");
        let with_crlf = String::from_utf8(case_bytes(name)).unwrap().replace('\n', "\r\n");
        assert_eq!(edges(with_crlf), expected, "{name} from Windows, without its name");
    }
    assert_eq!(size(&case("openalex-web.csv")), [5, 1]);
    assert_eq!(case("biblatex-names.bib").network.papers().unwrap().year(1), Some(2021));
    assert_mentions(&case("springer-glued.csv").warnings[0], &["glued"]);
    assert_mentions(&case("openalex-one-page.json").warnings[0], &["1 of the 5000"]);
}

#[test]
fn keywords_are_not_people() {
    let keywords = case_with("keywords-and.csv", |o| o.authors = vec!["Author Keywords".into()]);
    assert_eq!(keywords.network.names, ["tides", "Sand and gravel", "Research and development"]);
    assert_eq!(keywords.network.papers().unwrap().link(), Link::Keywords);
    assert_mentions(&keywords.notices[1], &["linked 3 keywords"]);
}

#[test]
fn a_comment_names_the_columns_and_a_third_of_numbers_still_weighs() {
    let ranks = case("header-comment.txt").network;
    assert_eq!(values(ranks.edge_attribute("rank"), 3), "Full|Assoc|Full");
    assert_eq!(ranks.name_of_column("column4"), Some("gender"));
    assert_eq!(edges("# u v trips\n1 2 5\n2 3 7\n"), "1~2:5 2~3:7");
    assert_eq!(edges("# u v year weight\n1 2 2020 5\n2 3 2021 7\n"), "1~2:5 2~3:7");
    assert_mentions(&notices("# Zachary karate club\n1 2 5\n2 3 7\n"), &["no header"]);
}

#[test]
fn a_header_is_told_by_what_all_the_names_below_it_have() {
    let rows: String = (0..24).map(|row| format!("Ash{},S{}\n", row % 4, row / 2)).collect();
    assert_mentions(&notices(format!("senator,bill\n{rows}")), &["from \"senator\" to \"bill\""]);
    assert_refused(format!("Elm7,T8\n{rows}"), &["--header"]);
}

#[test]
fn a_merged_cell_holds_for_all_its_rows() {
    assert_eq!(outline(&case("merged-cells.xlsx").network), "a~b:1 a~c:2 a~d:3 b~c:4 b~d:5 c~d:6");

    let mut workbook = rust_xlsxwriter::Workbook::new();
    let (sheet, plain) = (workbook.add_worksheet(), rust_xlsxwriter::Format::new());
    sheet.merge_range(0, 0, 0, 2, "Edges of the year", &plain).unwrap();
    sheet.write_row(1, 0, ["source", "target", "kind"]).unwrap();
    sheet.write_column(2, 0, ["a", "b", "c"]).unwrap();
    sheet.merge_range(2, 1, 3, 1, "hub", &plain).unwrap();
    sheet.merge_range(3, 2, 900_000, 2, "road", &plain).unwrap();
    sheet.write(4, 1, "d").unwrap();
    let read = network(workbook.save_to_buffer().unwrap());
    assert_eq!(outline(&read), "a~hub b~hub c~d");
    assert_eq!(values(read.edge_attribute("kind"), 3), "-|road|road");
}

#[test]
fn a_matrix_may_lack_data_or_be_small_and_bare() {
    let regions = case("matrix-nan-roi.tsv");
    assert_eq!((size(&regions), &*outline(&regions.network)), ([4, 3], "A~B:0.5 A~D:0.2 B~D:0.3"));
    assert_mentions(&regions.warnings[0], &["no data for \"C\""]);

    let crosstab = "author,1,2,3\n7,1,0,0\n8,1,1,0\n9,0,1,1\n10,0,0,1\n";
    assert_eq!(edges_with(crosstab, |o| o.project = true), "7~8 8~9 9~10");

    let decimals = "0.9 0.5 0 0\n0.25 0.8 0 0\n0 0 0.7 1.5\n0 0 0 0.6\n";
    assert_eq!(edges_with(decimals, |o| o.directed = true), "1~2:0.5 2~1:0.25 3~4:1.5");
    assert_eq!(
        edges("1.0 2.0 0.5\n2.0 3.0 1.5\n3.0 1.0 2.5\n"),
        "1.0~2.0:0.5 2.0~3.0:1.5 3.0~1.0:2.5"
    );
}

#[test]
fn a_missing_flow_is_refused_or_skipped() {
    assert_refused(case_bytes("pooled-years.csv"), &["line 5", "--missing skip"]);
    let flows = case_with("pooled-years.csv", |o| o.missing = Some(Missing::Skip));
    assert_eq!(outline(&flows.network), "Alby~Brin:40 Brin~Cole:5");
    assert_eq!(values(flows.network.edge_attribute("year"), 2), "-|2012");
    assert_mentions(&flows.notices[1], &["skipped 1 row without a weight"]);

    let skipping = options(|o| o.missing = Some(Missing::Skip));
    let table = "source,target,weight\na,b,2\nb,c,\nc,d,..\na,e,NaN\nb,e,3\n";
    assert_eq!(reading_with(table, &skipping).network.names, ["a", "b", "e"]);
    assert_refused_with("source,target,weight\na,b,heavy\n", &skipping, &["not a number"]);
}
