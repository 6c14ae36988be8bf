//! Literature exports, in invented files with the habits of each database.

use crate::*;
use netspine_formats::{Counting, File, read_files};
use proptest::prelude::*;
use std::cell::Cell;
use std::collections::BTreeMap;

/// The names that a table gives whose one column of authors has these fields.
#[track_caller]
fn authors(fields: &[&str]) -> Vec<String> {
    let rows = fields.iter().enumerate().map(|(at, field)| format!("\"{field}\",Study {at}\n"));
    network(format!("Authors,Title\n{}", rows.collect::<String>())).names
}

fn joined(files: &[&str]) -> Result<Reading, netspine_formats::Error> {
    let files: Vec<_> = files.iter().map(|text| File::new(text.as_bytes(), "batch")).collect();
    read_files(&files, &ReadOptions::default(), &|| false)
}

#[test]
fn each_database_is_known_by_its_header() {
    for (producer, file) in [
        (
            "Scopus",
            "\"Authors\",\"Author(s) ID\",\"Title\",\"Year\",\"EID\"\n\"Arn A.; Bel B.\",\"1; 2\",\"On, \"\"it\"\"\",\"2020\",\"2-s2.0-1\"\n",
        ),
        (
            "Web of Science",
            "PT\tAU\tAF\tTI\tPY\tUT\nJ\tArn, A; Bel, B\tArn, Ada; Bel, Bo\tOn, \"it\"\t2020\tWOS:1\t\n",
        ),
        (
            "Web of Science",
            "Authors,Author Full Names,Article Title,Publication Year,UT (Unique WOS ID)\n\"Arn, A; Bel, B\",,\"On, \"\"it\"\"\",2020,WOS:1\n",
        ),
        (
            "PubMed",
            "PMID,Title,Authors,First Author,Journal/Book,Publication Year\n1,\"On, \"\"it\"\"\",\"Arn A, Bel BC Jr; The Large, Long Trial.\",Arn A,J,2020\n",
        ),
        (
            "Dimensions",
            "\"About the data: Exported on Jan 1, 2026.\",,,,\nRank,Publication ID,Title,PubYear,Authors\n1,pub.1,\"On, \"\"it\"\"\",2020,\"Arn, Ada; Bel, Bo\"\n",
        ),
        (
            "Lens",
            "Lens ID,Title,Publication Year,Author/s\n000-1,\"On, \"\"it\"\"\",2020,Ada Arn; Bo Bel\n",
        ),
        (
            "IEEE Xplore",
            "\"Document Title\",Authors,\"Publication Year\",Document Identifier\n\"On, \"it\"\",\"A. Arn; B. Bel\",\"2020\",IEEE Journals\n",
        ),
        (
            "OpenAlex",
            "id,display_name,publication_year,authorships.author.id,authorships.author.display_name\nW1,\"On, \"\"it\"\"\",2020,A1|A2,Ada Arn|Bo Bel\n",
        ),
    ] {
        let reading = reading_with(file, &ReadOptions::default());
        assert_mentions(&reading.notices[0], &["table of papers", &format!("from {producer}")]);
        assert_eq!((reading.network.names.len(), reading.network.edges.len()), (2, 1), "{file}");
        let papers = reading.network.papers().unwrap();
        assert_eq!(papers.title(0).as_deref(), Some("On, \"it\""), "{file}");
        assert_eq!((papers.year(0), papers.authors(0)), (Some(2020), &[0, 1][..]), "{file}");
    }
}

