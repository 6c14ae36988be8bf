//! Where plugins come from.

use clap::Args;
use netspine_engine::plugins::SearchPath;
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Plugins")]
pub struct Plugins {
    /// Load the libraries and *.backbone.py files in this folder; may be repeated
    #[arg(long, value_name = "DIR")]
    plugin_dir: Vec<PathBuf>,
    /// Leave out the built-in backbones
    #[arg(long)]
    no_builtin: bool,
    /// Stop a plugin after this long without progress [default: 10, plus 1 for each 1000 edges]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    plugin_timeout: Option<Duration>,
}

impl Plugins {
    pub fn timeout(&self) -> Option<Duration> {
        self.plugin_timeout
    }

    pub fn search(&self) -> SearchPath {
        let search = SearchPath::new(self.plugin_dir.clone());
        // Unit tests must not depend on the plugins that their user has installed.
        let search = if cfg!(test) { search } else { search.with_user_folders() };
        if self.no_builtin { search } else { search.with_builtins(netspine_builtin::backbones) }
    }

    pub fn folders(&self) -> &[PathBuf] {
        &self.plugin_dir
    }

    /// Names more places, and says whether any was new.
    pub fn add_folders(&mut self, folders: &[PathBuf]) -> bool {
        let known: Vec<_> =
            self.plugin_dir.iter().filter_map(|folder| std::path::absolute(folder).ok()).collect();
        let before = self.plugin_dir.len();
        self.plugin_dir.extend(folders.iter().filter(|folder| !known.contains(folder)).cloned());
        self.plugin_dir.len() > before
    }

    /// Whether a library is in a place that was named on the command line.
    pub fn names(&self, library: &Path) -> bool {
        self.plugin_dir.iter().any(|place| library.starts_with(place))
    }

    pub fn flags(&self) -> Vec<String> {
        let folders = self
            .plugin_dir
            .iter()
            .flat_map(|folder| ["--plugin-dir".to_owned(), folder.display().to_string()]);
        folders.chain(self.no_builtin.then(|| "--no-builtin".to_owned())).collect()
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or_else(|| "give a positive number of seconds".to_owned())
}
