//! `generate`: synthetic networks.

use crate::cli::output::NetworkOutput;
use crate::cli::runner::Runner;
use crate::options::{Choice, Subject, Usual};
use crate::stderr::say;
use clap::{Args, Subcommand};
use netspine_engine::messages::Code;
use netspine_engine::{
    Error, Input, Result, Settings,
    generate::{coauthorship, numbered},
    number::counted,
};
use netspine_formats::Network;
use netspine_graph::generate::{self, Coauthorship};

#[derive(Subcommand)]
pub enum Generate {
    /// A uniformly random graph
    #[command(after_help = "Example:\n  netspine generate erdos-renyi --nodes 225 --edges 1125")]
    ErdosRenyi {
        /// The number of nodes
        #[arg(long, value_name = "N")]
        nodes: usize,
        /// The number of edges [default: 5 a node, the paper's mean degree of 10]
        #[arg(long, value_name = "M")]
        edges: Option<usize>,
        #[command(flatten)]
        common: Common,
    },
    /// A square grid
    #[command(after_help = "Example:\n  netspine generate rectangular-lattice --side 15")]
    RectangularLattice(Lattice),
    /// A square grid with one diagonal in each cell
    #[command(after_help = "Example:\n  netspine generate triangular-lattice --side 15")]
    TriangularLattice(Lattice),
    /// A random tree of cliques, which is fully convex
    #[command(after_help = "Example:\n  netspine generate convex --nodes 1000")]
    Convex {
        /// About this many nodes
        #[arg(long, value_name = "N")]
        nodes: usize,
        /// The fraction of the nodes in the tree whose edges become cliques
        #[arg(long, value_name = "T", default_value_t = 0.25)]
        tree_fraction: f64,
        #[command(flatten)]
        common: Common,
    },
    /// A random graph with the densities of a network's c-core and periphery
    #[command(after_help = "Example:\n  netspine generate core-periphery sample:coauthors")]
    CorePeriphery {
        #[command(flatten)]
        output: NetworkOutput,
        #[command(flatten)]
        subject: Box<Subject>,
    },
    /// A weighted coauthorship network with heavy-tailed degrees and fields
    #[command(
        after_help = "Example:\n  netspine generate coauthorship --edges 100000 -o coauthors.csv"
    )]
    Coauthorship {
        /// About this many edges
        #[arg(long, value_name = "M")]
        edges: usize,
        /// The number of research fields
        #[arg(long, value_name = "N")]
        fields: Option<usize>,
        /// Add a few authors of about this degree
        #[arg(long, value_name = "K")]
        hub_degree: Option<usize>,
        #[command(flatten)]
        common: Common,
    },
}

#[derive(Args)]
pub struct Lattice {
    /// The nodes along each side
    #[arg(long, value_name = "N", default_value_t = 15)]
    side: usize,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
pub struct Common {
    /// Decides every random choice
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    #[command(flatten)]
    output: NetworkOutput,
}

impl Common {
    fn write(&self, build: impl FnOnce(u64) -> Result<Network>) -> Result<()> {
        self.output.format(&Input::default())?;
        let network = build(self.seed).map_err(|error| Error::Usage(error.to_string()))?;
        write(&self.output, &Input::default(), &network)
    }
}

impl Generate {
    pub fn run(self) -> Result<()> {
        match self {
            Self::ErdosRenyi { nodes, edges, common } => common.write(|seed| {
                Ok(numbered(&generate::erdos_renyi(
                    nodes,
                    edges.unwrap_or(nodes.saturating_mul(5)),
                    seed,
                )?))
            }),
            Self::RectangularLattice(Lattice { side, common }) => {
                common.write(|_| Ok(numbered(&generate::rectangular_lattice(side)?)))
            }
            Self::TriangularLattice(Lattice { side, common }) => {
                common.write(|_| Ok(numbered(&generate::triangular_lattice(side)?)))
            }
            Self::Convex { nodes, tree_fraction, common } => {
                common.write(|seed| Ok(numbered(&generate::convex(nodes, tree_fraction, seed)?)))
            }
            Self::Coauthorship { edges, fields, hub_degree, common } => {
                let mut settings = Coauthorship::new(edges);
                settings.fields = fields.unwrap_or(settings.fields);
                settings.hub_degree = hub_degree.unwrap_or(settings.hub_degree);
                common.write(|seed| coauthorship(&settings, seed))
            }
            Self::CorePeriphery { output, subject } => {
                let mut request = subject.request(&Choice::default(), Usual::network())?;
                output.format(&request.sources())?;
                let (mut runner, study) = Runner::open(&subject.setup, &mut request)?;
                let (core, graph) =
                    (runner.complete(|| study.core(&study.whole()))?, study.dataset().graph());
                let in_core: Vec<bool> = graph.nodes().map(|node| core.contains(node)).collect();
                write(
                    &output,
                    &request.sources(),
                    &numbered(&generate::core_periphery(graph, &in_core, study.settings().seed)?),
                )
            }
        }
    }
}

fn write(output: &NetworkOutput, input: &Input, network: &Network) -> Result<()> {
    say(
        Code::Wrote,
        format!(
            "generated {} and {}",
            counted(network.names.len(), "node"),
            counted(network.edges.len(), "edge")
        ),
    );
    output.write(input, network)
}
