//! Places that the nodes' attributes give.

use super::geography::{Chart, Projection};
use super::places::{Layout, Places, bounds, drawn_nodes};
use netspine_dataset::Dataset;
use netspine_formats::Attribute;
use netspine_jobs::HeapBytes;
use netspine_presentation::number::counted;
use std::sync::Arc;

const LATITUDES: [&str; 3] = ["latitude", "lat", "latitude_deg"];
const LONGITUDES: [&str; 5] = ["longitude", "lon", "lng", "long", "longitude_deg"];

/// The frame of a map holds the routes of so many ties, which show how far all of them reach.
const MOST_FRAMED_TIES: usize = 5000;

/// The nodes' coordinates as places.
#[non_exhaustive]
pub struct Coordinates {
    /// The places.
    pub places: Arc<Places>,
    /// Whether most linked nodes have them, and they are more than a program's stand-in.
    pub is_informative: bool,
    /// The names of the two attributes.
    pub(crate) attributes: [String; 2],
}

impl HeapBytes for Coordinates {
    fn heap_bytes(&self) -> usize {
        self.places.heap_bytes()
    }
}

impl Coordinates {
    pub(crate) fn of(dataset: &Dataset) -> Option<Self> {
        let named =
            |names: &[&str]| names.iter().find_map(|name| dataset.network().node_attribute(name));
        let on_earth = named(&LONGITUDES).zip(named(&LATITUDES));
        let (across, up) = on_earth.or_else(|| named(&["x"]).zip(named(&["y"])))?;
        let graph = dataset.graph();
        let pair = |node: u32| {
            let pair = [number(dataset, across, node)?, number(dataset, up, node)?];
            (on_earth.is_none() || (pair[0].abs() <= 360.0 && pair[1].abs() <= 90.0))
                .then_some(pair)
        };
        let pairs: Vec<Option<[f64; 2]>> = graph.nodes().map(pair).collect();
        // The frame is for the nodes with ties, since a table of nodes may list the whole world.
        let framed: Vec<u32> = drawn_nodes(graph).collect();
        let known: Vec<[f64; 2]> = framed.iter().filter_map(|&node| pairs[node as usize]).collect();
        let placed = known.len();
        if placed == 0 {
            return None;
        }
        let projection = on_earth.map(|_| Projection::fitting(&known));
        let ties = graph.edges().iter().copied().step_by(1 + graph.edge_count() / MOST_FRAMED_TIES);
        let (chart, bounds) = Chart::new(projection, pairs, &known, ties);
        let points = chart.places();
        let framed_points = framed.iter().map(|&node| points[node as usize]);
        let framed_points: Vec<[f32; 2]> = framed_points.filter(|it| !it[0].is_nan()).collect();

        let mut description = match projection {
            Some(projection) => format!("by latitude and longitude in {}", projection.name()),
            None => "by the nodes' x and y".to_owned(),
        };
        if placed < framed.len() {
            let missing = counted(framed.len() - placed, "linked node");
            description += &format!(", leaving out {missing} without coordinates");
        }
        Some(Self {
            is_informative: 10 * placed >= 8 * framed.len() && !is_stand_in(framed_points),
            places: Arc::new(Places {
                layout: Layout::Coordinates,
                points: points.into(),
                bounds,
                description,
                chart: Some(chart),
            }),
            attributes: [across, up].map(|attribute| attribute.name().to_owned()),
        })
    }
}

/// A column with one stray word in it is text, and its other values are numbers all the same.
fn number(dataset: &Dataset, attribute: &Attribute, node: u32) -> Option<f64> {
    let text = dataset.node_value(attribute, node)?.to_string();
    text.trim().parse().ok().filter(|number: &f64| number.abs() < 1e150)
}

/// Programs that have no layout to save put all nodes at one point, or on a circle or ellipse.
fn is_stand_in(mut points: Vec<[f32; 2]>) -> bool {
    let count = points.len();
    let [across, down] = bounds(points.iter());
    let from_middle = |value: f32, [low, high]: [f32; 2]| (2.0 * value - low - high) / (high - low);
    let is_on_rim = |&[x, y]: &[f32; 2]| {
        (from_middle(x, across).hypot(from_middle(y, down)) - 1.0).abs() < 0.04
    };
    let is_ring = count >= 10 && points.iter().all(is_on_rim);
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    points.dedup();
    is_ring || points.len() < 2 || 10 * points.len() < count
}
