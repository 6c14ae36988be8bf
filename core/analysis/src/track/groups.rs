//! The findings for slices without an order, such as subjects or products.

use super::findings::NAMED;
use super::{Course, Track};
use netspine_presentation::number::{counted, plural};
use netspine_presentation::words::listed;

impl Track {
    pub(super) fn most_unusual(&self) -> Option<String> {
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
                format!(
                    "Compared with what most slices keep, the least similar is {least}, and the most similar is {most}."
                )
            }
        })
    }

    pub(super) fn shared_ties(&self) -> Option<String> {
        let all = format!("in all {}", counted(self.followed().count(), "slice"));
        let phrase = |course, words: &str| (course, words.to_owned(), words.to_owned());
        self.count_courses(&[
            (Course::InAll, format!("is {all}"), format!("are {all}")),
            phrase(Course::InMost, "more in over half of them"),
            phrase(Course::InSome, "in fewer"),
            phrase(Course::InOne, "in only one"),
        ])
    }

    pub(super) fn hubs(&self) -> Option<String> {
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

    pub(super) fn shared_communities(&self) -> Option<String> {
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
