//! What a user can change to make a message go away.

use crate::flag::{self, Flag};

/// A change of flags that is complete, so that a front end can apply it without asking for more.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Remedy {
    /// There is at least one.
    changes: Vec<(Flag, Change)>,
    /// What it does here, if that is not what its flags usually do.
    effect: Option<String>,
    is_reading: bool,
}

/// What becomes of one flag.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// It is given, and takes no value.
    On,
    /// It is left out.
    Off,
    /// It is given this value.
    To(String),
}

impl Remedy {
    pub(crate) fn new(flag: Flag, change: Change) -> Self {
        Self { changes: vec![(flag, change)], effect: None, is_reading: false }
    }

    /// The same remedy with its own [`Remedy::text`].
    #[must_use]
    pub fn saying(self, effect: impl Into<String>) -> Self {
        Self { effect: Some(effect.into()), ..self }
    }

    /// The same remedy as one of the ways to read a table, which `description` tells from the others.
    #[must_use]
    pub fn reading(self, description: impl Into<String>) -> Self {
        Self { is_reading: true, ..self.saying(description) }
    }

    /// Whether it is a whole [reading](Remedy::reading) of a table. The message does not spell
    /// those out, so a front end lists them below it.
    pub fn is_reading(&self) -> bool {
        self.is_reading
    }

    /// Both as one remedy.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.changes.extend(other.changes);
        self
    }

    /// Each flag, and what becomes of it.
    pub fn changes(&self) -> &[(Flag, Change)] {
        &self.changes
    }

    /// What it does, in words that follow "to" and name no flag.
    pub fn text(&self) -> String {
        let phrases: Vec<_> = self.changes.iter().map(|(flag, to)| phrase(*flag, to)).collect();
        self.effect.clone().unwrap_or(phrases.join(" and "))
    }

    /// The words to add to the command line.
    pub fn arguments(&self) -> Vec<String> {
        let mut words = Vec::new();
        for (Flag(name), change) in &self.changes {
            match change {
                Change::On => words.push(format!("--{name}")),
                Change::Off => {}
                // As a word of its own, the value would be taken for a flag.
                Change::To(value) if value.starts_with('-') => {
                    words.push(format!("--{name}={value}"))
                }
                Change::To(value) => words.extend([format!("--{name}"), value.clone()]),
            }
        }
        words
    }

    /// The flags to take off the command line.
    pub fn without(&self) -> Vec<String> {
        let left_out = self.changes.iter().filter(|(_, change)| *change == Change::Off);
        left_out.map(|(Flag(name), _)| format!("--{name}")).collect()
    }
}

fn phrase(flag: Flag, change: &Change) -> String {
    let words = flag.0.replace('-', " ");
    let fixed = match (flag, change) {
        (_, Change::To(value)) => return phrase_with_value(flag, value),
        (flag::DIRECTED, Change::On) => "keep the direction",
        (flag::DIRECTED, Change::Off) => "ignore the direction",
        (flag::DROP_ISOLATED, Change::On) => "leave out the nodes without edges",
        (flag::EXACT, Change::On) => "compute exact values",
        (flag::FORMAT, Change::Off) => "detect the format",
        (flag::MERGE_NAMES, Change::On) => "join the names",
        (flag::PROJECT, Change::On) => "link those who share a paper or group",
        (flag::PROJECT, Change::Off) => "keep the edges as they are",
        (flag::UNWEIGHTED, Change::On) => "ignore the weights",
        (flag::UNWEIGHTED, Change::Off) => "use the weights",
        (_, Change::On) => return format!("switch on \"{words}\""),
        (_, Change::Off) => return format!("clear the choice of {words}"),
    };
    fixed.to_owned()
}

fn phrase_with_value(flag: Flag, value: &str) -> String {
    match (flag, value) {
        (flag::COUNTING, _) => format!("use {value} counting"),
        (flag::DECIMAL, _) => format!("take a {value} as the decimal mark"),
        (flag::FORMAT, "adjlist") => "read each row as a node and its neighbours".to_owned(),
        (flag::FORMAT, "edgelist") => "read each row as an edge".to_owned(),
        (flag::FORMAT, _) => format!("read the file as a {value}"),
        (flag::HEADER, "yes") => "take the first row as a header".to_owned(),
        (flag::HEADER, _) => "take the first row as an edge".to_owned(),
        (flag::IGNORE, _) => format!("leave out the column \"{value}\""),
        (flag::LINK, _) => format!("link the {value}"),
        (flag::MIN_COUNT, _) => format!("leave out what is in fewer than {value} records"),
        (flag::SIMILARITY, _) => format!("weigh the edges by the similarity \"{value}\""),
        (flag::TRANSFORM, _) => format!("correlate the {}", value.replace('-', " ")),
        (flag::WHERE, _) => format!("keep only what has {value}"),
        (flag::NEGATIVE, "shift") => "use the weights (1 + r)/2, in the same order".to_owned(),
        (flag::MAX_AUTHORS, _) => format!("skip the papers with more than {value} authors"),
        (flag::MERGE, _) => format!("give a repeated pair the {value} of its weights"),
        (flag::MISSING, _) => "leave out the rows without a weight".to_owned(),
        (flag::NEGATIVE, "drop") => "leave out the negative edges".to_owned(),
        (flag::NEGATIVE, "absolute") => "use the absolute weights".to_owned(),
        (flag::NEGATIVE, "square") => "square the weights".to_owned(),
        (flag::SHEET, _) => format!("read \"{value}\""),
        (flag::SOURCE | flag::TARGET, _) => format!("take column {value} as the {}", flag.0),
        (flag::WEIGHT, _) => format!("take the weights from \"{value}\""),
        (flag::WEIGHTS_ARE, _) => format!("take the weights as {value}s"),
        _ => format!("set {} to {value}", flag.0.replace('-', " ")),
    }
}
