//! What users wrote and saved with an earlier release keeps working.

#[path = "../fixtures/v1/plugin.rs"]
mod frozen;

use backbone_api::{Graph, Run, abi};
use netspine_tests::{Sandbox, root};
use std::mem::offset_of;

#[test]
fn a_library_of_abi_version_1_still_works() {
    let sandbox = Sandbox::default();
    sandbox.compile("tests/fixtures/v1/plugin.c", "libfrozen.so", &[]);
    sandbox.write("net.csv", "source,target,weight\na,b,4\nb,c,2\na,c,8\n");
    let run = |command: &str| sandbox.run(&format!("{command} --plugin-dir ."));
    let scores = run("scores net.csv -b frozen:shift=-3,mood=c --seed 12");
    let numbers: Vec<Vec<f64>> = crate::rows(&scores.stdout)
        .iter()
        .map(|row| row[2..].iter().map(|cell| cell.parse().unwrap()).collect())
        .collect();
    assert_eq!(numbers, [[3.0, 0.25], [0.0, 0.25], [9.0, 0.25]]);
    assert!(
        scores.stderr.contains("frozen: state: 3 nodes, seed 12, budgets 0 and 1, values 1.5 -3 2"),
        "{scores:?}"
    );
    assert_eq!(run("extract net.csv -b frozen").stdout, "source,target,weight\na,b,4\nb,c,2\n");
    assert_eq!(crate::rows(&run("extract net.csv -b frozen --peak-convexity").stdout).len(), 3);
    assert!(run("extract net.csv -b frozen:fail=true").stderr.contains("asked to fail"));
    assert!(run("extract net.csv -b frozen --unweighted").stderr.contains("needs weights"));
    let listing = run("list --no-builtin").stdout;
    for text in [
        "A plugin of version 1",
        "match=convex",
        "shift=2: An integer (a whole number from -5 to 5)",
        "mood=b",
        "A citation",
    ] {
        assert!(listing.contains(text), "{listing}");
    }
}

#[test]
fn source_written_for_api_version_1_still_compiles_and_scores() {
    let backbone = frozen::backbones().remove(0);
    let graph = Graph::new(3, vec![[0, 1], [1, 2]], Some(vec![4.0, 2.0])).unwrap();
    let run = Run::of(&*backbone).with("shift", "-3").unwrap().with_seed(0);
    assert_eq!(backbone.score(&graph, &run).unwrap(), [3.0, 0.0]);
}

#[test]
fn a_workspace_of_version_1_opens_whole() {
    let sandbox = Sandbox::default();
    for file in ["workspace.netspine", "ties.csv", "people.csv"] {
        sandbox.write(
            &format!("moved/{file}"),
            std::fs::read(root().join("tests/fixtures/v1").join(file)).unwrap(),
        );
    }
    let mut session = sandbox.workbench("moved/workspace.netspine");
    session.resize(400, 40).expect("4 nodes, 4 edges, lcc, weighted, 3/3 seeds from 7").press("y");
    session.expect("The command for this view");
    let screen = session.expect("OSC 52").screen();
    let words: Vec<_> =
        screen.lines().filter_map(|line| line.split('│').nth(1)).map(str::trim).collect();
    let command = words.concat().replace(' ', "");
    for part in [
        "--lcc--weights-aredistance--labelsfield",
        "--formatcsv--sourcefrom--targetto--weightpapers--mergemax--headeryes--delimiter';'--decimalcomma--encodingutf-8",
        "-bconvex:strategy=paper@edges=3-bsalience--consensus2--repeats3--seed7--runs20--trials2--exact",
    ] {
        assert!(command.contains(part), "no {part} in {command}");
    }
    sandbox.refuses("moved/workspace.netspine --seed 3", 2, "has its own backbones, seed");
    sandbox.write("future.netspine", "{\"netspine_workspace\": 1000}");
    sandbox.refuses("future.netspine", 1, "upgrade netspine");
}

