//! Decides which columns of a table hold the ends of an edge and its weight.

use super::ends::{check_first_two, is_time, leading_by_name, leads_by_values};
use super::header::Header;
use super::layout::{Table, width};
use super::records::Row;
use super::vocabulary::{
    all_named_ends, are_backwards, cytoscape_edges, is_made_up, member_and_group, normalised,
};
use crate::ReadOptions;
use crate::attribute::names_a_quantity;
use crate::draft::{weight_rank, weight_rank_under};
use crate::error::{ErrorKind, Problem, Result, listed, quoted};
use crate::number::{is_number, is_placeholder};
use netspine_messages::flag::{IGNORE, SOURCE, TARGET, WEIGHT};
use netspine_messages::{Flag, text};

pub(super) struct Roles {
    /// A name for every column, made up if the table has none.
    pub names: Vec<String>,
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    pub ignored: Vec<usize>,
    /// Whether the third column holds an edge's data as a Python dictionary, as networkx writes it.
    pub dictionaries: bool,
    /// The column of interactions, where both ends are in one field as in Cytoscape's `a (binds) b`.
    interaction: Option<usize>,
}

impl Roles {
    pub fn new(table: &Table, header: Option<&Header>, options: &ReadOptions) -> Result<Self> {
        let body = &table.sample[usize::from(header.is_some_and(|header| header.is_row))..];
        let given = header.map(|header| header.names.clone()).filter(|names| {
            names.len() > 1 && !names.iter().take(2).all(|name| is_number(name))
                || names.iter().any(|name| weight_rank(name).is_some())
        });
        let has_names = given.is_some();
        let names = given.unwrap_or_else(|| {
            (1..=usual_width(body)).map(|number| format!("column{number}")).collect()
        });
        let values = |column: usize| {
            let present = body.iter().filter_map(move |row| row.get(column));
            present.map(|field| field.as_ref()).filter(|field| !is_placeholder(field))
        };
        let mostly_numbers = |column| {
            2 * values(column).filter(|field| is_number(field)).count() >= values(column).count()
        };
        let all = |column: usize, test: fn(&str) -> bool| {
            values(column).next().is_some() && values(column).all(test)
        };
        let only_labels = header.is_some_and(|header| header.only_labels);
        let dictionaries = (!has_names || only_labels)
            && all(2, |field| field.starts_with('{') && field.ends_with('}'));

        let choose = |flag: Flag, choice: &Option<String>| {
            choice.as_deref().map(|choice| column(flag, choice, &names, has_names)).transpose()
        };
        let chosen = [choose(SOURCE, &options.source)?, choose(TARGET, &options.target)?];
        let ignored = options.ignore.iter().map(|choice| column(IGNORE, choice, &names, has_names));
        let ignored = ignored.collect::<Result<Vec<usize>>>()?;
        let mut weight = if dictionaries {
            None
        } else if options.weight.is_some() {
            choose(WEIGHT, &options.weight)?
        } else if has_names {
            let ranked = (0..names.len())
                .filter_map(|column| Some((weight_rank_under(options, &names[column])?, column)));
            let usable = ranked
                .filter(|&(rank, column)| names.len() > 2 && (rank == 0 || mostly_numbers(column)));
            usable
                .filter(|(_, column)| !chosen.contains(&Some(*column)) && !ignored.contains(column))
                .min()
                .map(|(_, column)| column)
        } else {
            None
        };

        let named = match header.filter(|_| has_names) {
            Some(header) => fullest_named_ends(table, header)?
                .or_else(|| member_and_group(&names).filter(|_| options.project)),
            None => None,
        };
        let has_column = |word: &str| names.iter().any(|name| normalised(name) == word);
        if options.project
            && named.is_none()
            && chosen[0].is_none()
            && has_column("firstname")
            && has_column("lastname")
        {
            return Err(Problem::new(text!(
                "first and last names are in two columns; join them into one called author, \
                 or choose a column of ids with {}",
                SOURCE,
            )));
        }
        let unknown = named.is_none() && chosen == [None; 2];
        if let Some([name, interaction]) = cytoscape_edges(&names).filter(|_| unknown) {
            let interaction = Some(interaction);
            return Ok(Self { names, ends: [name; 2], weight, ignored, dictionaries, interaction });
        }
        let spare = names.len().saturating_sub(2 + usize::from(weight.is_some()));
        let mut first = leading_by_name(&names, spare);
        if unknown && first < spare && !options.project && leads_by_values(table, body, first) {
            first += 1;
        } else if unknown && header.is_none() {
            check_first_two(table)?;
        }
        // A sheet may have an empty column between two of its own.
        let is_empty = |column: usize| {
            ignored.contains(&column)
                || body.iter().all(|row| row.get(column).is_none_or(|field| field.is_empty()))
        };
        let mut in_use: Vec<usize> =
            (first..names.len()).filter(|&column| !is_empty(column)).take(3).collect();
        if in_use.len() < 2 {
            in_use = (first..names.len()).take(3).collect();
        }
        if let [_, _, third] = in_use[..]
            && weight.is_none()
            && !(dictionaries || options.project || chosen.contains(&Some(third)))
            && named.is_none_or(|ends| !ends.contains(&third))
            && (in_use.iter().all(|&column| is_made_up(&names[column]))
                || (only_labels && names_a_quantity(&names[third])))
            && mostly_numbers(third)
            && !all(third, is_time)
        {
            weight = Some(third);
        }

        let candidates = named.into_iter().flatten().chain(in_use).chain(first..names.len());
        let mut free = candidates.filter(|&column| {
            !chosen.contains(&Some(column)) && weight != Some(column) && !ignored.contains(&column)
        });
        let mut source = chosen[0].or_else(|| free.next());
        let mut target = chosen[1].or_else(|| free.find(|&column| Some(column) != source));
        if let Some((first, second)) = source.zip(target).filter(|_| unknown && options.directed)
            && are_backwards(&names[first], &names[second])
        {
            (source, target) = (target, source);
        }
        match source
            .zip(target)
            .filter(|_| source != target && weight != source && weight != target)
        {
            Some(ends) => Ok(Self {
                names,
                ends: ends.into(),
                weight,
                ignored,
                dictionaries,
                interaction: None,
            }),
            None => Err(Problem::new(text!(
                "{}, {} and {} need a different column each",
                SOURCE,
                TARGET,
                WEIGHT
            ))
            .of_kind(ErrorKind::WrongSetting)),
        }
    }

