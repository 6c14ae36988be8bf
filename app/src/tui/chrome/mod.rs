//! The frame around a panel.
//!
//! ```text
//! netspine ties.csv  34 nodes, 78 edges      title
//! 1 Metrics  2 Communities  3 Graph          tabs
//! Tab Overview  Table ───────── ◆ convex     the tab's views, and the selected backbone
//! ties.csv › community 3  Z goes back        only within a part of the network
//! year  2014  3 of 9  +0 −6 ties             only while it is split
//! ! a warning about the reading              only until it has been seen
//!                                            the panel
//! wrote tree.csv          communities 40%    status line
//! ↑↓ backbone  ? help  q quit                footer
//! ```

mod footer;
mod navigation;
mod slice_bar;
mod status;

pub use status::draw_status;

use super::draw::Pen;
use super::overlay::Overlay;
use super::panels;
use super::state::{Scene, State};
use super::vocabulary::{Place, finding};
use netspine_engine::messages::{Diagnostic, Level};
use netspine_engine::number::counted;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;

const SMALLEST: (u16, u16) = (30, 10);

fn is_too_small(area: Rect) -> bool {
    area.width < SMALLEST.0 || area.height < SMALLEST.1
}

pub fn draw(
    pen: &mut Pen,
    area: Rect,
    state: &State,
    overlay: Option<&Overlay>,
    scene: Option<&Scene>,
) {
    if is_too_small(area) {
        pen.paragraph(
            area,
            &format!("Enlarge to {}x{}, or q to quit", SMALLEST.0, SMALLEST.1),
            Default::default(),
        );
        return;
    }
    let line = Constraint::Length(1);
    let [title_row, body, _status, footer_row] =
        Layout::vertical([line, Constraint::Fill(1), line, line]).areas(area);
    pen.line(title_row, title(state, scene));
    let body = navigation::draw(pen, body, &state.focus, scene);
    let body = pen.lines(body, breadcrumb(pen, area, state));
    match scene {
        Some(scene) => {
            let body = pen.lines(body, slice_bar::line(pen, state, scene));
            let is_of_all_slices = panels::follow::is_open(&state.focus);
            let warning = match scene.check_slice().is_ok() && !is_of_all_slices {
                true => warning(pen, area, state, scene),
                false => Vec::new(),
            };
            let body = pen.lines(body, warning);
            let shown = if is_of_all_slices { Ok(()) } else { scene.check_slice() };
            let panel = panels::get(state.focus.panel);
            if let Err(error) = shown.and_then(|()| panel.draw(pen, body, &state.focus, scene)) {
                pen.absence(body, &error);
            }
        }
        None if state.has_input() => {
            let text = match state.workspace.narrowing.last() {
                Some(step) => format!("Opening {step}…"),
                None => format!("Reading {}…", state.workspace.input.title()),
            };
            pen.centred(body, &text)
        }
        None => {}
    }
    if let Some(overlay) = overlay {
        overlay.draw(pen, Rect { height: area.height - 2, ..area }, state);
    }
    pen.line(footer_row, footer::line(pen, area.width, place(state, overlay), state, scene));
}

/// Where the keyboard is.
pub fn place(state: &State, overlay: Option<&Overlay>) -> Place {
    match overlay {
        Some(overlay) => Place::Overlay(overlay.mode()),
        None if state.workspace.split.is_some() => Place::Sliced(state.focus.panel),
        None => Place::Panel(state.focus.panel),
    }
}

fn title(state: &State, scene: Option<&Scene>) -> Line<'static> {
    let (input, settings) = (&state.workspace.input, &state.workspace.settings);
    let mut facts = Vec::new();
    if let Some(scene) = scene.filter(|scene| scene.check_slice().is_ok()) {
        let graph = scene.study.dataset().graph();
        facts.extend(scene.is_refining().then(|| "ROUGH".to_owned()));
        let warnings = scene.study.dataset().warnings().len();
        facts.extend((warnings > 0).then(|| format!("{} (O)", counted(warnings, "warning"))));
        facts.push(format!(
            "{}, {}",
            counted(graph.node_count(), "node"),
            counted(scene.study.dataset().edges().len(), scene.study.dataset().edge_noun())
        ));
        facts.extend(state.workspace.same_size.as_ref().map(|_| "same size".to_owned()));
        facts.extend(input.lcc.then(|| "lcc".to_owned()));
        facts.push(if graph.weights().is_some() { "weighted" } else { "unweighted" }.to_owned());
        facts.push(match settings.repeats {
            1 => format!("seed {}", settings.seed),
            repeats => {
                format!("{}/{repeats} seeds from {}", scene.comparison().repeats, settings.seed)
            }
        });
    }
    Line::from(vec![
        "netspine".bold().reversed(),
        format!(" {}", input.title()).bold(),
        format!("  {}", facts.join(", ")).into(),
    ])
}

/// The way from the file to the part in view. Where it does not fit, its start is left out.
fn breadcrumb(pen: &Pen, area: Rect, state: &State) -> Option<Line<'static>> {
    let (last, earlier) = state.workspace.narrowing.split_last()?;
    let mut crumbs = vec![state.workspace.input.title()];
    crumbs.extend(earlier.iter().map(ToString::to_string));
    let line = |skipped: usize| {
        let shown = (skipped > 0)
            .then_some("…")
            .into_iter()
            .chain(crumbs[skipped..].iter().map(String::as_str));
        let way: String =
            shown.map(|crumb| format!("{crumb} {} ", pen.theme.either('›', '>'))).collect();
        Line::from(vec![
            way.into(),
            last.to_string().bold().reversed(),
            "  Z".bold(),
            " goes back".into(),
        ])
    };
    let fitting = (0..crumbs.len()).map(line).find(|line| pen.line_width(line) <= area.width);
    Some(fitting.unwrap_or_else(|| line(crumbs.len())))
}

/// The first warning about the reading, until the user has looked at them in the reading window.
fn warning(pen: &mut Pen, area: Rect, state: &State, scene: &Scene) -> Vec<Line<'static>> {
    let dataset = scene.study.dataset();
    let is_unseen = |diagnostic: &&Diagnostic| {
        diagnostic.level() == Level::Warning && !state.seen_warnings.contains(diagnostic)
    };
    let Some(first) = dataset.diagnostics().iter().find(is_unseen) else { return Vec::new() };
    let more = match dataset.warnings().len() - 1 {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    let finding = finding(&first.text());
    let most = usize::from(area.height / 8);
    if let Some(offer) = pen.offer(first) {
        let text = format!("! {finding}. {offer}; O shows this{more}.");
        let lines = pen.wrap(&text, area.width, pen.theme.error());
        if lines.len() <= most {
            return lines;
        }
        // An offer that is cut off is none.
        pen.offered = None;
    }
    let text = format!("! {finding}. O shows this{more}, with the remedy.");
    let mut lines = pen.wrap(&text, area.width, pen.theme.error());
    lines.truncate(most);
    lines
}
