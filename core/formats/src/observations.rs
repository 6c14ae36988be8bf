//! The observations behind a network, and the network that another sample of them gives.

use crate::cancel::Cancel;
use crate::cases::Sampled;
use crate::error::{Problem, Result};
use crate::{Error, Network, Papers, ReadOptions, coauthorship};
use std::sync::Arc;

/// The records or rows that a network was computed from. They are numbered from 0.
///
/// Records are in an order that follows from their content, so that a seed draws the same ones
/// whatever the order of the file. The rows of a series keep their order.
pub struct Observations {
    /// The nodes of the network, without any edge or record.
    nodes: Network,
    source: Source,
}

enum Source {
    Papers { papers: Arc<Papers>, order: Vec<u32> },
    Cases(Box<Sampled>),
}

impl Network {
    /// Its observations, unless its ties were listed and not computed.
    #[doc(hidden)]
    pub fn observations(&self) -> std::result::Result<Option<Observations>, Error> {
        let source = match (self.cases(), &self.papers) {
            (Some(cases), _) => {
                Source::Cases(Box::new(cases.sampled(&self.names).map_err(located)?))
            }
            (None, Some(papers)) => {
                let ranks = name_ranks(&self.names);
                let content = |&paper: &u32| {
                    let authors = papers.authors(paper as usize).iter();
                    let mut authors: Vec<u32> = authors.map(|&it| ranks[it as usize]).collect();
                    authors.sort_unstable();
                    (authors, papers.share(paper as usize).to_bits())
                };
                let mut order: Vec<u32> = (0..papers.len() as u32).collect();
                order.sort_by_cached_key(content);
                Source::Papers { papers: papers.clone(), order }
            }
            (None, None) => return Ok(None),
        };
        let nodes = Self {
            node_attributes: self.node_attributes.clone(),
            ..Self::new(self.names.clone(), Vec::new(), None)
        };
        Ok(Some(Observations { nodes, source }))
    }
}

impl Observations {
    /// How many there are.
    pub fn count(&self) -> usize {
        match &self.source {
            Source::Papers { order, .. } => order.len(),
            Source::Cases(cases) => cases.count(),
        }
    }

    /// If they are the rows of series: the median correlation of a series with its own next row.
    pub fn autocorrelation(&self) -> Option<f64> {
        match &self.source {
            Source::Papers { .. } => None,
            Source::Cases(cases) => cases.autocorrelation(),
        }
    }

    /// The network of the `drawn` observations, each of which counts as often as it is listed. It
    /// has the nodes of the original, in their order.
    pub fn network(
        &self,
        drawn: &[u32],
        is_cancelled: &dyn Fn() -> bool,
    ) -> std::result::Result<Network, Error> {
        self.linked(drawn, Cancel(is_cancelled)).map_err(located)
    }

    fn linked(&self, drawn: &[u32], cancel: Cancel) -> Result<Network> {
        let mut network = self.nodes.clone();
        match &self.source {
            Source::Papers { papers, order } => {
                let drawn = drawn.iter().map(|&position| order[position as usize] as usize);
                network.papers = Some(Arc::new(papers.repeated(drawn)));
                coauthorship::link(&mut network, &ReadOptions::default(), cancel)?;
            }
            Source::Cases(cases) => cases.link(drawn, &mut network, cancel)?,
        }
        Ok(network)
    }
}

/// The position of each name in alphabetical order.
pub(crate) fn name_ranks(names: &[String]) -> Vec<u32> {
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_unstable_by_key(|&position| &names[position]);
    let mut ranks = vec![0; names.len()];
    for (rank, position) in (0..).zip(order) {
        ranks[position] = rank;
    }
    ranks
}

fn located(problem: Problem) -> Error {
    problem.in_file("the drawn records", "")
}
