//! Pictures, and layouts in exported networks.

use crate::number;
use netspine_tests::Sandbox;
use serde_json::Value;

const ROUTES: &str =
    "source,target,weight\nSuva,Apia,3\nSuva,Auckland,2\nAuckland,Apia,1\nSuva,Nowhere,1\n";
const PLACES: &str =
    "id,Latitude,Longitude\nSuva,-18,178\nApia,-14,-172\nAuckland,-37,175\nNowhere,,\n";

fn place(network: &Value, name: &str) -> [f64; 2] {
    let node = network["nodes"].as_array().unwrap().iter().find(|node| node["id"] == name).unwrap();
    ["x", "y"].map(|axis| number(&node[axis]))
}

#[test]
fn a_map_has_north_up_and_is_not_torn_at_the_date_line() {
    let sandbox = Sandbox::default();
    sandbox.write("routes.csv", ROUTES).write("places.csv", PLACES);
    let network = sandbox.json("convert routes.csv --nodes places.csv --layout coordinates");
    let [suva, apia, auckland] = ["Suva", "Apia", "Auckland"].map(|name| place(&network, name));
    assert!(auckland[0] < suva[0] && suva[0] < apia[0]);
    assert!(auckland[1] < suva[1] && suva[1] < apia[1]);
    // On the sphere, Suva is 19.182° from Auckland and 10.409° from Apia.
    let from_suva = |[x, y]: [f64; 2]| (x - suva[0]).hypot(y - suva[1]);
    let ratio = from_suva(auckland) / from_suva(apia);
    assert!((ratio / (19.182 / 10.409) - 1.0).abs() < 0.01, "{ratio}");
    sandbox.stdout("convert routes.csv --nodes places.csv --layout coordinates -o map.svg");
    let map = sandbox.read("map.svg");
    assert!(map.contains("1 linked node") && !map.contains("Nowhere") && !map.contains("NaN"));
    sandbox.refuses(
        "convert routes.csv --layout coordinates -o none.svg",
        1,
        "have no coordinates",
    );
}

#[test]
fn coordinates_are_the_default_unless_they_are_a_programs_circle() {
    let sandbox = Sandbox::default();
    for (radius_step, expected) in [(0.02, "x and y"), (0.0, "own layout")] {
        let vertex = |node: i32| {
            let (sin, cos) = (f64::from(node) * std::f64::consts::TAU / 12.0).sin_cos();
            let radius = 0.2 + radius_step * f64::from(node);
            format!("{node} \"n{node}\" {} {}\n", 0.5 + radius * cos, 0.5 + radius * sin)
        };
        let edges: String = (2..=12).map(|node| format!("1 {node}\n")).collect();
        sandbox.write(
            "star.net",
            format!("*Vertices 12\n{}*Edges\n{edges}", (1..=12).map(vertex).collect::<String>()),
        );
        sandbox.stdout("extract star.net -b spanning-tree -o star.svg");
        assert!(sandbox.read("star.svg").contains(expected), "{expected}");
    }
}

#[test]
fn a_figure_has_labels_shapes_and_a_legend_and_is_the_same_as_png() {
    let sandbox = Sandbox::default();
    sandbox.stdout("extract sample:les-miserables -b convex -o skeleton.svg");
    let svg = sandbox.read("skeleton.svg");
    for text in [">Valjean</text>", "clique: all its nodes are linked", "of 254 edges", "Z\" fill="]
    {
        assert!(svg.contains(text), "{text}");
    }
    sandbox.stdout("extract sample:les-miserables -b convex -o skeleton.png");
    let png = std::fs::read(sandbox.path("skeleton.png")).unwrap();
    assert_eq!((&png[1..4], &png[16..20]), (&b"PNG"[..], &2400u32.to_be_bytes()[..]));
    assert!(png.len() > 100_000, "a blank page is far smaller");
    sandbox.stdout("experiment expansion sample:karate -o chart.png");

    sandbox.stdout("extract sample:les-miserables -b threshold@edges=254 --against spanning-tree -o difference.svg");
    let difference = sandbox.read("difference.svg");
    assert!(difference.contains("both (76)") && difference.contains("only threshold (178)"));
}

#[test]
fn a_layout_reaches_gephi_and_pajek_and_overwrites_no_attribute() {
    let sandbox = Sandbox::default();
    sandbox.stdout("extract sample:karate -b convex --layout own -o own.gexf");
    assert_eq!(sandbox.read("own.gexf").matches("<viz:position").count(), 34);
    sandbox.stdout("extract sample:karate -b convex --layout own -o own.net");
    assert_eq!(sandbox.read("own.net").lines().nth(1).unwrap().split(' ').count(), 4);
    let before = sandbox.json("convert own.gexf");
    let after = sandbox.json("convert own.gexf --layout network");
    assert_eq!(place(&before, "1"), place(&after, "1"));
    assert!(after["nodes"][0]["viz_x"].is_number());
    sandbox.refuses("extract sample:karate -b convex --layout own", 2, "no room for a layout");
}

#[test]
fn a_table_of_comparisons_keeps_the_positions_of_its_first_columns() {
    let table = Sandbox::default().stdout("compare sample:karate --to csv");
    let header = table.lines().next().unwrap();
    assert!(header.contains(",nvi,convexity_std_error,"), "{header}");
    assert!(header.ends_with(",ami,component_convexity,component_convexity_std_error"), "{header}");
}

#[test]
fn a_figure_names_the_bridges_and_whoever_is_asked_for() {
    // Two large stars, whose leaves come before a weak bridge by strength, and a leaf weaker still.
    let mut ties = "a0 bridge 2\nbridge b0 2\na0 faint 1\n".to_owned();
    for leaf in 1..60 {
        ties += &format!("a0 a{leaf} 9\nb0 b{leaf} 9\n");
    }
    let sandbox = Sandbox::default();
    sandbox.write("ties.txt", ties);
    let names = |flags: &str| {
        sandbox.stdout(&format!("extract ties.txt -b spanning-tree -o tree.svg {flags}"));
        ["bridge", "faint"]
            .map(|name| sandbox.read("tree.svg").contains(&format!(">{name}</text>")))
    };
    assert_eq!(names(""), [true, false]);
    assert_eq!(names("--show faint"), [true, true]);
    sandbox.refuses("extract ties.txt -b spanning-tree --show faint", 2, "needs -o OUT.svg");
    sandbox.refuses("convert ties.txt --colour labels -o all.svg", 2, "no labels");
}

#[test]
fn a_network_that_is_one_community_is_coloured_by_its_backbone() {
    let mut ties = String::new();
    for (u, v) in (0..12).flat_map(|v| (0..v).map(move |u| (u, v))) {
        ties += &format!("n{u} n{v} {}\n", if u / 6 == v / 6 { 11 } else { 10 });
    }
    let sandbox = Sandbox::default();
    sandbox.write("ties.txt", ties);
    let legend = |flags: &str| {
        sandbox.stdout(&format!("extract ties.txt -b threshold --edges 30 -o two.svg {flags}"));
        sandbox.read("two.svg")
    };
    assert!(legend("").contains("Colour: its own map-equation communities"));
    assert!(legend("--colour network").contains("Colour: the network"));
}
