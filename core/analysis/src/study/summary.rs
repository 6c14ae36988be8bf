//! One plain sentence on what a backbone does to its network.

use super::{Comparison, Extraction, Metric, Study, all};
use netspine_choices::Variant;
use netspine_dataset::Pieces;
use netspine_messages::{Result, Text};
use netspine_presentation::number::{counted, percent};
use netspine_presentation::words::listed;

/// The least AMI with the network's communities for each wording, and whether that is praise.
const AGREEMENT: [(f64, &str, bool); 5] = [
    (1.0 - 1e-9, "all the communities", true),
    (0.9, "nearly the same communities", true),
    (0.7, "similar communities", true),
    (0.3, "changes the communities", false),
    (0.0, "loses the communities", false),
];

const NOTABLE_GAP: f64 = 0.05;

/// What a backbone does to its network, in words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// Such as "Keeps 38% of the edges, but splits the network into 12 components."
    pub sentence: String,
    /// If it keeps no edge or every edge, a clause on what to try instead.
    pub suggestion: Option<Text>,
}

impl Study {
    /// The summary of a backbone. It speaks of communities only if the comparison has their AMI,
    /// and so adds no slow work to it.
    pub fn summary(&self, variant: &Variant, comparison: &Comparison) -> Result<Summary> {
        let extraction = self.extract(variant)?;
        let kept = match &extraction.extreme {
            Some(extreme) if extreme.is_empty => format!("no edge: {}", extreme.reason),
            Some(extreme) => format!("every edge: {}", extreme.reason),
            None if self.dataset.edges().is_empty() => "no edge: the network has none".to_owned(),
            None => self.kept_and_lost(&extraction, comparison.metrics.contains(&Metric::Ami))?,
        };
        let opening = match self.settings.repeats {
            _ if self.is_quick() => "By a first estimate, keeps",
            1 => "Keeps",
            _ => "With the first seed, keeps",
        };
        let mut sentences = vec![format!("{opening} {kept}.")];
        if extraction.extreme.is_none() {
            let own_size = extraction.exceeded_size();
            sentences.extend(own_size.map(|own| {
                format!("The method itself keeps only {own}; the rest were added from its ranking.")
            }));
            sentences.extend(extraction.caveat_on_chance());
        }
        let suggestion = extraction.extreme.map(|extreme| extreme.suggestion);
        Ok(Summary { sentence: sentences.join(" "), suggestion })
    }

    /// The sentence of each backbone of a finished comparison, or `None` for one that failed.
    pub fn summaries(
        &self,
        variants: &[Variant],
        comparison: &Comparison,
    ) -> Result<Vec<Option<String>>> {
        let sentence = |(variant, column): (&Variant, &super::Column)| match column.error {
            Some(_) => Ok(None),
            None => Ok(Some(self.summary(variant, comparison)?.sentence)),
        };
        all(variants.iter().zip(&comparison.columns[1..]).map(sentence))
    }

    fn kept_and_lost(&self, extraction: &Extraction, has_communities: bool) -> Result<String> {
        let subgraph = &extraction.subgraph;
        let pieces = self.pieces(subgraph);
        let weight = self.measure(subgraph, Metric::WeightFraction);
        let agreement = has_communities.then(|| self.measure(subgraph, Metric::Ami));

        let (count, total) = (subgraph.edge_count(), self.dataset.edges().len());
        let mut kept = vec![share_of_ties(count, total)];
        let mut losses = Vec::new();
        // The share of the weight is news only if it differs from that of the ties.
        let is_news = |&share: &f64| (share - count as f64 / total as f64).abs() >= NOTABLE_GAP;
        let uses_weights = self.dataset.graph().weights().is_some();
        if let Some(share) = weight?.value.filter(|share| uses_weights && is_news(share)) {
            kept.push(format!("{} of the weight", percent(share)));
        }
        if let Some(ami) = agreement.transpose()?.and_then(|found| found.value)
            && let Some(&(_, words, is_kept)) = AGREEMENT.iter().find(|(least, ..)| ami >= *least)
        {
            if is_kept { &mut kept } else { &mut losses }.push(words.to_owned());
        }
        let pieces = pieces?;
        losses.extend(self.structural_losses(pieces));
        let kept = listed(kept);
        Ok(match self.dataset.pieces().count {
            _ if !losses.is_empty() => format!("{kept}, but {}", listed(losses)),
            1 if self.dataset.is_directed() => {
                format!("{kept}, and stays connected if direction is ignored")
            }
            1 => format!("{kept}, and stays connected"),
            _ => format!("{kept}, and splits no component"),
        })
    }

    fn structural_losses(&self, backbone: Pieces) -> Vec<String> {
        let network = self.dataset.pieces();
        let is_connected = network.count == 1;
        let mut losses = Vec::new();
        if backbone.count > network.count {
            losses.push(match is_connected {
                true => format!("splits the network into {} components", backbone.count),
                false => format!("splits the {} components into {}", network.count, backbone.count),
            });
        } else if backbone.are_trees && !network.are_trees {
            let whole = if is_connected { "the network" } else { "each component" };
            losses.push(format!("reduces {whole} to a tree"));
        }
        let cut_off = backbone.isolated - network.isolated;
        if cut_off > 0 {
            let noun = if network.isolated > 0 { "more node" } else { "node" };
            losses.push(format!("leaves {} without an edge", counted(cut_off, noun)));
        }
        losses
    }
}

/// A percentage, or a count where that would round to none or all.
fn share_of_ties(kept: usize, total: usize) -> String {
    let share = kept as f64 / total as f64;
    if share < 0.01 {
        format!("{kept} of the {total} edges")
    } else if share > 0.99 {
        format!("all but {} of the edges", total - kept)
    } else {
        format!("{} of the edges", percent(share))
    }
}
