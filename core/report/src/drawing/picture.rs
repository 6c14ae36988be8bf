//! The shapes, lines and nodes of a drawing, on a page.

use super::colours::{Colours, ink};
use crate::markup::escape;
use netspine_engine::Dataset;
use netspine_engine::drawing::{Drawing, DrawingRequest, Layout, Line, LineKind};
use std::collections::{BTreeMap, BTreeSet};

const WIDTH: f32 = 1000.0;
const MARGIN: f32 = 30.0;
/// Lines get one of this many widths, so that few paths hold them all.
const WIDTH_CLASSES: f32 = 12.0;
/// Beyond this, names in tooltips would outweigh the drawing.
const MOST_NAMED_NODES: usize = 50_000;

pub const KEPT: &str = "#444444";
pub const REMOVED: &str = "#dddddd";
pub const FAINT: &str = "#c8c8c8";
pub const IN_BOTH: &str = "#b0b0b0";
pub const ONLY_OWN: &str = "#d55e00";
pub const ONLY_OTHER: &str = "#0072b2";
pub const NEGATIVE: &str = "#cc0000";
pub const UNLINKED: &str = "#d4d4d4";

pub struct Picture<'a> {
    pub dataset: &'a Dataset,
    pub request: &'a DrawingRequest,
    pub drawing: &'a Drawing,
    pub colours: &'a Colours,
    pub size: [f32; 2],
    /// Those of the strongest node and the strongest line.
    pub greatest_strength: f64,
    pub greatest_weight: f64,
    scale: f32,
    /// The distance between nodes, were they spread evenly. All marks are in proportion to it.
    spacing: f32,
    /// Where lines are many they are thin, so that they stay apart.
    widest_line: f32,
}

impl<'a> Picture<'a> {
    pub fn new(
        dataset: &'a Dataset,
        request: &'a DrawingRequest,
        drawing: &'a Drawing,
        colours: &'a Colours,
    ) -> Self {
        let extent = drawing.places.bounds.map(|[low, high]| high - low);
        let scale = (WIDTH - 2.0 * MARGIN) / extent[0].max(extent[1]).max(1e-6);
        let size = [WIDTH, (scale * extent[1] + 2.0 * MARGIN).max(300.0).round()];
        let graph = dataset.graph();
        let linked = graph.nodes().filter(|&node| graph.degree(node) > 0).count();
        let area = size[0] * size[1];
        let drawn = drawing.lines.iter().filter(|line| line.kind != LineKind::Removed);
        let mut picture = Self {
            dataset,
            request,
            drawing,
            colours,
            size,
            greatest_strength: drawing
                .nodes
                .first()
                .map_or(0.0, |&node| drawing.strengths[node as usize]),
            greatest_weight: drawn
                .clone()
                .next()
                .map_or(1.0, |line| dataset.strength(line.edge as usize)),
            scale,
            spacing: (area / linked.max(1) as f32).sqrt(),
            widest_line: 1.0,
        };
        let short = drawn.filter(|line| !picture.is_faint(line));
        let length: f32 = short.map(|line| picture.length(line)).sum();
        let boldest = if graph.weights().is_some() { 0.09 } else { 0.025 }
            * picture.spacing.clamp(16.0, 70.0);
        picture.widest_line = boldest.min(area / length.max(1.0)).max(0.3);
        picture
    }

    pub fn place(&self, node: u32) -> [f32; 2] {
        let places = &self.drawing.places;
        [0, 1].map(|axis| {
            let [low, high] = places.bounds[axis];
            self.size[axis] / 2.0 + self.scale * (places.of(node)[axis] - low.midpoint(high))
        })
    }

    fn ends(&self, edge: u32) -> [[f32; 2]; 2] {
        self.dataset.edges()[edge as usize].map(|node| self.place(node))
    }

    fn length(&self, line: &Line) -> f32 {
        let [from, to] = self.ends(line.edge);
        (to[0] - from[0]).hypot(to[1] - from[1])
    }

