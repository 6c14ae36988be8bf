//! Taking a part of a network as the network.

mod attribute;
mod filter;

pub use filter::Filter;

use crate::study::path_text;
use crate::{Dataset, Error, Key, Result, Study, Task, Variant, number::counted};
use netspine_formats::Setting;
use netspine_graph::{blocks::Blocks, outline};
use serde::{Deserialize, Serialize};
use std::fmt;

/// One step from a network to a part of it.
///
/// ```
/// use netspine_engine::{Engine, Input, Narrowing, Registry, Settings, Study};
///
/// let engine = Engine::blocking();
/// let dataset = engine.dataset(&Input::new("sample:les-miserables"), 0)?;
/// let study = Study::new(engine, dataset, Registry::default().into(), Settings::default());
/// let strong_ties = study.narrowed(&[Narrowing::Where("weight>=20".parse()?)])?;
/// assert_eq!(strong_ties.dataset().edges().len(), 2);
/// # Ok::<(), netspine_engine::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Narrowing {
    /// The nodes, edges or papers that pass a filter.
    Where(Filter),
    /// One of the communities, numbered from 1 by decreasing size.
    Community(usize),
    /// One of the modules of [`Study::modules`], by its number at each level.
    Module(Vec<usize>),
    /// One of the blocks, numbered from 1 by decreasing size.
    Block(usize),
    /// The nodes within some steps of one, and the edges between them.
    Around {
        /// Its name, or what it is shown as.
        node: String,
        /// The most steps.
        hops: usize,
    },
    /// A backbone, with all the nodes.
    Within(Variant),
}

impl fmt::Display for Narrowing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Where(filter) => filter.fmt(formatter),
            Self::Community(number) => write!(formatter, "community {number}"),
            Self::Module(path) => write!(formatter, "module {}", path_text(path)),
            Self::Block(number) => write!(formatter, "block {number}"),
            Self::Around { node, hops: 1 } => write!(formatter, "around {node}"),
            Self::Around { node, hops } => write!(formatter, "{hops} hops around {node}"),
            Self::Within(variant) => write!(formatter, "within {variant}"),
        }
    }
}

impl Study {
    /// The study of what is left after some steps, each of which applies to the result of the last.
    /// If the input keeps only the largest component or the linked nodes, so does every step.
    pub fn narrowed(&self, steps: &[Narrowing]) -> Result<Self> {
        let mut study = self.clone();
        for step in steps {
            let text = serde_json::json!(step).to_string();
            let task = Task::keyed(Key::new("narrowed").with(text), format!("opening {step}"));
            let step = step.clone();
            // Repeats vary the backbones of one network, which the first seed decides.
            study.dataset =
                study.repeat(0).derive_measured(task, move |study, _| study.narrow(&step))?;
        }
        Ok(study)
    }

    fn narrow(&self, step: &Narrowing) -> Result<Dataset> {
        let dataset = self.dataset();
        let members = match step {
            Narrowing::Where(filter) => {
                return attribute::narrow(dataset, step, filter)
                    .map_err(|error| error.about(format!("{} {filter}", Setting::Where)));
            }
            Narrowing::Within(variant) => {
                let extraction =
                    self.extract(variant).map_err(|error| error.about(Setting::Within))?;
                let remark: String =
                    extraction.notes.iter().map(|note| format!("; {note}")).collect();
                let network = self.network_of(&extraction.subgraph).into_owned();
                return dataset.narrowed(
                    step,
                    network,
                    &vec![true; dataset.node_rows.len()],
                    &remark,
                );
            }
            Narrowing::Community(number) => {
                let partition = self.communities(&self.whole())?;
                let mut members = self.whole().members(&partition);
                members.swap_remove(position(*number, partition.count, "community")?)
            }
            Narrowing::Module(path) => {
                let modules = self.modules(&self.whole())?;
                let found = modules.outline.iter().find(|module| module.path == *path);
                let unknown =
                    format!("there is no {step}; `netspine communities --multilevel` lists them");
                found.ok_or(Error::Usage(unknown))?.members.clone()
            }
            Narrowing::Block(number) => {
                let blocks = Blocks::of(dataset.graph());
                let position = position(*number, blocks.count(), "block")?;
                outline::by_size(&blocks)[position].nodes.to_vec()
            }
            Narrowing::Around { node, hops } => {
                let centre =
                    dataset.find_node(node).map_err(|error| error.about(Setting::Around))?;
                neighbourhood(dataset, centre, *hops)
            }
        };
        let mut keep = vec![false; dataset.node_rows.len()];
        for &node in &members {
            keep[dataset.node_rows[node as usize] as usize] = true;
        }
        // A mere number means other nodes under another seed, so the notice says who they are.
        let hub = members.iter().max_by_key(|&&node| dataset.graph().degree(node));
        let remark = match (step, hub) {
            (Narrowing::Around { .. }, _) | (_, None) => String::new(),
            (_, Some(&hub)) => format!(", with {}", dataset.display_name(hub)),
        };
        dataset.narrowed(step, dataset.network().clone(), &keep, &remark)
    }
}

fn position(number: usize, count: usize, kind: &str) -> Result<usize> {
    if (1..=count).contains(&number) {
        return Ok(number - 1);
    }
    let known = match count {
        0 => "the network has none".to_owned(),
        _ => format!("they are numbered from 1 to {count}"),
    };
    Err(Error::Usage(format!("there is no {kind} {number}; {known}")))
}

fn neighbourhood(dataset: &Dataset, centre: u32, hops: usize) -> Vec<u32> {
    let graph = dataset.graph();
    let mut is_reached = vec![false; graph.node_count()];
    is_reached[centre as usize] = true;
    let mut nodes = vec![centre];
    let mut rim = 0..1;
    for _ in 0..hops.min(graph.node_count()) {
        for position in rim.clone() {
            for &neighbour in graph.neighbours(nodes[position]) {
                if !std::mem::replace(&mut is_reached[neighbour as usize], true) {
                    nodes.push(neighbour);
                }
            }
        }
        rim = rim.end..nodes.len();
    }
    nodes
}

/// What follows the counts in a notice, if some of those that were tested have no value.
fn without_value(count: usize, noun: &str, attribute: &str) -> String {
    match count {
        0 => String::new(),
        _ => format!("; left out {} without a {attribute}", counted(count, noun)),
    }
}
