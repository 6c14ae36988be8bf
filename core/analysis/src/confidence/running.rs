//! Working through the variations, several at a time, while the sums so far can be looked at.

use super::outcome::Outcome;
use super::plan::Plan;
use super::tally::{Sums, Tally};
use super::{Confidence, ConfidenceRequest};
use crate::{Study, StudyInputs, side_by_side};
use netspine_jobs::{Answered, HeapBytes, Question, Storage, Task, Unkeyed, Work, lock};
use netspine_messages::{Error, Result};
use netspine_presentation::number::counted;
use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// The sums so far are shown no more often than this, and working them out takes at most a tenth of
/// the time.
const GLIMPSE_INTERVAL: Duration = Duration::from_millis(200);

/// A front end may stop at the sums that it shows, which by then are not the latest.
const KEPT_GLIMPSES: usize = 4;

impl Study {
    /// How far a backbone holds. A variation that fails is counted and left out, unless all do.
    pub fn confidence(&self, request: &ConfidenceRequest) -> Result<Answered<Confidence>> {
        let study = self.repeat(0);
        let plan = Plan::new(&study, request)?;
        let sums = study.sums(&plan, plan.count(&request.resampling))?;
        study.summarised(request, &plan, sums)
    }

    /// Like [`Study::confidence`], but while that is pending it gives the result of the variations
    /// so far. That is what a request for so many resamples gives.
    pub fn confidence_so_far(&self, request: &ConfidenceRequest) -> Result<Answered<Confidence>> {
        match self.confidence(request) {
            Err(Error::Pending) => {}
            answer => return answer,
        }
        let study = self.repeat(0);
        let plan = Plan::new(&study, request)?;
        let glimpses = lock(&study.ask(Watch(plan.clone()))?.glimpses).clone();
        let is_usable = |sums: &Arc<Sums>| {
            sums.tried <= plan.count(&request.resampling) && sums.succeeded() > 0
        };
        for sums in glimpses.into_iter().rev().filter(is_usable) {
            match study.summarised(request, &plan, sums) {
                Err(Error::Pending) => {}
                answer => return answer,
            }
        }
        Err(Error::Pending)
    }

    fn sums(&self, plan: &Plan, count: usize) -> Result<Arc<Sums>> {
        let underway = self.ask(Watch(plan.clone()))?;
        if let Some(sums) = lock(&underway.glimpses).iter().find(|sums| sums.tried == count) {
            return Ok(sums.clone());
        }
        match self.has_only_builtin_plugins() {
            true => self.ask(Run::<true> { plan: plan.clone(), count }),
            false => self.ask(Run::<false> { plan: plan.clone(), count }),
        }
    }

    fn summarised(
        &self,
        request: &ConfidenceRequest,
        plan: &Plan,
        sums: Arc<Sums>,
    ) -> Result<Answered<Confidence>> {
        self.answered(Summarise {
            study: self.inputs_with_names(),
            request: request.clone(),
            plan: plan.clone(),
            tried: sums.tried,
            sums: Unkeyed(sums),
        })
    }
}

/// What the runs of one plan leave for each other and for the front end.
#[derive(Default)]
struct Underway {
    /// That of the last run, which a longer one goes on with. A run takes it out while it works.
    tally: Mutex<Option<Tally>>,
    /// The latest last.
    glimpses: Mutex<VecDeque<Arc<Sums>>>,
}

impl Underway {
    fn show(&self, sums: Sums) {
        let mut glimpses = lock(&self.glimpses);
        glimpses.push_back(Arc::new(sums));
        if glimpses.len() > KEPT_GLIMPSES {
            glimpses.pop_front();
        }
    }
}

impl HeapBytes for Underway {
    fn heap_bytes(&self) -> usize {
        let glimpses: usize = lock(&self.glimpses).iter().map(|sums| sums.heap_bytes()).sum();
        glimpses + lock(&self.tally).heap_bytes()
    }
}

#[derive(Hash)]
struct Watch(Plan);

impl Question for Watch {
    type Answer = Underway;

    fn task(&self) -> Task {
        Task::called("counting resamples").immediate()
    }

    fn compute(self, _: &Work) -> Result<Underway> {
        Ok(Underway::default())
    }
}

/// The sums of the first `count` variations. What a plugin on disk reads is not in the key, so with
/// such plugins the sums are not stored.
#[derive(Hash)]
struct Run<const IS_STORED: bool> {
    plan: Plan,
    count: usize,
}

/// A tally, and the outcomes that have come before their turn.
struct InOrder {
    tally: Tally,
    early: BTreeMap<usize, Result<Outcome, String>>,
    next_glimpse: Instant,
}

impl<const IS_STORED: bool> Question for Run<IS_STORED> {
    type Answer = Sums;
    const STORAGE: Storage<Sums> = if IS_STORED { Storage::DISK } else { Storage::MEMORY };

    fn task(&self) -> Task {
        let dataset = self.plan.study.dataset();
        let ranks = size_of::<u32>() * dataset.graph().node_count().saturating_mul(self.count);
        let label = format!("trying {}", counted(self.count, self.plan.vary().noun()));
        side_by_side::task(label, dataset).needing(ranks)
    }

    fn compute(self, work: &Work) -> Result<Sums> {
        let Self { plan, count } = self;
        let underway = work.ask(Watch(plan.clone()))?;
        let earlier = lock(&underway.tally).take_if(|tally| tally.tried() <= count);
        let tally = earlier.unwrap_or_else(|| Tally::new(plan.study.dataset().edges().len()));
        let remaining = tally.tried()..count;
        let next_glimpse = Instant::now() + GLIMPSE_INTERVAL;
        let in_order = Mutex::new(InOrder { tally, early: BTreeMap::new(), next_glimpse });

        let finished = side_by_side::for_each(work, remaining, |index, sharers| {
            let outcome = plan.outcome(work, index, sharers);
            // Work that is cancelled may end in any error, and that is no failure of the method.
            if work.progress().check().is_err() {
                return;
            }
            let InOrder { tally, early, next_glimpse } = &mut *lock(&in_order);
            early.insert(index, outcome.map_err(|error| error.to_string()));
            while let Some(outcome) = early.remove(&tally.tried()) {
                tally.add(outcome);
            }
            let now = Instant::now();
            if now >= *next_glimpse && tally.tried() < count {
                underway.show(tally.sums());
                *next_glimpse = now + GLIMPSE_INTERVAL.max(10 * now.elapsed());
            }
        });

        let tally = std::mem::replace(&mut lock(&in_order).tally, Tally::new(0));
        let sums = finished.map(|()| tally.sums());
        if let Ok(sums) = &sums {
            underway.show(sums.clone());
        }
        *lock(&underway.tally) = Some(tally);
        // It has grown, and the cache is to be charged for that.
        work.engine().revise(&Watch(plan), underway);
        sums
    }
}

#[derive(Hash)]
struct Summarise {
    study: StudyInputs,
    request: ConfidenceRequest,
    plan: Plan,
    tried: usize,
    /// They follow from the plan and the number tried.
    sums: Unkeyed<Arc<Sums>>,
}

impl Question for Summarise {
    type Answer = Confidence;

    fn task(&self) -> Task {
        Task::called("summing up the support").quick()
    }

    fn compute(self, work: &Work) -> Result<Confidence> {
        Confidence::new(&self.study.open(work), self.request, self.plan, self.sums.0)
    }
}
