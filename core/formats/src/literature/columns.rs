//! What the databases call their columns.

use crate::table::normalised;

pub(super) const SCOPUS: &str = "Scopus";
pub(super) const WEB_OF_SCIENCE: &str = "Web of Science";
pub(super) const BIBLIOMETRIX: &str = "bibliometrix";
pub(super) const PUBMED: &str = "PubMed";
pub(super) const OPENALEX: &str = "OpenAlex";

/// Names in lower case without punctuation, the better one first.
const AUTHORS: [&str; 20] = [
    "authorshipsauthordisplayname",
    "authorfullnames",
    "authors",
    "authornames",
    "authorsnames",
    "authorlist",
    "authorshipsrawauthorname",
    "author",
    "creators",
    "contributors",
    "autoren",
    "autorinnen",
    "auteurs",
    "autores",
    "autori",
    "autorzy",
    "avtorji",
    "авторы",
    "作者",
    "著者名",
];
const AUTHOR_IDS: [&str; 6] = [
    "authorshipsauthorid",
    "authorsid",
    "authorids",
    "authorsids",
    "идентификаторавтора",
    "作者id",
];
const TITLES: [&str; 13] = [
    "articletitle",
    "documenttitle",
    "itemtitle",
    "title",
    "ti",
    "displayname",
    "papertitle",
    "titel",
    "titre",
    "título",
    "naslov",
    "название",
    "标题",
];
/// What else a table may call a paper by.
const PAPERS: [&str; 7] =
    ["paper", "publication", "article", "work", "document", "paperid", "articleid"];
const YEARS: [&str; 9] =
    ["year", "publicationyear", "pubyear", "py", "publicationdate", "date", "jahr", "год", "年份"];
const JOURNALS: [&str; 8] = [
    "sourcetitle",
    "journal",
    "journalbook",
    "publicationtitle",
    "primarylocationsourcedisplayname",
    "journaltitle",
    "venue",
    "so",
];
const DOCUMENT_TYPES: [&str; 5] = ["documenttype", "dt", "itemtype", "publicationtype", "type"];
const DOIS: [&str; 3] = ["doi", "di", "itemdoi"];

/// Each database by a column that only it has, with the column of its identifiers for papers.
const PRODUCERS: [(&str, &str, &str); 13] = [
    ("eid", SCOPUS, "eid"),
    ("authorsid", SCOPUS, "eid"),
    ("utuniquewosid", WEB_OF_SCIENCE, "utuniquewosid"),
    // It gives the papers of any database the tags of Web of Science.
    ("db", BIBLIOMETRIX, "ut"),
    ("au", WEB_OF_SCIENCE, "ut"),
    ("lensid", "Lens", "lensid"),
    ("pubyear", "Dimensions", "publicationid"),
    ("journalbook", PUBMED, "pmid"),
    ("authorshipsauthordisplayname", OPENALEX, "id"),
    ("authorshipsrawauthorname", OPENALEX, "id"),
    ("authorshipsauthorid", OPENALEX, "id"),
    ("itemtype", "Zotero", ""),
    // Its "Document Identifier" is the same for a whole series.
    ("documentidentifier", "IEEE Xplore", ""),
];

/// Which column of a table holds what.
#[derive(Default)]
pub(super) struct Columns {
    /// The columns that list the authors, the fullest names first. A row uses the first that it fills.
    pub authors: Vec<usize>,
    /// `author1` and `author2`, or the first author and the coauthors, which a row uses all together.
    pub numbered_authors: Vec<usize>,
    pub author_ids: Option<usize>,
    pub title: Option<usize>,
    pub year: Option<usize>,
    pub doi: Option<usize>,
    pub journal: Option<usize>,
    pub document_type: Option<usize>,
    pub id: Option<usize>,
    pub producer: Option<&'static str>,
    /// Whether the authors' column is named in the plural, and so is meant for lists.
    pub is_plural: bool,
}

impl Columns {
    pub fn of(header: &[String]) -> Self {
        let names: Vec<String> = header.iter().map(|name| normalised(name)).collect();
        let position = |word: &str| names.iter().position(|name| name == word && !word.is_empty());
        let first = |words: &[&str]| words.iter().find_map(|word| position(word));
        // `AU` and `AF` are countries too, unless Web of Science's other tags stand beside them.
        let has_tags = position("au").is_some() && first(&["ti", "ut"]).is_some();
        let author_words: &[&str] = if has_tags { &["af", "au"] } else { &AUTHORS };
        let authors: Vec<usize> = author_words.iter().filter_map(|word| position(word)).collect();
        let producer = PRODUCERS.iter().find(|(mark, ..)| {
            position(mark).is_some() && (!["au", "db"].contains(mark) || has_tags)
        });
        let is_numbered = |name: &str| {
            let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
            stem != name && matches!(stem, "author" | "authors" | "coauthor" | "au")
        };
        let mut columns = Self {
            is_plural: authors.first().is_some_and(|&column| names[column] != "author"),
            authors,
            numbered_authors: (0..names.len()).filter(|&at| is_numbered(&names[at])).collect(),
            author_ids: first(&AUTHOR_IDS),
            title: first(&TITLES).or_else(|| first(&PAPERS)),
            year: first(&YEARS),
            doi: first(&DOIS),
            journal: first(&JOURNALS),
            document_type: first(&DOCUMENT_TYPES),
            id: producer.and_then(|(.., id)| position(id)),
            producer: producer.map(|(_, name, _)| *name),
        };
        let lead = first(&["firstauthor", "leadauthor", "mainauthor", "author"]);
        let others = first(&["coauthors", "otherauthors"]);
        if let (Some(lead), Some(others), Some(_), false) =
            (lead, others, columns.title, columns.is_plural)
        {
            columns.authors.clear();
            columns.numbered_authors = vec![lead, others];
            columns.is_plural = true;
        }
        columns
    }
}
