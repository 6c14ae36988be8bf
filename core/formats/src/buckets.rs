//! Lists of items by a small key, in one allocation.

/// Items sorted by a small key in linear time, keeping their order within each key.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Buckets<T> {
    /// The items of a key are `items[starts[key]..starts[key + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Buckets<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy + Default> Buckets<T> {
    pub fn new(keys: usize, entries: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        // Counts go two places up, so that `starts[key + 1]` is first where the key's items start,
        // and has advanced to where they end once they are placed.
        let mut starts = vec![0; keys + 2];
        for (key, _) in entries.clone() {
            starts[key as usize + 2] += 1;
        }
        for key in 2..keys + 2 {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![T::default(); starts[keys + 1] as usize];
        for (key, item) in entries {
            let next = &mut starts[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        }
        starts.pop();
        Self { starts, items }
    }

    /// Adds the items of the next key.
    pub fn push(&mut self, items: &[T]) {
        self.items.extend_from_slice(items);
        self.starts.push(self.items.len() as u32);
    }

    pub fn keys(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }

    pub fn get_mut(&mut self, key: usize) -> &mut [T] {
        &mut self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
