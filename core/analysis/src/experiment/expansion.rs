//! The growth of convex subgraphs.

use super::subgraph_of;
use super::traces::{self, Trace};
use super::{Findings, Observed};
use crate::{Measurement, Study, Table, figure::Axis, figure::Series};
use backbone_api::Progress;
use netspine_choices::Variant;
use netspine_formats::Value;
use netspine_messages::Result;

/// Standard errors to either side of a mean that hold it with probability 0.99.
const Z_99: f64 = 2.576;

/// The steps after which the paper takes the c-core.
const EARLY_STEPS: usize = 15;

pub(super) fn observe(study: &Study, variant: Option<&Variant>, _: Progress) -> Result<Vec<Trace>> {
    let expansion = study.expansion(&subgraph_of(study, variant)?)?;
    let is_single_run = study.convexity_runs().count == 1;
    let size = |(&mean, &error)| {
        let mut size = Measurement::sampled(mean, Some(error));
        size.is_sampled |= is_single_run;
        size
    };
    let sizes = expansion.mean.iter().zip(&expansion.std_error).map(size);
    Ok(vec![(0..).map(f64::from).zip(sizes).collect()])
}

pub(super) fn conclude(observed: &Observed<Vec<Trace>>) -> Findings {
    let mut table = Table::new(["name", "step", "size", "size_low_99", "size_high_99"]);
    let (mut whole, mut early) = (Vec::new(), Vec::new());
    for (subject, repeats) in observed {
        // A repeat that has ended has covered everything.
        let mean = traces::mean(repeats, 0, Some(1.0));
        let mut points = traces::points(&mean);
        for ([step, size, error], (_, measured)) in points.iter_mut().zip(&mean) {
            *error *= Z_99;
            // A single run says nothing about how far another would differ.
            let has_interval = !measured.is_sampled || measured.std_error.is_some();
            let interval = [(*size - *error).max(0.0), (*size + *error).min(1.0)];
            let [low, high] = interval.map(|end| has_interval.then_some(Value::Float(end)));
            let sizes = [Some(Value::Float(*size)), low, high];
            table.rows.push(
                [Table::text(&subject.name), Some(Value::Integer(*step as i64))]
                    .into_iter()
                    .chain(sizes)
                    .collect(),
            );
        }
        early.push(Series::line(
            &subject.name,
            subject.owner,
            points.iter().copied().take(EARLY_STEPS + 1).collect(),
        ));
        whole.push(Series::line(&subject.name, subject.owner, traces::thinned(points)));
    }
    let axes = || [Axis::linear("step t"), Axis::unit("s(t)")];
    Findings {
        tables: vec![("expansion".to_owned(), table)],
        figures: vec![
            traces::chart(
                "expansion",
                "Convex expansion: a node a step is fully convex",
                axes(),
                whole,
            ),
            traces::chart(
                "first-steps",
                "The first 15 steps: a jump reveals a non-convex core",
                axes(),
                early,
            ),
        ],
        ..Findings::default()
    }
}
