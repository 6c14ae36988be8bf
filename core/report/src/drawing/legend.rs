//! What is drawn, and what each mark means.

use super::colours::Key;
use super::labels::shortened_to;
use super::lines::{FAINT, IN_BOTH, KEPT, NEGATIVE, ONLY_OTHER, ONLY_OWN, REMOVED};
use super::marks::{SHAPE_OPACITY, UNLINKED};
use super::paths::{arc, dashes, tenths};
use super::picture::Picture;
use super::rows::{Entry, Rows};
use crate::palette::GREY;
use netspine_engine::WeightsAre;
use netspine_engine::drawing::{Geometry, Line, LineKind};
use netspine_engine::number::{counted, short};
use netspine_formats::Negative;

const MOST_LETTERS: usize = 44;

/// The legend, and the height of the page with it.
pub fn below(picture: &Picture, ground: Option<&Geometry>) -> (String, f32) {
    let mut rows = Rows::below(&picture.frame);
    let legend = Legend { picture, em: rows.font_size };
    if picture.request.against.is_none() {
        rows.add(legend.colours());
    }
    rows.add_side_by_side([legend.sizes(), legend.widths()]);
    rows.add(legend.marks());
    if !picture.request.style.no_caption {
        rows.add_paragraph(&caption(picture, ground));
    }
    rows.finish()
}

fn caption(picture: &Picture, ground: Option<&Geometry>) -> String {
    let Picture { dataset, request, drawing, .. } = picture;
    let total = dataset.edges().len();
    let noun = dataset.edge_noun();
    let size = match request.subgraph.edge_count() {
        kept if kept == total => format!("all {total} {noun}s"),
        kept => format!("{kept} of {total} {noun}s"),
    };
    let layout = &drawing.places.description;
    let subject = dataset.own_title().map(|title| title + ": ").unwrap_or_default();
    let mut caption = format!("{subject}{} ({size}), drawn {layout}.", request.name);
    if dataset.input().read.negative == Some(Negative::Drop) {
        caption += " Negative edges were dropped.";
    }
    if drawing.isolated > 0 {
        caption += &format!(" Not drawn: {} without any edge.", counted(drawing.isolated, "node"));
    }
    caption.extend(ground.map(|ground| format!(" {}.", ground.credit)));
    caption
}

/// The two ends of a range, and a round number between them if that is far from both.
fn examples([least, greatest]: [f64; 2]) -> Vec<f64> {
    let middle = least.sqrt().midpoint(greatest.sqrt()).powi(2);
    let round: f64 = format!("{middle:.0e}").parse().unwrap_or(middle);
    let mut examples = vec![least];
    examples.extend((round > 1.5 * least && 1.5 * round < greatest).then_some(round));
    examples.extend((greatest > least).then_some(greatest));
    examples
}

/// A number without the zeros that line up a column.
fn plain(number: f64) -> String {
    match short(number) {
        text if text.contains('.') && !text.contains('e') => {
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        text => text,
    }
}

struct Legend<'a> {
    picture: &'a Picture<'a>,
    /// The size of its text.
    em: f32,
}

