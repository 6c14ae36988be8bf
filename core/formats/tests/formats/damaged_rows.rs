//! Rows of a Scopus export with too few or too many fields.

use crate::*;

const HEADER: &str =
    "Authors,Title,Year,Source title,Cited by,DOI,Link,Abstract,Author Keywords,Document Type,EID";
const KEYWORDS: usize = 8;

fn sound_row(paper: usize) -> Vec<String> {
    vec![
        format!("Arn{paper} A.; Bel{paper} B."),
        format!("A study of {paper} things"),
        (2000 + paper).to_string(),
        "Journal of Things".into(),
        paper.to_string(),
        format!("10.1000/{paper}"),
        format!("https://example.org/{paper}"),
        "We study things at length. ".repeat(15),
        format!("sand {paper}; gravel {paper}"),
        "Article".into(),
        format!("2-s2.0-{paper}"),
    ]
}

/// Twenty sound papers, and then one after `damage`.
fn export(damage: impl FnOnce(&mut Vec<String>)) -> String {
    let mut rows: Vec<_> = (0..=20).map(sound_row).collect();
    damage(&mut rows[20]);
    let lines: Vec<String> = rows.iter().map(|row| format!("\"{}\"", row.join("\",\""))).collect();
    format!("{HEADER}\n{}\n", lines.join("\n"))
}

#[track_caller]
fn assert_last_paper_is_right(file: &str, lost: Option<usize>) {
    let sound = sound_row(20);
    let read = network(file);
    let papers = read.papers().unwrap();
    for (column, attribute) in [(2, "year"), (5, "doi"), (10, "id")] {
        let found = papers.attribute(attribute).unwrap().get(20).map(|value| value.to_string());
        assert_eq!(found.as_ref(), Some(&sound[column]).filter(|_| lost != Some(column)), "{file}");
    }
    assert_eq!(read.names[40..], ["Arn20 A.", "Bel20 B."]);
    let keywords = reading_with(file, &options(|o| o.authors = vec!["Author Keywords".into()]));
    let expected = if lost == Some(KEYWORDS) { &[][..] } else { &["sand 20", "gravel 20"] };
    assert_eq!(keywords.network.names[40..], *expected, "{file}");
}

#[test]
fn columns_after_a_lost_field_are_found() {
    for lost in 2..10 {
        assert_last_paper_is_right(&export(|row| drop(row.remove(lost))), Some(lost));
    }
}

#[test]
fn columns_after_a_split_field_are_found() {
    for split in [1, 3] {
        for pieces in 1..4 {
            let add = |row: &mut Vec<String>| {
                drop(row.splice(split + 1..split + 1, vec!["and more".into(); pieces]))
            };
            assert_last_paper_is_right(&export(add), None);
        }
    }
    assert_last_paper_is_right(&export(|row| row.insert(7, row[7].clone())), None);
    // These words may end the abstract or start the keywords.
    assert_last_paper_is_right(&export(|row| row.insert(8, "and more".into())), Some(KEYWORDS));
}

#[test]
fn a_field_that_could_be_in_two_columns_is_left_out_with_a_warning() {
    let sound = |paper| format!("Arn A.,Study {paper},tides; sand,Tide; Sand,2-s2.0-{paper}\n");
    let rows: String = (0..20).map(sound).collect();
    let file = format!(
        "Authors,Title,Author Keywords,Index Keywords,EID\n{rows}Bel B.,Last one,x; y,2-s2.0-99\n"
    );
    let keywords = reading_with(file, &options(|o| o.authors = vec!["Author Keywords".into()]));
    assert_eq!(keywords.network.names, ["tides", "sand"]);
    assert_mentions(&keywords.warnings[0], &["1 record", "which field is which"]);
}

#[test]
fn the_number_of_funding_texts_may_vary() {
    let references = options(|o| o.authors = vec!["References".into()]);
    let read = reading_with(case_bytes("scopus_ragged.csv"), &references).network;
    assert_eq!(values(read.node_attribute("papers"), 7), "12|12|12|9|6|3|-");
}
