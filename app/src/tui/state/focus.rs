//! What is being looked at.

use super::views::{PanelView, Views};
use crate::tui::vocabulary::PanelId;
use netspine_engine::Dataset;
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
    /// The name of the slice in view, if the network is split.
    pub slice: Option<String>,
    /// Whether the views of all slices follow every edge, and not the selected backbone.
    pub follows_network: bool,
    /// The slice whose numbers the nodes and edges here have, unless they have the whole network's.
    pub numbered_in: Option<Arc<Dataset>>,
    /// The name of the selected node, or those of the selected tie's ends, while the slice lacks it.
    pub missing: Vec<String>,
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
            slice: None,
            follows_network: false,
            numbered_in: None,
            missing: Vec::new(),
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

    /// Makes each view forget what it holds beside its cursors and switches, such as its last rows.
    pub fn forget_answers(&mut self) {
        self.views = Views::from_json(self.views.to_json());
    }

    /// Forgets everything that names nodes or edges by number.
    pub fn forget_nodes(&mut self) {
        *self = Self {
            selected: self.selected,
            other: self.other,
            slice: self.slice.take(),
            follows_network: self.follows_network,
            log: self.log.clone(),
            ..Self::on(self.panel)
        };
    }
}
