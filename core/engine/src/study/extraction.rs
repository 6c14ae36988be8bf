//! Cutting a ranking into a backbone.

use super::{Metric, Ranking, Study, pairs::PairOrder};
use crate::input::digraph_bytes;
use crate::{Error, HeapBytes, Key, KeyPart, Result, Task, Variant, number::short};
use backbone_api::{Cut, Digraph, Graph, Order};
use netspine_graph::directed::{self, Merged};
use netspine_graph::scratch::Workload;
use netspine_graph::{communities::Partition, components::Components, convexity, subgraph};
use std::sync::Arc;

/// The whole network or one backbone of it: all the nodes, and some of the edges.
#[derive(Clone, Debug)]
pub struct Subgraph {
    /// Made from the content, so that equal backbones share their measurements.
    pub(super) key: String,
    pub(super) name: String,
    graph: Arc<Graph>,
    digraph: Option<Arc<Digraph>>,
    kept: Option<Arc<[bool]>>,
}

/// The earlier name of [`Subgraph`].
#[deprecated(note = "renamed to `Subgraph`")]
pub type Part = Subgraph;

impl KeyPart for Subgraph {
    fn add_to(&self, key: Key) -> Key {
        key.with(&self.key)
    }
}

impl HeapBytes for Subgraph {
    fn heap_bytes(&self) -> usize {
        // The whole network's graph is the dataset's.
        let arcs = self.digraph().map_or(0, digraph_bytes);
        self.kept.as_ref().map_or(0, |kept| kept.len() + self.graph.heap_bytes() + arcs)
    }
}

impl Subgraph {
    /// The kept edges as a graph. Its nodes are the dataset's; its edges are numbered anew.
    /// Opposite arcs are merged, as in [`Dataset::graph`](crate::Dataset::graph).
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The kept arcs, if the network is directed.
    pub fn digraph(&self) -> Option<&Digraph> {
        self.digraph.as_deref()
    }

    /// How many of the dataset's edges are kept.
    pub fn edge_count(&self) -> usize {
        self.digraph().map_or(self.graph.edge_count(), Digraph::arc_count)
    }

    /// Whether one of the dataset's edges is kept.
    #[inline]
    pub fn keeps(&self, edge: usize) -> bool {
        self.kept.as_ref().is_none_or(|kept| kept[edge])
    }

    /// The nodes of each community, those with the most neighbours in this subgraph first, and
    /// among equals the strongest.
    pub fn members(&self, partition: &Partition) -> Vec<Vec<u32>> {
        let mut nodes: Vec<u32> = self.graph.nodes().collect();
        // In a complete network only the strengths differ. Positive floats are ordered like their bits.
        nodes.sort_by_cached_key(|&node| {
            std::cmp::Reverse((self.graph.degree(node), self.graph.strength(node).to_bits()))
        });
        let mut members = vec![Vec::new(); partition.count];
        for node in nodes {
            members[partition.membership[node as usize] as usize].push(node);
        }
        members
    }

    /// A text that is equal for equal subgraphs, for the keys of derived tasks.
    pub fn key(&self) -> &str {
        &self.key
    }

    pub(crate) fn task(&self, what: &str, depends_on: impl KeyPart) -> Task {
        Task::keyed(Key::new(what).with(self).with(depends_on), format!("{what} of {}", self.name))
    }
}

/// A backbone, and how it was cut.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extraction {
    /// The ranking that was cut.
    pub ranking: Arc<Ranking>,
    /// The cut that was asked for, or else the default.
    pub cut: Cut,
    /// The kept edges.
    pub subgraph: Subgraph,
    /// The same as [`Extraction::subgraph`].
    #[deprecated(note = "renamed to `subgraph`")]
    pub part: Subgraph,
    /// What users should know about the result, such as why it is empty, and the backbone's own
    /// [warnings](Ranking::warnings).
    pub notes: Vec<String>,
}

impl Extraction {
    /// The size at the method's own threshold, if another cut keeps more. A spanning tree or a TMFG
    /// that is filled up from its ranking is no longer one.
    #[doc(hidden)]
    pub fn exceeded_size(&self) -> Option<usize> {
        let Cut::Threshold(threshold) = self.ranking.default_cut() else { return None };
        let own = self.ranking.count_better_than(*threshold);
        (self.cut != *self.ranking.default_cut() && own < self.subgraph.edge_count()).then_some(own)
    }
}

