//! Names beside the most important nodes, as far as it is clear whose they are.

mod importance;
mod placement;

use super::picture::Picture;
use crate::markup::escape;
use placement::{Disc, MOST_AVOIDED, Place, Sheet};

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
/// With no more than these, each is worth a pointer.
const ALL_LEADERS: usize = 40;
/// So many of the most important nodes are named however crowded they are.
const ALWAYS_NAMED: usize = 5;
/// A weaker node is not worth a name, even where there is room.
const MOST_TRIED: usize = 400;
const MOST_LETTERS: usize = 28;

/// The names, and whose they are. Each named node gets a ring, so that a name in a crowd is not taken
/// for a neighbour's.
pub fn over(picture: &Picture, asked_for: &[u32], count: Option<usize>) -> (String, Vec<u32>) {
    let (size, point) = (picture.frame.size, picture.frame.point);
    let usual =
        ((size[0] * size[1] / (point * point * ROOM_FOR_A_NAME)) as usize).max(FEWEST_LABELS);
    let considered = count.unwrap_or(usual).max(MOST_AVOIDED);
    let (order, leaders) = importance::by_importance(picture, asked_for, considered);
    let leaders = if order.len() <= ALL_LEADERS { order.len() } else { leaders };
    let most = count.unwrap_or(if order.len() <= ALL_NAMED { ALL_NAMED } else { usual });
    let discs = order.iter().map(|&node| disc(picture, node)).collect();
    let mut sheet = Sheet::new(size, discs, leaders.min(most));
    let mut covered = 0.0;
    let mut labels = Vec::new();
    for (rank, &node) in
        order.iter().enumerate().take(MOST_TRIED.max(leaders).max(most.saturating_mul(4)))
    {
        let is_asked_for = asked_for.contains(&node);
        let is_full =
            labels.len() >= most || (count.is_none() && covered > MOST_COVER * size[0] * size[1]);
        if is_full && !is_asked_for {
            break;
        }
        let is_required = is_asked_for || rank < ALWAYS_NAMED;
        if sheet.is_claimed(rank) && !is_required {
            continue;
        }
        let name = shortened(picture.dataset.display_name(node));
        let sizes = [font_size(picture, node), CROWDED_SIZE].map(|points| points * point);
        // A leader's name is worth some crowding, and so is a number of names that was asked for.
        let is_leader = rank < leaders || count.is_some();
        let mut place = sheet.put_beside(rank, &name, &sizes[..1 + usize::from(is_leader)]);
        if place.is_none() && is_leader {
            place = sheet.put_apart(rank, &name, &sizes);
        }
        if place.is_none() && is_required {
            place = sheet.put_in_crowd(rank, &name, sizes[1]);
        }
        if let Some(place) = place {
            covered += place.area.size[0] * place.area.size[1];
            labels.push(Label { node, name, place });
        }
    }
    (svg(picture, &labels), labels.iter().map(|label| label.node).collect())
}

struct Label {
    node: u32,
    name: String,
    place: Place,
}

fn disc(picture: &Picture, node: u32) -> Disc {
    Disc { centre: picture.place(node), radius: picture.radius(picture.strength(node)) }
}

fn svg(picture: &Picture, labels: &[Label]) -> String {
    let point = picture.frame.point;
    let (mut rings, mut pointers, mut texts) = (String::new(), String::new(), String::new());
    for Label { node, name, place } in labels {
        let Place { area, font_size, along, pointer } = *place;
        let Disc { centre: [x, y], radius } = disc(picture, *node);
        rings += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>");
        if let Some([[x1, y1], [x2, y2]]) = pointer {
            pointers +=
                &format!("<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\"/>");
        }
        let anchor = ["start", "middle", "end"][(2.0 * along) as usize];
        texts += &format!(
            "<text x=\"{:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" font-size=\"{font_size:.2}\">{}</text>\n",
            area.corner[0] + along * area.size[0],
            area.corner[1] + 0.8 * area.size[1],
            escape(name)
        );
    }
    // A pointer is dotted, which no edge is.
    let dot = 0.55 * point;
    let dotted = match pointers.is_empty() {
        true => String::new(),
        false => format!(
            "<g stroke=\"#000\" stroke-width=\"{dot:.2}\" stroke-dasharray=\"{dot:.2}\">{pointers}</g>\n"
        ),
    };
    // The halo is text of its own, since some converters ignore `paint-order`.
    format!(
        "<g class=\"labels\">\n\
         <g fill=\"none\" stroke=\"#fff\" stroke-width=\"{halo:.2}\" stroke-linejoin=\"round\" stroke-opacity=\"0.85\">\n{pointers}{texts}</g>\n\
         <g fill=\"none\" stroke=\"#222\" stroke-width=\"{ring:.2}\">{rings}</g>\n\
         {dotted}<g class=\"names\">\n{texts}</g>\n</g>\n",
        halo = 1.5 * point,
        ring = 0.4 * point,
    )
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
