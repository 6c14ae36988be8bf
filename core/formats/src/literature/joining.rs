//! Joins the exports of different databases, which list the same papers and spell names differently.

use super::entries::letters;
use crate::Papers;
use crate::renaming::NewName;
use foldhash::HashMap;

/// The papers that an export of another kind lists too.
#[derive(Default)]
pub(super) struct Repeats {
    pub is_kept: Vec<bool>,
    pub by_doi: usize,
    pub by_title: usize,
}

/// Of the records of one paper, the fullest is kept. `kinds` has each record's kind of export.
pub(super) fn repeats(papers: &Papers, kinds: &[&'static str]) -> Repeats {
    let text = |name: &str, paper: usize| Some(papers.attribute(name)?.get(paper)?.to_string());
    let dois: Vec<Option<String>> =
        (0..papers.len()).map(|paper| text("doi", paper).map(|doi| doi.to_lowercase())).collect();
    let mut order: Vec<usize> = (0..papers.len()).collect();
    order.sort_by_key(|&paper| (std::cmp::Reverse(papers.authors(paper).len()), kinds[paper]));

    let mut repeats = Repeats { is_kept: vec![true; papers.len()], ..Repeats::default() };
    let mut kept_by_key = HashMap::<String, Vec<usize>>::default();
    // A record stands for at most one of each kind, since the chapters of a book may share a DOI.
    let mut stands_for: Vec<Vec<&str>> = kinds.iter().map(|&kind| vec![kind]).collect();
    for paper in order {
        let doi = dois[paper].as_ref().map(|doi| format!("doi {doi}"));
        let title =
            text("title", paper).map(|title| letters(&title)).filter(|title| !title.is_empty());
        let title = title.map(|title| format!("{:?} {title}", papers.year(paper)));
        let same_paper = |key: &Option<String>| {
            let may_be_same = |&other: &usize| {
                let has_other_doi =
                    dois[paper].is_some() && dois[other].is_some() && dois[paper] != dois[other];
                !has_other_doi && !stands_for[other].contains(&kinds[paper])
            };
            kept_by_key.get(key.as_ref()?)?.iter().copied().find(may_be_same)
        };
        let by_doi = same_paper(&doi);
        if let Some(other) = by_doi.or_else(|| same_paper(&title)) {
            *(if by_doi.is_some() { &mut repeats.by_doi } else { &mut repeats.by_title }) += 1;
            repeats.is_kept[paper] = false;
            stands_for[other].push(kinds[paper]);
            continue;
        }
        for key in [doi, title].into_iter().flatten() {
            kept_by_key.entry(key).or_default().push(paper);
        }
    }
    repeats
}

/// `Arn, AB` for `Arn, Ada Bo`, `Arn A.B.` and `Ada B. Arn`: all that every database gives.
pub(super) fn short_name(name: &str) -> NewName {
    let (family, given) = family_and_given(name);
    let mut initials = String::new();
    for word in given
        .split([' ', '.', '-', '‐', ','])
        .filter(|word| !matches!(*word, "Jr" | "Sr" | "II" | "III"))
    {
        let count = if are_initials(word) { usize::MAX } else { 1 };
        initials.extend(word.chars().take(count).flat_map(char::to_uppercase));
    }
    let shown =
        if initials.is_empty() { family.to_owned() } else { format!("{family}, {initials}") };
    NewName { key: format!("{},{}", letters(family), letters(&initials)), shown }
}

/// Whether a name has no given name in full.
pub(super) fn has_only_initials(name: &str) -> bool {
    let (_, given) = family_and_given(name);
    !given.is_empty() && given.split(' ').all(are_initials)
}

fn are_initials(word: &str) -> bool {
    let count = word.chars().filter(|letter| letter.is_alphabetic()).count();
    (1..=3).contains(&count)
        && word.chars().all(|letter| letter.is_uppercase() || ".-".contains(letter))
}

fn family_and_given(name: &str) -> (&str, &str) {
    if let Some((family, given)) = name.split_once(',') {
        return (family.trim(), given.trim());
    }
    let mut family = name;
    while let Some((before, _)) = family.rsplit_once(' ').filter(|(_, last)| are_initials(last)) {
        family = before;
    }
    if family != name {
        return (family, name[family.len()..].trim());
    }
    // The family name is the last word, with any particles such as "van der" before it.
    let is_particle = |&(at, _): &(usize, &str)| name[at + 1..].starts_with(char::is_lowercase);
    let start = name.match_indices(' ').find(is_particle).map(|(at, _)| at).or(name.rfind(' '));
    start.map_or((name, ""), |at| (&name[at + 1..], &name[..at]))
}

#[cfg(test)]
mod tests {
    use super::short_name;

    #[test]
    fn every_database_gives_the_same_short_name() {
        for name in [
            "van Arn, Ada Bo",
            "van Arn, AB",
            "van Arn, A.B.",
            "van Arn A.-B.",
            "van Arn AB",
            "Ada B. van Arn",
        ] {
            assert_eq!(short_name(name).shown, "van Arn, AB", "{name}");
        }
        assert_eq!(short_name("ÅRN, A").key, short_name("Ada Arn").key);
    }
}
