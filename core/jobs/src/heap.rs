//! How much memory an answer holds.

use backbone_api::{Digraph, Graph};
use netspine_formats::{Inspection, Preview, Value};
use netspine_graph::communities::Partition;
use netspine_graph::convexity::{Core, Expansion};
use netspine_graph::outline::{Outline, OutlineBlock};

/// An answer whose size the cache can measure.
pub trait HeapBytes {
    /// The bytes that it keeps alive on the heap. A few short names may be left out.
    fn heap_bytes(&self) -> usize;
}

/// Declares types that hold nothing on the heap.
#[macro_export]
macro_rules! without_heap {
    ($($kind:ty),+) => {$(
        impl $crate::HeapBytes for $kind {
            fn heap_bytes(&self) -> usize {
                0
            }
        }
    )+};
}

without_heap!(bool, u32, usize, f64, [u32; 2], [f32; 2], [f64; 3]);

// It holds a few rows, whatever the size of its file.
without_heap!(Inspection, Preview);

impl HeapBytes for String {
    fn heap_bytes(&self) -> usize {
        self.capacity()
    }
}

impl<T: HeapBytes> HeapBytes for Vec<T> {
    fn heap_bytes(&self) -> usize {
        self.capacity() * size_of::<T>() + self.iter().map(T::heap_bytes).sum::<usize>()
    }
}

impl<T: HeapBytes> HeapBytes for Option<T> {
    fn heap_bytes(&self) -> usize {
        self.as_ref().map_or(0, T::heap_bytes)
    }
}

impl<A: HeapBytes, B: HeapBytes> HeapBytes for (A, B) {
    fn heap_bytes(&self) -> usize {
        self.0.heap_bytes() + self.1.heap_bytes()
    }
}

impl HeapBytes for Graph {
    fn heap_bytes(&self) -> usize {
        let adjacency = backbone_api::abi::adjacency(self).map(size_of_val);
        size_of_val(self.edges())
            + self.weights().map_or(0, size_of_val)
            + adjacency.iter().sum::<usize>()
    }
}

impl HeapBytes for Value {
    fn heap_bytes(&self) -> usize {
        if let Self::Text(text) = self { text.heap_bytes() } else { 0 }
    }
}

/// Each arc has its ends, a weight, and a link at either end.
pub fn digraph_bytes(digraph: &Digraph) -> usize {
    32 * digraph.arc_count() + 16 * digraph.node_count()
}

impl HeapBytes for Partition {
    fn heap_bytes(&self) -> usize {
        self.membership.heap_bytes()
    }
}

impl HeapBytes for Core {
    fn heap_bytes(&self) -> usize {
        self.probability.heap_bytes() + self.centrality.heap_bytes()
    }
}

impl HeapBytes for Expansion {
    fn heap_bytes(&self) -> usize {
        self.mean.heap_bytes() + self.std_error.heap_bytes()
    }
}

impl HeapBytes for OutlineBlock {
    fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes() + self.children.heap_bytes() + self.cliques.members.heap_bytes()
    }
}

impl HeapBytes for Outline {
    fn heap_bytes(&self) -> usize {
        self.blocks.heap_bytes() + self.roots.heap_bytes()
    }
}
