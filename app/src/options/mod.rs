//! The flags that the commands and the workbench share.

pub mod cache;
mod clustering;
mod cutting;
mod drawing;
mod effort;
pub mod narrowing;
mod plugins;
pub mod reading;
pub mod remedies;
mod request;
mod selection;
mod setup;
pub mod shell;
mod splitting;
mod varying;

pub use clustering::Clustering;
pub use cutting::is_size;
pub use drawing::{GraphicsChoice, Mapping, Placing, Printing};
pub use effort::Effort;
pub use plugins::{Plugins, seconds};
pub use reading::{Reading, format_names};
pub use request::{Additions, Request, Usual, open_workspace};
pub use selection::{Choice, Selection, Single};
pub use setup::Setup;
pub use shell::{command_text, study_flags};
pub use splitting::Splitting;
pub use varying::{CONFIDENCE_HEADING, Varying, least_support};

use clap::Args;
use netspine_engine::Result;
use std::path::PathBuf;

/// A network and all that is needed to study it.
#[derive(Args)]
pub struct Subject {
    /// A network, a saved workspace or sample:NAME
    ///
    /// `-` is standard input. Several literature exports are joined.
    #[arg(help_heading = None::<&str>, value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pub setup: Setup,
}

impl Subject {
    pub fn request(&self, choice: &Choice, usual: Usual) -> Result<Request> {
        Request::new(&self.files, &self.setup, choice, usual)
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
    /// How the Graph view draws a network
    #[arg(long, value_name = "HOW", default_value = "auto", conflicts_with = "ascii")]
    pub graphics: GraphicsChoice,
    #[command(flatten)]
    pub selection: Selection,
    #[command(flatten)]
    pub splitting: Splitting,
    #[command(flatten)]
    pub varying: Varying,
    #[command(flatten)]
    pub setup: Setup,
}
