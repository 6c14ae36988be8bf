//! Takes the terminal over, and gives it back however the workbench ends.

use super::basic_colours::BasicColours;
use super::detection::{ABOUT_CELL, ABOUT_TERMINAL, Detection};
use super::draw::{Graphics, Protocol, Tile};
use super::pictures::{DELETE_ALL, Pictures};
use super::vocabulary::Report;
use super::{answers, events};
use crate::options::GraphicsChoice;
use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, style::ResetColor};
use ratatui::{TerminalOptions, Viewport, backend::CrosstermBackend, buffer::Buffer, layout::Rect};
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;
use std::{mem::ManuallyDrop, thread};

type Screen = ratatui::Terminal<CrosstermBackend<BasicColours<io::Stdout>>>;

static TAKEN: AtomicBool = AtomicBool::new(false);
static HAS_KITTY_PICTURES: AtomicBool = AtomicBool::new(false);

/// How long leaving may wait for an answer. A terminal that has not given one yet may never do so.
const FIRST_PATIENCE: Duration = Duration::from_millis(400);
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Terminal {
    /// Never dropped: ratatui would print, and so panic, if the connection is gone.
    screen: ManuallyDrop<Screen>,
    detection: Detection,
    pictures: Pictures,
}

impl Terminal {
    /// The error says what to do about it.
    pub fn enter(graphics: GraphicsChoice) -> io::Result<Self> {
        let no_terminal =
            || io::Error::other("the workbench needs a terminal (over SSH, use `ssh -t`)");
        if !io::stdout().is_terminal() {
            return Err(no_terminal());
        }
        if std::env::var_os("TERM").is_some_and(|kind| kind == "dumb") {
            return Err(io::Error::other(
                "TERM=dumb says that this terminal cannot move its cursor, as the workbench must \
                 (if it can, set TERM=xterm)",
            ));
        }
        let (owner, usual_hook) = (thread::current().id(), std::panic::take_hook());
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == owner {
                restore();
            }
            // A job's panic is caught and shown in its column; printing it would garble the screen.
            if !TAKEN.load(SeqCst) {
                usual_hook(panic);
            }
        }));
        let backend = CrosstermBackend::new(BasicColours::new(io::stdout()));
        // Fixed, since ratatui would believe a size of zero. `show` follows the window.
        let options = TerminalOptions { viewport: Viewport::Fixed(window()?) };
        let mut terminal = Self {
            screen: ManuallyDrop::new(Screen::with_options(backend, options)?),
            detection: Detection::new(graphics, |name| std::env::var(name).ok()),
            pictures: Pictures::default(),
        };
        take().map_err(|_| no_terminal())?;
        if terminal.detection.has_questions() {
            send(&[ABOUT_TERMINAL, ABOUT_CELL, answers::last_question(FIRST_PATIENCE)].concat())?;
            // A terminal that does not know a question may have printed a part of it.
            terminal.repaint()?;
        }
        Ok(terminal)
    }

    pub fn learn(&mut self, report: Report) {
        if matches!(report, Report::Attributes { .. }) {
            self.pictures.acknowledge();
        }
        self.detection.learn(report);
    }

    /// How it shows pixels, as far as that is known yet, or why it does not.
    pub fn graphics(&self) -> Result<Graphics, &'static str> {
        self.detection.graphics(cell_size())
    }

    /// Whether it has said what it can do.
    pub fn has_answered(&self) -> bool {
        self.detection.has_answer()
    }

    /// Writes only the cells and the tiles that differ from the last frame's.
    pub fn show(&mut self, render: impl FnOnce(Rect) -> (Buffer, Vec<Tile>)) -> io::Result<()> {
        if !TAKEN.load(SeqCst) {
            return Ok(());
        }
        let area = window()?;
        if area != self.screen.get_frame().area() {
            self.screen.resize(area)?;
            self.repaint()?;
            // The window may have changed because its font has.
            if self.graphics().is_ok() && self.has_answered() && cell_size().is_none() {
                send(&[ABOUT_CELL, answers::last_question(PATIENCE)].concat())?;
            }
        }
        let (cells, tiles) = render(area);
        send(&self.pictures.erasures(&tiles))?;
        self.screen.draw(|frame| *frame.buffer_mut() = cells)?;
        let acknowledges = self.has_answered();
        while let Some(mut batch) = self.pictures.next_batch(&tiles, acknowledges) {
            HAS_KITTY_PICTURES.store(tiles[0].protocol == Protocol::Kitty, SeqCst);
            if acknowledges {
                batch.extend(answers::last_question(PATIENCE).bytes());
            }
            send(&batch)?;
        }
        Ok(())
    }

    /// Makes the next frame write every cell and tile.
    pub fn repaint(&mut self) -> io::Result<()> {
        self.screen.swap_buffers();
        self.pictures.forget();
        delete_kitty_pictures()?;
        execute!(io::stdout(), Clear(ClearType::All))
    }

    /// Does what Ctrl-Z does outside raw mode. The signal comes back as a call of `suspend`.
    pub fn request_suspension(&mut self) -> io::Result<()> {
        // First, since the shell takes the terminal as soon as another process of the job stops.
        restore();
        kill_current_process_group(Signal::TSTP)?;
        Ok(())
    }

    /// Stops the process until a shell brings it back to the foreground, or it is told to end.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        let _stopped_workers = netspine_engine::plugins::suspend_workers();
        // As SSH's own command there is no such shell, and a stop would be for ever.
        while getsid(None)? != getpgrp() {
            signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
            if rustix::termios::tcgetpgrp(io::stdout())? == getpgrp() {
                break;
            }
            // A shell's `kill` continues a stopped job, so that it can take the signal.
            thread::sleep(Duration::from_millis(50));
            if events::is_interrupted() {
                return Ok(());
            }
        }
        take()?;
        self.repaint()
    }

    /// Asks the user's own terminal, through OSC 52, to put text on its clipboard.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Serial lines, and terminals made by scripts or containers, report a size of zero.
