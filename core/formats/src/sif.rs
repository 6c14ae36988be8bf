//! Cytoscape's simple interaction format: a node, a relation, and the nodes it relates to.

use crate::draft::{Draft, Kind};
use crate::error::{Problem, Result};
use crate::number::is_number;
use crate::text::lines;

/// Names may hold spaces only in a file that has tabs.
fn fields(line: &str, tabs: bool) -> impl Iterator<Item = &str> {
    line.split(if tabs { '\t' } else { ' ' }).map(str::trim).filter(|field| !field.is_empty())
}

/// Whether the second column of an unnamed file holds relations, and not nodes.
pub(crate) fn resembles(head: &str) -> bool {
    const RELATIONS: [&str; 9] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts"];
    let tabs = head.contains('\t');
    let rows = lines(head, &['#']).flatten().take(50).map(|line| fields(line, tabs).collect());
    // A lone word is an isolated node, unless it is a row of CSV.
    let rows: Vec<Vec<_>> =
        rows.filter(|row: &Vec<_>| row.len() > 1 || row.concat().contains([',', ';'])).collect();
    let is_edge =
        |row: &Vec<&str>| row.len() < 3 || is_number(row[1]) || row[row.len() - 1].ends_with('}');
    if rows.is_empty() || rows.iter().any(is_edge) {
        return false;
    }
    let is_source = |name: &str| rows.iter().any(|row| row[0] == name);
    let is_relation = |name: &str| RELATIONS.contains(&name) || name.starts_with("interacts");
    let chained = rows.iter().any(|row| !is_number(row[2]) && is_source(row[2]));
    let repeated = rows[1..].iter().any(|row| row[1] == rows[0][1]);
    !rows.iter().any(|row| is_source(row[1]))
        && (rows.iter().all(|row| is_relation(row[1]) && !is_number(row[2]))
            || (chained && repeated && !rows.iter().any(|row| row[1].contains([',', ';']))))
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.check_no_weight_chosen()?;
    let tabs = text.contains('\t');
    let relations = draft.edge_columns.position("interaction", Kind::Text)?;
    for line in lines(text, &['#']) {
        draft.cancel.check()?;
        let line = line?;
        let mut fields = fields(line, tabs).peekable();
        let source = draft.nodes.get(fields.next().unwrap_or(line));
        let Some(relation) = fields.next() else { continue };
        if fields.peek().is_none() {
            return Err(Problem::expected("a node, a relation and another node", line));
        }
        for target in fields {
            draft.edge_columns.push(relations, draft.edges.len() as u32, relation)?;
            draft.edges.push([source, draft.nodes.get(target)]);
        }
    }
    Ok(())
}
