//! A network as it was read, beside the graph that the methods see.

use super::digest::digest;
use super::ordering::{by_ends, inverse, rows_by_name};
use super::{Input, Labels, Pieces, WeightsAre, arcs::Arcs, contents::Loaded, display_names};
use backbone_api::{Digraph, Graph};
use netspine_choices::Narrowing;
use netspine_formats::{Attribute, Network, Value};
use netspine_graph::components::Components;
use netspine_jobs::HeapBytes;
use netspine_messages::flag::UNWEIGHTED;
use netspine_messages::{Code, Diagnostic, Error, Level, Place, Result, Text, text};
use netspine_presentation::{number::counted, words::listed};
use std::hash::{Hash, Hasher};
use std::io::{self, Write};
use std::sync::Arc;

/// A network that is ready to study.
///
/// The graph's nodes are sorted by name and its edges by their ends, so that no result, not even a
/// seeded tie, depends on the order of the rows in the file. Exports restore the file's order.
///
/// The edges of a directed network are its arcs, and its graph has them merged.
#[derive(Debug)]
pub struct Dataset {
    /// Equal keys mean equal graphs and weights.
    pub(crate) key: String,
    /// Equal only if the files, and the way they were read, are equal too.
    pub(crate) provenance: String,
    pub(crate) graph: Arc<Graph>,
    pub(crate) arcs: Option<Arcs>,
    has_whole_weights: bool,
    pieces: Pieces,
    /// The position in `network` of each of the graph's nodes and edges.
    pub(crate) node_rows: Vec<u32>,
    pub(crate) edge_rows: Vec<u32>,
    network: Network,
    input: Input,
    labels: Option<Labels>,
    sha256: String,
    diagnostics: Vec<Diagnostic>,
    /// These two are the `diagnostics` as plain text, for the methods that lend that.
    notices: Vec<String>,
    warnings: Vec<String>,
    /// In the network's order, if nodes are shown by something other than their names.
    display_names: Option<Vec<String>>,
    narrowing: Vec<Narrowing>,
}

impl Dataset {
    /// A dataset for a network that was made in memory; `title` stands for its file.
    pub fn from_network(network: Network, title: &str) -> Result<Self> {
        let beyond =
            network.edges.iter().flatten().find(|&&node| node as usize >= network.names.len());
        let weights = network.weights.as_ref().map_or(network.edges.len(), Vec::len);
        let fault = if let Some(node) = beyond {
            format!("an edge ends at node {node}, but there are only {} names", network.names.len())
        } else if weights != network.edges.len() {
            format!("there are {weights} weights for {} edges", network.edges.len())
        } else {
            return Self::new(Loaded { network, ..Loaded::default() }, Input::new(title));
        };
        Err(Error::Failed(fault).about(title))
    }

    /// The dataset of what was loaded, without the nodes that the input does not want.
    pub(super) fn new(mut loaded: Loaded, input: Input) -> Result<Self> {
        if input.drop_isolated || input.lcc {
            loaded.diagnostics.retain(|diagnostic| diagnostic.code() != Code::IsolatedNodes);
        }
        if input.drop_isolated {
            let is_linked: Vec<bool> =
                loaded.network.isolated_nodes().iter().map(|is| !is).collect();
            let before = is_linked.len();
            loaded.keep_nodes(&is_linked);
            let dropped = counted(before - loaded.network.names.len(), "node");
            if is_linked.contains(&false) {
                loaded.note(Code::Adjusted, format!("left out {dropped} without edges"));
            }
        }
        if input.lcc {
            let bare = Loaded { network: loaded.network, ..Loaded::default() };
            let whole = Self::arrange(bare, input.clone())?;
            let (is_inside, components) = whole.largest_component();
            loaded.network = whole.network;
            if components > 1 {
                loaded.keep_nodes(&is_inside);
                loaded.note(
                    Code::Narrowed,
                    format!(
                        "kept the largest of {components} components: {} and {}",
                        counted(loaded.network.names.len(), "node"),
                        counted(loaded.network.edges.len(), "edge"),
                    ),
                );
            }
        }
        // A node keeps what it is shown as, however the network is narrowed.
        if loaded.narrowing.is_empty() {
            loaded.display_names =
                display_names::choose(&loaded.network, &input, &mut loaded.diagnostics)?;
        }
        Self::arrange(loaded, input)
    }