impl Study {
    /// The network itself.
    pub fn whole(&self) -> Subgraph {
        Subgraph {
            key: self.dataset.key.clone(),
            name: "the network".to_owned(),
            graph: self.dataset.graph.clone(),
            digraph: self.dataset.arcs.as_ref().map(|arcs| arcs.digraph.clone()),
            kept: None,
        }
    }

    /// A backbone at its cut. Moving the cut never runs the plugin again.
    pub fn extract(&self, variant: &Variant) -> Result<Extraction> {
        self.extract_at_depth(variant, 0)
    }

    pub(super) fn extract_at_depth(&self, variant: &Variant, depth: usize) -> Result<Extraction> {
        if depth > 8 {
            return Err(Error::Failed(
                "its default cut matches itself in a circle; give it another cut".into(),
            ));
        }
        let ranking = self.ranking_at_depth(variant, depth)?;
        let cut = variant.cut.as_ref().unwrap_or(ranking.default_cut()).clone();
        let mut notes = Vec::new();
        let mut count = self
            .count_kept(&ranking, &cut, depth, &mut notes)
            .map_err(|error| error.about(&variant.spec))?;
        let mut order = ranking.clone();
        if variant.connected {
            order = self.forest_first(&ranking)?;
            let fewest = order.forest_size;
            if count < fewest {
                notes.push(format!(
                    "staying connected takes {fewest} edges, so it keeps those instead of {count}"
                ));
                count = fewest;
            }
        }
        notes.extend(ranking.direction_note());
        if self.parts_opposite_arcs(&order, count) {
            count -= 1;
            notes.push(format!(
                "keeps {count} arcs, since the next has an opposite that would not fit"
            ));
        }
        if count == 0 {
            notes.extend(explain_emptiness(&ranking, &cut));
        }
        notes.extend_from_slice(ranking.warnings());
        notes.extend(ranking.estimate_note());
        let subgraph = self.prefix(&order, count)?;
        #[allow(deprecated)]
        Ok(Extraction { part: subgraph.clone(), subgraph, ranking, cut, notes })
    }

    /// Whether a cut falls between two arcs that the method scored as one edge.
    fn parts_opposite_arcs(&self, ranking: &Ranking, count: usize) -> bool {
        let pair_at = |position: usize| {
            ranking.edges().get(position).map(|&edge| self.dataset.pair_of(edge as usize))
        };
        ranking.is_merged() && count > 0 && pair_at(count - 1) == pair_at(count)
    }

    /// The fewest edges that keep every component in one piece.
    pub(crate) fn forest_size(&self) -> Result<usize> {
        let components = self.measure(&self.whole(), Metric::Components)?.value.unwrap_or(0.0);
        Ok(self.dataset.graph().node_count() - components as usize)
    }

    fn count_kept(
        &self,
        ranking: &Arc<Ranking>,
        cut: &Cut,
        depth: usize,
        notes: &mut Vec<String>,
    ) -> Result<usize> {
        cut.validate().map_err(|error| Error::Usage(error.to_string()))?;
        let total = ranking.edges().len();
        match cut {
            Cut::Edges(count) => {
                if *count > total {
                    notes.push(format!("the network has only {total} edges, so all are kept"));
                }
                Ok(total.min(*count))
            }
            Cut::Fraction(fraction) => Ok(ranking.count_at(*fraction)),
            Cut::Threshold(threshold) => Ok(ranking.count_better_than(*threshold)),
            Cut::Match(other) => {
                let model: Variant = other.parse()?;
                let matched = self.extract_at_depth(&model, depth + 1);
                let matched = matched.map_err(|error| {
                    if depth == 0 { error.about(format!("cut {cut}")) } else { error }
                })?;
                // A cut that was asked for and missed decides this backbone's size too.
                if let Some(own @ (Cut::Convexity(_) | Cut::PeakConvexity)) = &model.cut {
                    let (_, note) = &*self.convex_prefix(&matched.ranking, own)?;
                    notes.extend(note.iter().map(|note| format!("for {}, {note}", model.spec)));
                }
                Ok(matched.subgraph.edge_count())
            }
            Cut::Convexity(_) | Cut::PeakConvexity => {
                let (count, note) = &*self.convex_prefix(ranking, cut)?;
                notes.extend(note.clone());
                Ok(*count)
            }
            _ => Err(Error::Usage(format!("the cut {cut} is not supported"))),
        }
    }

