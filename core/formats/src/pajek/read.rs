//! Reads Pajek files.

use super::label::{self, SHAPES};
use super::{Section, section};
use crate::draft::{Columns, Direction, Draft, Kind, Nodes};
use crate::error::{Problem, Result, counted};
use crate::limits::declared_nodes;
use crate::matrix_market::position;
use crate::number::{is_number, is_placeholder};
use crate::text::{first_word, lines, unescape, unescaped_quote};
use netspine_messages::flag::{LABELS, NODES};
use netspine_messages::text;

/// Splits a line at spaces, except within quotes, which stay on the word.
fn split_words<'a>(mut line: &'a str, words: &mut Vec<&'a str>) -> Result<()> {
    words.clear();
    while !line.is_empty() {
        let bytes = line.as_bytes();
        let ends_word = |at: usize| bytes.get(at).is_none_or(u8::is_ascii_whitespace);
        let end = if let Some(inside) = line.strip_prefix('"') {
            // igraph puts a backslash before a quote within a label, and networkx nothing.
            let closes = |at: &usize| bytes[*at] == b'"' && ends_word(at + 1);
            let unescaped = unescaped_quote(inside).map(|at| at + 1).filter(closes);
            let closing = unescaped.or_else(|| (1..bytes.len()).find(closes));
            closing.ok_or_else(|| Problem::unclosed("quote", line))? + 1
        } else if words.len() > 1 && line.starts_with('[') && line.ends_with(']') {
            // Times, as in `[1-3, 5]`.
            bytes.len()
        } else {
            bytes.iter().position(u8::is_ascii_whitespace).unwrap_or(bytes.len())
        };
        words.push(&line[..end]);
        line = line[end..].trim_ascii_start();
    }
    Ok(())
}

fn unquoted(word: &str) -> &str {
    word.strip_prefix('"').and_then(|word| word.strip_suffix('"')).unwrap_or(word)
}

fn set(columns: &mut Columns, name: &str, index: usize, word: &str) -> Result<()> {
    let kind = if word.starts_with('"') { Kind::Text } else { Kind::Unknown };
    columns.set(name, index as u32, &unescape(unquoted(word)), kind)
}

/// Keeps the `key value` pairs that end a line, and a last lone word such as a time interval.
fn set_parameters(columns: &mut Columns, index: usize, words: &[&str]) -> Result<()> {
    for pair in words.chunks(2) {
        match *pair {
            ["l", value] => set(columns, "label", index, value),
            ["c" | "ic", value] => set(columns, "color", index, value),
            [key, value] if !key.starts_with(|first: char| first.is_ascii_digit()) => {
                set(columns, unquoted(key), index, value)
            }
            _ => set(columns, "note", index, &pair.join(" ")),
        }?;
    }
    Ok(())
}

struct Reader<'a, 'o> {
    draft: &'a mut Draft<'o>,
    first_mode: Option<usize>,
    labels: Vec<Option<String>>,
    /// How many values of the current matrix, partition or vector have been read.
    cell: usize,
    /// The name of the current partition, vector or relation.
    title: String,
    /// How many labels had several words and no quotes.
    unquoted_labels: usize,
    /// How many vertices in lists had a minus sign.
    signed_vertices: usize,
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.check_no_weight_chosen()?;
    let mut reader = Reader {
        draft,
        first_mode: None,
        labels: Vec::new(),
        cell: 0,
        title: String::new(),
        unquoted_labels: 0,
        signed_vertices: 0,
    };
    let (mut current, mut heading) = (Section::Other, text);
    let (mut declared, mut later_networks) = (false, 0);
    let mut words = Vec::new();
    for line in lines(text, &['%', '#']) {
        reader.draft.cancel.check()?;
        let line = line?;
        let opened = section(line);
        if later_networks > 0 {
            later_networks += usize::from(matches!(opened, Some((Section::Network, _))));
            continue;
        }
        let Some((next, rest)) = opened else {
            if line.starts_with('*') {
                return Err(Problem::expected(
                    "a section such as *Edges or *Arcs",
                    first_word(line),
                ));
            }
            if !matches!(current, Section::Other | Section::Network) {
                split_words(line, &mut words)?;
                reader.line(current, line, &words)?;
            }
            continue;
        };
        match next {
            // Within a partition, this line only repeats the count.
            Section::Vertices
                if declared && matches!(current, Section::Values | Section::Other) =>
            {
                continue;
            }
            Section::Vertices if current == Section::Values => {
                current = Section::Other;
                continue;
            }
            Section::Network | Section::Vertices if declared => later_networks = 1,
            Section::Vertices => {
                reader.declare(rest, text.len())?;
                declared = true;
            }
            Section::Pairs(_) | Section::Lists(_) | Section::Matrix | Section::Bipartite
                if !declared =>
            {
                return Err(Problem::expected("*Vertices and their number", line));
            }
            _ => {}
        }
        reader.close(current, heading)?;
        if next == Section::Bipartite {
            reader.declare_second_mode(rest)?;
        }
        reader.title = match (next, rest.strip_prefix(':')) {
            (Section::Values, _) if rest.is_empty() => "class".into(),
            (Section::Values, _) => {
                unquoted(rest).trim_end_matches(".clu").trim_end_matches(".vec").into()
            }
            (_, Some(relation)) => relation.split('"').nth(1).unwrap_or(relation).trim().into(),
            _ => String::new(),
        };
        current = if later_networks > 0 { Section::Other } else { next };
        heading = line;
    }
    reader.close(current, heading)?;
    if !declared {
        return Err(Problem::expected("*Vertices and their number", first_word(text.trim_start())));
    }
    let Reader { draft, labels, unquoted_labels, signed_vertices, .. } = reader;
    draft.nodes.name(labels);
    draft.notes.count("joined the words of", unquoted_labels, "label", "without quotes");
    draft.notes.count("ignored", signed_vertices, "minus sign", "in lists of neighbours");
    draft.notes.count("read the first network and skipped", later_networks, "other", "");
    Ok(())
}

