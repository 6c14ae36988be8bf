//! The members of each module.

use backbone_api::csr::Rows;

/// The nodes of each module that has any, with modules renumbered in order of appearance.
pub(super) struct Groups {
    pub of_node: Vec<u32>,
    /// By node: its place among the members of its group.
    pub position: Vec<u32>,
    /// By group: its nodes, in increasing order.
    pub members: Rows<u32>,
}

impl Groups {
    pub fn of(modules: &[u32]) -> Self {
        let mut numbers = vec![None; modules.len()];
        let mut of_node = Vec::with_capacity(modules.len());
        let mut position = Vec::with_capacity(modules.len());
        let mut sizes = Vec::new();
        for &module in modules {
            let group = *numbers[module as usize].get_or_insert_with(|| {
                sizes.push(0);
                sizes.len() as u32 - 1
            });
            of_node.push(group);
            position.push(sizes[group as usize]);
            sizes[group as usize] += 1;
        }
        let members = Rows::grouped(sizes.len(), of_node.iter().copied().zip(0..));
        Self { of_node, position, members }
    }

    /// The nodes that are together in both. The result does not depend on the order of overlaying,
    /// since groups are numbered by their first nodes.
    pub fn overlaid(&self, other: &Self) -> Self {
        let mut firsts = vec![0; self.of_node.len()];
        // By group of `other`: the last of our groups that met it, and the first node that they share.
        let mut met = vec![(u32::MAX, 0); other.count()];
        for (group, members) in (0..).zip(self.iter()) {
            for &node in members {
                let (last_group, first) = &mut met[other.of_node[node as usize] as usize];
                if *last_group != group {
                    (*last_group, *first) = (group, node);
                }
                firsts[node as usize] = *first;
            }
        }
        Self::of(&firsts)
    }

    /// Each node's place among the members of all groups, one group after another.
    pub fn places(&self) -> impl Iterator<Item = u32> {
        let place = |(&group, at): (&u32, &u32)| self.members.slots(group).start as u32 + at;
        self.of_node.iter().zip(&self.position).map(place)
    }

    pub fn count(&self) -> usize {
        self.members.row_count()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.members.iter()
    }
}
