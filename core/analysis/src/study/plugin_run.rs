//! What one run of a plugin gave, and when a later one may be spared.

use backbone_api::{Info, Order};
use netspine_jobs::{Key, Store, WORTH_KEEPING};
use netspine_messages::Result;
use netspine_plugins::{Plugin, Scored, Usage};
use serde::{Deserialize, Serialize};
use std::time::{Duration, SystemTime};

/// A plugin's result, in a form that can be kept on disk.
#[derive(Serialize, Deserialize)]
pub(super) struct Given {
    pub scores: Vec<f64>,
    pub prefers_high: bool,
    pub cut: String,
    pub stops: Vec<usize>,
    pub std_error: Option<f64>,
    pub warnings: Vec<String>,
}

/// A result, and all that it rests on besides its key.
#[derive(Serialize, Deserialize)]
pub(super) struct PluginRun {
    pub given: Given,
    pub usage: Usage,
    pub seed: u64,
    /// The state of the files in `usage` when it ran.
    files: String,
}

impl PluginRun {
    pub fn new(Scored { scores, hints, warnings, usage }: Scored, info: &Info, seed: u64) -> Self {
        let given = Given {
            prefers_high: hints.order.unwrap_or(info.order) == Order::High,
            cut: hints.cut.as_ref().unwrap_or(&info.cut).to_string(),
            stops: hints.stops.into_iter().filter(|&stop| stop <= scores.len()).collect(),
            std_error: hints.std_error,
            scores,
            warnings,
        };
        Self { given, files: usage.state_of_files().to_string(), usage, seed }
    }

    /// The run that is on disk under a key, unless a file that it read has changed since.
    pub fn load(store: &Store, key: Key) -> Option<Self> {
        let run: Self = store.load(key)?;
        (run.files == run.usage.state_of_files().to_string()).then_some(run)
    }

    /// Runs a plugin, and replaces whatever is on disk under the key.
    pub fn make(
        store: Option<&Store>,
        key: Key,
        plugin: &Plugin,
        run: impl FnOnce() -> Result<Self>,
    ) -> Result<Self> {
        let Some(store) = store else { return run() };
        // Starting a worker alone would count as slow, and authors want to see their prints.
        let worth_keeping =
            if plugin.runs_in_worker() { Duration::from_secs(1) } else { WORTH_KEEPING };
        store.remove(key);
        let start = SystemTime::now();
        let run = run()?;
        let is_slow = start.elapsed().is_ok_and(|time| time >= worth_keeping);
        if is_slow && !run.usage.has_file_newer_than(start) {
            store.keep(key, &run);
        }
        Ok(run)
    }
}
