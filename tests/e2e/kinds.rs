//! Directed, two-mode and signed networks, from the file to the answer.

use crate::{assert_near, number, rows};
use netspine_tests::{Sandbox, shared};
use std::collections::{BTreeMap, BTreeSet};

/// A cycle a → b → c → a, an arc back from b, and a tail c → d.
const ARCS: &str = "source,target,weight\na,b,4\nb,a,1\nb,c,2\nc,a,3\nc,d,5\n";

fn ties(sandbox: &Sandbox, arguments: &str) -> BTreeSet<[String; 2]> {
    let rows = rows(&sandbox.stdout(arguments));
    rows.into_iter().map(|row| [row[0].clone(), row[1].clone()]).collect()
}

fn pairs(ties: &BTreeSet<[String; 2]>) -> BTreeSet<[String; 2]> {
    ties.iter().map(|[u, v]| [u.min(v).clone(), u.max(v).clone()]).collect()
}

#[test]
fn measures_follow_the_arcs() {
    let sandbox = Sandbox::default();
    sandbox.write("arcs.csv", ARCS);
    let stats = sandbox.json("stats arcs.csv --directed");
    assert_eq!([&stats["edges"], &stats["reciprocity"]], [5.0, 0.4]);
    assert_eq!(stats["scc_fraction"], 0.75);
    // From a: 1, 2, 3. From b: 1, 1, 2. From c: 1, 2, 1. From d: none.
    assert_near(&stats["mean_distance"], 14.0 / 9.0, 1e-12, "the mean distance");

    let merged = sandbox.run("stats arcs.csv --json");
    assert!(merged.stderr.contains("--directed") && !merged.stdout.contains("reciprocity"));
    assert_eq!(sandbox.json("stats arcs.csv")["clustering"], stats["clustering"]);
    sandbox.refuses("stats arcs.csv --metrics reciprocity", 2, "needs --directed");
    assert!(sandbox.stdout("nodes arcs.csv --directed").contains("out_degree,in_degree"));
}

#[test]
fn a_detour_follows_the_arcs() {
    let sandbox = Sandbox::default();
    sandbox.write("arcs.csv", ARCS);
    let verdict = &sandbox.json("explain arcs.csv b a --directed -b metric")[0];
    assert_eq!(verdict["detour"], serde_json::json!(["b", "c", "a"]));
    assert_eq!(sandbox.json("explain arcs.csv a b --directed -b metric")[0]["kept"], true);
    sandbox.refuses("explain arcs.csv d c --directed", 1, "there is one the other way");
}

#[test]
fn an_undirected_method_keeps_both_arcs_of_the_pairs_that_it_keeps_without_direction() {
    let sandbox = Sandbox::default();
    let all = ties(&sandbox, "convert sample:trade --directed");
    for spec in ["spanning-tree", "convex", "tmfg", "l-spar", "simmelian --connected"] {
        let command = format!("extract sample:trade -b {spec}");
        let arcs = ties(&sandbox, &format!("{command} --directed"));
        let kept = pairs(&arcs);
        let has_pair =
            |arc: &&[String; 2]| pairs(&BTreeSet::from([(*arc).clone()])).is_subset(&kept);
        assert!(all.iter().filter(has_pair).eq(&arcs), "{spec} parts opposite arcs");
        if !spec.contains("--connected") {
            assert_eq!(kept, pairs(&ties(&sandbox, &command)), "{spec}");
        }
        let notices = sandbox.run(&format!("{command} --directed")).stderr;
        assert!(notices.contains("scored the merged network"), "{notices}");
    }
    // The heaviest pairs have both arcs, so an odd size cannot be met.
    let odd = sandbox.run("extract sample:trade --directed -b spanning-tree --edges 5");
    assert!(rows(&odd.stdout).len() == 4 && odd.stderr.contains("keeps 4 arcs"), "{odd:?}");
}

#[test]
fn a_plugin_of_the_first_release_scores_the_merged_network() {
    let sandbox = Sandbox::default();
    sandbox.compile("tests/fixtures/talking.c", "mine/libtalks.so", &[]).write("arcs.csv", ARCS);
    let scores = sandbox.run("scores arcs.csv --directed -b talks --plugin-dir mine");
    assert!(scores.stderr.contains("merged network"), "{scores:?}");
    let rows = rows(&scores.stdout);
    assert!(rows.len() == 5 && rows[0][2] == rows[1][2], "{rows:?}");
}

#[test]
fn a_method_that_does_not_apply_says_what_would_make_it() {
    let sandbox = Sandbox::default();
    sandbox.refuses("extract sample:les-miserables -b sdsm", 1, "two-mode file with --project");
    sandbox.refuses("extract sample:stocks -b mdl", 1, "whole numbers");
    sandbox.refuses("stats sample:karate --directed", 2, "has no direction");
    let all = sandbox.run("compare sample:stocks --all --metrics edges");
    assert!(all.stderr.contains("since they need a projection: fdsm, fixed-row, sdsm"), "{all:?}");
    assert_eq!(all.code, Some(0));
}

