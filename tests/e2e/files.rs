//! What goes in and what comes out, through the whole program.

use crate::rows;
use netspine_tests::{Sandbox, shared};
use std::process::Stdio;

#[test]
fn awkward_networks_give_a_result_or_a_message_in_every_command() {
    let sandbox = Sandbox::default();
    let files = [
        ("empty.csv", ""),
        ("none.net", "*Vertices 0\n"),
        ("one.net", "*Vertices 1\n"),
        ("apart.net", "*Vertices 3\n"),
        ("pair.csv", "a,b\n"),
        ("pieces.net", "*Vertices 7\n*Edges\n1 2 2\n2 3 1\n1 3 5\n4 5 2\n"),
    ];
    let experiments = [
        "expansion",
        "rewiring",
        "removal",
        "stability",
        "position",
        "robustness",
        "distributions",
    ];
    let mut commands = [
        "stats {}",
        "compare {} --all --repeats 2 --consensus 2",
        "convexity {} --json",
        "convexity {}",
        "communities {}",
        "nodes {}",
        "scores {} -b betweenness",
        "extract {} -b convex --annotate",
        "extract {} -b salience --peak-convexity -o out.svg",
        "convert {} -o out.gexf",
        "report {} -o out.html",
        "generate core-periphery {}",
    ]
    .map(String::from)
    .to_vec();
    commands.extend(experiments.iter().flat_map(|kind| {
        ["", "-o out.svg"].map(|output| format!("experiment {kind} {{}} --repeats 2 {output}"))
    }));
    for (name, content) in files {
        sandbox.write(name, content);
        for command in &commands {
            let outcome = sandbox.run(&command.replace("{}", name));
            let is_clear = outcome.code == Some(0)
                || (outcome.stderr.contains("error: ")
                    && !matches!(name, "pieces.net" | "pair.csv"));
            let all = format!("{}{}", outcome.stdout, outcome.stderr);
            assert!(
                is_clear && !all.contains("panicked") && !all.contains("NaN"),
                "{command} on {name}: {outcome:#?}"
            );
        }
    }
}

#[test]
fn the_order_of_rows_changes_no_result() {
    let sandbox = Sandbox::default();
    // 1/3 + 1/6 ties with 1/2, though not in floating point.
    let mut lines = vec![
        "a,b,3", "b,c,6", "a,c,2", "c,d,3", "d,e,6", "c,e,2", "e,f,3", "f,a,3", "b,e,6", "f,g,2",
    ];
    let results = |lines: &[&str]| {
        sandbox.write("net.csv", format!("source,target,weight\n{}\n", lines.join("\n")));
        let mut scores = ["betweenness", "salience", "convex"]
            .map(|name| rows(&sandbox.stdout(&format!("scores net.csv -b {name}"))));
        for rows in scores.iter_mut() {
            rows.sort();
        }
        (scores, sandbox.stdout("compare net.csv --json"))
    };
    let original = results(&lines);
    for turn in 1..4 {
        lines.reverse();
        lines.rotate_left(turn);
        assert_eq!(results(&lines), original);
    }
}

#[test]
fn a_backbone_keeps_names_attributes_and_isolated_nodes() {
    let sandbox = Sandbox::default();
    sandbox.write(
        "ties.csv",
        "source,target,weight,year\n=1+1,007,2,1999\n7,007,1,2001\n7,=1+1,3,2005\n007,7,0.5,2001\n",
    );
    sandbox.write("people.csv", "id,town\n7,Bled\nalone,Piran\n");
    assert!(!sandbox.stdout("extract ties.csv -b threshold --edges 2").contains("\n="));
    sandbox.stdout("extract ties.csv --nodes people.csv -b threshold --edges 2 -o out.graphml");
    let back = sandbox.json("convert out.graphml").to_string();
    for kept in ["\"=1+1\"", "\"007\"", "\"alone\"", "Piran", "1999", "2005"] {
        assert!(back.contains(kept), "no {kept} in {back}");
    }
    let stats = sandbox.json("stats out.graphml");
    assert_eq!((stats["nodes"].as_u64(), stats["edges"].as_u64()), (Some(4), Some(2)));
}

