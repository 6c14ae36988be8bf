//! The flags that every command on a network has.

use super::{Clustering, Effort, Plugins, Reading, narrowing::Steps};
use clap::Args;
use netspine_engine::Input;

#[derive(Args)]
pub struct Setup {
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub narrowing: Steps,
    #[command(flatten)]
    pub clustering: Clustering,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub plugins: Plugins,
}

impl Setup {
    /// Whether a flag decides something that a saved workspace decides too, the backbones aside.
    pub fn makes_choices(&self) -> bool {
        self.reading.input(&[""]) != Input::default()
            || self.effort.decides_results()
            || self.clustering.decides_results()
    }
}
