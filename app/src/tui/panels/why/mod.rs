//! One node with its ties, or one tie with each backbone's reasons.

mod node;
pub(super) mod pages;
mod tie;

use super::command_line::Subcommand;
use super::dive::Dive;
use super::panel::{Info, Panel};
use super::{follow, graph, shared_keys};
use crate::tui::draw::Pen;
use crate::tui::state::{Focus, Scene};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, Question, stepped};
use netspine_engine::{Error, Result, Table};
use pages::{PANEL, Page, Subject, View, show_node, show_tie};
use ratatui::layout::Rect;

const NO_SUBJECT: &str =
    "Find a node with /, or press Enter on a node or an edge in Graph, Nodes or Edges.";

pub struct Why;

#[rustfmt::skip]
static INFO: Info = Info::new(PANEL.0, "why", "A node's edges, and why each is kept or dropped", &[
    shared_keys::SCROLL,
    Command::of_panel(Keys::ENTER, "explain", "open", Action::Panel(Gesture::Enter), "Explain the edge, and then open its other end"),
    Command::of_panel(Keys::BACKSPACE, "back", "back", Action::Panel(Gesture::Back), "Go back"),
    Command::of_panel(Keys::Horizontal, "", "backbone", Action::Backbone, "Select a backbone"),
    Command::of_panel(Keys::Char('f'), "dropped", "only dropped", Action::Panel(Gesture::Toggle), "List only the node's dropped edges, or all again"),
    shared_keys::LOCATE,
    shared_keys::DIVE,
]).with_key('W').with_hints(&[Action::Ask(Question::Node)]);

/// The page in view. One that was saved with a bookmark may name nodes that the network lacks.
fn page(focus: &Focus, scene: &Scene) -> Result<Page> {
    let exists = |node: u32| (node as usize) < scene.study.dataset().graph().node_count();
    let is_sound = |page: &Page| match page.subject {
        Subject::Node(node) => exists(node),
        Subject::Tie(ends) => ends.into_iter().all(exists),
    };
    let selected = focus.node.map(|node| Page { subject: Subject::Node(node), row: 0 });
    let page = focus.view::<View>().pages.last().copied().filter(is_sound).or(selected);
    page.ok_or_else(|| Error::Usage(NO_SUBJECT.to_owned()))
}

fn ties(focus: &Focus, scene: &Scene, node: u32) -> Result<Vec<(u32, usize)>> {
    let only_dropped = focus.view::<View>().only_dropped;
    let backbone = only_dropped.then(|| scene.subgraph(focus.selected + 1)).transpose()?;
    Ok(node::ties(scene.study.dataset(), node, backbone.as_ref()))
}

/// The ends of the tie that is in view or under the cursor.
fn current_tie(focus: &Focus, scene: &Scene) -> Option<[u32; 2]> {
    let Page { subject, row } = page(focus, scene).ok()?;
    match subject {
        Subject::Tie(ends) => Some(ends),
        Subject::Node(node) => {
            let ties = ties(focus, scene, node).ok()?;
            Some(node::ends(scene.study.dataset(), node, *ties.get(row).or(ties.last())?))
        }
    }
}

fn move_cursor(focus: &mut Focus, page: Page, row: usize) {
    let pages = &mut focus.view_mut::<View>().pages;
    pages.pop();
    pages.push(Page { row, ..page });
}

