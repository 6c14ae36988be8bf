//! Finds flags in the plain text of a message.
//!
//! This is all that a program can do with a `String`, and it mistakes a file named `a --to b` for
//! a mention. netspine itself renders a [`Diagnostic`](crate::Diagnostic), and a new flag needs no
//! entry here.

use std::fmt;
use std::ops::Range;

macro_rules! settings {
    ($($variant:ident $name:literal,)+) => {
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
    };
}

settings! {
    Around "around",
    Authors "authors",
    Counting "counting",
    Decimal "decimal",
    Delimiter "delimiter",
    Directed "directed",
    DropIsolated "drop-isolated",
    Encoding "encoding",
    Exact "exact",
    Format "format",
    Header "header",
    Labels "labels",
    ListSeparator "list-separator",
    MaxAuthors "max-authors",
    Memory "memory",
    Merge "merge",
    MergeNames "merge-names",
    Names "names",
    Negative "negative",
    Nodes "nodes",
    PluginDir "plugin-dir",
    PluginTimeout "plugin-timeout",
    Project "project",
    Runs "runs",
    Sheet "sheet",
    Source "source",
    Target "target",
    Threads "threads",
    To "to",
    Unweighted "unweighted",
    Weight "weight",
    WeightsAre "weights-are",
    Where "where",
    Within "within",
    Missing "missing",
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{}", self.name())
    }
}

impl Setting {
    /// The setting whose flag has this name.
    #[doc(hidden)]
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|setting| setting.name() == name)
    }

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
        let setting = Setting::named(word).filter(|_| starts_word)?;
        Some((setting, start..start + dashes.len() + word.len()))
    })
}
