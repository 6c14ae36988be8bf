//! Edge lists, CSV and TSV as people save them.

use crate::*;

#[test]
fn a_messy_table_reads_like_a_clean_one() {
    for file in [
        "source,target,weight\nAna,Bor,1.5\nBor,Cene,2\n",
        "source,target,weight\r\nAna,Bor,1.5\r\nBor,Cene,2\r\n",
        "source,target,weight\rAna,Bor,1.5\rBor,Cene,2",
        "Source;Target;Weight\nAna;Bor;1,5\nBor;Cene;2\n",
        "sep=;\nSource;Target;Weight\nAna;Bor;1,5\nBor;Cene;2\n",
        "Coauthors, 2020\n\nSOURCE,TARGET,WEIGHT\nAna,Bor,1.5\n,,\n\nBor,Cene,2\n,,\n",
        "Coauthors;;\n;;\nFrom;To;Value\nAna;Bor;1,5\nBor;Cene;2\n",
        "Our coauthors of 2020\nsource target weight\nAna Bor 1.5\nBor Cene 2\n",
        "weight,target,source\n1.5,Bor,Ana\n2,Cene,Bor\n",
        "\"source\",\"target\",\"weight\"\n\"Ana\",\"Bor\",\"1,5\"\n\"Bor\",\"Cene\",\" 2\"\n",
        "source, target, weight,,\n Ana , \"Bor\", 1.5,,\nBor,\u{a0}Cene, 2,,\n",
        ",source,target,weight\n0,Ana,Bor,1.5\n1,Bor,Cene,2\n",
        ",who,whom,weight\n0,Ana,Bor,1.5\n1,Bor,Cene,2\n",
        "\"from\" \"to\" \"weight\"\n\"1\" \"Ana\" \"Bor\" 1.5\n\"2\" \"Bor\" \"Cene\" 2\n",
        "source,target,weight\nAna,Bor,1.5\nsource,target,weight\nBor,Cene,2\n",
        "#node1\tnode2\tcoexpression\tcombined_score\nAna\tBor\t0\t1.5\nBor\tCene\t0\t2\n",
        "Export\t\t\n\n#node1\tnode2\tcombined_score\nAna\tBor\t1.5\t\nBor\tCene\t2\t\n",
        "source,target,weight,2020\nAna,Bor,1.5,x\nBor,Cene,2,y\n",
        "Coauthors, by, year\nsource,target,weight\nAna,Bor,1.5\nBor,Cene,2\n",
        "Our new coauthors\nAna\tBor\t1.5\nBor\tCene\t2\n",
        "Ana\tBor\t1.5\nBor Cene 2\n",
        "kdo,koga,weight,tags\nAna,Bor,1.5,x;y\nBor,Cene,2,x;z\n",
        "protein1 protein2 combined_score\nAna Bor 1.5\nBor Cene 2\n",
        "Ana,Bor,1.5\nBor,Cene,2\n",
        "0,1,2\nAna,Bor,1.5\nBor,Cene,2\n",
        "Ana|Bor|1.5\nBor|Cene|2\n",
        "Ana\tBor\t1.5\nBor\tCene\t2\n",
        "% sym posweighted\n  Ana   Bor 1.5 \nBor Cene\t2\n",
        "Ana Bor 1,5\nBor Cene 2,0\n",
        "Ana Bor {'weight': 1.5, 'note': 'a, b'}\nBor Cene {'weight': np.int64(2)}\n",
    ] {
        assert_eq!(edges(file), "Ana~Bor:1.5 Bor~Cene:2", "{file}");
    }
}

#[test]
fn quotes_protect_delimiters_and_line_breaks() {
    let names =
        network("source,target\n\"Doe, J\",\"say \"\"hi\"\"\"\n\"a\nb\",\"Doc\" Holliday\n").names;
    assert_eq!(names, ["Doe, J", "say \"hi\"", "a\nb", "\"Doc\" Holliday"]);
    assert_eq!(edges("Doe, J;Roe, K\nRoe, K;Poe, E\n"), "Doe, J~Roe, K Roe, K~Poe, E");
    assert_eq!(edges("Doe, J\tRoe, K\nRoe, K\tPoe, E\n"), "Doe, J~Roe, K Roe, K~Poe, E");
    assert_eq!(edges("Ana Kos,Bor\nBor,Cene Vovk\n"), "Ana Kos~Bor Bor~Cene Vovk");
    assert_eq!(edges("Route 66,Route 1\nRoute 1,Route 5\n"), "Route 66~Route 1 Route 1~Route 5");
    assert_refused("source,target\na,b\n\"c,d\ne,f\n", &["line 3", "quote"]);
    assert_refused("source,target\n\"a,b\n\"c\",d\n", &["line 2", "quote"]);
    assert_refused("source,target\nDoe, J,Roe\n", &["line 2", "3 fields", "quotes"]);
}

