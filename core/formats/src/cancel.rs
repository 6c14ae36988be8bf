//! How a reading learns that it is no longer wanted.

use crate::error::{Problem, Result};

/// A question that is cheap enough to ask for every row.
#[derive(Clone, Copy)]
pub(crate) struct Cancel<'a>(pub &'a dyn Fn() -> bool);

impl Cancel<'_> {
    pub const NEVER: Cancel<'static> = Cancel(&|| false);

    pub fn check(self) -> Result<()> {
        if self.0() { Err(Problem::cancelled()) } else { Ok(()) }
    }
}
