//! The engine as a program sees it.

mod datasets;
mod errors;
mod jobs;
mod keys;
mod shared_work;
mod sharing;
