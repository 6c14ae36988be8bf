//! Which backbones are studied.

use super::cutting::{CUT_HEADING, Cutting, is_size};
use backbone_api::Cut;
use clap::Args;
use netspine_engine::{Result, Variant};

/// What the flags say of backbones, whichever of them a command has.
#[derive(Default)]
pub struct Choice {
    pub backbones: Vec<Variant>,
    pub all: bool,
    pub consensus: Option<usize>,
    pub repeats: Option<usize>,
    pub cut: Option<Cut>,
    pub connected: bool,
}

impl Choice {
    /// The position of the backbone that is looked at first: the last that is named, or else the
    /// convex skeleton.
    pub fn first_selected(&self) -> usize {
        self.backbones.len().checked_sub(1).unwrap_or(1)
    }

    /// The cut, if it gives every backbone one size.
    pub fn size(&self) -> Option<Cut> {
        self.cut.clone().filter(is_size)
    }
}

/// Several backbones, side by side.
#[derive(Args)]
#[command(next_help_heading = "Backbones")]
pub struct Selection {
    /// A backbone: NAME or NAME:key=value, with an optional @CUT; may be repeated [default: the paper's four, and your own from --plugin-dir]
    #[arg(short, long = "backbone", value_name = "SPEC")]
    backbones: Vec<Variant>,
    /// Use every backbone that applies to the network
    #[arg(long)]
    all: bool,
    /// Add the backbone of the edges that at least K of the others keep
    #[arg(long, value_name = "K")]
    consensus: Option<usize>,
    /// Average over this many consecutive seeds
    #[arg(long, value_name = "N", help_heading = "Accuracy")]
    repeats: Option<usize>,
    #[command(flatten)]
    cut: Cutting,
    /// Keep every component connected, if possible at the same size
    #[arg(long, help_heading = CUT_HEADING)]
    connected: bool,
}

impl Selection {
    pub fn choice(&self) -> Result<Choice> {
        Ok(Choice {
            backbones: self.backbones.clone(),
            all: self.all,
            consensus: self.consensus,
            repeats: self.repeats,
            cut: self.cut.cut()?,
            connected: self.connected,
        })
    }
}

/// One backbone, which may be the consensus of several.
#[derive(Args)]
#[command(next_help_heading = "Backbones")]
pub struct Single {
    /// The backbone: NAME or NAME:key=value,key=value (see `netspine list`)
    #[arg(short, long = "backbone", value_name = "SPEC")]
    backbones: Vec<Variant>,
    /// Take the edges that at least K of several backbones keep
    #[arg(long, value_name = "K", requires = "backbones")]
    consensus: Option<usize>,
    #[command(flatten)]
    cut: Cutting,
    /// Keep every component connected, if possible at the same size
    #[arg(long, help_heading = CUT_HEADING)]
    connected: bool,
}

impl Single {
    pub fn choice(&self) -> Result<Choice> {
        Ok(Choice {
            backbones: self.backbones.clone(),
            consensus: self.consensus,
            cut: self.cut.cut()?,
            connected: self.connected,
            ..Choice::default()
        })
    }
}
