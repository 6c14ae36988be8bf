//! The best backbone at each of the sizes on offer, and what each step up buys.

use super::candidate::two_decimals;
use super::{Advice, Candidate, Goal};
use netspine_presentation::words::listed;

/// A smaller change in a goal is not worth a word.
const NOTABLE_CHANGE: f64 = 0.03;
const MOST_NAMED_GAINS: usize = 2;

/// One of the sizes that advice offers when none was asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Offer {
    /// `sparse`, `middle` or `rich`.
    pub name: &'static str,
    /// Its size.
    pub edges: usize,
    /// The method that advice at this size recommends, once all are weighed.
    pub best: Option<Candidate>,
    /// What that gains and loses against the offer before it, or what the first offer is.
    pub buys: Option<String>,
}

impl Offer {
    /// The offer for some advice at its size, after the offer one size down.
    pub(super) fn new(name: &'static str, advice: &Advice, smaller: Option<&Self>) -> Self {
        let is_decided = !advice.candidates.iter().any(Candidate::is_pending);
        let best = advice.candidates.first().filter(|first| is_decided && first.competes());
        let buys = match smaller {
            None => Some("the fewest edges that can connect".to_owned()),
            Some(smaller) => {
                smaller.best.as_ref().zip(best).map(|(from, to)| step(from, to, &advice.wanted))
            }
        };
        Self { name, edges: advice.edges, best: best.cloned(), buys }
    }
}

/// The largest gains, and the largest loss: the next size may have another method.
fn step(from: &Candidate, to: &Candidate, goals: &[Goal]) -> String {
    let values = |goal| [from, to].map(|candidate| candidate.value(goal).unwrap_or(0.0));
    let change = |goal| values(goal)[1] - values(goal)[0];
    let described = |&goal: &Goal| {
        let [before, after] = values(goal).map(two_decimals);
        format!("{goal} ({before} to {after})")
    };
    let mut goals = goals.to_vec();
    goals.sort_by(|&a, &b| change(b).total_cmp(&change(a)));
    let gains = goals.iter().filter(|&&goal| change(goal) >= NOTABLE_CHANGE);
    let gains = listed(gains.take(MOST_NAMED_GAINS).map(described));
    let gains = if gains.is_empty() { "little" } else { &gains };
    match goals.last().filter(|&&goal| change(goal) <= -NOTABLE_CHANGE) {
        Some(loss) => format!("buys {gains}, but costs {}", described(loss)),
        None => format!("buys {gains}"),
    }
}
