//! A table of memberships as a row of bits for each agent, for tables so full that this takes no more
//! memory than lists do. Trades and overlaps then handle 64 artifacts at a time.

use backbone_api::Memberships;
use netspine_graph::random::Generator;
use rand::{RngExt, seq::SliceRandom};

#[derive(Clone)]
pub struct BitRows {
    words_a_row: usize,
    words: Vec<u64>,
    /// The agents with any artifact, in the order of the last round.
    traders: Vec<u32>,
}

impl BitRows {
    /// `None` if lists are smaller.
    pub fn of(memberships: &Memberships) -> Option<Self> {
        let words_a_row = memberships.artifact_count().div_ceil(64);
        if 2 * words_a_row * memberships.agent_count() > memberships.membership_count() {
            return None;
        }
        let mut words = vec![0; words_a_row * memberships.agent_count()];
        for agent in memberships.agents() {
            for &artifact in memberships.artifacts_of(agent) {
                words[agent as usize * words_a_row + artifact as usize / 64] |=
                    1 << (artifact % 64);
            }
        }
        let has_any = |&agent: &u32| !memberships.artifacts_of(agent).is_empty();
        Some(Self { words_a_row, words, traders: memberships.agents().filter(has_any).collect() })
    }

    pub fn words_a_row(&self) -> usize {
        self.words_a_row
    }

    pub fn overlap(&self, u: u32, v: u32) -> u32 {
        let row = |agent: u32| &self.words[agent as usize * self.words_a_row..][..self.words_a_row];
        row(u).iter().zip(row(v)).map(|(a, b)| (a & b).count_ones()).sum()
    }

    pub fn round(&mut self, generator: &mut Generator) {
        let width = self.words_a_row;
        let mut pool = vec![0; width];
        let mut dealt = vec![0; width];
        let mut candidates = vec![Candidates::default(); width];
        self.traders.shuffle(generator);
        for pair in self.traders.as_chunks::<2>().0 {
            let rows = pair.map(|agent| agent as usize * width..(agent as usize + 1) * width);
            let [a, b] = self.words.get_disjoint_mut(rows).expect("two agents have two rows");
            for word in 0..width {
                pool[word] = a[word] ^ b[word];
                dealt[word] = a[word] & pool[word];
            }
            redeal(&pool, &mut dealt, &mut candidates, generator);
            for word in 0..width {
                a[word] = a[word] & b[word] | dealt[word];
                b[word] = a[word] ^ pool[word];
            }
        }
    }
}

fn count(words: &[u64]) -> u32 {
    words.iter().map(|word| word.count_ones()).sum()
}

/// Replaces a subset of the pool by a random one of the same size.
///
/// Each bit is first dealt with about the right chance, and then random ones are added or taken back.
/// Neither stage favours any bit, so all subsets are equally likely.
fn redeal(
    pool: &[u64],
    dealt: &mut [u64],
    candidates: &mut [Candidates],
    generator: &mut Generator,
) {
    let wanted = count(dealt);
    let available = count(pool);
    if wanted == 0 || wanted == available {
        return;
    }
    // From the lowest binary digit of the chance up: 'or' with a fair bit makes a chance c into
    // (1 + c)/2, and 'and' makes it c/2.
    let eighths = (8.0 * f64::from(wanted) / f64::from(available)).round().clamp(1.0, 7.0) as u32;
    dealt.fill(0);
    for digit in eighths.trailing_zeros()..3 {
        for (word, pooled) in dealt.iter_mut().zip(pool) {
            let fair = generator.random::<u64>() & pooled;
            *word = if eighths >> digit & 1 == 1 { *word | fair } else { *word & fair };
        }
    }
    let given = count(dealt);
    let mut wrong = given.abs_diff(wanted);
    let mut flippable = 0;
    for ((word, pooled), candidates) in dealt.iter().zip(pool).zip(&mut *candidates) {
        let bits = if given > wanted { *word } else { pooled & !word };
        *candidates = Candidates { bits, earlier: flippable };
        flippable += bits.count_ones();
    }
    while wrong > 0 {
        let rank = generator.random_range(0..flippable);
        let word = candidates.partition_point(|word| word.earlier <= rank) - 1;
        let mut bits = candidates[word].bits;
        for _ in candidates[word].earlier..rank {
            bits &= bits - 1;
        }
        let bit = bits & bits.wrapping_neg();
        // A bit that was drawn before is already the other way.
        if (dealt[word] & bit != 0) == (given > wanted) {
            dealt[word] ^= bit;
            wrong -= 1;
        }
    }
}

/// The bits of one word that may be flipped, and how many the words before it have.
#[derive(Clone, Copy, Default)]
struct Candidates {
    bits: u64,
    earlier: u32,
}

#[cfg(test)]
mod tests {
    use super::*;
    use netspine_graph::random::stream;
    use std::collections::BTreeMap;

    #[test]
    fn every_subset_of_a_pool_is_equally_likely() {
        let pool = [1 | 1 << 63, 0, 0b1_0110];
        let mut generator = stream(1, "test", 0);
        for mut dealt in [[0, 0, 0b110], [1, 0, 0b110]] {
            let mut counts = BTreeMap::new();
            for _ in 0..10_000 {
                redeal(&pool, &mut dealt, &mut [Candidates::default(); 3], &mut generator);
                *counts.entry(dealt).or_insert(0) += 1;
            }
            // There are ten subsets, and the standard deviation of each count is 30.
            assert!(counts.len() == 10 && counts.values().all(|count| (880..1120).contains(count)));
        }
    }
}
