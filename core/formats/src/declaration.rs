//! What is declared of a format.

use crate::draft::Draft;
use crate::error::Result;
use crate::export::Export;
use crate::literature::Bibliography;
use std::io;

pub(crate) struct Declaration {
    /// What messages call it.
    pub title: &'static str,
    /// The usual one first.
    pub extensions: &'static [&'static str],
    pub reader: Reader,
    /// Without one, it is known only by its extension.
    pub sign: Option<Sign>,
    pub writer: Option<Writer>,
    /// Whether its readers can take the character NUL in a text.
    pub holds_nul: bool,
}

pub(crate) enum Reader {
    /// Rows of delimited fields, whose content shows which kind of table they are.
    Table,
    Edges(fn(&str, &mut Draft) -> Result<()>),
    /// A literature export.
    Records(ReadRecords),
}

pub(crate) type ReadRecords = fn(&str, &mut Bibliography) -> Result<()>;

/// How a format is told from the start of a text.
pub(crate) struct Sign {
    /// Where the signs of several formats are shown, the lowest rank wins. OpenAlex's is JSON too.
    pub rank: u8,
    pub is_shown: fn(&Start) -> bool,
}

/// A text without the space before it.
pub(crate) struct Start<'a> {
    pub text: &'a str,
    /// Its first 64 KiB.
    pub head: &'a str,
}

type Writer = fn(&mut Export, &mut io::BufWriter<&mut dyn io::Write>) -> io::Result<()>;

impl Declaration {
    pub fn new(title: &'static str, extensions: &'static [&'static str], reader: Reader) -> Self {
        Self { title, extensions, reader, sign: None, writer: None, holds_nul: true }
    }

    pub fn known_by(self, rank: u8, is_shown: fn(&Start) -> bool) -> Self {
        Self { sign: Some(Sign { rank, is_shown }), ..self }
    }

    pub fn written_by(self, writer: Writer) -> Self {
        Self { writer: Some(writer), ..self }
    }

    pub fn without_nul(self) -> Self {
        Self { holds_nul: false, ..self }
    }
}
