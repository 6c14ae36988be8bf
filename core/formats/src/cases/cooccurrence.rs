//! Ties between the items that occur in the same cases.

use super::{Cases, Linked, rounded};
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result, counted, listed, quoted};
use crate::notes::Notes;
use crate::{Network, Papers, Similarity, coauthorship};
use backbone_api::csr::Rows;
use netspine_messages::flag::SIMILARITY;
use netspine_messages::{Code, text};
use std::sync::Arc;

/// Each case's items, ascending, with their positive values.
type Occurrences = Rows<(u32, f64)>;

pub(super) fn link(cases: &Cases, notes: &mut Notes, cancel: Cancel) -> Result<Linked> {
    let mut treatment = Vec::new();
    check_values(cases, notes, &mut treatment)?;
    let (item_count, similarity) = (cases.items.len(), cases.similarity());
    let (mut occurrences, is_node) = frequent_occurrences(cases, notes)?;
    if similarity == Similarity::Proximity {
        occurrences = with_advantage(&occurrences, item_count);
    }

    let mut papers = Papers::default();
    papers.attributes.clone_from(&cases.attributes);
    papers.link = cases.link;
    for items in occurrences.iter() {
        papers.push(&mut items.iter().map(|&(item, _)| item).collect());
    }
    let mut network = Network::new(cases.items.clone(), Vec::new(), None);
    network.papers = Some(Arc::new(papers));
    coauthorship::link(&mut network, &cases.options, cancel)?;

    let node_count = is_node.iter().filter(|&&is_node| is_node).count();
    match similarity {
        Similarity::Count => {}
        Similarity::Cosine => weigh_by_cosine(&mut network, &occurrences, |_| 1.0, cancel)?,
        Similarity::TfIdf => {
            let rarity = |items: usize| (node_count as f64 / items as f64).ln();
            weigh_by_cosine(&mut network, &occurrences, rarity, cancel)?;
        }
        _ => normalise_counts(&mut network, &occurrences, similarity),
    }
    // A case with every item has a tf-idf of 0.
    let is_tie: Vec<bool> = network.weights.iter().flatten().map(|&weight| weight > 0.0).collect();
    if is_tie.contains(&false) {
        network = network.with_edges(&is_tie);
    }
    network.weights.take_if(|weights| weights.iter().all(|&weight| weight == 1.0));
    Ok(Linked { network, is_node, treatment })
}

/// The occurrences of the items that occur often enough, and whether each item does.
pub(super) fn frequent_occurrences(
    cases: &Cases,
    notes: &mut Notes,
) -> Result<(Occurrences, Vec<bool>)> {
    let mut occurrences = cases.cells.by_case();
    let is_node = cases.frequent(&counts(&occurrences, cases.items.len()), notes)?;
    if is_node.contains(&false) {
        occurrences = only(&occurrences, |_, item, _| is_node[item as usize]);
    }
    Ok((occurrences, is_node))
}

/// Values must be amounts, of which 0 means that the item is absent.
fn check_values(cases: &Cases, notes: &mut Notes, treatment: &mut Vec<String>) -> Result<()> {
    let correlate = || SIMILARITY.to("pearson");
    let mut has_gap = vec![false; cases.items.len()];
    let (mut gaps, mut filled) = (0, 0);
    for cell in cases.cells.filled() {
        if cell.value < 0.0 {
            let item = quoted(&cases.items[cell.item as usize]);
            let fault =
                format!("{item} has the value {}, so its values are not amounts", cell.value);
            let message = text!("{fault}; to correlate them, use {}", correlate());
            return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
        }
        filled += 1;
        gaps += usize::from(cell.value.is_nan());
        has_gap[cell.item as usize] |= cell.value.is_nan();
    }
    if gaps > 0 {
        let items = listed(cases.marked(&has_gap));
        notes.count("took", gaps, "missing value", format!("for 0, in {items}"));
        treatment.push("A missing value counted as 0.".to_owned());
    }
    let reads_values = matches!(cases.similarity(), Similarity::Cosine | Similarity::Proximity);
    let has_fractions = || cases.cells.filled().any(|cell| cell.value.fract() > 0.0);
    let is_full = filled >= cases.items.len() * cases.count() && (gaps == 0 || has_fractions());
    if is_full && !reads_values && cases.link.is_of_table() {
        let cells = counted(filled, "value");
        notes.warn(
            Code::DoubtfulWeights,
            text!(
                "none of the {cells} is 0, so counting co-occurrences says little; if they are \
                 measurements, correlate them with {}",
                correlate()
            ),
        );
    }
    Ok(())
}

