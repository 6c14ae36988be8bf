//! Workbooks and archives.

use crate::*;
use netspine_formats::{Value, attach_nodes, write_workbook};
use std::io::{Cursor, Write};

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A row, a column and a text.
type Cell<'a> = (u32, u16, &'a str);

/// Each sheet's name and filled cells.
fn workbook(sheets: &[(&str, &[Cell])]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, cells) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for &(row, column, text) in *cells {
            sheet.write_string(row, column, text).unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn every_kind_of_workbook_gives_its_edges_and_its_nodes() {
    for name in ["book.xlsx", "book.xls", "book.ods"] {
        let bytes = case_bytes(name);
        let mut reading = read(&bytes, name, &ReadOptions::default()).unwrap();
        assert_eq!(outline(&reading.network), "Šubelj~007:1.5 007~7:2", "{name}");
        assert_mentions(&reading.notices[0], &["a workbook", "sheet \"Edges\""]);
        attach_nodes(&mut reading.network, &bytes, name, &ReadOptions::default()).unwrap();
        assert_eq!(values(reading.network.node_attribute("field"), 3), "networks|-|numbers");
        let wrong = options(|o| o.sheet = Some("Egdes".into()));
        assert_refused_with(
            &bytes,
            &wrong,
            &["no sheet \"Egdes\"", "\"Notes\", \"Edges\", \"Nodes\""],
        );
    }
}

#[test]
fn a_sheet_is_chosen_or_the_choice_is_reported() {
    let book = workbook(&[
        ("Empty", &[]),
        ("2020", &[(2, 1, "a"), (2, 2, "b"), (3, 1, "b"), (3, 2, "#c")]),
        ("2021", &[(0, 0, "source,target"), (1, 0, "x,y")]),
    ]);
    assert_eq!(edges(&book), "a~b b~#c");
    assert_mentions(&notices(&book), &["warning", "first sheet, \"2020\"", "--sheet", "\"2021\""]);
    assert_eq!(edges_with(&book, |o| o.sheet = Some("2021".into())), "x~y");
    assert_refused_with("a b\n", &options(|o| o.sheet = Some("2021".into())), &["not a workbook"]);
}

#[test]
fn an_error_names_the_row_of_the_sheet() {
    let header = [(0, 0, "source"), (0, 1, "target"), (0, 2, "weight")];
    let rows =
        [(1, 0, "two\nlines"), (1, 1, "b"), (1, 2, "1"), (6, 0, "b"), (6, 1, "c"), (6, 2, "x")];
    assert_refused(
        workbook(&[("Edges", &[&header[..], &rows].concat())]),
        &["sheet \"Edges\", row 7"],
    );
}

#[test]
fn far_apart_cells_take_no_memory_for_what_lies_between() {
    let corners = workbook(&[("A", &[(0, 0, "a"), (0, 1, "b"), (1_048_575, 16_383, "c")])]);
    assert_refused(corners, &["sheet \"A\""]);
}

#[test]
fn a_workbook_keeps_text_as_text() {
    let mut original =
        network("source,target,weight,note\n'=1+1,007,0.1,'-x\n007,TRUE,2,1 May\nalone,\n");
    original
        .add_node_attribute(Attribute::new("rank", [1, 2, 3, 4].map(|n| Some(Value::Integer(n)))));
    let mut bytes = Vec::new();
    write(&original, Format::Xlsx, &mut bytes).unwrap();
    let mut again = network(&bytes);
    attach_nodes(&mut again, &bytes, "same.xlsx", &ReadOptions::default()).unwrap();
    assert_eq!(again, original);

    let mut sheet = String::new();
    let mut archive = zip::ZipArchive::new(Cursor::new(&bytes)).unwrap();
    std::io::Read::read_to_string(
        &mut archive.by_name("xl/worksheets/sheet1.xml").unwrap(),
        &mut sheet,
    )
    .unwrap();
    assert!(sheet.contains(r#"<c r="A2" t="s">"#) && !sheet.contains("<f>"), "{sheet}");
}

#[test]
fn a_table_that_a_sheet_cannot_hold_is_refused() {
    let long = vec![vec![Some(Value::Text("x".repeat(40_000)))]];
    let error = write_workbook(&["text"], long, &mut Vec::new()).unwrap_err();
    assert_mentions(&error.to_string(), &["32767", "CSV"]);
}

#[test]
fn an_archive_gives_the_member_that_is_a_network() {
    let gml = b"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]";
    assert_eq!(edges(zipped(&[("club.txt", b"About the club"), ("club.gml", gml)])), "1~2");
    assert_eq!(edges(zipped(&[("d/nodes.csv", b"id\na\n"), ("d/edges.csv", b"a,b\n")])), "a~b");
    assert_eq!(
        edges(zipped(&[
            ("__MACOSX/._x.csv", b"\0"),
            ("README", b"Hello"),
            ("x.csv.gz", &gzipped(b"a,b\n"))
        ])),
        "a~b"
    );

    let years = zipped(&[("2020.csv", b"a,b\n"), ("2021.csv", b"c,d,x\nd,e,2\n,f,3\n")]);
    assert_refused(&years, &["\"2020.csv\", \"2021.csv\"", "--sheet"]);
    assert_eq!(edges_with(&years, |o| o.sheet = Some("2020.csv".into())), "a~b");
    assert_refused_with(
        &years,
        &options(|o| o.sheet = Some("2021.csv".into())),
        &["member \"2021.csv\", line"],
    );

    let mut tar = tar::Builder::new(Vec::new());
    for (name, content) in [("club/meta.club", "name: Club\n"), ("club/out.club", "% sym\n1 2\n")] {
        let mut header = tar::Header::new_ustar();
        header.set_size(content.len() as u64);
        tar.append_data(&mut header, name, content.as_bytes()).unwrap();
    }
    assert_eq!(edges(gzipped(&tar.into_inner().unwrap())), "1~2");
}

#[test]
fn the_batches_in_an_archive_are_joined() {
    let batch = case_bytes("wos_plain.txt");
    let other = b"PT J\nAU Cor, C\n   Dov, D\nER\n";
    let reading = reading_with(
        zipped(&[("1.txt", &batch), ("2.txt", other), ("3.txt", &batch)]),
        &ReadOptions::default(),
    );
    assert_eq!(outline(&reading.network), "Arn, A~Bel, B Bel, B~Cor, C Cor, C~Dov, D");
}

#[test]
fn packing_is_bounded_in_depth() {
    let deep = (0..9).fold(b"a b\n".to_vec(), |inner, _| gzipped(&inner));
    assert_refused(deep, &["too many times"]);
}
