//! Parts of a network, and the reasons for single ties.

use crate::rows;
use netspine_tests::Sandbox;

const PAPERS: &str = "Authors,Title,Year\n\
    Arn A.; Bel B.; Cor C.,Old trio,2015\n\
    Arn A.; Bel B.,New pair,2021\n\
    Bel B.; Dun D.; Eke E.,New trio,2020\n\
    Cor C.; Fay F.,Undated,\n\
    Gil G.,Alone,2022\n";

fn sorted_rows(text: &str) -> Vec<Vec<String>> {
    let mut rows = rows(text);
    rows.sort();
    rows
}

#[test]
fn filtering_papers_gives_what_a_file_of_only_those_gives() {
    let sandbox = Sandbox::default();
    let recent: Vec<&str> =
        PAPERS.lines().filter(|line| line.ends_with("Year") || line.contains(",202")).collect();
    sandbox.write("all.csv", PAPERS).write("recent.csv", recent.join("\n"));
    for counting in ["full", "fractional"] {
        let [narrowed, expected] = ["all.csv --where year>=2020", "recent.csv"]
            .map(|input| format!("{input} --counting {counting}"));
        assert_eq!(
            sorted_rows(&sandbox.stdout(&format!("convert {narrowed}"))),
            sorted_rows(&sandbox.stdout(&format!("convert {expected}")))
        );
        assert_eq!(
            sandbox.json(&format!("stats {narrowed}")),
            sandbox.json(&format!("stats {expected}"))
        );
    }
    let notices = sandbox.run("convert all.csv --where year>=2020").stderr;
    assert!(notices.contains("from 3 of 5 papers; left out 1 paper without a year"), "{notices}");
    // A paper's share is that of all its authors, also where some are filtered out first.
    let trio =
        sandbox.stdout("convert all.csv --counting fractional --where degree!=3 --where year=2015");
    assert_eq!(rows(&trio), [["Arn A.", "Bel B.", "0.5"]]);
}

#[test]
fn steps_apply_in_the_order_of_their_flags() {
    let sandbox = Sandbox::default();
    sandbox.write("path.csv", "source,target,weight\na,b,1\nb,c,5\nc,d,5\nd,e,5\n");
    let nodes = |flags: &str| sandbox.json(&format!("stats path.csv {flags}"))["nodes"].clone();
    assert_eq!(nodes("--around b --hops 2 --where weight>1"), 3);
    assert_eq!(nodes("--around c --hops 2 --around a"), 2);
    sandbox.refuses("stats path.csv --where weight>1 --around a", 2, "there is no node 'a'");
}

#[test]
fn a_backbone_within_another_is_that_of_the_others_file() {
    let sandbox = Sandbox::default();
    sandbox.stdout("extract sample:les-miserables -b disparity:alpha=0.3 -o outer.graphml");
    assert_eq!(
        sandbox.stdout("extract sample:les-miserables -b convex --within disparity:alpha=0.3"),
        sandbox.stdout("extract outer.graphml -b convex")
    );
}

#[test]
fn a_wrong_step_says_what_would_be_right() {
    let sandbox = Sandbox::default();
    sandbox
        .write("all.csv", PAPERS)
        .write("ties.csv", "source,target,year\na,b,2001\n")
        .write("nodes.csv", "id,year\na,1950\nb,1960\n");
    sandbox.refuses("stats all.csv --where yaer>2000", 2, "did you mean 'year'?");
    sandbox.refuses("stats all.csv --where year>2030", 1, "year runs from 2015 to 2022");
    sandbox.refuses("stats all.csv --where year>recent", 2, "holds numbers");
    sandbox.refuses("stats all.csv --where year", 2, "in quotes for a shell");
    sandbox.refuses("stats ties.csv --nodes nodes.csv --where year>0", 2, "node.year or edge.year");
    assert_eq!(sandbox.json("stats ties.csv --nodes nodes.csv --where node.year>1955")["nodes"], 1);
    sandbox.refuses("stats sample:karate --community 0", 2, "numbered from 1 to");
    sandbox.refuses("stats all.csv --around bel", 2, "did you mean 'Bel B.'?");
}

#[test]
fn a_workspace_keeps_its_steps_and_takes_more() {
    let sandbox = Sandbox::default();
    let steps = "--within convex@edges=200 --community 1";
    let mut session = sandbox.workbench(&format!("sample:les-miserables {steps}"));
    session
        .expect("Z goes back")
        .expect(" nodes, ")
        .press("Ssaved.netspine\r")
        .expect("saved saved.netspine");
    assert!(sandbox.read("saved.netspine").contains("\"netspine_workspace\": 2"));
    assert_eq!(
        sandbox.stdout("convert saved.netspine --where weight>2"),
        sandbox.stdout(&format!("convert sample:les-miserables {steps} --where weight>2"))
    );
}

