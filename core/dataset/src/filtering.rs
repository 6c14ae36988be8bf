//! Narrowing a network to the nodes, edges or papers whose attribute passes a filter.

use crate::Dataset;
use netspine_choices::{Filter, Narrowing};
use netspine_formats::{Attribute, Cases, Network, Value};
use netspine_messages::{Error, Result};
use netspine_presentation::number;
use netspine_presentation::number::counted;
use std::borrow::Cow;

/// What an attribute describes.
#[derive(Clone, Copy, PartialEq)]
enum Bearer {
    Paper,
    Node,
    Edge,
    /// One of the rows of a file that lists a pair several times, with different attributes.
    Row,
    /// One of the records that a similarity is computed from.
    Case,
    /// One of the rows of a long table of cases.
    Cell,
}

impl Bearer {
    /// Where edges were merged from rows, they lack the attributes in which those differ.
    fn all(network: &Network) -> [Self; 4] {
        let records = if network.cases().is_some() { Self::Case } else { Self::Paper };
        let ties = if network.rows().is_some() { Self::Row } else { Self::Edge };
        [records, Self::Cell, Self::Node, ties]
    }

    /// What may stand before an attribute's name.
    fn prefix(self) -> &'static str {
        match self {
            Self::Row => Self::Edge.noun(),
            Self::Case => Self::Paper.noun(),
            _ => self.noun(),
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Node => "node",
            Self::Edge => "edge",
            Self::Row | Self::Cell => "row",
            Self::Case => "record",
        }
    }

    fn attributes(self, network: &Network) -> &[Attribute] {
        match self {
            Self::Paper => network.papers().map_or(&[], |papers| papers.attributes()),
            Self::Node => &network.node_attributes,
            Self::Edge => &network.edge_attributes,
            Self::Row => network.rows().map_or(&[], |rows| rows.attributes()),
            Self::Case => network.cases().map_or(&[], Cases::attributes),
            Self::Cell => network.cases().map_or(&[], Cases::row_attributes),
        }
    }

    fn count(self, network: &Network) -> usize {
        match self {
            Self::Paper => network.papers().map_or(0, |papers| papers.len()),
            Self::Node => network.names.len(),
            Self::Edge => network.edges.len(),
            Self::Row => network.rows().map_or(0, |rows| rows.count()),
            Self::Case => network.cases().map_or(0, Cases::count),
            Self::Cell => network.cases().map_or(0, Cases::row_count),
        }
    }
}

fn narrow(dataset: &Dataset, filter: &Filter, is_cancelled: &dyn Fn() -> bool) -> Result<Dataset> {
    let step = &Narrowing::Where(filter.clone());
    let network = dataset.network();
    let (bearer, attribute) = find(dataset, filter.attribute())?;
    if attribute.holds_numbers() && !filter.suits_numbers() {
        return Err(Error::Usage(format!(
            "{} holds numbers, and '{}' is none",
            attribute.name(),
            filter.value()
        )));
    }
    let count = bearer.count(network);
    let verdicts: Vec<Option<bool>> =
        (0..count).map(|row| filter.passes(&attribute.get(row)?)).collect();
    let passes: Vec<bool> = verdicts.iter().map(|&verdict| verdict == Some(true)).collect();
    let passing = passes.iter().filter(|&&passes| passes).count();
    if passing == 0 {
        let values = describe_values(&attribute, count);
        return Err(Error::Failed(format!("no {} passes; {values}", bearer.noun())));
    }
    let unknown = verdicts.iter().filter(|verdict| verdict.is_none()).count();
    let remark = without_value(unknown, bearer.noun(), attribute.name());

    // What is left is what a file of only the passing papers or edges would give.
    match bearer {
        Bearer::Node => dataset.narrowed(step, network.clone(), &passes, remark.into()),
        Bearer::Edge | Bearer::Row => {
            let (narrowed, remark) = match bearer {
                Bearer::Row => (
                    network.with_rows(&passes),
                    format!(", from {passing} of {count} rows{remark}"),
                ),
                _ => (network.with_edges(&passes), remark),
            };
            let is_linked: Vec<bool> = narrowed.isolated_nodes().iter().map(|is| !is).collect();
            dataset.narrowed(step, narrowed, &is_linked, remark.into())
        }
        Bearer::Case | Bearer::Cell => {
            let (part, noun) = match bearer {
                Bearer::Case => (network.with_cases(&passes, is_cancelled)?, dataset.paper_noun()),
                _ => (network.with_rows_of_cases(&passes, is_cancelled)?, "row"),
            };
            let remark = format!(", from {passing} of {}{remark}", counted(count, noun));
            let narrowed = dataset.narrowed(step, part.network, &part.is_node, remark.into())?;
            Ok(narrowed.warning_of(part.warnings))
        }
        Bearer::Paper => {
            let narrowed = network.with_papers(&passes);
            let mut has_written = vec![false; network.names.len()];
            if let Some(papers) = narrowed.papers() {
                for &author in (0..papers.len()).flat_map(|paper| papers.authors(paper)) {
                    has_written[author as usize] = true;
                }
            }
            let remark = format!(", from {passing} of {count} papers{remark}");
            dataset.narrowed(step, narrowed, &has_written, remark.into())
        }
    }
}

