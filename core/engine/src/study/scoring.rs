//! A backbone's scores, from its plugin or from the votes of others.

use super::{Accuracy, Extraction, Settings, Study, all};
use crate::jobs::WORTH_KEEPING;
use crate::plugins::{Need, Plugin, Request, Scored, Ties};
use crate::{Dataset, Error, HeapBytes, Key, Result, Task, Variant};
use backbone_api::{Cut, Info, Order, Params};
use netspine_formats::Setting;
use netspine_graph::scratch::Workload;
use serde::{Deserialize, Serialize};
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
        }
    }
}

/// What a plugin gave, in a form that can be kept on disk.
#[derive(Serialize, Deserialize)]
struct Given {
    scores: Vec<f64>,
    prefers_high: bool,
    cut: String,
    stops: Vec<usize>,
    std_error: Option<f64>,
    warnings: Vec<String>,
}

impl Given {
    fn of(Scored { scores, hints, warnings }: Scored, info: &Info) -> Self {
        Self {
            prefers_high: hints.order.unwrap_or(info.order) == Order::High,
            cut: hints.cut.as_ref().unwrap_or(&info.cut).to_string(),
            stops: hints.stops.into_iter().filter(|&stop| stop <= scores.len()).collect(),
            std_error: hints.std_error,
            scores,
            warnings,
        }
    }

    fn into_scores(self, dataset: &Dataset, are_merged: bool) -> Result<Scores> {
        // What follows from scores is keyed by their content. It then cannot be paired with those of
        // another run, even of a plugin that reads a file or the clock.
        let content =
            postcard::to_stdvec(&self).map_err(|cause| Error::Failed(cause.to_string()))?;
        let key = Key::new("given").with(&dataset.key).with(are_merged).with_bytes(&content);
        let arcs = 0..dataset.edges().len();
        Ok(Scores {
            key,
            values: match are_merged {
                true => arcs.map(|arc| self.scores[dataset.pair_of(arc)]).collect(),
                false => self.scores,
            },
            order: if self.prefers_high { Order::High } else { Order::Low },
            default_cut: self.cut.parse()?,
            are_merged,
            stops: self.stops,
            std_error: self.std_error,
            warnings: self.warnings,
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
        let edge_count = self.dataset.edges().len();
        match self.dataset.unmet_need(plugin.info()) {
            Some(Need::Weights) => {
                let reason = self.why_unweighted();
                return Err(Error::Failed(format!("{name}: needs weights, and {reason}")));
            }
            Some(need) => return Err(Error::Failed(format!("{name}: {need}"))),
            None => {}
        }
        // Scores that came out exact under a smaller budget need no second run.
        let mut rougher_keys = Vec::new();
        for accuracy in [Accuracy::Rough, Accuracy::Auto] {
            let rougher = self.with_settings(Settings { accuracy, ..self.settings });
            let is_rougher = |budget| self.source_budget().is_none_or(|own| budget < own);
            if rougher.source_budget().is_some_and(is_rougher) {
                rougher_keys.push(rougher.scores_key(plugin, &params));
            }
        }
        for &key in &rougher_keys {
            if let Some(Ok(scores)) = self.engine.known::<Scores>(key)
                && scores.std_error.is_none()
            {
                return Ok(scores);
            }
        }
        let key = self.scores_key(plugin, &params);
        let task = Task::keyed(key, format!("scoring {name}"))
            .in_worker(plugin.runs_in_worker())
            .needing(Workload::Linear.least_bytes(self.dataset.graph()));
        let mut request = Request {
            params,
            data: Default::default(),
            seed: self.settings.seed,
            source_budget: self.source_budget(),
            memory_budget: self.table_budget(),
            patience: self
                .settings
                .plugin_timeout
                .unwrap_or(Duration::from_secs(10 + edge_count as u64 / 1000)),
        };
        let plugin = plugin.clone();
        let dataset = self.dataset.clone();
        let scores = self.engine.measured(self.fitted_to_any_work(task), move |work| {
            let are_merged = dataset.is_merged_for(plugin.info());
            let ties = match dataset.digraph() {
                Some(digraph) if !are_merged => Ties::Arcs(digraph),
                _ => Ties::Edges(dataset.graph()),
            };
            let load = |key| work.engine.store.as_ref()?.load::<Given>(key);
            let exact =
                rougher_keys.into_iter().filter_map(load).find(|one| one.std_error.is_none());
            // Starting a worker alone would count as slow, and authors want to see their prints.
            let worth =
                if plugin.runs_in_worker() { Duration::from_secs(1) } else { WORTH_KEEPING };
            let mut has_run = false;
            let run = || {
                has_run = true;
                request.data = dataset.data_for(plugin.info())?;
                Ok(Given::of(
                    plugin.score(ties, &request, work.monitor, work.threads)?,
                    plugin.info(),
                ))
            };
            let given = exact.map_or_else(|| work.kept(key, worth, run), Ok)?;
            for warning in given.warnings.iter().filter(|_| !has_run) {
                work.monitor.log(&format!("{}: {warning}", plugin.info().name));
            }
            given.into_scores(&dataset, are_merged)
        });
        scores.map_err(|error| error.about(name))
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

    fn scores_key(&self, plugin: &Plugin, params: &Params) -> Key {
        let values: Vec<f64> = params.iter().map(|(_, value)| value).collect();
        let seed = (!plugin.info().ignores_seed).then_some(self.settings.seed);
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
