//! Prints measures of a plain list of ties as JSON, for the scripts in `tests/peers`.
//!
//! Usage: `measure TASK edges|arcs [NUMBER] < LIST`. The list has the number of nodes on its first
//! line, and then `source target [weight]` on each, with nodes from 0.
//!
//! | Task | Number |
//! |---|---|
//! | `partition`, `hierarchy` | The trials |
//! | `codelength`, with each node's path on a line after an empty one | |
//! | The name of a measure of arcs | The budget of sources |

use netspine_graph::paths::Sources;
use netspine_graph::{Digraph, Graph, Progress, communities, directed};
use std::{error::Error, io, time::Instant};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

enum Network {
    Edges(Graph),
    Arcs(Digraph),
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [task, kind, rest @ ..] = &arguments[..] else {
        return Err("name a task, and edges or arcs".into());
    };
    let number = rest.first().map(|number| number.parse()).transpose()?;
    let input = io::read_to_string(io::stdin())?;
    let (list, paths) = input.split_once("\n\n").unwrap_or((&input, ""));
    let network = parse(list, kind == "arcs")?;
    let start = Instant::now();
    let members = match (task.as_str(), &network) {
        ("partition" | "hierarchy", _) => {
            modules(task == "hierarchy", &network, number.unwrap_or(10))?
        }
        ("codelength", _) => codelengths(&network, paths)?,
        (name, Network::Arcs(digraph)) => {
            format!("\"values\": {:?}", measure(name, digraph, Sources::at_most(number, 0))?)
        }
        _ => return Err("that task needs arcs".into()),
    };
    println!("{{\"seconds\": {}, {members}}}", start.elapsed().as_secs_f64());
    Ok(())
}

fn parse(list: &str, is_directed: bool) -> Result<Network> {
    let mut lines = list.lines();
    let node_count = lines.next().unwrap_or("").parse()?;
    let mut ties = Vec::new();
    let mut weights = Vec::new();
    for line in lines {
        let mut words = line.split(' ');
        ties.push([words.next().unwrap_or("").parse()?, words.next().unwrap_or("").parse()?]);
        weights.extend(words.next().map(str::parse::<f64>).transpose()?);
    }
    let weights = Some(weights).filter(|weights| !weights.is_empty());
    Ok(match is_directed {
        true => Network::Arcs(Digraph::new(node_count, ties, weights)?),
        false => Network::Edges(Graph::new(node_count, ties, weights)?),
    })
}

fn modules(is_multilevel: bool, network: &Network, trials: usize) -> Result<String> {
    let progress = Progress::none();
    if is_multilevel {
        let found = match network {
            Network::Edges(graph) => communities::detect_hierarchy(graph, trials, 0, progress)?,
            Network::Arcs(digraph) => directed::detect_hierarchy(digraph, trials, 0, progress)?,
        };
        return Ok(format!("\"bits\": {}, \"paths\": {:?}", found.codelength, found.paths));
    }
    let found = match network {
        Network::Edges(graph) => communities::detect(graph, trials, 0, progress)?,
        Network::Arcs(digraph) => directed::detect(digraph, trials, 0, progress)?,
    };
    let paths: Vec<_> = found.membership.chunks(1).collect();
    Ok(format!("\"bits\": {}, \"paths\": {paths:?}", found.codelength))
}

/// The bits of a hierarchy, and of its top modules alone.
fn codelengths(network: &Network, paths: &str) -> Result<String> {
    let path = |line: &str| line.split(' ').map(str::parse).collect();
    let paths: Vec<Vec<u32>> = paths.lines().map(path).collect::<std::result::Result<_, _>>()?;
    let top: Vec<u32> = paths.iter().map(|path| path[0]).collect();
    let [bits, top_bits] = match network {
        Network::Edges(graph) => {
            [communities::hierarchy_codelength(graph, &paths), communities::codelength(graph, &top)]
        }
        Network::Arcs(digraph) => {
            [directed::hierarchy_codelength(digraph, &paths), directed::codelength(digraph, &top)]
        }
    };
    Ok(format!("\"bits\": {bits}, \"top_bits\": {top_bits}"))
}

fn measure(name: &str, digraph: &Digraph, sources: Sources) -> Result<Vec<f64>> {
    let progress = Progress::none();
    Ok(match name {
        "arc_betweenness" => directed::arc_betweenness(digraph, sources, progress)?.value,
        "node_betweenness" => directed::node_betweenness(digraph, sources, progress)?.value,
        "salience" => directed::salience(digraph, sources, progress)?.value,
        "closeness" => directed::closeness(digraph, sources, progress)?.value,
        "mean_distance" => directed::mean_distance(digraph, sources, progress)?
            .iter()
            .map(|mean| mean.value)
            .collect(),
        "diameter" => directed::diameter(digraph, sources, progress)?
            .iter()
            .map(|&hops| hops as f64)
            .collect(),
        "pagerank" => directed::pagerank(digraph),
        "reciprocity" => directed::reciprocity(digraph).into_iter().collect(),
        "strong_components" => {
            let components = directed::strong_components(digraph);
            vec![components.sizes.len() as f64, components.largest().len() as f64]
        }
        _ => return Err(format!("there is no task {name}").into()),
    })
}
