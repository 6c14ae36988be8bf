//! Support, ranks and stability, on data for which they have a closed form.

use crate::{assert_near, number, rows};
use netspine_tests::{Sandbox, shared};
use serde_json::{Value, json};

const TREE: &str =
    "--link columns --similarity pearson --transform log-returns --negative shift -b spanning-tree";
const ALL_TIES: &str = "-b random --fraction 1";

/// Of 40 papers, Ash and Elm wrote one, Fir and Oak two, and Yew and Box all the others.
fn papers() -> Sandbox {
    let mut teams = vec!["Ash A.; Elm E.", "Fir F.; Oak O.", "Fir F.; Oak O."];
    teams.resize(40, "Yew Y.; Box B.");
    let lines = |teams: &[&str]| -> String {
        let lines = (0..)
            .zip(teams)
            .map(|(number, team): (u32, _)| format!("{team},Paper {number},2020\n"));
        std::iter::once("Authors,Title,Year\n".to_owned()).chain(lines).collect()
    };
    let sandbox = Sandbox::default();
    sandbox.write("papers.csv", lines(&teams));
    teams.reverse();
    sandbox.write("reversed.csv", lines(&teams));
    sandbox
}

fn tie<'a>(result: &'a Value, ends: [&str; 2]) -> &'a Value {
    let joins = |tie: &&Value| ends.iter().all(|&end| tie["source"] == end || tie["target"] == end);
    result["ties"].as_array().unwrap().iter().find(joins).unwrap()
}

/// The chance that 40 draws from 40 papers miss all of some.
fn chance_to_miss(papers: f64) -> f64 {
    (1.0 - papers / 40.0).powi(40)
}

/// Four standard errors of a share in 2,000 resamples.
const TOLERANCE: f64 = 0.045;

#[test]
fn a_tie_can_reach_only_what_its_papers_allow_and_the_reader_is_told() {
    let sandbox = papers();
    let result = sandbox.json(&format!("confidence papers.csv {ALL_TIES} --resamples 2000"));
    assert_eq!(
        [&result["vary"], &result["resamples"], &result["unit"]],
        [&json!("data"), &json!(2000), &json!("40 papers")]
    );
    let single = tie(&result, ["Ash A.", "Elm E."]);
    assert_near(&single["support"], 1.0 - chance_to_miss(1.0), TOLERANCE, "one paper");
    assert_near(
        &tie(&result, ["Fir F.", "Oak O."])["support"],
        1.0 - chance_to_miss(2.0),
        TOLERANCE,
        "two",
    );
    assert_eq!(single["present"], single["support"]);
    // A pair is found whole if its paper is drawn, and otherwise not at all.
    let pair =
        result["communities"].as_array().unwrap().iter().find(|it| it["name"] == "Ash A.; Elm E.");
    assert_eq!(pair.unwrap()["stability"], single["support"]);
    assert_eq!(
        result["nodes"][0],
        json!({"name": "Box B.", "rank": 1, "rank_low": 1, "rank_high": 1, "first": 1.0})
    );
    assert_eq!(
        [
            &result["nodes"][5]["rank"],
            &result["nodes"][5]["rank_low"],
            &result["nodes"][5]["rank_high"]
        ],
        [5, 3, 6]
    );

    let text = sandbox
        .stdout(&format!("confidence papers.csv {ALL_TIES} --resamples 2000"))
        .replace('\n', " ");
    for words in [
        "2 of the 3 edges are in at least 70%",
        "One of the 3 rests on one paper",
        "It is not a p-value",
        "Efron",
    ] {
        assert!(text.contains(words), "{words} is not in {text}");
    }
}

#[test]
fn a_paper_counts_as_often_as_it_is_drawn_and_a_filter_on_weights_is_applied_again() {
    let sandbox = papers();
    let at_least_twice = 1.0 - chance_to_miss(2.0) - 40.0 * 0.05 * 0.95_f64.powi(39);
    for flags in ["-b threshold --threshold 1.5", "--where weight>=2 -b random --fraction 1"] {
        let result = sandbox.json(&format!("confidence papers.csv {flags} --resamples 2000"));
        assert_near(
            &tie(&result, ["Fir F.", "Oak O."])["support"],
            at_least_twice,
            TOLERANCE,
            flags,
        );
    }
}

