//! Which variations a backbone is checked against.

use super::ConfidenceRequest;
use crate::{Study, StudyInputs, Subgraph};
use backbone_api::Cut;
use netspine_choices::{Resampling, Variant, Vary};
use netspine_dataset::{Dataset, Population};
use netspine_graph::communities::Partition;
use netspine_jobs::{Answered, Question, Task, Work};
use netspine_messages::flag::{RESAMPLE_BLOCK, VARY};
use netspine_messages::{Code, Error, Result, text};
use std::sync::Arc;

/// The size is halved in so many even steps, and doubled in as many.
const STEPS_TO_DOUBLE: i32 = 10;

/// All that decides each variation. The number of resamples is not in it, so that more can be added.
#[derive(Clone, Hash)]
pub(super) struct Plan {
    pub study: StudyInputs,
    pub backbone: Subgraph,
    /// The backbone's communities.
    pub partition: Answered<Partition>,
    pub variations: Variations,
}

#[derive(Clone, Hash)]
pub(super) enum Variations {
    Data { variant: Variant, population: Answered<Population>, block: usize },
    Variants { vary: Vary, variants: Vec<Variant> },
}

impl Plan {
    pub fn new(study: &Study, request: &ConfidenceRequest) -> Result<Self> {
        let ConfidenceRequest { variant, resampling, methods } = request;
        resampling.validate()?;
        let vary = study.what_varies(resampling)?;
        let backbone = study.extract(variant)?.subgraph;
        let size = backbone.edge_count();
        if size == 0 {
            let fault = format!("{} keeps no edge, so there is nothing to check", variant.name());
            return Err(Error::Failed(format!("{fault}; choose another cut")));
        }
        let variations = match vary {
            Vary::Data => {
                let population = study.answered(Observe(study.shared_dataset()))?;
                check_block(&population, resampling.block)?;
                Variations::Data { variant: variant.clone(), population, block: resampling.block }
            }
            Vary::Size => {
                Variations::Variants { vary, variants: at_other_sizes(study, variant, size) }
            }
            _ => {
                let mut variants = vec![variant.clone()];
                for method in methods.iter().filter(|it| it.spec.name != variant.spec.name) {
                    variants.push(method.with_cut(Some(Cut::Edges(size))));
                }
                if variants.len() == 1 {
                    return Err(Error::Failed(
                        "no other method applies to this network".to_owned(),
                    ));
                }
                Variations::Variants { vary, variants }
            }
        };
        let partition = study.partition(&backbone)?;
        Ok(Self { study: study.inputs(), backbone, partition, variations })
    }

    pub fn vary(&self) -> Vary {
        match self.variations {
            Variations::Data { .. } => Vary::Data,
            Variations::Variants { vary, .. } => vary,
        }
    }

    /// How many variations there are.
    pub fn count(&self, resampling: &Resampling) -> usize {
        match &self.variations {
            Variations::Data { .. } => resampling.resamples,
            Variations::Variants { variants, .. } => variants.len(),
        }
    }
}

impl Study {
    /// What was chosen, or else the data if they can be drawn again, or else the size.
    pub fn what_varies(&self, resampling: &Resampling) -> Result<Vary> {
        match (resampling.vary, self.dataset().lack_of_observations()) {
            (Some(Vary::Data), Some(lack)) => {
                let others = text!("use {} or {}", VARY.to("size"), VARY.to("method"));
                let fault = text!("nothing can be drawn again, since {}; {}", lack, others);
                Err(Error::new(Code::UnmetNeed, fault))
            }
            (Some(vary), _) => Ok(vary),
            (None, None) => Ok(Vary::Data),
            (None, Some(_)) => Ok(Vary::Size),
        }
    }
}

fn check_block(population: &Population, block: usize) -> Result<()> {
    let most = (population.count() / 4.0).max(1.0) as usize;
    let fault = match population.autocorrelation() {
        None if block > 1 => {
            text!(
                "{} is for the rows of series, which this network is not made of",
                RESAMPLE_BLOCK.off()
            )
        }
        Some(_) if block > most => text!(
            "blocks of {block} of the {} rows would hardly vary the data; use {} or less",
            population.count().to_string(),
            RESAMPLE_BLOCK.to(most)
        ),
        _ => return Ok(()),
    };
    Err(Error::new(Code::WrongSetting, fault))
}

/// From half to twice the `size`, as far as the network allows, and no size twice.
fn at_other_sizes(study: &Study, variant: &Variant, size: usize) -> Vec<Variant> {
    let fewest = if variant.connected { study.forest_size().max(1) } else { 1 };
    let scaled = |step: i32| {
        let factor = (f64::from(step) / f64::from(STEPS_TO_DOUBLE)).exp2();
        ((size as f64 * factor).round() as usize).clamp(fewest, study.dataset().edges().len())
    };
    let mut sizes: Vec<usize> = (-STEPS_TO_DOUBLE..=STEPS_TO_DOUBLE).map(scaled).collect();
    sizes.dedup();
    sizes.into_iter().map(|size| variant.with_cut(Some(Cut::Edges(size)))).collect()
}

#[derive(Hash)]
struct Observe(Arc<Dataset>);

impl Question for Observe {
    type Answer = Population;

    fn task(&self) -> Task {
        Task::called("listing the records").quick()
    }

    fn compute(self, _: &Work) -> Result<Population> {
        Population::of(self.0)
    }
}
