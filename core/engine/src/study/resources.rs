//! The memory and the threads that work on a network may take. Neither changes a result.

use super::Study;
use crate::jobs::{MOST_SLOW_JOBS, memory};
use crate::{Result, Task};
use backbone_api::Graph;
use netspine_graph::scratch::Workload;

impl Study {
    /// The bytes that one job may spend on distance tables.
    pub(super) fn table_budget(&self) -> usize {
        self.settings.memory.min(spare_memory()) / MOST_SLOW_JOBS
    }

    /// A task that is refused unless one thread can do it, and gets as many as there is memory for.
    pub(crate) fn fitted(&self, task: Task, workload: Workload, graph: &Graph) -> Task {
        self.with_threads_for(task, workload, graph).needing(workload.least_bytes(graph))
    }

    /// Fails now if a task that comes after much other work would be refused.
    pub(crate) fn make_room(&self, task: &Task) -> Result<()> {
        self.engine.make_room(task)
    }

    /// A task that may do anything with the network, as a plugin may.
    pub(super) fn fitted_to_any_work(&self, task: Task) -> Task {
        self.with_threads_for(task, Workload::HEAVIEST, self.dataset.graph())
    }

    fn with_threads_for(&self, task: Task, workload: Workload, graph: &Graph) -> Task {
        /// However small the budget, a large network is worth these.
        const FEWEST_THREADS: usize = 2;
        /// Beyond a few threads, one with fewer edges to itself costs more to start than it saves.
        const EDGES_A_THREAD: usize = 100;
        const FEW_THREADS: usize = 8;
        let scratch = workload.thread_bytes(graph).max(1);
        let in_budget = (self.settings.memory / scratch).max(FEWEST_THREADS);
        let in_spare_memory = (spare_memory() / (scratch + memory::reserved_by_a_thread())).max(1);
        task.with_threads_in_memory(in_budget.min(in_spare_memory))
            .with_most_threads((graph.edge_count() / EDGES_A_THREAD).max(FEW_THREADS))
    }
}

/// What may be spent on speed alone, once on tables and once on threads.
fn spare_memory() -> usize {
    memory::Headroom::recent().bytes / 3
}
