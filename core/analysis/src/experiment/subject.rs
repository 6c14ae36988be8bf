//! What an experiment looks at.

use crate::figure::Owner;
use crate::{Study, Subgraph};
use netspine_choices::Variant;
use netspine_messages::Result;
use std::sync::Arc;

/// The network, or one of the backbones.
#[derive(Clone, Debug, Hash)]
pub(super) struct Subject {
    pub name: String,
    pub owner: Owner,
    pub variant: Option<Variant>,
    /// Whether its method declares that its scores do not depend on the seed.
    pub ignores_seed: bool,
}

/// A backbone's edges, or without one the network's.
pub(super) fn subgraph_of(study: &Study, variant: Option<&Variant>) -> Result<Subgraph> {
    match variant {
        Some(variant) => Ok(study.extract(variant)?.subgraph),
        None => Ok(study.whole()),
    }
}

/// Each subject with what each repeat observed of it.
pub(super) type Observed<T> = [(Subject, Vec<Arc<T>>)];
