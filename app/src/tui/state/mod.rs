//! What the user has chosen, and the engine's view of it. Nothing here draws or knows any one panel.

mod focus;
pub mod recent;
pub mod resume;
mod scene;
mod session;
mod slices;
mod views;

pub use focus::Focus;
pub use scene::{Scene, owner};
pub use session::{Effect, State};
pub use slices::Sliced;
pub use views::PanelView;
