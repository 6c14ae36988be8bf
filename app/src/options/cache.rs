//! Where slow answers are kept between runs, if anywhere.

use netspine_engine::{Error, Result, Store};

pub const VARIABLE: &str = "NETSPINE_CACHE";

const USUAL_CAPACITY: u64 = 1 << 30;

/// The user's setting: `None` if the cache is switched off, and else its capacity.
pub fn capacity() -> Result<Option<u64>> {
    let text = std::env::var(VARIABLE).unwrap_or_default();
    match text.to_ascii_lowercase().as_str() {
        "" | "on" => Ok(Some(USUAL_CAPACITY)),
        "off" | "0" => Ok(None),
        size => match super::effort::memory(size) {
            Ok(bytes) => Ok(Some(bytes as u64)),
            Err(advice) => Err(Error::Usage(format!("{VARIABLE} is '{text}'; {advice}, or off"))),
        },
    }
}

/// The store in the user's cache folder, if there is such a folder.
pub fn store(capacity: u64) -> Option<Store> {
    Store::new(dirs::cache_dir()?.join("netspine"), capacity).ok()
}
