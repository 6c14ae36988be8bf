//! What the views follow: the selected backbone, or all edges of the network.

use crate::tui::state::{Focus, Scene, Sliced};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys};
use netspine_engine::{Answered, Metric, Result, Track};

pub const SWITCH: Action = Action::Panel(Gesture::Removed);

#[rustfmt::skip]
pub const ALL_EDGES: Command = Command::of_panel(Keys::Char('N'), "all-edges", "all edges", SWITCH, "Follow all edges of the network, or the backbone again");

/// Every other view shows the selected backbone of its slice, whatever is followed here.
pub fn shows_all_edges(focus: &Focus) -> bool {
    super::is_open(focus) && focus.follows_network
}

pub fn switch(focus: &mut Focus) {
    focus.follows_network ^= true;
}

/// The track that the open view is about.
pub fn track<'a>(focus: &Focus, scene: &'a Scene) -> Result<(&'a Sliced, Answered<Track>)> {
    Ok((scene.slices()?, track_with(focus, scene, &[])?))
}

pub fn track_with(focus: &Focus, scene: &Scene, metrics: &[Metric]) -> Result<Answered<Track>> {
    let variant = Some(&scene.variants[focus.selected]).filter(|_| !shows_all_edges(focus));
    scene.slices()?.track(variant, metrics)
}
