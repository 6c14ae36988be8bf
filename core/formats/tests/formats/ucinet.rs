//! UCINET's DL, and adjacency lists.

use crate::*;

#[test]
fn every_layout_of_dl_gives_the_same_network() {
    for file in [
        "dl n=3\nlabels:\na,b,c\ndata:\n0 2 0\n2 0 3\n0 3 0\n",
        "DL\nN = 3\nFORMAT = FULLMATRIX DIAGONAL ABSENT\nLABELS:\n\"a\" \"b\" \"c\"\nDATA:\n2 0 2\n3 0 3",
        "dl n 3 format upperhalf\nlabels:\na b c\ndata:\n0 2 0\n0 3\n0\n",
        "dl nr=3, nc=3\nrow labels:\na b c\ncolumn labels:\na b c\ndata:\n0 2 0 2 0 3 0 3 0\n",
        "dl n=3 labels embedded\ndata:\na b c\na 0 2 0\nb 2 0 3\nc 0 3 0\n",
        "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b 2\nb,c,3\n",
        "dl n=3 format=el1\nlabels:\na\nb\nc\ndata:\n1 2 2\n2 3 3\n",
    ] {
        assert_eq!(edges(file), "a~b:2 b~c:3", "{file}");
    }
    assert_eq!(edges("dl n=3 format=lowerhalf diagonal=absent\ndata:\n2\n0 3\n"), "2~1:2 3~2:3");
    assert_eq!(edges("dl n=4 format=nodelist1\ndata:\n1 2 3\n4\n"), "1~2 1~3");
    assert_eq!(
        edges("dl n=2 format=el1\nlabels:\nAda Arn\nBo Bel\ndata:\n1 2\n"),
        "Ada Arn~Bo Bel"
    );
    assert_eq!(edges("dl nm\nnm x\n"), "dl~nm nm~x");
}

#[test]
fn dl_has_two_modes_and_several_relations() {
    let events = "dl nr=2 nc=1 format=edgelist2\nlabels embedded\ndata:\na a\nb a\n";
    assert_eq!(edges_with(events, |o| o.project = true), "a~b");
    let relations =
        "dl n=3 nm=2\nmatrix labels:\nkin work\ndata:\n0 1 0 0 0 0 0 0 0\n0 0 0 0 0 1 0 0 0\n";
    assert_eq!(values(network(relations).edge_attribute("relation"), 2), "kin|work");
    assert_mentions(&notices(relations), &["warning", "2 relations"]);
}

#[test]
fn broken_dl_is_refused_with_its_line() {
    assert_refused("DL n=3\ndata:\n0 1 0\n1 0\n", &["ends early"]);
    assert_refused("DL n=2\ndata:\n0 1\n1 0\n5\n", &["line 5", "end of the matrix"]);
    assert_refused("DL n=2 format=edgelist1\ndata:\n1 3\n", &["line 3", "1 to 2"]);
    assert_refused("DL n=2 format=edgelist1\ndata:\na b\n", &["line 3", "LABELS EMBEDDED"]);
    assert_refused("DL n=3\nlabels:\na b\ndata:\n", &["line 3", "2 labels for 3 nodes"]);
    assert_refused("DL n=2 format=blockmatrix\ndata:\n", &["line 1", "blockmatrix"]);
    assert_refused("DL n=99999999999\ndata:\n", &["limit"]);
}

#[test]
fn adjacency_lists_come_with_any_delimiter() {
    for file in [
        "# made\na b c\nb c\nd\n",
        "a,b,c\nb,c\nd,,\n",
        "a: b, c\nb: c\nd:\n",
        "a\tb\tc\nb\ta\tc\nd\n",
    ] {
        let network = read(file.as_bytes(), "x.adjlist", &ReadOptions::default()).unwrap().network;
        assert_eq!((outline(&network).as_str(), network.names.len()), ("a~b a~c b~c", 4), "{file}");
    }
}
