//! The generated samples of a directed, a two-mode and a signed network.
//!
//! Each is written out as a file and read back, so that the flags for reading work on it as on any.

use netspine_formats::{Negative, Network, ReadOptions};
use netspine_graph::generate;
use netspine_messages::Result;

const SEED: u64 = 1;

pub(super) fn trade(options: &ReadOptions) -> Result<Network> {
    let trade = generate::trade(SEED);
    let countries = names(&trade.regions, &["North", "East", "South", "West"]);
    let mut table = "source,target,weight\n".to_owned();
    for (arc, ends) in trade.digraph.arcs().iter().enumerate() {
        let [exporter, importer] = ends.map(|node| &countries[node as usize].name);
        table += &format!("{exporter},{importer},{}\n", trade.digraph.weight(arc));
    }
    read(&table, options, "region", &countries)
}

pub(super) fn votes(options: &ReadOptions) -> Result<Network> {
    let votes = generate::votes(SEED);
    let legislators = names(&votes.parties, &["Left", "Right"]);
    let mut table = "source,target\n".to_owned();
    for (bill, backers) in (1..).zip(&votes.backers) {
        for &backer in backers {
            table += &format!("{},bill-{bill}\n", legislators[backer as usize].name);
        }
    }
    let mut options = options.clone();
    options.project = true;
    read(&table, &options, "party", &legislators)
}

pub(super) fn stocks(options: &ReadOptions) -> Result<Network> {
    let correlations = generate::correlations(SEED);
    let stocks = names(&correlations.sectors, &["Banks", "Builders", "Gold", "Oil", "Airlines"]);
    let mut table = "source,target,weight\n".to_owned();
    for (first, row) in correlations.matrix.iter().enumerate() {
        for (second, correlation) in row.iter().enumerate().skip(first + 1) {
            table += &format!("{},{},{correlation:.4}\n", stocks[first].name, stocks[second].name);
        }
    }
    let mut options = options.clone();
    options.negative.get_or_insert(Negative::Absolute);
    read(&table, &options, "sector", &stocks)
}

struct Member {
    name: String,
    group: &'static str,
}

/// Each node as its group with a number, such as North-3.
fn names(group_of_node: &[u32], groups: &[&'static str]) -> Vec<Member> {
    let mut counts = vec![0; groups.len()];
    let mut members = Vec::new();
    for &group in group_of_node {
        counts[group as usize] += 1;
        let name = format!("{}-{}", groups[group as usize], counts[group as usize]);
        members.push(Member { name, group: groups[group as usize] });
    }
    members
}

fn read(table: &str, options: &ReadOptions, grouping: &str, members: &[Member]) -> Result<Network> {
    let mut network = netspine_formats::read(table.as_bytes(), "sample.csv", options)?.network;
    let mut nodes = format!("id,{grouping}\n");
    for Member { name, group } in members {
        nodes += &format!("{name},{group}\n");
    }
    let plain = ReadOptions::default();
    netspine_formats::attach_nodes(&mut network, nodes.as_bytes(), "nodes.csv", &plain)?;
    Ok(network)
}
