//! The views of all slices at once.

mod changes;
mod history;
mod rows;
mod slices;
mod strip;
mod subject;
mod timeline;

pub use changes::Changes;
pub use history::draw_history;
pub use slices::{Slices, show_metric};
pub use subject::{shows_all_edges, track};
pub use timeline::Timeline;

use super::Panel;
use super::shared_keys::{EXPORT, FIGURE, TABLE};
use crate::tui::state::{Focus, Scene};
use crate::tui::vocabulary::{Action, Question};
use netspine_engine::Result;
use netspine_report::{TrackPicture, track_svg};

const SPLIT: Action = Action::Ask(Question::Split);
const HINTS: &[Action] = &[SPLIT, subject::SWITCH, FIGURE, TABLE, EXPORT];

pub fn is_open(focus: &Focus) -> bool {
    [Changes.info(), Slices.info(), Timeline.info()].iter().any(|info| info.id == focus.panel)
}

/// Until the network is split, the footer offers only that.
fn is_idle(scene: &Scene, action: Action) -> bool {
    scene.sliced.is_none() && action != SPLIT
}

fn figure(focus: &Focus, scene: &Scene, picture: &TrackPicture) -> Result<String> {
    let (sliced, track) = track(focus, scene)?;
    Ok(track_svg(&sliced.whole, &track, picture)?.to_string())
}
