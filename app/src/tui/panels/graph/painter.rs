//! Which dots and glyphs stand for a drawing's nodes, lines and shapes.

use super::camera::Camera;
use super::colouring::{Colouring, Groups, node_glyph};
use super::frame::Frame;
use super::viewpoint::{Label, Viewpoint};
use crate::tui::draw::Canvas;
use netspine_engine::Dataset;
use netspine_engine::drawing::{
    Drawing, DrawingRequest, Layout, Line, LineKind, Overview, SliceFrame,
};
use netspine_graph::components::UnionFind;
use ratatui::style::{Color, Style};

/// What is drawn over what, from the bottom.
const REMOVED: u8 = 1;
const KEPT: u8 = 2;
const GROUPED: u8 = 3;
const SHAPE: u8 = 4;
const WALK: u8 = 5;
const ARROW: u8 = 6;
const NODE: u8 = 7;
const SELECTED: u8 = 8;

/// Lines may always take the first share of the dots, and never more than the second.
const INK: [f32; 2] = [0.12, 0.45];
/// Between the two, they stop once they have put this many dots into each cell that they touch.
const BLOT: f32 = 7.0;
/// Arcs get arrows once there are this many cells for each.
const CELLS_AN_ARROW: usize = 8;
/// An overview has one community for this many cells.
const CELLS_A_BUBBLE: usize = 36;
/// A frame takes in further pieces while there are this many cells for each node.
const CELLS_A_FRAMED_NODE: usize = 5;

/// A lost tie gets a dot at every so many.
const LOST_SPACING: usize = 3;

pub struct Painter<'a> {
    pub canvas: Canvas,
    pub labels: Vec<Label>,
    pub has_arrows: bool,
    /// How many pieces are shown, if not all.
    pub framed_pieces: Option<usize>,
    dataset: &'a Dataset,
    request: &'a DrawingRequest,
    drawing: &'a Drawing,
    viewpoint: &'a Viewpoint,
    groups: Groups,
    project: Box<dyn Fn([f32; 2]) -> [f32; 2]>,
    /// By node, in dots, or NaN for one that is not shown.
    points: Vec<[f32; 2]>,
    /// The nodes in view, the strongest first.
    visible: Vec<u32>,
}

impl<'a> Painter<'a> {
    pub fn new(
        dataset: &'a Dataset,
        request: &'a DrawingRequest,
        drawing: &'a Drawing,
        viewpoint: &'a Viewpoint,
        camera: Camera,
        groups: Groups,
    ) -> Self {
        let mut canvas = Canvas::new(viewpoint.area);
        canvas.joins_from = KEPT;
        let most_nodes = viewpoint.area.area() as usize / CELLS_A_FRAMED_NODE;
        let frame = viewpoint
            .frames_largest_pieces
            .then(|| Frame::of_largest_pieces(dataset.graph(), &drawing.places, most_nodes))
            .flatten();
        let bounds = frame.as_ref().map(|frame| frame.bounds);
        let project = Box::new(camera.projection(&drawing.places, bounds, canvas.size));
        let mut points: Vec<_> = drawing.places.points.iter().map(|&at| project(at)).collect();
        for (point, &is_shown) in points.iter_mut().zip(frame.iter().flat_map(|it| &it.is_shown)) {
            if !is_shown {
                *point = [f32::NAN; 2];
            }
        }
        let mut visible = drawing.nodes.clone();
        visible.retain(|&node| canvas.contains(points[node as usize]));
        Self {
            canvas,
            labels: Vec::new(),
            has_arrows: false,
            framed_pieces: frame.map(|frame| frame.pieces),
            dataset,
            request,
            drawing,
            viewpoint,
            groups,
            project,
            points,
            visible,
        }
    }

    /// How many of the nodes in view have an edge in the backbone.
    pub fn linked_in_view(&self) -> usize {
        self.visible.partition_point(|&node| self.drawing.strengths[node as usize] > 0.0)
    }

