//! Shortest-path measures and communities, against naive twins and closed forms.

mod communities;
mod contraction;
mod exact;
mod extremes;
mod graphs;
mod leiden;
mod naive;
mod sampling;
