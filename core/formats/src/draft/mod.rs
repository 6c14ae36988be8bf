//! A network as its file lists it, with loops, repeats and ids, on its way to a [`Network`].

mod columns;
mod direction;
mod mirror;
mod missing;
mod naming;
mod nodes;
mod project;
mod signs;
mod simplify;
mod weights;

pub(crate) use columns::{Columns, Kind, looks_typed};
pub(crate) use direction::Direction;
pub(crate) use mirror::Listings;
pub(crate) use naming::{NAME_KEYS, is_generated, number_namesakes};
pub(crate) use nodes::Nodes;
pub(crate) use signs::{ATTRIBUTE as SIGNED_WEIGHT, remove as remove_signs};
pub(crate) use weights::{Weights, names_a_flow, weight_rank, weight_rank_under};

use crate::attribute::suggests_weights;
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Place, Problem, Result, each_of, listed, quoted};
use crate::notes::Notes;
use crate::origins::Origins;
use crate::selection::kept;
use crate::table::is_made_up;
use crate::{Attribute, Network, ReadOptions, Value, spelling};
use direction::Directions;
use netspine_messages::flag::{
    AUTHORS, COUNTING, DIRECTED, LINK, LIST_SEPARATOR, MAX_AUTHORS, MIN_COUNT, PROJECT, SIMILARITY,
    SOURCE, TARGET, WEIGHT, WEIGHTS_ARE,
};
use netspine_messages::{Code, Text, text};

/// A node or an edge, by its index.
#[derive(Clone, Copy)]
pub(crate) enum Element {
    Node(u32),
    Edge(u32),
}

pub(crate) struct Draft<'a> {
    pub options: &'a ReadOptions,
    pub cancel: Cancel<'a>,
    pub nodes: Nodes,
    pub edges: Vec<[u32; 2]>,
    /// Empty, or one for each edge.
    pub weights: Weights,
    pub node_columns: Columns,
    pub edge_columns: Columns,
    directions: Directions,
    pub notes: Notes,
    /// Where each edge stands, in formats whose weights are found among the attributes afterwards.
    pub places: Vec<Place>,
    /// Whether nodes exist only by being in a row of edges.
    pub lists_only_edges: bool,
    /// Whether the weights are trade, whose two directions are seldom meant to be added up.
    pub is_trade: bool,
    /// Which end of each edge is the country that reported it, if one is.
    pub reporting_end: Option<usize>,
    /// The names of a table's columns, if a comment gave them.
    pub column_names: Vec<String>,
    /// What the column is called that names the groups of a projection.
    pub group_column: Option<String>,
    /// Where each edge stands in a table, if its rows are to be traced.
    pub row_places: Option<Vec<Place>>,
    /// The position of each edge in what Python or R handed over.
    pub origins: Option<Vec<u32>>,
}

impl<'a> Draft<'a> {
    pub fn new(options: &'a ReadOptions, file_bytes: usize, cancel: Cancel<'a>) -> Self {
        Self {
            options,
            cancel,
            nodes: Nodes::new(file_bytes),
            edges: Vec::new(),
            weights: Weights::new(options),
            node_columns: Columns::new(file_bytes),
            edge_columns: Columns::new(file_bytes),
            directions: Directions::new(options),
            notes: Notes::default(),
            places: Vec::new(),
            lists_only_edges: false,
            is_trade: false,
            reporting_end: None,
            column_names: Vec::new(),
            group_column: None,
            row_places: None,
            origins: None,
        }
    }

    /// Adds an edge that may get attributes.
    pub fn edge(
        &mut self,
        ends: [u32; 2],
        direction: Direction,
        place: impl Into<Place>,
    ) -> Element {
        self.edges.push(ends);
        self.places.push(place.into());
        self.direct_last_edge(direction);
        Element::Edge(self.edges.len() as u32 - 1)
    }

    /// Notes what the file says about the edge that was just added.
    pub fn direct_last_edge(&mut self, direction: Direction) {
        self.directions.note(self.edges.len() - 1..self.edges.len(), direction);
    }

    /// Notes what the file says about all its edges, in place of anything said about single ones.
    pub fn direct_all_edges(&mut self, direction: Direction) {
        self.directions = Directions::new(self.options);
        self.directions.note(0..self.edges.len(), direction);
    }

    /// Takes out the cells on one side of a matrix's diagonal if they are all 0, as in a triangle
    /// that was saved as a square.
    pub fn drop_zeros_of_an_unused_half(&mut self) {
        for is_upper in [true, false] {
            let is_kept: Vec<bool> = self
                .edges
                .iter()
                .map(|[row, column]| row == column || (row < column) != is_upper)
                .collect();
            let has_other_half =
                self.edges.iter().zip(&is_kept).any(|([u, v], is_kept)| *is_kept && u != v);
            if has_other_half && self.weights.drop_if_all_are_zero(&is_kept) {
                self.edges = kept(&self.edges, &is_kept);
                return;
            }
        }
    }

