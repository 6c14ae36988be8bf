//! The ties of a picture.

use super::paths::{arc, arrowhead, dashes, distance, polyline, tenths};
use super::picture::Picture;
use netspine_engine::drawing::{Line, LineKind};
use std::collections::{BTreeMap, BTreeSet};

pub const KEPT: &str = "#555555";
pub const REMOVED: &str = "#dddddd";
pub const FAINT: &str = "#c8c8c8";
pub const IN_BOTH: &str = "#b0b0b0";
pub const ONLY_OWN: &str = "#d55e00";
pub const ONLY_OTHER: &str = "#0072b2";
pub const NEGATIVE: &str = "#cc0000";

/// Up to so many lines are paths of their own, which grow darker where they overlap.
const MOST_SEPARATE: usize = 8000;

/// How a line is drawn. A later one lies on top.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Stroke<'a> {
    kind: LineKind,
    is_solid: bool,
    width_class: u8,
    ink: &'a str,
    is_dashed: bool,
}

fn stroke<'a>(picture: &'a Picture, line: &Line) -> Stroke<'a> {
    let edge = line.edge as usize;
    let is_faint = picture.is_faint(line);
    let is_negative = line.kind == LineKind::Kept
        && !picture.is_difference()
        && picture.dataset.is_negative(edge);
    let ink = match line.kind {
        _ if is_faint => FAINT,
        _ if is_negative => NEGATIVE,
        LineKind::Removed => REMOVED,
        LineKind::OnlyOwn => ONLY_OWN,
        LineKind::OnlyOther => ONLY_OTHER,
        LineKind::Kept if picture.is_difference() => IN_BOTH,
        LineKind::Kept => picture.colours.shared_by(&picture.dataset.edges()[edge]).unwrap_or(KEPT),
    };
    Stroke {
        kind: line.kind,
        is_solid: !is_faint,
        width_class: picture.width_class(picture.weight(line)),
        ink,
        is_dashed: is_negative || line.kind == LineKind::OnlyOther,
    }
}

pub fn all(picture: &Picture) -> String {
    // Lines that coincide on the page are written once.
    let mut paths = BTreeMap::<Stroke, BTreeSet<String>>::new();
    for line in &picture.lines {
        let stroke = stroke(picture, line);
        let width = picture.class_width(stroke.width_class);
        let data = course(picture, line.edge, (line.kind != LineKind::Removed).then_some(width));
        paths.entry(stroke).or_default().insert(data);
    }
    // These ties of another slice are not among this one's edges.
    for ends in picture.request.frame.iter().flat_map(|frame| &frame.gone) {
        let kind = LineKind::OnlyOther;
        let stroke =
            Stroke { kind, is_solid: true, width_class: 3, ink: ONLY_OTHER, is_dashed: true };
        paths.entry(stroke).or_default().insert(polyline(ends.map(|end| picture.frame.place(end))));
    }
    let mut svg = format!(
        "<g class=\"ties\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke-opacity=\"{:.2}\">\n",
        picture.line_opacity
    );
    let separator = if picture.lines.len() <= MOST_SEPARATE { "\"/><path d=\"" } else { "" };
    for (Stroke { width_class, ink, is_dashed, .. }, courses) in paths {
        let width = picture.class_width(width_class);
        let dashes = if is_dashed { dashes(width) } else { String::new() };
        let data = Vec::from_iter(courses).join(separator);
        svg += &format!(
            "<g stroke=\"{ink}\" stroke-width=\"{width:.2}\"{dashes}><path d=\"{data}\"/></g>\n"
        );
    }
    svg + "</g>\n"
}

/// The path of an edge. An arc gets an arrowhead if the width of its line is given.
pub fn course(picture: &Picture, edge: u32, width: Option<f32>) -> String {
    let is_directed = picture.dataset.is_directed();
    let chart = picture.drawing.places.chart.as_ref();
    let ends = picture.dataset.edges()[edge as usize];
    let Some(mut pieces) = chart.and_then(|chart| chart.route(ends, is_directed)) else {
        return match is_directed {
            true => arc(picture.ends(edge).map(tenths), width),
            false => polyline(picture.ends(edge)),
        };
    };
    for point in pieces.iter_mut().flatten() {
        *point = picture.frame.place(*point);
    }
    let mut data: String = pieces.iter().map(|piece| polyline(piece.iter().copied())).collect();
    let longest = pieces.iter().max_by_key(|piece| piece.len());
    if let Some((piece, width)) = longest.zip(width).filter(|_| is_directed) {
        let [before, middle] = [piece[piece.len() / 2 - 1], piece[piece.len() / 2]];
        let lengthening =
            distance(piece[0], piece[piece.len() - 1]) / distance(before, middle).max(1e-6);
        data += &arrowhead(
            middle,
            [0, 1].map(|axis| lengthening * (middle[axis] - before[axis])),
            width,
        );
    }
    data
}
