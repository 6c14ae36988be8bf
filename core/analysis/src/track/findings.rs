//! What a track shows, in sentences.

use super::{
    Change, Course, Event, EventKind, Lineage, NodeTrend, Presence, SliceResult, TieHistory, Track,
};
use netspine_presentation::number::{counted, plural};
use netspine_presentation::words::listed;
use std::cmp::Reverse;

/// How many ties, nodes or communities a sentence names.
pub(super) const NAMED: usize = 3;

impl Track {
    /// The answers, each with its topic: the change, the ties, the nodes and the communities.
    pub fn findings(&self) -> Vec<(&'static str, String)> {
        if self.followed().nth(1).is_none() {
            return vec![(
                "Change",
                "Only one slice has a backbone, so there is nothing to compare.".to_owned(),
            )];
        }
        let findings = match self.is_ordered() {
            true => [
                ("Change", self.greatest_change()),
                ("Edges", self.courses()),
                ("Nodes", self.risers()),
                ("Communities", self.community_events()),
            ],
            false => [
                ("Differences", self.most_unusual()),
                ("Edges", self.shared_ties()),
                ("Nodes", self.hubs()),
                ("Communities", self.shared_communities()),
            ],
        };
        // A name such as "Olt Q." may end a sentence.
        let tidy = |text: String| (text + " ").replace(".. ", ". ").trim_end().to_owned();
        findings.into_iter().filter_map(|(topic, text)| Some((topic, tidy(text?)))).collect()
    }

