//! Places that the nodes' attributes give.

use super::places::{Layout, Places, bounds};
use netspine_dataset::Dataset;
use netspine_formats::Attribute;
use netspine_jobs::HeapBytes;
use netspine_presentation::number::counted;
use std::sync::Arc;

const LATITUDES: [&str; 3] = ["latitude", "lat", "latitude_deg"];
const LONGITUDES: [&str; 5] = ["longitude", "lon", "lng", "long", "longitude_deg"];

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
        let mut pairs: Vec<Option<[f64; 2]>> = graph.nodes().map(pair).collect();
        // The frame is for the nodes with ties, since a table of nodes may list the whole world.
        let is_framed = |&node: &u32| graph.degree(node) > 0 || graph.edge_count() == 0;
        let framed: Vec<u32> = graph.nodes().filter(is_framed).collect();
        let known = |pairs: &[Option<[f64; 2]>]| -> Vec<[f64; 2]> {
            framed.iter().filter_map(|&node| pairs[node as usize]).collect()
        };
        let placed = known(&pairs).len();
        if placed == 0 {
            return None;
        }
        if on_earth.is_some() {
            let project = map_of(&known(&pairs));
            for pair in pairs.iter_mut().flatten() {
                *pair = project(*pair);
            }
        }
        let in_square = square_around(&known(&pairs));
        let points: Vec<[f32; 2]> =
            pairs.iter().map(|pair| pair.map_or([f32::NAN; 2], &in_square)).collect();
        let framed_points: Vec<[f32; 2]> = known(&pairs).into_iter().map(in_square).collect();

        let mut description = match on_earth {
            Some(_) => "by latitude and longitude".to_owned(),
            None => "by the nodes' x and y".to_owned(),
        };
        if placed < framed.len() {
            let missing = counted(framed.len() - placed, "linked node");
            description += &format!(", leaving out {missing} without them");
        }
        let bounds = bounds(framed_points.iter());
        Some(Self {
            is_informative: 10 * placed >= 8 * framed.len() && !is_stand_in(framed_points),
            places: Arc::new(Places {
                layout: Layout::Coordinates,
                points: points.into(),
                bounds,
                description,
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

/// The equirectangular projection that is true to scale at the middle latitude of some places. It
/// cuts the globe where they leave the widest gap, so that the Pacific is not torn apart for nothing.
fn map_of(places: &[[f64; 2]]) -> impl Fn([f64; 2]) -> [f64; 2] + use<> {
    let mut longitudes: Vec<f64> =
        places.iter().map(|place| (place[0] + 180.0).rem_euclid(360.0)).collect();
    longitudes.sort_by(f64::total_cmp);
    let mut widest_gap = longitudes[0] + 360.0 - longitudes[longitudes.len() - 1];
    let mut cut = longitudes[0] - widest_gap / 2.0;
    for pair in longitudes.windows(2) {
        // A map of the whole world stays the familiar one.
        if pair[1] - pair[0] > widest_gap.max(150.0) {
            widest_gap = pair[1] - pair[0];
            cut = pair[0] + widest_gap / 2.0;
        }
    }
    let middle = places.iter().map(|place| place[1]).sum::<f64>() / places.len() as f64;
    let narrowing = middle.to_radians().cos().max(0.2);
    move |[longitude, latitude]| [(longitude + 180.0 - cut).rem_euclid(360.0) * narrowing, latitude]
}

/// The map that fits some points into the unit square, and turns y downwards.
fn square_around(points: &[[f64; 2]]) -> impl Fn([f64; 2]) -> [f32; 2] + use<> {
    let extreme = |axis: usize, pick: fn(f64, f64) -> f64| {
        points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0)
    };
    let low = [0, 1].map(|axis| extreme(axis, f64::min));
    let high = [0, 1].map(|axis| extreme(axis, f64::max));
    let side = (high[0] - low[0]).max(high[1] - low[1]).max(1e-150);
    move |[x, y]| [(x - low[0]) / side, (high[1] - y) / side].map(|at| at.clamp(-1e3, 1e3) as f32)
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
