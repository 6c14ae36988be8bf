//! What the list of a backbone's edges does not show by itself.

use netspine_engine::messages::{Code, Diagnostic, Flag, text};
use netspine_engine::number::counted;
use netspine_engine::{Extraction, Result, Study, Variant};

/// Up to this many edges, a second spanning tree takes no time worth mentioning.
const MOST_EDGES_FOR_SECOND_TREE: usize = 250_000;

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
    let choice = match variant.spec.name.as_str() {
        "spanning-tree" => among_trees(study, variant, extraction)?,
        _ => among_equal_scores(extraction),
    };
    let advice = |choice| text!("{choice}; another {} gives other edges", Flag("seed"));
    Ok(choice.map(|choice| Diagnostic::new(Code::ByChance, advice(choice))))
}

fn among_equal_scores(extraction: &Extraction) -> Option<String> {
    let [chosen, equal] = extraction.chosen_by_chance()?;
    Some(format!("{equal} edges have the score at the cut, and chance chose {chosen}"))
}

/// The scores of a spanning tree all differ, since it breaks the ties among weights itself.
fn among_trees(
    study: &Study,
    variant: &Variant,
    extraction: &Extraction,
) -> Result<Option<String>> {
    let (edges, tree) = (study.dataset().edges().len(), &extraction.subgraph);
    if edges > MOST_EDGES_FOR_SECOND_TREE {
        let is_one_of_many = study.dataset().weight(0).is_none() && tree.edge_count() < edges;
        return Ok(is_one_of_many.then(|| "without weights, chance chose this tree".to_owned()));
    }
    let other = study.repeat(1).extract(variant)?.subgraph;
    let changed = (0..edges).filter(|&edge| tree.keeps(edge) && !other.keeps(edge)).count();
    let kept = counted(tree.edge_count(), "edge");
    Ok((changed > 0).then(|| {
        format!("many edges weigh the same, so chance chose at least {changed} of these {kept}")
    }))
}
