//! A backbone's scores, from its plugin or from the votes of others.

use super::plugin_run::PluginRun;
use super::{Accuracy, Extraction, Settings, Study, all};
use crate::plugins::{Need, Plugin, Request, Ties};
use crate::{Dataset, Error, HeapBytes, Key, Result, Task, Variant};
use backbone_api::{Cut, Order, Params};
use netspine_formats::Setting;
use netspine_graph::scratch::Workload;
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
    /// Whether they may rest on sampled sources, even if they come without an error.
    are_sampled: bool,
    /// The seed that the toolkit drew on for them, if it did.
    toolkit_seed: Option<u64>,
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
            are_sampled: false,
            toolkit_seed: None,
        }
    }

    fn of_run(run: PluginRun, dataset: &Dataset, are_merged: bool) -> Result<Self> {
        let PluginRun { given, usage, seed, .. } = run;
        // What follows from scores is keyed by their content. It then cannot be paired with those of
        // another run, even of a plugin that reads the clock.
        let content =
            postcard::to_stdvec(&given).map_err(|cause| Error::Failed(cause.to_string()))?;
        let key = Key::new("given").with(&dataset.key).with(are_merged).with_bytes(&content);
        let arcs = 0..dataset.edges().len();
        Ok(Self {
            key,
            values: match are_merged {
                true => arcs.map(|arc| given.scores[dataset.pair_of(arc)]).collect(),
                false => given.scores,
            },
            order: if given.prefers_high { Order::High } else { Order::Low },
            default_cut: given.cut.parse()?,
            are_merged,
            stops: given.stops,
            std_error: given.std_error,
            warnings: given.warnings,
            are_sampled: usage.sampled_sources,
            toolkit_seed: usage.seed.then_some(seed),
        })
    }
}

impl Study {
    /// Whether a backbone can run on this network.
    pub fn applies(&self, plugin: &Plugin) -> bool {
        self.dataset.unmet_need(plugin.info()).is_none()
    }

    /// What this network lacks for a backbone, in a few words that can follow "needs".
    pub fn lack(&self, plugin: &Plugin) -> Option<String> {
        self.dataset.unmet_need(plugin.info()).map(|need| need.noun())
    }

    pub(super) fn scores(&self, variant: &Variant) -> Result<Arc<Scores>> {
        let plugin = self.registry.find(&variant.spec.name)?;
        let params = plugin.params(&variant.spec)?;
        let name = variant.spec.to_string();
        match self.dataset.unmet_need(plugin.info()) {
            Some(Need::Weights) => {
                let reason = self.why_unweighted();
                return Err(Error::Failed(format!("{name}: needs weights, and {reason}")));
            }
            Some(need) => return Err(Error::Failed(format!("{name}: {need}"))),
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

    /// `keyed_seed` is `None` if the scores of any seed will do.
    fn plugin_scores(
        &self,
        plugin: &Plugin,
        params: Params,
        keyed_seed: Option<u64>,
        name: &str,
    ) -> Result<Arc<Scores>> {
        // Scores that used no sample under a smaller budget need no second run.
        let mut rougher_keys = Vec::new();
        for accuracy in [Accuracy::Rough, Accuracy::Auto] {
            let rougher = self.with_settings(Settings { accuracy, ..self.settings });
            let is_rougher = |budget| self.source_budget().is_none_or(|own| budget < own);
            if rougher.source_budget().is_some_and(is_rougher) {
                rougher_keys.push(rougher.scores_key(plugin, &params, keyed_seed));
            }
        }
        // Only on disk are a plugin's files checked, so in memory each loading has its own scores.
        let in_memory = |key: Key| key.with(plugin.loading);
        for &key in &rougher_keys {
            if let Some(Ok(scores)) = self.engine.known::<Scores>(in_memory(key))
                && !scores.are_sampled
            {
                return Ok(scores);
            }
        }
        let key = self.scores_key(plugin, &params, keyed_seed);
        let task = Task::keyed(in_memory(key), format!("scoring {name}"))
            .in_worker(plugin.runs_in_worker())
            .needing(Workload::Linear.least_bytes(self.dataset.graph()));
        let usual_patience = Duration::from_secs(10 + self.dataset.edges().len() as u64 / 1000);
        let mut request = Request {
            params,
            data: Default::default(),
            seed: self.settings.seed,
            source_budget: self.source_budget(),
            memory_budget: self.table_budget(),
            patience: self.settings.plugin_timeout.unwrap_or(usual_patience),
        };
        let plugin = plugin.clone();
        let dataset = self.dataset.clone();
        self.engine.measured(self.fitted_to_any_work(task), move |work| {
            let are_merged = dataset.is_merged_for(plugin.info());
            let store = work.engine.store.as_deref();
            let load = |key| PluginRun::load(store.filter(|_| !plugin.loading.must_run)?, key);
            let mut rougher_runs = rougher_keys.iter().copied().filter_map(load);
            let earlier = load(key).or_else(|| rougher_runs.find(|run| !run.usage.sampled_sources));
            if let Some(run) = earlier {
                for warning in &run.given.warnings {
                    work.monitor.log(&format!("{}: {warning}", plugin.info().name));
                }
                return Scores::of_run(run, &dataset, are_merged);
            }
            let run = PluginRun::make(store, key, &plugin, || {
                let ties = match dataset.digraph() {
                    Some(digraph) if !are_merged => Ties::Arcs(digraph),
                    _ => Ties::Edges(dataset.graph()),
                };
                request.data = dataset.data_for(plugin.info())?;
                let scored = plugin.score(ties, &request, work.monitor, work.threads)?;
                Ok(PluginRun::new(scored, plugin.info(), request.seed))
            })?;
            Scores::of_run(run, &dataset, are_merged)
        })
    }

    fn why_unweighted(&self) -> String {
        if self.dataset.input().read.unweighted {
            return format!("they are being ignored ({})", Setting::Unweighted);
        }
        let weight = Setting::Weight;
        match self.dataset.network().weight_candidates().next() {
            Some(column) => {
                format!("this network has none; {column:?} could be them, with {weight}")
            }
            None => format!(
                "this network has none; if the file holds them, name their column with {weight}"
            ),
        }
    }

    fn scores_key(&self, plugin: &Plugin, params: &Params, seed: Option<u64>) -> Key {
        let values: Vec<f64> = params.iter().map(|(_, value)| value).collect();
        let method = Key::new("scores").with(plugin.key).with(values);
        // Networks with equal graphs may differ in everything else.
        let reads_more = !plugin.info().reads.is_empty();
        let network = if reads_more { &self.dataset.provenance } else { &self.dataset.key };
        method.with(network).with(seed).with(self.sources_key())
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
        let key = Key::new("votes").with(quorum).with(&subgraphs).with(&warnings);
        let edge_count = self.dataset.edges().len();
        self.engine.measured(Task::keyed(key, "counting votes").quick(), move |_| {
            let votes =
                |edge| subgraphs.iter().filter(|subgraph| subgraph.keeps(edge)).count() as f64;
            let cut = Cut::Threshold(quorum as f64 - 0.5);
            Ok(Scores { warnings, ..Scores::plain(key, (0..edge_count).map(votes).collect(), cut) })
        })
    }
}
