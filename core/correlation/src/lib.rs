//! Correlations between the columns of a table with gaps.
//!
//! ```
//! use netspine_correlation::{Columns, pearson};
//!
//! let columns = Columns::new(4, vec![1.0, 2.0, 3.0, f64::NAN, 6.0, 4.0, 2.0, 9.0]);
//! assert_eq!(pearson(&columns, &|| false).unwrap(), [-1.0]);
//! ```
//!
//! Each function gives a value for every pair of columns, in the order (0, 1), (0, 2), …, (1, 2), …
//! A pair uses the rows where both have a value, and is NaN if either is constant on those.
//! Values are rounded to 12 decimals, so that equal correlations tie, and none depends on the threads.
//!
//! It knows nothing of networks or files. It serves netspine's own crates and may change in any release.

mod columns;
mod kendall;
mod pairs;
mod partial;
mod pearson;
mod ranks;
mod spearman;
#[cfg(test)]
mod tests;

pub use columns::Columns;
pub use kendall::kendall;
pub use pairs::Cancelled;
pub use partial::{Partial, partial};
pub use pearson::pearson;
pub use spearman::spearman;
