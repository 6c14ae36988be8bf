//! A sentence whose flags and places are kept apart from its words.

use crate::{Change, Flag, Remedy};
use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt::{self, Write};

/// Makes a [`Text`] as `format!` makes a `String`.
///
/// Each `{}` takes a [`Flag`], a [`Remedy`], a [`Place`], another text or plain words. What is
/// named between braces is always plain words, so nothing from a user can pass for a flag.
///
/// ```
/// # use netspine_messages::{flag::MISSING, text};
/// let name = "a --to b";
/// let message = text!("{name} has no weight; use {}", MISSING.to("skip"));
/// assert_eq!(message.plain(), "a --to b has no weight; use --missing skip");
/// assert!(message.flags().eq(["missing"]));
/// assert_eq!(message.remedies()[0].arguments(), ["--missing", "skip"]);
/// ```
#[macro_export]
macro_rules! text {
    ($template:literal $(, $part:expr)* $(,)?) => {{
        let template = $crate::Template::default();
        template.fill(format_args!($template $(, template.gap($part))*))
    }};
}

/// The words of a message, with the flags that it points to and the remedies that it offers.
///
/// It has no `Display`, since a `format!` would lose those without a trace.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Text {
    /// No two neighbours are both words, so equal texts have equal pieces.
    pieces: Vec<Piece>,
    remedies: Vec<Remedy>,
}

/// A part of a [`Text`]. It displays as the command line has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Piece {
    /// To be shown as they are.
    Words(String),
    /// Words that are no news to a program that wrote the file itself, such as its format.
    Routine(String),
    /// A file, or a line in it.
    Place(Place),
    /// A flag, which each front end calls by its own name.
    Flag {
        /// Without the dashes.
        name: Cow<'static, str>,
        /// What is to become of it, if the text says.
        change: Option<Change>,
    },
}

/// Where something is wrong.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file.
    pub file: String,
    /// The way to a part of it, such as `sheet "2020"`.
    pub parts: Vec<String>,
    /// The line or row in it, if the fault is in one.
    pub position: Option<Position>,
}

/// Both are counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Position {
    /// A line of a text.
    Line(usize),
    /// A row of a sheet.
    Row(usize),
}

impl Place {
    /// A whole file.
    pub fn file(name: impl Into<String>) -> Self {
        Self { file: name.into(), parts: Vec::new(), position: None }
    }

    /// A part of this place, such as a member of an archive.
    #[must_use]
    pub fn part(&self, part: String) -> Self {
        Self { parts: [&self.parts[..], &[part]].concat(), ..self.clone() }
    }

    /// A line or row of this place, if one is known.
    #[must_use]
    pub fn at(&self, position: Option<Position>) -> Self {
        Self { position, ..self.clone() }
    }

    /// The number of the line or row.
    pub fn line(&self) -> Option<usize> {
        self.position.map(|(Position::Line(number) | Position::Row(number))| number)
    }
}

impl Text {
    /// All its parts, in order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The likeliest first.
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    /// The names of the flags that it points to, in order.
    pub fn flags(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Flag { name, .. } => Some(name.as_ref()),
            _ => None,
        })
    }

    /// As the command line shows it.
    pub fn plain(&self) -> String {
        self.pieces.iter().map(ToString::to_string).collect()
    }

    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// Words that are [routine](Piece::Routine).
    pub fn routine(words: impl Into<String>) -> Self {
        Piece::Routine(words.into()).into()
    }

    /// The same text, with further remedies that its words only hint at.
    #[must_use]
    pub fn offering(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        for remedy in remedies {
            if !self.remedies.contains(&remedy) {
                self.remedies.push(remedy);
            }
        }
        self
    }

    /// Adds to its end.
    pub fn push(&mut self, more: impl Into<Self>) {
        let more = more.into();
        for piece in more.pieces {
            match (self.pieces.last_mut(), piece) {
                (Some(Piece::Words(words)), Piece::Words(next)) => words.push_str(&next),
                (_, piece) => self.pieces.push(piece),
            }
        }
        *self = std::mem::take(self).offering(more.remedies);
    }

    /// The texts as one, with `separator` between them.
    pub fn join(texts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut joined = Self::default();
        for text in texts {
            if !joined.is_empty() {
                joined.push(separator);
            }
            joined.push(text);
        }
        joined
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.file)?;
        for part in &self.parts {
            write!(out, ", {part}")?;
        }
        match self.position {
            Some(Position::Line(line)) => write!(out, ", line {line}"),
            Some(Position::Row(row)) => write!(out, ", row {row}"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Words(words) | Self::Routine(words) => out.write_str(words),
            Self::Place(place) => place.fmt(out),
            Self::Flag { name, change: Some(Change::To(value)) } => {
                // Whoever copies it into a shell must get the same value.
                let is_bare = |mark: char| mark.is_alphanumeric() || "-_.,:=/+@".contains(mark);
                match value.chars().all(is_bare) {
                    true => write!(out, "--{name} {value}"),
                    false => write!(out, "--{name} '{}'", value.replace('\'', "'\\''")),
                }
            }
            Self::Flag { name, .. } => write!(out, "--{name}"),
        }
    }
}

impl From<Piece> for Text {
    fn from(piece: Piece) -> Self {
        Self { pieces: vec![piece], remedies: Vec::new() }
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        if words.is_empty() { Self::default() } else { Piece::Words(words).into() }
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<&String> for Text {
    fn from(words: &String) -> Self {
        words.clone().into()
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Self {
        number.to_string().into()
    }
}

impl From<Place> for Text {
    fn from(place: Place) -> Self {
        Piece::Place(place).into()
    }
}

impl From<Flag> for Text {
    fn from(flag: Flag) -> Self {
        Piece::Flag { name: flag.0.into(), change: None }.into()
    }
}

impl From<Remedy> for Text {
    fn from(remedy: Remedy) -> Self {
        let flags = remedy.changes().iter().map(|(flag, change)| {
            Piece::Flag { name: flag.0.into(), change: Some(change.clone()) }.into()
        });
        Self::join(flags, " ").offering([remedy])
    }
}

/// The text that [`text!`] is making. `format_args!` writes the words to it and displays the gaps,
/// strictly in order, and a gap that is displayed adds its pieces instead of writing anything.
#[derive(Default)]
pub struct Template(RefCell<Text>);

impl Template {
    /// What stands for a `{}`.
    pub fn gap<T: Into<Text>>(&self, part: T) -> Gap<'_> {
        Gap { template: self, part: part.into() }
    }

    /// The finished text.
    pub fn fill(&self, arguments: fmt::Arguments) -> Text {
        // Only a faulty `Display` can fail, and what came before it is still worth showing.
        let _ = Words(self).write_fmt(arguments);
        self.0.take()
    }
}

pub struct Gap<'a> {
    template: &'a Template,
    part: Text,
}

impl fmt::Display for Gap<'_> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.template.0.borrow_mut().push(self.part.clone());
        Ok(())
    }
}

struct Words<'a>(&'a Template);

impl Write for Words<'_> {
    fn write_str(&mut self, words: &str) -> fmt::Result {
        self.0.0.borrow_mut().push(words);
        Ok(())
    }
}
