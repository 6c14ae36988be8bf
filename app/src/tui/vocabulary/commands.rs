//! The commands that are no single panel's.

use super::action::{Action, Edit, Product, Question, Response, Stride};
use super::command::{Command, Mode, Scope, command};
use super::keys::Keys;
use crossterm::event::KeyCode;
use netspine_engine::Experiment;
use netspine_formats::Role;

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
    use {Action::{Ask, Overlay}, Keys::*, Scope::{Always, Overlays}};
    const ENTER: Keys = Keys::ENTER;
    const ESC: Keys = Code(KeyCode::Esc);
    const BACKSPACE: Keys = Keys::BACKSPACE;
    const BACKBONES: Scope = Scope::Workbench("Backbones");
    const NETWORK: Scope = Scope::Workbench("Network");
    const FILES: Scope = Scope::Workbench("Files");
    const GENERAL: Scope = Scope::Workbench("General");
    const READING: Scope = Overlays(&[Mode::Reading]);
    const TYPING: Scope = Overlays(&[Mode::Menu, Mode::Prompt, Mode::Form]);
    &[
        command(BACKBONES, Pair('[', ']'), "", "backbone", Action::Backbone, "Select a backbone"),
        command(BACKBONES, Pair('<', '>'), "", "size", Action::Edit(Edit::ShiftCut(Stride::Coarse)), "Keep fewer or more edges, up to the next round number"),
        command(BACKBONES, Char('m'), "same-size", "same size", Action::Edit(Edit::SameSize), "Give all backbones the selected one's size, or their own again"),
        command(BACKBONES, Char('a'), "add", "add", Ask(Question::Add), "Add a backbone"),
        command(FILES, Char('e'), "export", "export", Ask(Question::Write(Product::Backbone)), "Export the selected backbone"),
        command(BACKBONES, Char('c'), "cut", "type cut", Ask(Question::Cut), "Type a cut, such as 500, 10% or convexity=0.9"),
        command(BACKBONES, Char('d'), "default-cut", "", Action::Edit(Edit::DefaultCut), "Go back to the default cut"),
        command(BACKBONES, Char('K'), "connected", "", Action::Edit(Edit::Connected), "Keep every component connected, or stop"),
        command(Scope::Workbench("Tabs"), Tab, "", "", Action::NextPanel, "The next view, or with Shift the previous"),
        command(BACKBONES, Char('p'), "parameters", "", Action::Parameters, "Edit its parameters"),
        command(BACKBONES, Char('v'), "variant", "", Action::Vary, "Add a second variant of it"),
        command(BACKBONES, Char('A'), "add-all", "", Action::Edit(Edit::AddAll), "Add every backbone that applies"),
        command(BACKBONES, Char('x'), "remove", "", Action::Edit(Edit::Remove), "Remove it from the comparison"),
        command(BACKBONES, None, "consensus", "", Ask(Question::Consensus), "Add the edges that at least k backbones keep"),
        command(BACKBONES, Char('r'), "average", "", Action::Edit(Edit::Repeats), "Average over 10 seeds and show the spread, or stop"),
        command(BACKBONES, Char('I'), "confidence", "resample", Action::Trust, "See how far it would hold with other data"),
        command(BACKBONES, None, "repeats", "", Ask(Question::Repeats), "Type the number of seeds to average over"),

        command(NETWORK, Char('o'), "open", "", Ask(Question::Open), "Open a network or a workspace"),
        command(NETWORK, Char('O'), "reading", "", Action::Reading, "See and change how the file is read"),
        command(NETWORK, Char('!'), "remedy", "", Action::Remedy, "Apply the remedy that a warning or an error on the screen offers"),
        command(NETWORK, Char('/'), "find", "find node", Ask(Question::Node), "Find a node by name"),
        command(NETWORK, Char('z'), "dive", "", Ask(Question::Dive), "Open a part as the network: the largest components, a community, a filter"),
        command(NETWORK, Char('Z'), "surface", "", Action::Surface, "Come back from it"),
        command(NETWORK, Char('%'), "track", "split", Ask(Question::Split), "Split it into slices, such as years, to follow the backbone"),
        command(Scope::Slices, Sideways, "", "slice", Action::Slice, "Step through the slices; h and l do what these keys did in the view"),
        command(NETWORK, Char('g'), "lcc", "", Action::Edit(Edit::Lcc), "Keep only the largest component, or all again"),
        command(NETWORK, Char('w'), "weights", "", Action::Edit(Edit::Weights), "Ignore the weights, or use them again"),
        command(NETWORK, Char('D'), "directed", "", Action::Edit(Edit::Directed), "Keep the direction of the edges, or ignore it again"),
        command(NETWORK, Char('P'), "project", "", Action::Edit(Edit::Project), "Project two modes, such as authors and papers, onto the first"),
        command(NETWORK, Char('b'), "labels", "", Ask(Question::Labels), "Choose the attribute or file that labels the nodes"),
        command(NETWORK, None, "clusters", "", Action::Edit(Edit::Clusters), "Find communities with Leiden, or by the map equation again"),
        command(NETWORK, None, "resolution", "", Ask(Question::Resolution), "Type the resolution of Leiden communities"),
        command(NETWORK, Char('='), "rename", "rename", Ask(Question::CommunityName), "Name the selected community, or that of the selected node"),
        command(NETWORK, Char('s'), "seed", "", Ask(Question::Seed), "Change the seed"),
        command(NETWORK, Char('X'), "exact", "", Action::Edit(Edit::Exact), "Never sample on a large network, or sample again"),

        command(FILES, Char('t'), "export-table", "export table", Ask(Question::Write(Product::Table)), "Export the table in view"),
        command(FILES, Char('F'), "export-figure", "figure", Ask(Question::Write(Product::Figure)), "Export the chart or drawing in view as a figure"),
        command(FILES, None, "export-annotated", "", Ask(Question::Write(Product::Annotated)), "Export the network with scores and verdicts"),
        command(FILES, None, "report", "", Ask(Question::Write(Product::Report)), "Write an HTML report, with a methods paragraph"),
        command(FILES, Char('S'), "save", "", Ask(Question::Write(Product::Workspace)), "Save the workspace"),
        command(FILES, Char('y'), "command", "", Action::Reproduce, "Show and copy the command that gives this view"),

        run(Experiment::Expansion), run(Experiment::Rewiring), run(Experiment::Removal), run(Experiment::Stability),
        run(Experiment::Position), run(Experiment::Robustness), run(Experiment::Distributions),

        command(GENERAL, Char('u'), "undo", "undo", Action::Undo, "Undo the last change"),
        command(GENERAL, Char('U'), "redo", "", Action::Redo, "Redo it"),
        command(GENERAL, ESC, "cancel", "", Action::Cancel, "Cancel running work, or else clear the search"),
        command(GENERAL, Char('R'), "reload", "", Action::Reload, "Run your plugins again, and resume stopped work"),
        command(GENERAL, Char(':'), "", "", Ask(Question::Command), "Run a command by name, as in :seed 7"),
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
        command(READING, Char('a'), "", "", Overlay(Response::Assign(Role::Authors)), "Make it the list to link, such as authors"),
        command(READING, Char('i'), "", "", Overlay(Response::Assign(Role::Ignored)), "Ignore it, or take an ignored variable back"),
        command(READING, Digits, "", "", Overlay(Response::Remedy), "Apply the remedy with that number"),
        command(READING, Char('u'), "", "", Overlay(Response::UndoRemedy), "Undo it"),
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
