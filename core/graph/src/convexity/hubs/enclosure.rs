//! The small pockets that a set has closed around.
//!
//! A large set on a map has far more members beside such holes than on its outer border. A shortcut
//! stays in one pocket, so those members need not be compared with a source that lies elsewhere.

use crate::Graph;
use crate::convexity::members::Members;

/// A pocket is small enough to search from each member beside it if it has at most so many nodes,
/// and at most one part in so many of the block.
const MAX_NODES: usize = 200;
const BLOCK_PARTS: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Finding {
    /// The node lay in a small pocket. The set only grows, so that stays true while it is outside.
    Enclosed,
    /// It was not known to in this survey. No survey has the number 0.
    Open { survey: u32 },
}

/// What is known of the pockets around one set. A pocket's nodes are all enclosed, or none is.
#[derive(Default)]
pub(in crate::convexity) struct Enclosures {
    /// By node. It is empty before the first survey.
    findings: Vec<Finding>,
    survey: u32,
    pocket: Vec<u32>,
}

impl Enclosures {
    pub fn clear(&mut self) {
        self.findings.clear();
        self.survey = 0;
    }

    /// Whether an outside node is known to lie in a small pocket.
    #[inline]
    pub fn contains(&self, node: u32) -> bool {
        self.findings.get(node as usize) == Some(&Finding::Enclosed)
    }

    /// Finds the small pockets among those of some `outside` nodes, in time linear in what it visits.
    pub fn survey(&mut self, graph: &Graph, members: &Members, outside: impl Iterator<Item = u32>) {
        self.findings.resize(graph.node_count(), Finding::Open { survey: 0 });
        self.survey += 1;
        let open = Finding::Open { survey: self.survey };
        for start in outside {
            if ![Finding::Enclosed, open].contains(&self.findings[start as usize])
                && !self.encloses_pocket(graph, members, start)
            {
                for &node in &self.pocket {
                    self.findings[node as usize] = open;
                }
            }
        }
    }

    /// Lists the nodes of a pocket and marks them as enclosed, until it turns out to be large.
    fn encloses_pocket(&mut self, graph: &Graph, members: &Members, start: u32) -> bool {
        self.pocket.clear();
        self.pocket.push(start);
        self.findings[start as usize] = Finding::Enclosed;
        let most = MAX_NODES.min(graph.node_count() / BLOCK_PARTS);
        let mut position = 0;
        while let Some(&node) = self.pocket.get(position) {
            position += 1;
            for &next in graph.neighbours(node).iter().filter(|&&next| !members.contains(next)) {
                let Finding::Open { survey } = self.findings[next as usize] else { continue };
                if survey == self.survey || self.pocket.len() >= most {
                    return false;
                }
                self.findings[next as usize] = Finding::Enclosed;
                self.pocket.push(next);
            }
        }
        true
    }
}
