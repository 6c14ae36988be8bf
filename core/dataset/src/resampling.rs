//! Drawing a dataset's observations again with replacement, and building the network that they give.
//!
//! The nodes stay those that the full data gave, less any that lose all their ties. So a least count,
//! a largest component or a chosen community is not found again. A filter on the weights is.

use super::contents::Loaded;
use super::{Dataset, WeightsAre};
use netspine_choices::{Filter, Narrowing};
use netspine_formats::{Network, Observations, Value};
use netspine_graph::random::{self, Generator};
use netspine_jobs::HeapBytes;
use netspine_messages::flag::MERGE;
use netspine_messages::{Error, Result, Text, text};
use rand::RngExt;
use rand_distr::{Binomial, Distribution};
use std::sync::Arc;

/// Beyond this, a float cannot tell one count from the next.
const MOST_EVENTS: f64 = (1u64 << 53) as f64;

/// What can be drawn from.
pub struct Population {
    dataset: Arc<Dataset>,
    /// Without any, the weights count events.
    observations: Option<Observations>,
}

/// The network of one draw.
pub struct Resample {
    /// It may have no edges.
    pub dataset: Dataset,
    /// The original's number for each of its nodes, ascending.
    pub original_nodes: Vec<u32>,
}

impl Dataset {
    /// Why nothing in it can be drawn again, if that is so. This takes no time.
    #[doc(hidden)]
    pub fn lack_of_observations(&self) -> Option<Text> {
        let network = self.network();
        if network.papers().is_some() || network.cases().is_some() {
            return None;
        }
        Some(match &network.weights {
            None if network.rows().is_some() => {
                let remedy = MERGE.to("sum").saying("count the rows of each pair");
                text!("the edges have no counts ({} counts their rows)", remedy)
            }
            None => text!("the edges have no counts"),
            Some(_) if self.input().weights_are == WeightsAre::Distance => {
                text!("the weights are distances, and not counts")
            }
            Some(_) if self.input().read.unweighted => text!("the weights are being ignored"),
            Some(_) if self.is_signed() => text!("the weights have signs, and so are not counts"),
            Some(_) if !self.has_whole_weights() => text!("the weights are not whole counts"),
            Some(_) => return None,
        })
    }
}

impl Population {
    /// That of a dataset which does not [lack observations](Dataset::lack_of_observations).
    pub fn of(dataset: Arc<Dataset>) -> Result<Self> {
        let population = Self { observations: dataset.network().observations()?, dataset };
        if population.count() > MOST_EVENTS {
            return Err(Error::Failed(
                "the weights are too large to be counts of events".to_owned(),
            ));
        }
        Ok(population)
    }

    /// How many observations there are.
    pub fn count(&self) -> f64 {
        match &self.observations {
            Some(observations) => observations.count() as f64,
            None => self.dataset.network().weights.iter().flatten().sum(),
        }
    }

    /// Whether they are events, which only the weights tell of.
    pub fn is_of_events(&self) -> bool {
        self.observations.is_none()
    }

    /// If they are the rows of series: the median correlation of a series with its own next row.
    pub fn autocorrelation(&self) -> Option<f64> {
        self.observations.as_ref()?.autocorrelation()
    }

    /// By the dataset's edges: whether it rests on a single observation.
    pub fn single_ties(&self) -> Vec<bool> {
        let network = self.dataset.network();
        let counts = match self.observations {
            Some(_) => network.record_counts(),
            None => network.weights.clone(),
        };
        let is_single = |&row: &u32| counts.as_ref().is_some_and(|all| all[row as usize] == 1.0);
        self.dataset.edge_rows.iter().map(is_single).collect()
    }

