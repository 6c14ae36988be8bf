//! A block's size and shape choose its method, so here each method is forced on small ones.

use super::prepared::{Method, PreparedBlock};
use super::{certain_loss::certain_loss, run::lost_steps};
use super::{growth::GrowingSet, hubs::labels::HubLabels, table::Table};
use crate::{Graph, Progress, blocks::Blocks, random, vector::Instructions};
use proptest::prelude::*;
use rand::seq::IndexedRandom;

#[path = "../../tests/graph/convexity/graphs.rs"]
mod graphs;
#[path = "../../tests/graph/convexity/naive.rs"]
#[expect(dead_code, reason = "only its hulls are needed")]
mod naive;

/// The methods that suit any block, on every instruction set of this processor.
fn general_methods(graph: &Graph) -> Vec<Method> {
    let mut methods = vec![Method::Search];
    for instructions in Instructions::supported() {
        let mut labels = HubLabels::new(graph, usize::MAX, Progress::none()).unwrap().unwrap();
        labels.instructions = instructions;
        methods.push(Method::Labels(labels));
        methods.push(Method::Table(Table::new(graph, instructions, Progress::none()).unwrap()));
    }
    methods
}

/// The sets after each step of one run, in which `hull` adds a node to the last set.
fn run(graph: &Graph, seed: u64, mut hull: impl FnMut(&[u32], u32) -> Vec<u32>) -> Vec<Vec<u32>> {
    let mut generator = random::stream(seed, "test steps", 0);
    let mut sets = vec![vec![0]];
    loop {
        let set = &sets[sets.len() - 1];
        let around = set.iter().flat_map(|&node| graph.neighbours(node));
        let outside: Vec<_> = around.filter(|node| set.binary_search(node).is_err()).collect();
        let Some(&&next) = outside.choose(&mut generator) else { return sets };
        sets.push(hull(set, next));
    }
}

fn run_by_method(block: &PreparedBlock, seed: u64) -> Vec<Vec<u32>> {
    let mut set = GrowingSet::new(block);
    set.restart(0);
    run(&block.graph, seed, |_, next| {
        set.members.insert(next);
        set.close(Progress::none()).unwrap();
        set.members.sorted()
    })
}

proptest! {
    #![proptest_config(graphs::cases(150))]

    #[test]
    fn every_step_of_every_method_is_the_naive_hull(graph in graphs::graphs(250), seed: u64) {
        let blocks = Blocks::of(&graph);
        let blocks: Vec<_> = blocks.iter().collect();
        for mut block in PreparedBlock::all(&graph, &blocks, Progress::none()) {
            let distances = naive::Distances::of(&block.graph);
            let expected =
                run(&block.graph, seed, |set, next| distances.hull(&[set, &[next]].concat()));
            prop_assert_eq!(&run_by_method(&block, seed), &expected);
            for method in general_methods(&block.graph) {
                block.method = method;
                prop_assert_eq!(&run_by_method(&block, seed), &expected);
            }
        }
    }

    #[test]
    fn no_run_loses_less_than_is_certain(graph in graphs::graphs(250), seed: u64) {
        let blocks = Blocks::of(&graph);
        let blocks: Vec<_> = blocks.iter().filter(|block| !block.is_clique()).collect();
        for block in PreparedBlock::all(&graph, &blocks, Progress::none()) {
            let certain = certain_loss(&block, usize::MAX);
            let set = &mut GrowingSet::new(&block);
            for run in 0..10 {
                let generator = &mut random::stream(seed, "test runs", run);
                prop_assert!(lost_steps(set, 0, usize::MAX, generator, Progress::none())? >= certain);
            }
        }
    }
}

#[test]
fn long_cycles_count_towards_the_certain_loss() {
    // A ring of 400 nodes with a chord across every tenth path of nine edges: 40 cycles of 10.
    let ring = (0..400).map(|u| [u, (u + 1) % 400]);
    let chords = (0..400).step_by(10).map(|u| [u, u + 9]);
    let graph = Graph::new(400, ring.chain(chords).collect(), None).unwrap();
    let blocks = Blocks::of(&graph);
    let blocks = PreparedBlock::all(&graph, &blocks.iter().collect::<Vec<_>>(), Progress::none());
    assert_eq!(certain_loss(&blocks[0], usize::MAX), 40 * 4);
}

#[test]
fn labels_are_given_up_once_too_long() {
    let ring = Graph::new(500, (0..500).map(|u| [u, (u + 1) % 500]).collect(), None).unwrap();
    let within = |longest| HubLabels::new(&ring, longest, Progress::none()).unwrap();
    let length = within(usize::MAX).unwrap().mean_length;
    assert!(length < 20 && within(length).is_some() && within(length - 1).is_none());
}
