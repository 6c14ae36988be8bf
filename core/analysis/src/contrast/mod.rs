//! The ties that a backbone keeps against those that it removes, after Šubelj, Fiala, Ciglarič and
//! Kronegger, "Convexity in scientific collaboration networks" (J. Informetrics 13, 10, 2019).

mod ranks;
mod rows;

use crate::{Study, Subgraph, Table, drawing::Coordinates};
use netspine_dataset::Dataset;
use netspine_formats::{Attribute, Papers, Value};
use netspine_graph::{communities::Partition, triangles};
use netspine_jobs::{Answered, Question, Task, Work};
use netspine_messages::Result;
use rows::{Rows, is_category};
use std::sync::Arc;

impl Study {
    /// Each `attribute` and `statistic`, with its value among the `kept` and the `removed` ties.
    pub fn contrast(&self, subgraph: &Subgraph) -> Result<Arc<Table>> {
        let partition = self.partition(&self.whole())?;
        self.ask(Contrast { dataset: self.dataset.clone(), subgraph: subgraph.clone(), partition })
    }
}

#[derive(Hash)]
struct Contrast {
    dataset: Arc<Dataset>,
    subgraph: Subgraph,
    /// The network's communities.
    partition: Answered<Partition>,
}

impl Question for Contrast {
    type Answer = Table;

    fn task(&self) -> Task {
        Task::called("comparing kept and removed edges").with_most_threads(1)
    }

    fn compute(self, work: &Work) -> Result<Table> {
        let Self { dataset, subgraph, partition } = &self;
        let ends = |edge: usize| dataset.edges()[edge];
        let mut rows = Rows::new(dataset.edges().len(), subgraph);
        if dataset.network().weights.is_some() {
            rows.mean("weight", "mean", |edge| dataset.weight(edge));
            rows.median("weight", |edge| dataset.weight(edge));
        }
        let triangles = triangles::per_edge(dataset.graph());
        rows.mean("common neighbours", "mean", |edge| {
            Some(f64::from(triangles[dataset.pair_of(edge)]))
        });
        rows.share("community", "same at both ends", |edge| {
            let [one, other] = ends(edge).map(|end| partition.membership[end as usize]);
            Some(one == other)
        });
        if dataset.is_directed() {
            rows.share("direction", "with an opposite in the network", |edge| {
                let [source, target] = ends(edge);
                Some(dataset.edge_between(target, source).is_some())
            });
        }
        if dataset.is_signed() {
            rows.share("sign", "negative", |edge| Some(dataset.is_negative(edge)));
        }
        for attribute in &dataset.network().edge_attributes {
            rows.of_values(attribute, "", |edge| dataset.edge_value(attribute, edge));
        }
        if let Some(papers) = dataset.network().papers() {
            add_papers(&mut rows, dataset, papers);
        }
        // A mean latitude says nothing of a tie.
        let coordinates =
            Coordinates::of(dataset).map(|found| found.attributes).unwrap_or_default();
        for attribute in &dataset.network().node_attributes {
            work.progress().check()?;
            if !coordinates.iter().any(|name| name == attribute.name()) {
                add_ends(&mut rows, dataset, attribute);
            }
        }
        Ok(rows.into_table())
    }
}

/// A tie counts once for each paper behind it.
fn add_papers(rows: &mut Rows, dataset: &Dataset, papers: &Papers) {
    let nodes = dataset.nodes_in_file_order();
    let mut behind = vec![Vec::new(); dataset.edges().len()];
    for paper in 0..papers.len() {
        let authors: Vec<u32> =
            papers.authors(paper).iter().map(|&row| nodes[row as usize]).collect();
        for edge in netspine_graph::cliques::edges_among(dataset.graph(), &authors) {
            behind[edge].push(paper as u32);
        }
    }
    let papers_of = |edge: usize| behind[edge].iter().map(|&paper| paper as usize);
    rows.mean("papers", "mean number", |edge| Some(behind[edge].len() as f64));
    rows.mean("papers", "mean size", |edge| {
        papers_of(edge).map(|paper| papers.authors(paper).len() as f64)
    });
    for attribute in papers.attributes() {
        rows.of_values(attribute, " of papers", |edge| {
            papers_of(edge).filter_map(|paper| attribute.get(paper))
        });
    }
}

fn add_ends(rows: &mut Rows, dataset: &Dataset, attribute: &Attribute) {
    let name = attribute.name();
    let values: Vec<Option<Value>> =
        dataset.graph().nodes().map(|node| dataset.node_value(attribute, node)).collect();
    let at_ends = |edge: usize| dataset.edges()[edge].map(|end| values[end as usize].as_ref());
    let is_label =
        dataset.input().labels.as_ref().is_some_and(|labels| labels.eq_ignore_ascii_case(name));
    if is_label || is_category(attribute) {
        let is_same = |edge: usize| {
            let [one, other] = at_ends(edge);
            Some(one? == other?)
        };
        // Otherwise it is a name, which every node has to itself.
        if (0..dataset.edges().len()).any(|edge| is_same(edge) == Some(true)) {
            rows.share(name, "same at both ends", is_same);
        }
        rows.categories(name, " of ends", |edge| at_ends(edge).into_iter().flatten().cloned());
        return;
    }
    let numbers = |edge: usize| {
        dataset.edges()[edge]
            .map(|end| attribute.number(dataset.node_rows()[end as usize] as usize))
    };
    rows.mean(name, "mean of ends", |edge| numbers(edge).into_iter().flatten());
    rows.mean(name, "mean gap between ends", |edge| {
        let [one, other] = numbers(edge);
        Some((one? - other?).abs())
    });
}
