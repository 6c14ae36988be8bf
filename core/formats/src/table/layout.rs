//! Finds where a table starts and how its rows are split.

use super::delimiter;
use super::records::{Records, Row, margin};
use super::vocabulary::{directed_ends, is_column_name, named_ends, starts_with_column_names};
use crate::ReadOptions;
use crate::draft::weight_rank;
use crate::error::{Result, quoted};
use crate::number::{is_digits, is_number, is_placeholder};
use crate::text::{lines, split_line, strip_prefix_any_case};
use foldhash::{HashMap, HashSet};

/// How many rows decide the layout, and how many of them may be titles.
pub(super) const SAMPLE_ROWS: usize = 1000;
const TITLE_ROWS: usize = 10;

pub(crate) struct Table<'a> {
    pub delimiter: u8,
    /// The first rows below any title.
    pub sample: Vec<Row<'a>>,
    /// The text of each of those rows.
    pub lines: Vec<&'a str>,
    /// The comment lines above the first row.
    pub comments: Vec<&'a str>,
    /// The names of the columns, where a comment gives them as in SNAP and STRING.
    pub commented_header: Option<Row<'a>>,
    titles: Vec<&'a str>,
    records: Records<'a>,
}

impl<'a> Table<'a> {
    pub fn new(mut text: &'a str, options: &ReadOptions) -> Result<Self> {
        let mut declared = None;
        // Excel's own way to name the delimiter.
        let (first_line, rest) = split_line(text);
        if let Some(&[mark, ..]) =
            strip_prefix_any_case(first_line.trim_matches('"'), "sep=").map(str::as_bytes)
            && (mark.is_ascii_punctuation() || mark == b'\t')
            && mark != b'"'
        {
            declared = Some(mark);
            text = rest;
        }
        let chosen = options.delimiter.map(|mark| mark as u8).or(declared);
        let delimiter = chosen.unwrap_or_else(|| delimiter::detect(text));
        let mut records = Records::new(text, delimiter);
        let (mut texts, mut sample): (Vec<_>, Vec<_>) =
            records.sample(SAMPLE_ROWS).into_iter().unzip();
        let (commented_header, rows_above) =
            commented_header(text, delimiter, &sample, options).unzip();
        let title_count = rows_above
            .or_else(|| titles_above_matrix(&sample))
            .or_else(|| notes_above_wide_rows(&sample, delimiter))
            .unwrap_or_else(|| count_titles(&sample, delimiter));
        let titles: Vec<_> = texts.drain(..title_count).collect();
        for mut title in sample.drain(..titles.len()) {
            records.next(&mut title)?;
        }
        // A sheet may leave its first columns empty. They count where a flag gives a column's number.
        let mut flags = [&options.source, &options.target, &options.weight].into_iter().flatten();
        if sample.len() > 1 && commented_header.is_none() && !flags.any(|flag| is_digits(flag)) {
            records.margin = sample.iter().map(margin).min().unwrap_or(0);
            for row in &mut sample {
                row.drain(..records.margin);
            }
        }
        let above = lines(text, &[])
            .flatten()
            .skip_while(|line| titles.iter().any(|title| title.trim() == *line));
        let comments = above.take_while(|line| line.starts_with(['#', '%'])).collect();
        Ok(Self { delimiter, sample, lines: texts, comments, commented_header, titles, records })
    }

    /// How many empty columns stand before the first that the rows show.
    pub fn margin(&self) -> usize {
        self.records.margin
    }

    /// The rows below any title, and below the first row if that is to be skipped.
    pub fn body(&self, skip_first: bool) -> Result<Records<'a>> {
        let mut records = self.records.clone();
        if skip_first {
            records.next(&mut Vec::new())?;
        }
        Ok(records)
    }

    /// How many of the comments above the first row are shaped like it.
    pub fn comments_like_rows(&self) -> usize {
        let columns = self.sample.first().map_or(0, Vec::len);
        let like_row = |comment: &&&str| {
            comment[1..].starts_with(char::is_alphanumeric)
                && comment.split(char::from(self.delimiter)).count() == columns
        };
        self.comments.iter().filter(like_row).count()
    }

    pub fn assumptions(&self) -> impl Iterator<Item = String> {
        let delimiter = (!b", \t".contains(&self.delimiter))
            .then(|| format!("delimiter {}", quoted(&char::from(self.delimiter).to_string())));
        let title = self.titles.first().map(|title| match self.titles.len() {
            1 => format!("title {} skipped", quoted(title.trim())),
            count => format!("{count} title lines skipped from {}", quoted(title.trim())),
        });
        delimiter.into_iter().chain(title)
    }
}

