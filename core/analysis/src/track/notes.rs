//! A slice's messages in a form that the cache can store.

use netspine_messages::{Change, Code, Diagnostic, Piece, Text};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Note {
    code: String,
    parts: Vec<Part>,
}

/// Flags stay apart from the words, so that Python and R can spell them in their own way.
#[derive(Serialize, Deserialize)]
enum Part {
    Words(String),
    Flag(String),
    FlagOn(String),
    FlagOff(String),
    FlagTo(String, String),
}

impl Note {
    pub fn of(diagnostic: &Diagnostic) -> Self {
        let parts = diagnostic.text().pieces().iter().map(Part::of).collect();
        Self { code: diagnostic.code().name().to_owned(), parts }
    }

    pub fn diagnostic(&self) -> Diagnostic {
        let code = Code::ALL.iter().copied().find(|code| code.name() == self.code);
        let words = self.parts.iter().map(|part| Text::from(part.piece()));
        Diagnostic::new(code.unwrap_or(Code::Remark), Text::join(words, ""))
    }
}

impl Part {
    fn of(piece: &Piece) -> Self {
        let Piece::Flag { name, change } = piece else { return Self::Words(piece.to_string()) };
        let name = name.to_string();
        match change {
            Some(Change::On) => Self::FlagOn(name),
            Some(Change::Off) => Self::FlagOff(name),
            Some(Change::To(value)) => Self::FlagTo(name, value.clone()),
            _ => Self::Flag(name),
        }
    }

    fn piece(&self) -> Piece {
        let (name, change) = match self {
            Self::Words(words) => return Piece::Words(words.clone()),
            Self::Flag(name) => (name, None),
            Self::FlagOn(name) => (name, Some(Change::On)),
            Self::FlagOff(name) => (name, Some(Change::Off)),
            Self::FlagTo(name, value) => (name, Some(Change::To(value.clone()))),
        };
        Piece::Flag { name: name.clone().into(), change }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use netspine_messages::flag::{DIRECTED, MISSING, UNWEIGHTED, WEIGHT};
    use netspine_messages::text;

    #[test]
    fn a_stored_note_keeps_its_flags() {
        let words =
            text!("a --b {}, {}, {}, {}", WEIGHT, DIRECTED.on(), UNWEIGHTED.off(), MISSING.to(1));
        let restored = Note::of(&Diagnostic::new(Code::MixedRows, words.clone())).diagnostic();
        assert_eq!(restored.code(), Code::MixedRows);
        assert_eq!(restored.text().pieces(), words.pieces());
    }
}
