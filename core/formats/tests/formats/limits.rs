//! Small files that ask for too much.

use crate::*;

#[test]
fn a_declared_count_allocates_nothing() {
    assert_refused("*Vertices 99999999999\n", &["line 1", "limit"]);
    assert_refused("*Vertices 999999999999999999999999\n", &["line 1", "limit"]);
    assert_refused(
        "%%MatrixMarket matrix array real general\n99999999999 2\n",
        &["line 2", "limit"],
    );
}

#[test]
fn nesting_is_bounded() {
    for (start, level) in [("graph [ ", "a [ "), ("graph ", "{"), ("<graphml>", "<graph>")] {
        assert_refused(format!("{start}{}", level.repeat(100_000)), &["nesting", "limit"]);
    }
    assert_refused(format!("{{\"links\":{}", "[".repeat(100_000)), &["JSON"]);
}

#[test]
fn lines_are_bounded() {
    assert_refused(format!("*Vertices 1\n1 {}\n", "a".repeat(17 << 20)), &["line 2", "limit"]);
    assert_refused(format!("a b\nb {}\n", "c".repeat(17 << 20)), &["line 2", "limit"]);
}

#[test]
fn decompression_is_bounded() {
    let mebibytes = netspine_formats::MAX_INPUT_BYTES as usize >> 20;
    assert_refused(gzipped(&vec![b'\n'; 1 << 20]).repeat(mebibytes + 1), &["limit of 2 GiB"]);
}

#[test]
fn generated_edges_are_bounded() {
    let members: String = (0..20_000).map(|node| format!("{node} ")).collect();
    assert_refused(format!("graph {{ {{{members}}} -- {{{members}}} }}"), &["limit"]);
    let table = format!("author,paper\n{}", members.replace(' ', ",atlas\n"));
    assert_refused_with(table, &options(|o| o.project = true), &["limit", "atlas", "20000"]);
}

#[test]
fn attributes_are_bounded() {
    let members: String = (0..20_000).map(|node| format!("a{node} ")).collect();
    assert_refused(format!("graph {{ node [note={}] {members} }}", "x".repeat(50_000)), &["limit"]);
    assert_refused(format!("graph {{ a [{members}] }}"), &["attributes", "limit"]);
}

#[test]
fn xml_entities_are_not_expanded() {
    let definitions = r#"<!DOCTYPE graphml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "absent.txt">]>"#;
    for node in [r#"<node id="&b;"/>"#, r#"<node id="x"><data key="k">&c;</data></node>"#] {
        assert_refused(
            format!("{definitions}\n<graphml><graph>{node}</graph></graphml>"),
            &["line 2", "entity"],
        );
    }
}

#[test]
fn an_error_tells_its_kind_its_line_and_its_remedy() {
    use netspine_formats::{ErrorKind, Setting};
    let weighted = options(|o| o.weight = Some("km".into()));
    for (file, options, kind, line, remedy) in [
        (
            "a,b,2\nb,c,x\n",
            &ReadOptions::default(),
            ErrorKind::Malformed,
            Some(2),
            Some(Setting::Unweighted),
        ),
        (
            "a;b;1.234\n",
            &ReadOptions::default(),
            ErrorKind::Ambiguous,
            Some(1),
            Some(Setting::Decimal),
        ),
        ("p edge 2 1\ne 1 2\n", &ReadOptions::default(), ErrorKind::Unsupported, None, None),
        ("*Vertices 99999999999\n", &ReadOptions::default(), ErrorKind::TooLarge, Some(1), None),
        ("a,b\n", &weighted, ErrorKind::WrongSetting, None, Some(Setting::Weight)),
    ] {
        let error = read(file.as_bytes(), "input", options).unwrap_err();
        assert_eq!(
            (error.kind(), error.line(), error.remedies().next()),
            (kind, line, remedy),
            "{error}"
        );
    }
    let message = "the name \"--merge\" or a--merge needs --merge-names (--merge sum)";
    assert_eq!(
        Setting::reword(message, |setting| setting.name().to_uppercase()),
        "the name \"--merge\" or a--merge needs MERGE-NAMES (MERGE sum)"
    );
}
