//! The networks of keywords, countries, institutions, references and papers, and joined databases.

use crate::{options, outline, reading_with};
use netspine_formats::{File, Link, ReadOptions, Similarity, Thesaurus, read, read_files};

const SCOPUS: &str = "Authors,Title,Year,Affiliations,Author Keywords,References,EID\n\
    Arn A.,One,2020,\"Dept of Sand, University of Alby, Alby, USA; Brin College, Brin, England\",Sand; tides,\"Eck E., Dunes, (1990); Fay F., Waves, (1991)\",2-s2.0-1\n\
    Bel B.,Two,2021,\"The University of Alby, Alby, United States; Brin College, Brin, United Kingdom\",sand; Tides,\"Eck, E., Dunes (1990); Fay F., Waves, (1991)\",2-s2.0-2\n";
const WOS: &str = "FN Clarivate Analytics Web of Science\nVR 1.0\n\
    PT J\nAU Arn, A\nTI One\nDE Sand;\n   tides\nC1 [Arn, A; Bel, B] Univ Alby, Alby, NY 10027 USA.\n   [Cor, C] Brin Coll, Brin, Scotland.\n\
    CR Eck E, 1990, DUNES, V1, P2, DOI 10.1/e\n   Fay F, 1991, WAVES\n   [Anonymous], 1999\nPY 2020\nER\n\
    PT J\nAU Bel, B\nTI Two\nDE sand; Tides\nC1 UNIV ALBY, Alby, NY USA.\n   Brin Coll, Brin, Wales.\n\
    CR Eck E, 1990, DUNES, V1, P2\n   Fay F., 1991, WAVES\n   [Anonymous], 1999\nPY 2021\nER\nEF\n";
const RIS: &str = "TY  - JOUR\nAU  - Arn, A.\nTI  - One\nAD  - University of Alby, USA\nAD  - Brin College, UK\nKW  - Sand\nKW  - tides\n\
    N1  - Cited By: 1\nN1  - References: Eck, Dunes; \nFay, Waves\nER  - \n\
    TY  - JOUR\nAU  - Bel, B.\nTI  - Two\nAD  - University of Alby, USA\nAD  - Brin College, UK\nKW  - sand\nKW  - Tides\n\
    N1  - References: Eck, Dunes; Fay, Waves\nER  - \n";
const BIBTEX: &str = "@article{a,\nauthor={Arn, A.}, title={One},\nauthor_keywords={Sand; tides}, keywords={x; y; z},\n\
    affiliation={University of Alby, USA; Brin College, UK}, references={Eck, Dunes; Fay, Waves}}\n\
    @article{b,\nauthor={Bel, B.}, title={Two},\nauthor_keywords={sand; Tides},\n\
    affiliation={University of Alby, USA; Brin College, UK}, references={Eck, Dunes; Fay, Waves}}\n";

fn openalex() -> String {
    let work = |id: usize| {
        format!(
            r#"{{"id":"W{id}","title":"T{id}","keywords":[{{"display_name":"sand"}},{{"display_name":"tides"}}],
            "referenced_works":["https://openalex.org/W8","https://openalex.org/W9"],"authorships":[{{"institutions":[
            {{"display_name":"Alby, the University","country_code":"US"}},{{"display_name":"Brin College","country_code":"GB"}}]}}]}}"#
        )
    };
    format!("[{},{}]", work(1), work(2))
}

fn linking(link: Link) -> ReadOptions {
    options(|options| options.link = Some(link))
}

#[test]
fn every_export_gives_every_network() {
    for export in [SCOPUS, WOS, RIS, BIBTEX, &openalex()] {
        let network = |link| reading_with(export, &linking(link)).network;
        for link in
            [Link::Keywords, Link::Countries, Link::Institutions, Link::References, Link::Papers]
        {
            let network = network(link);
            assert_eq!(
                (network.names.len(), network.weights),
                (2, Some(vec![2.0])),
                "{link:?} in {export}"
            );
        }
        assert_eq!(network(Link::Countries).names, ["United States", "United Kingdom"]);
        let mut keywords = network(Link::Keywords).names;
        keywords.sort();
        assert_eq!(keywords, ["sand", "tides"]);
    }
    assert_eq!(
        outline(&reading_with(WOS, &linking(Link::Papers)).network),
        "One (2020)~Two (2021):2"
    );
}

#[test]
fn medline_falls_back_on_its_subject_headings() {
    let export = "PMID- 1\nTI  - One\nAU  - Arn A\nMH  - *Sand/chemistry\nMH  - Tides\n\nPMID- 2\nTI  - Two\nAU  - Bel B\nMH  - Sand\nMH  - Tides/*history\n";
    assert_eq!(outline(&reading_with(export, &linking(Link::Keywords)).network), "Sand~Tides:2");
}

