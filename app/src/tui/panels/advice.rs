//! Which backbone to choose for the goals that the user ticks.
//!
//! ```text
//! ✓connectivity ·weight ✓communities         the goals, with a cursor
//! communities: Agreement with …              what the one under it means
//! sparse  76 spanning-tree  the fewest …     the sizes on offer, or the one that was typed
//! Use l-spar+connected. No method does …     the recommendation
//!                    connect weight commun   the best methods
//! ```

use super::command_line::Subcommand;
use super::grids::cause_of;
use super::panel::{Info, Panel};
use crate::tui::draw::{Grid, Pen, Theme};
use crate::tui::state::{Focus, PanelView, Scene};
use crate::tui::vocabulary::{
    Action, Command, Edit, Gesture, Keys, PanelId, Question, in_workbench_words, stepped,
};
use backbone_api::Cut;
use netspine_engine::{self as engine, Candidate, Error, Goal, Result, Table, Variant};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use serde::{Deserialize, Serialize};

/// From this width on, the table has the goals' whole names.
const WIDE: u16 = 104;

/// The header, the baseline and three methods.
const LEAST_TABLE_HEIGHT: u16 = 5;

pub struct Advice;

pub const OPEN: Action = Action::Show(PanelId("Advice"));

#[rustfmt::skip]
static INFO: Info = Info::new("Advice", "advice", "Which backbone to choose, for your goals and size", &[
    Command::of_panel(Keys::Horizontal, "", "goal", Action::Panel(Gesture::Column), "Select a goal and read what it means"),
    Command::of_panel(Keys::Char(' '), "goal", "tick", Action::Edit(Edit::Goal), "Tick the goal, or untick it"),
    Command::of_panel(Keys::Pair('<', '>'), "", "size", Action::Edit(Edit::ShiftSize), "Choose a smaller or a larger size"),
    Command::of_panel(Keys::ENTER, "adopt", "adopt", Action::Edit(Edit::Adopt), "Add and select the highlighted method"),
    Command::of_panel(Keys::Char('f'), "all-methods", "all methods", Action::Panel(Gesture::Toggle), "List every method, or only the best five again"),
    Command::of_panel(Keys::Char('c'), "size", "type size", Action::Ask(Question::Size), "Type the size of all backbones"),
    Command::of_panel(Keys::Char('M'), "methods", "paragraph", Action::Paragraph, "Show and copy a paragraph that justifies the recommended one"),
    Command::of_panel(Keys::Vertical, "", "method", Action::Panel(Gesture::Row), "Highlight another method"),
]).with_key('V');

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    /// Among the goals on offer.
    goal: usize,
    /// Among the candidates, where 0 is the recommended one.
    row: usize,
    lists_all: bool,
    /// Which of the sizes on offer is chosen, if not the suggested one.
    offer: Option<usize>,
}

impl PanelView for View {
    const NAME: &str = "advice";
}

/// The advice on the workspace's goals, at its size or else at the one that is chosen among those on
/// offer. It has seeds of its own, so repeats do not count.
pub fn advice(focus: &Focus, scene: &Scene) -> Result<engine::Advice> {
    let study = scene.study.repeat(0);
    let mut request = netspine_builtin::advice_for(&scene.study, &scene.workspace);
    let usual = study.advise(&request)?;
    let chosen = focus.view::<View>().offer.and_then(|position| usual.offers.get(position));
    let Some(offer) = chosen.filter(|offer| offer.edges != usual.edges) else {
        return Ok(usual);
    };
    request.size = Some(Cut::Edges(offer.edges));
    let mut chosen = study.advise(&request)?;
    chosen.offers = usual.offers;
    Ok(chosen)
}

