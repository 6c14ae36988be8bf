//! The values of a table of cases by items, as a wide or a long table gives them.

use crate::Attribute;
use crate::renaming::Numbers;
use crate::selection::{kept, kept_values, renumbered};
use backbone_api::csr::Rows;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell {
    pub case: u32,
    pub item: u32,
    /// NaN if it is missing.
    pub value: f64,
}

#[derive(Clone, Debug)]
pub(crate) enum Cells {
    /// One item's values after another's, with NaN for a gap.
    Wide { case_count: usize, values: Vec<f64> },
    /// A cell may be listed several times, and its values are then added up.
    Long {
        case_count: usize,
        cells: Vec<Cell>,
        /// Columns indexed as `cells` is.
        attributes: Vec<Attribute>,
        /// Whether a cell that is not listed is a gap, as in a series, and not 0.
        is_unlisted_a_gap: bool,
    },
}

impl Cells {
    pub fn case_count(&self) -> usize {
        let (Self::Wide { case_count, .. } | Self::Long { case_count, .. }) = self;
        *case_count
    }

    pub fn listed(&self) -> &[Cell] {
        match self {
            Self::Wide { .. } => &[],
            Self::Long { cells, .. } => cells,
        }
    }

    pub fn attributes(&self) -> &[Attribute] {
        match self {
            Self::Wide { .. } => &[],
            Self::Long { attributes, .. } => attributes,
        }
    }

    pub fn heap_bytes(&self) -> usize {
        let attributes: usize = self.attributes().iter().map(Attribute::heap_bytes).sum();
        match self {
            Self::Wide { values, .. } => size_of_val(&values[..]),
            Self::Long { cells, .. } => size_of_val(&cells[..]) + attributes,
        }
    }

    /// Every cell that is not 0, gaps included.
    pub fn filled(&self) -> impl Iterator<Item = Cell> + Clone {
        let (values, case_count): (&[f64], _) = match self {
            Self::Wide { values, case_count } => (values, *case_count),
            Self::Long { .. } => (&[], 1),
        };
        let cell = move |(at, &value): (usize, &f64)| Cell {
            case: (at % case_count) as u32,
            item: (at / case_count) as u32,
            value,
        };
        let all = values.iter().enumerate().map(cell).chain(self.listed().iter().copied());
        all.filter(|cell| cell.value != 0.0)
    }

    /// Each case's items with a positive value, ascending, with that value.
    pub fn by_case(&self) -> Rows<(u32, f64)> {
        let positive = self.filled().filter(|cell| cell.value > 0.0);
        let mut listed = Rows::grouped(
            self.case_count(),
            positive.map(|cell| (cell.case, (cell.item, cell.value))),
        );
        let mut merged = Rows::default();
        for case in 0..self.case_count() as u32 {
            let items = listed.row_mut(case);
            items.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            let added = |same: &[(u32, f64)]| (same[0].0, same.iter().map(|one| one.1).sum());
            merged.push(items.chunk_by(|a, b| a.0 == b.0).map(added));
        }
        merged
    }

    /// The series of the items marked in `is_wanted`, one after another.
    pub fn series(&self, is_wanted: &[bool]) -> Vec<f64> {
        match self {
            Self::Wide { case_count, values } => {
                let all = values.chunks((*case_count).max(1)).zip(is_wanted);
                all.filter(|(_, is_wanted)| **is_wanted).flat_map(|(one, _)| one).copied().collect()
            }
            Self::Long { case_count, cells, is_unlisted_a_gap, .. } => {
                let positions = renumbered(is_wanted);
                let count = positions.iter().flatten().count();
                let unlisted = if *is_unlisted_a_gap { f64::NAN } else { 0.0 };
                let mut values = vec![unlisted; count * case_count];
                let mut is_listed = vec![false; values.len()];
                for cell in cells {
                    let Some(position) = positions[cell.item as usize] else { continue };
                    let at = position as usize * case_count + cell.case as usize;
                    values[at] =
                        if is_listed[at] { sum(values[at], cell.value) } else { cell.value };
                    is_listed[at] = true;
                }
                values
            }
        }
    }

    /// How many rows of a long table list a cell that an earlier one did.
    pub fn repeats(&self) -> usize {
        let mut places: Vec<_> = self.listed().iter().map(|cell| (cell.case, cell.item)).collect();
        places.sort_unstable();
        places.windows(2).filter(|pair| pair[0] == pair[1]).count()
    }

    pub fn of_cases(&self, keep: &[bool]) -> Self {
        let numbers = renumbered(keep);
        let case_count = numbers.iter().flatten().count();
        if let Self::Wide { values, .. } = self {
            let values = values.chunks(keep.len().max(1)).flat_map(|one| kept(one, keep)).collect();
            return Self::Wide { case_count, values };
        }
        let is_kept: Vec<bool> =
            self.listed().iter().map(|cell| keep[cell.case as usize]).collect();
        let mut part = self.of_rows(&is_kept);
        if let Self::Long { cells, case_count: count, .. } = &mut part {
            *count = case_count;
            for cell in cells {
                cell.case = numbers[cell.case as usize].unwrap_or_default();
            }
        }
        part
    }

    pub fn of_rows(&self, keep: &[bool]) -> Self {
        match self {
            Self::Wide { .. } => self.clone(),
            &Self::Long { case_count, ref cells, ref attributes, is_unlisted_a_gap } => {
                Self::Long {
                    case_count,
                    cells: kept(cells, keep),
                    attributes: kept_values(attributes, keep),
                    is_unlisted_a_gap,
                }
            }
        }
    }

    /// Gives the items new numbers. The values of those that share one are added up.
    pub fn renumber_items(&mut self, numbers: &Numbers) {
        if let Self::Wide { case_count, values } = self {
            let count = numbers.iter().flatten().max().map_or(0, |&last| last as usize + 1);
            let mut merged = vec![f64::NAN; count * *case_count];
            for (series, number) in values.chunks((*case_count).max(1)).zip(numbers) {
                let Some(number) = number else { continue };
                for (total, &value) in
                    merged[*number as usize * *case_count..].iter_mut().zip(series)
                {
                    *total = sum(*total, value);
                }
            }
            *values = merged;
            return;
        }
        let stays = |cell: &Cell| numbers[cell.item as usize].is_some();
        *self = self.of_rows(&self.listed().iter().map(stays).collect::<Vec<_>>());
        if let Self::Long { cells, .. } = self {
            for cell in cells {
                cell.item = numbers[cell.item as usize].unwrap_or_default();
            }
        }
    }
}

/// It is a gap only if both are.
fn sum(one: f64, other: f64) -> f64 {
    match (one.is_nan(), other.is_nan()) {
        (true, _) => other,
        (_, true) => one,
        _ => one + other,
    }
}
