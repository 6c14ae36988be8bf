//! The pages of the Why panel, which other panels open too.

use crate::tui::state::{Focus, PanelView};
use crate::tui::vocabulary::PanelId;
use serde::{Deserialize, Serialize};

pub(super) const PANEL: PanelId = PanelId("Why");

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Subject {
    Node(u32),
    /// Its ends, of which the second is the one that Enter goes on to.
    Tie([u32; 2]),
}

/// A subject, and the cursor among its ties or papers.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Page {
    pub subject: Subject,
    pub row: usize,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct View {
    /// The last is in view.
    pub pages: Vec<Page>,
    pub only_dropped: bool,
    /// The panel from which the first was opened.
    #[serde(skip)]
    pub origin: Option<PanelId>,
}

impl PanelView for View {
    const NAME: &str = "why";
}

pub fn show_node(focus: &mut Focus, node: u32) {
    focus.node = Some(node);
    show(focus, Subject::Node(node));
}

pub fn show_tie(focus: &mut Focus, ends: [u32; 2]) {
    show(focus, Subject::Tie(ends));
}

/// Leaves the pages, so that the panel opens on the selected node.
pub fn forget(focus: &mut Focus) {
    focus.view_mut::<View>().pages.clear();
}

fn show(focus: &mut Focus, subject: Subject) {
    let origin = std::mem::replace(&mut focus.panel, PANEL);
    let view = focus.view_mut::<View>();
    if origin != PANEL {
        view.pages.clear();
        view.origin = Some(origin);
    }
    view.pages.push(Page { subject, row: 0 });
}
