//! Why a backbone keeps no edge or every edge, and what to try instead.

use super::{Ranking, Study};
use backbone_api::{Cut, Order};
use netspine_graph::blocks::Blocks;
use netspine_messages::flag::EDGES;
use netspine_messages::{Code, Diagnostic, Result, Text, text};
use netspine_presentation::number::{counted, short};

/// The convexity at which a convex skeleton is usually cut.
const NEARLY_CONVEX: f64 = 0.95;

/// The case of a backbone that tells nothing apart.
#[derive(Clone, Debug)]
pub(super) struct Extreme {
    pub is_empty: bool,
    /// A clause to follow "keeps no edge" or "keeps every edge".
    pub reason: String,
    /// A clause that begins with "try".
    pub suggestion: Text,
}

impl Extreme {
    pub fn diagnostic(&self) -> Diagnostic {
        let (code, kept) = match self.is_empty {
            true => (Code::EmptyBackbone, "no edge"),
            false => (Code::FullBackbone, "every edge"),
        };
        Diagnostic::new(code, text!("keeps {kept}: {}; {}", &self.reason, self.suggestion.clone()))
    }
}

impl Study {
    /// The case of a backbone that keeps `count` edges, if those are none or all of some.
    pub(super) fn extreme(
        &self,
        ranking: &Ranking,
        cut: &Cut,
        count: usize,
    ) -> Result<Option<Extreme>> {
        let total = ranking.edges().len();
        Ok(match count {
            _ if total == 0 => None,
            0 => Some(Extreme {
                is_empty: true,
                reason: why_none(ranking, cut),
                suggestion: text!("try giving it a size with {}", EDGES),
            }),
            _ if count >= total => Some(self.why_all(ranking, cut)?),
            _ => None,
        })
    }

    fn why_all(&self, ranking: &Ranking, cut: &Cut) -> Result<Extreme> {
        let pieces = self.dataset.pieces();
        let total = ranking.edges().len();
        let is_in_pieces = pieces.count - pieces.isolated > 1;
        let subject = if is_in_pieces { "every component" } else { "this network" };
        let nodes = self.dataset.graph().node_count();
        let is_complete = 2 * self.dataset.graph().edge_count() == nodes * (nodes - 1);
        let mut suggestion = text!("try a smaller size with {}", EDGES);
        let reason = match cut {
            Cut::Match(model) => format!("it takes its size from {model}, which keeps them all"),
            Cut::Convexity(_) | Cut::PeakConvexity if pieces.are_trees => {
                format!("{subject} is already a tree")
            }
            Cut::Convexity(_) | Cut::PeakConvexity if is_complete => {
                "every pair is linked, so this network is already one clique".to_owned()
            }
            Cut::Convexity(_) | Cut::PeakConvexity if self.has_only_cliques()? => {
                format!("{subject} is already a tree of cliques")
            }
            Cut::Convexity(target) => {
                // The cut looks only at the largest piece, and a stricter one may break up
                // cliques in the others.
                if *target < 1.0 && !is_in_pieces {
                    suggestion = text!("try the cut convexity=1, or a smaller size with {}", EDGES);
                }
                let measured = match is_in_pieces {
                    true => "its cut goes by the largest component, which",
                    false => "this network",
                };
                match *target >= NEARLY_CONVEX {
                    true => format!("{measured} is already close to a tree of cliques"),
                    false => format!("{measured} already has a convexity of {target} or more"),
                }
            }
            Cut::PeakConvexity => "removing edges does not raise the convexity".to_owned(),
            Cut::Threshold(_) | Cut::Edges(_)
                if pieces.are_trees && cut == ranking.default_cut() =>
            {
                format!("{subject} is already a tree, and all its edges pass")
            }
            Cut::Threshold(threshold) => {
                format!("all score {} {}", better_side(ranking), short(*threshold))
            }
            Cut::Edges(count) if *count > total => {
                format!("the network has only {}", counted(total, self.dataset.edge_noun()))
            }
            Cut::Edges(_) if cut == ranking.default_cut() => {
                "the method finds none to remove".to_owned()
            }
            _ => format!("the cut {cut} leaves none out"),
        };
        Ok(Extreme { is_empty: false, reason, suggestion })
    }

    fn has_only_cliques(&self) -> Result<bool> {
        self.in_linear_time(&self.whole(), "blocks", |_, whole| {
            Blocks::of(whole.graph()).iter().all(|block| block.is_clique())
        })
    }
}

fn why_none(ranking: &Ranking, cut: &Cut) -> String {
    let [best, worst] = [0, ranking.edges().len() - 1].map(|position| ranking.score_at(position));
    let score = short(best.unwrap_or_default());
    match cut {
        Cut::Match(model) => format!("it takes its size from {model}, which keeps none"),
        Cut::Threshold(threshold) => format!(
            "none scores {} {}, and {} {score}",
            better_side(ranking),
            short(*threshold),
            if best == worst { "all have the score" } else { "the best score is" },
        ),
        Cut::Edges(_) if cut == ranking.default_cut() => {
            "the method finds none that stands out".to_owned()
        }
        _ => format!("the cut {cut} leaves none"),
    }
}

fn better_side(ranking: &Ranking) -> &'static str {
    if ranking.order() == Order::High { "above" } else { "below" }
}
