//! Coauthorship networks, grown one paper at a time.

use super::error::{Error, check_edge_count};
use crate::random::{self, Generator};
use backbone_api::Graph;
use rand::RngExt;
use std::collections::HashMap;

/// The chance that a group's leader is on its paper.
const LEADER_SIGNS: f64 = 0.7;
/// The chance that a guest comes from any field rather than from the group's own.
const FOREIGN_GUEST: f64 = 0.3;
const LARGEST_TEAM: usize = 25;
const MOST_HUBS: usize = 3;
/// The edges needed for each of a hub's ties, since its coauthors are also tied to one another.
const EDGES_PER_HUB_TIE: usize = 4;

/// What [`coauthorship`] should grow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coauthorship {
    /// The exact number of edges.
    pub edges: usize,
    /// The number of research fields.
    pub fields: usize,
    /// Unless it is 0, up to three authors get about this many coauthors.
    pub hub_degree: usize,
}

impl Coauthorship {
    /// No hubs, and fields that grow in number with the network: 5 at 1,000 edges, 31 at a million.
    pub fn new(edges: usize) -> Self {
        Self { edges, fields: edges.isqrt().isqrt().max(1), hub_degree: 0 }
    }
}

/// A connected union of cliques, weighted by joint papers, and the field of each author.
///
/// One research group after another is founded by an author of its field, and writes a heavy-tailed
/// number of papers with newcomers, past members and guests. Guests close the long cycles that lower
/// convexity. They are rare in a small network, which resembles that of network scientists, and
/// common from 100,000 edges on, as in arXiv's condensed matter section.
///
/// ```
/// use netspine_graph::generate::{Coauthorship, coauthorship};
/// let (graph, fields) = coauthorship(&Coauthorship::new(1000), 1)?;
/// assert_eq!((graph.edge_count(), fields.len()), (1000, graph.node_count()));
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn coauthorship(settings: &Coauthorship, seed: u64) -> Result<(Graph, Vec<u32>), Error> {
    let &Coauthorship { edges, fields, hub_degree } = settings;
    check_edge_count(edges as f64)?;
    if edges == 0 {
        return Err(Error::NoEdges);
    }
    if !(1..=edges).contains(&fields) {
        return Err(Error::NoRoomForFields { edges, fields });
    }
    let hub_room = (edges + 1 - fields) / EDGES_PER_HUB_TIE;
    if hub_degree > hub_room {
        return Err(Error::NoRoomForHub { edges, room: hub_room, degree: hub_degree });
    }
    let mut network = GrowingNetwork::new(settings, seed);
    let hub_count = hub_room.checked_div(hub_degree).unwrap_or(0).min(MOST_HUBS);
    let hubs: Vec<u32> = (0..hub_count).map(|hub| network.recruit(hub % fields)).collect();
    for &hub in &hubs {
        let pioneer = network.field_of[hub as usize];
        network.join(&mut vec![pioneer], hub);
    }
    while network.edges.len() < edges {
        // Hubs gain their ties evenly over the whole growth.
        let due = (hub_degree * (network.edges.len() + 1)).div_ceil(edges);
        let neediest = hubs.iter().copied().min_by_key(|&hub| network.degrees[hub as usize]);
        network.publish(neediest.filter(|&hub| network.degrees[hub as usize] < due));
    }
    let GrowingNetwork { field_of, edges, joint_papers, .. } = network;
    Ok((Graph::new(field_of.len(), edges, Some(joint_papers))?, field_of))
}

/// How teams form.
struct TeamModel {
    /// The scale of the Pareto distribution of a group's papers.
    papers: f64,
    /// The chance that a team of two or more takes one more author.
    larger_team: f64,
    /// The chances that a coauthor is a guest, and otherwise a newcomer.
    guest: f64,
    newcomer: f64,
}

impl TeamModel {
    /// Moves from a young speciality at 1,000 edges to a mature discipline at 100,000.
    fn at(edges: usize) -> Self {
        let maturity = ((libm::log10(edges as f64) - 3.0) / 2.0).clamp(0.0, 1.0);
        let between = |young: f64, mature: f64| young + maturity * (mature - young);
        Self {
            papers: between(2.2, 3.5),
            larger_team: between(0.63, 0.65),
            guest: between(0.035, 0.15),
            newcomer: between(0.48, 0.35),
        }
    }
}

/// Lists of signatures name an author once for each paper, so a uniform draw favours the prolific.
#[derive(Default)]
struct Group {
    papers_left: usize,
    field: usize,
    /// The first is the leader's.
    signatures: Vec<u32>,
}

