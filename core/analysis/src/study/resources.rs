//! The memory and the threads that work on a network may take. Neither changes a result.

use backbone_api::Graph;
use netspine_graph::scratch::Workload;
use netspine_jobs::Task;

/// A task that is refused unless one thread can do it, and gets as many as there is memory for.
pub(crate) fn fitted(task: Task, workload: Workload, graph: &Graph) -> Task {
    with_threads_for(task, workload, graph).needing(workload.least_bytes(graph))
}

/// A task that may do anything with the network, as a plugin may.
pub(super) fn fitted_to_any_work(task: Task, graph: &Graph) -> Task {
    with_threads_for(task, Workload::HEAVIEST, graph)
}

fn with_threads_for(task: Task, workload: Workload, graph: &Graph) -> Task {
    /// Beyond a few threads, one with fewer edges to itself costs more to start than it saves.
    const EDGES_A_THREAD: usize = 100;
    const FEW_THREADS: usize = 8;
    task.with_thread_bytes(workload.thread_bytes(graph))
        .with_most_threads((graph.edge_count() / EDGES_A_THREAD).max(FEW_THREADS))
}
