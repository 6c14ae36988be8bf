//! What random rewiring does to convexity and to communities.

use super::subgraph_of;
use super::traces::{self, Trace};
use super::{Findings, Observed};
use crate::{
    MeasuredConvexity, Measurement, Metric, Study, Subgraph, figure::Axis, figure::Owner,
    figure::Series,
};
use backbone_api::{Graph, Progress};
use netspine_choices::Variant;
use netspine_graph::{communities, rewire};
use netspine_messages::Result;
use netspine_presentation::number::counted;

const CONVEXITY_FRACTIONS: [f64; 10] = [0.0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0];
const COMMUNITY_FRACTIONS: [f64; 7] = [0.0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5];
const PRESERVING: &str = "degree-preserving rewiring";

/// The curves are Xs with degrees preserved, Xs under full randomisation, and the bound on X.
pub(super) fn observe_convexity(
    study: &Study,
    variant: Option<&Variant>,
    progress: Progress,
) -> Result<Vec<Trace>> {
    let subgraph = subgraph_of(study, variant)?;
    let (graph, seed) = (subgraph.graph(), study.settings().seed);
    let original = study.measure(&subgraph, Metric::CorrectedConvexity)?;
    let pendant = graph.nodes().filter(|&node| graph.degree(node) == 1).count() as f64;
    let bound = Measurement::exact(Some(pendant / graph.node_count() as f64));
    let mut curves = Vec::new();
    for (half, rewire) in [
        (0.0, rewire::preserving_degrees as fn(&Graph, f64, u64, Progress) -> _),
        (0.5, rewire::fully),
    ] {
        curves.push(sweep(
            &CONVEXITY_FRACTIONS,
            original,
            progress.part(half, half + 0.5),
            |fraction, progress| {
                let rewired = rewire(graph, fraction, seed, progress.part(0.0, 0.1))?;
                if !rewired.is_complete {
                    return Ok(Measurement::exact(None));
                }
                let settings = study.convexity_runs().settings(study.engine.table_budget());
                Ok(MeasuredConvexity::of(&rewired.graph, settings, progress.part(0.1, 1.0))?
                    .corrected)
            },
        )?);
    }
    curves.push(CONVEXITY_FRACTIONS.map(|fraction| (fraction, bound)).to_vec());
    Ok(curves)
}

pub(super) fn conclude_convexity(observed: &Observed<Vec<Trace>>) -> Findings {
    let axes = || [Axis::unit("fraction rewired"), Axis::unit("Xs")];
    let mut preserving = traces::lines(observed, 0);
    preserving.push(Series::line(
        "pendant bound",
        Owner::Reference,
        traces::points(&traces::mean(&observed[0].1, 2, None)),
    ));
    let mut table = traces::table(
        observed,
        "fraction_rewired",
        &["degree_preserving", "full", "pendant_bound"],
    );
    table.drop_column("pendant_bound_std_error");
    Findings {
        notes: [unreached(observed, 0, PRESERVING), unreached(observed, 1, "full randomisation")]
            .concat(),
        tables: vec![("rewiring".to_owned(), table)],
        figures: vec![
            traces::chart(
                "degree-preserving",
                "Convexity under degree-preserving rewiring",
                axes(),
                preserving,
            ),
            traces::chart(
                "full",
                "Convexity under full randomisation",
                axes(),
                traces::lines(observed, 1),
            ),
        ],
        ..Findings::default()
    }
}

pub(super) fn observe_communities(
    study: &Study,
    variant: Option<&Variant>,
    progress: Progress,
) -> Result<Vec<Trace>> {
    let subgraph: Subgraph = subgraph_of(study, variant)?;
    let seed = study.settings().seed;
    let search = study.community_search();
    // Rewiring is of the merged graph, so the communities to compare with must be too.
    let original = match subgraph.digraph() {
        Some(_) => search.run(subgraph.graph(), None, progress.part(0.0, 0.0))?.into(),
        None => study.communities(&subgraph)?,
    };
    let curve = sweep(
        &COMMUNITY_FRACTIONS,
        Measurement::exact(Some(0.0)),
        progress,
        |fraction, progress| {
            let rewired = rewire::preserving_degrees(
                subgraph.graph(),
                fraction,
                seed,
                progress.part(0.0, 0.1),
            )?;
            if !rewired.is_complete {
                return Ok(Measurement::exact(None));
            }
            let moved = search.run(&rewired.graph, None, progress.part(0.1, 1.0))?;
            Ok(Measurement::exact(Some(communities::nvi(&original.membership, &moved.membership))))
        },
    )?;
    Ok(vec![curve])
}

pub(super) fn conclude_communities(observed: &Observed<Vec<Trace>>) -> Findings {
    let axes = [Axis::linear("fraction rewired"), Axis::linear("NVI")];
    let title = "How far communities move under rewiring: lower is more robust";
    Findings {
        notes: unreached(observed, 0, PRESERVING),
        tables: vec![(
            "robustness".to_owned(),
            traces::table(observed, "fraction_rewired", &["nvi"]),
        )],
        figures: vec![traces::chart("robustness", title, axes, traces::lines(observed, 0))],
        ..Findings::default()
    }
}

/// A note for each subject whose curve number `which` lacks a fraction, as next to no moves exist.
fn unreached(observed: &Observed<Vec<Trace>>, which: usize, method: &str) -> Vec<String> {
    let mut notes = Vec::new();
    for (subject, repeats) in observed {
        let first_gap = |traces: &[Trace]| {
            traces[which].iter().find(|(_, y)| y.value.is_none()).map(|&(x, _)| x)
        };
        let gaps: Vec<f64> = repeats.iter().filter_map(|traces| first_gap(traces)).collect();
        // A gap at zero is a graph without nodes, which has no value to begin with.
        if let Some(least) = gaps.iter().copied().reduce(f64::min).filter(|&least| least > 0.0) {
            notes.push(format!(
                "{}: {method} ran out of possible moves, from a fraction of {least} on, in {} of \
                 {}; what was not reached is left out",
                subject.name,
                gaps.len(),
                counted(repeats.len(), "repeat"),
            ));
        }
    }
    notes
}

/// `untouched` at the first fraction, which is zero, and `measure` at each of the others.
fn sweep(
    fractions: &[f64],
    untouched: Measurement,
    progress: Progress,
    measure: impl Fn(f64, Progress) -> Result<Measurement>,
) -> Result<Trace> {
    let steps = (fractions.len() - 1) as f64;
    let mut trace = vec![(0.0, untouched)];
    for (step, &fraction) in (0..).map(f64::from).zip(&fractions[1..]) {
        trace.push((
            fraction,
            measure(fraction, progress.part(step / steps, (step + 1.0) / steps))?,
        ));
    }
    Ok(trace)
}
