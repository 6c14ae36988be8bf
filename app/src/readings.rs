//! The networks that could be made of a file, each tried out.

use crate::options::remedies;
use netspine_engine::messages::{
    Code, Diagnostic, Remedy,
    flag::{DIRECTED, NEGATIVE},
};
use netspine_engine::{Dataset, Engine, Narrowing, Result, Study, Workspace};
use std::sync::Arc;

/// No table needs more, and a remedy that does not help must not be applied for ever.
const MOST_MENDS: usize = 6;

/// A reading that works.
pub struct Tried {
    pub reading: Remedy,
    pub dataset: Arc<Dataset>,
}

/// The network that a workspace reads, after its filters. Choosing within a backbone needs the
/// plugins, so that and all later steps are left out.
pub fn dataset_of(engine: &Engine, workspace: &Workspace, revision: u64) -> Result<Arc<Dataset>> {
    let dataset = engine.dataset(&workspace.first_input(), revision)?;
    let is_filter = |step: &&Narrowing| matches!(step, Narrowing::Where(_));
    let filters = &workspace.narrowing[..workspace.narrowing.iter().take_while(is_filter).count()];
    let study = Study::new(engine.clone(), dataset, Arc::default(), workspace.settings);
    Ok(study.narrowed(filters)?.shared_dataset())
}

/// Tries a reading, and adds to it what it needs to work and to leave out totals and repeated
/// kinds of row. It is `None` if it gives no network with edges.
pub fn try_out(
    engine: &Engine,
    workspace: &Workspace,
    revision: u64,
    mut reading: Remedy,
) -> Result<Option<Tried>> {
    for _ in 0..MOST_MENDS {
        let outcome = dataset_of(engine, &remedies::apply(&reading, workspace)?, revision);
        let complaint = match &outcome {
            Ok(dataset) => {
                dataset.diagnostics().iter().find(|one| spoils_the_weights(one)).cloned()
            }
            Err(error) if error.is_failure() => Some(error.diagnostic()).filter(|error| {
                matches!(error.code(), Code::MissingWeight | Code::NegativeWeight | Code::TooLarge)
            }),
            Err(pending) => return Err(pending.clone()),
        };
        let Some(mend) = complaint.and_then(|complaint| likeliest(complaint.remedies())) else {
            let dataset = outcome.ok().filter(|dataset| !dataset.edges().is_empty());
            return Ok(dataset.map(|dataset| Tried { reading, dataset }));
        };
        let description = format!("{}; {}", reading.text(), mend.text());
        reading = reading.and(mend).reading(description);
    }
    Ok(None)
}

/// Pooled years may well be meant, but mixed units, totals and the sum of opposite flows never are.
pub fn spoils_the_weights(diagnostic: &Diagnostic) -> bool {
    match diagnostic.code() {
        Code::MixedRows | Code::TotalNode => true,
        Code::DoubtfulDirection => diagnostic.remedies() == [DIRECTED.on()],
        _ => false,
    }
}

/// A shift is offered only for correlations, and is the one rule that loses nothing of them.
fn likeliest(remedies: &[Remedy]) -> Option<Remedy> {
    let shift = NEGATIVE.to("shift");
    if remedies.contains(&shift) { Some(shift) } else { remedies.first().cloned() }
}
