//! The threads of jobs: started as the [`Budget`] grants them, and held back as it allows.

use super::budget::{Budget, Share, Stage};
use super::{Task, lock};
use rayon::ThreadBuilder;
use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// A shared server has many more cores than one user should take without asking.
const MOST_BY_DEFAULT: usize = 8;

/// How long a slow job has its turn.
const TURN: Duration = Duration::from_millis(100);

/// How often a thread that is held back looks whether its job was cancelled.
const PATIENCE: Duration = Duration::from_millis(10);

/// The cores that this process may use, given its CPU affinity and the quota of its control group.
pub fn usable_cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// `RAYON_NUM_THREADS` if that is set, or else the [`usable_cores`] up to 8.
pub fn default_threads() -> usize {
    let chosen = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    chosen.filter(|&threads| threads > 0).unwrap_or_else(|| usable_cores().min(MOST_BY_DEFAULT))
}

/// The threads of all jobs.
pub(super) struct Threads {
    state: Mutex<State>,
    allowances_changed: Condvar,
}

struct State {
    budget: Budget,
    /// By the id of the job's share, from the moment that the job runs on its first thread.
    pools: HashMap<u64, Pool>,
    turn_began: Instant,
}

/// The threads of a rayon pool after its first. Rayon does not miss those that are not started.
struct Pool {
    unstarted: std::vec::IntoIter<ThreadBuilder>,
    started: Vec<JoinHandle<()>>,
    first_held: Arc<AtomicUsize>,
}

impl Threads {
    pub fn new(limit: usize) -> Arc<Self> {
        let state =
            State { budget: Budget::new(limit), pools: HashMap::new(), turn_began: Instant::now() };
        Arc::new(Self { state: Mutex::new(state), allowances_changed: Condvar::new() })
    }

    pub fn read<T>(&self, read: impl FnOnce(&Budget) -> T) -> T {
        read(&lock(&self.state).budget)
    }

    /// Changes the budget, and brings the threads into line with it.
    pub fn change<T>(&self, change: impl FnOnce(&mut Budget) -> T) -> T {
        let mut state = lock(&self.state);
        let outcome = change(&mut state.budget);
        self.enforce(&mut state);
        outcome
    }

    pub fn add(self: &Arc<Self>, task: &Task) -> JobThreads {
        let mut state = lock(&self.state);
        state.turn_began = Instant::now();
        let most = state.budget.limit.min(task.most_threads).min(task.threads_in_memory);
        JobThreads {
            all: self.clone(),
            id: state.budget.add(task),
            pool_size: if task.in_worker { 1 } else { most },
            first_held: Arc::new(AtomicUsize::new(usize::MAX)),
            loans: AtomicUsize::new(0),
            lends_singly: AtomicBool::new(false),
        }
    }

    /// Notes that the system has refused a thread.
    pub fn back_off(&self) {
        lock(&self.state).back_off();
    }

    fn enforce(&self, state: &mut State) {
        if state.start_granted().is_err() {
            state.back_off();
        }
        state.budget.allow();
        for share in &state.budget.shares {
            let first_held = if share.allowed < share.granted { share.allowed } else { usize::MAX };
            if let Some(pool) = state.pools.get(&share.id) {
                pool.first_held.store(first_held, Relaxed);
            }
        }
        self.allowances_changed.notify_all();
    }

    /// There is no timer: turns are passed on by those who wait for them.
    fn pass_turn_if_due(&self, state: &mut State) {
        if state.turn_began.elapsed() >= TURN {
            state.turn_began = Instant::now();
            state.budget.pass_turn();
            self.enforce(state);
        }
    }
}

impl State {
    fn start_granted(&mut self) -> std::io::Result<()> {
        for share in &mut self.budget.shares {
            let Some(pool) = self.pools.get_mut(&share.id) else { continue };
            while 1 + pool.started.len() < share.granted
                && let Some(next) = pool.unstarted.next()
            {
                match thread::Builder::new().spawn(|| next.run()) {
                    Ok(thread) => pool.started.push(thread),
                    Err(refusal) => {
                        share.granted = 1 + pool.started.len();
                        // Allowances go by a thread's index, so the pool must have no gap.
                        pool.unstarted = Vec::new().into_iter();
                        return Err(refusal);
                    }
                }
            }
        }
        Ok(())
    }

