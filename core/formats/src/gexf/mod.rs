//! GEXF, Gephi's format.
//!
//! The `viz:` elements become the attributes `x`, `y`, `z`, `size`, `thickness`, `color`, `opacity`
//! and `shape`. Beside a different attribute `size`, `viz:size` becomes `viz_size`, and an
//! attribute `label` beside the labels becomes `label_2`.
//!
//! Writing gives `viz:` elements for `x` and `y` (with `z`), a `color` like `#ff0010`, a `size` or
//! `thickness` of floats, and a `shape` that GEXF knows. `viz_size` and the like go first. A `size`
//! of integers is taken for a count, and stays data only.

mod dynamic;
mod namesakes;
mod read;
mod viz;
mod write;

pub use dynamic::{DynamicNetwork, Series, write_dynamic_gexf};
pub(crate) use read::read;
pub(crate) use write::write;

pub(crate) fn begins(head: &str) -> bool {
    crate::xml::begins(head) && head.contains("<gexf") && !head.contains("<graphml")
}
