//! The commands and their flags, as the reference lists them.

use super::check_block;
use crate::cli::Arguments;
use clap::{Arg, Command, CommandFactory};

const PAGE: &str = "docs/reference/commands.md";

#[test]
fn the_reference_lists_every_command_and_flag() {
    let workbench = Arguments::command();
    let commands: Vec<&Command> =
        workbench.get_subcommands().filter(|it| !it.is_hide_set()).collect();
    let mut lines = Vec::new();
    for command in &commands {
        lines.push(format!("- `{}`: {}", command.get_name(), command.get_about().unwrap()));
    }
    check_block(PAGE, "commands", &lines);

    // A flag with a heading means the same in every command that has it.
    let mut topics: Vec<(&str, Vec<&Arg>)> = Vec::new();
    for flag in commands.into_iter().chain([&workbench]).flat_map(Command::get_arguments) {
        let Some(topic) = flag.get_help_heading().filter(|_| !flag.is_hide_set()) else { continue };
        match topics.iter_mut().find(|other| other.0 == topic) {
            Some((_, flags)) if flags.iter().any(|it| it.get_long() == flag.get_long()) => {}
            Some((_, flags)) => flags.push(flag),
            None => topics.push((topic, vec![flag])),
        }
    }
    let mut lines = Vec::new();
    for (topic, flags) in topics {
        lines.push(format!("\n### {topic}\n"));
        lines.extend(flags.into_iter().map(item));
    }
    check_block(PAGE, "flags", &lines);
}

fn item(flag: &Arg) -> String {
    let mut usage = format!("--{}", flag.get_long().unwrap());
    if flag.get_action().takes_values() {
        let values = flag.get_possible_values();
        let words: Vec<_> = values.iter().map(|value| value.get_name()).collect();
        let name = flag.get_value_names().unwrap()[0].to_string();
        usage += &format!(" {}", if words.is_empty() { name } else { words.join("|") });
    }
    format!("- `{usage}`: {}", flag.get_help().unwrap())
}
