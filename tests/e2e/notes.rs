//! Results say how far they can be trusted.

use netspine_tests::Sandbox;
use serde_json::{Value, json};

#[test]
fn a_librarys_warnings_reach_json_and_the_report_but_its_stray_output_does_not() {
    let sandbox = Sandbox::default();
    sandbox.compile("tests/fixtures/talking.c", "libtalks.so", &[]);
    let talks = "sample:karate --plugin-dir . -b talks";
    // The second cut takes its scores from the cache.
    let compared = sandbox.json(&format!("compare {talks} -b talks@edges=9 --repeats 3"));
    for column in [0, 1] {
        assert_eq!(
            compared["backbones"][column]["notes"],
            json!(["no convergence", "an unlucky seed"])
        );
    }
    for command in ["stats", "convexity", "communities"] {
        assert_eq!(sandbox.json(&format!("{command} {talks}"))["notes"], json!(["no convergence"]));
    }
    for command in ["stats", "compare", "experiment position"] {
        let said = sandbox.run(&format!("{command} {talks}")).stderr;
        assert_eq!(said.matches("no convergence").count(), 1, "{said}");
    }
    let experiment = sandbox.json(&format!("experiment position {talks}"));
    assert_eq!(experiment["notes"], json!(["talks: no convergence"]));
    sandbox.stdout(&format!("report {talks} -o page.html"));
    assert!(sandbox.read("page.html").contains("<li>talks: no convergence</li>"));
}

#[test]
fn a_built_in_warning_reaches_a_consensus_too() {
    let sandbox = Sandbox::default();
    sandbox.write("star.csv", "source,target,weight\nhub,a,1\nhub,b,2\nhub,c,3\n");
    let compared = sandbox.json("compare star.csv -b doubly-stochastic -b threshold --consensus 1");
    let note = |column: usize| compared["backbones"][column]["notes"][0].as_str().unwrap();
    assert!(note(0).starts_with("no convergence"));
    assert!(note(2).starts_with("doubly-stochastic: no convergence"));
}

#[test]
fn one_run_of_convexity_is_a_sample_without_an_error_unless_there_is_a_closed_form() {
    let sandbox = Sandbox::default();
    let stats = "stats sample:karate --metrics convexity --runs 1";
    assert!(sandbox.stdout(stats).contains('~'));
    assert_eq!(sandbox.json(stats)["std_errors"], json!({"convexity": null}));
    assert_eq!(sandbox.json("convexity sample:karate --runs 1")["std_error"], Value::Null);
    let expansion = sandbox.json("experiment expansion sample:karate --runs 1");
    assert_eq!(expansion["tables"]["expansion"][3]["size_low_99"], Value::Null);

    sandbox.write("ring-and-clique.txt", "a b\nb c\nc d\nd a\na e\ne f\nf a\n");
    assert!(!sandbox.stdout("stats ring-and-clique.txt --runs 1").contains('~'));
    assert_eq!(sandbox.json("convexity ring-and-clique.txt --runs 1")["std_error"], 0.0);
}

#[test]
fn list_gives_the_rule_of_a_default_cut_that_depends_on_the_network() {
    let sandbox = Sandbox::default();
    assert!(sandbox.stdout("list").contains("Default cut: above the median weight"));
    // Every other listed cut keeps what the default keeps.
    for plugin in sandbox.json("list").as_array().unwrap() {
        let name = plugin["name"].as_str().unwrap();
        if ["threshold", "doubly-stochastic", "l-spar", "local-degree", "mdl"].contains(&name) {
            assert_eq!(plugin["cut_depends_on_network"], true);
            continue;
        }
        let sample = if plugin["needs"][0] == "a projection" { "votes" } else { "les-miserables" };
        let cut = plugin["cut"].as_str().unwrap();
        let columns = sandbox
            .json(&format!("compare sample:{sample} --metrics edges -b {name} -b {name}@{cut}"));
        assert_eq!(columns["backbones"][0]["edges"], columns["backbones"][1]["edges"], "{name}");
    }
}