/// A sandbox with the data and workspaces of release 0.2.
fn second_release() -> Sandbox {
    let sandbox = Sandbox::default();
    for file in std::fs::read_dir(root().join("tests/fixtures/v2")).unwrap().flatten() {
        sandbox.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    sandbox
}

fn third_release() -> Sandbox {
    let sandbox = Sandbox::default();
    for file in std::fs::read_dir(root().join("tests/fixtures/v3")).unwrap().flatten() {
        sandbox.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    sandbox
}

#[test]
fn a_workspace_of_version_3_keeps_its_split_support_names_and_figure() {
    let sandbox = third_release();
    let typed = "papers.csv --link keywords -b spanning-tree --clusters leiden --resolution 1.2 \
                 --community-name oak=Broadleaves";
    let slices = sandbox.json(&format!("track {typed} --by year --window 2 --step 1"));
    assert_eq!(sandbox.json("track keywords.netspine"), slices);
    assert_eq!(sandbox.json("communities keywords.netspine")["resolution"], 1.2);
    assert!(sandbox.stdout("communities keywords.netspine").contains("Broadleaves"));

    let style = "--width 85mm --label-count 3 --show elm --no-shapes --no-caption \
                 --colour mean_year --layout network --basemap none";
    sandbox.stdout(&format!("extract {typed} --resamples 30 --support 0.6 {style} -o typed.svg"));
    sandbox.stdout("extract keywords.netspine -o saved.svg");
    assert_eq!(sandbox.read("saved.svg"), sandbox.read("typed.svg"));
    sandbox.workbench("keywords.netspine").expect("slice 2 of 3");
}

#[test]
fn a_bookmark_in_the_timeline_of_all_edges_is_resumed() {
    let sandbox = third_release();
    for file in ["keywords.netspine", "keywords.bookmark", "papers.csv"] {
        sandbox.write(&format!("home/state/netspine/resume/{file}"), sandbox.read(file));
    }
    sandbox.workbench("--resume").expect("network]").expect("2 of 8 edges with 'appears'");
}

#[test]
fn a_workspace_of_version_3_keeps_how_its_records_are_read() {
    let sandbox = third_release();
    let flags = "--link columns --similarity spearman --transform differences --negative shift \
                 --missing skip --ignore d --min-count 3 --thesaurus names.txt --largest 1";
    let saved = sandbox.run("extract levels.netspine");
    let typed = sandbox.run(&format!("extract levels.csv -b spanning-tree {flags}"));
    assert!(saved.stdout.contains("\na,bee,"), "{saved:?}");
    assert_eq!((saved.stdout, saved.stderr), (typed.stdout, typed.stderr));
}

#[test]
fn workspaces_of_version_2_open_whole() {
    let sandbox = second_release();
    let extracted = sandbox.run("extract papers.netspine -b disparity");
    let ties = "source,target,weight\nAsh,Elm,1\nAsh,Yew,0.5\nElm,Fir,1\nFir,Yew,0.5\n";
    assert_eq!(extracted.stdout, ties);
    for step in ["year>=2020: ", "2 hops around Ash: ", "within threshold@edges=6: ", "block 1: "] {
        assert!(extracted.stderr.contains(step), "{extracted:?}");
    }
    assert!(sandbox.stdout("compare papers.netspine").contains("convex+connected"));
    let advice: serde_json::Value =
        serde_json::from_str(&sandbox.stdout("advise papers.netspine --json")).unwrap();
    assert_eq!(advice["goals"], serde_json::json!(["connectivity"]));

    let arcs = sandbox.run("extract flows.netspine -b threshold --edges 2");
    assert_eq!(arcs.stdout, "source,target,weight,signed_weight\nc,a,4,-4.0\nc,d,5,5.0\n");
    for step in ["community 1: ", "module 1: 4 of 4 nodes and 5 of 5 arcs, with Cedar"] {
        assert!(arcs.stderr.contains(step), "{arcs:?}");
    }
}

#[test]
fn a_bookmark_of_version_1_is_resumed() {
    let sandbox = second_release();
    let folder = "home/state/netspine/resume";
    for file in ["flows.netspine", "flows.bookmark", "flows.csv", "places.csv"] {
        sandbox.write(&format!("{folder}/{file}"), sandbox.read(file));
    }
    sandbox.workbench("--resume").expect("salience]").expect("zoom 2.0");
}

#[test]
fn a_library_built_with_the_header_of_the_second_release_still_works() {
    let sandbox = second_release();
    let findings = sandbox
        .compile("tests/fixtures/v2/plugin.c", "libreads.so", &[])
        .stdout("scores papers.csv --authors authors --list-separator | -b reads --plugin-dir .");
    // The plugin counts the papers that two authors share.
    assert!(findings.contains("Ash,Elm,3.0\n"), "{findings}");
}

/// C assertions that a structure's size and field offsets are Rust's.
macro_rules! layout {
    ($rust:ty, $c:literal: $($field:ident)+) => {{
        let mut checks = format!("_Static_assert(sizeof({}) == {}, \"size\");\n", $c, size_of::<$rust>());
        $(checks += &format!("_Static_assert(offsetof({}, {}) == {}, \"offset\");\n", $c, stringify!($field), offset_of!($rust, $field));)+
        checks
    }};
}

macro_rules! constants {
    ($($name:ident)+) => {
        [$(format!("_Static_assert(NETSPINE_{} == {}, \"value\");\n", stringify!($name), abi::$name)),+].concat()
    };
}

#[test]
fn the_header_and_the_rust_tables_agree() {
    let checks = [
        format!(
            "#include <stddef.h>\n#include \"netspine.h\"\n_Static_assert(NETSPINE_ABI_VERSION == {}, \"version\");\n",
            abi::VERSION
        ),
        layout!(abi::Plugin, "netspine_plugin": abi_version size backbone_count backbones),
        layout!(abi::Backbone, "netspine_backbone": size flags name summary citation cut order parameter_count parameters state score
            score_arcs cut_rule reads needs score_meaning),
        layout!(abi::Attribute, "netspine_attribute": size name numbers texts),
        layout!(abi::Parameter, "netspine_parameter": size kind name help default_value minimum maximum choices),
        layout!(abi::Request, "netspine_request": size node_count edge_count edges weights offsets neighbours incident_edges
            values seed source_budget memory_budget host is_cancelled advance log fail set_order set_cut set_stops set_std_error
            in_offsets in_neighbours in_edges artifact_count artifact_offsets artifact_agents signed_weights names
            node_attribute_count node_attributes edge_attribute_count edge_attributes),
        constants!(STATUS_OK STATUS_FAILED STATUS_CANCELLED FLAG_NEEDS_WEIGHTS FLAG_IGNORES_SEED FLAGS_TO_UNDERSTAND ORDER_HIGH ORDER_LOW
            KIND_FLOAT KIND_INTEGER KIND_FLAG KIND_CHOICE FLAG_NEEDS_WHOLE_WEIGHTS FLAG_NEEDS_ARCS FLAG_NEEDS_DATA),
    ];
    let sandbox = Sandbox::default();
    // Compiling fails on the first assertion that does not hold.
    sandbox.write("layout.c", checks.concat()).compile(
        sandbox.path("layout.c"),
        "liblayout.so",
        &[],
    );
}

#[test]
fn a_column_called_t_and_a_node_called_null_are_read_as_in_the_second_release() {
    let sandbox = Sandbox::default();
    sandbox.write("list.txt", "# u v t\na b 5\nb c 7\nc a 9\n");
    assert_eq!(sandbox.stdout("convert list.txt"), "source,target,weight\na,b,5\nb,c,7\nc,a,9\n");
    sandbox.write("edges.csv", "source,target\na,\\N\n").write("nodes.csv", "id,x\na,1\n\\N,2\n");
    assert_eq!(sandbox.json("convert edges.csv --nodes nodes.csv")["nodes"][1]["x"], 2);
}
