use super::{cases, graphs, naive::Distances};
use netspine_graph::{Graph, Progress, convexity::hull};
use proptest::{prelude::*, sample::Index};

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn equals_the_naive_hull(graph in graphs(90), picks in prop::collection::vec(any::<Index>(), 0..4)) {
        let nodes: Vec<u32> = picks.iter().map(|pick| pick.index(graph.node_count()) as u32).collect();
        prop_assert_eq!(hull(&graph, &nodes, Progress::none())?, Distances::of(&graph).hull(&nodes));
    }
}

#[test]
fn a_long_ring_closes_only_from_opposite_nodes() {
    let ring = Graph::new(100_000, (0..100_000).map(|u| [u, (u + 1) % 100_000]).collect(), None);
    let size = |other| hull(ring.as_ref().unwrap(), &[0, other], Progress::none()).unwrap().len();
    assert_eq!([49_999, 50_000, 50_001].map(size), [50_000, 100_000, 50_000]);
}
