use super::{Cancelling, assert_near, star};
use netspine_graph::generate::{Coauthorship, coauthorship, erdos_renyi};
use netspine_graph::rewire::{fully, preserving_degrees};
use netspine_graph::{Graph, Progress};

#[test]
fn the_edges_left_in_place_decay_exponentially() {
    let graph = coauthorship(&Coauthorship::new(10_000), 0).unwrap().0;
    let swapped = preserving_degrees(&graph, 0.5, 0, Progress::none()).unwrap();
    let moved = fully(&graph, 0.5, 0, Progress::none()).unwrap();
    assert!(graph.nodes().all(|node| swapped.graph.degree(node) == graph.degree(node)));
    for (rewired, edges_per_move) in [(swapped, 2.0f64), (moved, 1.0)] {
        let kept =
            graph.edges().iter().filter(|e| rewired.graph.edge_between(e[0], e[1]).is_some());
        assert_near(kept.count() as f64 / 1e4, (-0.5 * edges_per_move).exp(), 0.02);
        assert_eq!((rewired.moves, rewired.graph.weights()), (5000, graph.weights()));
        assert!(rewired.is_complete);
    }
}

#[test]
fn a_swap_can_pair_the_ends_either_way() {
    let matching = Graph::new(4, vec![[0, 1], [2, 3]], None).unwrap();
    let partner = |seed| {
        preserving_degrees(&matching, 0.5, seed, Progress::none()).unwrap().graph.neighbours(0)[0]
    };
    assert_eq!((0..40).map(partner).collect::<std::collections::BTreeSet<_>>(), [2, 3].into());
}

#[test]
fn rigid_graphs_come_back_unchanged() {
    let empty = Graph::new(0, vec![], None).unwrap();
    for graph in [empty, star(0), star(1), erdos_renyi(30, 435, 0).unwrap()] {
        for rewire in [preserving_degrees, fully] {
            let rewired = rewire(&graph, 1e9, 0, Progress::none()).unwrap();
            assert_eq!((rewired.moves, &rewired.graph), (0, &graph));
            assert_eq!(rewired.is_complete, graph.edge_count() == 0);
        }
    }
    assert_eq!(preserving_degrees(&star(50), 1.0, 0, Progress::none()).unwrap().moves, 0);
    assert_eq!(fully(&star(50), 1.0, 0, Progress::none()).unwrap().moves, 50);
}

#[test]
fn rewiring_can_be_cancelled() {
    assert!(fully(&star(50), 1e12, 0, Progress::new(&Cancelling)).is_err());
}
