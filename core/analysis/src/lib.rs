//! From a dataset and its backbones to rankings, cuts, measurements, advice and drawings. Each slow
//! step is a [question](netspine_jobs::Question) that a [`Study`] asks.
//!
//! Programs reach these types through `netspine_engine`.

mod advice;
mod confidence;
mod contrast;
#[doc(hidden)] // It serves netspine's own crates, and may change in any release.
pub mod drawing;
mod experiment;
mod explanation;
pub mod figure;
mod narrowing;
mod side_by_side;
mod study;
mod table;
mod track;

pub use advice::{Advice, AdviceRequest, Candidate, Goal, Offer, Recommendation, TradeOff};
pub use confidence::{
    CommunityStability, Confidence, ConfidenceRequest, ConfidenceTable, NodeRank, TieSupport,
};
pub use experiment::{Experiment, Findings};
pub use explanation::{Tie, Verdict};
pub use study::*;
pub use table::{Table, TableFormat};
pub use track::{
    Change, Course, Event, EventKind, Lineage, NodeTrend, Presence, SliceResult, TieHistory, Track,
    TrackRequest, TrackTable,
};