/// Steps among the sizes on offer, and says whether there are any.
pub fn choose_offer(focus: &mut Focus, scene: &Scene, step: isize) -> Result<bool> {
    if scene.workspace.same_size.is_some() {
        return Ok(false);
    }
    let advice = advice(focus, scene)?;
    let Some(present) = advice.offers.iter().position(|offer| offer.edges == advice.edges) else {
        return Ok(false);
    };
    rewind(focus);
    focus.view_mut::<View>().offer = Some(stepped(present, step, advice.offers.len()));
    Ok(true)
}

/// The candidates that the table lists.
fn listed<'a>(focus: &Focus, advice: &'a engine::Advice) -> Vec<&'a Candidate> {
    match focus.view::<View>().lists_all {
        true => advice.candidates.iter().collect(),
        false => advice.shortlist(),
    }
}

/// These are known without waiting, so that keys typed ahead land where the user expects.
pub(super) fn offered_goals(scene: &Scene) -> Vec<Goal> {
    let has_weights = scene.study.dataset().network().weights.is_some();
    // A goal ticked on another network stays on offer, so that it can be unticked.
    let is_offered =
        |goal: &Goal| *goal != Goal::Weight || has_weights || scene.workspace.goals.contains(goal);
    Goal::ALL.iter().copied().filter(is_offered).collect()
}

pub fn is_open(focus: &Focus) -> bool {
    focus.panel == INFO.id
}

pub fn selected_goal(focus: &Focus, scene: &Scene) -> Goal {
    let goals = offered_goals(scene);
    goals[focus.view::<View>().goal.min(goals.len() - 1)]
}

pub fn selected_candidate(focus: &Focus, scene: &Scene) -> Result<Variant> {
    let advice = advice(focus, scene)?;
    match listed(focus, &advice).get(cursor_row(focus, &advice)) {
        Some(Candidate { error: Some(error), .. }) => Err(error.clone()),
        Some(candidate) if !candidate.is_pending() => Ok(candidate.variant.clone()),
        _ => Err(Error::Pending),
    }
}

/// How the first candidate was chosen, for the methods section of a paper.
pub fn paragraph(focus: &Focus, scene: &Scene) -> Result<String> {
    let advice =
        Some(advice(focus, scene)?).filter(|advice| advice.is_complete).ok_or(Error::Pending)?;
    netspine_report::advice_paragraph(&scene.study, &advice)
        .ok_or_else(|| Error::Failed("no method works here".to_owned()))
}

/// Goes back to the recommendation, since another question has been asked.
pub fn rewind(focus: &mut Focus) {
    let view = focus.view_mut::<View>();
    (view.row, view.offer) = (0, None);
}

fn cursor_row(focus: &Focus, advice: &engine::Advice) -> usize {
    focus.view::<View>().row.min(listed(focus, advice).len().saturating_sub(1))
}

