//! Cutting a ranking into a backbone.

use super::convex_cut::{ConvexCut, ConvexPrefix};
use super::extremes::Extreme;
use super::{Ranking, Study, Subgraph, fitted};
use backbone_api::Cut;
use netspine_choices::Variant;
use netspine_dataset::Structure;
use netspine_graph::{convexity::Effort, scratch::Workload};
use netspine_jobs::{Question, Task, Work};
use netspine_messages::{Code, Diagnostic, Error, Result};
use std::sync::Arc;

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
    /// The notes as data, with their codes and remedies.
    pub diagnostics: Vec<Diagnostic>,
    pub(super) extreme: Option<Extreme>,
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

    /// If the cut falls among edges of equal score, how many of those it keeps, and how many there are.
    #[doc(hidden)]
    pub fn chosen_by_chance(&self) -> Option<[usize; 2]> {
        let ranking = &self.ranking;
        // Any later edge is kept only to stay connected.
        let first_dropped =
            ranking.edges().iter().position(|&edge| !self.subgraph.keeps(edge as usize))?;
        let score = ranking.score_at(first_dropped)?;
        let better = ranking.count_better_than(score);
        let equal = ranking.edges()[better..]
            .partition_point(|&edge| ranking.scores()[edge as usize] == score);
        (better < first_dropped).then(|| [first_dropped - better, equal])
    }

    /// A sentence for a backbone of which chance chose a tenth or more.
    pub(crate) fn caveat_on_chance(&self) -> Option<String> {
        let [chosen, _] = self.chosen_by_chance()?;
        let is_notable = 10 * chosen >= self.subgraph.edge_count();
        is_notable.then(|| format!("Chance chose {chosen} of its edges among equal scores."))
    }
}

impl Study {
    /// The network itself.
    pub fn whole(&self) -> Subgraph {
        Subgraph::whole(&self.structure())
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
        let extreme = self.extreme(&ranking, &cut, count)?;
        let explanation = extreme.as_ref().map(Extreme::diagnostic);
        let remarks = notes.into_iter().map(|note| Diagnostic::new(Code::Remark, note));
        let logged =
            ranking.warnings().iter().map(|line| Diagnostic::new(Code::PluginOutput, line));
        let diagnostics: Vec<_> =
            remarks.chain(logged).chain(explanation).chain(ranking.estimate_diagnostic()).collect();
        let notes = Diagnostic::lines(&diagnostics);
        let subgraph = self.prefix(&order, count)?;
        #[allow(deprecated)]
        Ok(Extraction {
            part: subgraph.clone(),
            subgraph,
            ranking,
            cut,
            notes,
            diagnostics,
            extreme,
        })
    }

    /// What a connected backbone would be if the next seed ordered its equal scores.
    #[doc(hidden)]
    pub fn connected_by_next_seed(&self, extraction: &Extraction) -> Result<Subgraph> {
        let ranking = self.repeat(1).ranked_again(&extraction.ranking)?;
        self.prefix(&self.forest_first(&ranking)?, extraction.subgraph.edge_count())
    }

    /// Whether a cut falls between two arcs that the method scored as one edge.
    fn parts_opposite_arcs(&self, ranking: &Ranking, count: usize) -> bool {
        let pair_at = |position: usize| {
            ranking.edges().get(position).map(|&edge| self.dataset.pair_of(edge as usize))
        };
        ranking.is_merged() && count > 0 && pair_at(count - 1) == pair_at(count)
    }

    /// The fewest edges that keep every component in one piece.
    pub(crate) fn forest_size(&self) -> usize {
        self.dataset.graph().node_count() - self.dataset.pieces().count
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
            Cut::Edges(count) => Ok(total.min(*count)),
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
                    let ConvexPrefix { note, .. } = &*self.convex_prefix(&matched.ranking, own)?;
                    notes.extend(note.iter().map(|note| format!("for {}, {note}", model.spec)));
                }
                Ok(matched.subgraph.edge_count())
            }
            Cut::Convexity(_) | Cut::PeakConvexity => {
                let ConvexPrefix { count, error, note } = &*self.convex_prefix(ranking, cut)?;
                notes.extend(note.clone());
                let replicate = self.settings.replicate;
                Ok(total.min(replicate.map_or(*count, |it| it.shifted(*count, *error))))
            }
            _ => Err(Error::Usage(format!("the cut {cut} is not supported"))),
        }
    }

    fn convex_prefix(&self, ranking: &Arc<Ranking>, cut: &Cut) -> Result<Arc<ConvexPrefix>> {
        let mut runs = self.convexity_runs();
        if self.is_quick() {
            runs.effort = Effort::Quick;
        }
        let network = self.structure();
        self.ask(ConvexCut { network, ranking: ranking.clone(), cut: cut.clone(), runs })
    }

    /// The best `count` edges of a ranking.
    pub(crate) fn prefix(&self, ranking: &Arc<Ranking>, count: usize) -> Result<Subgraph> {
        if count >= ranking.edges().len() {
            return Ok(self.whole());
        }
        let question = Prefix { network: self.structure(), ranking: ranking.clone(), count };
        self.ask(question).map(Arc::unwrap_or_clone)
    }

    /// The edges that a backbone removes.
    pub fn remainder(&self, subgraph: &Subgraph) -> Result<Subgraph> {
        let question = Remainder { network: self.structure(), subgraph: subgraph.clone() };
        self.ask(question).map(Arc::unwrap_or_clone)
    }
}

#[derive(Hash)]
struct Prefix {
    network: Structure,
    ranking: Arc<Ranking>,
    count: usize,
}

impl Question for Prefix {
    type Answer = Subgraph;

    fn task(&self) -> Task {
        let task = Task::called(format!("cutting {}", self.ranking.name)).quick();
        fitted(task, Workload::Linear, self.network.graph())
    }

    fn compute(self, _: &Work) -> Result<Subgraph> {
        let mut kept = vec![false; self.ranking.edges().len()];
        for &edge in &self.ranking.edges()[..self.count] {
            kept[edge as usize] = true;
        }
        Ok(Subgraph::of(&self.network, &self.ranking.name, kept))
    }
}

#[derive(Hash)]
struct Remainder {
    network: Structure,
    subgraph: Subgraph,
}

impl Question for Remainder {
    type Answer = Subgraph;

    fn task(&self) -> Task {
        self.subgraph.task("remainder").quick()
    }

    fn compute(self, _: &Work) -> Result<Subgraph> {
        Ok(self.subgraph.complement(&self.network))
    }
}
