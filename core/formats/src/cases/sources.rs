//! Where cases come from: a literature export, a wide table, or a long one.

use super::{Cases, Cell, Cells};
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result, counted};
use crate::notes::Notes;
use crate::{Attribute, DateOrder, Link, Network, ReadOptions, Value, date, spelling};
use netspine_messages::flag::{MAX_AUTHORS, TRANSFORM, WEIGHT, WHERE};
use netspine_messages::{Code, text};

/// Links the nodes of a network that has papers and no edges yet.
pub(crate) fn from_papers(
    nodes: Network,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Network> {
    let Some(papers) = nodes.papers() else { return Ok(nodes) };
    if options.transform.is_some() {
        let message = text!("papers are no series; leave out {}", TRANSFORM.off());
        return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
    }
    let mut cells = Vec::with_capacity(papers.authorships().len());
    for case in 0..papers.len() {
        let cell = |&item: &u32| Cell { case: case as u32, item, value: 1.0 };
        cells.extend(papers.authors(case).iter().map(cell));
    }
    let cells = Cells::Long {
        case_count: papers.len(),
        cells,
        attributes: Vec::new(),
        is_unlisted_a_gap: false,
    };
    let cases = Cases {
        options: options.clone(),
        link: papers.link(),
        items: nodes.names.clone(),
        cells,
        attributes: papers.attributes().to_vec(),
        treatment: Vec::new(),
    };
    cases.into_network(nodes, notes, cancel)
}

/// Links the items of a table, which are the `nodes`, over cases that have these `attributes`.
pub(crate) fn from_table(
    mut nodes: Network,
    mut cells: Cells,
    attributes: Vec<Attribute>,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Network> {
    if options.max_authors.is_some() {
        let message = text!("{} is for plain counts of coauthors; leave it out", MAX_AUTHORS.off());
        return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
    }
    if let Some(thesaurus) = &options.thesaurus {
        cells.renumber_items(&thesaurus.apply(&mut nodes, notes));
    }
    if let Some(numbers) = spelling::settle_nodes(&mut nodes, None, options, notes) {
        cells.renumber_items(&numbers);
    }
    let renamed = crate::draft::number_namesakes(&mut nodes.names);
    notes.count("kept", renamed, "node", "with a repeated label apart, as in \"name (2)\"");
    let link = options.link.filter(|link| link.is_of_table()).unwrap_or(Link::Columns);
    let items = nodes.names.clone();
    let cases =
        Cases { options: options.clone(), link, items, cells, attributes, treatment: Vec::new() };
    let first_change = notes.changed.len();
    let network = cases.into_network(nodes, notes, cancel)?;
    if let Some(cases) = network.cases() {
        let items = counted(network.names.len(), cases.item_noun());
        let summary = format!("linked {items} over {}", cases.counted(cases.count()));
        notes.changed.insert(first_change, text!("{summary}; a weight is {}", cases.meaning()));
        if network.edges.is_empty() {
            let record = cases.record_noun();
            notes.warn(
                Code::NoEdges,
                format!("the network has no edges, since no two of its {items} share a {record}"),
            );
        }
    }
    Ok(network)
}

/// Links the items of a long table. Each of `cells` is a row of it, which `row_attributes` describe.
pub(crate) fn from_two_modes(
    nodes: Network,
    mut cells: Vec<Cell>,
    row_attributes: Vec<Attribute>,
    has_values: bool,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Network> {
    let case_count = nodes.papers().map_or(0, |papers| papers.len());
    let mut attributes = nodes.papers().map_or(Vec::new(), |papers| papers.attributes().to_vec());
    let is_series = put_in_order_of_time(&mut attributes, &mut cells, case_count, options.dates);
    if options.transform.is_some() && !has_values {
        let message = text!("a series needs values; name their column with {}", WEIGHT);
        return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
    }
    if options.transform.is_some() && !is_series {
        let warning = "the cases are not dates or numbers with a clear order, so the series run in the \
                       order of the file; to be sure, write dates as 2020-03-31";
        notes.warn(Code::DoubtfulLayout, warning);
    }
    let is_correlation = options.similarity.unwrap_or_default().is_correlation();
    // A price that is not listed is unknown, but a species that is not listed was not found.
    let is_unlisted_a_gap =
        has_values && is_correlation && (options.transform.is_some() || !are_counts(&cells));
    let is_sparse = cells.len() < case_count * nodes.names.len();
    let cells = Cells::Long { case_count, cells, attributes: row_attributes, is_unlisted_a_gap };
    let mut nodes = Network { papers: None, ..nodes };
    if is_correlation && is_sparse && !is_unlisted_a_gap {
        notes.change("took what is not listed for 0, since all values are counts (list it with NA for a gap)");
        nodes.preparation.push("A value that is not listed counted as 0.".to_owned());
    }
    match cells.repeats() {
        0 => {}
        repeats if has_values && is_correlation => notes.warn(
            Code::DoubtfulWeights,
            text!(
                "added up the values of {} for an item and a case that another row has too; {} can \
                 choose among them",
                counted(repeats, "row"),
                WHERE
            ),
        ),
        repeats => notes.count("added up", repeats, "repeated row", ""),
    }
    from_table(nodes, cells, attributes, options, notes, cancel)
}

fn are_counts(cells: &[Cell]) -> bool {
    cells.iter().all(|cell| cell.value.is_nan() || (cell.value > 0.0 && cell.value.fract() == 0.0))
}

/// Sorts the cases, if their ids are dates or numbers. Returns whether they are.
fn put_in_order_of_time(
    attributes: &mut [Attribute],
    cells: &mut [Cell],
    count: usize,
    dates: Option<DateOrder>,
) -> bool {
    let Some(ids) = attributes.iter().find(|attribute| attribute.name() == "id") else {
        return false;
    };
    let texts: Vec<String> =
        (0..count).map(|case| ids.get(case).map(|id| id.to_string()).unwrap_or_default()).collect();
    let Some(order) = date::order(&texts, dates) else { return false };
    let mut places = vec![0; count];
    for (place, &case) in (0..).zip(&order) {
        places[case] = place;
    }
    for cell in cells {
        cell.case = places[cell.case as usize];
    }
    for attribute in attributes {
        let values: Vec<Option<Value>> = order.iter().map(|&case| attribute.get(case)).collect();
        *attribute = date::comparable(Attribute::new(attribute.name(), values), count, dates);
    }
    true
}
