//! What all writers share: names that a format allows, and notices on what it cannot hold.

use crate::attribute::Values;
use crate::draft::{NAME_KEYS, is_generated, looks_typed, weight_rank};
use crate::error::{counted, listed, quoted};
use crate::number::Shortest;
use crate::text::make_unique;
use crate::{Attribute, Format, Network, Value};
use netspine_messages::flag::DIRECTED;
use netspine_messages::{Code, Diagnostic, Text, text};
use std::borrow::Cow;
use std::io::{self, Write};

/// Turns a name into one that a format allows.
type Spelling = fn(&str) -> Cow<'_, str>;

pub(crate) fn unchanged(name: &str) -> Cow<'_, str> {
    name.into()
}

fn with_suffix(name: &str, number: usize) -> String {
    format!("{name}_{number}")
}

/// An attribute under a name that the format allows.
pub(crate) struct Column<'a> {
    pub name: String,
    pub attribute: &'a Attribute,
}

impl Column<'_> {
    /// The values that one node or edge has.
    pub fn values(columns: &[Self], index: usize) -> impl Iterator<Item = (&str, Value)> {
        columns
            .iter()
            .filter_map(move |column| Some((column.name.as_str(), column.attribute.get(index)?)))
    }
}

pub(crate) struct Export<'a> {
    pub network: &'a Network,
    /// Whether weights are written. Ones are, where an attribute would otherwise be read back as the weights.
    pub weighted: bool,
    format: Format,
    lost: Vec<String>,
    renamed: Vec<String>,
    notices: Vec<Text>,
}

impl<'a> Export<'a> {
    pub fn new(network: &'a Network, format: Format) -> io::Result<Self> {
        let Network { names, edges, weights, .. } = network;
        if edges.iter().flatten().any(|&node| node as usize >= names.len())
            || weights.as_ref().is_some_and(|weights| weights.len() != edges.len())
        {
            let message = "the network's edges do not fit its names or its weights";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        let weighted = weights.is_some();
        Ok(Self {
            network,
            weighted,
            format,
            lost: Vec::new(),
            renamed: Vec::new(),
            notices: Vec::new(),
        })
    }

    pub fn weight(&self, edge: usize) -> Option<Shortest> {
        let weight = || self.network.weights.as_ref().map_or(1.0, |weights| weights[edge]);
        self.weighted.then(|| Shortest(weight()))
    }

    pub fn end_line_with_weight(&self, edge: usize, out: &mut impl Write) -> io::Result<()> {
        match self.weight(edge) {
            Some(weight) => writeln!(out, " {weight}"),
            None => writeln!(out),
        }
    }

    /// Whether names written as ids would give way to an attribute on reading, unless they are one too.
    pub fn needs_name_attribute(&self) -> bool {
        NAME_KEYS.iter().any(|key| self.network.node_attribute(key).is_some())
            && self.network.names.iter().all(|name| is_generated(name))
    }

    /// The names of the nodes, respelt and still unique.
    pub fn names(&mut self, spell: Spelling) -> Cow<'a, [String]> {
        let original = &self.network.names;
        let Some(first) = original.iter().position(|name| spell(name) != **name) else {
            return original.into();
        };
        let mut names: Vec<_> = original.iter().map(|name| spell(name).into_owned()).collect();
        make_unique(&mut names, with_suffix);
        let count =
            counted(names.iter().zip(original).filter(|(new, old)| new != old).count(), "name");
        self.renamed.push(format!(
            "{count} such as {} to {}",
            quoted(&original[first]),
            quoted(&names[first])
        ));
        names.into()
    }

