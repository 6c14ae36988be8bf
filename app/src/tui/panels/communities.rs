//! How the network's communities split and merge in a backbone.

use super::command_line::Subcommand;
use super::dive::Dive;
use super::grids::metric_grid;
use super::last_answer::LastAnswer;
use super::panel::{Info, Panel};
use super::{modules, nodes, shared_keys};
use crate::tui::draw::{Grid, Pen, window};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Edit, Gesture, Keys, stepped};
use netspine_engine::{Clusters, Error, Fate, Metric, Result, Table, number::counted};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub struct Communities;

#[rustfmt::skip]
static INFO: Info = Info::new("Communities", "communities", "How communities split and merge", &[
    Command::of_panel(Keys::Vertical, "", "community", Action::Panel(Gesture::Row), "Select one of the network's communities"),
    Command::of_panel(Keys::Horizontal, "", "backbone", Action::Backbone, "Select a backbone"),
    Command::of_panel(Keys::ENTER, "members", "members", Action::Panel(Gesture::Enter), "List the community's members in Nodes"),
    Command::of_panel(Keys::Char('='), "", "rename", shared_keys::RENAME, "Give the community a name of your own"),
    Command::of_panel(Keys::Char('C'), "", "method", Action::Edit(Edit::Clusters), "Find communities with Leiden, or by the map equation again"),
    Command::of_panel(Keys::Pair('-', '+'), "", "resolution", Action::Edit(Edit::ShiftResolution), "Lower or raise Leiden's resolution, for fewer or more communities"),
    Command::of_panel(Keys::Char('M'), "multilevel", "multilevel", Action::Panel(Gesture::Toggle), "Show the network's tree of modules, then the backbone's"),
    Command::of_panel(Keys::Char(' '), "fold", "", Action::Panel(Gesture::Mark), "Fold or unfold a module of that tree"),
    shared_keys::DIVE,
]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    row: usize,
    #[serde(skip)]
    fates: LastAnswer<Vec<Fate>>,
}

impl PanelView for View {
    const NAME: &str = "communities";
}

impl Panel for Communities {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, _: &Focus, scene: &Scene, action: Action) -> bool {
        let is_leiden = scene.study.settings().clusters == Clusters::Leiden;
        match action {
            Action::Edit(Edit::ShiftResolution) => !is_leiden,
            Action::Panel(Gesture::Toggle) => is_leiden,
            _ => false,
        }
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        if modules::column(focus).is_some() {
            return modules::draw(pen, area, focus, scene);
        }
        let mut metrics = metrics(scene).to_vec();
        metrics.extend(scene.study.metrics().into_iter().filter(|metric| metric.needs_labels()));
        let grid = metric_grid(pen.theme, focus, scene, &metrics, scene.comparison().repeats > 1);
        let top = grid
            .draw(pen, Rect { height: (area.height * 2 / 5).max(area.height.min(2)), ..area })
            .y;
        let below = Rect { y: top, height: area.bottom() - top, ..area };
        match fates(focus, scene) {
            Ok(fates) if !fates.is_empty() => {
                let [list, detail] = Layout::horizontal([
                    Constraint::Length((below.width / 2).min(64)),
                    Constraint::Fill(1),
                ])
                .spacing(2)
                .areas(below);
                let cursor = focus.view::<View>().row.min(fates.len() - 1);
                draw_list(pen, list, scene, &fates, cursor);
                draw_fate(pen, detail, focus, scene, cursor, &fates[cursor]);
            }
            Ok(_) => {}
            Err(error) => pen.absence(below, &error),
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
        if gesture == Gesture::Toggle {
            modules::cycle(focus);
            return Ok(());
        }
        if modules::column(focus).is_some() {
            return modules::update(focus, scene, gesture, step);
        }
        let count = scene.study.communities(&scene.study.whole())?.count;
        let row = stepped(
            focus.view::<View>().row,
            if gesture == Gesture::Row { step } else { 0 },
            count,
        );
        focus.view_mut::<View>().row = row;
        if gesture == Gesture::Enter {
            focus.community = Some(row as u32);
            focus.panel = nodes::INFO.id;
            focus.search("");
        }
        Ok(())
    }

