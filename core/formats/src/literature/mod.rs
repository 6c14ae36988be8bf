//! Exports of literature databases and reference managers.
//!
//! Each format's module hands its [`Record`](record::Record)s to a [`Bibliography`], which counts a
//! repeated record once, decides who is who, and becomes the coauthorship network.

mod alignment;
mod author_list;
mod bibliography;
mod bibtex;
mod columns;
mod glued;
mod identity;
mod name_shapes;
mod openalex;
mod record;
mod rows;
mod table;
mod table_records;
mod tagged;
mod tex;

pub(crate) use bibliography::Bibliography;
pub(crate) use table::PaperTable;

use crate::error::{ErrorKind, Problem, Result};
use crate::setting::{AUTHORS, FORMAT, SOURCE, TARGET, WEIGHT};
use crate::{Format, ReadOptions};

/// The format of an export that is no table, from the start of its text.
pub(crate) fn detect(head: &str) -> Option<Format> {
    let others = || {
        let bibtex = bibtex::begins(head).then_some(Format::BibTex);
        bibtex.or_else(|| openalex::begins(head).then_some(Format::OpenAlex))
    };
    tagged::detect(head).or_else(others)
}

/// A text that lists papers.
pub(crate) enum Export<'a> {
    Table(Box<PaperTable<'a>>),
    Tagged(Format, &'a str),
    BibTex(&'a str),
    OpenAlex(&'a str),
}

impl<'a> Export<'a> {
    /// The export that a text of this format is, if it is one.
    pub fn recognise(text: &'a str, format: Format, options: &ReadOptions) -> Result<Option<Self>> {
        let export = match format {
            Format::Csv | Format::Tsv | Format::EdgeList | Format::Xlsx | Format::Papers => {
                let table = PaperTable::recognise(text, options)?;
                return Ok(table.map(|table| Self::Table(Box::new(table))));
            }
            Format::Ris | Format::Wos | Format::Medline | Format::EndNote => {
                Self::Tagged(format, text)
            }
            Format::BibTex => Self::BibTex(text),
            Format::OpenAlex => Self::OpenAlex(text),
            _ => return Ok(None),
        };
        let chooses_field = !options.authors.is_empty() && !matches!(export, Self::Tagged(..));
        let unused = [
            (SOURCE, options.source.is_some()),
            (TARGET, options.target.is_some()),
            (WEIGHT, options.weight.is_some()),
            (AUTHORS, chooses_field),
        ];
        match unused.into_iter().find(|&(_, is_given)| is_given) {
            Some((flag, _)) => Err(Problem::new(format!(
                "{} has no columns for {flag} to choose; leave it out",
                format.title()
            ))
            .of_kind(ErrorKind::WrongSetting)),
            None => Ok(Some(export)),
        }
    }

    pub fn format(&self) -> Format {
        match self {
            Self::Table(_) => Format::Papers,
            Self::Tagged(format, _) => *format,
            Self::BibTex(_) => Format::BibTex,
            Self::OpenAlex(_) => Format::OpenAlex,
        }
    }

    /// What kind of export it is. Those of one kind spell names alike, and can be joined.
    fn kind(&self) -> &'static str {
        match self {
            Self::Table(table) => table.producer().unwrap_or("a table of papers"),
            Self::Tagged(Format::Wos, _) => columns::WEB_OF_SCIENCE,
            Self::OpenAlex(_) => columns::OPENALEX,
            _ => self.format().title(),
        }
    }

    pub fn read_into(self, bibliography: &mut Bibliography) -> Result<()> {
        bibliography.begin_file(self.kind())?;
        let format = self.format();
        match self {
            Self::Table(table) => table.read(bibliography)?,
            Self::Tagged(format, text) => tagged::read(text, format, bibliography)?,
            Self::BibTex(text) => bibtex::read(text, bibliography)?,
            Self::OpenAlex(text) => openalex::read(text, bibliography)?,
        }
        if bibliography.records_in_file() == 0 {
            return Err(Problem::new(format!(
                "as {}, this file has no records; export them again, or name its real format with {FORMAT}",
                format.title()
            )));
        }
        Ok(())
    }
}
