//! The map with which the report opens. Its scripts draw it from the data that it holds.

use crate::drawing::{MapView, map_data, requested_image};
use crate::markup::escape;
use crate::page::ReportRequest;
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{Result, Study, Variant};

/// Beyond this a drawing is a blot, and the page too large to open.
const MOST_DRAWN: usize = 150_000;

/// The picture that is shown without scripts would double the size of a page with more edges.
const MOST_IN_STILL: usize = 20_000;

pub fn section(study: &Study, report: &ReportRequest, advised: Option<&Variant>) -> Result<String> {
    let is_small = |MapView { request, .. }: &MapView| {
        request.subgraph.edge_count().max(request.subgraph.graph().node_count()) <= MOST_DRAWN
    };
    let (views, too_large): (Vec<_>, Vec<_>) =
        views(study, report, advised)?.into_iter().partition(is_small);
    let mut html = String::new();
    if !views.is_empty() {
        let selected = Variant::names(&report.variants).into_iter().nth(report.selected);
        let is_selected = |view: &MapView| Some(&view.request.name) == selected.as_ref();
        let first = views.iter().position(is_selected).unwrap_or(0);
        let request = &views[first].request;
        let still = match request.subgraph.edge_count() {
            ..=MOST_IN_STILL => requested_image(study, request)?.svg.clone(),
            _ => "<p>The map needs a browser that runs scripts.</p>".to_owned(),
        };
        // Within a script element only `<` could end the data early.
        let data = map_data(study, &views, first)?.to_string().replace('<', "\\u003c");
        html += &format!(
            "<section id=\"map\" aria-label=\"Map\">\n<noscript><figure>{still}</figure></noscript>\n\
             <script type=\"application/json\" id=\"map-data\">{data}</script>\n</section>\n"
        );
    }
    if !too_large.is_empty() {
        let names: Vec<&str> = too_large.iter().map(|view| view.request.name.as_str()).collect();
        let names = escape(&names.join(", "));
        html +=
            &format!("<p>Not drawn, for having over {MOST_DRAWN} nodes or edges: {names}.</p>\n");
    }
    Ok(html)
}

/// Each backbone, the advised one, and the network.
fn views(study: &Study, report: &ReportRequest, advised: Option<&Variant>) -> Result<Vec<MapView>> {
    let mut named: Vec<(String, &Variant)> =
        Variant::names(&report.variants).into_iter().zip(&report.variants).collect();
    named.extend(advised.map(|variant| (format!("{}, as advised", variant.name()), variant)));
    let mut views = Vec::new();
    for (name, variant) in named {
        // The comparison has said why a backbone failed.
        let Ok(extraction) = study.extract(variant) else { continue };
        let mut request = DrawingRequest::of_backbone(&name, extraction);
        request.confidence =
            report.confidence.clone().filter(|it| it.request().variant == *variant);
        views.push(MapView { request, edges_by_cut: Some(study.edges_by_cut(variant)?) });
    }
    let request = DrawingRequest::of_subgraph("the network", study.whole());
    views.push(MapView { request, edges_by_cut: None });
    // The map has a search, and the nodes that a figure names may not be in this network.
    let mut style = report.style.clone();
    style.show.clear();
    for view in &mut views {
        study.apply_style(&style, &mut view.request)?;
    }
    Ok(views)
}
