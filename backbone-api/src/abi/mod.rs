//! The C ABI under the trait. Rust authors never need it; `include/netspine.h` is its C twin.
//!
//! Every table carries its size in bytes, and later releases only append fields. So the other side's
//! table may be longer or shorter than ours, and is read only through [`read_table`]. Strings are UTF-8
//! and end in a zero byte.
#![allow(unsafe_code)]

mod data;
mod export;
mod tables;

pub use data::Lender;
#[doc(hidden)]
pub use export::{catch_panic, leak_table};
pub use tables::*;

/// The version of the ABI that this crate speaks.
pub const VERSION: u32 = 1;

/// A plugin exports one [`Entry`] function whose name starts with this.
pub const ENTRY_PREFIX: &str = "netspine_plugin_";

/// Returns the plugin's table, which lives as long as the library, or null on failure.
pub type Entry = unsafe extern "C" fn() -> *const Plugin;
