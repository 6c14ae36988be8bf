//! Backbones of dense networks whose weights are similarities, such as correlations.

mod nearest;
mod planarity;
mod pmfg;
mod tmfg;
mod triangulation;

backbone_api::export!(tmfg::Tmfg, nearest::Nearest, pmfg::Pmfg);
