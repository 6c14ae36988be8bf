//! The workbench driven by keys, without a terminal.

mod choosing;
mod editing;
mod exploring;
mod first_screen;
mod following;
mod keys;
mod layers;
mod reading;
mod robustness;
mod screens;
mod trusting;

use super::{draw::Theme, panels, vocabulary::PanelId, workbench::Workbench};
use crate::cli::Arguments;
use clap::Parser;
use crossterm::event::KeyCode;
use ratatui::{buffer::Buffer, layout::Rect};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use unicode_width::UnicodeWidthStr;

const COLOUR: Theme = Theme { colour: true, ascii: false, graphics: None };
const PLAIN: Theme = Theme { colour: false, ascii: true, graphics: None };

/// Each panel, and the keys that lead to it through its tab.
fn ways_to_panels() -> Vec<(PanelId, String)> {
    let mut ways = Vec::new();
    for tab in panels::TABS {
        for (position, panel) in tab.panels.iter().enumerate() {
            ways.push((panel.info().id, tab.open.keys.label(true) + &"⇥".repeat(position)));
        }
    }
    ways
}

struct Driver {
    workbench: Workbench,
    job_ends: Receiver<()>,
    area: Rect,
}

impl Driver {
    /// Starts on the table of metrics, from which most tests read their results.
    fn open(arguments: &[&str]) -> Self {
        Self::with_theme(arguments, COLOUR)
    }

    fn with_theme(arguments: &[&str], theme: Theme) -> Self {
        let mut driver = Self::launch(arguments, theme);
        driver.workbench.state.focus.panel = PanelId("Table");
        driver
    }

    /// Starts as a user does.
    fn launch(arguments: &[&str], theme: Theme) -> Self {
        netspine_engine::Error::keep_diagnostics();
        let arguments = Arguments::parse_from(["netspine"].iter().chain(arguments));
        let (sender, job_ends) = mpsc::channel();
        let workbench = Workbench::new(&arguments.workbench, theme, move || {
            sender.send(()).unwrap_or_default()
        })
        .unwrap();
        let mut driver = Self { workbench, job_ends, area: Rect::new(0, 0, 80, 24) };
        driver.settle();
        driver
    }

    /// Renders until no work is left.
    fn settle(&mut self) -> Buffer {
        loop {
            let screen = self.workbench.render(self.area);
            if !self.workbench.is_busy() {
                return screen;
            }
            self.job_ends.recv_timeout(Duration::from_secs(120)).expect("a job should end");
            self.job_ends.try_iter().count();
        }
    }

    /// Types keys, letting all work finish after each. Arrows, `⇥`, `⏎`, `⎋` and `⌫` stand for their keys.
    fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            let code = match key {
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                '←' => KeyCode::Left,
                '→' => KeyCode::Right,
                '⇥' => KeyCode::Tab,
                '⏎' => KeyCode::Enter,
                '⎋' => KeyCode::Esc,
                '⌫' => KeyCode::Backspace,
                _ => KeyCode::Char(key),
            };
            self.workbench.press(code.into());
            self.settle();
        }
        self
    }

    fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.area = Rect::new(0, 0, width, height);
        self
    }

    fn screen(&mut self) -> String {
        let screen = self.settle();
        let line = |y| {
            let (mut line, mut x) = (String::new(), 0);
            while x < screen.area.width {
                line += screen[(x, y)].symbol();
                x += screen[(x, y)].symbol().width().max(1) as u16;
            }
            line.trim_end().to_owned() + "\n"
        };
        (0..screen.area.height).map(line).collect()
    }

    /// The words in the columns of the screen up to `width`, as one line.
    fn prose(&mut self, width: usize) -> String {
        let screen = self.screen();
        let lines = screen.lines().map(|line| line.chars().take(width).collect::<String>());
        lines.collect::<Vec<_>>().join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    /// The number after a backbone's name in the first row that has it.
    fn edges_of(&mut self, name: &str) -> usize {
        let screen = self.screen();
        let mut rows =
            screen.lines().map(|line| line.split_whitespace().skip(1).collect::<Vec<_>>());
        let found = rows.find_map(|words| words.get(1).filter(|_| words[0] == name)?.parse().ok());
        found.unwrap_or_else(|| panic!("no row for {name} in\n{screen}"))
    }
}