    /// Whether a line is doubtful. Where support is not shown, it is faint if it crosses so many
    /// branches of a backbone's own layout that it would hide them.
    pub fn is_faint(&self, line: &Line) -> bool {
        if self.request.confidence.is_some() {
            return self.request.is_doubtful(line);
        }
        self.drawing.places.layout == Layout::Own
            && line.kind == LineKind::Kept
            && !self.dataset.is_negative(line.edge as usize)
            && self.length(line) > 6.0 * self.spacing
    }

    pub fn is_on_page(&self, node: u32) -> bool {
        let [x, y] = self.place(node);
        (0.0..=self.size[0]).contains(&x) && (0.0..=self.size[1]).contains(&y)
    }

    /// The area is in proportion to the strength, down to the least that can be seen.
    pub fn radius(&self, strength: f64) -> f32 {
        let least = (self.spacing / 22.0).clamp(0.6, 2.5);
        let most = (self.spacing / 4.5).clamp(4.0, 14.0);
        // Where nothing has any strength the share is NaN, which `max` passes over.
        (most * (strength / self.greatest_strength).sqrt() as f32).max(least)
    }

    pub fn line_width(&self, weight: f64) -> f32 {
        self.class_width(self.width_class(weight))
    }

    fn width_class(&self, weight: f64) -> u8 {
        let share = (weight / self.greatest_weight).min(1.0).sqrt() as f32;
        (share * WIDTH_CLASSES).ceil() as u8
    }

    fn class_width(&self, class: u8) -> f32 {
        (self.widest_line * f32::from(class) / WIDTH_CLASSES).max(0.2)
    }

    pub fn shapes(&self) -> String {
        let width = (self.spacing / 40.0).clamp(0.25, 1.2);
        let mut svg = format!(
            "<g fill-opacity=\"0.35\" stroke-width=\"{width:.2}\" stroke-linejoin=\"round\">\n"
        );
        for shape in &self.drawing.shapes {
            let corners: Vec<String> =
                shape.corners.iter().map(|&node| point(tenths(self.place(node)))).collect();
            let ink = ink(self.colours.shared_by(&shape.members));
            svg +=
                &format!("<path d=\"M{}Z\" fill=\"{ink}\" stroke=\"{ink}\"/>\n", corners.join("L"));
        }
        svg + "</g>\n"
    }

    pub fn lines(&self) -> String {
        let is_difference = self.request.against.is_some();
        // Lines that coincide on the page are written once.
        let mut paths = BTreeMap::<_, BTreeSet<_>>::new();
        for line in &self.drawing.lines {
            let edge = line.edge as usize;
            let is_faint = self.is_faint(line);
            let is_negative =
                line.kind == LineKind::Kept && !is_difference && self.dataset.is_negative(edge);
            let is_dashed = is_negative || line.kind == LineKind::OnlyOther;
            let ink = match line.kind {
                _ if is_faint => FAINT.to_owned(),
                _ if is_negative => NEGATIVE.to_owned(),
                LineKind::Removed => REMOVED.to_owned(),
                LineKind::OnlyOwn => ONLY_OWN.to_owned(),
                LineKind::OnlyOther => ONLY_OTHER.to_owned(),
                LineKind::Kept if is_difference => IN_BOTH.to_owned(),
                LineKind::Kept => match self.colours.shared_by(&self.dataset.edges()[edge]) {
                    None => KEPT.to_owned(),
                    group => ink(group),
                },
            };
            let class = self.width_class(self.dataset.strength(edge));
            paths
                .entry((line.kind, !is_faint, is_dashed, class, ink))
                .or_default()
                .insert(self.ends(line.edge).map(tenths));
        }
        let mut svg =
            "<g fill=\"none\" stroke-linecap=\"round\" stroke-opacity=\"0.75\">\n".to_owned();
        for ((kind, _, is_dashed, class, ink), segments) in paths {
            let width = self.class_width(class);
            let outline = |[from, to]: [[i32; 2]; 2]| match self.dataset.is_directed() {
                true => arc([from, to], (kind != LineKind::Removed).then_some(width)),
                false => format!("M{}L{}", point(from), point(to)),
            };
            let data: String = segments.into_iter().map(outline).collect();
            let dashes = if is_dashed { dashes(width) } else { String::new() };
            svg += &format!(
                "<path d=\"{data}\" stroke=\"{ink}\" stroke-width=\"{width:.2}\"{dashes}/>\n"
            );
        }
        svg + "</g>\n"
    }