#[test]
fn a_tie_is_explained_with_its_detour_and_its_papers() {
    let sandbox = Sandbox::default();
    sandbox.write("ties.csv", "source,target,weight\na,b,4\nb,c,4\na,c,1\nc,d,2\n");
    let verdicts = sandbox
        .json("explain ties.csv c a -b spanning-tree -b threshold@edges=4 -b threshold@edges=1");
    assert_eq!(verdicts[0]["detour"], serde_json::json!(["c", "b", "a"]));
    let reason = |position: usize| verdicts[position]["reason"].as_str().unwrap();
    assert!(reason(0).contains("c → b → a (2 steps, 0.500 times its length)"), "{}", reason(0));
    assert_eq!([&verdicts[1]["kept"], &verdicts[1]["rank"]], [&true.into(), &serde_json::json!(4)]);
    assert!(verdicts[2]["detour"].is_null() && reason(2).contains("Nothing replaces it"));
    assert!(sandbox.stdout("explain ties.csv a b -b threshold@edges=1").contains("seed"));
    sandbox.refuses("explain ties.csv a d", 1, "the shortest way is a → b → c → d");
    sandbox.refuses("explain ties.csv a", 2, "a file and two nodes");

    sandbox.write("all.csv", PAPERS.replace(" A.", "").replace(" B.", ""));
    let papers = &sandbox.json("explain all.csv Arn Bel")[0]["papers"];
    assert_eq!(*papers, serde_json::json!(["2021  New pair", "2015  Old trio"]));
}

#[test]
fn kept_and_removed_ties_are_compared_by_each_attribute() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "ties.csv",
        "source,target,weight,kind\na,b,4,work\nb,c,4,kin\na,c,1,work\nc,d,2,work\n",
    );
    sandbox.write("nodes.csv", "id,born,field\na,1950,x\nb,1960,x\nc,1980,y\nd,1980,y\n");
    let table = sandbox.json("contrast ties.csv --nodes nodes.csv -b spanning-tree");
    let row = |attribute: &str, statistic: &str| {
        let found = table
            .as_array()
            .unwrap()
            .iter()
            .find(|row| row["attribute"] == attribute && row["statistic"] == statistic);
        ["kept", "removed"].map(|side| (1000.0 * crate::number(&found.unwrap()[side])).round())
    };
    assert_eq!(row("born", "mean gap between ends"), [10_000.0, 30_000.0]);
    assert_eq!(row("field", "share same at both ends"), [667.0, 0.0]);
    assert_eq!(row("kind", "share: kin"), [333.0, 0.0]);
}

#[test]
fn filtering_repeated_rows_gives_what_a_file_of_only_those_gives() {
    const FLOWS: &str = "source,target,weight,year\n\
        a,b,1,2019\nb,a,2,2020\na,b,4,2021\nb,c,8,2019\nc,d,16,2021\nc,d,32,2019\nd,a,64,2020\n";
    let sandbox = Sandbox::default();
    let recent: Vec<&str> = FLOWS.lines().filter(|line| !line.ends_with("2019")).collect();
    sandbox.write("all.csv", FLOWS).write("recent.csv", recent.join("\n"));
    for flags in ["", "--directed", "--merge max", "--merge mean --around c --hops 9"] {
        let ties = |input: &str| {
            let mut rows = sorted_rows(&sandbox.stdout(&format!("convert {flags} {input}")));
            for row in rows.iter_mut().filter(|_| flags != "--directed") {
                row[..2].sort();
            }
            rows.sort();
            rows
        };
        assert_eq!(ties("all.csv --where year>=2020"), ties("recent.csv"), "{flags}");
    }
    let notices = sandbox.run("convert all.csv --where year>=2020").stderr;
    assert!(notices.contains("from 4 of 7 rows"), "{notices}");
}

#[test]
fn an_authors_papers_are_those_that_pass_the_filter() {
    let sandbox = Sandbox::default();
    let export =
        "Authors,Title,Year\nArn A.; Bel B.,One,2019\nArn A.; Bel B.,Two,2021\nArn A.,Three,2022\n";
    sandbox.write("scopus.csv", export);
    let papers = |flags: &str| {
        let network = sandbox.json(&format!("convert scopus.csv {flags}"));
        [0, 1].map(|node| network["nodes"][node]["papers"].as_u64())
    };
    assert_eq!(papers(""), [Some(3), Some(2)]);
    assert_eq!(papers("--where year>=2020"), [Some(2), Some(1)]);
    assert_eq!(papers("--where name~. --where year>=2020 --where year<2022"), [Some(1), Some(1)]);
}

#[test]
fn leaving_out_a_value_that_nothing_has_is_warned_of() {
    let sandbox = Sandbox::default();
    sandbox.write("flows.csv", "source,target,kind\na,b,rail\nb,c,road\n");
    let said = |filter: &str| sandbox.run(&format!("convert flows.csv --where {filter}")).stderr;
    assert!(said("kind!=rial").contains("warning: no edge has the kind 'rial'; kind has values"));
    assert!(said("kind!=rail&degree>1").contains("give each condition its own --where"));
    assert!(!said("kind!=rail").contains("warning"));
}

#[test]
fn rows_of_a_node_table_whose_id_is_null_are_passed_over() {
    let sandbox = Sandbox::default();
    sandbox.write("routes.csv", "source,target\nLJU,FRA\nFRA,JFK\n");
    let airports = "id,land\nLJU,eu\n\\N,eu\nFRA,eu\n\\N,us\nJFK,us\n";
    sandbox.write("airports.csv", airports);
    let edges = sandbox.stdout("convert routes.csv --nodes airports.csv --where land=eu");
    assert_eq!(sorted_rows(&edges), [["LJU", "FRA"]]);
}
