//! The set S of convex expansion.

/// A set of nodes that remembers the order in which they joined.
pub(super) struct Members {
    /// By node: whether it is in `order`.
    inside: Vec<bool>,
    order: Vec<u32>,
}

impl Members {
    pub fn new(node_count: usize) -> Self {
        Self { inside: vec![false; node_count], order: Vec::new() }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.order.len()
    }

    /// Each member once, earliest first.
    #[inline]
    pub fn in_order(&self) -> &[u32] {
        &self.order
    }

    pub fn sorted(&self) -> Vec<u32> {
        let mut nodes = self.order.clone();
        nodes.sort_unstable();
        nodes
    }

    #[inline]
    pub fn contains(&self, node: u32) -> bool {
        self.inside[node as usize]
    }

    #[inline]
    pub fn contains_all(&self, nodes: &[u32]) -> bool {
        nodes.iter().all(|&node| self.contains(node))
    }

    /// Adds a node, unless it is a member already.
    #[inline]
    pub fn insert(&mut self, node: u32) {
        if !self.contains(node) {
            self.inside[node as usize] = true;
            self.order.push(node);
        }
    }

    pub fn clear(&mut self) {
        for node in self.order.drain(..) {
            self.inside[node as usize] = false;
        }
    }
}
