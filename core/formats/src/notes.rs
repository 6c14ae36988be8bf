//! What the user should hear about a reading.

use crate::error::counted;
use crate::setting::{SOURCE, TARGET, WEIGHT};
use crate::{Format, Network};

#[derive(Default)]
pub(crate) struct Notes {
    pub assumed: Vec<String>,
    pub changed: Vec<String>,
    /// Signs that the network is not the one that the user meant, each with what to do about it.
    pub warnings: Vec<String>,
}

impl Notes {
    /// Whether a change that was made points to a setting already.
    pub fn names(&self, setting: crate::Setting) -> bool {
        self.changed.iter().any(|note| crate::Setting::mentioned_in(note).any(|one| one == setting))
    }

    /// Notes that something was done to `count` things, if to any: "dropped 2 loops".
    pub fn count(&mut self, before: &str, count: usize, noun: &str, after: &str) {
        if count > 0 {
            self.changed.push(format!("{before} {} {after}", counted(count, noun)).trim().into());
        }
    }

    /// Adds an assumption, unless an earlier file of the same reading made it.
    pub fn assume(&mut self, assumption: String) {
        if !self.assumed.contains(&assumption) {
            self.assumed.push(assumption);
        }
    }

    /// `listed` is how many edges the file had before loops and zeros were dropped.
    pub fn warn_if_no_edge_is_left(&mut self, network: &Network, listed: usize) {
        if !network.edges.is_empty() {
            return;
        }
        self.warnings.push(match (listed, network.names.len()) {
            (0, 0) => "the network has no edges, since the file lists none".into(),
            (0, nodes) => format!(
                "the network has no edges, only {}; check that this is the file of ties, and its {SOURCE} and {TARGET}",
                counted(nodes, "node")
            ),
            _ => format!(
                "the network has no edges, since each of the file's {} is a loop or has no positive weight; \
                 check its {SOURCE}, {TARGET} and {WEIGHT}",
                counted(listed, "edge")
            ),
        });
    }

    /// A line of assumptions, a line of changes, and a line for each warning.
    pub fn lines(&self, format: Format) -> Vec<String> {
        let mut read = vec![format!("read as {}", format.title())];
        read.extend_from_slice(&self.assumed);
        let mut lines = vec![read.join(", ")];
        if !self.changed.is_empty() {
            lines.push(self.changed.join("; "));
        }
        lines.extend(self.warnings.iter().map(|warning| format!("warning: {warning}")));
        lines
    }
}
