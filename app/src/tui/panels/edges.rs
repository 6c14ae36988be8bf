//! Every backbone's score and verdict on each edge.

use super::command_line::Subcommand;
use super::panel::{Info, Panel};
use super::shared_keys;
use super::sorting::{Sorted, matching_nodes, sort_by_key};
use super::{graph, why};
use crate::tui::draw::{Grid, Pen};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys};
use backbone_api::Order;
use netspine_engine::{
    Question, Ranking, Result, StudyInputs, Subgraph, Table, Task, Variant, Work, number,
};
use netspine_formats::Value;
use ratatui::style::Stylize;
use ratatui::{layout::Rect, text::Line};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Source, target and weight come before the backbones.
const FIRST_BACKBONE: usize = 3;

pub struct Edges;

#[rustfmt::skip]
static INFO: Info = Info::new("Edges", "edges", "Every backbone's score and verdict", &[
    shared_keys::SCROLL,
    shared_keys::EXPLAIN,
    shared_keys::SORT,
    shared_keys::INVERT,
    shared_keys::FILTER,
    Command::of_panel(Keys::Char('f'), "disagree", "disagree", Action::Panel(Gesture::Toggle), "Show only where two backbones disagree"),
    shared_keys::SELECT_OTHER,
    shared_keys::LOCATE,
]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    sorted: Sorted,
    only_disagreements: bool,
}

impl PanelView for View {
    const NAME: &str = "edges";

    fn rewind(&mut self) {
        self.sorted.row = 0;
    }
}

impl Panel for Edges {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let (theme, dataset, order) = (pen.theme, scene.study.dataset(), order(focus, scene)?);
        let backbones = shown_backbones(focus, scene);
        let extract = |&column: &usize| scene.study.extract(&scene.variants[column - 1]);
        let extractions: Vec<_> = backbones.iter().map(extract).collect();
        let letters = if area.width >= 140 {
            22
        } else if backbones.len() <= 2 {
            13
        } else {
            6
        };
        let heading = |column: usize| {
            let name: String = scene.name(column).chars().take(letters).collect();
            theme.label(owner(column), &name)
        };
        let target = if dataset.is_directed() { "→ target" } else { "target" };
        let weight = if dataset.is_signed() { "signed weight" } else { "weight" };
        let header = ["source", target, weight]
            .map(Line::raw)
            .into_iter()
            .chain(backbones.iter().copied().map(heading))
            .collect();
        let grid = Grid {
            header,
            pinned: 2,
            cursor_column: Some(column(focus, scene)),
            ..Grid::default()
        };
        focus.view::<View>().sorted.draw(
            pen,
            area,
            caption(focus, scene, order.len()),
            grid,
            &order,
            |edge| {
                let edge = edge as usize;
                let names = dataset.edges()[edge]
                    .map(|node| Line::raw(dataset.display_name(node).to_owned()));
                let verdicts =
                    extractions.iter().zip(&backbones).map(
                        |(extraction, &column)| match extraction {
                            Ok(extraction) => {
                                let sampled =
                                    if extraction.ranking.std_error().is_some() { "~" } else { "" };
                                let score = format!(
                                    "{sampled}{}",
                                    number::short(extraction.ranking.scores()[edge])
                                );
                                match extraction.subgraph.keeps(edge) {
                                    true => Line::styled(
                                        format!("{score} {}", theme.marker(owner(column))),
                                        theme.style(owner(column)),
                                    ),
                                    false => Line::styled(format!("{score}  "), theme.faint()),
                                }
                            }
                            Err(error) => Line::raw(if error.is_failure() { "-" } else { "…" }),
                        },
                    );
                names
                    .into_iter()
                    .chain([Line::raw(
                        dataset.signed_weight(edge).map_or("-".to_owned(), number::short),
                    )])
                    .chain(verdicts)
                    .collect()
            },
        );
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        if gesture == Gesture::Toggle {
            let view = focus.view_mut::<View>();
            view.only_disagreements = !view.only_disagreements;
            // The columns are others now.
            view.sorted = Sorted::default();
            if focus.other == 0 || focus.other == focus.selected + 1 {
                focus.other = (focus.selected + 1) % scene.variants.len() + 1;
            }
            return Ok(());
        }
        let order = order(focus, scene).unwrap_or_default();
        match (gesture, focus.view::<View>().sorted.at_cursor(&order)) {
            (Gesture::Enter, Some(edge)) => {
                why::pages::show_tie(focus, scene.study.dataset().edges()[edge as usize])
            }
            (Gesture::Locate, Some(edge)) => graph::locate_edge(focus, scene, edge as usize),
            _ => {
                let shape = shape(focus, scene);
                focus.view_mut::<View>().sorted.update(gesture, step, order.len(), shape);
            }
        }
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        let dataset = scene.study.dataset();
        let extract =
            |(variant, column)| Some((scene.name(column), scene.study.extract(variant).ok()?));
        let extractions: Vec<_> = scene.variants.iter().zip(1..).filter_map(extract).collect();
        let mut table = Table::new(["source", "target", "weight"]);
        table.columns.extend(dataset.is_signed().then(|| "signed_weight".to_owned()));
        table.columns.extend(
            extractions
                .iter()
                .flat_map(|(name, _)| [format!("{name} score"), format!("{name} kept")]),
        );
        for edge in order(focus, scene)?.iter().map(|&edge| edge as usize) {
            let names = dataset.edges()[edge].map(|node| Table::text(dataset.name(node)));
            let verdicts = extractions.iter().flat_map(|(_, one)| {
                [Value::Float(one.ranking.scores()[edge]), Value::Boolean(one.subgraph.keeps(edge))]
            });
            table.rows.push(
                names
                    .into_iter()
                    .chain([dataset.weight(edge).map(Value::Float)])
                    .chain(
                        dataset.is_signed().then(|| dataset.signed_weight(edge).map(Value::Float)),
                    )
                    .chain(verdicts.map(Some))
                    .collect(),
            );
        }
        Ok(table)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_selected("extract", focus, scene).with(["--annotate"]).with_support(scene)
    }
}

