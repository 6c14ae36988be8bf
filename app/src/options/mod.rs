//! The flags that the commands and the workbench share.

mod cutting;
mod effort;
mod plugins;
pub mod reading;
mod selection;

pub use cutting::Cutting;
pub use effort::Effort;
pub use plugins::{Plugins, seconds};
pub use reading::{Reading, format_names};

pub use selection::{Selection, Single};

use clap::Args;
use netspine_engine::{Error, Input, Metric, Result, Settings};
use std::path::PathBuf;

/// A network and all that is needed to study it.
#[derive(Args)]
pub struct Subject {
    /// The network: a file, `-` for standard input, or sample:NAME. Several literature exports are joined
    #[arg(help_heading = None::<&str>, value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub plugins: Plugins,
}

impl Subject {
    pub fn check_metrics(&self, metrics: &[Metric]) -> Result<()> {
        match metrics
            .iter()
            .find(|metric| metric.needs_labels())
            .filter(|_| self.input().labels.is_none())
        {
            Some(metric) => Err(Error::Usage(format!("{metric} needs --labels"))),
            None => Ok(()),
        }
    }
    pub fn input(&self) -> Input {
        self.reading.input(&self.files)
    }
}

/// How the workbench starts.
#[derive(Args)]
pub struct Launch {
    /// A network, literature exports to join, a saved workspace, `-` or sample:NAME; without it, a picker opens
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Reopen the workspace that was saved when a connection last dropped
    #[arg(long, conflicts_with = "files")]
    pub resume: bool,
    /// Draw with ASCII only, as is automatic outside UTF-8 locales
    #[arg(long)]
    pub ascii: bool,
    #[command(flatten)]
    pub selection: Selection,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub plugins: Plugins,
}

impl Launch {
    /// Whether a flag decides something that a saved workspace decides too.
    pub fn makes_choices(&self) -> bool {
        let Selection { backbones, all, consensus, repeats, cut } = &self.selection;
        let selects = !backbones.is_empty()
            || *all
            || consensus.or(*repeats).is_some()
            || cut.cut() != Ok(None);
        let effort = self.effort.settings(&self.plugins).map(|settings| Effort::flags(&settings));
        selects
            || self.reading.input(&[""]) != Input::default()
            || effort != Ok(Effort::flags(&Settings::default()))
    }
}
