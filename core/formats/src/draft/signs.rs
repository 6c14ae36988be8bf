//! Makes signed weights positive, as `--negative` asks.

use crate::error::{ErrorKind, Problem, Result, quoted};
use crate::notes::Notes;
use crate::{Attribute, Negative, Network, Value};
use foldhash::HashSet;
use netspine_messages::flag::NEGATIVE;
use netspine_messages::text;

/// The edge attribute that keeps what the file said.
pub(crate) const ATTRIBUTE: &str = "signed_weight";
/// A correlation of 1 that was computed in single precision may be this large.
const ROUNDED_ONE: f64 = 1.0 + 1e-6;

/// `negative` is the number of negative ties, if it is known.
pub(crate) fn remove(
    network: &mut Network,
    treatment: Option<Negative>,
    negative: Option<usize>,
    notes: &mut Notes,
) -> Result<()> {
    let (Some(treatment), Some(weights)) = (treatment, &mut network.weights) else {
        return Ok(());
    };
    let signed =
        Attribute::new(ATTRIBUTE, weights.iter().map(|&weight| Some(Value::Float(weight))));
    let is_kept: Vec<bool> =
        weights.iter().map(|&weight| weight >= 0.0 || weight.is_nan()).collect();
    let negative =
        negative.unwrap_or_else(|| count_negative(&network.edges, &is_kept, network.is_directed));
    for (weight, ends) in weights.iter_mut().zip(&network.edges) {
        let unsigned = match treatment {
            Negative::Drop => continue,
            Negative::Absolute => weight.abs(),
            Negative::Square => *weight * *weight,
            // The sum has no more than 15 decimals that mean anything.
            Negative::Shift => ((1.0 + weight.clamp(-1.0, 1.0)) / 2.0 * 1e15).round() / 1e15,
        };
        let names = || ends.map(|node| quoted(&network.names[node as usize]));
        if treatment == Negative::Shift && weight.abs() > ROUNDED_ONE && ends[0] != ends[1] {
            let [u, v] = names();
            return Err(Problem::new(text!(
                "the weight {weight} between {u} and {v} is not a correlation, and only those can be \
                 shifted; use {} or {}",
                NEGATIVE.to("absolute"),
                NEGATIVE.to("drop"),
            ))
            .of_kind(ErrorKind::WrongSetting));
        }
        let is_lost = weight.is_normal() && (unsigned == 0.0 || unsigned.is_infinite());
        if treatment == Negative::Square && is_lost {
            let [u, v] = names();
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
        Negative::Shift if negative == 0 => notes.change("shifted each weight r to (1 + r)/2"),
        Negative::Shift => notes.change(format!(
            "shifted each weight r to (1 + r)/2, so the {negative} negative ones are below 0.5"
        )),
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
