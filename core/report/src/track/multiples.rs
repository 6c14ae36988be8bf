//! Small multiples: the backbone of each slice, all on one layout.

use super::sheet::{GREY, MARGIN, Sheet, WIDTH, fitted, ink};
use super::shown_slices;
use crate::drawing::{arc, shortened};
use crate::font;
use netspine_engine::drawing::Places;
use netspine_engine::number::counted;
use netspine_engine::{SliceResult, Track};
use std::cmp::Reverse;

const MOST_PANELS: usize = 25;
/// The room for a panel's two lines of text.
const HEADING: f32 = 38.0;

/// Each kind of tie has its ink, its width beside that of an old tie, and whether it is dashed.
const LOST: (&str, f32, bool) = ("#e0454c", 1.0, true);
const OLD: (&str, f32, bool) = ("#a8a8a8", 1.0, false);
const NEW: (&str, f32, bool) = ("#111111", 1.5, false);

pub fn svg(track: &Track, places: &Places, chosen: &[usize]) -> String {
    // An empty slice shows as such only where there is room for all.
    let mut offered: Vec<usize> = (0..track.slices().len()).collect();
    if offered.len() > MOST_PANELS {
        offered.retain(|&position| track.slices()[position].has_backbone());
    }
    let (shown, mut omission) = shown_slices(track, chosen, offered, MOST_PANELS);
    let reference = |position: usize| Some(track.slices()[position].change?.previous);
    let lacks_reference =
        |&position: &usize| reference(position).is_some_and(|it| !shown.contains(&it));
    if track.is_ordered() && shown.len() > 1 && shown.iter().any(lacks_reference) {
        omission += " Each is compared with the slice before it, even if that is not shown.";
    }
    let columns = (shown.len() as f32).sqrt().ceil() as usize;
    let panel = Panel::new(track, places, (WIDTH - 2.0 * MARGIN) / columns as f32);
    let mut sheet = Sheet::default();
    for (place, &position) in shown.iter().enumerate() {
        let [column, row] = [place % columns, place / columns].map(|index| index as f32);
        let corner = [MARGIN + column * panel.size[0], MARGIN + row * (HEADING + panel.size[1])];
        panel.draw(&mut sheet, position, corner);
        sheet.height = corner[1] + HEADING + panel.size[1];
    }
    let other = if track.is_ordered() { "the slice before" } else { "most slices" };
    let stroke = |kind| format!("<path d=\"M-13 0H13\" {}/>", paint(kind, 1.6));
    sheet.legend(&[
        (stroke(OLD), "kept".to_owned()),
        (stroke(NEW), format!("kept here, and not in {other}")),
        (stroke(LOST), format!("kept in {other}, and not here")),
        (
            format!("<circle r=\"3\" fill=\"{GREY}\"/>"),
            "no kept edge, or a small community".to_owned(),
        ),
    ]);
    sheet.caption(&format!(
        "{}, drawn {}. A node's area shows its kept edges, and its colour its community. A community \
         keeps its colour while it goes on.{omission}",
        track.title(),
        places.description
    ));
    sheet.finish()
}

fn paint((ink, boldness, is_dashed): (&str, f32, bool), width: f32) -> String {
    let dashes =
        if is_dashed { format!(" stroke-dasharray=\"{:.1}\"", 2.0 + width) } else { String::new() };
    format!("fill=\"none\" stroke=\"{ink}\" stroke-width=\"{:.2}\"{dashes}", boldness * width)
}

/// The scales that all panels share.
struct Panel<'a> {
    track: &'a Track,
    places: &'a Places,
    size: [f32; 2],
    scale: f32,
    /// The distance between nodes, were they spread evenly.
    spacing: f32,
    greatest_degree: u32,
}

impl<'a> Panel<'a> {
    fn new(track: &'a Track, places: &'a Places, width: f32) -> Self {
        const PADDING: f32 = 12.0;
        let extent = places.bounds.map(|[low, high]| high - low);
        let scale = (width - 2.0 * PADDING) / extent[0].max(extent[1]).max(1e-6);
        let size = [width, (scale * extent[1] + 2.0 * PADDING).max(width / 3.0)];
        let linked = track.trends().iter().filter(|trend| trend.linked_count > 0).count();
        let degrees =
            |slice: &'a SliceResult| slice.nodes().iter().filter_map(|&node| slice.degree(node));
        let greatest_degree = track.slices().iter().flat_map(degrees).max().unwrap_or(0).max(1);
        let spacing = (size[0] * size[1] / linked.max(1) as f32).sqrt();
        Self { track, places, size, scale, spacing, greatest_degree }
    }

    fn draw(&self, sheet: &mut Sheet, position: usize, corner: [f32; 2]) {
        let slice = &self.track.slices()[position];
        let room = self.size[0] - 8.0;
        sheet.body += "<g font-weight=\"bold\">";
        sheet.text(
            [corner[0] + 4.0, corner[1] + 10.0],
            13.0,
            "start",
            &fitted(&slice.name, 14.5, room),
        );
        sheet.body += "</g>\n";
        sheet.text(
            [corner[0] + 4.0, corner[1] + 27.0],
            11.0,
            "start",
            &fitted(&self.facts(slice), 11.0, room),
        );
        let origin = [corner[0], corner[1] + HEADING];
        sheet.rectangle(
            [origin[0] + 3.0, origin[1]],
            [self.size[0] - 6.0, self.size[1] - 4.0],
            "#f8f8f8",
        );
        if slice.has_backbone() {
            self.draw_ties(sheet, position, origin);
            self.draw_nodes(sheet, slice, origin);
        }
    }

