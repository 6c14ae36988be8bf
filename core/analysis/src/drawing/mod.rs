//! What a drawing of a backbone shows. The workbench and the figures each paint it in their own way.

mod colour;
mod coordinates;
mod geography;
mod layouts;
mod overview;
mod places;
mod style;

pub use crate::track::SliceFrame;
pub use colour::Colour;
pub use coordinates::Coordinates;
pub use geography::{Chart, Geometry, Ground, Path};
pub use overview::{Bubble, Overview};
pub use places::{Layout, Places};

use crate::{Confidence, Extraction, Ranking, Study, StudyInputs, Subgraph};
use netspine_choices::{FigureStyle, Variant};
use netspine_graph::{cliques, layout::Polygons, outline::Outline, triangles};
use netspine_jobs::{Answered, HeapBytes, Key, KeyPart, Question, Task, Work, without_heap};
use netspine_messages::Result;
use std::{collections::BTreeSet, sync::Arc};

/// Within a block that is no clique, triangles are everywhere, and shapes for them would only clutter.
const LEAST_INNER_CLIQUE: usize = 4;

/// What is to be drawn.
#[derive(Clone, Hash)]
#[non_exhaustive]
pub struct DrawingRequest {
    /// What the legend calls it.
    pub name: String,
    /// The edges to draw.
    pub subgraph: Subgraph,
    /// Without one, the nodes' coordinates are used if they have any, and else its own edges.
    pub layout: Option<Layout>,
    /// Another backbone, from which the differences are shown, and its name.
    pub against: Option<(String, Subgraph)>,
    /// Whether the other edges are drawn faintly. Usually they are only in the network's layout.
    pub shows_removed: Option<bool>,
    /// What a figure's colours show, if not [the usual](Study::usual_colour).
    pub colour: Option<Colour>,
    /// The nodes that a figure names before any others.
    pub named: Vec<u32>,
    /// If it is one of several slices: their layout, and what it is set against.
    pub frame: Option<Answered<SliceFrame>>,
    /// The support of the edges, if doubtful ones are to be drawn faintly.
    pub confidence: Option<Answered<Confidence>>,
    /// The choices that only a figure follows. [`Study::apply_style`] sets them.
    pub style: FigureStyle,
    /// What its own layout starts from.
    ranking: Option<Arc<Ranking>>,
}

impl DrawingRequest {
    /// A request for edges that no ranking gave, such as the network's. They have no layout of their own.
    pub fn of_subgraph(name: &str, subgraph: Subgraph) -> Self {
        Self {
            name: name.to_owned(),
            subgraph,
            layout: None,
            against: None,
            shows_removed: None,
            colour: None,
            named: Vec::new(),
            frame: None,
            confidence: None,
            style: FigureStyle::default(),
            ranking: None,
        }
    }

    /// A request for a backbone.
    pub fn of_backbone(name: &str, extraction: Extraction) -> Self {
        Self { ranking: Some(extraction.ranking), ..Self::of_subgraph(name, extraction.subgraph) }
    }

    /// Whether a line is a kept edge with too little support.
    pub fn is_doubtful(&self, line: &Line) -> bool {
        let lacks_support =
            |it: &Answered<Confidence>| it.support(line.edge as usize) < Confidence::FIRM;
        line.kind == LineKind::Kept
            && self.against.is_none()
            && self.confidence.as_ref().is_some_and(lacks_support)
    }
}

impl KeyPart for DrawingRequest {
    fn add_to(&self, key: Key) -> Key {
        key.with(Key::of(self))
    }
}

/// Nodes, lines and shapes, each in the order of their importance.
#[non_exhaustive]
pub struct Drawing {
    /// Where the nodes are.
    pub places: Arc<Places>,
    /// The nodes that have a place and a tie in the network, the strongest first.
    pub nodes: Vec<u32>,
    /// By node: the total strength of its edges in the backbone.
    pub strengths: Vec<f64>,
    /// The edges that no shape stands for, the strongest first.
    pub lines: Vec<Line>,
    /// The edges within the shapes, in the same order.
    pub inner_lines: Vec<Line>,
    /// The cliques that are drawn as one shape, the largest first.
    pub shapes: Vec<Shape>,
    /// Whether removed edges are among the lines.
    pub shows_removed: bool,
    /// How many nodes are left out for having no tie in the network.
    pub isolated: usize,
}

/// One edge.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Line {
    /// Which of the dataset's it is.
    pub edge: u32,
    /// Who keeps it.
    pub kind: LineKind,
}

/// Who keeps an edge. A later kind is drawn over an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LineKind {
    /// No backbone in the drawing.
    Removed,
    /// The backbone, and the other if there is one.
    Kept,
    /// Only the other backbone.
    OnlyOther,
    /// The backbone, and not the other.
    OnlyOwn,
}

/// A clique.
#[non_exhaustive]
pub struct Shape {
    /// Its nodes, in increasing order.
    pub members: Vec<u32>,
    /// The nodes along its outline.
    pub corners: Vec<u32>,
    /// The few other nodes within its outline, which must not be painted like members.
    pub strangers: Vec<u32>,
}

impl Drawing {
    /// The nodes that lie on a clique's shape without being in it.
    pub fn strangers(&self) -> BTreeSet<u32> {
        self.shapes.iter().flat_map(|shape| &shape.strangers).copied().collect()
    }
}

without_heap!(Line);

impl HeapBytes for Shape {
    fn heap_bytes(&self) -> usize {
        self.members.heap_bytes() + self.corners.heap_bytes() + self.strangers.heap_bytes()
    }
}

impl HeapBytes for Drawing {
    fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes()
            + self.strengths.heap_bytes()
            + self.lines.heap_bytes()
            + self.inner_lines.heap_bytes()
            + self.shapes.heap_bytes()
    }
}

