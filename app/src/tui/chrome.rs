//! The frame around a panel.
//!
//! ```text
//! netspine ties.csv  34 nodes, 78 edges      title
//! 1 Metrics  2 Communities  3 Graph          tabs
//! ○ network  [◆ convex] ───────────────      backbone list
//! ties.csv › community 3  Z goes back        only within a part of the network
//! ! a warning about the reading              only until it has been seen
//!                                            the panel
//! wrote tree.csv          communities 40%    status line
//! ↑↓ backbone  ? help  q quit                footer
//! ```

use super::draw::{Pen, row};
use super::keymap;
use super::overlay::Overlay;
use super::panels::{self, MAIN_PANELS, PANELS};
use super::state::{Scene, State, owner};
use super::vocabulary::{Action, Keys, Place, Question, finding};
use netspine_engine::messages::{Diagnostic, Level};
use netspine_engine::{Jobs, number::counted};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};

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
    let [title_row, tab_row, list_row, body, _status, footer_row] =
        Layout::vertical([line, line, line, Constraint::Fill(1), line, line]).areas(area);
    pen.line(title_row, title(state, scene));
    pen.line(tab_row, tabs(area, state));
    pen.rule(list_row);
    let body = pen.lines(body, breadcrumb(pen, area, state));
    match scene {
        Some(scene) => {
            pen.line(list_row, backbone_list(pen, list_row, state, scene));
            let warning = warning(pen, area, state, scene);
            let body = pen.lines(body, warning);
            if let Err(error) = panels::get(state.focus.panel).draw(pen, body, &state.focus, scene)
            {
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
    pen.line(footer_row, footer(pen, area, place(state, overlay)));
}

/// Where the keyboard is.
pub fn place(state: &State, overlay: Option<&Overlay>) -> Place {
    overlay.map_or(Place::Panel(state.focus.panel), |overlay| Place::Overlay(overlay.mode()))
}

fn title(state: &State, scene: Option<&Scene>) -> Line<'static> {
    let (input, settings) = (&state.workspace.input, &state.workspace.settings);
    let mut facts = Vec::new();
    if let Some(scene) = scene {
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

/// Every tab if all fit. Otherwise the main ones as far as they fit, the open one, and the key to the rest.
fn tabs(area: Rect, state: &State) -> Line<'static> {
    let open = panels::position(state.focus.panel);
    let tab = |key: String, title: &str, is_open: bool, gap: &'static str| {
        let style = if is_open { Style::new().bold().reversed() } else { Style::new() };
        [Span::styled(key, style.bold()), Span::styled(format!(" {title}"), style), Span::raw(gap)]
    };
    let row_of = |count: usize, gap: &'static str| {
        let mut line = Line::default();
        for position in (0..PANELS.len()).filter(|&position| position < count || position == open) {
            let info = PANELS[position].info();
            line.extend(tab(info.show.keys.label(true), info.id.0, position == open, gap));
        }
        if count < PANELS.len() {
            line.extend(tab(".".to_owned(), "More", false, gap));
        }
        line.spans.pop();
        line
    };
    let tight = (1..=MAIN_PANELS).rev().map(|count| (count, " "));
    let choices = [(PANELS.len(), "  "), (MAIN_PANELS, "  ")].into_iter().chain(tight);
    let fits = |line: &Line| line.width() <= usize::from(area.width);
    choices.map(|(count, gap)| row_of(count, gap)).find(fits).unwrap_or_else(|| row_of(0, " "))
}

/// The legend for every panel. Where names do not fit, only the selected one is spelled out.
fn backbone_list(pen: &Pen, area: Rect, state: &State, scene: &Scene) -> Line<'static> {
    let list = |is_full: bool| {
        let entry = |column: usize| {
            let mut label = pen.theme.label(owner(column), scene.name(column));
            if column == state.focus.selected + 1 {
                label.spans.insert(0, "[".bold());
                label.spans.push("]".bold());
                for span in &mut label.spans {
                    span.style = span.style.bold();
                }
            } else if !is_full {
                label.spans.truncate(1);
            }
            label.spans.into_iter().chain([Span::raw(if is_full { "  " } else { " " })])
        };
        scene.columns().flat_map(entry).collect::<Line>()
    };
    Some(list(true))
        .filter(|full| full.width() <= area.width as usize + 2)
        .unwrap_or_else(|| list(false))
}

/// The keys that are valid now, the most specific first; the way to the rest is always shown.
fn footer(pen: &Pen, area: Rect, place: Place) -> Line<'static> {
    let mut shown: Vec<(Keys, Action)> = Vec::new();
    let (mut hints, mut lasting) = (Vec::new(), Vec::new());
    for command in keymap::valid(place).filter(|command| !command.hint.is_empty()) {
        if shown.iter().any(|&(keys, action)| keys == command.keys || action == command.action) {
            continue;
        }
        shown.push((command.keys, command.action));
        let hint = Line::from(vec![
            command.keys.label(pen.theme.ascii).bold(),
            format!(" {}  ", command.hint).into(),
        ]);
        match command.action {
            Action::Ask(Question::Command) if area.width < 120 => {}
            Action::Ask(Question::Command) | Action::Help | Action::Quit => lasting.push(hint),
            _ => hints.push(hint),
        }
    }
    let mut room = (area.width as usize + 2).saturating_sub(lasting.iter().map(Line::width).sum());
    let fits = |hint: &Line| room.checked_sub(hint.width()).map(|left| room = left).is_some();
    hints.into_iter().take_while(fits).chain(lasting).flat_map(|hint| hint.spans).collect()
}

/// The last message on the left, and what is running on the right. A message too long for that covers
/// the lines above until the next key, unless a window is open there.
pub fn draw_status(pen: &mut Pen, area: Rect, state: &State, jobs: &Jobs, has_overlay: bool) {
    if is_too_small(area) {
        return;
    }
    let activity = match (jobs.activities().first(), jobs.outstanding()) {
        (_, 0) if jobs.has_cancelled_work() => "cancelled; R resumes".to_owned(),
        (_, 0) => String::new(),
        (None, _) => "working; Esc cancels".to_owned(),
        (Some(activity), 1) => format!("{activity}; Esc cancels"),
        (Some(activity), count) => format!("{activity} (+{}); Esc cancels", count - 1),
    };
    let is_urgent = state.message.as_ref().is_some_and(|message| message.is_error)
        && !jobs.has_cancelled_work();
    let width = if is_urgent { 0 } else { pen.width(&activity).min(area.width) };
    let [left, right] = Layout::horizontal([Constraint::Fill(1), Constraint::Length(width)])
        .spacing(1)
        .areas(row(area, area.height - 2));
    pen.line(right, activity.reversed());
    let Some(message) = &state.message else { return };
    let style = if message.is_error { pen.theme.error() } else { Style::new() };
    if has_overlay || pen.width(&message.text) <= left.width {
        return pen.line(left, Span::styled(&message.text, style));
    }
    let most = usize::from(area.height / 6);
    let mut lines = pen.wrap(&message.text, area.width, style);
    // Whole clauses go, so that none is cut short.
    let mut shown = message.text.as_str();
    while lines.len() > most
        && let Some((earlier, _)) = shown.rsplit_once("; ")
    {
        shown = earlier;
        lines = pen.wrap(&format!("{shown}; L shows more"), area.width, style);
    }
    let bottom = if right.is_empty() { left.bottom() } else { left.y };
    let height = (lines.len() as u16).min(bottom - area.y);
    let place = Rect { y: bottom - height, height, ..area };
    pen.clear(place);
    pen.lines(place, lines);
}
