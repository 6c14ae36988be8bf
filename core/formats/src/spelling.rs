//! Names that differ only in case, dots, spacing or accents: pointed out, or joined on request.

use crate::error::{counted, quoted};
use crate::notes::Notes;
use crate::renaming::{self, Numbers};
use crate::{Network, ReadOptions};
use netspine_messages::flag::MERGE_NAMES;
use netspine_messages::{Code, text};
use std::cmp::Reverse;
use std::hash::BuildHasher;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Deals with the variants among the nodes of a file of edges. Two modes stay apart. Returns the
/// new numbers, if any nodes were joined.
pub(crate) fn settle_nodes(
    network: &mut Network,
    second_mode: Option<&[bool]>,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Option<Numbers> {
    let key = |node: usize, key: &mut String| {
        push_letters(&network.names[node], key);
        if second_mode.is_some_and(|second_mode| second_mode[node]) {
            key.push('\0');
        }
    };
    let groups = groups(&network.names, key);
    settle(network, groups, &[], options, notes)
}

/// Deals with the variants among authors. Two that are `identified` by a database are two people.
pub(crate) fn settle_authors(
    network: &mut Network,
    identified: &[bool],
    options: &ReadOptions,
    notes: &mut Notes,
) {
    let is_identified = |node: &u32| identified.get(*node as usize) == Some(&true);
    let are_people = network.papers().is_none_or(|papers| papers.link().may_be_people());
    let push_key = if are_people { push_person } else { push_unhyphenated };
    let mut groups = groups(&network.names, |node, key| push_key(&network.names[node], key));
    // A paper may list one keyword in two spellings, but not one author.
    let coauthors = share_a_paper(network, &groups).into_iter().map(|shares| shares && are_people);
    for (group, has_coauthors) in groups.iter_mut().zip(coauthors) {
        let name = |node: &u32| network.names[*node as usize].as_str();
        if has_coauthors {
            group.clear();
        }
        // The initials in "Li, N. A." only happen to spell the name in "Li, Na".
        if are_people && group.iter().any(|node| ends_in_two_initials(name(node))) {
            group.retain(|node| !ends_in_a_name(name(node)));
        }
        if group.iter().filter(|node| is_identified(node)).count() > 1 {
            group.retain(|node| !is_identified(node));
        }
    }
    settle(network, groups, identified, options, notes);
}

/// Whether two of each group are on one paper, and so are two people.
fn share_a_paper(network: &Network, groups: &[Vec<u32>]) -> Vec<bool> {
    let mut shares = vec![false; groups.len()];
    let Some(papers) = network.papers().filter(|_| !groups.is_empty()) else { return shares };
    let mut group_of = vec![None; network.names.len()];
    for (group, nodes) in groups.iter().enumerate() {
        for &node in nodes {
            group_of[node as usize] = Some(group);
        }
    }
    let mut last_paper = vec![None; groups.len()];
    for paper in 0..papers.len() {
        for group in papers.authors(paper).iter().filter_map(|&node| group_of[node as usize]) {
            shares[group] |= last_paper[group].replace(paper) == Some(paper);
        }
    }
    shares
}

fn last_words(name: &str) -> impl Iterator<Item = &str> {
    name.rsplit([' ', '.', ',']).filter(|word| !word.is_empty())
}

fn ends_in_two_initials(name: &str) -> bool {
    last_words(name).take(2).filter(|word| word.chars().count() == 1).count() == 2
}

fn ends_in_a_name(name: &str) -> bool {
    last_words(name).next().is_some_and(|word| {
        word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase)
    })
}

