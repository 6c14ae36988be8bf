//! The words on and under a picture.

use super::colouring::{Colouring, node_glyph};
use super::picture::Picture;
use crate::tui::draw::{Pen, Theme};
use crate::tui::state::{Scene, owner};
use netspine_engine::Confidence;
use netspine_engine::drawing::Layout;
use ratatui::layout::Rect;
use ratatui::style::{Color, Stylize};
use ratatui::text::{Line, Span};

const MOST_LETTERS: u16 = 20;
/// Further communities use the colours again.
const MOST_IN_LEGEND: usize = 6;

/// Names beside their nodes, the most important first, as far as they touch neither another name
/// nor a named node.
pub fn draw_labels(pen: &mut Pen, area: Rect, picture: &Picture) {
    // A node that is drawn as a letter would run into its name.
    let gap = u16::from(!pen.theme.colour || pen.theme.ascii);
    let cell_of = |[x, y]: [u16; 2]| Rect::new(area.x + x, area.y + y, 1, 1);
    let mut nodes: Vec<Rect> =
        picture.labels.iter().take(2).map(|label| cell_of(label.cell)).collect();
    let mut names: Vec<Rect> = Vec::new();
    let mut used = 0;
    for label in &picture.labels {
        let cell = cell_of(label.cell);
        let width = pen.width(&label.text).min(MOST_LETTERS);
        let starts = [Some(cell.x + 1 + gap), cell.x.checked_sub(width + gap)];
        // With no space between them, a name would seem to belong to the next node.
        let padded = |place: Rect| Rect {
            x: place.x.saturating_sub(1 + gap),
            width: place.width + 2 + 2 * gap,
            ..place
        };
        let is_free = |place: &Rect| {
            let mut others = names.iter().chain(nodes.iter().filter(|&&other| other != cell));
            area.union(*place) == area
                && !others.any(|other| other.intersects(padded(place.union(cell))))
        };
        let hidden = |place: &Rect| {
            picture.canvas.ink_within(padded(Rect {
                x: place.x - area.x,
                y: place.y - area.y,
                ..*place
            }))
        };
        let sides = starts.into_iter().flatten().map(|x| Rect { x, width, ..cell });
        let Some(place) = sides.filter(is_free).min_by_key(hidden) else { continue };
        used += usize::from(width) + 4;
        if used > picture.room_for_labels && names.len() >= 2 {
            break;
        }
        if let Some((glyph, style)) = label.marker.filter(|_| !picture.canvas.has_glyph(label.cell))
        {
            pen.glyph(cell.x, cell.y, glyph, style);
        }
        pen.clear(
            Rect { x: place.x.saturating_sub(gap), width: width + 2 * gap, ..place }
                .intersection(area),
        );
        pen.line(place, Span::styled(&label.text, label.style));
        names.push(place);
        nodes.push(cell);
    }
}

pub fn layout_name(layout: Layout) -> &'static str {
    match layout {
        Layout::Own => "own layout",
        Layout::Network => "network's layout",
        Layout::Slices => "one layout for all slices",
        other => other.name(),
    }
}

