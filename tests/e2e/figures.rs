//! Figures for print: their size, their text, their legend, and maps.

use netspine_tests::{Sandbox, root};

/// The opening tags of an element, each with the text that follows it.
fn tags<'a>(svg: &'a str, name: &str) -> Vec<&'a str> {
    svg.split('<').filter(|tag| tag.starts_with(&format!("{name} "))).collect()
}

fn value<'a>(tag: &'a str, attribute: &str) -> &'a str {
    let (_, rest) = tag.split_once(&format!(" {attribute}=\"")).unwrap_or_else(|| panic!("{tag}"));
    rest.split('"').next().unwrap()
}

fn figure(sandbox: &Sandbox, command: &str) -> String {
    sandbox.stdout(&format!("{command} -o figure.svg"));
    sandbox.read("figure.svg")
}

/// What lies between the start of a class and the start of the next.
fn layer<'a>(svg: &'a str, class: &str) -> &'a str {
    let (_, rest) =
        svg.rsplit_once(&format!("class=\"{class}\"")).unwrap_or_else(|| panic!("no {class}"));
    rest.split("class=\"").next().unwrap()
}

/// The words of the legend and the caption, wherever their lines break.
fn caption(svg: &str) -> String {
    let texts = tags(layer(svg, "legend"), "text").into_iter();
    texts.filter_map(|tag| Some(tag.split_once('>')?.1)).collect::<Vec<_>>().join(" ")
}

fn ink_of<'a>(svg: &'a str, node: &str) -> &'a str {
    let line = svg.lines().find(|line| line.contains(&format!("<title>{node}<"))).unwrap();
    value(line, "fill")
}

#[test]
fn a_figure_has_its_printed_width_in_every_format() {
    let sandbox = Sandbox::default();
    let command = "extract sample:les-miserables -b convex --width 8.5cm";
    assert_eq!(value(tags(&figure(&sandbox, command), "svg")[0], "width"), "85mm");
    sandbox.stdout(&format!("{command} -o figure.png"));
    let png = std::fs::read(sandbox.path("figure.png")).unwrap();
    assert_eq!(png[16..20], 2008u32.to_be_bytes(), "85 mm at 600 dots an inch");
    sandbox.stdout(&format!("{command} -o figure.pdf"));
    let pdf =
        String::from_utf8_lossy(&std::fs::read(sandbox.path("figure.pdf")).unwrap()).into_owned();
    assert!(pdf.starts_with("%PDF") && pdf.contains("/FontFile2") && pdf.contains("0 0 240.94"));

    sandbox.refuses("convert sample:karate --width 85 -o a.pdf", 2, "a number and a unit");
    sandbox.refuses("convert sample:karate --width 85mm -o a.csv", 2, "--width needs -o");
}

#[test]
fn a_chart_is_made_for_a_narrow_page_and_a_figure_that_cannot_be_says_so() {
    let sandbox = Sandbox::default();
    let chart = sandbox.run("experiment expansion sample:karate --width 85mm -o chart.pdf");
    assert!(chart.code == Some(0) && !chart.stderr.contains(" pt"), "{}", chart.stderr);
    let slices =
        sandbox.run("track sample:literature --by year --window 5 --width 85mm -o slices.pdf");
    assert!(slices.stderr.contains("mm for 6 pt"), "{}", slices.stderr);
}

#[test]
fn the_names_the_shapes_and_the_caption_can_be_set() {
    let sandbox = Sandbox::default();
    let command = "extract sample:les-miserables -b convex";
    let names = |svg: &str| tags(layer(svg, "names"), "text").len();
    let usual = figure(&sandbox, command);
    assert!(usual.contains("clique") && usual.contains("of 254 edges"));
    let plain = figure(&sandbox, &format!("{command} --label-count 5 --no-shapes --no-caption"));
    assert!(
        !plain.contains("clique") && !plain.contains("of 254 edges") && plain.contains("Size:")
    );
    assert_eq!(names(&plain), 5);
    let crowded = sandbox.run(&format!("{command} --label-count 77 --width 50mm -o figure.svg"));
    let fitting = names(&sandbox.read("figure.svg"));
    assert!(
        crowded.stderr.contains(&format!("only {fitting} of the 77 names fit")),
        "{}",
        crowded.stderr
    );
}

#[test]
fn a_heavy_tie_within_a_clique_is_wider_than_a_lighter_one_outside() {
    let sandbox = Sandbox::default();
    sandbox.write("ties.txt", "a b 36\na c 1\nb c 1\nc d 9\n");
    let svg = figure(&sandbox, "extract ties.txt -b threshold --edges 4");
    assert!(svg.contains("clique"));
    let strokes =
        tags(layer(&svg, "ties"), "g").into_iter().filter(|tag| tag.contains(" stroke=\""));
    let widths: Vec<f64> = strokes.map(|tag| value(tag, "stroke-width").parse().unwrap()).collect();
    // Widths go by the square roots of the weights, and the shape stands for the two lightest ties.
    assert!(widths.len() == 2 && (widths[1] / widths[0] - 2.0).abs() < 0.01, "{widths:?}");
}

