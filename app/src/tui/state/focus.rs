//! What is being looked at.

use super::views::{PanelView, Views};
use crate::tui::vocabulary::PanelId;
use std::sync::Arc;

/// What is being looked at. Unlike the workspace, it changes no result.
#[derive(Clone)]
pub struct Focus {
    pub panel: PanelId,
    /// The selected backbone's position among the variants.
    pub selected: usize,
    /// The second of a pair, as a column of the comparison: 0 is the network.
    pub other: usize,
    pub node: Option<u32>,
    pub marked: Vec<u32>,
    /// The text that rows of tables must hold.
    pub filter: String,
    /// The network's community that rows of nodes must be in.
    pub community: Option<u32>,
    pub(super) views: Views,
    pub log: Arc<Vec<String>>,
}

impl Focus {
    pub fn on(panel: PanelId) -> Self {
        Self {
            panel,
            selected: 0,
            other: 0,
            node: None,
            marked: Vec::new(),
            filter: String::new(),
            community: None,
            views: Views::default(),
            log: Arc::default(),
        }
    }

    /// A copy of a panel's cursors and switches.
    pub fn view<V: PanelView>(&self) -> V {
        self.views.get()
    }

    pub fn view_mut<V: PanelView>(&mut self) -> &mut V {
        self.views.get_mut()
    }

    pub fn search(&mut self, text: &str) {
        text.clone_into(&mut self.filter);
        self.views.rewind();
    }

    pub fn clear_search(&mut self) {
        self.search("");
        self.community = None;
    }

    pub fn toggle_mark(&mut self, node: u32) {
        match self.marked.binary_search(&node) {
            Ok(position) => drop(self.marked.remove(position)),
            Err(position) => self.marked.insert(position, node),
        }
    }

    /// Forgets everything that names nodes or edges by number.
    pub fn forget_nodes(&mut self) {
        *self = Self {
            selected: self.selected,
            other: self.other,
            log: self.log.clone(),
            ..Self::on(self.panel)
        };
    }
}
