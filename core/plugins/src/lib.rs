//! Finding backbones, running them safely, and helping people write new ones. It knows no
//! dataset: a plugin gets a graph, and gives scores.
//!
//! A library from disk is only ever opened in a worker process, which is the running program
//! started again. A program that loads plugins must therefore begin with [`serve_if_worker`].

mod calls;
mod check;
mod declaration;
mod exit;
mod inbox;
mod library;
mod loader;
mod protocol;
mod registry;
mod scaffold;
mod script;
mod search;
mod specimens;
mod supervisor;
mod suspension;
mod ties;
mod toolkit;
mod transcript;
mod transfer;
mod usage;
mod worker;

pub use check::{Finding, check};
pub use registry::{FindPlugins, Origin, Plugin, Registry};
pub use scaffold::{Template, scaffold};
#[allow(deprecated)]
pub use search::{Search, SearchPath, Watcher};
pub use suspension::{Suspension, suspend_workers};
pub use worker::serve_if_worker;

// These are for `netspine_analysis`, which decides what to score.
#[doc(hidden)]
pub use {
    protocol::Request,
    registry::{Loading, Scored},
    ties::{Need, Offer, Ties},
    usage::Usage,
};
