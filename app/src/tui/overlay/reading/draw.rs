//! Draws the reading window.

use super::choices::Choice;
use super::editor::Reading;
use crate::options::{self, shell::command_text};
use crate::tui::draw::{Pen, row, window};
use crate::tui::overlay::window::{inner_width, open_window};
use crate::tui::vocabulary::{finding, in_reading_words, together};
use netspine_engine::Dataset;
use netspine_engine::messages::{Level, Remedy};
use netspine_engine::number::counted;
use netspine_formats::Role;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;

/// The width of a choice: its name, and then its value.
const NAME_WIDTH: u16 = 15;
const CHOICE_WIDTH: u16 = 25;
/// The most cells that a column of the table takes.
const WIDEST_COLUMN: u16 = 22;
/// The table keeps this many lines while the result is long.
const LEAST_TABLE_LINES: usize = 4;

const ROLES_HELP: &str = "Give the column a role: s source, t target, w weight, a list, i ignored";

fn role_name(role: Role) -> &'static str {
    match role {
        Role::Source => "source",
        Role::Target => "target",
        Role::Weight => "weight",
        Role::Authors => "list",
        Role::Variable => "values",
        Role::Label => "label",
        _ => "ignored",
    }
}

impl Reading {
    pub fn draw(&self, pen: &mut Pen, area: Rect, problem: Option<&str>) {
        let width = inner_width(area);
        let choices = self.choices();
        let across = usize::from((width + 1) / CHOICE_WIDTH).max(1);
        let choice_lines = choices.len().div_ceil(across);
        let result = self.result(pen, width);
        let wanted_by_table = self.preview.rows.len() + self.heading_lines();

        // Besides the three parts there are two rules and a line of help.
        let room = usize::from(area.height.saturating_sub(2 + 3));
        let choice_lines = choice_lines.min(room / 2);
        let least_table = wanted_by_table.min(LEAST_TABLE_LINES).min(room - choice_lines);
        // A fixed share for the result keeps the choices in place while it is read again.
        let table_lines =
            wanted_by_table.min((room - choice_lines).saturating_sub(9)).max(least_table);
        let title = format!("How {} is read", self.workspace.input.title());
        let inside = open_window(
            pen,
            area,
            &title,
            (table_lines + choice_lines + 3 + result.len().max(8)).min(room + 3),
        );

        let mut top = 0;
        let mut next = |height: usize| {
            let part =
                Rect { y: inside.y + top, height: height as u16, ..inside }.intersection(inside);
            top += height as u16;
            part
        };
        self.draw_table(pen, next(table_lines));
        pen.rule(next(1));
        self.draw_choices(pen, next(choice_lines), &choices, across);
        let help = choices
            .iter()
            .find(|choice| Some(choice.position()) == self.selected)
            .map_or(ROLES_HELP.to_owned(), |choice| choice.help());
        match problem {
            Some(problem) => pen.line(next(1), Line::styled(problem, pen.theme.error())),
            None => pen.line(next(1), Line::styled(help, pen.theme.faint())),
        }
        pen.rule(next(1));
        pen.lines(next(result.len()), result);
    }

    fn heading_lines(&self) -> usize {
        usize::from(!self.preview.columns.is_empty()) + usize::from(self.preview.has_header)
    }

