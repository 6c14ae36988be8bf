//! Exports of literature databases and reference managers.
//!
//! Each format's module hands its [`Record`](record::Record)s to a [`Bibliography`], which counts a
//! repeated record once, decides who is who, and becomes the coauthorship network.

mod alignment;
mod author_list;
mod bibliography;
pub(crate) mod bibtex;
mod columns;
mod countries;
mod coupling;
mod entries;
mod fields;
mod glued;
mod identity;
mod joining;
mod name_shapes;
mod nodes;
pub(crate) mod openalex;
mod record;
mod rows;
mod table;
mod table_records;
pub(crate) mod tagged;
mod tex;

pub(crate) use bibliography::Bibliography;
pub(crate) use table::PaperTable;

use crate::declaration::{ReadRecords, Reader};
use crate::error::{ErrorKind, Problem, Result};
use crate::{Format, ReadOptions};
use netspine_messages::flag::{AUTHORS, FORMAT, IGNORE, LINK, SOURCE, TARGET, WEIGHT};
use netspine_messages::text;

/// A text that lists papers.
pub(crate) enum Export<'a> {
    Table(Box<PaperTable<'a>>),
    Records(Format, ReadRecords, &'a str),
}

impl<'a> Export<'a> {
    /// The export that a text of this format is, if it is one.
    pub fn recognise(text: &'a str, format: Format, options: &ReadOptions) -> Result<Option<Self>> {
        let read = match format.declaration().reader {
            Reader::Table if options.links_cases() => return Ok(None),
            Reader::Table if format != Format::Matrix => {
                let table = PaperTable::recognise(text, options)?;
                return Ok(table.map(|table| Self::Table(Box::new(table))));
            }
            Reader::Records(read) => read,
            _ => return Ok(None),
        };
        let chooses_field = !options.authors.is_empty() && format == Format::OpenAlex;
        let unused = [
            (SOURCE, options.source.is_some()),
            (TARGET, options.target.is_some()),
            (WEIGHT, options.weight.is_some()),
            (AUTHORS, chooses_field),
            (LINK, options.links_cases()),
        ];
        match unused.into_iter().find(|&(_, is_given)| is_given) {
            Some((flag, _)) => Err(Problem::new(text!(
                "{} has no columns for {} to choose; leave it out",
                format.title(),
                flag.off()
            ))
            .of_kind(ErrorKind::WrongSetting)),
            None => Ok(Some(Self::Records(format, read, text))),
        }
    }

    pub fn format(&self) -> Format {
        match self {
            Self::Table(_) => Format::Papers,
            Self::Records(format, ..) => *format,
        }
    }

    /// What kind of export it is. Those of one kind spell names alike.
    fn kind(&self) -> &'static str {
        match self {
            Self::Table(table) => table.producer().unwrap_or("a table of papers"),
            Self::Records(Format::Wos, ..) => columns::WEB_OF_SCIENCE,
            Self::Records(Format::OpenAlex, ..) => columns::OPENALEX,
            _ => self.format().title(),
        }
    }

    pub fn read_into(self, bibliography: &mut Bibliography) -> Result<()> {
        if !bibliography.options.ignore.is_empty() {
            let advice = text!("choose its field with {}, and leave out {}", LINK, IGNORE.off());
            let message = text!("a literature export has no columns to ignore; {}", advice);
            return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
        }
        bibliography.begin_file(self.kind());
        let format = self.format();
        match self {
            Self::Table(table) => table.read(bibliography)?,
            Self::Records(_, read, text) => read(text, bibliography)?,
        }
        if bibliography.records_in_file() == 0 {
            return Err(Problem::new(text!(
                "as {}, this file has no records; export them again, or name its real format \
                 with {}",
                format.title(),
                FORMAT,
            )));
        }
        bibliography.end_file()
    }
}
