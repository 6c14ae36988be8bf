//! The conformance suite for plugin libraries.

use super::protocol::Request;
use super::registry::{Plugin, load_library};
use crate::{Error, Key, Result};
use backbone_api::{Graph, Monitor, Params, abi};
use netspine_graph::generate::{self, Coauthorship};
use std::path::Path;
use std::time::{Duration, Instant};

/// How long a backbone may run on after it is cancelled.
const GRACE: Duration = Duration::from_secs(2);

/// The outcome of one check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The backbone's name, or the library's.
    pub subject: String,
    /// What was checked.
    pub check: String,
    /// What is wrong, or `None` if it passed.
    pub problem: Option<String>,
}

/// Runs every check on every backbone of a library, each limited to `patience` without progress.
pub fn check(library: &Path, patience: Duration) -> Result<Vec<Finding>> {
    let finding = |subject: &str, check: &str, outcome: Result<()>| Finding {
        subject: subject.to_owned(),
        check: check.to_owned(),
        problem: outcome.err().map(|error| error.to_string()),
    };
    let loaded = load_library(library, Key::new("checked"), &CancelAt(None));
    let file = library.file_name().unwrap_or_default().to_string_lossy();
    let loads = format!("loads with ABI version {}", abi::VERSION);
    let mut findings =
        vec![finding(&file, &loads, loaded.as_ref().map(drop).map_err(Error::clone))];
    let Ok(plugins) = loaded else { return Ok(findings) };
    let (awkward, typical) = (awkward_graphs()?, coauthors(300)?);
    let large = coauthors(100_000)?;
    for plugin in &plugins {
        let trial = Trial { plugin, patience };
        let name = &plugin.info().name;
        findings.push(finding(name, "metadata", metadata(plugin, &plugins)));
        findings.push(finding(
            name,
            "one finite score an edge",
            trial.scores(&typical, 1).map(drop),
        ));
        findings.push(finding(
            name,
            "same result for the same seed",
            trial.is_repeatable(&typical),
        ));
        for (kind, graph) in &awkward {
            findings.push(finding(
                name,
                &format!("{kind} graph"),
                trial.scores(graph, 1).map(drop),
            ));
        }
        findings.push(finding(name, "cancellation", trial.stops_when_cancelled(&large)));
    }
    Ok(findings)
}

/// Loading has already refused names, ranges and cuts that cannot work.
fn metadata(plugin: &Plugin, siblings: &[Plugin]) -> Result<()> {
    let info = plugin.info();
    if siblings.iter().filter(|other| other.info().name == info.name).count() > 1 {
        return Err(Error::Failed("the library declares this name twice".to_owned()));
    }
    match info.parameters.iter().find(|parameter| parameter.help.trim().is_empty()) {
        Some(parameter) => Err(Error::Failed(format!("parameter {} has no help", parameter.name))),
        None => Ok(()),
    }
}

struct Trial<'a> {
    plugin: &'a Plugin,
    patience: Duration,
}

impl Trial<'_> {
    fn request(&self, seed: u64) -> Request {
        let params = Params::new(&self.plugin.info().parameters);
        Request {
            params,
            seed,
            source_budget: None,
            memory_budget: 1 << 29,
            patience: self.patience,
        }
    }

    fn scores(&self, graph: &Graph, seed: u64) -> Result<Vec<f64>> {
        let weighted;
        let graph = if self.plugin.info().needs_weights && graph.weights().is_none() {
            let weights = (0..graph.edge_count()).map(|edge| (edge % 3 + 1) as f64).collect();
            weighted = Graph::new(graph.node_count(), graph.edges().to_vec(), Some(weights))?;
            &weighted
        } else {
            graph
        };
        Ok(self.plugin.score(graph, &self.request(seed), &CancelAt(None), None)?.scores)
    }

    fn is_repeatable(&self, graph: &Graph) -> Result<()> {
        let first = self.scores(graph, 7)?;
        let problem = if first != self.scores(graph, 7)? {
            "two runs with one seed differ; take all randomness from the run's seed, and do not \
             depend on the order of a hash map or of threads"
        } else if self.plugin.info().ignores_seed && first != self.scores(graph, 8)? {
            "it declares that it ignores the seed, but two seeds give different scores"
        } else {
            return Ok(());
        };
        Err(Error::Failed(problem.to_owned()))
    }

    fn stops_when_cancelled(&self, graph: &Graph) -> Result<()> {
        let monitor = CancelAt(Some(Instant::now() + Duration::from_millis(100)));
        match self.plugin.score_within(graph, &self.request(1), &monitor, None, GRACE) {
            Ok(_) | Err(Error::Cancelled) => Ok(()),
            Err(error) => Err(error),
        }
    }
}

struct CancelAt(Option<Instant>);

impl Monitor for CancelAt {
    fn is_cancelled(&self) -> bool {
        self.0.is_some_and(|moment| Instant::now() >= moment)
    }
}

fn coauthors(edges: usize) -> Result<Graph> {
    Ok(generate::coauthorship(&Coauthorship::new(edges), 1)?.0)
}

fn awkward_graphs() -> Result<Vec<(&'static str, Graph)>> {
    let clique = (0..6).flat_map(|u| (0..u).map(move |v| [v, u])).collect();
    let kite = vec![[0, 1], [0, 2], [1, 2], [1, 3], [2, 3], [3, 4]];
    Ok(vec![
        ("empty", Graph::new(0, Vec::new(), None)?),
        ("one-node", Graph::new(1, Vec::new(), None)?),
        ("disconnected", Graph::new(7, vec![[0, 1], [0, 2], [1, 2], [4, 5]], None)?),
        ("star", Graph::new(9, (1..9).map(|leaf| [0, leaf]).collect(), None)?),
        ("clique", Graph::new(6, clique, None)?),
        ("weighted", Graph::new(5, kite, Some(vec![3.0, 6.0, 2.0, 0.25, 1000.0, 1.0]))?),
    ])
}
