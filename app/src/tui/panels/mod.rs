//! The panels, and the table that lists them.

// What panels share.
mod command_line;
mod dive;
mod findings;
mod grids;
mod last_answer;
mod panel;
mod shared_keys;
mod sorting;

pub mod advice;
mod agreement;
mod blocks;
mod communities;
mod contrast;
mod convexity;
mod cut;
mod distributions;
mod edges;
mod experiments;
mod graph;
mod log;
mod metrics;
mod modules;
mod nodes;
mod position;
mod why;

pub use command_line::command_line;
pub use dive::Dive;
pub use experiments::run_experiment;
pub use graph::{drawing_request, is_drawing};
pub use panel::Panel;
pub use sorting::MOST_SEARCHED_IN_FULL;

use super::state::{Focus, Scene};
use super::vocabulary::PanelId;
use netspine_engine::Result;

/// In the order of their tabs. The workbench opens on the first.
pub static PANELS: &[&dyn Panel] = &[
    &metrics::Metrics,
    &advice::Advice,
    &communities::Communities,
    &graph::Graph,
    &blocks::Blocks,
    &cut::Cut,
    &nodes::Nodes,
    &edges::Edges,
    &why::Why,
    &contrast::Contrast,
    &distributions::Distributions,
    &convexity::Convexity,
    &position::Position,
    &agreement::Agreement,
    &experiments::Experiments,
    &log::Log,
];

/// How many of the first have a tab on a screen of 80 columns. The others are in a menu.
pub const MAIN_PANELS: usize = 8;

pub fn position(id: PanelId) -> usize {
    PANELS.iter().position(|panel| panel.info().id == id).unwrap_or(0)
}

pub fn get(id: PanelId) -> &'static dyn Panel {
    PANELS[position(id)]
}

/// Shows a node that was found by name, in the way that suits the open panel.
pub fn go_to_node(focus: &mut Focus, scene: &Scene, node: u32) -> Result<()> {
    focus.node = Some(node);
    if focus.panel != why::Why.info().id {
        why::pages::forget(focus);
    }
    if !get(focus.panel).show_node(focus, scene, node)? {
        graph::locate(focus, node);
    }
    Ok(())
}
