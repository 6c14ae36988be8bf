//! How a network was made of its records, for a methods section.

use netspine_engine::Dataset;
use netspine_formats::{Counting, Link};
use netspine_presentation::number::plural;

/// Sentences, each with a space before it. There are none for a plain list of edges.
pub(crate) fn construction(dataset: &Dataset) -> String {
    let network = dataset.network();
    let mut sentences = Vec::from_iter(kind(dataset));
    sentences.extend(network.preparation().iter().cloned());
    sentences.extend(network.cases().into_iter().flat_map(|cases| cases.method()));
    sentences.iter().map(|sentence| format!(" {sentence}")).collect()
}

fn kind(dataset: &Dataset) -> Option<String> {
    let (read, link) = (&dataset.input().read, dataset.network().papers()?.link());
    let name = match link {
        Link::Columns | Link::Rows => return None,
        Link::Authors if read.project || dataset.paper_noun() != "paper" => {
            "the projection of a two-mode network"
        }
        Link::Authors => "a coauthorship network",
        Link::Keywords => "a keyword co-occurrence network",
        Link::References => "a co-citation network",
        Link::Papers => "a bibliographic coupling network",
        Link::Countries => "a collaboration network of countries",
        Link::Institutions => "a collaboration network of institutions",
        _ => "a co-occurrence network",
    };
    let field = match (&read.authors[..], &read.source) {
        _ if link == Link::Authors || read.link.is_some() => String::new(),
        ([], source) => format!(" of the field {}", source.clone().unwrap_or_default()),
        (chosen, _) => format!(" of the field {}", chosen.join(", ")),
    };
    if dataset.network().cases().is_some() {
        return Some(format!("It is {name}{field}."));
    }
    let (records, nodes) = match link {
        Link::Authors if name.starts_with("the") => {
            ("nodes of the other mode", "neighbours".to_owned())
        }
        Link::Papers => ("references", "citing papers".to_owned()),
        _ => ("papers", plural(link.noun())),
    };
    let counting = match read.counting {
        Some(Counting::Fractional) => "each adding 1/(k − 1) to the edges among its k",
        _ => "each adding 1 to the edges among its",
    };
    Some(format!("It is {name}{field}, with the {records} {counting} {nodes}."))
}
