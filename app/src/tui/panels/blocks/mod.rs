//! The selected backbone as a tree of blocks, like a tree of files.

mod rows;

use super::command_line::Subcommand;
use super::dive::Dive;
use super::last_answer::LastAnswer;
use super::panel::{Info, Panel};
use super::sorting::matching_nodes;
use super::{graph, shared_keys};
use crate::outline::{cliques_caveat, members, summary};
use crate::tui::draw::{Pen, Theme, row, window};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, stepped};
use netspine_engine::number::counted;
use netspine_engine::{
    Dataset, HeapBytes, Narrowing, Question, Result, StudyInputs, Subgraph, Table, Task, Work,
};
use netspine_graph::outline::Outline;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use rows::{Row, clique_table};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::sync::Arc;

/// The cursor's row is indented no further than this; the rows above it move left instead.
const MOST_INDENTS: usize = 6;

pub struct Blocks;

#[rustfmt::skip]
static INFO: Info = Info::new("Blocks", "blocks", "Its cliques and blocks, and who joins them", &[
    shared_keys::SCROLL,
    Command::of_panel(Keys::Horizontal, "", "fold", Action::Panel(Gesture::Column), "Fold or unfold the block"),
    Command::of_panel(Keys::Char('f'), "cliques", "cliques/tree", Action::Panel(Gesture::Toggle), "List all cliques by size, or show the tree again"),
    Command::of_panel(Keys::ENTER, "locate", "draw", Action::Panel(Gesture::Enter), "Find it in the graph"),
    shared_keys::FILTER,
    shared_keys::DIVE,
]).with_key('B');

/// The rows, with what they refer to.
struct Listing {
    subgraph: Subgraph,
    outline: Arc<Outline>,
    summary: String,
    rows: Vec<Row>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    row: usize,
    lists_cliques: bool,
    /// The blocks that were folded or unfolded.
    toggled: BTreeSet<u32>,
    #[serde(skip)]
    listing: LastAnswer<Listing>,
}

impl PanelView for View {
    const NAME: &str = "blocks";

    fn rewind(&mut self) {
        self.row = 0;
    }
}

impl HeapBytes for Listing {
    fn heap_bytes(&self) -> usize {
        size_of_val(&self.rows[..])
    }
}

impl Listing {
    fn at(&self, cursor: usize) -> Option<Row> {
        self.rows.get(cursor).or(self.rows.last()).copied()
    }
}

fn is_tree(focus: &Focus) -> bool {
    !focus.view::<View>().lists_cliques && focus.filter.is_empty()
}

fn listing(focus: &Focus, scene: &Scene) -> Result<Arc<Listing>> {
    let View { lists_cliques, toggled, listing, .. } = focus.view::<View>();
    let list = || {
        let subgraph = scene.subgraph(focus.selected + 1)?;
        scene.study.outline(&subgraph)?;
        scene.study.ask(ListBlocks {
            study: scene.study.inputs(),
            subgraph,
            is_tree: is_tree(focus),
            lists_cliques,
            toggled,
            filter: focus.filter.clone(),
        })
    };
    listing.or_last(scene.name(focus.selected + 1), list())
}

#[derive(Hash)]
struct ListBlocks {
    study: StudyInputs,
    subgraph: Subgraph,
    is_tree: bool,
    lists_cliques: bool,
    toggled: BTreeSet<u32>,
    filter: String,
}

impl Question for ListBlocks {
    type Answer = Listing;

    fn task(&self) -> Task {
        self.study.task("listing blocks").quick()
    }

    fn compute(self, work: &Work) -> Result<Listing> {
        let study = self.study.open(work);
        let outline = study.outline(&self.subgraph)?;
        let rows = match self.is_tree {
            true => rows::as_tree(&outline, &self.toggled),
            false => {
                rows::by_size(&outline, &matching_nodes(&study, &self.filter), self.lists_cliques)
            }
        };
        Ok(Listing { subgraph: self.subgraph, summary: summary(&outline), outline, rows })
    }
}

