//! Tables of cases by variables. `tests/peers/similarities.py` checks the values against pandas.

use crate::{options, outline, reading_with};
use netspine_formats::{
    ErrorKind, Link, Missing, Negative, ReadOptions, Reading, Similarity, Thesaurus, Transform,
    Value, read,
};

const SITES: &str = include_str!("../cases/sites-species.csv");

fn linking(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    options(|options| {
        options.link = Some(Link::Columns);
        change(options);
    })
}

fn correlating(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    linking(|options| {
        options.similarity = Some(Similarity::Pearson);
        options.negative = Some(Negative::Shift);
        change(options);
    })
}

fn ties(file: &str, options: &ReadOptions) -> String {
    outline(&reading_with(file, options).network)
}

#[track_caller]
fn assert_says(reading: &Reading, words: &str) {
    assert!(reading.notices.join("\n").contains(words), "no {words:?} in {:#?}", reading.notices);
}

#[track_caller]
fn refusal(file: &str, options: &ReadOptions) -> String {
    read(file.as_bytes(), "table.csv", options).unwrap_err().to_string()
}

#[test]
fn cooccurrences_follow_their_formulas() {
    // Of six sites, oak and ash are each in four, and together in three.
    let oak_and_ash = |similarity| {
        let network = reading_with(SITES, &linking(|o| o.similarity = Some(similarity))).network;
        assert_eq!((network.names.len(), network.edges.len(), network.edges[0]), (4, 5, [0, 1]));
        network.weights.unwrap()[0]
    };
    assert_eq!(oak_and_ash(Similarity::Count), 3.0);
    assert_eq!(oak_and_ash(Similarity::Jaccard), 3.0 / 5.0);
    assert_eq!(oak_and_ash(Similarity::Association), 6.0 * 3.0 / 16.0);
    assert!((oak_and_ash(Similarity::Cosine) - 15.0 / (31.0_f64 * 25.0).sqrt()).abs() < 1e-11);
}

#[test]
fn a_long_table_equals_its_wide_form() {
    let wide = "site,oak,\"ash; young\",elm\ns1,5,2,0\ns2,1,0,3\ns3,0,4,1\n";
    let long = "site,species,count\ns1,oak,4\ns1,ash; young,2\ns2,oak,1\ns2,elm,3\ns3,ash; young,4\ns3,elm,1\ns1,oak,1\n";
    for link in [Link::Columns, Link::Rows] {
        for similarity in [Similarity::Count, Similarity::Cosine, Similarity::Pearson] {
            let options = correlating(|o| (o.link, o.similarity) = (Some(link), Some(similarity)));
            assert_eq!(ties(long, &options), ties(wide, &options), "{link:?} {similarity:?}");
        }
    }
}

#[test]
fn a_shift_keeps_the_order_and_the_signs() {
    let file = "day,a,b,c\n1,1,2,3\n2,2,4,1\n3,3,6,3\n";
    let network = reading_with(file, &correlating(|_| {})).network;
    assert_eq!(outline(&network), "a~b:1 a~c:0.5 b~c:0.5");
    assert_eq!(network.edge_attribute("signed_weight").unwrap().number(1), Some(0.0));
    let opposed = "a,b,c\n1,3,1\n2,1,3\n3,2,2\n";
    assert!(refusal(opposed, &correlating(|o| o.negative = None)).contains("--negative shift"));

    let shifting = options(|o| o.negative = Some(Negative::Shift));
    assert_eq!(
        ties(",a,b,c\na,1,0,-0.5\nb,0,1,0.5\nc,-0.5,0.5,1\n", &shifting),
        "a~b:0.5 a~c:0.25 b~c:0.75"
    );
    assert_eq!(
        ties(",a,b,c\na,1,0,0\nb,0,1,0\nc,-0.5,0.5,1\n", &shifting),
        "b~a:0.5 c~a:0.25 c~b:0.75"
    );
    assert!(refusal("a b -3\n", &shifting).contains("is not a correlation"));
}

#[test]
fn labels_and_further_header_rows_are_no_variables() {
    let file = "date,A,T,C\nsector,bank,phone,bank\n2020-01-01,1,2,4\n2020-01-02,2,1,5\n2020-01-03,4,4,9\n";
    let network = reading_with(file, &correlating(|_| {})).network;
    assert_eq!(network.names, ["A", "T", "C"]);
    assert_eq!(network.node_attribute("sector").unwrap().get(1), Some(Value::Text("phone".into())));

    let download = "Price,Close,Close,Close\nTicker,A,T,C\nDate,,,\n2020-01-01,1,2,4\n2020-01-02,2,1,5\n2020-01-03,4,4,9\n";
    assert_eq!(ties(download, &correlating(|_| {})), outline(&network));
    let levels = "net,1,1,2\nside,left,right,left\n0,1,2,4\n1,2,1,5\n2,4,4,9\n";
    assert_eq!(
        reading_with(levels, &correlating(|_| {})).network.names,
        ["1 left", "1 right", "2 left"]
    );
    let from_r = "A T C\nx 1 2 4\ny 2 1 5\nz 4 4 9\n";
    assert_eq!(ties(from_r, &correlating(|_| {})), outline(&network));
    let european = "Tag;A;T;C\n1.1.2020;0,1;0,2;0,4\n2.1.2020;0,2;0,1;0,5\n13.1.2020;0,4;0,4;0,9\n";
    assert_eq!(ties(european, &correlating(|_| {})), outline(&network));
}