    fn show_node(&self, focus: &mut Focus, scene: &Scene, node: u32) -> Result<bool> {
        if modules::column(focus).is_some() {
            return modules::show_node(focus, scene, node).map(|()| true);
        }
        let partition = scene.study.communities(&scene.study.whole())?;
        focus.view_mut::<View>().row = partition.membership[node as usize] as usize;
        Ok(true)
    }

    fn dives(&self, focus: &Focus, scene: &Scene) -> Vec<Dive> {
        Vec::from_iter(match modules::column(focus) {
            Some(_) => modules::dive(focus, scene),
            None => Dive::into_community(scene, focus.view::<View>().row),
        })
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        if let Some(column) = modules::column(focus) {
            return Ok(scene.study.module_table(&*scene.study.modules(&scene.subgraph(column)?)?));
        }
        let named = |column: usize| {
            let subgraph = scene.subgraph(column)?;
            scene.study.with_community_column(scene.study.membership_table(&subgraph)?, &subgraph)
        };
        let mut table = named(0)?;
        table.columns.insert(2, "backbone_community".to_owned());
        table.columns.push("backbone_community_name".to_owned());
        for (row, mut in_backbone) in table.rows.iter_mut().zip(named(focus.selected + 1)?.rows) {
            row.extend(in_backbone.pop());
            row.insert(2, in_backbone.pop().flatten());
        }
        Ok(table)
    }

    fn community(&self, focus: &Focus, scene: &Scene) -> Result<Vec<u32>> {
        if modules::column(focus).is_some() {
            return Err(Error::Usage(
                "modules have no names; M goes back to the communities".to_owned(),
            ));
        }
        let fates = fates(focus, scene)?;
        let fate = fates.get(focus.view::<View>().row).or(fates.last());
        Ok(fate.ok_or(Error::Usage("the network has no nodes".to_owned()))?.members.clone())
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        match modules::column(focus) {
            Some(0) => Subcommand::of_network("communities").with(["--multilevel"]),
            Some(_) => Subcommand::of_selected("communities", focus, scene).with(["--multilevel"]),
            None => Subcommand::of_all("compare", scene)
                .with(["--metrics", &metrics(scene).map(Metric::name).join(",")]),
        }
    }
}

/// The second is what the method optimises.
fn metrics(scene: &Scene) -> [Metric; 5] {
    let is_leiden = scene.study.settings().clusters == Clusters::Leiden;
    let quality = if is_leiden { Metric::Modularity } else { Metric::Codelength };
    [Metric::Communities, quality, Metric::Ami, Metric::Nmi, Metric::Nvi]
}

fn fates(focus: &Focus, scene: &Scene) -> Result<Arc<Vec<Fate>>> {
    focus.view::<View>().fates.or_last(
        scene.name(focus.selected + 1),
        scene.subgraph(focus.selected + 1).and_then(|subgraph| scene.study.fates(&subgraph)),
    )
}

fn in_words(fate: &Fate) -> String {
    match (fate.pieces.len(), fate.pieces.iter().any(|piece| piece.strangers > 0)) {
        (1, false) => "intact".to_owned(),
        (1, true) => "merges".to_owned(),
        (pieces, false) => format!("splits in {pieces}"),
        (pieces, true) => format!("mixes into {pieces}"),
    }
}

fn draw_list(pen: &mut Pen, area: Rect, scene: &Scene, fates: &[Fate], cursor: usize) {
    // Only a backbone's communities are followed, so these numbers hold for one slice.
    let slice = if scene.sliced.is_some() { " in this slice" } else { "" };
    let method = scene.study.settings().clusters_in_words();
    let area = pen.heading(area, format!("The network's{slice}: {method}").bold());
    let shown = window(cursor, fates.len(), area.height.saturating_sub(1).into());
    let names = scene.study.community_names(&scene.study.whole()).unwrap_or_default();
    let row = |index: usize| {
        let name = names.get(index).map_or("", String::as_str);
        vec![
            Line::styled(format!("{} {name}", index + 1), pen.theme.nth(index)),
            fates[index].members.len().to_string().into(),
            format!("{:<12}", in_words(&fates[index])).into(),
        ]
    };
    let header = ["# name", "size", "fate        "].map(Line::raw).to_vec();
    Grid {
        header,
        cursor_row: Some(cursor - shown.start.min(cursor)),
        rows: shown.map(row).collect(),
        pinned: 1,
        cursor_column: None,
    }
    .draw(pen, area);
}

