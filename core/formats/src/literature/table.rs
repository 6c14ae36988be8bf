//! Recognises tables with a paper in each row: the CSV, tab-delimited and workbook exports, and people's own.

use super::author_list::Style;
use super::columns::{BIBLIOMETRIX, Columns, PUBMED, WEB_OF_SCIENCE};
use super::fields;
use super::rows::{Field, Rows};
use crate::error::{ErrorKind, Problem, Result};
use crate::number::{is_digits, is_placeholder};
use crate::table::{self, Table};
use crate::{Format, Link, ReadOptions};
use foldhash::HashSet;
use netspine_messages::flag::{AUTHORS, SOURCE, TARGET, WEIGHT};
use netspine_messages::text;

/// How many rows may stand above the header, and how many below it decide what the table is.
const TITLE_ROWS: usize = 10;
pub(super) const SAMPLE_ROWS: usize = 500;

pub(crate) struct PaperTable<'a> {
    /// Made up, as `column1`, if the table has no header.
    pub header: Vec<String>,
    pub(super) header_row: Option<&'a str>,
    pub(super) body: Rows<'a>,
    pub(super) columns: Columns,
    pub(super) style: Style,
    pub(super) link: Link,
}

impl<'a> PaperTable<'a> {
    /// The table of papers that a text is, or that the options say it is.
    pub fn recognise(text: &'a str, options: &ReadOptions) -> Result<Option<Self>> {
        let is_forced = options.format == Some(Format::Papers)
            || !options.authors.is_empty()
            || options.link.is_some();
        let names_edges = options.target.is_some()
            || options.weight.is_some()
            || (options.source.is_some() && !options.project)
            || options.format == Some(Format::EdgeList);
        if names_edges && is_forced {
            return Err(Problem::new(text!(
                "a table of papers has no {}, {} or {}; choose either those or {}",
                SOURCE,
                TARGET,
                WEIGHT,
                AUTHORS
            ))
            .of_kind(ErrorKind::WrongSetting));
        }
        if names_edges || (options.header == Some(false) && !is_forced) {
            return Ok(None);
        }
        // To project by a column of lists, such as keywords, is to take it for the authors.
        let chosen = match &options.source {
            Some(source) if options.authors.is_empty() => std::slice::from_ref(source),
            _ => &options.authors[..],
        };
        let link = options.link.filter(|&link| link != Link::Authors);
        let mut table = match Self::by_header(text, chosen, options) {
            Some(table) => table,
            None if link.is_some() => Self::by_layout(text, options)?,
            None if options.authors.is_empty() && is_forced => {
                return Err(Problem::new(text!(
                    "no column is named like authors; choose one with {}",
                    AUTHORS
                )));
            }
            None if is_forced => Self::by_layout(text, options)?,
            None => return Ok(None),
        };
        if !chosen.is_empty() {
            table.choose(chosen)?;
        } else if let Some(link) = link {
            table.choose_field(link)?;
        }
        table.link = options.link.map_or(table.link, Link::listed);
        if table.columns.authors.is_empty() && table.columns.numbered_authors.is_empty() {
            return Err(Problem::new(text!(
                "this export has no column of authors; export it again with them, or choose \
                 another list with {}",
                AUTHORS,
            )));
        }
        let sample = table.sample(SAMPLE_ROWS);
        table.style = match &options.list_separator {
            Some(separator) => Style::Given(separator.clone()),
            None if !table.link.may_be_people() => Style::of_entries(
                table.link,
                sample.iter().flat_map(|row| table.author_fields(row)),
            ),
            None if table.producer() == Some(PUBMED) && chosen.is_empty() => Style::PubMed,
            None if matches!(table.producer(), Some(WEB_OF_SCIENCE | BIBLIOMETRIX)) => {
                Style::SEMICOLONS
            }
            None => Style::of(sample.iter().flat_map(|row| table.author_fields(row))),
        };
        Ok((is_forced || table.holds_papers(&sample, options)).then_some(table))
    }

