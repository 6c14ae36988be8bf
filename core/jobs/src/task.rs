//! What the engine knows about a piece of work before doing it.

use super::Key;

/// The description of a piece of work whose answer is cached.
#[derive(Clone, Debug)]
pub struct Task {
    pub(crate) key: Key,
    pub(crate) label: String,
    pub(super) quick: bool,
    /// The size that the answer is taken to have, besides what is measured.
    pub(super) answer_bytes: usize,
    pub(super) needed_bytes: usize,
    pub(super) most_threads: usize,
    /// How many threads of the whole process have room for their scratch memory.
    pub(super) threads_in_memory: usize,
    /// The scratch memory of each of its threads, if that is worth counting.
    pub(super) thread_bytes: Option<usize>,
    /// Whether it is done on the thread that asks, even by an engine that defers.
    pub(super) is_immediate: bool,
    /// Whether a worker process does the computing.
    pub(super) in_worker: bool,
}

impl Task {
    /// The task of a [`Question`](crate::Question), which is its own key. `label` tells users what
    /// is running.
    pub fn called(label: impl Into<String>) -> Self {
        Self::keyed(Key::new("the question's"), label)
    }

    /// `key` names everything that the answer depends on; `label` tells users what is running.
    pub fn keyed(key: Key, label: impl Into<String>) -> Self {
        Self {
            key,
            label: label.into(),
            quick: false,
            answer_bytes: 0,
            needed_bytes: 0,
            most_threads: usize::MAX,
            threads_in_memory: usize::MAX,
            thread_bytes: None,
            is_immediate: false,
            in_worker: false,
        }
    }

    /// Like [`Task::keyed`], for a key that is one text.
    pub fn new(key: impl Into<String>, label: impl Into<String>) -> Self {
        Self::keyed(Key::new("text").with(key.into()), label)
    }

    /// What users are told is running.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Marks work of about linear time, which runs on one thread and never waits behind slow work.
    #[must_use]
    pub fn quick(self) -> Self {
        Self { quick: true, ..self.with_most_threads(1) }
    }

    /// Gives the rough size of an answer that is not measured, so that
    /// the cache can bound its memory.
    #[must_use]
    pub fn with_bytes(self, bytes: usize) -> Self {
        Self { answer_bytes: bytes, ..self }
    }

    /// Gives the memory without which the work cannot be done. If less is left, the work waits for
    /// other jobs to end, and is then refused with a message.
    #[must_use]
    pub fn needing(self, bytes: usize) -> Self {
        Self { needed_bytes: bytes, ..self }
    }

    /// Says that the work has no use for more threads than these.
    #[must_use]
    pub fn with_most_threads(self, threads: usize) -> Self {
        Self { most_threads: threads.clamp(1, self.most_threads), ..self }
    }

    /// Gives the scratch memory of each thread. The work gets only as many threads as fit.
    #[must_use]
    pub fn with_thread_bytes(self, bytes: usize) -> Self {
        Self { thread_bytes: Some(bytes.max(1)), ..self }
    }

    /// Marks work that takes no time to speak of, and so is never pending.
    #[must_use]
    pub fn immediate(self) -> Self {
        Self { is_immediate: true, ..self }
    }

    /// Says whether a worker process does the computing, on threads that the job lends it.
    #[doc(hidden)]
    #[must_use]
    pub fn in_worker(self, in_worker: bool) -> Self {
        Self { in_worker, ..self }
    }

    /// The task with the key that is given by hand, put under a wider one.
    #[doc(hidden)]
    #[must_use]
    pub fn within(self, scope: Key) -> Self {
        Self { key: scope.with(self.key), ..self }
    }
}
