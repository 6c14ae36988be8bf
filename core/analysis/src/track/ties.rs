//! Which slices keep each tie, and how one slice's backbone differs from the last.

use super::{SliceResult, Track};

/// What a slice says of a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Presence {
    /// Its backbone keeps the tie.
    Kept,
    /// The tie is in its network, and the backbone drops it.
    Dropped,
    /// The tie is not in its network.
    Absent,
    /// The slice has no backbone.
    Unknown,
}

impl Presence {
    /// What [`Presence::letter`] means.
    pub const KEY: &str = "# kept, o in the data but dropped, . not in the data, ? no backbone";

    /// One letter for it, for a row of slices in plain text.
    pub fn letter(self) -> char {
        match self {
            Self::Kept => '#',
            Self::Dropped => 'o',
            Self::Absent => '.',
            Self::Unknown => '?',
        }
    }
}

/// The pattern of the slices that keep a tie. Those without a backbone do not count. A tiny one
/// counts only if it keeps the tie, since it lacks most ties merely for its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Course {
    /// It is kept in all.
    Lasts,
    /// It is kept in all but some tiny ones.
    NearlyLasts,
    /// It is kept from some slice to the last.
    Appears,
    /// It is kept from the first slice to some other.
    Vanishes,
    /// It is kept, lost and kept again.
    Recurs,
    /// It is kept in one run of slices, which holds neither the first nor the last.
    Passes,
    /// Among slices without an order, it is kept in all.
    InAll,
    /// Among those, it is kept in more than half.
    InMost,
    /// Among those, it is kept in several.
    InSome,
    /// Among those, it is kept in one.
    InOne,
}

impl Course {
    /// Its name in tables and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lasts => "lasts",
            Self::NearlyLasts => "nearly lasts",
            Self::Appears => "appears",
            Self::Vanishes => "vanishes",
            Self::Recurs => "comes and goes",
            Self::Passes => "passes",
            Self::InAll => "in all",
            Self::InMost => "in most",
            Self::InSome => "in some",
            Self::InOne => "in one",
        }
    }

    /// `places` are those that keep it, ascending, among `count` slices that follow each other.
    fn in_time(places: &[usize], count: usize) -> Self {
        let is_one_run = places.windows(2).all(|pair| pair[0] + 1 == pair[1]);
        match (places.first() == Some(&0), places.last() == Some(&(count - 1))) {
            _ if !is_one_run => Self::Recurs,
            (true, true) => Self::Lasts,
            (false, true) => Self::Appears,
            (true, false) => Self::Vanishes,
            (false, false) => Self::Passes,
        }
    }

    fn among_groups(keeping: usize, count: usize) -> Self {
        match keeping {
            _ if keeping == count => Self::InAll,
            _ if 2 * keeping > count => Self::InMost,
            1 => Self::InOne,
            _ => Self::InSome,
        }
    }
}

/// A tie that some slice keeps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TieHistory {
    /// Its nodes, by the track's numbers.
    pub ends: [u32; 2],
    /// The positions of the slices that keep it, ascending.
    pub kept_in: Vec<u32>,
    /// How many of the slices with a backbone have it in their data, kept or not.
    pub present_count: usize,
    /// The pattern of those that keep it.
    pub course: Course,
    /// Its mean weight in those that keep it. Without weights it is 1.
    pub mean_weight: f64,
}

/// How a slice's backbone differs from an earlier one.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The position of the earlier slice.
    pub previous: usize,
    /// The ties that both keep, over those that either keeps. It is undefined if neither keeps any.
    pub jaccard: Option<f64>,
    /// How many ties only this one keeps.
    pub new: usize,
    /// How many of those were in the earlier one's data, but dropped.
    pub new_but_present: usize,
    /// How many ties only the earlier one keeps.
    pub lost: usize,
    /// How many of those are still in the data, but dropped.
    pub lost_but_present: usize,
}

pub(super) fn jaccard(both: usize, [one, other]: [usize; 2]) -> Option<f64> {
    (one + other > 0).then(|| both as f64 / (one + other - both) as f64)
}

