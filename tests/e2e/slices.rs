//! How data are split into slices, and that each is what `--where` gives.

use netspine_tests::{Sandbox, shared};
use serde_json::{Value, json};
use std::collections::BTreeSet;

const RETURNS: &str =
    "--link columns --similarity pearson --transform log-returns --negative shift";

/// One field of every slice.
pub fn of_slices(track: &Value, field: &str) -> Value {
    track["slices"].as_array().unwrap().iter().map(|slice| slice[field].clone()).collect()
}

/// Numbers from 0 to just below `limit` that look random, and are the same in every run.
fn numbers(limit: u64) -> impl FnMut() -> u64 {
    let mut state = limit;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) % limit
    }
}

fn sandbox() -> Sandbox {
    let (mut person, mut amount) = (numbers(12), numbers(1000));
    let mut log = "source,target,weight,day,stamp,product\n".to_owned();
    let mut members = "person,club,year\n".to_owned();
    for row in 0..400 {
        let (day, month) = (1 + row % 28, 1 + row / 40);
        let (stamp, product) = (1_600_000_000 + 3000 * row, ["Rye", "rye ", "oats"][row % 3]);
        let [source, target, weight] = [person(), person(), 1 + amount()];
        log +=
            &format!("p{source},p{target},{weight},{day}/{month}/2020 9:30 PM,{stamp},{product}\n");
        members += &format!("p{},c{},{}\n", person(), amount() % 30, 2000 + row / 100);
    }
    let mut prices = "date,A,B,C,D,E\n".to_owned();
    for row in 0..300 {
        let values: Vec<String> = (0..5).map(|_| (500 + amount()).to_string()).collect();
        prices += &format!("2020-{:02}-{:02},{}\n", 1 + row / 25, 1 + row % 25, values.join(","));
    }
    let sandbox = Sandbox::default();
    sandbox.write("log.csv", log).write("members.csv", members).write("prices.csv", prices);
    sandbox
}

#[test]
fn every_slice_is_what_where_gives_whatever_the_reading() {
    let sandbox = sandbox();
    let prices = format!("prices.csv {RETURNS} -b spanning-tree");
    for (subject, split, count) in [
        ("log.csv -b disparity --edges 9", "product", 2),
        ("log.csv --directed -b disparity --edges 9", "day --periods quarters", 4),
        ("log.csv -b convex --where weight>900", "5 --window 400000 --step 300000", 4),
        ("log.csv -b salience", "stamp --window 1w", 2),
        ("members.csv --project --min-count 1 -b spanning-tree", "year", 4),
        (&prices, "date --window 4m --step 3m", 4),
        (&prices, "row --window 150 --step 100", 3),
        (&prices, "date --periods ..2020-03,2020-04-10..2020-09", 2),
        ("sample:literature -b convex --counting fractional", "year --window 7", 3),
        (
            "sample:literature --link keywords --similarity cosine -b tmfg",
            "year --periods 2010-2019",
            1,
        ),
    ] {
        let track = sandbox.json(&format!("track {subject} --by {split}"));
        let slices = track["slices"].as_array().unwrap();
        assert_eq!(slices.len(), count, "{split}");
        for slice in slices {
            let filters = slice["where"].as_array().unwrap().iter();
            let flags: String =
                filters.map(|it| format!(" --where {}", it.as_str().unwrap())).collect();
            let alone = sandbox.json(&format!("extract {subject}{flags} --annotate"));
            let [nodes, edges] = ["nodes", "edges"].map(|part| alone[part].as_array().unwrap());
            assert_eq!([&slice["nodes"], &slice["edges"]], [nodes.len(), edges.len()], "{flags}");

            let ends = |tie: &Value| {
                let mut ends = ["source", "target"].map(|end| tie[end].to_string());
                if track["directed"] == false {
                    ends.sort();
                }
                ends
            };
            let ties = track["ties"].as_array().unwrap();
            let listed = |field: &str| -> BTreeSet<_> {
                let lists = |tie: &&Value| tie[field].as_array().unwrap().contains(&slice["name"]);
                ties.iter().filter(lists).map(ends).collect()
            };
            let kept: BTreeSet<_> =
                edges.iter().filter(|it| it["kept"] == true).map(ends).collect();
            assert!(!kept.is_empty() && listed("kept_in") == kept, "{subject}{flags}");
            let all: BTreeSet<_> = edges.iter().map(ends).collect();
            assert_eq!(listed("present_in"), &all & &ties.iter().map(ends).collect());
            let communities = nodes.iter().map(|node| node["backbone_community"].as_u64()).max();
            assert_eq!(slice["communities"].as_u64(), communities.flatten());
        }
    }
}

