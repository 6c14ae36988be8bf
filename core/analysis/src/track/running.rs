//! Working through the slices, several at a time.

use super::snapshot::{Snapshot, Wanted};
use super::{Track, TrackRequest};
use crate::{Study, StudyInputs, side_by_side};
use netspine_choices::CommunityName;
use netspine_dataset::Slices;
use netspine_jobs::{Answered, Question, Storage, Task, Unkeyed, Work};
use netspine_messages::{Error, Result};
use std::sync::{Arc, OnceLock};

impl Study {
    /// A backbone in each slice. A slice that fails costs only itself, unless all do.
    pub fn track(&self, request: &TrackRequest) -> Result<Answered<Track>> {
        // What the whole network lacks, its slices lack too, and the whole can say what to do about it.
        if let Some(variant) = request.variant.as_ref().filter(|variant| !variant.is_consensus()) {
            let is_by_file = request.slices.list()[0].file.is_some();
            if !self.applies(self.registry().find(&variant.spec.name)?) && !is_by_file {
                self.extract(variant)?;
            }
        }
        let given_names = self.given_names().to_vec();
        self.answered(Follow {
            study: self.repeat(0).inputs(),
            request: request.clone(),
            given_names,
        })
    }
}

#[derive(Hash)]
struct Follow {
    study: StudyInputs,
    request: TrackRequest,
    given_names: Vec<CommunityName>,
}

impl Question for Follow {
    type Answer = Track;

    fn task(&self) -> Task {
        let subject =
            self.request.variant.as_ref().map_or("the network".to_owned(), |it| it.name());
        let count = self.request.slices.list().len();
        side_by_side::task(format!("following {subject} in {count} slices"), self.study.dataset())
    }

    fn compute(self, work: &Work) -> Result<Track> {
        let count = self.request.slices.list().len();
        let snapshots: Vec<OnceLock<_>> = (0..count).map(|_| OnceLock::new()).collect();
        let typical = typical_slice(&self.request.slices);
        side_by_side::for_each(work, 0..count, |position, sharers| {
            let snapshot = self.snapshot(work, position, position == typical, sharers);
            snapshots[position].get_or_init(|| snapshot);
        })?;
        let taken = |snapshot: OnceLock<_>| snapshot.into_inner().unwrap_or(Err(Error::Cancelled));
        let snapshots = snapshots.into_iter().map(taken).collect();
        let mut track = Track::new(self.study.dataset(), self.request, snapshots)?;
        track.rename_lineages(&self.given_names);
        Ok(track)
    }
}

impl Follow {
    fn snapshot(
        &self,
        work: &Work,
        position: usize,
        tries_other_seed: bool,
        sharers: usize,
    ) -> Result<Arc<Snapshot>> {
        let TrackRequest { slices, variant, metrics } = self.request.clone();
        let study = self.study.open(work);
        // Neither another file nor what a plugin on disk reads is in the key, so those may have changed.
        let is_all_keyed =
            slices.list()[position].file.is_none() && study.has_only_builtin_plugins();
        let order = Order {
            study: self.study.clone(),
            slices,
            position,
            wanted: Wanted { variant, metrics, tries_other_seed },
            sharers: Unkeyed(sharers),
        };
        match is_all_keyed {
            true => work.ask(TakeSnapshot::<true>(order)),
            false => work.ask(TakeSnapshot::<false>(order)),
        }
    }
}

/// A slice with more records than most, and so hardly a tiny one.
fn typical_slice(slices: &Slices) -> usize {
    let mut positions: Vec<usize> = (0..slices.list().len()).collect();
    positions.retain(|&position| slices.record_count(position) != Some(0));
    positions.sort_by_key(|&position| slices.record_count(position));
    positions[2 * positions.len() / 3]
}

#[derive(Hash)]
struct Order {
    study: StudyInputs,
    slices: Answered<Slices>,
    position: usize,
    wanted: Wanted,
    /// How many slices share the memory, which changes only the speed.
    sharers: Unkeyed<usize>,
}

/// Either the snapshot `IS_STORED` on disk, or else the slow steps on the way to it are.
#[derive(Hash)]
struct TakeSnapshot<const IS_STORED: bool>(Order);

impl<const IS_STORED: bool> Question for TakeSnapshot<IS_STORED> {
    type Answer = Snapshot;
    const STORAGE: Storage<Snapshot> = if IS_STORED { Storage::DISK } else { Storage::MEMORY };

    fn task(&self) -> Task {
        Task::called(format!("the slice {}", self.0.slices.list()[self.0.position].name))
    }

    fn compute(self, work: &Work) -> Result<Snapshot> {
        let Order { study, slices, position, wanted, sharers } = self.0;
        let whole = study.open_apart(work.scratch_engine(!IS_STORED), sharers.0);
        match whole.slice(&slices, position)? {
            Ok(slice) => Snapshot::take(&slice, whole.dataset(), &wanted),
            Err(reason) => Ok(Snapshot::without_network(reason)),
        }
    }
}
