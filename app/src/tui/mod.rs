//! The workbench: `key → Action → update → draw`, over the engine's background jobs.
//!
//! Its modules are layers, each of which uses only those before it in `tests/layers.rs`.

mod answers;
mod basic_colours;
mod chrome;
mod detection;
mod draw;
mod events;
mod keyboard;
mod keymap;
mod overlay;
mod panels;
mod pictures;
mod reports;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod update;
mod vocabulary;
mod workbench;

use crate::options::{self, GraphicsChoice};
use crate::stderr::say;
use draw::Theme;
use netspine_engine::messages::Code;
use netspine_engine::{Error, Result};
use signal_hook::consts::SIGHUP;
use state::Effect;
use std::io::{self, IsTerminal};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use terminal::Terminal;
use vocabulary::Event;
use workbench::Workbench;

pub use terminal::restore as restore_terminal;

/// How often progress is redrawn. With nothing running, the loop sleeps until an event comes.
const PROGRESS_TICK: Duration = Duration::from_millis(200);

/// How long a frame may wait for quick jobs, so that it does not flash placeholders.
const QUICK_WAIT: Duration = Duration::from_millis(12);

enum Ending {
    Quit,
    /// The connection dropped, or the process was told to end.
    Interrupted(i32),
    Failed(Error),
}

pub fn run(arguments: &options::Launch) -> Result<ExitCode> {
    let (sender, events) = mpsc::channel();
    let waker = sender.clone();
    let theme = Theme::detect(arguments.ascii);
    let graphics = match arguments.graphics {
        GraphicsChoice::Auto if theme.ascii || !theme.colour => GraphicsChoice::Braille,
        chosen => chosen,
    };
    let mut workbench =
        Workbench::new(arguments, theme, move || drop(waker.send(Event::JobEnded)))?;
    events::forward_signals(sender.clone())
        .map_err(|cause| Error::Failed(format!("cannot watch for signals: {cause}")))?;
    let no_terminal = |cause: io::Error| {
        Error::Failed(format!(
            "{cause}; for the same comparison as text, run `netspine compare FILE`"
        ))
    };
    let mut terminal = Terminal::enter(graphics).map_err(no_terminal)?;
    events::forward_input(sender.clone()).map_err(no_terminal)?;

    let ending =
        catch_unwind(AssertUnwindSafe(|| serve(&mut workbench, &mut terminal, &events, &sender)));
    drop(terminal);
    let outcome = match ending {
        Ok(Ok(Ending::Quit)) => return Ok(ExitCode::SUCCESS),
        Ok(Ok(Ending::Failed(error))) => return Err(error),
        Ok(Ok(Ending::Interrupted(signal))) => Ok(Ok(ExitCode::from(128 + signal as u8))),
        // A frame may find the terminal gone before the keyboard does.
        Ok(Err(_)) if !io::stdout().is_terminal() => Ok(Ok(ExitCode::from(128 + SIGHUP as u8))),
        Ok(Err(cause)) => Ok(Err(Error::Failed(format!("the terminal failed: {cause}")))),
        Err(panic) => Err(panic),
    };
    if workbench.save_for_resuming()? {
        say(Code::Remark, "the workspace is saved; `netspine --resume` reopens it");
    }
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}

fn serve(
    workbench: &mut Workbench,
    terminal: &mut Terminal,
    events: &Receiver<Event>,
    sender: &Sender<Event>,
) -> io::Result<Ending> {
    loop {
        workbench.use_graphics(terminal.graphics(), terminal.has_answered());
        terminal.show(|area| {
            let (deadline, mut screen) = (Instant::now() + QUICK_WAIT, workbench.render(area));
            while workbench.wait_for_quick_work(deadline) {
                screen = workbench.render(area);
            }
            (screen, workbench.take_tiles())
        })?;
        if let Some(search) = workbench.take_unwatched_plugins() {
            events::forward_rebuilds(&search, sender.clone());
        }
        // Everything that has arrived is handled before the next frame, so held keys never lag.
        let first = match workbench.is_busy() {
            _ if workbench.has_effects() => None,
            true => events.recv_timeout(PROGRESS_TICK).ok(),
            false => events.recv().ok(),
        };
        for event in first.into_iter().chain(events.try_iter()) {
            match event {
                Event::Key(key) => workbench.press(key),
                Event::Paste(text) => workbench.paste(&text),
                Event::Report(report) => terminal.learn(report),
                Event::PluginsChanged => workbench.reload_plugins(),
                Event::Suspend => terminal.suspend()?,
                Event::Interrupt(signal) => return Ok(Ending::Interrupted(signal)),
                Event::Resized | Event::JobEnded => {}
            }
        }
        for effect in workbench.take_effects() {
            match effect {
                Effect::Quit => return Ok(Ending::Quit),
                Effect::Fail(error) => return Ok(Ending::Failed(error)),
                Effect::Suspend => terminal.request_suspension()?,
                Effect::Repaint => terminal.repaint()?,
                Effect::Copy(text) => terminal.copy(&text)?,
            }
        }
    }
}
