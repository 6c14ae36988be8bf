//! What a DL file says before its data.

use super::words::{Word, Words};
use crate::error::{ErrorKind, Problem, Result, counted, quoted};
use crate::limits::declared_nodes;

/// How the data is laid out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    FullMatrix,
    UpperHalf,
    LowerHalf,
    EdgeList,
    NodeList,
}

/// The rows or the columns.
#[derive(Default)]
pub(super) struct Side<'a> {
    pub count: Option<usize>,
    pub labels: Vec<&'a str>,
    /// Whether the data holds labels, where it would otherwise hold numbers or nothing.
    pub is_embedded: bool,
}

pub(super) struct Header<'a> {
    pub layout: Layout,
    pub rows: Side<'a>,
    pub columns: Side<'a>,
    /// Whether rows and columns are two kinds of node.
    pub has_two_modes: bool,
    pub has_diagonal: bool,
    pub matrices: usize,
    pub matrix_labels: Vec<&'a str>,
}

/// What the words `labels` and `embedded` refer to.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Nodes,
    Rows,
    Columns,
    Matrices,
}

impl<'a> Header<'a> {
    /// Reads up to and including `DATA:`.
    pub fn read(words: &mut Words<'a>, file_bytes: usize) -> Result<Self> {
        let mut header = Self {
            layout: Layout::FullMatrix,
            rows: Side::default(),
            columns: Side::default(),
            has_two_modes: false,
            has_diagonal: true,
            matrices: 1,
            matrix_labels: Vec::new(),
        };
        let mut owner = Owner::Nodes;
        loop {
            let word = words.keyword()?.ok_or_else(|| Problem::expected("DATA:", words.rest()))?;
            let mut value = || Ok(words.keyword()?.map_or(words.rest(), |word| word.text));
            let mut count = || declared_nodes(value()?, file_bytes);
            match word.text.to_ascii_lowercase().as_str() {
                "dl" => {}
                "n" => {
                    header.rows.count = Some(count()?);
                    header.columns.count = header.rows.count;
                }
                "nr" => header.rows.count = Some(count()?),
                "nc" => {
                    header.columns.count = Some(count()?);
                    header.has_two_modes = true;
                }
                "nm" => header.matrices = count()?.max(1),
                "format" => header.set_layout(value()?)?,
                "diagonal" => header.has_diagonal = !value()?.eq_ignore_ascii_case("absent"),
                "row" => owner = Owner::Rows,
                "col" | "column" => owner = Owner::Columns,
                "matrix" | "level" => owner = Owner::Matrices,
                "labels" | "label" => {
                    header.read_labels(words, owner)?;
                    owner = Owner::Nodes;
                }
                "data" => break,
                _ => return Err(Problem::expected("a DL keyword such as N or DATA", word.text)),
            }
        }
        header.check(words.rest())?;
        Ok(header)
    }

    fn set_layout(&mut self, name: &str) -> Result<()> {
        let lower = name.to_ascii_lowercase();
        self.has_two_modes |= lower.ends_with('2');
        self.layout = match lower.trim_end_matches(['1', '2']) {
            "fullmatrix" | "fm" => Layout::FullMatrix,
            "upperhalf" | "uh" => Layout::UpperHalf,
            "lowerhalf" | "lh" => Layout::LowerHalf,
            "edgelist" | "el" => Layout::EdgeList,
            "nodelist" | "nl" => Layout::NodeList,
            _ => {
                let advice = "export a full matrix or an edge list";
                let message = format!("the DL format {} is not read; {advice}", quoted(name));
                return Err(Problem::at(name, message).of_kind(ErrorKind::Unsupported));
            }
        };
        Ok(())
    }

    fn read_labels(&mut self, words: &mut Words<'a>, owner: Owner) -> Result<()> {
        if words.clone().keyword()?.is_some_and(|word| word.is("embedded")) {
            words.keyword()?;
            self.rows.is_embedded |= matches!(owner, Owner::Nodes | Owner::Rows);
            self.columns.is_embedded |= matches!(owner, Owner::Nodes | Owner::Columns);
            return Ok(());
        }
        let mut lines: Vec<(&str, Vec<Word>)> = Vec::new();
        while !words.is_at_heading()
            && let Some(line) = words.line()?
        {
            lines.push(line);
        }
        let count = match owner {
            Owner::Nodes | Owner::Rows => self.rows.count,
            Owner::Columns => self.columns.count,
            Owner::Matrices => Some(self.matrices),
        };
        let mut labels: Vec<_> =
            lines.iter().flat_map(|line| &line.1).map(|word| word.text).collect();
        // One label to a line needs no quotes around its spaces.
        if Some(lines.len()) == count && labels.len() > lines.len() {
            labels = lines.iter().map(|line| line.0.trim().trim_matches('"')).collect();
        }
        match owner {
            Owner::Nodes | Owner::Rows => self.rows.labels = labels,
            Owner::Columns => self.columns.labels = labels,
            Owner::Matrices => self.matrix_labels = labels,
        }
        Ok(())
    }

    fn check(&mut self, data: &str) -> Result<()> {
        if self.rows.count.is_none() || self.columns.count.is_none() {
            return Err(Problem::at(data, "the number of nodes is not given; add N= after DL"));
        }
        // UCINET writes a square matrix with NR, NC and the same labels twice.
        let is_matrix = !matches!(self.layout, Layout::EdgeList | Layout::NodeList);
        if is_matrix && !self.rows.labels.is_empty() && self.rows.labels == self.columns.labels {
            self.has_two_modes = false;
        }
        if self.has_two_modes && matches!(self.layout, Layout::UpperHalf | Layout::LowerHalf) {
            return Err(Problem::at(data, "half a matrix has one mode; give N= alone after DL"));
        }
        for side in [&self.rows, &self.columns] {
            if let Some(&first) = side.labels.first()
                && Some(side.labels.len()) != side.count
            {
                let found = counted(side.labels.len(), "label");
                let needed = counted(side.count.unwrap_or(0), "node");
                let advice = "put labels that hold spaces in quotes, or correct the count";
                return Err(Problem::at(
                    first,
                    format!("there are {found} for {needed}; {advice}"),
                ));
            }
        }
        Ok(())
    }
}