#[test]
fn a_list_of_authors_is_split_in_every_usual_style() {
    assert_eq!(
        authors(&["Arn A., de Bel B.-C., Jr., Cor C."]),
        ["Arn A.", "de Bel B.-C., Jr.", "Cor C."]
    );
    assert_eq!(
        authors(&["Arn, A.B., Bel, Yu.A.", "Cor, C."]),
        ["Arn, A.B.", "Bel, Yu.A.", "Cor, C."]
    );
    assert_eq!(authors(&["Arn, A., & Bel, B."]), ["Arn, A.", "Bel, B."]);
    assert_eq!(authors(&["Ada Arn, Bo Bel, and Cy Cor"]), ["Ada Arn", "Bo Bel", "Cy Cor"]);
    assert_eq!(authors(&["Arn, Ada and Bel, Bo Cy"]), ["Arn, Ada", "Bel, Bo Cy"]);
    assert_eq!(authors(&["Arn, Bel, Cor", "Dov, Eke"]), ["Arn", "Bel", "Cor", "Dov", "Eke"]);
    assert_eq!(authors(&["Ada Arn\nBo Bel"]), ["Ada Arn", "Bo Bel"]);
    assert_eq!(authors(&["Arn A., Bel B., et al."]), ["Arn A.", "Bel B."]);
    assert_eq!(
        authors(&["De Arn, Ada Bo", "Bel, B; Food and Drug Office", "Cor, C; [Anonymous]"]),
        ["De Arn, Ada Bo", "Bel, B", "Food and Drug Office", "Cor, C"]
    );
    let three = ["Ada Arn", "Bo Bel", "Cy Cor"];
    for column in [
        &["Ada Arn, Bo Bel and Cy Cor", "Ada Arn and Bo Bel", "Bo Bel & Cy Cor"][..],
        &["Ada Arn; Bo Bel and Cy Cor", "Ada Arn; Bo Bel; & Cy Cor"],
        &["Ada Arn; Bo Bel", "Ada Arn, Bo Bel, Cy Cor", "Bo Bel and Cy Cor", "Bo Bel; Cy Cor"],
        &["Ada Arn, Bo Bel*", "Bo Bel, Cy Cor…", "Ada Arn, Cy Cor, ..."],
        &["['Ada Arn', 'Bo Bel']", "['Cy Cor']", "[]"],
        &["Ada Arn；Bo Bel", "Bo Bel，Cy Cor"],
    ] {
        assert_eq!(authors(column), three, "{column:?}");
    }
    assert_eq!(
        authors(&["Arn, A., Bel, B., & Cor, C.", "Arn, A. and Bel, B."]),
        ["Arn, A.", "Bel, B.", "Cor, C."]
    );
    assert_eq!(authors(&["Arn, Bel & Cor", "Arn & Dov"]), ["Arn", "Bel", "Cor", "Dov"]);
    assert_eq!(
        authors(&["De Arn, Ada Bo and Van Bel, Bo Cy"]),
        ["De Arn, Ada Bo", "Van Bel, Bo Cy"]
    );
    assert_eq!(authors(&["Arn, A., Irawan, Bel, B."]), ["Arn, A.", "Irawan", "Bel, B."]);
    assert_eq!(authors(&["Ada Arn (Ash, UK), Bo Bel, PhD"]), ["Ada Arn (Ash, UK)", "Bo Bel, PhD"]);
    assert_eq!(edges("Title,First author,Co-authors\nT,Arn,Bel; Cor\n"), "Arn~Bel Arn~Cor Bel~Cor");
    assert_mentions(&notices("Authors,Title\nArn/Bel/Cor; Dov,T\n"), &["may be several people"]);
    let slashes = "Authors,Title\nArn/Bel,First\n";
    assert_mentions(&notices(slashes), &["warning", "no edges", "--list-separator"]);
    assert_eq!(edges_with(slashes, |o| o.list_separator = Some("/".into())), "Arn~Bel");
}

#[test]
fn tables_of_edges_and_of_authorships_are_no_exports() {
    assert_eq!(edges("source,target,authors,title\na,b,Arn; Bel,First\n"), "a~b");
    assert_eq!(edges(",AU,AF,PT\nAU,0,1,0\nAF,1,0,2\nPT,0,2,0\n"), "AU~AF:1 AF~PT:2");
    assert_eq!(edges("PT ES\nAU NZ\n"), "PT~ES AU~NZ");
    let spanish = "author,paper\n\"De Arn, Ada Bo\",p\n\"Van Bel, Bo Cy\",p\n";
    assert_eq!(edges_with(spanish, |o| o.project = true), "De Arn, Ada Bo~Van Bel, Bo Cy");
    assert_refused("RT Journal Article\nA1 Arn, A.\nT1 One\n", &["RefWorks", "RIS"]);
    let long = "author,paper\n\"De Arn, Ada Bo\",p\n\"Bel, Bo\",p\nFood and Drug Office,p\n";
    assert_eq!(reading_with(long, &options(|o| o.project = true)).network.names.len(), 3);
}

