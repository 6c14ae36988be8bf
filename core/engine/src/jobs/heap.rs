//! How much memory an answer holds.

use crate::Table;
use crate::figure::{Figure, Plot, Series};
use backbone_api::Graph;
use netspine_formats::Value;
use netspine_graph::communities::Partition;
use netspine_graph::convexity::{Core, Expansion};

/// An answer whose size the cache can measure. See [`Engine::measured`](crate::Engine::measured).
pub trait HeapBytes {
    /// The bytes that it keeps alive on the heap. A few short names may be left out.
    fn heap_bytes(&self) -> usize;
}

/// Declares types that hold nothing on the heap.
macro_rules! without_heap {
    ($($kind:ty),+) => {$(
        impl $crate::HeapBytes for $kind {
            fn heap_bytes(&self) -> usize {
                0
            }
        }
    )+};
}

pub(crate) use without_heap;

without_heap!(bool, u32, usize, f64, [u32; 2], [f32; 2], [f64; 3]);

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

impl HeapBytes for Table {
    fn heap_bytes(&self) -> usize {
        self.columns.heap_bytes() + self.rows.heap_bytes()
    }
}

impl HeapBytes for Series {
    fn heap_bytes(&self) -> usize {
        self.points.heap_bytes()
    }
}

impl HeapBytes for Figure {
    fn heap_bytes(&self) -> usize {
        match &self.plot {
            Plot::Chart(chart) => chart.series.heap_bytes(),
            Plot::HeatMap(map) => map.values.heap_bytes(),
        }
    }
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
