//! Applies a remedy to a workspace, as its flags would on the command line.

use super::Reading;
use netspine_engine::messages::{
    Change, Remedy,
    flag::{EXACT, IGNORE, RESAMPLE_BLOCK, VARY, WHERE},
};
use netspine_engine::{Accuracy, Narrowing, Result, Workspace};

/// Whether a workspace holds all that the remedy changes.
pub fn can_apply(remedy: &Remedy) -> bool {
    let mut flags = remedy.changes().iter().map(|&(flag, _)| flag);
    let others = [EXACT, RESAMPLE_BLOCK, VARY, WHERE];
    flags.all(|flag| others.contains(&flag) || Reading::declaration(flag.0).is_some())
}

pub fn apply(remedy: &Remedy, workspace: &Workspace) -> Result<Workspace> {
    let mut changed = workspace.clone();
    // One reading takes the place of another, and is not added to it.
    if remedy.is_reading() {
        let read = &mut changed.input.read;
        (read.source, read.target, read.weight, read.merge) = (None, None, None, None);
        (read.link, read.similarity, read.transform) = (None, None, None);
        changed.narrowing.clear();
    }
    for (flag, change) in remedy.changes() {
        match (*flag, change) {
            (EXACT, Change::On) => changed.settings.accuracy = Accuracy::Exact,
            (WHERE, Change::To(filter)) => {
                changed.narrowing.push(Narrowing::Where(filter.parse()?))
            }
            (VARY, Change::To(name)) => {
                changed.confidence.get_or_insert_default().vary = Some(name.parse()?)
            }
            (RESAMPLE_BLOCK, change) => {
                let rows = if let Change::To(rows) = change { rows.parse().ok() } else { None };
                changed.confidence.get_or_insert_default().block = rows.unwrap_or(1)
            }
            (IGNORE, Change::To(column)) => changed.input.read.ignore.push(column.clone()),
            _ => Reading::change(&mut changed.input, flag.0, change)?,
        }
    }
    Ok(changed)
}
