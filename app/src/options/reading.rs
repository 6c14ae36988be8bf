//! How the network is read.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use netspine_engine::{Input, WeightsAre};
use netspine_formats::{Counting, DEFAULT_MAX_AUTHORS, Format, Merge, Missing, Negative};
use std::path::{Path, PathBuf};

pub const MEANINGS: &[(&str, WeightsAre)] =
    &[("strength", WeightsAre::Strength), ("distance", WeightsAre::Distance)];
pub const NEGATIVES: &[(&str, Negative)] =
    &[("drop", Negative::Drop), ("absolute", Negative::Absolute), ("square", Negative::Square)];
pub const MISSING_RULES: &[(&str, Missing)] = &[("skip", Missing::Skip)];
pub const COUNTINGS: &[(&str, Counting)] =
    &[("full", Counting::Full), ("fractional", Counting::Fractional)];
pub const ANSWERS: &[(&str, bool)] = &[("yes", true), ("no", false)];
pub const DECIMAL_MARKS: &[(&str, char)] = &[("point", '.'), ("comma", ',')];

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Keep only the largest connected component
    #[arg(long)]
    lcc: bool,
    /// Leave out the nodes without ties
    #[arg(long)]
    drop_isolated: bool,
    /// Keep direction: each row is an arc from its first node to its second
    #[arg(long)]
    directed: bool,
    /// Make every method ignore weights; they still reach the output
    #[arg(long)]
    unweighted: bool,
    /// Whether a large weight is a strong tie or a long way [default: strength]
    #[arg(long, value_name = "MEANING", value_parser = one_of(MEANINGS))]
    weights_are: Option<WeightsAre>,
    /// What becomes of negative weights; `square` squares all
    #[arg(long, value_name = "RULE", value_parser = one_of(NEGATIVES))]
    negative: Option<Negative>,
    /// What becomes of rows whose weight is missing [default: they are refused]
    #[arg(long, value_name = "RULE", value_parser = one_of(MISSING_RULES), hide_short_help = true)]
    missing: Option<Missing>,
    /// Known groups of nodes: a node attribute, a CSV file or a .clu file
    #[arg(long, value_name = "FILE|ATTRIBUTE")]
    labels: Option<String>,
    /// A table of node attributes
    #[arg(long, value_name = "FILE")]
    nodes: Option<PathBuf>,
    /// The node attribute to show and search nodes by [default: label or name, where ids are numbers]
    #[arg(long, value_name = "ATTRIBUTE")]
    names: Option<String>,
    /// Join names that differ only in case, dots, spacing or accents
    #[arg(long)]
    merge_names: bool,
    /// The sheet of a workbook, or the member of an archive
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Turn an author-paper table or a two-mode network into coauthorships
    #[arg(long)]
    project: bool,
    /// Whether a paper of k authors adds 1 or 1/(k - 1) to each of its ties [default: full]
    #[arg(long, value_name = "RULE", value_parser = one_of(COUNTINGS))]
    counting: Option<Counting>,
    #[arg(long, value_name = "N", help = format!("Skip papers with more authors [default: {DEFAULT_MAX_AUTHORS} for literature exports]"))]
    max_authors: Option<usize>,
    /// The column that lists each paper's authors; may be repeated
    #[arg(long, value_name = "COLUMN", hide_short_help = true)]
    authors: Vec<String>,
    /// What divides the authors in a field
    #[arg(long, value_name = "TEXT", hide_short_help = true)]
    list_separator: Option<String>,
    /// The input's format, if it is not detected
    #[arg(long, long_help = format!("The input's format, if it is not detected: {}", format_names(|_| true)))]
    format: Option<Format>,
    /// The column of each edge's first node, by name or number
    #[arg(long, value_name = "COLUMN")]
    source: Option<String>,
    /// The column of each edge's second node
    #[arg(long, value_name = "COLUMN")]
    target: Option<String>,
    /// The column or attribute of weights
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// How to merge the weights of a repeated pair: sum, mean, min, max or first [default: sum, or min for distances]
    #[arg(long, value_name = "RULE")]
    merge: Option<Merge>,
    /// Whether a table's first row is a header
    #[arg(long, value_name = "ANSWER", value_parser = one_of(ANSWERS), hide_short_help = true)]
    header: Option<bool>,
    /// The character between a table's cells, or `tab` or `space`
    #[arg(long, value_name = "CHARACTER", value_parser = delimiter, hide_short_help = true)]
    delimiter: Option<char>,
    /// The decimal mark
    #[arg(long, value_name = "MARK", value_parser = one_of(DECIMAL_MARKS), hide_short_help = true)]
    decimal: Option<char>,
    /// The text encoding, such as windows-1250
    #[arg(long, hide_short_help = true)]
    encoding: Option<String>,
}

