//! The settings that a message can point to.
//!
//! No message spells a flag. It displays a [`Setting`], which is written as the command line has
//! it, and any other front end puts its own name in that place with [`Setting::reword`].

use std::fmt;
use std::ops::Range;

macro_rules! settings {
    ($($variant:ident $name:literal $($constant:ident)?,)+) => {
        /// Something that users can set, as opposed to what a front end calls it.
        ///
        /// ```
        /// # use netspine_messages::Setting;
        /// let message = format!("the weight is negative; use {} drop", Setting::Negative);
        /// assert_eq!(Setting::mentioned_in(&message).next(), Some(Setting::Negative));
        /// let in_python = Setting::reword(&message, |setting| format!("`{}=`", setting.name()));
        /// assert!(in_python.ends_with("use `negative=` drop"));
        /// ```
        #[non_exhaustive]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Setting {
            $(#[doc = concat!("`--", $name, "`.")] $variant,)+
        }

        impl Setting {
            /// Every setting.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// Its name in lower case, with hyphens between its words.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        // Constants, unlike paths, can stand between the braces of a format string.
        $($(#[doc = concat!("`--", $name, "`.")] pub const $constant: Setting = Setting::$variant;)?)+
    };
}

settings! {
    Around "around",
    Authors "authors" AUTHORS,
    Counting "counting" COUNTING,
    Decimal "decimal" DECIMAL,
    Delimiter "delimiter" DELIMITER,
    Directed "directed" DIRECTED,
    DropIsolated "drop-isolated",
    Encoding "encoding" ENCODING,
    Exact "exact",
    Format "format" FORMAT,
    Header "header" HEADER,
    Labels "labels" LABELS,
    ListSeparator "list-separator" LIST_SEPARATOR,
    MaxAuthors "max-authors" MAX_AUTHORS,
    Memory "memory",
    Merge "merge" MERGE,
    MergeNames "merge-names" MERGE_NAMES,
    Names "names",
    Negative "negative" NEGATIVE,
    Nodes "nodes" NODES,
    PluginDir "plugin-dir",
    PluginTimeout "plugin-timeout",
    Project "project" PROJECT,
    Runs "runs",
    Sheet "sheet" SHEET,
    Source "source" SOURCE,
    Target "target" TARGET,
    Threads "threads",
    To "to" TO,
    Unweighted "unweighted" UNWEIGHTED,
    Weight "weight" WEIGHT,
    WeightsAre "weights-are" WEIGHTS_ARE,
    Where "where",
    Within "within",
    Missing "missing" MISSING,
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{}", self.name())
    }
}

impl Setting {
    /// The settings that an error or a notice points to, in its order.
    pub fn mentioned_in(message: &str) -> impl Iterator<Item = Self> {
        mentions(message).map(|(setting, _)| setting)
    }

    /// An error or a notice with each setting as `name` calls it.
    pub fn reword(message: &str, name: impl Fn(Self) -> String) -> String {
        let mut reworded = String::new();
        let mut copied = 0;
        for (setting, place) in mentions(message) {
            reworded.push_str(&message[copied..place.start]);
            reworded.push_str(&name(setting));
            copied = place.end;
        }
        reworded + &message[copied..]
    }
}

/// A mention is a whole word, so neither `--merge` within `--merge-names` nor a quoted `"--to"` is one.
fn mentions(message: &str) -> impl Iterator<Item = (Setting, Range<usize>)> {
    message.match_indices("--").filter_map(|(start, dashes)| {
        let starts_word = message[..start]
            .chars()
            .next_back()
            .is_none_or(|before| matches!(before, ' ' | '(' | '\n'));
        let after = &message[start + dashes.len()..];
        let word = after.split(|letter: char| !letter.is_alphanumeric() && letter != '-').next()?;
        let setting = Setting::ALL.iter().find(|setting| starts_word && setting.name() == word)?;
        Some((*setting, start..start + dashes.len() + word.len()))
    })
}
