//! A network in two sentences: what its nodes and ties are, and how it hangs together.

use super::Study;
use netspine_dataset::{Dataset, WeightsAre};
use netspine_formats::{Cases, Link, Negative, Papers};
use netspine_jobs::{Question, Task, Work};
use netspine_messages::Result;
use netspine_presentation::number::{counted, percent, plural, short};
use std::sync::Arc;

/// A longer name would crowd out the facts.
const LONGEST_EXAMPLE: usize = 24;
/// A smaller paper makes most of the ties only in a network that one sees at a glance.
const LARGE_PAPER: usize = 10;

impl Study {
    /// What the nodes and ties are, and how many pieces they form.
    pub fn portrait(&self) -> Result<Arc<String>> {
        self.ask(Portray(self.dataset.clone()))
    }
}

#[derive(Hash)]
struct Portray(Arc<Dataset>);

impl Question for Portray {
    type Answer = String;

    fn task(&self) -> Task {
        Task::called("describing the network").quick()
    }

    fn compute(self, _: &Work) -> Result<String> {
        let dataset = &self.0;
        let noun = node_noun(dataset);
        // Without identifiers, namesakes are one node, and may join pieces that are really apart.
        let are_names = noun == "author" && dataset.network().node_attribute("author_id").is_none();
        let counted_noun = if are_names { "author name" } else { noun };
        let nodes = counted(dataset.graph().node_count(), counted_noun) + &example(dataset);
        if dataset.edges().is_empty() {
            return Ok(format!("{nodes} without any edge."));
        }
        let ties = match (dataset.network().cases(), dataset.network().papers()) {
            (Some(cases), _) => ties_of_cases(dataset, cases),
            (_, Some(papers)) => ties_of_projection(dataset, papers),
            _ => plain_ties(dataset),
        };
        Ok(format!("{nodes} {ties}. {}{}", pieces(dataset, noun), dominant_paper(dataset)))
    }
}

/// A sentence, with a space before it, if one paper among several makes most of the ties.
fn dominant_paper(dataset: &Dataset) -> String {
    let Some(papers) = dataset.network().papers() else { return String::new() };
    let sizes = (0..papers.len()).map(|paper| papers.authors(paper).len());
    let largest = sizes.max().unwrap_or(0);
    let (pairs, ties) = (largest * largest.saturating_sub(1) / 2, dataset.edges().len());
    // A filter on the ties may have left fewer than the paper makes.
    if largest < LARGE_PAPER || 2 * pairs <= ties || pairs >= ties {
        return String::new();
    }
    let paper = if dataset.paper_noun() == "membership" { "group" } else { dataset.paper_noun() };
    let share = percent(pairs as f64 / ties as f64);
    format!(" One {paper} with {largest} of them makes {share} of the edges.")
}

fn node_noun(dataset: &Dataset) -> &'static str {
    if let Some(cases) = dataset.network().cases() {
        return cases.item_noun();
    }
    match dataset.network().papers() {
        Some(_) if dataset.paper_noun() == "membership" => "member",
        Some(papers) => papers.link().noun(),
        None => "node",
    }
}

/// The best-connected node by name, which shows what was read. A number would show nothing.
fn example(dataset: &Dataset) -> String {
    let graph = dataset.graph();
    let hub = graph.nodes().rev().max_by(|&a, &b| graph.strength(a).total_cmp(&graph.strength(b)));
    let name = hub.map(|node| dataset.display_name(node)).unwrap_or_default();
    if name.contains(char::is_alphabetic) && name.chars().count() <= LONGEST_EXAMPLE {
        format!(", such as \"{name}\",")
    } else {
        String::new()
    }
}

fn ties_of_projection(dataset: &Dataset, papers: &Papers) -> String {
    // A part of the network still has all the papers, some without any of its nodes.
    let present = || (0..papers.len()).filter(|&paper| !papers.authors(paper).is_empty());
    if papers.link() == Link::Papers {
        return format!(
            "that cite {}; an edge joins two that share one",
            counted(present().count(), "reference")
        );
    }
    if dataset.paper_noun() == "membership" {
        let groups = counted(present().count(), "group");
        return format!("in {groups}; an edge joins two who share a group");
    }
    let years = || present().filter_map(|paper| papers.year(paper));
    let period = match years().min().zip(years().max()) {
        Some((first, last)) if first < last => format!(" from {first} to {last}"),
        Some((year, _)) => format!(" from {year}"),
        None => String::new(),
    };
    let tie = match papers.link() {
        Link::Authors => "two who wrote together",
        Link::Countries | Link::Institutions => "two that wrote together",
        Link::References => "two that are cited together",
        _ => "two that are on one paper",
    };
    format!("on {}{period}; an edge joins {tie}", counted(present().count(), "paper"))
}

fn ties_of_cases(dataset: &Dataset, cases: &Cases) -> String {
    let records = counted(cases.count(), cases.record_noun());
    let treatment = match dataset.input().read.negative.filter(|_| dataset.is_signed()) {
        Some(Negative::Shift) => ", shifted to lie between 0 and 1",
        Some(Negative::Absolute) => ", without its sign",
        Some(Negative::Square) => ", squared",
        Some(_) => ", where that is positive",
        None => "",
    };
    format!("over {records}; an edge weighs {}{treatment}", cases.meaning())
}

fn plain_ties(dataset: &Dataset) -> String {
    let count = dataset.edges().len();
    let ties = counted(count, if dataset.is_directed() { "directed edge" } else { "edge" });
    if dataset.graph().weights().is_none() {
        return format!("with {ties}, which all count alike");
    }
    let weights = || (0..count).filter_map(|edge| dataset.weight(edge));
    let least = short(weights().fold(f64::INFINITY, f64::min));
    let most = short(weights().fold(0.0, f64::max));
    let kind = match dataset.input().weights_are {
        WeightsAre::Distance => "lengths",
        _ => "weights",
    };
    let negative = (0..count).filter(|&edge| dataset.is_negative(edge)).count();
    let signs = match negative {
        0 => String::new(),
        _ => format!("; {negative} of them are negative in the file"),
    };
    format!("with {ties}, whose {kind} run from {least} to {most}{signs}")
}

fn pieces(dataset: &Dataset, noun: &str) -> String {
    let graph = dataset.graph();
    let nodes = graph.node_count();
    let pieces = dataset.pieces();
    if pieces.count == 1 {
        let pairs = nodes * (nodes - 1) / 2;
        return match graph.edge_count() {
            tied if tied == pairs => "Every pair is linked.".to_owned(),
            tied if 4 * tied >= pairs && nodes >= 10 => {
                let density = percent(tied as f64 / pairs as f64);
                format!("They form one component, in which {density} of the pairs are linked.")
            }
            _ => "They form one component.".to_owned(),
        };
    }
    let alone = match pieces.isolated {
        0 => String::new(),
        1 => format!(", one of them a lone {noun}"),
        count => format!(", {count} of them lone {}", plural(noun)),
    };
    format!(
        "They fall into {} components{alone}; the largest has {} ({}).",
        pieces.count,
        counted(pieces.largest, noun),
        percent(pieces.largest as f64 / nodes as f64)
    )
}
