//! Noticing a two-mode network that was opened as it is.

use super::Study;
use crate::Result;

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
        let answer = self.answer(self.whole().task("modes", ()).quick(), |study, _| {
            let network = study.dataset.network();
            let mut is_source = vec![false; network.names.len()];
            for &[source, _] in &network.edges {
                is_source[source as usize] = true;
            }
            Ok(network.edges.iter().all(|&[_, target]| !is_source[target as usize]))
        });
        answer.map(|seems| *seems)
    }
}
