//! A command line that does not parse, as a diagnostic.

use clap::error::{ContextKind, ContextValue, Error, ErrorKind};
use netspine_engine::messages::{Code, Diagnostic, Piece, Text, text};
use std::error::Error as _;

/// What clap would print, made from the facts that it has so that the flags stay flags.
pub fn diagnostic(error: &Error) -> Diagnostic {
    let subject = flags(error, ContextKind::InvalidArg);
    let mut message = match error.kind() {
        ErrorKind::UnknownArgument => text!("unexpected argument {}", subject),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let value = values(error, ContextKind::InvalidValue).concat();
            text!("invalid value '{value}' for {}", subject)
        }
        ErrorKind::MissingRequiredArgument => text!("this also needs {}", subject),
        ErrorKind::ArgumentConflict => match flags(error, ContextKind::PriorArg) {
            prior if prior == subject => text!("{} can be given only once", subject),
            prior if !prior.is_empty() && !subject.is_empty() => {
                text!("{} cannot be used with {}", subject, prior)
            }
            _ => first_line(error),
        },
        _ => first_line(error),
    };
    if let Some(cause) = error.source() {
        message.push(format!(": {cause}"));
    }
    let valid = values(error, ContextKind::ValidValue);
    if !valid.is_empty() {
        message.push(format!("; choose from {}", valid.join(", ")));
    }
    let similar = flags(error, ContextKind::SuggestedArg);
    if !similar.is_empty() {
        message.push(text!("; did you mean {}?", similar));
    }
    let is_unknown = error.kind() == ErrorKind::UnknownArgument;
    Diagnostic::new(if is_unknown { Code::UnknownFlag } else { Code::Usage }, message)
}

/// Says which subcommands take an unknown flag, if only a few do.
pub fn with_owners_of_flag(mut error: Error, command: &clap::Command) -> Error {
    const MOST_OWNERS: usize = 3;
    let flag = values(&error, ContextKind::InvalidArg).concat();
    let Some(name) = flag.strip_prefix("--") else { return error };
    let takes_flag = |owner: &&clap::Command| {
        owner.get_arguments().any(|argument| argument.get_long() == Some(name))
    };
    let owners: Vec<&str> =
        command.get_subcommands().filter(takes_flag).map(clap::Command::get_name).collect();
    if error.kind() == ErrorKind::UnknownArgument && (1..=MOST_OWNERS).contains(&owners.len()) {
        let tip = format!("'{flag}' goes with 'netspine {}'", owners.join("' or 'netspine "));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

fn first_line(error: &Error) -> Text {
    match error.kind() {
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => "a subcommand is missing".into(),
        _ => {
            let whole = error.render().to_string();
            whole.lines().next().unwrap_or_default().trim_start_matches("error: ").into()
        }
    }
}

fn values(error: &Error, kind: ContextKind) -> Vec<String> {
    match error.get(kind) {
        Some(ContextValue::String(value)) => vec![value.clone()],
        Some(ContextValue::Strings(values)) => values.clone(),
        _ => Vec::new(),
    }
}

/// Clap gives a flag as `--seed <N>`, and any other argument as `<FILE>` or as it was typed.
fn flags(error: &Error, kind: ContextKind) -> Text {
    let as_text = |argument: String| match argument.strip_prefix("--") {
        Some(flag) => {
            let name = flag.split([' ', '=']).next().unwrap_or_default().to_owned();
            Piece::Flag { name: name.into(), change: None }.into()
        }
        None => text!("'{argument}'"),
    };
    Text::join(values(error, kind).into_iter().map(as_text), ", ")
}
