//! Which communities go on, split, merge, begin and end (Greene, Doyle and Cunningham 2010).

use super::Track;
use crate::study::given_to_each;
use netspine_choices::CommunityName;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

/// Two communities match if their members have at least this Jaccard index, as a fraction.
const LEAST_OVERLAP: [usize; 2] = [3, 10];
/// As many as a figure can tell apart.
const COLOURS: u32 = 16;

/// One community through the slices. It has two or more members in each.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Lineage {
    /// The name that it was given, or else its two members with the most kept ties in all its slices.
    pub name: String,
    /// The positions of its slices, ascending, each with its members there, the best connected first.
    pub members: Vec<(usize, Vec<u32>)>,
    /// A place in a palette that no community of the same or a neighbouring slice has. Where there
    /// are too many, the smallest have none.
    pub colour: Option<u32>,
}

impl Lineage {
    /// Its members in one slice. There are none if it does not exist there.
    pub fn members_in(&self, position: usize) -> &[u32] {
        let found = self.members.binary_search_by_key(&position, |&(at, _)| at);
        found.map_or(&[], |found| &self.members[found].1)
    }

    /// Its members, added up over its slices.
    pub fn total_size(&self) -> usize {
        self.members.iter().map(|(_, members)| members.len()).sum()
    }
}

/// What can happen to a community from one slice to the next, beside going on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum EventKind {
    /// It matches no community of the slice before.
    Begins,
    /// It matches this one too, beside the one that it goes on as.
    SplitsInto(u32),
    /// It matches this one, which goes on from another.
    MergesInto(u32),
    /// It matches no community of this slice.
    Ends,
}

/// What happened to a community on the way to a slice.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Event {
    /// The position of the slice.
    pub slice: usize,
    /// The position of the community in [`Track::lineages`].
    pub lineage: u32,
    /// What happened.
    pub kind: EventKind,
}

impl EventKind {
    /// Its name in tables and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Begins => "begins",
            Self::SplitsInto(_) => "splits",
            Self::MergesInto(_) => "merges",
            Self::Ends => "ends",
        }
    }

    /// The other community of a split or a merger.
    pub fn other(self) -> Option<u32> {
        match self {
            Self::SplitsInto(other) | Self::MergesInto(other) => Some(other),
            Self::Begins | Self::Ends => None,
        }
    }
}

/// An earlier community and one of a slice's own that overlap enough.
struct Match {
    lineage: u32,
    community: usize,
    jaccard: f64,
}

impl Track {
    /// The communities of the backbones, in the order in which they begin. Users number them from 1.
    pub fn lineages(&self) -> &[Lineage] {
        &self.lineages
    }

    /// What happens to them, slice by slice. Slices without an order have no events.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// An event as a clause, such as `#3 (oil; gas) merges into #1 (coal; steel)`.
    pub fn describe_event(&self, event: &Event) -> String {
        let named =
            |lineage: u32| format!("#{} ({})", lineage + 1, self.lineages[lineage as usize].name);
        let own = named(event.lineage);
        let previous = self.slices[event.slice].change.map_or(event.slice, |it| it.previous);
        // A community that breaks into four equal parts ends too, so the words must tell it from one
        // whose members have left.
        match event.kind {
            EventKind::SplitsInto(other) => format!("{} splits off from {own}", named(other)),
            EventKind::MergesInto(other) => format!("{own} merges into {}", named(other)),
            EventKind::Begins => {
                let members = self.whereabouts(event.lineage, event.slice, previous);
                format!("{own} begins: {members}")
            }
            EventKind::Ends => {
                let members = self.whereabouts(event.lineage, previous, event.slice);
                format!("{own} ends: {members}")
            }
        }
    }

