//! The named entries of a form.

use super::entry::Entry;
use super::window::{inner_width, open_window, problem_lines};
use crate::tui::draw::{Pen, window};
use crate::tui::vocabulary::{cycled, stepped};
use ratatui::style::{Style, Stylize};
use ratatui::{layout::Rect, text::Line};

pub struct Field {
    pub name: String,
    pub entry: Entry,
    pub help: String,
    /// The values that the arrows go through. Without any, they move in the text.
    pub choices: Vec<String>,
}

impl Field {
    pub fn new(name: &str, value: String, help: impl Into<String>) -> Self {
        let (name, help) = (name.to_owned(), help.into());
        Self { name, entry: Entry::suggesting(value), help, choices: Vec::new() }
    }

    pub fn among<'a>(self, choices: impl IntoIterator<Item = &'a str>) -> Self {
        Self { choices: choices.into_iter().map(String::from).collect(), ..self }
    }
}

pub struct Fields {
    pub all: Vec<Field>,
    pub cursor: usize,
}

impl Fields {
    pub fn new(all: Vec<Field>) -> Self {
        Self { all, cursor: 0 }
    }

    pub fn entry(&mut self) -> &mut Entry {
        &mut self.all[self.cursor].entry
    }

    pub fn choose(&mut self, step: isize) {
        self.cursor = stepped(self.cursor, step, self.all.len());
    }

    pub fn adjust(&mut self, step: isize) {
        let Field { entry, choices, .. } = &mut self.all[self.cursor];
        if choices.is_empty() {
            return entry.step(step);
        }
        let position = choices.iter().position(|choice| choice == entry.text()).unwrap_or(0);
        *entry = Entry::suggesting(choices[cycled(position, step, choices.len())].clone());
    }

    pub fn draw(
        &self,
        pen: &mut Pen,
        area: Rect,
        [title, summary]: [&str; 2],
        problem: Option<&str>,
    ) {
        let width = inner_width(area);
        let indent = self.all.iter().map(|field| field.name.len()).max().unwrap_or(0) + 2;
        let mut lines = pen.wrap(summary, width, Style::new());
        lines.push(Line::default());
        let room = usize::from(area.height.saturating_sub(10)).max(1);
        for index in window(self.cursor, self.all.len(), room) {
            let Field { name, entry, .. } = &self.all[index];
            let mut line = match entry.text() {
                _ if index == self.cursor => entry.line(pen, width.saturating_sub(indent as u16)),
                "" => Line::raw("default"),
                text => Line::raw(text.to_owned()),
            };
            line.spans.insert(0, format!("{name:indent$}").bold());
            lines.push(line);
        }
        lines.push(Line::default());
        lines.extend(pen.wrap(&self.all[self.cursor].help, width, Style::new()));
        lines.extend(problem_lines(pen, area, problem));
        let inside = open_window(pen, area, title, lines.len());
        pen.lines(inside, lines);
    }
}
