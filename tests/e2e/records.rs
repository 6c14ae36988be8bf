//! From raw records to a network, by command and in the workbench.

use crate::{assert_near, number, rows};
use netspine_tests::{Sandbox, root, shared};
use serde_json::Value;

const RETURNS: &str = "--link columns --transform log-returns --negative shift --similarity";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    let cases = "comtrade-world.csv contacts-time-first.dat corr-signed.csv keyword-synonyms.csv \
                 od-code-name.csv prices.csv sites-species.csv thesaurus.txt wos-addresses.txt";
    for name in cases.split_whitespace() {
        sandbox.write(
            name,
            std::fs::read(root().join("core/formats/tests/cases").join(name)).unwrap(),
        );
    }
    sandbox
}

fn size(sandbox: &Sandbox, arguments: &str) -> [usize; 2] {
    let network = sandbox.json(&format!("convert {arguments}"));
    ["nodes", "edges"].map(|part| network[part].as_array().unwrap().len())
}

fn sum(sandbox: &Sandbox, arguments: &str, field: &str) -> Value {
    let network = sandbox.json(arguments);
    network["edges"].as_array().unwrap().iter().map(|edge| number(&edge[field])).sum::<f64>().into()
}

fn arguments(reading: &Value) -> String {
    let words = reading["arguments"].as_array().unwrap().iter();
    words.map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_reading_that_inspect_lists_gives_the_network_that_it_promises() {
    let sandbox = sandbox();
    let likeliest = [
        (
            "comtrade-world.csv",
            "--source reporterISO --target partnerISO --weight primaryValue --directed --where flowDesc=Export --where name!=W00",
        ),
        ("contacts-time-first.dat", "--source 2 --target 3 --merge sum"),
        ("corr-signed.csv", "--format matrix --negative shift"),
        ("od-code-name.csv", "--source namei --target namej --weight fij"),
        (
            "prices.csv",
            "--link columns --similarity pearson --negative shift --transform log-returns",
        ),
        ("sites-species.csv", "--link columns"),
        ("wos-addresses.txt", "--link authors"),
        ("sample:literature", "--link authors"),
        ("sample:karate", ""),
    ];
    for (file, expected) in likeliest {
        let inspection = sandbox.json(&format!("inspect {file}"));
        assert_eq!(arguments(&inspection["readings"][0]), expected, "{file}");
        for reading in inspection["readings"].as_array().unwrap() {
            let promised = ["nodes", "edges"].map(|count| number(&reading[count]) as usize);
            assert_eq!(
                size(&sandbox, &format!("{file} {}", arguments(reading))),
                promised,
                "{reading}"
            );
        }
    }
    let column = &sandbox.json("inspect prices.csv")["columns"][0];
    assert_eq!(
        (&column["name"], &column["kind"], &column["distinct"]),
        (&"Date".into(), &"time".into(), &5.into())
    );
}

#[test]
fn a_refusal_lists_commands_that_work() {
    let sandbox = sandbox();
    let refused = sandbox.run("convert prices.csv");
    assert_eq!(refused.code, Some(1));
    let commands: Vec<_> =
        refused.stderr.lines().filter_map(|line| line.strip_prefix("  netspine ")).collect();
    assert_eq!(commands.len(), 2, "{}", refused.stderr);
    for command in commands {
        assert_eq!(rows(&sandbox.stdout(command)).len(), 3);
    }
}

#[test]
fn a_filter_takes_away_the_warning_that_it_mends() {
    let sandbox = sandbox();
    let warnings = |filters: &str| {
        sandbox
            .run(&format!("convert comtrade-world.csv --directed {filters}"))
            .stderr
            .matches("warning:")
            .count()
    };
    assert_eq!(warnings(""), 2);
    assert_eq!(warnings("--where flowDesc=Export"), 1);
    assert_eq!(warnings("--where name!=W00 --where flowDesc=Export"), 0);
}

#[test]
fn a_filter_on_records_and_one_on_nodes_give_the_same_in_either_order() {
    let sandbox = sandbox();
    let convert = |filters: &str| {
        sandbox.stdout(&format!("convert sample:literature --link keywords --similarity proximity --min-count 5 {filters}"))
    };
    let both = convert("--where year>=2015 --where name~e");
    assert_eq!(both, convert("--where name~e --where year>=2015"));
    assert_ne!(both, convert("--where name~e"));
}

#[test]
fn the_records_behind_a_tie_are_listed_and_go_to_the_null_models() {
    let sandbox = sandbox();
    let explained = sandbox.stdout("explain wos-addresses.txt Chile Kenya --link countries");
    assert!(explained.contains("They share 1 paper:") && explained.contains("Two"), "{explained}");
    let explained = sandbox.stdout("explain sites-species.csv oak ash --link columns");
    assert!(explained.contains("They share 3 rows:") && explained.contains("s4"), "{explained}");

    sandbox.write("long.csv", "species,site\noak,1\nash,1\noak,2\nelm,2\nash,3\nelm,3\noak,4\nash,4\nyew,4\nyew,5\noak,6\nash,6\n");
    for backbone in ["sdsm", "fdsm"] {
        let scores = |input: &str| {
            let mut scores: Vec<String> = sandbox
                .stdout(&format!("scores {input} -b {backbone}"))
                .lines()
                .map(str::to_owned)
                .collect();
            scores.sort();
            scores
        };
        assert_eq!(scores("sites-species.csv --link columns"), scores("long.csv --project"));
    }
}

#[test]
fn the_methods_say_how_the_network_was_built() {
    let sandbox = sandbox();
    let methods = |input: &str| {
        sandbox.stdout(&format!("report {input} -b spanning-tree -o report.html"));
        sandbox.read("report.html")
    };
    let prices = methods(&format!("prices.csv {RETURNS} spearman"));
    assert!(prices.contains("Over 5 rows, the edge between two columns was weighted by the Spearman correlation of their log returns."));
    assert!(prices.contains("shifted to (1 + r)/2"));
    let keywords =
        methods("keyword-synonyms.csv --link keywords --thesaurus thesaurus.txt --min-count 2");
    for words in [
        "keyword co-occurrence",
        "regardless of case",
        "thesaurus.txt replaced 1 name",
        "in at least 2 papers",
    ] {
        assert!(keywords.contains(words), "{words}");
    }
}

#[test]
fn the_workbench_previews_a_table_and_saves_the_reading() {
    let sandbox = sandbox();
    let mut session = sandbox.workbench("prices.csv");
    session.expect("Press 1 to correlate the returns of the columns of numbers.").press("1");
    session
        .expect("3 nodes, 3 edges")
        .expect("Heaviest: AAA")
        .expect("netspine prices.csv --link columns");
    session.press("\r").expect("Pearson correlation").press("Sstudy.netspine\r");
    session.until("the workspace", |_| sandbox.path("study.netspine").exists()).press("q").finish();
    assert_eq!(
        sandbox.stdout("convert study.netspine"),
        sandbox.stdout(&format!("convert prices.csv {RETURNS} pearson"))
    );

    let mut session = sandbox.workbench("comtrade-world.csv");
    session
        .expect("How comtrade-world.csv is read")
        .expect("4 nodes, 5 edges")
        .expect("Press 1 to keep the direction")
        .expect("Press 2 to keep only")
        .press("2");
    session.expect("Press 2 to leave out \"W00\".").press("2").expect("3 nodes, 3 edges");
    session.press("\r").expect_no("is read").expect("weights run from 5 to 27").press("q").finish();
}

#[test]
#[ignore = "needs ../shared"]
fn real_records_give_the_reference_values() {
    let sandbox = Sandbox::default();
    let file = |name: &str| shared(&format!("records/{name}"));
    let sums = [
        ("count", 766.0),
        ("jaccard", 63.63438),
        ("association", 358.93749),
        ("cosine", 92.87397),
        ("tf-idf", 85.25038),
        ("proximity", 65.59841),
    ];
    for (name, expected) in sums {
        let command = format!("convert {} --link columns --similarity {name}", file("dune.txt"));
        assert_near(&sum(&sandbox, &command, "weight"), expected, 1e-5, name);
    }
    for (name, expected) in [("pearson", 8.32668), ("spearman", 8.39660), ("kendall", 5.97865)] {
        let command =
            format!("extract {} -b spanning-tree {RETURNS} {name}", file("stock-prices.csv"));
        assert_near(&sum(&sandbox, &command, "signed_weight"), expected, 1e-5, name);
    }
    for (name, expected) in [("pearson", 0.83739), ("partial", 0.68117)] {
        let flags = "--link columns --negative shift --ignore WM --ignore Vent --ignore Brain --where name~PCC";
        let command = format!("convert {} {flags} --similarity {name}", file("roi-timeseries.csv"));
        assert_near(&sum(&sandbox, &command, "signed_weight"), expected, 1e-5, name);
    }
    assert_eq!(size(&sandbox, &file("hospital.dat")), [75, 1139]);
    let exports =
        format!("{} --directed --where flowDesc=Export --where name!=World", file("comtrade.csv"));
    assert_eq!(size(&sandbox, &exports), [239, 672]);
}

#[test]
fn a_download_with_titles_withheld_values_and_its_origins_second_gives_the_right_arcs() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "moves.csv",
        "Extracted from the office's own database;The office;;\nDate extracted: 2015-10-08;;;\n\
         Country of residence;Origin;Year;Value\nCanada;Egypt;1959;5\nCanada;Chile;1959;*\n\
         Chile;Egypt;1959;7\n",
    );
    sandbox.refuses("convert moves.csv --directed", 1, "--missing skip");
    let arcs = crate::rows(&sandbox.stdout("convert moves.csv --directed --missing skip"));
    let arcs: Vec<String> = arcs.iter().map(|row| row[..3].join(" ")).collect();
    assert_eq!(arcs, ["Egypt Canada 5", "Egypt Chile 7"]);
}

