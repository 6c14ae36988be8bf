//! How far backbones agree on which edges to keep.

use super::{Study, Subgraph, all};
use crate::Table;
use netspine_choices::Variant;
use netspine_dataset::Structure;
use netspine_formats::Value;
use netspine_jobs::{Question, Task, Work};
use netspine_messages::Result;

/// The Jaccard overlap of the kept edges between every two backbones.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overlap {
    /// The backbones.
    pub names: Vec<String>,
    /// Edges kept by both over edges kept by either; `None` if both are empty or one failed.
    pub jaccard: Vec<Vec<Option<f64>>>,
}

impl Overlap {
    /// The matrix with a first column of names.
    pub fn table(&self) -> Table {
        let mut table =
            Table::new(std::iter::once("backbone").chain(self.names.iter().map(String::as_str)));
        for (name, row) in self.names.iter().zip(&self.jaccard) {
            let cells = row.iter().map(|overlap| overlap.map(Value::Float));
            table.rows.push(std::iter::once(Table::text(name)).chain(cells).collect());
        }
        table
    }
}

impl Study {
    /// The overlap between every two of the backbones.
    pub fn overlap(&self, variants: &[Variant]) -> Result<Overlap> {
        let subgraphs = all(variants.iter().map(|variant| match self.extract(variant) {
            Ok(extraction) => Ok(Some(extraction.subgraph)),
            Err(error) if error.is_failure() => Ok(None),
            Err(waiting) => Err(waiting),
        }))?;
        let jaccard = self.ask(Jaccard { network: self.structure(), subgraphs })?;
        Ok(Overlap { names: Variant::names(variants), jaccard: jaccard.to_vec() })
    }
}

#[derive(Hash)]
struct Jaccard {
    network: Structure,
    /// `None` for a backbone that failed.
    subgraphs: Vec<Option<Subgraph>>,
}

impl Question for Jaccard {
    type Answer = Vec<Vec<Option<f64>>>;

    fn task(&self) -> Task {
        Task::called("overlap of the backbones").quick()
    }

    fn compute(self, _: &Work) -> Result<Self::Answer> {
        let edge_count = self.network.edges().len();
        let between = |a: &Subgraph, b: &Subgraph| {
            let both = (0..edge_count).filter(|&edge| a.keeps(edge) & b.keeps(edge)).count();
            let either = a.edge_count() + b.edge_count() - both;
            (either > 0).then(|| both as f64 / either as f64)
        };
        let row = |a: &Option<Subgraph>| {
            self.subgraphs.iter().map(|b| between(a.as_ref()?, b.as_ref()?)).collect()
        };
        Ok(self.subgraphs.iter().map(row).collect())
    }
}
