//! Finding backbones, running them safely, and helping people write new ones.
//!
//! A library from disk is only ever opened in a worker process, which is the running program
//! started again. A program that loads plugins must therefore begin with [`serve_if_worker`].

mod calls;
mod check;
mod declaration;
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
pub(crate) use protocol::Request;
pub(crate) use registry::Scored;
pub use registry::{Origin, Plugin, Registry};
pub use scaffold::{Template, scaffold};
#[allow(deprecated)]
pub use search::{Search, SearchPath, Watcher};
pub use suspension::{Suspension, suspend_workers};
pub(crate) use ties::{Need, Offer, Ties};
pub(crate) use usage::Usage;
pub use worker::serve_if_worker;