#[test]
fn any_column_of_lists_can_stand_for_the_authors() {
    let file = "Authors,Author(s) ID,Title,DOI,Keywords\nArn A.; Bel B.,1;2,First,,x; y\nCor C.,3,Second,NA,y; z\n";
    assert_eq!(edges_with(file, |o| o.authors = vec!["keywords".into()]), "x~y y~z");
    for target in [None, Some("DOI".to_owned())] {
        let by_keywords = edges_with(file, |o| {
            o.project = true;
            o.source = Some("Keywords".into());
            o.target = target;
        });
        assert_eq!(by_keywords, "x~y y~z");
    }
    assert_eq!(
        edges_with("1999\tArn; Bel\n2000\tBel; Cor\n", |o| o.authors = vec!["2".into()]),
        "Arn~Bel Bel~Cor"
    );
    assert_refused_with(
        file,
        &options(|o| o.authors = vec!["Writers".into()]),
        &["Writers", "--authors"],
    );
    assert_refused_with(
        "a b\n",
        &options(|o| o.max_authors = Some(9)),
        &["--max-authors", "--project"],
    );
}

#[test]
fn identifiers_decide_who_is_who() {
    let file = "Author full names,Title,EID\n\
        \"Li, Na (1); Arn, Ada (Addy) (3)\",a,e1\n\"Li, Na (2); Arn, A. (3)\",b,e2\n\"Arn, Ada (Addy) (3); Cor, Cy (4)\",c,e3\n";
    let network = network(file);
    assert_eq!(network.names, ["Li, Na (1)", "Arn, Ada (Addy)", "Li, Na (2)", "Cor, Cy"]);
    assert_eq!(values(network.node_attribute("author_id"), 4), "1|3|2|4");
    assert_eq!(values(network.node_attribute("papers"), 4), "1|3|1|1");
    assert_eq!(reading_with(file, &options(|o| o.merge_names = true)).network, network);
}

