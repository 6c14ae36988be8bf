//! The workbench on a pseudo-terminal, seen through a terminal emulator.

use crate::{Sandbox, built};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use std::io::{Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// A running workbench.
pub struct Session {
    child: Box<dyn Child + Send + Sync>,
    terminal: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
    original_modes: String,
    /// Every byte that it has written and that has been looked at.
    pub bytes: Vec<u8>,
}

impl Session {
    /// Starts the workbench at 80×24, with more environment variables.
    pub fn start(sandbox: &Sandbox, arguments: &str, environment: &[(&str, &str)]) -> Self {
        let mut command = CommandBuilder::new(built().join("netspine"));
        command.args(arguments.split_whitespace());
        Self::spawn(command, sandbox, environment)
    }

    /// Runs a script in a shell with job control, where `netspine` is the binary.
    pub fn in_shell(sandbox: &Sandbox, script: &str) -> Self {
        let mut command = CommandBuilder::new("bash");
        command.args(["--norc", "-i", "-c", script]);
        let path = format!("{}:{}", built().display(), std::env::var("PATH").unwrap_or_default());
        Self::spawn(command, sandbox, &[("PATH", &path)])
    }

    fn spawn(mut command: CommandBuilder, sandbox: &Sandbox, environment: &[(&str, &str)]) -> Self {
        command.cwd(sandbox.path(""));
        // The tests may run within a multiplexer, but this terminal does not.
        for name in ["TMUX", "STY", "ZELLIJ"] {
            command.env_remove(name);
        }
        for (name, value) in sandbox.environment() {
            command.env(name, value);
        }
        for (name, value) in environment.iter() {
            command.env(name, value);
        }
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let original_modes = modes(&*pty.master);
        let (mut reader, (sender, output)) =
            (pty.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 14];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                sender.send(chunk[..length].to_vec()).ok()?;
            }
            Some(())
        });
        Self {
            child: pty.slave.spawn_command(command).unwrap(),
            keyboard: pty.master.take_writer().unwrap(),
            terminal: pty.master,
            output,
            emulator: vt100::Parser::new(cells(24), cells(80), 0),
            original_modes,
            bytes: Vec::new(),
        }
    }

    /// Types keys.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// The text on the screen.
    pub fn screen(&self) -> String {
        self.emulator.screen().rows(0, u16::MAX).map(|row| row + "\n").collect()
    }

    /// Takes in the next output, if there is any in time.
    pub fn receive(&mut self, timeout: Duration) -> Result<(), RecvTimeoutError> {
        let chunk = self.output.recv_timeout(timeout)?;
        self.emulator.process(&chunk);
        self.bytes.extend(chunk);
        Ok(())
    }

    /// Waits until a condition holds.
    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let started = Instant::now();
        while !holds(self) {
            let has_ended =
                self.receive(Duration::from_millis(20)) == Err(RecvTimeoutError::Disconnected);
            assert!(
                (!has_ended || holds(self)) && started.elapsed() < PATIENCE,
                "expected {what}, but saw\n{}",
                self.screen()
            );
        }
        self
    }

    /// Waits until the screen shows a text.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |session| session.screen().contains(text))
    }

    /// Waits until the screen no longer shows a text.
    #[track_caller]
    pub fn expect_no(&mut self, text: &str) -> &mut Self {
        self.until(&format!("no {text}"), |session| !session.screen().contains(text))
    }

    /// Changes the size of the window.
    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.emulator.screen_mut().set_size(cells(rows), cells(cols));
        self.terminal.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    /// The workbench's process.
    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    /// Sends a signal, named as for `kill`.
    pub fn signal(&mut self, name: &str) -> &mut Self {
        let kill = format!("kill -s {name} {}", self.process_id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self
    }

    /// Whether the screen, cursor, paste mode and line discipline are as a shell needs them.
    pub fn is_restored(&self) -> bool {
        let screen = self.emulator.screen();
        !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && modes(&*self.terminal) == self.original_modes
    }

    /// Waits for the workbench to end, and returns its exit status.
    pub fn finish(&mut self) -> u32 {
        while self.receive(PATIENCE).is_ok() {}
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            self.signal("KILL").finish();
        }
    }
}

fn cells(count: u16) -> std::num::NonZeroU16 {
    count.try_into().expect("a window has cells")
}

fn modes(terminal: &dyn MasterPty) -> String {
    format!(
        "{:?}",
        terminal.get_termios().map(|modes| (
            modes.input_flags,
            modes.output_flags,
            modes.local_flags
        ))
    )
}