    /// Where the members that a lineage has in one slice are in another, in words.
    fn whereabouts(&self, lineage: u32, own_slice: usize, other_slice: usize) -> String {
        let members = self.lineages[lineage as usize].members_in(own_slice);
        let mut counts = BTreeMap::<u32, usize>::new();
        for other in members.iter().filter_map(|&node| self.slices[other_slice].lineage_of(node)) {
            *counts.entry(other).or_default() += 1;
        }
        let (all, found) = (members.len(), counts.values().sum::<usize>());
        let Some((largest, most)) = counts.iter().min_by_key(|&(_, count)| Reverse(count)) else {
            let name = &self.slices[other_slice].name;
            return format!("none of its {all} members is in a community of {name}");
        };
        let places = match counts.len() {
            1 => format!("#{}", largest + 1),
            count => format!("{count} communities, of which #{} has {most}", largest + 1),
        };
        let verb = if other_slice < own_slice { "came from" } else { "went to" };
        format!("{found} of its {all} members {verb} {places}")
    }

    pub(super) fn follow_communities(&mut self) {
        // The lineages that the next slice may go on with. Without an order, that is all of them.
        let mut open: Vec<u32> = Vec::new();
        let followed = self.followed_positions();
        for &position in &followed {
            let communities = self.communities_of(position);
            let matches = self.matches(&open, &communities);
            let mut lineages: Vec<Option<u32>> = vec![None; communities.len()];
            let mut goes_on = vec![false; self.lineages.len()];
            let mut others = Vec::new();
            for found in &matches {
                if lineages[found.community].is_none() && !goes_on[found.lineage as usize] {
                    lineages[found.community] = Some(found.lineage);
                    goes_on[found.lineage as usize] = true;
                } else {
                    others.push(found);
                }
            }
            let first_new = self.lineages.len() as u32;
            for (lineage, members) in
                lineages.iter_mut().zip(communities).filter(|(_, all)| all.len() > 1)
            {
                let lineage = *lineage.get_or_insert_with(|| {
                    // In sparse data there are very many, and most last one slice.
                    self.lineages
                        .push(Lineage { members: Vec::with_capacity(1), ..Lineage::default() });
                    self.lineages.len() as u32 - 1
                });
                self.lineages[lineage as usize].members.push((position, members));
            }
            if self.is_ordered() && position > followed[0] {
                let mut events = Vec::new();
                let mut is_explained = vec![false; self.lineages.len()];
                for &Match { lineage, community, .. } in others {
                    let Some(other) = lineages[community] else { continue };
                    events.extend(
                        goes_on[lineage as usize]
                            .then_some((lineage, EventKind::SplitsInto(other))),
                    );
                    events.extend(
                        (other < first_new).then_some((lineage, EventKind::MergesInto(other))),
                    );
                    is_explained[lineage as usize] = true;
                    is_explained[other as usize] = true;
                }
                let begun =
                    (first_new..self.lineages.len() as u32).map(|new| (new, EventKind::Begins));
                let ended = open
                    .iter()
                    .filter(|&&old| !goes_on[old as usize])
                    .map(|&old| (old, EventKind::Ends));
                events.extend(
                    begun.chain(ended).filter(|&(lineage, _)| !is_explained[lineage as usize]),
                );
                self.events.extend(events.into_iter().map(|(lineage, kind)| Event {
                    slice: position,
                    lineage,
                    kind,
                }));
            }
            open = match self.is_ordered() {
                true => lineages.iter().flatten().copied().collect(),
                false => (0..self.lineages.len() as u32).collect(),
            };
            self.slices[position].lineages = lineages;
        }
        self.name_lineages();
        self.colour_lineages();
    }

    /// The members of each of a slice's communities, the best connected first.
    fn communities_of(&self, position: usize) -> Vec<Vec<u32>> {
        let slice = &self.slices[position];
        let Some(backbone) = slice.backbone() else { return Vec::new() };
        let mut own_nodes: Vec<usize> = (0..slice.nodes.len()).collect();
        own_nodes.sort_by_key(|&own| Reverse(slice.degrees[own]));
        let mut communities = vec![Vec::new(); backbone.community_count];
        for own in own_nodes {
            communities[backbone.membership[own] as usize].push(slice.nodes[own]);
        }
        communities
    }

