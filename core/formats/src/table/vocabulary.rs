//! The names that people and programs give to columns.

use crate::draft::weight_rank;

/// The names of the two ends of an edge, in lower case without punctuation.
const SOURCES: &str = "source src from fromnodeid sourceid sourcenode sourcename fromnode fromid \
    origin sender ego citing startid startnode exporter";
const TARGETS: &str = "target trg tgt dst dest to tonodeid targetid targetnode targetname tonode toid \
    destination receiver recipient alter cited endid endnode importer";
/// What nodes are. Numbered, as in `gene1` and `gene_b`, these name the ends of an edge.
const MEMBERS: &str = "node nodeid vertex id name label author authorid authorname person personid \
    user userid actor member researcher character protein gene symbol interactor preferredname \
    species country city airport word item entity company student player";
/// What R and spreadsheets call columns that have no name.
const UNNAMED: &str = "v var col column";
/// What nodes take part in.
const GROUPS: &str = "paper paperid publication publicationid article articleid work workid doi pmid \
    title movie film event project document committee board";
const OTHERS: &str = "type class group community cluster category partition module year date time \
    timestamp score distance length interaction relation relationship coauthor friend follower \
    parent child predator prey start end head tail first second level0 level1 sharedname \
    selected";
/// What may stand before the ends of an edge.
const LEADING: &str = "id index no nr edgeid linkid unnamed0 unnamed01 t time timestamp date year";