#[test]
fn a_hash_starts_a_comment_only_at_the_start_of_a_line() {
    assert_eq!(edges("C#,F#\n"), "C#~F#");
    assert_eq!(edges("# languages\nC#,F#\nF#,#lang\n\"#a\",C#\n"), "C#~F# F#~#lang #a~C#");
    assert_mentions(&notices("source,target\n#rust,#go\na,b\n"), &["1 comment shaped like a row"]);
    assert_mentions(&notices("#rust,#go\na,b\n"), &["1 comment shaped like a row"]);
}

#[test]
fn names_are_text() {
    for stem in (24..30).map(|length| "x".repeat(length)) {
        assert_eq!(network(format!("{stem}a {stem}b\n{stem}b {stem}\n")).names.len(), 3);
    }
    assert_eq!(edges("source\ttarget\ngraph\t[\n"), "graph~[");
    assert_eq!(edges("a b,c\na\u{a0}b,d\n"), "a b~c a b~d");
    assert_mentions(&notices("Zoë,a\nZoe\u{308},a\n"), &["look alike", "Zoë"]);
    assert_eq!(edges("007,7\n7,7.0\nNA,null\nNaN,007\n"), "007~7 7~7.0 NA~null NaN~007");
    assert_eq!(edges("NA,null\nnull,None\n"), "NA~null null~None");
    assert_eq!(edges("99999999999999999999 0\n0 00\n"), "99999999999999999999~0 0~00");
}

#[test]
fn a_header_is_never_an_edge() {
    for header in
        ["source,target", "From,To", "node1,node2", "Author A,Author B", "u,v", "left,right"]
    {
        assert_eq!(edges(format!("{header}\n1,2\n2,3\n")), "1~2 2~3", "{header}");
    }
    for header in ["Source,Target", "gene1,gene2", "Character,Friend", "predator,prey"] {
        assert_eq!(edges(format!("{header}\nx,y\ny,z\n")), "x~y y~z", "{header}");
    }
    assert_eq!(edges("kdo,koga,teža\nx,y,2\ny,z,3\n"), "x~y y~z");
    assert_eq!(edges("Roads of the north, 2020\n1 2\n2 3\n3 4\n"), "1~2 2~3 3~4");
    assert_eq!(edges("0,1,weight\n0,1,2\n1,2,3\n"), "0~1:2 1~2:3");
}

#[test]
fn a_first_edge_is_never_a_header() {
    for (file, first) in [
        ("a,b\nb,c\n", "a~b"),
        ("a,b\nc,d\n", "a~b"),
        ("BRCA1,BRCA2\nTP53,MDM2\n", "BRCA1~BRCA2"),
        ("node1,node2\nnode3,node4\n", "node1~node2"),
        ("NodeA NodeB\nNodeC NodeD\n", "NodeA~NodeB"),
        ("user,group\ngroup,file\n", "user~group"),
        ("hub,1\n1,2\n2,3\n", "hub~1"),
        ("x,y\n1,2\n2,x\n", "x~y"),
        ("a,b,2\nc,d,3\n", "a~b:2"),
        ("a b\nb 2\n", "a~b"),
        ("source target 5\nsource a 2\n", "source~target:5"),
        ("# from north to south\n1 2 3 4\n", "1~2:3"),
    ] {
        assert_eq!(edges(file).split(' ').next(), Some(first), "{file}");
    }
}

#[test]
fn a_doubtful_first_row_asks_for_the_header_flag() {
    let path: String = (0..12).map(|node| format!("p{node},p{}\n", node + 1)).collect();
    let file = format!("Kdo,Koga\n{path}");
    assert_refused(&file, &["line 1", "Kdo", "--header yes"]);
    assert!(edges_with(&file, |o| o.header = Some(true)).starts_with("p0~p1"));
    assert!(edges_with(&file, |o| o.header = Some(false)).starts_with("Kdo~Koga"));
    assert_mentions(&notices("Kdo,Koga\na,b\n"), &["--header yes"]);

    let clique: String = (1..7).flat_map(|u| (1..u).map(move |v| format!("{u} {v}\n"))).collect();
    let sized = format!("6 15\n{clique}");
    assert_refused(&sized, &["line 1", "6 nodes and 15 edges", "--header"]);
    assert_eq!(edges_with(&sized, |o| o.header = Some(true)), edges(clique));
}

