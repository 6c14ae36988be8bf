//! The networks embedded in the program.

use super::{made_up, made_up_export};
use crate::generate;
use netspine_formats::{Network, ReadOptions};
use netspine_graph::generate::Coauthorship;
use netspine_messages::{Error, Result};

/// A network that needs no file, opened as `sample:NAME`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Sample {
    /// What follows `sample:`.
    pub name: &'static str,
    /// What it is, and whose work.
    pub summary: &'static str,
    /// The node attribute that suits [`Input::labels`](crate::Input::labels).
    pub labels: Option<&'static str>,
    /// Whether its ties have a direction, which reading keeps only if asked to.
    pub is_directed: bool,
    pub(super) build: fn(&ReadOptions) -> Result<Network>,
}

impl Sample {
    /// Every sample.
    pub const ALL: &[Self] = &[
        Self {
            name: "coauthors",
            summary: "A synthetic coauthorship network, with weights and fields",
            labels: Some("field"),
            is_directed: false,
            build: |_| generate::coauthorship(&Coauthorship::new(1000), 1),
        },
        Self {
            name: "karate",
            summary: "A karate club and its two factions (Zachary 1977)",
            labels: Some("faction"),
            is_directed: false,
            build: |_| {
                let mut network = parse(include_bytes!("../samples/karate.csv"))?;
                let nodes = include_bytes!("../samples/karate-nodes.csv");
                netspine_formats::attach_nodes(
                    &mut network,
                    nodes,
                    "nodes.csv",
                    &ReadOptions::default(),
                )?;
                Ok(network)
            },
        },
        Self {
            name: "les-miserables",
            summary: "Characters weighted by the chapters they share (Knuth 1993)",
            labels: None,
            is_directed: false,
            build: |_| parse(include_bytes!("../samples/les-miserables.csv")),
        },
        Self {
            name: made_up_export::NAME,
            summary: "A synthetic export of 360 papers, in many components as real ones are",
            labels: None,
            is_directed: false,
            build: made_up_export::literature,
        },
        Self {
            name: "stocks",
            summary: "Synthetic correlations of stocks, some negative; weights are their sizes",
            labels: Some("sector"),
            is_directed: false,
            build: made_up::stocks,
        },
        Self {
            name: "trade",
            summary: "Synthetic exports between countries, which have a direction",
            labels: Some("region"),
            is_directed: true,
            build: made_up::trade,
        },
        Self {
            name: "votes",
            summary: "Synthetic legislators of two parties, linked by the bills that they back",
            labels: Some("party"),
            is_directed: false,
            build: made_up::votes,
        },
    ];

    pub(super) fn named(name: &str) -> Result<&'static Self> {
        let names = Self::ALL.iter().map(|sample| sample.name);
        Self::ALL
            .iter()
            .find(|sample| sample.name == name)
            .ok_or_else(|| Error::unknown("sample", name, names))
    }
}

fn parse(csv: &[u8]) -> Result<Network> {
    Ok(netspine_formats::read(csv, "sample.csv", &ReadOptions::default())?.network)
}