#[test]
fn annotation_gives_every_edge_its_score_and_verdict() {
    let sandbox = Sandbox::default();
    sandbox.write("ties.csv", "source,target,weight\nz,y,2\na,z,1\ny,a,3\n");
    let annotated = sandbox.json("extract ties.csv -b threshold --edges 2 --annotate");
    let edges = annotated.get("links").unwrap_or(&annotated["edges"]).as_array().unwrap();
    let verdicts: Vec<_> =
        edges.iter().map(|edge| (edge["score"].as_f64().unwrap(), edge["kept"] == true)).collect();
    assert_eq!(verdicts, [(2.0, true), (1.0, false), (3.0, true)]);
    assert!(annotated["nodes"].as_array().unwrap().iter().all(|node| node["community"] == 1));
}

#[test]
fn a_directed_file_exports_as_many_edges_as_it_reports() {
    let sandbox = Sandbox::default();
    sandbox.write("arcs.net", "*Vertices 3\n*Arcs\n1 2\n2 1\n2 3\n3 3\n");
    assert_eq!(sandbox.json("stats arcs.net")["edges"], 2);
    assert_eq!(rows(&sandbox.stdout("convert arcs.net")).len(), 2);
}

#[test]
fn standard_input_and_projection_work_together() {
    let outcome = Sandbox::default()
        .pipe("convert - --project", b"author,paper\nAna,p1\nBo,p1\nAna,p2\nBo,p2\nCy,p2\n");
    assert_eq!(
        outcome.stdout, "source,target,weight\nAna,Bo,2\nAna,Cy,1\nBo,Cy,1\n",
        "{outcome:?}"
    );
}

#[test]
fn an_unprojected_sheet_of_authors_and_papers_gets_a_hint() {
    let hints = |header: &str, flags: &str| {
        let sheet = format!("{header}\nAna,p1,2020\nBo,p1,2020\n");
        Sandbox::default()
            .pipe(&format!("convert - {flags}"), sheet.as_bytes())
            .stderr
            .contains("--project links")
    };
    assert!(hints("Author,Paper,Year", ""));
    assert!(!hints("Author,Paper,Year", "--project") && !hints("Source,Target,Year", ""));
}

#[test]
fn no_input_is_ever_overwritten_under_any_name() {
    let sandbox = Sandbox::default();
    sandbox.write("net.csv", "a,b\n").write("nodes.csv", "id,x\na,1\n");
    std::os::unix::fs::symlink("net.csv", sandbox.path("link.csv")).unwrap();
    for command in [
        "convert net.csv -o ./net.csv",
        "scores net.csv -b salience -o link.csv",
        "report net.csv -o net.csv",
        "nodes net.csv --nodes nodes.csv -o nodes.csv",
    ] {
        sandbox.refuses(command, 1, "never overwritten");
    }
    assert_eq!(sandbox.read("net.csv"), "a,b\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let sandbox = Sandbox::default();
    for command in [
        "generate coauthorship --edges 50000",
        "nodes sample:coauthors",
        "list",
        "completions zsh",
        "compare sample:karate --json",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert!(
            sandbox
                .command(command)
                .stdout(writer)
                .stderr(Stdio::null())
                .status()
                .unwrap()
                .success(),
            "{command}"
        );
    }
}

#[test]
fn names_stay_text_in_the_report_and_in_messages() {
    let sandbox = Sandbox::default();
    sandbox.write("<b>.csv", "source,target\n<script>alert(1)</script>,b\nb,\x1b[2J\n");
    sandbox.stdout("report <b>.csv -o page.html");
    let page = sandbox.read("page.html");
    // One script is the map's data, and the other draws it.
    assert!(
        page.contains("&lt;script&gt;")
            && !page.contains("<script>alert")
            && page.matches("<script").count() == 2
            && !page.contains("<b>")
            && !page.contains('\x1b')
    );
    assert!(!sandbox.stdout("communities <b>.csv").contains('\x1b'));
}

#[test]
#[ignore = "needs ../shared"]
fn every_shared_network_has_its_listed_size() {
    let sandbox = Sandbox::default();
    for folder in ["networks", "formats"] {
        let sources = std::fs::read_to_string(shared(&format!("{folder}/SOURCES.tsv"))).unwrap();
        for row in sources
            .lines()
            .skip(1)
            .map(|line| line.split('\t').collect::<Vec<_>>())
            .filter(|row| !matches!(row[2], "" | "0"))
        {
            let stats = sandbox.json(&format!(
                "stats {} --unweighted --metrics nodes,edges",
                shared(&format!("{folder}/{}", row[0]))
            ));
            assert_eq!(
                [stats["nodes"].to_string(), stats["edges"].to_string()],
                row[1..3],
                "{}",
                row[0]
            );
        }
    }
}