pub fn legend(
    theme: Theme,
    scene: &Scene,
    picture: &Picture,
    colouring: Colouring,
    column: usize,
) -> Line<'static> {
    let dataset = scene.study.dataset();
    let mut keys = Vec::new();
    if picture.is_overview {
        keys.push("Discs: hub +others; zoom in for nodes".to_owned());
    } else if picture.tiles.is_some() {
        keys = keys_to_pixels(scene, picture);
    } else if let Some(reference) = &picture.reference {
        keys.push(format!("bold: not in {reference}  dotted: only there"));
    } else {
        let measure = if dataset.graph().weights().is_some() { "strength" } else { "degree" };
        keys.extend(theme.colour.then(|| format!("{} high {measure}", theme.either('●', 'O'))));
        keys.extend(picture.has_shapes.then(|| format!("{} clique", theme.either("⢕⢕", "//"))));
        if dataset.is_directed() {
            keys.push(
                if picture.has_arrows { "→ direction" } else { "zoom or select for arrows" }
                    .to_owned(),
            );
        }
        keys.extend(picture.has_doubtful.then(|| format!("faint: support < {}", Confidence::FIRM)));
        keys.extend(picture.has_negative.then(|| "dashed: negative".to_owned()));
        keys.extend(picture.shows_removed.then(|| "dotted: removed".to_owned()));
    }
    keys.push(format!("{}: {}", if theme.colour { "colour" } else { "letters" }, colouring.name()));
    let mut line = Line::raw(keys.join("  "));
    let of_communities = |column| {
        let subgraph = scene.subgraph(column).ok()?;
        let names = scene.study.community_names(&subgraph).ok()?;
        // A node by itself is no community to name, and may not be drawn.
        let sizes = scene.study.communities(&subgraph).ok()?.sizes();
        Some(names[..sizes.partition_point(|&size| size > 1).min(MOST_IN_LEGEND)].to_vec())
    };
    let names: Option<Vec<String>> = match colouring {
        Colouring::Label => {
            dataset.labels().map(|all| all.names.iter().take(40).cloned().collect())
        }
        Colouring::Community => of_communities(0),
        // Among slices the colours follow the timeline, which has the names.
        Colouring::OwnCommunity if picture.layout != Layout::Slices => of_communities(column),
        _ => None,
    };
    for (group, name) in names.iter().flatten().enumerate() {
        let key = format!(" {}{name}", node_glyph(theme, Some(group as u32)));
        let style = match (&picture.tiles, netspine_report::group_ink(group)) {
            (None, _) => theme.nth(group),
            (Some(_), Some([red, green, blue])) => theme.tinted(Color::Rgb(red, green, blue)),
            (Some(_), None) => break,
        };
        line.push_span(Span::styled(key, style));
    }
    line
}

/// Only the marks that a reader of figures would not guess.
fn keys_to_pixels(scene: &Scene, picture: &Picture) -> Vec<String> {
    if let Some(reference) = &picture.reference {
        return vec![format!("orange edges: not in {reference}  dashed: only there")];
    }
    let is_weighted = scene.study.dataset().graph().weights().is_some();
    let mut keys = vec![format!("size: {}", if is_weighted { "strength" } else { "degree" })];
    keys.extend(picture.has_shapes.then(|| "shaded: clique".to_owned()));
    keys.extend(picture.has_doubtful.then(|| format!("faint: support < {}", Confidence::FIRM)));
    keys.extend(picture.has_negative.then(|| "dashed: negative".to_owned()));
    keys.extend(picture.shows_removed.then(|| "pale: removed".to_owned()));
    keys
}

pub fn difference_legend(
    theme: Theme,
    scene: &Scene,
    [own, other]: [usize; 2],
    has_pixels: bool,
) -> Line<'static> {
    if has_pixels {
        let [own, other] = [own, other].map(|column| scene.name(column));
        return Line::raw(format!(
            "orange: only {own}  dashed: only {other}  grey: both  {{ }}: the other"
        ));
    }
    let key = |stroke: &str, column: usize| {
        Span::styled(format!("{stroke}: only {}  ", scene.name(column)), theme.style(owner(column)))
    };
    Line::from(vec![
        key("solid", own).bold(),
        key("dotted", other),
        Span::styled("faint: both", theme.faint()),
        "  { }: the other".into(),
    ])
}

/// The selected node, and the tie that is next: its position, its other end and its edge.
pub fn selection(
    scene: &Scene,
    column: usize,
    node: u32,
    next: Option<(usize, (u32, usize))>,
) -> Line<'static> {
    let dataset = scene.study.dataset();
    let subgraph = scene.subgraph(column).ok();
    let kept = subgraph.as_ref().map_or("…".to_owned(), |subgraph| {
        dataset.links(node).filter(|&(_, edge)| subgraph.keeps(edge)).count().to_string()
    });
    let mut line = Line::from(vec![
        dataset.display_name(node).to_owned().bold(),
        format!(" keeps {kept} of {} edges", dataset.links(node).count()).into(),
    ]);
    match next {
        Some((position, (next, edge))) => {
            let verdict = subgraph
                .map_or("…", |subgraph| if subgraph.keeps(edge) { "kept" } else { "dropped" });
            let side = if dataset.enters(node, edge) { "from" } else { "to" };
            let sign = if dataset.is_negative(edge) { ", negative" } else { "" };
            line.push_span(format!("; edge {} (G goes), {verdict}{sign}, {side} ", position + 1));
            line.push_span(dataset.display_name(next).to_owned().bold());
        }
        None => line.push_span("; Enter lists them, n picks one"),
    }
    line
}
