//! How the network is read.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Args, Command, FromArgMatches};
use netspine_engine::messages::Change;
use netspine_engine::{Error, Input, WeightsAre};
use netspine_formats::{
    Counting, DEFAULT_MAX_AUTHORS, DateOrder, Format, Link, Merge, Missing, Negative, Similarity,
    Transform,
};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

pub const MEANINGS: &[(&str, WeightsAre)] =
    &[("strength", WeightsAre::Strength), ("distance", WeightsAre::Distance)];
pub const NEGATIVES: &[(&str, Negative)] = &[
    ("drop", Negative::Drop),
    ("absolute", Negative::Absolute),
    ("square", Negative::Square),
    ("shift", Negative::Shift),
];
pub const LINKS: &[(&str, Link)] = &[
    ("authors", Link::Authors),
    ("keywords", Link::Keywords),
    ("countries", Link::Countries),
    ("institutions", Link::Institutions),
    ("references", Link::References),
    ("papers", Link::Papers),
    ("columns", Link::Columns),
    ("rows", Link::Rows),
];
const SIMILARITIES: &[(&str, Similarity)] = &[
    named(Similarity::Count),
    named(Similarity::Cosine),
    named(Similarity::Jaccard),
    named(Similarity::Association),
    named(Similarity::TfIdf),
    named(Similarity::Proximity),
    named(Similarity::Pearson),
    named(Similarity::Spearman),
    named(Similarity::Kendall),
    named(Similarity::Partial),
];
const TRANSFORMS: &[(&str, Transform)] =
    &[("log-returns", Transform::LogReturns), ("differences", Transform::Differences)];
const DATE_ORDERS: &[(&str, DateOrder)] =
    &[("day-first", DateOrder::DayFirst), ("month-first", DateOrder::MonthFirst)];
pub const MISSING_RULES: &[(&str, Missing)] = &[("skip", Missing::Skip)];
pub const COUNTINGS: &[(&str, Counting)] =
    &[("full", Counting::Full), ("fractional", Counting::Fractional)];
pub const ANSWERS: &[(&str, bool)] = &[("yes", true), ("no", false)];
pub const DECIMAL_MARKS: &[(&str, char)] = &[("point", '.'), ("comma", ',')];

const fn named(similarity: Similarity) -> (&'static str, Similarity) {
    (similarity.name(), similarity)
}

const HEADING: &str = "Reading";