impl Reading {
    /// The input for one file, or for several that are joined.
    pub fn input(&self, files: &[impl AsRef<Path>]) -> Input {
        let mut files = files.iter().map(|file| file.as_ref().to_owned());
        let mut input = Input::new(files.next().unwrap_or_default());
        input.more_files = files.collect();
        input.lcc = self.lcc;
        input.drop_isolated = self.drop_isolated;
        input.weights_are = self.weights_are.unwrap_or_default();
        input.labels = self.labels.clone();
        input.nodes = self.nodes.clone();
        input.names = self.names.clone();
        let read = &mut input.read;
        read.unweighted = self.unweighted;
        read.directed = self.directed;
        read.negative = self.negative;
        read.missing = self.missing;
        read.merge_names = self.merge_names;
        read.sheet = self.sheet.clone();
        read.project = self.project;
        read.counting = self.counting;
        read.max_authors = self.max_authors;
        read.authors = self.authors.clone();
        read.list_separator = self.list_separator.clone();
        read.format = self.format;
        read.source = self.source.clone();
        read.target = self.target.clone();
        read.weight = self.weight.clone();
        read.merge = self.merge;
        read.header = self.header;
        read.delimiter = self.delimiter;
        read.decimal = self.decimal;
        read.encoding = self.encoding.clone();
        input
    }

    /// The flags that give this input, as [`Reading::input`] reads them.
    pub fn flags(input: &Input) -> Vec<String> {
        let read = &input.read;
        let switches = [
            ("--lcc", input.lcc),
            ("--drop-isolated", input.drop_isolated),
            ("--directed", read.directed),
            ("--unweighted", read.unweighted),
            ("--project", read.project),
            ("--merge-names", read.merge_names),
        ];
        let meaning = Some(input.weights_are).filter(|&meaning| meaning != WeightsAre::default());
        let values = [
            ("--weights-are", word_for(MEANINGS, meaning)),
            ("--negative", word_for(NEGATIVES, read.negative)),
            ("--missing", word_for(MISSING_RULES, read.missing)),
            ("--labels", input.labels.clone()),
            ("--nodes", input.nodes.as_ref().map(|path| path.display().to_string())),
            ("--names", input.names.clone()),
            ("--sheet", read.sheet.clone()),
            ("--counting", word_for(COUNTINGS, read.counting)),
            ("--max-authors", read.max_authors.map(|count| count.to_string())),
            ("--list-separator", read.list_separator.clone()),
            ("--format", read.format.map(|format| format.to_string())),
            ("--source", read.source.clone()),
            ("--target", read.target.clone()),
            ("--weight", read.weight.clone()),
            ("--merge", read.merge.map(|merge| merge.to_string())),
            ("--header", word_for(ANSWERS, read.header)),
            (
                "--delimiter",
                read.delimiter.map(|c| if c == '\t' { "tab".to_owned() } else { c.to_string() }),
            ),
            ("--decimal", word_for(DECIMAL_MARKS, read.decimal)),
            ("--encoding", read.encoding.clone()),
        ];
        let authors = read.authors.iter().map(|column| ("--authors", Some(column.clone())));
        let mut flags = Vec::new();
        for (flag, is_on) in switches {
            flags.extend(is_on.then(|| flag.to_owned()));
        }
        for (flag, value) in values.into_iter().chain(authors) {
            flags.extend(value.into_iter().flat_map(|value| super::shell::with_value(flag, value)));
        }
        flags
    }
}

fn word_for<T: PartialEq>(choices: &[(&str, T)], value: Option<T>) -> Option<String> {
    let value = value?;
    choices.iter().find(|(_, other)| *other == value).map(|(word, _)| (*word).to_owned())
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
