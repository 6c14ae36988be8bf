//! What netspine tells its users, as data. It knows no network and no front end.
//!
//! Programs reach these types through `netspine_engine` and `netspine_formats`.

mod code;
mod diagnostic;
mod error;
pub mod flag;
mod remedy;
mod setting;
mod text;

pub use code::{Code, Level};
pub use diagnostic::Diagnostic;
pub use error::{Error, Result};
pub use flag::Flag;
pub use remedy::{Change, Remedy};
pub use setting::Setting;
#[doc(hidden)]
pub use text::Template;
pub use text::{Piece, Place, Position, Text};
