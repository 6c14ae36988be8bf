use super::assert_near;
use netspine_graph::{Graph, pagerank::pagerank};

#[test]
fn agrees_with_networkx_in_any_unit_of_weight() {
    let networkx = [0.318637180874, 0.174504688588, 0.411264013166, 0.059449539059, 0.036144578313];
    for unit in [1.0, 3e307, 1e-310] {
        let weights = [1.0, 2.0, 5.0, 0.5].map(|weight| weight * unit).to_vec();
        let graph = Graph::new(5, vec![[0, 1], [1, 2], [0, 2], [2, 3]], Some(weights)).unwrap();
        let ranks = pagerank(&graph);
        for node in 0..5 {
            assert_near(ranks[node], networkx[node], 1e-10);
        }
    }
}

#[test]
fn without_edges_all_nodes_are_equal() {
    assert!(pagerank(&Graph::new(0, vec![], None).unwrap()).is_empty());
    assert_eq!(pagerank(&Graph::new(2, vec![], None).unwrap()), [0.5, 0.5]);
}
