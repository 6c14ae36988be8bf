//! Compressed sparse rows: many short lists stored end to end, as adjacency lists are.
//!
//! ```text
//! rows     0: a b     1: (empty)     2: c d e
//! items    a b c d e                 a slot is a position here
//! offsets  0 2 2 5                   row r has the slots offsets[r]..offsets[r + 1]
//! ```
//!
//! [`Rows`] holds one list of items. To keep several lists side by side, share one [`Offsets`].
//! There must be fewer than 2³² items.

use std::ops::{Deref, Range};

/// Where each row starts, and where the last ends. They begin at 0 and never decrease.
#[derive(Clone, Debug, PartialEq)]
pub struct Offsets(Vec<u32>);

impl Default for Offsets {
    /// No rows.
    fn default() -> Self {
        Self(vec![0])
    }
}

impl Offsets {
    /// Room for some items, given the row of each.
    pub fn counting(row_count: usize, rows: impl IntoIterator<Item = u32>) -> Self {
        let mut offsets = vec![0; row_count + 1];
        for row in rows {
            offsets[row as usize + 1] += 1;
        }
        for row in 0..row_count {
            offsets[row + 1] += offsets[row];
        }
        Self(offsets)
    }

    /// Adds a row of the slots from the end of the last row up to `end`.
    #[inline]
    pub fn end_row(&mut self, end: usize) {
        debug_assert!(self.slot_count() <= end && end <= u32::MAX as usize);
        self.0.push(end as u32);
    }

    /// The number of rows.
    #[inline]
    pub fn row_count(&self) -> usize {
        self.0.len() - 1
    }

    /// The number of slots in all rows.
    #[inline]
    pub fn slot_count(&self) -> usize {
        self.0[self.row_count()] as usize
    }

    /// The slots of a row.
    #[inline(always)]
    pub fn slots(&self, row: u32) -> Range<usize> {
        self.0[row as usize] as usize..self.0[row as usize + 1] as usize
    }

    /// The slots of every row.
    pub fn rows(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.windows(2).map(|ends| ends[0] as usize..ends[1] as usize)
    }

    /// All slots, to be handed out row by row.
    pub fn free_slots(&self) -> FreeSlots {
        FreeSlots(self.0.clone())
    }
}

impl Deref for Offsets {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.0
    }
}

/// The first slot of each row that is not filled yet.
pub struct FreeSlots(Vec<u32>);

impl FreeSlots {
    /// Takes the next slot of a row, which must have one left.
    #[inline]
    pub fn take(&mut self, row: u32) -> usize {
        let slot = self.0[row as usize];
        self.0[row as usize] += 1;
        slot as usize
    }
}

/// A list of items for each row.
#[derive(Clone, Debug, PartialEq)]
pub struct Rows<T> {
    offsets: Offsets,
    items: Vec<T>,
}

impl<T> Default for Rows<T> {
    /// No rows.
    fn default() -> Self {
        Self { offsets: Offsets::default(), items: Vec::new() }
    }
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts items, each given after its row, in linear time. A row keeps the order of its items.
    pub fn grouped(row_count: usize, entries: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let offsets = Offsets::counting(row_count, entries.clone().map(|(row, _)| row));
        let mut items = vec![T::default(); offsets.slot_count()];
        let mut free = offsets.free_slots();
        for (row, item) in entries {
            items[free.take(row)] = item;
        }
        Self { offsets, items }
    }
}

impl<T> Rows<T> {
    /// Adds a row.
    #[inline]
    pub fn push(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.offsets.end_row(self.items.len());
    }

    /// The number of rows.
    #[inline]
    pub fn row_count(&self) -> usize {
        self.offsets.row_count()
    }

    /// Where each row starts in [`Rows::items`], and where the last ends.
    #[inline]
    pub fn offsets(&self) -> &Offsets {
        &self.offsets
    }

    /// Where a row lies in [`Rows::items`].
    #[inline]
    pub fn slots(&self, row: u32) -> Range<usize> {
        self.offsets.slots(row)
    }

    /// The items of a row.
    #[inline]
    pub fn row(&self, row: u32) -> &[T] {
        &self.items[self.offsets.slots(row)]
    }

    /// The items of a row, to change or reorder.
    #[inline]
    pub fn row_mut(&mut self, row: u32) -> &mut [T] {
        &mut self.items[self.offsets.slots(row)]
    }

    /// Every row.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.offsets.rows().map(|slots| &self.items[slots])
    }

    /// All items, one row after another.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }
}

#[cfg(test)]
mod tests {
    use super::Rows;

    #[test]
    fn grouping_and_pushing_give_the_same_rows() {
        let expected: [&[char]; 4] = [&['a', 'b'], &[], &['e', 'c', 'd'], &[]];
        let entries = [(2, 'e'), (0, 'a'), (2, 'c'), (2, 'd'), (0, 'b')];
        let mut pushed = Rows::default();
        for row in expected {
            pushed.push(row.iter().copied());
        }
        for rows in [Rows::grouped(4, entries.into_iter()), pushed] {
            assert_eq!(rows.iter().collect::<Vec<_>>(), expected);
            assert_eq!(rows.row(2), expected[2]);
            assert_eq!(rows.row_count(), 4);
        }
    }
}
