//! How far a backbone stretches the network's distances.
//!
//! Ratios of distances do not add up over blocks, so none of the savings of [`paths`](crate::paths)
//! applies. Each source is searched plainly, in the network once and in each backbone once.

use super::lengths::Lengths;
use crate::paths::{Estimate, Sources};
use crate::{Cancelled, Graph, Progress, components::Components, random, statistics};
use rand::RngExt;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// 64 MB of distances. The sources beyond them are searched anew for each backbone.
pub(crate) const MOST_STORED_DISTANCES: usize = 8_000_000;

/// The network's side of the measure, which all its backbones share.
pub struct NetworkDistances {
    network: Lengths,
    /// The weight of an edge of length 1.
    heaviest: f64,
    sources: Vec<u32>,
    is_sampled: bool,
    /// For each of the first sources, its distance to every node.
    stored: Vec<Vec<f64>>,
}

/// What one source found.
pub(crate) struct Ratios {
    /// Of the distance in the network over that in the backbone.
    pub sum: f64,
    /// The other nodes that it reaches in the network.
    pub targets: usize,
}

impl NetworkDistances {
    /// Chooses the sources, and searches the network from them. Lengths are 1/w if it has weights.
    ///
    /// A sample is drawn with replacement, each node in proportion to the nodes that it can reach,
    /// so that the plain mean over the sources is unbiased (Hansen and Hurwitz, 1943).
    pub fn new(network: &Graph, sources: Sources, progress: Progress) -> Result<Self, Cancelled> {
        let linked: Vec<u32> = network.nodes().filter(|&node| network.degree(node) > 0).collect();
        // A standard error needs two sources.
        let sample_size =
            sources.budget.map(|budget| budget.max(2)).filter(|&size| size < linked.len());
        let heaviest = network.weights().unwrap_or(&[]).iter().copied().fold(0.0, f64::max);
        let mut distances = Self {
            network: Lengths::of(network, heaviest),
            heaviest,
            sources: sample_size.map_or(linked, |size| draw_sources(network, size, sources.seed)),
            is_sampled: sample_size.is_some(),
            stored: Vec::new(),
        };
        if let Some(hub) = network.nodes().max_by_key(|&node| network.degree(node)) {
            distances.network.drop_edges_beaten_through(hub);
        }
        let room = MOST_STORED_DISTANCES / network.node_count().max(1);
        let first = &distances.sources[..room.min(distances.sources.len())];
        distances.stored =
            from_each(first, progress, |_, source| distances.network.distances_from(source))?;
        Ok(distances)
    }

    /// The mean, over the network's connected pairs, of their distance in the network over that in
    /// the backbone, which is 0 where they are cut apart. One search of the backbone for each source.
    ///
    /// ```
    /// use netspine_graph::{Graph, Progress, paths::Sources, preservation::NetworkDistances};
    /// let triangle = Graph::new(3, vec![[0, 1], [1, 2], [0, 2]], None).unwrap();
    /// let path = Graph::new(3, vec![[0, 1], [1, 2]], None).unwrap();
    /// let distances = NetworkDistances::new(&triangle, Sources::all(), Progress::none()).unwrap();
    /// assert_eq!(distances.kept_by(&path, Progress::none()).unwrap().unwrap().value, 2.5 / 3.0);
    /// ```
    pub fn kept_by(
        &self,
        backbone: &Graph,
        progress: Progress,
    ) -> Result<Option<Estimate<f64>>, Cancelled> {
        let backbone = Lengths::of(backbone, self.heaviest);
        let by_source = from_each(&self.sources, progress, |position, source| {
            let stretched = backbone.distances_from(source);
            match self.stored.get(position) {
                Some(original) => Ratios::between(original, &stretched),
                None => Ratios::between(&self.network.distances_from(source), &stretched),
            }
        })?;
        if self.is_sampled {
            let means: Vec<f64> =
                by_source.iter().map(|ratios| ratios.sum / ratios.targets as f64).collect();
            return Ok(statistics::mean_and_deviation(&means).map(|(value, deviation)| Estimate {
                value,
                std_error: Some(deviation / (means.len() as f64).sqrt()),
            }));
        }
        let sum: f64 = by_source.iter().map(|ratios| ratios.sum).sum();
        let pairs: usize = by_source.iter().map(|ratios| ratios.targets).sum();
        Ok((pairs > 0).then(|| Estimate { value: sum / pairs as f64, std_error: None }))
    }

    /// About how much memory it holds.
    pub fn heap_bytes(&self) -> usize {
        let stored: usize = self.stored.iter().map(|row| size_of_val(&row[..])).sum();
        stored + self.network.heap_bytes() + size_of_val(&self.sources[..])
    }
}

impl Ratios {
    pub fn between(original: &[f64], stretched: &[f64]) -> Self {
        let mut ratios = Self { sum: 0.0, targets: 0 };
        for (&original, &stretched) in original.iter().zip(stretched) {
            if original > 0.0 && original.is_finite() {
                ratios.sum += original / stretched;
                ratios.targets += 1;
            }
        }
        ratios
    }
}

fn draw_sources(network: &Graph, count: usize, seed: u64) -> Vec<u32> {
    let components = Components::of(network);
    let mut pairs = 0;
    let mut pairs_up_to_node = Vec::with_capacity(network.node_count());
    for &component in &components.of_node {
        pairs += components.sizes[component as usize] as u64 - 1;
        pairs_up_to_node.push(pairs);
    }
    let mut generator = random::stream(seed, "distances kept", 0);
    let mut sources = Vec::with_capacity(count);
    for _ in 0..count {
        let pair = generator.random_range(0..pairs);
        sources.push(pairs_up_to_node.partition_point(|&end| end <= pair) as u32);
    }
    sources
}

/// Does work for each source and its position, in parallel, and keeps their order.
pub(crate) fn from_each<T: Send>(
    sources: &[u32],
    progress: Progress,
    work: impl Fn(usize, u32) -> T + Sync,
) -> Result<Vec<T>, Cancelled> {
    let started = AtomicUsize::new(0);
    let reported_work = |(position, &source)| {
        progress.report(started.fetch_add(1, Ordering::Relaxed), sources.len())?;
        Ok(work(position, source))
    };
    sources.par_iter().enumerate().map(reported_work).collect()
}
