//! Blocks, reasons, dives and the ways of drawing.

use super::Driver;
use crate::tui::state::Effect;
use insta::assert_snapshot;

fn copied(driver: &mut Driver) -> String {
    driver.press("y⎋");
    match driver.workbench.take_effects().pop() {
        Some(Effect::Copy(command)) => command,
        _ => panic!("nothing was copied"),
    }
}

#[test]
fn a_dive_opens_a_part_and_one_key_comes_back_to_the_same_row() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    let before = driver.press("2↓").screen();
    driver.press("z⏎").expect("sample:les-miserables › community 2  Z goes back");
    driver.press("zweight>=3⏎").expect("community 2 › weight>=3");
    assert_eq!(
        copied(driver.press("B")),
        "netspine blocks sample:les-miserables --community 2 --where 'weight>=3' -b convex --seed 1"
    );
    assert_eq!(driver.press("ZZ").screen(), before);
    driver.press("Z").expect("this is the whole network");
    driver.press("u").expect("› community 2");
}

#[test]
fn a_block_is_two_steps_that_come_back_as_one() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    driver.press("Bz⏎").expect("within convex › block 1");
    driver.press("Z").expect("77 nodes, 254 edges");
}

#[test]
fn a_step_that_fails_says_why_and_changes_nothing() {
    let mut driver = Driver::open(&["sample:karate"]);
    driver.press("zdegree>99⏎").expect("degree runs from 1 to 17").press("⎋");
    assert!(!driver.screen().contains("goes back"));
    driver.press("u").expect("nothing to undo");
    driver.press("zfac⏎=").expect("> faction=");
}

#[test]
fn enter_leads_from_a_node_to_a_tie_and_backspace_leads_back() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    let nodes = driver.press("[5↓").screen();
    assert_snapshot!(driver.press("⏎f").expect("Gavroche keeps").screen());
    driver
        .press("/Valjean⏎⏎")
        .expect("Gavroche – Valjean")
        .expect("Dropped: ")
        .expect("The detour is Gavroche →");
    assert_eq!(
        copied(&mut driver),
        "netspine explain sample:les-miserables --seed 1 Gavroche Valjean"
    );
    assert_eq!(driver.press("⌫⌫").screen(), nodes);
    driver.press("6⏎").expect("Kept: ");
}

#[test]
fn blocks_fold_are_searched_and_lead_to_the_drawing() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    driver.press("B").expect("▾ #1").press("←").expect("▸ #1").press("→").expect("▾ #1");
    driver.press("/zephine⏎").expect("with 'zephine'").expect("Fantine");
    driver.press("⏎").expect("own layout").expect("◆").expect("Zephine");
}

#[test]
fn the_layout_and_the_difference_reach_the_command() {
    let mut driver = Driver::open(&["sample:karate"]);
    driver
        .press("3")
        .expect("own layout")
        .press("Y")
        .expect("network's layout")
        .expect("dotted: removed");
    driver.press("||}").expect("dotted: only spanning-tree");
    let command = copied(&mut driver);
    assert!(command.contains("-b convex --layout network --against spanning-tree -o"), "{command}");
}

#[test]
fn where_nodes_outnumber_cells_communities_stand_for_them() {
    let mut driver = Driver::open(&["sample:coauthors"]);
    driver.resize(80, 10).press("3").expect("as the largest").press("++++").expect("clique");
}

#[test]
fn an_export_asks_only_for_what_it_shows() {
    use crate::tui::{panels, state::Scene};
    let mut driver = Driver::open(&["sample:karate"]);
    let state = &driver.press("B").workbench.state;
    let mut jobs = netspine_engine::Jobs::new(1, || {});
    let engine = netspine_engine::Engine::blocking();
    let registry = engine.registry(&crate::options::Plugins::default().search(), 0).unwrap();
    let dataset = engine.dataset(&state.workspace.input, 0).unwrap();
    let study = netspine_engine::Study::new(
        jobs.engine().clone(),
        dataset,
        registry,
        state.workspace.settings,
    );
    let table = || {
        panels::get(state.focus.panel).table(
            &state.focus,
            &Scene::of(study.clone(), &state.workspace),
            true,
        )
    };
    jobs.complete(|_| table(), |_| {}).unwrap();
    assert!(study.extract(&state.workspace.backbones[1]).is_ok());
    assert_eq!(
        study.extract(&state.workspace.backbones[3]).err(),
        Some(netspine_engine::Error::Pending)
    );
}

#[test]
fn a_key_keeps_direction_and_every_panel_works_on_arcs() {
    let mut driver = Driver::open(&["sample:trade"]);
    driver.expect("549 edges").expect("D keeps them");
    driver.press("D").expect("877 arcs").press("1").expect("the usual method for directed flows");
    driver.press("y").expect("--directed").press("⎋");
    driver.press("6").expect("→ target").press("⏎").expect("out-strength");
    for (_, keys) in super::ways_to_panels() {
        let screen = driver.press(&keys).screen();
        assert!(screen.contains("877 arcs") && !screen.contains("internal"), "{screen}");
    }
    driver.press("u").expect("549 edges");
}

#[test]
fn an_arc_that_enters_a_node_is_explained_in_its_own_direction() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("arcs.csv");
    std::fs::write(&file, "source,target,weight\nann,bob,1\ncy,ann,5\nbob,cy,2\n").unwrap();
    let mut driver = Driver::open(&[file.to_str().unwrap(), "--directed"]);
    driver.press("W/ann⏎").expect("← cy").press("⏎").expect("cy → ann");
}

#[test]
fn the_tree_of_modules_unfolds_and_opens() {
    let mut driver = Driver::open(&["sample:coauthors"]);
    driver.press("2M").expect("at the top");
    assert!(!driver.screen().contains("1.1"));
    driver.press(" ").expect("1.1").press("↓z").expect("module 1.1").press("⏎");
    driver.press("y").expect("--module 1.1");
}

#[test]
fn why_follows_the_node_that_was_found_last() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    driver.press("5⏎⏎").expect("Valjean – ");
    driver.press("3/Myriel⏎W").expect("Myriel keeps");
}

#[test]
fn a_figure_gets_the_colours_and_the_node_that_are_on_screen() {
    let mut driver = Driver::open(&["sample:les-miserables"]);
    driver.press("3C").expect("its own communities");
    assert!(copied(driver.press("/Napoleon⏎")).contains("--colour own --show=Napoleon"));
}

#[test]
fn the_list_of_cliques_is_exported_as_it_is_shown() {
    let folder = tempfile::tempdir().unwrap();
    let [ties, table] = ["ties.txt", "cliques.csv"].map(|name| folder.path().join(name));
    std::fs::write(&ties, "a b\nb c\nc a\nc d\n").unwrap();
    let mut driver = Driver::open(&[ties.to_str().unwrap(), "-b", "convex@fraction=1"]);
    driver.press(&format!("Bft{}⏎", table.display())).expect("2 rows");
    let written = std::fs::read_to_string(table).unwrap();
    assert_eq!(written, "size,block,joined_by,nodes\n3,1,c,c; a; b\n2,2,c,c; d\n");
}
