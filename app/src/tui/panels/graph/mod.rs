//! A drawing of the network, with one layout for all backbones.

mod camera;
mod picture;

use super::command_line::Subcommand;
use super::last_answer::LastAnswer;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Canvas, Pen, row};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, cycled};
use camera::Camera;
use netspine_engine::{Error, Result, Table};
use netspine_formats::Value;
use picture::{Colouring, Picture, Viewpoint};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use serde::{Deserialize, Serialize};

pub struct Graph;

#[rustfmt::skip]
static INFO: Info = Info::new("Graph", '3', "graph", "A drawing of kept and removed edges", &[
    Command::of_panel(Keys::Vertical, "", "", Action::Panel(Gesture::Row), "Pan up and down"),
    Command::of_panel(Keys::Horizontal, "", "pan", Action::Panel(Gesture::Column), "Pan left and right"),
    Command::of_panel(Keys::Pair('-', '+'), "zoom", "zoom", Action::Panel(Gesture::Zoom), "Zoom out and in"),
    Command::of_panel(Keys::ENTER, "walk", "walk", Action::Panel(Gesture::Enter), "Select the central node, then walk to its neighbour"),
    Command::of_panel(Keys::Pair('N', 'n'), "neighbour", "", Action::Panel(Gesture::Neighbour), "Choose the neighbour to walk to"),
    Command::of_panel(Keys::BACKSPACE, "back", "", Action::Panel(Gesture::Back), "Walk back, and at last select nothing"),
    Command::of_panel(Keys::Char('C'), "colour", "colour", Action::Panel(Gesture::Colour), "Colour by community, label, c-core or hull"),
    Command::of_panel(Keys::Char('|'), "split", "split", Action::Panel(Gesture::Split), "Show two backbones side by side"),
    Command::of_panel(Keys::Char('D'), "removed", "removed", Action::Panel(Gesture::Removed), "Dim or hide the removed edges"),
    Command::of_panel(Keys::Char('f'), "fit", "fit", Action::Panel(Gesture::Fit), "Fit the whole network"),
    shared_keys::SELECT_OTHER,
    shared_keys::MARK,
    shared_keys::CLEAR_MARKS,
]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    camera: Camera,
    colouring: Colouring,
    hides_removed: bool,
    is_split: bool,
    /// Which of the selected node's neighbours is next.
    neighbour: usize,
    /// The nodes that the walk came through.
    #[serde(skip)]
    trail: Vec<u32>,
    #[serde(skip)]
    pictures: [LastAnswer<Picture>; 2],
}

impl PanelView for View {
    const NAME: &str = "graph";
}

/// Opens the graph on a node.
pub fn locate(focus: &mut Focus, node: u32) {
    focus.panel = INFO.id;
    focus.node = Some(node);
    let view = focus.view_mut::<View>();
    view.neighbour = 0;
    view.camera.follow(node);
}

pub fn locate_edge(focus: &mut Focus, scene: &Scene, edge: usize) {
    let graph = scene.study.dataset().graph();
    let [u, v] = graph.edges()[edge];
    locate(focus, u);
    focus.view_mut::<View>().neighbour = graph.neighbours(u).binary_search(&v).unwrap_or(0);
}

pub fn show_hull(focus: &mut Focus) {
    focus.panel = INFO.id;
    focus.view_mut::<View>().colouring = Colouring::Hull;
}

impl Panel for Graph {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        scene.study.layout()?;
        let [stage, caption] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
        let columns = if focus.view::<View>().is_split {
            vec![focus.selected + 1, focus.other]
        } else {
            vec![focus.selected + 1]
        };
        // Equal widths give equal drawings.
        let width = (stage.width + 1) / columns.len() as u16 - 1;
        for (side, &column) in columns.iter().enumerate() {
            let place = Rect { x: stage.x + side as u16 * (width + 1), width, ..stage };
            if side > 0 {
                for y in place.y..place.bottom() {
                    pen.glyph(place.x - 1, y, pen.theme.either('│', '|'), Style::new());
                }
            }
            if let Err(error) = draw_side(pen, place, focus, scene, side, column) {
                pen.absence(place, &error);
            }
        }
        pen.line(
            caption,
            focus
                .node
                .map_or_else(|| legend(pen, focus, scene), |node| describe(focus, scene, node)),
        );
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let (layout, next) = (scene.study.layout(), next_node(focus, scene));
        let selected = focus.node;
        let has_marks = !focus.marked.is_empty();
        let view = focus.view_mut::<View>();
        match (gesture, selected) {
            (Gesture::Column, _) => view.camera.pan(&layout?, 0, step),
            (Gesture::Row, _) => view.camera.pan(&layout?, 1, step),
            (Gesture::Zoom, node) => view.camera.zoom(step, node),
            (Gesture::Fit, _) => view.camera = Camera::default(),
            (Gesture::Removed, _) => view.hides_removed ^= true,
            (Gesture::Split, _) => view.is_split ^= true,
            (Gesture::Colour, _) => {
                view.colouring =
                    view.colouring.next(scene.study.dataset().labels().is_some(), has_marks)
            }
            (Gesture::ClearMarks, _) => focus.marked.clear(),
            (Gesture::Back, _) => match view.trail.pop() {
                Some(earlier) => locate(focus, earlier),
                None => focus.node = None,
            },
            (Gesture::Mark, None) => {
                return Err(Error::Usage("select a node first, with Enter or /".to_owned()));
            }
            (Gesture::Mark, Some(node)) => {
                focus.toggle_mark(node);
                show_hull(focus);
            }
            (_, None) => {
                focus.node = view.camera.central_node(&layout?, scene.study.dataset().graph())
            }
            (Gesture::Neighbour, Some(node)) => {
                view.neighbour =
                    cycled(view.neighbour, step, scene.study.dataset().graph().degree(node))
            }
            (_, Some(node)) => {
                let (next, _) =
                    next.ok_or_else(|| Error::Usage("this node has no neighbour".to_owned()))?;
                view.trail.push(node);
                locate(focus, next);
            }
        }
        Ok(())
    }

    fn table(&self, _: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        let mut table = Table::new(["node", "x", "y"]);
        for (node, place) in (0..).zip(scene.study.layout()?.iter()) {
            let [x, y] = place.map(|coordinate| Some(Value::Float(coordinate.into())));
            table.rows.push(vec![Table::text(scene.study.dataset().name(node)), x, y]);
        }
        Ok(table)
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        netspine_report::drawing_svg(&scene.study, &scene.subgraph(focus.selected + 1)?)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_selected("extract", focus, scene).with(["-o", "backbone.svg"])
    }
}