fn draw_fate(
    pen: &mut Pen,
    area: Rect,
    focus: &Focus,
    scene: &Scene,
    community: usize,
    fate: &Fate,
) {
    let selected = focus.selected + 1;
    let mut heading = Line::from(format!("Community {} in ", community + 1).bold());
    heading.extend(pen.theme.label(owner(selected), scene.name(selected)));
    let area = pen.heading(area, heading);
    let bar_width = usize::from(area.width / 10).min(10);
    let names = scene
        .subgraph(selected)
        .and_then(|it| scene.study.community_names(&it))
        .unwrap_or_default();
    let most = usize::from(area.height / 2).max(1);
    let listed = if fate.pieces.len() > most { most - 1 } else { most };
    let mut lines: Vec<Line> = fate
        .pieces
        .iter()
        .take(listed)
        .map(|piece| {
            let bar = pen.theme.bar(piece.size as f64 / fate.members.len() as f64, bar_width);
            let company = match piece.strangers {
                0 => String::new(),
                strangers => format!(", with {strangers} more"),
            };
            let place = place_in_backbone(focus, scene, fate, piece.community);
            let name = names.get(piece.community as usize).map(|name| format!(": {name}"));
            let text = format!(" {} {place}{company}{}", piece.size, name.unwrap_or_default());
            Line::from(vec![
                ratatui::text::Span::styled(
                    format!("{bar:<bar_width$}"),
                    pen.theme.style(owner(selected)),
                ),
                text.into(),
            ])
        })
        .collect();
    lines.extend((fate.pieces.len() > listed).then(|| {
        format!("and {}", counted(fate.pieces.len() - listed, "smaller component")).into()
    }));
    let area = pen.lines(area, lines);
    let area = pen.lines(area, bridges(scene, fate));
    let area = pen.lines(
        area,
        [format!("{}, best-connected first:", counted(fate.members.len(), "member")).bold().into()],
    );
    let names: Vec<_> = fate
        .members
        .iter()
        .take(area.area() as usize / 3)
        .map(|&node| scene.study.dataset().display_name(node))
        .collect();
    pen.paragraph(area, &crate::text::printable(&names.join("; ")), Style::new());
}

/// Says which of the backbone's communities some members of a `fate` are in. Among slices, a community
/// has the number that it has in the timeline.
fn place_in_backbone(focus: &Focus, scene: &Scene, fate: &Fate, community: u32) -> String {
    if scene.sliced.is_none() {
        return format!("in its #{}", community + 1);
    }
    let followed = || {
        let (sliced, track) = scene.track(focus.selected).ok()?;
        let partition = scene.study.communities(&scene.subgraph(focus.selected + 1).ok()?).ok()?;
        let is_in_it = |node: &&u32| partition.membership[**node as usize] == community;
        let name = scene.study.dataset().name(*fate.members.iter().find(is_in_it)?);
        Some(track.slices()[sliced.position].lineage_of(track.node_named(name)?))
    };
    match followed() {
        Some(Some(lineage)) => format!("in its #{}", lineage + 1),
        Some(None) => "alone".to_owned(),
        None => "in one community".to_owned(),
    }
}

/// Who links the community to the others in the network.
fn bridges(scene: &Scene, fate: &Fate) -> Vec<Line<'static>> {
    const MOST_LISTED: usize = 8;
    if fate.bridges.is_empty() {
        return Vec::new();
    }
    let entry = |&(node, ties): &(u32, usize)| {
        format!("{} ({ties})", scene.study.dataset().display_name(node))
    };
    let entries: Vec<String> = fate.bridges.iter().take(MOST_LISTED).map(entry).collect();
    vec!["Bridges, by their edges out of it:".bold().into(), entries.join("; ").into()]
}