macro_rules! reading_flags {
    ($($(#[$declaration:meta])+ $flag:ident: $kind:ty => $($field:ident).+, $spell:expr;)+) => {
        #[derive(Args)]
        #[command(next_help_heading = HEADING)]
        pub struct Reading {
            $($(#[$declaration])+ $flag: $kind,)+
        }

        impl Reading {
            /// The input for one file, or for several that are joined.
            pub fn input(&self, files: &[impl AsRef<Path>]) -> Input {
                let mut files = files.iter().map(|file| file.as_ref().to_owned());
                let mut input = Input::new(files.next().unwrap_or_default());
                input.more_files = files.collect();
                $(input.$($field).+.clone_from(&self.$flag);)+
                input
            }

            /// The flags that give this input, as [`Reading::input`] reads them.
            pub fn flags(input: &Input) -> Vec<String> {
                let mut words = Vec::new();
                $(
                    let flag = format!("--{}", stringify!($flag).replace('_', "-"));
                    words.extend($spell(&flag, &input.$($field).+));
                )+
                words
            }

            /// Gives an input the value that these flags have for one of them.
            fn copy(&self, id: &str, input: &mut Input) {
                $(
                    if id == stringify!($flag) {
                        input.$($field).+.clone_from(&self.$flag);
                    }
                )+
            }
        }
    };
}

// Each has its help, its name and type, its field of the `Input` that a workspace saves, and the
// function that spells it again for a command line. The help, the manual, remedies, the reading
// window and the list in `docs/reference/commands.md` follow from that.
reading_flags! {
    /// What becomes the nodes: a field of a literature export, or a table's columns or rows
    #[arg(long, value_name = "WHAT", value_parser = one_of(LINKS))]
    link: Option<Link> => read.link, word_in(LINKS);
    /// How to weight the edge between two items of the records [default: count]
    #[arg(long, value_name = "NAME", value_parser = one_of(SIMILARITIES))]
    similarity: Option<Similarity> => read.similarity, word_in(SIMILARITIES);
    /// What is done to each series before it is correlated
    #[arg(long, value_name = "NAME", value_parser = one_of(TRANSFORMS))]
    transform: Option<Transform> => read.transform, word_in(TRANSFORMS);
    /// A column to leave out; may be repeated
    #[arg(long, value_name = "COLUMN")]
    ignore: Vec<String> => read.ignore, repeated;
    /// Leave out the items that occur in fewer than N records
    #[arg(long, value_name = "N")]
    min_count: Option<usize> => read.min_count, plain;
    /// Rename, merge or drop items by a file with the columns `label` and `replace by`
    #[arg(long, value_name = "FILE")]
    thesaurus: Option<PathBuf> => thesaurus, path;
    /// Keep only the largest connected component
    #[arg(long)]
    lcc: bool => lcc, switch;
    /// Leave out the nodes without edges
    #[arg(long)]
    drop_isolated: bool => drop_isolated, switch;
    /// Keep direction: each row is an arc from its first node to its second
    #[arg(long)]
    directed: bool => read.directed, switch;
    /// Make every method ignore the weights, but keep them in the output
    #[arg(long)]
    unweighted: bool => read.unweighted, switch;
    /// Whether a large weight means a strong link or a long distance
    #[arg(long, value_name = "MEANING", value_parser = one_of(MEANINGS), default_value = "strength")]
    weights_are: WeightsAre => weights_are, meaning;
    /// What becomes of negative weights; `square` squares all, and `shift` makes each (1 + r)/2
    #[arg(long, value_name = "RULE", value_parser = one_of(NEGATIVES))]
    negative: Option<Negative> => read.negative, word_in(NEGATIVES);
    /// What becomes of rows that lack their weight or a node [default: they are refused]
    #[arg(long, value_name = "RULE", value_parser = one_of(MISSING_RULES))]
    missing: Option<Missing> => read.missing, word_in(MISSING_RULES);
    /// How to read a date such as 3/4/2020, if no other date shows which number is the day
    #[arg(long, value_name = "ORDER", value_parser = one_of(DATE_ORDERS))]
    dates: Option<DateOrder> => read.dates, word_in(DATE_ORDERS);
    /// Known groups of nodes: a node attribute, a CSV file or a .clu file
    #[arg(long, value_name = "FILE|ATTRIBUTE")]
    labels: Option<String> => labels, plain;
    /// A table of node attributes
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf> => nodes, path;
    /// The node attribute to show and search nodes by [default: label or name, where ids are numbers]
    #[arg(long, value_name = "ATTRIBUTE")]
    names: Option<String> => names, plain;
    /// Join names that differ only in case, dots, spacing or accents
    #[arg(long)]
    merge_names: bool => read.merge_names, switch;
    /// The sheet of a workbook, or the member of an archive
    #[arg(long, value_name = "NAME")]
    sheet: Option<String> => read.sheet, plain;
    /// Turn an author-paper table or a two-mode network into coauthorships
    #[arg(long)]
    project: bool => read.project, switch;
    /// Whether a paper of k authors adds 1 or 1/(k - 1) to each of its edges [default: full]
    #[arg(long, value_name = "RULE", value_parser = one_of(COUNTINGS))]
    counting: Option<Counting> => read.counting, word_in(COUNTINGS);
    #[arg(long, value_name = "N", help = format!("Skip papers with more authors [default: {DEFAULT_MAX_AUTHORS} for literature exports]"))]
    max_authors: Option<usize> => read.max_authors, plain;
    /// The column that lists each paper's authors; may be repeated
    #[arg(long, value_name = "COLUMN")]
    authors: Vec<String> => read.authors, repeated;
    /// What divides the authors in a field
    #[arg(long, value_name = "TEXT")]
    list_separator: Option<String> => read.list_separator, plain;
    /// The input's format, if it is not detected
    #[arg(long, long_help = format!("The input's format, if it is not detected: {}", format_names(|_| true)))]
    format: Option<Format> => read.format, plain;
    /// The column of each edge's first node, by name or number
    #[arg(long, value_name = "COLUMN")]
    source: Option<String> => read.source, plain;
    /// The column of each edge's second node
    #[arg(long, value_name = "COLUMN")]
    target: Option<String> => read.target, plain;
    /// The column or attribute of weights
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String> => read.weight, plain;
    /// How to merge the weights of a repeated pair: sum, mean, min, max or first [default: sum, or min for distances]
    #[arg(long, value_name = "RULE")]
    merge: Option<Merge> => read.merge, plain;
    /// Whether a table's first row is a header
    #[arg(long, value_name = "ANSWER", value_parser = one_of(ANSWERS))]
    header: Option<bool> => read.header, word_in(ANSWERS);
    /// The character between a table's cells, or `tab` or `space`
    #[arg(long, value_name = "CHARACTER", value_parser = delimiter)]
    delimiter: Option<char> => read.delimiter, delimiter_word;
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = one_of(DECIMAL_MARKS))]
    decimal: Option<char> => read.decimal, word_in(DECIMAL_MARKS);
    /// The text encoding, such as windows-1250
    #[arg(long)]
    encoding: Option<String> => read.encoding, plain;
}

/// The reading flags alone.
static DECLARED: LazyLock<Command> = LazyLock::new(|| {
    let mut command =
        Reading::augment_args(Command::default().no_binary_name(true).disable_help_flag(true));
    command.build();
    command
});

impl Reading {
    /// The declaration of each flag.
    pub fn declarations() -> impl Iterator<Item = &'static Arg> {
        DECLARED.get_arguments()
    }

    /// That of the flag with this name, if it is a reading flag.
    pub fn declaration(name: &str) -> Option<&'static Arg> {
        Self::declarations().find(|flag| flag.get_long() == Some(name))
    }

    /// Changes one flag of an input, exactly as the command line would.
    pub fn change(input: &mut Input, name: &str, change: &Change) -> Result<(), Error> {
        let words = match change {
            Change::On => vec![format!("--{name}")],
            Change::To(value) => vec![format!("--{name}={value}")],
            _ => Vec::new(),
        };
        let matches = DECLARED.clone().try_get_matches_from(&words);
        let given = matches.and_then(|matches| Self::from_arg_matches(&matches));
        let refusal = || Error::Usage(format!("{} is no reading flag", words.concat()));
        let flag = Self::declaration(name).ok_or_else(refusal)?;
        given.map_err(|_| refusal())?.copy(flag.get_id().as_str(), input);
        Ok(())
    }

    /// Lets the last of a repeated reading flag count, so that a remedy can be added to any command.
    pub fn allow_repeats(command: Command) -> Command {
        let overriding = |flag: Arg| {
            let is_list = matches!(flag.get_action(), ArgAction::Append);
            let id = flag.get_id().clone();
            let is_ours = flag.get_help_heading() == Some(HEADING);
            if is_ours && !is_list { flag.overrides_with(id) } else { flag }
        };
        command.mut_args(overriding).mut_subcommands(Self::allow_repeats)
    }
}