impl Reader<'_, '_> {
    fn declare(&mut self, counts: &str, file_bytes: usize) -> Result<()> {
        let mut words = counts.split_ascii_whitespace();
        let count = declared_nodes(words.next().unwrap_or(counts), file_bytes)?;
        if let Some(word) = words.next().filter(|word| is_number(word) && *word != "0") {
            self.first_mode =
                Some(position(Some(word), count, counts)? + 1).filter(|&first| first < count);
        }
        self.draft.nodes.append_numbered(count, self.first_mode.unwrap_or(count));
        Ok(())
    }

    /// Takes the heading of `*Bipartite`, which comes when the nodes are already declared.
    fn declare_second_mode(&mut self, heading: &str) -> Result<()> {
        let count = self.draft.nodes.len();
        let first_mode = position(Some(first_word(heading)), count, heading)?;
        if first_mode == 0 || self.first_mode.is_some_and(|earlier| earlier != first_mode) {
            let message =
                "the second mode cannot start at this vertex; give the number of its first one";
            return Err(Problem::at(heading, message));
        }
        if self.first_mode.replace(first_mode).is_none() {
            self.draft.nodes = Nodes::new(0);
            self.draft.nodes.append_numbered(count, first_mode);
        }
        Ok(())
    }

    /// The rows of a matrix, and the node of its first column.
    fn matrix_shape(&self) -> (usize, usize) {
        (self.first_mode.unwrap_or(self.draft.nodes.len()), self.first_mode.unwrap_or(0))
    }

    fn close(&mut self, section: Section, heading: &str) -> Result<()> {
        let (rows, offset) = self.matrix_shape();
        let (found, needed) =
            (std::mem::take(&mut self.cell), rows * (self.draft.nodes.len() - offset));
        if section == Section::Matrix && found != needed {
            let found = counted(found, "value");
            let message =
                format!("this matrix has {found} and needs {needed}; check that it is complete");
            return Err(Problem::at(heading, message));
        }
        Ok(())
    }

