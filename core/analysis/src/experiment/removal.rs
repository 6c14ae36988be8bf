//! Convexity as edges are removed in the order of a ranking.

use super::traces::{self, Trace};
use super::{Findings, Observed, Subject};
use crate::{Metric, Study, figure::Axis, figure::Owner};
use backbone_api::Progress;
use netspine_choices::Variant;
use netspine_messages::Result;

const STEPS: usize = 20;
const METRICS: [Metric; 3] = [Metric::CorrectedConvexity, Metric::Convexity, Metric::LccFraction];

/// The network, which has no ranking of its own, stands for removal at random.
pub(super) fn observe(
    study: &Study,
    variant: Option<&Variant>,
    progress: Progress,
) -> Result<Vec<Trace>> {
    let ranking =
        variant.map_or_else(|| study.random_ranking(), |variant| study.ranking(variant))?;
    let mut curves = vec![Trace::new(); METRICS.len()];
    for step in 0..=STEPS {
        progress.report(step, STEPS + 1)?;
        let removed = step as f64 / STEPS as f64;
        let part =
            study.prefix(&ranking, ranking.count_at((STEPS - step) as f64 / STEPS as f64))?;
        for (curve, metric) in curves.iter_mut().zip(METRICS) {
            curve.push((removed, study.measure(&part, metric)?));
        }
    }
    Ok(curves)
}

pub(super) fn conclude(observed: &Observed<Vec<Trace>>) -> Findings {
    let mut observed = observed.to_vec();
    observed[0].0 = Subject {
        name: "random removal".to_owned(),
        owner: Owner::Reference,
        variant: None,
        ignores_seed: false,
    };
    let figure = |(which, metric): (usize, &Metric)| {
        let axes = [Axis::unit("fraction of edges removed"), Axis::unit(metric.symbol())];
        let title = format!("{} as the worst edges are removed", metric.symbol());
        traces::chart(metric.name(), &title, axes, traces::lines(&observed, which))
    };
    Findings {
        tables: vec![(
            "removal".to_owned(),
            traces::table(&observed, "fraction_removed", &METRICS.map(Metric::name)),
        )],
        figures: METRICS.iter().enumerate().map(figure).collect(),
        ..Findings::default()
    }
}
