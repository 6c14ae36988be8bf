use super::{Cancelling, star};
use netspine_graph::components::Components;
use netspine_graph::generate::{erdos_renyi, rectangular_lattice};
use netspine_graph::{Graph, Progress, layout::layout};

fn draw(graph: &Graph, seed: u64) -> Vec<[f32; 2]> {
    layout(graph, seed, Progress::none()).unwrap()
}

#[test]
fn every_node_gets_a_place_of_its_own_in_the_unit_square() {
    let edgeless = |nodes| Graph::new(nodes, vec![], None).unwrap();
    let path = Graph::new(3000, (1..3000).map(|v| [v - 1, v]).collect(), None).unwrap();
    let clique = erdos_renyi(40, 780, 0).unwrap();
    for graph in [edgeless(0), edgeless(1), edgeless(50), star(1), star(2000), path, clique] {
        let mut points = draw(&graph, 0);
        assert!(points.as_flattened().iter().all(|x| (0.0..=1.0).contains(x)));
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        points.dedup();
        assert_eq!(points.len(), graph.node_count());
    }
}

#[test]
fn a_grid_unfolds_without_a_flipped_cell() {
    for seed in 0..10 {
        let points = draw(&rectangular_lattice(20).unwrap(), seed);
        let clockwise = |&node: &usize| {
            let [a, b, c] = [node, node + 1, node + 20].map(|corner| points[corner]);
            (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
        };
        let count = (0..380).filter(|node| node % 20 < 19).filter(clockwise).count();
        assert!(count == 0 || count == 361, "seed {seed}: {count}");
    }
}

#[test]
fn components_do_not_overlap() {
    let graph = erdos_renyi(600, 330, 0).unwrap();
    let points = draw(&graph, 0);
    let components = Components::of(&graph);
    let mut boxes = vec![[[1.0f32, 0.0]; 2]; components.sizes.len()];
    for (point, &component) in points.iter().zip(&components.of_node) {
        for (span, &x) in boxes[component as usize].iter_mut().zip(point) {
            *span = [span[0].min(x), span[1].max(x)];
        }
    }
    for (position, a) in boxes.iter().enumerate() {
        for b in &boxes[..position] {
            assert!((0..2).any(|axis| a[axis][1] < b[axis][0] || b[axis][1] < a[axis][0]));
        }
    }
}

#[test]
fn a_long_tail_leaves_room_for_the_rest() {
    let mut edges = erdos_renyi(500, 5000, 0).unwrap().edges().to_vec();
    edges.extend((500..530).map(|node| [node - 1, node]));
    let points = draw(&Graph::new(530, edges, None).unwrap(), 0);
    let xs = || points[..500].iter().map(|point| point[0]);
    assert!(xs().fold(0.0, f32::max) - xs().fold(1.0, f32::min) > 0.5);
}

#[test]
fn the_drawing_does_not_depend_on_the_threads() {
    let graph = rectangular_lattice(50).unwrap();
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    assert_eq!(pool(1).install(|| draw(&graph, 0)), pool(3).install(|| draw(&graph, 0)));
}

#[test]
fn drawing_can_be_cancelled() {
    assert!(layout(&star(9), 0, Progress::new(&Cancelling)).is_err());
}
