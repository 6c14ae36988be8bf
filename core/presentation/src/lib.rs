//! How results look to people: rounded numbers, the ticks of an axis, and LaTeX and Markdown tables.
//!
//! It knows nothing of networks. It serves netspine's own crates and may change in any release;
//! programs reach it through the engine's `Table`, `Scale` and `number`.

pub mod axis;
pub mod latex;
pub mod markdown;
pub mod number;
mod obeyed;
pub mod words;

pub use obeyed::is_obeyed;

/// A table whose cells are text already.
pub struct TextTable {
    /// The headings, and then each row. All have a cell for every column.
    pub lines: Vec<Vec<String>>,
    /// Whether each column holds names, which are aligned left, and not numbers.
    pub holds_names: Vec<bool>,
}
