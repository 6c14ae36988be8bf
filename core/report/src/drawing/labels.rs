//! Names beside the most important nodes, as far as they do not overlap.

use super::picture::Picture;
use crate::{font, markup::escape};
use std::collections::{BTreeMap, BTreeSet};

/// The sizes of the names of the weakest and of the strongest node, in points.
const SIZES: [f32; 2] = [6.5, 9.0];
/// For a leader whose name has no room otherwise.
const CROWDED_SIZE: f32 = 6.1;
/// Unless told otherwise, a picture names a node for so many square points, and at least so many nodes.
const ROOM_FOR_A_NAME: f32 = 4500.0;
const FEWEST_LABELS: usize = 24;
/// Unless told otherwise, it stops once the names cover this share of it.
const MOST_COVER: f32 = 0.13;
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
/// The least space around a label, in the units of the frame.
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
    if colours.is_scale() {
        return vec![0.0; colours.groups.len()];
    }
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

/// The strongest node of each group that the legend names. Of a scale, it is those of its two ends.
fn heads_of_groups(picture: &Picture, strongest: &[u32]) -> Vec<u32> {
    let colours = picture.colours;
    let mut heads = BTreeMap::new();
    for &node in strongest.iter().rev() {
        heads.extend(colours.groups[node as usize].map(|group| (group, node)));
    }
    match colours.is_scale() {
        true => heads.values().take(1).chain(heads.values().last()).copied().collect(),
        false => heads.into_values().collect(),
    }
}

/// The nodes in the order in which they get names, and how many of the first are leaders: those
/// that were asked for, the strongest, the heads of the groups, and the bridges between them.
fn by_importance(picture: &Picture, asked_for: &[u32], most: usize) -> (Vec<u32>, usize) {
    let linked = picture.visible_nodes().filter(|&node| picture.strength(node) > 0.0);
    let strongest: Vec<u32> = linked.take(MOST_AVOIDED.max(most)).collect();
    let bridging = bridging(picture);
    let mut bridges: Vec<u32> = strongest.iter().copied().skip(LEADERS).collect();
    bridges.retain(|&node| bridging[node as usize] > 0.0);
    bridges.sort_by(|&a, &b| bridging[b as usize].total_cmp(&bridging[a as usize]));

    let mut order = asked_for.to_vec();
    order.retain(|&node| picture.frame.contains(picture.place(node)));
    order.extend(strongest.iter().take(LEADERS / 2));
    order.extend(heads_of_groups(picture, &strongest));
    order.extend(strongest.iter().take(LEADERS));
    order.extend(bridges.iter().take(LEADERS));
    let mut is_listed = BTreeSet::new();
    order.retain(|&node| is_listed.insert(node));
    let leaders = order.len();
    order.extend(strongest.iter().filter(|node| !is_listed.contains(node)));
    (order, leaders)
}

/// Where a name goes. Its anchor keeps it at its node in a narrower font too.
struct Place {
    area: Area,
    anchor: &'static str,
    /// How far along the name the anchor is, from 0 to 1.
    along: f32,
}

/// The places around a disc for a name in a font of some size, the clearest first.
fn places_around(disc: Area, name: &str, font_size: f32) -> [Place; 8] {
    // Accents and descenders reach beyond the size of a font.
    let height = 1.15 * font_size;
    let size = [font::width(name, font_size), height];
    let radius = disc.size[0] / 2.0;
    let [x, y] = disc.corner.map(|low| low + radius);
    let reach = radius + 2.0;
    let [above, beside, below] = [y - reach - height, y - height / 2.0, y + reach];
    [
        (x + reach, beside, "start", 0.0),
        (x - reach, beside, "end", 1.0),
        (x, above, "middle", 0.5),
        (x, below, "middle", 0.5),
        (x, above, "start", 0.0),
        (x, above, "end", 1.0),
        (x, below, "start", 0.0),
        (x, below, "end", 1.0),
    ]
    .map(|(at, top, anchor, along)| Place {
        area: Area { corner: [at - along * size[0], top], size },
        anchor,
        along,
    })
}

