//! What each column of a file seems to be, and which networks could be made of it.

use crate::cancel::Cancel;
use crate::error::Result;
use crate::literature::Export;
use crate::reading::{format_of, options_for};
use crate::table::{self, Profile};
use crate::{Error, File, Format, Link, ReadOptions, decode};
use netspine_messages::Remedy;
use netspine_messages::flag::{FORMAT, LINK};

/// With more cells, the counts are those of the first rows.
const MOST_CELLS: usize = 30_000_000;

/// What a column holds.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnKind {
    /// Nothing.
    Empty,
    /// The same in every row.
    Constant,
    /// Dates, years or time stamps.
    Time,
    /// Whole numbers that tell which, and not how much.
    Code,
    /// Counts or measurements.
    Number,
    /// Words.
    Text,
    /// The words that go with another column's codes.
    Name,
}

impl ColumnKind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Constant => "constant",
            Self::Time => "time",
            Self::Code => "code",
            Self::Number => "number",
            Self::Text => "text",
            Self::Name => "name",
        }
    }
}

/// One column of an [`Inspection`].
#[non_exhaustive]
#[derive(Clone, Debug)]
pub struct InspectedColumn {
    /// Its header, or else its number.
    pub name: String,
    /// What it holds.
    pub kind: ColumnKind,
    /// How many different values it has.
    pub distinct: usize,
    /// How many rows have none.
    pub missing: usize,
    /// The first of them.
    pub example: String,
    /// How it relates to another column, in words. It may be empty.
    pub remark: String,
}

/// A file's columns, and the ways to read it.
#[non_exhaustive]
#[derive(Clone, Debug, Default)]
pub struct Inspection {
    /// None unless the file is a table.
    pub columns: Vec<InspectedColumn>,
    /// How many rows were looked at.
    pub rows: usize,
    /// Whether the table has more.
    pub has_more_rows: bool,
    /// The flags for each network that it may hold, the likeliest first. They have not been tried.
    pub readings: Vec<Remedy>,
}

/// Looks through a file.
pub fn inspect(
    file: File,
    options: &ReadOptions,
    is_cancelled: &dyn Fn() -> bool,
) -> std::result::Result<Inspection, Error> {
    let cancel = Cancel(is_cancelled);
    if file.graph()?.is_some() {
        return Ok(Inspection::default());
    }
    let unpacked = file.unpack(options, cancel)?;
    let Some(content) = unpacked.contents.first() else { return Ok(Inspection::default()) };
    decode::with_text(content, options.encoding.as_deref(), |text, _| {
        let options = options_for(content, options);
        of_text(text, format_of(text, content, &options)?, &options, cancel)
    })
}

fn of_text(
    text: &str,
    format: Format,
    options: &ReadOptions,
    cancel: Cancel,
) -> Result<Inspection> {
    let export = Export::recognise(text, format, options).unwrap_or(None);
    let mut inspection = Inspection::default();
    if let Some(Export::Table(papers)) = &export {
        let names = match papers.has_header() {
            true => papers.header.clone(),
            false => vec![String::new(); papers.header.len()],
        };
        let profile = Profile::new(papers.aligned_rows(), &names, 0, MOST_CELLS, options, cancel)?;
        inspection = of_profile(&profile, false);
    } else if format.is_table() {
        let profile = table::profile(text, MOST_CELLS, options, cancel)?;
        let is_matrix = export.is_none() && table::is_square_matrix(text, options)?;
        inspection = of_profile(&profile, export.is_none() && !is_matrix);
        if is_matrix {
            inspection.readings =
                vec![FORMAT.to("matrix").reading("take each cell for the weight of an edge")];
        }
    }
    if export.is_some() {
        let links = [
            (Link::Authors, "link the authors who wrote together"),
            (Link::Keywords, "link the keywords that are on one paper"),
            (Link::Countries, "link the countries that wrote together"),
            (Link::Institutions, "link the institutions that wrote together"),
            (Link::References, "link the references that are cited together"),
            (Link::Papers, "link the papers that share references"),
        ];
        inspection.readings =
            links.map(|(link, words)| LINK.to(link.plural()).reading(words)).into();
    }
    Ok(inspection)
}

fn of_profile(profile: &Profile, may_hold_edges: bool) -> Inspection {
    /// Each is compared with all those before it.
    const MOST_COMPARED: usize = 100;
    let pairs = if may_hold_edges { profile.pairs() } else { Vec::new() };
    let mut columns = Vec::new();
    for (at, column) in profile.columns.iter().enumerate() {
        let pair = pairs.iter().find(|pair| pair.shares_values && pair.ends.contains(&at));
        let partner = pair.and_then(|pair| pair.ends.into_iter().find(|&other| other != at));
        let is_named = |&other: &usize| {
            let code = &profile.columns[other];
            let is_code =
                (code.is_whole && other.abs_diff(at) == 1) || (other < at && !code.is_numeric);
            // Columns that are seldom filled in the same row agree by default.
            let is_as_full = code.distinct() == column.distinct();
            let repeats = column.distinct() + column.missing < profile.rows;
            other != at && is_code && is_as_full && repeats && profile.are_twins(other, at)
        };
        let compared = 0..profile.columns.len().min(MOST_COMPARED);
        let named = (may_hold_edges && column.kind == ColumnKind::Text && at < MOST_COMPARED)
            .then(|| compared.clone().find(is_named))
            .flatten();
        let mut remarks = Vec::new();
        remarks.extend(named.map(|other| format!("names {}", profile.title(other))));
        remarks.extend(partner.map(|other| format!("same values as {}", profile.title(other))));
        columns.push(InspectedColumn {
            name: if column.name.is_empty() { &column.key } else { &column.name }.clone(),
            kind: match column.kind {
                _ if named.is_some() => ColumnKind::Name,
                ColumnKind::Number
                    if at == 0 && pairs.iter().any(|pair| profile.follows_a_clock(pair)) =>
                {
                    ColumnKind::Time
                }
                ColumnKind::Number if partner.is_some() => ColumnKind::Code,
                kind => kind,
            },
            distinct: column.distinct(),
            missing: column.missing,
            example: column.texts().next().unwrap_or_default().to_owned(),
            remark: remarks.join(", "),
        });
    }
    let readings = if may_hold_edges { profile.readings(&pairs) } else { Vec::new() };
    Inspection { columns, rows: profile.rows, has_more_rows: !profile.is_complete, readings }
}
