//! What the panel asks to have drawn, on the screen and in a figure.

use super::{Pairing, View, colouring};
use crate::tui::state::{Focus, Scene};
use netspine_engine::drawing::{DrawingRequest, Layout};
use netspine_engine::{FigureStyle, Result};
use netspine_report::{TrackFigure, TrackPicture, track_svg};

/// Whether the panel shows one of the slices on the layout that they share.
pub fn shows_slice(focus: &Focus, scene: &Scene) -> bool {
    let view = focus.view::<View>();
    scene.sliced.is_some() && view.layout.is_none() && view.pairing != Pairing::Difference
}

/// The figure of the slice in view, on the layout that all slices share.
pub fn slice_figure(focus: &Focus, scene: &Scene) -> Result<String> {
    let (sliced, track) = scene.track(focus.selected)?;
    let mut picture = TrackPicture::of(TrackFigure::Backbones);
    picture.slices = vec![sliced.position];
    Ok(track_svg(&sliced.whole, &track, &picture)?.to_string())
}

fn column_name(scene: &Scene, column: usize) -> &str {
    if column == 0 { "the network" } else { scene.name(column) }
}

/// The drawing of a column of the comparison in some layout. Without one, slices share theirs.
pub fn plain_request(
    scene: &Scene,
    column: usize,
    layout: Option<Layout>,
) -> Result<DrawingRequest> {
    let name = column_name(scene, column);
    let variant = column.checked_sub(1).map(|position| &scene.variants[position]);
    let mut request = match variant {
        None => DrawingRequest::of_subgraph(name, scene.study.whole()),
        Some(variant) => DrawingRequest::of_backbone(name, scene.study.extract(variant)?),
    };
    request.layout = layout;
    if let (Some(sliced), Some(variant), None) = (&scene.sliced, variant, layout) {
        request.frame = sliced.frame(variant, &scene.study)?;
    }
    Ok(request)
}

/// The drawing of a column of the comparison, as the panel shows it.
pub fn drawing_request(focus: &Focus, scene: &Scene, column: usize) -> Result<DrawingRequest> {
    let view = focus.view::<View>();
    let mut request = plain_request(scene, column, view.layout)?;
    request.shows_removed = view.shows_removed;
    request.style.basemap.clone_from(&scene.workspace.figure.basemap);
    // Among slices, faint lines are those that last.
    if column == focus.selected + 1 && request.frame.is_none() {
        request.confidence = scene.confidence(focus.selected).and_then(Result::ok);
    }
    if view.pairing == Pairing::Difference {
        request.against =
            Some((column_name(scene, focus.other).to_owned(), scene.subgraph(focus.other)?));
    }
    Ok(request)
}

/// The workspace's style, with the layout, the colours and the nodes that were chosen in this view.
pub fn shown_style(focus: &Focus, scene: &Scene) -> FigureStyle {
    let view = focus.view::<View>();
    let mut style = scene.workspace.figure.clone();
    style.layout = view.layout.map(|layout| layout.name().to_owned()).or(style.layout);
    let colour = view.colouring.and(colouring(focus, scene).in_figure());
    style.colour = colour.map(|colour| colour.name().to_owned()).or(style.colour);
    let selected = focus.node.filter(|node| !focus.marked.contains(node));
    let named: Vec<u32> = selected.into_iter().chain(focus.marked.iter().copied()).collect();
    if !named.is_empty() {
        style.show =
            named.iter().map(|&node| scene.study.dataset().name(node).to_owned()).collect();
    }
    style
}
