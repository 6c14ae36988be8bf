//! The steps that a large map would lose, estimated from patches of it.
//!
//! On a map, a run draws two kinds of node: some in every neighbourhood, which no hull takes in, and
//! some along the border of the growing set. So in a patch of N nodes the share that is drawn is
//! about a + b/√N. Two patches around one centre give a and b, and with them the share in the whole.
//!
//! Each of twelve random centres gets a ball, and another with a quarter of its nodes. Real runs
//! are made in the largest block of each.
//!
//! The error has three parts: the spread between the centres, a fifth of what the law took off, and
//! a tenth of the share of a patch that is outside its largest block. If that share is over a half,
//! the map's cycles are too long to show in a patch. Hub labels are short on such a map, so it gets
//! real runs.

use super::prepared::{Method, PreparedBlock};
use super::settings::{Effort, Settings};
use super::{ball::Ball, sampler::Sampler};
use crate::statistics::{few_samples_factor, mean_and_deviation};
use crate::{Cancelled, Graph, Progress, blocks::Blocks, random, subgraph};
use rand::RngExt;

/// The places at which patches are taken.
const CENTRES: usize = 12;
const RUNS_IN_PATCH: usize = 3;

/// The outer patch at a centre has this many times the nodes of the inner.
const OUTER_OVER_INNER: usize = 4;

/// A patch stands for the map only through its largest block. If that holds less than this share of
/// it on average, the map's cycles are mostly too long to show. Runs are quick on such a map.
const LEAST_COVER: f64 = 0.5;

/// The law is only roughly true, so this share of what it takes off the outer patches counts as error.
const DOUBTED_CORRECTION: f64 = 0.2;
/// Long cycles lose more than short ones, so this share of what the blocks leave uncovered does too.
const DOUBTED_UNCOVERED: f64 = 0.1;

/// The steps that a run loses in a block.
pub(super) struct Loss {
    pub steps: f64,
    pub error: f64,
}

/// The largest block of one patch.
struct Patch {
    graph: Graph,
    /// Its share of the patch's nodes.
    cover: f64,
}

/// The block's loss, if the effort allows patches for it and they can stand for it.
pub(super) fn loss(
    block: &PreparedBlock,
    settings: Settings,
    progress: Progress,
) -> Result<Option<Loss>, Cancelled> {
    // Beyond 300,000 nodes, hub labels take minutes to build and outgrow the usual memory.
    let (least_nodes, patch_nodes) = match settings.effort {
        Effort::Full => return Ok(None),
        Effort::Thrifty => (300_000, 20_000),
        Effort::Quick => (16_000, 4_000),
    };
    let needs_checks = matches!(block.method, Method::Search);
    if block.node_count() < least_nodes || !block.has_long_paths() || !needs_checks {
        return Ok(None);
    }
    extrapolate(&block.graph, patch_nodes, settings, progress)
}

fn extrapolate(
    map: &Graph,
    patch_nodes: usize,
    settings: Settings,
    progress: Progress,
) -> Result<Option<Loss>, Cancelled> {
    let pairs = nested_patches(map, patch_nodes, settings.seed);
    let cover = pairs.iter().map(|[_, outer]| outer.cover).sum::<f64>() / CENTRES as f64;
    if cover < LEAST_COVER {
        return Ok(None);
    }
    let nodes = map.node_count() as f64;
    // What b/√N falls by from the outer patch to the map, over what it falls by between the patches.
    let onward =
        (1.0 - (patch_nodes as f64 / nodes).sqrt()) / ((OUTER_OVER_INNER as f64).sqrt() - 1.0);
    let mut shares = Vec::new();
    let mut mean_correction = 0.0;
    for [inner, outer] in &pairs {
        let in_outer = outer.drawn_share(settings, progress)?;
        let correction = onward * (inner.drawn_share(settings, progress)? - in_outer);
        shares.push(in_outer - correction);
        mean_correction += correction / CENTRES as f64;
    }
    let (share, deviation) = mean_and_deviation(&shares).expect("there are centres");
    let by_chance = few_samples_factor(CENTRES) * deviation / (CENTRES as f64).sqrt();
    let by_law = (DOUBTED_CORRECTION * mean_correction).hypot(DOUBTED_UNCOVERED * (1.0 - cover));
    Ok(Some(Loss {
        // A run draws at least three nodes.
        steps: (nodes * (1.0 - share)).clamp(0.0, nodes - 3.0),
        error: nodes * by_chance.hypot(by_law),
    }))
}

/// The inner and the outer patch at each centre.
fn nested_patches(map: &Graph, patch_nodes: usize, seed: u64) -> Vec<[Patch; 2]> {
    let mut generator = random::stream(seed, "patches", 0);
    let mut ball = Ball::default();
    let mut pairs = Vec::new();
    for _ in 0..CENTRES {
        ball.restart(map, generator.random_range(0..map.node_count() as u32));
        while ball.nodes().len() < patch_nodes {
            ball.grow(map);
        }
        let sizes = [patch_nodes / OUTER_OVER_INNER, patch_nodes];
        pairs.push(sizes.map(|size| Patch::of(map, &ball.nodes()[..size])));
    }
    pairs
}

impl Patch {
    /// The `nodes` must be connected.
    fn of(map: &Graph, nodes: &[u32]) -> Self {
        let (patch, _) = subgraph::induced(map, nodes);
        let blocks = Blocks::of(&patch);
        let largest = blocks.iter().max_by_key(|block| block.nodes.len()).expect("it has an edge");
        let (graph, _) = subgraph::induced(&patch, largest.nodes);
        Self { cover: graph.node_count() as f64 / nodes.len() as f64, graph }
    }

    /// The share of the nodes that a run draws, which is X.
    fn drawn_share(&self, settings: Settings, progress: Progress) -> Result<f64, Cancelled> {
        let quiet = progress.part(0.0, 0.0);
        Ok(Sampler::new(&self.graph, settings, quiet)?.run_to(RUNS_IN_PATCH, quiet)?.x)
    }
}
