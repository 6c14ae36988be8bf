//! Leiden communities in every command, and the names of communities.

use crate::{assert_near, number, rows};
use netspine_tests::{Sandbox, shared};
use serde_json::json;

/// Two cliques with one tie between them. The first has one trade, and the second nearly so.
fn guilds() -> Sandbox {
    let sandbox = Sandbox::default();
    let mut ties = "source,target\na,v\n".to_owned();
    for clique in ["abcd", "vwxyz"] {
        for one in clique.chars() {
            ties.extend(
                clique.chars().filter(|&other| one < other).map(|other| format!("{one},{other}\n")),
            );
        }
    }
    sandbox.write("ties.csv", ties);
    let trades =
        "a,smith\nb,smith\nc,smith\nd,smith\nv,baker\nw,baker\nx,baker\ny,baker\nz,smith\n";
    sandbox.write("trades.csv", format!("node,trade\n{trades}"));
    sandbox
}

#[test]
fn leiden_reaches_the_known_optimum_of_the_karate_club_in_every_command() {
    let sandbox = Sandbox::default();
    let leiden = "sample:karate --unweighted --clusters leiden";
    let found = sandbox.json(&format!("communities {leiden}"));
    // Brandes and others (2008) proved this to be the highest.
    assert_near(&found["modularity"], 0.41979, 1e-5, "the modularity");
    assert_eq!(found["communities"], 4);
    assert_eq!(sandbox.json("communities sample:karate --unweighted")["communities"], 3);

    let comparison = sandbox.json(&format!("compare {leiden} -b spanning-tree"));
    assert_eq!(comparison["network"]["modularity"], found["modularity"]);
    for node in sandbox.json(&format!("nodes {leiden}")).as_array().unwrap() {
        assert_eq!(node["community"], found["membership"][node["node"].as_str().unwrap()]);
        assert_eq!(node["community_name"], found["names"][node["community"].to_string()]);
    }
    assert_eq!(sandbox.json(&format!("stats {leiden} --community 4"))["nodes"], 5);
    sandbox.stdout(&format!("report {leiden} --resolution 2 --no-advice -o report.html"));
    assert!(sandbox.read("report.html").contains("modularity at resolution 2 with the Leiden"));

    let finer = sandbox.json(&format!("communities {leiden} --resolution 2"));
    assert!(number(&finer["communities"]) > 4.0);
    assert!(number(&finer["modularity_at_resolution"]) < number(&finer["modularity"]));
}

#[test]
fn flags_that_do_not_fit_the_method_are_refused() {
    let sandbox = Sandbox::default();
    sandbox.refuses("communities sample:karate --resolution 2", 2, "--clusters leiden");
    sandbox.refuses("communities sample:karate --clusters leiden --resolution 0", 2, "above 0");
    sandbox.refuses("communities sample:karate --clusters leiden --resolution NaN", 2, "above 0");
    sandbox.refuses("communities sample:karate --clusters leiden --multilevel", 2, "map equation");
    sandbox.refuses(
        "communities sample:karate --community-name Officers",
        2,
        "one of the community's nodes",
    );
}

#[test]
fn a_community_is_named_after_its_attribute_or_its_leaders_unless_the_user_names_it() {
    let sandbox = guilds();
    let names =
        |flags: &str| sandbox.json(&format!("communities ties.csv {flags}"))["names"].clone();
    assert_eq!(names(""), json!({"1": "v; w", "2": "a; b"}));
    assert_eq!(names("--nodes trades.csv"), json!({"1": "mostly baker", "2": "smith"}));
    assert_eq!(names("--community-name c=Forge"), json!({"1": "v; w", "2": "Forge"}));
    assert_eq!(names("--community-name c=Forge --community-name d=Anvil")["2"], "Forge + Anvil");
    let misspelt = sandbox.run("communities ties.csv --community-name q=Forge");
    assert!(misspelt.stderr.contains("no community is called 'Forge'"), "{misspelt:?}");

    let named = "ties.csv -b random --fraction 1 --community-name c=<Forge>";
    assert_eq!(
        rows(&sandbox.stdout(&format!("communities {named} --to csv")))[0],
        ["a", "2", "<Forge>"]
    );
    sandbox.stdout(&format!("extract {named} -o map.svg"));
    assert!(sandbox.read("map.svg").contains(">&lt;Forge&gt;</text>"));
    sandbox.stdout(&format!("extract {named} --annotate -o all.graphml"));
    assert_eq!(sandbox.read("all.graphml").matches("&#60;Forge&#62;").count(), 2 * 4);
    let checked = sandbox.json(&format!("confidence {named} --vary size"));
    assert_eq!(checked["communities"][1]["name"], "<Forge>, in the backbone");
}

#[test]
fn a_given_name_follows_its_community_through_the_slices() {
    let sandbox = Sandbox::default();
    sandbox.write("years.csv", "source,target,year\na,b,1\nx,y,1\na,b,2\nb,c,2\nx,y,2\n");
    let track = sandbox.json("track years.csv --by year -b network --community-name y=Late");
    let names: Vec<_> =
        track["communities"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names, ["b; a", "Late"]);
}

#[test]
#[ignore = "needs ../shared"]
fn leiden_is_as_good_as_the_reference() {
    let sandbox = Sandbox::default();
    for (name, reference) in [("econ", 0.50569), ("leiden", 0.41250)] {
        let file = shared(&format!("kinds/vos_{name}_network.txt"));
        let found = sandbox.json(&format!("communities {file} --clusters leiden"));
        assert!(
            number(&found["modularity"]) >= reference - 0.002,
            "{name}: {}",
            found["modularity"]
        );
    }
}
