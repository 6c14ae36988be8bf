use super::{Cancelling, star};
use netspine_graph::components::forest_first;
use netspine_graph::generate::erdos_renyi;
use netspine_graph::layout::{Polygons, backbone_layout, forest_layout, layout};
use netspine_graph::{Graph, Progress, random, subgraph};
use rand::RngExt;

type Point = [f32; 2];

fn turn(a: Point, b: Point, c: Point) -> f64 {
    let [a, b, c] = [a, b, c].map(|point| point.map(f64::from));
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// Compares every two edges.
fn crossings(graph: &Graph, points: &[Point]) -> usize {
    let mut count = 0;
    for (position, one) in graph.edges().iter().enumerate() {
        for other in &graph.edges()[..position] {
            let [a, b] = one.map(|end| points[end as usize]);
            let [c, d] = other.map(|end| points[end as usize]);
            count += usize::from(
                turn(a, b, c) * turn(a, b, d) < 0.0 && turn(c, d, a) * turn(c, d, b) < 0.0,
            );
        }
    }
    count
}

fn distance(a: Point, b: Point) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn spanning_forest(graph: &Graph) -> Graph {
    let order: Vec<u32> = (0..graph.edge_count() as u32).collect();
    let components = netspine_graph::components::Components::of(graph).sizes.len();
    let forest = &forest_first(graph, &order)[..graph.node_count() - components];
    subgraph::with_edges(graph, |edge| forest.binary_search(&(edge as u32)).is_ok())
}

/// The layout of a backbone whose ranking is the order of the network's edges.
fn own_layout(network: &Graph, kept: usize) -> Vec<Point> {
    let guide = layout(network, 1, Progress::none()).unwrap();
    let forest = spanning_forest(network);
    let places = forest_layout(&forest, &guide, Progress::none()).unwrap();
    let is_held = |edge: usize| {
        let [u, v] = network.edges()[edge];
        edge < kept || forest.edge_between(u, v).is_some()
    };
    backbone_layout(
        &subgraph::with_edges(network, is_held),
        &forest,
        &places,
        &guide,
        Progress::none(),
    )
    .unwrap()
}

/// Cliques of 3 to 7 nodes, each of which shares one node with the earlier ones.
fn tree_of_cliques(count: usize, seed: u64) -> (Graph, Vec<Vec<u32>>) {
    let mut generator = random::stream(seed, "test", 0);
    let mut cliques = Vec::new();
    let mut edges = Vec::new();
    let mut nodes = 1;
    for _ in 0..count {
        let added = generator.random_range(2..=6);
        let members: Vec<u32> =
            [generator.random_range(0..nodes)].into_iter().chain(nodes..nodes + added).collect();
        nodes += added;
        for (position, &node) in members.iter().enumerate() {
            edges.extend(members[..position].iter().map(|&other| [other, node]));
        }
        cliques.push(members);
    }
    (Graph::new(nodes as usize, edges, None).unwrap(), cliques)
}

#[test]
fn no_tree_has_a_crossing_however_tangled_its_network_is() {
    let tree = |parent: fn(u32) -> u32| {
        Graph::new(1500, (1..1500).map(|node| [parent(node), node]).collect(), None).unwrap()
    };
    let mut forests = vec![
        star(1499),
        tree(|node| node - 1),
        tree(|node| (node - 1) / 2),
        tree(|node| (node - 1) / 40),
        tree(|node| if node < 750 { 0 } else { node - 749 }),
        tree(|node| (node - 1) / 8 * 8),
    ];
    forests.extend((0..4).map(|seed| spanning_forest(&erdos_renyi(1500, 6000, seed).unwrap())));
    let hairball = layout(&erdos_renyi(1500, 9000, 9).unwrap(), 1, Progress::none()).unwrap();
    assert!(crossings(&forests[2], &hairball) > 1000);
    for (case, forest) in forests.iter().enumerate() {
        let mut points = forest_layout(forest, &hairball, Progress::none()).unwrap();
        assert_eq!(crossings(forest, &points), 0, "case {case}");
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        points.dedup();
        assert_eq!(points.len(), 1500, "case {case}");
    }
}

#[test]
fn the_trees_of_a_forest_keep_out_of_each_others_way() {
    for seed in 0..4 {
        let network = erdos_renyi(600, 380, seed).unwrap();
        assert_eq!(
            crossings(&spanning_forest(&network), &own_layout(&network, 0)),
            0,
            "seed {seed}"
        );
    }
}

#[test]
fn cliques_are_compact_and_most_hold_no_other_node() {
    for seed in 0..3 {
        let (graph, cliques) = tree_of_cliques(80, seed);
        let points = own_layout(&graph, graph.edge_count());
        let polygons = Polygons::new(&points);
        let clean = cliques.iter().filter(|members| polygons.around(members, 0).is_some()).count();
        assert!(clean >= 64, "seed {seed}: {clean} of 80");
        let longest =
            graph.edges().iter().map(|&[u, v]| distance(points[u as usize], points[v as usize]));
        assert!(longest.fold(0.0, f32::max) < 0.25, "seed {seed}");
    }
}

#[test]
fn a_small_step_of_the_cut_moves_the_nodes_little() {
    let (cliques, _) = tree_of_cliques(80, 5);
    let order = random::permutation(cliques.edge_count(), &mut random::stream(5, "ranking", 0));
    let edges = order.iter().map(|&edge| cliques.edges()[edge as usize]).collect();
    let network = Graph::new(cliques.node_count(), edges, None).unwrap();
    assert_eq!(own_layout(&network, 0), own_layout(&network, 5));
    for kept in [300, 500, 700] {
        let [before, after] = [kept, kept + kept / 50].map(|kept| own_layout(&network, kept));
        let moved: f32 = before.iter().zip(&after).map(|(&a, &b)| distance(a, b)).sum();
        assert!(moved / (before.len() as f32) < 0.03, "{kept}: {moved}");
    }
}

#[test]
fn it_does_not_depend_on_the_threads_and_can_be_cancelled() {
    let network = erdos_renyi(3000, 3600, 0).unwrap();
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    assert_eq!(
        pool(1).install(|| own_layout(&network, 3300)),
        pool(3).install(|| own_layout(&network, 3300))
    );
    assert!(forest_layout(&star(9), &[[0.0; 2]; 10], Progress::new(&Cancelling)).is_err());
}

#[test]
fn a_polygon_names_the_strangers_within_it() {
    let points =
        [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.5, 0.4], [0.4, 0.5], [2.0, 0.5]];
    let polygons = Polygons::new(&points);
    assert_eq!(polygons.around(&[0, 1, 2, 3, 4], 1), Some((vec![0, 1, 2, 3], vec![5])));
    assert_eq!(polygons.around(&[0, 1, 2, 3], 1), None);
}
