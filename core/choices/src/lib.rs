//! Backbones, filters and splits as users write them and workspaces save them. It computes nothing.
//!
//! Programs reach these types through `netspine_engine`.

mod community_name;
mod figure;
mod filter;
mod narrowing;
mod resampling;
mod split;
mod variant;

pub use community_name::CommunityName;
pub use figure::{Basemap, FigureStyle, Width};
pub use filter::Filter;
pub use narrowing::{Narrowing, path_text};
pub use resampling::{Resampling, Vary};
pub use split::{Length, Split, Unit};
pub use variant::{Spec, Variant};
