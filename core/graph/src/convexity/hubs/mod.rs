//! Finding shortcuts by hub labels (Akiba, Iwata and Yoshida, SIGMOD 2013).
//!
//! Each node lists its distances to a few hubs, so that any two nodes share a hub on a shortest path
//! between them. Where paths are long and narrow the lists are short, and a set has few members on
//! its border, which are all that a shortcut can end at.
//!
//! One number tells whether a geodesic from the member u to the member v starts outside:
//!
//! ```text
//!       x ─── y         start at u:   2·d(u, v) + 1 = 7
//!      /       \        start at x:   2·d(x, v) + 2 = 6      The least is even, so x is on a geodesic.
//!     u ─ a ─ b ─ v     With one more node between x and y it would be 8, and the odd 7 would win.
//! ```
//!
//! The least over u and all its outside exits can be taken hub by hub. So they merge into one
//! label, and 16 members share a pass over the border, one in each lane. This check follows one
//! geodesic and not all, so u is checked again until it has no shortcut. An earlier lane may have
//! taken that geodesic already, but the first lane with a shortcut always adds a node, so the
//! checks end.
//!
//! A large set has far more members beside small holes than on its outer border. A shortcut stays
//! in one pocket, so `enclosure.rs` marks the small pockets, and their members leave the list. A
//! member beside such a pocket searches it instead.
//!
//! Any order of hubs gives right distances, but a good one gives short labels. The next hub is the
//! busiest node on the geodesics from a random node that no earlier hub covers.

pub(super) mod border;
mod building;
mod enclosure;
mod entries;
pub(super) mod labels;
