//! A backbone's scores, from its plugin or from the votes of others.

use super::effort::SourceSample;
use super::plugin_data::{data_for, is_merged_for, unmet_need};
use super::plugin_run::PluginRun;
use super::resources::fitted_to_any_work;
use super::shared_work::Host;
use super::{Accuracy, Extraction, Study, Subgraph, all};
use backbone_api::{Cut, NetworkData, Order, Params};
use netspine_choices::Variant;
use netspine_dataset::{Dataset, Structure};
use netspine_graph::scratch::Workload;
use netspine_jobs::{HeapBytes, Key, Question, Task, Unkeyed, Work};
use netspine_messages::flag::{MERGE, UNWEIGHTED, WEIGHT};
use netspine_messages::{Code, Diagnostic, Error, Result, Text, text};
use netspine_plugins::{Loading, Need, Plugin, Request, Ties};
use std::hash::{Hash, Hasher};
use std::{sync::Arc, time::Duration};

#[derive(Debug)]
pub(super) struct Scores {
    pub key: Key,
    pub values: Vec<f64>,
    pub order: Order,
    pub default_cut: Cut,
    /// Whether they are of the merged graph, whose edges a count in `default_cut` or `stops` then means.
    pub are_merged: bool,
    pub stops: Vec<usize>,
    pub std_error: Option<f64>,
    pub warnings: Vec<String>,
    pub has_sampled_betweenness: bool,
    /// Whether they may rest on sampled sources, even if they come without an error.
    are_sampled: bool,
    /// The seed that the toolkit drew on for them, if it did.
    toolkit_seed: Option<u64>,
}

impl Hash for Scores {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

impl HeapBytes for Scores {
    fn heap_bytes(&self) -> usize {
        self.values.heap_bytes() + self.stops.heap_bytes() + self.warnings.heap_bytes()
    }
}

impl Scores {
    pub fn plain(key: Key, values: Vec<f64>, default_cut: Cut) -> Self {
        Self {
            key,
            values,
            order: Order::High,
            default_cut,
            are_merged: false,
            stops: Vec::new(),
            std_error: None,
            warnings: Vec::new(),
            has_sampled_betweenness: false,
            are_sampled: false,
            toolkit_seed: None,
        }
    }

    fn of_run(run: PluginRun, network: &Structure, are_merged: bool) -> Result<Self> {
        let PluginRun { given, usage, seed, .. } = run;
        // What follows from scores is keyed by their content. It then cannot be paired with those of
        // another run, even of a plugin that reads the clock.
        let content =
            postcard::to_stdvec(&given).map_err(|cause| Error::Failed(cause.to_string()))?;
        let key = Key::of(&(network, are_merged, usage.sampled_betweenness, content));
        let arcs = 0..network.edges().len();
        Ok(Self {
            key,
            values: match are_merged {
                true => arcs.map(|arc| given.scores[network.pair_of(arc)]).collect(),
                false => given.scores,
            },
            order: if given.prefers_high { Order::High } else { Order::Low },
            default_cut: given.cut.parse()?,
            are_merged,
            stops: given.stops,
            std_error: given.std_error,
            warnings: given.warnings,
            has_sampled_betweenness: usage.sampled_betweenness,
            are_sampled: usage.sampled_sources,
            toolkit_seed: usage.seed.then_some(seed),
        })
    }
}

/// All that a plugin is given. Its key names the scores on disk.
#[derive(Clone, Hash)]
struct Run {
    plugin: Plugin,
    params: Params,
    network: Structure,
    /// Only for a plugin that reads more than the graph, so that the others share their scores
    /// among the files of one network.
    dataset: Option<Arc<Dataset>>,
    /// `None` if the scores of any seed will do.
    required_seed: Option<u64>,
    sources: SourceSample,
}

#[derive(Clone, Hash)]
struct Score {
    run: Run,
    /// Only on disk are a plugin's files checked, so in memory each loading has its own scores.
    loading: Loading,
    /// The seed to run with. If the toolkit draws on it, the scores say so.
    seed: Unkeyed<u64>,
    /// Smaller samples. Scores that were allowed one of them and used none are these scores too.
    rougher: Unkeyed<Vec<SourceSample>>,
    patience: Unkeyed<Duration>,
    label: Unkeyed<String>,
}

impl Question for Score {
    type Answer = Scores;

