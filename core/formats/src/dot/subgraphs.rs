//! The subgraphs of a DOT file, which hold nodes and defaults, and may be opened again by name.

use foldhash::HashMap;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// One `key=value` of an attribute list.
pub(super) struct Setting<'a> {
    pub key: Cow<'a, str>,
    pub value: Cow<'a, str>,
    pub is_html: bool,
}

#[derive(Default)]
pub(super) struct Subgraph<'a> {
    /// What `node [...]` has set here.
    pub node_defaults: Vec<Setting<'a>>,
    /// What `edge [...]` has set here.
    pub edge_defaults: Vec<Setting<'a>>,
    /// Its nodes, with those of the subgraphs within it. The whole graph does not list its own.
    pub members: BTreeSet<u32>,
}

/// Subgraphs by number, of which the whole graph is the first.
pub(super) struct Subgraphs<'a> {
    all: Vec<Subgraph<'a>>,
    /// A name means one subgraph only within one parent.
    by_parent_and_name: HashMap<(usize, Cow<'a, str>), usize>,
    /// Those whose braces are open, from the whole graph inwards.
    open: Vec<usize>,
    /// The highest number that can be opened again.
    last_named: usize,
}

impl<'a> Subgraphs<'a> {
    pub fn new() -> Self {
        Self {
            all: vec![Subgraph::default()],
            by_parent_and_name: HashMap::default(),
            open: vec![0],
            last_named: 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, number: usize) -> &Subgraph<'a> {
        &self.all[number]
    }

    pub fn innermost(&mut self) -> &mut Subgraph<'a> {
        &mut self.all[self.open[self.open.len() - 1]]
    }

    /// The open subgraphs, from the whole graph inwards.
    pub fn enclosing(&self) -> impl Iterator<Item = &Subgraph<'a>> {
        self.open.iter().map(|&number| &self.all[number])
    }

    /// Opens a subgraph of the innermost one, and returns its number.
    pub fn enter(&mut self, name: Option<Cow<'a, str>>) -> usize {
        let mut number = self.all.len();
        if let Some(name) = name {
            let parent = self.open[self.open.len() - 1];
            number = *self.by_parent_and_name.entry((parent, name)).or_insert(number);
            self.last_named = self.last_named.max(number);
        }
        if number == self.all.len() {
            self.all.push(Subgraph::default());
        }
        self.open.push(number);
        number
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }

    /// Puts a node in every open subgraph, and returns to how many it was new.
    pub fn add_member(&mut self, node: u32) -> u64 {
        let mut added = 0;
        for &number in self.open[1..].iter().rev() {
            // What a subgraph holds, those around it hold already.
            if !self.all[number].members.insert(node) {
                break;
            }
            added += 1;
        }
        added
    }

    /// Frees the closed subgraphs from number `first` on that no name can lead back to.
    pub fn forget_from(&mut self, first: usize) {
        self.all.truncate(first.max(self.last_named + 1));
    }
}

pub(super) fn override_defaults<'a>(defaults: &mut Vec<Setting<'a>>, more: Vec<Setting<'a>>) {
    /// Beyond this many, outdated defaults stay and are overwritten on use, which keeps reading linear.
    const SEARCHED: usize = 64;
    for setting in more {
        match defaults.iter_mut().rev().take(SEARCHED).find(|default| default.key == setting.key) {
            Some(default) => *default = setting,
            None => defaults.push(setting),
        }
    }
}
