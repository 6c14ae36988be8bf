//! An error, a warning or a notice.

use crate::{Code, Level, Piece, Place, Remedy, Text, text};
use std::fmt;

/// A message for users, as data that each front end renders in its own words.
///
/// It displays as the command line words it, without its level.
///
/// ```
/// # use netspine_messages::{Code, Diagnostic, Level, flag::EXACT, text};
/// let note = Diagnostic::new(Code::Estimate, text!("it is an estimate; try {}", EXACT.on()));
/// let note = note.about("salience");
/// assert_eq!(note.to_string(), "salience: it is an estimate; try --exact");
/// assert_eq!(note.level(), Level::Notice);
/// assert_eq!(note.remedies()[0].text(), "compute exact values");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    code: Code,
    /// What it is said of, such as a line of a file or a backbone. The widest comes last.
    subjects: Vec<Text>,
    statement: Text,
}

impl Diagnostic {
    /// A message of the level that its code has.
    pub fn new(code: Code, statement: impl Into<Text>) -> Self {
        Self { code, subjects: Vec::new(), statement: statement.into() }
    }

    /// The same message, said of a subject such as a [`Place`] or a backbone's name.
    #[must_use]
    pub fn about(mut self, subject: impl Into<Text>) -> Self {
        self.subjects.push(subject.into());
        self
    }

    /// The message for where this subject is shown already, as in a backbone's row.
    #[must_use]
    pub fn without_subject(mut self, subject: impl Into<Text>) -> Self {
        let subject = subject.into();
        self.subjects.pop_if(|widest| *widest == subject);
        self
    }

    /// The same message with one more clause.
    #[must_use]
    pub fn and(mut self, clause: Text) -> Self {
        self.statement.push(text!("; {}", clause));
        self
    }

    /// The same words under another code.
    #[must_use]
    pub fn with_code(self, code: Code) -> Self {
        Self { code, ..self }
    }

    /// What it is about.
    pub fn code(&self) -> Code {
        self.code
    }

    /// How much it matters.
    pub fn level(&self) -> Level {
        self.code.level()
    }

    /// All its words, the subjects first.
    pub fn text(&self) -> Text {
        let with_subject = |text: Text, subject: &Text| text!("{}: {}", subject.clone(), text);
        self.subjects.iter().fold(self.statement.clone(), with_subject)
    }

    /// The file that it is about, with the line if there is one.
    pub fn place(&self) -> Option<&Place> {
        let texts = self.subjects.iter().chain([&self.statement]);
        texts.flat_map(Text::pieces).find_map(|piece| match piece {
            Piece::Place(place) => Some(place),
            _ => None,
        })
    }

    /// The changes that a front end can offer as they are, the likeliest first.
    pub fn remedies(&self) -> &[Remedy] {
        self.statement.remedies()
    }

    /// The line of the command line: its words, after `error:` or `warning:` if it is one of those.
    pub fn line(&self) -> String {
        match self.level() {
            Level::Notice => self.to_string(),
            level => format!("{}: {self}", level.name()),
        }
    }

    /// The [line](Self::line) of each message.
    pub fn lines(diagnostics: &[Self]) -> Vec<String> {
        diagnostics.iter().map(Self::line).collect()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text().plain())
    }
}
