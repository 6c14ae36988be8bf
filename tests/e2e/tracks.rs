//! What `track` says of ties, nodes and communities, on networks that were made to say it.

use crate::rows;
use crate::slices::of_slices;
use netspine_tests::Sandbox;
use serde_json::{Value, json};

/// The strongest three of four ties are kept each year. There are no records for 2003.
const FLOWS: &str = "source,target,weight,year
a,b,9,2001\nb,c,8,2001\nc,d,7,2001\nd,e,1,2001
a,b,9,2002\nb,c,2,2002\nd,e,8,2002\ne,f,7,2002
a,b,6,2004\nc,d,7,2004\nd,e,8,2004\nb,c,1,2004
";
const STRONGEST: &str = "flows.csv -b threshold --edges 3 --by year";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("flows.csv", FLOWS);
    sandbox
}

/// A table of cliques, each of which is a text of one-letter nodes, year by year.
fn cliques(years: &[&[&str]]) -> String {
    let mut table = "source,target,year\n".to_owned();
    for (year, cliques) in (2001..).zip(years) {
        for clique in *cliques {
            for one in clique.chars() {
                for other in clique.chars().filter(|&other| one < other) {
                    table += &format!("{one},{other},{year}\n");
                }
            }
        }
    }
    table
}

#[test]
fn a_dropped_tie_differs_from_one_that_is_not_in_the_data_and_an_empty_slice_is_passed_over() {
    let sandbox = sandbox();
    let ties =
        rows(&sandbox.stdout(&format!("track {STRONGEST} --window 1 --table ties --to csv")));
    let histories: Vec<String> =
        ties.iter().map(|row| [0, 1, 4, 8].map(|at| &*row[at]).join(" ")).collect();
    let expected = [
        "a b lasts ##?#",
        "d e appears o#?#",
        "c d comes and goes #.?#",
        "b c vanishes #o?o",
        "e f passes .#?.",
    ];
    assert_eq!(histories, expected);

    let track = sandbox.json(&format!("track {STRONGEST} --window 1 --metrics mean_weight"));
    assert_eq!(of_slices(&track, "kept"), json!([3, 3, 0, 3]));
    assert_eq!(of_slices(&track, "jaccard_previous"), json!([null, 0.2, null, 0.5]));
    assert_eq!(of_slices(&track, "previous"), json!([null, "2001", null, "2002"]));
    assert_eq!(of_slices(&track, "lost_but_present"), json!([null, 1, null, 0]));
    assert_eq!(of_slices(&track, "mean_weight"), json!([8.0, 8.0, null, 7.0]));
    assert!(track["findings"]["change"].as_str().unwrap().contains("most from 2001 to 2002"));

    let long = sandbox.stdout(&format!("track {STRONGEST} --table long --to csv"));
    let of_tie: Vec<_> = long.lines().filter(|line| line.contains(",b,c,")).collect();
    assert_eq!(of_tie, ["2001,b,c,true,8.0", "2002,b,c,false,", "2004,b,c,false,"]);
}

#[test]
fn extract_writes_the_ties_that_enough_slices_keep() {
    let sandbox = sandbox();
    let lasting =
        |least: &str| rows(&sandbox.stdout(&format!("extract {STRONGEST} --kept-in {least}")));
    assert_eq!(lasting("all"), [["a", "b", "8", "3", "3"]]);
    assert_eq!(lasting("2"), lasting("50%"));
    assert_eq!(lasting("2")[1..], [["c", "d", "7", "2", "2"], ["d", "e", "8", "2", "3"]]);
    sandbox.refuses(
        &format!("extract {STRONGEST} --kept-in 4"),
        2,
        "no edge can be kept in 4 of 3",
    );
    sandbox.refuses(&format!("extract {STRONGEST}"), 2, "--kept-in");
}

