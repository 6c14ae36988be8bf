//! The left-right planarity test (de Fraysseix and Rosenstiehl; U. Brandes, "The left-right
//! planarity test", 2009), in linear time and without recursion. It finds no embedding.
//!
//! A depth-first search orients the edges. The graph is planar if its back edges can be put to the
//! left and the right of the tree so that no two on one side cross.

const NONE: u32 = u32::MAX;

/// Back edges that must lie on one side, from the one that returns lowest to the one that returns
/// highest. Each is linked to the next lower one.
#[derive(Clone, Copy)]
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const EMPTY: Self = Self { low: NONE, high: NONE };

    fn is_empty(self) -> bool {
        self.high == NONE
    }
}

/// Two intervals that must lie on different sides.
#[derive(Clone, Copy)]
struct Conflict {
    left: Interval,
    right: Interval,
}

/// An edge, as the search has oriented it.
#[derive(Clone, Copy, Default)]
struct Arc {
    is_oriented: bool,
    head: u32,
    /// The two least heights that are reached by going on from it and then back once.
    lowest: u32,
    second_lowest: u32,
    /// Of two arcs from a node, that with the lesser depth lies outside the other.
    nesting_depth: u32,
    /// The next lower back edge of its interval.
    next_lower: u32,
    /// How many conflicts were open when it was entered.
    stack_bottom: usize,
}

/// A planar graph that takes only the edges that keep it planar.
pub struct PlanarGraph {
    /// Each node's neighbours, with the number of the edge to each.
    neighbours: Vec<Vec<(u32, u32)>>,
    // The rest is scratch space of a test, which resets what it has touched.
    arcs: Vec<Arc>,
    heights: Vec<u32>,
    parent_arcs: Vec<u32>,
    outgoing: Vec<Vec<u32>>,
    visited: Vec<u32>,
    conflicts: Vec<Conflict>,
    /// The nodes on the way from the root, each with the position of its next edge.
    path: Vec<(u32, usize)>,
}

