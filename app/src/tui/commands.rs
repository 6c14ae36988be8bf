//! The one table behind dispatch, the footer, the help, the palette and the key reference.

use super::action::{Action, Edit, Gesture, Keys, Product, Question, Response};
use super::overlay::Mode;
use super::panels::PanelId;
use crossterm::event::{KeyCode, KeyEvent};
use netspine_engine::Experiment;
use netspine_formats::Role;

pub struct Command {
    pub scope: Scope,
    pub keys: Keys,
    /// What the palette calls it; empty if it makes no sense there.
    pub name: &'static str,
    /// A word or two for the footer; empty if it stays off the footer.
    pub hint: &'static str,
    pub action: Action,
    pub help: &'static str,
}

/// Where a command is valid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Panels(&'static [PanelId]),
    /// In every panel. The text heads its group in the help.
    Workbench(&'static str),
    Overlays(&'static [Mode]),
    Always,
}

/// Where the keyboard is now.
#[derive(Clone, Copy)]
pub enum Place {
    Panel(PanelId),
    Overlay(Mode),
}

/// The commands that are valid in a place, the most specific first.
pub fn valid(place: Place) -> impl Iterator<Item = &'static Command> {
    let applies = move |command: &&Command| match (command.scope, place) {
        (Scope::Panels(panels), Place::Panel(panel)) => panels.contains(&panel),
        (Scope::Overlays(modes), Place::Overlay(mode)) => modes.contains(&mode),
        (Scope::Workbench(_), Place::Panel(_)) | (Scope::Always, _) => true,
        _ => false,
    };
    COMMANDS.iter().filter(applies)
}

/// The action and step that a key asks for.
pub fn dispatch(place: Place, key: KeyEvent) -> Option<(Action, isize)> {
    let is_typing = matches!(place, Place::Overlay(mode) if mode.takes_text());
    valid(place).find_map(|command| Some((command.action, command.keys.step(key, is_typing)?)))
}

const fn command(
    scope: Scope,
    keys: Keys,
    name: &'static str,
    hint: &'static str,
    action: Action,
    help: &'static str,
) -> Command {
    Command { scope, keys, name, hint, action, help }
}

const fn show(key: char, name: &'static str, panel: PanelId, help: &'static str) -> Command {
    command(Scope::Workbench("Panels"), Keys::Char(key), name, "", Action::Show(panel), help)
}

const fn run(experiment: Experiment) -> Command {
    command(
        Scope::Workbench("Experiments"),
        Keys::None,
        experiment.name(),
        "",
        Action::Run(experiment),
        experiment.summary(),
    )
}

