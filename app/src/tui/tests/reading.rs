//! Opening a file without flags, through the reading window.

use super::Driver;
use crate::tui::state::Effect;

/// The path is relative to the crate, where tests run, because screens show it.
fn case(name: &str) -> String {
    format!("../core/formats/tests/cases/{name}")
}

/// Opens the first of some files, in a folder that holds nothing else.
fn among(files: &[(&str, &str)]) -> (Driver, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    (Driver::open(&[folder.path().join(files[0].0).to_str().unwrap()]), folder)
}

impl Driver {
    /// Moves the cursor from the top down to the choice whose help starts like this.
    fn go_to_choice(&mut self, help: &str) -> &mut Self {
        self.press(&"↑".repeat(20));
        for _ in 0..20 {
            if !self.screen().contains(help) {
                self.press("↓");
            }
        }
        self.expect(help)
    }
}

#[test]
fn a_refused_table_opens_once_its_columns_have_roles() {
    let mut driver = Driver::open(&[&case("prices.csv")]);
    driver
        .expect("How prices.csv is read")
        .expect("unclear which network")
        .press("⏎")
        .expect("cannot be read like this");
    driver.press("1").expect("3 nodes, 3 edges").press("↑→→→i").expect("2 nodes, 1 edge");
    driver
        .press("i")
        .expect("3 nodes, 3 edges")
        .press("←i⏎")
        .expect("2 nodes")
        .expect("spanning-tree");
    // On screen it wraps wherever the file's path makes it.
    let effects = driver.press("y").workbench.take_effects();
    assert!(matches!(&effects[..], [Effect::Copy(line)] if line.contains("--ignore BBB")));
}

#[test]
fn giving_up_on_the_named_file_ends_with_its_error() {
    let mut driver = Driver::open(&[&case("prices.csv")]);
    driver.press("⎋");
    assert!(
        matches!(&driver.workbench.take_effects()[..], [Effect::Fail(why)] if why.diagnostic().remedies()[0].is_reading())
    );
}

#[test]
fn an_unused_column_is_shown_and_becomes_the_weight_in_three_keys() {
    let mut driver = Driver::open(&[&case("od_flow.csv")]);
    driver.expect("! the network is unweighted").expect("\"flow\"").press("O");
    insta::assert_snapshot!(driver.screen());
    driver.press("w⏎").expect("3 edges, weighted");
    assert!(!driver.screen().contains('!'));
    driver.press("u").expect("3 edges, unweighted");
}

#[test]
fn the_cursor_starts_on_the_choice_that_a_complaint_names() {
    Driver::open(&[&case("corr_negative.csv")])
        .expect("[refuse]")
        .press("→")
        .expect("4 nodes, 5 edges");
    Driver::open(&[&case("name_variants.csv")])
        .expect("5 nodes")
        .press("O→⏎")
        .expect("3 nodes, 2 edges");
    Driver::open(&[&case("adjlist.txt")])
        .go_to_choice("What kind of file")
        .press("→⏎")
        .expect("5 nodes, 4 edges");
    let mut driver =
        Driver::open(&[&case("lookup_edges.csv"), "--nodes", &case("lookup_nodes.csv")]);
    driver.expect("adds 4 nodes without edges").press("O→⏎").expect("3 nodes, 2 edges");
}

#[test]
fn a_result_without_edges_opens_the_window_by_itself() {
    let (mut driver, _folder) = among(&[("list.csv", "Authors,Title\nArn/Bel,First\n")]);
    driver
        .expect("How list.csv is read")
        .expect("has no edges")
        .press("→→→→")
        .expect("2 nodes, 1 edge");
}

#[test]
fn any_column_can_be_the_list_of_authors() {
    let (mut driver, _folder) =
        among(&[("t.csv", "source,target,cast\np,q,Arn; Bel; Cor\nq,r,Arn; Dov\n")]);
    driver
        .press("O→→a")
        .expect("[list]")
        .expect("4 nodes, 4 edges")
        .press("←←s")
        .expect("3 nodes, 2 edges");
}

