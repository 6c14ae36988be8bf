//! Stopping and continuing worker processes. Each has a process group of its own, which the
//! terminal's signals do not reach.

use netspine_jobs::lock;
use rustix::process::{Pid, Signal, kill_process_group};
use std::sync::Mutex;

static WORKERS: Mutex<Workers> = Mutex::new(Workers { groups: Vec::new(), suspensions: 0 });

struct Workers {
    groups: Vec<Group>,
    suspensions: usize,
}

struct Group {
    leader: Pid,
    has_turn: bool,
    is_stopped: bool,
}

impl Workers {
    /// Changes the state, and signals the groups for which that makes a difference.
    fn change(change: impl FnOnce(&mut Self)) {
        let workers = &mut *lock(&WORKERS);
        change(workers);
        for group in &mut workers.groups {
            let must_stop = workers.suspensions > 0 || !group.has_turn;
            if must_stop != group.is_stopped {
                group.is_stopped = must_stop;
                let signal = if must_stop { Signal::STOP } else { Signal::CONT };
                let _ = kill_process_group(group.leader, signal);
            }
        }
    }
}

/// Keeps all plugin workers stopped until it is dropped. See [`suspend_workers`].
#[must_use = "the workers continue as soon as this is dropped"]
pub struct Suspension(());

/// Stops every plugin worker, with the processes that it started, and any that starts later. The
/// time does not count towards a plugin's timeout. A front end holds the result while it is
/// suspended itself.
pub fn suspend_workers() -> Suspension {
    Workers::change(|workers| workers.suspensions += 1);
    Suspension(())
}

impl Drop for Suspension {
    fn drop(&mut self) {
        Workers::change(|workers| workers.suspensions -= 1);
    }
}

/// A worker's place among those that can be stopped.
pub(super) struct Stoppable(Pid);

impl Stoppable {
    pub fn new(leader: Pid) -> Self {
        let group = Group { leader, has_turn: true, is_stopped: false };
        Workers::change(|workers| workers.groups.push(group));
        Self(leader)
    }

    /// Stops the worker while its job's threads are needed elsewhere.
    pub fn set_turn(&self, has_turn: bool) {
        Workers::change(|workers| {
            for group in workers.groups.iter_mut().filter(|group| group.leader == self.0) {
                group.has_turn = has_turn;
            }
        });
    }

    pub fn is_stopped(&self) -> bool {
        lock(&WORKERS).groups.iter().any(|group| group.leader == self.0 && group.is_stopped)
    }
}

impl Drop for Stoppable {
    fn drop(&mut self) {
        lock(&WORKERS).groups.retain(|group| group.leader != self.0);
    }
}
