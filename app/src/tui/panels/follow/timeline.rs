//! The ties, the nodes or the communities, slice by slice.

use super::rows::{Kind, Order, SortRows};
use super::strip::{self, Strip};
use super::subject;
use crate::tui::draw::{Pen, row, window};
use crate::tui::panels::command_line::Subcommand;
use crate::tui::panels::panel::{Info, Panel};
use crate::tui::panels::sorting::Sorted;
use crate::tui::panels::{graph, shared_keys, why};
use crate::tui::state::{Focus, PanelView, Scene};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, cycled};
use netspine_engine::{Error, Key, Result, Table, Track};
use netspine_report::{TrackFigure, TrackPicture};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The room for what is said of a row after its cells.
const SUMMARY_WIDTH: u16 = 15;

pub struct Timeline;

#[rustfmt::skip]
static INFO: Info = Info::new("Timeline", "timeline", "The edges, nodes or communities, slice by slice", &[
    shared_keys::SCROLL,
    Command::of_panel(Keys::Char(' '), "rows", "edges, nodes…", Action::Panel(Gesture::Toggle), "List the edges, the nodes or the communities"),
    Command::of_panel(Keys::Horizontal, "", "sort", Action::Panel(Gesture::Column), "Sort in another way (h and l)"),
    shared_keys::FILTER,
    Command::of_panel(Keys::ENTER, "explain", "open", Action::Panel(Gesture::Enter), "Explain the edge or the node, or show the community in the graph"),
    shared_keys::INVERT,
    subject::ALL_EDGES,
]).with_hints(super::HINTS);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    kind: Kind,
    sorted: Sorted,
}

impl PanelView for View {
    const NAME: &str = "timeline";

    fn rewind(&mut self) {
        self.sorted.row = 0;
    }
}

impl View {
    fn order(&self, track: &Track) -> (Order, &'static str) {
        let orders = self.kind.orders(track);
        orders[self.sorted.column(0, orders.len())]
    }
}

fn rows(focus: &Focus, scene: &Scene) -> Result<Arc<Vec<u32>>> {
    let (sliced, track) = subject::track(focus, scene)?;
    let view = focus.view::<View>();
    let (order, _) = view.order(&track);
    let subject = Key::of(&(&track, view.kind)).to_string();
    let sorted = sliced.whole.ask(SortRows {
        track,
        kind: view.kind,
        order,
        position: (order == Order::Largest).then_some(sliced.position),
        is_inverted: view.sorted.inverted,
        filter: focus.filter.clone(),
    });
    view.sorted.order.or_last(&subject, sorted)
}

impl Panel for Timeline {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, _: &Focus, scene: &Scene, action: Action) -> bool {
        super::is_idle(scene, action)
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let (sliced, track) = subject::track(focus, scene)?;
        let (view, rows) = (focus.view::<View>(), rows(focus, scene)?);
        let key = match view.kind {
            Kind::Ties => strip::key(pen.theme),
            Kind::Nodes => {
                "Kept edges in each slice, and then their mean in the first and the second half"
                    .to_owned()
            }
            Kind::Communities => {
                "Members in each slice. A community goes on if 30% of the members overlap."
                    .to_owned()
            }
        };
        let area = pen.lines(
            area,
            [caption(focus, &track, rows.len()), Line::styled(key, pen.theme.faint())],
        );
        let caveat = track.caveat_on_courses().filter(|_| view.kind == Kind::Ties);
        let area = pen.lines(area, caveat.map(|caveat| Line::styled(caveat, pen.theme.error())));
        let cursor = view.sorted.row.min(rows.len().saturating_sub(1));
        let shown = window(cursor, rows.len(), area.height.saturating_sub(1).into());
        let (first, rows) = (shown.start, &rows[shown]);

