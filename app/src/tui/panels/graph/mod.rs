//! A drawing of a backbone, to walk around in.

mod camera;
mod captions;
mod colouring;
mod frame;
mod painter;
mod picture;
mod pixels;
mod preview;
mod requests;
mod viewpoint;

pub use preview::draw_preview;
pub use requests::{drawing_request, plain_request, slice_figure};

use super::command_line::Subcommand;
use super::last_answer::LastAnswer;
use super::panel::{Info, Panel};
use super::{shared_keys, why::pages};
use crate::options::Placing;
use crate::tui::draw::{Pen, row};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, Product, Question, cycled};
use camera::Camera;
use colouring::Colouring;
use netspine_engine::drawing::{DrawingRequest, Layout};
use netspine_engine::{Error, FigureStyle, Result, Table};
use netspine_formats::Value;
use picture::Picture;
use ratatui::layout::{self, Constraint, Rect};
use ratatui::style::Style;
use requests::{shown_style, shows_slice};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use viewpoint::Viewpoint;

pub struct Graph;

#[rustfmt::skip]
static INFO: Info = Info::new("Graph", "graph", "A drawing of the backbone", &[
    Command::of_panel(Keys::Vertical, "", "", Action::Panel(Gesture::Row), "Pan up and down"),
    Command::of_panel(Keys::Horizontal, "", "", Action::Panel(Gesture::Column), "Pan left and right"),
    Command::of_panel(Keys::Pair('-', '+'), "zoom", "zoom", Action::Panel(Gesture::Zoom), "Zoom out and in"),
    Command::of_panel(Keys::ENTER, "explain", "select", Action::Panel(Gesture::Enter), "Select the central node, and then explain it or its chosen edge"),
    Command::of_panel(Keys::Char('Y'), "layout", "layout", Action::Panel(Gesture::Layout), "Lay out by its own edges, the network's, or as a map (O: Nodes)"),
    Command::of_panel(Keys::Char('|'), "split", "compare", Action::Panel(Gesture::Split), "Show two backbones side by side, and then their difference"),
    shared_keys::DIVE,
    Command::of_panel(Keys::Char('F'), "", "figure", Action::Ask(Question::Write(Product::Figure)), "Export it as PDF, SVG or PNG, at a printed width"),
    Command::of_panel(Keys::Char('J'), "graphics", "", Action::Graphics, "Draw in pixels or in braille, where the terminal shows both"),
    Command::of_panel(Keys::Char('C'), "colour", "colour", Action::Panel(Gesture::Colour), "Colour by label, community, c-core or hull"),
    Command::of_panel(Keys::Char('H'), "removed", "removed", Action::Panel(Gesture::Removed), "Show or hide the removed edges"),
    Command::of_panel(Keys::Char('f'), "fit", "fit", Action::Panel(Gesture::Fit), "Fit the whole network"),
    Command::of_panel(Keys::Pair('N', 'n'), "neighbour", "", Action::Panel(Gesture::Neighbour), "Choose one of the node's edges"),
    Command::of_panel(Keys::Char('G'), "walk", "", Action::Panel(Gesture::Locate), "Walk along that edge"),
    Command::of_panel(Keys::BACKSPACE, "back", "", Action::Panel(Gesture::Back), "Walk back, and at last select nothing"),
    shared_keys::SELECT_OTHER,
    shared_keys::MARK,
    shared_keys::CLEAR_MARKS,
]);

/// How the second backbone of the pair is shown.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
enum Pairing {
    #[default]
    Alone,
    SideBySide,
    Difference,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    camera: Camera,
    colouring: Option<Colouring>,
    layout: Option<Layout>,
    shows_removed: Option<bool>,
    pairing: Pairing,
    /// Which of the selected node's ties is chosen.
    tie: Option<usize>,
    /// The nodes that the walk came through.
    #[serde(skip)]
    trail: Vec<u32>,
    /// The members of a block or clique that was looked up.
    #[serde(skip)]
    highlight: Arc<Vec<u32>>,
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
    focus.missing.clear();
    let view = focus.view_mut::<View>();
    view.tie = None;
    view.highlight = Arc::default();
    view.camera.follow(node);
}

pub fn locate_edge(focus: &mut Focus, scene: &Scene, edge: usize) {
    let dataset = scene.study.dataset();
    let [node, _] = dataset.edges()[edge];
    locate(focus, node);
    focus.view_mut::<View>().tie = dataset.links(node).position(|(_, other)| other == edge);
}

/// Opens the graph on some nodes.
pub fn highlight(focus: &mut Focus, nodes: &[u32]) {
    focus.panel = INFO.id;
    focus.node = None;
    let view = focus.view_mut::<View>();
    view.highlight = Arc::new(nodes.to_vec());
    view.camera = Camera::on_highlight();
}

/// Prepares the view for another slice, in which `node` is the selected node.
pub fn carry_over(focus: &mut Focus, node: Option<u32>) {
    let view = focus.view_mut::<View>();
    view.tie = None;
    view.camera = view.camera.renumbered(node);
}

