//! What the removal of an edge does to the clustering coefficient of one of its ends.

use crate::Graph;

/// A node's degree k and number of triangles T, which the paper calls kᵢ and tᵢ.
#[derive(Clone, Copy)]
pub(super) struct Clustering {
    degree: f64,
    triangles: f64,
    /// 2 / k(k − 1)(k − 2), which is only used above degree 2.
    scale: f64,
}

/// The three numbers of a node in its gain, (2T − tk) · scale.
pub(super) struct Terms {
    pub twice_triangles: f64,
    pub degree: f64,
    pub scale: f64,
}

impl Clustering {
    /// Every node's, given the number of triangles on each edge.
    pub fn of_nodes(graph: &Graph, per_edge: &[u32]) -> Vec<Self> {
        let of_node = |node| {
            let twice: f64 = graph.links(node).map(|(_, edge)| f64::from(per_edge[edge])).sum();
            Self::new(graph.degree(node) as f64, twice / 2.0)
        };
        graph.nodes().map(of_node).collect()
    }

    fn new(degree: f64, triangles: f64) -> Self {
        Self { degree, triangles, scale: 2.0 / (degree * (degree - 1.0) * (degree - 2.0)) }
    }

    /// ΔC on losing an edge that lies in t triangles: 2(2T − tk) / k(k − 1)(k − 2).
    ///
    /// The numerator is a whole number, so no rounding blurs a change of zero.
    #[inline]
    pub fn gain(self, triangles: u32) -> f64 {
        let Terms { twice_triangles, degree, scale } = self.terms();
        (twice_triangles - f64::from(triangles) * degree) * scale
    }

    #[inline(always)]
    pub fn terms(self) -> Terms {
        if self.degree > 2.0 {
            Terms { twice_triangles: 2.0 * self.triangles, degree: self.degree, scale: self.scale }
        } else {
            // C falls from 1 to 0 if the edge is in a triangle, and else stays 0.
            Terms { twice_triangles: 0.0, degree: 1.0, scale: 1.0 }
        }
    }

    pub fn lose_edge(&mut self, triangles: u32) {
        *self = Self::new(self.degree - 1.0, self.triangles - f64::from(triangles));
    }

    pub fn lose_triangle(&mut self) {
        self.triangles -= 1.0;
    }
}
