//! Keeps the network in view in step with the workspace's narrowing.

use crate::tui::overlay::Overlay;
use crate::tui::panels;
use crate::tui::state::State;
use crate::tui::state::resume::Bookmark;
use crate::tui::vocabulary::{in_workbench_words, together};
use netspine_engine::{Dataset, Error, Study};

/// The study of the file, and of each part of it on the way to the one in view. Holding them keeps
/// them in the cache, so that coming back takes no time.
#[derive(Default)]
pub struct Descent(Vec<Study>);

impl Descent {
    /// The last study that was ready.
    pub fn in_view(&self) -> Option<&Study> {
        self.0.last()
    }

    /// The study to show, once it is ready.
    pub fn follow(
        &mut self,
        read: Study,
        state: &mut State,
        overlay: &mut Option<Overlay>,
    ) -> Option<Study> {
        let mut studies = vec![read];
        for (depth, step) in state.workspace.narrowing.clone().into_iter().enumerate() {
            match studies[depth].narrowed(&[step]) {
                Ok(narrowed) => studies.push(narrowed),
                Err(Error::Pending) => return None,
                Err(error) => {
                    if error.is_failure() {
                        let text = in_workbench_words(&error.diagnostic().text());
                        *overlay = Some(Overlay::notice("That cannot be opened", &text));
                    }
                    state.abandon_narrowing(depth);
                    state.bookmark = None;
                    break;
                }
            }
        }
        let study = studies.last()?.clone();
        let dataset = study.dataset();
        if !self.0.last().is_some_and(|old| has_same_nodes_and_edges(old.dataset(), dataset)) {
            state.arrive_at(study.whole().key());
            if let [.., wider, _] = &studies[..] {
                let earlier = wider.dataset().diagnostics();
                let new = dataset.diagnostics().iter().filter(|notice| !earlier.contains(notice));
                state.mention(in_workbench_words(&together(new)));
            }
        }
        if let Some(bookmark) = state.bookmark.take() {
            return_to(bookmark, state, dataset.graph().node_count());
        }
        self.0 = studies;
        Some(study)
    }
}

fn has_same_nodes_and_edges(old: &Dataset, new: &Dataset) -> bool {
    std::ptr::eq(old, new)
        || (old.input().file == new.input().file
            && old.narrowing() == new.narrowing()
            && old.graph().node_count() == new.graph().node_count()
            && old.edges() == new.edges())
}

fn return_to(bookmark: Bookmark, state: &mut State, nodes: usize) {
    let panel = panels::saved_as(&bookmark.panel).unwrap_or(state.focus.panel);
    let log = std::mem::take(&mut state.focus.log);
    let slice = state.focus.slice.take();
    state.focus = bookmark.into_focus(panel, nodes);
    state.focus.slice = slice;
    state.focus.log = log;
}