pub fn show_hull(focus: &mut Focus) {
    focus.panel = INFO.id;
    focus.view_mut::<View>().colouring = Some(Colouring::Hull);
}

pub fn is_drawing(focus: &Focus) -> bool {
    focus.panel == INFO.id
}

impl Panel for Graph {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, focus: &Focus, _: &Scene, action: Action) -> bool {
        let view = focus.view::<View>();
        match action {
            Action::Panel(Gesture::Fit) => view.camera.magnification() == 1.0,
            Action::Panel(Gesture::Mark) | Action::Ask(Question::Dive) => focus.node.is_none(),
            Action::Other => view.pairing == Pairing::Alone,
            _ => false,
        }
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let view = focus.view::<View>();
        let [stage, caption] =
            layout::Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
        let pair = [focus.selected + 1, focus.other];
        let columns = if view.pairing == Pairing::SideBySide { &pair[..] } else { &pair[..1] };
        // Equal widths give equal drawings.
        let width = (stage.width + 1) / columns.len() as u16 - 1;
        let mut first = None;
        for (side, &column) in columns.iter().enumerate() {
            let place = Rect { x: stage.x + side as u16 * (width + 1), width, ..stage };
            if side > 0 {
                for y in place.y..place.bottom() {
                    pen.glyph(place.x - 1, y, pen.theme.either('│', '|'), Style::new());
                }
            }
            match draw_side(pen, place, focus, scene, side, column) {
                Ok(picture) => first = first.or(Some(picture)),
                Err(error) => pen.absence(place, &error),
            }
        }
        let line = match (focus.node, first) {
            (Some(node), _) => {
                captions::selection(scene, pair[0], node, view.tie.zip(chosen_tie(focus, scene)))
            }
            (_, picture) if view.pairing == Pairing::Difference => {
                let has_pixels = picture.is_some_and(|picture| picture.tiles.is_some());
                captions::difference_legend(pen.theme, scene, pair, has_pixels)
            }
            (None, Some(picture)) => {
                captions::legend(pen.theme, scene, &picture, colouring(focus, scene), pair[0])
            }
            (None, None) => return Ok(()),
        };
        pen.line(caption, line);
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let request = drawing_request(focus, scene, focus.selected + 1);
        let places = request.and_then(|request| scene.study.places(&request));
        let tie = chosen_tie(focus, scene);
        let selected = focus.node;
        let has_labels = scene.study.dataset().labels().is_some();
        let next_colouring = colouring(focus, scene).next(has_labels, !focus.marked.is_empty());
        let view = focus.view_mut::<View>();
        if let Ok(places) = &places {
            view.camera = view.camera.settled(places, &view.highlight);
        }
        match (gesture, selected) {
            (Gesture::Column, _) => view.camera.pan(&*places?, 0, step),
            (Gesture::Row, _) => view.camera.pan(&*places?, 1, step),
            (Gesture::Zoom, node) => view.camera.zoom(step, node, places.as_deref().ok()),
            (Gesture::Fit, _) => view.camera = Camera::default(),
            (Gesture::Removed, _) => {
                let is_usual =
                    places?.layout == Layout::Network && view.pairing != Pairing::Difference;
                view.shows_removed = Some(!view.shows_removed.unwrap_or(is_usual));
            }
            (Gesture::Layout, _) => {
                let layouts = if scene.study.coordinates()?.is_some() {
                    &Layout::ALL[..]
                } else {
                    &Layout::ALL[..2]
                };
                let mut choices: Vec<Option<Layout>> = layouts.iter().copied().map(Some).collect();
                choices.extend(scene.sliced.as_ref().map(|_| None));
                let present = match view.layout {
                    None if scene.sliced.is_none() => Some(places?.layout),
                    chosen => chosen,
                };
                let position = choices.iter().position(|&layout| layout == present).unwrap_or(0);
                view.layout = choices[cycled(position, step, choices.len())];
                view.shows_removed = None;
                view.camera = Camera::on_highlight();
            }
            (Gesture::Split, _) => {
                view.pairing = match view.pairing {
                    Pairing::Alone => Pairing::SideBySide,
                    Pairing::SideBySide => Pairing::Difference,
                    Pairing::Difference => Pairing::Alone,
                }
            }
            (Gesture::Colour, _) => view.colouring = Some(next_colouring),
            (Gesture::ClearMarks, _) => focus.marked.clear(),
            (Gesture::Back, _) => match view.trail.pop() {
                Some(earlier) => locate(focus, earlier),
                None => {
                    view.highlight = Arc::default();
                    focus.node = None;
                }
            },
            (Gesture::Mark, None) => {
                return Err(Error::Usage("select a node first, with Enter or /".to_owned()));
            }
            (Gesture::Mark, Some(node)) => {
                focus.toggle_mark(node);
                show_hull(focus);
            }
            (_, None) => {
                view.tie = None;
                focus.node = view.camera.central_node(&*places?, scene.study.dataset().graph());
            }
            (Gesture::Neighbour, Some(node)) => {
                let count = scene.study.dataset().links(node).count();
                view.tie = Some(view.tie.map_or(0, |tie| cycled(tie, step, count)));
            }
            (Gesture::Locate, Some(node)) => {
                let (next, _) =
                    tie.ok_or_else(|| Error::Usage("choose an edge first, with n".to_owned()))?;
                view.trail.push(node);
                locate(focus, next);
            }
            (_, Some(node)) => match tie {
                Some((_, edge)) => pages::show_tie(focus, scene.study.dataset().edges()[edge]),
                None => pages::show_node(focus, node),
            },
        }
        if focus.node != selected {
            focus.missing.clear();
            pages::forget(focus);
        }
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        let places = scene.study.places(&drawing_request(focus, scene, focus.selected + 1)?)?;
        let mut table = Table::new(["node", "x", "y"]);
        for node in scene.study.dataset().graph().nodes() {
            let [x, y] =
                places.of(node).map(|at| places.has(node).then_some(Value::Float(at.into())));
            table.rows.push(vec![Table::text(scene.study.dataset().name(node)), x, y]);
        }
        Ok(table)
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure_style(&self, focus: &Focus, scene: &Scene) -> Option<FigureStyle> {
        (!shows_slice(focus, scene)).then(|| shown_style(focus, scene))
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        slice_figure(focus, scene)
    }

