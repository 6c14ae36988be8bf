//! What the colours of the nodes stand for.

use crate::tui::draw::Theme;
use netspine_engine::{Result, Study, Subgraph};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Colouring {
    #[default]
    Community,
    Label,
    Core,
    Backbone,
    Hull,
}

impl Colouring {
    pub fn name(self) -> &'static str {
        match self {
            Self::Community => "the network's communities",
            Self::Label => "labels",
            Self::Core => "the network's c-core",
            Self::Backbone => "the backbone",
            Self::Hull => "the hull of the marked nodes",
        }
    }

    pub fn next(self, has_labels: bool, has_marks: bool) -> Self {
        match self {
            Self::Community if has_labels => Self::Label,
            Self::Community | Self::Label => Self::Core,
            Self::Core => Self::Backbone,
            Self::Backbone if has_marks => Self::Hull,
            Self::Backbone | Self::Hull => Self::Community,
        }
    }
}

/// Each node's group, which decides its colour.
pub type Groups = Box<dyn Fn(u32) -> Option<u32> + Send>;

/// The groups, and what to say of them.
pub fn groups(
    study: &Study,
    subgraph: &Subgraph,
    colouring: Colouring,
    marked: &[u32],
) -> Result<(Groups, String)> {
    let member = |is_member: bool| is_member.then_some(0);
    Ok(match colouring {
        Colouring::Community => {
            let partition = study.communities(&study.whole())?;
            (Box::new(move |node| Some(partition.membership[node as usize])), String::new())
        }
        Colouring::Label => {
            let study = study.clone();
            (Box::new(move |node| study.dataset().labels()?.of_node[node as usize]), String::new())
        }
        Colouring::Core => {
            let core = study.core(&study.whole())?;
            (Box::new(move |node| member(core.contains(node))), String::new())
        }
        Colouring::Backbone => (Box::new(|_| Some(0)), String::new()),
        Colouring::Hull => {
            let hull = study.hull(subgraph, marked)?;
            let summary = format!(", hull of {} nodes", hull.len());
            (Box::new(move |node| member(hull.binary_search(&node).is_ok())), summary)
        }
    })
}

/// Without colour, a letter tells the groups apart.
pub fn node_glyph(theme: Theme, group: Option<u32>) -> char {
    match group {
        Some(group) if !theme.colour => char::from(b'a' + (group % 26) as u8),
        _ => theme.either('•', 'o'),
    }
}
