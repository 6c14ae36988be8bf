//! What the colours of the nodes stand for.

use crate::tui::draw::Theme;
use crate::tui::state::Scene;
use netspine_engine::drawing::{Colour, DrawingRequest};
use netspine_engine::{Result, Study};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Hash)]
pub enum Colouring {
    Community,
    OwnCommunity,
    Label,
    Core,
    Backbone,
    Hull,
}

impl Colouring {
    /// That of a figure, as far as it is known yet.
    pub fn usual(scene: &Scene) -> Self {
        // Only a backbone's own communities are followed through the slices.
        if scene.sliced.is_some() && scene.study.dataset().labels().is_none() {
            return Self::OwnCommunity;
        }
        match scene.study.usual_colour() {
            Ok(Colour::Labels) => Self::Label,
            Ok(Colour::Own) => Self::OwnCommunity,
            _ => Self::Community,
        }
    }

    /// The same for a figure, if figures have it.
    pub fn in_figure(self) -> Option<Colour> {
        match self {
            Self::Community => Some(Colour::Network),
            Self::OwnCommunity => Some(Colour::Own),
            Self::Label => Some(Colour::Labels),
            Self::Core | Self::Backbone | Self::Hull => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Community => "the network's communities",
            Self::OwnCommunity => "its own communities",
            Self::Label => "labels",
            Self::Core => "the network's c-core",
            Self::Backbone => "the backbone",
            Self::Hull => "the hull of the marked nodes",
        }
    }

    pub fn next(self, has_labels: bool, has_marks: bool) -> Self {
        match self {
            Self::Label => Self::Community,
            Self::Community => Self::OwnCommunity,
            Self::OwnCommunity => Self::Core,
            Self::Core => Self::Backbone,
            Self::Backbone if has_marks => Self::Hull,
            Self::Backbone | Self::Hull if has_labels => Self::Label,
            Self::Backbone | Self::Hull => Self::Community,
        }
    }
}

/// Each node's group, which decides its colour.
pub type Groups = Box<dyn Fn(u32) -> Option<u32> + Send>;

/// The groups, and what to say of them.
pub fn groups(
    study: &Study,
    request: &DrawingRequest,
    colouring: Colouring,
    marked: &[u32],
) -> Result<(Groups, String)> {
    let subgraph = &request.subgraph;
    let member = |is_member: bool| is_member.then_some(0);
    Ok(match colouring {
        Colouring::Community => {
            let partition = study.communities(&study.whole())?;
            (Box::new(move |node| Some(partition.membership[node as usize])), String::new())
        }
        Colouring::OwnCommunity if request.frame.is_some() => {
            let frame = request.frame.clone();
            (Box::new(move |node| frame.as_ref()?.colours[node as usize]), String::new())
        }
        Colouring::OwnCommunity => {
            let partition = study.communities(subgraph)?;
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