impl Legend<'_> {
    fn disc(&self, radius: f32, fill: &str, text: String) -> Entry {
        Entry::new(format!("<circle r=\"{radius:.1}\" fill=\"{fill}\"/>"), [2.0 * radius; 2], text)
    }

    fn stroke(&self, width: f32, ink: &str, text: String) -> Entry {
        let dashes =
            if ink == ONLY_OTHER || ink == NEGATIVE { dashes(width) } else { String::new() };
        let sample = format!(
            "<path d=\"M-{em:.1} 0H{em:.1}\" stroke=\"{ink}\" stroke-opacity=\"0.75\" stroke-width=\"{width:.2}\"{dashes}/>",
            em = 0.8 * self.em
        );
        Entry::new(sample, [1.6 * self.em, width], text)
    }

    /// Only the groups that some coloured node of the picture is in.
    fn colours(&self) -> Vec<Entry> {
        let Picture { colours, .. } = self.picture;
        let coloured =
            self.picture.visible_nodes().filter(|&node| self.picture.strength(node) > 0.0);
        let groups: std::collections::BTreeSet<_> =
            coloured.map(|node| colours.groups[node as usize]).collect();
        let mut entries = vec![Entry::words(format!("Colour: {}", colours.meaning))];
        match &colours.key {
            Key::Names(names) => {
                for &group in groups.iter().flatten() {
                    let name = shortened_to(&names[group as usize], MOST_LETTERS);
                    entries.push(self.disc(0.45 * self.em, &colours.inks[group as usize], name));
                }
            }
            Key::Scale([low, high]) => entries.extend([Entry::words(low.clone()), self.bar(high)]),
        }
        if groups.contains(&None) {
            let meaning = if colours.is_scale() { "unknown" } else { "other or none" };
            entries.push(self.disc(0.45 * self.em, GREY, meaning.to_owned()));
        }
        entries
    }

    fn bar(&self, text: &str) -> Entry {
        let inks = &self.picture.colours.inks;
        let [width, height] = [9.0 * self.em, 0.8 * self.em];
        let mut sample = String::new();
        for (step, ink) in inks.iter().enumerate() {
            // Each step reaches to the end, under the later ones, so that no seam shows.
            let start = width * step as f32 / inks.len() as f32;
            sample += &format!(
                "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{height:.1}\" fill=\"{ink}\"/>",
                start - width / 2.0,
                -height / 2.0,
                width - start,
            );
        }
        Entry::new(sample, [width, height], text.to_owned())
    }

    fn sizes(&self) -> Vec<Entry> {
        let picture = self.picture;
        let strengths = picture.drawing.nodes.iter().map(|&node| picture.strength(node));
        let Some(least) = strengths.rev().find(|&it| it > 0.0) else { return Vec::new() };
        let measure = if picture.is_weighted() { "strength" } else { "degree" };
        let mut entries = vec![Entry::words(format!("Size: {measure} in this figure"))];
        for strength in examples([least, picture.greatest_strength]) {
            entries.push(self.disc(picture.radius(strength), KEPT, plain(strength)));
        }
        entries
    }

    fn widths(&self) -> Vec<Entry> {
        let picture = self.picture;
        if !picture.is_weighted() || picture.request.subgraph.edge_count() == 0 {
            return Vec::new();
        }
        let is_distance = picture.dataset.input().weights_are == WeightsAre::Distance;
        let mut entries =
            vec![Entry::words(if is_distance { "Width: distance" } else { "Width: weight" })];
        for weight in examples(picture.weights) {
            let value = plain(if is_distance { weight.recip() } else { weight });
            entries.push(self.stroke(picture.line_width(weight), KEPT, value));
        }
        entries
    }

    fn marks(&self) -> Vec<Entry> {
        let (picture, em) = (self.picture, self.em);
        let Picture { dataset, request, drawing, .. } = picture;
        let count = |kind: LineKind| drawing.lines.iter().filter(|line| line.kind == kind).count();
        let bold = 0.15 * em;
        let mut entries = Vec::new();
        if dataset.is_directed() {
            let outline = arc([[-em, 0.1 * em], [em, 0.1 * em]].map(tenths), Some(bold));
            let sample = format!(
                "<path d=\"{outline}\" fill=\"none\" stroke=\"{KEPT}\" stroke-width=\"{:.2}\"/>",
                bold / 2.0
            );
            entries.push(Entry::new(sample, [2.0 * em, em], "from source to target".to_owned()));
        }
        let is_negative =
            |line: &Line| line.kind == LineKind::Kept && dataset.is_negative(line.edge as usize);
        if request.against.is_none() && drawing.lines.iter().any(is_negative) {
            entries.push(self.stroke(bold, NEGATIVE, "negative".to_owned()));
        }
        if request.style.label_count != Some(0) || !request.named.is_empty() {
            let radius = 0.35 * em;
            let sample = format!(
                "<circle r=\"{radius:.1}\" fill=\"{GREY}\" stroke=\"#222\" stroke-width=\"{:.2}\"/>",
                0.08 * em
            );
            entries.push(Entry::new(sample, [2.0 * radius; 2], "named in this figure".to_owned()));
        }
        entries.extend(self.shapes());
        if let Some((other, _)) = &request.against {
            let only = |name: &str, kind| format!("only {name} ({})", count(kind));
            entries.push(self.stroke(bold, IN_BOTH, format!("both ({})", count(LineKind::Kept))));
            entries.push(self.stroke(bold, ONLY_OWN, only(&request.name, LineKind::OnlyOwn)));
            entries.push(self.stroke(bold, ONLY_OTHER, only(other, LineKind::OnlyOther)));
        }
        let faint = picture.lines.iter().find(|line| picture.is_faint(line));
        if let Some(line) = faint.filter(|_| request.against.is_none()) {
            let meaning = match &request.confidence {
                Some(confidence) => confidence.meaning_of_doubt(),
                None => "kept, but faint because it is long".to_owned(),
            };
            entries.push(self.stroke(
                picture.line_width(picture.weight(line)).max(bold),
                FAINT,
                meaning,
            ));
        }
        if count(LineKind::Removed) > 0 {
            entries.push(self.stroke(bold, REMOVED, "other edges".to_owned()));
        }
        if picture.visible_nodes().any(|node| picture.strength(node) == 0.0) {
            entries.push(self.disc(
                picture.radius(0.0).max(bold),
                UNLINKED,
                "no edge in this figure".to_owned(),
            ));
        }
        entries
    }

    fn shapes(&self) -> Vec<Entry> {
        let shapes = &self.picture.drawing.shapes;
        let scale = self.em / 20.0;
        let mut entries = Vec::new();
        if !shapes.is_empty() {
            let sample = format!(
                "<path transform=\"scale({scale:.2})\" d=\"M-11 3L-4 -9L9 -7L12 5L0 10Z\" fill=\"{KEPT}\" \
                 fill-opacity=\"{SHAPE_OPACITY}\" stroke=\"{GREY}\"/>"
            );
            let lightest =
                if self.picture.is_weighted() { "; the lightest edges have no line" } else { "" };
            let text = format!("clique: all its nodes are linked{lightest}");
            entries.push(Entry::new(sample, [1.2 * self.em, self.em], text));
        }
        if shapes.iter().any(|shape| !shape.strangers.is_empty()) {
            let sample = format!(
                "<circle transform=\"scale({scale:.2})\" r=\"6\" fill=\"#fff\" stroke=\"{GREY}\" stroke-width=\"5\"/>"
            );
            entries.push(Entry::new(
                sample,
                [self.em; 2],
                "not in the clique beneath it".to_owned(),
            ));
        }
        entries
    }
}
