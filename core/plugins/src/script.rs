//! Plugins in Python, and the interpreter that runs them.
//!
//! A worker starts the interpreter as its child, and passes the host's request on in the same
//! [`protocol`]. It stays between the two, so it can answer its [calls](super::calls),
//! and end the interpreter whatever that is doing.

use super::calls::{Attendant, Outcome};
use super::exit::cause_of_death;
use super::protocol::{self, Command, RawHints, Reply};
use super::toolkit::Toolkit;
use super::{Ties, transfer::send_network};
use backbone_api::{Monitor, NetworkData};
use rustix::process::{Pid, Signal, kill_process};
use std::io::{self, BufReader};
use std::os::{fd::OwnedFd, unix::net::UnixStream};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{env, process};

/// Only a file whose name ends so is run because it lies in a plugin folder.
pub(super) const SUFFIX: &str = ".backbone.py";

const VARIABLE: &str = "NETSPINE_PYTHON";

macro_rules! source {
    ($file:literal) => {
        include_str!(concat!("../python/", $file, ".py"))
    };
}

/// The plugin API, each module after those that it imports.
const MODULES: [(&str, &str); 9] = [
    ("netspine.plugin._bootstrap", source!("_bootstrap")),
    ("netspine.plugin._channel", source!("_channel")),
    ("netspine.plugin._declaration", source!("_declaration")),
    ("netspine.plugin._files", source!("_files")),
    ("netspine.plugin._processes", source!("_processes")),
    ("netspine.plugin._graph", source!("_graph")),
    ("netspine.plugin._scores", source!("_scores")),
    ("netspine.plugin._worker", source!("_worker")),
    ("netspine.plugin", source!("__init__")),
];

/// The one interpreter that this worker has started.
static RUNNING: OnceLock<Pid> = OnceLock::new();

pub(super) fn is_script(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "py")
}

/// The Python that was named, or else that of the environment into which netspine was installed,
/// or else the first on the path.
pub(super) fn interpreter() -> PathBuf {
    if let Some(named) = env::var_os(VARIABLE).filter(|named| !named.is_empty()) {
        return named.into();
    }
    let is_environment = |bin: &PathBuf| {
        ["../pyvenv.cfg", "../conda-meta"].iter().any(|sign| bin.join(sign).exists())
    };
    let own_folder = env::current_exe().ok().and_then(|own| Some(own.parent()?.to_owned()));
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = own_folder.filter(is_environment).into_iter().chain(env::split_paths(&path));
    let mut pythons = folders.filter(|folder| folder.is_absolute()).map(|bin| bin.join("python3"));
    pythons.find(|python| python.is_file()).unwrap_or_else(|| "python3".into())
}

/// Raises `KeyboardInterrupt` in the interpreter, if one runs.
pub(super) fn interrupt() {
    if let Some(&process) = RUNNING.get() {
        let _ = kill_process(process, Signal::INT);
    }
}

/// Has the interpreter answer one command.
pub(super) fn run(
    path: &Path,
    command: &'static Command,
    network: Option<(Ties<'static>, &NetworkData)>,
    monitor: &'static dyn Monitor,
) -> Reply {
    let python = interpreter();
    let (socket, mut child) = match start(&python, path) {
        Ok(started) => started,
        Err(cause) => {
            return Reply::Failed(format!(
                "cannot run {}: {cause}; install Python 3.10 or later, or name one in {VARIABLE}",
                python.display()
            ));
        }
    };
    let _ = RUNNING.set(Pid::from_child(&child));
    match converse(socket, command, network, monitor) {
        Ok(reply) => reply,
        Err(_) if monitor.is_cancelled() => Reply::Cancelled,
        // The interpreter is still running, so there is no end to wait for.
        Err(cause) if cause.kind() == io::ErrorKind::InvalidData => {
            Reply::Failed(format!("sent netspine a message that it cannot read: {cause}"))
        }
        Err(_) => {
            Reply::Failed(format!("{} {}", python.display(), cause_of_death(child.wait().ok())))
        }
    }
}

fn start(python: &Path, script: &Path) -> io::Result<(UnixStream, process::Child)> {
    let (socket, far_end) = UnixStream::pair()?;
    let child = process::Command::new(python)
        // Prints reach the log at once, and no compiled files are left in the plugin's folder.
        .args(["-u", "-B", "-c", source!("_bootstrap")])
        .arg(script)
        // The order of a set of names would otherwise differ from run to run.
        .env("PYTHONHASHSEED", "0")
        .env("PYTHONIOENCODING", "utf-8:backslashreplace")
        .stdin(OwnedFd::from(far_end))
        .spawn()?;
    Ok((socket, child))
}

fn converse(
    mut socket: UnixStream,
    command: &'static Command,
    network: Option<(Ties<'static>, &NetworkData)>,
    monitor: &'static dyn Monitor,
) -> io::Result<Reply> {
    let mut input = BufReader::new(socket.try_clone()?);
    // An interpreter that is unfit stops reading, and says why below.
    let _ = send_request(&mut socket, command, network);
    let toolkit = match (command, network) {
        (Command::Score(scoring), Some((ties, _))) => Some(Toolkit::new(ties, scoring, monitor)),
        _ => None,
    };
    let attendant = Attendant::new(toolkit, monitor);
    Ok(match attendant.attend(&mut input, &socket)? {
        Outcome::Described(declarations) => Reply::Described(declarations),
        Outcome::Scored(hints) => {
            let count = network.map_or(0, |(ties, _)| ties.ends().len());
            let scores = protocol::receive_numbers(&mut input, count)?;
            Reply::Scored(RawHints { usage: Some(attendant.usage()), ..hints }, scores)
        }
        Outcome::Failed(message) => Reply::Failed(message),
        Outcome::FailedAt { line, message } => Reply::FailedAt { line, message },
        Outcome::Cancelled => Reply::Cancelled,
    })
}

fn send_request(
    socket: &mut UnixStream,
    command: &Command,
    network: Option<(Ties, &NetworkData)>,
) -> io::Result<()> {
    protocol::send(socket, &MODULES)?;
    protocol::send(socket, command)?;
    network.map_or(Ok(()), |(ties, data)| send_network(socket, ties, data))
}
