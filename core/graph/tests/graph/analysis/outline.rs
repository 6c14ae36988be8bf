use netspine_graph::generate::erdos_renyi;
use netspine_graph::{Graph, Progress, cliques, outline::Outline};

fn is_clique(graph: &Graph, nodes: &[u32]) -> bool {
    nodes.iter().all(|&u| nodes.iter().all(|&v| u == v || graph.edge_between(u, v).is_some()))
}

#[test]
fn the_first_clique_is_as_large_as_any_set_of_nodes_gives_and_all_are_maximal() {
    for seed in 0..30 {
        let graph = erdos_renyi(14, 35 + 2 * (seed as usize % 25), seed).unwrap();
        let subsets = (0u32..1 << 14)
            .map(|bits| graph.nodes().filter(|node| bits >> node & 1 == 1).collect::<Vec<_>>());
        let most = subsets.filter(|nodes| is_clique(&graph, nodes)).map(|nodes| nodes.len()).max();
        let found = cliques::largest(&graph, Progress::none()).unwrap();
        assert!(found.is_exhaustive);
        assert_eq!(found.members.first().map(Vec::len), most, "seed {seed}");
        for clique in &found.members {
            let can_grow = |node: u32| {
                !clique.contains(&node) && is_clique(&graph, &[&clique[..], &[node]].concat())
            };
            assert!(is_clique(&graph, clique) && !graph.nodes().any(can_grow), "seed {seed}");
        }
    }
}

#[test]
fn each_block_hangs_from_the_one_that_shares_its_joint() {
    for seed in 0..20 {
        let graph = erdos_renyi(60, 62, seed).unwrap();
        let outline = Outline::of(&graph, Progress::none()).unwrap();
        assert!(outline.blocks.is_sorted_by_key(|block| std::cmp::Reverse(block.nodes.len())));
        assert_eq!(outline.blocks.iter().map(|block| block.edge_count).sum::<usize>(), 62);
        for (number, block) in (0..).zip(&outline.blocks) {
            let Some(joint) = block.joint else { continue };
            let parent = &outline.blocks[joint.parent as usize];
            let shared: Vec<_> =
                block.nodes.iter().filter(|node| parent.nodes.contains(node)).collect();
            assert_eq!(shared, [&joint.node]);
            assert!(parent.children.contains(&number));
        }
        let mut sizes = netspine_graph::components::Components::of(&graph).sizes;
        sizes.retain(|&size| size > 1);
        sizes.sort_by(|a, b| b.cmp(a));
        let branches: Vec<_> =
            outline.roots.iter().map(|&root| outline.blocks[root as usize].branch_size).collect();
        assert_eq!(branches, sizes);
    }
}
