//! Which thread is computing which answer, so that others wait for it and do not repeat it.

use super::{Key, lock};
use std::collections::HashMap;
use std::sync::{Condvar, Mutex};
use std::thread::{self, ThreadId};
use std::time::Duration;

/// How often a waiting thread looks whether its own work was cancelled.
const PATIENCE: Duration = Duration::from_millis(10);

#[derive(Default)]
pub(super) struct Underway {
    state: Mutex<State>,
    released: Condvar,
}

#[derive(Default)]
struct State {
    owners: HashMap<Key, ThreadId>,
    /// It never holds a circle of threads that wait for each other.
    awaited: HashMap<ThreadId, Key>,
}

/// The right to compute an answer, until this is dropped.
pub(super) struct Claim<'a> {
    underway: &'a Underway,
    key: Key,
}

impl Underway {
    /// The claim on a key, unless it is taken.
    pub fn claim(&self, key: Key) -> Option<Claim<'_>> {
        let owners = &mut lock(&self.state).owners;
        if owners.contains_key(&key) {
            return None;
        }
        owners.insert(key, thread::current().id());
        Some(Claim { underway: self, key })
    }

    /// Waits until a key is free or the waiting is no longer wanted. Returns `false` at once if
    /// its owner is waiting for this thread, since then neither would ever go on.
    pub fn wait_for(&self, key: Key, is_wanted: impl Fn() -> bool) -> bool {
        let this = thread::current().id();
        let mut state = lock(&self.state);
        let mut owner = state.owners.get(&key);
        while let Some(thread) = owner {
            if *thread == this {
                return false;
            }
            owner = state.awaited.get(thread).and_then(|key| state.owners.get(key));
        }
        state.awaited.insert(this, key);
        while state.owners.contains_key(&key) && is_wanted() {
            state = super::wait(&self.released, state, PATIENCE);
        }
        state.awaited.remove(&this);
        true
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        lock(&self.underway.state).owners.remove(&self.key);
        self.underway.released.notify_all();
    }
}