/// The track of a file with one tie for each of some values of `when`.
fn timed(sandbox: &Sandbox, values: &[&str], flags: &str) -> String {
    let rows = values.iter().enumerate().map(|(at, when)| format!("a{at},b{at},1,{when}\n"));
    sandbox.write(
        "timed.csv",
        rows.fold("source,target,weight,when\n".to_owned(), |all, row| all + &row),
    );
    format!("track timed.csv -b network --by when {flags}")
}

#[test]
fn windows_start_at_the_least_value_and_exclude_their_end() {
    let sandbox = Sandbox::default();
    let check = |values: &[&str], flags: &str, names: &[&str], edges: &[usize]| {
        let track = sandbox.json(&timed(&sandbox, values, flags));
        assert_eq!(
            [of_slices(&track, "name"), of_slices(&track, "edges")],
            [json!(names), json!(edges)]
        );
    };
    check(&["3", "7", "8", "19"], "--window 5", &["3-7", "8-12", "13-17", "18-22"], &[2, 1, 0, 1]);
    check(
        &["0", "0.3"],
        "--window 0.2 --step 0.1",
        &["0 to <0.2", "0.1 to <0.3", "0.2 to <0.4"],
        &[1, 0, 1],
    );
    check(&["2001", "2002", "2003"], "--window 2y", &["2001-2002", "2003-2004"], &[2, 1]);
    let months = ["2021-01-31..2021-02-27", "2021-02-28..2021-03-30", "2021-03-31..2021-04-29"];
    check(&["31 Jan 2021", "30 Mar 2021", "31 Mar 2021"], "--window 1m", &months, &[1, 1, 1]);
    check(&["20201231", "20210101"], "--periods years", &["2020", "2021"], &[1, 1]);
    check(
        &["1609459199000", "1609459200000"],
        "--periods months",
        &["2020-12", "2021-01"],
        &[1, 1],
    );
    check(
        &["2021-01-03", "2021-01-04"],
        "--periods weeks",
        &["2020-12-28..2021-01-03", "2021-01-04..2021-01-10"],
        &[1, 1],
    );
    check(
        &["2009", "2010", "2020"],
        "--periods old=..2009,2010-2019",
        &["old", "2010-2019"],
        &[1, 1],
    );
    check(
        &["after", "Before", "during"],
        "--periods before,after,never",
        &["before", "after", "never"],
        &[1, 1, 0],
    );
    check(&["Mar", "Jan", "Feb"], "", &["Jan", "Feb", "Mar"], &[1, 1, 1]);
    check(&["Jan-17", "Dec-16", "Apr-17"], "", &["Dec-16", "Jan-17", "Apr-17"], &[1, 1, 1]);
    check(&["s10", "s9", "s9"], "", &["s9", "s10"], &[2, 1]);
}

#[test]
fn what_is_in_no_slice_is_counted_and_what_is_unclear_is_asked() {
    let sandbox = Sandbox::default();
    let told = sandbox.run(&timed(
        &sandbox,
        &["2020-01-05", "", "soon", "2020-03-01", "2021-01-01"],
        "--periods 2020",
    ));
    assert!(
        told.stderr.contains("left out 2 of 5 edges, which have no when (one has 'soon')"),
        "{told:?}"
    );
    assert!(told.stderr.contains("left out 1 of 5 edges, which are in no slice"), "{told:?}");

    let doubtful = timed(&sandbox, &["1/2/2020", "3/2/2020"], "--periods months");
    sandbox.refuses(&doubtful, 1, "say which with --dates day-first or --dates month-first");
    sandbox.refuses("stats timed.csv --where when>=2020-02", 1, "--dates day-first");
    let names =
        |order: &str| of_slices(&sandbox.json(&format!("{doubtful} --dates {order}")), "name");
    assert_eq!(names("day-first"), json!(["2020-02"]));
    assert_eq!(names("month-first"), json!(["2020-01", "2020-02", "2020-03"]));

    let seconds: Vec<String> = (0..10_001).map(|second| second.to_string()).collect();
    let seconds: Vec<&str> = seconds.iter().map(String::as_str).collect();
    sandbox.refuses(&timed(&sandbox, &seconds, ""), 2, "group them, as with --window 2000");
    sandbox.refuses(&timed(&sandbox, &["0", "1e15"], "--window 1"), 2, "more than 10000 slices");
    sandbox.refuses(&timed(&sandbox, &["2020-01-05"], "--window 30"), 2, "needs a unit");
    sandbox.refuses(&timed(&sandbox, &["2001", "2002"], "--window 3m"), 2, "cannot be cut into 3m");
    sandbox.refuses(&timed(&sandbox, &["rye"], "--window 3"), 2, "needs numbers or dates");
    sandbox.refuses(&timed(&sandbox, &["2015Q1"], "--periods years"), 2, "years needs dates");
    let old = sandbox.run(&timed(&sandbox, &["02/17/50", "02/17/09"], "--window 10y"));
    assert!(old.stderr.contains("were read as 1950 to 2009"), "{old:?}");
    sandbox.refuses(&timed(&sandbox, &["1", "2"], "--periods 5-3"), 2, "ends before it starts");
    sandbox.refuses("track sample:literature", 2, "try --by year");
}

