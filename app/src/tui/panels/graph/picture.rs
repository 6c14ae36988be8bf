//! Turns a drawing into dots or pixels, in the background, since a large network has many.

use super::colouring::{self, Groups};
use super::painter::Painter;
use super::pixels;
use super::viewpoint::{Label, Viewpoint};
use crate::tui::draw::{Canvas, Tile};
use netspine_engine::drawing::{DrawingRequest, Layout};
use netspine_engine::number::counted;
use netspine_engine::{HeapBytes, Question, Result, Study, StudyInputs, Task, Work};
use std::sync::Arc;

pub struct Picture {
    pub canvas: Canvas,
    /// If it is made of pixels. The canvas is then empty, and the names are among the pixels.
    pub tiles: Option<Vec<Tile>>,
    /// The most important first. There are more than will fit.
    pub labels: Vec<Label>,
    /// How many cells they may take together.
    pub room_for_labels: usize,
    /// What is drawn, and what is left out.
    pub remark: String,
    pub layout: Layout,
    /// What new and lost ties are set against, if it is one of several slices.
    pub reference: Option<String>,
    pub has_shapes: bool,
    pub has_arrows: bool,
    pub has_negative: bool,
    pub has_doubtful: bool,
    pub shows_removed: bool,
    pub is_overview: bool,
    pub omits_edges: bool,
    /// How many of the network's pieces are shown, if not all.
    pub framed_pieces: Option<usize>,
}

impl HeapBytes for Picture {
    fn heap_bytes(&self) -> usize {
        let tiles: usize = self.tiles.iter().flatten().map(|tile| tile.content.len()).sum();
        tiles + self.canvas.heap_bytes() + size_of_val(&self.labels[..])
    }
}

pub fn take(study: &Study, request: DrawingRequest, viewpoint: Viewpoint) -> Result<Arc<Picture>> {
    let drawing = study.drawing(&request)?;
    // Until the colours are known, the picture is drawn without them.
    let has_colours =
        colouring::groups(study, &request, viewpoint.colouring, &viewpoint.marked).is_ok();
    // A difference is about single edges, which no overview shows.
    let may_be_crowded = drawing.nodes.len() > viewpoint.most_nodes() && request.against.is_none();
    let has_overview = may_be_crowded && study.overview(&request).is_ok();
    study.ask(Paint { study: study.inputs(), request, viewpoint, has_colours, has_overview })
}

#[derive(Hash)]
struct Paint {
    study: StudyInputs,
    request: DrawingRequest,
    viewpoint: Viewpoint,
    has_colours: bool,
    has_overview: bool,
}

impl Question for Paint {
    type Answer = Picture;

    fn task(&self) -> Task {
        self.study.task("drawing").quick()
    }

    fn compute(self, work: &Work) -> Result<Picture> {
        let Self { study, request, viewpoint, has_colours, has_overview } = self;
        let study = study.open(work);
        let drawing = study.drawing(&request)?;
        let (groups, summary): (Groups, String) = match has_colours {
            true => colouring::groups(&study, &request, viewpoint.colouring, &viewpoint.marked)?,
            false => (Box::new(|_| None), String::new()),
        };
        let overview = has_overview.then(|| study.overview(&request)).transpose()?;
        let cells = viewpoint.area.area() as usize;
        let camera = viewpoint.camera.settled(&drawing.places, &viewpoint.highlight);
        let tiles = pixels::tiles(&study, &request, &viewpoint, camera, &groups)?;
        let mut painter =
            Painter::new(study.dataset(), &request, &drawing, &viewpoint, camera, groups);
        let overview = overview
            .filter(|_| tiles.is_none() && painter.linked_in_view() > viewpoint.most_nodes());
        let mut omission = String::new();
        if tiles.is_none() {
            omission = match &overview {
                Some(overview) => painter.paint_overview(overview),
                None => painter.paint_in_full(),
            };
            painter.paint_selection();
        }

        let size = counted(request.subgraph.edge_count(), study.dataset().edge_noun());
        let mut remark = format!("{size}{summary}");
        if camera.magnification() > 1.0 {
            remark += &format!(", zoom {:.1}", camera.magnification());
        }
        remark += &omission;
        if drawing.isolated > 0 {
            remark += &format!(", without {}", counted(drawing.isolated, "unlinked node"));
        }
        let dataset = study.dataset();
        let has_negative = dataset.is_signed()
            && drawing.lines.iter().any(|line| dataset.is_negative(line.edge as usize));
        let percent = if camera.magnification() > 1.0 || painter.linked_in_view() < cells / 30 {
            13
        } else {
            8
        };
        Ok(Picture {
            room_for_labels: cells * percent / 100 + 12 * viewpoint.highlight.len().min(12),
            omits_edges: !omission.is_empty(),
            framed_pieces: painter.framed_pieces,
            remark,
            layout: drawing.places.layout,
            reference: painter
                .frame()
                .and_then(|frame| frame.reference.clone())
                .filter(|_| overview.is_none()),
            has_shapes: !drawing.shapes.is_empty(),
            has_arrows: painter.has_arrows,
            has_negative,
            has_doubtful: drawing.lines.iter().any(|line| request.is_doubtful(line)),
            shows_removed: drawing.shows_removed,
            is_overview: overview.is_some(),
            tiles,
            canvas: painter.canvas,
            labels: painter.labels,
        })
    }
}
