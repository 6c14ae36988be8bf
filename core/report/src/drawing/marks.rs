//! The nodes of a picture, its cliques, and the ground under them.

use super::lines::KEPT;
use super::paths::{distance, polyline};
use super::picture::Picture;
use crate::{markup::escape, palette::GREY};
use netspine_engine::drawing::{Geometry, Path};

pub const UNLINKED: &str = "#d4d4d4";
pub const SHAPE_OPACITY: f32 = 0.2;
pub const LAND: &str = "#eeece6";

/// A coast keeps no two points that are nearer than so many printer's points.
const FINEST_DETAIL: f32 = 0.3;

/// Beyond this, names in tooltips would outweigh the drawing.
const MOST_NAMED_NODES: usize = 50_000;

/// The paths of a basemap's areas and of its lines, within a `view` of the unit square.
pub fn ground_paths(
    picture: &Picture,
    geometry: &Geometry,
    view: [[f32; 2]; 2],
) -> [Vec<String>; 2] {
    let Some(chart) = &picture.drawing.places.chart else { return Default::default() };
    let ground = chart.ground(geometry, view);
    let detail = FINEST_DETAIL * picture.frame.point;
    let thinned = |path: &Path, fewest: usize| {
        let mut points: Vec<_> = path.iter().map(|&point| picture.frame.place(point)).collect();
        points.dedup_by(|next, kept| distance(*next, *kept) < detail);
        (points.len() >= fewest).then(|| polyline(points))
    };
    let area = |rings: &Vec<Path>| -> String {
        rings.iter().filter_map(|ring| Some(thinned(ring, 3)? + "Z")).collect()
    };
    [
        ground.areas.iter().map(area).filter(|data| !data.is_empty()).collect(),
        ground.lines.iter().filter_map(|line| thinned(line, 2)).collect(),
    ]
}

pub fn ground(picture: &Picture, geometry: &Geometry) -> String {
    let point = picture.frame.point;
    let [areas, lines] = ground_paths(picture, geometry, picture.frame.view())
        .map(|all| all.iter().map(|data| format!("<path d=\"{data}\"/>")).collect::<String>());
    // A white outline parts neighbouring areas, and does not show where the frame has cut one.
    format!(
        "<g class=\"ground\" stroke-width=\"{:.2}\" stroke-linejoin=\"round\">\n\
         <g fill=\"{LAND}\" fill-rule=\"evenodd\" stroke=\"#fff\">{areas}</g>\n\
         <g fill=\"none\" stroke=\"#c4c0b6\">{lines}</g>\n</g>\n",
        0.4 * point
    )
}

/// The outline of a shape is as wide as the lightest tie, which is what it stands for.
pub fn shapes(picture: &Picture) -> String {
    let mut svg = format!(
        "<g fill-opacity=\"{SHAPE_OPACITY}\" stroke-opacity=\"{:.2}\" stroke-width=\"{:.2}\" stroke-linejoin=\"round\">\n",
        picture.line_opacity,
        picture.line_width(picture.weights[0]),
    );
    for shape in &picture.drawing.shapes {
        let outline = polyline(shape.corners.iter().map(|&node| picture.place(node)));
        let ink = picture.colours.shared_by(&shape.members);
        let [fill, stroke] = [GREY, KEPT].map(|otherwise| ink.unwrap_or(otherwise));
        svg += &format!("<path d=\"{outline}Z\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n");
    }
    svg + "</g>\n"
}

/// The nodes that have edges here, or else the others. The strongest lie on top.
pub fn nodes(picture: &Picture, are_linked: bool) -> String {
    let rim = if are_linked { picture.radius(0.0) / 4.0 } else { 0.0 };
    let strangers = picture.drawing.strangers();
    let mut svg = format!("<g class=\"nodes\" stroke=\"#fff\" stroke-width=\"{rim:.2}\">\n");
    for node in picture.visible_nodes().rev() {
        if are_linked != (picture.strength(node) > 0.0) {
            continue;
        }
        let [x, y] = picture.place(node);
        let colour = match picture.request.against {
            _ if !are_linked => UNLINKED,
            Some(_) => KEPT,
            None => picture.colours.ink(node),
        };
        let radius = picture.radius(picture.strength(node));
        // A hollow node is a ring that is thick enough to show its colour.
        let (radius, paint) = match strangers.contains(&node) {
            true => (
                0.7 * radius,
                format!("fill=\"#fff\" stroke=\"{colour}\" stroke-width=\"{:.2}\"", 0.6 * radius),
            ),
            false => (radius, format!("fill=\"{colour}\"")),
        };
        svg += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {paint}");
        svg += &match picture.drawing.nodes.len() > MOST_NAMED_NODES {
            true => "/>\n".to_owned(),
            false => {
                format!("><title>{}</title></circle>\n", escape(picture.dataset.display_name(node)))
            }
        };
    }
    svg + "</g>\n"
}
