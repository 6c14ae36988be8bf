//! The parts of the network that can be opened from where the cursor is.

use crate::tui::state::{Focus, Scene};
use netspine_engine::{Narrowing, number::counted};

/// One offer.
pub struct Dive {
    pub label: String,
    pub detail: String,
    pub steps: Vec<Narrowing>,
}

impl Dive {
    pub fn new(step: Narrowing, detail: String) -> Self {
        Self { label: step.to_string(), detail, steps: vec![step] }
    }

    /// A node's neighbourhoods and its community.
    pub fn at_node(scene: &Scene, node: Option<u32>) -> Vec<Self> {
        let Some(node) = node else { return Vec::new() };
        let dataset = scene.study.dataset();
        // What a node is shown as may be the very name of another.
        let shown = dataset.display_name(node);
        let name = if dataset.find_node(shown) == Ok(node) { shown } else { dataset.name(node) };
        let around = |hops| Narrowing::Around { node: name.to_owned(), hops };
        let mut dives = vec![
            Self::new(
                around(1),
                format!("It and its {}", counted(dataset.graph().degree(node), "neighbour")),
            ),
            Self::new(around(2), "Their neighbours too".to_owned()),
        ];
        if let Ok(partition) = scene.study.communities(&scene.study.whole()) {
            dives.extend(Self::into_community(scene, partition.membership[node as usize] as usize));
        }
        dives
    }

    pub fn into_community(scene: &Scene, community: usize) -> Option<Self> {
        let partition = scene.study.communities(&scene.study.whole()).ok()?;
        let size =
            partition.membership.iter().filter(|&&other| other as usize == community).count();
        let names = scene.study.community_names(&scene.study.whole()).unwrap_or_default();
        let name = names.get(community).map(|name| format!(": {name}")).unwrap_or_default();
        let detail =
            format!("{} of the network, with all their edges{name}", counted(size, "node"));
        (size > 0).then(|| Self::new(Narrowing::Community(community + 1), detail))
    }

    /// The largest piece, and the ten largest if there are more.
    pub fn into_largest_pieces(scene: &Scene) -> Vec<Self> {
        let pieces = scene.study.dataset().pieces();
        let mut dives = Vec::new();
        if pieces.count > 1 {
            dives.push(Self::new(Narrowing::Largest(1), counted(pieces.largest, "node")));
        }
        if pieces.count > 10 {
            dives.push(Self::new(Narrowing::Largest(10), "Or type largest N".to_owned()));
        }
        dives
    }

    /// A consensus has no text that a workspace could hold.
    pub fn into_backbone(focus: &Focus, scene: &Scene) -> Option<Self> {
        let variant = Some(&scene.variants[focus.selected]).filter(|one| !one.is_consensus())?;
        Some(Self::new(
            Narrowing::Within(variant.clone()),
            "The selected backbone itself".to_owned(),
        ))
    }

    /// A part of the selected backbone, with so many nodes.
    pub fn within_backbone(
        focus: &Focus,
        scene: &Scene,
        step: Narrowing,
        size: usize,
    ) -> Option<Self> {
        let detail = format!("{}, with the edges that the backbone keeps", counted(size, "node"));
        let mut dive = Self::new(step, detail);
        dive.steps.splice(..0, Self::into_backbone(focus, scene)?.steps);
        Some(dive)
    }
}
