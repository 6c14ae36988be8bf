//! Answers [questions](Question) once, at once or in the background, within the threads and the
//! memory that there are. It knows how large a network's parts are, and nothing else of them.
//!
//! Programs reach these types through `netspine_engine`.

mod budget;
mod cache;
mod engine;
mod heap;
mod job;
mod key;
pub mod memory;
mod scheduler;
mod store;
mod task;
mod threads;
mod underway;

pub use engine::{Engine, Question, Work};
pub use heap::{HeapBytes, digraph_bytes};
pub use job::Activity;
pub use key::{Answered, Key, KeyPart, Unkeyed};
pub use scheduler::Jobs;
pub use store::{Storage, Store, StoreUsage, WORTH_KEEPING};
pub use task::Task;
pub use threads::{JobThreads, Loan, default_threads, usable_cores};

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Locks data that stays consistent even if a holder panicked.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lets go of such data until a change is signalled, or for at most `timeout`.
fn wait<'a, T>(change: &Condvar, data: MutexGuard<'a, T>, timeout: Duration) -> MutexGuard<'a, T> {
    change.wait_timeout(data, timeout).unwrap_or_else(PoisonError::into_inner).0
}