        let labels: Vec<String> = rows.iter().map(|&row| view.kind.label(&track, row)).collect();
        let widest = labels.iter().map(|label| pen.width(label)).max().unwrap_or(0);
        let wanted = (track.slices().len() as u16).saturating_add(SUMMARY_WIDTH + 2);
        let name_width = widest.min(area.width.saturating_sub(wanted).max(area.width * 2 / 5));
        let room = area.width.saturating_sub(name_width + SUMMARY_WIDTH);
        let largest = rows.iter().map(|&row| largest_number(&track, view.kind, row)).max();
        let strip =
            Strip::new(&track, pen.theme, sliced.position, room.into(), largest.unwrap_or(0));
        let rest =
            |line: Rect| Rect { x: line.x + name_width, width: line.width - name_width, ..line };
        pen.line(rest(row(area, 0)), strip.heading().bold());
        let relatives = if view.kind == Kind::Communities { track.relatives() } else { Vec::new() };
        for ((&item, label), offset) in rows.iter().zip(labels).zip(1..) {
            let line = row(area, offset);
            let mut cells = match view.kind {
                Kind::Ties => strip.tie(track.ties()[item as usize].ends),
                Kind::Nodes => strip.node(item),
                Kind::Communities => strip.lineage(item),
            };
            cells.push(summary(&track, view.kind, item, &relatives).into());
            let name = Rect { width: name_width, ..line };
            pen.line(name, label);
            pen.line(rest(line), cells);
            if first + usize::from(offset) - 1 == cursor {
                pen.restyle(name, Style::new().reversed());
            }
        }
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        if gesture == Gesture::Removed {
            subject::switch(focus);
            focus.view_mut::<View>().rewind();
            return Ok(());
        }
        let (sliced, track) = subject::track(focus, scene)?;
        let rows = rows(focus, scene).unwrap_or_default();
        let view = focus.view_mut::<View>();
        match (gesture, view.sorted.at_cursor(&rows)) {
            (Gesture::Toggle, _) => {
                *view = View {
                    kind: Kind::ALL[cycled(view.kind as usize, 1, Kind::ALL.len())],
                    ..View::default()
                };
            }
            (Gesture::Enter, Some(row)) => {
                scene.check_slice()?;
                let dataset = scene.study.dataset();
                let names =
                    |nodes: &[u32]| nodes.iter().map(|&node| track.name(node).to_owned()).collect();
                match view.kind {
                    Kind::Ties => why::pages::show_named(
                        focus,
                        dataset,
                        names(&track.ties()[row as usize].ends),
                    ),
                    Kind::Nodes => why::pages::show_named(focus, dataset, names(&[row])),
                    Kind::Communities => {
                        let members = track.lineages()[row as usize].members_in(sliced.position);
                        if members.is_empty() {
                            let slice = &sliced.slice().name;
                            return Err(Error::Usage(format!(
                                "{slice} does not have it; step to a slice that does"
                            )));
                        }
                        let own =
                            members.iter().filter_map(|&node| dataset.node_named(track.name(node)));
                        graph::highlight(focus, &own.collect::<Vec<_>>());
                    }
                }
            }
            _ => view.sorted.update(gesture, step, rows.len(), [0, view.kind.orders(&track).len()]),
        }
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        let (_, track) = subject::track(focus, scene)?;
        let rows = rows(focus, scene)?;
        Ok(match focus.view::<View>().kind {
            Kind::Ties => track.tie_table(&rows),
            Kind::Nodes => track.node_table(&rows),
            Kind::Communities => track.community_table(&rows),
        })
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        let view = focus.view::<View>();
        let mut picture = TrackPicture::of(figure_of(view.kind));
        let (_, track) = subject::track(focus, scene)?;
        let is_usual = view.order(&track).0 == Order::Usual && !view.sorted.inverted;
        if view.kind == Kind::Ties && !(is_usual && focus.filter.is_empty()) {
            picture.ties = rows(focus, scene)?.to_vec();
            picture.choice = description(focus, &track, picture.ties.len()).concat();
            if picture.ties.is_empty() {
                return Err(Error::Usage("no edge holds that text; Esc shows all".to_owned()));
            }
        }
        super::figure(focus, scene, &picture)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_slices(focus, scene).with(["--table", focus.view::<View>().kind.name()])
    }
}

fn figure_of(kind: Kind) -> TrackFigure {
    match kind {
        Kind::Ties => TrackFigure::Ties,
        Kind::Nodes => TrackFigure::Backbones,
        Kind::Communities => TrackFigure::Communities,
    }
}

/// Which rows there are, and in which order.
fn description(focus: &Focus, track: &Track, shown: usize) -> [String; 2] {
    let view = focus.view::<View>();
    let (count, name) = (view.kind.count(track), view.kind.name());
    let which = if view.kind == Kind::Ties { " ever kept" } else { "" };
    let rows = match focus.filter.as_str() {
        "" => format!("{count} {name}{which}"),
        filter => format!("{shown} of {count} {name} with '{filter}'"),
    };
    let (order, words) = view.order(track);
    let order = match (order, view.sorted.inverted) {
        (Order::Name, false) => format!(", {words}"),
        (Order::Name, true) => format!(", {words} backwards"),
        (_, false) => format!(", {words} first"),
        (_, true) => format!(", {words} last"),
    };
    [rows, order]
}

fn caption(focus: &Focus, track: &Track, shown: usize) -> Line<'static> {
    let [rows, order] = description(focus, track, shown);
    let mut caption = Line::from(vec![rows.bold(), order.into()]);
    caption.extend((!focus.filter.is_empty()).then(|| "; Esc shows all".into()));
    caption
}

fn largest_number(track: &Track, kind: Kind, row: u32) -> usize {
    let largest = match kind {
        Kind::Ties => None,
        Kind::Nodes => {
            track.slices().iter().filter_map(|slice| slice.degree(row)).max().map(|it| it as usize)
        }
        Kind::Communities => {
            track.lineages()[row as usize].members.iter().map(|(_, all)| all.len()).max()
        }
    };
    largest.unwrap_or(0)
}

fn summary(track: &Track, kind: Kind, row: u32, relatives: &[[Option<u32>; 2]]) -> String {
    match kind {
        Kind::Ties => track.ties()[row as usize].course.name().to_owned(),
        Kind::Nodes => match track.trends()[row as usize].degrees {
            Some([early, late]) => format!("{early:.1} to {late:.1}"),
            None => String::new(),
        },
        Kind::Communities => {
            let words = ["from", "into"].into_iter().zip(relatives[row as usize]);
            let relations =
                words.filter_map(|(word, other)| Some(format!("{word} {}", other? + 1)));
            relations.collect::<Vec<_>>().join(", ")
        }
    }
}