#[test]
fn communities_go_on_split_merge_begin_and_end() {
    let sandbox = Sandbox::default();
    let years: [&[&str]; 3] = [
        &["abcdefghi", "jklmn", "opqr", "stu"],
        &["abcde", "fghi", "jklmnopqr", "xyz"],
        // Of the last community, 3 in 10 members stay, which is just enough. Of the first, 1 in 7 do.
        &["aAB", "fghi", "jklmnopqr", "xyzCDEFGHI"],
    ];
    sandbox.write("groups.csv", cliques(&years));
    let track = sandbox.json("track groups.csv --by year -b network");
    let life = |community: &Value| -> Vec<String> {
        let letters = |names: &Value| {
            names.as_array().unwrap().iter().map(|it| it.as_str().unwrap().to_owned()).collect()
        };
        community["members"].as_object().unwrap().values().map(letters).collect()
    };
    let lives: Vec<String> =
        track["communities"].as_array().unwrap().iter().map(|it| life(it).join(" ")).collect();
    let expected = [
        "abcdefghi abcde",
        "jklmn jklmnopqr jklmnopqr",
        "opqr",
        "stu",
        "fghi fghi",
        "xyz CDEFGHIxyz",
        "ABa",
    ];
    assert_eq!(lives, expected);
    let events =
        rows(&sandbox.stdout("track groups.csv --by year -b network --table events --to csv"));
    let events: Vec<String> =
        events.iter().map(|row| row[..4].join(" ").trim_end().to_owned()).collect();
    let expected = [
        "2002 1 splits 5",
        "2002 3 merges 2",
        "2002 6 begins",
        "2002 4 ends",
        "2003 7 begins",
        "2003 1 ends",
    ];
    assert_eq!(events, expected);
}

#[test]
fn a_tiny_slice_counts_in_the_course_of_an_edge_only_if_it_keeps_that_edge() {
    let sandbox = Sandbox::default();
    sandbox.write("thin.csv", cliques(&[&["abcdefg", "uv"], &["abcdefg"], &["ab", "uv", "yz"]]));
    let track = sandbox.json("track thin.csv --by year -b network");
    let ties = track["ties"].as_array().unwrap();
    let with_course = |course: &str| ties.iter().filter(|tie| tie["course"] == course).count();
    let courses = ["lasts", "nearly lasts", "comes and goes", "appears"];
    assert_eq!((courses.map(with_course), ties.len()), ([1, 20, 1, 1], 23));
    assert!(
        track["findings"]["edges"].to_string().contains("1 appears and stays until 2002 or later")
    );
    assert!(track["findings"]["nodes"].as_str().unwrap().starts_with("From 2001 to 2002,"));
}

#[test]
fn a_node_rises_only_if_its_ties_and_its_share_do() {
    let sandbox = Sandbox::default();
    let years: [&[&str]; 2] = [
        &["ab", "ac", "ad", "ef"],
        &["ab", "ba", "bc", "bd", "be", "ef", "fg", "gh", "gi", "gj", "gk"],
    ];
    sandbox.write("stars.csv", cliques(&years));
    let track = sandbox.json("track stars.csv --by year -b network --merge first");
    let rise = |name: &str| {
        track["nodes"].as_array().unwrap().iter().find(|it| it["node"] == name).unwrap()["rise"]
            .clone()
    };
    // The ties of e double, but all ties more than double.
    assert_eq!(["b", "a", "e", "g"].map(rise), [3.0, -2.0, 0.0, 5.0]);
    let finding = track["findings"]["nodes"].as_str().unwrap();
    assert!(finding.contains("for g (0.0 to 5.0, new to the data), b (1.0 to 4.0)"), "{finding}");
}

#[test]
fn a_node_has_no_ties_in_the_slices_that_lack_it() {
    let sandbox = Sandbox::default();
    let years: [&[&str]; 4] = [&["ab", "bcd"], &["bcd"], &["awxyz"], &["bcd"]];
    sandbox.write("papers.csv", cliques(&years));
    let finding =
        sandbox.json("track papers.csv --by year -b network")["findings"]["nodes"].to_string();
    assert!(finding.contains("b (2.5 to 1.0, in the data of 2 slices and then 1)"), "{finding}");
}

#[test]
fn a_thin_last_year_is_partial_and_is_not_the_greatest_change() {
    let sandbox = Sandbox::default();
    sandbox.write("thin.csv", cliques(&[&["abcdefg"], &["abcdefg"], &["abcdefh"], &["abcd"]]));
    let track = sandbox.json("track thin.csv --by year -b network");
    assert_eq!(of_slices(&track, "partial"), json!([false, false, false, true]));
    let findings = track["findings"].to_string();
    for words in [
        "most from 2002 to 2003",
        "leaves out the slices",
        "6 last through all 4 slices, 9 miss only tiny",
    ] {
        assert!(findings.contains(words), "{findings}");
    }
    let lasting = sandbox.run("extract thin.csv --by year -b network --kept-in all");
    assert_eq!(rows(&lasting.stdout).len(), 6);
    assert!(lasting.stderr.contains("2004 is tiny and partial"), "{lasting:?}");
}

