//! The conformance suite for plugin libraries.

use super::protocol::Request;
use super::registry::{Plugin, load_library};
use super::script;
use super::specimens::{Specimen, awkward_graphs, coauthors};
use backbone_api::{Graph, Monitor, NetworkData, Params, abi};
use netspine_messages::{Error, Result};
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
    /// The same as an error, with its place.
    pub error: Option<Error>,
}

/// Runs every check on every backbone of a library, each limited to `patience` without progress.
pub fn check(library: &Path, patience: Duration) -> Result<Vec<Finding>> {
    let finding = |subject: &str, check: &str, outcome: Result<()>| Finding {
        subject: subject.to_owned(),
        check: check.to_owned(),
        problem: outcome.as_ref().err().map(Error::to_string),
        error: outcome.err(),
    };
    let loaded = load_library(library, &CancelAt(None));
    let file = library.file_name().unwrap_or_default().to_string_lossy();
    let loads = match script::is_script(library) {
        true => format!("loads in {}", script::interpreter().display()),
        false => format!("loads with ABI version {}", abi::VERSION),
    };
    let mut findings =
        vec![finding(&file, &loads, loaded.as_ref().map(drop).map_err(Error::clone))];
    let Ok(plugins) = loaded else { return Ok(findings) };
    let (awkward, typical) = (awkward_graphs()?, coauthors(300)?);
    let large = coauthors(100_000)?;
    for plugin in &plugins {
        let info = plugin.info();
        findings.push(finding(&info.name, "metadata", metadata(plugin, &plugins)));
        for is_directed in [false, true] {
            let applies = if is_directed { info.accepts_arcs } else { !info.needs_arcs };
            if !applies {
                continue;
            }
            let trial = Trial { plugin, patience, is_directed };
            let on_arcs = if is_directed { ", on arcs" } else { "" };
            let mut note = |check: &str, outcome| {
                findings.push(finding(&info.name, &format!("{check}{on_arcs}"), outcome));
            };
            note("one finite score an edge", trial.scores(&typical, 1).map(drop));
            note("same result for the same seed", trial.is_repeatable(&typical));
            for (kind, graph) in &awkward {
                note(&format!("{kind} graph"), trial.scores(graph, 1).map(drop));
            }
            if info.reads.len() > info.needs.len() {
                note("without the data that it only reads", trial.manages_with_needs(&typical));
            }
            note("cancellation", trial.stops_when_cancelled(&large));
        }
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
    is_directed: bool,
}

impl Trial<'_> {
    fn request(&self, seed: u64, data: NetworkData) -> Request {
        let params = Params::new(&self.plugin.info().parameters);
        Request {
            params,
            data,
            seed,
            source_budget: None,
            memory_budget: 1 << 29,
            patience: self.patience,
        }
    }

    fn scores(&self, graph: &Graph, seed: u64) -> Result<Vec<f64>> {
        self.scores_of(Specimen::new(graph, self.is_directed, self.plugin.info())?, seed)
    }

    fn scores_of(&self, Specimen { ties, data }: Specimen, seed: u64) -> Result<Vec<f64>> {
        let request = self.request(seed, data);
        Ok(self.plugin.score(ties.borrowed(), &request, &CancelAt(None), None, None)?.scores)
    }

    fn manages_with_needs(&self, graph: &Graph) -> Result<()> {
        let mut frugal = self.plugin.info().clone();
        frugal.reads = frugal.needs.clone();
        self.scores_of(Specimen::new(graph, self.is_directed, &frugal)?, 1).map(drop)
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
        let Specimen { ties, data } = Specimen::new(graph, self.is_directed, self.plugin.info())?;
        let monitor = CancelAt(Some(Instant::now() + Duration::from_millis(100)));
        match self.plugin.score_within(
            ties.borrowed(),
            &self.request(1, data),
            &monitor,
            None,
            None,
            GRACE,
        ) {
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
