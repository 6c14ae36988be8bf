//! Bibliographic coupling, in which papers are linked by the references that they share.

use crate::draft::number_namesakes;
use crate::{Attribute, Link, Network, Papers, Value};
use backbone_api::csr::Rows;
use std::sync::Arc;

/// Turns references and the papers that cite them into papers and the references that they cite.
pub(super) fn of(references: Network) -> Network {
    let Some(papers) = references.papers() else { return references };
    let name = |paper: usize| {
        let doi = || Some(papers.attribute("doi")?.get(paper)?.to_string());
        let title = papers.title(paper).or_else(doi).unwrap_or(format!("record {}", paper + 1));
        papers.year(paper).map_or(title.clone(), |year| format!("{title} ({year})"))
    };
    let mut network = Network::new((0..papers.len()).map(name).collect(), Vec::new(), None);
    number_namesakes(&mut network.names);
    // An attribute `id` would pass for the node's own in a file that is written.
    let attributes = papers.attributes().iter().filter(|attribute| attribute.name() != "id");
    network.node_attributes = attributes.cloned().collect();
    network.preparation.clone_from(&references.preparation);

    let citations = (0..papers.len())
        .flat_map(|paper| papers.authors(paper).iter().map(move |&cited| (cited, paper as u32)));
    let mut cited = Papers::default();
    for citing in Rows::grouped(references.names.len(), citations).iter() {
        cited.push(&mut citing.to_vec());
    }
    let titles = references.names.iter().map(|name| Some(Value::Text(name.clone())));
    cited.attributes.push(Attribute::new("reference", titles));
    cited.link = Link::Papers;
    network.papers = Some(Arc::new(cited));
    network
}
