//! Answers by key, the least recently used of which make room for new ones.

use super::{Key, memory::Headroom};
use netspine_messages::Result;
use std::{any::Any, collections::HashMap, sync::Arc};

pub(super) type Answer = Result<Arc<dyn Any + Send + Sync>>;

/// Answers that are not in use are dropped beyond this many bytes, or sooner if memory is short.
const CAPACITY: usize = 384 << 20;

/// What an entry costs besides its answer.
const ENTRY_BYTES: usize = 256;

struct Entry {
    answer: Answer,
    bytes: usize,
    last_use: u64,
    /// The round in which the front end last needed it. Dropping such an answer would only make
    /// the front end ask again, for ever.
    needed_in: Option<u64>,
}

pub(super) struct Cache {
    entries: HashMap<Key, Entry>,
    capacity: usize,
    bytes: usize,
    /// The bytes that have come in since the last eviction. Waiting for enough of them keeps
    /// insertion cheap even while the needed answers alone exceed the capacity.
    fresh_bytes: usize,
    clock: u64,
    round: u64,
}

impl Default for Cache {
    fn default() -> Self {
        Self::with_capacity(CAPACITY.min(Headroom::recent().bytes / 4))
    }
}

impl Cache {
    fn with_capacity(capacity: usize) -> Self {
        Self { entries: HashMap::new(), capacity, bytes: 0, fresh_bytes: 0, clock: 0, round: 0 }
    }

    pub fn get(&mut self, key: Key, needed: bool) -> Option<Answer> {
        let entry = self.entries.get_mut(&key)?;
        self.clock += 1;
        entry.last_use = self.clock;
        if needed {
            entry.needed_in = Some(self.round);
        }
        Some(entry.answer.clone())
    }

    pub fn insert(&mut self, key: Key, answer: Answer, bytes: usize, needed: bool) {
        self.clock += 1;
        let bytes = bytes + ENTRY_BYTES;
        let needed_in = needed.then_some(self.round);
        let old =
            self.entries.insert(key, Entry { answer, bytes, last_use: self.clock, needed_in });
        let old_bytes = old.map_or(0, |entry| entry.bytes);
        self.bytes = self.bytes + bytes - old_bytes;
        self.fresh_bytes += bytes.saturating_sub(old_bytes);
        if self.bytes > self.capacity && self.fresh_bytes > self.capacity / 16 {
            self.evict_down_to(self.capacity / 2);
        }
    }

    pub fn next_round(&mut self) {
        self.round += 1;
    }

    pub fn forget_failures(&mut self) {
        self.entries.retain(|_, entry| entry.answer.is_ok());
        self.bytes = self.entries.values().map(|entry| entry.bytes).sum();
    }

    /// Drops answers that are not needed until they take at most `spare_bytes`. Large, long-unused
    /// ones go first, which spares the many small results of slow work.
    pub fn evict_down_to(&mut self, spare_bytes: usize) {
        let mut spare = Vec::new();
        let mut held = 0;
        for (&key, entry) in &self.entries {
            if entry.needed_in.is_none_or(|round| round + 2 < self.round) {
                // Even the newest has an age, or a huge one would outlast all the small ones.
                let staleness = u128::from(self.clock - entry.last_use + 1) * entry.bytes as u128;
                spare.push((staleness, key));
                held += entry.bytes;
            }
        }
        spare.sort_unstable();
        while held > spare_bytes
            && let Some((_, key)) = spare.pop()
        {
            let freed = self.entries.remove(&key).map_or(0, |entry| entry.bytes);
            self.bytes -= freed;
            held -= freed;
        }
        self.fresh_bytes = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drops_stale_answers_but_never_needed_ones() {
        let mut cache = Cache::with_capacity(CAPACITY);
        let mut add =
            |key: &str, bytes, needed| cache.insert(Key::new(key), Ok(Arc::new(())), bytes, needed);
        add("needed", CAPACITY, true);
        add("small", 8, false);
        add("old", CAPACITY / 3, false);
        add("new", CAPACITY / 3, false);
        let held =
            ["needed", "small", "old", "new"].map(|key| cache.get(Key::new(key), false).is_some());
        assert_eq!(held, [true, true, false, true]);
    }
}