#[test]
fn an_export_without_the_field_says_what_to_tick() {
    let refusal = |export: &str, link| {
        read(export.as_bytes(), "export", &linking(link)).unwrap_err().to_string()
    };
    let scopus = "Authors,Title,References,EID\nArn A.,One,,2-s2.0-1\n";
    assert!(refusal(scopus, Link::Papers).contains("tick \"Include references\""));
    assert!(refusal(scopus, Link::Countries).contains("tick \"Affiliations\""));
    let wos = include_str!("../cases/two-db-b.txt");
    assert!(refusal(wos, Link::References).contains("Full Record and Cited References"));
}

#[test]
fn a_thesaurus_and_a_least_count_apply_before_the_ties_are_weighed() {
    let export = include_str!("../cases/keyword-synonyms.csv");
    let mut options = linking(Link::Keywords);
    options.thesaurus = Some(
        Thesaurus::read(include_bytes!("../cases/thesaurus.txt"), "thesaurus.txt").unwrap().into(),
    );
    let heaviest = |options: &ReadOptions| {
        let network = reading_with(export, options).network;
        (network.edges.len(), network.weights.unwrap_or(vec![1.0]).into_iter().fold(0.0, f64::max))
    };
    assert_eq!(heaviest(&options), (3, 3.0));
    options.min_count = Some(3);
    assert_eq!(heaviest(&options), (1, 3.0));
    (options.thesaurus, options.min_count, options.similarity) =
        (None, Some(2), Some(Similarity::Jaccard));
    assert_eq!(heaviest(&options), (1, 2.0 / 3.0));
}

#[test]
fn a_thesaurus_follows_chains_and_refuses_what_is_unclear() {
    let thesaurus =
        |rows: &str| Thesaurus::read(format!("label\treplace by\n{rows}").as_bytes(), "terms.txt");
    let options = options(|o| o.thesaurus = Some(thesaurus("a\tb\nb\tc\n").unwrap().into()));
    assert_eq!(outline(&reading_with("a x 1\nb x 2\n", &options).network), "c~x:3");
    assert!(thesaurus("a\tb\nb\ta\n").unwrap_err().to_string().contains("circle"));
    assert!(thesaurus("a\tb\nA\tc\n").unwrap_err().to_string().contains("line 3"));
    assert!(Thesaurus::read(b"a\tb\n", "terms.txt").is_err());
}

#[test]
fn a_paper_in_two_databases_counts_once_in_either_order() {
    let scopus = "Authors,Title,Year,DOI,EID\nArn A.; Bel B.,One,,10.1/A,2-s2.0-1\nBel B.; Cor C.,Two!,,,2-s2.0-2\nArn A.; Cor C.,Two,1999,,2-s2.0-3\n";
    let files = [
        File::new(scopus.as_bytes(), "a.csv"),
        File::new(include_bytes!("../cases/two-db-b.txt"), "b.txt"),
    ];
    for files in [files, [files[1], files[0]]] {
        let mut reading = read_files(&files, &ReadOptions::default(), &|| false).unwrap();
        reading.network.names.sort();
        assert_eq!(reading.network.names, ["Arn, A", "Bel, B", "Cor, C"]);
        assert_eq!((reading.network.edges.len(), reading.network.weights), (3, None));
        let notice = "2 papers in more than one database (1 by DOI, 1 by title and year); brought 6 spellings to 3 names";
        assert!(reading.notices[1].contains(notice), "{}", reading.notices[1]);
    }
}

#[test]
fn two_spellings_of_a_keyword_on_one_paper_can_be_joined() {
    let export = "Authors,Title,Keywords\nArn A.,One,e-mail; email; spam\n";
    let options = options(|o| (o.link, o.merge_names) = (Some(Link::Keywords), true));
    assert_eq!(reading_with(export, &options).network.names.len(), 2);
}

#[test]
fn initials_among_full_names_get_a_warning() {
    let export = "Authors,Title\n\"Arn, Ada; Bel, Bo\",One\n\"Arn, AB; Cor, Cy\",Two\n";
    assert!(
        reading_with(export, &ReadOptions::default()).warnings[0]
            .contains("\"Arn, AB\" and \"Arn, Ada\"")
    );
    let hyphens = "Authors,Title\n\"Arn, Fu-Suo; Bel, Bo\",One\n\"Arn, Fusuo; Cor, Cy\",Two\n";
    assert_eq!(reading_with(hyphens, &options(|o| o.merge_names = true)).network.names.len(), 3);
}
