//! What becomes of the backbones that fail beside others.

use crate::stderr::tell;
use netspine_engine::{Error, Result};

/// Reports the backbones that failed, after the results of the others have been written.
pub fn fail_if_any<'a>(failures: impl IntoIterator<Item = &'a Error>) -> Result<()> {
    let failures: Vec<_> = failures.into_iter().collect();
    let Some((last, others)) = failures.split_last() else { return Ok(()) };
    for failure in others {
        tell(&failure.diagnostic());
    }
    Err(Error::clone(last))
}
