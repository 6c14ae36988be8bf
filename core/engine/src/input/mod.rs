//! From a file's name to a network that is ready to study.

mod bytes;
mod dataset;
mod display_names;
mod labels;
mod load;
mod lookup;
mod samples;
mod source;

pub use dataset::Dataset;
pub use labels::Labels;
pub use samples::Sample;
pub use source::{Input, WeightsAre};
