//! The backbones that netspine ships, and those with which a comparison starts.
//!
//! ```
//! use netspine_engine::{Engine, Input, Settings, Study, plugins::SearchPath};
//!
//! let engine = Engine::blocking();
//! let registry = engine.registry(&SearchPath::default().with_builtins(netspine_builtin::backbones), 0)?;
//! let dataset = engine.dataset(&Input::new("sample:karate"), 0)?;
//! let study = Study::new(engine, dataset, registry, Settings::default());
//! let tree = study.extract(&netspine_builtin::paper()[0])?;
//! assert_eq!(tree.subgraph.graph().edge_count(), 33);
//! # Ok::<(), netspine_engine::Error>(())
//! ```

use backbone_api::Backbone;
use netspine_engine::plugins::{Origin, Plugin};
use netspine_engine::{Registry, Study, Variant};
use std::path::Path;

/// The paper's four, with which comparisons start.
const PAPER: [&str; 4] = ["spanning-tree", "convex", "betweenness", "salience"];

/// Every shipped backbone.
pub fn backbones() -> Vec<Box<dyn Backbone>> {
    let crates = [
        backbone_betweenness::backbones,
        backbone_clique_tree::backbones,
        backbone_convex::backbones,
        backbone_local::backbones,
        backbone_random::backbones,
        backbone_salience::backbones,
        backbone_spanning_tree::backbones,
        backbone_statistical::backbones,
        backbone_weights::backbones,
    ];
    crates.into_iter().flat_map(|backbones| backbones()).collect()
}

/// The paper's four at their default cuts.
pub fn paper() -> Vec<Variant> {
    PAPER.iter().filter_map(|name| name.parse().ok()).collect()
}

/// Adds every backbone that can run on this network and is not there yet, the paper's first.
pub fn add_applicable(study: &Study, variants: &mut Vec<Variant>) {
    let mut plugins: Vec<_> =
        study.registry().plugins().iter().filter(|plugin| study.applies(plugin)).collect();
    plugins
        .sort_by_key(|plugin| PAPER.iter().take_while(|&&name| name != plugin.info().name).count());
    for name in plugins.into_iter().map(|plugin| &plugin.info().name) {
        if variants.iter().all(|variant| variant.spec.name != *name) {
            variants.extend(name.parse().ok());
        }
    }
}

/// The backbones that are not shipped and come from a library that the user named. Whoever names
/// one wants to see it beside the paper's.
pub fn own(registry: &Registry, is_named: impl Fn(&Path) -> bool) -> Vec<Variant> {
    let shipped: Vec<String> = backbones().iter().map(|backbone| backbone.info().name).collect();
    let is_own = |plugin: &&Plugin| {
        matches!(plugin.origin(), Origin::Library(path) if is_named(&path))
            && !shipped.contains(&plugin.info().name)
    };
    registry
        .plugins()
        .iter()
        .filter(is_own)
        .filter_map(|plugin| plugin.info().name.parse().ok())
        .collect()
}
