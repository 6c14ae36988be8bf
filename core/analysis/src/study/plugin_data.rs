//! What a dataset can tell a backbone beside its graph.

use backbone_api::{Attribute, Data, Info, Memberships, NetworkData};
use netspine_dataset::Dataset;
use netspine_messages::Result;
use netspine_plugins::{Need, Offer};
use std::sync::Arc;

/// Whether a backbone scores the merged graph, for want of a definition on arcs.
pub(super) fn is_merged_for(is_directed: bool, info: &Info) -> bool {
    is_directed && !info.accepts_arcs
}

/// Why a backbone cannot run here. This takes no time, whatever the size.
pub(super) fn unmet_need(dataset: &Dataset, info: &Info) -> Option<Need> {
    let network = dataset.network();
    let has = |data: &Data| match data {
        Data::Memberships => network.papers().is_some(),
        Data::Signs => dataset.is_signed(),
        Data::NodeAttribute(name) => network.node_attribute(name).is_some(),
        Data::EdgeAttribute(name) => network.edge_attribute(name).is_some(),
        _ => true,
    };
    let offer = Offer {
        has: &has,
        is_directed: dataset.is_directed(),
        has_weights: dataset.graph().weights().is_some(),
        has_whole_weights: dataset.has_whole_weights(),
    };
    offer.first_unmet(info)
}

/// All that a backbone declares and the network has, in the order of the graph that it gets.
pub(super) fn data_for(dataset: &Dataset, info: &Info) -> Result<NetworkData> {
    let network = dataset.network();
    let reads = |data: Data| info.reads.contains(&data);
    // For each edge of that graph, its first and its last arc: the same one, unless two were merged.
    let arcs_of_pair = |pair| {
        let first = dataset.edges_of_pair(pair).next()?;
        Some([first, dataset.edges_of_pair(pair).last()?])
    };
    let edges: Vec<[usize; 2]> = match is_merged_for(dataset.is_directed(), info) {
        _ if info.reads.is_empty() => return Ok(NetworkData::default()),
        true => (0..dataset.graph().edge_count()).filter_map(arcs_of_pair).collect(),
        false => (0..dataset.edges().len()).map(|edge| [edge, edge]).collect(),
    };
    let mut data = NetworkData::default();
    if let Some(papers) = network.papers().filter(|_| reads(Data::Memberships)) {
        let nodes = dataset.nodes_in_file_order();
        let mut artifacts = Vec::with_capacity(papers.len());
        for paper in 0..papers.len() {
            let rows = papers.authors(paper).iter();
            let mut agents: Vec<u32> = rows.map(|&row| nodes[row as usize]).collect();
            agents.sort_unstable();
            artifacts.push(agents);
        }
        // In the file's order, a method that samples would depend on that order.
        artifacts.sort_unstable();
        let memberships = Memberships::new(nodes.len(), artifacts)?;
        data.memberships = Some(Arc::new(memberships));
    }
    if reads(Data::Signs) && dataset.is_signed() {
        let of_arc = |arc: usize| dataset.signed_weight(arc).unwrap_or(1.0);
        let signed = |&[first, last]: &[usize; 2]| match first == last {
            true => of_arc(first),
            false => of_arc(first) + of_arc(last),
        };
        data.signed_weights = Some(edges.iter().map(signed).collect());
    }
    if reads(Data::Names) {
        let name = |node: u32| dataset.name(node).to_owned();
        data.names = Some(dataset.graph().nodes().map(name).collect());
    }
    let node_rows: Vec<[u32; 2]> = dataset.node_rows().iter().map(|&row| [row, row]).collect();
    let edge_rows: Vec<[u32; 2]> =
        edges.iter().map(|arcs| arcs.map(|arc| dataset.edge_rows()[arc])).collect();
    for wanted in &info.reads {
        let (of_nodes, of_edges) = match wanted {
            Data::Attributes => {
                (Vec::from_iter(&network.node_attributes), Vec::from_iter(&network.edge_attributes))
            }
            _ if reads(Data::Attributes) => continue,
            Data::NodeAttribute(name) => (Vec::from_iter(network.node_attribute(name)), Vec::new()),
            Data::EdgeAttribute(name) => (Vec::new(), Vec::from_iter(network.edge_attribute(name))),
            _ => continue,
        };
        data.node_attributes.extend(of_nodes.into_iter().map(|one| column(one, &node_rows)));
        data.edge_attributes.extend(of_edges.into_iter().map(|one| column(one, &edge_rows)));
    }
    Ok(data)
}

/// A value for each pair of rows, which is missing where the two differ.
fn column(attribute: &netspine_formats::Attribute, rows: &[[u32; 2]]) -> Arc<Attribute> {
    let agreed = rows.iter().map(|rows| {
        let [one, other] = rows.map(|row| row as usize);
        (one == other || attribute.get(one) == attribute.get(other)).then_some(one)
    });
    Arc::new(if attribute.holds_numbers() {
        Attribute::of_numbers(attribute.name(), agreed.map(|row| attribute.number(row?)))
    } else {
        let text = |row: Option<usize>| attribute.get(row?).map(|value| value.to_string());
        Attribute::of_texts(attribute.name(), agreed.map(text))
    })
}