    pub(super) fn arrange(loaded: Loaded, input: Input) -> Result<Self> {
        let Loaded { network, labels, display_names, sha256, mut diagnostics, narrowing } = loaded;
        let node_rows = rows_by_name(&network.names);
        let nodes = inverse(&node_rows);
        let ends = |row: u32| {
            let [u, v] = network.edges[row as usize].map(|end| nodes[end as usize]);
            if network.is_directed() { [u, v] } else { [u.min(v), u.max(v)] }
        };
        let (edges, edge_rows) = by_ends(nodes.len(), network.edges.len(), ends);

        let strength = |weight: f64| match input.weights_are {
            WeightsAre::Strength => weight,
            WeightsAre::Distance => weight.recip(),
        };
        let weights = network.weights.as_ref().filter(|_| !input.read.unweighted);
        let strengths: Option<Vec<f64>> =
            weights.map(|all| edge_rows.iter().map(|&row| strength(all[row as usize])).collect());
        check_total(strengths.as_deref().unwrap_or_default(), &input)?;
        let has_whole_weights = strengths.iter().flatten().all(|weight| weight.fract() == 0.0);
        let refusal = |error| Error::from(error).about(input.title());
        let (arcs, graph) = if network.is_directed() {
            let digraph = Digraph::new(nodes.len(), edges, strengths).map_err(refusal)?;
            let (arcs, merged) = Arcs::with_merged(digraph);
            (Some(arcs), merged)
        } else {
            (None, Graph::new(nodes.len(), edges, strengths).map_err(refusal)?)
        };
        let labels = labels.map(|texts| {
            Labels::new(
                &node_rows.iter().map(|&row| texts[row as usize].as_deref()).collect::<Vec<_>>(),
            )
        });
        // The warnings come last, where they are seen.
        let is_warning = |diagnostic: &Diagnostic| diagnostic.level() == Level::Warning;
        diagnostics.sort_by_key(is_warning);
        let warnings = diagnostics.iter().filter(|diagnostic| is_warning(diagnostic));
        let mut dataset = Self {
            key: String::new(),
            provenance: String::new(),
            pieces: Pieces::of(&graph),
            graph: Arc::new(graph),
            arcs,
            has_whole_weights,
            node_rows,
            edge_rows,
            network,
            input,
            labels,
            sha256,
            notices: Diagnostic::lines(&diagnostics),
            warnings: warnings.map(Diagnostic::to_string).collect(),
            diagnostics,
            display_names,
            narrowing,
        };
        dataset.key = digest(|out| dataset.write_content(out));
        dataset.provenance = digest(|out| dataset.write_provenance(out));
        Ok(dataset)
    }

    /// All that results depend on, in a form that is the same in every build and on every machine.
    fn write_content(&self, out: &mut impl Write) -> io::Result<()> {
        let is_distance = self.input.weights_are == WeightsAre::Distance;
        let has_weights = self.network.weights.is_some();
        let flags = [self.input.read.unweighted, is_distance, has_weights, self.is_directed()];
        out.write_all(&flags.map(u8::from))?;
        for count in [self.graph.node_count(), self.edges().len()] {
            out.write_all(&(count as u64).to_le_bytes())?;
        }
        for (edge, [u, v]) in self.edges().iter().enumerate() {
            out.write_all(&u.to_le_bytes())?;
            out.write_all(&v.to_le_bytes())?;
            if let Some(weight) = self.weight(edge) {
                out.write_all(&weight.to_le_bytes())?;
            }
        }
        for node in self.graph.nodes() {
            // No UTF-8 text holds this byte, so it ends a name unmistakably.
            out.write_all(self.name(node).as_bytes())?;
            out.write_all(&[0xff])?;
        }
        let labels = self.labels.as_ref().map(|labels| (&labels.names, &labels.of_node));
        Ok(serde_json::to_writer(out, &labels)?)
    }

    fn write_provenance(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{} {} {}", self.key, self.sha256, self.input.identity())?;
        Ok(serde_json::to_writer(out, &self.narrowing)?)
    }