impl Panel for Advice {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let goal = selected_goal(focus, scene);
        let metric = scene.study.suited_metric(goal.metric());
        let meaning = Line::styled(scene.study.meaning(metric), pen.theme.faint());
        let area = pen.lines(area, [ticks(pen.theme, scene, goal), meaning]);
        let advice = match advice(focus, scene) {
            Ok(advice) => advice,
            Err(Error::Pending) if scene.workspace.same_size.is_none() => {
                pen.centred(area, "Looking for a sparse, a middle and a rich size; c types one.");
                return Ok(());
            }
            Err(error) if error.is_usage() => {
                pen.centred(area, &format!("{error}.\n\nc types a size, and Space ticks a goal."));
                return Ok(());
            }
            Err(error) => {
                pen.absence(area, &error);
                return Ok(());
            }
        };
        let mut lines = offers(pen, area.width, &advice);
        let terms = terms(scene, &advice);
        if !terms.is_empty() {
            lines.extend(pen.wrap(&terms, area.width, Style::new()));
        }
        let selected = &scene.variants[focus.selected];
        if netspine_builtin::is_foreign(selected)
            && let Some(standing) = advice.standing_text(selected)
        {
            lines.extend(pen.wrap(&in_workbench_words(&standing), area.width, Style::new().bold()));
        }
        lines.extend(verdict(pen, area.width, &advice));
        let room = area.height.saturating_sub(LEAST_TABLE_HEIGHT);
        let grid = grid(pen.theme, area.width, focus, &advice);
        if lines.len() + grid.rows.len() + 1 < area.height.into() {
            lines.push(Line::default());
        }
        lines.truncate(room.into());
        let area = pen.lines(area, lines);
        let cursor_column = advice.goals.iter().position(|&other| other == goal).map(|at| at + 1);
        let grid = Grid { cursor_column, ..grid };
        grid.draw(pen, area);
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let mut view = focus.view::<View>();
        match gesture {
            Gesture::Column => view.goal = stepped(view.goal, step, offered_goals(scene).len()),
            Gesture::Toggle => (view.lists_all, view.row) = (!view.lists_all, 0),
            _ => view.row = stepped(view.row, step, listed(focus, &advice(focus, scene)?).len()),
        }
        *focus.view_mut() = view;
        Ok(())
    }

    fn is_idle(&self, _: &Focus, _: &Scene, action: Action) -> bool {
        action == Action::Backbone
    }

    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        let advice = advice(focus, scene)?;
        Ok(match focus.view::<View>().lists_all {
            _ if is_data => advice.table(),
            true => advice.rounded_table(),
            false => advice.short_table(),
        })
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        let view = focus.view::<View>();
        let mut subcommand =
            Subcommand::of_network("advise").with(view.lists_all.then_some("--all"));
        let has_size = scene.workspace.same_size.is_some() || view.offer.is_some();
        if let Some(advice) = advice(focus, scene).ok().filter(|_| has_size) {
            subcommand = subcommand.with(["--edges", &advice.edges.to_string()]);
        }
        let goals: Vec<&str> = scene.workspace.goals.iter().map(|goal| goal.name()).collect();
        if !goals.is_empty() {
            subcommand = subcommand.with(["--keep", &goals.join(",")]);
        }
        // The workspace's variants compete too, and naming one means naming all.
        let methods = netspine_builtin::advice_for(&scene.study, &scene.workspace).methods;
        if methods.iter().any(|method| !method.spec.params.is_empty() || method.connected) {
            for method in methods {
                subcommand = subcommand.with(["-b", &method.name()]);
            }
        }
        subcommand
    }
}

fn ticks(theme: Theme, scene: &Scene, selected: Goal) -> Line<'static> {
    let mut line = Line::default();
    for goal in offered_goals(scene) {
        let is_ticked = scene.workspace.goals.contains(&goal);
        let mark = if is_ticked { theme.either('✓', '+') } else { theme.either('·', '.') };
        let style = if is_ticked { Style::new().bold() } else { Style::new() };
        let style = if goal == selected { style.reversed() } else { style };
        line.extend([Span::styled(format!("{mark}{goal}"), style), Span::raw(" ")]);
    }
    line
}

/// A line for each size on offer, with the best method there and what the step to it buys.
fn offers(pen: &Pen, width: u16, advice: &engine::Advice) -> Vec<Line<'static>> {
    let digits = advice.offers.last().map_or(0, |largest| largest.edges.to_string().len());
    let mut lines = Vec::new();
    for offer in &advice.offers {
        let is_chosen = offer.edges == advice.edges;
        let mark = if is_chosen { pen.theme.either('▸', '>') } else { ' ' };
        let start = format!("{mark}{:<6} {:>digits$} ", offer.name, offer.edges);
        let mut text = offer.best.as_ref().map_or("…".to_owned(), |best| best.variant.name());
        text.extend(offer.buys.as_ref().map(|buys| format!(": {buys}")));
        let indent = pen.width(&start);
        let style = if is_chosen { Style::new().bold() } else { Style::new() };
        let starts = std::iter::once(start).chain(std::iter::repeat(" ".repeat(indent.into())));
        for (start, mut line) in starts.zip(pen.wrap(&text, width.saturating_sub(indent), style)) {
            line.spans.insert(0, start.into());
            lines.push(line);
        }
    }
    lines
}

