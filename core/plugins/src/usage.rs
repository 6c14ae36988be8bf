//! What a run of a plugin really depended on, which decides when its scores may be used again.

use netspine_jobs::Key;
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Reading a larger file on every look would cost more than most runs.
const LARGEST_HASHED_BYTES: u64 = 4 << 20;

/// What a run used, besides the network and its parameters.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Usage {
    /// Whether the scores may rest on sampled sources, and so change with the budget for those.
    pub sampled_sources: bool,
    /// Whether the toolkit estimated the betweenness that it was asked for.
    pub sampled_betweenness: bool,
    /// Whether the toolkit drew on the seed, whatever the plugin declares.
    pub seed: bool,
    /// The modules and other files that it opened, and the folders in which it looked for modules.
    pub files: Vec<OsString>,
}

impl Usage {
    /// A key that changes when any of the files does.
    pub fn state_of_files(&self) -> Key {
        let states: Vec<Key> = self.paths().map(state_of).collect();
        Key::new("files").with(states)
    }

    /// Whether a file was changed after a run began, so that it is unknown what the run read.
    pub fn has_file_newer_than(&self, start: SystemTime) -> bool {
        let is_newer = |facts: Metadata| facts.is_file() && last_change(&facts) >= start;
        self.paths().any(|path| fs::metadata(path).is_ok_and(is_newer))
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(Path::new)
    }
}

/// Unlike the time of modification, no program can set this one back.
fn last_change(facts: &Metadata) -> SystemTime {
    let seconds = facts.ctime().max(0).cast_unsigned();
    SystemTime::UNIX_EPOCH + Duration::new(seconds, facts.ctime_nsec() as u32)
}

/// A key for a file as it is now, whatever its content: it changes with every write.
pub(super) fn stamp_of(facts: &Metadata) -> Key {
    let since_epoch = last_change(facts).duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
    let file = Key::new("stamp").with(facts.dev()).with(facts.ino()).with(facts.len());
    file.with(since_epoch.as_secs()).with(since_epoch.subsec_nanos())
}

/// A key for a file's content, or for the modules that a folder offers.
pub(super) fn state_of(path: &Path) -> Key {
    let Ok(facts) = fs::metadata(path) else { return Key::new("missing") };
    if facts.is_dir() {
        return Key::new("folder").with(modules_in(path));
    }
    let is_hashed = facts.is_file() && facts.len() <= LARGEST_HASHED_BYTES;
    match is_hashed.then(|| fs::read(path)) {
        Some(Ok(content)) => Key::new("content").with_bytes(&content),
        _ => stamp_of(&facts),
    }
}

/// Results are often written beside a plugin, so files of other kinds do not count.
fn modules_in(folder: &Path) -> Vec<PathBuf> {
    let mut modules = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = PathBuf::from(entry.file_name());
        let is_module = name.extension().is_some_and(|end| end == "py" || end == "so");
        let is_package = name.extension().is_none() && entry.path().join("__init__.py").exists();
        if is_module || is_package {
            modules.push(name);
        }
    }
    modules.sort();
    modules
}
