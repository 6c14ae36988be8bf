//! Starts a worker for one request, and turns whatever happens to it into a result.

use super::declaration::{Declaration, order_from_code};
use super::exit::cause_of_death;
use super::inbox::{Inbox, Message};
use super::protocol::{self, Command, RawHints, Reply, Request, Scoring};
use super::{Ties, Usage, script, transfer::send_network};
use super::{suspension::Stoppable, transcript::Transcript, worker::MARKER};
use backbone_api::{Hints, Monitor, NetworkData};
use netspine_jobs::{JobThreads, Loan, default_threads};
use netspine_messages::flag::PLUGIN_TIMEOUT;
use netspine_messages::{Code, Error, Place, Position, Result, text};
use rustix::process::{Pid, Signal, kill_process_group};
use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::os::{fd::OwnedFd, unix::net::UnixStream};
use std::path::{Path, PathBuf};
use std::process::{self, Child, ExitStatus};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(10);
const DESCRIBE_PATIENCE: Duration = Duration::from_secs(10);
/// Importing a large package from a network drive takes this long.
const IMPORT_PATIENCE: Duration = Duration::from_secs(60);
const MAX_LOG_LINES: usize = 200;

/// The variables that tell rayon, OpenMP and the usual BLAS libraries how many threads to start.
const THREAD_VARIABLES: [&str; 4] =
    ["RAYON_NUM_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"];

/// A library on disk and its entry symbol, or else a Python file.
#[derive(Clone, Debug)]
pub(super) struct Library {
    pub path: PathBuf,
    pub entry: String,
}

impl Library {
    pub fn describe(&self, transcript: &Transcript) -> Result<Vec<Declaration>> {
        let patience =
            if script::is_script(&self.path) { IMPORT_PATIENCE } else { DESCRIBE_PATIENCE };
        let reply = Worker::start(self, &Command::Describe, None, 1)
            .and_then(|mut worker| worker.supervise(transcript, None, patience, Duration::ZERO));
        match reply.map_err(|error| self.unloadable(error))? {
            Reply::Described(declared) => Ok(declared),
            // This names the file already.
            reply @ Reply::FailedAt { .. } => Err(self.failure(reply)),
            reply => Err(self.unloadable(self.failure(reply))),
        }
    }

    /// An error as the reason why the file has no backbones.
    pub fn unloadable(&self, error: Error) -> Error {
        let subject = text!("cannot load {}", Place::file(self.path.display().to_string()));
        error.or_code(Code::PluginFailed).about_text(subject)
    }

    fn failure(&self, reply: Reply) -> Error {
        match reply {
            Reply::Cancelled => Error::Cancelled,
            Reply::Failed(message) => Error::Failed(message),
            Reply::FailedAt { line, message } => {
                let file = Place::file(self.path.file_name().unwrap_or_default().to_string_lossy());
                Error::new(Code::PluginFailed, message)
                    .about_text(file.at(Some(Position::Line(line))))
            }
            _ => Error::Failed("its worker gave an answer that makes no sense".to_owned()),
        }
    }

    /// After a cancellation the plugin has `grace` to stop by itself before it is killed.
    pub fn score(
        &self,
        name: &str,
        ties: Ties,
        request: &Request,
        transcript: &Transcript,
        threads: Option<&JobThreads>,
        grace: Duration,
    ) -> Result<(Vec<f64>, Hints, Usage)> {
        let command = Command::Score(Scoring {
            backbone: name.to_owned(),
            values: request
                .params
                .iter()
                .map(|(p, value)| (p.name.clone(), p.text(value)))
                .collect(),
            seed: request.seed,
            source_budget: request.source_budget,
            memory_budget: request.memory_budget,
        });
        let loan = threads.map(JobThreads::lend);
        let threads = match &loan {
            Some(loan) => loan.count,
            None if rayon::current_thread_index().is_some() => rayon::current_num_threads(),
            None => default_threads(),
        };
        let network = Some((ties, &request.data));
        let mut worker = Worker::start(self, &command, network, startable(threads))?;
        match worker.supervise(transcript, loan.as_ref(), request.patience, grace)? {
            Reply::Scored(mut hints, scores) => {
                // A library may sample without giving an error, and nothing shows whether it did.
                let may_have_sampled = request.source_budget.is_some();
                let assumed = Usage { sampled_sources: may_have_sampled, ..Usage::default() };
                let usage = hints.usage.take().unwrap_or(assumed);
                Ok((scores, read_hints(hints)?, usage))
            }
            reply => Err(self.failure(reply)),
        }
    }
}