#[test]
fn timestamps_are_no_weights() {
    let konect = network("% sym unweighted\n1 2 1 1082040961\n2 3 1 1082155839\n");
    assert_eq!(outline(&konect), "1~2 2~3");
    assert_eq!(values(konect.edge_attribute("column4"), 2), "1082040961|1082155839");
    assert_eq!(edges("1 2 5 1082040961\n2 3 7 1082155839\n"), "1~2:5 2~3:7");
    let snap = "1 2 1082040961\n2 3 1082155839\n";
    assert_eq!(edges(snap), "1~2 2~3");
    assert_eq!(edges_with(snap, |o| o.weight = Some("3".into())), "1~2:1082040961 2~3:1082155839");
    assert_mentions(
        &notices("source,target,year\na,b,1999\n"),
        &["no weights", "--weight", "year"],
    );
}

#[test]
fn flags_choose_columns_by_name_or_number() {
    let file = "year,Kdo,km,Koga\n1999,a,3,b\n2000,b,4,c\n";
    for [source, target, weight] in [["kdo", "KOGA", "km"], ["2", "4", "3"]] {
        let chosen = edges_with(file, |o| {
            (o.source, o.target, o.weight) =
                (Some(source.into()), Some(target.into()), Some(weight.into()));
        });
        assert_eq!(chosen, "a~b:3 b~c:4");
    }
    assert_eq!(edges_with("source,target\na,b\n", |o| o.source = Some("target".into())), "b~a");
    assert_eq!(edges_with("a:b\nb:c\n", |o| o.delimiter = Some(':')), "a~b b~c");
    assert_refused_with(
        file,
        &options(|o| o.weight = Some("miles".into())),
        &["miles", "--weight", "\"km\""],
    );
    assert_refused_with(
        file,
        &options(|o| (o.source, o.target) = (Some("2".into()), Some("kdo".into()))),
        &["different"],
    );
}

#[test]
fn other_columns_keep_their_types() {
    let file = "source;target;zip;km;ok;n\na;b;01000;1,5;TRUE;NA\nb;c;2000;2;false;7\n";
    let network = network(file);
    let columns = ["zip", "km", "ok", "n"].map(|name| values(network.edge_attribute(name), 2));
    assert_eq!(columns, ["01000|2000", "1.5|2.0", "true|false", "-|7"]);
}

#[test]
fn short_and_long_rows_are_reported() {
    assert_refused("a,b\nb,c\nc\n", &["line 3", "two nodes"]);
    assert_refused("source,target,weight\na,,3\n", &["line 2", "lacks"]);
    assert_refused("1 2 3 4\n2 3\n3 4\n4 5\n", &["line 1"]);
    assert_eq!(network("source,target\na,b\nc,\n").names, ["a", "b", "c"]);
    assert_eq!(network("c,\na,b\na,d\n").names, ["c", "a", "b", "d"]);
}

#[test]
fn totals_units_and_empty_columns_are_skipped() {
    for file in [
        "source,target,weight\na,b,2\nb,c,3\nTotal,,5\n",
        "source,target,weight\na,b,2\nb,c,3\n,,5\n",
        "source,target,weight\nTotal,Total,5\na,b,2\nb,c,3\n",
        "source,target,weight\n,,km\na,b,2\nb,c,3\n",
        "source,target,weight\n(id),(id),(km)\na,b,2\nb,c,3\n",
    ] {
        assert_eq!((edges(file).as_str(), network(file).names.len()), ("a~b:2 b~c:3", 3), "{file}");
        assert_mentions(&notices(file), &["skipped 1 row of totals or units"]);
    }
    assert_eq!(edges("source,target,weight\nAll,Total,3\nTotal,BP,2\n"), "All~Total:3 Total~BP:2");
    assert_eq!(edges("a,,b,2\nb,,c,3\n"), "a~b:2 b~c:3");
    assert_eq!(edges("who,,whom,weight\na,,b,2\nb,,c,3\n"), "a~b:2 b~c:3");
    assert_refused("source,target,weight\na,b,2\n,c,3\n", &["line 3", "\"source\" is empty"]);
}

