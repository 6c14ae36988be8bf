//! What the list of a backbone's edges does not show by itself.

use netspine_engine::messages::{Code, Diagnostic, Flag, text};
use netspine_engine::number::counted;
use netspine_engine::{Error, Extraction, Result, Study, Subgraph, Variant};
use std::collections::HashSet;

/// Up to so many edges, a second run takes no time worth mentioning.
const MOST_EDGES_FOR_SECOND_TREE: usize = 250_000;
const MOST_EDGES_FOR_SECOND_PMFG: usize = 20_000;

/// That a chosen size keeps edges which the method itself would drop.
pub fn beyond_own_cut(extraction: &Extraction) -> Option<Diagnostic> {
    let cut = extraction.ranking.default_cut();
    Some(match extraction.exceeded_size()? {
        0 => Diagnostic::new(
            Code::Remark,
            format!("none of these edges passes the method's own cut ({cut})"),
        ),
        own => Diagnostic::new(
            Code::Kept,
            format!("the method's own cut ({cut}) keeps only {own} of these edges"),
        ),
    })
}

/// That the seed, and not the data, decided on some of the edges.
pub fn left_to_chance(
    study: &Study,
    variant: &Variant,
    extraction: &Extraction,
) -> Result<Option<Diagnostic>> {
    let edges = study.dataset().edges().len();
    let with_next_seed = || Ok::<_, Error>(study.repeat(1).extract(variant)?.subgraph);
    // These two order equal weights themselves, so their scores do not show what chance chose.
    let choice = match variant.spec.name.as_str() {
        "spanning-tree" if edges > MOST_EDGES_FOR_SECOND_TREE => {
            among_large_trees(study, extraction)
        }
        "spanning-tree" => differences(study, extraction, &with_next_seed()?, "weigh the same"),
        "pmfg" if edges <= MOST_EDGES_FOR_SECOND_PMFG && has_equal_weights(study) => {
            differences(study, extraction, &with_next_seed()?, "weigh the same")
        }
        _ if variant.connected && edges <= MOST_EDGES_FOR_SECOND_TREE => {
            let other = study.connected_by_next_seed(extraction)?;
            differences(study, extraction, &other, "score the same")
        }
        _ => None,
    };
    let choice = choice.or_else(|| among_equal_scores(extraction));
    let advice = |choice| text!("{choice}; another {} gives other edges", Flag("seed"));
    Ok(choice.map(|choice| Diagnostic::new(Code::ByChance, advice(choice))))
}

fn among_equal_scores(extraction: &Extraction) -> Option<String> {
    let [chosen, equal] = extraction.chosen_by_chance()?;
    Some(format!("{equal} edges have the score at the cut, and chance chose {chosen}"))
}

fn among_large_trees(study: &Study, tree: &Extraction) -> Option<String> {
    let dataset = study.dataset();
    let is_one_of_many =
        dataset.weight(0).is_none() && tree.subgraph.edge_count() < dataset.edges().len();
    is_one_of_many.then(|| "without weights, chance chose this tree".to_owned())
}

fn has_equal_weights(study: &Study) -> bool {
    let dataset = study.dataset();
    let mut seen = HashSet::new();
    (0..dataset.edges().len()).any(|edge| !seen.insert(dataset.strength(edge).to_bits()))
}

/// How many of a backbone's edges the `other`, from another seed, lacks.
fn differences(study: &Study, own: &Extraction, other: &Subgraph, cause: &str) -> Option<String> {
    let edges = 0..study.dataset().edges().len();
    let changed = edges.filter(|&edge| own.subgraph.keeps(edge) && !other.keeps(edge)).count();
    let kept = counted(own.subgraph.edge_count(), "edge");
    (changed > 0)
        .then(|| format!("some edges {cause}, so chance chose at least {changed} of these {kept}"))
}