/// The length of a row without the empty fields at its end.
pub(super) fn width(row: &Row) -> usize {
    row.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
}

/// Whether a row is 0, 1, 2 and so on, or the same from 1, as programs label columns.
pub(super) fn counts_up(row: &[impl AsRef<str>]) -> bool {
    [0usize, 1]
        .into_iter()
        .any(|start| (start..).zip(row).all(|(at, field)| field.as_ref().parse() == Ok(at)))
}

/// Whether a row has a name that `--source`, `--target` or `--weight` asks for.
pub(super) fn has_chosen_name(row: &Row, options: &ReadOptions) -> bool {
    let chosen = [&options.source, &options.target, &options.weight].into_iter().flatten();
    chosen
        .filter(|name| !is_digits(name))
        .any(|name| row.iter().any(|field| field.to_lowercase() == name.to_lowercase()))
}

fn filled(row: &Row) -> usize {
    row.iter().filter(|field| !field.is_empty()).count()
}

/// The first comment that names as many columns as follow it, and how many rows of titles stand above it.
fn commented_header<'a>(
    text: &'a str,
    delimiter: u8,
    rows: &[Row],
    options: &ReadOptions,
) -> Option<(Row<'a>, usize)> {
    let mut above = 0;
    for line in lines(text, &[]).take(SAMPLE_ROWS).flatten() {
        let Some(comment) = line.strip_prefix(['#', '%']) else {
            above += Records::new(line, delimiter).sample(1).len();
            if above > TITLE_ROWS
                || above >= rows.len()
                || rows[..above].iter().any(|row| is_number(&row[0]))
            {
                return None;
            }
            continue;
        };
        let fits = |mark: u8, names: &Row| {
            // Ends that stand apart are prose: `# from north to south`.
            let named =
                named_ends(names).is_some_and(|[a, b]| a.abs_diff(b) == 1 || delimiter != b' ');
            // Infomap leaves out weights of 1.
            let optional = usize::from(
                delimiter == b' ' && names.len() == 3 && weight_rank(&names[2]) == Some(0),
            );
            (named || has_chosen_name(names, options) || (above == 0 && heads(names, mark, rows)))
                && rows.get(above).is_none_or(|row| {
                    width(row) <= names.len() && width(names) <= row.len() + optional
                })
                && rows[..above].iter().all(|row| filled(row) != filled(names))
        };
        let split = |delimiter| {
            Records::new(comment.trim_start_matches(['#', '%']).trim_start(), delimiter)
                .sample(1)
                .pop()
                .filter(|(_, names)| fits(delimiter, names))
        };
        if let Some((_, names)) = split(delimiter).or_else(|| split(b' ')) {
            return Some((names, above));
        }
    }
    None
}

/// Whether the words of a comment, divided by `mark`, name the columns of these rows. They may as
/// well be a sentence, or an edge that was commented out.
fn heads(names: &Row, mark: u8, rows: &[Row]) -> bool {
    let is_node = |name| rows.iter().any(|row| row.iter().take(2).any(|field| field == name));
    let tops_numbers = |column: usize| {
        rows.iter().all(|row| row.get(column).is_some_and(|field| is_number(field)))
    };
    // Of sentences, only those with tabs are taken for columns by their layout alone.
    let is_laid_out = mark == b'\t' && names.len() > 2 && (0..names.len()).any(tops_numbers);
    !rows.is_empty()
        && (starts_with_column_names(names) || is_laid_out)
        && names.iter().all(|name| !name.is_empty() && !is_number(name))
        && !names.iter().take(2).any(is_node)
}

/// How many titles and headings such as `,Destination,,,` stand above the labels of a matrix.
fn titles_above_matrix(rows: &[Row]) -> Option<usize> {
    let titles = rows.iter().take(TITLE_ROWS + 1).position(|row| filled(row) > 2)?;
    (titles > 0 && column_of_labels(&rows[titles..]).is_some()).then_some(titles)
}