    pub(super) fn noun(&self) -> &'static str {
        if self.is_directed { "arc" } else { "edge" }
    }

    /// Such as `9 slices`, or `8 slices that are not tiny`.
    fn counted_full_slices(&self) -> String {
        let count = self.full_slices().len();
        let which = if count < self.followed().count() { " that are not tiny" } else { "" };
        format!("{}{which}", counted(count, "slice"))
    }

    fn greatest_change(&self) -> Option<String> {
        let mut steps = Vec::new();
        for (_, slice) in self.followed().filter(|(_, slice)| !slice.is_tiny) {
            let change = slice.change.filter(|change| !self.slices[change.previous].is_tiny);
            steps.extend(change.and_then(|change| Some((change.jaccard?, slice, change))));
        }
        // A slice with too few records differs from its neighbour for that reason alone.
        let is_whole = |(_, slice, change): &(f64, &SliceResult, Change)| {
            !slice.is_partial && !self.slices[change.previous].is_partial
        };
        let has_whole_steps = steps.iter().any(is_whole);
        steps.retain(|step| is_whole(step) || !has_whole_steps);
        steps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let &(least, slice, change) = steps.first()?;
        let left_out = match steps.len() + 1 < self.followed().count() {
            true if has_whole_steps => " This leaves out the slices that are tiny or partial.",
            true => " This leaves out the slices that are tiny.",
            false => "",
        };
        if least == 1.0 {
            return Some(format!(
                "The backbone never changes from one slice to the next.{left_out}"
            ));
        }
        let earlier = &self.slices[change.previous];
        let mut text = match steps.iter().filter(|step| step.0 == least).count() {
            _ if steps.len() == 1 => "From".to_owned(),
            1 => "The backbone changes most from".to_owned(),
            equals => format!("The greatest change comes {equals} times, first from"),
        };
        let partial = if slice.is_partial { " (which is partial)" } else { "" };
        text += &format!(" {} to {}{partial}", earlier.name, slice.name);
        text += &format!(
            "{} the overlap is {least:.3}, between {} and {}.",
            if steps.len() == 1 { "," } else { ":" },
            earlier.kept.len(),
            counted(slice.kept.len(), self.noun()),
        );
        let part = |count: usize, present: usize, state: &str| match count {
            0 => "none".to_owned(),
            _ => format!("{count} ({present} {state})"),
        };
        text += &format!(
            " It gains {} and loses {}.",
            part(change.new, change.new_but_present, "already in the data"),
            part(change.lost, change.lost_but_present, "still in the data"),
        );
        if steps.len() > 2 {
            let median = steps[(steps.len() - 1) / 2].0.midpoint(steps[steps.len() / 2].0);
            text += &format!(" The median overlap is {median:.3}.");
        }
        Some(text + left_out)
    }

    /// The first few of some ties, with their number of slices if that is wanted.
    fn named_ties<'a>(
        &self,
        ties: impl Iterator<Item = &'a TieHistory>,
        has_counts: bool,
    ) -> String {
        let mut names = Vec::new();
        for tie in ties.take(NAMED) {
            let name = self.tie_name(tie.ends);
            let count = counted(tie.kept_in.len(), "slice");
            names.push(if has_counts { format!("{name} ({count})") } else { name });
        }
        // Authors have commas in their names.
        if names.iter().any(|name| name.contains(',')) { names.join("; ") } else { listed(names) }
    }

    pub(super) fn count_courses(&self, phrases: &[(Course, String, String)]) -> Option<String> {
        let count = |course: Course| self.ties.iter().filter(|tie| tie.course == course).count();
        let phrase = |(position, (course, singular, plural)): (
            usize,
            &(Course, String, String),
        )| match count(*course) {
            0 => (position == 0).then(|| format!("none {singular}")),
            1 => Some(format!("1 {singular}")),
            count => Some(format!("{count} {plural}")),
        };
        let counts = listed(phrases.iter().enumerate().filter_map(phrase));
        let order = self.ties_by_persistence();
        let lasting =
            order.iter().map(|&tie| &self.ties[tie as usize]).filter(|tie| tie.kept_in.len() > 1);
        let lasting = match self.named_ties(lasting, true) {
            names if names.is_empty() => "None is kept twice.".to_owned(),
            names => format!("Kept most often, and then heaviest: {names}."),
        };
        let all = counted(self.ties.len(), self.noun());
        (!self.ties.is_empty()).then(|| format!("Of the {all} ever kept, {counts}. {lasting}"))
    }

    fn courses(&self) -> Option<String> {
        let (full, followed) = (self.full_slices(), self.followed_positions());
        let through = format!("through all {}", counted(followed.len(), "slice"));
        // A tiny slice at either end moves the start or the end that a course goes by.
        let start = match full[0] {
            first if first == followed[0] => "at the start".to_owned(),
            first => format!("by {}", self.slices[first].name),
        };
        let end = match full[full.len() - 1] {
            last if Some(&last) == followed.last() => "to the end".to_owned(),
            last => format!("until {} or later", self.slices[last].name),
        };
        let phrase =
            |course, singular: &str, plural: &str| (course, singular.to_owned(), plural.to_owned());
        let mut text = self.count_courses(&[
            (Course::Lasts, format!("lasts {through}"), format!("last {through}")),
            phrase(Course::NearlyLasts, "misses only tiny slices", "miss only tiny slices"),
            phrase(
                Course::Appears,
                &format!("appears and stays {end}"),
                &format!("appear and stay {end}"),
            ),
            phrase(
                Course::Vanishes,
                &format!("is there {start} and vanishes"),
                &format!("are there {start} and vanish"),
            ),
            phrase(Course::Recurs, "comes and goes", "come and go"),
            phrase(
                Course::Passes,
                "is kept for a while in between",
                "are kept for a while in between",
            ),
        ])?;
        text.extend(self.on_gaps_in_tiny_slices().map(|sentence| format!(" {sentence}")));
        let last = *full.last().filter(|&&last| self.slices[last].change.is_some())?;
        let order = self.ties_by_persistence();
        let mut newest: Vec<&TieHistory> =
            order.iter().map(|&tie| &self.ties[tie as usize]).collect();
        newest.retain(|tie| tie.kept_in[0] as usize == last);
        let is_unseen = |tie: &&&TieHistory| {
            self.history(tie.ends).take(last).all(|it| it != Presence::Dropped)
        };
        let name = &self.slices[last].name;
        let first = &self.slices[full[0]];
        if first.is_partial {
            text += &format!(
                " Since {} is partial, some may only seem to appear after it.",
                first.name
            );
        }
        if self.slices[last].is_partial {
            text += &format!(" Since {name} is partial, some may only seem to vanish in it.");
        }
        // With a least count, an earlier slice may have had the tie and left out one of its ends.
        let unseen = match self.least_count {
            Some(_) => String::new(),
            None => format!(" ({} new to the data too)", newest.iter().filter(is_unseen).count()),
        };
        text += &match newest.len() {
            0 => format!(" None is kept for the first time in {name}."),
            count => format!(
                " Kept for the first time in {name}: {count}{unseen}{} {}.",
                if count > NAMED { ", such as" } else { ", namely" },
                self.named_ties(newest.into_iter(), false),
            ),
        };
        Some(text)
    }

    fn risers(&self) -> Option<String> {
        let [[first, _], [_, last]] =
            self.halves()?.map(|half| half.map(|at| &self.slices[at].name));
        let size = self.half_size();
        let halves = match size {
            1 => format!("{first} to {last}"),
            _ => {
                format!("the first {size} slices (from {first}) to the last {size} (up to {last})")
            }
        };
        // A node that enters or leaves the data must not seem to have gained or lost among the others.
        let presence = |trend: &NodeTrend| match trend.present_in_halves {
            counts if counts == [size; 2] => String::new(),
            [early, late] if self.least_count.is_some() => {
                format!(
                    ", above the minimum count in {} and then in {late}",
                    counted(early, "slice")
                )
            }
            [0, _] => ", new to the data".to_owned(),
            [_, 0] => ", gone from the data".to_owned(),
            [early, late] => {
                format!(", in the data of {} and then {late}", counted(early, "slice"))
            }
        };
        let named = |sign: f64, nodes: &mut dyn Iterator<Item = &u32>| {
            let moving = nodes.map_while(|&node| {
                let trend = &self.trends[node as usize];
                let [before, after] = trend.degrees?;
                let name = self.display_name(node);
                (sign * trend.rise()? > 1e-9)
                    .then(|| format!("{name} ({before:.1} to {after:.1}{})", presence(trend)))
            });
            Some(listed(moving.take(NAMED)))
                .filter(|names| !names.is_empty())
                .unwrap_or("no node".to_owned())
        };
        let order = self.nodes_by_rise();
        Some(format!(
            "From {halves}, the mean number of kept {} rises most for {}. It falls most for {}. \
             Nodes that only grow or shrink with the whole backbone are not listed.",
            plural(self.noun()),
            named(1.0, &mut order.iter()),
            named(-1.0, &mut order.iter().rev()),
        ))
    }

    /// The largest few of the communities that pass a test, with their ids.
    pub(super) fn named_lineages(&self, passes: impl Fn(&Lineage) -> bool) -> (usize, String) {
        let mut found: Vec<_> =
            (1..).zip(&self.lineages).filter(|(_, lineage)| passes(lineage)).collect();
        found.sort_by_key(|(_, lineage)| Reverse(lineage.total_size()));
        let names = listed(
            found
                .iter()
                .take(NAMED)
                .map(|(id, lineage): &(u32, _)| format!("#{id} ({})", lineage.name)),
        );
        (
            found.len(),
            match found.len() {
                0 => String::new(),
                1..=NAMED => format!(": {names}"),
                _ => format!(", such as {names}"),
            },
        )
    }

    fn community_events(&self) -> Option<String> {
        let full = self.full_slices();
        let lasts = |lineage: &Lineage| full.iter().all(|&at| !lineage.members_in(at).is_empty());
        let (lasting, names) = self.named_lineages(lasts);
        let verb = if lasting > 1 { "go" } else { "goes" };
        let lasting = if lasting == 0 { "none".to_owned() } else { lasting.to_string() };
        let all = counted(self.lineages.len(), "community");
        let mut text = format!(
            "Of the {all}, {lasting} {verb} on through all {}{names}.",
            self.counted_full_slices()
        );

        let is_between_full = |slice: &SliceResult| {
            !slice.is_tiny
                && slice.change.is_some_and(|change| !self.slices[change.previous].is_tiny)
        };
        let events =
            || self.events.iter().filter(|event| is_between_full(&self.slices[event.slice]));
        let kinds = [
            ("begins", "beginning"),
            ("splits", "split"),
            ("merges", "merger"),
            ("ends", "ending"),
        ];
        let counts = kinds.into_iter().filter_map(|(kind, noun)| {
            let count = events().filter(|event| event.kind.name() == kind).count();
            (count > 0).then(|| counted(count, noun))
        });
        let size = |event: &&Event| {
            let mover = match event.kind {
                EventKind::SplitsInto(part) => part,
                _ => event.lineage,
            };
            let lineage = &self.lineages[mover as usize];
            let previous =
                self.slices[event.slice].change.map_or(event.slice, |change| change.previous);
            lineage.members_in(event.slice).len().max(lineage.members_in(previous).len())
        };
        if let Some(largest) = events().min_by_key(|event| Reverse(size(event))) {
            text += &format!(
                " In all, the slices show {}. The largest event is in {}, where {}.",
                listed(counts),
                self.slices[largest.slice].name,
                self.describe_event(largest),
            );
        }
        (!self.lineages.is_empty()).then_some(text)
    }
}
