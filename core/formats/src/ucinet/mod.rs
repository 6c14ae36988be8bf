//! UCINET's DL language: whole and half matrices, edge lists and node lists, of one mode or two.

mod header;
mod words;

use crate::draft::{Direction, Draft, Kind};
use crate::error::{Problem, Result, counted, quoted};
use crate::matrix_market::position;
use crate::number::{is_digits, is_placeholder};
use header::{Header, Layout, Side};
use netspine_messages::Code;
use words::Words;

/// Whether a text starts like `DL N=5`, and not like an edge from a node called `dl`.
pub(crate) fn begins(head: &str) -> bool {
    let mut words = Words::new(head);
    let mut next = || words.keyword().ok().flatten();
    let keywords = ["n", "nr", "nc", "nm", "format"];
    next().is_some_and(|word| word.is("dl"))
        && next().is_some_and(|word| keywords.iter().any(|keyword| word.is(keyword)))
        && (head.contains('=') || head.to_ascii_lowercase().contains("data:"))
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.check_no_weight_chosen()?;
    let mut words = Words::new(text);
    let header = Header::read(&mut words, text.len())?;
    let mut reader = Reader { header, draft, relation: 0 };
    reader.declare_nodes()?;
    match reader.header.layout {
        Layout::EdgeList | Layout::NodeList => reader.read_lists(words)?,
        _ => reader.read_matrices(words)?,
    }
    let Reader { header, draft, .. } = reader;
    if header.matrices > 1 {
        draft.notes.warn(
            Code::DoubtfulLayout,
            format!(
                "the file's {} relations are merged into one network; export one to study it alone",
                header.matrices
            ),
        );
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Row,
    Column,
}

struct Reader<'t, 'd, 'o> {
    header: Header<'t>,
    draft: &'d mut Draft<'o>,
    /// Which of the file's matrices is being read.
    relation: usize,
}

