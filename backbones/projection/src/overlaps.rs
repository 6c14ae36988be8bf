//! The tests that a null model has to make.
//!
//! In every model, the law of a pair's overlap, the number of artifacts that it shares, depends only
//! on the two agents' degrees. So edges with the same degrees and overlap are one test.

use backbone_api::{Data, Error, Graph, Info, Memberships, Parameter, Result, Run};
use netspine_graph::significance;
use rayon::prelude::*;

/// How many pairs of degrees are tested between two reports of progress.
const BATCH: usize = 1024;

pub fn info(name: &str, summary: &str, citation: &str) -> Info {
    let help = "Keep the pairs that share surprisingly many artifacts, or surprisingly few";
    significance::info(name, summary, citation)
        .with_parameter(Parameter::choice("tail", help, &["upper", "lower"]))
        .needing(Data::Memberships)
}

/// Whether p is P(X ≥ w) or P(X ≤ w).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tail {
    Upper,
    Lower,
}

impl Tail {
    pub fn chosen(run: &Run) -> Self {
        if run.params().choice("tail") == "lower" { Self::Lower } else { Self::Upper }
    }
}

/// The agents, or the artifacts, that have one degree.
#[derive(Clone, Copy)]
pub struct Class {
    pub degree: usize,
    pub size: usize,
}

/// The classes that occur, by increasing degree.
pub fn classes(degrees: impl Iterator<Item = usize>) -> Vec<Class> {
    let mut degrees: Vec<usize> = degrees.collect();
    degrees.sort_unstable();
    let class = |equal: &[usize]| Class { degree: equal[0], size: equal.len() };
    degrees.chunk_by(usize::eq).map(class).collect()
}

/// Two classes of agents between which there are edges.
pub struct ClassPair {
    /// The one of lower degree first.
    pub classes: [usize; 2],
    /// The different overlaps of those edges, increasing.
    pub overlaps: Vec<u32>,
}

/// The tests are numbered by pair of classes, and then by overlap.
pub struct Overlaps<'a> {
    pub memberships: &'a Memberships,
    pub classes: Vec<Class>,
    pub class_of_agent: Vec<usize>,
    pub pairs: Vec<ClassPair>,
    test_of_edge: Vec<u32>,
    edges_in_test: Vec<usize>,
}

impl<'a> Overlaps<'a> {
    pub fn of(graph: &Graph, run: &'a Run) -> Result<Self> {
        let memberships = run.memberships()?;
        if memberships.agent_count() != graph.node_count() {
            return Err(Error::new("the memberships are not those of this network's nodes"));
        }
        let degrees = || memberships.agents().map(|agent| memberships.artifacts_of(agent).len());
        let classes = classes(degrees());
        let class_of = |degree| classes.partition_point(|class| class.degree < degree);
        let class_of_agent: Vec<usize> = degrees().map(class_of).collect();

        // d different degrees take d²/2 memberships, so this table is no larger than the input.
        let cell = |&[u, v]: &[u32; 2]| {
            let [a, b] = [u, v].map(|agent| class_of_agent[agent as usize]);
            a.min(b) * classes.len() + a.max(b)
        };
        let overlaps = count_overlaps(graph, memberships, run)?;
        let mut seen = vec![Vec::new(); classes.len() * classes.len()];
        for (ends, overlap) in graph.edges().iter().zip(&overlaps) {
            let seen: &mut Vec<u32> = &mut seen[cell(ends)];
            if let Err(position) = seen.binary_search(overlap) {
                seen.insert(position, *overlap);
            }
        }
        run.progress().check()?;

        let mut first_tests = Vec::with_capacity(seen.len());
        let mut test_count = 0;
        for overlaps in &seen {
            first_tests.push(test_count);
            test_count += overlaps.len();
        }
        let mut edges_in_test = vec![0; test_count];
        let mut test_of_edge = Vec::with_capacity(overlaps.len());
        for (ends, overlap) in graph.edges().iter().zip(overlaps) {
            let cell = cell(ends);
            let test = first_tests[cell] + seen[cell].partition_point(|&other| other < overlap);
            edges_in_test[test] += 1;
            test_of_edge.push(test as u32);
        }
        let pair = |(cell, overlaps)| ClassPair {
            classes: [cell / classes.len(), cell % classes.len()],
            overlaps,
        };
        let occupied = seen.into_iter().enumerate().filter(|(_, overlaps)| !overlaps.is_empty());
        let pairs = occupied.map(pair).collect();
        Ok(Self { memberships, classes, class_of_agent, pairs, test_of_edge, edges_in_test })
    }

    /// The ln p of every test, given a model that finds them for one pair of classes.
    pub fn test(
        &self,
        run: &Run,
        model: impl Fn(&ClassPair) -> Vec<f64> + Sync,
    ) -> Result<Vec<f64>> {
        let progress = run.progress().part(0.3, 1.0);
        let mut logs = Vec::with_capacity(self.edges_in_test.len());
        for (done, batch) in self.pairs.chunks(BATCH).enumerate() {
            progress.report(done * BATCH, self.pairs.len())?;
            let of_pairs = batch.par_iter().map(|pair| progress.check().map(|()| model(pair)));
            logs.extend(of_pairs.collect::<Result<Vec<_>, _>>()?.into_iter().flatten());
        }
        Ok(logs)
    }

    /// The adjusted p-value of each edge, given the ln p of every test.
    pub fn scores(&self, run: &Run, logs: Vec<f64>) -> Result<Vec<f64>> {
        let scores = significance::pooled_scores(run, logs, |test| self.edges_in_test[test])?;
        Ok(self.test_of_edge.iter().map(|&test| scores[test as usize]).collect())
    }
}

/// The overlap of each edge. Its weight may be something else, such as a fractional count.
fn count_overlaps(graph: &Graph, memberships: &Memberships, run: &Run) -> Result<Vec<u32>> {
    let progress = run.progress().part(0.0, 0.2);
    let mut overlaps = vec![0; graph.edge_count()];
    // By later agent: what it shares with the present one. Only the neighbours' counts are reset
    // and read, since the graph need not hold every pair.
    let mut shared = vec![0u32; graph.node_count()];
    for agent in graph.nodes() {
        progress.report(agent as usize, graph.node_count())?;
        let later_links = || graph.links(agent).filter(|&(other, _)| other > agent);
        for (other, _) in later_links() {
            shared[other as usize] = 0;
        }
        for &artifact in memberships.artifacts_of(agent) {
            let agents = memberships.agents_of(artifact);
            for &other in agents.iter().rev().take_while(|&&other| other > agent) {
                shared[other as usize] += 1;
            }
        }
        for (other, edge) in later_links() {
            overlaps[edge] = shared[other as usize];
        }
    }
    Ok(overlaps)
}