impl Panel for Blocks {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let listing = listing(focus, scene)?;
        let view = focus.view::<View>();
        let dataset = scene.study.dataset();
        let mut caption =
            pen.theme.label(owner(focus.selected + 1), scene.name(focus.selected + 1));
        caption.push_span(match &focus.filter[..] {
            "" if view.lists_cliques => "  its cliques, of which some lie within blocks".to_owned(),
            "" => format!("  {}", listing.summary),
            filter => format!("  {} with '{filter}'; Esc shows all", listing.rows.len()),
        });
        let header = format!("size density {}", if is_tree(focus) { "branch" } else { "" });
        let area = pen.lines(area, [caption, header.bold().underlined().into()]);
        let Some(current) = listing.at(view.row) else { return Ok(()) };

        let [list, detail] = Layout::vertical([
            Constraint::Fill(1),
            Constraint::Length((area.height * 2 / 5).max(4)),
        ])
        .areas(area);
        let cursor = view.row.min(listing.rows.len() - 1);
        let outdent = current.depth.saturating_sub(MOST_INDENTS);
        for (index, offset) in window(cursor, listing.rows.len(), list.height.into()).zip(0..) {
            let one = listing.rows[index];
            let branch = is_tree(focus)
                .then(|| branch_text(pen.theme, &listing.outline, &view.toggled, one, outdent));
            pen.line(
                row(list, offset),
                row_text(dataset, &listing.outline, one, branch.unwrap_or_default()),
            );
            if index == cursor {
                pen.restyle(row(list, offset), Style::new().reversed());
            }
        }
        draw_detail(pen, detail, dataset, &listing, current);
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let listing = listing(focus, scene)?;
        let is_tree = is_tree(focus);
        let view = focus.view_mut::<View>();
        match (gesture, listing.at(view.row)) {
            (Gesture::Toggle, _) => {
                view.lists_cliques ^= true;
                view.row = 0;
            }
            (Gesture::Enter, Some(current)) => {
                graph::highlight(focus, current.nodes(&listing.outline))
            }
            (Gesture::Column, Some(current)) if is_tree => {
                let is_unfolded = rows::is_unfolded(&listing.outline, &view.toggled, current.block);
                if current.can_unfold(&listing.outline) && is_unfolded == (step < 0) {
                    view.toggled = &view.toggled ^ &BTreeSet::from([current.block]);
                } else if step < 0 {
                    let above = &listing.rows[..view.row.min(listing.rows.len())];
                    view.row = above
                        .iter()
                        .rposition(|other| other.depth < current.depth)
                        .unwrap_or(view.row);
                } else if current.can_unfold(&listing.outline) {
                    view.row += 1;
                }
            }
            (Gesture::Row, _) => view.row = stepped(view.row, step, listing.rows.len()),
            _ => {}
        }
        Ok(())
    }

    fn dives(&self, focus: &Focus, scene: &Scene) -> Vec<Dive> {
        let Ok(listing) = listing(focus, scene) else { return Vec::new() };
        let Some(current) = listing.at(focus.view::<View>().row) else { return Vec::new() };
        let size = listing.outline.blocks[current.block as usize].nodes.len();
        let block =
            Dive::within_backbone(focus, scene, Narrowing::Block(current.block as usize + 1), size);
        block
            .into_iter()
            .chain(Dive::at_node(scene, Some(current.nodes(&listing.outline)[0])))
            .collect()
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        if focus.view::<View>().lists_cliques {
            let subgraph = scene.subgraph(focus.selected + 1)?;
            return Ok(clique_table(
                scene.study.dataset(),
                &subgraph,
                &*scene.study.outline(&subgraph)?,
            ));
        }
        Ok(scene.study.block_table(&*scene.study.outline(&scene.subgraph(focus.selected + 1)?)?))
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_selected("blocks", focus, scene)
    }
}

