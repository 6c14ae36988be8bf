//! Turns a backbone into dots, in the background, since a large network has many.

use super::camera::Camera;
use crate::tui::draw::{Canvas, Theme};
use netspine_engine::figure::Owner;
use netspine_engine::{Key, KeyPart, Result, Study, Subgraph, Task};
use ratatui::{layout::Rect, style::Style};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// What is drawn over what, from the bottom.
const REMOVED: u8 = 1;
const KEPT: u8 = 2;
const GROUPED: u8 = 3;
const WALK: u8 = 4;
const NODE: u8 = 5;

/// The ink, in canvases, beyond which edges make a blot. They are then thinned to one canvas.
const BLOT: f32 = 4.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Colouring {
    #[default]
    Community,
    Label,
    Core,
    Backbone,
    Hull,
}

impl Colouring {
    pub fn name(self) -> &'static str {
        match self {
            Self::Community => "the network's communities",
            Self::Label => "labels",
            Self::Core => "the network's c-core",
            Self::Backbone => "the backbone",
            Self::Hull => "the hull of the marked nodes",
        }
    }

    pub fn next(self, has_labels: bool, has_marks: bool) -> Self {
        match self {
            Self::Community if has_labels => Self::Label,
            Self::Community | Self::Label => Self::Core,
            Self::Core => Self::Backbone,
            Self::Backbone if has_marks => Self::Hull,
            Self::Backbone | Self::Hull => Self::Community,
        }
    }
}

/// All that a picture depends on, beside the backbone.
pub struct Viewpoint {
    pub area: Rect,
    pub camera: Camera,
    pub theme: Theme,
    pub owner: Owner,
    pub colouring: Colouring,
    pub hides_removed: bool,
    pub marked: Vec<u32>,
    pub node: Option<u32>,
    pub next: Option<u32>,
}

impl KeyPart for Viewpoint {
    fn add_to(&self, key: Key) -> Key {
        let Self { area, camera, theme, owner, colouring, hides_removed, marked, node, next } =
            self;
        let area = [area.x, area.y, area.width, area.height].map(u32::from);
        let backbone = if let Owner::Backbone(position) = *owner { Some(position) } else { None };
        let looks = key.with(theme.colour).with(theme.ascii).with(backbone).with(colouring.name());
        looks.with(&area[..]).with(camera).with(hides_removed).with(marked).with(node).with(next)
    }
}

pub struct Picture {
    pub canvas: Canvas,
    /// The nodes worth naming, the most important first, with their cells.
    pub named: Vec<(u32, [u16; 2], Style)>,
    pub remark: String,
}

/// Each node's group, which decides its colour.
type Groups = Box<dyn Fn(u32) -> Option<u32> + Send>;

pub fn take(study: &Study, subgraph: Subgraph, viewpoint: Viewpoint) -> Result<Arc<Picture>> {
    let layout = study.layout()?;
    // Until the colours are known, the picture is drawn without them.
    let (groups, summary) = groups(study, &subgraph, &viewpoint)
        .map_or((None, String::new()), |(groups, summary)| (Some(groups), summary));
    let key = Key::new("picture").with(&subgraph).with(groups.is_some()).with(&viewpoint);
    let task = Task::keyed(key, "drawing");
    study.derive(task.quick().with_bytes(32 * viewpoint.area.area() as usize), move |study, _| {
        let mut canvas = Canvas::new(viewpoint.area);
        let places = viewpoint.camera.project(&layout, canvas.size);
        let painter = Painter {
            study,
            subgraph: &subgraph,
            viewpoint: &viewpoint,
            places,
            groups: groups.unwrap_or_else(|| Box::new(|_| None)),
        };
        let omission = painter.paint_edges(&mut canvas);
        let named = painter.paint_nodes(&mut canvas);
        let mut remark = format!("{} edges{summary}", subgraph.graph().edge_count());
        if viewpoint.camera.magnification() > 1.0 {
            remark += &format!(", zoom {:.1}", viewpoint.camera.magnification());
        }
        remark += &omission;
        Ok(Picture { canvas, named, remark })
    })
}

fn groups(study: &Study, subgraph: &Subgraph, viewpoint: &Viewpoint) -> Result<(Groups, String)> {
    let member = |is_member: bool| is_member.then_some(0);
    Ok(match viewpoint.colouring {
        Colouring::Community => {
            let partition = study.communities(&study.whole())?;
            (Box::new(move |node| Some(partition.membership[node as usize])), String::new())
        }
        Colouring::Label => {
            let study = study.clone();
            (Box::new(move |node| study.dataset().labels()?.of_node[node as usize]), String::new())
        }
        Colouring::Core => {
            let core = study.core(&study.whole())?;
            (Box::new(move |node| member(core.contains(node))), String::new())
        }
        Colouring::Backbone => (Box::new(|_| Some(0)), String::new()),
        Colouring::Hull => {
            let hull = study.hull(subgraph, &viewpoint.marked)?;
            let summary = format!(", hull of {} nodes", hull.len());
            (Box::new(move |node| member(hull.binary_search(&node).is_ok())), summary)
        }
    })
}

/// Without colour, a letter tells the groups apart.
pub fn node_glyph(theme: Theme, group: Option<u32>) -> char {
    match group {
        Some(group) if !theme.colour => char::from(b'a' + (group % 26) as u8),
        _ => theme.either('•', 'o'),
    }
}