fn colouring(focus: &Focus, scene: &Scene) -> Colouring {
    match focus.view::<View>().colouring {
        Colouring::Hull if focus.marked.is_empty() => Colouring::Community,
        Colouring::Label if scene.study.dataset().labels().is_none() => Colouring::Community,
        colouring => colouring,
    }
}

/// The neighbour that a walk would go to, and the edge there.
fn next_node(focus: &Focus, scene: &Scene) -> Option<(u32, usize)> {
    scene.study.dataset().graph().links(focus.node?).nth(focus.view::<View>().neighbour)
}

fn draw_side(
    pen: &mut Pen,
    area: Rect,
    focus: &Focus,
    scene: &Scene,
    side: usize,
    column: usize,
) -> Result<()> {
    let view = focus.view::<View>();
    let stage = Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area };
    let picture = view.pictures[side].or_last(
        scene.name(column),
        scene.subgraph(column).and_then(|subgraph| {
            let viewpoint = Viewpoint {
                area: Rect::new(0, 0, stage.width, stage.height),
                camera: view.camera,
                theme: pen.theme,
                owner: owner(column),
                colouring: colouring(focus, scene),
                hides_removed: view.hides_removed,
                marked: focus.marked.clone(),
                node: focus.node,
                next: next_node(focus, scene).map(|(node, _)| node),
            };
            picture::take(&scene.study, subgraph, viewpoint)
        }),
    )?;
    Canvas::draw(&picture.canvas, pen, stage);
    draw_names(pen, stage, scene, &picture);
    let mut heading = pen.theme.label(owner(column), scene.name(column));
    heading.push_span(format!("  {}", picture.remark));
    pen.line(row(area, 0), heading);
    Ok(())
}

/// Names beside their nodes, the most important first, as far as they do not touch.
fn draw_names(pen: &mut Pen, area: Rect, scene: &Scene, picture: &Picture) {
    let mut taken: Vec<Rect> = picture
        .named
        .iter()
        .take(2)
        .map(|&(_, [x, y], _)| Rect::new(area.x + x, area.y + y, 1, 1))
        .collect();
    for &(node, [x, y], style) in &picture.named {
        let name = scene.study.dataset().display_name(node);
        // A node that is drawn as a letter would run into its name.
        let (width, gap) =
            (pen.width(name).min(20), u16::from(!pen.theme.colour || pen.theme.ascii));
        let sides = [Some(x + 1 + gap), x.checked_sub(width + gap)]
            .into_iter()
            .flatten()
            .map(|x| Rect::new(area.x + x, area.y + y, width, 1));
        let mut free = sides.filter(|place| {
            area.union(*place) == area && !taken.iter().any(|other| other.intersects(*place))
        });
        if let Some(place) = free.next() {
            pen.clear(
                Rect { x: place.x.saturating_sub(gap), width: width + 2 * gap, ..place }
                    .intersection(area),
            );
            pen.line(place, Span::styled(name, style));
            taken.push(Rect {
                x: place.x.saturating_sub(1 + gap),
                width: width + 2 + 2 * gap,
                ..place
            });
        }
    }
}

fn legend(pen: &Pen, focus: &Focus, scene: &Scene) -> Line<'static> {
    let colouring = colouring(focus, scene);
    let removed = if focus.view::<View>().hides_removed { "hidden" } else { "dotted" };
    let means = if pen.theme.colour { "Colour" } else { "Letters" };
    let mut line = Line::raw(format!("Removed edges {removed}. {means}: {}", colouring.name()));
    if let Some(labels) = scene.study.dataset().labels().filter(|_| colouring == Colouring::Label) {
        let key = |(group, name)| {
            Span::styled(
                format!(" {}{name}", picture::node_glyph(pen.theme, Some(group as u32))),
                pen.theme.nth(group),
            )
        };
        line.extend(labels.names.iter().enumerate().take(40).map(key));
    }
    line
}

fn describe(focus: &Focus, scene: &Scene, node: u32) -> Line<'static> {
    let (dataset, subgraph) = (scene.study.dataset(), scene.subgraph(focus.selected + 1).ok());
    let degree = dataset.graph().degree(node);
    let kept = subgraph
        .as_ref()
        .map_or("…".to_owned(), |subgraph| subgraph.graph().degree(node).to_string());
    let mut line = Line::from(vec![
        dataset.display_name(node).to_owned().bold(),
        format!(" keeps {kept} of {degree} ties").into(),
    ]);
    if let Some((next, edge)) = next_node(focus, scene) {
        let verdict =
            subgraph.map_or("…", |subgraph| if subgraph.keeps(edge) { "kept" } else { "removed" });
        let position = focus.view::<View>().neighbour + 1;
        line.extend([
            format!("; tie {position} (n: next), {verdict}, to ").into(),
            dataset.display_name(next).to_owned().bold(),
        ]);
    }
    line
}