/// The attribute of a name, before which `paper.`, `node.` or `edge.` may say whose it is.
fn find<'a>(dataset: &'a Dataset, wanted: &str) -> Result<(Bearer, Cow<'a, Attribute>)> {
    let network = dataset.network();
    let mut found = Vec::new();
    let mut derived = None;
    for bearer in Bearer::all(network) {
        let name = wanted.strip_prefix(&format!("{}.", bearer.prefix())).unwrap_or(wanted);
        let name = network.name_of_column(name).unwrap_or(name);
        let attributes = || bearer.attributes(network).iter();
        let exact = attributes().find(|attribute| attribute.name() == name);
        let named = exact.or(attributes().find(|other| other.name().eq_ignore_ascii_case(name)));
        found.extend(named.map(|attribute| (bearer, Cow::Borrowed(attribute))));
        derived = derived.or_else(|| derive(dataset, bearer, name));
    }
    if let [(first, _), (second, _), ..] = found[..] {
        let [first, second] = [first, second].map(Bearer::prefix);
        return Err(Error::Usage(format!(
            "both {first}s and {second}s have a {wanted}; write {first}.{wanted} or {second}.{wanted}"
        )));
    }
    found.pop().or(derived).ok_or_else(|| Error::unknown("attribute", wanted, dataset.filterable()))
}

/// What every network has, though no column of its file need hold it.
fn derive(
    dataset: &Dataset,
    bearer: Bearer,
    name: &str,
) -> Option<(Bearer, Cow<'static, Attribute>)> {
    let bearer = if bearer == Bearer::Row { Bearer::Edge } else { bearer };
    let nodes = || dataset.nodes_in_file_order().into_iter();
    let values: Vec<Value> = match (bearer, name.to_lowercase().as_str()) {
        (Bearer::Node, "name") => {
            nodes().map(|node| Value::Text(dataset.display_name(node).to_owned())).collect()
        }
        (Bearer::Node, "degree") => {
            nodes().map(|node| Value::Integer(dataset.graph().degree(node) as i64)).collect()
        }
        (Bearer::Edge, "weight") => {
            dataset.network().weights.as_ref()?.iter().copied().map(Value::Float).collect()
        }
        _ => return None,
    };
    Some((bearer, Cow::Owned(Attribute::new(name, values.into_iter().map(Some)))))
}

impl Dataset {
    /// What a file of only the papers, nodes, edges or rows that pass a filter would give.
    #[doc(hidden)]
    pub fn filtered(&self, filter: &Filter, is_cancelled: &dyn Fn() -> bool) -> Result<Self> {
        narrow(self, filter, is_cancelled)
    }

    /// The names that a [`Filter`] may test.
    #[doc(hidden)]
    pub fn filterable(&self) -> Vec<&str> {
        let network = self.network();
        let own = Bearer::all(network).into_iter().flat_map(|bearer| bearer.attributes(network));
        let derived = network.weights.iter().map(|_| "weight").chain(["degree", "name"]);
        let mut names = Vec::new();
        for name in own.map(Attribute::name).chain(derived) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}

fn describe_values(attribute: &Attribute, count: usize) -> String {
    let name = attribute.name();
    let numbers = || (0..count).filter_map(|row| attribute.number(row));
    if let Some((least, most)) = numbers().reduce(f64::min).zip(numbers().reduce(f64::max)) {
        return format!("{name} runs from {} to {}", number::short(least), number::short(most));
    }
    let mut examples: Vec<String> = Vec::new();
    for text in (0..count).filter_map(|row| attribute.get(row)).map(|value| format!("'{value}'")) {
        if examples.len() < 4 && !examples.contains(&text) {
            examples.push(text);
        }
    }
    match examples.len() {
        0 => format!("none has a {name}"),
        _ => format!("{name} has values such as {}", examples.join(", ")),
    }
}

/// A remark on the rows that a filter could not judge, if there are any.
fn without_value(count: usize, noun: &str, attribute: &str) -> String {
    match count {
        0 => String::new(),
        _ => format!("; left out {} without a {attribute}", counted(count, noun)),
    }
}