    /// The pairs that overlap enough, the best first. A lineage counts with its latest members.
    fn matches(&self, open: &[u32], communities: &[Vec<u32>]) -> Vec<Match> {
        let mut community_of = HashMap::new();
        for (community, members) in communities.iter().enumerate().filter(|(_, all)| all.len() > 1)
        {
            community_of.extend(members.iter().map(|&node| (node, community)));
        }
        let mut matches = Vec::new();
        for &lineage in open {
            let Some((_, latest)) = self.lineages[lineage as usize].members.last() else {
                continue;
            };
            let mut shared = BTreeMap::<usize, usize>::new();
            for &community in latest.iter().filter_map(|node| community_of.get(node)) {
                *shared.entry(community).or_default() += 1;
            }
            for (community, both) in shared {
                let either = latest.len() + communities[community].len() - both;
                if both * LEAST_OVERLAP[1] >= either * LEAST_OVERLAP[0] {
                    matches.push(Match {
                        lineage,
                        community,
                        jaccard: both as f64 / either as f64,
                    });
                }
            }
        }
        // Among equal matches, the older lineage and then the larger community win.
        matches.sort_by(|a, b| {
            b.jaccard
                .total_cmp(&a.jaccard)
                .then((a.lineage, a.community).cmp(&(b.lineage, b.community)))
        });
        matches
    }

    fn name_lineages(&mut self) {
        for lineage in &mut self.lineages {
            let mut degrees = BTreeMap::<u32, u32>::new();
            for (position, members) in &lineage.members {
                for &node in members {
                    *degrees.entry(node).or_default() +=
                        self.slices[*position].degree(node).unwrap_or(0);
                }
            }
            let mut ranked: Vec<(u32, u32)> = degrees.into_iter().collect();
            ranked.sort_by_key(|&(_, degree)| Reverse(degree));
            let hubs = ranked.iter().take(2).map(|&(node, _)| &*self.display_names[node as usize]);
            lineage.name = hubs.collect::<Vec<_>>().join("; ");
        }
    }

    /// A name goes to the lineage that holds its node in the most slices.
    pub(super) fn rename_lineages(&mut self, given: &[CommunityName]) {
        let lineage_of = |name: &str| {
            let shown_so = || self.display_names.iter().position(|shown| shown == name);
            let node = self.node_named(name).or_else(|| Some(shown_so()? as u32))?;
            let mut counts = BTreeMap::<u32, usize>::new();
            for lineage in self.slices.iter().filter_map(|slice| slice.lineage_of(node)) {
                *counts.entry(lineage).or_default() += 1;
            }
            counts.into_iter().min_by_key(|&(_, count)| Reverse(count)).map(|(lineage, _)| lineage)
        };
        for (lineage, name) in given_to_each(given, lineage_of).collect::<Vec<_>>() {
            self.lineages[lineage as usize].name = name;
        }
    }

    /// The largest choose first. Each takes the least used of the colours that are free from the
    /// slice before it to the slice after it, so that no colour seems to go on when it does not.
    fn colour_lineages(&mut self) {
        let followed = self.followed_positions();
        let mut order: Vec<&mut Lineage> = self.lineages.iter_mut().collect();
        order.sort_by_cached_key(|lineage| Reverse(lineage.total_size()));
        // By place among the followed slices: a bit for each colour in use.
        let mut in_use = vec![0u32; followed.len()];
        let mut uses = [0usize; COLOURS as usize];
        for lineage in order {
            let places =
                lineage.members.iter().filter_map(|(at, _)| followed.binary_search(at).ok());
            let near =
                |place: usize| &in_use[place.saturating_sub(1)..followed.len().min(place + 2)];
            let taken = places.clone().flat_map(near).fold(0, |taken, bits| taken | bits);
            let free = (0..COLOURS).filter(|colour| taken >> colour & 1 == 0);
            let Some(colour) = free.min_by_key(|&colour| uses[colour as usize]) else { continue };
            uses[colour as usize] += 1;
            for place in places {
                in_use[place] |= 1 << colour;
            }
            lineage.colour = Some(colour);
        }
    }
}
