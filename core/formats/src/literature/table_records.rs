//! Turns the rows of a table of papers into records.

use super::alignment::{Profile, is_record_id};
use super::author_list::{Style, end_with_full_stops, ends_with_full_stop};
use super::bibliography::has_enough_full_names;
use super::columns::SCOPUS;
use super::name_shapes::ends_in_initials;
use super::record::Record;
use super::rows::Field;
use super::table::SAMPLE_ROWS;
use super::{Bibliography, PaperTable};
use crate::error::{Problem, Result, counted, listed, quoted};
use crate::number::{is_digits, is_number, is_placeholder};
use crate::table;
use netspine_messages::Code;
use std::borrow::Cow;

impl<'a> PaperTable<'a> {
    /// Gives one row after another, with each field in the column that reading takes it for.
    pub fn aligned_rows(&self) -> impl FnMut(&mut table::Row<'a>) -> bool {
        let sample = self.sample(SAMPLE_ROWS);
        let row_length = self.usual_row_length(&sample);
        let profile = self.profile(&sample, row_length);
        let (mut body, mut fields) = (self.body.clone(), Vec::new());
        move |row| {
            let Ok(Some(_)) = body.next(&mut fields) else { return false };
            row.clear();
            if self.is_damaged(&fields, row_length) {
                let alignment = profile.align(self.unpadded(&fields, row_length));
                row.extend((0..self.header.len()).map(|at| alignment.text(at).unwrap_or_default()));
            } else {
                row.extend(fields.iter().map(|field| field.text()));
            }
            true
        }
    }

    fn profile(&self, sample: &[Vec<String>], row_length: usize) -> Profile {
        Profile::new(
            &self.header,
            &self.columns,
            sample.iter().filter(|row| row.len() == row_length),
        )
    }

    fn is_overlong(&self, fields: &[Field]) -> bool {
        fields.iter().skip(self.header.len()).any(|field| !field.is_empty())
    }

    /// People leave out the empty fields at the end of a row. Databases never do.
    fn is_damaged(&self, fields: &[Field], row_length: usize) -> bool {
        let has_usual_length = [row_length, self.header.len()].contains(&fields.len());
        self.producer().is_some() && (self.is_overlong(fields) || !has_usual_length)
    }

