//! Generated graphs as named networks.

use backbone_api::Graph;
use netspine_formats::{Attribute, Network, Value};
use netspine_graph::generate::{self, Coauthorship};
use netspine_messages::Result;

/// A graph as a network whose nodes are named from 1.
pub fn numbered(graph: &Graph) -> Network {
    let names = (1..=graph.node_count()).map(|number| number.to_string()).collect();
    Network::new(names, graph.edges().to_vec(), graph.weights().map(<[f64]>::to_vec))
}

/// A synthetic coauthorship network with the node attribute `field`.
pub fn coauthorship(settings: &Coauthorship, seed: u64) -> Result<Network> {
    let (graph, fields) = generate::coauthorship(settings, seed)?;
    let mut network = numbered(&graph);
    for name in network.names.iter_mut() {
        name.insert_str(0, "author-");
    }
    let field = |field: &u32| Some(Value::Text(format!("field-{}", field + 1)));
    network.add_node_attribute(Attribute::new("field", fields.iter().map(field)));
    Ok(network)
}
