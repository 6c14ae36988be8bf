//! The engine as a program sees it.

mod datasets;
mod errors;
mod jobs;
mod keys;
mod released;
mod shared_work;
mod sharing;