/// The size of a row's branch, its indentation, and whether it is folded.
fn branch_text(
    theme: Theme,
    outline: &Outline,
    toggled: &BTreeSet<u32>,
    one: Row,
    outdent: usize,
) -> String {
    let size = one
        .clique
        .map_or(outline.blocks[one.block as usize].branch_size.to_string(), |_| String::new());
    let guides = theme.either("│ ", "| ").repeat(one.depth.saturating_sub(outdent));
    let fold = match (one.can_unfold(outline), rows::is_unfolded(outline, toggled, one.block)) {
        (false, _) => ' ',
        (true, true) => theme.either('▾', '-'),
        (true, false) => theme.either('▸', '+'),
    };
    format!("{size:>6} {guides}{fold} ")
}

fn row_text(dataset: &Dataset, outline: &Outline, one: Row, branch: String) -> Line<'static> {
    const LISTED: usize = 24;
    let block = &outline.blocks[one.block as usize];
    let mut nodes = one.nodes(outline).iter().copied().take(LISTED + 1).collect::<Vec<_>>();
    let size = one.nodes(outline).len();
    let density = match size {
        2 => "edge".to_owned(),
        _ if one.clique.is_some() || block.is_clique() => "clique".to_owned(),
        _ if block.density() < 0.005 => "<0.01".to_owned(),
        _ => format!("{:.2}", block.density().min(0.99)),
    };
    let mut line = Line::raw(format!("{size:>4} {density:>7} {branch}"));
    match (one.clique, block.joint) {
        (Some(_), _) => line.push_span(format!("in #{}: ", one.block + 1)),
        (None, None) => line.push_span(format!("#{}: ", one.block + 1)),
        (None, Some(joint)) => {
            nodes.retain(|&node| node != joint.node);
            line.push_span(format!("#{} at ", one.block + 1));
            line.extend([dataset.display_name(joint.node).to_owned().bold(), ": ".into()]);
        }
    }
    line.push_span(members(dataset, &nodes, nodes.len()));
    line
}

/// Where a row lies. A large clique may be nearly all of a small component.
fn heading(outline: &Outline, current: Row) -> String {
    let block = &outline.blocks[current.block as usize];
    let number = current.block + 1;
    let mut root = block;
    while let Some(joint) = root.joint {
        root = &outline.blocks[joint.parent as usize];
    }
    let component = format!("a component of {} nodes", root.branch_size);
    let edges = counted(block.edge_count, "edge");
    match (current.clique, block.joint) {
        (Some(_), _) => {
            format!("A clique of {} within #{number}, in {component}", current.nodes(outline).len())
        }
        (None, None) if block.children.is_empty() => {
            format!("#{number} is all of {component}: {edges}")
        }
        (None, None) => format!("#{number}, the largest block in {component}: {edges}"),
        (None, Some(joint)) => format!(
            "#{number} hangs from #{}, with a branch of {} in {component}: {edges}",
            joint.parent + 1,
            block.branch_size
        ),
    }
}

/// Who joins the row's nodes to the rest, and then who the others are.
fn draw_detail(pen: &mut Pen, area: Rect, dataset: &Dataset, listing: &Listing, current: Row) {
    let block = &listing.outline.blocks[current.block as usize];
    let area = pen.heading(area, heading(&listing.outline, current).bold());
    let (joining, others) = current.joining_and_others(&listing.outline, listing.subgraph.graph());
    let mut lines = Vec::new();
    let caveat = cliques_caveat(block).filter(|_| current.clique.is_some());
    lines.extend(caveat.map(Line::raw));
    let room = usize::from(area.height).saturating_sub(lines.len());
    let rest = if joining.is_empty() { "Members" } else { "Other members" };
    for (title, nodes, most_lines) in
        [("With kept edges beyond it", &joining, room - room / 2), (rest, &others, room)]
    {
        let most_lines = most_lines.min(usize::from(area.height).saturating_sub(lines.len()));
        let wrapped = |most| {
            pen.wrap(
                &crate::text::printable(&format!("{title}: {}", members(dataset, nodes, most))),
                area.width,
                Style::new(),
            )
        };
        let most = nodes.len().min(area.area() as usize / 4);
        lines.extend(
            (1..=most)
                .rev()
                .map(wrapped)
                .find(|lines| lines.len() <= most_lines)
                .unwrap_or_default(),
        );
    }
    pen.lines(area, lines);
}