    /// The table whose header is the first row to name a column of authors, or a `chosen` one.
    fn by_header(text: &'a str, chosen: &[String], options: &ReadOptions) -> Option<Self> {
        let delimiters = options.delimiter.map_or(b"\t,;|".to_vec(), |mark| vec![mark as u8]);
        let mut fields = Vec::new();
        let mut found: Option<Self> = None;
        for delimiter in delimiters.into_iter().filter(|_| options.header != Some(false)) {
            let mut body = Rows::new(text, delimiter);
            for _ in 0..=TITLE_ROWS {
                let Ok(Some(row)) = body.next(&mut fields) else { break };
                let header: Vec<String> = fields.iter().map(|field| field.text().into()).collect();
                let columns = Columns::of(&header);
                let is_chosen = |name: &String| {
                    chosen.iter().any(|other| {
                        !is_digits(other) && other.to_lowercase() == name.to_lowercase()
                    })
                };
                let names_authors =
                    !columns.authors.is_empty() || !columns.numbered_authors.is_empty();
                let is_export = columns.producer.is_some()
                    && columns.title.is_some()
                    && !table::names_ends(&header);
                if !names_authors && !is_export && !header.iter().any(is_chosen) {
                    continue;
                }
                // A title such as "Authors" is narrower than the header below it.
                if found.as_ref().is_none_or(|found| {
                    filled(&header) > filled(&found.header) && filled(&found.header) == 1
                }) {
                    let mut body = body.clone();
                    body.quotes_span_fields =
                        delimiter != b'\t' || !header.iter().any(|name| name == "AU");
                    found = Some(Self {
                        header,
                        header_row: Some(row),
                        body,
                        columns,
                        style: Style::SEMICOLONS,
                        link: Link::Authors,
                    });
                }
            }
        }
        found
    }

    /// The table as an edge table would be laid out, for authors that are chosen by number.
    fn by_layout(text: &'a str, options: &ReadOptions) -> Result<Self> {
        let layout = Table::new(text, options)?;
        let start =
            layout.lines.first().map_or(0, |line| line.as_ptr().addr() - text.as_ptr().addr());
        let mut body = Rows::new(&text[start..], layout.delimiter);
        let mut fields = Vec::new();
        let has_header = table::has_header(&layout, options)?;
        let header_row = if has_header { body.next(&mut fields)? } else { None };
        let header: Vec<String> = match header_row {
            Some(_) => fields.iter().map(|field| field.text().into()).collect(),
            None => {
                let width = layout.sample.iter().map(Vec::len).max().unwrap_or(1);
                (1..=width).map(|number| format!("column{number}")).collect()
            }
        };
        let columns = Columns::of(&header);
        Ok(Self {
            header,
            header_row,
            body,
            columns,
            style: Style::SEMICOLONS,
            link: Link::Authors,
        })
    }

    fn choose(&mut self, chosen: &[String]) -> Result<()> {
        let has_header = self.has_header();
        let column = |name: &String| table::column(AUTHORS, name, &self.header, has_header);
        let chosen = chosen.iter().map(column).collect::<Result<Vec<_>>>()?;
        let columns = &mut self.columns;
        // Identifiers describe the authors, and no other list.
        if !matches!(chosen[..], [one] if columns.authors.contains(&one)) {
            columns.author_ids = None;
            self.link = Link::of_fields(chosen.iter().map(|&column| &self.header[column]));
        }
        columns.is_plural = true;
        if chosen.len() > 1 {
            columns.authors.clear();
            columns.numbered_authors = chosen;
        } else {
            columns.authors = chosen;
            columns.numbered_authors.clear();
        }
        Ok(())
    }

    /// Chooses the best of the columns that list what is to be linked, among those that are filled.
    fn choose_field(&mut self, link: Link) -> Result<()> {
        let names: Vec<String> = self.header.iter().map(|name| table::normalised(name)).collect();
        // Elsewhere, `ID` is no list of keywords.
        let is_meant = |name: &&str| *name != "id" || self.header.iter().any(|other| other == "DE");
        let candidates = fields::names(link).filter(is_meant);
        let is_filled = |&column: &usize| {
            let (mut body, mut row) = (self.body.clone(), Vec::new());
            while let Ok(Some(_)) = body.next(&mut row) {
                if row.get(column).is_some_and(|field| !is_placeholder(&field.text())) {
                    return true;
                }
            }
            false
        };
        let mut columns =
            candidates.filter_map(|name| names.iter().position(|other| other == name));
        let column = columns
            .find(is_filled)
            .ok_or_else(|| fields::lacking(link, self.producer().unwrap_or_default()))?;
        self.columns.authors = vec![column];
        self.columns.numbered_authors.clear();
        self.columns.author_ids = None;
        Ok(())
    }

