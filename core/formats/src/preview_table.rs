//! What a preview shows.

/// What a column of a table is used for.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One end of an edge.
    Source,
    /// Its other end.
    Target,
    /// Its weight.
    Weight,
    /// The authors of a paper.
    Authors,
    /// A variable in a table of cases.
    Variable,
    /// What names or describes the cases.
    Label,
    /// Nothing that shapes the network.
    Ignored,
}

/// A column of a [`Preview`].
#[non_exhaustive]
#[derive(Clone, Debug)]
pub struct PreviewColumn {
    /// Its header; empty if it has none.
    pub name: String,
    /// What the options call it: its name if that is unique, and otherwise its number.
    pub key: String,
    /// What it is used for.
    pub role: Role,
}

/// How a file starts, as the reader sees it.
#[non_exhaustive]
#[derive(Clone, Debug, Default)]
pub struct Preview {
    /// The sheets or members to choose from.
    pub sheets: Vec<String>,
    /// None unless the file is a table. In a matrix, all are ignored.
    pub columns: Vec<PreviewColumn>,
    /// The fields of the first rows or, without columns, the first lines.
    pub rows: Vec<Vec<String>>,
    /// Whether the first row was taken for a header.
    pub has_header: bool,
    /// Whether the file lists papers.
    pub has_papers: bool,
    /// Whether the table is a matrix.
    pub is_matrix: bool,
}

impl Preview {
    /// Whether one of the first rows has a date whose day and month could be confused.
    #[doc(hidden)]
    pub fn has_doubtful_dates(&self) -> bool {
        self.rows.iter().flatten().any(|field| crate::date::is_doubtful(field))
    }

    /// A table whose columns are all ignored.
    pub(crate) fn of(names: &[String], has_header: bool, rows: Vec<Vec<String>>) -> Self {
        /// Nobody looks through more, and each name is compared with all the others.
        const NAMED_COLUMNS: usize = 1000;
        let column = |(at, name): (usize, &String)| {
            let is_same = |other: &&String| other.eq_ignore_ascii_case(name);
            let is_key = has_header
                && names.len() <= NAMED_COLUMNS
                && name.contains(char::is_alphabetic)
                && names.iter().filter(is_same).count() == 1;
            PreviewColumn {
                name: if has_header { name.clone() } else { String::new() },
                key: if is_key { name.clone() } else { (at + 1).to_string() },
                role: Role::Ignored,
            }
        };
        Self {
            columns: names.iter().enumerate().map(column).collect(),
            rows,
            has_header,
            ..Self::default()
        }
    }
}
