//! The nodes' clustering coefficients: their mean, and how well a backbone keeps them.

use crate::{Measurement, Study, Subgraph, all};
use netspine_graph::{preservation, scratch::Workload, triangles};
use netspine_jobs::{Answered, Question, Storage, Task, Work};
use netspine_messages::Result;

pub fn mean(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let coefficients = study.answered(Coefficients(subgraph.clone()))?;
    Ok(Measurement::exact(*study.ask(Mean(coefficients))?))
}

pub fn kept(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let both = all([study.whole(), subgraph.clone()].map(|one| study.answered(Coefficients(one))))?;
    let question = Kept { in_network: both[0].clone(), in_backbone: both[1].clone() };
    Ok(Measurement::exact(*study.ask(question)?))
}

#[derive(Hash)]
struct Coefficients(Subgraph);

impl Question for Coefficients {
    type Answer = Vec<f64>;
    const STORAGE: Storage<Vec<f64>> = Storage::DISK;

    fn task(&self) -> Task {
        self.0.fitted_task("triangles", Workload::Linear).quick()
    }

    fn compute(self, _: &Work) -> Result<Vec<f64>> {
        Ok(triangles::clustering(self.0.graph()))
    }
}

#[derive(Hash)]
struct Mean(Answered<Vec<f64>>);

impl Question for Mean {
    type Answer = f64;

    fn task(&self) -> Task {
        Task::called("averaging clustering").quick()
    }

    fn compute(self, _: &Work) -> Result<f64> {
        Ok(self.0.iter().sum::<f64>() / self.0.len() as f64)
    }
}

#[derive(Hash)]
struct Kept {
    in_network: Answered<Vec<f64>>,
    in_backbone: Answered<Vec<f64>>,
}

impl Question for Kept {
    type Answer = Option<f64>;

    fn task(&self) -> Task {
        Task::called("comparing clustering").quick()
    }

    fn compute(self, _: &Work) -> Result<Option<f64>> {
        Ok(preservation::clustering(&self.in_network, &self.in_backbone))
    }
}
