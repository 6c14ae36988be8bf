//! A backbone's scores, and the order they put the edges in.

use super::{Accuracy, Extraction, Settings, Study, all};
use crate::{
    Error, HeapBytes, Key, Result, Task, Variant,
    plugins::{Plugin, Request, Ties},
};
use backbone_api::{Cut, Order, Params};
use netspine_formats::Setting;
use netspine_graph::{components, random, scratch::Workload};
use std::{sync::Arc, time::Duration};

#[derive(Debug)]
pub(super) struct Scores {
    key: Key,
    values: Vec<f64>,
    order: Order,
    default_cut: Cut,
    pub stops: Vec<usize>,
    std_error: Option<f64>,
    warnings: Vec<String>,
}

impl HeapBytes for Scores {
    fn heap_bytes(&self) -> usize {
        self.values.heap_bytes() + self.stops.heap_bytes() + self.warnings.heap_bytes()
    }
}

impl Scores {
    fn plain(key: Key, values: Vec<f64>, default_cut: Cut) -> Self {
        Self {
            key,
            values,
            order: Order::High,
            default_cut,
            stops: Vec::new(),
            std_error: None,
            warnings: Vec::new(),
        }
    }
}

/// The edges from best to worst. Every cut keeps a prefix.
#[derive(Debug)]
pub struct Ranking {
    pub(crate) key: Key,
    pub(crate) name: String,
    pub(super) scored: Arc<Scores>,
    edges: Vec<u32>,
}

impl HeapBytes for Ranking {
    fn heap_bytes(&self) -> usize {
        self.edges.heap_bytes() + self.scored.heap_bytes()
    }
}

impl Ranking {
    /// Each edge's score.
    pub fn scores(&self) -> &[f64] {
        &self.scored.values
    }

    /// The edges from best to worst, with ties broken by the seed.
    pub fn edges(&self) -> &[u32] {
        &self.edges
    }

    /// Which scores are good.
    pub fn order(&self) -> Order {
        self.scored.order
    }

    /// The cut that the backbone suggests.
    pub fn default_cut(&self) -> &Cut {
        &self.scored.default_cut
    }

    /// The scores' typical standard error, if they come from a sample.
    pub fn std_error(&self) -> Option<f64> {
        self.scored.std_error
    }

    /// What the backbone logged while scoring, such as that it did not converge.
    pub fn warnings(&self) -> &[String] {
        &self.scored.warnings
    }

    /// What to tell users if the scores come from a sample.
    pub fn estimate_note(&self) -> Option<String> {
        let error = crate::number::short(self.std_error()?);
        Some(format!(
            "scores are estimates from sampled sources, typically ±{error}; {} computes them all",
            Setting::Exact
        ))
    }

    /// The score of the edge at a position in the ranking.
    pub fn score_at(&self, position: usize) -> Option<f64> {
        self.edges.get(position).map(|&edge| self.scores()[edge as usize])
    }

    /// How many edges make up a fraction of all.
    pub(crate) fn count_at(&self, fraction: f64) -> usize {
        (fraction * self.edges.len() as f64).round() as usize
    }

    /// How many edges score strictly better than a threshold.
    pub fn count_better_than(&self, threshold: f64) -> usize {
        self.edges.partition_point(|&edge| match self.order() {
            Order::High => self.scores()[edge as usize] > threshold,
            Order::Low => self.scores()[edge as usize] < threshold,
        })
    }
}

impl Study {
    /// A backbone's ranking of the edges, which does not depend on its cut.
    pub fn ranking(&self, variant: &Variant) -> Result<Arc<Ranking>> {
        self.ranking_at_depth(variant, 0)
    }

    pub(super) fn ranking_at_depth(&self, variant: &Variant, depth: usize) -> Result<Arc<Ranking>> {
        let name = variant.spec.to_string();
        let scored = match &variant.vote {
            Some((voters, quorum)) => self.votes(voters, *quorum, depth)?,
            None => self.scores(variant)?,
        };
        self.rank(name, scored)
    }

    /// All edges tie, so the seed alone orders them.
    pub(crate) fn random_ranking(&self) -> Result<Arc<Ranking>> {
        let values = vec![0.0; self.dataset.graph().edge_count()];
        let scored =
            Scores::plain(Key::new("ties").with(&self.dataset.key), values, Cut::Fraction(1.0));
        self.rank("a random order".to_owned(), Arc::new(scored))
    }

