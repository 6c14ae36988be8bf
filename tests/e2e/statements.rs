//! What netspine says of a result must be true of it.

use crate::{number, rows};
use netspine_tests::Sandbox;

/// Sixty pieces of five nodes, in each of which no weight stands out.
fn many_pieces() -> Sandbox {
    let mut edges = "source,target,weight\n".to_owned();
    for piece in 0..60 {
        for (u, v) in [(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (0, 3)] {
            edges += &format!("n{piece}-{u},n{piece}-{v},{}\n", 4 + (piece + u * v) % 3);
        }
    }
    let sandbox = Sandbox::default();
    sandbox.write("pieces.csv", edges);
    sandbox
}

#[test]
fn a_network_of_keywords_is_not_called_a_coauthorship_network() {
    let sandbox = Sandbox::default();
    sandbox.write("papers.csv", "Authors,Title,Keywords\nArn A.; Bel B.,One,tides; sand; gravel\n");
    let report = |flags: &str| {
        sandbox.stdout(&format!("report papers.csv {flags} --no-advice -o page.html"));
        sandbox.read("page.html")
    };
    assert!(report("").contains("It is a coauthorship network"));
    for flags in ["--authors Keywords", "--project --source Keywords"] {
        let page = report(flags);
        assert!(page.contains("keyword co-occurrence network") && !page.contains("coauthorship"));
    }
}

#[test]
fn a_backbone_without_edges_agrees_with_nothing() {
    let sandbox = many_pieces();
    let command = "compare pieces.csv -b disparity --metrics edges,nmi,nvi";
    let empty = &sandbox.json(command)["backbones"][0];
    assert!(empty["edges"] == 0 && number(&empty["nmi"]) > 0.8, "{empty}");
    let flattering = format!("{:.3}", number(&empty["nmi"]));

    let text = sandbox.stdout(command);
    assert!(text.contains("NMI and NVI are left out") && !text.contains(&flattering), "{text}");
    assert!(!sandbox.stdout("stats pieces.csv -b disparity --metrics nmi").contains(&flattering));
    sandbox.stdout("report pieces.csv -b disparity --no-advice -o page.html");
    assert!(!sandbox.read("page.html").contains(&format!(">{flattering}<")));
    let mut workbench = sandbox.workbench("pieces.csv -b disparity");
    workbench.expect("Keeps no edge").press("2").expect("NVI").expect_no("Esc cancels");
    assert!(!workbench.screen().contains(&flattering), "{}", workbench.screen());
}

#[test]
fn a_method_that_keeps_nothing_is_not_recommended() {
    let sandbox = many_pieces();
    let command = "advise pieces.csv --edges 250 --keep weight,connectivity -b disparity";
    let advice = sandbox.json(&format!("{command} -b local-degree"));
    let name = |rank: usize| advice["backbones"][rank]["name"].as_str().unwrap();
    assert!(name(0).starts_with("local-degree"), "{advice}");
    let last = advice["backbones"].as_array().unwrap().last().unwrap();
    assert!(last["set_aside"] == true && last["goals"]["weight"].is_number(), "{last}");
    assert!(advice["notes"].to_string().contains("disparity keeps no edge"), "{advice}");
    // With no other to choose, it is weighed, and the advice says what it is worth.
    assert!(
        sandbox.stdout(command).replace('\n', " ").contains("By itself disparity keeps 0 edges")
    );
}

#[test]
fn the_reason_for_a_size_gives_what_was_measured() {
    let sandbox = Sandbox::default();
    let advice = sandbox.json("advise sample:les-miserables --keep weight -b threshold");
    let reason = advice["size_reason"].as_str().unwrap();
    let weight_kept = number(&advice["backbones"][0]["goals"]["weight"]);
    assert!(reason.contains(&format!("about {weight_kept:.2}")), "{reason}");
    assert!(reason.contains(&format!("{:.2}", number(&advice["edges"]) / 254.0)), "{reason}");
}

#[test]
fn a_method_whose_own_size_is_no_edge_is_set_aside_too() {
    let sandbox = Sandbox::default();
    // In a ring of equal weights there is nothing for a description to save on.
    let ring: String = (0..30).map(|node| format!("{node} {} 2\n", (node + 1) % 30)).collect();
    sandbox.write("ring.txt", ring);
    assert!(sandbox.run("extract ring.txt -b mdl").stderr.contains("(cut: edges=0)"));
    let advice = sandbox.json("advise ring.txt -b mdl -b spanning-tree --edges 29");
    for backbone in advice["backbones"].as_array().unwrap() {
        let is_mdl = backbone["name"].as_str().unwrap().starts_with("mdl");
        assert_eq!(backbone["set_aside"], is_mdl, "{backbone}");
    }
}

#[test]
fn stability_says_what_was_varied() {
    let sandbox = Sandbox::default();
    let methods = "-b disparity -b spanning-tree -b random";
    let outcome =
        sandbox.run(&format!("experiment stability sample:les-miserables {methods} --to csv"));
    let varied: Vec<String> =
        rows(&outcome.stdout).into_iter().filter_map(|mut row| row.pop()).collect();
    assert_eq!([&varied[0], &varied[2]], ["nothing: no randomness", "seed"]);
    assert!(outcome.stderr.contains("only the seed was varied"), "{outcome:?}");
    assert!(outcome.stderr.contains("disparity: the same edges with every seed"), "{outcome:?}");
    assert!(!outcome.stderr.contains("spanning-tree: the same"), "{outcome:?}");
}

#[test]
fn weights_that_cannot_be_added_up_are_refused() {
    let sandbox = Sandbox::default();
    sandbox
        .write("huge.txt", "a b 1e308\nb c 1.5e308\nc d 1\n")
        .write("tiny.txt", "a b 1e-310\nb c 1\n");
    sandbox.refuses("compare huge.txt", 1, "too large to add up");
    sandbox.refuses("compare tiny.txt --weights-are distance", 1, "too small to add up");
    assert_eq!(sandbox.json("stats huge.txt --unweighted")["edges"], 3);
}

#[test]
fn a_name_cannot_reorder_a_page_or_a_figure() {
    let sandbox = Sandbox::default();
    sandbox.write("names.csv", "source,target\na\u{202e}b,c\nc,d\nd,a\u{202e}b\n");
    for command in [
        "report names.csv --no-advice -o out.html",
        "convert names.csv -o out.svg",
        "nodes names.csv -o out.md",
    ] {
        sandbox.stdout(command);
        let written = sandbox.read(command.rsplit(' ').next().unwrap());
        assert!(
            !written.contains('\u{202e}')
                && written.contains("a\u{fffd}b") != command.ends_with("md"),
            "{command}"
        );
    }
}