    pub fn has_header(&self) -> bool {
        self.header_row.is_some()
    }

    pub fn producer(&self) -> Option<&'static str> {
        self.columns.producer
    }

    /// The columns that the authors come from.
    pub fn author_columns(&self) -> Vec<usize> {
        match self.is_wide() {
            true => self.columns.numbered_authors.clone(),
            false => self.columns.authors.iter().copied().take(1).collect(),
        }
    }

    /// Whether each author has a column of their own.
    pub(super) fn is_wide(&self) -> bool {
        self.columns.authors.is_empty()
    }

    /// The first rows, as far as they can be read.
    pub fn sample(&self, count: usize) -> Vec<Vec<String>> {
        /// More than any list of authors needs in order to show its style.
        const LONGEST: usize = 2000;
        let mut body = self.body.clone();
        let mut fields = Vec::new();
        let mut rows = Vec::new();
        while rows.len() < count && matches!(body.next(&mut fields), Ok(Some(_))) {
            let start = |field: &Field| field.text().chars().take(LONGEST).collect();
            rows.push(fields.iter().map(start).collect());
        }
        rows
    }

    /// The fields of a row that name authors.
    pub(super) fn author_fields<'r>(
        &self,
        row: &'r [String],
    ) -> impl Iterator<Item = &'r str> + Clone {
        let (columns, most) = match self.is_wide() {
            true => (&self.columns.numbered_authors, usize::MAX),
            false => (&self.columns.authors, 1),
        };
        let fields = columns.iter().filter_map(|&column| row.get(column));
        fields.map(String::as_str).filter(|field| !is_placeholder(field)).take(most)
    }

    /// Whether a row is a paper, and not one authorship of a paper or an edge.
    fn holds_papers(&self, sample: &[Vec<String>], options: &ReadOptions) -> bool {
        let columns = &self.columns;
        if self.is_wide() {
            // Without `--project`, `author1,author2` are the ends of an edge.
            let has_paper = columns.title.or(columns.doi).is_some();
            let is_projected =
                options.project && columns.numbered_authors.len() + usize::from(has_paper) > 2;
            return is_projected || columns.is_plural;
        }
        if columns.producer.is_none() && table::names_ends(&self.header) {
            return false;
        }
        let fields = || sample.iter().flat_map(|row| self.author_fields(row));
        let lists = fields().filter(|field| self.style.split(field).len() > 1).count();
        // `De Arn, Ada Bo` splits in two like a list, so pairs alone prove little.
        let is_plain_list = |field: &str| match self.style.split(field).len() {
            0 | 1 => false,
            2 => field.contains(';') || !field.contains(','),
            _ => true,
        };
        let has_plain_lists = fields().any(is_plain_list);
        let mut papers = HashSet::default();
        let mut recurrences = 0;
        if let Some(column) = columns.id.or(columns.title).or(columns.doi) {
            for row in sample {
                let Some(name) = row.get(column).filter(|name| !is_placeholder(name)) else {
                    continue;
                };
                // Editorials of different years share their title, and are different papers.
                let others = [columns.year, columns.doi].map(|column| row.get(column?));
                recurrences += usize::from(!papers.insert((name, others)));
            }
        }
        // One "Food and Drug Administration" does not make a column of single authors one of lists.
        let outweighs_recurrences = lists >= recurrences || 2 * lists >= sample.len();
        let has_lists = lists > 0
            && outweighs_recurrences
            && (has_plain_lists || columns.is_plural || recurrences == 0);
        let describes_papers = columns.title.or(columns.doi).or(columns.year).is_some();
        let is_list_by_name = columns.is_plural && describes_papers && options.source.is_none();
        match has_lists {
            true => columns.is_plural || describes_papers || options.project,
            false => (is_list_by_name || columns.producer.is_some()) && recurrences == 0,
        }
    }
}

fn filled(header: &[String]) -> usize {
    header.iter().filter(|name| !name.is_empty()).count()
}
