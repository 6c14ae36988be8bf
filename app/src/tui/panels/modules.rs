//! The tree of modules within modules, which the Communities panel shows on request.

use super::dive::Dive;
use super::last_answer::LastAnswer;
use crate::outline::members;
use crate::tui::draw::{Pen, row, window};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Gesture, stepped};
use netspine_engine::{Clusters, Module, Modules, Narrowing, Result, number::counted};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::sync::Arc;

const LISTED_MEMBERS: usize = 20;

/// Whose tree is shown.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
enum Whose {
    #[default]
    None,
    Network,
    Backbone,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    whose: Whose,
    row: usize,
    /// The paths of the modules whose submodules are shown.
    unfolded: BTreeSet<Vec<usize>>,
    #[serde(skip)]
    modules: LastAnswer<Modules>,
}

impl PanelView for View {
    const NAME: &str = "modules";
}

/// Goes from no tree to the network's, to the backbone's, and back.
pub fn cycle(focus: &mut Focus) {
    let view = focus.view_mut::<View>();
    let whose = match view.whose {
        Whose::None => Whose::Network,
        Whose::Network => Whose::Backbone,
        Whose::Backbone => Whose::None,
    };
    *view = View { whose, ..View::default() };
}

/// The column of the comparison whose tree is shown, if one is.
pub fn column(focus: &Focus) -> Option<usize> {
    match focus.view::<View>().whose {
        Whose::None => None,
        Whose::Network => Some(0),
        Whose::Backbone => Some(focus.selected + 1),
    }
}

fn modules(focus: &Focus, scene: &Scene) -> Result<Arc<Modules>> {
    let column = column(focus).unwrap_or(0);
    let found = scene.subgraph(column).and_then(|subgraph| scene.study.modules(&subgraph));
    focus.view::<View>().modules.or_last(scene.name(column), found)
}

/// The modules of which all that contain them are unfolded.
fn rows<'a>(modules: &'a Modules, view: &View) -> Vec<&'a Module> {
    let is_shown = |module: &&Module| {
        (1..module.path.len()).all(|depth| view.unfolded.contains(&module.path[..depth]))
    };
    modules.outline.iter().filter(is_shown).collect()
}

pub fn draw(pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
    let theme = pen.theme;
    let view = focus.view::<View>();
    let column = column(focus).unwrap_or(0);
    let modules = modules(focus, scene)?;
    let mut heading = theme.label(owner(column), scene.name(column));
    heading.push_span(format!(
        "  {} at the top, {} with the nodes, {:.3} bits{}",
        counted(modules.top_count(), "module"),
        counted(modules.hierarchy.levels, "level"),
        modules.hierarchy.codelength,
        if scene.study.settings().clusters == Clusters::Leiden { " (map equation)" } else { "" },
    ));
    let hint = match modules.hierarchy.levels {
        ..=2 => "No module divides further. Enter draws one, and M shows the next view.",
        _ => "Space folds and unfolds, Enter draws, z opens it, and M shows the next view.",
    };
    let header = " nodes  module, and its best-connected members".bold().into();
    let area = pen.lines(area, [heading, Line::styled(hint, theme.faint()), header]);
    let rows = rows(&modules, &view);
    let cursor = view.row.min(rows.len().saturating_sub(1));
    for (offset, index) in (0..).zip(window(cursor, rows.len(), area.height.into())) {
        let module = rows[index];
        let guides = theme.either("│ ", "| ").repeat(module.path.len() - 1);
        let fold = match (module.submodules, view.unfolded.contains(&module.path)) {
            (0, _) => ' ',
            (_, true) => theme.either('▾', '-'),
            (_, false) => theme.either('▸', '+'),
        };
        let parts = match module.submodules {
            0 => String::new(),
            count => format!(" ({count} within)"),
        };
        let line = Line::from(vec![
            format!("{:>6}  {guides}{fold} ", module.members.len()).into(),
            Span::styled(module.name(), theme.nth(module.path[0] - 1).bold()),
            format!("{parts}  ").into(),
            members(scene.study.dataset(), &module.members, LISTED_MEMBERS).into(),
        ]);
        pen.line(row(area, offset), line);
        if index == cursor {
            pen.restyle(row(area, offset), Style::new().reversed());
        }
    }
    Ok(())
}

pub fn update(focus: &mut Focus, scene: &Scene, gesture: Gesture, step: isize) -> Result<()> {
    let modules = modules(focus, scene)?;
    let view = focus.view_mut::<View>();
    let rows = rows(&modules, view);
    let Some(current) = rows.get(view.row).or(rows.last()) else { return Ok(()) };
    match gesture {
        Gesture::Row => view.row = stepped(view.row, step, rows.len()),
        Gesture::Mark if current.submodules > 0 => {
            view.unfolded = &view.unfolded ^ &BTreeSet::from([current.path.clone()]);
        }
        Gesture::Enter => super::graph::highlight(focus, &current.members),
        _ => {}
    }
    Ok(())
}

/// Unfolds the tree down to a node's smallest module.
pub fn show_node(focus: &mut Focus, scene: &Scene, node: u32) -> Result<()> {
    let modules = modules(focus, scene)?;
    let path = modules.path_of(node);
    let view = focus.view_mut::<View>();
    view.unfolded.extend((1..path.len()).map(|depth| path[..depth].to_vec()));
    view.row = rows(&modules, view).iter().position(|module| module.path == path).unwrap_or(0);
    Ok(())
}

pub fn dive(focus: &Focus, scene: &Scene) -> Option<Dive> {
    let modules = modules(focus, scene).ok()?;
    let view = focus.view::<View>();
    let rows = rows(&modules, &view);
    let module = rows.get(view.row).or(rows.last())?;
    let step = Narrowing::Module(module.path.clone());
    let size = counted(module.members.len(), "node");
    match view.whose {
        Whose::Backbone => Dive::within_backbone(focus, scene, step, module.members.len()),
        _ => Some(Dive::new(step, format!("{size} of the network, with all their edges"))),
    }
}