#[rustfmt::skip]
pub const COMMANDS: &[Command] = {
    use {Action::{Ask, Overlay, Panel}, Gesture::*, Keys::*, PanelId::*, Scope::{Always, Overlays, Panels}};
    const ENTER: Keys = Code(KeyCode::Enter);
    const ESC: Keys = Code(KeyCode::Esc);
    const BACKSPACE: Keys = Code(KeyCode::Backspace);
    const BACKBONES: Scope = Scope::Workbench("Backbones");
    const NETWORK: Scope = Scope::Workbench("Network");
    const FILES: Scope = Scope::Workbench("Files");
    const GENERAL: Scope = Scope::Workbench("General");
    const READING: Scope = Overlays(&[Mode::Reading]);
    const TYPING: Scope = Overlays(&[Mode::Menu, Mode::Prompt, Mode::Form]);
    &[
        command(Panels(&[Metrics, Cut, Distributions, Convexity, Position, Agreement]), Vertical, "", "backbone", Action::Backbone, "Select a backbone"),
        command(Panels(&[Metrics]), Horizontal, "", "metric", Panel(Column), "Select a metric and read what it means"),
        command(Panels(&[Communities]), Vertical, "", "community", Panel(Row), "Select one of the network's communities"),
        command(Panels(&[Communities]), Horizontal, "", "backbone", Action::Backbone, "Select a backbone"),
        command(Panels(&[Communities]), ENTER, "members", "members", Panel(Enter), "List the community's members in Nodes"),
        command(Panels(&[Graph]), Vertical, "", "", Panel(Row), "Pan up and down"),
        command(Panels(&[Graph]), Horizontal, "", "pan", Panel(Column), "Pan left and right"),
        command(Panels(&[Graph]), Pair('-', '+'), "zoom", "zoom", Panel(Zoom), "Zoom out and in"),
        command(Panels(&[Graph]), ENTER, "walk", "walk", Panel(Enter), "Select the central node, then walk to its neighbour"),
        command(Panels(&[Graph]), Pair('N', 'n'), "neighbour", "", Panel(Neighbour), "Choose the neighbour to walk to"),
        command(Panels(&[Graph]), BACKSPACE, "back", "", Panel(Back), "Walk back, and at last select nothing"),
        command(Panels(&[Graph]), Char('C'), "colour", "colour", Panel(Colour), "Colour by community, label, c-core or hull"),
        command(Panels(&[Graph]), Char('|'), "split", "split", Panel(Split), "Show two backbones side by side"),
        command(Panels(&[Graph]), Char('D'), "removed", "removed", Panel(Removed), "Dim or hide the removed edges"),
        command(Panels(&[Graph]), Char('f'), "fit", "fit", Panel(Fit), "Fit the whole network"),
        command(Panels(&[Cut]), Horizontal, "", "move cut", Action::Edit(Edit::ShiftCut(1)), "Move the cut by 1%, or 10% with Shift"),
        command(Panels(&[Distributions]), Horizontal, "", "quantity", Panel(Column), "Show degree, distance or weight"),
        command(Panels(&[Distributions]), Char('f'), "log-axes", "log/linear", Panel(Toggle), "Swap logarithmic and linear axes"),
        command(Panels(&[Nodes, Edges, Log]), Vertical, "", "", Panel(Row), "Move through the rows"),
        command(Panels(&[Nodes, Edges]), Horizontal, "", "sort", Panel(Column), "Sort by another column"),
        command(Panels(&[Nodes, Edges]), Char('i'), "invert", "invert", Panel(Back), "Invert the order"),
        command(Panels(&[Nodes, Edges]), Char('/'), "filter", "search", Ask(Question::Filter), "Show only the rows that hold a text"),
        command(Panels(&[Edges]), Char('f'), "disagree", "disagree", Panel(Toggle), "Show only where two backbones disagree"),
        command(Panels(&[Graph, Edges]), Pair('{', '}'), "other", "other", Action::Other, "Choose the second backbone of the pair"),
        command(Panels(&[Nodes, Edges]), ENTER, "locate", "in graph", Panel(Enter), "Find the row in the graph"),
        command(Panels(&[Graph, Nodes]), Char(' '), "mark", "mark", Panel(Mark), "Mark the node for a convex hull"),
        command(Panels(&[Convexity]), Horizontal, "", "steps", Panel(Column), "Show all steps or the first 15"),
        command(Panels(&[Convexity]), Char('/'), "mark-node", "mark node", Ask(Question::Node), "Find a node and mark it"),
        command(Panels(&[Convexity]), ENTER, "hull", "see hull", Panel(Enter), "Show the marked nodes' hull in the graph"),
        command(Panels(&[Graph, Nodes, Convexity]), Char('M'), "unmark", "", Panel(ClearMarks), "Clear the marks"),
        command(Panels(&[Agreement]), Horizontal, "", "consensus", Action::Edit(Edit::Quorum), "Add a consensus, and change the votes it needs"),
        command(Panels(&[Experiments]), Vertical, "", "experiment", Panel(Row), "Select an experiment"),
        command(Panels(&[Experiments]), ENTER, "run", "run", Panel(Enter), "Run the experiment"),
        command(Panels(&[Experiments]), Horizontal, "", "figure", Panel(Column), "Go through its figures and its table"),

        show('1', "metrics", Metrics, "The network beside every backbone"),
        show('2', "communities", Communities, "How communities split and merge"),
        show('3', "graph", Graph, "A drawing of kept and removed edges"),
        show('4', "cut-panel", Cut, "Scores, and what each cut would keep"),
        show('5', "distributions-panel", Distributions, "Degree, distance and weight against the network's"),
        show('6', "nodes", Nodes, "Node measures in the network and the backbone"),
        show('7', "edges", Edges, "Every backbone's score and verdict"),
        show('8', "convexity", Convexity, "The curve s(t), and convex hulls"),
        show('9', "position-panel", Position, "Whether nodes keep their position"),
        show('0', "agreement", Agreement, "Overlap between backbones, and their consensus"),
        show('E', "experiments", Experiments, "The paper's analyses"),
        show('L', "log", Log, "Reading notices and plugin output"),

        command(BACKBONES, Pair('[', ']'), "", "backbone", Action::Backbone, "Select a backbone"),
        command(BACKBONES, Pair('<', '>'), "", "cut", Action::Edit(Edit::ShiftCut(5)), "Keep 5% fewer or more edges"),
        command(BACKBONES, Char('m'), "same-size", "same size", Action::Edit(Edit::SameSize), "Give all the selected one's size, or their own again"),
        command(BACKBONES, Char('a'), "add", "add", Ask(Question::Add), "Add a backbone"),
        command(FILES, Char('e'), "export", "export", Ask(Question::Write(Product::Backbone)), "Export the selected backbone"),
        command(BACKBONES, Char('c'), "cut", "type cut", Ask(Question::Cut), "Type a cut, such as edges=500 or convexity=0.9"),
        command(BACKBONES, Char('d'), "default-cut", "", Action::Edit(Edit::DefaultCut), "Go back to the default cut"),
        command(Scope::Workbench("Panels"), Tab, "", "panel", Action::NextPanel, "The next panel, or with Shift the previous"),
        command(BACKBONES, Char('p'), "parameters", "parameters", Action::Parameters, "Edit its parameters"),
        command(BACKBONES, Char('v'), "variant", "", Action::Vary, "Add a second variant of it"),
        command(BACKBONES, Char('A'), "add-all", "", Action::Edit(Edit::AddAll), "Add every backbone that applies"),
        command(BACKBONES, Char('x'), "remove", "", Action::Edit(Edit::Remove), "Remove it from the comparison"),
        command(BACKBONES, None, "consensus", "", Ask(Question::Consensus), "Add the edges that at least k backbones keep"),
        command(BACKBONES, Char('r'), "average", "repeats", Action::Edit(Edit::Repeats), "Average over 10 seeds and show the spread, or stop"),
        command(BACKBONES, None, "repeats", "", Ask(Question::Repeats), "Type the number of seeds to average over"),

        command(NETWORK, Char('o'), "open", "open", Ask(Question::Open), "Open a network or a workspace"),
        command(NETWORK, Char('O'), "reading", "reading", Action::Reading, "See and change how the file is read"),
        command(NETWORK, Char('/'), "find", "find node", Ask(Question::Node), "Find a node by name"),
        command(NETWORK, Char('g'), "lcc", "", Action::Edit(Edit::Lcc), "Keep only the largest component, or all again"),
        command(NETWORK, Char('w'), "weights", "", Action::Edit(Edit::Weights), "Ignore the weights, or use them again"),
        command(NETWORK, Char('P'), "project", "", Action::Edit(Edit::Project), "Turn authors and papers into coauthorships, or back"),
        command(NETWORK, Char('b'), "labels", "", Ask(Question::Labels), "Choose the attribute or file that labels the nodes"),
        command(NETWORK, Char('s'), "seed", "", Ask(Question::Seed), "Change the seed"),
        command(NETWORK, Char('X'), "exact", "", Action::Edit(Edit::Exact), "Never sample on a large network, or sample again"),

        command(FILES, Char('t'), "export-table", "table", Ask(Question::Write(Product::Table)), "Export the table in view"),
        command(FILES, Char('F'), "export-figure", "", Ask(Question::Write(Product::Figure)), "Export the chart or drawing in view as SVG"),
        command(FILES, None, "export-annotated", "", Ask(Question::Write(Product::Annotated)), "Export the network with scores and verdicts"),
        command(FILES, None, "report", "", Ask(Question::Write(Product::Report)), "Write an HTML report"),
        command(FILES, Char('S'), "save", "save", Ask(Question::Write(Product::Workspace)), "Save the workspace"),
        command(FILES, Char('y'), "command", "command", Action::Reproduce, "Show and copy the command that gives this view"),

        run(Experiment::Expansion), run(Experiment::Rewiring), run(Experiment::Removal), run(Experiment::Stability),
        run(Experiment::Position), run(Experiment::Robustness), run(Experiment::Distributions),

        command(GENERAL, Char('u'), "undo", "undo", Action::Undo, "Undo the last change"),
        command(GENERAL, Char('U'), "redo", "", Action::Redo, "Redo it"),
        command(GENERAL, ESC, "cancel", "", Action::Cancel, "Cancel running work, or else clear the search"),
        command(GENERAL, Char('R'), "reload", "", Action::Reload, "Reload plugins, and resume cancelled or failed work"),
        command(GENERAL, Char(':'), "", "commands", Ask(Question::Command), "Run a command by name, as in :seed 7"),
        command(GENERAL, Char('?'), "help", "help", Action::Help, "Show the keys"),
        command(GENERAL, Char('q'), "quit", "quit", Action::Quit, "Quit"),

        command(Overlays(&[Mode::Menu, Mode::Form]), Vertical, "", "choose", Overlay(Response::Choose), "Move in a menu or form"),
        command(Overlays(&[Mode::Notice]), Vertical, "", "scroll", Overlay(Response::Choose), "Scroll"),
        command(Overlays(&[Mode::Form]), Horizontal, "", "change", Overlay(Response::Adjust), "Change a value"),
        command(Overlays(&[Mode::Prompt]), Horizontal, "", "", Overlay(Response::Adjust), "Move in the text"),
        command(Overlays(&[Mode::Menu, Mode::Prompt]), Tab, "", "complete", Overlay(Response::Complete), "Complete a name or path"),
        command(TYPING, ENTER, "", "accept", Overlay(Response::Accept), "Accept"),
        command(TYPING, BACKSPACE, "", "", Overlay(Response::Erase), "Erase a character"),
        command(TYPING, Control('u'), "", "clear", Overlay(Response::Clear), "Erase the text"),
        command(READING, Vertical, "", "choose", Overlay(Response::Choose), "Go from the columns through the other choices"),
        command(READING, Horizontal, "", "column or value", Overlay(Response::Adjust), "Select a column, or change a choice"),
        command(READING, ENTER, "", "open", Overlay(Response::Accept), "Open the network"),
        command(READING, Char('s'), "", "", Overlay(Response::Assign(Role::Source)), "Make the column the source"),
        command(READING, Char('t'), "", "", Overlay(Response::Assign(Role::Target)), "Make it the target"),
        command(READING, Char('w'), "", "", Overlay(Response::Assign(Role::Weight)), "Make it the weight"),
        command(READING, Char('a'), "", "", Overlay(Response::Assign(Role::Authors)), "Make it a list of authors"),
        command(READING, Char('i'), "", "", Overlay(Response::Assign(Role::Ignored)), "Ignore it"),
        command(READING, Char('d'), "", "defaults", Overlay(Response::Clear), "Go back to what is detected"),
        command(READING, Char('q'), "", "", Overlay(Response::Dismiss), "Close"),
        command(Overlays(&[Mode::Confirm]), Char('y'), "", "yes", Overlay(Response::Accept), "Confirm"),
        command(Overlays(&[Mode::Confirm]), Char('n'), "", "no", Overlay(Response::Dismiss), "Refuse"),
        command(Overlays(&[Mode::Notice]), Char('q'), "", "", Overlay(Response::Dismiss), "Close"),
        command(Overlays(&[Mode::Notice]), Char('?'), "", "", Overlay(Response::Dismiss), "Close"),
        command(Overlays(&[Mode::Notice]), ENTER, "", "", Overlay(Response::Dismiss), "Close"),
        command(Overlays(&[Mode::Menu, Mode::Prompt, Mode::Form, Mode::Reading, Mode::Confirm, Mode::Notice]), ESC, "", "close", Overlay(Response::Dismiss), "Close"),

        command(Always, Control('l'), "", "", Action::Repaint, "Redraw the screen"),
        command(Always, Control('z'), "", "", Action::Suspend, "Suspend"),
        command(Always, Control('c'), "", "", Action::Quit, "Quit, from anywhere"),
    ]
};
