//! Whether nodes keep their position in a backbone.

use super::subgraph_of;
use super::traces::{self, Trace};
use super::{Findings, Observed};
use crate::{
    Measurement, NodeMeasure, Study, Table, figure::Figure, figure::HeatMap, figure::Plot,
};
use backbone_api::Progress;
use netspine_choices::Variant;
use netspine_graph::statistics::pearson;
use netspine_messages::Result;

/// c-centrality only makes sense in the full network.
fn measures_of(variant: Option<&Variant>) -> Vec<NodeMeasure> {
    let applies = |measure: &NodeMeasure| variant.is_none() || *measure != NodeMeasure::CCentrality;
    NodeMeasure::POSITION.iter().copied().filter(applies).collect()
}

/// For each measure in the network, its correlation with each measure in the subject.
pub(super) fn observe(
    study: &Study,
    variant: Option<&Variant>,
    progress: Progress,
) -> Result<Vec<Trace>> {
    let (whole, subgraph) = (study.whole(), subgraph_of(study, variant)?);
    let mut rows = Vec::new();
    for &original in NodeMeasure::POSITION {
        progress.report(rows.len(), NodeMeasure::POSITION.len())?;
        let original = study.node_values(&whole, original)?;
        let mut row = Trace::new();
        for measure in measures_of(variant) {
            let correlation =
                pearson(&original.values, &study.node_values(&subgraph, measure)?.values);
            row.push((row.len() as f64, Measurement::exact(correlation)));
        }
        rows.push(row);
    }
    Ok(rows)
}

pub(super) fn conclude(observed: &Observed<Vec<Trace>>) -> Findings {
    let mut table =
        Table::new(["name", "network_measure", "measure", "correlation", "correlation_std_error"]);
    let mut figures = Vec::new();
    let symbols = |measures: &[NodeMeasure]| {
        measures.iter().map(|measure| measure.symbol().to_owned()).collect()
    };
    for (subject, repeats) in observed {
        let measures = measures_of(subject.variant.as_ref());
        let mut map = HeatMap {
            rows: symbols(NodeMeasure::POSITION),
            columns: symbols(&measures),
            values: Vec::new(),
        };
        for (which, original) in NodeMeasure::POSITION.iter().enumerate() {
            let row = traces::mean(repeats, which, None);
            for (measure, &(_, correlation)) in measures.iter().zip(&row) {
                let names = [&subject.name, original.name(), measure.name()].map(Table::text);
                table.rows.push(names.into_iter().chain(traces::cells(correlation)).collect());
            }
            map.values.push(row.iter().map(|(_, correlation)| correlation.value).collect());
        }
        let title = match subject.variant {
            None => "Within the network".to_owned(),
            Some(_) => format!("Network (rows) and {}", subject.name),
        };
        figures.push(Figure { name: subject.name.clone(), title, plot: Plot::HeatMap(map) });
    }
    Findings { tables: vec![("position".to_owned(), table)], figures, ..Findings::default() }
}