#[test]
fn openalex_json_comes_as_pages_lists_or_lines() {
    let work = |id: u32, second: &str| {
        format!(
            r#"{{"id":"https://openalex.org/W{id}","title":null,"publication_year":2020,"authorships":[
            {{"author":{{"id":"https://openalex.org/A1","display_name":"Ada Arn"}}}},{second}]}}"#
        )
    };
    let first = work(1, r#"{"author":{"id":"https://openalex.org/A2","display_name":"Bo Bel"}}"#);
    let second = work(
        2,
        r#"{"author":{"id":"A9999999999","display_name":"NULL AUTHOR_ID"},"raw_author_name":"Bo Bel"}"#,
    );
    for file in [
        format!(r#"{{"meta":{{}},"results":[{first},{second}]}}"#),
        format!("[{first},{second},{first}]"),
        format!("{first}\n{second}\n"),
    ] {
        assert_eq!(edges(&file), "Ada Arn~Bo Bel:2");
        assert_refused(&file[..file.len() - 4], &["line", "complete"]);
    }
}

#[test]
fn tagged_exports_prefer_full_names_and_leave_out_editors() {
    let wos = "\u{feff}FN Clarivate Analytics Web of Science\r\nVR 1.0\r\nPT J\r\nAU Arn, A\r\n   Bel, B\r\nAF Arn, Ada\r\n   Bel, Bo\r\n\
        CA Trial Group\r\nBE Cor, C\r\nTI On\r\n   it\r\nPY 2020\r\nER\r\n\r\nEF";
    let medline = "\nPMID- 1\nDP  - 2020 Mar\nTI  - On\n      it\nFAU - Arn, Ada\nAU  - Arn A\nFAU - Bel,\n      Bo\nAU  - Bel B\nCN  - Trial Group\n";
    let ris = "Provider: A library\n\nTY  - JOUR\nA1  - Arn, Ada\nA1  - Bel, Bo, bo@example.org\nA2  - Cor, Cy\nT1  - On\nit\nY1  - 4-8 Aug. 2020\nPMID- 1\nER  -";
    for file in [wos, medline, ris] {
        let network = network(file);
        assert_eq!(outline(&network), "Arn, Ada~Bel, Bo", "{file}");
        let papers = network.papers().unwrap();
        assert_eq!(
            (papers.title(0).as_deref(), papers.year(0)),
            (Some("On it"), Some(2020)),
            "{file}"
        );
    }
    assert_eq!(edges_with(wos, |o| o.authors = vec!["AU".into()]), "Arn, A~Bel, B");
    assert_refused(format!("{ris}\nTY  - JOUR\nAU  - Arn"), &["line 12", "ER", "complete"]);
    assert_refused(&wos[..wos.len() - 8], &["line 3", "ER", "complete"]);
    assert_refused("TY  - JOUR\nTI  - Notes\nER  -\n", &["none of the 1 record has an author"]);
}

#[test]
fn bibtex_is_read_as_tex_and_as_databases_write_it() {
    let file = r#"Scopus
        @String{bo = "Bel, Bo"}
        @comment{jabref-meta: groups}
        @Article{ a key, Author = {{\v S}ubelj, Lovro and M{\"u}ller, J\'{\i}r\'i AND
           {Food and Drug Office} and {\L}ukasz Wa\l{}\k{e}sa and others},
          Funding Text 1 = {x}, title = "A {"}q{"} \emph{b} \& c", date = {2020-01-02} }
        % a remark
        @book(k, author = bo # " and Ada Arn", editor = {Cor, Cy}, year = 1999)
        @book{k, author = {Arn, Ada and Bo Bel}, abstract = {a stray { brace}, }
        @misc{k, editor = {Cor, Cy}}"#;
    let reading = reading_with(file, &ReadOptions::default());
    let names = [
        "Šubelj, Lovro",
        "Müller, Jírí",
        "Food and Drug Office",
        "Łukasz Wałęsa",
        "Bel, Bo",
        "Arn, Ada",
    ];
    assert_eq!(reading.network.names, names);
    assert!(outline(&reading.network).ends_with("Bel, Bo~Arn, Ada:2"));
    let papers = reading.network.papers().unwrap();
    assert_eq!((papers.title(0).as_deref(), papers.year(0)), (Some("A \"q\" b & c"), Some(2020)));
    assert_mentions(
        &reading.notices[1],
        &["1 record without authors", "1 ragged", "1 list cut short"],
    );
    assert_refused("@book{a, author = {Arn}}\n@book{b,\n author = {Bel", &["line 3", "brace"]);
    let doubling: String =
        (0..40).map(|n| format!("@string{{s{} = s{n} # s{n}}}\n", n + 1)).collect();
    assert_refused(doubling, &["@string"]);
}

#[test]
fn a_row_whose_authors_may_have_slipped_is_not_trusted() {
    let rows = "Title,Authors\nFirst,Arn; Bel\nSecond,Bel; Cor\nThird, and last,Cor; Dov\n";
    assert_eq!(edges(rows), "Arn~Bel Bel~Cor");
    assert_mentions(&notices(rows), &["warning: skipped 1 row", "Third"]);
    assert_refused("Title,Year,EID\nFirst,2020,1\n", &["no column of authors"]);
    assert_eq!(edges("TY  - JOUR\nAU  - A\nAU\u{a0} – B\nTI  – On it\nER  -\n"), "A~B");
    assert_refused("Authors,Title,EID\nArn; Bel,First,1\nBel; Cor,\"Sec", &["line 3", "quote"]);
    assert_eq!(
        edges("PT\tTI\tAU\nJ\t\"Open\tArn, A; Bel, B\nJ\t#Shut\"\tBel, B; Cor, C\n"),
        "Arn, A~Bel, B Bel, B~Cor, C"
    );
}

#[test]
fn a_consortium_is_skipped_with_a_warning() {
    let crowd = |size: usize| (0..size).map(|n| format!("Member {n}; ")).collect::<String>();
    let file = |size| format!("Authors,Title\nArn; Bel,Small\n{}Arn,Large\n", crowd(size));
    assert_eq!(network(file(3000)).names, ["Arn", "Bel"]);
    assert_mentions(
        &notices(file(3000)),
        &["warning: skipped 1 paper", "\"Large\" with 3001", "--max-authors"],
    );
    assert_eq!(network(file(99)).edges.len(), 1 + 100 * 99 / 2);
    assert_mentions(&notices(file(99)), &["warning: 99% of all pairs", "--counting fractional"]);
    assert_eq!(edges_with(file(99), |o| o.max_authors = Some(99)), "Arn~Bel");
    assert_eq!(
        edges_with(file(2), |o| o.max_authors = Some(3))
            .split(' ')
            .filter(|word| word.contains('~'))
            .count(),
        4
    );
}

#[test]
fn a_record_in_several_batches_counts_once() {
    let scopus = |rows: &str| format!("Authors,Title,EID\n{rows}");
    let reading =
        joined(&[&scopus("A; B,x,e1\nB; C,y,e2\n"), &scopus("B; C,y (corrected),e2\nA; B,x,e3\n")])
            .unwrap();
    assert_eq!(outline(&reading.network), "A~B:2 B~C:1");
    assert_mentions(&reading.notices[1], &["3 papers in 2 files", "1 repeated record"]);

    let editorial = "TY  - JOUR\nAU  - A\nAU  - B\nTI  - Editorial\nER  -\n";
    assert_eq!(outline(&joined(&[editorial, editorial]).unwrap().network), "A~B");
    assert_eq!(outline(&joined(&[editorial, &editorial.repeat(2)]).unwrap().network), "A~B:2");
    assert_mentions(
        &joined(&[&scopus("A; B,x,e1\n"), editorial]).unwrap().notices[0],
        &["RIS", "Scopus"],
    );
    assert_mentions(
        &joined(&["a b\n", "b c\n"]).unwrap_err().to_string(),
        &["not a literature export"],
    );
}

#[test]
fn only_spellings_of_one_name_are_merged() {
    let merged = |names: &str| {
        let file = format!("Authors,Title,EID\n\"{}\",,\n", names.replace("; ", "\",,\n\""));
        reading_with(file, &options(|o| o.merge_names = true)).network.names
    };
    assert_eq!(
        merged("Müller, J. A.; MULLER, JA; Muller,J.A; Løk, Ł; Lok, L"),
        ["Müller, J. A.", "Løk, Ł"]
    );
    assert_eq!(merged("Arn A. B.; Arn AB; A.B. Bel; AB Bel"), ["Arn A. B.", "A.B. Bel"]);
    assert_eq!(merged("Li NA; Lin A; Arn, A; Arn, Ada; Wu, Na; Wu, N. A.").len(), 6);
    assert_eq!(merged("Lu, Yi;Lü, Yi").len(), 2, "coauthors are two people");
    let cities = "source,target,weight\nNew York,Zürich,2\nzurich,NewYork,3\nNew York,v1.2,1\nv12,Zürich,1\n";
    assert_mentions(&notices(cities), &["warning", "--merge-names"]);
    assert_eq!(
        edges_with(cities, |o| o.merge_names = true),
        "New York~Zürich:5 New York~v1.2:1 v12~Zürich:1"
    );
}

#[test]
fn papers_follow_a_network_that_is_narrowed() {
    let file =
        "author,paper,year,role\nA,p,2020,first\nB,p,2020,last\nB,q,2021,first\nC,q,2021,last\n";
    let network =
        reading_with(file, &options(|o| o.project = true)).network.with_nodes(&[false, true, true]);
    let papers = network.papers().unwrap();
    assert_eq!(papers.shared_by(network.edges[0]).collect::<Vec<_>>(), [1]);
    assert_eq!((papers.title(1).as_deref(), papers.year(1)), (Some("q"), Some(2021)));
    assert_eq!(papers.authors(0), [0]);
    assert!(papers.attribute("role").is_none());
}

#[test]
fn reading_stops_soon_after_it_is_cancelled() {
    let path: String = (0..2000).map(|n| format!("{n} {}\n", n + 1)).collect();
    let mut files: Vec<_> = writable().map(|format| written(&network(&path), format).0).collect();
    files.push("TY  - JOUR\nAU  - A\nER  -\n".repeat(2000));
    for file in files {
        let asked = Cell::new(0);
        let is_cancelled = || asked.replace(asked.get() + 1) >= 100;
        let outcome =
            read_files(&[File::new(file.as_bytes(), "x")], &ReadOptions::default(), &is_cancelled);
        assert!(
            outcome.is_err_and(|error| error.kind() == netspine_formats::ErrorKind::Cancelled),
            "{}",
            &file[..40]
        );
        assert!(asked.get() < 110);
    }
}

proptest! {
    #![proptest_config(round_trips::seeded(100))]

    #[test]
    fn every_format_and_counting_matches_a_sum_over_pairs(
        papers in prop::collection::vec(prop::collection::btree_set(0..9u8, 2..6), 1..12),
        is_fractional in any::<bool>(),
    ) {
        let mut expected = BTreeMap::new();
        let mut files = ["Authors,Title\n".to_owned(), String::new(), String::new()];
        for paper in &papers {
            let names: Vec<_> = paper.iter().map(|n| format!("Arn{n}, A")).collect();
            for (at, one) in names.iter().enumerate() {
                for other in &names[at + 1..] {
                    let share = if is_fractional { 1.0 / (names.len() - 1) as f64 } else { 1.0 };
                    *expected.entry([one.clone(), other.clone()]).or_insert(0.0) += share;
                }
            }
            files[0] += &format!("\"{}\",Editorial\n", names.join("; "));
            files[1] += &format!("TY  - JOUR\nAU  - {}\nER  - \n", names.join("\nAU  - "));
            files[2] += &format!("@article{{key, author = {{{}}}}}\n", names.join(" and "));
        }
        let counting = options(|o| o.counting = is_fractional.then_some(Counting::Fractional));
        for file in files {
            let network = reading_with(&file, &counting).network;
            prop_assert_eq!(network.edges.len(), expected.len());
            for (edge, ends) in network.edges.iter().enumerate() {
                let mut pair = ends.map(|node| network.names[node as usize].clone());
                pair.sort();
                let weight = network.weights.as_ref().map_or(1.0, |all| all[edge]);
                prop_assert!((weight - expected[&pair]).abs() < 1e-12);
            }
        }
    }
}

#[test]
fn a_bibtex_entry_counts_wherever_it_starts_unless_it_is_commented_out() {
    let file = "From ada@uni (Ada), x = y\n\
        1. @article{a, author = {Arn, Ada and Bel, Bo}}\n\
        @article{b, author = {Cor, Cy and Dal, Di}}\n\
        % @article{c, author = {Old, One and Old, Two}}\n\
        3. @book{d,\n  author = {Eng, Ed and Fox, Fay}}\n";
    let names = ["Arn, Ada", "Bel, Bo", "Cor, Cy", "Dal, Di", "Eng, Ed", "Fox, Fay"];
    assert_eq!(network(file).names, names);
}

#[test]
fn no_break_spaces_may_follow_the_tags_of_web_of_science() {
    let file =
        "FN\u{a0}Clarivate\u{a0}Analytics\nVR 1.0\nPT J\nAU\u{a0}Arn, A\n   Bel, B\nTI One\nER\n";
    assert_eq!(network(file).names, ["Arn, A", "Bel, B"]);
}
