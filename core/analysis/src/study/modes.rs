//! Noticing a two-mode network that was opened as it is.

use super::Study;
use netspine_dataset::Dataset;
use netspine_jobs::{Question, Task, Work};
use netspine_messages::Result;
use std::sync::Arc;

impl Study {
    /// Whether every edge of the file leads from one set of nodes to another, as from authors to
    /// papers. Trees and small networks may do so by chance, and do not count.
    #[doc(hidden)]
    pub fn seems_two_mode(&self) -> Result<bool> {
        const FEWEST_EDGES: usize = 30;
        let network = self.dataset.network();
        if network.papers().is_some() || network.edges.len() < network.names.len().max(FEWEST_EDGES)
        {
            return Ok(false);
        }
        Ok(*self.ask(HasTwoSides(self.dataset.clone()))?)
    }
}

/// It takes the whole dataset, since the graph does not tell which end of an edge the file names first.
#[derive(Hash)]
struct HasTwoSides(Arc<Dataset>);

impl Question for HasTwoSides {
    type Answer = bool;

    fn task(&self) -> Task {
        Task::called("looking for two modes").quick()
    }

    fn compute(self, _: &Work) -> Result<bool> {
        let network = self.0.network();
        let mut is_source = vec![false; network.names.len()];
        for &[source, _] in &network.edges {
            is_source[source as usize] = true;
        }
        Ok(network.edges.iter().all(|&[_, target]| !is_source[target as usize]))
    }
}
