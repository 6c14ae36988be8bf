//! Adjacency lists from which edges can be dropped in constant time.

use crate::Graph;
use crate::index::{Edge, Slot, TiVec, ti_vec};

/// Where one list is this many times as long as the other, binary searches beat marking it.
const HUB_RATIO: usize = 16;

/// A node's slots. They start where its row of the graph does, and shrink from the end.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u32,
}

/// One end's view of an edge.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub neighbour: u32,
    pub edge: Edge,
}

/// A triangle on some edge.
#[derive(Clone, Copy)]
pub(super) struct Triangle {
    /// The node opposite that edge.
    pub apex: u32,
    /// The other two edges.
    pub sides: [Edge; 2],
}

/// The edges that are still present and not known to be bridges.
pub(super) struct Remaining<'a> {
    graph: &'a Graph,
    /// By node.
    spans: Vec<Span>,
    links: TiVec<Slot, Link>,
    /// An edge's slots at its lower and its higher end, until it is dropped.
    slots: TiVec<Edge, Option<[Slot; 2]>>,
    /// By node: the link back to the last node that marked its neighbours. It may be dropped by now.
    marks: Vec<Link>,
}

impl<'a> Remaining<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let mut spans = Vec::with_capacity(graph.node_count());
        let mut links = TiVec::with_capacity(2 * graph.edge_count());
        let mut slots: TiVec<Edge, _> = ti_vec![[Slot::default(); 2]; graph.edge_count()];
        for node in graph.nodes() {
            spans.push(Span { start: links.len() as u32, length: graph.degree(node) as u32 });
            for (neighbour, edge) in graph.links(node) {
                let edge = Edge::from(edge);
                let slot = links.push_and_get_key(Link { neighbour, edge });
                slots[edge][usize::from(node > neighbour)] = slot;
            }
        }
        let unmarked = Link { neighbour: u32::MAX, edge: Edge::default() };
        Self {
            graph,
            spans,
            links,
            slots: slots.into_iter().map(Some).collect(),
            marks: vec![unmarked; graph.node_count()],
        }
    }

    pub fn contains(&self, edge: Edge) -> bool {
        self.slots[edge].is_some()
    }

    /// The two ends of an edge, dropped or not.
    pub fn ends(&self, edge: Edge) -> [u32; 2] {
        self.graph.edges()[usize::from(edge)]
    }

    pub fn degree(&self, node: u32) -> usize {
        self.spans[node as usize].length as usize
    }

    #[inline]
    pub fn links(&self, node: u32) -> &[Link] {
        &self.links[self.spans[node as usize].slots()].raw
    }

    /// Fills each of the edge's two slots with the last link of the same node.
    pub fn drop_edge(&mut self, edge: Edge) {
        let [u, v] = self.ends(edge);
        let Some(slots) = self.slots[edge].take() else { return };
        for (node, slot) in [u.min(v), u.max(v)].into_iter().zip(slots) {
            debug_assert_eq!(self.links[slot].edge, edge);
            let span = &mut self.spans[node as usize];
            span.length -= 1;
            let moved = self.links[span.slots().end];
            self.links[slot] = moved;
            if let Some(slots) = &mut self.slots[moved.edge] {
                slots[usize::from(node > moved.neighbour)] = slot;
            }
        }
    }

    /// Adds to `found` the triangles on the edge between two nodes, which may itself be dropped.
    pub fn list_triangles(&mut self, u: u32, v: u32, found: &mut Vec<Triangle>) {
        let [few, many] = if self.degree(u) <= self.degree(v) { [u, v] } else { [v, u] };
        let is_hub = self.degree(many) > HUB_RATIO * self.degree(few);
        if !is_hub {
            for link in &self.links[self.spans[many as usize].slots()] {
                self.marks[link.neighbour as usize] = Link { neighbour: many, edge: link.edge };
            }
        }
        for &Link { neighbour: apex, edge } in self.links(few) {
            let closing = if is_hub {
                self.graph.edge_between(apex, many).map(Edge::from)
            } else {
                let mark = self.marks[apex as usize];
                (mark.neighbour == many).then_some(mark.edge)
            };
            if let Some(closing) = closing.filter(|&closing| self.contains(closing)) {
                found.push(Triangle { apex, sides: [edge, closing] });
            }
        }
    }
}

impl Span {
    #[inline]
    fn slots(self) -> std::ops::Range<Slot> {
        Slot(self.start)..Slot(self.start + self.length)
    }
}
