//! Ties between all items, which weigh their correlations.

use super::series::{self, FEWEST_VALUES};
use super::{Cases, Cells, Linked};
use crate::cancel::Cancel;
use crate::draft::remove_signs;
use crate::error::{ErrorKind, Problem, Result, counted, each_of, quoted};
use crate::limits::most_ties;
use crate::notes::Notes;
use crate::{Link, Network, Similarity};
use netspine_correlation::{Cancelled, Columns, kendall, partial, pearson, spearman};
use netspine_messages::flag::{IGNORE, LINK, MIN_COUNT, NEGATIVE};
use netspine_messages::{Code, text};

/// A correlation of fewer values is mostly chance, and would often be the strongest of all.
const ENOUGH_VALUES: usize = 10;

pub(super) fn link(cases: &Cases, notes: &mut Notes, cancel: Cancel) -> Result<Linked> {
    let mut is_node = linked_items(cases, notes)?;
    let mut treatment = Vec::new();
    let series = series::prepare(cases, &mut is_node, notes, &mut treatment)?;
    link_series(cases, &series, is_node, treatment, notes, cancel)
}

/// Whether each item has enough values to be correlated.
pub(super) fn linked_items(cases: &Cases, notes: &mut Notes) -> Result<Vec<bool>> {
    let mut counts = vec![0; cases.items.len()];
    for cell in cases.cells.filled().filter(|cell| !cell.value.is_nan()) {
        counts[cell.item as usize] += 1;
    }
    let is_node = match cases.options.min_count {
        Some(_) => cases.frequent(&counts, notes)?,
        None => vec![true; counts.len()],
    };
    check_size(cases, &counts, is_node.iter().filter(|&&is_node| is_node).count())?;
    Ok(is_node)
}

