//! Cuts and sizes: each backbone's own, or the one that all share.

use crate::options::is_size;
use crate::tui::state::{Scene, State};
use crate::tui::vocabulary::Stride;
use backbone_api::Cut;
use netspine_engine::{Error, Result, Variant, Workspace};

/// Round numbers in about equal ratios, which repeat in every decade.
const ROUND_SIZES: [usize; 10] = [10, 12, 15, 20, 25, 30, 40, 50, 60, 80];

/// A cut as it is typed, where a bare number is a count of edges and `10%` a fraction.
pub fn parse_cut(text: &str) -> Result<Cut> {
    if let Ok(count) = text.parse() {
        return Ok(Cut::Edges(count));
    }
    match text.strip_suffix('%').and_then(|number| number.trim().parse::<f64>().ok()) {
        Some(percent) if (0.0..=100.0).contains(&percent) => Ok(Cut::Fraction(percent / 100.0)),
        Some(_) => Err(Error::Usage("a share needs a number from 0% to 100%".to_owned())),
        None => Ok(text.parse()?),
    }
}

/// Gives a backbone a cut, or its default. If all have the same size, the others follow it.
pub fn set_cut(workspace: &mut Workspace, position: usize, cut: Option<Cut>) {
    let backbone = &mut workspace.backbones[position];
    match workspace.same_size {
        Some(_) => workspace.same_size = Some(size_of(&backbone.with_cut(cut))),
        None => backbone.cut = cut,
    }
}

/// A match follows its model through repeats, weights and seeds.
fn size_of(model: &Variant) -> Cut {
    model.cut.clone().filter(is_size).unwrap_or_else(|| Cut::Match(model.to_string()))
}

/// A backbone as it is to be stored. One that asks for a cut of its own ends the same size of all.
pub fn admit(workspace: &mut Workspace, variant: Variant) -> Variant {
    if variant.cut == workspace.same_size {
        return variant.with_cut(None);
    }
    if variant.cut.is_some() {
        workspace.release_sizes();
    }
    variant
}

pub fn toggle_same_size(state: &mut State, scene: &Scene) -> Result<()> {
    if state.workspace.same_size.is_some() {
        state.change(|workspace| workspace.same_size = None);
        state.say("each backbone has its own cut again");
        return Ok(());
    }
    let model = &scene.variants[state.focus.selected];
    let size = match model.is_consensus() {
        true => Cut::Edges(edges_kept(scene, model)?),
        false => size_of(model),
    };
    state.change(|workspace| workspace.same_size = Some(size));
    state.say(format!("all keep as many edges as {}, until m is pressed again", model.name()));
    Ok(())
}

/// It needs no waiting after a first step, so a held key is never refused.
pub fn edges_kept(scene: &Scene, variant: &Variant) -> Result<usize> {
    match variant.cut {
        Some(Cut::Edges(count)) => Ok(count),
        _ => Ok(scene.study.extract(variant)?.subgraph.edge_count()),
    }
}

/// The size after some steps, from 0 to `total`.
pub fn shifted(size: usize, stride: Stride, step: isize, total: usize) -> usize {
    let mut size = size.min(total);
    // A thousand steps cross any network.
    for _ in 0..step.unsigned_abs().min(1000) {
        let fine = (size / 50).max(1);
        size = match (stride, step > 0) {
            (Stride::Fine, true) => size + fine,
            (Stride::Fine, false) => size.saturating_sub(fine),
            (Stride::Coarse, true) => round_sizes().find(|&round| round > size).unwrap_or(total),
            (Stride::Coarse, false) => {
                round_sizes().take_while(|&round| round < size).last().unwrap_or(0)
            }
        }
        .min(total);
    }
    size
}

fn round_sizes() -> impl Iterator<Item = usize> {
    let decades = (0..10).flat_map(|power| ROUND_SIZES.map(|size| size * 10usize.pow(power)));
    (1..10).chain(decades)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_are_in_proportion_and_stop_at_the_ends() {
        let coarse = |size, step| shifted(size, Stride::Coarse, step, 151_644);
        assert_eq!([coarse(1500, 1), coarse(1500, -1), coarse(1501, -1)], [2000, 1200, 1500]);
        assert_eq!([coarse(150_000, 1), coarse(1, -1), coarse(0, -1)], [151_644, 0, 0]);
        assert_eq!([1, -1].map(|step| shifted(1500, Stride::Fine, step, 9000)), [1530, 1470]);
        assert_eq!(shifted(7, Stride::Fine, 1, 9000), 8);
    }
}
