//! Salience as a share of the nodes of each edge's own component.

use super::{estimate::Estimate, rounding::rounded, sources::Sources};
use crate::components::Components;
use crate::{Cancelled, Graph, Progress, directed};
use backbone_api::Digraph;

/// Turns the [`salience`](super::salience()) of a graph into shares of each edge's own component.
///
/// ```
/// use netspine_graph::{Graph, Progress, paths::{Sources, salience, salience_within_components}};
/// let triangle_and_pair = Graph::new(5, vec![[0, 1], [1, 2], [0, 2], [3, 4]], None).unwrap();
/// let of_all = salience(&triangle_and_pair, Sources::all(), Progress::none()).unwrap();
/// assert_eq!(of_all.value[3], 0.4);
/// assert_eq!(salience_within_components(&triangle_and_pair, of_all).value[3], 1.0);
/// ```
pub fn salience_within_components(
    graph: &Graph,
    mut salience: Estimate<Vec<f64>>,
) -> Estimate<Vec<f64>> {
    let components = Components::of(graph);
    if components.sizes.len() <= 1 {
        return salience;
    }
    let nodes = graph.node_count() as f64;
    for (share, ends) in salience.value.iter_mut().zip(graph.edges()) {
        let size = components.sizes[components.of_node[ends[0] as usize] as usize];
        *share = (sources_behind(*share, nodes) / size as f64).min(1.0);
    }
    // Only large blocks are sampled, so the errors grow as the shares in large components do.
    let largest = components.sizes.iter().max().map_or(nodes, |&size| size as f64);
    salience.std_error = salience.std_error.map(|error| error * nodes / largest);
    rounded(salience)
}

/// The count of sources behind a share that was rounded to 12 digits. Without this, two of four
/// could come out just above one half, and so pass the usual cut.
fn sources_behind(share: f64, nodes: f64) -> f64 {
    let count = share * nodes;
    if (count - count.round()).abs() <= 1e-9 * count { count.round() } else { count }
}

/// The salience of each arc within its own component, with direction ignored in finding those.
///
/// Each component has the whole budget of sources, since a common sample would miss most small ones.
pub fn arc_salience_within_components(
    digraph: &Digraph,
    components: &Components,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let mut shares = vec![0.0; digraph.arc_count()];
    let mut squared_errors = None;
    for piece in components.split(digraph.arcs()) {
        if piece.edges.is_empty() {
            continue;
        }
        let of_piece = |all: &[f64]| piece.originals.iter().map(|&arc| all[arc]).collect();
        let weights = digraph.weights().map(of_piece);
        let part = Digraph::new(piece.node_count, piece.edges, weights)
            .expect("part of a simple digraph is simple");
        let found = directed::salience(&part, sources, progress)?;
        if let Some(error) = found.std_error {
            *squared_errors.get_or_insert(0.0) += error * error * piece.originals.len() as f64;
        }
        for (arc, share) in piece.originals.into_iter().zip(found.value) {
            shares[arc] = share;
        }
    }
    let std_error = squared_errors.map(|sum: f64| (sum / shares.len() as f64).sqrt());
    Ok(Estimate { value: shares, std_error })
}