pub(crate) fn normalised(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

fn position(names: &[String], words: &str) -> Option<usize> {
    words.split(' ').find_map(|word| names.iter().position(|name| name == word))
}

fn all_normalised(row: &[impl AsRef<str>]) -> Vec<String> {
    row.iter().take(200).map(|name| normalised(name.as_ref())).collect()
}

/// The columns with names like `source` and `target`.
pub(super) fn directed_ends(row: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names = all_normalised(row);
    Some([position(&names, SOURCES)?, position(&names, TARGETS)?])
}

/// The columns that hold the ends of edges, if their names say so.
pub(super) fn named_ends(row: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    all_named_ends(row).into_iter().next()
}

/// Every pair of columns that is named like the ends of edges, the likeliest first.
pub(super) fn all_named_ends(row: &[impl AsRef<str>]) -> Vec<[usize; 2]> {
    let names = all_normalised(row);
    let numbered = |(first, name): (usize, &String)| {
        let (stem, next) = [('1', '2'), ('a', 'b')]
            .into_iter()
            .find_map(|(suffix, next)| Some((name.strip_suffix(suffix)?, next)))
            .filter(|(stem, _)| {
                is_among(MEMBERS, stem) || is_among(UNNAMED, stem) || stem.ends_with("interactor")
            })?;
        Some([first, names.iter().position(|name| *name == format!("{stem}{next}"))?])
    };
    let qualified = |(first, name): (usize, &String)| {
        let what = name.strip_prefix("source").or_else(|| name.strip_suffix("source"))?;
        let target = name.replacen("source", "target", 1);
        let second = names.iter().position(|name| *name == target)?;
        (what.len() > 1 && what.chars().all(char::is_alphabetic)).then_some([first, second])
    };
    let mut pairs = Vec::from_iter(directed_ends(row));
    pairs.extend(names.iter().enumerate().filter_map(numbered));
    pairs.extend(names.iter().enumerate().filter_map(qualified));
    pairs
}

/// How the names of two columns mark them as the ends of ties.
#[derive(Clone, Copy)]
pub(super) struct NamedEnds {
    /// Whether the names alone show it. Single letters need the values to agree.
    pub is_sure: bool,
    /// Whether the second column is the source.
    pub is_reversed: bool,
}

/// Whether two normalised names differ only as "reporter" and "partner" do, or as "i" and "j".
pub(super) fn named_as_ends(one: &str, other: &str) -> Option<NamedEnds> {
    const WORDS: &str = "reporter/partner reporting/partner origin/destination origin/dest orig/dest \
        origin/asylum exporter/importer export/import supplier/recipient donor/recipient \
        seller/buyer sender/receiver sender/recipient source/target from/to start/end home/work \
        residence/workplace departure/arrival pickup/dropoff caller/callee lender/borrower";
    const LETTERS: &str = "i/j o/d a/b u/v 1/2 x/y";
    let differ = |from: &str, to: &str, pair: &str, is_sure: bool| {
        let Some((first, second)) = pair.split_once('/') else { return false };
        let is_replaced = |(at, _): (usize, &str)| {
            let (before, after) = (&from[..at], &from[at + first.len()..]);
            (is_sure || before.is_empty() || after.is_empty())
                && to == format!("{before}{second}{after}")
        };
        from.match_indices(first).any(is_replaced)
    };
    for (pairs, is_sure) in [(WORDS, true), (LETTERS, false)] {
        for (from, to, is_reversed) in [(one, other, false), (other, one, true)] {
            if pairs.split_whitespace().any(|pair| differ(from, to, pair, is_sure)) {
                return Some(NamedEnds { is_sure, is_reversed });
            }
        }
    }
    None
}

/// Whether the names of two columns say that arcs lead from the second to the first, as in
/// `Country of asylum` and `Origin`.
pub(super) fn are_backwards(first: &str, second: &str) -> bool {
    if let Some(named) = named_as_ends(&normalised(first), &normalised(second)) {
        return named.is_sure && named.is_reversed;
    }
    let has = |name: &str, words: &str| {
        name.to_lowercase()
            .split(|letter: char| !letter.is_alphabetic())
            .any(|word| is_among(words, word))
    };
    let starts = |name: &str| has(name, "origin source from sender exporter");
    let ends = |name: &str| has(name, "destination target to receiver recipient importer");
    (starts(second) || ends(first)) && !starts(first) && !ends(second)
}

/// Whether numbers under this name tell when.
pub fn names_a_time(name: &str) -> bool {
    const TIMES: &str = "t time timestamp date datetime year yr month day week quarter period \
        timeperiod timepoint refyear refmonth refperiodid jahr année año leto";
    is_among(TIMES, &normalised(name))
        || last_word(name).is_some_and(|word| is_among("year date", &word))
}

/// Whether whole numbers under this name tell which, and not how much.
pub(super) fn names_a_code(name: &str) -> bool {
    const CASES: &str = "id code index no nr unnamed0 site plot station sample subject participant respondent case \
        user item product basket order transaction";
    is_among(CASES, &normalised(name))
        || last_word(name).is_some_and(|word| is_among("id code no nr", &word))
}

/// Whether numbers under this name tell where.
pub(super) fn names_a_coordinate(name: &str) -> bool {
    is_among("latitude longitude", &normalised(name))
}

/// That of `reporter_code` or `reporterCode` in lower case, if the name has several.
fn last_word(name: &str) -> Option<String> {
    let letters: Vec<char> = name.chars().collect();
    let starts_word = |at: &usize| {
        let (before, letter) = (letters[at - 1], letters[*at]);
        letter.is_alphabetic()
            && (!before.is_alphanumeric() || (before.is_lowercase() && letter.is_uppercase()))
    };
    let start = (1..letters.len()).rev().find(starts_word)?;
    Some(letters[start..].iter().flat_map(|letter| letter.to_lowercase()).collect())
}

/// Whether a row starts with two usual names of columns, or with a pair of letters such as `u v`.
pub(super) fn starts_with_column_names(row: &[impl AsRef<str>]) -> bool {
    let [first, second, ..] = &all_normalised(row)[..] else { return false };
    let is_pair_of_letters = is_among("uv ij ab xy st", &format!("{first}{second}"));
    (is_pair_of_letters && first.len() == 1) || (is_column_name(first) && is_column_name(second))
}

/// Whether a row or column with this label may sum up the others.
pub(crate) fn is_total(label: &str) -> bool {
    const TOTALS: &str = "total totals sum sums all overall world grandtotal subtotal rowtotal \
        columntotal coltotal rowsum colsum rowsums colsums gesamt insgesamt summe totale totaal somme \
        skupaj razem итого всего 合计 总计 合計";
    let lower = label.trim().to_lowercase();
    is_among(TOTALS, &normalised(label))
        || ["total ", "sum of ", "all "].iter().any(|start| lower.starts_with(start))
        || lower.ends_with(" total")
}

/// Whether a row or column with this label describes the others in some way other than a sum.
pub(super) fn is_statistic(label: &str) -> bool {
    is_among("mean means average avg median sd stddev standarddeviation", &normalised(label))
}

/// Whether this names something that nodes take part in, such as a paper.
pub(super) fn is_group(name: &str) -> bool {
    is_among(GROUPS, &normalised(name))
}

/// Whether a column of this name numbers or dates the rows. R's readr calls a nameless one `...1`.
pub(super) fn precedes_ends(name: &str) -> bool {
    matches!(name, "" | "#" | "...1") || is_among(LEADING, &normalised(name))
}

/// Whether a program gave this name, such as `V3` or `2`, to a column that had none.
pub(crate) fn is_made_up(name: &str) -> bool {
    let name = normalised(name);
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (stem.is_empty() && name.len() < 2)
        || (stem != name && (stem == "x" || is_among(UNNAMED, stem)))
}

/// The columns of names and of interactions in Cytoscape's table of edges, which has none for their ends.
pub(super) fn cytoscape_edges(row: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names = all_normalised(row);
    Some([position(&names, "sharedname")?, position(&names, "sharedinteraction interaction")?])
}

/// The columns of authors and of papers, or the like.
pub(super) fn member_and_group(row: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names = all_normalised(row);
    let member = position(&names, "authorid author authors authorname");
    let group = position(&names, GROUPS)?;
    Some([
        member.or_else(|| position(&names, MEMBERS)).or((names.len() == 2).then(|| 1 - group))?,
        group,
    ])
}

/// Whether a column of this name, in a table of nodes, is likely to identify them.
pub(super) fn is_id_column(name: &str) -> bool {
    is_among("id node nodeid vertex name label", &normalised(name))
}

/// The column of nodes, if this is the header of a table of nodes as Gephi and Cytoscape export it.
pub(super) fn key_of_node_table(row: &[impl AsRef<str>]) -> Option<usize> {
    let names = all_normalised(row);
    let gephi = position(&names, "id") == Some(0) && position(&names, "label name").is_some();
    (gephi.then_some(0).or_else(|| position(&names, "sharedname")))
        .filter(|_| named_ends(row).is_none() && cytoscape_edges(row).is_none())
}

pub(crate) fn is_column_name(name: &str) -> bool {
    let plain = normalised(name);
    let known = |name: &str| {
        [SOURCES, TARGETS, MEMBERS, GROUPS, OTHERS].iter().any(|words| is_among(words, name))
    };
    known(&plain)
        || plain.strip_suffix('s').is_some_and(known)
        || (plain.len() > 1 && weight_rank(name).is_some())
}