impl PlanarGraph {
    pub fn new(node_count: usize) -> Self {
        Self {
            neighbours: vec![Vec::new(); node_count],
            arcs: Vec::new(),
            heights: vec![NONE; node_count],
            parent_arcs: vec![NONE; node_count],
            outgoing: vec![Vec::new(); node_count],
            visited: Vec::new(),
            conflicts: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Adds a new edge if the graph stays planar, in time linear in the size of its component.
    pub fn try_add(&mut self, [u, v]: [u32; 2]) -> bool {
        let is_pendant = [u, v].iter().any(|&end| self.neighbours[end as usize].is_empty());
        let edge = self.arcs.len() as u32;
        self.arcs.push(Arc::default());
        self.neighbours[u as usize].push((v, edge));
        self.neighbours[v as usize].push((u, edge));
        if is_pendant || self.is_planar_around(u) {
            return true;
        }
        self.arcs.pop();
        self.neighbours[u as usize].pop();
        self.neighbours[v as usize].pop();
        false
    }

    fn is_planar_around(&mut self, root: u32) -> bool {
        self.orient(root);
        let is_planar = self.assign_sides(root);
        for node in self.visited.drain(..) {
            self.heights[node as usize] = NONE;
            self.parent_arcs[node as usize] = NONE;
            for arc in self.outgoing[node as usize].drain(..) {
                self.arcs[arc as usize].is_oriented = false;
            }
        }
        self.conflicts.clear();
        self.path.clear();
        is_planar
    }

    fn orient(&mut self, root: u32) {
        self.heights[root as usize] = 0;
        self.visited.push(root);
        self.path.push((root, 0));
        while let Some((node, position)) = self.path.last_mut() {
            let node = *node;
            let Some(&(head, arc)) = self.neighbours[node as usize].get(*position) else {
                self.outgoing[node as usize]
                    .sort_unstable_by_key(|&arc| self.arcs[arc as usize].nesting_depth);
                self.path.pop();
                if let Some(&(parent, _)) = self.path.last() {
                    self.pass_lowpoints_up(parent, self.parent_arcs[node as usize]);
                }
                continue;
            };
            *position += 1;
            if self.arcs[arc as usize].is_oriented {
                continue;
            }
            let (height, head_height) = (self.heights[node as usize], self.heights[head as usize]);
            self.arcs[arc as usize] = Arc {
                is_oriented: true,
                head,
                lowest: height.min(head_height),
                second_lowest: height,
                next_lower: NONE,
                ..Arc::default()
            };
            self.outgoing[node as usize].push(arc);
            if head_height == NONE {
                self.heights[head as usize] = height + 1;
                self.parent_arcs[head as usize] = arc;
                self.visited.push(head);
                self.path.push((head, 0));
            } else {
                self.pass_lowpoints_up(node, arc);
            }
        }
    }

    /// Notes an arc from `node`, whose own lowpoints are final, in those of the arc into `node`.
    fn pass_lowpoints_up(&mut self, node: u32, arc: u32) {
        let Arc { lowest, second_lowest, .. } = self.arcs[arc as usize];
        let has_chord = second_lowest < self.heights[node as usize];
        self.arcs[arc as usize].nesting_depth = 2 * lowest + u32::from(has_chord);
        let Some(parent) = self.arcs.get_mut(self.parent_arcs[node as usize] as usize) else {
            return;
        };
        if lowest < parent.lowest {
            parent.second_lowest = parent.lowest.min(second_lowest);
            parent.lowest = lowest;
        } else if lowest > parent.lowest {
            parent.second_lowest = parent.second_lowest.min(lowest);
        } else {
            parent.second_lowest = parent.second_lowest.min(second_lowest);
        }
    }

    fn assign_sides(&mut self, root: u32) -> bool {
        self.path.push((root, 0));
        while let Some(&(node, position)) = self.path.last() {
            if let Some(&arc) = self.outgoing[node as usize].get(position) {
                self.arcs[arc as usize].stack_bottom = self.conflicts.len();
                let head = self.arcs[arc as usize].head;
                if self.parent_arcs[head as usize] == arc {
                    self.path.push((head, 0));
                    continue;
                }
                self.conflicts.push(Conflict {
                    left: Interval::EMPTY,
                    right: Interval { low: arc, high: arc },
                });
            } else {
                self.path.pop();
                let Some(&(parent, _)) = self.path.last() else { break };
                self.drop_back_edges_to(parent);
            }
            // All that lies beyond the present arc of the last node on the path has been seen.
            let Some((node, position)) = self.path.last_mut() else { break };
            let (node, is_first) = (*node as usize, *position == 0);
            let arc = self.outgoing[node][*position];
            *position += 1;
            let returns = self.lowest(arc) < self.heights[node];
            if returns && !is_first && !self.constrain(arc, self.parent_arcs[node]) {
                return false;
            }
        }
        true
    }

    fn lowest(&self, arc: u32) -> u32 {
        self.arcs[arc as usize].lowest
    }

    /// Puts the back edges from beyond `arc` on one side, and on the other those of its earlier
    /// siblings that they would cross. It fails if that cannot be done.
    fn constrain(&mut self, arc: u32, parent: u32) -> bool {
        let mut merged = Conflict { left: Interval::EMPTY, right: Interval::EMPTY };
        while self.conflicts.len() > self.arcs[arc as usize].stack_bottom
            && let Some(Conflict { left, right }) = self.conflicts.pop()
        {
            if !left.is_empty() && !right.is_empty() {
                return false;
            }
            let own = if left.is_empty() { right } else { left };
            // Those that return as low as any from the parent go with those, and constrain no more.
            if self.lowest(own.low) > self.lowest(parent) {
                self.extend_down(&mut merged.right, own);
            }
        }
        while let Some(&Conflict { left, right }) = self.conflicts.last() {
            let crosses =
                |side: Interval| !side.is_empty() && self.lowest(side.high) > self.lowest(arc);
            let (crossing, other) = match (crosses(left), crosses(right)) {
                (false, false) => break,
                (true, true) => return false,
                (true, false) => (left, right),
                (false, true) => (right, left),
            };
            self.conflicts.pop();
            self.extend_down(&mut merged.right, other);
            self.extend_down(&mut merged.left, crossing);
        }
        if !merged.left.is_empty() || !merged.right.is_empty() {
            self.conflicts.push(merged);
        }
        true
    }

    fn extend_down(&mut self, interval: &mut Interval, lower: Interval) {
        if interval.is_empty() {
            *interval = lower;
        } else if !lower.is_empty() {
            self.arcs[interval.low as usize].next_lower = lower.high;
            interval.low = lower.low;
        }
    }

    /// Those that end at a node constrain nothing once the search is back there.
    fn drop_back_edges_to(&mut self, node: u32) {
        while let Some(conflict) = self.conflicts.last_mut() {
            for side in [&mut conflict.left, &mut conflict.right] {
                while !side.is_empty() && self.arcs[side.high as usize].head == node {
                    side.high = self.arcs[side.high as usize].next_lower;
                }
            }
            if !conflict.left.is_empty() || !conflict.right.is_empty() {
                break;
            }
            self.conflicts.pop();
        }
    }
}