#[test]
fn a_partial_first_slice_makes_no_tie_appear_or_is_warned_of() {
    let sandbox = Sandbox::default();
    let ties = |first_day: usize| {
        let mut log = "source,target,date\n".to_owned();
        for (month, days) in [(3, first_day..=31), (4, 1..=30), (5, 1..=31)] {
            log.extend(days.map(|day| format!("a,b{},2020-{month:02}-{day:02}\n", day % 20)));
        }
        sandbox.write("log.csv", log);
        sandbox.json("track log.csv --by date --periods months -b network")["findings"]["edges"]
            .to_string()
    };
    assert!(ties(24).contains("8 last through all 3 slices and 12 miss only tiny"), "{}", ties(24));
    assert!(
        ties(14).contains("2 appear") && ties(14).contains("only seem to appear"),
        "{}",
        ties(14)
    );
}

#[test]
fn a_community_that_crumbles_ends_and_its_members_are_accounted_for() {
    let sandbox = Sandbox::default();
    sandbox.write("crumbs.csv", cliques(&[&["abcdefgh"], &["ab", "cd", "ef", "gh", "yz"]]));
    let events = sandbox.stdout("track crumbs.csv --by year -b network --table events --to csv");
    for words in [
        "ends: 8 of its 8 members went to 4 communities",
        "begins: 2 of its 2 members came from #1",
        "begins: none of its 2 members is in a community of 2001",
    ] {
        assert!(events.contains(words), "{events}");
    }
}

#[test]
fn a_least_count_within_slices_is_warned_of_and_makes_no_tie_new_to_the_data() {
    let sandbox = Sandbox::default();
    let track = "track sample:literature --link keywords --by year --window 4 -b network";
    let outcome = sandbox.run(&format!("{track} --min-count 20"));
    assert_eq!(outcome.code, Some(0), "{outcome:?}");
    assert!(outcome.stderr.contains("has no backbone, since no keyword occurs"), "{outcome:?}");
    assert!(outcome.stderr.contains("replace it with --where 'papers>=20'"), "{outcome:?}");
    assert!(!outcome.stdout.contains("data too"), "{outcome:?}");
    assert!(!sandbox.run(&format!("{track} --where papers>=20")).stderr.contains("within each"));
}

#[test]
fn numbered_files_follow_each_other_on_request() {
    let sandbox = Sandbox::default();
    for (wave, ties) in [(1, "a,b"), (10, "b,c"), (2, "a,b")] {
        sandbox.write(&format!("w{wave}.csv"), format!("source,target\n{ties}\n"));
    }
    let track = "track w1.csv w10.csv w2.csv --by file -b network";
    assert!(sandbox.run(track).stderr.contains("add --window 1"));
    let ordered = sandbox.json(&format!("{track} --window 1"));
    assert_eq!(of_slices(&ordered, "name"), json!(["w1.csv", "w2.csv", "w10.csv"]));
    assert_eq!(of_slices(&ordered, "jaccard_previous"), json!([null, 1.0, 0.0]));
    sandbox.refuses(&format!("{track} --window 2"), 2, "each file is a slice");
}

