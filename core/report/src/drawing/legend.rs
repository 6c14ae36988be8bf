//! What is drawn, and what each mark means.

use super::colours::{GREY, ink};
use super::labels::shortened;
use super::picture::{FAINT, IN_BOTH, KEPT, NEGATIVE, ONLY_OTHER, ONLY_OWN, REMOVED, UNLINKED};
use super::picture::{Picture, arc, dashes};
use crate::{font, markup::escape};
use netspine_engine::drawing::{Line, LineKind};
use netspine_engine::{WeightsAre, number::short};
use netspine_formats::Negative;

const SIZE: f32 = 15.0;
const ROW: f32 = 28.0;
const MARGIN: f32 = 16.0;
/// The room for a sample of a mark, which is drawn around the origin.
const SAMPLE: f32 = 34.0;

/// A sample, or none, and the words after it.
struct Entry {
    sample: String,
    text: String,
}

/// The legend, and the height of the page with it.
pub fn below(picture: &Picture) -> (String, f32) {
    let mut svg = format!("<g class=\"legend\" font-size=\"{SIZE}\" fill=\"#222\">\n");
    let mut y = picture.size[1];
    let caption = caption(picture);
    let mut pen = |entries: Vec<Entry>, gap: f32, row: f32| {
        let mut x = f32::INFINITY;
        for Entry { sample, text } in entries {
            let sample_width = if sample.is_empty() { 0.0 } else { SAMPLE };
            let width = sample_width + font::width(&text, SIZE);
            if x + width > picture.size[0] - MARGIN {
                x = MARGIN;
                y += row;
            }
            if !sample.is_empty() {
                svg += &format!(
                    "<g transform=\"translate({:.1} {y})\">{sample}</g>",
                    x + SAMPLE / 2.0 - 2.0
                );
            }
            let baseline = y + 0.35 * SIZE;
            svg += &format!(
                "<text x=\"{:.1}\" y=\"{baseline}\">{}</text>\n",
                x + sample_width,
                escape(&text)
            );
            x += width + gap;
        }
    };
    pen(wrapped(&caption, picture.size[0] - 2.0 * MARGIN), f32::INFINITY, 20.0);
    pen(marks(picture), 18.0, ROW);
    if picture.request.against.is_none() {
        pen(groups(picture), 8.0, ROW);
    }
    (svg + "</g>\n", y + ROW)
}

fn wrapped(text: &str, width: f32) -> Vec<Entry> {
    let mut lines: Vec<Entry> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if font::width(&format!("{} {word}", line.text), SIZE) <= width => {
                line.text += &format!(" {word}")
            }
            _ => lines.push(words(word)),
        }
    }
    lines
}

fn caption(picture: &Picture) -> String {
    let Picture { dataset, request, drawing, .. } = picture;
    let total = dataset.edges().len();
    let noun = dataset.edge_noun();
    let size = match request.subgraph.edge_count() {
        kept if kept == total => format!("all {total} {noun}s"),
        kept => format!("{kept} of {total} {noun}s"),
    };
    let layout = &drawing.places.description;
    let is_trimmed = dataset.input().read.negative == Some(Negative::Drop);
    let signs = if is_trimmed { " Negative ties were dropped." } else { "" };
    format!("{}: {} ({size}), drawn {layout}.{signs}", dataset.title(), request.name)
}

fn words(text: &str) -> Entry {
    Entry { sample: String::new(), text: text.to_owned() }
}

fn disc(radius: f32, fill: &str, text: String) -> Entry {
    Entry { sample: format!("<circle r=\"{radius:.1}\" fill=\"{fill}\"/>"), text }
}

fn stroke(width: f32, ink: &str, text: String) -> Entry {
    let dashes = if ink == ONLY_OTHER || ink == NEGATIVE { dashes(width) } else { String::new() };
    Entry {
        sample: format!(
            "<path d=\"M-13 0H13\" stroke=\"{ink}\" stroke-width=\"{width:.2}\"{dashes}/>"
        ),
        text,
    }
}

