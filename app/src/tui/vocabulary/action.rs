//! What a key can ask for.

use netspine_engine::Experiment;
use netspine_formats::Role;

/// A panel, by its title.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PanelId(pub &'static str);

/// Actions with a direction get it as a step beside them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Show(PanelId),
    /// Opens the tab that has this key.
    Tab(char),
    NextPanel,
    /// Takes the step that the overview suggests.
    NextStep,
    Backbone,
    Other,
    /// Steps through the slices.
    Slice,
    Ask(Question),
    Edit(Edit),
    Panel(Gesture),
    Overlay(Response),
    Run(Experiment),
    /// Measures the support of the ties, or goes on with that, and shows it.
    Trust,
    Reading,
    /// Applies the remedy that the screen offers.
    Remedy,
    Parameters,
    Vary,
    /// Leaves the part of the network that was opened last.
    Surface,
    Undo,
    Redo,
    Reproduce,
    /// Shows how the advice came about, in words for a paper.
    Paragraph,
    Reload,
    /// Switches between pixels and braille.
    Graphics,
    Cancel,
    Help,
    Repaint,
    Suspend,
    Quit,
}

/// A change of the workspace that needs no further input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Moves the selected backbone's cut, or that of all if they have the same size.
    ShiftCut(Stride),
    /// Goes to another of the sizes that advice offers, or moves a size that all backbones have.
    ShiftSize,
    /// Ticks or unticks the goal under the cursor.
    Goal,
    /// Adds the method under the cursor, at the size of the advice.
    Adopt,
    Connected,
    DefaultCut,
    SameSize,
    Repeats,
    Quorum,
    AddAll,
    Remove,
    Lcc,
    Weights,
    Directed,
    Project,
    Exact,
    /// Changes between the map equation and Leiden.
    Clusters,
    ShiftResolution,
    /// Goes to the next thing that can be varied.
    Vary,
    ForgetSupport,
}

/// How far a step moves a cut. Both are in proportion to its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// To the next round number, which is about a quarter away.
    Coarse,
    /// By 2%.
    Fine,
}

/// Something that the user types or picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Command,
    Open,
    Add,
    Labels,
    Node,
    Dive,
    Split,
    /// Which metric to follow through the slices.
    Metric,
    Filter,
    Cut,
    Size,
    Seed,
    Repeats,
    Consensus,
    Resolution,
    CommunityName,
    Resamples,
    ResampleBlock,
    LeastSupport,
    Write(Product),
}

/// What can be written to a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    Backbone,
    Annotated,
    Table,
    Figure,
    Report,
    Workspace,
}

/// An action whose meaning is the panel's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    Row,
    Column,
    Enter,
    Locate,
    Layout,
    Toggle,
    Mark,
    ClearMarks,
    Zoom,
    Fit,
    Colour,
    Removed,
    Split,
    Neighbour,
    Back,
}

/// An action within a menu, prompt, form or notice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Response {
    Accept,
    Dismiss,
    Choose,
    Adjust,
    Complete,
    Erase,
    Clear,
    /// Gives a table's column a role.
    Assign(Role),
    /// Applies the remedy whose number is the step.
    Remedy,
    UndoRemedy,
}
