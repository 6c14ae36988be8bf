//! The backbones, with four numbers each.

use crate::tui::draw::{Grid, Theme};
use crate::tui::panels::grids::{backbone_grid, cause_of};
use crate::tui::state::{Focus, Scene};
use crate::tui::vocabulary::in_workbench_words;
use netspine_engine::{Measurement, Metric};
use ratatui::text::Line;

/// From this width on, the headings are whole words.
const WIDE: u16 = 58;

/// The size, the pieces and the communities, and then what this kind of data is thinned for.
fn metrics(scene: &Scene) -> [Metric; 4] {
    let is_for_convexity = netspine_builtin::custom(&scene.study, &[]).is_none();
    let last = match scene.study.dataset().graph().weights() {
        Some(_) if !is_for_convexity => Metric::WeightFraction,
        _ => scene.study.suited_metric(Metric::CorrectedConvexity),
    };
    [Metric::Edges, Metric::Components, Metric::Ami, last]
}

fn heading(metric: Metric, width: u16) -> &'static str {
    match metric {
        Metric::Edges => "edges",
        Metric::Components if width < WIDE => "comps",
        Metric::Components => "components",
        Metric::Ami if width < WIDE => "comm.",
        Metric::Ami => "communities",
        Metric::WeightFraction => "weight",
        _ if width < WIDE => "convex",
        _ => "convexity",
    }
}

/// The room that it takes with short headings, however many of its values are known yet.
pub fn width(scene: &Scene) -> u16 {
    let dataset = scene.study.dataset();
    let longest_name = scene.columns().map(|column| scene.name(column).len()).max().unwrap_or(0);
    // Any count may get a `~`.
    let counted = |count: usize, heading: &str| heading.len().max(count.to_string().len() + 1);
    let columns = [
        "x ".len() + longest_name,
        counted(dataset.edges().len(), "edges"),
        counted(dataset.graph().node_count(), "comps"),
        "~0.00".len(),
        "convex".len(),
    ];
    columns.iter().map(|width| width + 1).sum::<usize>().min(u16::MAX.into()) as u16
}

pub fn grid(theme: Theme, focus: &Focus, scene: &Scene, width: u16) -> Grid {
    let comparison = scene.comparison();
    let metrics = metrics(scene);
    let variant = |column: usize| scene.variants.get(column.checked_sub(1)?);
    let cells = |column: usize| {
        if let Some((error, variant)) =
            comparison.columns[column].error.as_ref().zip(variant(column))
        {
            let cause = in_workbench_words(&cause_of(error, variant));
            return vec![Line::styled(cause, theme.error())];
        }
        let cell = |metric| match comparison.cell(column, metric) {
            Some(cell) => Line::raw(rounded(metric, cell)),
            None => Line::styled("…", theme.faint()),
        };
        metrics.map(cell).to_vec()
    };
    backbone_grid(theme, focus, scene, metrics.map(|one| heading(one, width).into()), cells)
}

/// Shares have two decimals, and only what is whole reads as 1.00.
fn rounded(metric: Metric, cell: Measurement) -> String {
    let mark = if cell.is_sampled { "~" } else { "" };
    match cell.shown() {
        Some(count) if matches!(metric, Metric::Edges | Metric::Components) => {
            format!("{mark}{count:.0}")
        }
        Some(share) if share < 1.0 - 1e-9 => format!("{mark}{:.2}", share.min(0.99)),
        Some(share) => format!("{mark}{share:.2}"),
        None => "-".to_owned(),
    }
}

/// What the last two headings mean.
pub fn key(scene: &Scene, width: u16) -> String {
    let [.., communities, last] = metrics(scene);
    let has_none = scene.comparison().cell(0, communities).is_some_and(|cell| cell.value.is_none());
    let of_communities =
        if has_none { "the network has no division" } else { "1 is the network's, 0 is chance" };
    let of_last = match last {
        Metric::WeightFraction => "the share that is kept",
        Metric::ComponentConvexity => "1 for trees of cliques",
        _ => "1 for one tree of cliques",
    };
    format!(
        "{}: {of_communities}\n{}: {of_last}",
        heading(communities, width),
        heading(last, width)
    )
}