#[test]
fn rewiring_leaves_out_the_fractions_that_it_cannot_reach() {
    let sandbox = Sandbox::default();
    // No swap keeps a star's degrees, but its edges can be moved freely.
    sandbox.write("star.txt", (1..=100).map(|leaf| format!("0 {leaf}\n")).collect::<String>());
    let rewiring = sandbox.json("experiment rewiring star.txt --repeats 2");
    let rows = rewiring["tables"]["rewiring"].as_array().unwrap();
    assert_eq!(rows[0]["degree_preserving"], 1.0);
    assert!(rows[1..].iter().all(|row| row["degree_preserving"].is_null() && row["full"].is_f64()));
    assert_eq!(rewiring["notes"].as_array().unwrap().len(), 1);
    assert!(rewiring["notes"][0].as_str().unwrap().contains("of 0.01 on, in 2 of 2 repeats"));
    let robustness = sandbox.json("experiment robustness star.txt -b convex --repeats 1");
    assert!(robustness["tables"]["robustness"][1]["nvi"].is_null());
}

#[test]
fn extract_says_what_chance_chose() {
    let sandbox = Sandbox::default();
    sandbox.write("graded.csv", "source,target,weight\na,b,3\nb,c,2\nc,d,2\nd,a,2\na,c,1\n");
    sandbox.write("distinct.csv", "source,target,weight\na,b,3\nb,c,2\nc,a,1\n");
    let said = |words: &str| sandbox.run(&format!("extract {words}")).stderr;
    let kept = |seed: u64| {
        crate::rows(
            &sandbox.stdout(&format!("extract sample:karate -b spanning-tree --seed {seed}")),
        )
    };
    let (first, second) = (kept(1), kept(2));
    let changed = first.iter().filter(|edge| !second.contains(edge)).count();
    let told = said("sample:karate -b spanning-tree --seed 1");
    assert!(told.contains("so chance chose at least"), "{told}, though {changed} differ");
    assert!(changed > 0);
    assert!(!said("distinct.csv -b spanning-tree").contains("chance"));

    let among_three = "3 edges have the score at the cut, and chance chose 1";
    assert!(said("graded.csv -b threshold --edges 2").contains(among_three));
    assert!(!said("graded.csv -b threshold --edges 4").contains("chance"));
}

#[test]
fn extract_says_when_a_size_goes_beyond_the_methods_own_cut() {
    let sandbox = Sandbox::default();
    sandbox.write("even.csv", "source,target,weight\na,b,3\nb,c,2\nc,a,4\n");
    let said = |words: &str| sandbox.run(&format!("extract {words}")).stderr;
    assert!(said("even.csv -b disparity --edges 2").contains("none of these edges passes"));
    assert!(said("even.csv -b spanning-tree --edges 3").contains("keeps only 2 of these edges"));
    assert!(!said("even.csv -b spanning-tree --edges 1").contains("own cut"));
}

#[test]
fn repeated_rows_are_offered_as_weights() {
    let sandbox = Sandbox::default();
    sandbox.write("log.csv", "t,source,target\n20,a,b\n40,a,b\n60,b,c\n");
    let said = sandbox.run("extract log.csv -b disparity").stderr;
    assert!(said.contains("--merge sum counts the rows of each pair"), "{said}");
    assert!(!said.contains("warning"), "{said}");
}

#[test]
fn a_comparison_says_where_the_size_and_not_the_method_decided() {
    let sandbox = Sandbox::default();
    sandbox.write("graded.csv", "source,target,weight\na,b,3\nb,c,2\nc,d,2\nd,a,2\na,c,1\n");
    let summary = |backbone: &str| {
        let compared = sandbox.json(&format!("compare graded.csv -b {backbone}"));
        compared["backbones"][0]["summary"].as_str().unwrap().to_owned()
    };
    assert!(summary("spanning-tree@edges=4").contains("The method itself keeps only 3;"));
    assert!(
        summary("threshold@edges=3").ends_with("Chance chose 2 of its edges among equal scores.")
    );
    assert!(!summary("threshold@edges=4").contains("Chance"));
}

#[test]
fn long_gaps_in_a_series_and_trade_in_both_directions_are_warned_of() {
    let sandbox = Sandbox::default();
    let said = |words: &str| sandbox.run(&format!("convert {words}")).stderr;
    for (gaps, is_warned_of) in [(2, false), (3, true)] {
        let mut table = "day,a,b,c\n".to_owned();
        for day in 1..=20 {
            let late = if day <= gaps { "NA".to_owned() } else { (day * 5 % 7).to_string() };
            table += &format!("2020-01-{day:02},{},{},{late}\n", day * 7 % 11, day * 3 % 5);
        }
        sandbox.write("series.csv", table);
        let told = said("series.csv --link columns --similarity pearson --negative shift");
        assert_eq!(told.contains("warning: gaps in"), is_warned_of, "{told}");
    }
    sandbox.write("trade.csv", "exporter,importer,value\na,b,5\nb,a,7\nb,c,1\n");
    assert!(said("trade.csv").contains("warning: made one edge of the flows in both directions"));
    assert!(!said("trade.csv --directed").contains("warning"));
    let offered = &sandbox.json("inspect trade.csv")["readings"][0];
    assert!(offered["arguments"].to_string().contains("--directed"), "{offered}");
    assert_eq!(offered["edges"], 3);
}

