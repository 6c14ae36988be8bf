//! Leaves out the rows whose weight is missing, as `--missing skip` asks.

use crate::Network;
use crate::error::quoted;
use crate::notes::Notes;

/// A missing weight is NaN until now. If the file `lists_only_edges`, a node that no other row
/// mentions goes too, as it would if the rows were deleted.
pub(super) fn skip(network: &mut Network, lists_only_edges: bool, notes: &mut Notes) {
    let Some(weights) = &network.weights else { return };
    let is_kept: Vec<bool> = weights.iter().map(|weight| !weight.is_nan()).collect();
    let Some(first) = is_kept.iter().position(|is_kept| !is_kept) else { return };
    let [u, v] = network.edges[first].map(|node| quoted(&network.names[node as usize]));
    let skipped = is_kept.iter().filter(|is_kept| !**is_kept).count();
    notes.count("skipped", skipped, "row", format!("without a weight, such as {u} to {v}"));

    let was_isolated = network.isolated_nodes();
    *network = network.with_edges(&is_kept);
    if lists_only_edges {
        let isolation = was_isolated.into_iter().zip(network.isolated_nodes());
        let stays: Vec<bool> = isolation.map(|(was, is)| was || !is).collect();
        *network = network.with_nodes(&stays);
    }
}
