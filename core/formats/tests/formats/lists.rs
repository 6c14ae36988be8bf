//! The lists in a record: people under two forms of their names, keywords and references.

use crate::*;

fn entries(file: &str, field: &str) -> Vec<String> {
    reading_with(file, &options(|o| o.authors = vec![field.into()])).network.names
}

const OLD_DOI: &str =
    "ARN A, 1990, DOI 10.1002/(SICI)1097-4571(199009)41:6<391::AID-ASI1>3.0.CO;2-9";

#[test]
fn a_reference_is_not_split_within_its_doi() {
    let expected = [OLD_DOI, "BEL B AND COR C, 2001"];
    let table = format!("AU\tTI\tCR\nArn, A\tOne\t{}\n", expected.join("; "));
    assert_eq!(entries(&table, "CR"), expected);
    let tagged = format!("PT J\nAU Arn, A\nCR {}\nER\n", expected.join("\n   "));
    assert_eq!(entries(&tagged, "CR"), expected);
}

#[test]
fn keywords_keep_their_words_across_lines_and_marks() {
    let tagged = "PT J\nAU Arn, A\nDE sand and\n   gravel; A*; unknown\nER\n";
    assert_eq!(entries(tagged, "DE"), ["sand and gravel", "A*", "unknown"]);
    let commas = "Title,Authors,Keywords\nOne,Arn A.,\"tides, sand and gravel\"\nTwo,Bel B.,NA\n";
    assert_eq!(entries(commas, "Keywords"), ["tides", "sand and gravel"]);
}

#[test]
fn full_names_are_used_only_if_nearly_all_records_have_them() {
    let full =
        |at| format!("PT J\nAU Arn, A\n   Bel, B\nAF Arn, Ada\n   Bel, Bo\nTI Full {at}\nER\n");
    let short = "PT J\nAU Arn, A\n   Cor, C\nTI Short\nER\n";
    assert_eq!(network(full(0) + short).names, ["Arn, A", "Bel, B", "Cor, C"]);
    let mostly_full = (0..20).map(full).collect::<String>() + short;
    assert_eq!(network(&mostly_full).names[0], "Arn, Ada");
    assert_mentions(&notices(mostly_full), &["warning: took short names from 1 record"]);
}

#[test]
fn an_address_is_no_part_of_a_name_unless_it_is_all_there_is() {
    let names =
        "Arn, Ada <ada@example.org>; Bel, Bo, e-mail: bo@example.org; cy@example.org; Dov @di";
    let read = network(format!("Authors,Title\n\"{names}\",One\n"));
    assert_eq!(read.names, ["Arn, Ada", "Bel, Bo", "cy@example.org", "Dov @di"]);
}

#[test]
fn biblatex_names_may_have_braces_accents_and_suffixes() {
    let names = r#"given=J\"urg, family={Arn, the elder} and family=Bel, suffix=Jr, given=Bo"#;
    let read = network(format!("@article{{a, author = {{{names}}}}}"));
    assert_eq!(read.names, ["Arn, the elder, Jürg", "Bel, Jr, Bo"]);
}

#[test]
fn an_endnote_record_may_start_with_its_title_and_have_no_type() {
    let file = "%T One\n%0 Journal Article\n%A Arn, Ada\n%A Bel, Bo\n%X Text\n\nmore text\n\n\n\
                %T Contents\n%D 2021\n\n\n%T Two\n%0 Book\n%A Cor, Cy\n%A Dov, Di\n";
    assert_eq!(edges(file), "Arn, Ada~Bel, Bo Cor, Cy~Dov, Di");
    assert_mentions(&notices(file), &["skipped 1 record without authors"]);
}

#[test]
fn the_ids_of_one_database_do_not_excuse_gaps_in_the_full_names() {
    let table = "AU,AF,Author(s) ID,TI\nARN A;BEL B,\"ARN, ADA;BEL, BO\",571;572,One\n\
                 ARN A;COR C,,,Two\nBEL B;COR C,,,Three\n";
    assert_eq!(network(table).names, ["ARN A", "BEL B", "COR C"]);
}

#[test]
fn commas_divide_whole_names_in_chinese_japanese_or_korean_script() {
    let listed =
        "Authors,Title\n\"A Arn, B Bel\",One\n\"小山直樹, 相見滿\",Two\n\"홍길동, 김철수\",Three\n";
    assert_eq!(network(listed).names, ["A Arn", "B Bel", "小山直樹", "相見滿", "홍길동", "김철수"]);
    let inverted = "Authors,Title\n\"佐々木, 健太郎; 小山, 直樹\",One\n\"佐藤, 健太郎\",Two\n";
    assert_eq!(network(inverted).names, ["佐々木, 健太郎", "小山, 直樹", "佐藤, 健太郎"]);
}

#[test]
fn bibtex_links_the_field_that_is_chosen() {
    let file = "@article{a, author = {Arn, A}, title = {One}, Keywords = {sand and\n gravel; tides}}\n\
                @article{b, author = {Bel, B}, title = {Two}, keywords = {dunes, coastal}}\n";
    assert_eq!(entries(file, "keywords"), ["sand and gravel", "tides", "dunes, coastal"]);
    let commas =
        "@article{a, title = {One}, keywords = {sand, tides}, editor = {Arn, A and Bel, B}}\n";
    assert_eq!(entries(commas, "Keywords"), ["sand", "tides"]);
    assert_eq!(entries(commas, "editor"), ["Arn, A", "Bel, B"]);
    let absent = netspine_formats::read(
        file.as_bytes(),
        "a.bib",
        &options(|o| o.authors = vec!["mesh".into()]),
    );
    assert_mentions(&absent.unwrap_err().to_string(), &["no entry has the field \"mesh\""]);
}

#[test]
fn a_no_break_space_divides_the_words_of_a_name_like_any_other() {
    for list in ["Ada ArnBo Bel", "\"Arn A, Bel B\"", "\"Ada Arn, Bo Bel\""] {
        let table = format!("Title,Authors\nOne,{list}\n");
        assert_eq!(network(&table).names.len(), 2);
        assert_eq!(network(table.replace(' ', "\u{a0}")), network(&table), "{list}");
    }
}