    /// The node attributes, respelt and clear of the `reserved` names.
    pub fn node_columns(&mut self, reserved: &[&str], spell: Spelling) -> Vec<Column<'a>> {
        self.columns(&self.network.node_attributes, reserved, spell)
    }

    /// The edge attributes, respelt and clear of the `reserved` names and of `weight`.
    pub fn edge_columns(&mut self, reserved: &[&str], spell: Spelling) -> Vec<Column<'a>> {
        let columns =
            self.columns(&self.network.edge_attributes, &[reserved, &["weight"]].concat(), spell);
        self.weighted |= columns.iter().any(|column| weight_rank(&column.name).is_some());
        columns
    }

    fn columns(
        &mut self,
        attributes: &'a [Attribute],
        reserved: &[&str],
        spell: Spelling,
    ) -> Vec<Column<'a>> {
        // Readers take the reserved names in any letter case, but in JSON the exact key of an id wins.
        let is_exact =
            |word: &str| self.format == Format::Json && !matches!(word, "name" | "weight");
        let takes = |word: &str, name: &str| !is_exact(word) && word.eq_ignore_ascii_case(name);
        let spelt = attributes.iter().map(|attribute| match spell(attribute.name()) {
            name if name.is_empty() => "attribute".into(),
            name if reserved.iter().any(|word| takes(word, &name)) => name.to_lowercase(),
            name => name.into_owned(),
        });
        let mut names: Vec<_> = reserved.iter().map(|&word| word.into()).chain(spelt).collect();
        make_unique(&mut names, with_suffix);
        let named = names.drain(reserved.len()..).zip(attributes);
        let columns: Vec<_> = named.map(|(name, attribute)| Column { name, attribute }).collect();
        for Column { name, attribute } in
            columns.iter().filter(|column| column.name != column.attribute.name)
        {
            self.renamed.push(format!(
                "the attribute {} to {}",
                quoted(attribute.name()),
                quoted(name)
            ));
        }
        columns
    }

    /// Notes if the values of attributes hold characters that the format cannot.
    pub fn note_replaced(&mut self, is_forbidden: fn(char) -> bool) {
        let affected = |attribute: &Attribute| matches!(&attribute.values, Values::Text(texts) if texts.iter().any(|text| text.contains(is_forbidden)));
        if self.network.node_attributes.iter().chain(&self.network.edge_attributes).any(affected) {
            self.renamed.push("control characters in attributes to \u{fffd}".into());
        }
    }

    /// For a format that has no escape for NUL. A file with one would not be read as text.
    pub fn refuse_nul(&self) -> io::Result<()> {
        let Network { names, node_attributes, edge_attributes, .. } = self.network;
        let mut texts: Vec<&str> = Vec::new();
        texts.extend(names.iter().map(String::as_str).find(|name| name.contains('\0')));
        let holds_nodes = !matches!(self.format, Format::Csv | Format::Tsv);
        for attribute in
            edge_attributes.iter().chain(node_attributes.iter().filter(|_| holds_nodes))
        {
            texts.push(attribute.name());
            if let Values::Text(values) = &attribute.values {
                texts.extend(values.iter().find(|value| value.contains('\0')));
            }
        }
        let Some(text) = texts.into_iter().find(|text| text.contains('\0')) else { return Ok(()) };
        let message = format!(
            "{} cannot hold {}, which has a NUL character; correct it, or write JSON",
            self.format.title(),
            quoted(text)
        );
        Err(io::Error::new(io::ErrorKind::InvalidInput, message))
    }

    /// How the XML formats call the network's edges.
    pub fn direction_word(&self) -> &'static str {
        if self.network.is_directed { "directed" } else { "undirected" }
    }

    /// For a format in which only the order of an arc's ends shows its direction.
    pub fn note_unstated_direction(&mut self) {
        if self.network.is_directed {
            self.note(text!(
                "{} does not record that the network is directed; when you open this file, use {}",
                self.format.title(),
                DIRECTED,
            ));
        }
    }

    pub fn lose_isolated_nodes(&mut self) {
        match self.network.isolated_nodes().into_iter().filter(|&isolated| isolated).count() {
            0 => {}
            count => self.lost.push(counted(count, "isolated node")),
        }
    }

    pub fn lose_node_attributes(&mut self, except: &[&str]) {
        self.lose("node", &self.network.node_attributes, except);
    }

    pub fn lose_edge_attributes(&mut self) {
        self.lose("edge", &self.network.edge_attributes, &[]);
    }

    /// Notes the columns of text that will be read as numbers or truth values, for want of a declared type.
    pub fn lose_types<'c>(&mut self, columns: impl IntoIterator<Item = &'c Column<'c>>) {
        let retyped = columns.into_iter().filter(
            |column| matches!(&column.attribute.values, Values::Text(texts) if looks_typed(texts)),
        );
        let names = listed(retyped.map(|column| &column.name));
        if !names.is_empty() {
            self.lost.push(format!("the type of the text in {names}"));
        }
    }

    fn lose(&mut self, owner: &str, attributes: &[Attribute], except: &[&str]) {
        let names: Vec<_> =
            attributes.iter().map(Attribute::name).filter(|name| !except.contains(name)).collect();
        if !names.is_empty() {
            let plural = if names.len() > 1 { "s" } else { "" };
            self.lost.push(format!("the {owner} attribute{plural} {}", listed(names)));
        }
    }

    pub fn into_notices(mut self) -> Vec<Diagnostic> {
        let format = self.format.title();
        if !self.lost.is_empty() {
            self.note(format!("{format} cannot hold {}; GraphML can", self.lost.join(" or ")));
        }
        if !self.renamed.is_empty() {
            self.note(format!("to suit {format}, changed {}", self.renamed.join(", ")));
        }
        self.notices.into_iter().map(|notice| Diagnostic::new(Code::FormatLimit, notice)).collect()
    }

    /// Says what the format could not hold.
    pub fn note(&mut self, notice: impl Into<Text>) {
        self.notices.push(notice.into());
    }
}
