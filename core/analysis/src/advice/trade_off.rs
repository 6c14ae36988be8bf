//! One goal against size, for several backbones.

use super::Goal;
use super::candidate::Contest;
use super::size::logarithmic_grid;
use crate::{
    Study, Table, figure::Axis, figure::Chart, figure::Figure, figure::Owner, figure::Series,
};
use backbone_api::Cut;
use netspine_choices::Variant;
use netspine_formats::Value;
use netspine_messages::{Error, Result};

const STEPS: usize = 12;

/// On a larger network, only each backbone's own cut is measured with full effort.
const MOST_EDGES_IN_FULL: usize = 5000;

/// One goal against size, as far as it is computed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TradeOff {
    /// What is measured.
    pub goal: Goal,
    /// A line for each backbone that did not fail. It has a point at the backbone's own cut.
    pub chart: Chart,
    /// Whether the other points come from one community trial, 10 expansion runs or 64 sources.
    pub is_rough: bool,
    /// Whether nothing is pending.
    pub is_complete: bool,
}

impl Study {
    /// Measures a goal along each backbone's ranking, on a logarithmic grid of sizes.
    pub fn trade_off(&self, goal: Goal, variants: &[Variant]) -> Result<TradeOff> {
        let total = self.dataset().edges().len();
        if total == 0 || !self.is_defined(goal)? {
            let reason = if total == 0 { Goal::Connectivity } else { goal }.why_undefined();
            return Err(Error::Failed(format!("{goal} has no curve, since {reason}")));
        }
        let fewest = self.forest_size();
        let smallest = (fewest / 4).min(total / 16).max(1);
        let mut grid = logarithmic_grid(smallest, total, STEPS);
        // Curves bend sharply where a spanning forest is complete.
        grid.extend([fewest, total]);

        let is_sampled = matches!(goal, Goal::Communities | Goal::Distances | Goal::Convexity);
        let is_rough = is_sampled && total > MOST_EDGES_IN_FULL;
        let on_grid = if is_rough { self.rough() } else { self.clone() };
        let mut is_complete = true;
        let mut series = Vec::new();
        for (position, (variant, name)) in variants.iter().zip(Variant::names(variants)).enumerate()
        {
            let own = match self.extract(variant) {
                Ok(extraction) => extraction.subgraph.edge_count(),
                Err(error) => {
                    is_complete &= error != Error::Pending;
                    continue;
                }
            };
            let least = if variant.connected { fewest } else { 1 };
            let mut sizes = [&grid[..], &[own]].concat();
            sizes.retain(|&size| size >= least);
            sizes.sort_unstable();
            sizes.dedup();
            let mut points = Vec::new();
            for edges in sizes {
                let measuring = if edges == own { self } else { &on_grid };
                let contest = Contest {
                    study: self,
                    measuring,
                    edges,
                    goals: &[goal],
                    weighs_connected: false,
                };
                let point = contest.candidate(variant.with_cut(Some(Cut::Edges(edges))));
                is_complete &= !point.is_pending();
                let error = point.measurement(goal).and_then(|found| found.std_error);
                points.extend(
                    point.value(goal).map(|value| [edges as f64, value, error.unwrap_or(0.0)]),
                );
            }
            series.push(Series::line(&name, Owner::Backbone(position), points));
        }
        let mut sizes = Axis::log("edges kept");
        sizes.spans = vec![smallest as f64, total as f64];
        let chart = Chart::new(sizes, Axis::unit(goal.name()), series);
        Ok(TradeOff { goal, chart, is_rough, is_complete })
    }
}

impl TradeOff {
    /// The chart with a caption.
    pub fn figure(&self) -> Figure {
        let title = format!("What each size gives in {}", self.goal);
        Figure::of_chart(self.goal.name(), &title, self.chart.clone())
    }

    /// A row for each point.
    pub fn table(&self) -> Table {
        let error_column = format!("{}_std_error", self.goal);
        let mut table = Table::new(["backbone", "edges", self.goal.name(), &error_column]);
        for series in &self.chart.series {
            for &[edges, value, error] in &series.points {
                table.rows.push(vec![
                    Table::text(&series.name),
                    Some(Value::Integer(edges as i64)),
                    Some(Value::Float(value)),
                    (error > 0.0).then_some(Value::Float(error)),
                ]);
            }
        }
        table
    }
}
