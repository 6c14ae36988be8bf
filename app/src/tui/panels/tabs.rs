//! The tabs, each of which holds some related panels.

use super::Panel;
use super::{advice, agreement, blocks, communities, contrast, convexity, cut, distributions};
use super::{
    edges, experiments, follow, graph, log, metrics, nodes, overview, position, trust, why,
};
use crate::tui::vocabulary::{Action, Command, Keys, PanelId, Scope, command};

pub struct Tab {
    pub title: &'static str,
    /// The command that opens its first panel.
    pub open: Command,
    pub panels: &'static [&'static dyn Panel],
}

const fn tab(
    key: char,
    title: &'static str,
    help: &'static str,
    panels: &'static [&'static dyn Panel],
) -> Tab {
    let open = command(Scope::Workbench("Tabs"), Keys::Char(key), "", "", Action::Tab(key), help);
    Tab { title, open, panels }
}

/// The workbench opens on the first. Eight tabs are as many as fit in 80 columns.
#[rustfmt::skip]
pub static TABS: &[Tab] = &[
    tab('1', "Metrics", "What each backbone does to the network", &[
        &overview::Overview, &metrics::Metrics, &distributions::Distributions,
        &convexity::Convexity, &experiments::Experiments, &log::Log,
    ]),
    tab('2', "Communities", "Who is in which community, and what becomes of it", &[&communities::Communities]),
    tab('3', "Graph", "The backbone as a drawing, and as a tree of blocks", &[&graph::Graph, &blocks::Blocks]),
    tab('4', "Choose", "Which backbone to take, and at which size", &[&advice::Advice, &cut::Cut, &agreement::Agreement]),
    tab('5', "Nodes", "Who is central, before and after", &[&nodes::Nodes, &position::Position]),
    tab('6', "Edges", "Which edges are kept, and why", &[&edges::Edges, &why::Why, &contrast::Contrast]),
    tab('7', "Follow", "What changes from slice to slice", &[&follow::Changes, &follow::Slices, &follow::Timeline]),
    tab('8', "Trust", "How far it would hold with other data", &[&trust::TIES, &trust::NODES, &trust::COMMUNITIES, &trust::Notes]),
];

/// Every panel, in the order of the tabs.
pub fn all() -> impl Iterator<Item = &'static dyn Panel> {
    TABS.iter().flat_map(|tab| tab.panels).copied()
}

pub fn first() -> PanelId {
    TABS[0].panels[0].info().id
}

pub fn get(id: PanelId) -> &'static dyn Panel {
    all().find(|panel| panel.info().id == id).unwrap_or(TABS[0].panels[0])
}

pub fn tab_of(id: PanelId) -> &'static Tab {
    let holds = |tab: &&Tab| tab.panels.iter().any(|panel| panel.info().id == id);
    TABS.iter().find(holds).unwrap_or(&TABS[0])
}

/// The panel that a tab's key opens.
pub fn behind_key(key: char) -> PanelId {
    let tab = TABS.iter().find(|tab| tab.open.action == Action::Tab(key));
    tab.map_or_else(first, |tab| tab.panels[0].info().id)
}

/// The panel that a bookmark names. Bookmarks call the table by the name of its tab.
pub fn saved_as(name: &str) -> Option<PanelId> {
    let title = if name == "Metrics" { "Table" } else { name };
    all().map(|panel| panel.info().id).find(|id| id.0 == title)
}
