//! Counts the answers that the terminal still owes, so that none is left for the shell to read.

use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Every terminal answers this, and it answers questions in their order.
const DEVICE_ATTRIBUTES: &str = "\x1b[c";

struct Owed {
    count: usize,
    /// After this, they are given up.
    deadline: Option<Instant>,
}

static OWED: Mutex<Owed> = Mutex::new(Owed { count: 0, deadline: None });
static ARRIVED: Condvar = Condvar::new();

fn owed() -> std::sync::MutexGuard<'static, Owed> {
    OWED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The question to send after others. Its answer is awaited for so long from now.
pub fn last_question(patience: Duration) -> &'static str {
    let mut owed = owed();
    owed.count += 1;
    owed.deadline = Some(Instant::now() + patience);
    DEVICE_ATTRIBUTES
}

pub fn note_arrival() {
    let mut owed = owed();
    owed.count = owed.count.saturating_sub(1);
    ARRIVED.notify_all();
}

/// For a terminal that is gone.
pub fn give_up() {
    owed().count = 0;
    ARRIVED.notify_all();
}

pub fn wait_for_all() {
    let owed = owed();
    let left =
        owed.deadline.map_or(Duration::ZERO, |it| it.saturating_duration_since(Instant::now()));
    drop(ARRIVED.wait_timeout_while(owed, left, |owed| owed.count > 0));
}