    fn task(&self) -> Task {
        let graph = self.run.network.graph();
        fitted_to_any_work(Task::called(&self.label.0), graph)
            .in_worker(self.run.plugin.runs_in_worker())
            .needing(Workload::Linear.least_bytes(graph))
    }

    fn compute(self, work: &Work) -> Result<Scores> {
        let Run { plugin, params, network, dataset, sources, .. } = &self.run;
        let are_merged = is_merged_for(network.digraph().is_some(), plugin.info());
        if let Some(earlier) = self.kept_run(work) {
            for warning in &earlier.given.warnings {
                work.monitor().log(&format!("{}: {warning}", plugin.info().name));
            }
            return Scores::of_run(earlier, network, are_merged);
        }
        let run = PluginRun::make(work.store(), Key::of(&self.run), plugin, || {
            let ties = match network.digraph() {
                Some(digraph) if !are_merged => Ties::Arcs(digraph),
                _ => Ties::Edges(network.graph()),
            };
            let request = Request {
                params: params.clone(),
                data: match dataset {
                    Some(dataset) => data_for(dataset, plugin.info())?,
                    None => NetworkData::default(),
                },
                seed: self.seed.0,
                source_budget: sources.budget(),
                memory_budget: work.table_budget(),
                patience: self.patience.0,
            };
            let host = Host { work, network, sources: *sources };
            let scored =
                plugin.score(ties, &request, work.monitor(), work.threads(), Some(&host))?;
            Ok(PluginRun::new(scored, plugin.info(), request.seed))
        })?;
        Scores::of_run(run, network, are_merged)
    }
}

impl Score {
    fn rougher_runs(&self) -> impl Iterator<Item = Run> {
        self.rougher.0.iter().map(|&sources| Run { sources, ..self.run.clone() })
    }

    /// A run on disk that this one would only repeat.
    fn kept_run(&self, work: &Work) -> Option<PluginRun> {
        let store = work.store().filter(|_| !self.loading.must_run)?;
        PluginRun::load(store, Key::of(&self.run)).or_else(|| {
            let mut kept =
                self.rougher_runs().filter_map(|run| PluginRun::load(store, Key::of(&run)));
            kept.find(|run| !run.usage.sampled_sources)
        })
    }
}

#[derive(Hash)]
struct CountVotes {
    network: Structure,
    voters: Vec<Subgraph>,
    quorum: usize,
    warnings: Vec<String>,
}

impl Question for CountVotes {
    type Answer = Scores;

    fn task(&self) -> Task {
        Task::called("counting votes").quick()
    }

    fn compute(self, _: &Work) -> Result<Scores> {
        let votes = |edge| self.voters.iter().filter(|voter| voter.keeps(edge)).count() as f64;
        let values = (0..self.network.edges().len()).map(votes).collect();
        let cut = Cut::Threshold(self.quorum as f64 - 0.5);
        let scores = Scores::plain(Key::of(&self), values, cut);
        Ok(Scores { warnings: self.warnings, ..scores })
    }
}

impl Study {
    /// Whether a backbone can run on this network.
    pub fn applies(&self, plugin: &Plugin) -> bool {
        unmet_need(&self.dataset, plugin.info()).is_none()
    }

    /// What this network lacks for a backbone, in a few words that can follow "needs".
    pub fn lack(&self, plugin: &Plugin) -> Option<String> {
        unmet_need(&self.dataset, plugin.info()).map(|need| need.noun())
    }

    pub(super) fn scores(&self, variant: &Variant) -> Result<Arc<Scores>> {
        let plugin = self.registry.find(&variant.spec.name)?;
        let params = plugin.params(&variant.spec)?;
        let name = variant.spec.to_string();
        match unmet_need(&self.dataset, plugin.info()) {
            Some(Need::Weights) => {
                let refusal = text!("needs weights, and {}", self.why_unweighted());
                return Err(Error::new(Code::UnmetNeed, refusal).about(name));
            }
            Some(need) => return Err(need.error().about(name)),
            None => {}
        }
        let seed = self.settings.seed;
        let declared_seed = (!plugin.info().ignores_seed).then_some(seed);
        let scores = self.plugin_scores(plugin, params.clone(), declared_seed, &name);
        // A plugin may say that it ignores the seed, and yet ask the toolkit for communities.
        let scores = match scores {
            Ok(scores) if scores.toolkit_seed.is_some_and(|used| used != seed) => {
                self.plugin_scores(plugin, params, Some(seed), &name)
            }
            scores => scores,
        };
        scores.map_err(|error| error.about(name))
    }

