//! The columns by which a network can be filtered or split, and what each describes.

use crate::Dataset;
use netspine_formats::{Attribute, Cases, Network, Value};
use netspine_messages::flag::MIN_COUNT;
use netspine_messages::{Code, Error, Result, text};
use std::borrow::Cow;

/// The number of a record, from 1. It stands in for the time where a table of series has none.
pub(super) const ROW: &str = "row";

/// What an attribute describes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bearer {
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
    pub fn all(network: &Network) -> [Self; 4] {
        let records = if network.cases().is_some() { Self::Case } else { Self::Paper };
        let ties = if network.rows().is_some() { Self::Row } else { Self::Edge };
        [records, Self::Cell, Self::Node, ties]
    }

    /// What may stand before an attribute's name.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Row => Self::Edge.noun(),
            Self::Case => Self::Paper.noun(),
            _ => self.noun(),
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Node => "node",
            Self::Edge => "edge",
            Self::Row | Self::Cell => "row",
            Self::Case => "record",
        }
    }

    pub fn attributes(self, network: &Network) -> &[Attribute] {
        match self {
            Self::Paper => network.papers().map_or(&[], |papers| papers.attributes()),
            Self::Node => &network.node_attributes,
            Self::Edge => &network.edge_attributes,
            Self::Row => network.rows().map_or(&[], |rows| rows.attributes()),
            Self::Case => network.cases().map_or(&[], Cases::attributes),
            Self::Cell => network.cases().map_or(&[], Cases::row_attributes),
        }
    }

    pub fn count(self, network: &Network) -> usize {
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

/// The attribute of a name, before which `paper.`, `node.` or `edge.` may say whose it is.
pub(super) fn find<'a>(dataset: &'a Dataset, wanted: &str) -> Result<(Bearer, Cow<'a, Attribute>)> {
    let network = dataset.network();
    let mut found = Vec::new();
    let mut derived = None;
    for bearer in Bearer::all(network) {
        let name = wanted.strip_prefix(&format!("{}.", bearer.prefix())).unwrap_or(wanted);
        let name = network.name_of_column(name).unwrap_or(name);
        let attributes = || bearer.attributes(network).iter();
        let exact = attributes().find(|attribute| attribute.name() == name);
        // An export's column "Document Type" is the papers' `document_type`.
        let spellings = [name.to_owned(), name.replace(' ', "_")];
        let alike = |spelling: &String| {
            attributes().find(|other| other.name().eq_ignore_ascii_case(spelling))
        };
        let named = exact.or_else(|| spellings.iter().find_map(alike));
        found.extend(named.map(|attribute| (bearer, Cow::Borrowed(attribute))));
        derived = derived.or_else(|| derive(dataset, bearer, name));
    }
    // Saved filters mean a node's attribute by these, from when papers had none of these names.
    if found.len() > 1 && ["journal", "document_type"].contains(&wanted.to_lowercase().as_str()) {
        found.remove(0);
    }
    if let [(first, _), (second, _), ..] = found[..] {
        let [first, second] = [first, second].map(Bearer::prefix);
        return Err(Error::Usage(format!(
            "both {first}s and {second}s have a {wanted}; write {first}.{wanted} or {second}.{wanted}"
        )));
    }
    found.pop().or(derived).ok_or_else(|| not_found(dataset, wanted))
}

/// A number stands for the column at that place, unless a column has it as its name.
pub(super) fn column_name(dataset: &Dataset, wanted: &str) -> String {
    if wanted.parse::<usize>().is_err() || find(dataset, wanted).is_ok() {
        return wanted.to_owned();
    }
    let numbered = format!("column{wanted}");
    dataset.network().name_of_column(&numbered).map_or(numbered.clone(), str::to_owned)
}

fn not_found(dataset: &Dataset, wanted: &str) -> Error {
    let network = dataset.network();
    let name = network.name_of_column(wanted).unwrap_or(wanted);
    let known = dataset.filterable();
    if !network.has_column(name) {
        return Error::unknown("attribute", wanted, known);
    }
    let read = &dataset.input().read;
    let is_end = |end: &Option<String>| end.as_deref() == Some(name);
    let mut text = text!(
        "the column {name} describes no edge, node or record here; choose from {}",
        known.join(", ")
    );
    if read.project && network.cases().is_none() && !is_end(&read.source) && !is_end(&read.target) {
        let remedy = MIN_COUNT.to(1).saying("keep the rows of each group");
        text.push(text!(". If its values differ within a group, add {}", remedy));
    } else if !read.project && network.cases().is_none() {
        text.push(". If it holds the nodes, use name");
    }
    Error::new(Code::UnknownName, text)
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
        (Bearer::Case, ROW) => {
            (1..=bearer.count(dataset.network()) as i64).map(Value::Integer).collect()
        }
        _ => return None,
    };
    Some((bearer, Cow::Owned(Attribute::new(name, values.into_iter().map(Some)))))
}

impl Dataset {
    /// The names that a filter may test.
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
