//! What the report's map shows, as JSON. `scripts/map-data.js` has its types.

use super::colours::{Colours, Key};
use super::frame::Frame;
use super::picture::Picture;
use super::{lines, marks};
use crate::markup::representable;
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{Confidence, Dataset, Result, Study, WeightsAre, Width};
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Up to so many ties, the page holds them all. Of more it holds those that a slider can reach.
const MOST_TIES: usize = 60_000;

/// A slider reaches so many times a backbone's size.
const REACH: usize = 4;

/// The page lists a node's latest papers, and fewer if there would be more than so many in all.
const PAPERS_OF_A_NODE: usize = 20;
const MOST_LISTED_PAPERS: usize = 60_000;

/// The part of the basemap that the page holds. A window of any shape ends before it does, since its
/// straight edge would look like a coast.
const SURROUNDINGS: [[f32; 2]; 2] = [[-2.0, 3.0], [-1.5, 2.5]];

/// One of the drawings between which the map switches.
pub struct MapView {
    pub request: DrawingRequest,
    /// The edges in the order in which the slider adds them, if it has one.
    pub edges_by_cut: Option<Vec<u32>>,
}

impl MapView {
    fn reachable_edges(&self, dataset: &Dataset) -> Vec<u32> {
        let size = self.request.subgraph.edge_count();
        match &self.edges_by_cut {
            Some(edges) => {
                let reach = (REACH * size).clamp(1000, MOST_TIES).max(size);
                edges.iter().copied().take(reach).collect()
            }
            None => (0..dataset.edges().len() as u32).collect(),
        }
    }
}

/// Numbers some things from 0, in their own order.
fn numbered(things: impl IntoIterator<Item = u32>) -> BTreeMap<u32, usize> {
    let mut numbers: BTreeMap<u32, usize> = things.into_iter().map(|thing| (thing, 0)).collect();
    for (position, number) in numbers.values_mut().enumerate() {
        *number = position;
    }
    numbers
}

