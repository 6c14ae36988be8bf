//! Errors that say what was wrong, where, and what to do.

use crate::Setting;
use netspine_messages::flag::FORMAT;
use netspine_messages::{Code, Diagnostic, Flag, Place as Source, Position, Remedy, Text, text};
use std::fmt;

pub(crate) use netspine_presentation::number::{counted, plural};

/// Why a file could not be read. It displays as a whole message for users.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    diagnostic: Box<Diagnostic>,
    kind: ErrorKind,
    choices: Vec<String>,
}

/// What kind of thing stopped a reading.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The file breaks the rules of its format, is incomplete, or holds a value that cannot be used.
    Malformed,
    /// It could mean two things, and a setting has to say which.
    Ambiguous,
    /// It is of a format or an encoding that is not read.
    Unsupported,
    /// It asks for more than a limit allows.
    TooLarge,
    /// A setting is invalid, or does not fit this file.
    WrongSetting,
    /// The reading was stopped on request, with nothing wrong in the file.
    Cancelled,
    /// There are too few records for what is to be computed from them.
    TooSmall,
}

impl ErrorKind {
    fn code(self) -> Code {
        match self {
            Self::Malformed => Code::Malformed,
            Self::Ambiguous => Code::Ambiguous,
            Self::Unsupported => Code::Unsupported,
            Self::TooLarge => Code::TooLarge,
            Self::WrongSetting => Code::WrongSetting,
            Self::Cancelled | Self::TooSmall => Code::Failed,
        }
    }
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the text, or the row of the sheet, if the fault is in one.
    pub fn line(&self) -> Option<usize> {
        self.diagnostic.place()?.line()
    }

    /// The settings that may help, the likeliest first.
    pub fn remedies(&self) -> impl Iterator<Item = Setting> {
        let settings: Vec<_> = self.diagnostic.text().flags().filter_map(Setting::named).collect();
        settings.into_iter()
    }

    /// The error as data, with its code, its place and the values that would mend it.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// The sheets or members that the file offers, if it failed before one was read.
    pub(crate) fn choices(&self) -> &[String] {
        &self.choices
    }

    /// The same error, with a way out that lies beyond the text in which it was found.
    pub(crate) fn advising(self, advice: Text) -> Self {
        Self { diagnostic: Box::new(self.diagnostic.and(advice)), ..self }
    }