    /// The nodes that have edges here, or else the others. The strongest lie on top.
    pub fn nodes(&self, are_linked: bool) -> String {
        let rim = if are_linked { self.radius(0.0) / 4.0 } else { 0.0 };
        let strangers = self.drawing.strangers();
        let mut svg = format!("<g class=\"nodes\" stroke=\"#fff\" stroke-width=\"{rim:.2}\">\n");
        for &node in self.drawing.nodes.iter().rev().filter(|&&node| self.is_on_page(node)) {
            let strength = self.drawing.strengths[node as usize];
            if are_linked != (strength > 0.0) {
                continue;
            }
            let [x, y] = self.place(node);
            let colour = match self.request.against {
                _ if !are_linked => UNLINKED.to_owned(),
                Some(_) => KEPT.to_owned(),
                None => ink(self.colours.groups[node as usize]),
            };
            let radius = self.radius(strength);
            // A hollow node is a ring that is thick enough to show its colour.
            let (radius, paint) = match strangers.contains(&node) {
                true => (
                    0.7 * radius,
                    format!(
                        "fill=\"#fff\" stroke=\"{colour}\" stroke-width=\"{:.2}\"",
                        0.6 * radius
                    ),
                ),
                false => (radius, format!("fill=\"{colour}\"")),
            };
            svg += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {paint}");
            if self.drawing.nodes.len() > MOST_NAMED_NODES {
                svg += "/>\n";
                continue;
            }
            let kept =
                self.dataset.links(node).filter(|&(_, edge)| self.request.subgraph.keeps(edge));
            svg += &format!(
                " data-ties=\"{} of {}\"><title>{}</title></circle>\n",
                kept.count(),
                self.dataset.links(node).count(),
                escape(self.dataset.display_name(node)),
            );
        }
        svg + "</g>\n"
    }
}

/// Dashes tell two kinds of line apart in black and white too.
pub fn dashes(width: f32) -> String {
    // Round caps eat one width of each gap.
    format!(" stroke-dasharray=\"{:.1} {:.1}\"", 4.0 + width, 3.0 + 2.0 * width)
}

/// An arc bends to its left, so that its opposite has a line of its own. Its arrowhead, for a line of
/// some width, is at its middle, since those at a hub would cover each other.
pub fn arc(ends: [[i32; 2]; 2], width: Option<f32>) -> String {
    const BEND: f32 = 0.12;
    let [from, to] = ends.map(|end| end.map(|tenths| tenths as f32 / 10.0));
    let [across, down] = [to[0] - from[0], to[1] - from[1]];
    // A point by how far it is along the chord and to its left, both as shares of the chord.
    let at = |along: f32, left: f32| {
        point(tenths([
            from[0] + along * across + left * down,
            from[1] + along * down - left * across,
        ]))
    };
    let mut data = format!("M{}Q{} {}", at(0.0, 0.0), at(0.5, BEND), at(1.0, 0.0));
    if let Some(width) = width {
        let size = ((2.0 + 1.2 * width) / across.hypot(down)).min(0.15);
        let barb = |side: f32| at(0.5 - size, BEND / 2.0 + side * size);
        data += &format!("M{}L{}L{}", barb(0.8), at(0.5 + size, BEND / 2.0), barb(-0.8));
    }
    data
}

fn tenths(place: [f32; 2]) -> [i32; 2] {
    place.map(|coordinate| (10.0 * coordinate).round() as i32)
}

fn point([x, y]: [i32; 2]) -> String {
    format!("{} {}", x as f32 / 10.0, y as f32 / 10.0)
}
