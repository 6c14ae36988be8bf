//! The panels, and the tabs that hold them. Users know a panel as a view.

// What panels share.
mod command_line;
mod dive;
mod findings;
mod grids;
mod last_answer;
mod panel;
mod paragraphs;
mod shared_keys;
mod sorting;
mod tabs;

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
pub mod follow;
mod graph;
mod log;
mod metrics;
mod modules;
mod nodes;
mod overview;
mod position;
pub mod trust;
mod why;

pub use command_line::command_line;
pub use dive::Dive;
pub use experiments::run_experiment;
pub use graph::{drawing_request, is_drawing};
pub use overview::{Deed, next_step};
pub use panel::Panel;
pub use sorting::MOST_SEARCHED_IN_FULL;
pub use tabs::{TABS, all, behind_key, first, get, saved_as, tab_of};

use super::state::{Focus, Scene};
use netspine_engine::{Dataset, Result};

/// Shows a node that was found by name, in the way that suits the open panel.
pub fn go_to_node(focus: &mut Focus, scene: &Scene, node: u32) -> Result<()> {
    focus.node = Some(node);
    focus.missing.clear();
    if focus.panel != why::Why.info().id {
        why::pages::forget(focus);
    }
    if !get(focus.panel).show_node(focus, scene, node)? {
        graph::locate(focus, node);
    }
    Ok(())
}

/// Turns the focus from one slice to another, in which the same nodes have other numbers. A
/// selected node or tie that the other lacks is remembered by name, for the slices after it.
pub fn carry_over(focus: &mut Focus, from: &Dataset, to: &Dataset) {
    let name = |node: u32| from.name(node).to_owned();
    let mut subject = std::mem::take(&mut focus.missing);
    if subject.is_empty() {
        subject = why::pages::subject(focus).into_iter().map(name).collect();
    }
    focus.marked = focus.marked.iter().filter_map(|&node| to.node_named(from.name(node))).collect();
    focus.community = None;
    why::pages::carry_over(focus, to, subject);
    graph::carry_over(focus, focus.node);
}