    fn plugin_scores(
        &self,
        plugin: &Plugin,
        params: Params,
        required_seed: Option<u64>,
        name: &str,
    ) -> Result<Arc<Scores>> {
        let seed = self.settings.seed;
        let mut rougher = Vec::new();
        for accuracy in [Accuracy::Rough, Accuracy::Quick, Accuracy::Auto] {
            let budget = accuracy.source_budget(self.dataset.graph());
            let is_smaller = |budget| self.source_budget().is_none_or(|own| budget < own);
            // Scores that rest on no sample have no error for a replicate to show.
            let is_original = accuracy == Accuracy::Quick && self.settings.replicate.is_some();
            if budget.is_some_and(is_smaller) || is_original {
                rougher.push(SourceSample::new(budget, seed));
            }
        }
        let usual_patience = Duration::from_secs(10 + self.dataset.edges().len() as u64 / 1000);
        let question = Score {
            run: Run {
                plugin: plugin.clone(),
                params,
                network: self.structure(),
                dataset: (!plugin.info().reads.is_empty()).then(|| self.dataset.clone()),
                required_seed,
                sources: self.source_sample(),
            },
            loading: plugin.loading(),
            seed: Unkeyed(seed),
            rougher: Unkeyed(rougher),
            patience: Unkeyed(self.settings.plugin_timeout.unwrap_or(usual_patience)),
            label: Unkeyed(format!("scoring {name}")),
        };
        for run in question.rougher_runs() {
            if let Some(Ok(scores)) = self.engine.peek(&Score { run, ..question.clone() })
                && !scores.are_sampled
            {
                return Ok(scores);
            }
        }
        self.ask(question)
    }

    fn why_unweighted(&self) -> Text {
        if let Some(ignored) = &self.dataset.network().weights {
            let are_usable = ignored.iter().all(|weight| weight.is_finite() && *weight > 0.0);
            return match are_usable {
                true => text!("they are being ignored ({})", UNWEIGHTED.off()),
                false => text!("they are being ignored ({}), as some are unusable", UNWEIGHTED),
            };
        }
        let mut remedies = self.dataset.diagnostics().iter().flat_map(Diagnostic::remedies);
        let counting = remedies.find(|it| it.changes() == MERGE.to("sum").changes());
        if let Some(counting) = counting {
            let counts = text!("{} counts the rows of each pair", counting.clone());
            return text!(
                "this network has none; {}, and {} names a column of them",
                counts,
                WEIGHT
            )
            .offering(self.dataset.network().weight_candidates().map(|it| WEIGHT.to(it)));
        }
        match self.dataset.network().weight_candidates().next() {
            Some(column) => {
                text!("this network has none; {column:?} could be them, with {}", WEIGHT)
                    .offering([WEIGHT.to(column)])
            }
            None => text!(
                "this network has none, or they are all 1; if another column holds them, name it \
                 with {}",
                WEIGHT
            ),
        }
    }

    /// A consensus scores each edge by the number of backbones that keep it.
    pub(super) fn votes(
        &self,
        voters: &[Variant],
        quorum: usize,
        depth: usize,
    ) -> Result<Arc<Scores>> {
        if !(1..=voters.len()).contains(&quorum) {
            let count = voters.len();
            return Err(Error::Usage(format!(
                "a consensus of {count} backbones needs k from 1 to {count}, not {quorum}"
            )));
        }
        let extractions = all(voters.iter().map(|voter| self.extract_at_depth(voter, depth + 1)));
        let mut subgraphs = Vec::new();
        let mut warnings = Vec::new();
        for Extraction { ranking, subgraph, .. } in
            extractions.map_err(|error| error.about("consensus"))?
        {
            warnings
                .extend(ranking.warnings().iter().map(|line| format!("{}: {line}", ranking.name)));
            subgraphs.push(subgraph);
        }
        self.ask(CountVotes { network: self.structure(), voters: subgraphs, quorum, warnings })
    }
}
