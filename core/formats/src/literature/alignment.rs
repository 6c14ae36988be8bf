//! Finds which field is which in a row of an export that has too few or too many.
//!
//! Such a row is damaged at one place. Before it, fields are in their columns as counted from the
//! start, and after it as counted from the end. The place is where the fields best resemble the
//! columns of the sound rows. A field is only read if all likely places agree on it.

use super::columns::Columns;
use super::rows::Field;
use crate::number::is_digits;
use crate::table::normalised;
use std::borrow::Cow;

/// A place that is less likely than the best by this logarithm, about one to twenty, is ruled out.
const MARGIN: f64 = 3.0;

#[derive(Clone, Copy)]
enum Shape {
    Empty,
    Year,
    Number,
    Doi,
    Address,
    RecordId,
    NumberList,
    List,
    Word,
    Phrase,
    Prose,
}

const SHAPES: usize = Shape::Prose as usize + 1;

impl Shape {
    fn of(text: &str) -> Self {
        /// Titles and names of journals are shorter.
        const LONGEST_PHRASE: usize = 300;
        let is_year = text.len() == 4 && ("1500".."2200").contains(&text);
        match text {
            "" => Self::Empty,
            _ if is_digits(text) && is_year => Self::Year,
            _ if is_digits(text) => Self::Number,
            _ if text.starts_with("10.") && text.contains('/') => Self::Doi,
            _ if text.starts_with("http") => Self::Address,
            _ if is_record_id(text) => Self::RecordId,
            _ if text.bytes().all(|byte| b"0123456789; ".contains(&byte)) => Self::NumberList,
            _ if text.len() > LONGEST_PHRASE && !text.contains(");") => Self::Prose,
            _ if text.contains(';') => Self::List,
            _ if text.contains(' ') => Self::Phrase,
            _ => Self::Word,
        }
    }
}

pub(super) fn is_record_id(text: &str) -> bool {
    text.starts_with("2-s2.0-") || text.starts_with("WOS:")
}

/// What the columns of a table usually hold.
pub(super) struct Profile {
    /// By column and shape: how surprising such a field is there, as a negative logarithm.
    surprises: Vec<[f64; SHAPES]>,
    /// Scopus gives each record as many `Funding Text` fields as it has, whatever the header says.
    last_funding_text: Option<usize>,
    /// Damage seldom comes before this column.
    title: usize,
}

impl Profile {
    pub fn new<'a>(
        header: &[String],
        columns: &Columns,
        sound_rows: impl Iterator<Item = &'a Vec<String>>,
    ) -> Self {
        /// Any shape may turn up once.
        const UNSEEN: f64 = 0.25;
        /// A column's name counts for this many rows.
        const BY_NAME: f64 = 50.0;
        let mut counts = vec![[UNSEEN; SHAPES]; header.len()];
        for row in sound_rows {
            for (counts, field) in counts.iter_mut().zip(row) {
                counts[Shape::of(field) as usize] += 1.0;
            }
        }
        let names: Vec<String> = header.iter().map(|name| normalised(name)).collect();
        let named = |wanted: &[&str]| names.iter().position(|name| wanted.contains(&name.as_str()));
        let expected = [
            (columns.year, Shape::Year),
            (columns.doi, Shape::Doi),
            (columns.doi, Shape::Empty),
            (named(&["link"]), Shape::Address),
            (named(&["eid", "ut", "utuniquewosid"]), Shape::RecordId),
        ];
        for (column, shape) in expected {
            if let Some(column) = column {
                counts[column][shape as usize] += BY_NAME;
            }
        }
        let surprises = |counts: [f64; SHAPES]| {
            let total: f64 = counts.iter().sum();
            counts.map(|count| (total / count).ln())
        };
        Self {
            surprises: counts.into_iter().map(surprises).collect(),
            last_funding_text: names.iter().rposition(|name| name.starts_with("fundingtext")),
            title: columns.title.unwrap_or(0),
        }
    }

    pub fn align<'r, 'a>(&self, fields: &'r [Field<'a>]) -> Alignment<'r, 'a> {
        let width = self.surprises.len();
        let shapes: Vec<Shape> = fields.iter().map(|field| Shape::of(&field.text())).collect();
        let mut alignment = Alignment { fields, width, places: Vec::new() };
        let costs: Vec<f64> = alignment.all_places().map(|at| self.cost(&shapes, at)).collect();
        let least = costs.iter().copied().fold(f64::INFINITY, f64::min);
        // The gap in a short row ends with the last of those fields.
        let missing = width.saturating_sub(fields.len());
        let usual_place =
            self.last_funding_text.and_then(|last| (last + 1).checked_sub(missing.max(1)));
        let is_plausible =
            |at: &usize| costs.get(*at).is_some_and(|&cost| cost <= least + 2.0 * MARGIN);
        alignment.places = match usual_place.filter(is_plausible) {
            Some(place) => vec![place],
            None => (0..costs.len()).filter(|&at| costs[at] <= least + MARGIN).collect(),
        };
        alignment
    }

    /// How surprising a row is if it is damaged at this column.
    fn cost(&self, shapes: &[Shape], place: usize) -> f64 {
        let width = self.surprises.len();
        let is_short = shapes.len() < width;
        let is_early = place < self.title + usize::from(is_short);
        let mut cost = if is_early { 2.0 * MARGIN } else { 0.0 };
        for (position, &shape) in shapes.iter().enumerate() {
            let from_end = (position + width).saturating_sub(shapes.len());
            let column = if position < place { position } else { from_end.max(place) };
            cost += self.surprises[column][shape as usize];
        }
        cost
    }
}

/// A row of the wrong length, and the columns at which it may be damaged.
pub(super) struct Alignment<'r, 'a> {
    fields: &'r [Field<'a>],
    width: usize,
    places: Vec<usize>,
}

impl<'a> Alignment<'_, 'a> {
    /// In a short row, the first column that is missing. In a long row, the one that was split.
    fn all_places(&self) -> std::ops::Range<usize> {
        0..self.width.min(self.fields.len() + 1)
    }

    /// The text of a column, unless it depends on where the damage is.
    pub fn text(&self, column: usize) -> Option<Cow<'a, str>> {
        let mut texts = self.places.iter().map(|&place| self.text_if_damaged_at(place, column));
        let first = texts.next()?;
        texts.all(|other| other == first).then_some(first)
    }

    fn text_if_damaged_at(&self, place: usize, column: usize) -> Cow<'a, str> {
        let from_end = (column + self.fields.len()).checked_sub(self.width);
        match from_end {
            _ if column < place => self.fields[column].text(),
            Some(last) if column == place && last > place => {
                let pieces = self.fields[place..=last].iter().filter(|piece| !piece.is_empty());
                pieces.map(|piece| piece.text()).collect::<Vec<_>>().join(", ").into()
            }
            Some(position) if position >= place => self.fields[position].text(),
            _ => "".into(),
        }
    }
}
