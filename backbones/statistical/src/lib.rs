//! Filters that keep the edges that are heavier than a model of the weights expects.

mod counts;
mod disparity;
mod filter;
mod lans;
mod marginal_likelihood;
mod mdl;
mod noise_corrected;
mod polya;

backbone_api::export!(
    disparity::Disparity,
    noise_corrected::NoiseCorrected,
    marginal_likelihood::MarginalLikelihood,
    lans::Lans,
    polya::Polya,
    mdl::Mdl,
);