    fn line(&mut self, section: Section, line: &str, words: &[&str]) -> Result<()> {
        let count = self.draft.nodes.len();
        let node = |word: Option<&&str>| position(word.copied(), count, line);
        match section {
            Section::Vertices => self.vertex(line, words)?,
            Section::Pairs(_) | Section::Bipartite => {
                let direction = match section {
                    Section::Pairs(direction) => direction,
                    _ => Direction::Unstated,
                };
                let (relation, words) = match words[0].strip_suffix(':') {
                    Some(relation) => (Some(relation), &words[1..]),
                    None => (None, words),
                };
                let ends = [node(words.first())?, node(words.get(1))?];
                let [first, second] =
                    ends.map(|end| self.first_mode.is_some_and(|count| end < count));
                if section == Section::Bipartite && first == second {
                    let message = "this edge stays within one mode; correct it or the number after *Bipartite";
                    return Err(Problem::at(line, message));
                }
                // A word that no value follows is a faulty weight, not the key of a parameter.
                let is_weight = |word: &&&str| {
                    is_number(word)
                        || is_placeholder(word)
                        || (words.len() == 3 && !word.starts_with('['))
                };
                let weight = words.get(2).filter(is_weight);
                let edge = self.edge(ends, weight.unwrap_or(&"1"), direction, line)?;
                if let Some(relation) = relation {
                    set(&mut self.draft.edge_columns, "relation", edge, relation)?;
                }
                let rest = &words[2 + usize::from(weight.is_some())..];
                set_parameters(&mut self.draft.edge_columns, edge, rest)?;
            }
            Section::Lists(direction) => {
                // Some lists mark vertices with a minus sign, which igraph ignores too.
                let unsigned = |word: &str| node(Some(&word.strip_prefix('-').unwrap_or(word)));
                self.signed_vertices += words.iter().filter(|word| word.starts_with('-')).count();
                let source = unsigned(words[0])?;
                for word in &words[1..] {
                    self.edge([source, unsigned(word)?], "1", direction, line)?;
                }
            }
            Section::Matrix => {
                let (rows, offset) = self.matrix_shape();
                let columns = count - offset;
                let direction = if offset == 0 { Direction::OneWay } else { Direction::Unstated };
                for word in words {
                    if self.cell == rows * columns {
                        return Err(Problem::expected("the end of the matrix", word));
                    }
                    if word.parse() != Ok(0.0) {
                        let ends = [self.cell / columns, offset + self.cell % columns];
                        self.edge(ends, word, direction, line)?;
                    }
                    self.cell += 1;
                }
            }
            Section::Values => {
                for word in words.iter().take(count - self.cell) {
                    set(&mut self.draft.node_columns, &self.title, self.cell, word)?;
                    self.cell += 1;
                }
            }
            Section::Network | Section::Other => {}
        }
        Ok(())
    }

    fn edge(
        &mut self,
        ends: [usize; 2],
        weight: &str,
        direction: Direction,
        line: &str,
    ) -> Result<usize> {
        let edge = self.draft.edges.len();
        self.draft.edges.push(ends.map(|node| node as u32));
        self.draft.weights.push(weight, line)?;
        self.draft.direct_last_edge(direction);
        if !self.title.is_empty() {
            self.draft.edge_columns.set("relation", edge as u32, &self.title, Kind::Unknown)?;
        }
        Ok(edge)
    }

    fn vertex(&mut self, line: &str, words: &[&str]) -> Result<()> {
        let count = self.draft.nodes.len();
        self.labels.resize(count, None);
        let node = position(words.first().copied(), count, line);
        let Some(node) = node.as_ref().ok().copied().filter(|&node| self.labels[node].is_none())
        else {
            return Err(match node {
                _ if words.len() == 1 && is_number(line) => Problem::at(
                    line,
                    text!(
                        "this is a partition, not a network; add it to one with {} or {}",
                        NODES,
                        LABELS
                    ),
                ),
                Ok(_) => {
                    Problem::at(line, "this vertex is listed twice; is an *Edges line missing?")
                }
                Err(problem) => problem,
            });
        };
        let (label, rest) = words[1..].split_at(label::word_count(&words[1..]));
        self.unquoted_labels += usize::from(label.len() > 1);
        let label = label.join(" ");
        let parts: Vec<_> =
            unquoted(&label).split("\\\\").map(|part| part.replace("\\\"", "\"")).collect();
        self.labels[node] = Some(unescape(&parts.join("\\")).into());
        let numbers = rest.iter().take(3).take_while(|word| is_number(word)).count();
        let shape = rest.get(numbers).filter(|word| SHAPES.contains(&word.to_lowercase().as_str()));
        let columns = &mut self.draft.node_columns;
        if numbers == 1 || (rest.len() == 1 && shape.is_none()) {
            set(columns, "class", node, rest[0])?;
            return set_parameters(columns, node, &rest[1..]);
        }
        for (axis, word) in ["x", "y", "z"].iter().zip(&rest[..numbers]) {
            set(columns, axis, node, word)?;
        }
        if let Some(shape) = shape {
            set(columns, "shape", node, shape)?;
        }
        set_parameters(columns, node, &rest[numbers + usize::from(shape.is_some())..])
    }
}

/// The values of a `.clu` or `.vec` file, which must have one for each of `count` nodes.
pub(crate) fn read_partition(text: &str, count: usize) -> Result<Vec<&str>> {
    let mut values = Vec::new();
    for line in lines(text, &['%', '#', '*']) {
        let line = line?;
        if !is_number(line) {
            return Err(Problem::expected("one number on each line of a partition", line));
        }
        values.push(line);
    }
    if values.len() != count {
        return Err(Problem::new(format!(
            "the partition has {} but the network has {}; check that the two belong together",
            counted(values.len(), "value"),
            counted(count, "node"),
        )));
    }
    Ok(values)
}