#[test]
fn trade_that_few_countries_report_is_warned_of() {
    let sandbox = Sandbox::default();
    for (reporters, is_warned_of) in [(2, true), (15, false)] {
        let mut table = "reporter,partner,value\n".to_owned();
        for reporter in 0..reporters {
            table.extend((reporter + 1..20).map(|partner| format!("c{reporter},c{partner},5\n")));
        }
        let told = sandbox.write("trade.csv", table).run("convert trade.csv --directed").stderr;
        assert_eq!(told.contains("of the 20 nodes report"), is_warned_of, "{told}");
        let hint = sandbox.run("compare trade.csv --directed --metrics edges").stderr;
        assert_eq!(hint.contains("add --backbone disparity:ends=out"), is_warned_of, "{hint}");
    }
}

#[test]
fn the_warnings_on_reporters_are_about_the_rows_that_pass_the_filter() {
    let mut table = "reporter,partner,flow,value\n".to_owned();
    for (reporter, partner) in (0..20).flat_map(|one| (0..20).map(move |other| (one, other))) {
        table += &format!("c{reporter},c{partner},Import,5\n");
        table.extend((reporter < 2).then(|| format!("c{reporter},c{partner},Export,7\n")));
    }
    let sandbox = Sandbox::default();
    sandbox.write("trade.csv", table);
    let warnings = |flags: &str| {
        let told = sandbox.run(&format!("convert trade.csv --directed {flags}")).stderr;
        ["only 2 of the 20 nodes report", "from the buyer to the seller"]
            .map(|it| told.contains(it))
    };
    assert_eq!(warnings("--where flow=Export"), [true, false]);
    assert_eq!(warnings("--where flow=Import"), [false, true]);
    assert_eq!(warnings("--where flow=Import --source partner --target reporter"), [false, false]);
}

#[test]
fn a_keyword_is_one_with_and_without_its_hyphen() {
    let papers =
        "Authors,Title,Keywords\nA,One,Machine-learning; sand\nB,Two,Machine learning; tides\n";
    let command = "stats papers.csv --link keywords --merge-names";
    assert_eq!(Sandbox::default().write("papers.csv", papers).json(command)["nodes"], 3);
}

#[test]
fn chance_is_mentioned_where_equal_weights_decide_a_forest_or_a_planar_graph() {
    let sandbox = Sandbox::default();
    for is_tied in [true, false] {
        let mut table = "a z 1000\n".to_owned();
        for (row, (u, v)) in (0..12).flat_map(|v| (0..v).map(move |u| (u, v))).enumerate() {
            table += &format!("n{u} n{v} {}\n", if is_tied { 2 } else { 2 + row });
        }
        sandbox.write("clique.txt", table);
        for backbone in ["pmfg", "threshold --edges 12 --connected"] {
            let told = sandbox.run(&format!("extract clique.txt -b {backbone}")).stderr;
            assert_eq!(told.contains("chance chose at least"), is_tied, "{told}");
        }
    }
}

#[test]
fn inspect_counts_the_fields_of_a_ragged_export_in_their_own_columns() {
    let mut table = "Authors,Title,Year,Funding Text 1,Funding Text 2,Source,EID\n".to_owned();
    for paper in 0..20 {
        let funding = if paper < 8 { "We thank one fund,We thank another," } else { "" };
        table += &format!("\"Arn A., Bel B.\",Paper {paper},2020,{funding}Scopus,2-s2.0-{paper}\n");
    }
    let inspection = Sandbox::default().write("scopus.csv", table).json("inspect scopus.csv");
    let columns = inspection["columns"].as_array().unwrap();
    let missing: Vec<_> = columns.iter().map(|column| column["missing"].clone()).collect();
    assert_eq!(missing, [0, 0, 0, 12, 12, 0, 0]);
    assert!(columns.iter().all(|column| column["remark"] == ""), "{inspection}");
}
