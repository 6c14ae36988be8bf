//! The analyses of Šubelj's "Convex skeletons of complex networks", for any network and backbone.

mod distributions;
mod expansion;
mod plan;
mod position;
mod removal;
mod rewiring;
mod stability;
mod subject;
mod traces;

use crate::{Study, Table, all, figure::Figure, figure::Owner};
use netspine_choices::Variant;
use netspine_jobs::HeapBytes;
use netspine_messages::{Code, Diagnostic, Error, Result};
use plan::Plan;
use std::{fmt, str::FromStr, sync::Arc};
use subject::{Observed, Subject, subgraph_of};

/// One of the paper's analyses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Experiment {
    /// The growth s(t) of convex subgraphs.
    Expansion,
    /// Convexity under randomisation.
    Rewiring,
    /// Convexity along a backbone's ranking.
    Removal,
    /// Edit distances between the backbones of different seeds.
    Stability,
    /// Correlations of the node measures.
    Position,
    /// Communities under rewiring.
    Robustness,
    /// Degree, weight and distance distributions.
    Distributions,
}

impl Experiment {
    /// Every experiment.
    pub const ALL: &[Self] = &[
        Self::Expansion,
        Self::Rewiring,
        Self::Removal,
        Self::Stability,
        Self::Position,
        Self::Robustness,
        Self::Distributions,
    ];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        self.describe().0
    }

    /// What it shows, in one line.
    pub const fn summary(self) -> &'static str {
        self.describe().1
    }

    /// How many repeats give it a useful answer.
    pub fn default_repeats(self) -> usize {
        self.describe().2
    }

    fn direction_note(self) -> &'static str {
        match self {
            Self::Position => {
                "PageRank, closeness and betweenness follow the arcs; the other measures ignore direction"
            }
            Self::Distributions => "distances follow the arcs; degrees ignore direction",
            _ => "this experiment ignores direction, and measures the merged network",
        }
    }

    const fn describe(self) -> (&'static str, &'static str, usize) {
        match self {
            Self::Expansion => {
                ("expansion", "The growth s(t) of convex subgraphs, with 99% intervals", 1)
            }
            Self::Rewiring => ("rewiring", "Xs under degree-preserving and full randomisation", 10),
            Self::Removal => {
                ("removal", "s, X and Xs along each ranking, beside random removal", 3)
            }
            Self::Stability => {
                ("stability", "How far the seed alone changes each backbone, with an MDS map", 10)
            }
            Self::Position => ("position", "Correlations between the measures of node position", 1),
            Self::Robustness => {
                ("robustness", "How far the communities move (NVI) under rewiring", 5)
            }
            Self::Distributions => {
                ("distributions", "Degree, distance and weight, with power-law exponents", 1)
            }
        }
    }
}

impl fmt::Display for Experiment {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Experiment {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|experiment| experiment.name() == name);
        found.copied().ok_or_else(|| {
            Error::unknown("experiment", name, Self::ALL.iter().map(|one| one.name()))
        })
    }
}

/// What an experiment found. Values are means over the repeats, with standard errors.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// Named tables, the main one first.
    pub tables: Vec<(String, Table)>,
    /// Pictures, the main one first.
    pub figures: Vec<Figure>,
    /// The failures of the backbones that had to be left out.
    pub failures: Vec<Error>,
    /// What users should know about the backbones and the results, each after its subject's name.
    pub notes: Vec<String>,
    /// The notes as data, with their codes and remedies.
    pub diagnostics: Vec<Diagnostic>,
}

impl HeapBytes for Findings {
    fn heap_bytes(&self) -> usize {
        self.tables.heap_bytes() + self.figures.heap_bytes() + self.notes.heap_bytes()
    }
}

impl Study {
    /// Runs an experiment on the network and the backbones, once for each of the settings' repeats.
    pub fn experiment(
        &self,
        experiment: Experiment,
        variants: &[Variant],
    ) -> Result<Arc<Findings>> {
        let network = Subject {
            name: "network".to_owned(),
            owner: Owner::Network,
            variant: None,
            ignores_seed: false,
        };
        let mut plan = Plan {
            study: self.inputs(),
            experiment,
            subjects: vec![network],
            failures: Vec::new(),
            notes: Vec::new(),
        };
        if self.dataset().is_directed() {
            plan.notes.push(Diagnostic::new(Code::Remark, experiment.direction_note()));
        }
        let named = variants.iter().zip(Variant::names(variants)).enumerate();
        all(named.map(|(position, (variant, name))| {
            match self.extract(variant) {
                Ok(extraction) => {
                    plan.notes
                        .extend(extraction.diagnostics.into_iter().map(|note| note.about(&name)));
                    let owner = Owner::Backbone(position);
                    let plugin = self.registry().find(&variant.spec.name);
                    let ignores_seed = plugin.is_ok_and(|plugin| plugin.info().ignores_seed);
                    plan.subjects.push(Subject {
                        name,
                        owner,
                        variant: Some(variant.clone()),
                        ignores_seed,
                    });
                }
                Err(error) if error.is_failure() => plan.failures.push(error),
                Err(waiting) => return Err(waiting),
            }
            Ok(())
        }))?;
        match experiment {
            Experiment::Expansion => plan.run(self, expansion::observe, expansion::conclude),
            Experiment::Rewiring => {
                plan.run(self, rewiring::observe_convexity, rewiring::conclude_convexity)
            }
            Experiment::Removal => plan.run(self, removal::observe, removal::conclude),
            Experiment::Stability if !(2..=200).contains(&self.settings().repeats) => {
                Err(Error::Usage(
                    "stability compares every two realisations, so it needs from 2 to 200 repeats"
                        .to_owned(),
                ))
            }
            Experiment::Stability => {
                plan.run_with_progress(self, stability::observe, stability::conclude)
            }
            Experiment::Position => plan.run(self, position::observe, position::conclude),
            Experiment::Robustness => {
                plan.run(self, rewiring::observe_communities, rewiring::conclude_communities)
            }
            Experiment::Distributions => {
                plan.run(self, distributions::observe, distributions::conclude)
            }
        }
    }
}