/// How many of the wanted threads to promise a worker, since a plugin fails if one is refused.
/// Trying is the only way to know, with limits on the user, the control group and the address space.
fn startable(wanted: usize) -> usize {
    /// The worker's main thread, and the one that listens to us.
    const OWN: usize = 2;
    if wanted == 1 {
        return 1;
    }
    let gate = Mutex::new(());
    let started = thread::scope(|scope| {
        let closed = gate.lock();
        let start = |_| thread::Builder::new().spawn_scoped(scope, || drop(gate.lock())).ok();
        let threads: Vec<_> = (0..wanted + OWN).map_while(start).collect();
        drop(closed);
        threads.into_iter().filter_map(|thread| thread.join().ok()).count()
    });
    // Other jobs are about to want some too.
    if started == wanted + OWN { wanted } else { (started.saturating_sub(OWN) / 2).max(1) }
}

fn read_hints(raw: RawHints) -> Result<Hints> {
    let mut hints = Hints::default();
    hints.order = raw.order.map(order_from_code).transpose()?;
    hints.cut = raw.cut.map(|cut| cut.parse()).transpose()?;
    hints.stops = raw.stops.into_iter().map(|stop| stop as usize).collect();
    hints.std_error = raw.std_error;
    Ok(hints)
}

struct Worker {
    child: Child,
    stoppable: Stoppable,
    socket: UnixStream,
    inbox: Inbox,
}

impl Worker {
    fn start(
        library: &Library,
        command: &Command,
        network: Option<(Ties, &NetworkData)>,
        threads: usize,
    ) -> Result<Self> {
        let start = || -> io::Result<Self> {
            let (socket, far_end) = UnixStream::pair()?;
            let (printed, printer) = io::pipe()?;
            let edge_count = network.map_or(0, |(ties, _)| ties.ends().len());
            let inbox = Inbox::new(socket.try_clone()?.into(), printed.into(), edge_count);
            let child = process::Command::new(own_program())
                .arg(MARKER)
                // `dlopen` would look for a bare file name in the system's folders.
                .arg(std::path::absolute(&library.path)?)
                .arg(&library.entry)
                .envs(THREAD_VARIABLES.map(|name| (name, at_most(name, threads).to_string())))
                .stdin(OwnedFd::from(far_end))
                .stdout(printer.try_clone()?)
                .stderr(printer)
                .process_group(0)
                .spawn()?;
            let stoppable = Stoppable::new(Pid::from_child(&child));
            let mut worker = Self { child, stoppable, socket, inbox };
            protocol::send(&mut worker.socket, command)?;
            if let Some((ties, data)) = network {
                send_network(&mut worker.socket, ties, data)?;
            }
            Ok(worker)
        };
        start().map_err(|cause| Error::Failed(format!("cannot start a worker process: {cause}")))
    }

