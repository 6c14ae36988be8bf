//! The arithmetic of sharing one number of threads among jobs.
//!
//! A job is *granted* threads, which it keeps until it ends, since a rayon pool cannot shrink. Of
//! those it is *allowed* to keep some busy. The allowances never add up to more than the limit; if
//! the grants do, quick jobs come first and slow ones take turns.

use super::Task;

/// How many threads may exist beyond the limit, all idle. The front end and quick jobs have a few more.
const SPARE_THREADS: usize = 6;

/// The idle threads that come with a worker process: ours, its main one, and the one that listens to us.
const WORKER_THREADS: usize = 3;

/// One job's part of the budget.
pub(super) struct Share {
    pub id: u64,
    pub granted: usize,
    pub allowed: usize,
    pub stage: Stage,
    quick: bool,
    in_worker: bool,
    most: usize,
    in_memory: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// It starts at the end of this round.
    New,
    Running,
    /// It waits for an answer that another job is computing.
    Blocked,
    /// Its threads are held until the front end has seen the answer, which may lead to more work.
    Ended,
}

pub(super) struct Budget {
    pub limit: usize,
    /// The job whose turn it is comes first.
    pub shares: Vec<Share>,
    next_id: u64,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit, shares: Vec::new(), next_id: 0 }
    }

    /// The threads that no job is counting on.
    pub fn free(&self) -> usize {
        self.limit.saturating_sub(self.wanted())
    }

    /// Whether one more slow job would leave few enough idle threads.
    pub fn has_room_for(&self, task: &Task) -> bool {
        self.existing() + overhead(task.in_worker) <= self.limit + SPARE_THREADS
    }

    /// Gives a job one thread, and the first turn.
    pub fn add(&mut self, task: &Task) -> u64 {
        self.next_id += 1;
        let share = Share {
            id: self.next_id,
            granted: 1,
            allowed: 0,
            stage: Stage::New,
            quick: task.quick,
            in_worker: task.in_worker,
            most: task.most_threads,
            in_memory: task.threads_in_memory,
        };
        self.shares.insert(0, share);
        self.next_id
    }

    /// Raises each slow job to an equal part of the threads. If `expects_more` jobs soon, a part is
    /// kept for them.
    pub fn grant(&mut self, expects_more: bool) {
        let is_sharing = |share: &&Share| !share.quick && share.stage != Stage::Blocked;
        let sharing = self.shares.iter().filter(is_sharing).count();
        let parts = (sharing + usize::from(expects_more)).max(1);
        let is_overdrawn = self.wanted() > self.limit;
        for position in 0..self.shares.len() {
            let share = &self.shares[position];
            let free = self.free();
            let on_offer = match share.stage {
                // It has to take turns anyway, and should then get on.
                Stage::New if is_overdrawn => self.limit,
                Stage::New => free,
                // A worker's threads are fixed when it starts.
                Stage::Running if !share.in_worker => free,
                _ => 0,
            };
            let room = (self.limit + SPARE_THREADS).saturating_sub(self.existing());
            let part = self.limit.div_ceil(parts).min(share.in_memory / parts).min(share.most);
            let missing = part.saturating_sub(share.granted);
            let share = &mut self.shares[position];
            share.granted += missing.min(on_offer).min(room);
            if share.stage == Stage::New {
                share.stage = Stage::Running;
            }
        }
    }

    /// Sets the allowances.
    pub fn allow(&mut self) {
        let mut left = self.limit;
        for quick in [true, false] {
            for share in self.shares.iter_mut().filter(|share| share.quick == quick) {
                let is_working = matches!(share.stage, Stage::New | Stage::Running);
                share.allowed = if is_working { share.granted.min(left) } else { 0 };
                left -= share.allowed;
            }
        }
    }

    /// Sends the job whose turn it was to the back.
    pub fn pass_turn(&mut self) {
        let is_served = |share: &Share| !share.quick && share.stage == Stage::Running;
        if let Some(position) = self.shares.iter().position(is_served) {
            self.shares[position..].rotate_left(1);
        }
    }

    /// The threads granted to the jobs that are not blocked.
    fn wanted(&self) -> usize {
        let shares = self.shares.iter().filter(|share| share.stage != Stage::Blocked);
        shares.map(|share| share.granted).sum()
    }

    /// The threads of slow jobs, busy or not.
    fn existing(&self) -> usize {
        let slow = self.shares.iter().filter(|share| !share.quick);
        slow.map(|share| share.granted + overhead(share.in_worker)).sum()
    }
}

fn overhead(in_worker: bool) -> usize {
    if in_worker { WORKER_THREADS } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn slow() -> Task {
        Task::new("", "")
    }

    /// Each job's grant and allowance, oldest first, at the end of a round in which these start.
    fn round(budget: &mut Budget, starting: &[Task]) -> Vec<(usize, usize)> {
        for task in starting {
            budget.add(task);
        }
        budget.grant(starting.iter().any(|task| task.quick));
        budget.allow();
        let mut shares: Vec<_> = budget.shares.iter().collect();
        shares.sort_by_key(|share| share.id);
        shares.iter().map(|share| (share.granted, share.allowed)).collect()
    }

    #[test]
    fn a_job_inherits_the_threads_of_one_that_ends_but_a_worker_cannot() {
        for (in_worker, inherited) in [(false, 8), (true, 4)] {
            let mut budget = Budget::new(8);
            assert_eq!(round(&mut budget, &[slow(), slow().in_worker(in_worker)]), [(4, 4); 2]);
            budget.shares.pop();
            assert_eq!(round(&mut budget, &[]), [(inherited, inherited)]);
        }
    }

    #[test]
    fn a_late_job_takes_turns_and_a_quick_one_never_does() {
        let mut budget = Budget::new(128);
        assert_eq!(round(&mut budget, &[slow()]), [(128, 128)]);
        assert_eq!(round(&mut budget, &[slow()]), [(128, 122), (6, 6)]);
        budget.pass_turn();
        assert_eq!(round(&mut budget, &[slow().quick()]), [(128, 127), (6, 0), (1, 1)]);
    }

    #[test]
    fn jobs_share_the_threads_that_fit_in_memory() {
        let task = Task { threads_in_memory: 5, ..slow() };
        assert_eq!(round(&mut Budget::new(128), &[task.clone(), task]), [(2, 2); 2]);
    }
}