fn marks(picture: &Picture) -> Vec<Entry> {
    let Picture { dataset, request, drawing, .. } = picture;
    let is_weighted = dataset.graph().weights().is_some();
    let count = |kind: LineKind| drawing.lines.iter().filter(|line| line.kind == kind).count();
    let mut entries = Vec::new();
    if picture.greatest_strength > 0.0 {
        let measure = if is_weighted { "strength" } else { "degree" };
        let greatest = picture.greatest_strength;
        entries.push(disc(
            picture.radius(greatest),
            GREY,
            format!("{measure} {} here", short(greatest)),
        ));
    }
    if is_weighted && drawing.lines.len() > count(LineKind::Removed) {
        let text = match dataset.input().weights_are {
            WeightsAre::Distance => format!("distance {}", short(picture.greatest_weight.recip())),
            _ => format!("weight {}", short(picture.greatest_weight)),
        };
        entries.push(stroke(picture.line_width(picture.greatest_weight), KEPT, text));
    }
    if dataset.is_directed() {
        let outline = arc([[-130, 20], [130, 20]], Some(1.2));
        let sample =
            format!("<path d=\"{outline}\" fill=\"none\" stroke=\"{KEPT}\" stroke-width=\"1.2\"/>");
        entries.push(Entry { sample, text: "from source to target".to_owned() });
    }
    let is_negative =
        |line: &Line| line.kind == LineKind::Kept && dataset.is_negative(line.edge as usize);
    if request.against.is_none() && drawing.lines.iter().any(is_negative) {
        entries.push(stroke(2.0, NEGATIVE, "negative".to_owned()));
    }
    if !drawing.shapes.is_empty() {
        let sample = format!(
            "<path d=\"M-11 3L-4 -9L9 -7L12 5L0 10Z\" fill=\"{GREY}\" fill-opacity=\"0.35\" stroke=\"{GREY}\"/>"
        );
        entries.push(Entry { sample, text: "clique: all its nodes are linked".to_owned() });
    }
    if drawing.shapes.iter().any(|shape| !shape.strangers.is_empty()) {
        let sample =
            format!("<circle r=\"4.9\" fill=\"#fff\" stroke=\"{GREY}\" stroke-width=\"4.2\"/>");
        entries.push(Entry { sample, text: "not in the clique beneath it".to_owned() });
    }
    if let Some((other, _)) = &request.against {
        let only = |name: &str, kind| format!("only {name} ({})", count(kind));
        entries.push(stroke(2.0, IN_BOTH, format!("both ({})", count(LineKind::Kept))));
        entries.push(stroke(2.0, ONLY_OWN, only(&request.name, LineKind::OnlyOwn)));
        entries.push(stroke(2.0, ONLY_OTHER, only(other, LineKind::OnlyOther)));
    }
    if request.against.is_none() && drawing.lines.iter().any(|line| picture.is_faint(line)) {
        let meaning = match &request.confidence {
            Some(confidence) => confidence.meaning_of_doubt(),
            None => "kept, between distant branches".to_owned(),
        };
        entries.push(stroke(1.5, FAINT, meaning));
    }
    if count(LineKind::Removed) > 0 {
        entries.push(stroke(2.0, REMOVED, "other edges".to_owned()));
    }
    if drawing
        .nodes
        .iter()
        .any(|&node| drawing.strengths[node as usize] == 0.0 && picture.is_on_page(node))
    {
        entries.push(disc(3.0, UNLINKED, "no edge here".to_owned()));
    }
    entries
}

fn groups(picture: &Picture) -> Vec<Entry> {
    let colours = picture.colours;
    let mut entries = vec![words(&colours.meaning)];
    for (group, name) in (0..).zip(&colours.names) {
        entries.push(disc(7.0, &ink(Some(group)), shortened(name)));
    }
    let is_grey = |&node: &u32| {
        colours.groups[node as usize].is_none() && picture.drawing.strengths[node as usize] > 0.0
    };
    if picture.drawing.nodes.iter().any(is_grey) {
        entries.push(disc(7.0, GREY, "other or none".to_owned()));
    }
    entries
}
