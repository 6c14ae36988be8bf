//! Everything that can wake the workbench, gathered on one channel.

use super::answers;
use super::keyboard::Keyboard;
use super::vocabulary::{Event, Report};
use filedescriptor::{POLLHUP, POLLIN, poll, pollfd};
use netspine_engine::plugins::{SearchPath, Watcher};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::{AsFd, AsRawFd};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::{sync::mpsc::Sender, thread, time::Duration};

/// How long the workbench has to save and leave after such a signal.
const LAST_WORDS: Duration = Duration::from_secs(5);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn forward_input(sender: Sender<Event>) -> io::Result<()> {
    // The network may have come through standard input.
    let terminal = if io::stdin().is_terminal() {
        File::from(io::stdin().as_fd().try_clone_to_owned()?)
    } else {
        File::open("/dev/tty")?
    };
    thread::Builder::new().spawn(move || {
        let mut keyboard = Keyboard::default();
        loop {
            match listen(&terminal, &mut keyboard) {
                Ok(()) => {}
                Err(error)
                    if matches!(
                        error.kind(),
                        io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock
                    ) => {}
                // No signal need come: the hang-up goes to the shell, which may keep it.
                Err(_) => {
                    answers::give_up();
                    return sender.send(Event::Interrupt(SIGHUP));
                }
            }
            for event in keyboard.take_events() {
                if matches!(event, Event::Report(Report::Attributes { .. })) {
                    answers::note_arrival();
                }
                sender.send(event)?;
            }
        }
    })?;
    Ok(())
}

/// Gives the keyboard the next bytes, or the news that none came. Fails if the terminal is gone.
fn listen(mut terminal: &File, keyboard: &mut Keyboard) -> io::Result<()> {
    let mut watched = [pollfd { fd: terminal.as_raw_fd(), events: POLLIN, revents: 0 }];
    let ready = poll(&mut watched, keyboard.patience()).map_err(|error| match error {
        filedescriptor::Error::Poll(cause) | filedescriptor::Error::Io(cause) => cause,
        other => io::Error::other(other),
    })?;
    if ready == 0 {
        keyboard.give_up_waiting();
        return Ok(());
    }
    let mut bytes = [0; 4096];
    let length = terminal.read(&mut bytes)?;
    // Ctrl-D also reads as nothing, in the moments when the terminal is not raw.
    if length == 0 && (watched[0].revents & POLLHUP != 0 || !terminal.is_terminal()) {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    keyboard.receive(&bytes[..length]);
    Ok(())
}

pub fn forward_signals(sender: Sender<Event>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH])?;
    thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            match signal {
                SIGTSTP => _ = sender.send(Event::Suspend),
                SIGWINCH => _ = sender.send(Event::Resized),
                _ => {
                    _ = sender.send(Event::Interrupt(signal));
                    INTERRUPTED.store(true, SeqCst);
                    // The loop may be stuck in a write to a terminal that no longer reads.
                    thread::sleep(LAST_WORDS);
                    signal_hook::low_level::exit(128 + signal);
                }
            }
        }
    })?;
    Ok(())
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(SeqCst)
}

pub fn forward_rebuilds(search: &SearchPath, sender: Sender<Event>) {
    if let Some(mut watcher) = Watcher::new(search) {
        thread::spawn(move || {
            loop {
                watcher.wait_for_change();
                if sender.send(Event::PluginsChanged).is_err() {
                    break;
                }
            }
        });
    }
}
