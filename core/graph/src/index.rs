//! Numbers that must not be mistaken for one another where they meet.
//!
//! A bare `u32` is a node, as in [`Graph`](crate::Graph). A `TiVec<Slot, T>` or `TiSlice<Slot, T>`
//! has a `T` for each slot, and accepts no other index.

pub(crate) use typed_index_collections::{TiSlice, TiVec, ti_vec};

macro_rules! index {
    ($(#[$note:meta])* $name:ident) => {
        $(#[$note])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(pub u32);

        impl From<usize> for $name {
            #[inline(always)]
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl From<$name> for usize {
            #[inline(always)]
            fn from(index: $name) -> Self {
                index.0 as usize
            }
        }
    };
}

index! {
    /// A position in a list of edges, or of arcs.
    Edge
}

index! {
    /// A position in adjacency lists that are stored end to end. An edge has one at each end,
    /// and an arc has one.
    Slot
}

index! {
    /// A node's position in the order in which hubs are taken.
    Rank
}