/// The column in which the words of the first row come back, if they head numbers. That is the mark
/// of a matrix, whatever else the table holds.
pub(super) fn column_of_labels(rows: &[Row]) -> Option<usize> {
    /// Labels stand first, or after a few columns of codes, or last.
    const NEAR: usize = 10;
    let (header, body) = rows.split_first()?;
    let labels: HashMap<String, usize> = (0..header.len())
        .filter(|&at| !is_number(&header[at]) && !header[at].is_empty())
        .map(|at| (header[at].to_lowercase(), at))
        .collect();
    let holds_labels = |&column: &usize| {
        let headed = |row: &Row| labels.get(&row.get(column)?.to_lowercase()).copied();
        let recurring: HashSet<usize> =
            body.iter().filter_map(headed).filter(|&at| at != column).collect();
        let cells = || {
            body.iter().take(NEAR).flat_map(|row| recurring.iter().filter_map(|&at| row.get(at)))
        };
        let numbers = cells().filter(|cell| is_number(cell) || is_placeholder(cell)).count();
        recurring.len() > 1
            && 2 * recurring.len() >= (header.len() - 1).max(body.len()).min(2 * NEAR)
            && 2 * numbers > cells().count()
    };
    (0..header.len().min(NEAR)).chain([header.len() - 1]).find(holds_labels)
}

/// How many lines of prose stand above a header of many columns, as in a database's download.
fn notes_above_wide_rows(rows: &[Row], delimiter: u8) -> Option<usize> {
    const MOST_NOTES: usize = 30;
    const FEWEST_COLUMNS: usize = 8;
    let columns = rows.last()?.len();
    let notes = rows.iter().take(MOST_NOTES + 1).position(|row| 2 * row.len() > columns)?;
    let is_header = rows[notes].iter().all(|name| !is_number(name)) && rows[notes].len() == columns;
    let is_even = rows[notes..].iter().all(|row| 2 * row.len() > columns);
    let is_prose =
        delimiter != b' ' && rows[..notes].iter().flatten().any(|field| field.contains(' '));
    (columns >= FEWEST_COLUMNS && is_header && is_even && is_prose).then_some(notes)
}

fn count_titles(rows: &[Row], delimiter: u8) -> usize {
    let top = rows.len().min(TITLE_ROWS + 1);
    let above_header = (0..top).find(|&at| is_plain_header(&rows[at])).filter(|&header| {
        let below = &rows[header + 1..];
        let stands_alone = |row: &Row| {
            !below.is_empty()
                && !below
                    .iter()
                    .flatten()
                    .any(|field| !field.is_empty() && row.iter().take(2).any(|name| name == field))
        };
        let unmistakable = directed_ends(&rows[header]).is_some() && stands_alone(&rows[header]);
        rows[..header]
            .iter()
            .all(|row| filled(row) != filled(&rows[header]) || (unmistakable && stands_alone(row)))
    });
    let is_title = |at: usize| {
        let (row, below) = (&rows[at], &rows[at + 1..]);
        row.len() == 1 || is_padded_title(row, below) || (delimiter == b' ' && is_prose(row, below))
    };
    above_header
        .or_else(|| sentences_above_header(rows))
        .or_else(|| (0..top).find(|&at| !is_title(at)))
        .unwrap_or(0)
}

/// How many rows that start with a sentence, and fill at most half of the columns, stand above a
/// full row of words with numbers below it.
fn sentences_above_header(rows: &[Row]) -> Option<usize> {
    const FEWEST_WORDS: usize = 5;
    let columns = rows.last()?.len();
    let header = rows.iter().take(TITLE_ROWS + 1).position(|row| 2 * filled(row) > columns)?;
    let has_number = |row: &Row| row.iter().any(|field| is_number(field));
    let is_sentence = rows[0].first()?.split(' ').count() >= FEWEST_WORDS;
    let is_header = filled(&rows[header]) == columns && !rows[..=header].iter().any(has_number);
    (header > 0 && is_sentence && is_header && has_number(rows.get(header + 1)?)).then_some(header)
}

fn is_plain_header(row: &Row) -> bool {
    named_ends(row).is_some() && !row.iter().any(|field| is_number(field))
}

fn joins_numbers(row: &Row) -> bool {
    row.len() > 1 && row[..2].iter().all(|field| is_number(field))
}

/// A spreadsheet saves a title as `a,,`, which is an isolated node unless a header or numbers follow.
fn is_padded_title(row: &Row, below: &[Row]) -> bool {
    let opens_table = |next: &Row| {
        next[0].is_empty()
            || next.iter().any(|field| is_column_name(field))
            || (joins_numbers(next) && !is_number(&row[0]))
    };
    filled(row) == 1
        && !row[0].is_empty()
        && below.iter().find(|next| filled(next) > 1).is_some_and(opens_table)
}

/// Whether a row is words above numbers, and too long or too short to be their header.
fn is_prose(row: &Row, below: &[Row]) -> bool {
    let fits = |last: &Row| row.len() == last.len() || row.len() + 1 == last.len();
    named_ends(row).is_none()
        && !is_number(&row[0])
        && below.last().is_some_and(|last| !fits(last))
        && below[TITLE_ROWS.min(below.len() / 2)..].iter().all(joins_numbers)
}
