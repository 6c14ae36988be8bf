//! Messages in the workbench's words, where a key or a choice stands for each flag.

use crate::options::{Reading, remedies};
use netspine_engine::messages::{Change, Diagnostic, Flag, Piece, Remedy, Text, flag};

/// The flags that have a key of their own outside the reading window.
const KEYS: [(Flag, &str); 8] = [
    (flag::DIRECTED, "D"),
    (flag::EDGES, "c"),
    (flag::EXACT, "X"),
    (flag::LABELS, "b"),
    (flag::PROJECT, "P"),
    (flag::RESAMPLE_BLOCK, "B"),
    (flag::VARY, "V"),
    (Flag("lcc"), "g"),
];

pub fn key_for(name: &str) -> Option<&'static str> {
    KEYS.iter().find(|(flag, _)| flag.0 == name).map(|&(_, key)| key)
}

/// A flag's name in the reading window, such as "Merge names".
pub fn choice_name(name: &str) -> String {
    let words = name.replace('-', " ");
    words[..1].to_uppercase() + &words[1..]
}

/// Whether a flag is a choice in the reading window. The labels have a menu instead.
fn is_choice(name: &str) -> bool {
    name != flag::LABELS.0 && Reading::declaration(name).is_some()
}

fn worded(pieces: &[Piece], is_in_reading_window: bool) -> String {
    let word = |name: &str| match key_for(name) {
        Some(key) if !(is_in_reading_window && is_choice(name)) => key.to_owned(),
        _ if is_choice(name) => format!("[{}]", choice_name(name)),
        _ if name == flag::WHERE.0 => "filter".to_owned(),
        _ if name == flag::AROUND.0 || name == flag::WITHIN.0 => name.to_owned(),
        // The others are fixed when the workbench starts.
        _ => format!("--{name}"),
    };
    let shown = |piece: &Piece| match piece {
        Piece::Flag { name, change: Some(Change::To(value)) } if name == flag::VARY.0 => {
            format!("V ({value})")
        }
        Piece::Flag { name, change: Some(Change::To(value)) } => format!("{} {value}", word(name)),
        Piece::Flag { name, .. } => word(name),
        other => other.to_string(),
    };
    pieces.iter().map(shown).collect()
}

/// A message as the reading window shows it, beside the choices that it names.
pub fn in_reading_words(text: &Text) -> String {
    worded(text.pieces(), true)
}

/// A message as it is shown anywhere else, where it must also say how to get to that window.
pub fn in_workbench_words(text: &Text) -> String {
    let words = worded(text.pieces(), false);
    let names_a_choice = text.flags().any(|name| is_choice(name) && key_for(name).is_none());
    if names_a_choice { format!("{words} (press O)") } else { words }
}

/// Several messages as one text.
pub fn together<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Text {
    Text::join(diagnostics.into_iter().map(Diagnostic::text), "; ")
}

/// A warning without the clause that points to a flag, for where a key is offered instead.
pub fn finding(text: &Text) -> String {
    let flag = text.pieces().iter().position(|piece| matches!(piece, Piece::Flag { .. }));
    let before = flag.map(|position| worded(&text.pieces()[..position], false));
    match before.as_ref().and_then(|before| before.rsplit_once("; ")) {
        Some((finding, _)) => finding.to_owned(),
        None => worded(text.pieces(), false),
    }
}

/// The remedies of a message that the workbench can apply.
pub fn remedies_of(diagnostic: &Diagnostic) -> impl Iterator<Item = &Remedy> {
    diagnostic.remedies().iter().filter(|remedy| remedies::can_apply(remedy))
}