    /// The frame of the slices, if the picture marks what is new and lost.
    pub fn frame(&self) -> Option<&'a SliceFrame> {
        let frame = self.request.frame.as_deref().filter(|_| self.request.against.is_none());
        frame.filter(|frame| frame.reference.is_some())
    }

    fn cells(&self) -> usize {
        self.viewpoint.area.area() as usize
    }

    fn segment(&self, ends: [u32; 2]) -> [[f32; 2]; 2] {
        ends.map(|node| self.points[node as usize])
    }

    fn style(&self, group: Option<u32>) -> Style {
        let theme = self.viewpoint.theme;
        match (self.viewpoint.colouring, group) {
            _ if self.request.against.is_some() => Style::new(),
            (Colouring::Community | Colouring::OwnCommunity | Colouring::Label, Some(group)) => {
                theme.nth(group as usize)
            }
            (Colouring::Community | Colouring::OwnCommunity | Colouring::Label, None) => {
                Style::new()
            }
            (Colouring::Backbone, _) => theme.style(self.viewpoint.owners[0]),
            (_, Some(_)) => theme.tinted(Color::Red).bold(),
            (_, None) => theme.faint(),
        }
    }

    /// The group that all of some nodes are in, if there is one.
    fn shared_group(&self, nodes: &[u32]) -> Option<u32> {
        let group = (self.groups)(nodes[0]);
        group.filter(|_| nodes.iter().all(|&node| (self.groups)(node) == group))
    }

    fn label(&self, point: [f32; 2], text: String, style: Style) -> Label {
        Label { text, cell: [point[0] as u16 / 2, point[1] as u16 / 4], style, marker: None }
    }

    /// Paints every node and shape, and as many lines as make no blot. Returns what was left out.
    pub fn paint_in_full(&mut self) -> String {
        let omission = self.paint_lines() + &self.paint_gone();
        for shape in &self.drawing.shapes {
            let corners: Vec<_> =
                shape.corners.iter().map(|&node| self.points[node as usize]).collect();
            if !corners.as_flattened().iter().any(|at| at.is_nan()) {
                let style = self.style(self.shared_group(&shape.members));
                self.canvas.polygon(&corners, SHAPE, style);
            }
        }
        self.paint_heavy_inner_lines();
        self.paint_nodes();
        omission
    }

    /// Within a shape, a heavy tie must not look lighter than one outside.
    fn paint_heavy_inner_lines(&mut self) {
        let lightest = self.drawing.inner_lines.last().map_or(0.0, |line| self.strength(line));
        for line in &self.drawing.inner_lines {
            if self.is_heavy(line) && self.strength(line) > lightest {
                let ends = self.dataset.edges()[line.edge as usize];
                self.paint_thick(self.segment(ends), SHAPE, self.style(self.shared_group(&ends)));
            }
        }
    }

    fn strength(&self, line: &Line) -> f64 {
        self.dataset.strength(line.edge as usize)
    }

    /// Whether it has more than half the weight of the heaviest line.
    fn is_heavy(&self, line: &Line) -> bool {
        let heaviest =
            self.drawing.lines.first().into_iter().chain(self.drawing.inner_lines.first());
        let is_weighted = self.dataset.graph().weights().is_some();
        is_weighted
            && heaviest.into_iter().all(|other| 2.0 * self.strength(line) > self.strength(other))
    }

    fn paint_thick(&mut self, segment: [[f32; 2]; 2], layer: u8, style: Style) {
        let is_steep =
            (segment[0][1] - segment[1][1]).abs() > (segment[0][0] - segment[1][0]).abs();
        let beside = |[x, y]: [f32; 2]| if is_steep { [x + 1.0, y] } else { [x, y + 1.0] };
        self.canvas.line(segment, 1, layer, style);
        self.canvas.line(segment.map(beside), 1, layer, style);
    }

    /// Paints the lost ties that are no longer in the data, if they leave the others visible.
    /// Returns what was left out.
    fn paint_gone(&mut self) -> String {
        let Some(frame) = self.frame() else { return String::new() };
        let segments: Vec<_> = frame.gone.iter().map(|ends| ends.map(&self.project)).collect();
        let length: f32 = segments.iter().map(|&segment| self.canvas.visible_length(segment)).sum();
        if length / LOST_SPACING as f32 > INK[0] * 8.0 * self.cells() as f32 {
            return format!("; {} that left the data are not drawn", segments.len());
        }
        for segment in segments {
            self.canvas.line(segment, LOST_SPACING, KEPT, self.viewpoint.theme.tinted(Color::Red));
        }
        String::new()
    }

    /// The lines with an end in view, in the order in which they get ink.
    fn lines_by_claim(&self) -> Vec<Line> {
        let ends = |line: &Line| self.dataset.edges()[line.edge as usize];
        let mut lines = self.drawing.lines.clone();
        lines.retain(|line| {
            self.segment(ends(line)).into_iter().any(|end| self.canvas.contains(end))
        });
        // In a backbone's own layout a weak bridge says more than a strong tie within a block.
        let mut joined = UnionFind::new(self.points.len());
        let is_own = self.drawing.places.layout == Layout::Own;
        let mut claim = |line: &Line| match line.kind {
            LineKind::OnlyOwn | LineKind::OnlyOther => 0,
            LineKind::Kept if is_own && joined.union(ends(line)[0], ends(line)[1]) => 1,
            LineKind::Kept => 2,
            LineKind::Removed => 3,
        };
        let mut claims: Vec<(u8, Line)> =
            lines.into_iter().map(|line| (claim(&line), line)).collect();
        claims.sort_by_key(|&(claim, _)| claim);
        claims.into_iter().map(|(_, line)| line).collect()
    }

    fn paint_lines(&mut self) -> String {
        let theme = self.viewpoint.theme;
        let lines = self.lines_by_claim();
        let [least, most] = INK.map(|share| share * (8.0 * self.cells() as f32).max(8000.0));
        let kept = lines.iter().filter(|line| line.kind != LineKind::Removed).count();
        self.has_arrows = self.dataset.is_directed() && kept <= self.cells() / CELLS_AN_ARROW;
        let is_of_slices = self.frame().is_some();
        let has_few_new =
            2 * lines.iter().filter(|line| line.kind == LineKind::OnlyOwn).count() < kept;
        let mut ink = 0.0;
        for (drawn, line) in lines.iter().enumerate() {
            if ink > (BLOT * self.canvas.dotted_cells as f32).clamp(least, most) {
                return match line.kind {
                    LineKind::Removed => ", only the strongest removed ones".to_owned(),
                    _ => format!(
                        ", of which {} are not drawn",
                        lines[drawn..].iter().filter(|line| line.kind != LineKind::Removed).count()
                    ),
                };
            }
            let ends = self.dataset.edges()[line.edge as usize];
            let group = self.shared_group(&ends);
            let (spacing, layer, style) = match line.kind {
                LineKind::Removed => (3, REMOVED, theme.faint()),
                _ if self.request.is_doubtful(line) => (2, REMOVED, theme.faint()),
                LineKind::OnlyOwn if is_of_slices => (1, GROUPED, Style::new().bold()),
                LineKind::OnlyOther if is_of_slices => {
                    (LOST_SPACING, KEPT, theme.tinted(Color::Red))
                }
                LineKind::Kept if is_of_slices => {
                    (1, REMOVED, self.style(group).patch(theme.faint()))
                }
                LineKind::OnlyOwn => (1, SHAPE, theme.style(self.viewpoint.owners[0]).bold()),
                LineKind::OnlyOther => (2, GROUPED, theme.style(self.viewpoint.owners[1])),
                LineKind::Kept if self.request.against.is_some() => (1, REMOVED, theme.faint()),
                LineKind::Kept => {
                    (1, if group.is_some() { GROUPED } else { KEPT }, self.style(group))
                }
            };
            let segment = self.segment(ends);
            ink += self.canvas.visible_length(segment);
            let is_lost = is_of_slices && line.kind == LineKind::OnlyOther;
            if self.has_arrows && line.kind != LineKind::Removed && !is_lost {
                self.paint_arrow(segment, style);
            }
            let is_plain = line.kind == LineKind::Kept && self.request.against.is_none();
            if is_plain && spacing == 1 && self.dataset.is_negative(line.edge as usize) {
                self.paint_dashes(segment, theme.tinted(Color::Red));
                continue;
            }
            // Among slices a line is thick if it is new, and otherwise if it is strong.
            let is_thick = match is_of_slices {
                true => line.kind == LineKind::OnlyOwn && has_few_new,
                false => spacing == 1 && self.is_heavy(line),
            };
            if is_thick {
                self.paint_thick(segment, layer, style);
            } else {
                self.canvas.line(segment, spacing, layer, style);
            }
        }
        String::new()
    }

    /// An arrow nearer to the target, so that those of opposite arcs stay apart.
    fn paint_arrow(&mut self, [from, to]: [[f32; 2]; 2], style: Style) {
        /// Along a shorter line, the arrow would seem to belong to a node.
        const LEAST_DOTS: f32 = 8.0;
        let [across, down] = [to[0] - from[0], to[1] - from[1]];
        let eighth = (down.atan2(across) / std::f32::consts::FRAC_PI_4).round().rem_euclid(8.0);
        let arrows = self.viewpoint.theme.either(
            ['→', '↘', '↓', '↙', '←', '↖', '↑', '↗'],
            ['>', '>', 'v', '<', '<', '<', '^', '>'],
        );
        if across.hypot(down) >= LEAST_DOTS {
            self.canvas.glyph(along([from, to], 0.65), arrows[eighth as usize], ARROW, style);
        }
    }

    fn paint_dashes(&mut self, segment: [[f32; 2]; 2], style: Style) {
        const DOTS_A_DASH: f32 = 7.0;
        const MOST_DASHES: f32 = 500.0;
        let [from, to] = segment;
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let dashes = (length / DOTS_A_DASH).ceil().min(MOST_DASHES);
        for dash in 0..dashes as usize {
            let ends = [0.0, 0.45].map(|part| along(segment, (dash as f32 + part) / dashes));
            self.canvas.line(ends, 1, SHAPE, style);
        }
    }

    /// The strongest nodes get a glyph, and all do once few enough are in view.
    fn paint_nodes(&mut self) {
        let Viewpoint { theme, colouring, .. } = *self.viewpoint;
        let strength = |node: u32| self.drawing.strengths[node as usize];
        let strongest = self.drawing.nodes.first().map_or(0.0, |&node| strength(node));
        let linked = self.linked_in_view();
        let strangers = self.drawing.strangers();
        let is_sparse = linked <= self.cells() / 10;
        for (position, &node) in self.visible.iter().enumerate().rev() {
            let point = self.points[node as usize];
            let group = (self.groups)(node);
            let style = self.style(group);
            let is_strong = position < self.cells() / 60 && 3.0 * strength(node) > strongest;
            let stands_out = group.is_some()
                && !theme.colour
                && matches!(colouring, Colouring::Core | Colouring::Hull);
            if position >= linked && self.visible.len() > self.cells() / 10 {
                self.canvas.dot(point, REMOVED, theme.faint());
            } else if is_sparse && strangers.contains(&node) {
                self.canvas.glyph(point, theme.either('◦', '?'), NODE, style);
            } else if is_strong && theme.colour {
                self.canvas.glyph(point, theme.either('●', 'O'), NODE, style);
            } else if is_sparse || stands_out || is_strong {
                self.canvas.glyph(point, node_glyph(theme, group), NODE, style);
            } else if self.request.against.is_none() {
                let layer = if group.is_some() { GROUPED } else { KEPT };
                self.canvas.dot(point, if self.frame().is_some() { SHAPE } else { layer }, style);
            }
        }
        let named = self.visible.iter().take(self.cells() / 12).take(if is_sparse {
            usize::MAX
        } else {
            linked
        });
        let label = |&node: &u32| {
            let group = (self.groups)(node);
            let name = self.dataset.display_name(node).to_owned();
            let marker = Some((node_glyph(theme, group), self.style(group)));
            Label { marker, ..self.label(self.points[node as usize], name, Style::new()) }
        };
        self.labels = named.map(label).collect();
    }

    /// Paints the largest communities in view, and the ways between them. Returns what they are.
    pub fn paint_overview(&mut self, overview: &Overview) -> String {
        let bubbles = &overview.bubbles;
        let points: Vec<_> = bubbles.iter().map(|bubble| (self.project)(bubble.place)).collect();
        let mut shown: Vec<usize> =
            (0..bubbles.len()).filter(|&bubble| self.canvas.contains(points[bubble])).collect();
        let in_view = shown.len();
        shown.truncate(self.cells() / CELLS_A_BUBBLE);
        let largest = shown.first().map_or(1, |&bubble| bubbles[bubble].size);
        let greatest_radius = (self.cells() as f32).sqrt() / 16.0;
        let mut is_joined = vec![false; bubbles.len()];
        for &bubble in &shown {
            let mut from = bubble;
            while let Some(parent) = bubbles[from].parent.filter(|_| !is_joined[from]) {
                is_joined[from] = true;
                let segment = [points[from], points[parent as usize]];
                if !segment.as_flattened().iter().any(|at| at.is_nan()) {
                    self.canvas.line(segment, 1, KEPT, self.viewpoint.theme.faint());
                }
                from = parent as usize;
            }
            let hub = bubbles[bubble].hub;
            let radius = greatest_radius * (bubbles[bubble].size as f32 / largest as f32).sqrt();
            let style = self.style((self.groups)(hub));
            self.canvas.disc(points[bubble], radius.max(1.0), SHAPE, style);
            let text = format!("{} +{}", self.dataset.display_name(hub), bubbles[bubble].size - 1);
            let rim =
                [(points[bubble][0] + radius).min(self.canvas.size[0] - 1.0), points[bubble][1]];
            self.labels.push(self.label(rim, text, style));
        }
        let whose = if overview.has_own_communities { "its" } else { "the network's" };
        format!(", as the largest {} of {whose} {in_view} communities", shown.len())
    }

    /// Paints the highlighted, marked and selected nodes over all else, and names them first.
    pub fn paint_selection(&mut self) {
        let Viewpoint { theme, node, next, .. } = *self.viewpoint;
        let bold = Style::new().bold();
        let has_place = |node: u32| self.drawing.places.has(node);
        for node in node.into_iter().filter(|&node| has_place(node)) {
            for (neighbour, edge) in self.dataset.links(node).filter(|&(other, _)| has_place(other))
            {
                let is_next = Some(neighbour) == next;
                let spacing = if self.request.subgraph.keeps(edge) { 1 } else { 3 };
                // A hub's removed ties would hide the backbone.
                if spacing == 1 || is_next || self.drawing.shows_removed {
                    self.canvas.line(
                        self.segment([node, neighbour]),
                        spacing,
                        WALK + u8::from(is_next),
                        bold,
                    );
                }
                if self.dataset.is_directed() && (spacing == 1 || is_next) {
                    self.paint_arrow(self.segment(self.dataset.edges()[edge]), bold);
                }
            }
        }
        let mut emphasised = Vec::new();
        emphasised.extend(node.map(|node| (node, theme.either('◉', '@'), bold.reversed())));
        emphasised.extend(next.map(|node| (node, theme.either('◎', 'O'), bold)));
        emphasised.extend(self.viewpoint.marked.iter().map(|&node| (node, '+', bold.reversed())));
        let highlight = self.viewpoint.highlight.iter().take(self.cells() / 10);
        emphasised.extend(highlight.map(|&node| (node, theme.either('◆', '#'), bold)));
        for (node, glyph, style) in emphasised.into_iter().rev() {
            let point = self.points[node as usize];
            if self.canvas.contains(point) {
                self.canvas.glyph(point, glyph, SELECTED, style);
                let label = self.label(point, self.dataset.display_name(node).to_owned(), style);
                self.labels.retain(|other| other.text != label.text);
                self.labels.insert(0, label);
            }
        }
    }
}

fn along([from, to]: [[f32; 2]; 2], share: f32) -> [f32; 2] {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}