/// Links the items marked in `is_node`, whose `series` are ready.
pub(super) fn link_series(
    cases: &Cases,
    series: &Columns,
    is_node: Vec<bool>,
    mut treatment: Vec<String>,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Linked> {
    let values = correlate(cases, series, notes, &mut treatment, cancel)
        .map_err(|Cancelled| Problem::cancelled())?;

    let items: Vec<u32> =
        (0..).zip(&is_node).filter(|(_, is)| **is).map(|(item, _)| item).collect();
    let least_shared = ENOUGH_VALUES.min(series.rows() / 2).max(FEWEST_VALUES);
    let presence = series.has_gaps().then(|| series.presence());
    let shares_enough = |one: usize, other: usize| {
        let Some(presence) = &presence else { return true };
        let shared = presence[one].iter().zip(&presence[other]).map(|(a, b)| (a & b).count_ones());
        shared.sum::<u32>() as usize >= least_shared
    };
    let mut edges = Vec::with_capacity(values.len());
    let mut weights = Vec::with_capacity(values.len());
    let (mut scarce, mut undefined) = (Vec::new(), Vec::new());
    let pairs =
        (0..items.len()).flat_map(|one| (one + 1..items.len()).map(move |other| (one, other)));
    for ((one, other), value) in pairs.zip(values) {
        let ends = [items[one], items[other]];
        if !shares_enough(one, other) {
            scarce.push(ends);
        } else if value.is_nan() {
            undefined.push(ends);
        } else {
            edges.push(ends);
            weights.push(value);
        }
    }
    let scarcity = format!("with fewer than {} in common", cases.counted(least_shared));
    let constancy = format!("of which one is constant in their common {}s", cases.record_noun());
    for (pairs, fault) in [(scarce, scarcity), (undefined, constancy)] {
        if !pairs.is_empty() {
            let left_out = format!("{} {fault}", counted(pairs.len(), "pair"));
            notes.warn(
                Code::SkippedData,
                format!("made no edge for {left_out}: {}", named(cases, &pairs)),
            );
            treatment.push(format!("No edge was made for {left_out}."));
        }
    }
    if series.rows() < ENOUGH_VALUES {
        let records = cases.counted(series.rows());
        notes.warn(
            Code::DoubtfulWeights,
            format!("correlations over only {records} are mostly chance"),
        );
    }
    let network =
        without_signs(cases, Network::new(cases.items.clone(), edges, Some(weights)), notes)?;
    Ok(Linked { network, is_node, treatment })
}

fn correlate(
    cases: &Cases,
    series: &Columns,
    notes: &mut Notes,
    treatment: &mut Vec<String>,
    Cancel(is_cancelled): Cancel,
) -> std::result::Result<Vec<f64>, Cancelled> {
    match cases.similarity() {
        Similarity::Spearman => spearman(series, is_cancelled),
        Similarity::Kendall => kendall(series, is_cancelled),
        Similarity::Partial => {
            let found = partial(series, is_cancelled)?;
            if let Some(weight) = found.shrinkage {
                let (items, records) =
                    (counted(series.count(), cases.item_noun()), cases.counted(series.rows()));
                let cause = format!("the correlations of {items} over {records} have no inverse");
                let shrunk = format!("shrunk towards 0 by {weight:.3} (Ledoit and Wolf 2004)");
                notes.warn(Code::DoubtfulWeights, format!("{cause}, so they were {shrunk}"));
                treatment.push(format!("Since {cause}, they were first {shrunk}."));
            }
            Ok(found.values)
        }
        _ => pearson(series, is_cancelled),
    }
}

fn without_signs(cases: &Cases, mut network: Network, notes: &mut Notes) -> Result<Network> {
    let negative = network.weights.iter().flatten().filter(|&&weight| weight < 0.0).count();
    if negative > 0 && cases.options.negative.is_none() {
        let rules = text!("{} keeps their order", NEGATIVE.to("shift"))
            .offering(each_of(NEGATIVE, ["absolute", "drop", "square"]));
        let all = counted(network.edges.len(), "correlation");
        let verb = if negative == 1 { "is" } else { "are" };
        let message = text!(
            "{negative} of the {all} {verb} negative, and an edge cannot be; {}, and absolute, drop \
             and square are the other rules",
            rules
        );
        let problem = Problem::new(message).of_kind(ErrorKind::Ambiguous);
        return Err(problem.with_code(Code::NegativeWeight));
    }
    remove_signs(&mut network, cases.options.negative, Some(negative), notes)?;
    let is_tie: Vec<bool> = network.weights.iter().flatten().map(|&weight| weight > 0.0).collect();
    let zeros = is_tie.iter().filter(|is_tie| !**is_tie).count();
    notes.count("dropped", zeros, "edge", "of weight zero");
    Ok(if zeros > 0 { network.with_edges(&is_tie) } else { network })
}

/// Refuses, before anything is computed, more pairs or values than fit in memory.
fn check_size(cases: &Cases, counts: &[usize], count: usize) -> Result<()> {
    /// A tie takes as much memory as this many values, of which each is copied a few times.
    const VALUES_PER_TIE: u64 = 5;
    let most = most_ties(cases.options.free_memory);
    let pairs = |count: usize| count as u64 * count.saturating_sub(1) as u64 / 2;
    let is_long = matches!(cases.cells, Cells::Long { .. });
    let fits = |count: usize| {
        pairs(count) <= most
            && (!is_long || (count * cases.count()) as u64 <= VALUES_PER_TIE * most)
    };
    if fits(count) {
        return Ok(());
    }
    let mut counts = counts.to_vec();
    counts.sort_unstable_by(|a, b| b.cmp(a));
    let fitting = (0..count).take_while(|&count| fits(count)).last().unwrap_or(0);
    let least_count = counts[fitting] + 1;
    let advice = if counts.get(1).is_some_and(|&second| second >= least_count) {
        text!("keep the commonest with {}", MIN_COUNT.to(least_count))
    } else if cases.link.is_of_table() && pairs(cases.count()) <= most {
        let other = if cases.link == Link::Rows { "columns" } else { "rows" };
        text!("link the {other} with {}, or keep {fitting} of them in the file", LINK.to(other))
    } else {
        text!("keep {fitting} of them in the file, or leave the others out with {}", IGNORE)
    };
    let items =
        format!("{} over {}", counted(count, cases.item_noun()), cases.counted(cases.count()));
    let message = text!(
        "{items} give {} pairs, more than fit in memory; {}",
        pairs(count).to_string(),
        advice
    );
    Err(Problem::new(message).of_kind(ErrorKind::TooLarge))
}

fn named(cases: &Cases, pairs: &[[u32; 2]]) -> String {
    const SHOWN: usize = 4;
    let name =
        |ends: &[u32; 2]| ends.map(|item| quoted(&cases.items[item as usize])).join(" with ");
    let shown = pairs.iter().take(SHOWN).map(name).collect::<Vec<_>>().join(", ");
    match pairs.len().saturating_sub(SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
