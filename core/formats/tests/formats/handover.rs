//! The file in which Python and R hand over their data. Their own tests cover what it means.

use netspine_formats::{ReadOptions, read, write_handover};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn table() -> Vec<u8> {
    let header = r#"{"tables": [{"name": "records", "rows": 3, "columns": [
        {"name": "from", "type": "strings"},
        {"name": "to", "type": "text", "texts": ["'=b", "c, \"d\""]},
        {"name": "weight", "type": "float32"}]}]}"#;
    let mut file = format!("netspine handover 1\n{}\n", header.replace('\n', "")).into_bytes();
    file.extend(b" a\0'=b\0 a\0");
    file.extend([0i32, 1, 0].into_iter().flat_map(i32::to_le_bytes));
    file.extend([0.7f32, 2.0, 1.0].into_iter().flat_map(f32::to_le_bytes));
    file
}

/// A result has the form of a graph.
fn graph() -> Vec<u8> {
    let text = b"from,to,weight,year,kind,is_new\na,b,2.5,2020,air,true\nb,c,1,,,false\n";
    let network = read(text, "flows.csv", &ReadOptions::default()).unwrap().network;
    let mut file = Vec::new();
    write_handover(&network, None, &mut file).unwrap();
    assert_eq!(read(&file, "data", &ReadOptions::default()).unwrap().network, network);
    file
}

#[test]
fn a_table_keeps_its_texts_and_the_decimals_of_its_singles() {
    let network = read(&table(), "data", &ReadOptions::default()).unwrap().network;
    assert_eq!(network.names, [" a", "'=b", "c, \"d\""]);
    assert_eq!(network.weights.unwrap(), [0.7 + 1.0, 2.0]);
}

#[test]
fn a_later_version_and_a_file_that_is_cut_short_are_refused() {
    let error = read(b"netspine handover 2\n{}\n", "data", &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("update the command"), "{error}");
    for file in [table(), graph()] {
        for length in "netspine handover 1\n".len()..file.len() {
            assert!(read(&file[..length], "data", &ReadOptions::default()).is_err(), "{length}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_gives_an_error_or_a_sound_network(
        mut file in prop::sample::select(vec![table(), graph()]),
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..3),
    ) {
        for (place, byte) in damage {
            *place.get_mut(&mut file) = byte;
        }
        if let Ok(reading) = read(&file, "data", &ReadOptions::default()) {
            let network = reading.network;
            prop_assert!(network.edges.iter().flatten().all(|&node| (node as usize) < network.names.len()));
        }
    }
}
