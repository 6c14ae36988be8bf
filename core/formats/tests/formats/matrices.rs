//! Adjacency matrices and Matrix Market.

use crate::*;

#[test]
fn labelled_matrices() {
    for file in [
        ",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n",
        "name;a;b;c\na;;2,0;\nb;2,0;;3\nc;;3;\n",
        ",c,a,b\na,0,0,2\nb,3,2,0\nc,0,0,3\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 2 0\n\"b\" 2 0 3\n\"c\" 0 3 0\n",
        "\ta\tb\tc\na\tNA\t2\t0\nb\t0\tNA\t3\nc\t0\t0\tNA\n",
        "a,b,c\n0,2,0\n2,0,3\n0,3,0\n",
        "a,0,2,0\nb,2,0,3\nc,0,3,0\n",
    ] {
        assert_eq!(edges(file), "a~b:2 b~c:3", "{file}");
    }
    assert_eq!(edges(",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n"), "0~1 1~2");
    assert_eq!(edges("0,1,2\n0,1,0\n1,0,1\n0,1,0\n"), "0~1 1~2");
    assert_eq!(edges("id,7,8,9\n7,0,2,0\n8,2,0,3\n9,0,3,0\n"), "7~8:2 8~9:3");
    assert_eq!(edges(",node1,node2\nnode1,0,2\nnode2,2,0\n"), "node1~node2:2");
    assert_eq!(edges(",V1,V2,V3\n1,0,2,0\n2,2,0,3\n3,0,3,0\n"), "1~2:2 2~3:3");
    assert_eq!(edges(",V1,V2\n1,5,6\n2,7,8\n"), "5~6 7~8");
    assert_eq!(edges(",u,v\n3,5,6\n9,6,7\n"), "5~6 6~7");
    assert_refused("1 2 3 4 5 6 9\n2 1 3 4 5 6 7\n", &["not a square matrix", "--format matrix"]);
    assert_eq!(edges(",New.York,X7\nNew York,0,2\n7,2,0\n"), "New York~7:2");
    assert_refused(",a,b,c\na,0,2,0\nb,2,0,3,4\nc,0,3,0\n", &["line 3"]);
}

#[test]
fn a_bare_matrix_is_told_from_a_square_edge_list() {
    assert_eq!(edges("0 1 0\n1 0 1\n0 1 0\n"), "1~2 2~3");
    assert_eq!(edges("1 2 3\n2 3 6\n1 3 2\n"), "1~2:3 2~3:6 1~3:2");
    assert_eq!(edges("0 1 1\n0 2 1\n1 2 1\n"), "0~1 0~2 1~2");
    assert_eq!(edges("1 2 3 9\n2 3 6 9\n1 3 2 9\n3 4 1 9\n"), "1~2:3 2~3:6 1~3:2 3~4:1");
    assert_eq!(edges_with("0 5\n5 0\n", |o| o.format = Some(Format::Matrix)), "1~2:5");
    assert_eq!(edges_with("0 1 0\n1 0 1\n0 1 0\n", |o| o.format = Some(Format::EdgeList)), "1~0");
    assert_eq!(edges("a,1,2\nb,2,3\n"), "a~1:2 b~2:3");
}

#[test]
fn a_rectangular_matrix_has_two_modes() {
    let network = network("name,e1,e2,e3\nAna,1,0,1\nBor,0,1,1\n");
    assert_eq!(outline(&network), "Ana~e1 Ana~e3 Bor~e2 Bor~e3");
    assert_eq!(values(network.node_attribute("mode"), 5), "1|1|2|2|2");
}