#[test]
fn the_day_numbers_of_spreadsheets_are_dates() {
    let sandbox = Sandbox::default();
    sandbox.write("days.csv", "source,target,Date\na,b,42674\nb,c,42675\nc,d,42675.5\n");
    let track = sandbox.json("track days.csv --by Date --periods months -b network");
    assert_eq!(of_slices(&track, "name"), json!(["2016-10", "2016-11"]));
    assert_eq!(of_slices(&track, "edges"), json!([1, 2]));
}

#[test]
fn filters_compare_dates_as_dates() {
    let sandbox = Sandbox::default();
    timed(&sandbox, &["31/03/2020", "15/06/2020 14:00", "01/07/2020", "02/01/2021", "n/a"], "");
    for (filter, edges) in [
        ("when<=2020-06", 2),
        ("when>2020-06", 2),
        ("when=2020", 3),
        ("when=2020-06-15", 1),
        ("when=n/a", 1),
    ] {
        assert_eq!(
            sandbox.json(&format!("stats timed.csv --where {filter}"))["edges"],
            edges,
            "{filter}"
        );
    }
}

#[test]
fn records_in_json_have_their_ends_chosen_like_columns() {
    let sandbox = Sandbox::default();
    let flight = |from, to, day| json!({"origin": from, "destination": to, "date": day});
    let flights = json!([flight("A", "B", "2001/01/31"), flight("B", "C", "2001/02/01")]);
    sandbox.write("flights.json", flights.to_string());
    let track = "track flights.json --by date --periods months -b network";
    sandbox.refuses(track, 1, "name the two ends with --source and --target");
    let track = sandbox.json(&format!("{track} --source origin --target destination"));
    assert_eq!(of_slices(&track, "edges"), json!([1, 1]));
}

#[test]
fn papers_are_split_by_their_journal() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "scopus.csv",
        "Authors,Title,Source title\nArn A.; Bel B.,One,Oikos\nBel B.; Cor C.,Two,Ecology\n",
    );
    let entry = |key, journal| {
        format!("@article{{{key}, author={{Arn, A. and Bel, B.}}, journal={journal}}}\n")
    };
    sandbox.write(
        "refs.bib",
        entry("a", "{Oikos}") + &entry("b", "{Ecology}") + &entry("c", "undefined"),
    );
    for file in ["scopus.csv", "refs.bib"] {
        let names = of_slices(&sandbox.json(&format!("track {file} --by journal")), "name");
        assert_eq!(names.as_array().unwrap()[..2], ["Ecology", "Oikos"], "{file}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_reference_values_hold() {
    let sandbox = Sandbox::default();
    let flows =
        format!("{} --directed --by year -b disparity", shared("records/korea-migration.csv"));
    let track = sandbox.json(&format!("track {flows}"));
    assert_eq!(of_slices(&track, "kept"), json!([41, 41, 35, 34, 34, 33, 34, 34, 34]));
    for (least, arcs) in [(9, 33), (1, 42)] {
        let network = sandbox.json(&format!("extract {flows} --kept-in {least}"));
        assert_eq!(network["edges"].as_array().unwrap().len(), arcs);
    }
    for window in ["86400", "1d"] {
        let days = sandbox
            .json(&format!("track {} --by 1 --window {window}", shared("records/hospital.dat")));
        assert_eq!(of_slices(&days, "edges"), json!([432, 492, 451, 453, 54]));
        assert_eq!(of_slices(&days, "partial"), json!([false, false, false, false, true]));
    }
}
