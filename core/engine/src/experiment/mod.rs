//! The analyses of Šubelj's "Convex skeletons of complex networks", for any network and backbone.

mod distributions;
mod expansion;
mod position;
mod removal;
mod rewiring;
mod stability;
mod traces;

use crate::figure::{Figure, Owner};
use crate::{Error, HeapBytes, Key, Result, Study, Subgraph, Table, Task, Variant, all};
use backbone_api::Progress;
use netspine_graph::scratch::Workload;
use std::{fmt, str::FromStr, sync::Arc};

/// One of the paper's analyses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

impl HeapBytes for Findings {
    fn heap_bytes(&self) -> usize {
        self.tables.heap_bytes() + self.figures.heap_bytes() + self.notes.heap_bytes()
    }
}

/// The network, or one of the backbones.
#[derive(Clone, Debug)]
struct Subject {
    name: String,
    owner: Owner,
    variant: Option<Variant>,
    /// Whether its method declares that its scores do not depend on the seed.
    ignores_seed: bool,
}

impl Subject {
    fn observation(&self, study: &Study, experiment: Experiment) -> Task {
        let key = Key::new("observation").with(experiment.name()).with(&self.variant);
        // The others leave their heavy work to tasks that know their own needs.
        let workload = match experiment {
            Experiment::Rewiring => Workload::Convexity,
            Experiment::Robustness => Workload::Communities,
            _ => Workload::Linear,
        };
        let task = Task::keyed(key, format!("{experiment} of {}", self.name));
        task.needing(workload.least_bytes(study.dataset().graph()))
    }

    fn subgraph(&self, study: &Study) -> Result<Subgraph> {
        self.variant
            .as_ref()
            .map_or_else(|| Ok(study.whole()), |variant| Ok(study.extract(variant)?.subgraph))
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
            study: self,
            experiment,
            key: Key::new("findings").with(experiment.name()).with(variants),
            subjects: vec![network],
            failures: Vec::new(),
            notes: Vec::new(),
        };
        if self.dataset().is_directed() {
            plan.notes.push(experiment.direction_note().to_owned());
        }
        let named = variants.iter().zip(Variant::names(variants)).enumerate();
        all(named.map(|(position, (variant, name))| {
            match self.extract(variant) {
                Ok(extraction) => {
                    plan.notes
                        .extend(extraction.notes.iter().map(|note| format!("{name}: {note}")));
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
            Experiment::Expansion => plan.run(expansion::observe, expansion::conclude),
            Experiment::Rewiring => {
                plan.run(rewiring::observe_convexity, rewiring::conclude_convexity)
            }
            Experiment::Removal => plan.run(removal::observe, removal::conclude),
            Experiment::Stability if !(2..=200).contains(&self.settings().repeats) => {
                Err(Error::Usage(
                    "stability compares every two realisations, so it needs from 2 to 200 repeats"
                        .to_owned(),
                ))
            }
            Experiment::Stability => {
                plan.run_with_progress(stability::observe, stability::conclude)
            }
            Experiment::Position => plan.run(position::observe, position::conclude),
            Experiment::Robustness => {
                plan.run(rewiring::observe_communities, rewiring::conclude_communities)
            }
            Experiment::Distributions => plan.run(distributions::observe, distributions::conclude),
        }
    }
}

/// Each subject with what each repeat observed of it.
type Observed<T> = [(Subject, Vec<Arc<T>>)];

type Observe<T> = fn(&Study, &Subject, Progress) -> Result<T>;

struct Plan<'a> {
    study: &'a Study,
    experiment: Experiment,
    key: Key,
    subjects: Vec<Subject>,
    failures: Vec<Error>,
    notes: Vec<String>,
}

impl Plan<'_> {
    fn run<T: HeapBytes + Send + Sync + 'static>(
        self,
        observe: Observe<T>,
        conclude: fn(&Observed<T>) -> Findings,
    ) -> Result<Arc<Findings>> {
        self.run_with_progress(observe, move |observed, _| Ok(conclude(observed)))
    }

    /// One job observes one subject in one repeat; a last one draws the conclusions.
    fn run_with_progress<T: HeapBytes + Send + Sync + 'static>(
        self,
        observe: Observe<T>,
        conclude: impl FnOnce(&Observed<T>, Progress) -> Result<Findings> + Send + 'static,
    ) -> Result<Arc<Findings>> {
        /// Observations that are averaged within a frame or two.
        const QUICK_BYTES: usize = 4 << 20;
        let Self { study, experiment, key, subjects, failures, mut notes } = self;
        let count = study.settings().repeats;
        let mut conclusion = Task::keyed(key.with(&failures), experiment.name());
        if let Some(findings) = study.already_derived(&conclusion) {
            return findings;
        }
        let is_stability = experiment == Experiment::Stability;
        if is_stability {
            conclusion = conclusion.needing(stability::matrix_bytes(subjects.len() * count));
            // Later, the matrix may be the very thing that has taken the memory.
            let last = subjects[0].observation(study, experiment);
            if study.repeat(count - 1).already_derived::<T>(&last).is_none() {
                study.make_room(&conclusion)?;
            }
        }
        let repeats = all(subjects.iter().map(|subject| {
            let task = subject.observation(study, experiment);
            let variants = subject.variant.as_slice();
            let subject = subject.clone();
            let observe =
                move |study: &Study, progress: Progress| observe(study, &subject, progress);
            study.repeats(count, |_| task.clone(), variants, observe)
        }))?;
        if repeats.iter().any(|repeats| repeats.count() < count) {
            return Err(Error::Pending);
        }
        let bytes: usize = repeats.iter().map(|repeats| repeats.bytes()).sum();
        let conclusion = match bytes {
            _ if is_stability => conclusion,
            ..=QUICK_BYTES => conclusion.quick(),
            _ => conclusion.with_most_threads(1),
        };
        let observations = repeats.iter().map(|repeats| repeats.first(count));
        let observed: Vec<_> = subjects.into_iter().zip(observations).collect();
        study.derive_measured(conclusion, move |_, progress| {
            let mut findings = conclude(&observed, progress)?;
            notes.append(&mut findings.notes);
            Ok(Findings { failures, notes, ..findings })
        })
    }
}