struct Painter<'a> {
    study: &'a Study,
    subgraph: &'a Subgraph,
    viewpoint: &'a Viewpoint,
    places: Vec<[f32; 2]>,
    groups: Groups,
}

impl Painter<'_> {
    fn style(&self, group: Option<u32>) -> Style {
        let theme = self.viewpoint.theme;
        match (self.viewpoint.colouring, group) {
            (Colouring::Community | Colouring::Label, Some(group)) => theme.nth(group as usize),
            (Colouring::Community | Colouring::Label, None) => Style::new(),
            (Colouring::Backbone, _) => theme.style(self.viewpoint.owner),
            (_, Some(_)) => theme.tinted(ratatui::style::Color::Red).bold(),
            (_, None) => theme.faint(),
        }
    }

    /// Where all edges would make a blot, those that leave the view go first, and then all but one
    /// in every so many. The same ones go for all backbones. Returns what was left out.
    fn paint_edges(&self, canvas: &mut Canvas) -> String {
        let graph = self.study.dataset().graph();
        let segment = |ends: [u32; 2]| ends.map(|node| self.places[node as usize]);
        let allowance = (canvas.size[0] * canvas.size[1]).max(8000.0);
        let ink = |edges: &[(usize, [u32; 2])]| {
            edges.iter().map(|&(_, ends)| canvas.visible_length(segment(ends))).sum::<f32>()
                / allowance
        };
        let mut edges: Vec<_> = graph.edges().iter().copied().enumerate().collect();
        if ink(&edges) > BLOT {
            edges.retain(|&(_, ends)| segment(ends).into_iter().all(|end| canvas.contains(end)));
        }
        let stride = Some(ink(&edges)).filter(|&ink| ink > BLOT).map_or(1, |ink| ink as usize);
        let omission = match (stride, edges.len() < graph.edge_count()) {
            (1, false) => String::new(),
            (1, true) => ", only those within view".to_owned(),
            _ => format!(", 1 in {stride} drawn (zoom in for all)"),
        };
        for (edge, ends) in edges.into_iter().step_by(stride) {
            if self.subgraph.keeps(edge) {
                let group =
                    (self.groups)(ends[0]).filter(|&group| Some(group) == (self.groups)(ends[1]));
                canvas.line(
                    segment(ends),
                    1,
                    if group.is_some() { GROUPED } else { KEPT },
                    self.style(group),
                );
            } else if !self.viewpoint.hides_removed {
                canvas.line(segment(ends), 3, REMOVED, self.viewpoint.theme.faint());
            }
        }
        for (node, (neighbour, edge)) in self
            .viewpoint
            .node
            .iter()
            .flat_map(|&node| graph.links(node).map(move |link| (node, link)))
        {
            let layer = WALK + u8::from(Some(neighbour) == self.viewpoint.next);
            canvas.line(
                segment([node, neighbour]),
                if self.subgraph.keeps(edge) { 1 } else { 3 },
                layer,
                Style::new().bold(),
            );
        }
        omission
    }

    /// Nodes get a glyph, and the best-connected a name, once few enough are in view.
    fn paint_nodes(&self, canvas: &mut Canvas) -> Vec<(u32, [u16; 2], Style)> {
        let (graph, viewpoint) = (self.study.dataset().graph(), self.viewpoint);
        let place = |node: u32| self.places[node as usize];
        let mut visible: Vec<u32> =
            graph.nodes().filter(|&node| canvas.contains(place(node))).collect();
        let cells = viewpoint.area.area() as usize;
        let is_sparse = visible.len() <= cells / 10;
        for &node in visible.iter().step_by(visible.len() / (2 * cells).max(1) + 1) {
            let group = (self.groups)(node);
            let stands_out = group.is_some()
                && !viewpoint.theme.colour
                && matches!(viewpoint.colouring, Colouring::Core | Colouring::Hull);
            match is_sparse || stands_out {
                true => canvas.glyph(
                    place(node),
                    node_glyph(viewpoint.theme, group),
                    NODE,
                    self.style(group),
                ),
                false => canvas.dot(
                    place(node),
                    if group.is_some() { GROUPED } else { KEPT },
                    self.style(group),
                ),
            }
        }
        let emphasised = [
            (viewpoint.node, viewpoint.theme.either('◉', '@'), Style::new().bold().reversed()),
            (viewpoint.next, viewpoint.theme.either('◎', 'O'), Style::new().bold()),
        ];
        let marks =
            viewpoint.marked.iter().map(|&node| (Some(node), '+', Style::new().bold().reversed()));
        let mut named = Vec::new();
        for (node, glyph, style) in marks.rev().chain(emphasised.into_iter().rev()) {
            if let Some(node) = node.filter(|&node| canvas.contains(place(node))) {
                canvas.glyph(place(node), glyph, NODE + 1, style);
                named.retain(|&(other, _)| other != node);
                named.insert(0, (node, style));
            }
        }
        if is_sparse {
            visible.retain(|node| named.iter().all(|(other, _)| other != node));
            visible.sort_by_key(|&node| std::cmp::Reverse(graph.degree(node)));
            named.extend(visible.into_iter().take(cells / 80).map(|node| (node, Style::new())));
        }
        named
            .into_iter()
            .map(|(node, style)| {
                (node, [place(node)[0] as u16 / 2, place(node)[1] as u16 / 4], style)
            })
            .collect()
    }
}
