//! The engine behind netspine's command line and workbench.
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

mod advice;
mod contrast;
#[doc(hidden)] // It serves netspine's own crates, and may change in any release.
pub mod drawing;
mod error;
mod experiment;
mod explanation;
pub mod figure;
pub mod generate;
mod input;
mod jobs;
mod narrowing;
pub mod number;
pub mod plugins;
mod study;
mod table;
mod variant;
mod workspace;

pub use advice::{Advice, AdviceRequest, Candidate, Goal, Recommendation, TradeOff};
pub use error::{Error, Result};
pub use experiment::{Experiment, Findings};
pub use explanation::{Tie, Verdict};
pub use input::{Dataset, Input, Labels, Sample, WeightsAre};
pub use jobs::{Activity, Engine, HeapBytes, Jobs, Key, KeyPart, Task, Work, usable_cores};
#[doc(hidden)] // As `drawing`.
pub use jobs::{Store, StoreUsage};
pub use narrowing::{Filter, Narrowing};
pub use plugins::Registry;
pub use study::*;
pub use table::{Table, TableFormat};
pub use variant::{Spec, Variant};
pub use workspace::Workspace;