    /// The names at the ends of a row's edge.
    pub fn ends_of<'a>(&self, fields: &'a Row, line: &str) -> Result<[&'a str; 2]> {
        let field = |column: usize| fields.get(column).map_or("", |field| field.as_ref());
        let Some(interaction) = self.interaction else { return Ok(self.ends.map(field)) };
        let (name, link) = (field(self.ends[0]), format!(" ({}) ", field(interaction)));
        name.split_once(&link).map(Into::into).ok_or_else(|| {
            let advice = "export the network from Cytoscape as GraphML";
            Problem::at(line, format!("{} is not like \"a (binds) b\"; {advice}", quoted(name)))
        })
    }
}

/// The number of columns in a table without a header. A third may be missing from most rows.
fn usual_width(body: &[Row]) -> usize {
    let mut widths: Vec<_> = body.iter().map(width).collect();
    widths.sort_unstable();
    let Some(&widest) = widths.last() else { return 2 };
    let padded = body.iter().all(|row| row.len() >= widest);
    let usual = if padded { widest } else { widths[(widths.len() - 1) / 2] };
    usual.max(widest.clamp(2, 3))
}

/// The column that a flag names or numbers.
pub(crate) fn column(
    flag: Flag,
    choice: &str,
    names: &[String],
    has_header: bool,
) -> Result<usize> {
    let exact = names.iter().position(|name| name == choice);
    let any_case =
        || names.iter().position(|name| name.to_lowercase() == choice.trim().to_lowercase());
    // A column keeps the name that it would have without a header.
    let number = choice.strip_prefix("column").unwrap_or(choice);
    let numbered =
        || number.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < names.len());
    exact.or_else(any_case).or_else(numbered).ok_or_else(|| {
        let numbers = format!("a number from 1 to {}", names.len());
        let advice = match has_header {
            true => format!("choose from {} or give {numbers}", listed(names)),
            false => format!("the table has no header, so give {numbers}"),
        };
        Problem::new(text!("there is no column {} for {}; {advice}", quoted(choice), flag))
            .of_kind(ErrorKind::WrongSetting)
    })
}

/// The likeliest pair of columns that is named like the ends of edges, unless it has dashes for
/// missing ids and another such pair has none. BioGRID gives each interactor several kinds of id.
fn fullest_named_ends(table: &Table, header: &Header) -> Result<Option<[usize; 2]>> {
    let pairs = all_named_ends(&header.names);
    let mut is_full = vec![true; pairs.len()];
    if pairs.len() > 1 {
        let mut records = table.body(header.is_row)?;
        let mut fields = Vec::new();
        while records.next(&mut fields)?.is_some() {
            for (pair, is_full) in pairs.iter().zip(&mut is_full) {
                *is_full &= !pair
                    .iter()
                    .any(|&column| fields.get(column).is_some_and(|field| field == "-"));
            }
        }
    }
    let chosen = is_full.iter().position(|&is_full| is_full).unwrap_or(0);
    Ok(pairs.get(chosen).copied())
}
