//! What a track shows, in sentences.

use super::{
    Course, Event, EventKind, Lineage, NodeTrend, Presence, SliceResult, TieHistory, Track,
};
use netspine_messages::{Code, Diagnostic};
use netspine_presentation::number::{counted, percent, plural};
use netspine_presentation::words::listed;
use std::cmp::Reverse;

/// How many ties, nodes or communities a sentence names.
const NAMED: usize = 3;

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
                ("Ties", self.courses()),
                ("Nodes", self.risers()),
                ("Communities", self.community_events()),
            ],
            false => [
                ("Differences", self.most_unusual()),
                ("Ties", self.shared_ties()),
                ("Nodes", self.hubs()),
                ("Communities", self.shared_communities()),
            ],
        };
        // A name such as "Olt Q." may end a sentence.
        let tidy = |text: String| (text + " ").replace(".. ", ". ").trim_end().to_owned();
        findings.into_iter().filter_map(|(topic, text)| Some((topic, tidy(text?)))).collect()
    }

    /// What the [rounded table](Self::rounded_table) and the findings must be read with.
    pub fn caveats(&self) -> Vec<String> {
        let other =
            if self.is_ordered() { "the slice before" } else { "those that most slices keep" };
        let mut caveats = vec![format!(
            "The overlap is the Jaccard index of the kept ties with {other}. Backbones of different \
             sizes overlap less for that reason alone."
        )];
        let tried =
            |slice: &SliceResult| Some((slice.name.clone(), slice.backbone()?.jaccard_other_seed?));
        if let Some((name, overlap)) =
            self.slices.iter().find_map(tried).filter(|tried| tried.1 < 1.0)
        {
            caveats.push(format!(
                "Chance plays a part: with another seed, {name} has an overlap of {overlap:.3} with \
                 itself. Some ties therefore come and go without any change in the data."
            ));
        }
        let shared = self.request.slices.shared_records();
        if shared > 0.0 {
            caveats.push(format!(
                "A slice shares {} of its records with the next, which makes their backbones alike.",
                percent(shared)
            ));
        }
        let has = |test: fn(&SliceResult) -> bool| self.slices.iter().any(test);
        if has(|slice| slice.is_partial) {
            caveats.push(
                "A partial slice reaches beyond the records, so it has fewer than the others."
                    .to_owned(),
            );
        }
        if has(|slice| slice.is_tiny) {
            let effect = if self.is_ordered() {
                "The findings leave it out."
            } else {
                "It counts like any other."
            };
            caveats.push(format!("A tiny slice has under a fifth of the usual edges. {effect}"));
        }
        if has(|slice| !slice.has_backbone()) {
            caveats
                .push("A slice without a backbone is passed over in all comparisons.".to_owned());
        }
        if has(|slice| slice.isolated_count() > Some(0)) {
            caveats.push(
                "Each isolated node counts as a community, but those are not followed.".to_owned(),
            );
        }
        caveats
    }

    /// The warnings and notes of the slices. Those that differ only in their numbers are told once.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let split = self.request.slices.split();
        let pools_on_purpose = split.window.is_some() || !split.periods.is_empty();
        let mut kinds: Vec<(Code, String, &str, Vec<&str>)> = Vec::new();
        for slice in &self.slices {
            for (name, text) in slice.snapshot.iter().flat_map(|snapshot| &snapshot.notes) {
                let code = Code::ALL
                    .iter()
                    .copied()
                    .find(|code| code.name() == name)
                    .unwrap_or(Code::Remark);
                // The first words tell the kind, and the rest often names a slice's own nodes.
                let words = text.split(' ').filter(|word| word.chars().all(char::is_alphabetic));
                let kind = words.take(2).collect::<Vec<_>>().join(" ");
                match kinds.iter_mut().find(|other| (other.0, &other.1) == (code, &kind)) {
                    Some((.., names)) if names.last() == Some(&slice.name.as_str()) => {}
                    Some((.., names)) => names.push(&slice.name),
                    None => kinds.push((code, kind, text, vec![&slice.name])),
                }
            }
        }
        kinds.retain(|&(code, ..)| {
            !(code == Code::PooledYears && pools_on_purpose && self.is_ordered())
        });
        let told = |(code, _, text, names): (Code, String, &str, Vec<&str>)| {
            let place = match names.len() {
                1 => names[0].to_owned(),
                count => {
                    format!("{}, and likewise {}", names[0], counted(count - 1, "other slice"))
                }
            };
            Diagnostic::new(code, text).about(place)
        };
        kinds.into_iter().map(told).collect()
    }

    fn noun(&self) -> &'static str {
        if self.is_directed { "arc" } else { "tie" }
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
        steps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let &(least, slice, change) = steps.first()?;
        if least == 1.0 {
            return Some("The backbone never changes from one slice to the next.".to_owned());
        }
        let earlier = &self.slices[change.previous];
        let mut text = match steps.iter().filter(|step| step.0 == least).count() {
            _ if steps.len() == 1 => "From".to_owned(),
            1 => "The backbone changes most from".to_owned(),
            equals => format!("The backbone changes most in {equals} steps, the first from"),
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
        Some(text)
    }

    /// The first few of some ties, with their number of slices if that is wanted.
    fn named_ties<'a>(
        &self,
        ties: impl Iterator<Item = &'a TieHistory>,
        has_counts: bool,
    ) -> String {
        listed(ties.take(NAMED).map(|tie| match has_counts {
            true => {
                format!("{} ({})", self.tie_name(tie.ends), counted(tie.kept_in.len(), "slice"))
            }
            false => self.tie_name(tie.ends),
        }))
    }

    fn count_courses(&self, phrases: &[(Course, String, String)]) -> Option<String> {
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
        let through = format!("through all {}", self.counted_full_slices());
        let phrase =
            |course, singular: &str, plural: &str| (course, singular.to_owned(), plural.to_owned());
        let mut text = self.count_courses(&[
            (Course::Lasts, format!("lasts {through}"), format!("last {through}")),
            phrase(Course::Appears, "appears and stays to the end", "appear and stay to the end"),
            phrase(
                Course::Vanishes,
                "is there at the start and vanishes",
                "are there at the start and vanish",
            ),
            phrase(Course::Recurs, "comes and goes", "come and go"),
            phrase(
                Course::Passes,
                "is kept for a while in between",
                "are kept for a while in between",
            ),
        ])?;
        let last =
            *self.full_slices().last().filter(|&&last| self.slices[last].change.is_some())?;
        let order = self.ties_by_persistence();
        let mut newest: Vec<&TieHistory> =
            order.iter().map(|&tie| &self.ties[tie as usize]).collect();
        newest.retain(|tie| tie.kept_in[0] as usize == last);
        let is_unseen = |tie: &&&TieHistory| {
            self.history(tie.ends).take(last).all(|it| it != Presence::Dropped)
        };
        let name = &self.slices[last].name;
        text += &match (newest.len(), newest.iter().filter(is_unseen).count()) {
            (0, _) => format!(" None is kept for the first time in {name}."),
            (count, unseen) => format!(
                " Kept for the first time in {name}: {count} ({unseen} new to the data too){} {}.",
                if count > NAMED { ", such as" } else { ", namely" },
                self.named_ties(newest.into_iter(), false),
            ),
        };
        Some(text)
    }

    /// A node that enters or leaves the data has not risen or fallen among the others.
    fn risers(&self) -> Option<String> {
        self.halves()?;
        let halves = match self.full_slices().len() / 2 {
            1 => "the first slice to the last".to_owned(),
            size => format!("the first {size} slices to the last {size}"),
        };
        let order = self.nodes_by_rise();
        let named = |sign: f64, nodes: &mut dyn Iterator<Item = &u32>| {
            let moving = nodes.map_while(|&node| {
                let trend = &self.trends[node as usize];
                let [before, after] = trend.degrees.map(|degree| degree.unwrap_or(0.0));
                let name = self.display_name(node);
                (sign * trend.rise().unwrap_or(0.0) > 1e-9)
                    .then(|| format!("{name} ({before:.1} to {after:.1})"))
            });
            Some(listed(moving.take(NAMED)))
                .filter(|names| !names.is_empty())
                .unwrap_or("no node".to_owned())
        };
        let mut text = format!(
            "From {halves}, the mean number of kept {} rises most for {}. It falls most for {}. \
             A change counts only if the node's share of the backbone moves with it.",
            plural(self.noun()),
            named(1.0, &mut order.iter()),
            named(-1.0, &mut order.iter().rev()),
        );
        let only_in = |half: usize| {
            let is_only_there =
                |trend: &&NodeTrend| trend.shares[half].is_some() && trend.rise().is_none();
            self.trends.iter().filter(is_only_there).count()
        };
        if only_in(0) + only_in(1) > 0 {
            text += &format!(
                " This leaves out nodes that enter the data ({}) or leave it ({}).",
                only_in(1),
                only_in(0)
            );
        }
        Some(text)
    }

    /// The largest few of the communities that pass a test, with their ids.
    fn named_lineages(&self, passes: impl Fn(&Lineage) -> bool) -> (usize, String) {
        let mut found: Vec<_> =
            (1..).zip(&self.lineages).filter(|(_, lineage)| passes(lineage)).collect();
        found.sort_by_key(|(_, lineage)| Reverse(lineage.total_size()));
        let names = listed(
            found
                .iter()
                .take(NAMED)
                .map(|(id, lineage): &(u32, _)| format!("{id} ({})", lineage.name)),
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
                " Events on the way: {}. The largest, of {}, is in {}: {}.",
                listed(counts),
                counted(size(&largest), "node"),
                self.slices[largest.slice].name,
                self.describe_event(largest),
            );
        }
        (!self.lineages.is_empty()).then_some(text)
    }

    fn most_unusual(&self) -> Option<String> {
        if self.ties.iter().all(|tie| tie.course > Course::InMost) {
            return Some(format!("No {} is kept in more than half of the slices.", self.noun()));
        }
        let overlaps =
            self.followed().filter_map(|(_, slice)| Some((slice.jaccard_majority?, slice)));
        let mut overlaps: Vec<_> = overlaps.collect();
        overlaps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [least, most] = [overlaps.first()?, overlaps.last()?].map(|(overlap, slice)| {
            format!(
                "{} (overlap {overlap:.3}, {})",
                slice.name,
                counted(slice.kept.len(), self.noun())
            )
        });
        Some(match overlaps[0].0 == overlaps[overlaps.len() - 1].0 {
            true => format!(
                "All slices have an overlap of {:.3} with what most of them keep.",
                overlaps[0].0
            ),
            false => {
                format!("Least like what most slices keep is {least}. Most like it is {most}.")
            }
        })
    }

    fn shared_ties(&self) -> Option<String> {
        let all = format!("in all {}", counted(self.followed().count(), "slice"));
        let phrase = |course, words: &str| (course, words.to_owned(), words.to_owned());
        self.count_courses(&[
            (Course::InAll, format!("is {all}"), format!("are {all}")),
            phrase(Course::InMost, "more in over half of them"),
            phrase(Course::InSome, "in fewer"),
            phrase(Course::InOne, "in only one"),
        ])
    }

    fn hubs(&self) -> Option<String> {
        let count = self.followed().count() as f64;
        let hub = |&node: &u32| {
            format!(
                "{} ({:.1})",
                self.display_name(node),
                self.trends[node as usize].total_degree as f64 / count
            )
        };
        let hubs = listed(self.nodes_by_rise().iter().take(NAMED).map(hub));
        (!self.ties.is_empty())
            .then(|| format!("The most kept {} a slice: {hubs}.", plural(self.noun())))
    }

    fn shared_communities(&self) -> Option<String> {
        let count = self.followed().count();
        let (shared, names) = self.named_lineages(|lineage| 2 * lineage.members.len() > count);
        let shared = match shared {
            0 => "none is".to_owned(),
            1 => "1 is".to_owned(),
            _ => format!("{shared} are"),
        };
        let all = counted(self.lineages.len(), "community");
        (!self.lineages.is_empty())
            .then(|| format!("Of the {all}, {shared} found in over half of the slices{names}."))
    }
}
