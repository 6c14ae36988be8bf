//! The engine as a program sees it.

mod datasets;
mod jobs;
mod keys;
mod sharing;
