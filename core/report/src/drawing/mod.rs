//! A backbone as an SVG image: the picture, the labels over it, and a legend below.

mod colours;
mod frame;
mod labels;
mod legend;
mod lines;
mod map_data;
mod marks;
mod paths;
mod picture;
mod rows;
mod screen;

pub use screen::{Screen, screen_pixels};
pub(crate) use {
    labels::shortened,
    map_data::{MapView, map_data},
    paths::arc,
};

use crate::font;
use colours::Colours;
use frame::Frame;
use netspine_engine::drawing::{DrawingRequest, Geometry, Layout};
use netspine_engine::number::counted;
use netspine_engine::{
    HeapBytes, Key, Question, Result, Study, StudyInputs, Subgraph, Task, Width, Work,
};
use picture::Picture;
use std::sync::Arc;

/// A stand-alone image of a backbone: kept edges dark, removed ones faint, and nodes coloured by
/// label, or else by the network's communities. All backbones share one layout.
pub fn drawing_svg(study: &Study, subgraph: &Subgraph) -> Result<String> {
    let mut request = DrawingRequest::of_subgraph("a backbone", subgraph.clone());
    request.layout = Some(Layout::Network);
    Ok(requested_image(study, &request)?.svg.clone())
}

/// A figure, and what its maker should know about it.
#[derive(Clone)]
#[non_exhaustive]
pub struct Image {
    /// The figure.
    pub svg: String,
    /// What it leaves out.
    pub notices: Vec<String>,
}

impl From<String> for Image {
    fn from(svg: String) -> Self {
        Self { svg, notices: Vec::new() }
    }
}

impl HeapBytes for Image {
    fn heap_bytes(&self) -> usize {
        self.svg.heap_bytes() + self.notices.heap_bytes()
    }
}

/// A stand-alone image of a drawing.
pub fn requested_image(study: &Study, request: &DrawingRequest) -> Result<Arc<Image>> {
    // Both are asked for before either is waited for, so that their work runs side by side.
    let drawing = study.drawing(request);
    Colours::of(study, request)?;
    let ground = study.basemap(request, &drawing?.places)?.map(|ground| ground.key);
    study.ask(Svg { study: study.inputs_with_names(), request: request.clone(), ground })
}

#[derive(Hash)]
struct Svg {
    study: StudyInputs,
    request: DrawingRequest,
    /// That of the basemap, whose file may have changed.
    ground: Option<Key>,
}

impl Question for Svg {
    type Answer = Image;

    fn task(&self) -> Task {
        self.study.task(format!("drawing {}", self.request.name)).with_most_threads(1)
    }

    fn compute(self, work: &Work) -> Result<Image> {
        let study = self.study.open(work);
        let request = self.request;
        let drawing = study.drawing(&request)?;
        let colours = Colours::of(&study, &request)?;
        let ground = study.basemap(&request, &drawing.places)?;
        let frame = Frame::of_page(&drawing.places, request.style.width.unwrap_or(Width::USUAL));
        let picture = Picture::new(study.dataset(), &request, &drawing, &colours, frame);
        let [width, picture_height] = frame.size;
        let (legend, height) = legend::below(&picture, ground.as_deref());
        let (labels, named) = labels::over(&picture, &request.named, request.style.label_count);
        // The inner element cuts off the lines that leave the frame.
        let svg = format!(
            "{}<svg width=\"{width}\" height=\"{picture_height}\">\n{}</svg>\n{labels}{legend}</svg>\n",
            white_page([width, height]),
            layers(&picture, ground.as_deref()),
        );
        Ok(Image { svg, notices: notices(&picture, &named) })
    }
}

/// The start of an SVG image.
fn white_page([width, height]: [f32; 2]) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{}\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
        font::FAMILIES
    )
}

/// All but the words, from the bottom up.
fn layers(picture: &Picture, ground: Option<&Geometry>) -> String {
    let mut svg = ground.map(|ground| marks::ground(picture, ground)).unwrap_or_default();
    svg += &marks::nodes(picture, false);
    svg += &marks::shapes(picture);
    svg += &lines::all(picture);
    svg + &marks::nodes(picture, true)
}

fn notices(picture: &Picture, named: &[u32]) -> Vec<String> {
    let Picture { dataset, request, drawing, .. } = picture;
    let mut notices = Vec::new();
    if drawing.isolated > 0 {
        notices.push(format!(
            "the figure leaves out {} without any edge",
            counted(drawing.isolated, "node")
        ));
    }
    let unplaced = dataset.graph().node_count() - drawing.isolated - drawing.nodes.len();
    if unplaced > 0 {
        let nodes = counted(unplaced, "linked node");
        notices.push(format!("the figure leaves out {nodes} without coordinates, and their edges"));
    }
    let linked = picture.visible_nodes().filter(|&node| picture.strength(node) > 0.0).count();
    if let Some(wanted) = request.style.label_count.filter(|&count| named.len() < count.min(linked))
    {
        notices.push(format!(
            "only {} of the {wanted} names fit; a wider figure has room for more",
            named.len()
        ));
    }
    for &node in request.named.iter().filter(|node| !named.contains(node)) {
        let reason = if drawing.nodes.contains(&node) {
            "has no room for its name"
        } else {
            "is not in the figure"
        };
        notices.push(format!("{} {reason}", dataset.display_name(node)));
    }
    notices
}
