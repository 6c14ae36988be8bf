//! Decides which entries of the papers are one node, before they are linked.

use super::joining::{self, has_only_initials, short_name};
use super::{coupling, entries};
use crate::error::{counted, quoted};
use crate::notes::Notes;
use crate::renaming::{self, rename};
use crate::{Link, Network, ReadOptions, spelling};
use foldhash::HashMap;
use netspine_messages::flag::{AUTHORS, THESAURUS};
use netspine_messages::{Code, text};
use std::collections::BTreeSet;
use std::sync::Arc;

/// `network` has a node for each entry as it is spelled. `kinds` has each paper's kind of export.
pub(super) fn settle(
    mut network: Network,
    kinds: &[&'static str],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Network {
    let link = network.papers().map_or(Link::Authors, |papers| papers.link());
    if kinds.iter().any(|kind| *kind != kinds[0]) {
        join_databases(&mut network, link, kinds, notes);
    }
    if options.link.is_some() {
        let sentence = entries::match_spellings(&mut network, link);
        network.preparation.extend(sentence.map(str::to_owned));
    }
    if let Some(thesaurus) = &options.thesaurus {
        thesaurus.apply(&mut network, notes);
    }
    if options.link.is_none_or(|link| matches!(link, Link::Authors | Link::Keywords)) {
        let ids = network.node_attribute("author_id");
        let identified: Vec<bool> = (0..network.names.len())
            .map(|node| ids.is_some_and(|ids| ids.get(node).is_some()))
            .collect();
        spelling::settle_authors(&mut network, &identified, options, notes);
    }
    if options.link == Some(Link::Papers) {
        network = coupling::of(network);
    }
    network
}

fn join_databases(network: &mut Network, link: Link, kinds: &[&'static str], notes: &mut Notes) {
    let Some(papers) = network.papers() else { return };
    let names: BTreeSet<&str> = kinds.iter().copied().collect();
    notes.read_as(format!("exports of several kinds: {}", Vec::from_iter(names).join(" and ")));
    let repeats = joining::repeats(papers, kinds);
    network.papers = Some(Arc::new(papers.selected(&repeats.is_kept)));
    let repeated = format!(
        "{} in more than one database ({} by DOI, {} by title and year)",
        counted(repeats.by_doi + repeats.by_title, "paper"),
        repeats.by_doi,
        repeats.by_title
    );
    notes.change(format!("counted once {repeated}"));
    network
        .preparation
        .push(format!("Exports of different databases were joined, and {repeated} counted once."));

    let spellings = network.names.len();
    if link == Link::Authors {
        // Only one of the databases knows an identifier, so none tells who is who.
        network.node_attributes.clear();
        rename(network, |name| Some(short_name(name)));
    }
    let is_mentioned: Vec<bool> =
        renaming::mentions(network).iter().map(|&count| count > 0).collect();
    *network = network.with_nodes(&is_mentioned);
    if link == Link::Authors {
        let names = counted(network.names.len(), "name");
        notes.change(format!(
            "brought {spellings} spellings to {names} of the form \"Family, Initials\", so people who \
             share those are one node"
        ));
        network.preparation.push("Authors were matched by family name and initials.".to_owned());
    } else if link != Link::Keywords && link != Link::Countries {
        let entries = link.plural();
        let fault = format!("the databases spell {entries} differently, so one may be two nodes");
        notes.warn(Code::DoubtfulNames, text!("{fault}; {} can join them", THESAURUS));
    }
}

/// Older records have only initials, even among the full names.
pub(super) fn warn_of_initials(network: &Network, notes: &mut Notes) {
    let (short, full): (Vec<&String>, Vec<&String>) =
        network.names.iter().partition(|name| has_only_initials(name));
    if short.is_empty() || full.len() < short.len() {
        return;
    }
    // "Zhang, FS" may be "Zhang, Fusuo", so only the first initial counts.
    let key = |name: &str| {
        let key = short_name(name).key;
        let (family, initials) = key.split_once(',').unwrap_or_default();
        (family.to_owned(), initials.chars().next())
    };
    let full: HashMap<_, &String> = full.into_iter().map(|name| (key(name), name)).collect();
    let doubles: Vec<_> =
        short.iter().filter_map(|name| Some((name, full.get(&key(name))?))).collect();
    if let Some((short, full)) =
        doubles.iter().min().filter(|_| 50 * doubles.len() > network.names.len())
    {
        let names = counted(doubles.len(), "name");
        let example = format!("{} and {}", quoted(short), quoted(full));
        notes.warn(
            Code::DoubtfulNames,
            text!(
                "{names} with initials may be people who also appear in full, such as {example}, so \
                 their work is split, and they may seem to leave and be replaced over the years; {} \
                 can choose the short names, which Web of Science calls AU",
                AUTHORS
            ),
        );
    }
}