fn settle(
    network: &mut Network,
    mut groups: Vec<Vec<u32>>,
    identified: &[bool],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Option<Numbers> {
    let name = |node: u32| &network.names[node as usize];
    // Nodes with the very same label were kept apart by their file on purpose.
    groups.retain(|group| group.iter().any(|&node| name(node) != name(group[0])));
    let example = groups.iter().min_by_key(|group| (Reverse(group.len()), group[0]))?;
    let other = example.iter().map(|&node| name(node)).find(|other| *other != name(example[0]));
    let example =
        format!("{} and {}", quoted(name(example[0])), quoted(other.map_or("", |name| name)));
    let spellings: usize = groups.iter().map(Vec::len).sum();
    if options.merge_names {
        let nodes = counted(groups.len(), "node");
        notes.change(format!("joined {spellings} spellings into {nodes}, such as {example}"));
        Some(merge(network, &groups, identified))
    } else {
        notes.warn(
            Code::DoubtfulNames,
            text!(
                "kept apart {spellings} names that differ only in case, dots, spacing or \
                 accents, such as {example}; {} joins them",
                MERGE_NAMES.on(),
            ),
        );
        None
    }
}

/// The sets of two or more nodes with one key, each ascending. Names without a letter have none.
fn groups(names: &[String], push_key: impl Fn(usize, &mut String)) -> Vec<Vec<u32>> {
    let key_of = |node: u32| {
        let mut key = String::new();
        push_key(node as usize, &mut key);
        key
    };
    // Hashes stand in for the keys, of which a million would take much memory.
    let hasher = foldhash::quality::FixedState::default();
    let mut key = String::new();
    let mut hashed = Vec::new();
    for (node, name) in names.iter().enumerate() {
        if name.contains(char::is_alphabetic) {
            key.clear();
            push_key(node, &mut key);
            hashed.push((hasher.hash_one(&key), node as u32));
        }
    }
    hashed.sort_unstable();
    let mut groups = Vec::new();
    for alike in hashed.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        let mut keyed: Vec<_> = alike.iter().map(|&(_, node)| (key_of(node), node)).collect();
        keyed.sort_unstable();
        for same in keyed.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() > 1) {
            groups.push(same.iter().map(|&(_, node)| node).collect());
        }
    }
    groups
}

/// Appends a name in lower case, without its dots, spaces and accents. A dot in a number stays.
pub(crate) fn push_letters(name: &str, key: &mut String) {
    let mut push = |letter: char| match letter {
        '.' if key.ends_with(|last: char| last.is_ascii_digit()) => key.push('.'),
        '.' => {}
        _ if letter.is_whitespace() => {}
        _ if letter.is_ascii() => key.push(letter.to_ascii_lowercase()),
        // Other scripts' marks are vowels and voicings, which tell names apart.
        '\u{300}'..='\u{36f}' if is_combining_mark(letter) => {}
        // Unicode does not take these apart.
        'ø' | 'Ø' => key.push('o'),
        'ł' | 'Ł' => key.push('l'),
        'đ' | 'Đ' => key.push('d'),
        'ı' => key.push('i'),
        'ß' => key.push_str("ss"),
        '’' => key.push('\''),
        '‐' | '‑' => key.push('-'),
        _ => key.extend(letter.to_lowercase()),
    };
    if name.is_ascii() {
        for letter in name.chars() {
            push(letter);
        }
    } else {
        for letter in name.nfd() {
            push(letter);
        }
    }
}

/// Databases write "Fu-Suo", "Fu Suo" and "Fusuo" for one name, and do the same to keywords.
fn push_unhyphenated(name: &str, key: &mut String) {
    for word in name.split(['-', '‐', '‑']) {
        push_letters(word, key);
    }
}

/// Like [`push_unhyphenated`], but keeps the line between family and given names: "Li NA" is not "Lin A".
fn push_person(name: &str, key: &mut String) {
    let is_gap = |letter: char| letter.is_whitespace() || letter == '.';
    if name.contains(',') {
        return push_unhyphenated(name, key);
    }
    let mut before = name.trim_end_matches(is_gap);
    let mut is_last_word = true;
    // The last part is one word, or else a run of initials.
    while let Some((start, word)) = before.rsplit_once(is_gap) {
        let is_initial = word.trim_start_matches('-').chars().count() == 1;
        if is_initial || is_last_word {
            before = start.trim_end_matches(is_gap);
        }
        is_last_word = false;
        if !is_initial {
            break;
        }
    }
    push_unhyphenated(before, key);
    key.push(',');
    push_unhyphenated(&name[before.len()..], key);
}

/// Makes each group one node, which takes the place, name and attributes of its commonest spelling.
fn merge(network: &mut Network, groups: &[Vec<u32>], identified: &[bool]) -> Numbers {
    let mentions = renaming::mentions(network);
    // The rest of the order only makes the choice independent of the order of the file.
    let merit = |node: &u32| {
        let name = &network.names[*node as usize];
        let is_identified = identified.get(*node as usize) == Some(&true);
        (
            is_identified,
            mentions[*node as usize],
            name.contains(char::is_lowercase),
            name.len(),
            name,
        )
    };
    let mut stands_for: Numbers = (0..network.names.len() as u32).map(Some).collect();
    for group in groups {
        let chosen = group.iter().copied().max_by_key(merit);
        for &node in group {
            stands_for[node as usize] = chosen;
        }
    }
    renaming::merge(network, &stands_for)
}
