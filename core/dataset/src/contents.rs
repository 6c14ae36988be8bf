//! A network and its notices, on their way from the files to a dataset.

use netspine_choices::Narrowing;
use netspine_formats::Network;
use netspine_messages::{Code, Diagnostic, Text};

/// What an input's files hold, in their own order.
#[derive(Default)]
pub(super) struct Loaded {
    pub network: Network,
    pub labels: Option<Vec<Option<String>>>,
    pub display_names: Option<Vec<String>>,
    pub sha256: String,
    pub diagnostics: Vec<Diagnostic>,
    pub narrowing: Vec<Narrowing>,
}

impl Loaded {
    pub fn note(&mut self, code: Code, text: impl Into<Text>) {
        self.diagnostics.push(Diagnostic::new(code, text));
    }

    pub fn keep_nodes(&mut self, keep: &[bool]) {
        if !keep.contains(&false) {
            return;
        }
        self.network = self.network.with_nodes(keep);
        retain(&mut self.labels, keep);
        retain(&mut self.display_names, keep);
    }
}

fn retain<T>(by_node: &mut Option<Vec<T>>, keep: &[bool]) {
    let mut keep = keep.iter();
    if let Some(items) = by_node {
        items.retain(|_| keep.next() == Some(&true));
    }
}