#[test]
fn a_mark_for_a_missing_node_is_no_silent_hub() {
    let dashes = "source,target\na,-\nb,-\na,c\n";
    assert_eq!((edges(dashes).as_str(), network(dashes).names.len()), ("a~c", 3));
    assert_mentions(&notices(dashes), &["warning: skipped 2 edges"]);
    assert_eq!(edges("source,target\na,'-\n"), "a~-");
    assert_mentions(
        &notices("source,target\na,NA\nb,NA\n"),
        &["warning: \"NA\" is a node in 2 rows"],
    );
}

#[test]
fn the_header_of_pandas_is_told_from_an_edge_or_asked_about() {
    assert_eq!(edges("0,1,2\n10,11,5\n11,12,6\n"), "10~11:5 11~12:6");
    assert_eq!(edges("0,1,2\n0,1,0.5\n1,2,1.0\n"), "0~1:0.5 1~2:1");
    assert_refused("0,1,2\n0,2,5\n1,2,6\n3,1,1\n2,3,1\n", &["line 1", "pandas", "--header"]);
    assert_mentions(&notices("0,1\n1,2\n2,3\n"), &["if \"0\", \"1\" is one, use --header yes"]);
    let path: String = (10..22).map(|node| format!("{node},{}\n", node + 1)).collect();
    assert_refused(format!("0,1\n{path}"), &["line 1", "--header"]);
}

#[test]
fn no_edges_from_a_file_with_rows_is_never_silent() {
    let projected = options(|o| o.project = true);
    for (file, options) in [
        ("a a\n", &ReadOptions::default()),
        ("a b 0\nb c 0\n", &ReadOptions::default()),
        ("id,label\n1,a\n2,b\n", &ReadOptions::default()),
        ("graph { a b }", &ReadOptions::default()),
        ("author,paper\na,p\nb,q\n", &projected),
        ("TY  - JOUR\nAU  - Arn\nER  -\n", &ReadOptions::default()),
    ] {
        assert_mentions(&reading_with(file, options).warnings.concat(), &["has no edges"]);
    }
}

#[test]
fn files_without_edges_give_a_result_or_a_message() {
    assert_refused("", &["input", "empty"]);
    assert_refused(" \n\n", &["empty"]);
    assert_refused("# nothing here\n", &["no edges"]);
    assert_refused("alone\n", &["line 1", "two nodes"]);
    assert_eq!(network("source,target\n"), Network::default());
    for one_node in
        ["a a\n", "*Vertices 1\n1 a\n", "graph { a }", "graph [ node [ id 1 label \"a\" ] ]"]
    {
        assert_eq!(network(one_node), Network::new(vec!["a".into()], Vec::new(), None));
    }
}

#[test]
fn sif_is_told_from_an_edge_list() {
    let sif = network("a pp b c\nlonely\nb pd d\n");
    assert_eq!((outline(&sif).as_str(), sif.names.len()), ("a~b a~c b~d", 5));
    assert_eq!(values(sif.edge_attribute("interaction"), 3), "pp|pp|pd");
    assert_eq!(
        edges("gene a\tbinds\tgene b\ngene b\tbinds\tgene c\n"),
        "gene a~gene b gene b~gene c"
    );
    assert_eq!(edges("source,target\na pp b,c\n"), "a pp b~c");
    assert_eq!(edges("a b friend\nb c foe\n"), "a~b b~c");
    assert_eq!(
        edges("Ana Kos,Bor Vovk\nCene Kos,Bor Ana\nAna Kos,Bor Ana\n"),
        "Ana Kos~Bor Vovk Cene Kos~Bor Ana Ana Kos~Bor Ana"
    );
}

#[test]
fn a_table_of_neighbours_is_no_silent_edge_list() {
    assert_refused("Ana,Bor,Cene,Dan\nBor,Ana,Cene,\nCene,Dan,,\n", &["--format adjlist"]);
    for file in ["1\t2,3\n2\t1,3\n3\t1\n", "1,2; 3\n2,1; 3\n3,1\n"] {
        assert_mentions(&notices(file), &["warning: took lists of nodes", "--format adjlist"]);
        assert_eq!(edges_with(file, |o| o.format = Some(Format::AdjList)), "1~2 1~3 2~3");
    }
}
