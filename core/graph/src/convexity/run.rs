//! One run of convex expansion over one block.

use super::{frontier::Frontier, growth::GrowingSet};
use crate::{Cancelled, Progress, random::Generator};

/// How many nodes a run from `entry` takes in by hulls, each of which is a step fewer than a clique
/// would take. The count stops somewhere above `limit`.
pub(super) fn lost_steps(
    set: &mut GrowingSet,
    entry: u32,
    limit: usize,
    generator: &mut Generator,
    progress: Progress,
) -> Result<usize, Cancelled> {
    set.restart(entry);
    let mut frontier = Frontier::new(set.block);
    // The members that were drawn, the entry among them. Hulls took in the others.
    let mut drawn = 1;
    // The members that the frontier has been told of.
    let mut listed = 0;
    loop {
        let lost = set.members.count() - drawn;
        if lost > limit {
            return Ok(lost);
        }
        frontier.extend(&set.members.in_order()[listed..]);
        listed = set.members.count();
        let Some(next) = frontier.draw(generator) else { return Ok(lost) };
        debug_assert!(!set.members.contains(next));
        drawn += 1;
        set.members.insert(next);
        set.close_up_to(limit.saturating_add(drawn), progress)?;
    }
}