    fn rank(&self, name: String, scored: Arc<Scores>) -> Result<Arc<Ranking>> {
        let seed = self.settings.seed;
        let key = Key::new("ranking").with(seed).with(&name).with(scored.key);
        let task = Task::keyed(key, format!("ranking {name}")).quick();
        self.engine.measured(self.fitted(task, Workload::Linear, self.dataset.graph()), move |_| {
            let sign = if scored.order == Order::High { -1.0 } else { 1.0 };
            let shuffled =
                random::permutation(scored.values.len(), &mut random::stream(seed, "ties", 0));
            // Adding zero makes -0 and 0 tie.
            let mut keyed: Vec<_> = shuffled
                .into_iter()
                .map(|edge| (sign * scored.values[edge as usize] + 0.0, edge))
                .collect();
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            Ok(Ranking {
                key,
                name,
                scored,
                edges: keyed.into_iter().map(|(_, edge)| edge).collect(),
            })
        })
    }

    /// The order in which a connected backbone takes the edges. It is not sorted by score, and so
    /// serves only for prefixes.
    pub(crate) fn forest_first(&self, ranking: &Arc<Ranking>) -> Result<Arc<Ranking>> {
        let key = Key::new("forest first").with(ranking.key);
        let task = Task::keyed(key, format!("connecting {}", ranking.name)).quick();
        let ranking = ranking.clone();
        let graph = self.dataset.graph.clone();
        self.engine.measured(self.fitted(task, Workload::Linear, &graph), move |_| {
            let edges = components::forest_first(&graph, &ranking.edges);
            Ok(Ranking { key, name: ranking.name.clone(), scored: ranking.scored.clone(), edges })
        })
    }

    /// Whether a backbone can run on this network.
    pub fn applies(&self, plugin: &Plugin) -> bool {
        !plugin.info().needs_weights || self.dataset.graph().weights().is_some()
    }

    fn scores(&self, variant: &Variant) -> Result<Arc<Scores>> {
        let plugin = self.registry.find(&variant.spec.name)?;
        let params = plugin.params(&variant.spec)?;
        let (name, edge_count) = (variant.spec.to_string(), self.dataset.graph().edge_count());
        if !self.applies(plugin) {
            let reason = self.why_unweighted();
            return Err(Error::Failed(format!("{name}: needs weights, and {reason}")));
        }
        // Scores that came out exact under a smaller budget need no second run.
        for accuracy in [Accuracy::Rough, Accuracy::Auto] {
            let rougher = self.with_settings(Settings { accuracy, ..self.settings });
            if rougher.source_budget().is_some()
                && let Some(Ok(scores)) =
                    self.engine.known::<Scores>(rougher.scores_key(plugin, &params))
                && scores.std_error.is_none()
            {
                return Ok(scores);
            }
        }
        let key = self.scores_key(plugin, &params);
        let task = Task::keyed(key, format!("scoring {name}"))
            .in_worker(plugin.runs_in_worker())
            .needing(Workload::Linear.least_bytes(self.dataset.graph()));
        let request = Request {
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
        let (plugin, graph) = (plugin.clone(), self.dataset.graph.clone());
        let scores = self.engine.measured(self.fitted_to_any_work(task), move |work| {
            let scored = plugin.score(Ties::Edges(&graph), &request, work.monitor, work.threads)?;
            let hints = scored.hints;
            Ok(Scores {
                key,
                values: scored.scores,
                warnings: scored.warnings,
                order: hints.order.unwrap_or(plugin.info().order),
                default_cut: hints.cut.unwrap_or_else(|| plugin.info().cut.clone()),
                stops: hints.stops.into_iter().filter(|&stop| stop <= edge_count).collect(),
                std_error: hints.std_error,
            })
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
        method.with(&self.dataset.key).with(seed).with(self.sources_key())
    }

    /// A consensus scores each edge by the number of backbones that keep it.
    fn votes(&self, voters: &[Variant], quorum: usize, depth: usize) -> Result<Arc<Scores>> {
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
        let edge_count = self.dataset.graph().edge_count();
        self.engine.measured(Task::keyed(key, "counting votes").quick(), move |_| {
            let votes =
                |edge| subgraphs.iter().filter(|subgraph| subgraph.keeps(edge)).count() as f64;
            let cut = Cut::Threshold(quorum as f64 - 0.5);
            Ok(Scores { warnings, ..Scores::plain(key, (0..edge_count).map(votes).collect(), cut) })
        })
    }
}