#[test]
fn a_file_that_fails_loses_no_other_and_subjects_have_no_order() {
    let sandbox = Sandbox::default();
    sandbox.write("s1.csv", "source,target,weight\na,b,oops\n");
    for (file, ties) in
        [("s2.csv", "a,b,1\nb,c,2"), ("s3.csv", "b,a,3\nc,d,2"), ("s4.csv", "a,b,5\nc,b,4")]
    {
        sandbox.write(file, format!("source,target,weight\n{ties}\n"));
    }
    let outcome =
        sandbox.run("track s1.csv s2.csv s3.csv absent.csv s4.csv --by file -b network --json");
    assert!(outcome.code == Some(1) && outcome.stderr.contains("oops"), "{outcome:?}");
    let track: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert!(!outcome.stderr.contains("s1.csv: s1.csv"), "{outcome:?}");
    assert_eq!(of_slices(&track, "kept"), json!([null, 2, 2, null, 2]));
    assert_eq!(track["ordered"], false);
    let courses: Vec<_> =
        track["ties"].as_array().unwrap().iter().map(|tie| &tie["course"]).collect();
    assert_eq!(courses, ["in all", "in most", "in one"]);
    let shared =
        sandbox.stdout("extract s2.csv s3.csv s4.csv --by file -b spanning-tree --kept-in 3");
    assert_eq!(rows(&shared), [["a", "b", "3", "3", "3"]]);
    sandbox.refuses("track s2.csv s2.csv --by file", 2, "given twice");
    sandbox.refuses("track s2.csv --by file", 2, "two or more files");
}

#[test]
fn slices_that_are_too_small_for_their_method_break_nothing() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "series.csv",
        "date,A,B,C\n2020-01-01,1,2,4\n2020-01-02,2,4,5\n2020-01-03,4,5,9\n2020-02-01,1,1,1\n",
    );
    let track = sandbox
        .json("track series.csv --link columns --similarity pearson --by date --periods months");
    assert_eq!(
        of_slices(&track, "note"),
        json!([null, "a correlation needs 3 rows, and there are only 1"])
    );
    sandbox.write("ones.csv", "source,target,weight,year\na,b,1,2001\na,b,5,2002\nb,c,2,2002\n");
    let track = sandbox.json("track ones.csv --by year -b disparity");
    assert_eq!(
        of_slices(&track, "note"),
        json!(["all its edges weigh 1, and disparity needs weights", null])
    );
}

/// The plugin crashes on more than five nodes, which only 2002 has.
#[test]
fn a_plugin_is_followed_and_fails_only_where_it_does() {
    let sandbox = sandbox();
    sandbox.compile("tests/fixtures/misbehaving.c", "libpicky.so", &["-DONLY=\"picky\""]);
    let outcome = sandbox.run("track flows.csv --by year -b picky --edges 3 --plugin-dir . --json");
    assert!(outcome.code == Some(1) && outcome.stderr.contains("2002: picky"), "{outcome:?}");
    assert_eq!(
        of_slices(&serde_json::from_str(&outcome.stdout).unwrap(), "kept"),
        json!([3, null, 3])
    );
}

#[test]
fn chance_is_told_of_and_the_threads_change_nothing() {
    let sandbox = Sandbox::default();
    let tracked = |flags: &str| {
        sandbox.json(&format!("track sample:literature --by year --window 4 {flags}"))
    };
    let track = tracked("-b spanning-tree --threads 1");
    assert_eq!(track, tracked("-b spanning-tree --threads 4"));
    assert!(track["notes"].to_string().contains("with another seed"));
    assert!(!tracked("-b network")["notes"].to_string().contains("with another seed"));
}

#[test]
fn names_stay_text_in_figures_the_report_and_dynamic_gexf() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "odd.csv",
        "source,target,weight,kind\n<b>&,x,2,<i>\n<b>&,y,3,<i>\n<b>&,x,2,\"a\"\"b\"\n",
    );
    for figure in ["backbones", "communities", "ties"] {
        sandbox.stdout(&format!("track odd.csv --by kind --figure {figure} -o figure.svg"));
        let svg = sandbox.read("figure.svg");
        assert!(
            svg.contains("&lt;b&gt;&amp;") && svg.contains("&lt;i&gt;") && !svg.contains("<b>"),
            "{figure}"
        );
        sandbox.stdout(&format!("track odd.csv --by kind --figure {figure} -o figure.png"));
    }
    sandbox.stdout("report odd.csv --by kind --no-advice -o page.html");
    let page = sandbox.read("page.html");
    assert!(
        page.contains("<div class=\"slider\">\n<figure data-name=\"&lt;i&gt;\">")
            && !page.contains("<i>")
    );
    sandbox.stdout("track odd.csv --by kind -o dynamic.gexf");
    assert_eq!(sandbox.json("stats dynamic.gexf")["edges"], 2);
}

