//! The first rows of a table, and the role of each column.

use super::roles::Roles;
use super::{Plan, Table, header, layout, matrix, plan, wide};
use crate::cancel::Cancel;
use crate::error::Result;
use crate::notes::Notes;
use crate::{Link, Preview, ReadOptions, Role};

/// The first rows, with the roles that reading would give the columns if it does not refuse to.
pub(crate) fn preview(text: &str, options: &ReadOptions, cancel: Cancel) -> Result<Preview> {
    match plan(text, options, &mut Notes::default(), cancel) {
        Ok(Plan::AsGiven) => preview_of_edges(text, options),
        Ok(Plan::With(settled)) => {
            let mut preview = preview_of_edges(text, &settled)?;
            // A long table is read as a projection, whose sources are the columns.
            for column in preview.columns.iter_mut().filter(|_| options.link == Some(Link::Columns))
            {
                column.role = match column.role {
                    Role::Source => Role::Target,
                    Role::Target => Role::Source,
                    other => other,
                };
            }
            Ok(preview)
        }
        Ok(Plan::Wide) => preview_of_cases(text, options, true),
        Err(_) => preview_of_cases(text, options, false),
    }
}

fn preview_of_cases(text: &str, options: &ReadOptions, has_roles: bool) -> Result<Preview> {
    let table = Table::new(text, options)?;
    let heading = wide::Heading::of(&table, options)?;
    let (names, uses): (Vec<_>, Vec<_>) =
        wide::columns(&table, &heading, options)?.into_iter().unzip();
    let body = table.sample.iter().skip(heading.rows);
    let rows = body.map(|row| row.iter().map(|field| field.to_string()).collect()).collect();
    let mut preview = Preview::of(&names, !heading.names.is_empty(), rows);
    for (column, used) in preview.columns.iter_mut().zip(uses).filter(|_| has_roles) {
        column.role = match used {
            wide::Use::Variable => Role::Variable,
            wide::Use::Label => Role::Label,
            wide::Use::Ignored => Role::Ignored,
        };
    }
    Ok(preview)
}

fn preview_of_edges(text: &str, options: &ReadOptions) -> Result<Preview> {
    let table = Table::new(text, options)?;
    let is_matrix = matches!(matrix::shape(&table, options), Ok(Some(_)));
    let header = header::find(&table, options).ok().flatten().filter(|_| !is_matrix);
    let body = &table.sample[usize::from(header.as_ref().is_some_and(|header| header.is_row))..];
    let rows = body.iter().map(|row| row.iter().map(|field| field.to_string()).collect()).collect();
    let mut names = header.as_ref().map_or(Vec::new(), |header| header.names.clone());
    let widest = body.iter().map(layout::width).max().unwrap_or(0);
    names.resize(names.len().max(widest), String::new());
    let mut preview = Preview::of(&names, header.is_some(), rows);
    preview.is_matrix = is_matrix;
    // Numbers count the empty columns that the rows leave out.
    for column in &mut preview.columns {
        if let Ok(number) = column.key.parse::<usize>() {
            column.key = (number + table.margin()).to_string();
        }
    }
    if let Ok(roles) =
        Roles::new(&table, header.as_ref(), options).map(|roles| (!is_matrix).then_some(roles))
    {
        let columns = roles.map(|roles| [Some(roles.ends[1]), Some(roles.ends[0]), roles.weight]);
        for (at, role) in
            columns.into_iter().flatten().zip([Role::Target, Role::Source, Role::Weight])
        {
            if let Some(column) = at.and_then(|at| preview.columns.get_mut(at)) {
                column.role = role;
            }
        }
    }
    Ok(preview)
}
