//! From the bytes of files to a network.

use crate::cancel::Cancel;
use crate::container::{Content, Sheet, Unpacked, Wanted, unpack};
use crate::declaration::Reader;
use crate::draft::Draft;
use crate::error::{ErrorKind, Problem, Result, each_of, listed};
use crate::handover;
use crate::literature::{Bibliography, Export};
use crate::notes::Notes;
use crate::table::{self, Plan};
use crate::{Error, Format, Network, ReadOptions, decode, detect};
use netspine_messages::flag::{BY, DIRECTED, FORMAT, IGNORE, LINK, SHEET};
use netspine_messages::{Diagnostic, Place, text};
use std::borrow::Cow;

/// A network and how it was read.
#[non_exhaustive]
#[derive(Clone, Debug)]
pub struct Reading {
    /// The network.
    pub network: Network,
    /// The format it was read as.
    pub format: Format,
    /// What was assumed and what was changed, a line for each, and then a line for each warning.
    pub notices: Vec<String>,
    /// Signs that this is not the network that was meant, each with what to do about it.
    pub warnings: Vec<String>,
    /// The notices as data, with their codes and remedies.
    pub diagnostics: Vec<Diagnostic>,
}

/// The content of a file, and its name.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) name: &'a str,
}

impl<'a> File<'a> {
    /// `name` appears in errors, and its extension settles the format where the content does not.
    pub fn new(bytes: &'a [u8], name: &'a str) -> Self {
        Self { bytes, name }
    }

    /// The graph that it holds, if Python or R handed one over.
    pub(crate) fn graph(self) -> std::result::Result<Option<handover::Graph<'a>>, Error> {
        handover::graph(self.bytes).map_err(|problem| problem.in_file(self.name, ""))
    }

    pub(crate) fn unpack(
        self,
        options: &ReadOptions,
        cancel: Cancel,
    ) -> std::result::Result<Unpacked<'a>, Error> {
        options.check().map_err(|problem| problem.in_file(self.name, ""))?;
        let wanted = options.sheet.as_deref().map_or(Wanted::Network, Wanted::Named);
        unpack(self.bytes, self.name, wanted, cancel)
    }
}

/// Reads a network from the bytes of a file, packed or not, on one thread but for correlations.
///
/// `file_name` appears in errors, and its extension settles the format where the content does not.
pub fn read(
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> std::result::Result<Reading, Error> {
    read_files(&[File::new(bytes, file_name)], options, &|| false)
}

/// Like [`read`], for one file of any format or several literature exports, which are joined.
///
/// `is_cancelled` is asked for about every row. Once it says yes, the reading ends with an error
/// of the kind [`ErrorKind::Cancelled`].
pub fn read_files(
    files: &[File],
    options: &ReadOptions,
    is_cancelled: &dyn Fn() -> bool,
) -> std::result::Result<Reading, Error> {
    let cancel = Cancel(is_cancelled);
    let mut bibliography = Bibliography::new(options, cancel);
    let mut export_format = None;
    for file in files {
        if let Some(graph) = file.graph()? {
            let reading = match files.len() {
                1 => read_graph(&graph, file.bytes.len(), options, cancel),
                _ => Err(cannot_be_joined()),
            };
            return reading.map_err(|problem| problem.in_rows(&Place::file(file.name)));
        }
        let unpacked = file.unpack(options, cancel)?;
        for assumption in &unpacked.assumed {
            bibliography.notes.assume(assumption.clone());
        }
        bibliography.notes.warnings.extend_from_slice(&unpacked.warnings);
        let is_alone = files.len() == 1 && unpacked.contents.len() == 1;
        for content in &unpacked.contents {
            let outcome =
                decode::with_text(content, options.encoding.as_deref(), |text, assumed| {
                    if let Some(assumption) = assumed {
                        bibliography.notes.assume(assumption);
                    }
                    let options = options_for(content, options);
                    let format = format_of(text, content, &options)?;
                    if let Some(export) = Export::recognise(text, format, &options)? {
                        export_format = Some(export.format());
                        refuse_direction(&options, "this file links those who share a paper")?;
                        return export.read_into(&mut bibliography).map(|()| None);
                    }
                    if !is_alone {
                        return Err(cannot_be_joined());
                    }
                    let notes = std::mem::take(&mut bibliography.notes);
                    let frame = content.sheet.as_ref().filter(|sheet| sheet.is_handed_over);
                    let (network, format, mut notes) =
                        read_alone(text, format, frame, &options, notes, cancel)?;
                    let is_sheet =
                        content.sheet.is_some() && matches!(format, Format::Csv | Format::Tsv);
                    if is_sheet && frame.is_some() {
                        notes.title = Some("a table".to_owned());
                    }
                    Ok(Some(Reading::new(
                        network,
                        if is_sheet { Format::Xlsx } else { format },
                        notes,
                    )))
                });
            match outcome {
                Ok(Some(reading)) => return Ok(reading),
                Ok(None) => {}
                // Without an export among them, an archive's members are alternatives.
                Err(error)
                    if unpacked.contents.len() > 1
                        && export_format.is_none()
                        && error.kind() != ErrorKind::Cancelled =>
                {
                    let members = listed(&unpacked.choices);
                    let message =
                        text!("this archive holds {members}; choose the network with {}", SHEET);
                    return Err(Problem::new(message.offering(each_of(SHEET, &unpacked.choices)))
                        .of_kind(ErrorKind::Ambiguous)
                        .in_file(file.name, ""));
                }
                Err(error) => {
                    // Another sheet may be the one that was meant.
                    let other_sheets = unpacked.warnings.iter().map(Diagnostic::text);
                    return Err(other_sheets.fold(error, Error::advising));
                }
            }
        }
    }
    let title = files.first().map_or("input", |file| file.name);
    let format =
        export_format.ok_or_else(|| Problem::new("there is no file to read").in_file(title, ""))?;
    let (network, notes) = bibliography.finish().map_err(|problem| problem.in_file(title, ""))?;
    Ok(Reading::new(network, format, notes))
}

fn cannot_be_joined() -> Problem {
    let message = text!(
        "this is not a literature export, and only those can be joined; put the data into one \
         table, or compare the files with track {} file",
        BY
    );
    Problem::new(message).of_kind(ErrorKind::WrongSetting)
}

/// Fails if direction is asked of ties that come from sharing something.
fn refuse_direction(options: &ReadOptions, what_is_linked: &str) -> Result<()> {
    if !options.directed {
        return Ok(());
    }
    let message =
        text!("{what_is_linked}, and such edges have no direction; leave out {}", DIRECTED.off());
    Err(Problem::new(message).of_kind(ErrorKind::WrongSetting))
}

impl Reading {
    fn new(network: Network, format: Format, notes: Notes) -> Self {
        let warnings = notes.warnings.iter().map(Diagnostic::to_string).collect();
        let diagnostics = notes.into_diagnostics(format);
        Self { network, format, notices: Diagnostic::lines(&diagnostics), warnings, diagnostics }
    }
}

/// The options for one text. That of a sheet is known to be divided by tabs.
pub(crate) fn options_for<'a>(content: &Content, options: &'a ReadOptions) -> Cow<'a, ReadOptions> {
    match &content.sheet {
        Some(sheet) if sheet.is_handed_over => {
            Cow::Owned(ReadOptions { delimiter: Some(','), header: Some(true), ..options.clone() })
        }
        Some(sheet) if sheet.has_columns => {
            Cow::Owned(ReadOptions { delimiter: Some('\t'), ..options.clone() })
        }
        _ => Cow::Borrowed(options),
    }
}