#[test]
fn dynamic_gexf_has_a_spell_for_each_run_of_slices() {
    let sandbox = sandbox();
    sandbox.stdout(&format!("track {STRONGEST} --window 1 -o dynamic.gexf"));
    let gexf = sandbox.read("dynamic.gexf");
    let lasting = gexf.lines().find(|line| line.contains(r#"source="a" target="b""#)).unwrap();
    let spells = r#"<spell start="2001" end="2002.999"/><spell start="2004" end="2004.999"/>"#;
    assert!(lasting.contains(spells) && lasting.contains(r#"value="6" start="2004""#), "{lasting}");
}

#[test]
fn days_of_office_hours_are_partial_only_if_they_lack_more_than_the_night() {
    let partial = |first_hour: u32| {
        let mut log = "time,source,target\n".to_owned();
        for day in 4..8 {
            for hour in if day == 4 { first_hour } else { 8 }..18 {
                log += &format!("2024-03-0{day} {hour:02}:00,a,b{hour}\n");
            }
        }
        let sandbox = Sandbox::default();
        sandbox.write("log.csv", log);
        of_slices(&sandbox.json("track log.csv --by time --periods days -b network"), "partial")
    };
    assert_eq!(partial(8), json!([false, false, false, false]));
    assert_eq!(partial(13), json!([true, false, false, false]));
}

#[test]
fn windows_of_a_day_say_if_they_are_not_calendar_days() {
    let sandbox = Sandbox::default();
    let is_told = |first: &str, last: &str| {
        sandbox.write("log.csv", format!("time,source,target\n{first},a,b\n{last},b,c\n"));
        sandbox.run("track log.csv --by time --window 1d -b network").stderr.contains("calendar")
    };
    assert!(is_told("2024-03-04 13:00", "2024-03-06 09:00") && is_told("140", "200000"));
    assert!(!is_told("2024-03-04", "2024-03-06"));
    sandbox.refuses("track sample:literature --by when", 2, "try --by year");
}

#[test]
fn the_table_of_edges_says_that_a_minimum_count_can_make_them_appear() {
    let command =
        "track sample:literature --link keywords --by year --window 10 -b network --table edges";
    let sandbox = Sandbox::default();
    assert!(sandbox.stdout(&format!("{command} --min-count 9")).contains("only seem to appear"));
    assert!(!sandbox.stdout(command).contains("only seem to appear"));
}

/// A log without a header, of office hours on some days from 1 March 2021.
fn office_log(hours_by_day: &[u32]) -> String {
    let mut log = String::new();
    for (day, &hours) in (0..).zip(hours_by_day) {
        for minute in 0..60 * hours {
            let time = 1_614_556_800 + 86_400 * day + 9 * 3600 + 60 * minute;
            log += &format!("{time} {} {}\n", minute % 7, 7 + minute % 5);
        }
    }
    log
}

#[test]
fn two_whole_days_are_not_partial_and_a_short_one_is_left_out_by_its_name() {
    let sandbox = Sandbox::default();
    let command = "track log.txt --source 2 --target 3 --by 1 --periods days -b network";
    sandbox.write("log.txt", office_log(&[8, 8]));
    assert_eq!(of_slices(&sandbox.json(command), "partial"), json!([false, false]));
    sandbox.write("log.txt", office_log(&[8, 8, 2]));
    assert_eq!(of_slices(&sandbox.json(command), "partial"), json!([false, false, true]));
    let without = sandbox.json(&format!("{command} --where 1!=2021-03-03"));
    assert_eq!(of_slices(&without, "name"), json!(["2021-03-01", "2021-03-02"]));
}

#[test]
fn a_paper_that_makes_much_of_a_slice_is_warned_of() {
    let sandbox = Sandbox::default();
    let many = |count| (0..count).map(|at| format!("Name{at} A.")).collect::<Vec<_>>().join("; ");
    let papers = format!(
        "Authors,Title,Year\n{},One,2019\n{},Two,2020\n{},Three,2021\n",
        many(2),
        many(16),
        many(20)
    );
    let told =
        sandbox.write("papers.csv", papers).run("track papers.csv --by year -b network").stderr;
    let warning = "2021, and likewise 1 other slice: one paper with 20 authors accounts for 190 of";
    assert!(told.contains(warning), "{told}");
}