    pub(crate) fn with_choices(self, choices: Vec<String>) -> Self {
        Self { choices, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<Error> for netspine_messages::Error {
    fn from(error: Error) -> Self {
        match error.kind {
            ErrorKind::Cancelled => Self::Cancelled,
            _ => Self::from(*error.diagnostic),
        }
    }
}

/// A place in the text being read, held as the address of a slice of it, so that no parser counts lines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place(usize);

impl From<&str> for Place {
    fn from(slice: &str) -> Self {
        Self(slice.as_ptr().addr())
    }
}

impl Place {
    pub const NOWHERE: Self = Self(0);

    /// A place in data that is no text. Only [`Problem::in_rows`] understands it.
    pub fn of_row(number: usize) -> Self {
        Self(number)
    }

    /// How many bytes of `text` come before this place, if it lies in that text.
    pub fn offset(self, text: &str) -> Option<usize> {
        self.0.checked_sub(text.as_ptr().addr()).filter(|&offset| offset <= text.len())
    }

    /// The line of this place, if it lies in `text`.
    pub fn line(self, text: &str) -> Option<usize> {
        let before = &text.as_bytes()[..self.offset(text)?];
        let ends = memchr::memchr2_iter(b'\n', b'\r', before);
        Some(1 + ends.filter(|&at| !text.as_bytes()[at..].starts_with(b"\r\n")).count())
    }
}

/// An [`Error`] that does not know its file yet.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    place: Option<Place>,
    message: Text,
    kind: ErrorKind,
    /// `None` if that of its kind will do.
    code: Option<Code>,
}

pub(crate) type Result<T> = std::result::Result<T, Problem>;

impl Problem {
    pub fn new(message: impl Into<Text>) -> Self {
        Self { place: None, message: message.into(), kind: ErrorKind::Malformed, code: None }
    }

    pub fn at(place: impl Into<Place>, message: impl Into<Text>) -> Self {
        Self { place: Some(place.into()), ..Self::new(message) }
    }

    pub fn cancelled() -> Self {
        Self::new("the reading was cancelled").of_kind(ErrorKind::Cancelled)
    }

    /// A problem is [`ErrorKind::Malformed`] unless it is marked as something else.
    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub fn is_ambiguous(&self) -> bool {
        self.kind == ErrorKind::Ambiguous
    }

    pub fn with_code(self, code: Code) -> Self {
        Self { code: Some(code), ..self }
    }

    /// A syntax error at `found`, a slice of the text.
    pub fn expected(what: &str, found: &str) -> Self {
        let shown = if found.is_empty() { "nothing".into() } else { quoted(found) };
        let advice = text!("correct the file, or name its real format with {}", FORMAT);
        Self::at(found, text!("expected {what} but found {shown}; {}", advice))
    }

    /// Something opened at `place` that the file never closes.
    pub fn unclosed(what: &str, place: impl Into<Place>) -> Self {
        Self::at(place, format!("this {what} is never closed; check that the file is complete"))
    }

    /// The same problem in `original`, if it was found in a `copy` of equal length.
    pub fn moved(mut self, copy: &str, original: &str) -> Self {
        let offset = self.place.and_then(|place| place.0.checked_sub(copy.as_ptr().addr()));
        self.place = offset.and_then(|offset| original.get(offset..)).map(Place::from);
        self
    }

    pub fn in_file(self, file_name: &str, text: &str) -> Error {
        self.in_text(&Source::file(file_name), text)
    }

    /// Like [`Problem::in_file`], for a text that may be only a part of a file.
    pub fn in_text(self, source: &Source, text: &str) -> Error {
        let line = self.place.and_then(|place| place.line(text));
        self.located(source.at(line.map(Position::Line)))
    }

    /// Like [`Problem::in_text`], for a text that was made from a sheet.
    pub fn in_sheet(
        self,
        source: &Source,
        text: &str,
        row_at: impl Fn(usize) -> Option<usize>,
    ) -> Error {
        let row = self.place.and_then(|place| place.offset(text)).and_then(row_at);
        self.located(source.at(row.map(Position::Row)))
    }

    /// Like [`Problem::in_text`], for places that were made by [`Place::of_row`].
    pub fn in_rows(self, source: &Source) -> Error {
        let row = self.place.map(|place| place.0).filter(|&row| row != Place::NOWHERE.0);
        self.located(source.at(row.map(Position::Row)))
    }

    fn located(self, source: Source) -> Error {
        let code = self.code.unwrap_or(self.kind.code());
        let diagnostic = Box::new(Diagnostic::new(code, self.message).about(source));
        Error { diagnostic, kind: self.kind, choices: Vec::new() }
    }
}

/// Text from a file, made short and safe for a terminal.
pub(crate) fn printable(text: &str, limit: usize) -> String {
    let mut shown = String::new();
    for letter in text.chars().take(limit) {
        match letter {
            '\t' => shown.push(' '),
            _ if letter.is_control() => shown += &format!("\\x{:02x}", u32::from(letter)),
            _ => shown.push(letter),
        }
    }
    if text.chars().nth(limit).is_some() {
        shown.push('…');
    }
    shown
}

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text, 40))
}

/// How many of a long list of names a message shows.
const SHOWN: usize = 8;

/// A remedy for each of the names that [`listed`] shows.
pub(crate) fn each_of(flag: Flag, names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<Remedy> {
    names.into_iter().take(SHOWN).map(|name| flag.to(name.as_ref())).collect()
}

/// The first few of some names, quoted.
pub(crate) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<_> = names.by_ref().take(SHOWN).map(|name| quoted(name.as_ref())).collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