/// The data of a map with at least one view, which opens on the `first`.
pub fn map_data(study: &Study, views: &[MapView], first: usize) -> Result<Value> {
    let dataset = study.dataset();
    let orders: Vec<Vec<u32>> = views.iter().map(|view| view.reachable_edges(dataset)).collect();
    let ties = match dataset.edges().len() {
        count @ ..=MOST_TIES => numbered(0..count as u32),
        _ => numbered(orders.iter().flatten().copied()),
    };
    let nodes = numbered(ties.keys().flat_map(|&edge| dataset.edges()[edge as usize]));
    let ends_of = |&edge: &u32| dataset.edges()[edge as usize].map(|end| nodes[&end]);
    let is_weighted = dataset.graph().weights().is_some();
    let weight = |&edge: &u32| {
        let sign = if dataset.is_negative(edge as usize) { -1.0 } else { 1.0 };
        format!("{:.5e}", sign * dataset.strength(edge as usize)).parse::<f64>().ok()
    };
    let mut data = json!({
        "names": nodes.keys().map(|&node| representable(dataset.display_name(node))).collect::<Value>(),
        "degrees": nodes.keys().map(|&node| dataset.links(node).count()).collect::<Value>(),
        "ends": ties.keys().flat_map(ends_of).collect::<Value>(),
        "weights": is_weighted.then(|| ties.keys().map(weight).collect::<Value>()),
        "areDistances": dataset.input().weights_are == WeightsAre::Distance,
        "isDirected": dataset.is_directed(),
        "tieCount": dataset.edges().len(),
        "firmSupport": Confidence::FIRM,
        "papers": papers(dataset, &nodes),
        "routes": null,
        "ground": null,
        "first": first,
    });
    let mut shown = Vec::new();
    for (MapView { request, edges_by_cut }, order) in views.iter().zip(orders) {
        let drawing = study.drawing(request)?;
        let colours = Colours::of(study, request)?;
        let ground = study.basemap(request, &drawing.places)?;
        let frame = Frame::of_page(&drawing.places, Width::USUAL);
        let picture = Picture::new(dataset, request, &drawing, &colours, frame);
        // All views of a map have the same places.
        if shown.is_empty() {
            data["ground"] =
                json!(ground.as_ref().map(|it| marks::ground_paths(&picture, it, SURROUNDINGS)));
            let route = |&edge: &u32| {
                let is_placed =
                    dataset.edges()[edge as usize].iter().all(|&end| drawing.places.has(end));
                if is_placed { lines::course(&picture, edge, Some(1.0)) } else { String::new() }
            };
            data["routes"] =
                json!(picture.is_of_earth().then(|| ties.keys().map(route).collect::<Value>()));
        }
        let hundredths = |&node: &u32| {
            picture
                .place(node)
                .map(|at| drawing.places.has(node).then_some((100.0 * at).round() as i32))
        };
        let support = request.confidence.as_ref().map(|confidence| {
            ties.keys()
                .map(|&edge| (1000.0 * confidence.support(edge as usize)).round() / 1000.0)
                .collect::<Value>()
        });
        let words = |words: &[String]| words.iter().map(|it| representable(it)).collect::<Value>();
        let (group_names, scale_ends) = match &colours.key {
            Key::Names(names) => (words(names), Value::Null),
            Key::Scale(ends) => (words(&[]), words(ends)),
        };
        shown.push(json!({
            "name": representable(&request.name),
            "layout": drawing.places.description,
            "credit": ground.map(|ground| representable(&ground.credit)),
            "isolated": drawing.isolated,
            "page": frame.size,
            "isMap": drawing.places.chart.is_some(),
            "places": nodes.keys().flat_map(hundredths).collect::<Value>(),
            "order": order.iter().map(|edge| ties[edge]).collect::<Value>(),
            "size": request.subgraph.edge_count(),
            "hasSlider": edges_by_cut.is_some(),
            "support": support,
            "groups": nodes.keys().map(|&node| colours.groups[node as usize]).collect::<Value>(),
            "inks": colours.inks,
            "meaning": representable(&colours.meaning),
            "groupNames": group_names,
            "scaleEnds": scale_ends,
        }));
    }
    data["views"] = shown.into();
    Ok(data)
}

/// Each node's latest papers, if the network was made of any that have titles.
fn papers(dataset: &Dataset, nodes: &BTreeMap<u32, usize>) -> Option<Value> {
    let papers = dataset.network().papers()?;
    let mut latest_first: Vec<usize> = (0..papers.len()).collect();
    latest_first.sort_by_cached_key(|&paper| Reverse(papers.year(paper)));
    let mut by_row = vec![Vec::new(); dataset.node_rows().len()];
    for paper in latest_first {
        for &row in papers.authors(paper) {
            by_row[row as usize].push(paper as u32);
        }
    }
    let of_nodes = nodes.keys().map(|&node| &by_row[dataset.node_rows()[node as usize] as usize]);
    let most = (MOST_LISTED_PAPERS / nodes.len().max(1)).clamp(1, PAPERS_OF_A_NODE);
    let listed = numbered(of_nodes.clone().flat_map(|all| all.iter().copied().take(most)));
    let title = |&paper: &u32| {
        let title = papers.title(paper as usize).unwrap_or_else(|| "(no title)".to_owned());
        let year = papers.year(paper as usize).map(|year| format!(" ({year})"));
        representable(&(title + &year.unwrap_or_default()))
    };
    let positions =
        |all: &Vec<u32>| all.iter().take(most).map(|paper| listed[paper]).collect::<Value>();
    listed.keys().any(|&paper| papers.title(paper as usize).is_some()).then(|| {
        json!({
            "noun": dataset.paper_noun(),
            "titles": listed.keys().map(title).collect::<Value>(),
            "counts": of_nodes.clone().map(Vec::len).collect::<Value>(),
            "listed": of_nodes.map(positions).collect::<Value>(),
        })
    })
}
