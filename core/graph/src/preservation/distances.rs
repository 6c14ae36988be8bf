//! How far a backbone stretches the network's distances.
//!
//! Ratios of distances do not add up over blocks, so none of the savings of [`paths`](crate::paths)
//! applies. Each source is searched plainly, in the network once and in each backbone once.

use super::baseline::{Baseline, from_each};
use super::lengths::Lengths;
use crate::paths::{Estimate, Sources};
use crate::{Cancelled, Graph, Progress, components::Components, random, statistics};
use rand::RngExt;

/// The network's side of the measure, which all its backbones share.
pub struct NetworkDistances {
    baseline: Baseline,
    sources: Vec<u32>,
    is_sampled: bool,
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
        let sources = sample_size.map_or(linked, |size| draw_sources(network, size, sources.seed));
        let mut lengths = Lengths::of(network, None);
        if let Some(hub) = network.nodes().max_by_key(|&node| network.degree(node)) {
            lengths.drop_edges_beaten_through(hub);
        }
        let baseline = Baseline::new(lengths, sources.iter().copied(), progress)?;
        Ok(Self { baseline, sources, is_sampled: sample_size.is_some() })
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
        let backbone = Lengths::of(backbone, Some(self.baseline.network.heaviest));
        let by_source =
            from_each(&self.sources, progress, |source| self.baseline.ratios(&backbone, source))?;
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
        self.baseline.heap_bytes() + size_of_val(&self.sources[..])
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
