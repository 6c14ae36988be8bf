//! `-h`: what most people need, on a screen of 80 by 24.

use clap::{Arg, Command};

const WIDTH: usize = 80;
const MOST_EXAMPLES: usize = 2;

/// Of the flags that commands share, those that most people need, with a few words for each.
const COMMON: [(&str, &str); 8] = [
    ("backbone", "A backbone, as `netspine list` names them"),
    ("all", "Use every backbone that applies"),
    ("edges", "Keep the best N edges"),
    ("directed", "Keep the direction of the edges"),
    ("link", "What the nodes are; `netspine inspect` lists them"),
    ("where", "Only what passes, as in 'year>=2020'"),
    ("largest", "Only the N largest components"),
    ("output", "Write this file, in its extension's format"),
];

/// The help of `netspine` itself, which names every command under its step of a study.
const START: &str = "\
See what network backbones keep and lose

Usage: netspine [FILE]...         Open the workbench; without a file, pick one
       netspine COMMAND FILE...   Print or write one result

Build    inspect      Say which networks can be made of a table or an export
         convert      Write a network in another format, or draw it
Choose   compare      Say what each backbone keeps and loses
         advise       Recommend a backbone and a size
         extract      Write a backbone, or draw it
         Look closer with stats, communities, nodes, scores, explain,
         blocks, contrast and convexity.
Follow   track        Follow a backbone through time, or across subjects
Trust    confidence   Say how far a backbone would hold with other data
Show     report       Write one HTML page with the comparison and methods
Other    experiment, list, generate, plugin, cache, completions, man

Examples:
  netspine sample:literature
  netspine compare sample:les-miserables
  netspine extract sample:les-miserables -b convex -o skeleton.graphml

`netspine COMMAND -h` shows a command's main flags, and --help all flags.
";

/// The same commands, with only their short help.
pub fn on_one_screen(command: Command) -> Command {
    let command = command.override_help(START).term_width(WIDTH);
    command.mut_args(|flag| only(&COMMON, flag)).mut_subcommands(shortened)
}

/// `track` cannot do without these, so they take the place of those for narrowing.
const OF_TRACK: [(&str, &str); 3] = [
    ("by", "Split by a column, such as year, or by `file`"),
    ("window", "Slices of this length, such as 5, 1y or 3m"),
    ("periods", "Slices such as 2000-2009,2010-2019, or months"),
];

const OF_CONFIDENCE: [(&str, &str); 2] = [
    ("vary", "Vary the data (the default), the size or the method"),
    ("resamples", "Draw the data again N times [default: 200]"),
];

const OF_COMMUNITIES: [(&str, &str); 2] = [
    ("clusters", "map-equation (the default) or leiden"),
    ("resolution", "With leiden: higher gives smaller communities"),
];

fn shortened(command: Command) -> Command {
    let is_track = command.get_name() == "track";
    let with_fewer = |own: &[_]| [own, &COMMON[..1], &COMMON[3..5], &COMMON[7..]].concat();
    let common = match command.get_name() {
        "track" => with_fewer(&OF_TRACK),
        "confidence" => with_fewer(&OF_CONFIDENCE),
        "communities" => with_fewer(&OF_COMMUNITIES),
        _ => COMMON.to_vec(),
    };
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let mut lines = vec!["Examples:"];
    lines.extend(examples.lines().skip(1).filter(|line| line.len() <= WIDTH).take(MOST_EXAMPLES));
    lines.extend(["", "--help shows every flag, in full."]);
    let mut command = command.after_help(lines.join("\n"));
    if is_track {
        command = command.mut_arg("table", |flag| flag.hide_possible_values(true));
    }
    let command = command.mut_args(|flag| only(&common, flag)).mut_subcommands(shortened);
    match command.has_subcommands() {
        true => command,
        // One list of arguments and flags, without headings and without the line for -h itself.
        false => command.disable_help_flag(true).arg(hidden_help()).help_template(
            "{about}\n\n{usage-heading} {usage}\n\n{positionals}\n{options}{after-help}",
        ),
    }
}

fn hidden_help() -> Arg {
    Arg::new("help").short('h').long("help").action(clap::ArgAction::HelpShort).hide(true)
}

fn only(common: &[(&str, &'static str)], flag: Arg) -> Arg {
    // Only the shared flags have headings.
    let (Some(name), Some(_)) = (flag.get_long(), flag.get_help_heading()) else {
        return flag;
    };
    let position = common.iter().position(|&(other, _)| other == name);
    let takes_values = flag.get_action().takes_values();
    let flag = flag.hide_possible_values(takes_values);
    match position {
        Some(position) => {
            flag.help_heading(None).help(common[position].1).display_order(100 + position)
        }
        None => flag.hide(true),
    }
}
