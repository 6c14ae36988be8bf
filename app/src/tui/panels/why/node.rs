//! A node's attributes, and its ties with each backbone's verdict.

use crate::text::printable;
use crate::tui::draw::{Grid, Pen, window};
use crate::tui::state::{Scene, owner};
use netspine_engine::{Dataset, Subgraph, Table, number};
use netspine_formats::Value;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;

/// A node's neighbours with the edges to them, the strongest first, and only those that a backbone drops.
pub fn ties(dataset: &Dataset, node: u32, dropped_by: Option<&Subgraph>) -> Vec<(u32, usize)> {
    let mut ties: Vec<_> = dataset.links(node).collect();
    ties.retain(|&(_, edge)| dropped_by.is_none_or(|backbone| !backbone.keeps(edge)));
    ties.sort_by(|a, b| dataset.strength(b.1).total_cmp(&dataset.strength(a.1)));
    ties
}

/// The ends of one of a node's ties: the node first, unless the tie is an arc that enters it.
pub fn ends(dataset: &Dataset, node: u32, (other, edge): (u32, usize)) -> [u32; 2] {
    if dataset.enters(node, edge) { [other, node] } else { [node, other] }
}

pub fn draw(
    pen: &mut Pen,
    area: Rect,
    selected: usize,
    scene: &Scene,
    node: u32,
    ties: &[(u32, usize)],
    cursor: usize,
) {
    let theme = pen.theme;
    let dataset = scene.study.dataset();
    let backbones: Vec<_> = scene.columns().map(|column| scene.subgraph(column).ok()).collect();
    let degree = dataset.links(node).count();
    let mut heading = Line::from(dataset.display_name(node).to_owned().bold());
    if let Some(backbone) = &backbones[selected] {
        let kept = dataset.links(node).filter(|&(_, edge)| backbone.keeps(edge)).count();
        heading.push_span(format!(" keeps {kept} of {degree} edges in "));
        heading.extend(theme.label(owner(selected), scene.name(selected)));
    }
    heading.extend((ties.len() < degree).then(|| "; only the dropped (f)".bold()));
    let area = pen.lines(area, [heading]);
    let mut facts =
        pen.wrap(&printable(&attributes(scene, node).join("; ")), area.width, Style::new());
    facts.truncate(usize::from(area.height / 4));
    let area = pen.lines(area, facts);

    if ties.is_empty() {
        return pen.centred(
            area,
            if degree == 0 { "It has no edges." } else { "None of its edges is dropped." },
        );
    }
    let cursor = cursor.min(ties.len().saturating_sub(1));
    let shown = window(cursor, ties.len(), area.height.saturating_sub(1).into());
    let letters = (usize::from(area.width).saturating_sub(26) / scene.variants.len()).max(9);
    let partner = if dataset.is_directed() { "→ to, ← from" } else { "edge to" };
    let mut header = vec![Line::raw(format!("{partner:<16}")), Line::raw("weight")];
    header.extend(scene.columns().skip(1).map(|column| {
        theme.label(owner(column), &scene.name(column).chars().take(letters).collect::<String>())
    }));
    let row = |&(other, edge): &(u32, usize)| {
        let arrow = match dataset.is_directed() {
            true if dataset.enters(node, edge) => "← ",
            true => "→ ",
            false => "",
        };
        let weight = dataset.signed_weight(edge).map_or("-".to_owned(), number::short);
        let mut cells = vec![
            Line::raw(format!("{arrow}{}", dataset.display_name(other))),
            Line::raw(format!("{weight:>6}")),
        ];
        cells.extend(scene.columns().skip(1).map(|column| match &backbones[column] {
            Some(backbone) if backbone.keeps(edge) => {
                Line::styled("kept", theme.style(owner(column)))
            }
            Some(_) => Line::styled("dropped", theme.faint()),
            None => Line::raw("…"),
        }));
        cells
    };
    Grid {
        header,
        cursor_row: cursor.checked_sub(shown.start),
        rows: ties[shown].iter().map(row).collect(),
        pinned: 2,
        cursor_column: Some(1 + selected),
    }
    .draw(pen, area);
}

fn attributes(scene: &Scene, node: u32) -> Vec<String> {
    let dataset = scene.study.dataset();
    let mut facts = Vec::new();
    if dataset.name(node) != dataset.display_name(node) {
        facts.push(format!("id: {}", dataset.name(node)));
    }
    if let Ok(partition) = scene.study.communities(&scene.study.whole()) {
        let community = partition.membership[node as usize] as usize;
        let names = scene.study.community_names(&scene.study.whole());
        let name = names.map(|names| format!(" ({})", names[community])).unwrap_or_default();
        facts.push(format!("in community {}{name}", community + 1));
    }
    for attribute in &dataset.network().node_attributes {
        let value = dataset.node_value(attribute, node).map(|value| value.to_string());
        let value = value.filter(|value| value != dataset.display_name(node));
        facts.extend(value.map(|value| format!("{}: {value}", attribute.name())));
    }
    facts
}

pub fn table(scene: &Scene, node: u32, ties: &[(u32, usize)]) -> Table {
    let dataset = scene.study.dataset();
    let backbones: Vec<_> = scene
        .columns()
        .skip(1)
        .filter_map(|column| Some((column, scene.subgraph(column).ok()?)))
        .collect();
    let mut table = match dataset.is_directed() {
        true => Table::new(["source", "target", "weight"]),
        false => Table::new(["node", "neighbour", "weight"]),
    };
    table
        .columns
        .extend(backbones.iter().map(|&(column, _)| format!("{} kept", scene.name(column))));
    for &(other, edge) in ties {
        let names = ends(dataset, node, (other, edge)).map(|end| Table::text(dataset.name(end)));
        let mut row = names.to_vec();
        row.push(dataset.signed_weight(edge).map(Value::Float));
        row.extend(
            backbones.iter().map(|(_, backbone)| Some(Value::Boolean(backbone.keeps(edge)))),
        );
        table.rows.push(row);
    }
    table
}
