//! The colour of each node: that of its label, or of its community.

use crate::palette::{self, GROUP_COLOURS};
use netspine_engine::drawing::{Colour, DrawingRequest};
use netspine_engine::messages::{Code, flag, text};
use netspine_engine::{Dataset, Error, Result, Study, Subgraph};
use std::cmp::Reverse;

pub const GREY: &str = "#999999";

pub struct Colours {
    /// By node, a position in the palette, which repeats. `None` is grey.
    pub groups: Vec<Option<u32>>,
    /// What the colours stand for.
    pub meaning: String,
    /// The names of the first groups, if they have any.
    pub names: Vec<String>,
}

impl Colours {
    pub fn of(study: &Study, request: &DrawingRequest) -> Result<Self> {
        match request.colour.map_or_else(|| study.usual_colour(), Ok)? {
            Colour::Labels => Self::of_labels(study.dataset()),
            // The communities whose stability is reported are the backbone's own.
            Colour::Network if request.colour.is_none() && request.confidence.is_some() => {
                Self::of_communities(study, &request.subgraph, "its own")
            }
            Colour::Own => Self::of_communities(study, &request.subgraph, "its own"),
            _ => Self::of_communities(study, &study.whole(), "the network's"),
        }
    }

    fn of_communities(study: &Study, subgraph: &Subgraph, whose: &str) -> Result<Self> {
        let partition = study.communities(subgraph)?;
        // A legend must not give two communities one colour, so only the largest get any.
        let members = subgraph.members(&partition);
        let shown = members.iter().take(GROUP_COLOURS).take_while(|all| all.len() > 1).count();
        let group = |&community: &u32| ((community as usize) < shown).then_some(community);
        Ok(Self {
            groups: partition.membership.iter().map(group).collect(),
            meaning: format!(
                "Colour: {whose} {} communities:",
                study.settings().clusters_in_words()
            ),
            names: study.community_names(subgraph)?[..shown].to_vec(),
        })
    }

    fn of_labels(dataset: &Dataset) -> Result<Self> {
        let missing = text!("there are no labels to colour by; name them with {}", flag::LABELS);
        let labels = dataset.labels().ok_or_else(|| Error::new(Code::Usage, missing))?;
        // A legend must not give two labels one colour, so only the commonest get any.
        let mut counts = vec![0; labels.names.len()];
        for node in dataset.graph().nodes().filter(|&node| dataset.graph().degree(node) > 0) {
            if let Some(label) = labels.of_node[node as usize] {
                counts[label as usize] += 1;
            }
        }
        let mut shown: Vec<u32> =
            (0..counts.len() as u32).filter(|&label| counts[label as usize] > 0).collect();
        shown.sort_by_key(|&label| Reverse(counts[label as usize]));
        shown.truncate(GROUP_COLOURS);
        shown.sort_unstable();
        let group = |label: &Option<u32>| Some(shown.binary_search(label.as_ref()?).ok()? as u32);
        Ok(Self {
            groups: labels.of_node.iter().map(group).collect(),
            meaning: format!("{}:", dataset.input().labels.as_deref().unwrap_or("Labels")),
            names: shown.iter().map(|&label| labels.names[label as usize].clone()).collect(),
        })
    }

    /// The group that most of some nodes are in, if more than half are.
    pub fn shared_by(&self, nodes: &[u32]) -> Option<u32> {
        let mut groups: Vec<_> = nodes.iter().map(|&node| self.groups[node as usize]).collect();
        groups.sort_unstable();
        let middle = groups[groups.len() / 2];
        middle
            .filter(|_| 2 * groups.iter().filter(|&&group| group == middle).count() > groups.len())
    }
}

pub fn ink(group: Option<u32>) -> String {
    group.map_or(GREY.to_owned(), |group| palette::hex(palette::group_colour(group as usize)))
}
