//! The order that a backbone's scores put the edges in.

use super::{Study, fitted, pairs::PairOrder, scoring::Scores, unranked::Unranked};
use backbone_api::{Cut, Order};
use netspine_choices::Variant;
use netspine_dataset::Structure;
use netspine_graph::components::{self, Components};
use netspine_graph::{random, scratch::Workload};
use netspine_jobs::{HeapBytes, Key, Question, Storage, Task, Work};
use netspine_messages::{Diagnostic, Result};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// The edges from best to worst. Every cut keeps a prefix.
#[derive(Debug)]
pub struct Ranking {
    /// That of the question that it answers.
    key: Key,
    pub(crate) name: String,
    pub(super) scored: Arc<Scores>,
    edges: Arc<Vec<u32>>,
    default_cut: Cut,
    /// If a spanning forest was moved to the front, how many edges it has.
    pub(crate) forest_size: usize,
}

impl Hash for Ranking {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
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
        &self.default_cut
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
        self.estimate_diagnostic().map(|note| note.to_string())
    }

    /// The [`Ranking::estimate_note`] as data.
    pub(crate) fn estimate_diagnostic(&self) -> Option<Diagnostic> {
        self.scored.estimate_note()
    }

    /// Whether the method ignored direction, and gave opposite arcs one score.
    pub fn is_merged(&self) -> bool {
        self.scored.are_merged
    }

    /// What to tell users if it did.
    pub fn direction_note(&self) -> Option<String> {
        self.scored.direction_note()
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

    /// A backbone's scores alone, which spares sorting the edges.
    #[doc(hidden)]
    pub fn unranked(&self, variant: &Variant) -> Result<Unranked> {
        self.scores_or_votes(variant, 0).map(Unranked)
    }

    pub(super) fn ranking_at_depth(&self, variant: &Variant, depth: usize) -> Result<Arc<Ranking>> {
        self.rank(variant.spec.to_string(), self.scores_or_votes(variant, depth)?)
    }

    fn scores_or_votes(&self, variant: &Variant, depth: usize) -> Result<Arc<Scores>> {
        match variant.vote() {
            Some((voters, quorum)) => self.votes(voters, quorum, depth),
            None => self.scores(variant),
        }
    }

    /// All edges tie, so the seed alone orders them.
    pub(crate) fn random_ranking(&self) -> Result<Arc<Ranking>> {
        let values = vec![0.0; self.dataset.edges().len()];
        let scored = Scores::plain(Key::of(&self.structure()), values, Cut::Fraction(1.0));
        self.rank("a random order".to_owned(), Arc::new(scored))
    }

    /// The same scores, with equal ones in the order that this study's seed gives them.
    pub(super) fn ranked_again(&self, ranking: &Ranking) -> Result<Arc<Ranking>> {
        self.rank(ranking.name.clone(), ranking.scored.clone())
    }

    fn rank(&self, name: String, scored: Arc<Scores>) -> Result<Arc<Ranking>> {
        self.ask(Rank { network: self.structure(), name, scored, seed: self.settings.seed })
    }

    /// The order in which a connected backbone takes the edges. It is not sorted by score, and so
    /// serves only for prefixes. In a directed network the forest has both arcs of each of its pairs.
    pub(crate) fn forest_first(&self, ranking: &Arc<Ranking>) -> Result<Arc<Ranking>> {
        self.ask(ForestFirst { network: self.structure(), ranking: ranking.clone() })
    }
}

#[derive(Hash)]
struct Rank {
    network: Structure,
    name: String,
    scored: Arc<Scores>,
    seed: u64,
}

impl Question for Rank {
    type Answer = Ranking;

    fn task(&self) -> Task {
        let task = Task::called(format!("ranking {}", self.name)).quick();
        fitted(task, Workload::Linear, self.network.graph())
    }

    fn compute(self, work: &Work) -> Result<Ranking> {
        let key = Key::of(&self);
        let Self { network, name, scored, seed } = self;
        let mut default_cut = scored.default_cut.clone();
        let edges = if scored.are_merged {
            // Opposite arcs stay side by side, so that a cut can keep both or neither.
            let arcs = |pair: &u32| network.edges_of_pair(*pair as usize);
            let score = |pair| arcs(&pair).next().map_or(0.0, |arc| scored.values[arc]);
            let pairs = sorted(network.graph().edge_count(), score, scored.order, seed);
            if let Cut::Edges(count) = &mut default_cut {
                *count = pairs.iter().take(*count).flat_map(arcs).count();
            }
            Arc::new(pairs.iter().flat_map(arcs).map(|arc| arc as u32).collect())
        } else {
            work.ask(Sort { scored: scored.clone(), seed })?
        };
        Ok(Ranking { key, name, scored, edges, default_cut, forest_size: 0 })
    }
}

/// The slow part of a ranking, and the one that can be kept on disk.
#[derive(Hash)]
struct Sort {
    scored: Arc<Scores>,
    seed: u64,
}

impl Question for Sort {
    type Answer = Vec<u32>;
    const STORAGE: Storage<Vec<u32>> = Storage::DISK;

    fn task(&self) -> Task {
        Task::called("sorting").quick()
    }

    fn compute(self, _: &Work) -> Result<Vec<u32>> {
        let Scores { values, order, .. } = &*self.scored;
        Ok(sorted(values.len(), |edge| values[edge as usize], *order, self.seed))
    }
}

#[derive(Hash)]
struct ForestFirst {
    network: Structure,
    ranking: Arc<Ranking>,
}

impl Question for ForestFirst {
    type Answer = Ranking;

    fn task(&self) -> Task {
        let task = Task::called(format!("connecting {}", self.ranking.name)).quick();
        fitted(task, Workload::Linear, self.network.graph())
    }

    fn compute(self, _: &Work) -> Result<Ranking> {
        let Self { network, ranking } = &self;
        let graph = network.graph();
        let mut forest =
            components::forest_first(graph, &PairOrder::of(ranking.edges(), network).pairs);
        forest.truncate(graph.node_count() - Components::of(graph).sizes.len());
        let mut is_in_forest = vec![false; graph.edge_count()];
        let mut edges = Vec::new();
        for pair in forest.into_iter().map(|pair| pair as usize) {
            is_in_forest[pair] = true;
            edges.extend(network.edges_of_pair(pair).map(|edge| edge as u32));
        }
        let forest_size = edges.len();
        let is_left = |edge: &&u32| !is_in_forest[network.pair_of(**edge as usize)];
        edges.extend(ranking.edges.iter().filter(is_left));
        Ok(Ranking {
            key: Key::of(&self),
            name: ranking.name.clone(),
            scored: ranking.scored.clone(),
            edges: Arc::new(edges),
            default_cut: ranking.default_cut.clone(),
            forest_size,
        })
    }
}

/// So many items from best to worst, with equal ones in an order that the seed sets.
fn sorted(count: usize, score: impl Fn(u32) -> f64, order: Order, seed: u64) -> Vec<u32> {
    let sign = if order == Order::High { -1.0 } else { 1.0 };
    let shuffled = random::permutation(count, &mut random::stream(seed, "ties", 0));
    let key = |(position, &item): (u32, &u32)| {
        // Adding zero makes -0 and 0 tie. With these bits flipped, floats sort as integers do.
        let bits = (sign * score(item) + 0.0).to_bits().cast_signed();
        let ordered = if bits < 0 { !bits } else { bits ^ i64::MIN }.cast_unsigned();
        u128::from(ordered) << 64 | u128::from(position) << 32 | u128::from(item)
    };
    let mut keys: Vec<u128> = (0..).zip(&shuffled).map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| key as u32).collect()
}
