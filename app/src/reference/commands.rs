//! The commands and their flags, as the reference lists them.

use super::check_block;
use crate::cli::{Arguments, help::STEPS};
use clap::{Arg, Command, CommandFactory};
use std::collections::HashSet;

const PAGE: &str = "docs/reference/commands.md";

#[test]
fn the_reference_lists_every_command_and_flag() {
    let workbench = Arguments::command();
    let commands: Vec<&Command> =
        workbench.get_subcommands().filter(|it| !it.is_hide_set()).collect();
    let mut lines = Vec::new();
    for command in &commands {
        lines.push(format!("- `{}`: {}", command.get_name(), command.get_about().unwrap()));
        let own = named_flags(command).filter(|flag| flag.get_help_heading().is_none());
        lines.extend(own.map(|flag| format!("  {}", item(flag))));
    }
    check_block(PAGE, "commands", &lines);

    // A flag with a heading means the same in every command that has it.
    let mut lines = Vec::new();
    for (topic, _) in STEPS {
        lines.push(format!("\n### {topic}\n"));
        let mut listed = HashSet::new();
        for flag in commands.iter().copied().chain([&workbench]).flat_map(named_flags) {
            if flag.get_help_heading() == Some(topic) && listed.insert(flag.get_long()) {
                lines.push(item(flag));
            }
        }
    }
    check_block(PAGE, "flags", &lines);
}

fn named_flags(command: &Command) -> impl Iterator<Item = &Arg> {
    command.get_arguments().filter(|flag| !flag.is_hide_set() && flag.get_long().is_some())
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
