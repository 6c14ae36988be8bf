//! Cached answers, computed at once or in the background.

mod budget;
mod cache;
mod engine;
mod heap;
mod job;
mod key;
pub(crate) mod memory;
mod scheduler;
mod store;
mod task;
mod threads;
mod underway;

pub(crate) use engine::WORTH_KEEPING;
pub use engine::{Engine, Work};
pub use heap::HeapBytes;
pub(crate) use heap::without_heap;
pub use job::Activity;
pub use key::{Key, KeyPart};
pub use scheduler::Jobs;
pub(crate) use scheduler::MOST_SLOW_JOBS;
pub use store::{Store, StoreUsage};
pub use task::Task;
pub use threads::usable_cores;
pub(crate) use threads::{JobThreads, Loan, default_threads};

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Locks data that stays consistent even if a holder panicked.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lets go of such data until a change is signalled, or for at most `timeout`.
fn wait<'a, T>(change: &Condvar, data: MutexGuard<'a, T>, timeout: Duration) -> MutexGuard<'a, T> {
    change.wait_timeout(data, timeout).unwrap_or_else(PoisonError::into_inner).0
}