impl SliceResult {
    /// What it says of the tie between two of the track's nodes, even if no slice keeps that.
    /// Without direction, the lesser comes first.
    pub fn presence(&self, ends: [u32; 2]) -> Presence {
        let Some(backbone) = self.backbone() else { return Presence::Unknown };
        let [Some(first), Some(second)] = ends.map(|end| self.own_number(end)) else {
            return Presence::Absent;
        };
        let own = [first as u32, second as u32];
        match backbone.ties.binary_search(&own) {
            Ok(_) => Presence::Kept,
            Err(_) if backbone.has_edge(own) => Presence::Dropped,
            Err(_) => Presence::Absent,
        }
    }

    /// The weight of one of the track's ties, if this slice keeps it. Without weights it is 1.
    pub fn weight(&self, tie: u32) -> Option<f64> {
        let own = self.kept.binary_search(&tie).ok()?;
        Some(self.backbone()?.weights.as_ref().map_or(1.0, |weights| weights[own]))
    }

    /// The same with its sign, if reading took that off.
    pub fn signed_weight(&self, tie: u32) -> Option<f64> {
        let own = self.kept.binary_search(&tie).ok()?;
        self.backbone()?.signed_weights.as_ref().map(|weights| weights[own]).or(self.weight(tie))
    }
}

impl Track {
    /// Every tie that is ever kept, in the order of their ends.
    pub fn ties(&self) -> &[TieHistory] {
        &self.ties
    }

    /// The position among the [ties](Self::ties) of the one between two nodes.
    pub fn tie_between(&self, ends: [u32; 2]) -> Option<u32> {
        let found = self.ties.binary_search_by_key(&self.oriented(ends), |tie| tie.ends);
        found.ok().map(|tie| tie as u32)
    }

    /// What each slice says of the tie from one node to another.
    pub fn history(&self, ends: [u32; 2]) -> impl Iterator<Item = Presence> {
        let ends = self.oriented(ends);
        self.slices.iter().map(move |slice| slice.presence(ends))
    }

    /// Two nodes as they are shown, with a dash or an arrow between them.
    pub fn tie_name(&self, ends: [u32; 2]) -> String {
        let [first, second] = ends.map(|end| self.display_name(end));
        format!("{first} {} {second}", if self.is_directed { '→' } else { '–' })
    }

    /// Those of the ties that a slice has in its data, ascending.
    pub fn present_ties(&self, position: usize) -> Vec<u32> {
        let slice = &self.slices[position];
        let Some(backbone) = slice.backbone() else { return Vec::new() };
        if slice.edge_count() < Some(self.ties.len()) {
            let in_track = |own: [u32; 2]| own.map(|end| slice.nodes[end as usize]);
            return backbone.edges().filter_map(|own| self.tie_between(in_track(own))).collect();
        }
        let is_present =
            |&tie: &u32| slice.presence(self.ties[tie as usize].ends) != Presence::Absent;
        (0..self.ties.len() as u32).filter(is_present).collect()
    }