/// The backbones that have a column, as columns of the comparison: the pair that is compared, or all.
fn shown_backbones(focus: &Focus, scene: &Scene) -> Vec<usize> {
    if !focus.view::<View>().only_disagreements {
        return scene.columns().skip(1).collect();
    }
    let mut pair = vec![focus.selected + 1, focus.other];
    pair.retain(|&column| column > 0);
    pair.dedup();
    pair
}

/// The column that is sorted by at first, and the number of columns.
fn shape(focus: &Focus, scene: &Scene) -> [usize; 2] {
    let backbones = shown_backbones(focus, scene);
    let selected = backbones.iter().position(|&column| column == focus.selected + 1).unwrap_or(0);
    [FIRST_BACKBONE + selected, FIRST_BACKBONE + backbones.len()]
}

/// The backbone whose scores the rows are sorted by, if any.
fn sorting_variant<'a>(focus: &Focus, scene: &'a Scene) -> Option<&'a Variant> {
    let position = column(focus, scene).checked_sub(FIRST_BACKBONE)?;
    Some(&scene.variants[shown_backbones(focus, scene)[position] - 1])
}

fn column(focus: &Focus, scene: &Scene) -> usize {
    let [usual, columns] = shape(focus, scene);
    focus.view::<View>().sorted.column(usual, columns)
}

fn order(focus: &Focus, scene: &Scene) -> Result<Arc<Vec<u32>>> {
    let (view, column) = (focus.view::<View>(), column(focus, scene));
    let sort = || {
        let variant = sorting_variant(focus, scene);
        // Without its scores the rows are in the order of their names, so that the table still shows.
        let ranking = variant.and_then(|variant| scene.study.ranking(variant).ok());
        let pair = view
            .only_disagreements
            .then(|| {
                Ok::<_, netspine_engine::Error>([
                    scene.subgraph(focus.selected + 1)?,
                    scene.subgraph(focus.other)?,
                ])
            })
            .transpose()?;
        let study = scene.study.inputs();
        let filter = focus.filter.clone();
        scene.study.ask(SortEdges {
            study,
            column,
            ranking,
            inverted: view.sorted.inverted,
            filter,
            pair,
        })
    };
    let pair =
        view.only_disagreements.then(|| [scene.name(focus.selected + 1), scene.name(focus.other)]);
    view.sorted.order.or_last(&format!("{pair:?}"), sort())
}

#[derive(Hash)]
struct SortEdges {
    study: StudyInputs,
    column: usize,
    /// That of the column's backbone, if it has one.
    ranking: Option<Arc<Ranking>>,
    inverted: bool,
    filter: String,
    /// Two backbones, if only the edges on which they disagree are shown.
    pair: Option<[Subgraph; 2]>,
}

impl Question for SortEdges {
    type Answer = Vec<u32>;

    fn task(&self) -> Task {
        self.study.task("sorting").quick()
    }

    fn compute(self, work: &Work) -> Result<Vec<u32>> {
        let Self { study, column, ranking, inverted, filter, pair } = self;
        let study = study.open(work);
        let dataset = study.dataset();
        let matches = matching_nodes(&study, &filter);
        let ends = |edge: u32| dataset.edges()[edge as usize];
        let is_shown = |&edge: &u32| {
            ends(edge).iter().any(|&node| matches[node as usize])
                && pair
                    .as_ref()
                    .is_none_or(|[a, b]| a.keeps(edge as usize) != b.keeps(edge as usize))
        };
        let mut edges: Vec<u32> = (0..dataset.edges().len() as u32).filter(is_shown).collect();
        sort_by_key(&mut edges, inverted, |edge| match &ranking {
            Some(ranking) if ranking.order() == Order::High => -ranking.scores()[edge as usize],
            Some(ranking) => ranking.scores()[edge as usize],
            None if column == FIRST_BACKBONE - 1 => {
                -dataset.signed_weight(edge as usize).unwrap_or(1.0)
            }
            None => ends(edge)[usize::from(column == 1)].into(),
        });
        Ok(edges)
    }
}

fn caption(focus: &Focus, scene: &Scene, shown: usize) -> Line<'static> {
    let dataset = scene.study.dataset();
    let total = number::counted(dataset.edges().len(), dataset.edge_noun());
    let mut caption = Line::from(format!("{shown} of {total}").bold());
    caption.extend(
        (!focus.filter.is_empty())
            .then(|| format!(" with '{}' (Esc shows all)", focus.filter).bold()),
    );
    if focus.view::<View>().only_disagreements {
        caption.push_span(
            format!(
                " where {} and {} disagree",
                scene.name(focus.selected + 1),
                scene.name(focus.other)
            )
            .bold(),
        );
    }
    let is_sorted =
        sorting_variant(focus, scene).is_none_or(|variant| scene.study.ranking(variant).is_ok());
    let key = match sorting_variant(focus, scene) {
        Some(variant) => format!("{} score", variant.spec.name),
        None => ["source", "target", "weight"][column(focus, scene)].to_owned(),
    };
    caption.push_span(match is_sorted {
        true if focus.view::<View>().only_disagreements => format!(", by {key}"),
        true => format!(", by {key}; a marker means kept"),
        false => "; not sorted yet".to_owned(),
    });
    caption
}
