//! The first screen: what this network is, and what each backbone does to it.
//!
//! ```text
//! 77 nodes with 254 ties. They form one piece.           the network
//!            ties pieces comm. convex
//! ○ network   254      1  1.00   0.71      a drawing     the backbones
//! ◆ convex    194      1  0.79   0.95
//! ◆ Keeps 76% of the ties and …                          the selected one
//! Enter compares all methods …                             the next step
//! ```

mod list;
mod step;

pub use step::{Deed, next_step};

use super::command_line::Subcommand;
use super::panel::{Info, Panel};
use super::{graph, metrics::Metrics, shared_keys};
use crate::tui::draw::Pen;
use crate::tui::state::{Focus, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Keys, in_workbench_words};
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::messages::Code;
use netspine_engine::{Error, FigureStyle, Result, Table};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

/// The list and the words under it are at least and at most this wide.
const LIST_WIDTHS: [u16; 2] = [42, 68];
/// In less room, a drawing would show nothing.
const LEAST_DRAWING_WIDTH: u16 = 20;
/// Longer lines are hard to read.
const PROSE_WIDTH: u16 = 120;
/// The header, the network and two backbones.
const LEAST_LIST_HEIGHT: u16 = 4;
/// Laying out a larger network would hold up its numbers.
const MOST_EDGES_DRAWN_AT_ONCE: usize = 50_000;

pub struct Overview;

#[rustfmt::skip]
static INFO: Info = Info::new("Overview", "overview", "The network and its backbones in words and a drawing", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::ENTER, "next-step", "", Action::NextStep, "Take the next step that the screen names"),
    Command::of_panel(Keys::Tab, "", "full table", Action::NextPanel, "See every metric"),
]).with_hints(&[shared_keys::SHIFT_CUT, shared_keys::ADD, shared_keys::EXPORT]);

impl Panel for Overview {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let prose_width = area.width.min(PROSE_WIDTH);
        let portrait = scene.study.portrait().unwrap_or_default();
        let area = pen.lines(area, pen.wrap(&portrait, prose_width, Style::new()));
        let step = match next_step(focus, scene) {
            Ok(step) => format!("Next: Enter {}.", step.words),
            Err(_) => String::new(),
        };
        let step = pen.wrap(&step, prose_width, Style::new().bold());
        let [middle, bottom] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(step.len() as u16)])
                .areas(area);
        pen.lines(bottom, step);

        let [least, most] = LIST_WIDTHS;
        let needed = list::width(scene).min(area.width * 2 / 3);
        let width = match (area.width * 2 / 5).max(needed).clamp(least, most) {
            width if width + LEAST_DRAWING_WIDTH < area.width => width,
            _ => area.width,
        };
        let [left, right] = Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)])
            .spacing(1)
            .areas(middle);
        draw_backbones(pen, left, focus, scene);
        if !right.is_empty() {
            draw_picture(pen, right, focus, scene);
        }
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        Metrics.table(focus, scene, is_data)
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure_style(&self, _: &Focus, scene: &Scene) -> Option<FigureStyle> {
        scene.sliced.is_none().then(|| scene.workspace.figure.clone())
    }

    fn drawing(&self, focus: &Focus, scene: &Scene) -> Result<DrawingRequest> {
        graph::plain_request(scene, focus.selected + 1, None)
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        graph::slice_figure(focus, scene)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Metrics.subcommand(focus, scene)
    }
}

/// The list, and the words on the selected backbone. What else fits goes around them.
fn draw_backbones(pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) {
    let verdict = verdict(pen, area.width, focus, scene);
    let room = area.height.saturating_sub(verdict.len() as u16).max(LEAST_LIST_HEIGHT);
    let list_height = room.min(scene.columns().len() as u16 + 1);
    let mut spare = usize::from(room - list_height);
    let mut if_room = |lines: Vec<Line<'static>>| match spare.checked_sub(lines.len()) {
        Some(left) => {
            spare = left;
            lines
        }
        None => Vec::new(),
    };
    let gap = if_room(vec![Line::default()]);
    let key = if_room(pen.wrap(&list::key(scene, area.width), area.width, pen.theme.faint()));
    let margin = if_room(vec![Line::default()]);
    let notes = if_room(notes(pen, area.width, focus, scene));

    let area = pen.lines(area, margin);
    let list_area = Rect { height: list_height.min(area.height), ..area };
    list::grid(pen.theme, focus, scene, area.width).draw(pen, list_area);
    let below = Rect { y: list_area.bottom(), height: area.height - list_area.height, ..area };
    pen.lines(below, [key, gap, verdict, notes].concat());
}

fn verdict(pen: &mut Pen, width: u16, focus: &Focus, scene: &Scene) -> Vec<Line<'static>> {
    let column = focus.selected + 1;
    let summary = match &scene.comparison().columns[column].error {
        Some(error) => Err(error.clone()),
        None => scene.study.summary(&scene.variants[focus.selected], scene.comparison()),
    };
    let (text, style) = match summary {
        Ok(summary) => {
            let mut text = summary.sentence;
            if let Some(suggestion) = summary.suggestion {
                let clause = in_workbench_words(&suggestion);
                text += &format!(" {}{}.", clause[..1].to_uppercase(), &clause[1..]);
            }
            (text, pen.theme.style(owner(column)).bold())
        }
        Err(Error::Pending | Error::Cancelled) => ("Measuring…".to_owned(), pen.theme.faint()),
        Err(error) => (pen.message(&error.diagnostic()), pen.theme.error()),
    };
    pen.wrap(&format!("{} {text}", pen.theme.marker(owner(column))), width, style)
}

/// What the method is, and whatever else it has to say of this network.
fn notes(pen: &Pen, width: u16, focus: &Focus, scene: &Scene) -> Vec<Line<'static>> {
    let plugin = scene.study.registry().find(&scene.variants[focus.selected].spec.name);
    let mut sentences = Vec::from_iter(plugin.map(|plugin| plugin.info().summary.clone()));
    for note in &scene.comparison().columns[focus.selected + 1].diagnostics {
        if ![Code::EmptyBackbone, Code::FullBackbone].contains(&note.code()) {
            sentences.push(in_workbench_words(&note.text()));
        }
    }
    match sentences.is_empty() {
        true => Vec::new(),
        false => pen.wrap(&(sentences.join("; ") + "."), width, pen.theme.faint()),
    }
}

fn draw_picture(pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) {
    let is_large = scene.study.dataset().edges().len() > MOST_EDGES_DRAWN_AT_ONCE;
    if is_large && (scene.is_refining() || !scene.comparison().is_complete) {
        return pen.centred(area, "The drawing comes after the numbers. 3 draws it now.");
    }
    // The verdict says why a backbone has failed.
    if graph::draw_preview(pen, area, focus, scene) == Err(Error::Pending) {
        pen.centred(area, "Drawing…");
    }
}
