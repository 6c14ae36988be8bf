//! Null models for projections: which pairs of agents share more artifacts than chance would give.

mod bit_rows;
mod census;
mod coins;
mod configuration;
mod curveball;
mod fdsm;
mod fixed_row;
mod overlaps;
mod sdsm;

backbone_api::export!(sdsm::Sdsm, fdsm::Fdsm, fixed_row::FixedRow);
