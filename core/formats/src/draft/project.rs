//! Projects a two-mode network of authors and papers onto the authors.

use crate::cancel::Cancel;
use crate::cases::{self, Cell};
use crate::error::{ErrorKind, Problem, Result, counted, quoted};
use crate::notes::Notes;
use crate::selection::{kept_values, renumbered};
use crate::{Attribute, Counting, Network, Papers, ReadOptions, Value, coauthorship, spelling};
use backbone_api::csr::Rows;
use netspine_messages::flag::{AUTHORS, LIST_SEPARATOR, PROJECT};
use netspine_messages::{Code, text};
use std::sync::Arc;

/// Links two authors with the papers they share, and keeps those papers on the network.
pub(super) fn project(
    two_mode: Network,
    second_mode: Option<Vec<bool>>,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Network> {
    let is_paper = second_mode.unwrap_or_else(|| infer_second_mode(&two_mode));
    let mut network = authors_and_papers(&two_mode, &is_paper, false)?;
    spelling::settle_authors(&mut network, &[], options, notes);
    if let Some(thesaurus) = &options.thesaurus {
        thesaurus.apply(&mut network, notes);
    }
    if let Some(limit) = options.max_authors {
        coauthorship::skip_large_papers(&mut network, limit, notes);
    }
    coauthorship::link(&mut network, options, cancel)?;

    let groups = counted(network.papers().map_or(0, Papers::len), "group");
    let meaning = match options.counting.unwrap_or_default() {
        Counting::Full => "a weight counts the groups that two nodes share",
        Counting::Fractional => "a group of k adds 1/(k - 1) to each of its edges",
    };
    let nodes = counted(network.names.len(), "node");
    notes.change(format!("projected onto {nodes} through {groups}; {meaning}"));
    let weighted = two_mode.weights.iter().flatten().any(|&weight| weight != 1.0 && weight != 0.0);
    if weighted || !two_mode.edge_attributes.is_empty() {
        notes.change("the weights and attributes of memberships do not weigh the edges");
    }
    if network.edges.is_empty() {
        notes.warn(
            Code::NoEdges,
            text!(
                "the projection has no edges, since no two of its {nodes} share one of the \
                 {groups}; if a field lists several authors, name it with {} and what divides \
                 them with {}",
                AUTHORS,
                LIST_SEPARATOR,
            ),
        );
    }
    Ok(network)
}

/// Links the first mode by a similarity over the second, in which a membership's weight is its value.
pub(super) fn link_items(
    two_mode: Network,
    second_mode: Option<Vec<bool>>,
    group_column: Option<&str>,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Network> {
    let is_case = second_mode.unwrap_or_else(|| infer_second_mode(&two_mode));
    let mut nodes = authors_and_papers(&two_mode, &is_case, true)?;
    let is_item: Vec<bool> = is_case.iter().map(|is_case| !is_case).collect();
    let (item_numbers, case_numbers) = (renumbered(&is_item), renumbered(&is_case));
    let weights = two_mode.weights.as_ref().filter(|_| !options.unweighted);
    let mut cells = Vec::with_capacity(two_mode.edges.len());
    for (edge, &[u, v]) in two_mode.edges.iter().enumerate() {
        let (item, case) = if is_case[v as usize] { (u, v) } else { (v, u) };
        let value = weights.map_or(1.0, |weights| weights[edge]);
        cells.push(Cell {
            item: item_numbers[item as usize].unwrap_or_default(),
            case: case_numbers[case as usize].unwrap_or_default(),
            value: if value.is_finite() { value } else { f64::NAN },
        });
    }

    // A column that is the same in all rows of a case describes the case, and likewise for an item.
    let of_items = cells
        .iter()
        .zip(0..)
        .map(|(cell, edge)| (cell.item, Membership { author: cell.item, edge }));
    let rows_of_items = Rows::grouped(nodes.names.len(), of_items);
    let mut row_attributes = Vec::new();
    for column in &two_mode.edge_attributes {
        if nodes.papers().is_some_and(|cases| cases.attribute(column.name()).is_some()) {
            continue;
        }
        match by_paper(column, &rows_of_items).filter(|_| cells.len() > nodes.names.len()) {
            Some(attribute) => nodes.add_node_attribute(attribute),
            None => row_attributes.push(column.clone()),
        }
    }
    // A filter on the cases goes by the name of their column.
    if let Some((name, cases)) = group_column.zip(nodes.papers.as_mut().map(Arc::make_mut))
        && cases.attribute(name).is_none()
        && let Some(ids) = cases.attribute("id")
    {
        let mut named = ids.clone();
        name.clone_into(&mut named.name);
        cases.attributes.push(named);
    }
    cases::from_two_modes(nodes, cells, row_attributes, weights.is_some(), options, notes, cancel)
}

/// The first mode as nodes without edges, and the second as their papers. A membership of weight 0
/// is none, unless it `keeps_zeros`.
fn authors_and_papers(two_mode: &Network, is_paper: &[bool], keeps_zeros: bool) -> Result<Network> {
    let is_author: Vec<bool> = is_paper.iter().map(|is_paper| !is_paper).collect();
    let (author_numbers, paper_numbers) = (renumbered(&is_author), renumbered(is_paper));
    let mut memberships = Vec::with_capacity(two_mode.edges.len());
    for (edge, &[u, v]) in two_mode.edges.iter().enumerate() {
        let (author, paper) = if is_paper[v as usize] { (u, v) } else { (v, u) };
        let numbers = author_numbers[author as usize].zip(paper_numbers[paper as usize]);
        let Some((author, paper)) = numbers else {
            let [u, v] = [u, v].map(|node| quoted(&two_mode.names[node as usize]));
            return Err(Problem::new(text!(
                "{} needs a two-mode network, but {u} and {v} are linked and of one mode; \
                 leave it out",
                PROJECT.off(),
            ))
            .of_kind(ErrorKind::WrongSetting));
        };
        if keeps_zeros || two_mode.weights.as_ref().is_none_or(|weights| weights[edge] != 0.0) {
            memberships.push((paper, Membership { author, edge: edge as u32 }));
        }
    }
    let paper_count = paper_numbers.iter().flatten().count();
    let members = Rows::grouped(paper_count, memberships.into_iter());

    let mut papers = Papers::default();
    for of_paper in members.iter() {
        papers.push(&mut of_paper.iter().map(|member| member.author).collect());
    }
    let paper_names = two_mode.names.iter().zip(is_paper).filter(|(_, is_paper)| **is_paper);
    let id = |(name, _): (&String, _)| (!name.is_empty()).then(|| Value::Text(name.clone()));
    papers.attributes.push(Attribute::new("id", paper_names.map(id)));
    papers.attributes.extend(kept_values(&two_mode.node_attributes, is_paper));
    let of_papers = two_mode.edge_attributes.iter().filter_map(|column| by_paper(column, &members));
    papers.attributes.extend(of_papers);
    papers.attributes.retain(|attribute| attribute.entries().next().is_some());

    let mut network = two_mode.with_nodes(&is_author);
    network.edge_attributes.clear();
    network.papers = Some(Arc::new(papers));
    Ok(network)
}

#[derive(Clone, Copy, Default)]
struct Membership {
    author: u32,
    edge: u32,
}

/// A column of memberships as one of papers, if the rows of each paper agree on it, as on a year.
fn by_paper(column: &Attribute, members: &Rows<Membership>) -> Option<Attribute> {
    let mut values = Vec::with_capacity(members.row_count());
    for of_paper in members.iter() {
        let mut given = of_paper.iter().filter_map(|row| column.get(row.edge as usize));
        let first = given.next();
        if given.any(|other| Some(other) != first) {
            return None;
        }
        values.push(first);
    }
    Some(Attribute::new(column.name(), values))
}

/// Reads the modes from the attribute that networkx, igraph or we write, or else takes all targets as the second.
fn infer_second_mode(network: &Network) -> Vec<bool> {
    let marked =
        [("bipartite", 0.0), ("type", 0.0), ("mode", 1.0)].iter().find_map(|(name, first)| {
            let attribute = network.node_attribute(name)?;
            let is_second = |node| {
                let mode = match attribute.get(node)? {
                    Value::Boolean(second) => first + f64::from(second),
                    other => other.to_string().parse().ok()?,
                };
                (mode == *first || mode == first + 1.0).then_some(mode > *first)
            };
            (0..network.names.len()).map(is_second).collect()
        });
    marked.unwrap_or_else(|| {
        let mut is_target = vec![false; network.names.len()];
        for &[_, target] in &network.edges {
            is_target[target as usize] = true;
        }
        is_target
    })
}
