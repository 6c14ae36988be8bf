//! The command line: arguments in, the engine's answers out.

mod commands;
pub mod help;
mod mistakes;
mod output;
mod runner;
mod suspension;

use crate::options::{Launch, Reading};
use crate::stderr::{MessageFormat, tell};
use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser};
use netspine_engine::{Error, Result};
use std::ffi::OsString;

const MESSAGE_FORMAT: &str = "--message-format";

/// See what network backbones keep and lose.
///
/// Without a subcommand, netspine opens the workbench.
#[derive(Parser)]
#[command(name = "netspine", version, args_conflicts_with_subcommands = true, max_term_width = 100)]
#[command(after_help = "Examples:
  netspine sample:literature
  netspine compare sample:les-miserables
  netspine extract sample:les-miserables -b convex -o skeleton.graphml")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<commands::Command>,
    #[command(flatten)]
    pub workbench: Launch,
    /// How errors, warnings and notices are written to standard error; `json` gives one object a line
    #[arg(
        long,
        global = true,
        value_name = "FORMAT",
        default_value = "text",
        help_heading = "Machine"
    )]
    message_format: MessageFormat,
}

impl Arguments {
    /// Refuses a first word that is no file, and so most likely a misspelt subcommand.
    pub fn check_spelling(&self) -> Result<()> {
        let is_word = |word: &&str| word.chars().all(char::is_alphabetic);
        let missing = self.workbench.files.first().filter(|file| !file.exists());
        let Some(word) = missing.and_then(|file| file.to_str()).filter(is_word) else {
            return Ok(());
        };
        let command = Self::command();
        let names = command.get_subcommands().map(clap::Command::get_name);
        Err(Error::misspelt(
            "command or file",
            word,
            names,
            "`netspine -h` lists the commands".into(),
        ))
    }

    /// Those of this process. It exits after help or wrong usage.
    pub fn read() -> Self {
        let mut command = help::by_step(Reading::allow_repeats(Self::command()));
        let words = subcommand_first(std::env::args_os().collect(), &command);
        let parsed = command.try_get_matches_from_mut(&words).and_then(|matches| {
            Self::from_arg_matches(&matches).map_err(|error| error.format(&mut command))
        });
        match parsed {
            Ok(arguments) => {
                arguments.message_format.adopt();
                arguments
            }
            Err(error) if error.kind() == ErrorKind::DisplayHelp && asks_for_short_help(&words) => {
                let short = help::on_one_screen(Reading::allow_repeats(Self::command()));
                short.try_get_matches_from(&words).err().unwrap_or(error).exit()
            }
            Err(error) if error.use_stderr() && asks_for_json(&words) => {
                MessageFormat::Json.adopt();
                tell(&mistakes::diagnostic(&error));
                std::process::exit(error.exit_code())
            }
            Err(error) => mistakes::with_owners_of_flag(error, &command).exit(),
        }
    }
}

/// After any flag, clap takes a subcommand for a file to open in the workbench. So the one flag that
/// all commands share changes places with a subcommand that follows it.
fn subcommand_first(mut words: Vec<OsString>, command: &clap::Command) -> Vec<OsString> {
    let first = words.get(1).and_then(|word| word.to_str()).unwrap_or_default();
    let position = match first.split_once('=') {
        Some((MESSAGE_FORMAT, _)) => 2,
        None if first == MESSAGE_FORMAT => 3,
        _ => return words,
    };
    if words.get(position).is_some_and(|word| command.find_subcommand(word).is_some()) {
        words[1..=position].rotate_right(1);
    }
    words
}

fn asks_for_short_help(words: &[OsString]) -> bool {
    words.iter().find(|word| *word == "-h" || *word == "--help").is_some_and(|word| word == "-h")
}

/// Whether a command line that does not parse has `--message-format json` among its flags.
fn asks_for_json(words: &[OsString]) -> bool {
    let flags = words.split(|word| word == "--").next().unwrap_or_default();
    flags.iter().any(|word| *word == *format!("{MESSAGE_FORMAT}=json"))
        || flags.windows(2).any(|pair| pair == [MESSAGE_FORMAT, "json"])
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
