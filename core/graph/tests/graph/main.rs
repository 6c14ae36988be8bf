//! The algorithms against naive twins, closed forms and reference values.

mod analysis;
mod checks;
mod convexity;
mod directed;
mod paths;
