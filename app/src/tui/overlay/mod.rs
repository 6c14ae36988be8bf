//! What opens over a panel and takes the keyboard: menus, prompts, forms and notices.

mod entry;
mod fields;
mod figure_form;
mod files;
mod form;
mod help;
mod item;
mod menu;
mod prompt;
mod reading;
mod splits;
mod window;

pub use entry::Entry;
pub use files::{complete_path, expand_home};
pub use form::Form;
#[cfg(test)]
pub use help::groups;
pub use item::Choice;
pub use menu::Menu;
pub use prompt::Prompt;
pub use reading::Reading;

use super::draw::{Pen, Theme};
use super::panels;
use super::state::{Scene, State};
use super::vocabulary::{Mode, PanelId, Product, Question};
use figure_form::FigureForm;
use ratatui::layout::Rect;
use std::{cell::Cell, path::PathBuf};
use window::draw_text;

pub enum Overlay {
    Menu(Menu),
    Prompt(Prompt),
    Form(Form),
    Figure(FigureForm),
    Reading(Box<Reading>),
    Confirm(Confirmation),
    Notice(Notice),
}

/// Something that is done only after a yes.
pub enum Confirmation {
    Overwrite(Product, PathBuf),
    QuitWhileWriting,
}

pub struct Notice {
    title: String,
    text: String,
    /// The first line in view. Drawing brings it back when it has run past the end.
    pub scroll: Cell<usize>,
}

impl Overlay {
    pub fn ask(question: Question, state: &State, scene: Option<&Scene>) -> Self {
        if let Some(scene) = scene.filter(|_| question == Question::Write(Product::Figure))
            && let Some(style) = panels::get(state.focus.panel).figure_style(&state.focus, scene)
        {
            let file = Prompt::new(question, state).answer.text().to_owned();
            return Self::Figure(FigureForm::new(file, &style, &scene.study));
        }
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
            Self::Form(_) | Self::Figure(_) => Mode::Form,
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
            Self::Form(form) => Some(form.fields.entry()),
            Self::Figure(form) => Some(form.fields.entry()),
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
            Self::Figure(form) => form.draw(pen, area, problem),
            Self::Reading(reading) => reading.draw(pen, area, problem),
            Self::Notice(notice) => {
                draw_text(pen, area, &notice.title, &notice.text, &notice.scroll)
            }
            Self::Confirm(confirmation) => {
                let question = match confirmation {
                    Confirmation::Overwrite(_, path) => {
                        format!("{} exists. Overwrite it? (y/n)", path.display())
                    }
                    Confirmation::QuitWhileWriting => {
                        "A file is still being written. Quit without it? (y/n)".to_owned()
                    }
                };
                draw_text(pen, area, "Confirm", &question, &Cell::new(0));
            }
        }
    }
}