pub(crate) fn format_of(text: &str, content: &Content, options: &ReadOptions) -> Result<Format> {
    match (options.format, &content.sheet) {
        (Some(Format::Xlsx), None) => {
            Err(Problem::new(text!("this is no workbook; leave out {}", FORMAT.off()))
                .of_kind(ErrorKind::WrongSetting))
        }
        (Some(format), _) => Ok(format),
        (None, Some(sheet)) if sheet.is_handed_over => Ok(Format::Csv),
        (None, Some(sheet)) if sheet.has_columns => Ok(Format::Tsv),
        (None, _) => detect::format(text, &content.name),
    }
}

fn refuse_directed_projection(options: &ReadOptions) -> Result<()> {
    if options.project || options.links_cases() {
        refuse_direction(options, "a projection links those who share a group or a case")?;
    }
    Ok(())
}

fn read_graph(
    graph: &handover::Graph,
    file_bytes: usize,
    options: &ReadOptions,
    cancel: Cancel,
) -> Result<Reading> {
    const TITLE: &str = "a graph";
    options.check()?;
    refuse_directed_projection(options)?;
    refuse_columns(options, TITLE)?;
    let mut draft = Draft::new(options, file_bytes, cancel);
    draft.notes.title = Some(TITLE.to_owned());
    handover::read_graph(graph, &mut draft)?;
    let (network, notes) = finish(draft)?;
    Ok(Reading::new(network, Format::Json, notes))
}

/// Reads a text that is no literature export, and returns what format it turned out to have. If it
/// was made from a data `frame`, the network knows the rows that its edges came from.
fn read_alone(
    text: &str,
    format: Format,
    frame: Option<&Sheet>,
    options: &ReadOptions,
    mut notes: Notes,
    cancel: Cancel,
) -> Result<(Network, Format, Notes)> {
    refuse_directed_projection(options)?;
    let reader = format.declaration().reader;
    let plan = match reader {
        Reader::Edges(_) => refuse_columns(options, format.title()).map(|()| Plan::AsGiven)?,
        _ => table::plan(text, options, &mut notes, cancel)?,
    };
    let options = match &plan {
        Plan::AsGiven => options,
        Plan::With(settled) => settled,
        Plan::Wide => {
            let (network, delimiter) = table::read_wide(text, options, &mut notes, cancel)?;
            let format =
                if delimiter == b' ' { Format::Matrix } else { table::format_with(delimiter) };
            return Ok((network, format, notes));
        }
    };
    let mut draft = Draft::new(options, text.len(), cancel);
    draft.notes = notes;
    draft.row_places = frame.map(|_| Vec::new());
    let format = match reader {
        Reader::Edges(read) => read(text, &mut draft).map(|()| format)?,
        _ => table::read(text, &mut draft)?,
    };
    if let Some((frame, places)) = frame.zip(draft.row_places.take())
        && format != Format::Matrix
    {
        let offsets = places.into_iter().map(|place| place.offset(text).unwrap_or_default());
        draft.origins = Some(frame.positions_at(offsets));
    }
    let (network, notes) = finish(draft)?;
    Ok((network, format, notes))
}

fn finish(draft: Draft) -> Result<(Network, Notes)> {
    let (network, mut notes) = draft.finish()?;
    notes.warnings.extend(network.doubts());
    Ok((network, notes))
}

/// Fails if an option for tables or exports is given for a file of nodes and edges.
fn refuse_columns(options: &ReadOptions, title: &str) -> Result<()> {
    let given = [(LINK, options.link.is_some()), (IGNORE, !options.ignore.is_empty())];
    let Some((flag, _)) = given.into_iter().find(|&(_, is_given)| is_given) else { return Ok(()) };
    let message = text!("this is {title}, not a table; leave out {}", flag.off());
    Err(Problem::new(message).of_kind(ErrorKind::WrongSetting))
}