    fn drawing(&self, focus: &Focus, scene: &Scene) -> Result<DrawingRequest> {
        let mut request = drawing_request(focus, scene, focus.selected + 1)?;
        // The figure is the one that `y` gives, and no flag says this.
        request.shows_removed = None;
        request.frame = None;
        Ok(request)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        let view = focus.view::<View>();
        if let Some(sliced) = scene.sliced.as_ref().filter(|_| shows_slice(focus, scene)) {
            let slice = format!("--slice={}", sliced.slice().name);
            return Subcommand::of_slices(focus, scene).with([&slice, "-o", "slice.svg"]);
        }
        let mut subcommand = Subcommand::of_selected("extract", focus, scene).with_support(scene);
        subcommand =
            subcommand.with(Placing::flags(&shown_style(focus, scene)).iter().map(String::as_str));
        let other = focus.other.checked_sub(1).map(|position| &scene.variants[position]);
        if view.pairing == Pairing::Difference && other.is_none_or(|other| !other.is_consensus()) {
            subcommand = subcommand
                .with(["--against", &other.map_or("network".to_owned(), ToString::to_string)]);
        }
        subcommand.with(["-o", "backbone.svg"])
    }
}

/// Whether the drawing is coloured by the backbone's own communities.
pub fn colours_own(focus: &Focus, scene: &Scene) -> bool {
    colouring(focus, scene) == Colouring::OwnCommunity
}

fn colouring(focus: &Focus, scene: &Scene) -> Colouring {
    let applies = |colouring: &Colouring| match colouring {
        Colouring::Hull => !focus.marked.is_empty(),
        Colouring::Label => scene.study.dataset().labels().is_some(),
        _ => true,
    };
    focus.view::<View>().colouring.filter(applies).unwrap_or_else(|| Colouring::usual(scene))
}

/// The neighbour that a walk would go to, and the edge there.
fn chosen_tie(focus: &Focus, scene: &Scene) -> Option<(u32, usize)> {
    scene.study.dataset().links(focus.node?).nth(focus.view::<View>().tie?)
}

fn draw_side(
    pen: &mut Pen,
    area: Rect,
    focus: &Focus,
    scene: &Scene,
    side: usize,
    column: usize,
) -> Result<Arc<Picture>> {
    let view = focus.view::<View>();
    let stage = Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area };
    let viewpoint = Viewpoint {
        area: Rect::new(0, 0, stage.width, stage.height),
        camera: view.camera,
        frames_largest_pieces: false,
        theme: pen.theme,
        pictures_on_screen: if view.pairing == Pairing::SideBySide { 2 } else { 1 },
        owners: [column, focus.other].map(owner),
        colouring: colouring(focus, scene),
        marked: focus.marked.clone(),
        highlight: view.highlight,
        node: focus.node,
        next: chosen_tie(focus, scene).map(|(node, _)| node),
    };
    let taken = drawing_request(focus, scene, column)
        .and_then(|request| picture::take(&scene.study, request, viewpoint));
    let picture = view.pictures[side].or_last(scene.name(column), taken)?;
    picture.canvas.draw(pen, stage);
    pen.tiles(stage, picture.tiles.iter().flatten());
    captions::draw_labels(pen, stage, &picture);
    let mut heading = pen.theme.label(owner(column), scene.name(column));
    heading.push_span(format!("  {}, {}", captions::layout_name(picture.layout), picture.remark));
    pen.line(row(area, 0), heading);
    Ok(picture)
}
