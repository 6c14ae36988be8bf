//! Which rows the timeline has, and in which order.

use crate::text::folded;
use netspine_engine::{Answered, Question, Result, Task, Track, Work};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

#[derive(Clone, Copy, Default, PartialEq, Hash, Serialize, Deserialize)]
pub enum Kind {
    #[default]
    Ties,
    Nodes,
    Communities,
}

#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Order {
    Usual,
    /// Those that begin last come first.
    Newest,
    /// Those that are missing from the last slice come first, the longest-lived before the others.
    Lost,
    /// By how often they are lost and kept again.
    Restless,
    /// By their kept ties, or their members, in the slice in view.
    Largest,
    Name,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Ties, Self::Nodes, Self::Communities];

    pub fn name(self) -> &'static str {
        ["edges", "nodes", "communities"][self as usize]
    }

    pub fn count(self, track: &Track) -> usize {
        [track.ties().len(), track.node_count(), track.lineages().len()][self as usize]
    }

    /// The orders that make sense, each with its words.
    pub fn orders(self, track: &Track) -> Vec<(Order, &'static str)> {
        let usual = match self {
            Self::Ties => "most often kept",
            Self::Nodes if track.halves().is_some() => "rising",
            Self::Nodes => "most kept edges",
            Self::Communities => "largest overall",
        };
        let mut orders = vec![(Order::Usual, usual)];
        if track.is_ordered() {
            orders.extend([(Order::Newest, "newest"), (Order::Lost, "lost")]);
            orders.extend((self == Self::Ties).then_some((Order::Restless, "most on and off")));
        }
        let largest =
            if self == Self::Ties { "heaviest in this slice" } else { "largest in this slice" };
        orders.extend([(Order::Largest, largest), (Order::Name, "by name")]);
        orders
    }

    pub fn label(self, track: &Track, row: u32) -> String {
        match self {
            Self::Ties => track.tie_name(track.ties()[row as usize].ends),
            Self::Nodes => track.display_name(row).to_owned(),
            Self::Communities => format!("{} {}", row + 1, track.lineages()[row as usize].name),
        }
    }

    /// The positions of the slices that keep a tie, give a node a kept tie, or have a community.
    fn slices_of(self, track: &Track, row: u32) -> Vec<usize> {
        match self {
            Self::Ties => {
                track.ties()[row as usize].kept_in.iter().map(|&at| at as usize).collect()
            }
            Self::Nodes => track
                .followed()
                .filter(|(_, it)| it.degree(row) > Some(0))
                .map(|(at, _)| at)
                .collect(),
            Self::Communities => {
                track.lineages()[row as usize].members.iter().map(|&(at, _)| at).collect()
            }
        }
    }
}

/// The rows that hold a text, in an order.
#[derive(Hash)]
pub struct SortRows {
    pub track: Answered<Track>,
    pub kind: Kind,
    pub order: Order,
    /// The slice in view, if the order depends on it.
    pub position: Option<usize>,
    pub is_inverted: bool,
    pub filter: String,
}

impl Question for SortRows {
    type Answer = Vec<u32>;

    fn task(&self) -> Task {
        Task::called("sorting").quick()
    }

    fn compute(self, _: &Work) -> Result<Vec<u32>> {
        let Self { track, kind, order, position, is_inverted, filter } = self;
        let mut rows = match kind {
            Kind::Ties => track.ties_by_persistence(),
            Kind::Nodes => track.nodes_by_rise(),
            Kind::Communities => {
                let mut rows: Vec<u32> = (0..track.lineages().len() as u32).collect();
                rows.sort_by_cached_key(|&row| {
                    Reverse(track.lineages()[row as usize].total_size())
                });
                rows
            }
        };
        if !filter.is_empty() {
            keep_matching(&mut rows, &track, kind, &folded(&filter));
        }
        let followed = track.followed_positions();
        let slices = |row: u32| kind.slices_of(&track, row);
        let position = position.unwrap_or(0);
        // These sorts are stable, so that equal rows stay in the usual order.
        match order {
            Order::Usual => {}
            Order::Newest => rows.sort_by_cached_key(|&row| Reverse(slices(row).first().copied())),
            Order::Lost => rows.sort_by_cached_key(|&row| {
                let slices = slices(row);
                (slices.last() == followed.last(), Reverse(slices.len()))
            }),
            Order::Restless => rows.sort_by_cached_key(|&row| {
                let places: Vec<_> =
                    slices(row).iter().map(|at| followed.partition_point(|it| it < at)).collect();
                Reverse(places.windows(2).filter(|pair| pair[0] + 1 < pair[1]).count())
            }),
            // Positive floats are ordered like their bits.
            Order::Largest => rows.sort_by_cached_key(|&row| {
                let slice = &track.slices()[position];
                Reverse(match kind {
                    Kind::Ties => slice.weight(row).map(f64::to_bits),
                    Kind::Nodes => slice.degree(row).map(u64::from),
                    Kind::Communities => {
                        Some(track.lineages()[row as usize].members_in(position).len() as u64)
                    }
                })
            }),
            Order::Name => rows.sort_by_cached_key(|&row| match kind {
                Kind::Communities => folded(&track.lineages()[row as usize].name),
                _ => folded(&kind.label(&track, row)),
            }),
        }
        if is_inverted {
            rows.reverse();
        }
        Ok(rows)
    }
}

/// A tie is found by its ends and by its course, such as `vanishes`, and a community by any member.
fn keep_matching(rows: &mut Vec<u32>, track: &Track, kind: Kind, text: &str) {
    /// Fewer are more likely the start of a name than of a course.
    const FEWEST_LETTERS: usize = 4;
    let nodes = 0..track.node_count() as u32;
    let matches: Vec<bool> =
        nodes.map(|node| folded(track.display_name(node)).contains(text)).collect();
    let any = |nodes: &[u32]| nodes.iter().any(|&node| matches[node as usize]);
    rows.retain(|&row| match kind {
        Kind::Ties => {
            let tie = &track.ties()[row as usize];
            any(&tie.ends) || (text.len() >= FEWEST_LETTERS && tie.course.name().starts_with(text))
        }
        Kind::Nodes => any(&[row]),
        Kind::Communities => {
            track.lineages()[row as usize].members.iter().any(|(_, members)| any(members))
        }
    });
}