    /// The positions of all ties, with those that are kept most often first, and then the heaviest.
    pub fn ties_by_persistence(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.ties.len() as u32).collect();
        order.sort_by(|&a, &b| {
            let [a, b] = [a, b].map(|tie| &self.ties[tie as usize]);
            b.kept_in.len().cmp(&a.kept_in.len()).then(b.mean_weight.total_cmp(&a.mean_weight))
        });
        order
    }

    /// The ties that a slice is set against, ascending, and what they are called: those of the
    /// slice before it, or, if the slices have no order, those that most slices keep.
    #[doc(hidden)]
    pub fn reference(&self, position: usize) -> Option<(&str, Vec<u32>)> {
        if !self.is_ordered() {
            return self.followed().nth(1).map(|_| ("most slices", self.majority()));
        }
        let earlier = &self.slices[self.slices[position].change?.previous];
        Some((&earlier.name, earlier.kept.clone()))
    }

    fn majority(&self) -> Vec<u32> {
        let count = self.followed().count();
        (0..)
            .zip(&self.ties)
            .filter(|(_, tie)| 2 * tie.kept_in.len() > count)
            .map(|(at, _)| at)
            .collect()
    }

    /// The ends of a tie as [`SliceResult::presence`] takes them.
    pub fn oriented(&self, [first, second]: [u32; 2]) -> [u32; 2] {
        if self.is_directed { [first, second] } else { [first.min(second), first.max(second)] }
    }

    pub(super) fn follow_ties(&mut self) {
        let mut listings: Vec<([u32; 2], u32)> = Vec::new();
        for (slice, position) in self.slices.iter().zip(0..) {
            let kept = slice.backbone().into_iter().flat_map(|backbone| &backbone.ties);
            listings.extend(kept.map(|own| (own.map(|end| slice.nodes[end as usize]), position)));
        }
        listings.sort_unstable();
        let full = self.full_slices();
        let followed = self.followed_positions();
        for (of_tie, tie) in listings.chunk_by(|a, b| a.0 == b.0).zip(0..) {
            let kept_in: Vec<u32> = of_tie.iter().map(|listing| listing.1).collect();
            let mut total_weight = 0.0;
            for &position in &kept_in {
                let slice = &mut self.slices[position as usize];
                slice.kept.push(tie);
                total_weight += slice.weight(tie).unwrap_or(1.0);
            }
            let course = self.course(&kept_in, &full, &followed);
            let mean_weight = total_weight / kept_in.len() as f64;
            self.ties.push(TieHistory {
                ends: of_tie[0].0,
                kept_in,
                present_count: 0,
                course,
                mean_weight,
            });
        }
        let majority = self.majority();
        let mut previous = None;
        for position in followed {
            for tie in self.present_ties(position) {
                self.ties[tie as usize].present_count += 1;
            }
            let change = previous.replace(position).map(|previous| self.change(previous, position));
            let slice = &mut self.slices[position];
            let shared =
                slice.kept.iter().filter(|tie| majority.binary_search(tie).is_ok()).count();
            slice.jaccard_majority = jaccard(shared, [slice.kept.len(), majority.len()])
                .filter(|_| !majority.is_empty());
            slice.change = change;
        }
    }

    /// `full` are those of the `followed` slices that are not tiny.
    fn course(&self, kept_in: &[u32], full: &[usize], followed: &[usize]) -> Course {
        if !self.is_ordered() {
            return Course::among_groups(kept_in.len(), followed.len());
        }
        let is_tiny = |position: u32| self.slices[position as usize].is_tiny;
        let (mut places, mut tiny_keepers) = (Vec::new(), 0);
        for &position in kept_in {
            places.push(full.partition_point(|&other| other < position as usize) + tiny_keepers);
            tiny_keepers += usize::from(is_tiny(position));
        }
        match Course::in_time(&places, full.len() + tiny_keepers) {
            Course::Lasts if kept_in.len() < followed.len() => Course::NearlyLasts,
            course => course,
        }
    }

    fn change(&self, previous: usize, position: usize) -> Change {
        let [earlier, later] = [previous, position].map(|at| &self.slices[at]);
        // How many of one slice's ties the other does not keep, and how many of those it drops.
        let missing = |keeping: &SliceResult, other: &SliceResult| {
            let verdicts =
                keeping.kept.iter().map(|&tie| other.presence(self.ties[tie as usize].ends));
            let count = |wanted| verdicts.clone().filter(|&verdict| verdict == wanted).count();
            (count(Presence::Absent) + count(Presence::Dropped), count(Presence::Dropped))
        };
        let (new, new_but_present) = missing(later, earlier);
        let (lost, lost_but_present) = missing(earlier, later);
        let jaccard = jaccard(later.kept.len() - new, [earlier.kept.len(), later.kept.len()]);
        Change { previous, jaccard, new, new_but_present, lost, lost_but_present }
    }
}
