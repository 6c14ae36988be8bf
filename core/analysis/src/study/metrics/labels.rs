//! How the ties lie within and between the groups that the user's labels give.

use crate::{Measurement, Study, Subgraph};
use backbone_api::Graph;
use netspine_graph::{communities, subgraph::induced};
use netspine_messages::Result;

/// It counts ties, as the paper does, and only those between labelled nodes.
pub fn modularity(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let modularity = study.in_linear_time(subgraph, "label modularity", |network, subgraph| {
        let labels = &network.labels()?.of_node;
        let nodes: Vec<u32> =
            subgraph.graph().nodes().filter(|&node| labels[node as usize].is_some()).collect();
        let (labelled, _) = induced(subgraph.graph(), &nodes);
        let ties = Graph::new(nodes.len(), labelled.edges().to_vec(), None).ok()?;
        let membership: Vec<u32> = labels.iter().flatten().copied().collect();
        communities::modularity(&ties, &membership)
    })?;
    Ok(Measurement::exact(modularity))
}

pub fn inter_label_removed(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let fraction = study.in_linear_time(subgraph, "inter-label edges", |network, subgraph| {
        let labels = &network.labels()?.of_node;
        let mut removed = 0;
        let mut between_labels = 0;
        for (edge, ends) in network.edges().iter().enumerate() {
            if let [Some(one), Some(other)] = ends.map(|node| labels[node as usize])
                && !subgraph.keeps(edge)
            {
                removed += 1;
                between_labels += usize::from(one != other);
            }
        }
        Some(between_labels as f64 / removed as f64)
    })?;
    Ok(Measurement::exact(fraction))
}