    /// The counts and the warnings, or the error.
    fn result(&self, pen: &Pen, width: u16) -> Vec<Line<'static>> {
        let dataset = match (&self.outcome, self.failure()) {
            (Ok(dataset), _) => dataset,
            (_, Some(error)) => {
                let error = error.diagnostic();
                // The readings are listed below, so the message need not spell one out.
                let error = match error.remedies().iter().any(Remedy::is_reading) {
                    true => finding(&error.text()),
                    false => in_reading_words(&error.text()),
                };
                let lines = pen.wrap(&error, width, pen.theme.error());
                return [lines, self.remedy_lines(pen, width)].concat();
            }
            _ => return vec![Line::raw("Reading…")],
        };
        let graph = dataset.graph();
        let mut counts = format!(
            "{}, {}, {}",
            counted(graph.node_count(), "node"),
            counted(dataset.edges().len(), dataset.edge_noun()),
            if graph.weights().is_some() { "weighted" } else { "unweighted" }
        );
        if let Some(&ends) = dataset.edges().first().filter(|_| graph.weights().is_none()) {
            counts += &format!(", such as {}", dataset.tie_name(ends));
        }
        let mut lines = vec![Line::from(counts.bold())];
        if let Some(heaviest) = &self.heaviest {
            lines.push(Line::raw(format!("Heaviest: {heaviest}")));
        }
        for warning in self.warnings() {
            // A filter is offered below, and has no choice that the words could point to.
            let text = match Dataset::is_about_part(&warning) {
                true => format!("! {}", finding(&warning.text())),
                false => format!("! {}", in_reading_words(&warning.text())),
            };
            lines.extend(pen.wrap(&text, width, pen.theme.error()));
        }
        lines.extend(self.remedy_lines(pen, width));
        lines.extend(pen.wrap(&self.command(), width, pen.theme.faint()));
        let notices = dataset.diagnostics().iter().filter(|one| one.level() == Level::Notice);
        lines.extend(pen.wrap(&in_reading_words(&together(notices)), width, Style::new()));
        lines
    }

    /// What opens the file in the same way from a shell.
    fn command(&self) -> String {
        let input = &self.workspace.input;
        let files = input.files().map(|file| file.display().to_string());
        let flags =
            [options::Reading::flags(input), options::narrowing::flags(&self.workspace.narrowing)];
        command_text(std::iter::once("netspine".to_owned()).chain(files).chain(flags.concat()))
    }

    fn remedy_lines(&self, pen: &Pen, width: u16) -> Vec<Line<'static>> {
        let numbered = (1..).zip(self.remedies());
        let offers = numbered.map(|(key, remedy)| format!("Press {key} to {}.", remedy.text()));
        offers.flat_map(|offer| pen.wrap(&offer, width, Style::new().bold())).collect()
    }

    fn draw_table(&self, pen: &mut Pen, area: Rect) {
        let preview = &self.preview;
        let flat = |field: &str| field.replace(['\t', '\n', '\r'], " ");
        if preview.columns.is_empty() {
            pen.lines(area, preview.rows.iter().map(|fields| Line::raw(flat(&fields.concat()))));
            return;
        }
        let width = |at: usize| {
            let fields = preview.rows.iter().filter_map(|fields| fields.get(at));
            let widest =
                fields.chain([&preview.columns[at].name]).map(|field| pen.width(field)).max();
            widest.unwrap_or(0).clamp(pen.width("[ignored]"), WIDEST_COLUMN) + 2
        };
        // The columns scroll only as far as they must to show the selected one and its neighbour.
        let mut first = (self.column + 1).min(preview.columns.len() - 1);
        let mut used = width(first);
        while first > 0 && (first > self.column || used + width(first - 1) <= area.width) {
            first -= 1;
            used += width(first);
        }
        let shown: Vec<_> = (first..preview.columns.len())
            .take(area.width.into())
            .map(|at| (at, width(at)))
            .collect();
        let mut x = area.x;
        for (at, width) in shown {
            if x + pen.width("[ignored]") > area.right() {
                pen.glyph(area.right(), area.y, pen.theme.either('›', '>'), Style::new());
                break;
            }
            let column = &preview.columns[at];
            let is_used = column.role != Role::Ignored || preview.is_matrix;
            let style = if is_used { Style::new() } else { pen.theme.faint() };
            let role = if preview.is_matrix { "matrix" } else { role_name(column.role) };
            let is_selected = at == self.column && self.selected.is_none();
            let mut lines = vec![match is_selected {
                true => Line::styled(format!("[{role}]"), Style::new().bold().reversed()),
                false => Line::styled(role, style.bold()),
            }];
            lines.extend(
                preview.has_header.then(|| Line::styled(flat(&column.name), style.underlined())),
            );
            let field = |fields: &Vec<String>| {
                Line::styled(fields.get(at).map_or(String::new(), |field| flat(field)), style)
            };
            lines.extend(preview.rows.iter().map(field));
            pen.lines(Rect { x, width: width - 2, ..area }.intersection(area), lines);
            x += width;
        }
        if first > 0 && !area.is_empty() {
            pen.glyph(area.x - 1, area.y, pen.theme.either('‹', '<'), Style::new());
        }
    }

    /// The choices run down each of `across` columns, as the cursor does.
    fn draw_choices(&self, pen: &mut Pen, area: Rect, choices: &[&Choice], across: usize) {
        let (facts, complaints) = (self.facts(), self.complaints());
        let down = usize::from(area.height).max(1);
        let cursor = choices.iter().position(|choice| Some(choice.position()) == self.selected);
        let width = (area.width + 1) / across as u16;
        let shown = window(cursor.unwrap_or(0), choices.len(), down * across);
        // The selected choice comes last, so that a long value can lie over its neighbour.
        let mut order: Vec<_> = shown.enumerate().collect();
        order.sort_by_key(|&(_, at)| Some(at) == cursor);
        for (place, at) in order {
            let line = row(area, (place % down) as u16);
            let x = line.x + (place / down) as u16 * width;
            let choice = choices[at];
            let style = if choice.is_named_in(&complaints) {
                pen.theme.error()
            } else {
                Style::new().bold()
            };
            pen.line(
                Rect { x, width: NAME_WIDTH, ..line }.intersection(line),
                Line::styled(choice.name(), style),
            );
            let rest = Rect { x: x + NAME_WIDTH, ..line }.intersection(line);
            let word = choice.word(&facts);
            if Some(at) == cursor {
                let value = format!("[{word}]");
                if NAME_WIDTH + pen.width(&value) >= width {
                    pen.clear(rest);
                }
                pen.line(rest, Line::from(value.reversed()));
            } else {
                pen.line(
                    Rect { width: width.saturating_sub(NAME_WIDTH + 1).min(rest.width), ..rest },
                    word,
                );
            }
        }
    }
}
