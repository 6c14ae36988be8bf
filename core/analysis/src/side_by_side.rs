//! One job that builds and cuts many networks, one on each of its threads.

use netspine_dataset::Dataset;
use netspine_graph::scratch::Workload;
use netspine_jobs::{HeapBytes, Task, Work};
use netspine_messages::Result;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The task of such a job, where no network is larger than the `dataset`.
pub(crate) fn task(label: String, dataset: &Dataset) -> Task {
    // A thread copies its network once while it builds it.
    let bytes = 2 * dataset.heap_bytes() + Workload::HEAVIEST.thread_bytes(dataset.graph());
    Task::called(label).with_thread_bytes(bytes)
}

/// Calls `act` with each index, and with the number of threads that share the memory. It fails
/// only if the work is cancelled.
pub(crate) fn for_each(
    work: &Work,
    indices: Range<usize>,
    act: impl Fn(usize, usize) + Sync,
) -> Result<()> {
    let (next, finished) = (AtomicUsize::new(indices.start), AtomicUsize::new(0));
    let sharers = rayon::current_num_threads().min(indices.len());
    if let Some(threads) = work.threads().filter(|_| sharers > 1) {
        threads.lend_singly();
    }
    // With a task for each index, a thread that waits within one would start another, without
    // bound. So there is one task for each thread, and each takes the next index in turn.
    let take_turns = || {
        while work.progress().check().is_ok()
            && let index = next.fetch_add(1, Relaxed)
            && index < indices.end
        {
            act(index, sharers);
            work.monitor()
                .advance((finished.fetch_add(1, Relaxed) + 1) as f64 / indices.len() as f64);
        }
    };
    rayon::scope(|scope| {
        for _ in 1..sharers {
            scope.spawn(|_| take_turns());
        }
        take_turns();
    });
    Ok(work.progress().check()?)
}
