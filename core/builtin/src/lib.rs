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

mod usual;

#[doc(hidden)]
pub use usual::{Custom, custom};

use backbone_api::Backbone;
use netspine_engine::plugins::{Origin, Plugin};
use netspine_engine::{
    AdviceRequest, ConfidenceRequest, Registry, Resampling, Study, Variant, Vary, Workspace,
};
use std::path::Path;

/// The paper's four, with which comparisons start.
const PAPER: [&str; 4] = ["spanning-tree", "convex", "betweenness", "salience"];

/// The backbone that stands for chance.
const BASELINE: &str = "random";

/// These take seconds on a dense network, where the others take a tenth of one.
const SLOW: [&str; 4] = ["convex", "simmelian", "fdsm", SLOWEST];

/// It takes about as long as all the others together, on one thread.
const SLOWEST: &str = "clique-tree";

const QUICK_BEFORE_SLOWEST: usize = 3;

/// Every shipped backbone.
pub fn backbones() -> Vec<Box<dyn Backbone>> {
    let crates = [
        backbone_betweenness::backbones,
        backbone_clique_tree::backbones,
        backbone_convex::backbones,
        backbone_local::backbones,
        backbone_projection::backbones,
        backbone_random::backbones,
        backbone_salience::backbones,
        backbone_similarity::backbones,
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

/// The backbone that is followed through slices if none is named.
#[doc(hidden)]
pub fn followed() -> Variant {
    paper().swap_remove(1)
}

/// The backbone that would take too long on this network to be run unless it is asked for by name.
pub fn too_slow(study: &Study) -> Option<&'static str> {
    /// `pmfg` tests the whole network once for each edge. Advice runs it at five seeds, which at this size takes a second.
    const MOST_STEPS: usize = 10_000_000;
    let graph = study.dataset().graph();
    (graph.node_count().saturating_mul(graph.edge_count()) > MOST_STEPS).then_some("pmfg")
}

/// Adds every backbone that can run on this network in good time and is not there yet, the paper's first.
pub fn add_applicable(study: &Study, variants: &mut Vec<Variant>) {
    let mut plugins: Vec<_> =
        study.registry().plugins().iter().filter(|plugin| study.applies(plugin)).collect();
    plugins.retain(|plugin| too_slow(study) != Some(&plugin.info().name));
    plugins
        .sort_by_key(|plugin| PAPER.iter().take_while(|&&name| name != plugin.info().name).count());
    for name in plugins.into_iter().map(|plugin| &plugin.info().name) {
        if variants.iter().all(|variant| variant.spec.name != *name) {
            variants.extend(name.parse().ok());
        }
    }
}

/// A request to weigh these methods against chance, in the order that ends soonest. Its goals and size are open.
pub fn advice_on(study: &Study, methods: &[Variant]) -> AdviceRequest {
    let mut request = AdviceRequest::default();
    request.methods = methods.to_vec();
    request.methods.retain(|method| method.spec.name != BASELINE && !method.is_consensus());
    request.methods.sort_by_key(|method| SLOW.iter().position(|&slow| slow == method.spec.name));
    // A few quick ones give first results, and then the slowest runs beside all the rest.
    if request.methods.last().is_some_and(|method| method.spec.name == SLOWEST) {
        let quick = QUICK_BEFORE_SLOWEST.min(request.methods.len() - 1);
        request.methods[quick..].rotate_right(1);
    }
    request.baseline = study.registry().find(BASELINE).ok().and_then(|_| BASELINE.parse().ok());
    request
}

/// A request for advice on a workspace's goals and size: on its backbones, and all others that apply.
pub fn advice_for(study: &Study, workspace: &Workspace) -> AdviceRequest {
    let mut methods = Vec::new();
    add_applicable(study, &mut methods);
    // Variants with parameters of their own, or kept connected, compete beside the defaults.
    for backbone in &workspace.backbones {
        if !backbone.spec.params.is_empty() || backbone.connected {
            methods.push(backbone.with_cut(None));
        }
    }
    let mut request = advice_on(study, &methods);
    request.goals.clone_from(&workspace.goals);
    request.size.clone_from(&workspace.same_size);
    request
}

/// A request to check a backbone. Where the method is varied, it names all that apply but chance.
pub fn confidence_for(
    study: &Study,
    variant: &Variant,
    resampling: Resampling,
) -> ConfidenceRequest {
    let mut request = ConfidenceRequest::new(variant.clone(), resampling);
    if resampling.vary == Some(Vary::Method) {
        add_applicable(study, &mut request.methods);
        request.methods.retain(|method| method.spec.name != BASELINE);
    }
    request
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

/// Whether a backbone is the user's and not one that netspine ships.
#[doc(hidden)]
pub fn is_foreign(variant: &Variant) -> bool {
    !variant.is_consensus() && backbones().iter().all(|one| one.info().name != variant.spec.name)
}
