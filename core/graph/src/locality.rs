//! An order of the nodes in which those that stand together lie close together.
//!
//! Searches from many sources at once cost about as many passes over the graph as their sources are
//! hops apart. On a graph with long paths, such as a map, it therefore matters which go together.
//!
//! Sampled sources lie far apart whatever their order, so on such a graph they are searched singly.

/// Below this, a graph is quick to search in any order.
const LEAST_NODES: usize = 2000;

/// A ball may scan this many links for each node that it is to hold. The nodes that are left between
/// earlier balls would otherwise search far for company.
const LINKS_A_NODE: usize = 200;

/// Whether a connected graph that is so many hops deep is like a map: deeper than √(n/8).
pub(crate) fn has_long_paths(node_count: usize, depth: usize) -> bool {
    8 * (depth as u64).pow(2) > node_count as u64
}

/// Whether [`compact_order`] repays its cost.
pub(crate) fn is_worthwhile(node_count: usize, depth: usize) -> bool {
    node_count >= LEAST_NODES && has_long_paths(node_count, depth)
}

/// All the nodes, so that each run of `sizes[0]` is about a ball, each run of `sizes[1]` within it
/// too, and so on. Each size divides the one before.
pub(crate) fn compact_order<'a>(
    node_count: usize,
    neighbours: impl Fn(u32) -> &'a [u32],
    sizes: &[usize],
) -> Vec<u32> {
    let mut balls = Balls {
        neighbours,
        is_free: vec![false; node_count],
        is_queued: vec![false; node_count],
        queue: Vec::new(),
    };
    let mut order: Vec<u32> = (0..node_count as u32).collect();
    let mut outer_size = node_count.max(1);
    for &size in sizes {
        order = order.chunks(outer_size).flat_map(|nodes| balls.divide(nodes, size)).collect();
        outer_size = size;
    }
    order
}

struct Balls<F> {
    neighbours: F,
    /// By node: whether it is among those being divided, and in no ball yet.
    is_free: Vec<bool>,
    /// By node: whether it is in `queue`, which is empty between balls.
    is_queued: Vec<bool>,
    queue: Vec<u32>,
}

impl<'a, F: Fn(u32) -> &'a [u32]> Balls<F> {
    /// The same nodes, ball by ball.
    fn divide(&mut self, nodes: &[u32], size: usize) -> Vec<u32> {
        for &node in nodes {
            self.is_free[node as usize] = true;
        }
        let mut order = Vec::with_capacity(nodes.len());
        for &centre in nodes {
            if self.is_free[centre as usize] {
                // If the last ball fell short, this one only fills it up.
                let wanted = size - order.len() % size;
                self.grow(centre, wanted, &mut order);
            }
        }
        order
    }

    /// Adds to `order` up to so many of the free nodes that are nearest to a free centre.
    fn grow(&mut self, centre: u32, wanted: usize, order: &mut Vec<u32>) {
        let end = order.len() + wanted;
        let mut allowance = LINKS_A_NODE * wanted;
        self.queue.push(centre);
        self.is_queued[centre as usize] = true;
        let mut position = 0;
        while order.len() < end && position < self.queue.len() {
            let node = self.queue[position];
            position += 1;
            if std::mem::take(&mut self.is_free[node as usize]) {
                order.push(node);
            }
            let neighbours = (self.neighbours)(node);
            let scanned = &neighbours[..neighbours.len().min(allowance)];
            allowance -= scanned.len();
            for &next in scanned {
                if !std::mem::replace(&mut self.is_queued[next as usize], true) {
                    self.queue.push(next);
                }
            }
        }
        for node in self.queue.drain(..) {
            self.is_queued[node as usize] = false;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Graph;

    #[test]
    fn a_lattice_falls_into_patches_and_not_into_rows() {
        const SIDE: u32 = 96;
        let mut edges = Vec::new();
        for node in 0..SIDE * SIDE {
            edges.extend((node % SIDE > 0).then(|| [node - 1, node]));
            edges.extend((node >= SIDE).then(|| [node - SIDE, node]));
        }
        let graph = Graph::new((SIDE * SIDE) as usize, edges, None).unwrap();
        let order = super::compact_order(graph.node_count(), |u| graph.neighbours(u), &[256, 16]);
        let mut sorted = order.clone();
        sorted.sort_unstable();
        assert!(sorted.into_iter().eq(graph.nodes()));

        let hops = |a: u32, b: u32| (a % SIDE).abs_diff(b % SIDE) + (a / SIDE).abs_diff(b / SIDE);
        let reach = |run: &[u32]| run.iter().map(|&node| hops(run[0], node)).max().unwrap();
        let mut reaches: Vec<u32> = order.chunks(16).map(reach).collect();
        reaches.sort_unstable();
        // A row of 16 reaches 15 hops, and a quarter of a diamond 5.
        assert!(reaches[reaches.len() / 2] <= 6, "{reaches:?}");
    }
}
