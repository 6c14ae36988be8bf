//! Each node's measures in the network and in the selected backbone.

use super::command_line::Subcommand;
use super::dive::Dive;
use super::panel::{Info, Panel, community_of};
use super::shared_keys;
use super::sorting::{Sorted, matching_nodes, sort_by_key};
use super::{graph, why};
use crate::tui::draw::{Grid, Pen};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::Gesture;
use netspine_engine::{
    Answered, Error, NodeMeasure, NodeValues, Question, Result, StudyInputs, Table, Task, Work, all,
};
use netspine_graph::communities::Partition;
use ratatui::style::Stylize;
use ratatui::{layout::Rect, text::Line};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

fn measures(scene: &Scene) -> &'static [NodeMeasure] {
    use NodeMeasure::*;
    match scene.study.dataset().is_directed() {
        true => &[
            OutDegree,
            InDegree,
            PageRank,
            Closeness,
            Betweenness,
            Clustering,
            CCentrality,
            Community,
        ],
        false => &[Degree, PageRank, Closeness, Betweenness, Clustering, CCentrality, Community],
    }
}

/// The name, and then each measure in the network and in the backbone.
fn column_count(scene: &Scene) -> usize {
    1 + 2 * measures(scene).len()
}

const USUAL_COLUMN: usize = 1;

pub struct Nodes;

#[rustfmt::skip]
pub static INFO: Info = Info::new("Nodes", "nodes", "Node measures in the network and the backbone", &[
    shared_keys::SCROLL,
    shared_keys::EXPLAIN,
    shared_keys::SORT,
    shared_keys::INVERT,
    shared_keys::FILTER,
    shared_keys::LOCATE,
    shared_keys::DIVE,
    shared_keys::MARK,
    shared_keys::CLEAR_MARKS,
]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    sorted: Sorted,
}

impl PanelView for View {
    const NAME: &str = "nodes";

    fn rewind(&mut self) {
        self.sorted.row = 0;
    }
}

impl Panel for Nodes {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let (theme, view, order) = (pen.theme, focus.view::<View>().sorted, order(focus, scene)?);
        let columns: Vec<_> = (1..column_count(scene))
            .map(|column| (describe(focus, scene, column), values(focus, scene, column).ok()))
            .collect();
        let heading = |&((measure, subject), _): &((NodeMeasure, usize), _)| {
            Line::styled(
                format!("{:>4}{}", measure.symbol(), theme.marker(owner(subject))),
                theme.style(owner(subject)),
            )
        };
        let header = std::iter::once(format!("{:<16}", "  node").into())
            .chain(columns.iter().map(heading))
            .collect();
        let grid = Grid {
            header,
            pinned: 1,
            cursor_column: Some(view.column(USUAL_COLUMN, column_count(scene))),
            ..Grid::default()
        };
        view.draw(pen, area, caption(focus, scene, order.len()), grid, &order, |node| {
            let mark = if focus.marked.contains(&node) { "+ " } else { "  " };
            let cell =
                |((measure, _), values): &((NodeMeasure, _), Option<Arc<NodeValues>>)| match values
                {
                    Some(values) => {
                        let sampled = if values.std_error.is_some() { "~" } else { "" };
                        Line::raw(format!(
                            "{sampled}{}",
                            Table::cell_text(&Some(measure.typed(values.values[node as usize])))
                        ))
                    }
                    None => Line::styled("…", theme.faint()),
                };
            std::iter::once(Line::raw(format!(
                "{mark}{}",
                scene.study.dataset().display_name(node)
            )))
            .chain(columns.iter().map(cell))
            .collect()
        });
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let order = order(focus, scene).unwrap_or_default();
        match (gesture, focus.view::<View>().sorted.at_cursor(&order)) {
            (Gesture::Enter, Some(node)) => why::pages::show_node(focus, node),
            (Gesture::Locate, Some(node)) => graph::locate(focus, node),
            (Gesture::Mark, Some(node)) => focus.toggle_mark(node),
            (Gesture::ClearMarks, _) => focus.marked.clear(),
            _ => focus.view_mut::<View>().sorted.update(
                gesture,
                step,
                order.len(),
                [USUAL_COLUMN, column_count(scene)],
            ),
        }
        Ok(())
    }

    fn dives(&self, focus: &Focus, scene: &Scene) -> Vec<Dive> {
        let order = order(focus, scene).unwrap_or_default();
        Dive::at_node(scene, focus.view::<View>().sorted.at_cursor(&order))
    }

    fn community(&self, focus: &Focus, scene: &Scene) -> Result<Vec<u32>> {
        let node = focus.view::<View>().sorted.at_cursor(&order(focus, scene)?);
        community_of(scene, 0, node.ok_or(Error::Usage("no node is listed".to_owned()))?)
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        let columns = all((1..column_count(scene))
            .map(|column| Ok((describe(focus, scene, column), values(focus, scene, column)?))))?;
        let heading = |((measure, subject), _): &((NodeMeasure, usize), _)| {
            format!("{}{}", if *subject == 0 { "" } else { "backbone_" }, measure.name())
        };
        let mut table =
            Table::new(std::iter::once("node".to_owned()).chain(columns.iter().map(heading)));
        table.columns.extend(["community_name", "backbone_community_name"].map(String::from));
        let named = all([0, focus.selected + 1].map(|column| {
            let subgraph = scene.subgraph(column)?;
            Ok((scene.study.communities(&subgraph)?, scene.study.community_names(&subgraph)?))
        }))?;
        for &node in order(focus, scene)?.iter() {
            let name = |(partition, names): &(Arc<Partition>, Arc<Vec<String>>)| {
                Table::text(&names[partition.membership[node as usize] as usize])
            };
            let cells = columns
                .iter()
                .map(|((measure, _), values)| Some(measure.typed(values.values[node as usize])));
            table.rows.push(
                std::iter::once(Table::text(scene.study.dataset().name(node)))
                    .chain(cells)
                    .chain(named.iter().map(name))
                    .collect(),
            );
        }
        Ok(table)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        match describe(
            focus,
            scene,
            focus.view::<View>().sorted.column(USUAL_COLUMN, column_count(scene)).max(1),
        ) {
            (_, 0) => Subcommand::of_network("nodes"),
            _ => Subcommand::of_selected("nodes", focus, scene),
        }
    }
}