#[test]
fn a_seed_gives_one_result_whatever_the_threads_and_the_order_of_the_records() {
    let sandbox = papers();
    for flags in ["", "--similarity cosine", "--counting fractional"] {
        let table = |rest: &str| {
            sandbox.stdout(&format!("confidence {rest} {ALL_TIES} {flags} --to csv --no-cache"))
        };
        assert_eq!(table("papers.csv --threads 1"), table("reversed.csv --threads 5"));
        assert_ne!(table("papers.csv"), table("papers.csv --seed 2"));
    }
    let all = |threads: u32| {
        sandbox.json(&format!("confidence sample:les-miserables -b convex --resamples 30 --no-cache --threads {threads}"))
    };
    assert_eq!(all(1), all(4));
}

#[test]
fn without_observations_the_size_is_varied_and_no_noise_is_invented() {
    let sandbox = Sandbox::default();
    let chain: String =
        (0..8).map(|node| format!("{node},{},{}.5\n", node + 1, 9 - node)).collect();
    sandbox.write("chain.csv", format!("source,target,weight\n{chain}"));
    let command = "confidence chain.csv -b threshold --edges 4";
    assert!(
        sandbox
            .run(command)
            .stderr
            .contains("nothing can be drawn again, since the weights are not whole counts")
    );
    sandbox.refuses(&format!("{command} --vary data"), 1, "--vary size");

    // The sizes are 2 to 8, so the tie of rank r is in those from r on.
    let result = sandbox.json(command);
    assert_eq!([&result["vary"], &result["resamples"]], [&json!("size"), &json!(7)]);
    let supports: Vec<f64> =
        result["ties"].as_array().unwrap().iter().map(|it| number(&it["support"])).collect();
    assert_eq!(supports, [7, 7, 6, 5, 4, 3, 2, 1].map(|sizes| f64::from(sizes) / 7.0));
    let said = sandbox.stdout(command).replace('\n', " ");
    assert!(said.contains("4 of the 4 edges") && said.contains("ranking would give 4,"), "{said}");
    // Of the sizes 3 to 8, five of the six keep the four best.
    let said = sandbox.stdout("confidence chain.csv -b threshold --edges 6").replace('\n', " ");
    assert!(said.contains("4 of the 6 edges") && said.contains("ranking would give 4,"), "{said}");
}

#[test]
fn a_tie_that_wins_by_lot_is_not_firm_when_the_size_is_varied() {
    let sandbox = Sandbox::default();
    let pairs = (0..20).flat_map(|one| (0..one).map(move |other| format!("{one},{other}\n")));
    sandbox.write("complete.csv", format!("source,target\n{}", pairs.collect::<String>()));
    // All 190 ties are alike, so each is in about a tenth of the trees.
    let result = sandbox.json("confidence complete.csv -b spanning-tree");
    assert_eq!(result["vary"], "size");
    let ties = result["ties"].as_array().unwrap();
    assert!(ties.len() > 100 && ties.iter().all(|it| number(&it["support"]) < 0.5));
}

#[test]
fn communities_that_rest_on_single_papers_are_counted_apart() {
    let sandbox = Sandbox::default();
    sandbox.write("pairs.csv", "source,target,weight\na,b,1\nc,d,1\ne,f,30\n");
    let result = sandbox.json("confidence pairs.csv -b spanning-tree");
    let finding = result["findings"]["communities"].as_str().unwrap();
    assert!(finding.contains("In 2 of the 3, every edge rests on one counted event"), "{finding}");
}

#[test]
fn every_method_but_chance_is_cut_at_the_same_size() {
    let sandbox = Sandbox::default();
    let result = sandbox.json("confidence sample:karate -b salience --edges 30 --vary method");
    let variants: Vec<&str> =
        result["variants"].as_array().unwrap().iter().flat_map(Value::as_str).collect();
    assert!(variants.len() == 8 && !variants.iter().any(|name| name.starts_with("random")));
    let mut votes = std::collections::HashMap::new();
    for variant in &variants {
        let kept = rows(&sandbox.stdout(&format!("extract sample:karate -b {variant}")));
        for row in kept.iter().filter(|row| !row[1].is_empty()) {
            *votes.entry([row[0].clone(), row[1].clone()]).or_insert(0.0) += 1.0;
        }
    }
    assert_eq!(votes.len(), result["ties"].as_array().unwrap().len());
    for ([one, other], count) in votes {
        assert_eq!(tie(&result, [&one, &other])["support"], count / variants.len() as f64);
    }
}

