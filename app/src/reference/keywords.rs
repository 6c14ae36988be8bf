//! The flags as the keywords of the Python and R functions.

use crate::cli::Arguments;
use clap::{Arg, ArgAction, Command, CommandFactory};
use std::any::TypeId;
use std::collections::BTreeSet;
use std::path::PathBuf;

/// The functions that run the command of their name.
const COMMANDS: [&str; 13] = [
    "inspect",
    "convert",
    "extract",
    "scores",
    "compare",
    "advise",
    "stats",
    "convexity",
    "communities",
    "nodes",
    "track",
    "confidence",
    "report",
];

/// These are arguments of their own, or the package sets them itself.
const NO_KEYWORDS: [&str; 6] = ["backbone", "output", "to", "json", "resume", "message-format"];

const DRAWING: &str = "Drawing";

pub struct Function {
    pub name: &'static str,
    pub keywords: Vec<Keyword>,
}

#[derive(Clone, PartialEq)]
pub struct Keyword {
    pub name: String,
    /// The heading that its flag has in the help. It is empty for a command's own flags.
    pub topic: String,
    pub value: Value,
    pub is_repeated: bool,
    pub help: String,
}

#[derive(Clone, PartialEq)]
pub enum Value {
    Truth,
    Integer,
    Number,
    Path,
    Text,
    /// Such as 5 or "1y".
    Amount,
    OneOf(Vec<String>),
    Column,
    Node,
    /// A file, or a table in memory.
    Table,
    /// Nodes, each with a name.
    Naming,
}

pub fn functions() -> Vec<Function> {
    let workbench = Arguments::command();
    let of_command = |name| keywords(workbench.find_subcommand(name).unwrap());
    let is_for_figures = |keyword: &Keyword| {
        keyword.topic == DRAWING || ["figure", "against"].contains(&keyword.name.as_str())
    };
    let mut functions = Vec::new();
    for name in COMMANDS {
        let mut keywords = of_command(name);
        keywords.retain(|keyword| name == "report" || !is_for_figures(keyword));
        functions.push(Function { name, keywords });
    }
    let mut drawing = of_command("extract");
    drawing.retain(|keyword| keyword.name != "annotate");
    for keyword in of_command("track").into_iter().filter(is_for_figures) {
        if !drawing.contains(&keyword) {
            drawing.push(keyword);
        }
    }
    functions.push(Function { name: "draw", keywords: drawing });
    functions.push(Function { name: "explore", keywords: keywords(&workbench) });
    functions
}

/// The sorted names of the keywords that pass a test in any function.
pub fn names_of(functions: &[Function], test: impl Fn(&Keyword) -> bool) -> Vec<&str> {
    let keywords = functions.iter().flat_map(|function| &function.keywords);
    let passing = keywords.filter(|keyword| test(keyword)).map(|keyword| keyword.name.as_str());
    Vec::from_iter(BTreeSet::from_iter(passing))
}

fn keywords(command: &Command) -> Vec<Keyword> {
    let mut keywords = Vec::new();
    for flag in command.get_arguments().filter(|flag| !flag.is_hide_set()) {
        let Some(name) = flag.get_long().filter(|name| !NO_KEYWORDS.contains(name)) else {
            continue;
        };
        keywords.push(Keyword {
            name: name.replace('-', "_"),
            topic: flag.get_help_heading().unwrap_or_default().to_owned(),
            value: value(flag, name),
            is_repeated: matches!(flag.get_action(), ArgAction::Append),
            help: help(flag),
        });
    }
    keywords
}

fn value(flag: &Arg, name: &str) -> Value {
    let holds = |kind: TypeId| flag.get_value_parser().type_id() == kind;
    let integers = [TypeId::of::<usize>(), TypeId::of::<u64>(), TypeId::of::<u16>()];
    let choices = flag.get_possible_values();
    match (name, flag.get_value_names().map_or("", |names| names[0].as_str())) {
        _ if holds(TypeId::of::<bool>()) => Value::Truth,
        _ if !choices.is_empty() => {
            Value::OneOf(choices.iter().map(|choice| choice.get_name().to_owned()).collect())
        }
        ("nodes" | "labels" | "thesaurus", _) => Value::Table,
        (_, "COLUMN") => Value::Column,
        (_, "NODE") => Value::Node,
        (_, "NODE=NAME") => Value::Naming,
        ("kept-in", _) | (_, "LENGTH" | "SIZE") => Value::Amount,
        _ if integers.into_iter().any(holds) => Value::Integer,
        (_, "SECONDS") => Value::Number,
        _ if holds(TypeId::of::<f64>()) => Value::Number,
        _ if holds(TypeId::of::<PathBuf>()) => Value::Path,
        _ => Value::Text,
    }
}

/// The flag's line of help as a sentence, with `--min-count` spelt `min_count`.
fn help(flag: &Arg) -> String {
    let line = flag.get_help().unwrap().to_string().replace("; may be repeated", "");
    let mut words = Vec::new();
    for word in line.split(' ') {
        words.push(match word.trim_start_matches('`').strip_prefix("--") {
            Some(name) => word.replace("--", "").replace(name, &name.replace('-', "_")),
            None => word.to_owned(),
        });
    }
    let mut line = words.join(" ");
    let value_name = flag.get_value_names().map_or("", |names| names[0].as_str());
    if line.split([' ', ',', ';']).any(|word| word == value_name && word.len() == 1) {
        line = format!("{}={value_name}: {line}", flag.get_long().unwrap().replace('-', "_"));
    }
    let stated = flag.get_default_values().first().map(|value| value.to_str().unwrap());
    match (line.split_once(" [default: "), stated) {
        (Some((what, default)), _) => {
            format!("{what}. Default: {}.", default.trim_end_matches(']'))
        }
        (None, Some(default)) => format!("{line}. Default: {default}."),
        (None, None) => format!("{line}."),
    }
}
