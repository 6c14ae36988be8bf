//! Names beside the most important nodes, as far as they do not overlap.

use super::picture::Picture;
use crate::{font, markup::escape};
use std::collections::{BTreeMap, BTreeSet};

const SIZE: f32 = 14.0;
const MOST_LABELS: usize = 45;
/// With no more nodes than these, a missing name would be noticed.
const ALL_NAMED: usize = 64;
/// So many of the strongest nodes go first, and then as many of those that link groups.
const LEADERS: usize = 10;
/// How much worse it is to cover one of those than any other node of its size.
const LEADER_WORTH: f32 = 50.0;
/// A weaker node is not worth a name, even where there is room.
const MOST_TRIED: usize = 400;
/// The nodes that a name keeps off, if it can.
const MOST_AVOIDED: usize = 2000;
const MOST_LETTERS: usize = 28;
/// The least space around a label.
const PADDING: f32 = 3.0;

#[derive(Clone, Copy)]
struct Area {
    corner: [f32; 2],
    size: [f32; 2],
}

impl Area {
    fn touches(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            self.corner[axis] < other.corner[axis] + other.size[axis] + PADDING
                && other.corner[axis] < self.corner[axis] + self.size[axis] + PADDING
        })
    }

    /// Its middle, shrunk by the padding, so that only what covers the middle touches it.
    fn core(&self) -> Self {
        let corner = [0, 1].map(|axis| self.corner[axis] + self.size[axis] / 2.0 + PADDING);
        Self { corner, size: [-2.0 * PADDING; 2] }
    }

    fn is_within(&self, page: [f32; 2]) -> bool {
        (0..2).all(|axis| {
            self.corner[axis] >= 0.0 && self.corner[axis] + self.size[axis] <= page[axis]
        })
    }
}

/// By node: how much the groups owe their links to it. The kept ties between two groups share the
/// size of the smaller, so the only tie between two large groups counts most.
fn bridging(picture: &Picture) -> Vec<f64> {
    let Picture { dataset, request, colours, .. } = picture;
    let mut sizes = BTreeMap::<_, u32>::new();
    for &group in &colours.groups {
        *sizes.entry(group).or_insert(0) += 1;
    }
    let mut ties_between = BTreeMap::<_, Vec<[u32; 2]>>::new();
    for (edge, &ends) in dataset.edges().iter().enumerate() {
        let [one, other] = ends.map(|node| colours.groups[node as usize]);
        if one != other && request.subgraph.keeps(edge) {
            ties_between.entry([one.min(other), one.max(other)]).or_default().push(ends);
        }
    }
    let mut bridging = vec![0.0; colours.groups.len()];
    for ([one, other], ties) in ties_between {
        let smaller = sizes[&one].min(sizes[&other]);
        for &node in ties.iter().flatten() {
            bridging[node as usize] += f64::from(smaller) / ties.len() as f64;
        }
    }
    bridging
}

/// The nodes in the order in which they get names, and how many of the first are leaders: those
/// that were asked for, the strongest, and the bridges between groups.
fn by_importance(picture: &Picture) -> (Vec<u32>, usize) {
    let Picture { request, drawing, .. } = picture;
    let is_linked = |&node: &u32| drawing.strengths[node as usize] > 0.0;
    let strongest: Vec<u32> =
        drawing.nodes.iter().copied().filter(is_linked).take(MOST_AVOIDED).collect();
    let bridging = bridging(picture);
    let mut bridges: Vec<u32> = strongest.iter().copied().skip(LEADERS).collect();
    bridges.retain(|&node| bridging[node as usize] > 0.0);
    bridges.sort_by(|&a, &b| bridging[b as usize].total_cmp(&bridging[a as usize]));

    let mut order = request.named.clone();
    order.retain(|&node| drawing.places.has(node));
    order.extend(strongest.iter().take(LEADERS));
    order.extend(bridges.iter().take(LEADERS));
    let mut is_listed = BTreeSet::new();
    order.retain(|&node| is_listed.insert(node));
    let leaders = order.len();
    order.extend(strongest.iter().filter(|node| !is_listed.contains(node)));
    (order, leaders)
}