#[test]
fn nodes_are_coloured_by_the_mean_year_of_their_papers() {
    let sandbox = Sandbox::default();
    let paper = |number: usize, (authors, year): (&str, u32)| {
        format!(
            "@article{{p{number}, title={{Paper {number}}}, author={{{authors}}}, year={{{year}}}}}\n"
        )
    };
    let papers = [("Old and Both", 2000), ("New and Both", 2020), ("Mid and Odd", 2010)];
    sandbox.write(
        "papers.bib",
        (0..).zip(papers).map(|(number, it)| paper(number, it)).collect::<String>(),
    );
    let svg = figure(&sandbox, "convert papers.bib --colour mean_year");
    // These are the two ends of viridis.
    assert_eq!([ink_of(&svg, "Old"), ink_of(&svg, "New")], ["#440154", "#fde725"]);
    assert_eq!(ink_of(&svg, "Both"), ink_of(&svg, "Mid"));
    assert!(["Colour: mean year", ">2000<", ">2020<"].iter().all(|text| svg.contains(text)));
    sandbox.refuses("convert papers.bib --colour year -o a.svg", 2, "mean_year");
    sandbox.refuses("convert sample:coauthors --colour field -o a.svg", 2, "--labels field");
}

#[test]
fn the_legend_names_only_the_communities_that_are_drawn() {
    let sandbox = Sandbox::default();
    sandbox.write("ties.txt", "ann bob 9\nbob cy 9\nann cy 9\nxi yan 1\nyan zoe 1\nxi zoe 1\n");
    let svg = figure(&sandbox, "extract ties.txt -b threshold --edges 3");
    let legend = layer(&svg, "legend");
    assert!(
        legend.contains("ann") && !["xi", "yan", "zoe"].iter().any(|name| legend.contains(name))
    );
}

fn flights() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write(
        "flights.csv",
        "source,target\nTokyo,Vancouver\nTokyo,Delhi\nDelhi,London\nLondon,Vancouver\nTokyo,Sydney\n",
    );
    let places = "id,lat,lon\nTokyo,35.7,139.7\nVancouver,49.3,-123.1\nDelhi,28.6,77.2\nLondon,51.5,0\nSydney,-33.9,151.2\nQuito,0,-78.5\nHalifax,44.6,-63.6\n";
    sandbox.write("places.csv", places);
    sandbox
}

#[test]
fn a_map_lies_on_the_land_and_leaves_out_the_places_without_a_tie() {
    let sandbox = flights();
    let command = "convert flights.csv --nodes places.csv";
    let outcome = sandbox.run(&format!("{command} -o map.svg"));
    assert!(outcome.stderr.contains("leaves out 2 nodes without any edge"), "{}", outcome.stderr);
    let map = sandbox.read("map.svg");
    assert!(
        caption(&map).contains("Natural Earth")
            && caption(&map).contains("Equal Earth")
            && !map.contains("Quito")
    );
    assert!(tags(layer(&map, "ground"), "path").len() > 50);
    let bare = figure(&sandbox, &format!("{command} --basemap none"));
    assert!(!caption(&bare).contains("Natural Earth") && !bare.contains("class=\"ground\""));
    sandbox.refuses(
        "convert sample:karate --basemap land -o a.svg",
        1,
        "placed by their coordinates",
    );
}

