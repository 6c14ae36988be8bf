//! The slices of the network, and the one that is in view.

use netspine_engine::drawing::SliceFrame;
use netspine_engine::{
    Answered, Error, Metric, Result, Slice, Slices, Study, Track, TrackRequest, Variant,
};

#[derive(Clone)]
pub struct Sliced {
    /// The study that is split, or that of the first file if each file is a slice.
    pub whole: Study,
    pub slices: Answered<Slices>,
    /// The position of the slice in view.
    pub position: usize,
    /// Why that slice has no network to show, which may be that it is still being built.
    pub absence: Option<Error>,
}

impl Sliced {
    pub fn slice(&self) -> &Slice {
        &self.slices.list()[self.position]
    }

    /// A backbone through the slices, or without one, all edges.
    pub fn track(&self, variant: Option<&Variant>, metrics: &[Metric]) -> Result<Answered<Track>> {
        let mut request = TrackRequest::new(self.slices.clone(), variant.cloned());
        request.metrics = metrics.to_vec();
        self.whole.track(&request)
    }

    /// What a drawing of a backbone takes from the other slices. `study` is that of the slice in view.
    /// If the backbone cannot be followed, its drawing stands alone.
    pub fn frame(&self, variant: &Variant, study: &Study) -> Result<Option<Answered<SliceFrame>>> {
        match self.track(Some(variant), &[]) {
            Ok(track) => self.whole.slice_frame(&track, self.position, study).map(Some),
            Err(error) if error.is_failure() => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The same on the engine of another study, as within a job.
    pub fn on_engine_of(&self, other: &Study) -> Self {
        Self { whole: other.with_dataset(self.whole.shared_dataset()), ..self.clone() }
    }
}
