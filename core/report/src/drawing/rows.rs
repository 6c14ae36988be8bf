//! Samples and words, set in rows below a picture.

use super::frame::Frame;
use crate::{font, markup::escape};

/// In points.
const FONT_SIZE: f32 = 6.5;

/// A sample of a mark, which is drawn around the origin, and the words after it.
pub struct Entry {
    sample: String,
    sample_size: [f32; 2],
    text: String,
}

impl Entry {
    pub fn new(sample: String, sample_size: [f32; 2], text: String) -> Self {
        Self { sample, sample_size, text }
    }

    pub fn words(text: impl Into<String>) -> Self {
        Self::new(String::new(), [0.0; 2], text.into())
    }
}

pub struct Rows {
    pub font_size: f32,
    svg: String,
    margin: f32,
    room: f32,
    /// The top of the next row.
    top: f32,
}

impl Rows {
    pub fn below(frame: &Frame) -> Self {
        let font_size = FONT_SIZE * frame.point;
        let margin = 16.0;
        Self {
            font_size,
            svg: format!("<g class=\"legend\" font-size=\"{font_size:.1}\" fill=\"#222\">\n"),
            margin,
            room: frame.size[0] - 2.0 * margin,
            top: frame.size[1] + 0.3 * font_size,
        }
    }

    /// The legend, and the height of the page with it.
    pub fn finish(self) -> (String, f32) {
        (self.svg + "</g>\n", (self.top + 0.5 * self.font_size).ceil())
    }

    /// Where the words of an entry begin.
    fn indent(&self, entry: &Entry) -> f32 {
        if entry.sample.is_empty() { 0.0 } else { entry.sample_size[0] + 0.35 * self.font_size }
    }

    /// With the gap after it.
    fn width(&self, entry: &Entry) -> f32 {
        self.indent(entry) + font::width(&entry.text, self.font_size) + 0.9 * self.font_size
    }

    /// Starts a row, and further ones as they fill up. Words that are wider than the page go on below.
    pub fn add(&mut self, entries: Vec<Entry>) {
        let mut row = Vec::new();
        let mut filled = 0.0;
        for mut entry in entries {
            let mut lines = self.wrapped(&entry.text, self.room - self.indent(&entry)).into_iter();
            entry.text = lines.next().unwrap_or_default();
            for part in std::iter::once(entry).chain(lines.map(Entry::words)) {
                if filled + self.width(&part) > self.room && !row.is_empty() {
                    self.set(std::mem::take(&mut row), 1.5);
                    filled = 0.0;
                }
                filled += self.width(&part);
                row.push(part);
            }
        }
        self.set(row, 1.5);
    }

    /// Puts two keys in one row if they fit, and else each in its own.
    pub fn add_side_by_side(&mut self, [first, second]: [Vec<Entry>; 2]) {
        let gap = Entry::words(" ");
        let width: f32 = first.iter().chain([&gap]).chain(&second).map(|it| self.width(it)).sum();
        if width <= self.room && !first.is_empty() {
            return self.add(first.into_iter().chain([gap]).chain(second).collect());
        }
        self.add(first);
        self.add(second);
    }

    pub fn add_paragraph(&mut self, text: &str) {
        self.top += 0.4 * self.font_size;
        for line in self.wrapped(text, self.room) {
            self.set(vec![Entry::words(line)], 1.3);
        }
    }

    /// The lines of a text. A word that is longer than a line, such as a path, is broken.
    fn wrapped(&self, text: &str, room: f32) -> Vec<String> {
        let fits = |line: &str| font::width(line.trim_end(), self.font_size) <= room;
        let mut lines = Vec::new();
        let mut line = String::new();
        for word in text.split_inclusive(' ') {
            let pieces =
                if fits(word) { vec![word] } else { word.split_inclusive(|_| true).collect() };
            for piece in pieces {
                if !fits(&format!("{line}{piece}")) {
                    lines.push(std::mem::take(&mut line).trim_end().to_owned());
                }
                line += piece;
            }
        }
        lines.push(line);
        lines
    }

    /// Sets one row, which is `leading` times as high as the text unless a sample is higher.
    fn set(&mut self, row: Vec<Entry>, leading: f32) {
        let Some(tallest) = row.iter().map(|entry| entry.sample_size[1]).reduce(f32::max) else {
            return;
        };
        let height = (leading * self.font_size).max(tallest + 0.3 * self.font_size);
        let middle = self.top + height / 2.0;
        let mut left = self.margin;
        for entry in row {
            if !entry.sample.is_empty() {
                let centre = left + entry.sample_size[0] / 2.0;
                self.svg += &format!(
                    "<g transform=\"translate({centre:.1} {middle:.1})\">{}</g>",
                    entry.sample
                );
            }
            self.svg += &format!(
                "<text x=\"{:.1}\" y=\"{:.1}\">{}</text>\n",
                left + self.indent(&entry),
                middle + 0.35 * self.font_size,
                escape(&entry.text)
            );
            left += self.width(&entry);
        }
        self.top += height;
    }
}
