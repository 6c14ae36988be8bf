//! Makes signed weights positive, as `--negative` asks.

use crate::error::{Problem, Result, quoted};
use crate::notes::Notes;
use crate::{Attribute, Negative, Network, Value};
use foldhash::HashSet;
use netspine_messages::flag::NEGATIVE;
use netspine_messages::text;

/// The edge attribute that keeps what the file said.
pub(crate) const ATTRIBUTE: &str = "signed_weight";

pub(super) fn remove(
    network: &mut Network,
    treatment: Option<Negative>,
    notes: &mut Notes,
) -> Result<()> {
    let (Some(treatment), Some(weights)) = (treatment, &mut network.weights) else {
        return Ok(());
    };
    let signed =
        Attribute::new(ATTRIBUTE, weights.iter().map(|&weight| Some(Value::Float(weight))));
    let is_kept: Vec<bool> =
        weights.iter().map(|&weight| weight >= 0.0 || weight.is_nan()).collect();
    let negative = count_negative(&network.edges, &is_kept, network.is_directed);
    for (weight, ends) in weights.iter_mut().zip(&network.edges) {
        let unsigned = match treatment {
            Negative::Drop => continue,
            Negative::Absolute => weight.abs(),
            Negative::Square => *weight * *weight,
        };
        if weight.is_normal() && (unsigned == 0.0 || unsigned.is_infinite()) {
            let [u, v] = ends.map(|node| quoted(&network.names[node as usize]));
            return Err(Problem::new(text!(
                "the weight between {u} and {v} is too extreme to square; use {}",
                NEGATIVE.to("absolute")
            )));
        }
        *weight = unsigned;
    }
    network.add_edge_attribute(signed);
    match treatment {
        Negative::Drop => {
            *network = network.with_edges(&is_kept);
            notes.count("dropped", negative, "negative weight", "");
        }
        Negative::Absolute => notes.count("dropped the sign of", negative, "negative weight", ""),
        Negative::Square => {
            notes.change(format!("squared the weights, {negative} of them negative"))
        }
    }
    Ok(())
}

/// A tie that is listed twice, as in a symmetric matrix, counts once.
fn count_negative(edges: &[[u32; 2]], is_positive: &[bool], is_directed: bool) -> usize {
    let mut ties = HashSet::default();
    for (&[u, v], &is_positive) in edges.iter().zip(is_positive) {
        if !is_positive {
            ties.insert(if is_directed { [u, v] } else { [u.min(v), u.max(v)] });
        }
    }
    ties.len()
}
