//! A page for a figure, with its caption and its legend below.

use crate::palette::{group_colour, hex};
use crate::{font, markup::escape};
use netspine_engine::Lineage;

pub const WIDTH: f32 = 1000.0;
pub const MARGIN: f32 = 16.0;
pub const GREY: &str = "#b4b4b4";
const SIZE: f32 = 14.0;
const LINE: f32 = 20.0;

#[derive(Default)]
pub struct Sheet {
    pub body: String,
    /// How far down it is filled.
    pub height: f32,
}

impl Sheet {
    /// `anchor` is `start`, `middle` or `end`, and `y` is the middle of the line.
    pub fn text(&mut self, [x, y]: [f32; 2], size: f32, anchor: &str, text: &str) {
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size}\" text-anchor=\"{anchor}\">{}</text>\n",
            y + 0.35 * size,
            escape(text)
        );
    }

    /// A name over a picture, with a white rim that keeps it legible.
    pub fn label(&mut self, place: [f32; 2], size: f32, anchor: &str, text: &str) {
        self.body += "<g stroke=\"#fff\" stroke-width=\"2.5\" stroke-linejoin=\"round\" paint-order=\"stroke\">";
        self.text(place, size, anchor, text);
        self.body += "</g>\n";
    }

    pub fn rectangle(&mut self, [x, y]: [f32; 2], [width, height]: [f32; 2], fill: &str) {
        self.body += &format!(
            "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" fill=\"{fill}\"/>\n"
        );
    }

    /// The names of columns that are `spacing` apart, under what is there. They stand upright if
    /// they would touch, and then only as many are written as have room.
    pub fn column_names(&mut self, first_x: f32, spacing: f32, names: &[String]) {
        const SIZE: f32 = 12.0;
        let widest = names.iter().map(|name| font::width(name, SIZE)).fold(0.0, f32::max);
        let has_room = widest + 6.0 <= spacing && first_x >= widest / 2.0;
        let stride = if has_room { 1 } else { (1.5 * SIZE / spacing).ceil() as usize };
        let top = self.height + 6.0;
        for (place, name) in names.iter().enumerate().step_by(stride.max(1)) {
            let x = first_x + spacing * place as f32;
            if has_room {
                self.text([x, top + SIZE / 2.0], SIZE, "middle", name);
            } else {
                self.body += &format!("<g transform=\"translate({x:.1} {top:.1}) rotate(-90)\">");
                self.text([0.0, 0.0], SIZE, "end", name);
                self.body += "</g>\n";
            }
        }
        self.height = top + if has_room { SIZE } else { widest } + 6.0;
    }

    /// Samples of marks, each drawn around the origin, with their meanings.
    pub fn legend(&mut self, entries: &[(String, String)]) {
        const SAMPLE: f32 = 32.0;
        let mut x = f32::INFINITY;
        for (sample, meaning) in entries {
            let width = SAMPLE + font::width(meaning, SIZE);
            if x + width > WIDTH - MARGIN {
                x = MARGIN;
                self.height += LINE + 4.0;
            }
            let y = self.height - LINE / 2.0;
            self.body +=
                &format!("<g transform=\"translate({:.1} {y:.1})\">{sample}</g>", x + 13.0);
            self.text([x + SAMPLE, y], SIZE, "start", meaning);
            x += width + 18.0;
        }
    }

    pub fn caption(&mut self, text: &str) {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ') {
            match lines.last_mut() {
                Some(line)
                    if font::width(&format!("{line} {word}"), SIZE) <= WIDTH - 2.0 * MARGIN =>
                {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word.to_owned()),
            }
        }
        self.height += 6.0;
        for line in lines {
            self.text([MARGIN, self.height + LINE / 2.0], SIZE, "start", &line);
            self.height += LINE;
        }
    }

    pub fn finish(self) -> String {
        let height = (self.height + MARGIN).round();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
             viewBox=\"0 0 {WIDTH} {height}\" font-family=\"{}\" fill=\"#222\">\n\
             <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
            font::FAMILIES,
            self.body
        )
    }
}

/// The colour of a community, or grey if it has none.
pub fn ink(lineage: Option<&Lineage>) -> String {
    let colour = lineage.and_then(|lineage| lineage.colour);
    colour.map_or(GREY.to_owned(), |colour| hex(group_colour(colour as usize)))
}

pub fn swatch(fill: &str) -> String {
    format!("<rect x=\"-8\" y=\"-7\" width=\"16\" height=\"14\" fill=\"{fill}\" stroke=\"#ccc\"/>")
}

/// The text, or as much of it as fits before an ellipsis.
pub fn fitted(text: &str, size: f32, room: f32) -> String {
    if font::width(text, size) <= room {
        return text.to_owned();
    }
    let mut fitting = String::new();
    for letter in text.chars() {
        if font::width(&format!("{fitting}{letter}…"), size) > room {
            break;
        }
        fitting.push(letter);
    }
    fitting + "…"
}