    /// The draw with this index. Observations are drawn in runs of `block`, which must fit in them.
    pub fn draw(
        &self,
        seed: u64,
        index: usize,
        block: usize,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Resample> {
        let generator = &mut random::stream(seed, "resamples", index);
        let network = match &self.observations {
            Some(observations) => {
                observations.network(&runs(observations.count(), block, generator), is_cancelled)?
            }
            None => self.with_drawn_events(generator),
        };
        self.arranged(self.without_filtered_ties(network))
    }

    /// A multinomial draw with the same total, as one binomial draw after another.
    fn with_drawn_events(&self, generator: &mut Generator) -> Network {
        let original = self.dataset.network();
        let mut counts = original.weights.clone().unwrap_or_default();
        let mut weight_left = self.count();
        let mut events_left = weight_left as u64;
        for &row in &self.dataset.edge_rows {
            let weight = counts[row as usize];
            let chance = Binomial::new(events_left, (weight / weight_left).min(1.0));
            let drawn = chance.expect("a share of the weight is a probability").sample(generator);
            counts[row as usize] = drawn as f64;
            events_left -= drawn;
            weight_left -= weight;
        }
        let is_drawn: Vec<bool> = counts.iter().map(|&count| count > 0.0).collect();
        let (names, edges) = (original.names.clone(), original.edges.clone());
        let mut network = match original.is_directed() {
            true => Network::directed(names, edges, Some(counts)),
            false => Network::new(names, edges, Some(counts)),
        };
        network.node_attributes.clone_from(&original.node_attributes);
        network.edge_attributes.clone_from(&original.edge_attributes);
        network.with_edges(&is_drawn)
    }

    fn without_filtered_ties(&self, mut network: Network) -> Network {
        for step in self.dataset.narrowing() {
            let is_kept: Option<Vec<bool>> = match step {
                Narrowing::Where(filter) => passing_weights(&network, filter),
                Narrowing::Within(_) => {
                    let nodes = self.dataset.nodes_in_file_order();
                    let is_there = |&[u, v]: &[u32; 2]| {
                        self.dataset.edge_between(nodes[u as usize], nodes[v as usize]).is_some()
                    };
                    Some(network.edges.iter().map(is_there).collect())
                }
                _ => None,
            };
            if let Some(is_kept) = is_kept {
                network = network.with_edges(&is_kept);
            }
        }
        network
    }

    fn arranged(&self, network: Network) -> Result<Resample> {
        let original = &*self.dataset;
        let mut stays: Vec<bool> = network.isolated_nodes().iter().map(|is| !is).collect();
        let mut original_nodes = Vec::new();
        for (node, &row) in (0..).zip(&original.node_rows) {
            stays[row as usize] |= original.graph.degree(node) == 0;
            original_nodes.extend(stays[row as usize].then_some(node));
        }
        let mut loaded = Loaded { network, ..Loaded::default() };
        loaded.keep_nodes(&stays);
        Ok(Resample {
            dataset: Dataset::arrange(loaded, original.input().clone())?,
            original_nodes,
        })
    }
}

/// Whether each edge passes, if the filter is one on the weights.
fn passing_weights(network: &Network, filter: &Filter) -> Option<Vec<bool>> {
    let name = filter.attribute().to_lowercase();
    let weights: Vec<Option<f64>> = match name.strip_prefix("edge.").unwrap_or(&name) {
        // In a file that gives its nodes a weight, the plain name means that.
        _ if network.node_attribute(&name).is_some() => return None,
        "weight" => network.weights.as_ref()?.iter().copied().map(Some).collect(),
        "signed_weight" => {
            let signed = network.edge_attribute("signed_weight")?;
            (0..network.edges.len()).map(|edge| signed.number(edge)).collect()
        }
        _ => return None,
    };
    let passes = |weight: Option<f64>| filter.passes(&Value::Float(weight?));
    Some(weights.into_iter().map(|weight| passes(weight) == Some(true)).collect())
}

/// As many of `0..count` as there are, in runs of `block` that start anywhere they fit (Künsch 1989).
/// They are sorted, since their order changes no similarity and reading them in order is faster.
fn runs(count: usize, block: usize, generator: &mut Generator) -> Vec<u32> {
    let (count, block) = (count as u32, block as u32);
    let mut drawn = Vec::with_capacity((count + block) as usize);
    while drawn.len() < count as usize {
        let start = generator.random_range(0..=count - block);
        drawn.extend(start..start + block);
    }
    drawn.truncate(count as usize);
    drawn.sort_unstable();
    drawn
}

impl HeapBytes for Population {
    fn heap_bytes(&self) -> usize {
        // The observations are a copy of most of the network.
        self.observations.as_ref().map_or(0, |_| self.dataset.network().heap_bytes())
    }
}