    /// The dataset after some steps of narrowing. `network` has the nodes of this one, in its order,
    /// and only those marked in `keep` stay.
    #[doc(hidden)]
    pub fn narrowed(
        &self,
        steps: &[Narrowing],
        network: Network,
        keep: &[bool],
        remark: Text,
    ) -> Result<Self> {
        let label = |labels: &Labels, node: u32| {
            labels.of_node[node as usize].map(|label| labels.names[label as usize].clone())
        };
        let nodes = self.nodes_in_file_order();
        let mut loaded = Loaded {
            network,
            labels: self.labels().map(|all| nodes.iter().map(|&node| label(all, node)).collect()),
            display_names: self.display_names.clone(),
            sha256: self.sha256.clone(),
            diagnostics: self.diagnostics.clone(),
            narrowing: [&self.narrowing, steps].concat(),
        };
        loaded.keep_nodes(keep);
        loaded.diagnostics.retain(|diagnostic| !Self::is_about_part(diagnostic));
        loaded.diagnostics.extend(loaded.network.doubts());
        let step = listed(steps.iter().map(Narrowing::to_string));
        loaded.note(
            Code::Narrowed,
            text!(
                "{step}: {} of {} nodes and {} of {} {}s{}",
                loaded.network.names.len(),
                self.network.names.len(),
                loaded.network.edges.len(),
                self.network.edges.len(),
                self.edge_noun(),
                remark,
            ),
        );
        Self::new(loaded, self.input.clone())
    }

    /// Whether a warning is found anew for each part, since a filter changes it.
    #[doc(hidden)]
    pub fn is_about_part(diagnostic: &Diagnostic) -> bool {
        use Code::{FewReporters, MixedRows, PooledYears, ReversedArcs, TotalNode};
        matches!(
            diagnostic.code(),
            FewReporters | MixedRows | PooledYears | ReversedArcs | TotalNode
        )
    }

    /// The same dataset with those of some warnings that it lacks.
    pub(super) fn warning_of(mut self, warnings: Vec<Diagnostic>) -> Self {
        for warning in warnings {
            if !self.diagnostics.contains(&warning) {
                self.notices.push(warning.line());
                self.warnings.push(warning.to_string());
                self.diagnostics.push(warning);
            }
        }
        self
    }

    /// The steps that led here from the network that was read.
    pub fn narrowing(&self) -> &[Narrowing] {
        &self.narrowing
    }

    /// The input's title, followed by the steps of narrowing.
    pub fn title(&self) -> String {
        let steps = self.narrowing.iter().map(Narrowing::to_string);
        std::iter::once(self.input.title()).chain(steps).collect::<Vec<_>>().join(" › ")
    }

    /// The title without "the data", which is what Python and R call data that has no name.
    #[doc(hidden)]
    pub fn own_title(&self) -> Option<String> {
        match self.title() {
            title if title == "the data" => None,
            title => Some(title.strip_prefix("the data › ").unwrap_or(&title).to_owned()),
        }
    }