impl<'t> Reader<'t, '_, '_> {
    fn side(&self, end: End) -> &Side<'t> {
        if end == End::Row { &self.header.rows } else { &self.header.columns }
    }

    fn count(&self, end: End) -> usize {
        self.side(end).count.unwrap_or(0)
    }

    fn is_second_mode(&self, end: End) -> bool {
        end == End::Column && self.header.has_two_modes
    }

    fn has_embedded_labels(&self) -> bool {
        self.header.rows.is_embedded || self.header.columns.is_embedded
    }

    /// Without embedded labels, nodes go by their positions, and two may share a label.
    fn declare_nodes(&mut self) -> Result<()> {
        let ends: &[End] =
            if self.header.has_two_modes { &[End::Row, End::Column] } else { &[End::Row] };
        if self.has_embedded_labels() {
            for &end in ends {
                for label in self.side(end).labels.clone() {
                    self.draft.nodes.get_in_mode(label, self.is_second_mode(end));
                }
            }
            return Ok(());
        }
        let mut labels = Vec::new();
        for &end in ends {
            let given = &self.side(end).labels;
            labels.extend((0..self.count(end)).map(|at| given.get(at).map(|&label| label.into())));
        }
        self.draft.nodes.append_numbered(labels.len(), self.count(End::Row));
        self.draft.nodes.name(labels);
        Ok(())
    }

    /// The node at a position among the rows or the columns.
    fn node_at(&mut self, end: End, at: usize) -> u32 {
        let is_second = self.is_second_mode(end);
        if !self.has_embedded_labels() {
            return (at + if is_second { self.count(End::Row) } else { 0 }) as u32;
        }
        let labels = &self.side(if is_second { End::Column } else { End::Row }).labels;
        let label = labels.get(at).map_or_else(|| (at + 1).to_string(), |&label| label.into());
        self.draft.nodes.get_in_mode(&label, is_second)
    }

    /// The node that a word of the data stands for.
    fn node(&mut self, end: End, word: &str, line: &str) -> Result<u32> {
        if self.side(end).is_embedded {
            return Ok(self.draft.nodes.get_in_mode(word, self.is_second_mode(end)));
        }
        if !is_digits(word) {
            let advice = "if the data holds labels, add LABELS EMBEDDED above DATA:";
            return Err(Problem::at(line, format!("{} is no node number; {advice}", quoted(word))));
        }
        let at = position(Some(word), self.count(end), line)?;
        Ok(self.node_at(end, at))
    }

    fn add_edge(&mut self, ends: [u32; 2], weight: &str, place: &str) -> Result<()> {
        self.draft.cancel.check()?;
        if self.header.matrices > 1 {
            let number = (self.relation + 1).to_string();
            let name = self.header.matrix_labels.get(self.relation).copied().unwrap_or(&number);
            let edge = self.draft.edges.len() as u32;
            self.draft.edge_columns.set("relation", edge, name, Kind::Unknown)?;
        }
        self.draft.edges.push(ends);
        let is_half = matches!(self.header.layout, Layout::UpperHalf | Layout::LowerHalf);
        if !self.header.has_two_modes {
            self.draft.direct_last_edge(Direction::stated(!is_half));
        }
        self.draft.weights.push(weight, place)
    }

    fn read_lists(&mut self, mut words: Words<'t>) -> Result<()> {
        while let Some((line, fields)) = words.line()? {
            if matches!(line.trim(), "!" | "|") {
                self.relation += 1;
                continue;
            }
            let source = self.node(End::Row, fields[0].text, line)?;
            match (self.header.layout, &fields[1..]) {
                (Layout::NodeList, neighbours) => {
                    for neighbour in neighbours {
                        let target = self.node(End::Column, neighbour.text, line)?;
                        self.add_edge([source, target], "1", line)?;
                    }
                }
                (_, []) => {}
                (_, [target, value @ ..]) if value.len() < 2 => {
                    let target = self.node(End::Column, target.text, line)?;
                    let weight = value.first().map_or("1", |word| word.text);
                    self.add_edge([source, target], weight, line)?;
                }
                _ => return Err(Problem::expected("two nodes and at most a weight", line)),
            }
        }
        let second_mode = if self.header.has_two_modes { self.count(End::Column) } else { 0 };
        let declared = self.count(End::Row) + second_mode;
        if self.draft.nodes.len() != declared {
            self.draft.notes.warn(
                Code::DoubtfulNames,
                format!(
                    "the file declares {} but names {}; check the spelling of its labels",
                    counted(declared, "node"),
                    self.draft.nodes.len()
                ),
            );
        }
        Ok(())
    }

    fn read_matrices(&mut self, mut words: Words<'t>) -> Result<()> {
        let mut next = || {
            let word = words.next()?.map(|word| word.text);
            word.ok_or_else(|| {
                let advice = "check that the file is complete, and its N and FORMAT";
                Problem::at(words.rest(), format!("the matrix ends early; {advice}"))
            })
        };
        // Without nodes, nothing would be read however many matrices are declared.
        let matrices = if self.count(End::Row) > 1 { self.header.matrices } else { 1 };
        for relation in 0..matrices {
            self.relation = relation;
            let mut targets = Vec::new();
            for column in 0..self.count(End::Column) {
                targets.push(self.next_node(End::Column, column, &mut next)?);
            }
            for row in 0..self.count(End::Row) {
                let source = self.next_node(End::Row, row, &mut next)?;
                let columns = match self.header.layout {
                    Layout::UpperHalf => row..targets.len(),
                    Layout::LowerHalf => 0..(row + 1).min(targets.len()),
                    _ => 0..targets.len(),
                };
                for column in columns {
                    if column == row && !self.header.has_diagonal {
                        continue;
                    }
                    let cell = next()?;
                    if cell.parse() != Ok(0.0) && cell != "." && !is_placeholder(cell) {
                        self.add_edge([source, targets[column]], cell, cell)?;
                    }
                }
            }
            if targets.is_empty() {
                break;
            }
        }
        match words.next()? {
            Some(extra) => Err(Problem::expected("the end of the matrix", extra.text)),
            None => Ok(()),
        }
    }

    /// The node of a matrix's row or column, whose label is the next word if labels are embedded.
    fn next_node(
        &mut self,
        end: End,
        at: usize,
        next: &mut impl FnMut() -> Result<&'t str>,
    ) -> Result<u32> {
        if !self.side(end).is_embedded {
            return Ok(self.node_at(end, at));
        }
        let label = next()?;
        self.node(end, label, label)
    }
}