/// Each named node gets a ring, so that a name in a crowd is not taken for a neighbour's.
pub fn over(picture: &Picture) -> String {
    let drawing = picture.drawing;
    let (order, leaders) = by_importance(picture);
    let most_labels = if order.len() <= ALL_NAMED { ALL_NAMED } else { MOST_LABELS.max(leaders) };
    let mut taken: Vec<Area> = Vec::new();
    let mut rings = String::new();
    let mut texts = Vec::new();
    let disc_of = |&node: &u32| {
        let [x, y] = picture.place(node);
        let radius = picture.radius(drawing.strengths[node as usize]);
        (node, Area { corner: [x - radius, y - radius], size: [2.0 * radius; 2] })
    };
    let discs: Vec<(u32, Area)> = order.iter().map(disc_of).collect();
    for (rank, &(node, disc)) in discs.iter().enumerate().take(MOST_TRIED.max(leaders)) {
        let name = shortened(picture.dataset.display_name(node));
        let [x, y] = picture.place(node);
        let radius = disc.size[0] / 2.0;
        let size = [font::width(&name, SIZE), SIZE];
        let beside = y - SIZE / 2.0;
        let centred = x - size[0] / 2.0;
        let reach = radius + 2.0;
        // The anchor keeps a label at its node in a narrower font too.
        let sides = [
            ([x + reach, beside], "start", 0.0),
            ([x - reach - size[0], beside], "end", 1.0),
            ([centred, y - reach - SIZE], "middle", 0.5),
            ([centred, y + reach], "middle", 0.5),
            ([x, y - reach - SIZE], "start", 0.0),
            ([x - size[0], y - reach - SIZE], "end", 1.0),
            ([x, y + reach], "start", 0.0),
            ([x - size[0], y + reach], "end", 1.0),
        ];
        let is_free = |area: &Area| !taken.iter().any(|other| other.touches(area));
        let free = sides.into_iter().filter(|&(corner, ..)| {
            let area = Area { corner, size };
            area.is_within(picture.size) && is_free(&area)
        });
        // A name is best over empty paper, and worst over a strong node.
        let hidden = |corner: [f32; 2]| -> f32 {
            let area = Area { corner, size };
            let mut hidden = 0.0;
            for (position, (other, disc)) in discs.iter().enumerate() {
                if *other != node && disc.touches(&area) {
                    let worth = if position < leaders { LEADER_WORTH } else { 1.0 };
                    hidden += worth * disc.size[0] * disc.size[1];
                }
            }
            hidden
        };
        let free = free.min_by(|a, b| hidden(a.0).total_cmp(&hidden(b.0)));
        // A leader is named even if another name comes near, as long as none lies on it.
        let is_visible = is_free(&disc.core());
        let is_asked_for = picture.request.named.contains(&node);
        let may_be_named = is_free(&disc) || (rank < leaders && is_visible) || is_asked_for;
        let Some((corner, anchor, along)) = free.filter(|_| may_be_named) else { continue };
        taken.extend([disc, Area { corner, size }]);
        rings += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>");
        texts.push(format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\">{}</text>\n",
            corner[0] + along * size[0],
            corner[1] + 0.82 * SIZE,
            escape(&name)
        ));
        if texts.len() == most_labels {
            break;
        }
    }
    // The halo is text of its own, since some converters ignore `paint-order`.
    let texts = texts.concat();
    format!(
        "<g class=\"labels\" font-size=\"{SIZE}\">\n<g fill=\"none\" stroke=\"#000\">{rings}</g>\n\
         <g fill=\"#fff\" stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\" opacity=\"0.85\">\n{texts}</g>\n\
         <g class=\"names\">\n{texts}</g>\n</g>\n"
    )
}

pub fn shortened(name: &str) -> String {
    match name.chars().count() {
        ..=MOST_LETTERS => name.to_owned(),
        _ => name.chars().take(MOST_LETTERS - 1).chain(['…']).collect(),
    }
}
