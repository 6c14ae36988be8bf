//! Breadth-first search that advances one level at a time and restarts cheaply.

use crate::Graph;

/// The depth of a node that a search has not reached. It compares as farther than any other.
const UNSEEN: u32 = u32::MAX;

/// The nodes within some radius of the sources. Those at that very radius are its sphere.
#[derive(Default)]
pub(super) struct Ball {
    /// By node: the radius at which it was reached. Just the nodes in `order` are not `UNSEEN`.
    depths: Vec<u32>,
    /// The nodes reached, nearest first.
    order: Vec<u32>,
    radius: u32,
    /// Where the sphere starts in `order`.
    sphere_start: usize,
}

impl Ball {
    /// Forgets the last search, in time proportional to its size.
    pub fn clear(&mut self, graph: &Graph) {
        self.depths.resize(graph.node_count(), UNSEEN);
        for node in self.order.drain(..) {
            self.depths[node as usize] = UNSEEN;
        }
        self.radius = 0;
        self.sphere_start = 0;
    }

    pub fn restart(&mut self, graph: &Graph, source: u32) {
        self.clear(graph);
        self.reach(source);
    }

    /// Puts a node on the sphere, unless it was reached before.
    #[inline]
    pub fn reach(&mut self, node: u32) {
        if !self.contains(node) {
            self.depths[node as usize] = self.radius;
            self.order.push(node);
        }
    }

    #[inline]
    pub fn contains(&self, node: u32) -> bool {
        self.depths[node as usize] != UNSEEN
    }

    /// The level of a node, or more than any level if it was not reached.
    #[inline]
    pub fn depth(&self, node: u32) -> u32 {
        self.depths[node as usize]
    }

    #[inline]
    pub fn radius(&self) -> u32 {
        self.radius
    }

    /// The nodes reached, nearest first.
    #[inline]
    pub fn nodes(&self) -> &[u32] {
        &self.order
    }

    /// The nodes before the sphere, nearest first.
    pub fn interior(&self) -> &[u32] {
        &self.order[..self.sphere_start]
    }

    /// The outermost level.
    pub fn sphere(&self) -> &[u32] {
        &self.order[self.sphere_start..]
    }

    /// The total degree of the sphere, which is the work of adding a level.
    pub fn sphere_volume(&self, graph: &Graph) -> usize {
        self.sphere().iter().map(|&node| graph.degree(node)).sum()
    }

    /// Adds a level: those of the nodes `onward` from the sphere that `admit` lets in.
    #[inline]
    pub fn grow_through<'a>(
        &mut self,
        mut onward: impl FnMut(u32) -> &'a [u32],
        admit: impl Fn(u32) -> bool,
    ) {
        let sphere = self.sphere_start..self.order.len();
        self.radius += 1;
        self.sphere_start = sphere.end;
        for position in sphere {
            for &node in onward(self.order[position]) {
                if admit(node) {
                    self.reach(node);
                }
            }
        }
    }

    pub fn grow(&mut self, graph: &Graph) {
        self.grow_through(|node| graph.neighbours(node), |_| true);
    }

    /// Grows until the sphere is empty, one level beyond the farthest node of the component.
    pub fn fill(&mut self, graph: &Graph) {
        while !self.sphere().is_empty() {
            self.grow(graph);
        }
    }

    /// The neighbours of a reached node that are one hop nearer to the sources.
    pub fn parents(&self, graph: &Graph, node: u32) -> impl Iterator<Item = u32> {
        debug_assert!(self.contains(node));
        let above = self.depth(node).checked_sub(1);
        graph.neighbours(node).iter().copied().filter(move |&v| Some(self.depth(v)) == above)
    }
}
