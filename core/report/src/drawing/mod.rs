//! A backbone as an SVG image: the picture, the labels over it, and a legend below.

mod colours;
mod labels;
mod legend;
mod picture;

pub(crate) use {labels::shortened, picture::arc};

use crate::font;
use colours::Colours;
use netspine_engine::drawing::{DrawingRequest, Layout};
use netspine_engine::{Question, Result, Study, StudyInputs, Subgraph, Task, Work};
use picture::Picture;

/// A stand-alone image of a backbone: kept edges dark, removed ones faint, and nodes coloured by
/// label, or else by the network's communities. All backbones share one layout.
pub fn drawing_svg(study: &Study, subgraph: &Subgraph) -> Result<String> {
    let mut request = DrawingRequest::of_subgraph("a backbone", subgraph.clone());
    request.layout = Some(Layout::Network);
    requested_svg(study, &request)
}

/// A stand-alone image of a drawing.
pub fn requested_svg(study: &Study, request: &DrawingRequest) -> Result<String> {
    // Both are asked for before either is waited for, so that their work runs side by side.
    let drawing = study.drawing(request);
    Colours::of(study, request)?;
    drawing?;
    let svg = study.ask(Svg { study: study.inputs_with_names(), request: request.clone() })?;
    Ok(String::clone(&svg))
}

#[derive(Hash)]
struct Svg {
    study: StudyInputs,
    request: DrawingRequest,
}

impl Question for Svg {
    type Answer = String;

    fn task(&self) -> Task {
        self.study.task(format!("drawing {}", self.request.name)).with_most_threads(1)
    }

    fn compute(self, work: &Work) -> Result<String> {
        let study = self.study.open(work);
        let request = self.request;
        let drawing = study.drawing(&request)?;
        let colours = Colours::of(&study, &request)?;
        let picture = Picture::new(study.dataset(), &request, &drawing, &colours);
        let [width, picture_height] = picture.size;
        let (legend, height) = legend::below(&picture);
        // The report's script zooms by the inner element's view box, and finds things by their classes.
        Ok(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{}\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
             <svg class=\"stage\" width=\"{width}\" height=\"{picture_height}\" \
             viewBox=\"0 0 {width} {picture_height}\">\n{}{}{}{}</svg>\n{}{legend}</svg>\n",
            font::FAMILIES,
            picture.nodes(false),
            picture.shapes(),
            picture.lines(),
            picture.nodes(true),
            labels::over(&picture),
        ))
    }
}
