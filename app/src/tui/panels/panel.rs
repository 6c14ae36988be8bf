//! What every panel is.

use super::command_line::Subcommand;
use super::dive::Dive;
use super::graph;
use crate::tui::draw::Pen;
use crate::tui::state::{Focus, Scene};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, PanelId, Scope, command};
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{Error, FigureStyle, Result, Table};
use ratatui::layout::Rect;

/// What the tabs, the help and the palette say of a panel.
pub struct Info {
    pub id: PanelId,
    /// The command that opens it.
    pub show: Command,
    /// Its own keys, which take precedence over the workbench's. The footer shows them in this order.
    pub commands: &'static [Command],
    /// The workbench's actions that matter here, and so follow them in the footer.
    pub hints: &'static [Action],
}

impl Info {
    /// `name` opens the panel in the palette.
    pub const fn new(
        title: &'static str,
        name: &'static str,
        help: &'static str,
        commands: &'static [Command],
    ) -> Self {
        let id = PanelId(title);
        let show = command(Scope::Workbench("Views"), Keys::None, name, "", Action::Show(id), help);
        Self { id, show, commands, hints: &[] }
    }

    /// Adds a shortcut past the tabs.
    pub const fn with_key(mut self, key: char) -> Self {
        self.show.keys = Keys::Char(key);
        self
    }

    pub const fn with_hints(mut self, hints: &'static [Action]) -> Self {
        self.hints = hints;
        self
    }
}

/// A function of the focus and the scene, which asks the engine for what it shows.
pub trait Panel: Sync {
    fn info(&self) -> &'static Info;

    /// An error, pending work included, is shown in the panel's place.
    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()>;

    /// Does what one of its own commands asks.
    fn update(
        &self,
        _focus: &mut Focus,
        _scene: &Scene,
        _gesture: Gesture,
        _step: isize,
    ) -> Result<()> {
        Ok(())
    }

    /// Whether an action would do nothing worth a place in the footer just now.
    fn is_idle(&self, _focus: &Focus, _scene: &Scene, _action: Action) -> bool {
        false
    }

    /// Whether it tells the backbones apart by their markers alone.
    fn needs_legend(&self) -> bool {
        false
    }

    /// Shows a node that was found by name, and says whether it could. If not, the graph opens on it.
    fn show_node(&self, _focus: &mut Focus, _scene: &Scene, _node: u32) -> Result<bool> {
        Ok(false)
    }

    /// The parts of the network that the cursor is on, the likeliest to be opened first.
    fn dives(&self, focus: &Focus, scene: &Scene) -> Vec<Dive> {
        Dive::at_node(scene, focus.node)
    }

    /// The members of the community that the cursor is on, the best connected first.
    fn community(&self, focus: &Focus, scene: &Scene) -> Result<Vec<u32>> {
        let hint = "select a community in 2, or a node with /";
        let node = focus.node.ok_or_else(|| Error::Usage(hint.to_owned()))?;
        community_of(
            scene,
            if graph::colours_own(focus, scene) { focus.selected + 1 } else { 0 },
            node,
        )
    }

    /// The table in view, for programs if `is_data` and otherwise for reading.
    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table>;

    fn has_figure(&self) -> bool {
        false
    }

    /// If its figure is a drawing of a network: the style with which the export form opens.
    fn figure_style(&self, _focus: &Focus, _scene: &Scene) -> Option<FigureStyle> {
        None
    }

    /// That drawing, before it is given a style.
    fn drawing(&self, _focus: &Focus, _scene: &Scene) -> Result<DrawingRequest> {
        Err(Error::Usage(format!("{} has no drawing", self.info().id.0)))
    }

    /// Any other figure in view, as SVG.
    fn figure(&self, _focus: &Focus, _scene: &Scene) -> Result<String> {
        Err(Error::Usage(format!("{} has no figure", self.info().id.0)))
    }

    /// The subcommand that gives the same results.
    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand;
}

/// The members of a node's community in a column of the comparison, that node first.
pub fn community_of(scene: &Scene, column: usize, node: u32) -> Result<Vec<u32>> {
    let partition = scene.study.communities(&scene.subgraph(column)?)?;
    let community = |node: u32| partition.membership[node as usize];
    let nodes = scene.study.dataset().graph().nodes();
    let others = nodes.filter(|&other| other != node && community(other) == community(node));
    Ok(std::iter::once(node).chain(others).collect())
}
