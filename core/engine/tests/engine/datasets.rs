//! Datasets that programs make, and what the cache is charged for those that are read.

use netspine_engine::{Dataset, Engine, HeapBytes, Input};
use netspine_formats::Network;

#[test]
fn a_malformed_network_is_an_error_and_no_panic() {
    let made = |edges: &[[u32; 2]], weights: Option<&[f64]>| {
        let names = vec!["a".to_owned(), "b".to_owned()];
        Dataset::from_network(Network::new(names, edges.to_vec(), weights.map(Vec::from)), "mine")
    };
    assert!(made(&[[0, 1]], Some(&[2.0])).is_ok());
    for (edges, weights) in [
        (&[[0, 2]][..], None),
        (&[[0, 0]], None),
        (&[[0, 1], [1, 0]], None),
        (&[[0, 1]], Some(&[][..])),
        (&[[0, 1]], Some(&[1.0, 2.0])),
        (&[[0, 1]], Some(&[-1.0])),
        (&[[0, 1]], Some(&[f64::NAN])),
    ] {
        assert!(made(edges, weights).is_err(), "{edges:?} {weights:?}");
    }
}

#[test]
fn a_projection_is_charged_for_its_edges_and_not_for_its_small_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("papers.csv");
    let rows: String = (0..400).map(|author| format!("a{author},p\n")).collect();
    std::fs::write(&file, format!("author,paper\n{rows}")).unwrap();
    let mut input = Input::new(file);
    input.read.project = true;
    let dataset = Engine::blocking().dataset(&input, 0).unwrap();
    let edges = 400 * 399 / 2;
    assert_eq!(dataset.graph().edge_count(), edges);
    // Ends, weights and both directions of the adjacency lists take at least this much.
    assert!((32 * edges..128 * edges).contains(&dataset.heap_bytes()));
}
