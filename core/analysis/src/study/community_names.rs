//! What each community is called: by the user, after an attribute, or after its leading members.

use super::{Study, Subgraph};
use netspine_choices::CommunityName;
use netspine_dataset::Dataset;
use netspine_graph::communities::Partition;
use netspine_jobs::{Answered, Question, Task, Work};
use netspine_messages::Result;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

const LEADING_MEMBERS: usize = 2;
/// A smaller community shares some value by chance.
const FEWEST_TO_SHARE: usize = 4;
/// The share of a community's members that must have a value for it to be named so.
const LEAST_SHARE: f64 = 0.75;
/// A shorter value, such as `D` or `3`, is shown after the name of its attribute.
const FEWEST_LETTERS: usize = 4;

impl Study {
    /// The same study, in which some communities have these names.
    #[must_use]
    pub fn with_community_names(&self, names: &[CommunityName]) -> Self {
        Self { given_names: names.into(), ..self.clone() }
    }

    /// The names that were given to communities.
    pub fn given_names(&self) -> &[CommunityName] {
        &self.given_names
    }

    /// The name of each of a subgraph's [communities](Study::communities).
    pub fn community_names(&self, subgraph: &Subgraph) -> Result<Arc<Vec<String>>> {
        self.ask(NameCommunities {
            dataset: self.dataset.clone(),
            subgraph: subgraph.clone(),
            partition: self.partition(subgraph)?,
            given: self.given_names.clone(),
        })
    }
}

#[derive(Hash)]
struct NameCommunities {
    dataset: Arc<Dataset>,
    subgraph: Subgraph,
    partition: Answered<Partition>,
    given: Arc<[CommunityName]>,
}

impl Question for NameCommunities {
    type Answer = Vec<String>;

    fn task(&self) -> Task {
        Task::called("naming communities").quick()
    }

    fn compute(self, _: &Work) -> Result<Vec<String>> {
        let Self { dataset, subgraph, partition, given } = self;
        let members = subgraph.members(&partition);
        let mut names = Vec::with_capacity(members.len());
        for (members, value) in members.iter().zip(distinctive_values(&dataset, &members)) {
            let leaders = members.iter().take(LEADING_MEMBERS).map(|&it| dataset.display_name(it));
            names.push(value.unwrap_or_else(|| leaders.collect::<Vec<_>>().join("; ")));
        }
        let community_of = |name: &str| {
            let shown_so = || dataset.graph().nodes().find(|&it| dataset.display_name(it) == name);
            Some(partition.membership[dataset.node_named(name).or_else(shown_so)? as usize])
        };
        for (community, name) in given_to_each(&given, community_of) {
            names[community as usize] = name;
        }
        Ok(names)
    }
}

/// The communities that were given a name. One that holds several named nodes has all their names.
pub(crate) fn given_to_each(
    given: &[CommunityName],
    community_of: impl Fn(&str) -> Option<u32>,
) -> impl Iterator<Item = (u32, String)> {
    let mut names = BTreeMap::<u32, Vec<&str>>::new();
    for CommunityName { node, name, .. } in given {
        let Some(community) = community_of(node) else { continue };
        let of_community = names.entry(community).or_default();
        if !of_community.contains(&name.as_str()) {
            of_community.push(name);
        }
    }
    names.into_iter().map(|(community, names)| (community, names.join(" + ")))
}

/// For each community, the value of a label or an attribute that sets it apart best, if one does.
/// Most of its members must have the value, and most nodes with the value must be its members. So
/// no value names two communities.
fn distinctive_values(dataset: &Dataset, communities: &[Vec<u32>]) -> Vec<Option<String>> {
    let mut best: Vec<Option<(f64, String)>> = vec![None; communities.len()];
    let mut consider = |attribute: &str, values: Vec<Option<&str>>| {
        let totals = tally(values.iter().copied());
        for (best, members) in best.iter_mut().zip(communities) {
            // What all nodes have sets none apart.
            if members.len() < FEWEST_TO_SHARE || totals.len() < 2 {
                continue;
            }
            let counts = tally(members.iter().map(|&node| values[node as usize]));
            let size = members.len() as f64;
            let is_usual = |(_, count): &(&str, usize)| *count as f64 >= LEAST_SHARE * size;
            let Some((value, count)) = counts.into_iter().find(is_usual) else { continue };
            let fit = count as f64 / size * count as f64 / totals[value] as f64;
            if 2 * count > totals[value] && best.as_ref().is_none_or(|(other, _)| fit > *other) {
                let mostly = if count < members.len() { "mostly " } else { "" };
                let is_short =
                    value.chars().filter(|it| it.is_alphabetic()).count() < FEWEST_LETTERS;
                let prefix = if is_short { format!("{attribute} ") } else { String::new() };
                *best = Some((fit, format!("{mostly}{prefix}{value}")));
            }
        }
    };
    if let Some(labels) = dataset.labels() {
        let name = |label: &Option<u32>| Some(labels.names[(*label)? as usize].as_str());
        let source = dataset.input().labels.as_deref();
        let attribute = source.filter(|&it| dataset.network().node_attribute(it).is_some());
        consider(attribute.unwrap_or("group"), labels.of_node.iter().map(name).collect());
    }
    for attribute in &dataset.network().node_attributes {
        if !attribute.holds_numbers() && !describes_looks(attribute.name()) {
            let text = |&row: &u32| attribute.text(row as usize).filter(|it| !it.trim().is_empty());
            consider(attribute.name(), dataset.node_rows().iter().map(text).collect());
        }
    }
    best.into_iter().map(|best| best.map(|(_, name)| name)).collect()
}

/// Whether an attribute is another program's drawing, or an earlier run's name for a community.
fn describes_looks(attribute: &str) -> bool {
    let attribute = attribute.to_lowercase();
    ["color", "colour", "fill", "shape", "community_name"].iter().any(|it| attribute.contains(it))
}

fn tally<'a>(values: impl Iterator<Item = Option<&'a str>>) -> HashMap<&'a str, usize> {
    let mut counts = HashMap::new();
    for value in values.flatten() {
        *counts.entry(value).or_default() += 1;
    }
    counts
}