    pub fn set(&mut self, element: Element, name: &str, text: &str, kind: Kind) -> Result<()> {
        self.cancel.check()?;
        match element {
            Element::Node(node) => self.node_columns.set(name, node, text, kind),
            Element::Edge(edge) => self.edge_columns.set(name, edge, text, kind),
        }
    }

    pub fn apply_defaults(&mut self) -> Result<()> {
        self.node_columns.apply_defaults(self.nodes.len())?;
        self.edge_columns.apply_defaults(self.edges.len())
    }

    /// Refuses `--source` and `--target` in a format that says itself where edges end.
    pub fn check_no_columns_chosen(&self) -> Result<()> {
        if self.options.source.is_some() || self.options.target.is_some() {
            return Err(Problem::new(text!(
                "{} and {} choose columns of an edge table, which this is not; leave them out",
                SOURCE,
                TARGET
            ))
            .of_kind(ErrorKind::WrongSetting));
        }
        Ok(())
    }

    /// Refuses a `--weight` that asks a format with one number for each edge for another.
    pub fn check_no_weight_chosen(&self) -> Result<()> {
        self.check_no_columns_chosen()?;
        match &self.options.weight {
            Some(name) if name != "3" && weight_rank(name).is_none() => Err(Problem::new(text!(
                "this format has no column {} to choose; leave out {}",
                quoted(name),
                WEIGHT.off()
            ))
            .of_kind(ErrorKind::WrongSetting)),
            _ => Ok(()),
        }
    }

    /// Takes the weights from the chosen or the usual edge attribute.
    ///
    /// `default` is what the format says an edge without one weighs.
    pub fn weigh_by_attribute(&mut self, default: Option<&str>) -> Result<()> {
        self.check_no_columns_chosen()?;
        self.take_weights(default)
    }

    /// The same for a reader that has used `--source` and `--target` itself.
    pub fn take_weights(&mut self, default: Option<&str>) -> Result<()> {
        let columns = &mut self.edge_columns;
        let name = match &self.options.weight {
            Some(name) => Some(columns.find(name).ok_or_else(|| {
                let advice = match listed(columns.names()).as_str() {
                    "" => text!("the edges have none, so leave out {}", WEIGHT.off()),
                    names => text!("give {} one of {names}", WEIGHT),
                };
                Problem::new(text!("there is no edge attribute {}; {}", quoted(name), advice))
                    .of_kind(ErrorKind::WrongSetting)
            })?),
            None => columns.usual_weight(self.options),
        };
        let name = name.map(str::to_owned).or_else(|| self.flows_to_add_up());
        self.weigh_by(name, default)
    }

    /// The attribute called `flow`, if a pair is listed several times, as it is once a year. Only as
    /// weights can those flows be added up, and otherwise they would be lost.
    pub fn flows_to_add_up(&self) -> Option<String> {
        let name = self.edge_columns.numeric_names().find(|name| names_a_flow(name))?;
        let mut pairs = foldhash::HashSet::default();
        let mut links = self.edges.iter().filter(|[source, target]| source != target);
        let is_wanted = !self.options.unweighted && !self.options.project;
        (is_wanted && links.any(|pair| !pairs.insert(pair))).then(|| name.to_owned())
    }

    /// Takes the weights from an edge attribute, if one is named.
    pub fn weigh_by(&mut self, name: Option<String>, default: Option<&str>) -> Result<()> {
        let Some(column) = name.and_then(|name| self.edge_columns.take(&name)) else {
            self.note_unused_numbers();
            return Ok(());
        };
        for (text, place) in column.by_index().zip(std::mem::take(&mut self.places)) {
            self.weights.push(text.or(default).unwrap_or("").trim(), place)?;
        }
        self.note_weight_column(&column.name);
        Ok(())
    }

    pub fn note_weight_column(&mut self, name: &str) {
        let words = format!("weights from {}", quoted(name));
        self.notes.assume(if name == "weight" { Text::routine(words) } else { words.into() });
        if weights::names_a_distance(name) && !self.options.distances && !self.options.unweighted {
            self.notes.warn(
                Code::DoubtfulWeights,
                text!(
                    "took a large {} for a strong link; if it is a distance, use {}",
                    quoted(name),
                    WEIGHTS_ARE.to("distance")
                ),
            );
        }
    }

    /// Points out the years and other numbers on edges that could be weights, but seldom are. The
    /// likelier ones get a warning once the network is done.
    pub fn note_unused_numbers(&mut self) {
        let numeric =
            listed(self.edge_columns.numeric_names().filter(|name| !suggests_weights(name)));
        if !numeric.is_empty() && !self.options.project && !self.options.unweighted {
            // It is no remedy, since these are seldom the right choice.
            self.notes.assume(text!("no weights ({} can choose {numeric})", WEIGHT));
        }
    }

