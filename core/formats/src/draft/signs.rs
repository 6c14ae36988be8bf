//! Makes signed weights positive, as `--negative` asks.

use crate::error::{Problem, Result, quoted};
use crate::notes::Notes;
use crate::setting::NEGATIVE;
use crate::{Attribute, Negative, Network, Value};

/// The edge attribute that keeps what the file said.
pub(super) const ATTRIBUTE: &str = "signed_weight";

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
    let negative = is_kept.iter().filter(|&&is_kept| !is_kept).count();
    for (weight, ends) in weights.iter_mut().zip(&network.edges) {
        let unsigned = match treatment {
            Negative::Drop => continue,
            Negative::Absolute => weight.abs(),
            Negative::Square => *weight * *weight,
        };
        if weight.is_normal() && (unsigned == 0.0 || unsigned.is_infinite()) {
            let [u, v] = ends.map(|node| quoted(&network.names[node as usize]));
            return Err(Problem::new(format!(
                "the weight between {u} and {v} is too extreme to square; use {NEGATIVE} absolute"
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
            notes.changed.push(format!("squared the weights, {negative} of them negative"))
        }
    }
    Ok(())
}
