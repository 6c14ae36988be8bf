//! The subcommands.

mod advise;
mod blocks;
mod cache;
mod communities;
mod compare;
mod confidence;
mod cut_notes;
mod experiment;
mod explain;
mod extract;
mod failures;
mod following;
mod generate;
mod inspect;
mod manual;
mod measure;
mod named;
mod plugins;
mod target;
mod track;

use clap::Subcommand;
use netspine_engine::Result;

#[derive(Subcommand)]
pub enum Command {
    /// List the backbones, with their parameters and origin
    #[command(after_help = "Example:\n  netspine list")]
    List(plugins::List),
    /// Say what each column of a file holds, and which networks could be made of it
    #[command(
        after_help = "Examples:\n  netspine inspect sample:literature\n  netspine inspect sample:literature --json"
    )]
    Inspect(inspect::Inspect),
    /// Measure a network, or a backbone of it
    #[command(
        after_help = "Examples:\n  netspine stats sample:karate\n  netspine stats sample:karate --metrics clustering,corrected_convexity --json"
    )]
    Stats(measure::Stats),
    /// Write a backbone, or draw it as PDF, SVG or PNG
    // The arguments that `advise` gives may repeat flags that a script passes anyway.
    #[command(
        args_override_self = true,
        after_help = "Examples:
  netspine extract sample:les-miserables -b convex -o skeleton.graphml
  netspine extract sample:les-miserables -b convex -o skeleton.png
  netspine extract sample:les-miserables -b disparity:alpha=0.1 --annotate -o styled.gexf
  netspine extract sample:les-miserables -b convex -b salience -b lans --consensus 2"
    )]
    Extract(extract::Extract),
    /// Write every edge's score
    #[command(after_help = "Example:\n  netspine scores sample:karate -b betweenness")]
    Scores(extract::Scores),
    /// Measure backbones beside their network
    #[command(after_help = "Examples:
  netspine compare sample:coauthors --labels field
  netspine compare sample:karate -b convex -b convex:strategy=paper --repeats 25 --to latex
  netspine compare sample:les-miserables --all --match convex --overlap")]
    Compare(compare::Compare),
    /// Recommend a backbone, by comparing every method at one size
    #[command(after_help = "Examples:
  netspine advise sample:les-miserables
  netspine advise sample:les-miserables --edges 100 --keep connectivity,communities")]
    Advise(advise::Advise),
    /// Follow a backbone through time, or across subjects
    #[command(after_help = "Examples:
  netspine track sample:literature --by year --window 4
  netspine track sample:literature --by year --window 4 -o slices.png
  netspine track sample:literature --by year -b network --table edges -o edges.csv
  netspine track sample:literature --link keywords --by year --periods early=..2018,late=2019..")]
    Track(track::Tracking),
    /// Say how far a backbone would hold with other data, sizes or methods
    #[command(after_help = "Examples:
  netspine confidence sample:literature -b convex
  netspine confidence sample:les-miserables -b disparity --vary size
  netspine confidence sample:les-miserables -b disparity --resamples 1000 -o support.tex")]
    Confidence(confidence::Checking),
    /// Say why each backbone keeps or drops one edge
    #[command(
        override_usage = "netspine explain [OPTIONS] <FILE> <NODE> <NODE>",
        after_help = "Examples:
  netspine explain sample:les-miserables Valjean Gavroche
  netspine explain sample:les-miserables Valjean Gavroche -b disparity --json"
    )]
    Explain(explain::Explain),
    /// List the blocks of a backbone, the nodes that join them, and the cliques within them
    #[command(after_help = "Example:\n  netspine blocks sample:les-miserables -b convex")]
    Blocks(blocks::Blocks),
    /// Compare the edges that a backbone keeps with those that it removes, by each attribute
    #[command(after_help = "Examples:
  netspine contrast sample:coauthors -b convex
  netspine contrast sample:coauthors -b convex --ranks")]
    Contrast(explain::Contrast),
    /// Measure convexity, with the expansion curve s(t)
    #[command(after_help = "Example:\n  netspine convexity sample:karate --runs 1000")]
    Convexity(measure::Convexity),
    /// Find communities, by the map equation or with Leiden
    #[command(
        after_help = "Examples:\n  netspine communities sample:karate\n  netspine communities sample:les-miserables --clusters leiden --resolution 1.5\n  netspine communities sample:karate -b convex --to csv"
    )]
    Communities(communities::Communities),
    /// Write each node's centralities, c-core membership and community
    #[command(after_help = "Example:\n  netspine nodes sample:karate -b convex")]
    Nodes(measure::Nodes),
    /// Redo one of the paper's analyses
    #[command(after_help = "Examples:
  netspine experiment rewiring sample:coauthors --repeats 25
  netspine experiment removal sample:coauthors -b convex -o removal.svg")]
    Experiment(experiment::Experiment),
    /// Make a synthetic network
    #[command(
        subcommand,
        after_help = "Example:\n  netspine generate coauthorship --edges 10000 -o coauthors.graphml"
    )]
    Generate(generate::Generate),
    /// Write a network in another format, or draw it
    #[command(
        after_help = "Examples:\n  netspine convert sample:karate -o karate.gexf\n  netspine convert savedrecs-1.txt savedrecs-2.txt -o coauthors.graphml"
    )]
    Convert(extract::Convert),
    /// Write one HTML page with the comparison, figures and methods
    #[command(
        after_help = "Example:\n  netspine report sample:coauthors --labels field -o report.html"
    )]
    Report(compare::Report),
    /// Start or check a backbone plugin
    #[command(subcommand, after_help = "Example:\n  netspine plugin new overlap")]
    Plugin(plugins::Plugin),
    /// Show or clear the cache of slow results
    #[command(after_help = "Examples:\n  netspine cache\n  netspine cache clear")]
    Cache(cache::Cache),
    /// Print shell completions
    #[command(after_help = "Example:\n  netspine completions bash > netspine.bash")]
    Completions(manual::Completions),
    /// Print the man page, or write those of all commands
    #[command(after_help = "Examples:\n  netspine man > netspine.1\n  netspine man -o man1")]
    Man(manual::Man),
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::List(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Stats(command) => command.run(),
            Self::Extract(command) => command.run(),
            Self::Scores(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Advise(command) => command.run(),
            Self::Track(command) => command.run(),
            Self::Confidence(command) => command.run(),
            Self::Explain(command) => command.run(),
            Self::Blocks(command) => command.run(),
            Self::Contrast(command) => command.run(),
            Self::Convexity(command) => command.run(),
            Self::Communities(command) => command.run(),
            Self::Nodes(command) => command.run(),
            Self::Experiment(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Plugin(command) => command.run(),
            Self::Cache(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