/// A column's measure, and whose it is as a column of the comparison.
fn describe(focus: &Focus, scene: &Scene, column: usize) -> (NodeMeasure, usize) {
    (measures(scene)[(column - 1) / 2], if column % 2 == 1 { 0 } else { focus.selected + 1 })
}

fn values(focus: &Focus, scene: &Scene, column: usize) -> Result<Arc<NodeValues>> {
    let (measure, subject) = describe(focus, scene, column);
    scene.study.node_values(&scene.subgraph(subject)?, measure)
}

fn order(focus: &Focus, scene: &Scene) -> Result<Arc<Vec<u32>>> {
    let view = focus.view::<View>().sorted;
    let column = view.column(USUAL_COLUMN, column_count(scene));
    let sort = || {
        let study = &scene.study;
        let measure = (column > 0).then(|| describe(focus, scene, column));
        let keys = match measure {
            Some((measure, subject)) => {
                Some(study.answered_node_values(&scene.subgraph(subject)?, measure)?)
            }
            None => None,
        };
        let community = match focus.community {
            Some(community) => Some((community, study.partition(&study.whole())?)),
            None => None,
        };
        // Names and community numbers go up, and measures down.
        let goes_down = measure.is_some_and(|(measure, _)| measure != NodeMeasure::Community);
        let is_descending = view.inverted != goes_down;
        study.ask(SortNodes {
            study: study.inputs(),
            keys,
            is_descending,
            filter: focus.filter.clone(),
            community,
        })
    };
    view.order.or_last("nodes", sort())
}

#[derive(Hash)]
struct SortNodes {
    study: StudyInputs,
    /// `None` sorts by name.
    keys: Option<Answered<NodeValues>>,
    is_descending: bool,
    filter: String,
    /// The only community to show.
    community: Option<(u32, Answered<Partition>)>,
}

impl Question for SortNodes {
    type Answer = Vec<u32>;

    fn task(&self) -> Task {
        self.study.task("sorting").quick()
    }

    fn compute(self, work: &Work) -> Result<Vec<u32>> {
        let Self { study, keys, is_descending, filter, community } = self;
        let study = study.open(work);
        let dataset = study.dataset();
        let matches = matching_nodes(&study, &filter);
        let mut nodes: Vec<u32> =
            dataset.graph().nodes().filter(|&node| matches[node as usize]).collect();
        if let Some((community, partition)) = community {
            nodes.retain(|&node| partition.membership[node as usize] == community);
        }
        if keys.is_none() && dataset.has_display_names() {
            nodes.sort_by_key(|&node| dataset.display_name(node));
            if is_descending {
                nodes.reverse();
            }
            return Ok(nodes);
        }
        sort_by_key(&mut nodes, is_descending, |node| {
            keys.as_ref().map_or(node.into(), |keys| keys.values[node as usize])
        });
        Ok(nodes)
    }
}

fn caption(focus: &Focus, scene: &Scene, shown: usize) -> Line<'static> {
    let mut caption = Line::from(
        format!("{shown} of {} nodes", scene.study.dataset().graph().node_count()).bold(),
    );
    if let Some(community) = focus.community {
        let names = scene.study.community_names(&scene.study.whole()).unwrap_or_default();
        let name = names.get(community as usize).map(|name| format!(" ({name})"));
        caption.push_span(
            format!(" in community {}{}", community + 1, name.unwrap_or_default()).bold(),
        );
    }
    caption.extend((!focus.filter.is_empty()).then(|| format!(" with '{}'", focus.filter).bold()));
    caption.push_span(
        match focus.view::<View>().sorted.column(USUAL_COLUMN, column_count(scene)) {
            0 => ", by name".to_owned(),
            column => {
                let (measure, subject) = describe(focus, scene, column);
                let values = values(focus, scene, column);
                let wait = if values.is_ok() { "" } else { " once that is known" };
                let error = values.ok().and_then(|values| values.std_error);
                let error = error
                    .map(|error| format!(" (~: ±{})", netspine_engine::number::real(error)))
                    .unwrap_or_default();
                format!(
                    ", by {} in {}{error}{wait}",
                    measure.name().replace('_', "-"),
                    scene.name(subject)
                )
            }
        },
    );
    caption.extend(
        (focus.community.is_some() || !focus.filter.is_empty()).then(|| "; Esc shows all".into()),
    );
    caption
}