/// The authors and ties so far.
struct GrowingNetwork {
    generator: Generator,
    teams: TeamModel,
    edge_target: usize,
    group: Group,
    field_authors: Vec<Vec<u32>>,
    field_signatures: Vec<Vec<u32>>,
    field_of: Vec<u32>,
    degrees: Vec<usize>,
    edges: Vec<[u32; 2]>,
    joint_papers: Vec<f64>,
    edge_of_pair: HashMap<[u32; 2], u32>,
}

impl GrowingNetwork {
    /// Starts each field with a pioneer, who has written with an earlier one.
    fn new(settings: &Coauthorship, seed: u64) -> Self {
        let mut network = Self {
            generator: random::stream(seed, "coauthorship", 0),
            teams: TeamModel::at(settings.edges),
            edge_target: settings.edges,
            group: Group::default(),
            field_authors: vec![Vec::new(); settings.fields],
            field_signatures: Vec::new(),
            field_of: Vec::new(),
            degrees: Vec::new(),
            edges: Vec::new(),
            joint_papers: Vec::new(),
            edge_of_pair: HashMap::with_capacity(settings.edges),
        };
        for field in 0..settings.fields {
            let pioneer = network.recruit(field);
            network.field_authors[field].push(pioneer);
            network.field_signatures.push(vec![pioneer]);
            if pioneer > 0 {
                let earlier = network.generator.random_range(0..pioneer);
                network.join(&mut vec![earlier], pioneer);
            }
        }
        network
    }

    fn recruit(&mut self, field: usize) -> u32 {
        self.field_of.push(field as u32);
        self.degrees.push(0);
        self.field_of.len() as u32 - 1
    }

    /// Writes one paper, with this hub among its authors.
    fn publish(&mut self, hub: Option<u32>) {
        if self.group.papers_left == 0 {
            self.found_group();
        }
        self.group.papers_left -= 1;
        let Group { field, ref signatures, .. } = self.group;
        let by_leader = self.generator.random_bool(LEADER_SIGNS);
        let first = if by_leader { signatures[0] } else { draw(signatures, &mut self.generator) };
        let mut team = vec![first];
        if let Some(hub) = hub {
            self.join(&mut team, hub);
        }
        for _ in 1..LARGEST_TEAM {
            if self.edges.len() + team.len() > self.edge_target {
                break;
            }
            let author = self.choose_coauthor(hub.is_some());
            self.join(&mut team, author);
            if !self.generator.random_bool(self.teams.larger_team) {
                break;
            }
        }
        team.retain(|&author| {
            Some(author) != hub && self.field_of[author as usize] == field as u32
        });
        self.group.signatures.extend(&team);
        self.field_signatures[field].extend(&team);
    }

    fn found_group(&mut self) {
        let field = self.generator.random_range(0..self.field_authors.len());
        let leader = draw(&self.field_authors[field], &mut self.generator);
        let papers = self.teams.papers / (1.0 - self.generator.random::<f64>()).sqrt();
        // No one group writes a large part of a small network.
        let papers_left = (papers as usize).min(self.edge_target.isqrt());
        self.group = Group { papers_left, field, signatures: vec![leader] };
    }

    /// A hub works with newcomers alone, so that it never runs out of new coauthors.
    fn choose_coauthor(&mut self, with_hub: bool) -> u32 {
        let Group { mut field, ref signatures, .. } = self.group;
        if !with_hub && self.generator.random_bool(self.teams.guest) {
            if self.generator.random_bool(FOREIGN_GUEST) {
                field = self.generator.random_range(0..self.field_signatures.len());
            }
            draw(&self.field_signatures[field], &mut self.generator)
        } else if with_hub || self.generator.random_bool(self.teams.newcomer) {
            let newcomer = self.recruit(field);
            self.field_authors[field].push(newcomer);
            newcomer
        } else {
            draw(signatures, &mut self.generator)
        }
    }

    /// Ties an author to everyone in the team, unless the author is in it already.
    fn join(&mut self, team: &mut Vec<u32>, author: u32) {
        if team.contains(&author) {
            return;
        }
        for &member in team.iter() {
            let pair = [member.min(author), member.max(author)];
            let edge = *self.edge_of_pair.entry(pair).or_insert_with(|| {
                self.degrees[member as usize] += 1;
                self.degrees[author as usize] += 1;
                self.edges.push(pair);
                self.joint_papers.push(0.0);
                self.edges.len() as u32 - 1
            });
            self.joint_papers[edge as usize] += 1.0;
        }
        team.push(author);
    }
}

fn draw<T: Copy>(items: &[T], generator: &mut Generator) -> T {
    items[generator.random_range(0..items.len())]
}