impl Panel for Why {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, focus: &Focus, scene: &Scene, action: Action) -> bool {
        match (page(focus, scene).map(|page| page.subject), action) {
            (Err(_), Action::Panel(Gesture::Back)) => {
                focus.view::<View>().origin.is_none() || focus.missing.is_empty()
            }
            (Err(_), _) => action != Action::Ask(Question::Node),
            (_, Action::Ask(Question::Node)) => true,
            (Ok(Subject::Tie(_)), Action::Panel(Gesture::Toggle)) => true,
            (_, Action::Panel(Gesture::Back)) => focus.view::<View>().pages.is_empty(),
            _ => false,
        }
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        if let Some(sliced) = scene.sliced.as_ref().filter(|_| !focus.missing.is_empty()) {
            let area = follow::draw_history(pen, area, focus, scene, &focus.missing);
            let kind = if focus.missing.len() == 1 { "node" } else { "edge" };
            pen.centred(
                area,
                &format!("This {kind} is not in the data of {}.", sliced.slice().name),
            );
            return Ok(());
        }
        let Page { subject, row } = page(focus, scene)?;
        let nodes = match subject {
            Subject::Node(node) => vec![node],
            Subject::Tie(ends) => ends.to_vec(),
        };
        let names: Vec<_> =
            nodes.iter().map(|&node| scene.study.dataset().name(node).to_owned()).collect();
        let area = follow::draw_history(pen, area, focus, scene, &names);
        match subject {
            Subject::Node(one) => node::draw(
                pen,
                area,
                focus.selected + 1,
                scene,
                one,
                &ties(focus, scene, one)?,
                row,
            ),
            Subject::Tie(ends) => tie::draw(pen, area, focus.selected + 1, scene, ends, row)?,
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
        if gesture == Gesture::Back {
            let view = focus.view_mut::<View>();
            view.pages.pop();
            if let Some(origin) = view.origin.filter(|_| view.pages.is_empty()) {
                focus.panel = origin;
            }
            return Ok(());
        }
        let page = page(focus, scene)?;
        match (gesture, page.subject, current_tie(focus, scene)) {
            (Gesture::Toggle, ..) => {
                focus.view_mut::<View>().only_dropped ^= true;
                move_cursor(focus, page, 0);
            }
            (Gesture::Row, Subject::Node(node), _) => {
                move_cursor(focus, page, stepped(page.row, step, ties(focus, scene, node)?.len()))
            }
            (Gesture::Row, Subject::Tie(ends), _) => {
                let papers = scene.study.tie(scene.study.find_edge(ends)?)?.papers.len();
                move_cursor(focus, page, stepped(page.row, step, papers));
            }
            (Gesture::Enter, Subject::Node(_), Some(ends)) => {
                move_cursor(focus, page, page.row);
                show_tie(focus, ends);
            }
            (Gesture::Enter, Subject::Tie([_, other]), _) => show_node(focus, other),
            (Gesture::Locate, _, Some(ends)) => {
                graph::locate_edge(focus, scene, scene.study.find_edge(ends)?)
            }
            (Gesture::Locate, Subject::Node(node), None) => graph::locate(focus, node),
            _ => {}
        }
        Ok(())
    }

    /// A neighbour of the node in view is found among its ties.
    fn show_node(&self, focus: &mut Focus, scene: &Scene, wanted: u32) -> Result<bool> {
        let present = focus.view::<View>().pages.last().and(page(focus, scene).ok());
        if let Some(page @ Page { subject: Subject::Node(node), .. }) = present
            && let Some(row) =
                ties(focus, scene, node)?.iter().position(|&(other, _)| other == wanted)
        {
            move_cursor(focus, page, row);
        } else {
            show_node(focus, wanted);
        }
        Ok(true)
    }

    fn dives(&self, focus: &Focus, scene: &Scene) -> Vec<Dive> {
        let node = page(focus, scene).ok().map(|page| match page.subject {
            Subject::Node(node) | Subject::Tie([node, _]) => node,
        });
        Dive::at_node(scene, node)
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        match page(focus, scene)?.subject {
            Subject::Node(one) => Ok(node::table(scene, one, &ties(focus, scene, one)?)),
            Subject::Tie(ends) => Ok(tie::table(scene, focus.selected + 1, ends)),
        }
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        match current_tie(focus, scene) {
            Some(ends) => Subcommand::of_first_seed("explain", scene)
                .with_support(scene)
                .with_nodes(ends.map(|end| scene.study.dataset().name(end))),
            None => Subcommand::of_selected("nodes", focus, scene),
        }
    }
}
