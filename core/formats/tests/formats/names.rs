//! Names that a format may not be able to hold.

use crate::*;

#[test]
fn an_awkward_name_comes_back_or_the_writer_names_it() {
    for (name, shown) in [
        ("b ", "\"b \""),
        (" b", "\" b\""),
        ("b\0x", "\"b\\x00x\""),
        ("b\nx", "\"b\\x0ax\""),
        ("b\r\nx", "\"b\\x0d\\x0ax\""),
        ("b\u{a0}x", "\"b\u{a0}x\""),
        ("b\u{202e}x", "\"b\u{202e}x\""),
    ] {
        let names = ["a", "b", name, "c"].map(String::from).to_vec();
        let original = Network::new(names, vec![[0, 1], [1, 2], [2, 3]], Some(vec![1.0, 2.0, 3.0]));
        for &format in Format::ALL.iter().filter(|format| format.can_write()) {
            let mut file = Vec::new();
            let outcome = write(&original, format, &mut file);
            let said = outcome.map_or_else(|error| error.to_string(), |notices| notices.concat());
            // Only NUL is beyond most formats, and only an edge list has no quotes.
            if said.contains(shown) && !said.contains("UTF-8") {
                assert!(name.contains('\0') || format == Format::EdgeList, "{format}: {said}");
            } else {
                assert_eq!(network(file), original, "{name:?} in {format}");
            }
        }
    }
}
