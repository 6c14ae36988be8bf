//! What a reader must know beside the findings of a track.

use super::{SliceResult, Track};
use netspine_dataset::{Dataset, Slices};
use netspine_messages::flag::{MIN_COUNT, WHERE};
use netspine_messages::{Code, Diagnostic, text};
use netspine_presentation::number::{counted, percent, plural};

/// In how many of a slice's own records an item must be, to be one of its nodes.
pub(super) struct LeastCount {
    count: usize,
    /// The attribute that counts a node's records in all slices together, if there is one.
    attribute: Option<String>,
}

impl LeastCount {
    pub fn of(whole: &Dataset, slices: &Slices) -> Option<Self> {
        let count = whole.input().read.min_count.filter(|&count| count > 1)?;
        let name = plural(whole.paper_noun());
        let is_counted =
            slices.list()[0].file.is_none() && whole.network().node_attribute(&name).is_some();
        Some(Self { count, attribute: is_counted.then_some(name) })
    }

    fn warning(&self) -> Diagnostic {
        let fault = text!(
            "{} counts within each slice, so an edge is \"not in the data\" of a slice that has fewer \
             than {} records of either end",
            MIN_COUNT,
            self.count.to_string()
        );
        let warning = Diagnostic::new(Code::CountedBySlice, fault);
        let Some(attribute) = &self.attribute else { return warning };
        let filter = WHERE.to(format!("{attribute}>={}", self.count));
        warning.and(text!("to count over all slices, replace it with {}", filter))
    }
}

impl Track {
    /// What the [rounded table](Self::rounded_table) and the findings must be read with.
    pub fn caveats(&self) -> Vec<String> {
        let other =
            if self.is_ordered() { "the slice before" } else { "those that most slices keep" };
        let mut caveats = vec![format!(
            "The overlap is the Jaccard index of the kept edges with {other}. Backbones of different \
             sizes overlap less for that reason alone."
        )];
        let tried =
            |slice: &SliceResult| Some((slice.name.clone(), slice.backbone()?.jaccard_other_seed?));
        if let Some((name, overlap)) =
            self.slices.iter().find_map(tried).filter(|tried| tried.1 < 1.0)
        {
            caveats.push(format!(
                "Chance plays a part: with another seed, {name} has an overlap of {overlap:.3} with \
                 itself. Some edges therefore come and go without any change in the data."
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
                "A partial slice seems to be incomplete: it reaches beyond the records, or it is the \
                 last and has under half as many as the one before."
                    .to_owned(),
            );
        }
        if has(|slice| slice.is_tiny) {
            let effect = if self.is_ordered() {
                "The findings on change, nodes and communities leave it out."
            } else {
                "It counts like any other."
            };
            caveats.push(format!("A tiny slice has under a fifth of the usual edges, or is partial and has under half \
                 of the usual records. {effect}"));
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

    /// What a list of the edges' courses must be read with.
    #[doc(hidden)]
    pub fn caveat_on_courses(&self) -> Option<String> {
        if self.least_count.is_some() {
            return Some(
                "The minimum count applies in each slice, so an edge may only seem to appear."
                    .to_owned(),
            );
        }
        self.on_gaps_in_tiny_slices()
    }

    pub(super) fn on_gaps_in_tiny_slices(&self) -> Option<String> {
        let tiny = self.slices.iter().find(|slice| slice.is_tiny && self.is_ordered())?;
        Some(format!("A gap in a tiny slice, such as {}, does not count as a loss.", tiny.name))
    }

    /// The warnings and notes of the slices. Those that differ only in their numbers are told once.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let split = self.request.slices.split();
        let pools_on_purpose = split.window.is_some() || !split.periods.is_empty();
        let mut kinds: Vec<(Diagnostic, String, Vec<&str>)> = Vec::new();
        let is_larger = |slice: &SliceResult, name: &str| {
            let other = self.slices.iter().find(|other| other.name == name);
            slice.edge_count() > other.and_then(SliceResult::edge_count)
        };
        for slice in &self.slices {
            for note in slice.snapshot.iter().flat_map(|snapshot| &snapshot.notes) {
                let note = note.diagnostic();
                // The first words tell the kind, and the rest often names a slice's own nodes.
                let text = note.to_string();
                let words = text.split(' ').filter(|word| word.chars().all(char::is_alphabetic));
                let kind = words.take(2).collect::<Vec<_>>().join(" ");
                let is_alike = |first: &Diagnostic, start: &String| {
                    first.code() == note.code() && *start == kind
                };
                match kinds.iter_mut().find(|(first, start, _)| is_alike(first, start)) {
                    Some((.., names)) if names.last() == Some(&slice.name.as_str()) => {}
                    // The largest paper is most likely in the largest slice, and matters most.
                    Some((first, _, names))
                        if note.code() == Code::LargePapers && is_larger(slice, names[0]) =>
                    {
                        *first = note;
                        names.insert(0, &slice.name);
                    }
                    Some((.., names)) => names.push(&slice.name),
                    None => kinds.push((note, kind, vec![&slice.name])),
                }
            }
        }
        kinds.retain(|(note, ..)| {
            !(note.code() == Code::PooledYears && pools_on_purpose && self.is_ordered())
        });
        let told = |(note, _, names): (Diagnostic, String, Vec<&str>)| {
            let place = match names.len() {
                1 => names[0].to_owned(),
                count => {
                    format!("{}, and likewise {}", names[0], counted(count - 1, "other slice"))
                }
            };
            note.about(place)
        };
        let mut diagnostics = Vec::from_iter(self.least_count.as_ref().map(LeastCount::warning));
        diagnostics.extend(kinds.into_iter().map(told));
        diagnostics
    }
}