#[test]
fn null_models_find_the_parties_in_a_complete_projection() {
    let sandbox = Sandbox::default();
    let party = |name: &str| name.split('-').next().unwrap().to_owned();
    for (spec, is_within) in
        [("sdsm", true), ("fdsm:trials=2000", true), ("sdsm:tail=lower", false)]
    {
        let kept = ties(&sandbox, &format!("extract sample:votes -b {spec}"));
        let fitting = kept.iter().filter(|[u, v]| (party(u) == party(v)) == is_within).count();
        assert!(
            kept.len() > 100 && fitting * 20 > kept.len() * 19,
            "{spec}: {fitting} of {}",
            kept.len()
        );
    }
}

#[test]
fn memberships_follow_a_narrowing() {
    let sandbox = Sandbox::default();
    let table = "Authors,Title,Year\nAl A.; Bo B.,p,2020\nAl A.; Bo B.; Cy C.,q,2021\n\
        Cy C.; Di D.,r,2022\nDi D.,s,2023\n";
    sandbox
        .write("recent.csv", table)
        .write("all.csv", format!("{table}Al A.; Di D.; Ed E.,old,1999\n"));
    assert_eq!(
        sandbox.stdout("scores all.csv --where year>=2020 -b fixed-row"),
        sandbox.stdout("scores recent.csv -b fixed-row")
    );
    // Two authors with two of four papers each share both with a chance of 1 in C(4, 2).
    let first = &rows(&sandbox.stdout("scores recent.csv -b fixed-row"))[0];
    assert!((first[2].parse::<f64>().unwrap() - 1.0 / 6.0).abs() < 1e-9, "{first:?}");
}

#[test]
fn signs_reach_the_tables_the_files_and_the_drawing() {
    let sandbox = Sandbox::default();
    sandbox.write("signed.csv", "source,target,weight\na,b,0.5\nb,c,-0.75\nc,a,0.25\n");
    let flags = "signed.csv --negative square -b threshold";
    let strongest = rows(&sandbox.stdout(&format!("extract {flags} --edges 1")));
    assert_eq!(strongest, [["b", "c", "0.5625", "-0.75"]]);
    assert!(sandbox.stdout(&format!("scores {flags}")).contains("b,c,0.5625,-0.75"));
    assert!(sandbox.stdout(&format!("explain {flags} b c")).contains("It is negative"));
    sandbox.stdout(&format!("extract {flags} --edges 2 -o drawing.svg"));
    // One line, and its sample in the legend.
    assert_eq!(sandbox.read("drawing.svg").matches("stroke-dasharray").count(), 2);
}

#[test]
fn each_module_opens_with_the_nodes_that_have_its_path() {
    let sandbox = Sandbox::default();
    let found = sandbox.json("communities sample:coauthors --multilevel");
    let flat = sandbox.json("communities sample:coauthors");
    assert!(
        number(&found["levels"]) > 2.0
            && number(&found["codelength"]) < number(&flat["codelength"])
    );
    let mut sizes = BTreeMap::<String, u64>::new();
    for (node, path) in found["paths"].as_object().unwrap() {
        assert_eq!(path[0], found["membership"][node]);
        *sizes.entry(format!("{}.{}", path[0], path[1])).or_default() += 1;
    }
    for module in ["1.1", "2.3"] {
        let stats =
            sandbox.json(&format!("stats sample:coauthors --module {module} --metrics nodes"));
        assert_eq!(stats["nodes"], sizes[module]);
    }
    sandbox.refuses("stats sample:coauthors --module 1.999", 2, "there is no module 1.999");
}

#[test]
fn advice_and_the_report_cover_each_kind() {
    let sandbox = Sandbox::default();
    for (input, method, words) in [
        ("sample:trade --directed", "disparity", "simple directed graph"),
        ("sample:votes", "sdsm", "projection of a two-mode network"),
        ("sample:stocks", "tmfg", "without their signs"),
    ] {
        let advice = sandbox.json(&format!("advise {input} --edges 121 -b {method} -b l-spar"));
        let names: Vec<_> =
            advice["backbones"].as_array().unwrap().iter().map(|one| &one["name"]).collect();
        assert!(names.iter().any(|&name| name == method), "{names:?}");
        sandbox.stdout(&format!("report {input} -b {method} --no-advice -o page.html"));
        assert!(sandbox.read("page.html").contains(words), "{input}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_method_keeps_its_reference_number_of_ties() {
    let sandbox = Sandbox::default();
    let airports = format!("{} --directed", shared("kinds/usairports-2010-12.csv"));
    let senate = format!("{} --project", shared("kinds/senate108.csv"));
    let items = format!("{} --negative square", shared("kinds/neo-openness-correlation.csv"));
    for (input, spec, expected) in [
        (&airports, "disparity", 1133),
        (&airports, "marginal-likelihood", 6343),
        (&airports, "noise-corrected", 6357),
        (&airports, "lans", 1769),
        (&airports, "lans:ends=out", 973),
        (&airports, "metric", 2197),
        (&airports, "salience", 701),
        (&airports, "mdl", 5358),
        (&airports, "mdl:scope=local", 3256),
        (&senate, "sdsm", 850),
        (&senate, "sdsm:approximation=refined-normal", 845),
        (&senate, "fixed-row", 4769),
        (&items, "tmfg", 138),
    ] {
        let kept = rows(&sandbox.stdout(&format!("extract {input} -b {spec}")));
        assert_eq!(kept.len(), expected, "{spec}");
    }
    let codelength = &sandbox.json(&format!("communities {airports}"))["codelength"];
    assert_near(codelength, 6.2988, 0.003 * 6.2988, "the airports' codelength");
}
