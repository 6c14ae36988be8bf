//! What the user should hear about a reading.

use crate::error::counted;
use crate::{Format, Network};
use netspine_messages::flag::{ENCODING, SOURCE, TARGET, WEIGHT};
use netspine_messages::{Code, Diagnostic, Flag, Piece, Text, text};

#[derive(Default)]
pub(crate) struct Notes {
    /// What the files were read as, if that is not one format.
    pub title: Option<String>,
    assumed: Vec<Text>,
    pub changed: Vec<Text>,
    /// Signs that the network is not the one that the user meant, each with what to do about it.
    pub warnings: Vec<Diagnostic>,
    /// Those that have a line and a code of their own.
    pub notices: Vec<Diagnostic>,
    /// Sentences for a methods section, until there is a network to keep them.
    pub preparation: Vec<String>,
}

impl Notes {
    /// Whether a change that was made points to a flag already.
    pub fn names(&self, flag: Flag) -> bool {
        self.changed.iter().flat_map(Text::flags).any(|name| name == flag.0)
    }

    /// Notes something that was done to what the file says.
    pub fn change(&mut self, change: impl Into<Text>) {
        self.changed.push(change.into());
    }

    /// Notes that something was done to `count` things, if to any: "dropped 2 loops".
    pub fn count(&mut self, before: &str, count: usize, noun: &str, after: impl Into<Text>) {
        if count > 0 {
            let after = Some(after.into()).filter(|after| !after.is_empty());
            let words = [text!("{before} {}", counted(count, noun))].into_iter().chain(after);
            self.change(Text::join(words, " "));
        }
    }

    /// Adds an assumption, unless an earlier file of the same reading made it.
    pub fn assume(&mut self, assumption: impl Into<Text>) {
        let assumption = assumption.into();
        if !self.assumed.contains(&assumption) {
            self.assumed.push(assumption);
        }
    }

    /// Says what the files were read as, in place of what was assumed of each but its encoding.
    pub fn read_as(&mut self, title: String) {
        self.title = Some(title);
        self.assumed.retain(|assumption| assumption.flags().any(|name| name == ENCODING.0));
    }

    pub fn warn(&mut self, code: Code, warning: impl Into<Text>) {
        self.warnings.push(Diagnostic::new(code, warning));
    }

    /// Adds a warning, unless an earlier file of the same reading gave it.
    pub fn warn_once(&mut self, code: Code, warning: &str) {
        if !self.warnings.contains(&Diagnostic::new(code, warning)) {
            self.warn(code, warning);
        }
    }

    /// `listed` is how many edges the file had before loops and zeros were dropped.
    pub fn warn_if_no_edge_is_left(&mut self, network: &Network, listed: usize) {
        if !network.edges.is_empty() {
            return;
        }
        let warning = match (listed, network.names.len()) {
            (0, 0) => "the network has no edges, since the file lists none".into(),
            (0, nodes) => text!(
                "the network has no edges, only {}; check that this is the file of edges, and \
                 its {} and {}",
                counted(nodes, "node"),
                SOURCE,
                TARGET,
            ),
            _ => text!(
                "the network has no edges, since each of the file's {} is a loop or has no \
                 positive weight; check its {}, {} and {}",
                counted(listed, "edge"),
                SOURCE,
                TARGET,
                WEIGHT,
            ),
        };
        self.warn(Code::NoEdges, warning);
    }

    /// A notice of the assumptions, a notice of the changes, and the warnings.
    pub fn into_diagnostics(self, format: Format) -> Vec<Diagnostic> {
        let mut assumed =
            Text::routine(format!("read as {}", self.title.as_deref().unwrap_or(format.title())));
        for assumption in self.assumed {
            // Whoever leaves out a routine clause must be rid of its comma too.
            let is_routine = matches!(assumption.pieces(), [Piece::Routine(_)]);
            assumed.push(if is_routine { Text::routine(", ") } else { ", ".into() });
            assumed.push(assumption);
        }
        let mut diagnostics = vec![Diagnostic::new(Code::ReadAs, assumed)];
        diagnostics.extend(self.notices);
        if !self.changed.is_empty() {
            diagnostics.push(Diagnostic::new(Code::Adjusted, Text::join(self.changed, "; ")));
        }
        diagnostics.extend(self.warnings);
        diagnostics
    }
}