    /// A row without the empty fields that every row has beyond the header.
    fn unpadded<'f>(&self, mut fields: &'f [Field<'a>], row_length: usize) -> &'f [Field<'a>] {
        for _ in self.header.len()..row_length {
            fields = fields
                .split_last()
                .filter(|(last, _)| last.is_empty())
                .map_or(fields, |split| split.1);
        }
        fields
    }

    pub fn read(mut self, bibliography: &mut Bibliography) -> Result<()> {
        bibliography.link = self.link;
        if let Some(&column) = self.author_columns().first() {
            bibliography.take_entries_from(&self.header[column]);
        }
        let has_two_forms = self.columns.authors.len() > 1;
        let sparse_column = self.drop_sparse_full_names();
        let notes = &mut bibliography.notes;
        if let Some(producer) = self.producer() {
            notes.assume(format!("from {producer}"));
        }
        let names = listed(self.author_columns().into_iter().map(|column| &self.header[column]));
        let reason = sparse_column.as_ref().map(|name| format!(" ({} has gaps)", quoted(name)));
        notes.assume(format!("{} in {names}{}", self.link.plural(), reason.unwrap_or_default()));
        let warning = "the names are glued together, so each was taken to start at a capital that \
                       follows a small letter; check names in other scripts or in capitals";
        if self.style == Style::Glued {
            notes.warn_once(Code::DoubtfulNames, warning);
        }
        let sample = self.sample(SAMPLE_ROWS);
        let lists = sample.iter().flat_map(|row| self.author_fields(row));
        let reader = Reader {
            table: &self,
            row_length: self.usual_row_length(&sample),
            has_full_stops: self.link.may_be_people()
                && end_with_full_stops(lists.map(|list| self.style.split(list))),
            first_are_full: has_two_forms.then_some(sparse_column.is_none()),
        };
        reader.read(&self.profile(&sample, reader.row_length), bibliography)
    }

    /// Leaves the fullest names aside if many rows have only shorter ones, as in the joined exports
    /// of two databases. Returns the name of that column. Identifiers make this needless, but only
    /// if the rows have them: those of one database do not tell who is who in the other's rows.
    fn drop_sparse_full_names(&mut self) -> Option<String> {
        let [full, short, ..] = self.columns.authors[..] else { return None };
        let (mut with_full, mut with_short, mut with_either, mut with_ids) = (0, 0, 0, 0);
        let (mut body, mut fields) = (self.body.clone(), Vec::new());
        while matches!(body.next(&mut fields), Ok(Some(_))) {
            let is_filled =
                |column: usize| fields.get(column).is_some_and(|one| !is_placeholder(&one.text()));
            with_full += usize::from(is_filled(full));
            with_short += usize::from(is_filled(short));
            with_either += usize::from(is_filled(full) || is_filled(short));
            with_ids += usize::from(self.columns.author_ids.is_some_and(is_filled));
        }
        if has_enough_full_names(with_full.max(with_ids), with_either) || with_short <= with_full {
            return None;
        }
        self.columns.authors.swap(0, 1);
        Some(self.header[full].clone())
    }

    /// The header's, unless every row ends with empty fields beyond it.
    fn usual_row_length(&self, sample: &[Vec<String>]) -> usize {
        let width = self.header.len();
        let is_padded = |row: &&Vec<String>| row.len() > width && row[width..].concat().is_empty();
        let mut padded: Vec<usize> = sample.iter().filter(is_padded).map(Vec::len).collect();
        padded.sort_unstable();
        if 2 * padded.len() > sample.len() { padded[padded.len() / 2] } else { width }
    }
}

struct Reader<'t, 'a> {
    table: &'t PaperTable<'a>,
    /// How many fields a sound row has.
    row_length: usize,
    /// Whether every list ends with a dot that is no part of its last name.
    has_full_stops: bool,
    /// Where names come in two forms, whether the preferred column has the full ones.
    first_are_full: Option<bool>,
}

/// The text of a row in each column, or `None` where the row is too damaged to tell.
type Texts<'f, 'a> = &'f dyn Fn(usize) -> Option<Cow<'a, str>>;

impl<'a> Reader<'_, 'a> {
    fn read(&self, profile: &Profile, bibliography: &mut Bibliography) -> Result<()> {
        let table = self.table;
        let mut body = table.body.clone();
        let mut fields = Vec::new();
        let mut unreadable = Vec::new();
        while let Some(row) = body.next(&mut fields)? {
            // Files joined with `cat` repeat their header, and Dimensions' note above it.
            if table.header_row == Some(row) || fields[0].text().starts_with("About the data:") {
                continue;
            }
            if table::is_total(&fields[0].text())
                && fields[1..].iter().all(|field| field.is_empty() || is_number(&field.text()))
            {
                continue;
            }
            // An unquoted delimiter shifts all that follows it. People's own tables have too few
            // telling columns to find where.
            if table.is_overlong(&fields) && table.producer().is_none() {
                unreadable.push(row);
                continue;
            }
            let is_short = fields.len() < table.header.len();
            let is_damaged = table.is_damaged(&fields, self.row_length);
            bibliography.irregular.ragged +=
                usize::from(is_damaged || (is_short && !table.is_wide()));
            let record = match is_damaged {
                true => self.damaged_record(&fields, profile, bibliography),
                false => {
                    let text =
                        |column: usize| fields.get(column).copied().unwrap_or_default().text();
                    self.record(&|column| Some(text(column)), bibliography)
                }
            };
            bibliography.add(record)?;
        }
        let Some(&first) = unreadable.first() else { return Ok(()) };
        let advice = "put fields that hold the delimiter in quotes";
        if unreadable.len() >= bibliography.records_in_file() {
            let columns = counted(table.header.len(), "column");
            let message = format!("this row has more fields than the table's {columns}; {advice}");
            return Err(Problem::at(first, message));
        }
        bibliography.notes.warn(
            Code::SkippedData,
            format!(
                "skipped {} with more fields than the header, such as {}; {advice}",
                counted(unreadable.len(), "row"),
                quoted(first)
            ),
        );
        Ok(())
    }

