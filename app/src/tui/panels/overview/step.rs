//! The one step that would tell most about this network now.

use crate::tui::panels::{advice, shared_keys};
use crate::tui::state::{Focus, Scene};
use crate::tui::vocabulary::{Action, Edit};
use backbone_api::Cut;
use netspine_engine::messages::{Change, Code, Remedy, flag};
use netspine_engine::number::counted;
use netspine_engine::{Narrowing, Result, Variant};

/// With less than this share of the nodes in the largest piece, the other pieces blur its measures.
const NEARLY_CONNECTED: f64 = 0.9;
/// A smaller piece is no network to study by itself.
const LEAST_PIECE: usize = 10;
/// How many pieces are opened in that case.
const SEVERAL_PIECES: usize = 10;
/// A backbone that keeps this share of the edges is hardly one.
const NEARLY_ALL: f64 = 0.98;

pub struct Step {
    /// What it does, to follow the name of the key.
    pub words: String,
    pub deed: Deed,
}

pub enum Deed {
    Take(Action),
    Add(Variant),
    Open(Narrowing),
    /// Cuts the selected backbone.
    Cut(Cut),
    Mend(Remedy),
}

fn step(words: impl Into<String>, deed: Deed) -> Step {
    Step { words: words.into(), deed }
}

/// It is pending until all that decides it is known, so the key does what the screen says.
pub fn next_step(focus: &Focus, scene: &Scene) -> Result<Step> {
    if let Some(step) = reread(scene)? {
        return Ok(step);
    }
    let steps = match scene.study.dataset().pieces().are_many {
        true => [open_largest(scene), add_usual(scene)],
        false => [add_usual(scene), open_largest(scene)],
    };
    match steps.into_iter().flatten().next() {
        Some(step) => Ok(step),
        None => about_selected(focus, scene),
    }
}

/// The step to take if this is probably not the network that was meant.
fn reread(scene: &Scene) -> Result<Option<Step>> {
    let dataset = scene.study.dataset();
    let mut remedies = dataset.diagnostics().iter().flat_map(|message| message.remedies());
    let has_direction = remedies.any(|one| one.changes() == [(flag::DIRECTED, Change::On)]);
    let large_papers = dataset.diagnostics().iter().find(|one| one.code() == Code::LargePapers);
    Ok(if dataset.edges().is_empty() && dataset.narrowing().is_empty() {
        Some(step("shows how the file is read", Deed::Take(Action::Reading)))
    } else if dataset.edges().is_empty() {
        Some(step("goes back, since this part has no edge", Deed::Take(Action::Surface)))
    } else if !dataset.narrowing().is_empty() {
        // Whoever has opened a part has accepted the reading.
        None
    } else if scene.study.seems_two_mode()? {
        let words = "projects it: no node is in both columns, so it seems two-mode";
        Some(step(words, Deed::Take(Action::Edit(Edit::Project))))
    } else if has_direction {
        let words = "keeps the direction of the edges, which is ignored now";
        Some(step(words, Deed::Take(Action::Edit(Edit::Directed))))
    } else if let Some(remedy) = large_papers.and_then(|warning| warning.remedies().first()) {
        let words = "skips the largest papers, which make most of the edges";
        Some(step(words, Deed::Mend(remedy.clone())))
    } else {
        None
    })
}

fn add_usual(scene: &Scene) -> Option<Step> {
    let usual = netspine_builtin::custom(&scene.study, &scene.variants)?;
    let beside = if usual.method == "tmfg" { " beside the tree" } else { "" };
    let words = format!("adds {}, the usual method for {}{beside}", usual.method, usual.kind);
    Some(step(words, Deed::Add(usual.method.parse().ok()?)))
}

fn open_largest(scene: &Scene) -> Option<Step> {
    let dataset = scene.study.dataset();
    let pieces = dataset.pieces();
    let share = pieces.largest as f64 / dataset.graph().node_count() as f64;
    let was_chosen = matches!(dataset.narrowing().last(), Some(Narrowing::Largest(_)));
    if share >= NEARLY_CONNECTED || was_chosen {
        None
    } else if pieces.largest >= LEAST_PIECE && !pieces.is_largest_a_clique {
        let words = format!("opens the largest component alone, with {} nodes", pieces.largest);
        Some(step(words, Deed::Open(Narrowing::Largest(1))))
    } else {
        let why = if pieces.is_largest_a_clique { "one clique" } else { "small" };
        let words =
            format!("opens the {SEVERAL_PIECES} largest components; the very largest is {why}");
        let deed = Deed::Open(Narrowing::Largest(SEVERAL_PIECES));
        (pieces.count > SEVERAL_PIECES).then(|| step(words, deed))
    }
}

fn about_selected(focus: &Focus, scene: &Scene) -> Result<Step> {
    let dataset = scene.study.dataset();
    let variant = &scene.variants[focus.selected];
    let name = scene.name(focus.selected + 1);
    let advise = || step("compares all methods, and recommends one", Deed::Take(advice::OPEN));
    let kept = match scene.study.extract(variant) {
        Ok(extraction) => extraction.subgraph.edge_count(),
        Err(error) if error.is_failure() => return Ok(advise()),
        Err(pending) => return Err(pending),
    };
    let total = dataset.edges().len();
    let forest = dataset.graph().node_count() - dataset.pieces().count;
    // Halfway in ratio from a forest to the whole, so that it stays sparse on a dense network.
    let moderate = if forest < total { (forest * total).isqrt() } else { total / 2 };
    let is_extreme = kept == 0 || kept as f64 >= NEARLY_ALL * total as f64;
    let usual = netspine_builtin::custom(&scene.study, &[]).map(|usual| usual.name());
    Ok(if is_extreme && moderate > 0 && moderate != kept && !variant.is_consensus() {
        let size = if moderate < kept { "smaller" } else { "larger" };
        let words = format!("gives {name} a {size} size, its best {}", counted(moderate, "edge"));
        step(words, Deed::Cut(Cut::Edges(moderate)))
    } else if variant.cut.is_some() || usual == Some(&variant.spec.name) {
        step(format!("exports {name}"), Deed::Take(shared_keys::EXPORT))
    } else {
        advise()
    })
}