#[test]
fn a_reading_of_ends_with_gaps_skips_them() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "rides.csv",
        "fare,tip,pickup_zone,dropoff_zone\n7.5,1.5,Soho,Harlem\n8.5,0.5,Harlem,Tribeca\n\
         6.5,2.5,,Soho\n9.5,1.2,Tribeca,Soho\n",
    );
    let readings = &sandbox.json("inspect rides.csv")["readings"];
    assert_eq!([&readings[0]["nodes"], &readings[0]["edges"]], [3, 3], "{readings}");
}

#[test]
fn a_list_of_names_labels_the_nodes_of_a_bare_matrix() {
    let sandbox = Sandbox::default();
    sandbox.write("subject.txt", "0 5 1\n5 0 2\n1 2 0\n");
    sandbox.write("regions.txt", "left insula\nthalamus\nright insula\n");
    let network = sandbox.json("convert subject.txt --format matrix --nodes regions.txt");
    assert_eq!([&network["nodes"][1]["id"], &network["nodes"][1]["label"]], ["2", "thalamus"]);
    sandbox.write("regions.txt", "1 insula\n1 thalamus\n2 cuneus\n");
    sandbox.refuses("convert subject.txt --format matrix --nodes regions.txt", 1, "a second row");
    sandbox.write("regions.txt", "insula\nthalamus\n");
    sandbox.refuses(
        "convert subject.txt --format matrix --nodes regions.txt",
        1,
        "belong together",
    );
}
