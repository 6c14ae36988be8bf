//! What opens over a panel and takes the keyboard: menus, prompts, forms and notices.

mod entry;
mod files;
mod form;
mod help;
mod menu;
mod prompt;
mod reading;

pub use entry::Entry;
pub use files::{complete_path, expand_home};
pub use form::Form;
#[cfg(test)]
pub use help::groups;
pub use menu::{Choice, Menu};
pub use prompt::Prompt;
pub use reading::Reading;

use super::action::{Product, Question};
use super::draw::{Pen, Theme};
use super::{panels::PanelId, scene::Scene, state::State};
use ratatui::{layout::Rect, style::Style, text::Line};
use std::{cell::Cell, path::PathBuf};

pub enum Overlay {
    Menu(Menu),
    Prompt(Prompt),
    Form(Form),
    Reading(Box<Reading>),
    Confirm(Deed),
    Notice(Notice),
}

/// Which keys an overlay takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Menu,
    Prompt,
    Form,
    Reading,
    Confirm,
    Notice,
}

/// Something that is done only after a yes.
pub enum Deed {
    Overwrite(Product, PathBuf),
    QuitWhileWriting,
}

pub struct Notice {
    title: String,
    text: String,
    /// The first line in view. Drawing brings it back when it has run past the end.
    pub scroll: Cell<usize>,
}

impl Mode {
    pub fn takes_text(self) -> bool {
        matches!(self, Self::Menu | Self::Prompt | Self::Form)
    }
}

impl Overlay {
    pub fn ask(question: Question, state: &State, scene: Option<&Scene>) -> Self {
        Menu::new(question, state, scene)
            .map_or_else(|| Self::Prompt(Prompt::new(question, state)), Self::Menu)
    }

    pub fn notice(title: &str, text: &str) -> Self {
        Self::Notice(Notice {
            title: title.to_owned(),
            text: text.to_owned(),
            scroll: Cell::new(0),
        })
    }

    pub fn help(panel: PanelId, theme: Theme) -> Self {
        Self::notice("Keys", &help::text(panel, theme.ascii))
    }

    pub fn mode(&self) -> Mode {
        match self {
            Self::Menu(_) => Mode::Menu,
            Self::Prompt(_) => Mode::Prompt,
            Self::Form(_) => Mode::Form,
            Self::Reading(_) => Mode::Reading,
            Self::Confirm(_) => Mode::Confirm,
            Self::Notice(_) => Mode::Notice,
        }
    }

    /// The text that typing goes to.
    pub fn entry(&mut self) -> Option<&mut Entry> {
        match self {
            Self::Menu(menu) => Some(&mut menu.query),
            Self::Prompt(prompt) => Some(&mut prompt.answer),
            Self::Form(form) => Some(form.entry()),
            Self::Reading(_) | Self::Confirm(_) | Self::Notice(_) => None,
        }
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect, state: &State) {
        let problem = state
            .message
            .as_ref()
            .filter(|message| message.is_error)
            .map(|message| message.text.as_str());
        match self {
            Self::Menu(menu) => menu.draw(pen, area),
            Self::Prompt(prompt) => prompt.draw(pen, area, problem),
            Self::Form(form) => form.draw(pen, area, problem),
            Self::Reading(reading) => reading.draw(pen, area, problem),
            Self::Notice(notice) => {
                draw_text(pen, area, &notice.title, &notice.text, &notice.scroll)
            }
            Self::Confirm(deed) => {
                let question = match deed {
                    Deed::Overwrite(_, path) => {
                        format!("{} exists. Overwrite it? (y/n)", path.display())
                    }
                    Deed::QuitWhileWriting => {
                        "A file is still being written. Quit without it? (y/n)".to_owned()
                    }
                };
                draw_text(pen, area, "Confirm", &question, &Cell::new(0));
            }
        }
    }
}

/// The width inside a window.
fn inner_width(area: Rect) -> u16 {
    area.width.min(100).saturating_sub(4)
}

/// A centred window for so many lines, or as many as fit; returns its inside.
fn open_window(pen: &mut Pen, area: Rect, title: &str, lines: usize) -> Rect {
    let (width, height) = (inner_width(area) + 4, (lines + 2).min(area.height.into()) as u16);
    pen.window(
        Rect::new(
            area.x + (area.width - width) / 2,
            area.y + (area.height - height) / 2,
            width,
            height,
        ),
        title,
    )
}

fn problem_lines(pen: &Pen, area: Rect, problem: Option<&str>) -> Vec<Line<'static>> {
    problem.map_or_else(Vec::new, |problem| pen.wrap(problem, inner_width(area), pen.theme.error()))
}

fn draw_text(pen: &mut Pen, area: Rect, title: &str, text: &str, scroll: &Cell<usize>) {
    let lines = pen.wrap(text, inner_width(area), Style::new());
    let hidden = lines.len().saturating_sub(area.height.saturating_sub(2).into());
    scroll.set(scroll.get().min(hidden));
    let title = if hidden > scroll.get() {
        format!("{title} ({} more lines below)", hidden - scroll.get())
    } else {
        title.to_owned()
    };
    let inside = open_window(pen, area, &title, lines.len());
    pen.lines(inside, lines.into_iter().skip(scroll.get()));
}