#[test]
fn a_basemap_may_be_the_users_own_and_a_faulty_one_is_refused() {
    let sandbox = flights();
    let command = "convert flights.csv --nodes places.csv --basemap own.geojson";
    let triangle = |far: u32| {
        format!(r#"{{"type":"Polygon","coordinates":[[[0,40],[{far},40],[0,50],[0,40]]]}}"#)
    };
    sandbox.write("own.geojson", triangle(30));
    assert_eq!(tags(layer(&figure(&sandbox, command), "ground"), "path").len(), 1);
    for (content, message) in [
        (triangle(500_000), "EPSG:4326"),
        (r#"{"type":"Point","coordinates":[1,2]}"#.to_owned(), "no polygons or lines"),
        (r#"{"type":"Topology"}"#.to_owned(), "not GeoJSON"),
    ] {
        sandbox.write("own.geojson", content).refuses(&format!("{command} -o a.svg"), 1, message);
    }
}

#[test]
fn the_export_forms_choices_are_saved_and_one_command_draws_the_same_figure() {
    const DOWN: &str = "\x1b[B";
    const RIGHT: &str = "\x1b[C";
    let sandbox = Sandbox::default();
    let mut workbench = sandbox.workbench("sample:les-miserables -b convex");
    workbench.press("3").expect("own layout").press("F").expect("basemap");
    workbench.press(&format!("first.svg{DOWN}{RIGHT}{DOWN}7{DOWN}Napoleon{DOWN}nothing\r"));
    workbench
        .expect("'nothing'")
        .press(&format!("\x15own{DOWN}{DOWN}{RIGHT}\r"))
        .expect("wrote first.svg");
    workbench.press("Sstudy.netspine\r").expect("saved").press("q").finish();

    let flags = "--width 85mm --label-count 7 --show Napoleon --colour own --no-shapes";
    assert!(
        sandbox.read("first.svg")
            == figure(&sandbox, &format!("extract sample:les-miserables -b convex {flags}"))
    );
    assert!(sandbox.read("first.svg") == figure(&sandbox, "extract study.netspine"));
    assert!(sandbox.stdout("extract study.netspine").starts_with("source,target"));
}

#[test]
fn the_gallery_is_what_its_commands_draw() {
    let sandbox = Sandbox::default();
    let commands = crate::code_blocks("docs/reference/figures.md", "sh").concat();
    for entry in std::fs::read_dir(root().join("docs/gallery")).unwrap().flatten() {
        let name = entry.file_name().into_string().unwrap();
        let line = commands.lines().find(|line| line.ends_with(&format!(" -o {name}")));
        sandbox.stdout(
            line.unwrap_or_else(|| panic!("no command draws {name}"))
                .trim_start_matches("netspine"),
        );
        // The places of the nodes may differ in their last digits between machines, but not the words.
        assert_eq!(
            caption(&std::fs::read_to_string(entry.path()).unwrap()),
            caption(&sandbox.read(&name))
        );
    }
}

#[test]
fn small_components_leave_the_largest_half_of_the_picture() {
    let mut ties: String = (1..120).map(|node| format!("big{node} big{}\n", node / 3)).collect();
    ties.extend((0..150).map(|pair| format!("left{pair} right{pair}\n")));
    let sandbox = Sandbox::default();
    let network = sandbox.write("ties.txt", ties).json("convert ties.txt --layout network");
    let area = |prefix: &str| -> f64 {
        let side = |axis: &str| {
            let nodes = network["nodes"].as_array().unwrap().iter();
            let chosen = nodes.filter(|node| node["id"].as_str().unwrap().starts_with(prefix));
            let places: Vec<f64> = chosen.map(|node| crate::number(&node[axis])).collect();
            places.iter().copied().fold(f64::MIN, f64::max)
                - places.iter().copied().fold(f64::MAX, f64::min)
        };
        side("x") * side("y")
    };
    assert!(area("big") > 0.5 * area(""), "{}", area("big") / area(""));
}

#[test]
fn a_report_draws_no_backbone_of_more_nodes_than_a_page_can_hold() {
    let sandbox = Sandbox::default();
    let has_map = |pairs: usize| {
        let rows: String = (0..pairs).map(|pair| format!("a{pair} b{pair}\n")).collect();
        sandbox.write("pairs.txt", rows);
        sandbox.stdout("report pairs.txt -b spanning-tree --no-advice -o page.html");
        sandbox.read("page.html").contains("id=\"map-data\"")
    };
    assert!(has_map(10) && !has_map(75_001));
}

#[test]
fn the_nodes_that_the_legend_names_a_community_after_are_named_in_the_picture() {
    let command = "extract sample:literature --link keywords -b disparity --edges 90 --connected";
    let svg = figure(&Sandbox::default(), &format!("{command} --clusters leiden --width 85mm"));
    let legend = tags(layer(&svg, "legend"), "text").into_iter();
    let entries = legend.filter_map(|tag| tag.split_once('>')?.1.split_once("; "));
    let pairs: Vec<_> = entries.filter(|(first, _)| !first.starts_with("clique")).collect();
    assert_eq!(pairs.len(), 4, "{pairs:?}");
    for name in pairs.into_iter().flat_map(<[&str; 2]>::from) {
        assert!(layer(&svg, "names").contains(&format!(">{name}<")), "{name}");
    }
}

#[test]
fn measuring_support_moves_no_name_to_another_group() {
    let sandbox = Sandbox::default();
    let study = "sample:literature --link keywords -b spanning-tree --community-name traffic=Air";
    let plain = figure(&sandbox, &format!("extract {study} --no-shapes"));
    let checked = figure(&sandbox, &format!("extract {study} --resamples 5"));
    for node in ["traffic", "ozone", "heat wave", "stormwater", "governance"] {
        assert_eq!(ink_of(&plain, node), ink_of(&checked, node), "{node}");
    }
    assert!(caption(&checked).contains("the network's"));
    let table = sandbox.stdout(&format!("confidence {study} --resamples 5 --table communities"));
    assert!(table.contains("Air, in the backbone"), "{table}");
}