#[test]
fn resamples_that_fail_are_counted_and_left_out() {
    let sandbox = Sandbox::default();
    // In a resample without the last row, no series varies.
    sandbox.write("flat.csv", format!("a,b,c\n{}2.5,3.5,4.5\n", "1.5,1.5,1.5\n".repeat(39)));
    let command = "confidence flat.csv --link columns --similarity pearson -b random --fraction 1 --resamples 2000";
    let result = sandbox.json(command);
    assert_near(
        &json!(number(&result["failed"]) / 2000.0),
        chance_to_miss(1.0),
        TOLERANCE,
        "the failed share",
    );
    assert_eq!(result["ties"][0]["support"], 1.0);
    let failed = format!("{} of the 2000 resamples failed and are left out", result["failed"]);
    assert!(sandbox.run(command).stderr.contains(&failed));
    assert!(result["method"].as_str().unwrap().contains("which were left out"));
}

#[test]
fn rows_that_depend_on_each_other_and_counts_in_the_millions_get_warnings() {
    let sandbox = papers();
    let wave = |row: u32, period: f64| (f64::from(row) / period).sin();
    let waves: String = (0..200)
        .map(|row| format!("{},{},{}\n", wave(row, 2.0), wave(row, 2.3), wave(row, 3.1)))
        .collect();
    sandbox.write("waves.csv", format!("a,b,c\n{waves}"));
    let command = "confidence waves.csv --link columns --similarity pearson --negative shift -b spanning-tree";
    assert!(sandbox.run(command).stderr.contains("overstates the support; --resample-block"));
    assert!(!sandbox.run(&format!("{command} --resample-block 20")).stderr.contains("overstates"));
    sandbox.refuses(&format!("{command} --resample-block 200"), 1, "--resample-block 50 or less");
    sandbox.refuses("confidence papers.csv -b convex --resample-block 2", 1, "rows of series");
    sandbox.refuses("confidence papers.csv -b convex --resamples 0", 2, "from 1 to");
    sandbox.refuses("confidence papers.csv -b convex --edges 0", 1, "keeps no edge");

    sandbox.write("dollars.csv", "source,target,weight\na,b,9000000\nb,c,7000000\na,c,2000000\n");
    let stderr = sandbox.run("confidence dollars.csv -b spanning-tree").stderr;
    assert!(stderr.contains("a support of 1 says nothing of other errors"), "{stderr}");
}

#[test]
fn extract_explain_and_the_report_carry_the_same_support() {
    let sandbox = Sandbox::default();
    let subject = "sample:les-miserables -b spanning-tree --resamples 40";
    let result = sandbox.json(&format!("confidence {subject}"));
    let ties = || result["ties"].as_array().unwrap().iter();
    let firm = rows(&sandbox.stdout(&format!("extract {subject} --support 0.5")));
    let firm: Vec<_> = firm.iter().filter(|row| !row[1].is_empty()).collect();
    assert_eq!(firm.len(), ties().filter(|tie| number(&tie["support"]) >= 0.5).count());
    for row in firm {
        assert_eq!(tie(&result, [&row[0], &row[1]])["support"], row[3].parse::<f64>().unwrap());
    }

    let header = |flags: &str| {
        sandbox.stdout(&format!("extract {flags} --annotate")).lines().next().unwrap().to_owned()
    };
    assert_eq!(header(subject), "source,target,weight,score,kept,support");
    assert_eq!(header("sample:les-miserables -b spanning-tree"), "source,target,weight,score,kept");
    let verdict = &sandbox.json(&format!("explain {subject} Valjean Marius"))[0];
    assert_eq!(verdict["support"], tie(&result, ["Valjean", "Marius"])["support"]);

    let legend = "kept in under 70% of 40 resamples";
    sandbox.stdout(&format!("extract {subject} -o tree.svg"));
    assert!(sandbox.read("tree.svg").contains(legend));
    sandbox.stdout(&format!("report {subject} --no-advice -o report.html"));
    let page = sandbox.read("report.html");
    assert!(page.contains(result["findings"]["edges"].as_str().unwrap()) && page.contains(legend));
    assert!(page.contains("40 bootstrap resamples of the 820 counted events"));
    assert!(
        sandbox.stdout(&format!("confidence {subject} --to latex")).contains("\\begin{tabular}")
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_reference_supports_hold() {
    let prices = shared("records/stock-prices.csv");
    let result = Sandbox::default().json(&format!("confidence {prices} {TREE} --resamples 600"));
    for (ends, reference) in [
        (["BAC", "JPM"], 1.0),
        (["GM", "JPM"], 1.0),
        (["MA", "PFE"], 0.86),
        (["BABA", "FB"], 0.54),
        (["GM", "XOM"], 0.52),
        (["GE", "SHLD"], 0.5),
    ] {
        // Each side has a standard error of up to 0.02, so this is three of their difference.
        assert_near(&tie(&result, ends)["support"], reference, 0.085, &ends.join("–"));
    }
}
