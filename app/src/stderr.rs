//! Errors, warnings and notices on standard error, as text or as JSON.

use crate::options::shell::command_text;
use crate::text::{printable, printable_json};
use netspine_engine::messages::{Change, Code, Diagnostic, Piece, Remedy, Text};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum MessageFormat {
    #[default]
    #[value(alias = "human")]
    Text,
    Json,
}

static FORMAT: OnceLock<MessageFormat> = OnceLock::new();

impl MessageFormat {
    /// Makes it the format of this process.
    pub fn adopt(self) {
        FORMAT.get_or_init(|| self);
    }

    pub fn current() -> Self {
        FORMAT.get().copied().unwrap_or_default()
    }
}

/// Writes one line. A reader that has gone is no reason to stop.
pub fn tell(diagnostic: &Diagnostic) {
    let line = match MessageFormat::current() {
        MessageFormat::Text => printable(&diagnostic.line()).into_owned(),
        MessageFormat::Json => printable_json(&as_json(diagnostic)),
    };
    let _ = writeln!(io::stderr(), "{line}");
}

/// Lists the readings that an error offers, each as the command that was given with its flags added.
pub fn tell_readings(diagnostic: &Diagnostic) {
    if MessageFormat::current() == MessageFormat::Json {
        return;
    }
    let given: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    // What follows `--` is no flag.
    let (before, after) =
        given.split_at(given.iter().position(|word| word == "--").unwrap_or(given.len()));
    for reading in diagnostic.remedies().iter().filter(|remedy| remedy.is_reading()) {
        let command =
            command_text([&["netspine".to_owned()], before, &reading.arguments(), after].concat());
        let (purpose, command) = (printable(&reading.text()).into_owned(), printable(&command));
        let _ = writeln!(io::stderr(), "To {purpose}:\n  {command}");
    }
}

/// Like [`tell`], for a message that is made on the spot.
pub fn say(code: Code, text: impl Into<Text>) {
    tell(&Diagnostic::new(code, text));
}

fn as_json(diagnostic: &Diagnostic) -> Value {
    let place = diagnostic.place();
    json!({
        "level": diagnostic.level().name(),
        "code": diagnostic.code().name(),
        "needs_attention": diagnostic.code().needs_attention(),
        "message": diagnostic.to_string(),
        "file": place.map(|place| &place.file),
        "line": place.and_then(|place| place.line()),
        "remedies": diagnostic.remedies().iter().map(remedy).collect::<Vec<_>>(),
        "parts": diagnostic.text().pieces().iter().map(part).collect::<Vec<_>>(),
    })
}

fn remedy(remedy: &Remedy) -> Value {
    json!({"text": remedy.text(), "arguments": remedy.arguments(), "without": remedy.without()})
}

fn part(piece: &Piece) -> Value {
    let mut part = json!({"text": piece.to_string()});
    match piece {
        Piece::Routine(_) => part["routine"] = true.into(),
        Piece::Place(place) => {
            part["file"] = place.file.as_str().into();
            part["line"] = place.line().into();
        }
        Piece::Flag { name, change } => {
            part["flag"] = name.as_ref().into();
            part["value"] = match change {
                Some(Change::To(value)) => value.as_str().into(),
                Some(Change::On) => true.into(),
                _ => Value::Null,
            };
        }
        _ => {}
    }
    part
}