    /// Half of what we could get leaves some for quick jobs, workers and the user's other programs.
    fn back_off(&mut self) {
        let started: usize = self.pools.values().map(|pool| 1 + pool.started.len()).sum();
        self.budget.limit = self.budget.limit.min(started.div_ceil(2)).max(1);
    }
}

/// The threads of one job.
pub struct JobThreads {
    all: Arc<Threads>,
    id: u64,
    pool_size: usize,
    /// The index from which the pool's threads must wait. The others go on without taking a lock.
    first_held: Arc<AtomicUsize>,
    loans: AtomicUsize,
    lends_singly: AtomicBool,
}

impl JobThreads {
    /// Does the job on the calling thread, as the first of a rayon pool of its own. In a pool that
    /// jobs shared, a short one would wait until a long one had no tasks left.
    pub(super) fn run(&self, job: impl FnOnce() + Send + 'static) {
        let mut threads = Vec::new();
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(self.pool_size).spawn_handler(|thread| {
                threads.push(thread);
                Ok(())
            });
        let pool = pool.build().expect("only starting a thread can fail, and none was started");
        let mut unstarted = threads.into_iter();
        let first = unstarted.next().expect("a pool has a thread");
        let all = self.all.clone();
        let id = self.id;
        let rest = Pool { unstarted, started: Vec::new(), first_held: self.first_held.clone() };
        // The others start only now, or one of them might take the job itself.
        pool.spawn(move || {
            let mut state = lock(&all.state);
            state.pools.insert(id, rest);
            all.enforce(&mut state);
            drop(state);
            job();
        });
        // A pool that is dropped ends with its last task.
        drop(pool);
        first.run();
        let pool = lock(&self.all.state).pools.remove(&self.id);
        for thread in pool.into_iter().flat_map(|pool| pool.started) {
            let _ = thread.join();
        }
        self.set_stage(Stage::Ended);
    }

    /// Returns the job's share to the budget.
    pub(super) fn release(&self) {
        self.all.change(|budget| budget.shares.retain(|share| share.id != self.id));
    }

    pub(super) fn set_blocked(&self, is_blocked: bool) {
        self.set_stage(if is_blocked { Stage::Blocked } else { Stage::Running });
    }

    fn set_stage(&self, stage: Stage) {
        self.all.change(|budget| {
            for share in budget.shares.iter_mut().filter(|share| share.id == self.id) {
                share.stage = stage;
            }
        });
    }

    /// Holds the calling thread while it is beyond the job's allowance, and the job `is_wanted`.
    #[inline]
    pub(super) fn wait_for_turn(&self, is_wanted: impl Fn() -> bool) {
        let is_held = || {
            let first_held = self.first_held.load(Relaxed);
            first_held != usize::MAX && rayon::current_thread_index().unwrap_or(0) >= first_held
        };
        if !is_held() || self.loans.load(Relaxed) > 0 {
            return;
        }
        let mut state = lock(&self.all.state);
        while is_held() && is_wanted() {
            state = super::wait(&self.all.allowances_changed, state, PATIENCE);
            self.all.pass_turn_if_due(&mut state);
        }
    }

    fn share<'a>(&self, state: &'a State) -> Option<&'a Share> {
        state.budget.shares.iter().find(|share| share.id == self.id)
    }

    /// Hands the job's grant to a worker process. The borrower must then stop that process itself
    /// whenever it is not the job's turn.
    pub fn lend(&self) -> Loan<'_> {
        self.loans.fetch_add(1, Relaxed);
        let granted = self.share(&lock(&self.all.state)).map_or(1, |share| share.granted);
        Loan { lender: self, count: if self.lends_singly.load(Relaxed) { 1 } else { granted } }
    }

    /// Gives each worker one thread from now on, since each of the job's threads may start one.
    pub fn lend_singly(&self) {
        self.lends_singly.store(true, Relaxed);
    }
}

/// A job's threads while a worker process has them.
pub struct Loan<'a> {
    lender: &'a JobThreads,
    /// How many threads it may run.
    pub count: usize,
}

impl Loan<'_> {
    /// Whether all the lent threads may be busy now.
    pub fn has_turn(&self) -> bool {
        let all = &self.lender.all;
        let mut state = lock(&all.state);
        if self.lender.first_held.load(Relaxed) != usize::MAX {
            all.pass_turn_if_due(&mut state);
        }
        // The limit may have fallen since the loan was made.
        let needed = self.count.min(state.budget.limit);
        self.lender.share(&state).is_none_or(|share| share.allowed >= needed)
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        self.lender.loans.fetch_sub(1, Relaxed);
    }
}
