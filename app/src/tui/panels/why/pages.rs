//! The pages of the Why panel, which other panels open too.

use crate::tui::state::{Focus, PanelView};
use crate::tui::vocabulary::PanelId;
use netspine_engine::Dataset;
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

/// The node or the ends of the tie that the panel shows, or else the selected node.
pub fn subject(focus: &Focus) -> Vec<u32> {
    match focus
        .view::<View>()
        .pages
        .last()
        .filter(|_| focus.panel == PANEL)
        .map(|page| page.subject)
    {
        Some(Subject::Node(node)) => vec![node],
        Some(Subject::Tie(ends)) => ends.to_vec(),
        None => Vec::from_iter(focus.node),
    }
}

/// Selects a node or a tie by its `names` in another slice, and forgets all views' answers.
pub fn carry_over(focus: &mut Focus, slice: &Dataset, names: Vec<String>) {
    let origin = focus.view::<View>().origin;
    focus.forget_answers();
    let subject = find(slice, &names);
    let view = focus.view_mut::<View>();
    view.origin = origin;
    view.pages = Vec::from_iter(subject.map(|subject| Page { subject, row: 0 }));
    focus.node = subject.map(|(Subject::Node(node) | Subject::Tie([node, _]))| node);
    focus.missing = if subject.is_none() { names } else { Vec::new() };
}

/// Opens the panel on a node or a tie that the slice in view may lack.
pub fn show_named(focus: &mut Focus, slice: &Dataset, names: Vec<String>) {
    match find(slice, &names) {
        Some(Subject::Node(node)) => show_node(focus, node),
        Some(Subject::Tie(ends)) => show_tie(focus, ends),
        None => {
            let origin = std::mem::replace(&mut focus.panel, PANEL);
            *focus.view_mut::<View>() = View { origin: Some(origin), ..View::default() };
            (focus.node, focus.missing) = (None, names);
        }
    }
}

fn find(slice: &Dataset, names: &[String]) -> Option<Subject> {
    match names.iter().map(|name| slice.node_named(name)).collect::<Option<Vec<_>>>()?[..] {
        [node] => Some(Subject::Node(node)),
        [from, to] => slice.edge_between(from, to).map(|_| Subject::Tie([from, to])),
        _ => None,
    }
}

fn show(focus: &mut Focus, subject: Subject) {
    focus.missing.clear();
    let origin = std::mem::replace(&mut focus.panel, PANEL);
    let view = focus.view_mut::<View>();
    if origin != PANEL {
        view.pages.clear();
        view.origin = Some(origin);
    }
    view.pages.push(Page { subject, row: 0 });
}
