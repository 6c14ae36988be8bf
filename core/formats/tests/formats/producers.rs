//! Files in the shapes that particular programs and collections give them.

use crate::*;

#[track_caller]
fn assert_all_read_as(expected: &str, files: &[&str]) {
    for file in files {
        assert_eq!(edges(file), expected, "{file}");
    }
}

#[test]
fn r_row_names_are_no_nodes() {
    assert_all_read_as(
        "a~b:2 b~c:3",
        &[
            "\"from\" \"to\" \"weight\"\n\"2\" \"a\" \"b\" 2\n\"9\" \"b\" \"c\" 3\n",
            "from\tto\tweight\n2\ta\tb\t2\n9\tb\tc\t3\n",
            "\"from\" \"to\" \"weight\" \"note\"\n\"1\" \"a\" \"b\" 2 \"\"\n\"2\" \"b\" \"c\" 3 \"x\"\n",
            "\"1\" \"a\" \"b\" 2\n\"2\" \"b\" \"c\" 3\n",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",2\n\"2\",\"b\",\"c\",3\n",
            "\"\",\"X\",\"u\",\"v\",\"weight\"\n\"1\",1,\"a\",\"b\",2\n\"2\",2,\"b\",\"c\",3\n",
        ],
    );
    assert_all_read_as(
        "1~2 2~3",
        &[
            "\"from\" \"to\"\n\"2\" 1 2\n\"9\" 2 3\n",
            "\"1\" 1 2\n\"2\" 2 3\n",
            "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n",
            "\"source\",\"target\"\n\"1\",\"2\",\n\"2\",\"3\",\n",
        ],
    );
    assert_eq!(edges("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n"), "a~b");
    assert_refused("source,target\n1,2,0.5\n2,3,0.7\n", &["line 2", "3 fields"]);
}

