//! The commands that several panels have.

use crate::tui::vocabulary::{Action, Command, Edit, Gesture, Keys, Product, Question, Stride};

#[rustfmt::skip]
pub const SELECT_BACKBONE: Command = Command::of_panel(Keys::Vertical, "", "backbone", Action::Backbone, "Select a backbone");
#[rustfmt::skip]
pub const SCROLL: Command = Command::of_panel(Keys::Vertical, "", "", Action::Panel(Gesture::Row), "Move through the rows");
#[rustfmt::skip]
pub const SORT: Command = Command::of_panel(Keys::Horizontal, "", "sort", Action::Panel(Gesture::Column), "Sort by another column");
#[rustfmt::skip]
pub const INVERT: Command = Command::of_panel(Keys::Char('i'), "invert", "invert", Action::Panel(Gesture::Back), "Invert the order");
#[rustfmt::skip]
pub const FILTER: Command = Command::of_panel(Keys::Char('/'), "filter", "search", Action::Ask(Question::Filter), "Show only the rows that hold a text");
#[rustfmt::skip]
pub const SELECT_OTHER: Command = Command::of_panel(Keys::Pair('{', '}'), "other", "other", Action::Other, "Choose the second backbone of the pair");
#[rustfmt::skip]
pub const LOCATE: Command = Command::of_panel(Keys::Char('G'), "locate", "in graph", Action::Panel(Gesture::Locate), "Find the row in the graph");
#[rustfmt::skip]
pub const EXPLAIN: Command = Command::of_panel(Keys::ENTER, "explain", "why", Action::Panel(Gesture::Enter), "See what each backbone makes of it, and why");
#[rustfmt::skip]
pub const DIVE: Command = Command::of_panel(Keys::Char('z'), "", "open", Action::Ask(Question::Dive), "Open it as the network");
#[rustfmt::skip]
pub const MARK: Command = Command::of_panel(Keys::Char(' '), "mark", "mark", Action::Panel(Gesture::Mark), "Mark the node for a convex hull");
#[rustfmt::skip]
pub const CLEAR_MARKS: Command = Command::of_panel(Keys::Char('M'), "unmark", "", Action::Panel(Gesture::ClearMarks), "Clear the marks");

// The workbench's own actions that a panel may put in its footer.
pub const SHIFT_CUT: Action = Action::Edit(Edit::ShiftCut(Stride::Coarse));
pub const TYPE_CUT: Action = Action::Ask(Question::Cut);
pub const SAME_SIZE: Action = Action::Edit(Edit::SameSize);
pub const ADD: Action = Action::Ask(Question::Add);
pub const EXPORT: Action = Action::Ask(Question::Write(Product::Backbone));
pub const FIGURE: Action = Action::Ask(Question::Write(Product::Figure));
pub const TABLE: Action = Action::Ask(Question::Write(Product::Table));
pub const RENAME: Action = Action::Ask(Question::CommunityName);
