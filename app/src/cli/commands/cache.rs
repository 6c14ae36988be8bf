//! `cache`: what is kept between runs.

use crate::cli::output::{print_json, print_lines};
use crate::options::cache::{self, VARIABLE};
use clap::{Args, ValueEnum};
use netspine_engine::{Error, Result, number::counted};
use serde_json::json;

#[derive(Args)]
pub struct Cache {
    /// What to do with it
    #[arg(default_value = "show")]
    action: Action,
    /// Write JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Action {
    Show,
    Clear,
}

impl Cache {
    pub fn run(self) -> Result<()> {
        let capacity = cache::capacity()?;
        let store = cache::store(capacity.unwrap_or(0)).ok_or_else(|| {
            Error::Failed("there is no cache folder; set XDG_CACHE_HOME".to_owned())
        })?;
        let folder = store.folder().display().to_string();
        if self.action == Action::Clear {
            store
                .clear()
                .map_err(|cause| Error::Failed(format!("cannot clear {folder}: {cause}")))?;
        }
        let usage = store.usage();
        if self.json {
            let fields = json!({"folder": folder, "entries": usage.entries, "bytes": usage.bytes, "capacity": capacity});
            return print_json(&fields);
        }
        let megabytes = |bytes: u64| format!("{:.1} MB", bytes as f64 / 1e6);
        print_lines([
            format!(
                "{folder} holds {} in {}.",
                counted(usage.entries, "answer"),
                megabytes(usage.bytes)
            ),
            match capacity {
                Some(bytes) => format!(
                    "It holds at most {}. {VARIABLE}=200MB changes that, and {VARIABLE}=off switches it off.",
                    megabytes(bytes)
                ),
                None => format!("It is switched off by {VARIABLE}."),
            },
        ])
    }
}
