//! Encodings, compression, and files that are no networks.

use crate::*;

const TABLE: &str = "source,target\r\nŠubelj,Müller\r\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_usual_encoding_gives_the_same_names() {
    let marked = format!("\u{feff}{TABLE}");
    for file in [
        marked.clone().into_bytes(),
        format!("{TABLE}\x1a").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TABLE, u16::to_le_bytes),
        utf16(TABLE, u16::to_be_bytes),
        marked.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect(),
        b"source,target\r\n\x8aubelj,M\xfcller\r\n".to_vec(),
        gzipped(&utf16(&marked, u16::to_le_bytes)),
        [gzipped(&TABLE.as_bytes()[..9]), gzipped(&TABLE.as_bytes()[9..])].concat(),
    ] {
        assert_eq!(edges(file), "Šubelj~Müller");
    }
}

#[test]
fn a_code_page_is_named_or_reported() {
    let file = b"source,target\nKova\xe8,b\n";
    assert_mentions(&notices(file), &["Windows-1252", "--encoding"]);
    assert_eq!(edges_with(file, |o| o.encoding = Some("cp1250".into())), "Kovač~b");
    assert_refused_with(
        file,
        &options(|o| o.encoding = Some("utf-8".into())),
        &["line 2", "--encoding"],
    );
    assert_refused_with(
        file,
        &options(|o| o.encoding = Some("klingon".into())),
        &["klingon", "unknown"],
    );
    assert_refused(b"source,target\n\xc8\xe2\xe0\xed,b\n", &["line 2", "--encoding"]);
    let xml = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xe8'/></graph></graphml>";
    assert_eq!(network(xml).names, ["č"]);
    assert_refused([TABLE.as_bytes(), b"a,\xff\n"].concat(), &["line 3", "UTF-8"]);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let gzip = gzipped(TABLE.as_bytes());
    assert_refused(&gzip[..gzip.len() - 6], &["gzip", "damaged"]);
    assert_refused(b"PK\x03\x04rest", &["zip", "damaged"]);
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", &["not a text file"]);
    assert_refused("c note\np edge 3 2\ne 1 2\ne 2 3\n", &["DIMACS"]);
    assert!(read(b"# a\nb 1\n", "x.lgl", &ReadOptions::default()).is_err());
    assert_refused("<!DOCTYPE html>\n<html></html>", &["web page"]);
    assert_refused("<?xml version='1.0'?><svg/>", &["svg", "GraphML and GEXF"]);
    assert_refused("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", &["LFS"]);
}

#[test]
fn content_outranks_the_extension() {
    for format in writable() {
        let file = written(&network("a b\n"), format).0;
        for name in ["x.txt", "x.csv", "x.net"] {
            let reading = read(file.as_bytes(), name, &ReadOptions::default()).unwrap();
            assert_eq!(reading.format, format, "{name}");
        }
    }
}

#[test]
fn formats_are_known_by_name_and_by_path() {
    for &format in Format::ALL {
        assert_eq!(format.to_string().parse(), Ok(format));
        assert_eq!(serde_json::to_value(format).unwrap(), format.to_string());
        let path = format!("a.b/c.{}.GZ", format.extension());
        assert_eq!(Format::from_path(path.as_ref()), Some(format));
    }
    assert_eq!(Format::from_path("net".as_ref()), None);
}