    pub fn finish(mut self) -> Result<(Network, Notes)> {
        let (options, notes) = (self.options, &mut self.notes);
        let weights = self.weights.finish(&self.edges, notes)?;
        if self.nodes.names.is_none() && self.nodes.find("").is_some() {
            self.nodes.name([]);
        }
        let lists_weights = weights.is_some();
        let may_repeat = self.nodes.names.is_some() || self.nodes.has_two_modes();
        let ordered_by_file = may_repeat || self.nodes.undeclared() == 0;
        let (names, second_mode) = self.nodes.finish();
        let mut network = Network::new(names, self.edges, weights);
        network.ordered_by_file = ordered_by_file;
        network.preparation = std::mem::take(&mut notes.preparation);
        network.node_attributes = self.node_columns.finish();
        network.edge_attributes = self.edge_columns.finish();
        let listed_edges = network.edges.len();
        self.cancel.check()?;
        if options.project {
            network = match options.needs_cases() {
                true => {
                    let groups = self.group_column.as_deref();
                    project::link_items(network, second_mode, groups, options, notes, self.cancel)?
                }
                false => project::project(network, second_mode, options, notes, self.cancel)?,
            };
        } else {
            check_nothing_counts_papers(options)?;
            network.origins = self.origins.map(Origins::one_each);
            network.reporting_end = self.reporting_end;
            if let Some(second_mode) = &second_mode {
                let mode = |&second: &bool| Some(Value::Integer(1 + i64::from(second)));
                network.add_node_attribute(Attribute::new("mode", second_mode.iter().map(mode)));
                notes.assume(text!(
                    "two modes ({} links the first through the second)",
                    PROJECT.on()
                ));
            }
            self.directions.apply(&mut network, notes);
            spelling::settle_nodes(&mut network, second_mode.as_deref(), options, notes);
            if let Some(thesaurus) = &options.thesaurus {
                thesaurus.apply(&mut network, notes);
            }
            if options.missing.is_some() && !options.unweighted {
                missing::skip(&mut network, self.lists_only_edges, notes);
            }
            signs::remove(&mut network, options.negative, None, notes)?;
            self.directions.note_if_ignored(notes);
            let has_both_ways = simplify::simplify(&mut network, options, notes)?;
            if has_both_ways && self.is_trade && !options.unweighted {
                let advice = text!("{} keeps them apart", DIRECTED.on());
                let warning = text!("made one edge of the flows in both directions; {}", advice);
                notes.warn(Code::DoubtfulDirection, warning);
            }
            notes.warn_if_no_edge_is_left(&network, listed_edges);
        }
        network.column_names = self.column_names;
        if may_repeat {
            let renamed = number_namesakes(&mut network.names);
            notes.count("kept", renamed, "node", "with a repeated label apart, as in \"name (2)\"");
        }
        if let Some(names) = naming::lookalikes(&network.names) {
            let [one, other] = names.map(|name| quoted(name));
            notes.change(format!("kept apart names that look alike, such as {one} and {other}"));
        }
        network.weights.take_if(|weights| weights.iter().all(|&weight| weight == 1.0));
        let counts_rows = !lists_weights && !options.project && network.weights.is_some();
        let lacks_weights = (network.weights.is_none() || counts_rows) && network.cases.is_none();
        // A guess counts rows only where it has found no column of values.
        let is_settled = counts_rows && notes.notices.iter().any(|one| one.code() == Code::Guessed);
        if lacks_weights && !is_settled && !options.unweighted && options.weight.is_none() {
            // In a log without a header, whose rows were counted on purpose, those are its times.
            let is_likely =
                |name: &&str| *name != signs::ATTRIBUTE && !(counts_rows && is_made_up(name));
            let candidates: Vec<_> = network.weight_candidates().filter(is_likely).collect();
            if !candidates.is_empty() {
                let state = if counts_rows {
                    "the weights count rows"
                } else {
                    "the network is unweighted"
                };
                let warning = text!(
                    "{state}, though its edges have numbers in {}; {} makes them the weights",
                    listed(&candidates),
                    WEIGHT,
                );
                notes.warn(Code::DoubtfulWeights, warning.offering(each_of(WEIGHT, candidates)));
            }
        }
        network.is_thinned = false;
        Ok((network, self.notes))
    }
}

/// Refuses the options that mean nothing without papers, which would otherwise seem to have applied.
fn check_nothing_counts_papers(options: &ReadOptions) -> Result<()> {
    let given = [
        (COUNTING, options.counting.is_some()),
        (MAX_AUTHORS, options.max_authors.is_some()),
        (LIST_SEPARATOR, options.list_separator.is_some()),
        (AUTHORS, !options.authors.is_empty()),
    ];
    if options.similarity.is_some() || options.min_count.is_some() {
        let flag = if options.similarity.is_some() { SIMILARITY } else { MIN_COUNT };
        let message = text!(
            "{} is for records, and this file was read as edges; say what the nodes are with {} \
             or {}, or leave it out",
            flag,
            LINK.to("columns"),
            PROJECT.on(),
        );
        return Err(Problem::new(message.offering([flag.off()])).of_kind(ErrorKind::WrongSetting));
    }
    match given.into_iter().find(|&(_, is_given)| is_given) {
        Some((flag, _)) => Err(Problem::new(
            text!(
                "{} is for papers and their authors, and this file was read as edges; add {}, or \
                 leave it out",
                flag,
                PROJECT.on(),
            )
            .offering([flag.off()]),
        )
        .of_kind(ErrorKind::WrongSetting)),
        None => Ok(()),
    }
}
