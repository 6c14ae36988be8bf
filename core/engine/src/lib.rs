//! The engine behind netspine's command line and workbench. This crate is the stable interface of
//! those under `core/` that do the work.
//!
//! Data flows one way: [`Input`] → [`Dataset`] → [`Ranking`] → [`Extraction`] → measurements.
//! A [`Study`] answers every question along that path and caches the answers. On an
//! [`Engine::blocking`] it computes what is missing at once; on the engine of [`Jobs`] it answers
//! [`Error::Pending`] and has the work done in the background.
//!
//! ```
//! use netspine_engine::{Engine, Input, Metric, Registry, Settings, Study};
//!
//! let engine = Engine::blocking();
//! let dataset = engine.dataset(&Input::new("sample:karate"), 0)?;
//! let study = Study::new(engine, dataset, Registry::default().into(), Settings::default());
//! assert_eq!(study.measure(&study.whole(), Metric::Edges)?.value, Some(78.0));
//! # Ok::<(), netspine_engine::Error>(())
//! ```
//!
//! A study of a part answers the same questions:
//!
//! ```
//! use netspine_engine::{Engine, Input, Narrowing, Registry, Settings, Study};
//!
//! let engine = Engine::blocking();
//! let dataset = engine.dataset(&Input::new("sample:les-miserables"), 0)?;
//! let study = Study::new(engine, dataset, Registry::default().into(), Settings::default());
//! let strong_ties = study.narrowed(&[Narrowing::Where("weight>=20".parse()?)])?;
//! assert_eq!(strong_ties.dataset().edges().len(), 2);
//! # Ok::<(), netspine_engine::Error>(())
//! ```

mod engine;
pub mod number;
mod workspace;

/// Finding backbones, running them safely, and helping people write new ones.
///
/// A program that loads plugins must begin with [`serve_if_worker`](plugins::serve_if_worker).
pub mod plugins {
    #[allow(deprecated)]
    pub use netspine_plugins::{
        Finding, Origin, Plugin, Registry, Search, SearchPath, Suspension, Template, Watcher,
        check, scaffold, serve_if_worker, suspend_workers,
    };
}

/// Errors, warnings and notices as data.
///
/// ```
/// use netspine_engine::{Engine, Error, Input, messages::Code};
///
/// Error::keep_diagnostics();
/// let error = Engine::blocking().dataset(&Input::new("absent.csv"), 0).unwrap_err();
/// assert_eq!(error.diagnostic().code(), Code::FileAccess);
/// assert_eq!(error.diagnostic().place().unwrap().file, "absent.csv");
/// ```
pub mod messages {
    pub use netspine_messages::{
        Change, Code, Diagnostic, Flag, Level, Piece, Place, Position, Remedy, Text, flag, text,
    };
}

pub use engine::{Engine, Jobs};
pub use netspine_analysis::*;
pub use netspine_choices::{
    Basemap, CommunityName, FigureStyle, Filter, Length, Narrowing, Resampling, Spec, Split, Unit,
    Variant, Vary, Width,
};
pub use netspine_dataset::{
    Dataset, Input, Labels, Sample, Slice, Slices, Structure, WeightsAre, generate,
};
#[doc(hidden)]
pub use netspine_dataset::{Pieces, Suggestion};
pub use netspine_jobs::{
    Activity, Answered, HeapBytes, Key, KeyPart, Question, Storage, Task, Unkeyed, Work,
    usable_cores,
};
#[doc(hidden)] // They serve netspine's own crates, and may change in any release.
pub use netspine_jobs::{Store, StoreUsage};
pub use netspine_messages::{Error, Result};
pub use plugins::Registry;
pub use workspace::Workspace;

/// The example in the architecture page is run as a test.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/architecture.md")]
struct ArchitecturePage;
