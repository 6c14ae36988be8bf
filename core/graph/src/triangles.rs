//! Triangles and the clustering coefficient (Watts and Strogatz, 1998).

use crate::Graph;
use crate::bit_rows::{self, BitRows};
use crate::index::{Edge, TiVec, ti_vec};
use crate::vector::{Instructions, vectorised};
use backbone_api::csr::Rows;

/// An edge as seen from its end of lower degree.
struct Upward {
    to: u32,
    edge: Edge,
}

/// The number of triangles on each edge, in O(m^1.5) time.
pub fn per_edge(graph: &Graph) -> Vec<u32> {
    if bit_rows::is_dense(graph) {
        return count_common(Instructions::best(), &BitRows::of(graph), graph.edges());
    }
    // Each edge points to its end of higher degree, which leaves every node O(√m) of them, whatever
    // the hubs. A triangle is then found once, from its lowest node u.
    let rank = |node: u32| (graph.degree(node), node);
    let mut upward = Rows::default();
    for u in graph.nodes() {
        let higher = graph.links(u).filter(|&(v, _)| rank(v) > rank(u));
        upward.push(higher.map(|(to, edge)| Upward { to, edge: edge.into() }));
    }
    let mut counts: TiVec<Edge, u32> = ti_vec![0; graph.edge_count()];
    let mut edge_from_u = vec![None; graph.node_count()];
    for from_u in upward.iter() {
        for uv in from_u {
            edge_from_u[uv.to as usize] = Some(uv.edge);
        }
        for uv in from_u {
            for vw in upward.row(uv.to) {
                if let Some(uw) = edge_from_u[vw.to as usize] {
                    counts[uv.edge] += 1;
                    counts[vw.edge] += 1;
                    counts[uw] += 1;
                }
            }
        }
        for uv in from_u {
            edge_from_u[uv.to as usize] = None;
        }
    }
    counts.raw
}

vectorised! {
    fn count_common(rows: &BitRows, edges: &[[u32; 2]]) -> Vec<u32> {
        let mut counts = vec![0; edges.len()];
        for (count, &ends) in counts.iter_mut().zip(edges) {
            for shared in rows.common(ends) {
                *count += shared.count_ones();
            }
        }
        counts
    }
}

/// Each node's clustering coefficient, which is 0 below degree 2.
///
/// ```
/// use netspine_graph::{Graph, triangles::clustering};
/// let triangle_with_tail = Graph::new(4, vec![[0, 1], [1, 2], [0, 2], [2, 3]], None).unwrap();
/// assert_eq!(clustering(&triangle_with_tail), [1.0, 1.0, 1.0 / 3.0, 0.0]);
/// ```
pub fn clustering(graph: &Graph) -> Vec<f64> {
    let counts = per_edge(graph);
    let coefficient = |node| {
        let twice: u64 = graph.links(node).map(|(_, edge)| u64::from(counts[edge])).sum();
        let degree = graph.degree(node) as f64;
        if twice == 0 { 0.0 } else { twice as f64 / (degree * (degree - 1.0)) }
    };
    graph.nodes().map(coefficient).collect()
}
