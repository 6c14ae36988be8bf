//! The colour of each node: that of its label, of its community, or of a number.

use crate::palette::{self, GREY, SAFE_GROUP_COLOURS};
use netspine_engine::drawing::{Colour, DrawingRequest};
use netspine_engine::messages::{Code, flag, text};
use netspine_engine::{Dataset, Error, Result, Study, Subgraph};
use std::cmp::Reverse;

/// A scale of numbers has so many colours.
const STEPS: u32 = 32;

pub struct Colours {
    /// By node, a position among the inks. `None` is grey.
    pub groups: Vec<Option<u32>>,
    pub inks: Vec<String>,
    /// What the colours stand for.
    pub meaning: String,
    pub key: Key,
    /// By group: the nodes that the legend names it after.
    pub namesakes: Vec<Vec<u32>>,
}

/// What each ink means.
pub enum Key {
    Names(Vec<String>),
    /// The words at the two ends of a scale.
    Scale([String; 2]),
}

impl Colours {
    pub fn of(study: &Study, request: &DrawingRequest) -> Result<Self> {
        match request.colour.map_or_else(|| study.usual_colour(), Ok)? {
            Colour::Labels => Self::of_labels(study.dataset()),
            Colour::Number => {
                Ok(Self::of_numbers(study, request.style.colour.as_deref().unwrap_or_default()))
            }
            Colour::Network => Self::of_communities(study, &study.whole(), "the network's"),
            _ => Self::of_communities(study, &request.subgraph, "its own"),
        }
    }

    /// A legend must not give two groups one colour, so those beyond the palette are grey.
    pub fn of_groups(
        mut groups: Vec<Option<u32>>,
        mut names: Vec<String>,
        meaning: String,
    ) -> Self {
        for group in &mut groups {
            group.take_if(|group| *group as usize >= SAFE_GROUP_COLOURS);
        }
        names.truncate(SAFE_GROUP_COLOURS);
        let inks = (0..SAFE_GROUP_COLOURS).map(|group| palette::hex(palette::group_colour(group)));
        Self {
            groups,
            inks: inks.collect(),
            meaning,
            key: Key::Names(names),
            namesakes: Vec::new(),
        }
    }

    fn of_communities(study: &Study, subgraph: &Subgraph, whose: &str) -> Result<Self> {
        let partition = study.communities(subgraph)?;
        let shown = partition.sizes().partition_point(|&size| size > 1);
        let group = |&community: &u32| ((community as usize) < shown).then_some(community);
        let names = &study.community_names(subgraph)?[..shown];
        let mut colours = Self::of_groups(
            partition.membership.iter().map(group).collect(),
            names.to_vec(),
            format!("{whose} {} communities", study.settings().clusters_in_words()),
        );
        for (members, name) in
            subgraph.members(&partition).iter().zip(names).take(SAFE_GROUP_COLOURS)
        {
            let is_in_name = |&node: &u32| name.contains(study.dataset().display_name(node));
            colours.namesakes.push(members.iter().copied().take_while(is_in_name).collect());
        }
        Ok(colours)
    }

    fn of_labels(dataset: &Dataset) -> Result<Self> {
        let missing = text!("there are no labels to colour by; name them with {}", flag::LABELS);
        let labels = dataset.labels().ok_or_else(|| Error::new(Code::Usage, missing))?;
        let mut counts = vec![0; labels.names.len()];
        for node in dataset.graph().nodes().filter(|&node| dataset.graph().degree(node) > 0) {
            if let Some(label) = labels.of_node[node as usize] {
                counts[label as usize] += 1;
            }
        }
        let mut shown: Vec<u32> =
            (0..counts.len() as u32).filter(|&label| counts[label as usize] > 0).collect();
        shown.sort_by_key(|&label| Reverse(counts[label as usize]));
        shown.truncate(SAFE_GROUP_COLOURS);
        shown.sort_unstable();
        let group = |label: &Option<u32>| Some(shown.binary_search(label.as_ref()?).ok()? as u32);
        Ok(Self::of_groups(
            labels.of_node.iter().map(group).collect(),
            shown.iter().map(|&label| labels.names[label as usize].clone()).collect(),
            dataset.input().labels.as_deref().unwrap_or("labels").to_owned(),
        ))
    }

    /// The scale leaves out a fiftieth of the nodes at each end, since one outlier would give all
    /// others one colour. Its words say so.
    fn of_numbers(study: &Study, name: &str) -> Self {
        let numbers = study.node_numbers(name);
        let graph = study.dataset().graph();
        let linked = graph.nodes().filter(|&node| graph.degree(node) > 0);
        let mut sorted: Vec<f64> = linked.filter_map(|node| numbers[node as usize]).collect();
        sorted.sort_by(f64::total_cmp);
        let at = |position: usize| sorted.get(position).copied().unwrap_or(0.0);
        let last = sorted.len().saturating_sub(1);
        let outside = sorted.len() / 50;
        let outside = if at(outside) < at(last - outside) { outside } else { 0 };
        let [low, high] = [at(outside), at(last - outside)];
        // Where all numbers are alike the share is NaN, which becomes the first step.
        let step = |number: f64| {
            (((number - low) / (high - low) * f64::from(STEPS)) as u32).min(STEPS - 1)
        };
        let ink =
            |step: u32| palette::hex(palette::sequential(f64::from(step) / f64::from(STEPS - 1)));
        // The ends have enough decimals to show a twentieth of the range.
        let decimals = (-((high - low) / 20.0).log10().floor()).clamp(0.0, 8.0) as usize;
        let end = |value: f64, sign: &str, is_passed: bool| {
            let decimals = if value.fract() == 0.0 { 0 } else { decimals };
            format!("{}{value:.decimals$}", if is_passed { sign } else { "" })
        };
        Self {
            groups: numbers.iter().map(|number| number.map(step)).collect(),
            inks: (0..STEPS).map(ink).collect(),
            meaning: name.replace('_', " "),
            key: Key::Scale([end(low, "≤ ", at(0) < low), end(high, "≥ ", at(last) > high)]),
            namesakes: Vec::new(),
        }
    }

    pub fn is_scale(&self) -> bool {
        matches!(self.key, Key::Scale(_))
    }

    pub fn ink(&self, node: u32) -> &str {
        self.groups[node as usize].map_or(GREY, |group| &self.inks[group as usize])
    }

    /// The ink of the group that more than half of some nodes are in. A scale has no groups.
    pub fn shared_by(&self, nodes: &[u32]) -> Option<&str> {
        let mut groups: Vec<_> = nodes.iter().map(|&node| self.groups[node as usize]).collect();
        groups.sort_unstable();
        let middle = groups[groups.len() / 2]?;
        let count = groups.iter().filter(|&&group| group == Some(middle)).count();
        (2 * count > groups.len() && !self.is_scale()).then(|| self.inks[middle as usize].as_str())
    }
}
