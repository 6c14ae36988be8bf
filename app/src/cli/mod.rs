//! The command line: arguments in, the engine's answers out.

mod commands;
mod help;
mod output;
mod runner;
mod suspension;

use crate::options::Launch;
use clap::{CommandFactory, FromArgMatches, Parser};

/// See what network backbones keep and lose.
///
/// Without a subcommand, netspine opens the workbench.
#[derive(Parser)]
#[command(name = "netspine", version, args_conflicts_with_subcommands = true, max_term_width = 100)]
#[command(after_help = "Examples:
  netspine sample:coauthors
  netspine compare sample:les-miserables
  netspine extract sample:les-miserables -b convex -o skeleton.graphml")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<commands::Command>,
    #[command(flatten)]
    pub workbench: Launch,
}

impl Arguments {
    /// Those of this process. It exits after help or wrong usage.
    pub fn read() -> Self {
        let mut command = help::common_first(Self::command());
        let matches = command.get_matches_mut();
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut command).exit())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check_examples(command: &clap::Command) {
        let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let examples: Vec<_> = help.lines().filter(|line| line.starts_with("  netspine")).collect();
        assert!(!examples.is_empty(), "{} has no example", command.get_name());
        for example in examples {
            let words = shlex::split(example.split(['>', '|']).next().unwrap()).unwrap();
            Arguments::try_parse_from(words).unwrap_or_else(|error| panic!("{example}: {error}"));
        }
        for subcommand in command.get_subcommands() {
            check_examples(subcommand);
        }
    }

    #[test]
    fn every_help_has_examples_that_parse() {
        Arguments::command().debug_assert();
        check_examples(&Arguments::command());
    }
}