#[test]
fn batches_and_node_tables_are_found_beside_the_file() {
    let batch = |authors: &str| format!("Authors,Title\n{authors},Study\n");
    let (mut driver, _folder) =
        among(&[("scopus.csv", &batch("A; B")), ("scopus (1).csv", &batch("B; C"))]);
    driver
        .press("O")
        .go_to_choice("Add the other batches")
        .press("→⏎")
        .expect("scopus.csv and 1 more  3 nodes");

    let map = "id\tlabel\n1\tarn, a\n2\tbel, b\n3\tcor, c\n";
    let (mut driver, _folder) =
        among(&[("vos_network.txt", "1\t2\t3\n2\t3\t1\n"), ("vos_map.txt", map)]);
    driver.press("O").go_to_choice("A table in the same folder").press("→⏎");
    driver
        .press("6")
        .expect("arn, a")
        .press("3/bel⏎")
        .expect("bel, b")
        .press("5/cor⏎")
        .expect("cor, c");
    assert!(!driver.screen().contains("arn, a"));
}

#[test]
fn the_window_fits_every_size() {
    for name in ["scopus_ragged.csv", "matrix_totals.csv", "refs.bib", "book.ods"] {
        let mut driver = Driver::open(&[&case(name)]);
        driver.press("O");
        for (width, height) in [(30, 10), (31, 11), (47, 13), (80, 24), (250, 70)] {
            driver.resize(width, height).press("↑↑→→↓↓").expect("How ");
        }
    }
}

#[test]
fn a_digit_applies_that_remedy_to_a_refused_file() {
    let (mut driver, _folder) = among(&[("signed.csv", "a,b,2\nb,c,-1\nc,a,3\n")]);
    driver.expect("Press 1 to leave out the negative edges.").expect("Press 3 to square");
    driver.press("9").expect("there is no remedy 9");
    driver.press("1").expect("3 nodes, 2 edges").press("u2").expect("3 nodes, 3 edges");
    let effects = driver.press("⏎y").workbench.take_effects();
    assert!(matches!(&effects[..], [Effect::Copy(line)] if line.contains("--negative absolute")));
}

#[test]
fn one_key_applies_the_remedy_of_a_warning_and_can_be_undone() {
    let (mut driver, _folder) = among(&[("names.csv", "from,to\nAnn,Bob\nann,Cy\nBob,Cy\n")]);
    driver.expect("4 nodes").expect("Press ! to join the names");
    driver.press("!").expect("3 nodes, 3 edges");
    driver.press("!").expect("nothing on the screen offers a remedy").expect("3 nodes, 3 edges");
    driver.press("u").expect("4 nodes");
}

#[test]
fn one_key_gives_a_backbone_the_weights_that_it_lacks() {
    let edges = "from,to,weight\na,b,2\nb,c,1\nc,a,3\n";
    let (_, folder) = among(&[("edges.csv", edges)]);
    let file = folder.path().join("edges.csv");
    let mut driver = Driver::open(&[file.to_str().unwrap(), "--unweighted", "-b", "disparity"]);
    driver.expect("Press ! to use the weights").press("!").expect("3 edges, weighted");
}

#[test]
fn a_file_named_like_flags_keeps_its_name() {
    let (mut driver, _folder) = among(&[("no --sheet --labels.csv", "a,b,2\nb,c,-1\n")]);
    driver.expect("no --sheet --labels.csv, line 2").expect("[Negative] drop");
    assert!(!driver.screen().contains("Sheet"));
}

#[test]
fn a_guess_is_previewed_once_and_other_links_are_a_key_away() {
    let mut driver = Driver::open(&[&case("od-code-name.csv")]);
    driver.expect("Heaviest: Alby – Brin 65").expect("[source]");
    assert!(!driver.press("⏎").screen().contains("is read"));

    let mut driver = Driver::open(&["sample:literature"]);
    driver
        .press("O")
        .expect("Link")
        .press("↓→")
        .expect("--link keywords")
        .press("⏎")
        .expect("48 nodes");
}