    /// What the nodes of a projection share: papers, memberships, references or cases.
    #[doc(hidden)]
    pub fn paper_noun(&self) -> &'static str {
        if let Some(cases) = self.network.cases() {
            return cases.record_noun();
        }
        if let Some(link) = self.input.read.link {
            return link.record_noun();
        }
        let has_titles =
            self.network.papers().is_some_and(|papers| papers.attribute("title").is_some());
        let is_table = self.input.read.project || self.input.sample().is_some();
        if is_table && !has_titles { "membership" } else { "paper" }
    }

    /// A node's value of one of the network's attributes.
    pub fn node_value(&self, attribute: &Attribute, node: u32) -> Option<Value> {
        attribute.get(self.node_rows[node as usize] as usize)
    }

    /// An edge's value of one of the network's attributes.
    pub fn edge_value(&self, attribute: &Attribute, edge: usize) -> Option<Value> {
        attribute.get(self.edge_rows[edge] as usize)
    }

    /// The graph that the methods see. Its weights, if it has any, are strengths.
    ///
    /// If the network is directed, this has one edge for each pair with an arc either way, as strong
    /// as its arcs together. Its edges are then numbered otherwise than [`Dataset::edges`].
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The network with its attributes, in the file's order.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// What was read, and how.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The name of one of the graph's nodes.
    pub fn name(&self, node: u32) -> &str {
        &self.network.names[self.node_rows[node as usize] as usize]
    }

    /// What a node is shown and searched as: its name, or the label that goes with a mere number.
    pub fn display_name(&self, node: u32) -> &str {
        let row = self.node_rows[node as usize] as usize;
        &self.display_names.as_ref().unwrap_or(&self.network.names)[row]
    }

    /// Whether nodes are shown by something other than their names.
    pub fn has_display_names(&self) -> bool {
        self.display_names.is_some()
    }

    /// The weight that the file gives one of the dataset's edges, even if the methods ignore it.
    pub fn weight(&self, edge: usize) -> Option<f64> {
        self.network.weights.as_ref().map(|weights| weights[self.edge_rows[edge] as usize])
    }

    /// The labels of the graph's nodes, if any were asked for.
    pub fn labels(&self) -> Option<&Labels> {
        self.labels.as_ref()
    }

    /// The SHA-256 of the network's file, followed by its node table and its file of labels, if any.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }

    /// The [notices](Self::notices) as data, with their codes and remedies.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What was assumed or changed in reading.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Signs that this is not the network that was meant. The notices include them.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Which of the network's nodes are in the largest component, and how many components there are.
    /// Among equals, the choice goes by the graph's order, and so not by the file's.
    fn largest_component(&self) -> (Vec<bool>, usize) {
        let components = Components::of(&self.graph);
        let mut is_inside = vec![false; self.node_rows.len()];
        for node in components.largest() {
            is_inside[self.node_rows[node as usize] as usize] = true;
        }
        (is_inside, components.sizes.len())
    }

    /// How the network falls into components.
    #[doc(hidden)]
    pub fn pieces(&self) -> Pieces {
        self.pieces
    }

    /// Whether every weight that the methods see is a whole number.
    #[doc(hidden)]
    pub fn has_whole_weights(&self) -> bool {
        self.has_whole_weights
    }

    /// The position in the network of each of the graph's nodes.
    #[doc(hidden)]
    pub fn node_rows(&self) -> &[u32] {
        &self.node_rows
    }

    /// The position in the network of each of the dataset's edges.
    #[doc(hidden)]
    pub fn edge_rows(&self) -> &[u32] {
        &self.edge_rows
    }

    /// The graph's node for each of the network's.
    #[doc(hidden)]
    pub fn nodes_in_file_order(&self) -> Vec<u32> {
        inverse(&self.node_rows)
    }

    /// The dataset's edge for each of the network's.
    #[doc(hidden)]
    pub fn edges_in_file_order(&self) -> Vec<u32> {
        inverse(&self.edge_rows)
    }
}

/// By its files and the way they were read. A `Structure` goes by the graph alone.
impl Hash for Dataset {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.provenance.hash(hasher);
    }
}

impl HeapBytes for Dataset {
    fn heap_bytes(&self) -> usize {
        self.network.heap_bytes()
            + self.graph.heap_bytes()
            + self.arcs.as_ref().map_or(0, Arcs::heap_bytes)
            + self.node_rows.heap_bytes()
            + self.edge_rows.heap_bytes()
            + self.labels.as_ref().map_or(0, |labels| labels.of_node.heap_bytes())
            + self.display_names.heap_bytes()
    }
}

/// Fails if the nodes' strengths, in which every weight counts twice, could not be added up.
fn check_total(strengths: &[f64], input: &Input) -> Result<()> {
    if !(2.0 * strengths.iter().sum::<f64>()).is_infinite() {
        return Ok(());
    }
    let fault = match input.weights_are {
        WeightsAre::Strength => "the weights are too large to add up; divide",
        WeightsAre::Distance => "the distances are too small to add up as strengths; multiply",
    };
    let advice = text!("them all by one number, or ignore them with {}", UNWEIGHTED.on());
    Err(Error::new(Code::BadWeight, text!("{fault} {}", advice))
        .about_text(Place::file(input.title())))
}
