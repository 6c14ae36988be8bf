//! Removes loops, edges of weight zero and repeated pairs.

use super::mirror::{self, Listings};
use crate::error::{Problem, Result, counted, quoted};
use crate::notes::Notes;
use crate::origins::Origins;
use crate::repeated::{RepeatedRows, agree};
use crate::selection::{kept, kept_values, renumbered};
use crate::{Merge, Network, ReadOptions};
use backbone_api::csr::Rows;
use netspine_messages::flag::{DIRECTED, MERGE};
use netspine_messages::{Code, text};
use std::sync::Arc;

/// Makes the network simple. A repeated pair takes the place of its first listing, and keeps the
/// attributes on which all its listings agree. Returns whether some pair was listed both ways.
///
/// In a directed network a pair is ordered. None is then listed both ways, so none is a mirror image.
pub(super) fn simplify(
    network: &mut Network,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<bool> {
    let Network { names, edges, weights, is_directed, edge_attributes, preparation, .. } = network;
    let mut keep: Vec<_> = edges.iter().map(|[u, v]| u != v).collect();
    let dropped = |keep: &[bool]| keep.iter().filter(|&&keep| !keep).count();
    let loops = dropped(&keep);
    if let Some(weights) = weights.as_ref().filter(|_| !options.unweighted) {
        for (keep, &weight) in keep.iter_mut().zip(weights) {
            *keep &= weight != 0.0;
        }
    }
    let unusable = dropped(&keep);
    notes.count("dropped", loops, "loop", "");
    notes.count("dropped", unusable - loops, "edge", "of weight zero");
    weights
        .take_if(|weights| weights.iter().zip(&keep).all(|(&weight, keep)| weight == 1.0 || !keep));
    let counts_rows = weights.is_none() && options.merge == Some(Merge::Sum);
    if options.merge.is_some() {
        weights.get_or_insert_with(|| vec![1.0; edges.len()]);
    }

    let listings = (0u32..).zip(edges.iter()).filter(|(edge, _)| keep[*edge as usize]);
    let keyed = listings.map(|(edge, &[u, v])| match *is_directed || u < v {
        true => (u, (v, edge)),
        false => (v, (u, edge)),
    });
    let mut by_first_end = Rows::grouped(names.len(), keyed);
    for node in 0..names.len() as u32 {
        by_first_end.row_mut(node).sort_unstable();
    }
    let pairs = || by_first_end.iter().flat_map(|listings| listings.chunk_by(|a, b| a.0 == b.0));
    let mut listings = Listings::default();
    let mut census = mirror::Census::default();
    for pair in pairs() {
        if pair.len() == 1 {
            census.add(mirror::Agreement::OneWay);
            continue;
        }
        listings.gather(pair.iter().map(|&(_, edge)| edge as usize), edges, weights.as_deref());
        census.add(listings.agreement());
    }
    let is_symmetric = census.is_symmetric(options.merge);
    let rule = options.merge.unwrap_or(if options.distances { Merge::Min } else { Merge::Sum });

    let is_unlike = |pair: &[(u32, u32)]| {
        let rows = pair.iter().map(|&(_, row)| row as usize);
        pair.len() > 1 && edge_attributes.iter().any(|attribute| !agree(attribute, rows.clone()))
    };
    let rows = pairs().any(is_unlike).then(|| RepeatedRows {
        edges: kept(&edges_of_rows(pairs(), keep.len()), &keep),
        ends: kept(edges, &keep),
        weights: weights.as_ref().map(|weights| kept(weights, &keep)),
        attributes: kept_values(edge_attributes, &keep),
        rule,
        is_symmetric,
    });

    if let Some(origins) = &mut network.origins {
        let edges = edges_of_rows(pairs(), keep.len());
        *origins = Origins { rows: origins.rows.clone(), edges }.selected(&keep);
    }

    let mut repeats = 0;
    for pair in pairs().filter(|pair| pair.len() > 1) {
        for &(_, edge) in &pair[1..] {
            keep[edge as usize] = false;
        }
        listings.gather(pair.iter().map(|&(_, edge)| edge as usize), edges, weights.as_deref());
        repeats += listings.repeats(is_symmetric);
        let Some(weights) = weights else { continue };
        let first = pair[0].1 as usize;
        weights[first] = listings.merged(rule, is_symmetric);
        if weights[first].is_infinite() && !options.unweighted {
            let [u, v] = edges[first].map(|node| quoted(&names[node as usize]));
            return Err(Problem::new(text!(
                "the weights between {u} and {v} are too large to add up; use {}",
                MERGE.to("max")
            )));
        }
    }
    drop(by_first_end);

    let removed = dropped(&keep);
    if is_symmetric && removed > unusable {
        notes.change(census.description(rule));
    } else if census.is_doubtful()
        && weights.is_some()
        && options.merge.is_none()
        && rule == Merge::Sum
    {
        notes.warn(
            Code::DoubtfulWeights,
            text!(
                "added up both directions, though {} of {} have one weight both ways; if the \
                 edges have no direction, use {}",
                census.equal,
                counted(census.pairs(), "pair"),
                MERGE.to("max"),
            ),
        );
    }
    if repeats > 0 {
        preparation.push(match weights {
            Some(_) if counts_rows => "An edge weighs the number of its rows.".to_owned(),
            Some(_) => {
                format!("A pair that is listed several times weighs the {rule} of its weights.")
            }
            None => "A pair that is listed several times is one edge.".to_owned(),
        });
    }
    let mut how = match weights {
        Some(_) if counts_rows => text!("and took the number of rows of each pair as its weight"),
        Some(_) => text!("by the {rule} of their weights"),
        None => {
            let remedy =
                MERGE.to("sum").saying("take the number of rows of each pair as its weight");
            text!("({} counts them as weights)", remedy)
        }
    };
    if !is_symmetric && census.has_both_ways() && !notes.names(DIRECTED) {
        how.push(text!(" ({} keeps the two directions apart)", DIRECTED.on()));
    }
    notes.count(
        "merged",
        repeats,
        if *is_directed { "repeated arc" } else { "repeated edge" },
        how,
    );
    if removed > 0 {
        retain(edges, &keep);
        if let Some(weights) = weights {
            retain(weights, &keep);
        }
        network.edge_attributes = match &rows {
            Some(rows) => rows.attributes_of_edges(),
            None => kept_values(&network.edge_attributes, &keep),
        };
        network.edge_attributes.retain(|attribute| attribute.entries().next().is_some());
    }
    if let Some(rows) = &rows {
        rows.describe(notes);
    }
    network.rows = rows.map(Arc::new);
    Ok(census.has_both_ways())
}

/// For each row, the number that its pair's first row will have once only those are left.
fn edges_of_rows<'a>(pairs: impl Iterator<Item = &'a [(u32, u32)]>, row_count: usize) -> Vec<u32> {
    let mut is_first = vec![false; row_count];
    let mut first_rows = vec![0; row_count];
    for pair in pairs {
        let (_, first) = pair[0];
        is_first[first as usize] = true;
        for &(_, row) in pair {
            first_rows[row as usize] = first;
        }
    }
    let numbers = renumbered(&is_first);
    first_rows.into_iter().map(|first| numbers[first as usize].unwrap_or(0)).collect()
}

fn retain<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    items.retain(|_| keep.next() == Some(&true));
    items.shrink_to_fit();
}