/// In how many cases each item occurs.
fn counts(occurrences: &Occurrences, item_count: usize) -> Vec<usize> {
    let mut counts = vec![0; item_count];
    for &(item, _) in occurrences.items() {
        counts[item as usize] += 1;
    }
    counts
}

/// The occurrences that pass a test of their case, item and value.
fn only(occurrences: &Occurrences, passes: impl Fn(usize, u32, f64) -> bool) -> Occurrences {
    let mut passed = Rows::default();
    for (case, items) in occurrences.iter().enumerate() {
        passed.push(items.iter().copied().filter(|&(item, value)| passes(case, item, value)));
    }
    passed
}

/// Those with a revealed comparative advantage: the item's share of the case is at least its share
/// of everything (Balassa 1965).
fn with_advantage(occurrences: &Occurrences, item_count: usize) -> Occurrences {
    /// An advantage of exactly 1 must not be lost to the rounding of the sums.
    const NEARLY_ONE: f64 = 1.0 - 1e-12;
    let of_case: Vec<f64> =
        occurrences.iter().map(|all| all.iter().map(|one| one.1).sum()).collect();
    let total: f64 = of_case.iter().sum();
    let mut of_item = vec![0.0; item_count];
    for &(item, value) in occurrences.items() {
        of_item[item as usize] += value;
    }
    only(occurrences, |case, item, value| {
        value / of_case[case] >= NEARLY_ONE * of_item[item as usize] / total
    })
}

fn normalise_counts(network: &mut Network, occurrences: &Occurrences, similarity: Similarity) {
    let counts = counts(occurrences, network.names.len());
    let case_count = occurrences.row_count() as f64;
    for (weight, ends) in network.weights.iter_mut().flatten().zip(&network.edges) {
        let (shared, [one, other]) = (*weight, ends.map(|item| counts[item as usize] as f64));
        *weight = match similarity {
            Similarity::Jaccard => shared / (one + other - shared),
            Similarity::Association => case_count * shared / (one * other),
            _ => shared / one.max(other),
        };
    }
}

/// Each case is first multiplied by `factor` of the number of its items. The edges are in the order
/// of their first ends, which are the lesser.
fn weigh_by_cosine(
    network: &mut Network,
    occurrences: &Occurrences,
    factor: impl Fn(usize) -> f64,
    cancel: Cancel,
) -> Result<()> {
    let item_count = network.names.len();
    // Dividing an item by its largest value changes no cosine, and keeps the squares finite.
    let mut largest = vec![0.0_f64; item_count];
    for &(item, value) in occurrences.items() {
        largest[item as usize] = largest[item as usize].max(value);
    }
    let mut scaled: Occurrences = Rows::default();
    for items in occurrences.iter() {
        let factor = factor(items.len());
        scaled.push(
            items.iter().map(|&(item, value)| (item, factor * value / largest[item as usize])),
        );
    }
    let listings = (0..scaled.row_count() as u32)
        .flat_map(|case| scaled.row(case).iter().map(move |&(item, value)| (item, (case, value))));
    let by_item = Rows::grouped(item_count, listings);
    let length = |cases: &[(u32, f64)]| cases.iter().map(|one| one.1 * one.1).sum::<f64>().sqrt();
    let lengths: Vec<f64> = by_item.iter().map(length).collect();

    let mut weights = Vec::with_capacity(network.edges.len());
    // The dot product of the current item with each later one; all zero between items.
    let mut products = vec![0.0; item_count];
    for edges in network.edges.chunk_by(|a, b| a[0] == b[0]) {
        cancel.check()?;
        let item = edges[0][0];
        for &(case, value) in by_item.row(item) {
            let items = scaled.row(case);
            for &(other, other_value) in &items[items.partition_point(|one| one.0 <= item)..] {
                products[other as usize] += value * other_value;
            }
        }
        for &[_, other] in edges {
            let product = std::mem::take(&mut products[other as usize]);
            weights.push(rounded(product / (lengths[item as usize] * lengths[other as usize])));
        }
    }
    network.weights = Some(weights);
    Ok(())
}