/// The names, and whose they are. Each named node gets a ring, so that a name in a crowd is not taken
/// for a neighbour's.
pub fn over(picture: &Picture, asked_for: &[u32], count: Option<usize>) -> (String, Vec<u32>) {
    let (size, point) = (picture.frame.size, picture.frame.point);
    let usual =
        ((size[0] * size[1] / (point * point * ROOM_FOR_A_NAME)) as usize).max(FEWEST_LABELS);
    let (order, leaders) = by_importance(picture, asked_for, count.unwrap_or(usual));
    let most = count.unwrap_or(if order.len() <= ALL_NAMED { ALL_NAMED } else { usual });
    let disc_of = |&node: &u32| {
        let [x, y] = picture.place(node);
        let radius = picture.radius(picture.strength(node));
        Area { corner: [x - radius, y - radius], size: [2.0 * radius; 2] }
    };
    let discs: Vec<Area> = order.iter().map(disc_of).collect();
    let mut taken: Vec<Area> = Vec::new();
    let mut covered = 0.0;
    let (mut rings, mut texts, mut named) = (String::new(), String::new(), Vec::new());
    for (rank, &node) in
        order.iter().enumerate().take(MOST_TRIED.max(leaders).max(most.saturating_mul(4)))
    {
        let is_asked_for = asked_for.contains(&node);
        let is_full =
            named.len() >= most || (count.is_none() && covered > MOST_COVER * size[0] * size[1]);
        if is_full && !is_asked_for {
            break;
        }
        let disc = discs[rank];
        // A number of names that was asked for is worth some crowding.
        let is_leader = rank < leaders || count.is_some();
        let is_free = |area: &Area| !taken.iter().any(|other| other.touches(area));
        // A leader is named even if another name comes near, as long as none lies on it.
        if !is_free(&if is_leader { disc.core() } else { disc }) && !is_asked_for {
            continue;
        }
        // A name is best over empty paper, and worst over a strong node.
        let hidden = |place: &Place| {
            let mut hidden = 0.0;
            for (other, disc) in discs.iter().enumerate().take(MOST_AVOIDED) {
                if other != rank && disc.touches(&place.area) {
                    let worth = if other < leaders { LEADER_WORTH } else { 1.0 };
                    hidden += worth * disc.size[0] * disc.size[1];
                }
            }
            hidden
        };
        let name = shortened(picture.dataset.display_name(node));
        let best_place = |&font_size: &f32| {
            let places = places_around(disc, &name, font_size).into_iter();
            let free = places.filter(|place| place.area.is_within(size) && is_free(&place.area));
            Some((free.min_by(|a, b| hidden(a).total_cmp(&hidden(b)))?, font_size))
        };
        let font_sizes = [font_size(picture, node), CROWDED_SIZE].map(|points| points * point);
        let Some((place, font_size)) =
            font_sizes[..1 + usize::from(is_leader)].iter().find_map(best_place)
        else {
            continue;
        };
        let Place { area, anchor, along } = place;
        taken.extend([disc, area]);
        covered += area.size[0] * area.size[1];
        named.push(node);
        let [x, y] = picture.place(node);
        rings += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{:.1}\"/>", disc.size[0] / 2.0);
        texts += &format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" font-size=\"{font_size:.2}\">{}</text>\n",
            area.corner[0] + along * area.size[0],
            area.corner[1] + 0.8 * area.size[1],
            escape(&name)
        );
    }
    // The halo is text of its own, since some converters ignore `paint-order`.
    let svg = format!(
        "<g class=\"labels\">\n<g fill=\"none\" stroke=\"#222\" stroke-width=\"{:.2}\">{rings}</g>\n\
         <g fill=\"none\" stroke=\"#fff\" stroke-width=\"{:.2}\" stroke-linejoin=\"round\" stroke-opacity=\"0.85\">\n{texts}</g>\n\
         <g class=\"names\">\n{texts}</g>\n</g>\n",
        0.4 * point,
        1.5 * point,
    );
    (svg, named)
}

/// In points. Stronger nodes have larger names, but in a narrow figure they have little room to grow.
fn font_size(picture: &Picture, node: u32) -> f32 {
    /// The width in points from which the names have all their sizes.
    const WIDE: f32 = 500.0;
    let room = (picture.frame.size[0] / picture.frame.point / WIDE).min(1.0);
    // Where nothing has any strength the share is NaN, which `max` passes over.
    let share = ((picture.strength(node) / picture.greatest_strength) as f32).max(0.0);
    SIZES[0] + room * room * share * (SIZES[1] - SIZES[0])
}

pub fn shortened(name: &str) -> String {
    shortened_to(name, MOST_LETTERS)
}

pub fn shortened_to(name: &str, letters: usize) -> String {
    match name.chars().count() <= letters {
        true => name.to_owned(),
        false => name.chars().take(letters - 1).chain(['…']).collect(),
    }
}
