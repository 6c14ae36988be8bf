//! Tells a long table of cases by variables from a wide one.

use super::readings::MOST_VALUES_OF_A_CELL;
use super::{GUESSED_CELLS, Plan, profile};
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result};
use crate::notes::Notes;
use crate::table::layout::Table;
use crate::table::wide;
use crate::{ColumnKind, Link, ReadOptions};
use netspine_messages::flag::{SOURCE, TARGET, WEIGHT};
use netspine_messages::{Code, text};

/// A table of cases by variables is long if it has a column of cases, one of variables, and at most
/// one of values.
pub(super) fn plan(
    table: &Table,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Plan> {
    /// A long table has few columns, and the profile of a wide one would take long.
    const WIDEST_LONG_TABLE: usize = 60;
    let is_chosen =
        options.source.is_some() || options.target.is_some() || options.weight.is_some();
    let is_very_wide = table.sample.iter().any(|row| row.len() > WIDEST_LONG_TABLE);
    if !is_chosen && (is_very_wide || wide::Heading::of(table, options)?.rows > 1) {
        return Ok(Plan::Wide);
    }
    let profile = profile(table, false, GUESSED_CELLS, options, cancel)?;
    let numbers = profile.of_kind(ColumnKind::Number).count();
    let names: Vec<String> = profile.columns.iter().map(|column| column.name.clone()).collect();
    let chosen = |flag, choice: &Option<String>| {
        let has_header = names.iter().any(|name| !name.is_empty());
        choice
            .as_ref()
            .map(|choice| crate::table::column(flag, choice, &names, has_header))
            .transpose()
    };
    let (source, target) = (chosen(SOURCE, &options.source)?, chosen(TARGET, &options.target)?);
    let found = profile
        .long_keys()
        .or((matches!(names.len(), 2 | 3) && (is_chosen || numbers < 2)).then_some([0, 1]));
    let other_than = |at: usize| found?.into_iter().find(|&other| other != at);
    let keys = match (source, target) {
        (Some(source), Some(target)) => Some([source, target]),
        (Some(source), None) => other_than(source).map(|target| [source, target]),
        (None, Some(target)) => other_than(target).map(|source| [source, target]),
        (None, None) => found,
    };
    let values = |keys: [usize; 2]| {
        profile.of_kind(ColumnKind::Number).filter(|at| !keys.contains(at)).count()
    };
    let Some(keys) = keys.filter(|&keys| names.len() > 1 && (is_chosen || values(keys) <= 1))
    else {
        if is_chosen {
            let message = text!(
                "name the column of a long table's rows with {}, and that of its columns with {}",
                SOURCE,
                TARGET
            );
            return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
        }
        let is_listed_once = |&keys: &[usize; 2]| profile.combinations(keys) == profile.rows;
        if let Some(keys) =
            keys.filter(|keys| numbers <= MOST_VALUES_OF_A_CELL && is_listed_once(keys))
        {
            let [cases, items] = keys.map(|at| profile.title(at));
            let [source, target] = keys.map(|at| &profile.columns[at].key);
            let remedy = SOURCE.to(source).and(TARGET.to(target));
            let warning = text!(
                "there is a row for each {cases} and {items}; if this is a long table, use {}",
                remedy
            );
            notes.warn(Code::DoubtfulLayout, warning);
        }
        return Ok(Plan::Wide);
    };

    let value = profile.long_value(keys).filter(|_| options.weight.is_none());
    if value.is_none() && options.weight.is_none() && values(keys) > 1 && !options.unweighted {
        let candidates = profile.of_kind(ColumnKind::Number).filter(|at| !keys.contains(at));
        let remedies = candidates.map(|at| WEIGHT.to(&profile.columns[at].key));
        let message = text!("several columns could hold the values; choose one with {}", WEIGHT);
        return Err(Problem::new(message.offering(remedies)).of_kind(ErrorKind::Ambiguous));
    }
    let [cases, items] = if options.link == Some(Link::Rows) { [keys[1], keys[0]] } else { keys };
    let layout = format!(
        "a long table with its nodes in {} and its cases in {}",
        profile.title(items),
        profile.title(cases)
    );
    notes.assume(layout.clone());
    notes.preparation.push(format!("The file is {layout}."));
    let key = |at: usize| Some(profile.columns[at].key.clone());
    // A projection links its sources through its targets.
    Ok(Plan::With(Box::new(ReadOptions {
        project: true,
        source: key(items),
        target: key(cases),
        weight: value.map_or(options.weight.clone(), key),
        ..options.clone()
    })))
}