fn switch(flag: &str, is_on: &bool) -> Vec<String> {
    Vec::from_iter(is_on.then(|| flag.to_owned()))
}

fn repeated(flag: &str, values: &[impl ToString]) -> Vec<String> {
    values.iter().flat_map(|value| super::shell::with_value(flag, value.to_string())).collect()
}

fn plain(flag: &str, value: &Option<impl ToString>) -> Vec<String> {
    repeated(flag, value.as_slice())
}

fn path(flag: &str, path: &Option<PathBuf>) -> Vec<String> {
    plain(flag, &path.as_ref().map(|path| path.display()))
}

fn word_in<T: PartialEq>(choices: &[(&str, T)]) -> impl Fn(&str, &Option<T>) -> Vec<String> {
    move |flag, value| {
        let chosen = choices.iter().find(|(_, other)| Some(other) == value.as_ref());
        plain(flag, &chosen.map(|(word, _)| word))
    }
}

fn meaning(flag: &str, meaning: &WeightsAre) -> Vec<String> {
    word_in(MEANINGS)(flag, &Some(*meaning).filter(|&meaning| meaning != WeightsAre::default()))
}

fn delimiter_word(flag: &str, delimiter: &Option<char>) -> Vec<String> {
    match delimiter {
        Some('\t') => plain(flag, &Some("tab")),
        _ => plain(flag, delimiter),
    }
}

pub fn format_names(is_listed: fn(&Format) -> bool) -> String {
    Format::ALL
        .iter()
        .filter(|format| is_listed(format))
        .map(Format::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let chosen =
        |word: String| choices.iter().find(|(name, _)| *name == word).unwrap_or(&choices[0]).1;
    PossibleValuesParser::new(choices.iter().map(|(name, _)| name)).map(chosen)
}

fn delimiter(text: &str) -> Result<char, String> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, or tab or space".to_owned()),
    }
}
