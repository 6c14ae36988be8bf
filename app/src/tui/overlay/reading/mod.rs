//! How a file is read: its first rows, each column's role, the other choices, and what they give.
//!
//! ```text
//! ╭ How od.csv is read ───────────────────╮
//! │ source   target        ignored        │   roles: the cursor's first stop
//! │ origin   destination   flow           │   the header and the first rows
//! │ Ash      Elm           90             │
//! │ ───────────────────────────────────── │
//! │ Header  detect     Negative  refuse   │   choices: its further stops
//! │ ───────────────────────────────────── │
//! │ 3 nodes, 3 edges, unweighted          │   the result, or why there is none
//! ╰───────────────────────────────────────╯
//! ```
//!
//! Changes go to a copy of the workspace, which is read as they are made and opened on Enter.

mod choices;
mod draw;
mod editor;
mod neighbours;

pub use editor::Reading;
