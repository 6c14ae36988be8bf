//! What netspine tells its users when something is wrong. It knows no network and no front end.
//!
//! Programs reach these types through `netspine_engine` and `netspine_formats`.

mod error;
pub mod setting;

pub use error::{Error, Result};
pub use setting::Setting;
