//! Normal deviates that are the same on every platform.

use crate::random::Generator;
use rand::RngExt;
use std::f64::consts::TAU;

/// A draw with mean 0 and deviation 1 (Box and Muller, 1958).
pub(super) fn normal(generator: &mut Generator) -> f64 {
    let radius = (-2.0 * libm::log1p(-generator.random::<f64>())).sqrt();
    radius * libm::cos(TAU * generator.random::<f64>())
}
