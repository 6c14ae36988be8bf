//! A drawing in a frame: where its marks go, and how large they are.

use super::colours::Colours;
use super::frame::Frame;
use super::paths::distance;
use netspine_engine::Dataset;
use netspine_engine::drawing::{Drawing, DrawingRequest, Layout, Line, LineKind};

/// Lines get one of this many widths, so that few paths hold them all.
const WIDTH_CLASSES: f32 = 12.0;

/// The finest line and the least radius that a press prints, in points.
const HAIRLINE: f32 = 0.15;
const LEAST_RADIUS: f32 = 0.4;

pub struct Picture<'a> {
    pub dataset: &'a Dataset,
    pub request: &'a DrawingRequest,
    pub drawing: &'a Drawing,
    pub colours: &'a Colours,
    pub frame: Frame,
    /// The lines that reach into the frame, the strongest first.
    pub lines: Vec<Line>,
    /// That of the strongest node.
    pub greatest_strength: f64,
    /// The least and the greatest weight of the edges that some backbone here keeps.
    pub weights: [f64; 2],
    pub line_opacity: f32,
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
        frame: Frame,
    ) -> Self {
        let kept = drawing.lines.iter().chain(&drawing.inner_lines);
        let kept = kept.filter(|line| line.kind != LineKind::Removed);
        let weights = kept.map(|line| dataset.strength(line.edge as usize));
        let side = |axis: usize| {
            let [low, high] = drawing.places.bounds[axis];
            (frame.scale[axis] * (high - low)).max(0.3 * frame.size[axis])
        };
        let strongest = drawing.nodes.first();
        let mut picture = Self {
            dataset,
            request,
            drawing,
            colours,
            frame,
            lines: drawing.lines.clone(),
            greatest_strength: strongest.map_or(0.0, |&node| drawing.strengths[node as usize]),
            weights: [f64::min, f64::max].map(|pick| weights.clone().reduce(pick).unwrap_or(1.0)),
            line_opacity: 1.0,
            spacing: (side(0) * side(1) / drawing.nodes.len().max(1) as f32).sqrt(),
            widest_line: 1.0,
        };
        picture.choose_lines();
        picture.fit_ink();
        picture
    }

    /// A shape stands only for the lightest ties within it. The others are drawn like any tie, or
    /// they would look lighter than those outside.
    fn choose_lines(&mut self) {
        let lightest = self.width_class(self.weights[0]);
        let mut lines = std::mem::take(&mut self.lines);
        let inner = self.drawing.inner_lines.iter();
        lines.extend(inner.filter(|line| self.width_class(self.weight(line)) > lightest));
        lines.sort_by(|a, b| self.weight(b).total_cmp(&self.weight(a)));
        // A route on the earth may come into view although its chord does not.
        lines.retain(|line| self.is_of_earth() || !self.frame.misses(self.ends(line.edge)));
        self.lines = lines;
    }

    /// Thins the lines until they cover a small share of the frame, and then pales them.
    fn fit_ink(&mut self) {
        let (most_cover, usual_opacity) = if self.is_of_earth() { (0.08, 0.4) } else { (0.3, 0.7) };
        let [width, height] = self.frame.size;
        let solid =
            self.lines.iter().filter(|it| it.kind != LineKind::Removed && !self.is_faint(it));
        let share_of_widest = |line| f32::from(self.width_class(self.weight(line))) / WIDTH_CLASSES;
        let ink: f32 = solid.map(|line| self.length(line).min(width) * share_of_widest(line)).sum();
        let fitting = most_cover * width * height / ink.max(1.0);
        let boldness = if self.is_weighted() { 0.09 } else { 0.025 };
        // The ties of a map crowd where its cities are, however much room is elsewhere.
        let spacing = if self.is_of_earth() && self.lines.len() > 100 {
            0.4 * self.spacing
        } else {
            self.spacing
        };
        let boldest = boldness * spacing.min(70.0).max(8.0 * self.frame.point);
        // Weights could not be told apart among hairlines.
        let thinnest = if self.is_weighted() { 5.0 } else { 1.5 } * HAIRLINE * self.frame.point;
        self.widest_line = boldest.min(fitting).max(thinnest);
        self.line_opacity = (usual_opacity * fitting / self.widest_line).clamp(0.15, usual_opacity);
    }

    pub fn is_weighted(&self) -> bool {
        self.dataset.graph().weights().is_some()
    }

    pub fn is_of_earth(&self) -> bool {
        self.drawing.places.chart.as_ref().is_some_and(|chart| chart.is_of_earth())
    }

    /// Whether the lines show what two backbones or slices do not share.
    pub fn is_difference(&self) -> bool {
        let has_reference = self.request.frame.as_ref().is_some_and(|it| it.reference.is_some());
        self.request.against.is_some() || has_reference
    }

    pub fn place(&self, node: u32) -> [f32; 2] {
        self.frame.place(self.drawing.places.of(node))
    }

    pub fn ends(&self, edge: u32) -> [[f32; 2]; 2] {
        self.dataset.edges()[edge as usize].map(|node| self.place(node))
    }

    pub fn weight(&self, line: &Line) -> f64 {
        self.dataset.strength(line.edge as usize)
    }

    fn length(&self, line: &Line) -> f32 {
        let [from, to] = self.ends(line.edge);
        distance(from, to)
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

    /// The nodes in the frame, the strongest first.
    pub fn visible_nodes(&self) -> impl DoubleEndedIterator<Item = u32> {
        self.drawing.nodes.iter().copied().filter(|&node| self.frame.contains(self.place(node)))
    }

    pub fn strength(&self, node: u32) -> f64 {
        self.drawing.strengths[node as usize]
    }

    /// The area is in proportion to the strength, down to the least that can be seen.
    pub fn radius(&self, strength: f64) -> f32 {
        let point = self.frame.point;
        // A shade is harder to read on a small dot than one of ten colours.
        let boost = if self.colours.is_scale() { 1.6 } else { 1.0 };
        let least = boost * (self.spacing / 14.0).min(1.4 * point).max(LEAST_RADIUS * point);
        // The nodes of a map crowd where the cities are, however much room is elsewhere.
        let widest = if self.drawing.places.chart.is_some() { 11.0 } else { 20.0 };
        let most = (self.spacing / 3.5).min(widest).max(2.0 * point).max(2.0 * least);
        // Where nothing has any strength the share is NaN, which `max` passes over.
        (most * (strength / self.greatest_strength).sqrt() as f32).max(least)
    }

    pub fn line_width(&self, weight: f64) -> f32 {
        self.class_width(self.width_class(weight))
    }

    pub fn width_class(&self, weight: f64) -> u8 {
        let share = (weight / self.weights[1]).min(1.0).sqrt() as f32;
        (share * WIDTH_CLASSES).ceil() as u8
    }

    pub fn class_width(&self, class: u8) -> f32 {
        (self.widest_line * f32::from(class) / WIDTH_CLASSES).max(HAIRLINE * self.frame.point)
    }
}