    fn convex_prefix(
        &self,
        ranking: &Arc<Ranking>,
        cut: &Cut,
    ) -> Result<Arc<(usize, Option<String>)>> {
        let key = Key::new("cut").with(cut).with(ranking.key).with(self.convexity_key());
        let task = Task::keyed(key, format!("cutting {}", ranking.name));
        let task = self.fitted(task, Workload::Convexity, self.dataset.graph());
        let (ranking, cut, dataset) = (ranking.clone(), cut.clone(), self.dataset.clone());
        let settings = self.convexity_settings();
        self.engine.kept(task, move |work| {
            let graph = dataset.graph();
            if graph.edge_count() == 0 {
                return Ok((0, None));
            }
            let order = PairOrder::of(&ranking, &dataset);
            let progress = work.progress();
            if let Cut::Convexity(target) = cut {
                let prefix =
                    convexity::longest_convex_prefix(graph, &order.pairs, target, settings, progress)?;
                let missed = format!(
                    "no cut reaches convexity {target}; this is the closest, at {}",
                    short(prefix.convexity)
                );
                let is_disconnected = Components::of(graph).sizes.len() > 1;
                let of_largest = is_disconnected.then(|| {
                    "the network is disconnected, so the cut aims at its largest part's convexity".to_owned()
                });
                return Ok((order.edges_within(prefix.edges), (!prefix.reached).then_some(missed).or(of_largest)));
            }
            let mut stops = ranking.scored.stops.clone();
            if !ranking.is_merged() {
                stops = stops.into_iter().map(|stop| order.pairs_within(stop)).collect();
            }
            let prefix =
                convexity::most_convex_prefix(graph, &order.pairs, &stops, settings, progress)?;
            let tree_edges = graph.node_count() - Components::of(graph).sizes.len();
            let is_bare = prefix.edges <= tree_edges && tree_edges < graph.edge_count();
            let bare = "convexity peaks at the bare tree; a cut at a convexity of 0.95 keeps more";
            Ok((order.edges_within(prefix.edges), is_bare.then(|| bare.to_owned())))
        })
    }

    /// The best `count` edges of a ranking.
    pub(crate) fn prefix(&self, ranking: &Arc<Ranking>, count: usize) -> Result<Subgraph> {
        if count >= ranking.edges().len() {
            return Ok(self.whole());
        }
        let key = Key::new("prefix").with(count).with(ranking.key);
        let task = Task::keyed(key, format!("cutting {}", ranking.name)).quick();
        let task = self.fitted(task, Workload::Linear, self.dataset.graph());
        let ranking = ranking.clone();
        let subgraph = self.answer(task, move |study, _| {
            let mut kept = vec![false; ranking.edges().len()];
            for &edge in &ranking.edges()[..count] {
                kept[edge as usize] = true;
            }
            Ok(study.subgraph_of(&ranking.name, kept))
        })?;
        Ok(Subgraph::clone(&subgraph))
    }

    /// The edges that a backbone removes.
    pub fn remainder(&self, subgraph: &Subgraph) -> Result<Subgraph> {
        let task = subgraph.task("remainder", ()).quick();
        let subgraph = subgraph.clone();
        let remainder = self.answer(task, move |study, _| {
            let removed = (0..study.dataset.edges().len()).map(|edge| !subgraph.keeps(edge));
            Ok(study.subgraph_of(&format!("what {} removes", subgraph.name), removed.collect()))
        })?;
        Ok(Subgraph::clone(&remainder))
    }

    fn subgraph_of(&self, name: &str, kept: Vec<bool>) -> Subgraph {
        let mut bits = vec![0u8; kept.len().div_ceil(8)];
        for (edge, &is_kept) in kept.iter().enumerate() {
            bits[edge / 8] |= u8::from(is_kept) << (edge % 8);
        }
        let digraph = self.dataset.digraph().map(|all| directed::with_arcs(all, |arc| kept[arc]));
        let graph = match &digraph {
            Some(digraph) => Merged::of(digraph).graph,
            None => subgraph::with_edges(self.dataset.graph(), |edge| kept[edge]),
        };
        Subgraph {
            key: Key::new("part").with(&self.dataset.key).with_bytes(&bits).to_string(),
            name: name.to_owned(),
            graph: Arc::new(graph),
            digraph: digraph.map(Arc::new),
            kept: Some(kept.into()),
        }
    }
}

fn explain_emptiness(ranking: &Ranking, cut: &Cut) -> Option<String> {
    let best = short(ranking.score_at(0)?);
    let side = if ranking.order() == Order::High { "above" } else { "below" };
    Some(match cut {
        Cut::Threshold(threshold) => format!(
            "keeps no edge: none scores {side} {}, and the best score is {best}; loosen the cut",
            short(*threshold)
        ),
        _ => format!("keeps no edge at the cut {cut}; the best score is {best}"),
    })
}
