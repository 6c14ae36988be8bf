//! What a command on one network or one backbone looks at.

use crate::cli::runner::Runner;
use crate::options::{Request, Single, Subject, Usual};
use clap::Args;
use netspine_engine::{Result, Study, Subgraph};

/// The network, or one backbone of it.
#[derive(Args)]
pub struct Target {
    #[command(flatten)]
    backbone: Single,
    #[command(flatten)]
    subject: Subject,
}

impl Target {
    pub fn request(&self) -> Result<Request> {
        self.request_with(Usual::network())
    }

    pub fn request_with(&self, usual: Usual) -> Result<Request> {
        self.subject.request(&self.backbone.choice()?, usual)
    }

    pub fn open(&self, mut request: Request) -> Result<Opened> {
        let variant = request.single()?;
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let extraction = variant.map(|variant| runner.extract(&study, &variant)).transpose()?;
        let subgraph =
            extraction.as_ref().map_or_else(|| study.whole(), |cut| cut.subgraph.clone());
        Ok(Opened { runner, study, subgraph, notes: extraction.map(|cut| cut.notes) })
    }
}

pub struct Opened {
    pub runner: Runner,
    pub study: Study,
    pub subgraph: Subgraph,
    /// What users should know about the backbone; `None` for the network itself.
    pub notes: Option<Vec<String>>,
}
