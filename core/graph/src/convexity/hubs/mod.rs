//! Finding shortcuts by hub labels (Akiba, Iwata and Yoshida, SIGMOD 2013).
//!
//! Each node lists its distances to a few hubs, so that any two nodes share a hub on a shortest path
//! between them. Where paths are long and narrow the lists are short, and a set has few members on
//! its border, which are all that a shortcut can end at.

pub(super) mod border;
mod building;
mod enclosure;
mod entries;
pub(super) mod labels;
