//! From a file's name to a network that is ready to study.

mod arcs;
mod bytes;
mod data;
mod dataset;
mod display_names;
mod labels;
mod load;
mod lookup;
mod made_up;
mod samples;
mod source;

pub use dataset::Dataset;
pub use labels::Labels;
pub use samples::Sample;
pub use source::{Input, WeightsAre};

pub(crate) use arcs::digraph_bytes;
