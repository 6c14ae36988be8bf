//! Answers the processes of a Python plugin while it runs.
//!
//! A call is the line `{"Call": CALL}`, followed by the p-values if it has any. The answer is
//! `{"Ok": N}` and N `f64`, or else `{"Err": "why"}`.
//!
//! Each process has a socket of its own and a thread to answer it. The threads are never joined,
//! since the worker exits once it has the plugin's reply.

use super::declaration::Declaration;
use super::protocol::{self, RawHints};
use super::toolkit::{Routine, Toolkit};
use super::usage::Usage;
use backbone_api::Monitor;
use netspine_jobs::lock;
use serde::Deserialize;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, BufRead};
use std::os::unix::{ffi::OsStringExt, net::UnixStream};
use std::sync::Mutex;

/// A line from one of the processes.
#[derive(Deserialize)]
enum Said {
    Progress(f64),
    Call(Call),
    #[serde(untagged)]
    Outcome(Outcome),
}

/// The last line of the plugin's first process.
#[derive(Deserialize)]
pub(super) enum Outcome {
    Described(Vec<Declaration>),
    /// Followed by the scores.
    Scored(RawHints),
    Failed(String),
    FailedAt {
        line: usize,
        message: String,
    },
    Cancelled,
}

/// Its sender waits for the answer, so it cannot be overtaken by the outcome.
#[derive(Deserialize)]
enum Call {
    Log(String),
    /// The paths of files that the process has read.
    Read(Vec<Vec<u8>>),
    /// Asks that other processes be accepted at this address.
    Listen(String),
    #[serde(untagged)]
    Routine(Routine),
}

pub(super) struct Attendant {
    /// `None` while the plugin is only being described.
    toolkit: Option<Toolkit<'static>>,
    monitor: &'static dyn Monitor,
    files: Mutex<BTreeSet<OsString>>,
}

impl Attendant {
    pub fn new(toolkit: Option<Toolkit<'static>>, monitor: &'static dyn Monitor) -> &'static Self {
        Box::leak(Box::new(Self { toolkit, monitor, files: Mutex::default() }))
    }

    /// Answers one process until it gives an outcome, or its socket closes.
    pub fn attend(
        &'static self,
        input: &mut impl BufRead,
        mut out: &UnixStream,
    ) -> io::Result<Outcome> {
        while !self.monitor.is_cancelled() {
            match protocol::receive(input)? {
                Said::Progress(fraction) => self.monitor.advance(fraction),
                Said::Call(call) => {
                    let answer = self.answer(call, input)?;
                    protocol::send(&mut out, &answer.as_ref().map(Vec::len))?;
                    protocol::send_numbers(&mut out, &answer.unwrap_or_default())?;
                }
                Said::Outcome(outcome) => return Ok(outcome),
            }
        }
        Ok(Outcome::Cancelled)
    }

    /// What all the processes have used so far.
    pub fn usage(&self) -> Usage {
        let of_toolkit = self.toolkit.as_ref().map(Toolkit::usage).unwrap_or_default();
        Usage { files: lock(&self.files).iter().cloned().collect(), ..of_toolkit }
    }

    fn answer(
        &'static self,
        call: Call,
        input: &mut impl BufRead,
    ) -> io::Result<Result<Vec<f64>, String>> {
        match call {
            Call::Log(line) => self.monitor.log(&line),
            Call::Read(paths) => {
                lock(&self.files).extend(paths.into_iter().map(OsString::from_vec));
            }
            Call::Listen(address) => {
                if let Err(cause) = self.listen(&address) {
                    return Ok(Err(format!("netspine cannot accept other processes: {cause}")));
                }
            }
            Call::Routine(routine) => {
                let toolkit = self.toolkit.as_ref().ok_or(io::ErrorKind::InvalidData)?;
                let arguments = protocol::receive_numbers(input, routine.argument_count())?;
                return Ok(toolkit.compute(routine, &arguments).map_err(|error| error.to_string()));
            }
        }
        Ok(Ok(Vec::new()))
    }

    /// An abstract address leaves no file behind when the worker is killed. It has no permissions
    /// either, so the user of each caller is checked.
    #[cfg(target_os = "linux")]
    fn listen(&'static self, address: &str) -> io::Result<()> {
        use rustix::{net::sockopt::socket_peercred, process::geteuid};
        use std::os::linux::net::SocketAddrExt;
        use std::os::unix::net::{SocketAddr, UnixListener};
        use std::thread::Builder;

        let listener = UnixListener::bind_addr(&SocketAddr::from_abstract_name(address)?)?;
        let accept = move || {
            while let Ok((socket, _)) = listener.accept() {
                if socket_peercred(&socket).is_ok_and(|caller| caller.uid == geteuid()) {
                    // Without a thread the socket closes, and the caller gets an error.
                    let attend = move || self.attend(&mut io::BufReader::new(&socket), &socket);
                    let _ = Builder::new().spawn(attend);
                }
            }
        };
        Builder::new().spawn(accept).map(drop)
    }

    #[cfg(not(target_os = "linux"))]
    fn listen(&'static self, _: &str) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