fn window() -> io::Result<Rect> {
    let size = rustix::termios::tcgetwinsize(io::stdout())?;
    let known = |reported: u16, variable: &str, usual: u16| {
        let stated = || {
            std::env::var(variable).ok()?.parse().ok().filter(|cells| (1..=1000).contains(cells))
        };
        if reported > 0 { reported } else { stated().unwrap_or(usual) }
    };
    Ok(Rect::new(0, 0, known(size.ws_col, "COLUMNS", 80), known(size.ws_row, "LINES", 24)))
}

/// The width and the height of a cell in pixels, if the window's size tells them.
fn cell_size() -> Option<[u16; 2]> {
    let size =
        rustix::termios::tcgetwinsize(io::stdout()).ok().filter(|size| size.ws_xpixel > 0)?;
    Some([size.ws_xpixel.checked_div(size.ws_col)?, size.ws_ypixel.checked_div(size.ws_row)?])
}

fn send(bytes: &(impl AsRef<[u8]> + ?Sized)) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref())?;
    out.flush()
}

fn delete_kitty_pictures() -> io::Result<()> {
    if HAS_KITTY_PICTURES.swap(false, SeqCst) { send(DELETE_ALL) } else { Ok(()) }
}

fn take() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    TAKEN.store(true, SeqCst);
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        Clear(ClearType::All),
        EnableBracketedPaste,
        cursor::Hide
    )
}

pub fn restore() {
    if TAKEN.swap(false, SeqCst) {
        answers::wait_for_all();
        // After a hang-up there is no terminal left to restore.
        let _ = delete_kitty_pictures();
        let _ = execute!(
            io::stdout(),
            ResetColor,
            DisableBracketedPaste,
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = terminal::disable_raw_mode();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};
    use std::io::Read;

    /// The test starts itself again on a pseudo-terminal, where it panics.
    #[test]
    fn a_panic_restores_the_terminal_before_it_is_reported() {
        if std::env::var_os("PANIC_ON_A_TERMINAL").is_some() {
            let _never_dropped =
                ManuallyDrop::new(Terminal::enter(GraphicsChoice::Braille).unwrap());
            panic!("on purpose");
        }
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let modes = pty.master.get_termios().unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_restores_the_terminal"]);
        command.env("PANIC_ON_A_TERMINAL", "1");
        command.env("TERM", "xterm");
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut output = String::new();
        pty.master.try_clone_reader().unwrap().read_to_string(&mut output).unwrap();
        assert!(!child.wait().unwrap().success());
        let position =
            |text| output.find(text).unwrap_or_else(|| panic!("no {text:?} in {output:?}"));
        assert!(position("\x1b[?1049h") < position("\x1b[?1049l"));
        assert!(position("\x1b[?25h") < position("on purpose"));
        assert_eq!(pty.master.get_termios().unwrap().local_flags, modes.local_flags);
    }
}