    fn damaged_record(
        &self,
        fields: &[Field<'a>],
        profile: &Profile,
        bibliography: &mut Bibliography,
    ) -> Record {
        let fields = self.table.unpadded(fields, self.row_length);
        let alignment = profile.align(fields);
        let mut record = self.record(&|column| alignment.text(column), bibliography);
        // These identifiers show what they are, wherever they stand.
        if let Some(id) =
            fields.iter().rev().map(|field| field.text()).find(|text| is_record_id(text))
        {
            record.id = id.into();
        } else if self.table.producer() == Some(SCOPUS) {
            record.id.clear();
        }
        let columns = &self.table.columns;
        let mut needed =
            self.table.author_columns().into_iter().chain(columns.year).chain(columns.doi);
        bibliography.irregular.unreadable_fields +=
            usize::from(needed.any(|column| alignment.text(column).is_none()));
        record
    }

    fn record(&self, texts: Texts<'_, 'a>, bibliography: &mut Bibliography) -> Record {
        let columns = &self.table.columns;
        let text = |column: Option<usize>| column.and_then(texts).unwrap_or_default();
        let mut record = Record {
            title: text(columns.title).into(),
            doi: text(columns.doi).into(),
            id: text(columns.id).into(),
            journal: text(columns.journal).into(),
            document_type: text(columns.document_type).into(),
            ..Record::default()
        };
        record.set_year(&text(columns.year));
        if self.table.is_wide() || !self.table.link.may_be_people() {
            for column in self.table.author_columns() {
                for entry in self.split(&text(Some(column))) {
                    record.add(self.table.link, entry);
                }
            }
            return record;
        }
        let mut lists = columns.authors.iter().map(|&column| text(Some(column))).enumerate();
        let (choice, list) = lists.find(|(_, list)| !is_placeholder(list)).unwrap_or_default();
        let is_aligned = self.add_authors(&mut record, &list, &text(columns.author_ids));
        let irregular = &mut bibliography.irregular;
        if !record.authors.is_empty() {
            irregular.misaligned += usize::from(!is_aligned);
            match self.first_are_full.map(|are_full| are_full == (choice == 0)) {
                Some(true) => irregular.with_full_names += 1,
                Some(false) => irregular.with_short_names += 1,
                None => {}
            }
        }
        record
    }

    fn split<'l>(&self, list: &'l str) -> Vec<&'l str> {
        let mut names = self.table.style.split(list);
        let has_full_stop =
            self.has_full_stops || (self.table.link.may_be_people() && ends_with_full_stop(&names));
        if let Some(last) = names.last_mut().filter(|last| has_full_stop && !last.ends_with("..")) {
            *last = last.strip_suffix('.').unwrap_or(last);
        }
        names
    }

    /// Returns whether the identifiers, if there are any, fit the names.
    fn add_authors(&self, record: &mut Record, list: &str, ids: &str) -> bool {
        let mut names = self.split(list);
        if names.iter().any(|name| with_scopus_id(name).is_some()) && self.may_embed_ids() {
            for name in names {
                let (name, id) = with_scopus_id(name).unwrap_or((name, ""));
                record.add_author(name, id);
            }
            return true;
        }
        let has_ids = ids.contains(|letter: char| letter.is_ascii_digit());
        let ids: Vec<_> = ids.trim_end_matches(';').split([';', '|']).collect();
        // Old Scopus exports name groups after the people, and give them no identifiers.
        if self.table.producer() == Some(SCOPUS)
            && has_ids
            && let Some((people, groups)) = names.split_at_checked(ids.len())
            && people.last().is_some_and(|name| ends_in_initials(name))
            && !groups.iter().any(|name| ends_in_initials(name) || name.starts_with("et al"))
        {
            names.truncate(ids.len());
        }
        let is_aligned = names.len() == ids.len();
        for (at, name) in names.into_iter().enumerate() {
            record.add_author(name, if is_aligned { ids[at] } else { "" });
        }
        is_aligned || !has_ids
    }

    /// Whether a name may end in its identifier, as those under Scopus's "Author full names" do.
    fn may_embed_ids(&self) -> bool {
        let name = |&column: &usize| table::normalised(&self.table.header[column]);
        self.table.columns.authors.iter().take(2).any(|column| name(column) == "authorfullnames")
    }
}

/// Takes `Arn, Ada (57000000001)` apart.
fn with_scopus_id(name: &str) -> Option<(&str, &str)> {
    let (name, id) = name.strip_suffix(')')?.rsplit_once('(')?;
    is_digits(id).then_some((name, id))
}