#[test]
fn totals_titles_and_notes_are_no_nodes() {
    for file in [
        ",a,b,c,All\na,0,2,0,2\nb,2,0,3,5\nc,0,3,0,3\nAll,2,5,3,10\n",
        ",Total,a,b,c\nGrand total,10,2,5,3\na,2,0,2,0\nb,5,2,0,3\nc,3,0,3,0\n",
        "place,a,b,c,Sum\na,0,2,0,2\nb,2,0,3,5\nc,0,3,0,3\n",
        "Moves,,,\nOrigin,Destination,,\n,a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\nSource: a census,,,\n",
        "place,a,b,c\norigin,,,\na,0,2,0\nb,2,0,3\nc,0,3,0\n",
        ",a,b,c,Remarks\n,(t),(t),(t),\na,0,2,0,checked\nb,2,0,3,\nc,0,3,0,an estimate\n",
        ",a,b,c,Outflow\na,0,2,0,2\nb,2,0,3,5\nc,0,3,0,3\nInflow,2,5,3,10\n",
        ",a,b,c\na,X,2,—\nb,2,X,3\nc,–,3,X\nMean,1,2.5,1.5\n",
        ",0,1,2\na,0,2,0\nb,2,0,3\nc,0,3,0\n",
    ] {
        let network = network(file);
        assert_eq!((outline(&network).as_str(), network.names.len()), ("a~b:2 b~c:3", 3), "{file}");
    }
    assert_refused(",a,b,c\na,0,2,0\nb,2,0,<5\nc,0,3,0\n", &["line 3", "\"<5\" is not a number"]);
    assert_refused("code,name,a,b,c\n1,a,0,2,0\n2,b,2,0,3\n3,c,0,3,0\n", &["matrix", "column 2"]);
    assert_eq!(
        edges("Variable,1,2,3\n1. Age,—,,\n2. Pay,.4,—,\n3. Mood,,.2,—\n"),
        "2. Pay~1. Age:0.4 3. Mood~2. Pay:0.2"
    );
    assert_eq!(
        edges_with(",a,b,c\na,0,2,Inf\nb,2,0,3\nc,Inf,3,0\n", |o| o.distances = true),
        "a~b:2 b~c:3"
    );
    assert_eq!(
        edges_with("Paper,Ana,Bor,Cene\np,1,1,0\nq,0,1,1\n", |o| o.project = true),
        "Ana~Bor Bor~Cene"
    );
    assert_eq!(edges(",BP,Eni,Total\nBP,0,5,1\nEni,5,0,0\nTotal,1,0,0\n"), "BP~Eni:5 BP~Total:1");
}

#[test]
fn labels_that_partly_agree_join_by_name() {
    let moves = ",Elm,Oak,Fir\nAsh,1,0,0\nElm,0,2,0\nOak,0,0,3\n";
    assert_eq!(edges(moves), "Ash~Elm:1 Elm~Oak:2 Oak~Fir:3");
    assert_mentions(&notices(moves), &["warning", "2 labels on one side only"]);
    assert_eq!(edges(",ASH,Elm,Oak\nAsh,0,1,0\nElm,1,0,2\nOak,0,2,0\n"), "Ash~Elm:1 Elm~Oak:2");
    let events = ",May,June,July\nAna,1,0,1\nBor,0,1,1\nMay,1,1,0\n";
    assert_eq!(network(events).names.len(), 6);
    assert_mentions(&notices(events), &["warning", "two kinds of node", "\"May\""]);
}

#[test]
fn matrix_market() {
    let file = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n% note\n{body}");
    let sparse = network(file("coordinate real symmetric", "4 4 2\n2 1 0.5\n3 2 2\n"));
    assert_eq!((outline(&sparse).as_str(), sparse.names.len()), ("2~1:0.5 3~2:2", 4));
    assert_eq!(edges(file("coordinate pattern general", "2 2 2\n1 2\n2 1\n")), "1~2");
    assert_eq!(edges(file("array real symmetric", "3 3\n0\n2\n0\n0\n3\n0\n")), "2~1:2 3~2:3");
    assert_eq!(edges(file("coordinate pattern general", "1 2 1\n1 2\n")), "1~3");
    assert_refused(file("coordinate pattern general", "2 2 2\n1 2\n"), &["line 3", "complete"]);
    assert_refused(file("coordinate pattern general", "2 2 1\n1 3\n"), &["line 4", "1 to 2"]);
    assert_refused(file("coordinate complex general", "2 2 1\n1 2 1 1\n"), &["complex"]);
}
