//! Which flags the help shows first.

use clap::{Arg, Command};

/// Of the flags that commands share, those that most people need.
const COMMON: [&str; 12] = [
    "backbone",
    "all",
    "edges",
    "fraction",
    "connected",
    "output",
    "directed",
    "project",
    "nodes",
    "labels",
    "where",
    "plugin-dir",
];

/// Puts the common flags at the top with a command's own, and leaves the others out of `-h`.
pub fn common_first(command: Command) -> Command {
    command.mut_args(placed).mut_subcommands(common_first)
}

fn placed(flag: Arg) -> Arg {
    // Only the shared flags have headings.
    let (Some(name), Some(_)) = (flag.get_long(), flag.get_help_heading()) else {
        return flag;
    };
    if COMMON.contains(&name) { flag.help_heading(None) } else { flag.hide_short_help(true) }
}