#[test]
fn ids_and_places_are_no_species_and_a_depth_gets_a_warning() {
    let row = |row: usize| {
        format!(
            "{},{}.5,{},{},{},{}\n",
            300 + 2 * row,
            70 + row % 3,
            200 + row % 7,
            row % 2,
            row % 3 / 2,
            row % 5 / 4
        )
    };
    let file =
        format!("Haul,Latitude,Depth,cod,ling,ray\n{}", (0..30).map(row).collect::<String>());
    let reading = reading_with(&file, &linking(|_| {}));
    assert_eq!(reading.network.names, ["Depth", "cod", "ling", "ray"]);
    assert_says(&reading, "--ignore Depth");
}

#[test]
fn constants_gaps_and_scarce_pairs_are_named() {
    let file = "day,a,b,flat,early,late\n1,1,2,7,1,\n2,2,1,7,3,\n3,3,5,7,2,\n4,4,3,7,,1\n5,5,6,7,,4\n6,6,4,7,,2\n";
    let reading = reading_with(file, &correlating(|_| {}));
    assert_eq!((reading.network.names.len(), reading.network.edges.len()), (4, 5));
    assert_says(&reading, "left out \"flat\", since it is constant");
    assert_says(&reading, "gaps in \"early\", \"late\"");
    assert_says(&reading, "fewer than 3 rows in common: \"early\" with \"late\"");
    assert!(
        refusal(file, &correlating(|o| o.missing = Some(Missing::Skip))).contains("--ignore early")
    );
    let complete =
        correlating(|o| (o.missing, o.ignore) = (Some(Missing::Skip), vec!["early".into()]));
    assert_says(&reading_with(file, &complete), "used the 3 of 6 rows without a gap");
}

#[test]
fn values_that_do_not_fit_are_refused_with_a_way_on() {
    let returns = correlating(|o| o.transform = Some(Transform::LogReturns));
    assert!(refusal("a,b\n1,2\n0,3\n2,2\n4,1\n", &returns).contains("--transform differences"));
    assert!(refusal("a,b\n1,-2\n0,3\n", &linking(|_| {})).contains("--similarity pearson"));
    for tiny in ["a\n", "a\n1\n", "a,b\n", "\t\"a,b\n"] {
        assert!(!refusal(tiny, &correlating(|_| {})).is_empty());
    }
    let typo = refusal("a,b,c\n1,2,3\n2,3,1\n3,<1,2\n", &correlating(|_| {}));
    assert!(typo.contains("line 4") && typo.contains("\"<1\" in the column \"b\""), "{typo}");
    assert!(
        refusal("a b\n", &options(|o| o.similarity = Some(Similarity::Cosine)))
            .contains("--link columns")
    );
}

#[test]
fn prices_that_drift_get_a_warning() {
    let row = |day: usize| {
        format!(
            "{},{},{}\n",
            100 + day + 2 * (day % 3),
            50 + 2 * day + day % 2,
            300 - day + day % 4
        )
    };
    let file = format!("a,b,c\n{}", (0..100).map(row).collect::<String>());
    assert_says(&reading_with(&file, &correlating(|_| {})), "--transform log-returns");
    let changes = reading_with(&file, &correlating(|o| o.transform = Some(Transform::Differences)));
    assert_eq!(changes.warnings, [""; 0]);
}

#[test]
fn a_thesaurus_adds_up_columns() {
    let thesaurus = Thesaurus::read(b"label\treplace by\nELM\tash\nyew\t\n", "trees.txt").unwrap();
    assert_eq!(ties(SITES, &linking(|o| o.thesaurus = Some(thesaurus.into()))), "oak~ash:4");
}

#[test]
fn too_many_pairs_are_refused_with_a_least_count_that_fits() {
    let names: Vec<String> = (0..40).map(|item| format!("s{item}")).collect();
    let row = |row: usize| {
        (0..40)
            .map(|item| if item <= row { 1 + (row * item) % 7 } else { 0 }.to_string())
            .collect::<Vec<_>>()
            .join(",")
    };
    let file = [names.join(",")].into_iter().chain((0..40).map(row)).collect::<Vec<_>>().join("\n");
    for similarity in [Similarity::Count, Similarity::Pearson] {
        let mut options =
            correlating(|o| (o.similarity, o.free_memory) = (Some(similarity), Some(20_000)));
        let error = read(file.as_bytes(), "table.csv", &options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooLarge);
        let [flag, count] = &error.diagnostic().remedies()[0].arguments()[..] else {
            panic!("{error}")
        };
        assert_eq!(flag, "--min-count");
        options.min_count = count.parse().ok();
        assert!((1..=100).contains(&reading_with(&file, &options).network.edges.len()));
    }
}

#[test]
fn some_of_the_cases_give_what_a_file_of_them_gives() {
    let keep = [true, true, false, true, false, true];
    let lines = SITES.lines().zip([true].iter().chain(&keep)).filter(|(_, keep)| **keep);
    let part: String = lines.map(|(line, _)| format!("{line}\n")).collect();
    for similarity in
        [Similarity::Association, Similarity::TfIdf, Similarity::Proximity, Similarity::Kendall]
    {
        let options = correlating(|o| (o.similarity, o.min_count) = (Some(similarity), Some(2)));
        let relinked = reading_with(SITES, &options).network.with_cases(&keep, &|| false).unwrap();
        let expected = reading_with(&part, &options).network;
        assert_eq!(relinked.network.with_nodes(&relinked.is_node), expected, "{similarity:?}");
    }
}
