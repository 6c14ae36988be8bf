//! Applies a remedy to a workspace, as its flags would on the command line.

use super::Reading;
use netspine_engine::messages::{Change, Remedy, flag::EXACT};
use netspine_engine::{Accuracy, Result, Workspace};

/// Whether a workspace holds all that the remedy changes.
pub fn can_apply(remedy: &Remedy) -> bool {
    let mut flags = remedy.changes().iter().map(|&(flag, _)| flag);
    flags.all(|flag| flag == EXACT || Reading::declaration(flag.0).is_some())
}

pub fn apply(remedy: &Remedy, workspace: &Workspace) -> Result<Workspace> {
    let mut changed = workspace.clone();
    for (flag, change) in remedy.changes() {
        match (*flag, change) {
            (EXACT, Change::On) => changed.settings.accuracy = Accuracy::Exact,
            _ => Reading::change(&mut changed.input, flag.0, change)?,
        }
    }
    Ok(changed)
}
