//! Tells a file that lists each undirected tie both ways from one whose directions are two ties.
//!
//! In the first, as in a symmetric matrix, adding up the directions would double the weights. The
//! verdict is one for the whole file, so that all weights stay on one scale, and it goes by the
//! bulk of the pairs, so that a few odd rows cannot change all the others.

use crate::Merge;
use crate::error::counted;
use netspine_messages::flag::MERGE;
use netspine_messages::{Text, text};

/// Numbers that agree this closely are one number after rounding, even in single precision.
const ROUNDING: f64 = 1e-6;

/// How the two directions of a pair compare.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Agreement {
    OneWay,
    Equal,
    Different,
}

/// The weights with which one pair is listed. It is reused from pair to pair.
#[derive(Default)]
pub(crate) struct Listings {
    first: f64,
    /// In the direction of the first listing, sorted.
    along: Vec<f64>,
    /// In the other direction, sorted.
    against: Vec<f64>,
}

impl Listings {
    /// Takes the `listed` edges of one pair, in the file's order.
    pub fn gather(
        &mut self,
        listed: impl Iterator<Item = usize>,
        edges: &[[u32; 2]],
        weights: Option<&[f64]>,
    ) {
        self.along.clear();
        self.against.clear();
        let mut direction = None;
        for edge in listed {
            let weight = weights.map_or(1.0, |weights| weights[edge]);
            if direction.is_none() {
                self.first = weight;
            }
            if *direction.get_or_insert(edges[edge]) == edges[edge] {
                self.along.push(weight);
            } else {
                self.against.push(weight);
            }
        }
        self.along.sort_unstable_by(f64::total_cmp);
        self.against.sort_unstable_by(f64::total_cmp);
    }

    pub fn agreement(&self) -> Agreement {
        let is_same = |(a, b): (&f64, &f64)| {
            a.to_bits() == b.to_bits() || (a - b).abs() <= ROUNDING * a.abs().min(b.abs())
        };
        if self.against.is_empty() {
            Agreement::OneWay
        } else if self.along.len() == self.against.len()
            && self.along.iter().zip(&self.against).all(is_same)
        {
            Agreement::Equal
        } else {
            Agreement::Different
        }
    }

    /// How many listings repeat another. In a symmetric file, the mirror images do not count.
    pub fn repeats(&self, is_symmetric: bool) -> usize {
        let (along, against) = (self.along.len(), self.against.len());
        if is_symmetric { along.max(against) - 1 } else { along + against - 1 }
    }

    /// The pair's one weight.
    pub fn merged(&mut self, rule: Merge, is_symmetric: bool) -> f64 {
        if rule == Merge::First {
            return self.first;
        }
        let agreement = self.agreement();
        if !is_symmetric || agreement == Agreement::OneWay {
            self.along.append(&mut self.against);
            self.along.sort_unstable_by(f64::total_cmp);
            return merge(rule, &self.along);
        }
        let (along, against) = (merge(rule, &self.along), merge(rule, &self.against));
        match rule {
            Merge::Max => along.max(against),
            Merge::Min => along.min(against),
            // Unlike their mean, the lesser of two roundings is a number that the file has.
            _ if agreement == Agreement::Equal => along.min(against),
            _ => along.midpoint(against),
        }
    }
}

/// Adding in sorted order makes the rounding independent of the order of the rows.
fn merge(rule: Merge, sorted: &[f64]) -> f64 {
    match rule {
        Merge::Min | Merge::First => sorted[0],
        Merge::Max => sorted[sorted.len() - 1],
        Merge::Sum => sorted.iter().sum(),
        Merge::Mean => sorted.iter().sum::<f64>() / sorted.len() as f64,
    }
}

/// How many of a file's pairs are listed in each way.
#[derive(Default)]
pub(super) struct Census {
    pub equal: usize,
    different: usize,
    one_way: usize,
}

impl Census {
    pub fn add(&mut self, agreement: Agreement) {
        match agreement {
            Agreement::Equal => self.equal += 1,
            Agreement::Different => self.different += 1,
            Agreement::OneWay => self.one_way += 1,
        }
    }

    pub fn has_both_ways(&self) -> bool {
        self.equal + self.different > 0
    }

    pub fn pairs(&self) -> usize {
        self.equal + self.different + self.one_way
    }

    /// Whether a pair's two directions are one tie. Whoever names a rule gets it for every file
    /// that is not wholly symmetric.
    pub fn is_symmetric(&self, named_rule: Option<Merge>) -> bool {
        /// Real flows that are small counts often agree by chance, but not in 19 pairs of 20.
        const PAIRS_TO_A_SLIP: usize = 20;
        let odd = self.different + self.one_way;
        let slips_allowed = 1.max((self.equal + self.different) / PAIRS_TO_A_SLIP);
        odd == 0 || (named_rule.is_none() && self.equal > odd && self.different <= slips_allowed)
    }

    /// Whether a file that is not symmetric comes near enough to be worth a second look.
    pub fn is_doubtful(&self) -> bool {
        self.equal > 2 * self.different && 4 * self.equal >= self.pairs()
    }

    /// What was done with a symmetric file.
    pub fn description(&self, rule: Merge) -> Text {
        if self.equal == self.pairs() {
            return "every pair is listed both ways and counts once".into();
        }
        let mut exceptions = Vec::new();
        if self.one_way > 0 {
            exceptions.push(format!("{} listed one way", counted(self.one_way, "pair")));
        }
        if self.different > 0 {
            let taken = if rule == Merge::Min { "lesser" } else { "mean" };
            let pairs = counted(self.different, "pair");
            exceptions.push(format!("the {taken} of two weights for {pairs}"));
        }
        text!(
            "most pairs are listed both ways and count once ({}; {} adds the directions)",
            exceptions.join(", "),
            MERGE.to("sum").saying("add up the two directions")
        )
    }
}
