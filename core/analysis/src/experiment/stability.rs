//! How much a backbone depends on the seed.

use super::subgraph_of;
use super::{Findings, Observed, traces};
use crate::{Study, Table, figure::Axis, figure::Owner, figure::Series};
use backbone_api::Progress;
use netspine_choices::Variant;
use netspine_formats::Value;
use netspine_graph::{generate, statistics};
use netspine_messages::Result;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A graph as its sorted edges.
type Edges = Vec<[u32; 2]>;

/// A backbone's edges; for the network, its own and then those of a random graph of its size.
pub(super) fn observe(study: &Study, variant: Option<&Variant>, _: Progress) -> Result<Vec<Edges>> {
    let subgraph = subgraph_of(study, variant)?;
    let mut graphs = vec![subgraph.graph().edges().to_vec()];
    if variant.is_none() {
        let random = generate::erdos_renyi(
            subgraph.graph().node_count(),
            subgraph.graph().edge_count(),
            study.settings().seed,
        )?;
        let mut edges: Edges = random.edges().iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
        edges.sort_unstable();
        graphs.push(edges);
    }
    Ok(graphs)
}

/// The memory for the distances between so many graphs, and for the map's copy of them.
pub(super) fn matrix_bytes(graphs: usize) -> usize {
    2 * graphs * graphs * size_of::<f64>()
}

pub(super) fn conclude(observed: &Observed<Vec<Edges>>, progress: Progress) -> Result<Findings> {
    let network = &observed[0].1[0][0];
    let mut groups = vec![("network", Owner::Network, false, vec![network])];
    for (subject, repeats) in &observed[1..] {
        groups.push((
            &subject.name,
            subject.owner,
            subject.ignores_seed,
            repeats.iter().map(|graphs| &graphs[0]).collect(),
        ));
    }
    groups.push((
        "random graph",
        Owner::Reference,
        false,
        observed[0].1.iter().map(|graphs| &graphs[1]).collect(),
    ));
    let graphs: Vec<&Edges> =
        groups.iter().flat_map(|(.., graphs)| graphs.iter().copied()).collect();
    let distances = edit_distances(&graphs, progress.part(0.0, 0.9))?;
    let places = statistics::mds_with_progress(&distances, progress.part(0.9, 1.0))?;

    let mut summary = Table::new([
        "name",
        "edit_distance",
        "edit_distance_std_deviation",
        "fraction_of_edges",
        "distance_to_network",
        "varied",
    ]);
    let mut map = Table::new(["name", "x", "y"]);
    let (mut series, mut first) = (Vec::new(), 0);
    let mut unvaried = Vec::new();
    for (name, owner, ignores_seed, graphs) in &groups {
        let members = first..first + graphs.len();
        first = members.end;
        // The paper puts the network at the origin.
        let points: Vec<_> = places[members.clone()]
            .iter()
            .map(|&[x, y]| [x - places[0][0], y - places[0][1], 0.0])
            .collect();
        map.rows.extend(points.iter().map(|&[x, y, _]| {
            vec![Table::text(name), Some(Value::Float(x)), Some(Value::Float(y))]
        }));
        series.push(Series::scatter(name, *owner, points));
        let pairs: Vec<f64> =
            members.clone().flat_map(|a| distances[a][members.start..a].iter().copied()).collect();
        if let Some((mean, deviation)) = statistics::mean_and_deviation(&pairs) {
            let to_network = distances[0][members].iter().sum::<f64>() / graphs.len() as f64;
            let numbers = [mean, deviation, mean / network.len() as f64, to_network];
            let numbers = numbers.map(|number| number.is_finite().then_some(Value::Float(number)));
            let varied = match (ignores_seed, mean > 0.0) {
                (true, false) => "nothing: no randomness",
                (true, true) => "order of equal scores",
                (false, false) => "seed, without effect",
                (false, true) => "seed",
            };
            if mean == 0.0 {
                unvaried.push(*name);
            }
            let mut row = vec![Table::text(name)];
            row.extend(numbers);
            row.push(Table::text(varied));
            summary.rows.push(row);
        }
    }
    let mut notes = vec![
        "only the seed was varied, and not the data, so this does not show how a backbone would change with other data"
            .to_owned(),
    ];
    if !unvaried.is_empty() {
        let names = unvaried.join(", ");
        notes.push(format!(
            "{names}: the same edges with every seed, so 0 is no evidence of stability"
        ));
    }
    let axes = [Axis::linear("edit distance, first axis"), Axis::linear("second axis")];
    Ok(Findings {
        tables: vec![("stability".to_owned(), summary), ("map".to_owned(), map)],
        figures: vec![traces::chart(
            "map",
            "MDS map over seeds, with the data unchanged",
            axes,
            series,
        )],
        notes,
        ..Findings::default()
    })
}

/// The symmetric matrix of the distances between every two graphs.
fn edit_distances(graphs: &[&Edges], progress: Progress) -> Result<Vec<Vec<f64>>> {
    let count = graphs.len();
    let pairs_done = AtomicUsize::new(0);
    let below_diagonal = |row: usize| {
        let mut distances = vec![0.0; count];
        for column in 0..row {
            progress.check()?;
            distances[column] = edit_distance(graphs[row], graphs[column]) as f64;
        }
        progress.report(pairs_done.fetch_add(row, Relaxed) + row, count * (count - 1) / 2)?;
        Ok(distances)
    };
    let mut rows: Vec<Vec<f64>> =
        (0..count).into_par_iter().map(below_diagonal).collect::<Result<_>>()?;
    for row in 1..count {
        let (above, rest) = rows.split_at_mut(row);
        for (mirrored, &distance) in above.iter_mut().zip(&rest[0]) {
            mirrored[row] = distance;
        }
    }
    Ok(rows)
}

/// The edges to insert or delete to turn one graph into the other.
fn edit_distance(a: &Edges, b: &Edges) -> usize {
    let (mut in_a, mut in_b, mut shared) = (0, 0, 0);
    while in_a < a.len() && in_b < b.len() {
        let order = a[in_a].cmp(&b[in_b]);
        in_a += usize::from(order != Ordering::Greater);
        in_b += usize::from(order != Ordering::Less);
        shared += usize::from(order == Ordering::Equal);
    }
    a.len() + b.len() - 2 * shared
}
