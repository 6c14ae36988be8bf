//! From a file's name to a network that is ready to study. It knows no backbone and no measure.
//!
//! Programs reach these types through `netspine_engine`.

mod arcs;
mod assembling;
mod bytes;
mod columns;
mod contents;
mod dataset;
mod digest;
mod display_names;
mod edges;
mod filtering;
pub mod generate;
mod labels;
mod load;
mod lookup;
mod made_up;
mod made_up_export;
mod ordering;
mod pieces;
mod resampling;
mod samples;
mod signs;
mod slicing;
mod source;
mod structure;

pub use dataset::Dataset;
pub use labels::Labels;
pub use load::{InspectFile, LookAtFile, ReadDataset};
#[doc(hidden)]
pub use resampling::{Population, Resample};
pub use samples::Sample;
#[doc(hidden)]
pub use slicing::{Content, FindSlices, SuggestSplits, Suggestion};
pub use slicing::{Slice, Slices};
pub use source::{Input, WeightsAre};
pub use structure::Structure;
#[doc(hidden)]
pub use {ordering::name_order, pieces::Pieces};
