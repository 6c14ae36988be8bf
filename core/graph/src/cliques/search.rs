//! The largest clique of a small graph, by branch and bound with a colouring bound (Tomita and
//! Seki, 2003) on rows of bits.

/// A search settles for the best so far after this many branches, if it has found any clique.
const BRANCHES: usize = 300;

/// A small graph to search.
#[derive(Default)]
pub struct CliqueSearch {
    count: usize,
    words: usize,
    /// The adjacency matrix, with `words` words for each node.
    rows: Vec<u64>,
}

pub(super) struct Found {
    pub clique: Vec<usize>,
    /// If they exceed the bound, a larger clique may have been missed.
    pub branches: usize,
}

/// One level of the search: the nodes that may still join, and those to try, best last.
struct Level {
    open: Vec<u64>,
    to_try: Vec<Coloured>,
}

struct Coloured {
    node: usize,
    /// From 1. This node and those before it hold no clique of more nodes than this.
    colour: usize,
}

impl CliqueSearch {
    /// Starts over with `count` nodes and no edges.
    pub fn reset(&mut self, count: usize) {
        self.count = count;
        self.words = count.div_ceil(64);
        self.rows.clear();
        self.rows.resize(count * self.words, 0);
    }

    /// Adds an edge.
    pub fn join(&mut self, u: usize, v: usize) {
        self.rows[u * self.words + v / 64] |= 1 << (v % 64);
        self.rows[v * self.words + u / 64] |= 1 << (u % 64);
    }

    fn row(&self, node: usize) -> &[u64] {
        &self.rows[node * self.words..][..self.words]
    }

    /// The largest clique found; the first that has `enough` nodes.
    pub fn largest(&self, enough: usize) -> Vec<usize> {
        self.search(enough, BRANCHES).clique
    }

    /// Like [`CliqueSearch::largest`], with another bound on the branches.
    pub(super) fn search(&self, enough: usize, most_branches: usize) -> Found {
        let mut all = vec![0; self.words];
        for node in 0..self.count {
            all[node / 64] |= 1 << (node % 64);
        }
        let mut best = Vec::new();
        let mut clique = Vec::new();
        let mut levels = vec![self.level(all)];
        let mut branches = 0;
        while let Some(level) = levels.last_mut() {
            let promising =
                level.to_try.pop().filter(|next| clique.len() + next.colour > best.len());
            let Some(Coloured { node, .. }) = promising else {
                if clique.len() > best.len() {
                    best.clone_from(&clique);
                }
                if best.len() >= enough || branches > most_branches {
                    break;
                }
                levels.pop();
                clique.pop();
                continue;
            };
            branches += 1;
            level.open[node / 64] &= !(1 << (node % 64));
            let open = level.open.iter().zip(self.row(node)).map(|(a, b)| a & b).collect();
            clique.push(node);
            levels.push(self.level(open));
        }
        Found { clique: best, branches }
    }

    /// Colours the open nodes greedily. A clique has at most one node of each colour.
    fn level(&self, open: Vec<u64>) -> Level {
        let mut uncoloured = open.clone();
        let mut to_try = Vec::new();
        let mut colour = 0;
        // The uncoloured nodes that have no neighbour of the present colour.
        let mut free = Vec::new();
        while uncoloured.iter().any(|&word| word != 0) {
            colour += 1;
            free.clone_from(&uncoloured);
            for word in 0..self.words {
                while free[word] != 0 {
                    let bit = free[word].trailing_zeros() as usize;
                    free[word] &= !(1 << bit);
                    uncoloured[word] &= !(1 << bit);
                    let node = 64 * word + bit;
                    for (free, adjacent) in free.iter_mut().zip(self.row(node)) {
                        *free &= !adjacent;
                    }
                    to_try.push(Coloured { node, colour });
                }
            }
        }
        Level { open, to_try }
    }
}