#[test]
fn r_and_igraph_escape_quotes_with_a_backslash() {
    assert_eq!(network(r#""Bo \"B\" Li" "5\" disk""#).names, ["Bo \"B\" Li", "5\" disk"]);
    assert_eq!(network(r#""C:\" "D:\""#).names, ["C:\\", "D:\\"]);
    let pajek = "*Vertices 3\n1 \"say \\\"hi\\\" x\"\n2 \"a\\\\b\"\n3 \"C:\\\" ic \"Red\"\n";
    assert_eq!(network(pajek).names, ["say \"hi\" x", "a\\b", "C:\\"]);
}

#[test]
fn r_leaves_half_of_a_matrix_missing() {
    let file = ",a,b,c\na,NA,2,NA\nb,NA,NA,3\nc,NA,NA,NA\n";
    assert_eq!(edges(file), "a~b:2 b~c:3");
    assert_eq!(edges_with(file, |o| o.unweighted = true), "a~b:2 b~c:3");
    assert_mentions(&notices(file), &["4 cells with NA"]);
}

#[test]
fn pandas_indices_are_no_nodes() {
    assert_all_read_as(
        "a~b:2 b~c:3",
        &[
            "Unnamed: 0,u,v,weight\n0,a,b,2\n1,b,c,3\n",
            ",Unnamed: 0,u,v,weight\n0,0,a,b,2\n1,1,b,c,3\n",
            "0,a,b,2\n1,b,c,3\n",
            ",0,1,2\n0,a,b,2\n1,b,c,3\n",
            ",,0\na,b,2\nb,c,3\n",
        ],
    );
    assert_eq!(edges("index,u,v\n0,5,6\n1,6,7\n"), "5~6 6~7");
    for header in ["level_0,level_1,0", "author1,author2,0"] {
        assert_eq!(network(format!("{header}\na,b,2\nb,c,3\n")).names, ["a", "b", "c"]);
    }
    assert_mentions(&notices("kdo,koga,0\na,b,2\nb,c,3\n"), &["--header yes"]);
}

#[test]
fn one_name_in_two_spellings_gets_a_notice() {
    for (file, names) in [
        ("source,target\n1,2.0\n2,3.0\n", "\"2\" and \"2.0\""),
        ("from,to\n5,1e+05\n100000,5\n", "\"100000\" and \"1e+05\""),
        (r#"[["Bo","a"],[" Bo","a"]]"#, "\"Bo\" and \" Bo\""),
    ] {
        assert_mentions(&notices(file), &["look alike", names]);
    }
    assert!(!notices("1.0,2.0\n2.0,007\n007,7\n").contains("look alike"));
}

#[test]
fn sheets_have_margins_numbers_and_years_before_the_nodes() {
    assert_all_read_as(
        "a~b:2 b~c:3",
        &[
            ",a,b,2\n,b,c,3\n",
            ",,,,\n,,Who,Whom,Weight\n,,a,b,2\n,,b,c,3\n",
            "No.,First author,Second author,Count\n1,a,b,2\n2,b,c,3\n",
            "#,First author,Second author,Papers\n1,a,b,2\n2,b,c,3\n",
            "season,home,away,weight\n2020,a,b,2\n2020,b,c,3\n",
            "product,exporter,importer,value\ntea,a,b,2\ntea,b,c,3\n",
        ],
    );
    assert_eq!(edges(",a,b\n,b,c\n"), "a~b b~c");
    let numbered =
        |o: &mut ReadOptions| (o.source, o.target) = (Some("3".into()), Some("2".into()));
    assert_eq!(edges_with(",u,v\n,a,b\n,b,c\n", numbered), "b~a c~b");
    // Numbers beside words are two kinds of node, unless the words lead on to each other.
    assert_eq!(edges("1,tea,drink\n2,rice,food\n"), "1~tea 2~rice");
    assert_mentions(&notices("0,a,b\n1,b,c\n"), &["edges from column 2 to 3 of 3"]);
}

#[test]
fn cytoscape_tables() {
    let header = "SUID,interaction,name,selected,shared interaction,shared name,weight\n";
    let row = |name: &str| format!("7,binds,{name},false,binds,{name},2\n");
    assert_eq!(edges(format!("{header}{}", row("a (x) (binds) b"))), "a (x)~b:2");
    assert_refused(format!("{header}{}", row("Edge 1")), &["line 2", "GraphML"]);
    let nodes = network("name,selected,shared name\na,false,a\nb,false,b\n");
    assert_eq!((nodes.names.join(" "), nodes.edges.len()), ("a b".into(), 0));
}

#[test]
fn networkx_edge_lists() {
    assert_eq!(edges("a,b,{'weight': 2, 'k': 'x'}\nb,c,{'weight': 3, 'k': 'y'}\n"), "a~b:2 b~c:3");
    for file in [
        "(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n",
        "Ana Kos Bo Li {'weight': 2}\n",
        "Ana Kos Bo Li 2\nBo Li Cy Young 3\n",
        "Ana Bo\nBo Cy Young\nDi Ana\n",
    ] {
        assert_refused(file, &["spaces within names", "--source 1 --target 2"]);
    }
    assert_refused("a;b\nb;c;d\n", &["line 2", "all neighbours"]);
    assert_refused("a,b,c\nb,c\nc,d\n", &["line 1", "all neighbours"]);
    assert_eq!(edges("a\tb\tfriend\nb\tc\n"), "a~b b~c");
    assert_eq!(edges_with("a b x\nb c\n", |o| o.source = Some("1".into())), "a~b b~c");
}

#[test]
fn collections() {
    assert_all_read_as(
        "1~2 2~3",
        &[
            "1 2 1082040961.5\n2 3 1082155839.25\n",
            "POST\tSOURCE_SUBREDDIT\tTARGET_SUBREDDIT\nx\t1\t2\ny\t2\t3\n",
            "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\n103\t1\t2\n117\t2\t3\n",
            "t i j\n20 1 2\n40 2 3\n",
        ],
    );
    let contacts = "1385982020 1 2 A B\n1385982040 2 3 B B\n";
    assert_eq!(edges(contacts), "1~2 2~3");
    assert_eq!(edges("1385982020 1385982021 2\n"), "1385982020~1385982021:2");
    for banner in ["% bip", "% bip\tunweighted", "%bip unweighted"] {
        assert_eq!(network(format!("{banner}\n1 1\n1 2\n")).edges.len(), 2, "{banner}");
    }
}

#[test]
fn json_from_cytoscape_js_vosviewer_and_networkx() {
    assert_all_read_as(
        "a~b:2",
        &[
            r#"{"elements":[{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"source":"a","target":"b","weight":2}}]}"#,
            r#"[{"data":{"source":"a","target":"b","weight":2}},{"group":"nodes","data":{"id":"b"}}]"#,
            r#"{"network":{"items":[{"id":1,"label":"a"},{"id":2,"label":"b"}],"links":[{"source_id":1,"target_id":2,"strength":2}]}}"#,
        ],
    );
    let grid = r#"{"nodes":[{"id":[ 0, 0 ]},{"id":[ 0, 1 ]}],"edges":[{"source":[0,  0],"target":[0,  1]}]}"#;
    assert_eq!(network(grid).names, ["[0,0]", "[0,1]"]);
}

#[test]
fn pajek_times_and_graphml_truth_values() {
    let timed = network("*Vertices 2\n1 \"a\" 0.1 0.2 [1-3, 5]\n*Edges\n1 2 [1, 2]\n");
    assert_eq!(values(timed.node_attribute("note"), 1), "[1-3, 5]");
    assert_eq!(values(timed.edge_attribute("note"), 1), "[1, 2]");
    let file = r#"<graphml><graph><edge source="a" target="b" directed="1"/></graph></graphml>"#;
    assert_mentions(&notices(file), &["direction of 1 edge"]);
}
