//! Unpacks what a file holds: compressed data, the members of an archive, a sheet of a workbook, or a data frame.

mod archive;
mod compression;
mod merged_cells;
mod sheet;
mod workbook;

pub(crate) use compression::check_size;
pub(crate) use sheet::Sheet;

use crate::Error;
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result, each_of, listed, quoted};
use crate::handover;
use archive::Archive;
use compression::Compression;
use netspine_messages::flag::SHEET;
use netspine_messages::{Diagnostic, Place, text};
use std::borrow::Cow;

/// A `.csv.gz` in a `.tar.gz` is three deep. More is an archive that holds itself.
const MAX_WRAPPERS: usize = 4;

/// Which sheet or member is wanted.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    Named(&'a str),
    Network,
    NodeTable,
}

impl Wanted<'_> {
    /// The one among `names` that was asked for, or else the only one named like what is wanted.
    fn pick(self, names: &[String]) -> Option<usize> {
        let words: &[&str] = match self {
            Self::Named(wanted) => {
                let is_alike = |name: &String| {
                    let last_part = name.rsplit('/').next().unwrap_or(name);
                    last_part.trim().to_lowercase() == wanted.trim().to_lowercase()
                };
                let exact = names.iter().position(|name| name == wanted);
                return exact.or_else(|| only(names, is_alike));
            }
            Self::Network => &["edge", "edges", "edgelist", "links", "ties", "arcs", "out"],
            Self::NodeTable => &["node", "nodes", "nodelist", "vertices", "actors"],
        };
        only(names, |name| {
            let last_part = name.rsplit('/').next().unwrap_or(name).to_lowercase();
            let stem = last_part.rsplit_once('.').map_or(last_part.as_str(), |split| split.0);
            stem.split(|letter: char| !letter.is_alphabetic()).any(|word| words.contains(&word))
        })
    }
}

/// The position of the name that passes a test, if exactly one does.
fn only(names: &[String], test: impl Fn(&String) -> bool) -> Option<usize> {
    let mut passing = (0..names.len()).filter(|&at| test(&names[at]));
    passing.next().filter(|_| passing.next().is_none())
}

fn no_such(kind: &str, name: &str, names: &[String]) -> Problem {
    let name = quoted(name);
    let message = text!("there is no {kind} {name}; give {} one of {}", SHEET, listed(names));
    Problem::new(message.offering(each_of(SHEET, names))).of_kind(ErrorKind::WrongSetting)
}

/// The bytes of one text, once nothing is left to unpack.
pub(crate) struct Content<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// What errors call it: the file, and the member or sheet within it.
    pub title: Place,
    /// The innermost file's name, whose extension hints at the format.
    pub name: String,
    /// Set if the bytes were made from a sheet.
    pub sheet: Option<Sheet>,
}

/// What a file holds.
#[derive(Default)]
pub(crate) struct Unpacked<'a> {
    /// Several only for an archive in which no member stands out.
    pub contents: Vec<Content<'a>>,
    /// The sheets or members that there are to choose from.
    pub choices: Vec<String>,
    pub assumed: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

pub(crate) fn unpack<'a>(
    bytes: &'a [u8],
    file_name: &str,
    wanted: Wanted,
    cancel: Cancel,
) -> std::result::Result<Unpacked<'a>, Error> {
    let mut unpacked = Unpacked::default();
    let content = Content {
        bytes: bytes.into(),
        title: Place::file(file_name),
        name: file_name.into(),
        sheet: None,
    };
    unpacked.add(content, wanted, 0, cancel).map_err(|problem| {
        problem.in_file(file_name, "").with_choices(std::mem::take(&mut unpacked.choices))
    })?;
    Ok(unpacked)
}

impl<'a> Unpacked<'a> {
    fn add(
        &mut self,
        mut content: Content<'a>,
        wanted: Wanted,
        depth: usize,
        cancel: Cancel,
    ) -> Result<()> {
        let held: usize = self.contents.iter().map(|content| content.bytes.len()).sum();
        compression::check_size((held + content.bytes.len()) as u64)?;
        if depth > MAX_WRAPPERS {
            return Err(Problem::new("this is packed too many times over; unpack it first")
                .of_kind(ErrorKind::TooLarge));
        }
        if let Some(compression) = Compression::of(&content.bytes) {
            content.bytes = compression.expand(&content.bytes, cancel)?.into();
            content.name = compression.inner_name(&content.name).to_owned();
            return self.add(content, wanted, depth + 1, cancel);
        }
        if let Some(table) = handover::records(&content.bytes)? {
            let (text, sheet) = handover::as_csv(&table, cancel)?;
            let (title, name) = (content.title, String::new());
            self.contents.push(Content { bytes: text.into(), title, name, sheet: Some(sheet) });
            return Ok(());
        }
        let mut archive = Archive::open(&content.bytes)?;
        if let Some(kind) = workbook::Kind::of(&content.bytes, archive.as_ref()) {
            if let Some(archive) = &mut archive {
                archive.check_total_size(cancel)?;
            }
            let (text, sheet) = workbook::read(&content.bytes, kind, wanted, self, cancel)?;
            self.contents.push(Content {
                bytes: text.into(),
                title: content.title.part(format!("sheet {}", quoted(&sheet.name))),
                name: String::new(),
                sheet: Some(sheet),
            });
            return Ok(());
        }
        let Some(mut archive) = archive else {
            if matches!(wanted, Wanted::Named(_)) {
                return Err(Problem::new(text!(
                    "this is not a workbook or an archive; leave out {}",
                    SHEET.off()
                ))
                .of_kind(ErrorKind::WrongSetting));
            }
            drop(archive);
            self.contents.push(content);
            return Ok(());
        };
        self.choices = archive.likely_members();
        let (members, inner) = archive.choose(wanted)?;
        for name in &members {
            if members.len() == 1 {
                self.assumed.push(format!("member {}", quoted(name)));
            }
            let member = Content {
                bytes: archive.extract(name, cancel)?.into(),
                title: content.title.part(format!("member {}", quoted(name))),
                name: name.clone(),
                sheet: None,
            };
            self.add(member, inner, depth + 1, cancel)?;
        }
        Ok(())
    }
}
