//! What a user can say about a file.

use crate::error::ErrorKind;
use crate::error::Problem;
use crate::{Format, Link, Similarity, Thesaurus, Transform};
use netspine_messages::flag::{
    COUNTING, DECIMAL, DELIMITER, LIST_SEPARATOR, MAX_AUTHORS, MIN_COUNT, SIMILARITY, TRANSFORM,
};
use netspine_messages::text;
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr, sync::Arc};

/// How to read a file. Whatever is left unset is detected.
#[non_exhaustive]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// `--format`.
    pub format: Option<Format>,
    /// `--source`: the name or 1-based number of a table's column.
    pub source: Option<String>,
    /// `--target`: the name or 1-based number of a table's column.
    pub target: Option<String>,
    /// `--weight`: the name or 1-based number of a column, or the name of an edge attribute.
    pub weight: Option<String>,
    /// `--header`: whether a table's first row names its columns.
    pub header: Option<bool>,
    /// `--delimiter`: an ASCII character; a space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// `--decimal`: `'.'` or `','`.
    pub decimal: Option<char>,
    /// `--encoding`: a label of the WHATWG Encoding Standard, such as `windows-1250`.
    pub encoding: Option<String>,
    /// `--merge`.
    pub merge: Option<Merge>,
    /// `--project`: turn a two-mode network into the network of its first mode.
    pub project: bool,
    /// `--unweighted`: keep edges whatever their weights.
    pub unweighted: bool,
    /// `--sheet`: the sheet of a workbook, or the member of an archive.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// `--authors`: the names or 1-based numbers of the columns that list a paper's authors.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub authors: Vec<String>,
    /// `--list-separator`: what divides the authors in a field.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub list_separator: Option<String>,
    /// `--counting`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counting: Option<Counting>,
    /// `--max-authors`: larger papers are skipped. For literature exports the default is
    /// [`DEFAULT_MAX_AUTHORS`](crate::DEFAULT_MAX_AUTHORS).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_authors: Option<usize>,
    /// `--merge-names`: join names that differ only in case, dots, spacing or accents.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub merge_names: bool,
    /// `--negative`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub negative: Option<Negative>,
    /// `--missing`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missing: Option<Missing>,
    /// `--dates`: the order of day and month, for dates that do not show it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<DateOrder>,
    /// `--directed`: keep direction, so that each edge is an arc from its source to its target.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub directed: bool,
    /// Whether weights are lengths, so that a repeated pair takes the least and zero is an error.
    /// A workspace keeps this as `--weights-are`.
    #[serde(skip)]
    pub distances: bool,
    /// `--link`: what becomes the nodes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<Link>,
    /// `--similarity`: what a tie weighs, in a network that is made from records.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub similarity: Option<Similarity>,
    /// `--transform`: what is done to each series before it is correlated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transform: Option<Transform>,
    /// `--ignore`: the names or 1-based numbers of the columns to leave out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ignore: Vec<String>,
    /// `--min-count`: items that occur in fewer records are left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_count: Option<usize>,
    /// The content of `--thesaurus`. A workspace keeps the name of its file instead.
    #[serde(skip)]
    pub thesaurus: Option<Arc<Thesaurus>>,
    /// The bytes of memory that are free. Records that would give more ties than fit are refused.
    #[serde(skip)]
    pub free_memory: Option<usize>,
}

impl ReadOptions {
    /// Whether the file is to be read as a table of cases by variables.
    pub(crate) fn links_cases(&self) -> bool {
        self.link.is_some_and(Link::is_of_table)
    }

    /// Whether a tie is anything but a count over all items, so that a part of the records must
    /// be linked anew.
    pub(crate) fn needs_cases(&self) -> bool {
        let is_counted = self.similarity.unwrap_or_default() == Similarity::Count;
        self.links_cases() || !is_counted || self.min_count.is_some()
    }

    pub(crate) fn check(&self) -> Result<(), Problem> {
        if self.delimiter.is_some_and(|mark| !mark.is_ascii() || "\"\r\n".contains(mark)) {
            return Err(Problem::new(text!(
                "{} takes one ASCII character other than a quote or a line break",
                DELIMITER
            ))
            .of_kind(ErrorKind::WrongSetting));
        }
        if self.decimal.is_some_and(|mark| !".,".contains(mark)) {
            return Err(Problem::new(text!("{} takes point or comma", DECIMAL))
                .of_kind(ErrorKind::WrongSetting));
        }
        if self.list_separator.as_deref() == Some("") {
            return Err(Problem::new(text!(
                "{} takes a text such as ; or \" and \"",
                LIST_SEPARATOR
            ))
            .of_kind(ErrorKind::WrongSetting));
        }
        if self.max_authors.is_some_and(|count| count < 2) {
            return Err(Problem::new(text!("{} takes a number from 2", MAX_AUTHORS))
                .of_kind(ErrorKind::WrongSetting));
        }
        self.check_weighting().map_err(|problem| problem.of_kind(ErrorKind::WrongSetting))
    }

    fn check_weighting(&self) -> Result<(), Problem> {
        let similarity = self.similarity.unwrap_or_default();
        let fault = if self.min_count == Some(0) {
            text!("{} takes a number from 1", MIN_COUNT)
        } else if self.transform.is_some() && !similarity.is_correlation() {
            text!(
                "{} prepares series for a correlation; add {}",
                TRANSFORM,
                SIMILARITY.to("pearson")
            )
        } else if self.counting == Some(Counting::Fractional) && similarity != Similarity::Count {
            let name = similarity.name();
            text!("fractional counting weighs counts, and not {name}; leave out {}", COUNTING.off())
        } else {
            return Ok(());
        };
        Err(Problem::new(fault))
    }
}

/// What a paper adds to the tie between two of its authors.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Counting {
    /// 1.
    #[default]
    Full,
    /// 1/(k − 1) for a paper of k authors, so that it adds 1 to each author's strength (Newman 2001).
    Fractional,
}

/// What becomes of negative weights. The signed value stays as the edge attribute `signed_weight`.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Negative {
    /// Their edges are left out.
    Drop,
    /// They lose their sign.
    Absolute,
    /// Every weight is squared.
    Square,
    /// Every weight r, which must lie between −1 and 1, becomes (1 + r)/2.
    Shift,
}

/// What becomes of a row whose weight is missing. Without a rule, it is an error.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Missing {
    /// It is left out.
    Skip,
}

/// How a date such as `3/4/2020` is read.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    /// As the 3rd of April.
    DayFirst,
    /// As the 4th of March.
    MonthFirst,
}

/// How the weights of a repeated pair become one.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Merge {
    /// Their sum.
    #[default]
    Sum,
    /// Their mean.
    Mean,
    /// The smallest.
    Min,
    /// The largest.
    Max,
    /// The first in the file.
    First,
}

impl Merge {
    const ALL: &'static [Self] = &[Self::Sum, Self::Mean, Self::Min, Self::Max, Self::First];

    /// The name that `--merge` takes.
    fn name(self) -> &'static str {
        match self {
            Self::Sum => "sum",
            Self::Mean => "mean",
            Self::Min => "min",
            Self::Max => "max",
            Self::First => "first",
        }
    }
}

impl fmt::Display for Merge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Merge {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|rule| rule.name().eq_ignore_ascii_case(text));
        found
            .copied()
            .ok_or_else(|| format!("unknown rule {text:?}; choose from sum, mean, min, max, first"))
    }
}
