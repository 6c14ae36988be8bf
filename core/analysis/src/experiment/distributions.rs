//! The distributions of degree, distance and weight.

use super::subgraph_of;
use super::traces::{self, Trace};
use super::{Findings, Observed, Subject};
use crate::{
    Measurement, Quantity, Study, Table, figure::Axis, figure::Figure, figure::Owner,
    figure::Series,
};
use backbone_api::Progress;
use netspine_choices::Variant;
use netspine_formats::Value;
use netspine_messages::Result;

/// Two curves for each quantity: its fractions, and its KS distance, exponent and tail's start.
pub(super) fn observe(
    study: &Study,
    variant: Option<&Variant>,
    progress: Progress,
) -> Result<Vec<Trace>> {
    let subgraph = subgraph_of(study, variant)?;
    let mut curves = Vec::new();
    for (done, &quantity) in Quantity::ALL.iter().enumerate() {
        progress.report(done, Quantity::ALL.len())?;
        let (own, original) = (
            study.distribution(&subgraph, quantity)?,
            study.distribution(&study.whole(), quantity)?,
        );
        curves.push(
            own.fractions
                .iter()
                .map(|&(value, fraction)| (value, Measurement::sampled(fraction, own.std_error)))
                .collect(),
        );
        let fit = own.power_law.as_ref();
        // The fit's error is a point of its own, since repeats of the same data do not shrink it.
        let summary = [
            own.ks_distance(&original),
            fit.map(|fit| fit.exponent),
            fit.map(|fit| fit.std_error),
            fit.map(|fit| fit.minimum),
        ]
        .map(Measurement::exact);
        curves.push((0..).map(f64::from).zip(summary).collect());
    }
    Ok(curves)
}

pub(super) fn conclude(observed: &Observed<Vec<Trace>>) -> Findings {
    let mut summary = Table::new([
        "name",
        "quantity",
        "ks_distance",
        "ks_distance_std_error",
        "exponent",
        "exponent_std_error",
        "tail_minimum",
    ]);
    let mut points = Table::new(["name", "quantity", "value", "fraction", "fraction_std_error"]);
    let mut figures = Vec::new();
    for (which, &quantity) in Quantity::ALL.iter().enumerate() {
        if observed[0].1[0][2 * which].is_empty() {
            continue;
        }
        let mut series = Vec::new();
        for (subject, repeats) in observed {
            let names = || [&subject.name, quantity.name()].map(Table::text).into_iter();
            let numbers = traces::mean(repeats, 2 * which + 1, None);
            let fit = numbers[1..].iter().map(|(_, number)| number.value.map(Value::Float));
            summary.rows.push(names().chain(traces::cells(numbers[0].1)).chain(fit).collect());
            let fractions = traces::mean(repeats, 2 * which, Some(0.0));
            for &(value, fraction) in &fractions {
                points.rows.push(
                    names()
                        .chain([Some(Value::Float(value))])
                        .chain(traces::cells(fraction))
                        .collect(),
                );
            }
            series.push(plot(subject, quantity, traces::points(&fractions)));
        }
        if quantity == Quantity::Degree {
            series.extend(power_law(&series[0], &observed[0].1[0][2 * which + 1]));
        }
        figures.push(figure(quantity, series));
    }
    Findings {
        tables: vec![("distributions".to_owned(), summary), ("points".to_owned(), points)],
        figures,
        ..Findings::default()
    }
}

fn plot(subject: &Subject, quantity: Quantity, mut points: Vec<[f64; 3]>) -> Series {
    match quantity {
        Quantity::Degree => Series::scatter(&subject.name, subject.owner, points),
        Quantity::Distance => Series::line(&subject.name, subject.owner, traces::thinned(points)),
        // Real weights seldom repeat, so only the cumulative fractions have a shape.
        Quantity::Weight => {
            let mut above = 0.0;
            for [_, fraction, error] in points.iter_mut().rev() {
                above += *fraction;
                *fraction = above;
                *error = 0.0;
            }
            Series::line(&subject.name, subject.owner, traces::thinned(points))
        }
    }
}

/// The fit to the network's tail, scaled to the share of the nodes that the tail holds.
fn power_law(network: &Series, summary: &Trace) -> Option<Series> {
    let (exponent, start) = (summary[1].1.value?, summary[3].1.value?);
    let tail: f64 = network
        .points
        .iter()
        .filter(|[degree, ..]| *degree >= start)
        .map(|[_, fraction, _]| fraction)
        .sum();
    let fraction = |degree: f64| {
        tail * (exponent - 1.0) / (start - 0.5) * (degree / (start - 0.5)).powf(-exponent)
    };
    let rarest = network.points.iter().map(|&[_, fraction, _]| fraction).fold(1.0, f64::min);
    let degrees =
        network.points.iter().map(|&[degree, ..]| degree).filter(|&degree| degree >= start);
    let points = degrees
        .map(|degree| [degree, fraction(degree), 0.0])
        .filter(|&[_, fraction, _]| fraction >= rarest);
    Some(Series::line("power law", Owner::Reference, points.collect()))
}

fn figure(quantity: Quantity, series: Vec<Series>) -> Figure {
    let (title, axes) = match quantity {
        Quantity::Degree => {
            ("Degree distribution", [Axis::log("degree k"), Axis::log("fraction of nodes")])
        }
        Quantity::Distance => (
            "Distance distribution",
            [Axis::linear("distance d"), Axis::linear("fraction of pairs")],
        ),
        Quantity::Weight => (
            "Weight distribution",
            [Axis::log("weight w"), Axis::log("fraction of edges from w up")],
        ),
    };
    traces::chart(quantity.name(), title, axes, series)
}