/// What was asked, as far as the sizes on offer do not show it.
fn terms(scene: &Scene, advice: &engine::Advice) -> String {
    let mut sentences = Vec::new();
    if advice.offers.is_empty() {
        let share = 100.0 * advice.edges as f64 / scene.study.dataset().edges().len() as f64;
        let decimals = if share < 10.0 { 1 } else { 0 };
        sentences.push(format!("At {} edges ({share:.decimals$}%).", advice.edges));
        sentences.extend(advice.size_reason.clone());
    }
    sentences.extend(advice.diagnostics.iter().map(|note| in_workbench_words(&note.text())));
    let custom = netspine_builtin::custom(&scene.study, &[]);
    sentences.extend(
        custom
            .map(|custom| format!("{custom}; what follows asks only which best keeps the goals.")),
    );
    sentences.join(" ")
}

fn verdict(pen: &Pen, width: u16, advice: &engine::Advice) -> Vec<Line<'static>> {
    let pending = advice.candidates.iter().filter(|candidate| candidate.is_pending()).count();
    let Some(recommendation) = &advice.recommendation else {
        return vec![
            if pending > 0 { "Weighing the methods…" } else { "No method works here." }.into(),
        ];
    };
    let name = advice.candidates[0].variant.name();
    let heading = match pending {
        0 if advice.is_complete => format!("Use {name} at {} edges.", advice.edges),
        0 => format!("Best: {name}. Checking against chance and other seeds…"),
        _ => format!("Best so far: {name}, with {pending} still to weigh…"),
    };
    let mut lines = vec![heading.bold().into()];
    // Until all are in, sentences that compare it with every method could be untrue.
    if pending == 0 {
        lines.extend(pen.wrap(&recommendation.sentences().join(" "), width, Style::new()));
    }
    lines
}

fn grid(theme: Theme, width: u16, focus: &Focus, advice: &engine::Advice) -> Grid {
    let mut header = vec![Line::raw("kept, 0 to 1")];
    for goal in &advice.goals {
        let name = match goal {
            Goal::Connectivity if width < WIDE => "conn.",
            Goal::Communities if width < WIDE => "comm.",
            Goal::Distances if width < WIDE => "dist.",
            Goal::Clustering if width < WIDE => "clust.",
            Goal::Convexity if width < WIDE => "convex",
            _ => goal.name(),
        };
        header.push(format!("{name:>6}").into());
    }
    let baselines = match focus.view::<View>().lists_all {
        true => advice.baselines.iter().collect(),
        false => Vec::from_iter(advice.best_baseline()),
    };
    let cursor_row = Some(baselines.len() + cursor_row(focus, advice));
    let mut rows = Vec::new();
    for baseline in baselines {
        rows.push(row(theme, advice, baseline, false));
    }
    for candidate in listed(focus, advice) {
        rows.push(row(theme, advice, candidate, true));
    }
    Grid { header, rows, pinned: 1, cursor_row, ..Grid::default() }
}

fn row(
    theme: Theme,
    advice: &engine::Advice,
    candidate: &Candidate,
    competes: bool,
) -> Vec<Line<'static>> {
    let style = if competes { Style::new() } else { theme.faint() };
    let mut cells = vec![Line::styled(candidate.variant.name(), style)];
    if let Some(error) = &candidate.error {
        let cause = in_workbench_words(&cause_of(error, &candidate.variant));
        cells.push(Line::styled(cause, theme.error()));
        return cells;
    }
    for &goal in &advice.goals {
        cells.push(match candidate.text(goal) {
            Some(text) if competes && advice.is_best(candidate, goal) => (text + "*").bold().into(),
            Some(text) => Line::styled(text + " ", style),
            None => Line::styled(if candidate.is_pending() { "… " } else { "- " }, theme.faint()),
        });
    }
    cells
}
