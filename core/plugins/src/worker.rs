//! The process in which a library runs, or which runs Python.

use super::protocol::{self, Command, Reply, Scoring};
use super::{Need, Ties, library::inspect, loader, script, transfer::receive_network};
use backbone_api::{Monitor, NetworkData, Params};
use netspine_jobs::lock;
use netspine_messages::{Error, Result};
use rustix::process::{Signal, kill_current_process_group};
use std::io::{self, BufReader, Read};
use std::os::{fd::AsFd, unix::net::UnixStream};
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The first argument of a worker; the library's path and entry symbol follow.
pub(super) const MARKER: &str = "--plugin-worker";

static CANCELLED: AtomicBool = AtomicBool::new(false);

/// If this process was started as a plugin worker, does that job and exits. Call it first in `main`.
pub fn serve_if_worker() {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    if let [marker, path, entry] = &arguments[..]
        && marker == MARKER
    {
        let served = serve(Path::new(path), &entry.to_string_lossy());
        std::process::exit(served.is_err().into());
    }
}

fn serve(path: &Path, entry: &str) -> io::Result<()> {
    // The socket arrives as standard input, where a plugin that reads would steal from it.
    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    rustix::stdio::dup2_stdin(std::fs::File::open("/dev/null")?)?;
    let mut input = BufReader::new(socket.try_clone()?);
    // These last until the process exits, as do the threads that answer a Python plugin.
    let command: &Command = Box::leak(protocol::receive(&mut input)?);
    let is_scoring = matches!(command, Command::Score(_));
    let network = is_scoring.then(|| receive_network(&mut input)).transpose()?;
    let network = Box::leak(Box::new(network)).as_ref().map(|(ties, data)| (ties.borrowed(), data));
    // A stopped worker could not notice that its host is gone.
    #[cfg(target_os = "linux")]
    rustix::process::set_parent_process_death_signal(Some(Signal::CONT))?;
    let follower = std::thread::Builder::new().spawn(move || follow_host(input));
    let line: &Line = Box::leak(Box::new(Line {
        socket: Mutex::new(socket),
        latest: AtomicU32::new(0),
        last_report: Mutex::new(Instant::now()),
    }));
    let reply = match follower {
        Err(cause) => Reply::Failed(format!("its worker cannot start a thread: {cause}")),
        Ok(_) if script::is_script(path) => script::run(path, command, network, line),
        Ok(_) => match (open_if_sound(path, entry), command, network) {
            (Err(problem), ..) => Reply::Failed(problem),
            (Ok(loaded), Command::Score(scoring), Some((ties, data))) => {
                score(&loaded, scoring, ties, data, line)
                    .unwrap_or_else(|error| Reply::Failed(error.to_string()))
            }
            (Ok(loaded), ..) => {
                Reply::Described(loaded.into_iter().map(|one| one.declaration).collect())
            }
        },
    };
    let mut socket = lock(&line.socket);
    protocol::send(&mut *socket, &reply)?;
    match reply {
        Reply::Scored(_, scores) => protocol::send_numbers(&mut *socket, &scores),
        _ => Ok(()),
    }
}

/// The file may have been replaced since the host inspected it.
fn open_if_sound(path: &Path, entry: &str) -> Result<Vec<loader::Loaded>, String> {
    match inspect(path).entry() {
        Ok(_) => loader::open(path, entry),
        Err(problem) => Err(format!("{} {problem}", path.display())),
    }
}

/// A byte from the host cancels the run. The socket closes however the host ends, even by
/// SIGKILL, and then this process and any that the plugin started end too.
fn follow_host(mut input: impl Read) {
    while input.read_exact(&mut [0]).is_ok() {
        CANCELLED.store(true, Relaxed);
        script::interrupt();
    }
    let _ = kill_current_process_group(Signal::KILL);
}

fn score(
    loaded: &[loader::Loaded],
    scoring: &Scoring,
    ties: Ties,
    data: &NetworkData,
    line: &Line,
) -> Result<Reply> {
    // The file may have been rebuilt since it was described, so nothing is taken by position.
    let backbone = loaded.iter().find(|one| one.declaration.name == scoring.backbone);
    let backbone =
        backbone.ok_or_else(|| Error::Failed("is no longer in its library".to_owned()))?;
    let info = backbone.declaration.to_info()?;
    if let Some(need) = Need::first_unmet(&info, ties, data) {
        return Err(need.error());
    }
    let mut params = Params::new(&info.parameters);
    for (name, value) in &scoring.values {
        params.set(name, value)?;
    }
    let values: Vec<f64> = params.iter().map(|(_, value)| value).collect();
    Ok(backbone.score(ties, data, &values, scoring, line))
}

struct Line {
    socket: Mutex<UnixStream>,
    latest: AtomicU32,
    last_report: Mutex<Instant>,
}

impl Line {
    fn say(&self, reply: &Reply) {
        // If the host is gone, `follow_host` ends the process.
        let _ = protocol::send(&mut *lock(&self.socket), reply);
    }
}

impl Monitor for Line {
    fn is_cancelled(&self) -> bool {
        CANCELLED.load(Relaxed)
    }

    fn advance(&self, fraction: f64) {
        const STEPS: f64 = 10_000.0;
        if fraction.is_nan() {
            return;
        }
        let step = (fraction.clamp(0.0, 1.0) * STEPS) as u32;
        if step == self.latest.load(Relaxed) {
            return;
        }
        // Any change is a sign of life, even the fall at the start of a second pass.
        self.latest.store(step, Relaxed);
        let mut last_report = lock(&self.last_report);
        if last_report.elapsed() >= Duration::from_millis(20) {
            *last_report = Instant::now();
            self.say(&Reply::Progress(f64::from(step) / STEPS));
        }
    }

    fn log(&self, line: &str) {
        self.say(&Reply::Log(line.to_owned()));
    }
}