#[derive(Hash)]
struct Draw {
    study: StudyInputs,
    request: DrawingRequest,
}

impl Question for Draw {
    type Answer = Drawing;

    fn task(&self) -> Task {
        self.study.task(format!("drawing {}", self.request.name)).quick()
    }

    fn compute(self, work: &Work) -> Result<Drawing> {
        let study = self.study.open(work);
        let request = self.request;
        let (places, outline) = study.drawing_parts(&request)?;
        let shapes = outline.map(|outline| shapes(&outline, &places)).unwrap_or_default();
        let usual = places.layout == Layout::Network && request.against.is_none();
        let shows_removed = request.shows_removed.unwrap_or(usual);
        let mut lines = study.lines(&request, &places);
        lines.retain(|line| shows_removed || line.kind != LineKind::Removed);
        study.sort_by_importance(&mut lines);
        let network = study.dataset().graph();
        let mut is_in_shape = vec![false; study.dataset().edges().len()];
        for edge in shapes.iter().flat_map(|shape| cliques::edges_among(network, &shape.members)) {
            is_in_shape[edge] = true;
        }
        let (inner_lines, lines) = lines.iter().partition(|line| is_in_shape[line.edge as usize]);

        let graph = request.subgraph.graph();
        let strengths: Vec<f64> = graph.nodes().map(|node| graph.strength(node)).collect();
        let mut nodes: Vec<u32> = places::drawn_nodes(network).collect();
        let isolated = network.node_count() - nodes.len();
        nodes.retain(|&node| places.has(node));
        let degree = |node: u32| network.degree(node);
        nodes.sort_by(|&a, &b| {
            let by_strength = strengths[b as usize].total_cmp(&strengths[a as usize]);
            by_strength.then(degree(b).cmp(&degree(a)))
        });
        Ok(Drawing {
            places,
            nodes,
            strengths,
            lines,
            inner_lines,
            shapes,
            shows_removed,
            isolated,
        })
    }
}

impl Study {
    /// What to paint.
    pub fn drawing(&self, request: &DrawingRequest) -> Result<Arc<Drawing>> {
        self.drawing_parts(request)?;
        self.ask(Draw { study: self.inputs(), request: request.clone() })
    }

    /// The dataset's edges in the order in which larger cuts of a variant take them, its own first.
    pub fn edges_by_cut(&self, variant: &Variant) -> Result<Vec<u32>> {
        let Extraction { mut ranking, subgraph, .. } = self.extract(variant)?;
        if variant.connected {
            ranking = self.forest_first(&ranking)?;
        }
        let mut edges = ranking.edges().to_vec();
        edges.sort_by_key(|&edge| !subgraph.keeps(edge as usize));
        Ok(edges)
    }

    /// The slow parts, which have jobs of their own.
    fn drawing_parts(
        &self,
        request: &DrawingRequest,
    ) -> Result<(Arc<Places>, Option<Arc<Outline>>)> {
        let places = self.places(request)?;
        // Only its own layout keeps a clique together, and a difference needs every edge by itself.
        // So do directions, signs and support.
        let is_plain = !self.dataset.is_directed()
            && !self.dataset.is_signed()
            && request.confidence.is_none()
            && !request.style.no_shapes;
        let has_shapes = places.layout == Layout::Own && request.against.is_none() && is_plain;
        let outline = has_shapes.then(|| self.outline(&request.subgraph)).transpose()?;
        Ok((places, outline))
    }

    fn lines(&self, request: &DrawingRequest, places: &Places) -> Vec<Line> {
        let mut lines = Vec::new();
        for (edge, ends) in self.dataset().edges().iter().enumerate() {
            let own = request.subgraph.keeps(edge);
            let before = request.frame.as_ref().and_then(|frame| frame.was_kept.get(edge).copied());
            let other = request.against.as_ref().map(|(_, other)| other.keeps(edge));
            let other = other.or(before).unwrap_or(own);
            let kind = match (own, other) {
                (true, true) => LineKind::Kept,
                (true, false) => LineKind::OnlyOwn,
                (false, true) => LineKind::OnlyOther,
                (false, false) => LineKind::Removed,
            };
            if ends.iter().all(|&end| places.has(end)) {
                lines.push(Line { edge: edge as u32, kind });
            }
        }
        lines
    }

    /// By weight, and among equals by the neighbours that the ends share.
    fn sort_by_importance(&self, lines: &mut [Line]) {
        let dataset = self.dataset();
        let triangles = triangles::per_edge(dataset.graph());
        lines.sort_by(|a, b| {
            let [a, b] = [a.edge as usize, b.edge as usize];
            dataset
                .strength(b)
                .total_cmp(&dataset.strength(a))
                .then(triangles[dataset.pair_of(b)].cmp(&triangles[dataset.pair_of(a)]))
        });
    }
}

fn shapes(outline: &Outline, places: &Places) -> Vec<Shape> {
    let mut cliques: Vec<&Vec<u32>> = Vec::new();
    for block in outline.blocks.iter().filter(|block| block.nodes.len() >= 3) {
        cliques.extend(block.is_clique().then_some(&block.nodes));
        cliques.extend(block.cliques.members.iter().filter(|one| one.len() >= LEAST_INNER_CLIQUE));
    }
    if cliques.is_empty() {
        return Vec::new();
    }
    cliques.sort_by_key(|clique| std::cmp::Reverse(clique.len()));
    let polygons = Polygons::new(&places.points);
    let shape = |clique: &Vec<u32>| {
        let mut members = clique.clone();
        members.sort_unstable();
        let (corners, strangers) = polygons.around(&members, members.len() / 3)?;
        Some(Shape { members, corners, strangers })
    };
    cliques.into_iter().filter_map(shape).collect()
}