    fn supervise(
        &mut self,
        transcript: &Transcript,
        loan: Option<&Loan>,
        patience: Duration,
        grace: Duration,
    ) -> Result<Reply> {
        let mut outcome = None;
        let mut logged = 0;
        let mut log = |line: &str| {
            logged += 1;
            match logged {
                ..MAX_LOG_LINES => transcript.pass_on(line),
                MAX_LOG_LINES => transcript.pass_on("(further output is dropped)"),
                _ => {}
            }
        };
        let mut silent = Duration::ZERO;
        let mut since_cancel = None;
        let mut since_end = None;
        let mut last_look = Instant::now();
        while !self.inbox.has_ended() {
            let is_ending = outcome.is_some() || since_cancel.is_some();
            self.stoppable.set_turn(is_ending || loan.is_none_or(Loan::has_turn));
            let was_stopped = self.stoppable.is_stopped();
            for message in self.inbox.receive(TICK) {
                match message {
                    Message::Printed(line) => log(&line),
                    Message::Reply(Reply::Log(line)) => {
                        transcript.keep(&line);
                        log(&line);
                    }
                    Message::Reply(Reply::Progress(fraction)) => {
                        transcript.advance(fraction);
                        silent = Duration::ZERO;
                    }
                    Message::Reply(reply) => outcome = Some(reply),
                }
            }
            // Capped, since this process may have been suspended too, without a look in between.
            let step = std::mem::replace(&mut last_look, Instant::now()).elapsed().min(10 * TICK);
            if !was_stopped {
                silent += step;
            }
            // Exiting flushes what it printed, but a process it started may hold the pipe open.
            if outcome.is_some() || matches!(self.child.try_wait(), Ok(Some(_))) {
                if !was_stopped && add(&mut since_end, step) > 50 * TICK {
                    break;
                }
            } else if transcript.is_cancelled() {
                if since_cancel.is_none() {
                    let _ = self.socket.write_all(&[0]);
                }
                if add(&mut since_cancel, step) > grace {
                    return Err(Error::Failed(format!(
                        "was still running {grace:?} after it was cancelled"
                    )));
                }
            } else if silent > patience {
                let message = text!(
                    "timed out after {patience:.0?} without progress, perhaps in an endless loop; \
                     if it is only slow, have it report progress or raise {}",
                    PLUGIN_TIMEOUT
                );
                return Err(Error::new(Code::PluginFailed, message));
            }
        }
        outcome.ok_or_else(|| Error::Failed(cause_of_death(self.stop())))
    }

    fn stop(&mut self) -> Option<ExitStatus> {
        let _ = kill_process_group(Pid::from_child(&self.child), Signal::KILL);
        self.child.wait().ok()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop();
    }
}

/// A number of threads, lowered to the user's own setting for a library. That for rayon is not
/// one, since it already decided the default number.
fn at_most(variable: &str, threads: usize) -> usize {
    let chosen = std::env::var(variable).ok().and_then(|text| text.parse().ok());
    let chosen = chosen.filter(|&chosen| chosen > 0 && variable != "RAYON_NUM_THREADS");
    threads.min(chosen.unwrap_or(threads))
}

fn add(total: &mut Option<Duration>, step: Duration) -> Duration {
    *total.insert(total.map_or(Duration::ZERO, |so_far| so_far + step))
}

/// On Linux this stays the running program even after its file is replaced by an upgrade.
fn own_program() -> PathBuf {
    let running = Path::new("/proc/self/exe");
    std::env::current_exe().ok().filter(|path| path.exists()).unwrap_or_else(|| running.to_owned())
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;
    use crate::suspend_workers;

    struct Unwatched;

    impl Monitor for Unwatched {}

    /// A worker that never says anything.
    fn silent_worker() -> Worker {
        let (socket, far_end) = UnixStream::pair().unwrap();
        let (printed, _) = io::pipe().unwrap();
        let mut sleep = process::Command::new("sleep");
        let child =
            sleep.arg("600").stdin(OwnedFd::from(far_end)).process_group(0).spawn().unwrap();
        let inbox = Inbox::new(socket.try_clone().unwrap().into(), printed.into(), 0);
        Worker { stoppable: Stoppable::new(Pid::from_child(&child)), child, socket, inbox }
    }

    fn await_state(process: u32, state: &str) {
        let started = Instant::now();
        while !std::fs::read_to_string(format!("/proc/{process}/stat")).unwrap().contains(state) {
            assert!(started.elapsed() < Duration::from_secs(60), "it never came to {state}");
            thread::sleep(TICK);
        }
    }

    #[test]
    fn suspended_workers_stop_and_do_not_time_out_until_they_continue() {
        let mut early = silent_worker();
        let suspension = suspend_workers();
        let late = silent_worker();
        let processes = [early.child.id(), late.child.id()];
        let supervisor = thread::spawn(move || {
            (early.supervise(&Transcript::new("", &Unwatched), None, 3 * TICK, TICK), early)
        });
        for process in processes {
            await_state(process, ") T ");
        }
        thread::sleep(30 * TICK);
        assert!(!supervisor.is_finished());
        drop(suspension);
        for process in processes {
            await_state(process, ") S ");
        }
        assert!(supervisor.join().unwrap().0.unwrap_err().to_string().starts_with("timed out"));
    }
}
