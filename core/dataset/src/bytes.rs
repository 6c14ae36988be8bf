//! Reads files and pipes into memory.

use super::source::is_stdin;
use netspine_formats::MAX_INPUT_BYTES;
use netspine_jobs::lock;
use netspine_messages::{Error, Result};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{collections::BTreeMap, fs};

/// A file's content. A pipe can be read only once, so what it gave is kept if it `may_recur`.
pub(super) fn read_bytes(
    path: &Path,
    may_recur: bool,
    is_cancelled: &dyn Fn() -> bool,
) -> Result<Arc<Vec<u8>>> {
    static PIPES: Mutex<BTreeMap<PathBuf, Arc<Vec<u8>>>> = Mutex::new(BTreeMap::new());
    let is_pipe = is_stdin(path) || (path.exists() && !path.is_file());
    if !(is_pipe && may_recur) {
        return read_all(path, is_cancelled).map(Arc::new);
    }
    let mut pipes = lock(&PIPES);
    if !pipes.contains_key(path) {
        // Stopping halfway would lose the first half for good.
        pipes.insert(path.to_owned(), Arc::new(read_all(path, &|| false)?));
    }
    Ok(pipes[path].clone())
}

fn read_all(path: &Path, is_cancelled: &dyn Fn() -> bool) -> Result<Vec<u8>> {
    /// How much is read between two looks at whether it is still wanted.
    const CHUNK: u64 = 4 << 20;
    let failed = |cause| Error::file("read", path, cause);
    let too_large =
        || Error::file("read", path, format!("it is over {} GiB", MAX_INPUT_BYTES >> 30));
    let size = if is_stdin(path) { 0 } else { fs::metadata(path).map_err(failed)?.len() };
    if size > MAX_INPUT_BYTES {
        return Err(too_large());
    }
    let mut source: Box<dyn Read> = match is_stdin(path) {
        true => Box::new(io::stdin()),
        false => Box::new(fs::File::open(path).map_err(failed)?),
    };
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(size as usize + 1)
        .map_err(|_| failed(io::ErrorKind::OutOfMemory.into()))?;
    while source.by_ref().take(CHUNK).read_to_end(&mut bytes).map_err(failed)? > 0 {
        if is_cancelled() {
            return Err(Error::Cancelled);
        }
        if bytes.len() as u64 > MAX_INPUT_BYTES {
            return Err(too_large());
        }
    }
    Ok(bytes)
}