    fn facts(&self, slice: &SliceResult) -> String {
        let noun = if self.track.is_directed() { "arc" } else { "edge" };
        let size = slice.has_backbone().then(|| counted(slice.kept_ties().len(), noun));
        let change = slice.change.filter(|_| self.track.is_ordered());
        let change = change.map(|change| format!("+{} −{}", change.new, change.lost));
        [size, change, slice.remark()].into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    fn place(&self, node: u32, origin: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| {
            let [low, high] = self.places.bounds[axis];
            origin[axis]
                + self.size[axis] / 2.0
                + self.scale * (self.places.of(node)[axis] - low.midpoint(high))
        })
    }

    fn draw_ties(&self, sheet: &mut Sheet, position: usize, origin: [f32; 2]) {
        let kept = self.track.slices()[position].kept_ties();
        let before = self.track.reference(position).map_or_else(|| kept.to_vec(), |(_, ties)| ties);
        let width = (self.spacing / 30.0).clamp(0.25, 1.6);
        let kinds = [
            (LOST, &before[..], kept, false),
            (OLD, kept, &before, true),
            (NEW, kept, &before, false),
        ];
        for (kind, ties, others, is_among_others) in kinds {
            let mut data = String::new();
            for &tie in
                ties.iter().filter(|tie| others.binary_search(tie).is_ok() == is_among_others)
            {
                let ends = self.track.ties()[tie as usize].ends;
                if !ends.iter().all(|&end| self.places.has(end)) {
                    continue;
                }
                let [from, to] = ends.map(|end| self.place(end, origin));
                data += &match self.track.is_directed() {
                    true => {
                        arc([from, to].map(|end| end.map(|at| (10.0 * at) as i32)), Some(width))
                    }
                    false => format!("M{:.1} {:.1}L{:.1} {:.1}", from[0], from[1], to[0], to[1]),
                };
            }
            if !data.is_empty() {
                sheet.body += &format!("<path d=\"{data}\" {}/>\n", paint(kind, width));
            }
        }
    }

    fn draw_nodes(&self, sheet: &mut Sheet, slice: &SliceResult, origin: [f32; 2]) {
        let mut nodes: Vec<u32> =
            slice.nodes().iter().copied().filter(|&node| self.places.has(node)).collect();
        nodes.sort_by_key(|&node| Reverse(slice.degree(node)));
        let radius = |node: u32| {
            let share = slice.degree(node).unwrap_or(0) as f32 / self.greatest_degree as f32;
            ((self.spacing / 5.0).clamp(2.5, 12.0) * share.sqrt())
                .max((self.spacing / 20.0).clamp(0.7, 2.0))
        };
        let disc = |&node: &u32| Disc {
            node,
            place: self.place(node, origin),
            radius: radius(node),
            is_linked: slice.degree(node) > Some(0),
        };
        let discs: Vec<Disc> = nodes.iter().map(disc).collect();
        for &Disc { node, place: [x, y], radius, .. } in discs.iter().rev() {
            let lineage =
                slice.lineage_of(node).map(|lineage| &self.track.lineages()[lineage as usize]);
            sheet.body += &format!(
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{}\"/>\n",
                ink(lineage)
            );
        }
        self.draw_names(sheet, &discs, origin);
    }

    /// Names the largest of some discs, which are in order of size. No name covers another, or a
    /// disc that could have had one, since it would seem to be that disc's.
    fn draw_names(&self, sheet: &mut Sheet, discs: &[Disc], origin: [f32; 2]) {
        let size = (self.size[0] / 34.0).clamp(8.0, 13.0).round();
        let most = (self.size[0] / 25.0) as usize - 3;
        let candidates = &discs[..discs.len().min(3 * most)];
        let around = |&Disc { place: [x, y], radius, .. }: &Disc| {
            [[x - radius, x + radius], [y - radius, y + radius]]
        };
        let mut taken: Vec<Bounds> = candidates.iter().map(around).collect();
        let page = [0, 1].map(|axis| [origin[axis] + 2.0, origin[axis] + self.size[axis] - 4.0]);
        let mut named = 0;
        for &Disc { node, place: [x, y], radius, .. } in candidates.iter().filter(|it| it.is_linked)
        {
            let name = shortened(self.track.display_name(node));
            let (width, away) = (font::width(&name, size), radius + 1.5);
            let corners = [
                [x + away, y - size / 2.0],
                [x - away - width, y - size / 2.0],
                [x - width / 2.0, y - away - size],
                [x - width / 2.0, y + away],
            ];
            let boxes = corners.map(|[left, top]| [[left, left + width], [top, top + size]]);
            let is_free = |own: &Bounds| {
                let touches = |other: &Bounds| {
                    (0..2).all(|at| {
                        own[at][0] < other[at][1] + 1.0 && other[at][0] < own[at][1] + 1.0
                    })
                };
                (0..2).all(|at| own[at][0] >= page[at][0] && own[at][1] <= page[at][1])
                    && !taken.iter().any(touches)
            };
            if let Some(found) = boxes.into_iter().find(is_free).filter(|_| named < most) {
                sheet.label([found[0][0], found[1][0] + size / 2.0], size, "start", &name);
                taken.push(found);
                named += 1;
            }
        }
    }
}

/// The least and the greatest value on each axis.
type Bounds = [[f32; 2]; 2];

/// A node as it is drawn.
struct Disc {
    node: u32,
    place: [f32; 2],
    radius: f32,
    is_linked: bool,
}
