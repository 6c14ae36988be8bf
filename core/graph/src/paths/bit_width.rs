//! How many sources a search by bits follows at once.

pub(super) const WORDS: usize = 4;
pub(super) const WIDTH: usize = 64 * WORDS;
