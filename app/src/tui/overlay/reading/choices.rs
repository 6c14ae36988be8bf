//! The table of reading choices. Each is a setting that a message can point to.

use super::neighbours::Neighbours;
use crate::options::reading::{
    ANSWERS, COUNTINGS, DECIMAL_MARKS, MEANINGS, MISSING_RULES, NEGATIVES,
};
use crate::tui::vocabulary::setting_name;
use netspine_engine::Input;
use netspine_formats::{Attribute, DEFAULT_MAX_AUTHORS, Format, Merge, Network, Preview, Setting};

/// What decides which choices and values are offered.
pub struct Facts<'a> {
    pub input: &'a Input,
    pub preview: &'a Preview,
    pub network: Option<&'a Network>,
    pub neighbours: &'a Neighbours,
}

/// A value of a choice, and the input that it gives.
pub struct Value {
    pub word: String,
    pub input: Input,
}

pub struct Choice {
    /// `None` for joining files, which has no flag.
    pub setting: Option<Setting>,
    pub help: &'static str,
    pub applies: fn(&Facts) -> bool,
    /// The default comes first, and the present value is always among them.
    pub values: fn(&Facts) -> Vec<Value>,
}

impl Choice {
    pub fn is_set(&self, facts: &Facts) -> bool {
        (self.values)(facts)[0].input != *facts.input
    }

    pub fn word(&self, facts: &Facts) -> String {
        let mut values = (self.values)(facts).into_iter();
        values.find(|value| value.input == *facts.input).map(|value| value.word).unwrap_or_default()
    }

    pub fn name(&self) -> String {
        self.setting.map_or("Join".to_owned(), setting_name)
    }

    pub fn position(&self) -> usize {
        CHOICES.iter().position(|other| other.setting == self.setting).unwrap_or(0)
    }

    pub fn is_named_in(&self, message: &str) -> bool {
        Setting::mentioned_in(message).any(|setting| Some(setting) == self.setting)
    }
}

impl Facts<'_> {
    fn is_table(&self) -> bool {
        !self.preview.columns.is_empty()
    }

    fn has_papers(&self) -> bool {
        self.preview.has_papers || self.input.read.project
    }

    fn has_edges(&self) -> bool {
        !self.has_papers()
    }

    fn has_weights(&self) -> bool {
        self.network.is_none_or(|network| network.weights.is_some())
    }

    /// The input with one field at each of these values, and at its present one if that is another.
    fn values<T: Clone + PartialEq>(
        &self,
        field: fn(&mut Input) -> &mut T,
        offered: impl IntoIterator<Item = (String, T)>,
        describe: impl Fn(&T) -> String,
    ) -> Vec<Value> {
        let mut values = Vec::new();
        for (word, value) in offered {
            let mut input = self.input.clone();
            *field(&mut input) = value;
            values.push(Value { word, input });
        }
        if values.iter().all(|value| value.input != *self.input) {
            let mut input = self.input.clone();
            values.push(Value { word: describe(field(&mut input)), input });
        }
        values
    }

    /// A field that is unset, which is called `unset`, or one of `offered`.
    fn optional<T: Clone + PartialEq + std::fmt::Debug>(
        &self,
        field: fn(&mut Input) -> &mut Option<T>,
        unset: &str,
        offered: impl IntoIterator<Item = (impl ToString, T)>,
    ) -> Vec<Value> {
        let set = offered.into_iter().map(|(word, value)| (word.to_string(), Some(value)));
        let describe = |value: &Option<T>| {
            value.as_ref().map(|value| format!("{value:?}")).unwrap_or_default()
        };
        self.values(field, std::iter::once((unset.to_owned(), None)).chain(set), describe)
    }

    fn texts<'t>(
        &self,
        field: fn(&mut Input) -> &mut Option<String>,
        unset: &str,
        offered: impl IntoIterator<Item = &'t str>,
    ) -> Vec<Value> {
        self.optional(field, unset, offered.into_iter().map(|text| (text, text.to_owned())))
    }

    fn switch(&self, field: fn(&mut Input) -> &mut bool) -> Vec<Value> {
        self.values(field, [("no".to_owned(), false), ("yes".to_owned(), true)], bool::to_string)
    }
}

/// Columns chosen by name or number would mean others, or none, in another layout.
fn without_columns(facts: &Facts, mut values: Vec<Value>) -> Vec<Value> {
    for value in values.iter_mut().filter(|value| value.input != *facts.input) {
        let read = &mut value.input.read;
        read.source = None;
        read.target = None;
        read.weight = None;
        read.authors.clear();
    }
    values
}

const DETECT: &str = "detect";

pub const CHOICES: &[Choice] = &[
    Choice {
        setting: Some(Setting::Sheet),
        help: "The sheet of a workbook, or the member of an archive",
        applies: |facts| facts.preview.sheets.len() > 1,
        values: |facts| {
            let sheets = facts.preview.sheets.iter().map(String::as_str);
            without_columns(facts, facts.texts(|input| &mut input.read.sheet, DETECT, sheets))
        },
    },
    Choice {
        setting: None,
        help: "Add the other batches of this search; a repeated record counts once",
        applies: |facts| facts.preview.has_papers,
        values: |facts| {
            let count = |files: &Vec<_>| format!("{} files", files.len() + 1);
            let batches = Some(&facts.neighbours.batches).filter(|batches| !batches.is_empty());
            let joined = batches.map(|batches| (count(batches), batches.clone()));
            let offered = std::iter::once(("no".to_owned(), Vec::new())).chain(joined);
            facts.values(|input| &mut input.more_files, offered, count)
        },
    },
    Choice {
        setting: Some(Setting::MergeNames),
        help: "Join names that differ only in case, dots, spacing or accents",
        applies: |_| true,
        values: |facts| facts.switch(|input| &mut input.read.merge_names),
    },
    Choice {
        setting: Some(Setting::Counting),
        help: "Whether a paper of k authors adds 1 or 1/(k - 1) to each of its ties",
        applies: |facts| facts.has_papers(),
        values: |facts| {
            facts.optional(|input| &mut input.read.counting, "full", COUNTINGS[1..].iter().copied())
        },
    },
    Choice {
        setting: Some(Setting::MaxAuthors),
        help: "Skip the papers that have more authors",
        applies: |facts| facts.has_papers(),
        values: |facts| {
            let usual = if facts.preview.has_papers {
                DEFAULT_MAX_AUTHORS.to_string()
            } else {
                "any".into()
            };
            let limits = [1000, 10_000, 10, 25, 50, 100].map(|limit| (limit, limit));
            facts.optional(|input| &mut input.read.max_authors, &usual, limits)
        },
    },
    Choice {
        setting: Some(Setting::ListSeparator),
        help: "What divides the authors in a field",
        applies: |facts| facts.has_papers() && facts.is_table(),
        values: |facts| {
            let marks = [";", ",", "|", "/", " and ", " & ", " "]
                .map(|mark| (format!("\"{mark}\""), mark.to_owned()));
            facts.optional(|input| &mut input.read.list_separator, DETECT, marks)
        },
    },
    Choice {
        setting: Some(Setting::Project),
        help: "Link the sources that share a target, as authors share a paper",
        applies: |facts| !facts.preview.has_papers,
        values: |facts| facts.switch(|input| &mut input.read.project),
    },
    Choice {
        setting: Some(Setting::Directed),
        help: "Keep direction: each row is an arc from its source to its target",
        applies: |facts| facts.has_edges(),
        values: |facts| facts.switch(|input| &mut input.read.directed),
    },
    Choice {
        setting: Some(Setting::Weight),
        help: "The edge attribute that holds the weights",
        applies: |facts| !facts.is_table() && facts.has_edges(),
        values: |facts| {
            let candidates = facts.network.into_iter().flat_map(Network::weight_candidates);
            let offered = candidates.filter(|_| !facts.is_table());
            facts.texts(|input| &mut input.read.weight, DETECT, offered)
        },
    },
    Choice {
        setting: Some(Setting::WeightsAre),
        help: "Whether a large weight is a strong tie or a long way",
        applies: |facts| facts.has_edges() && facts.has_weights(),
        values: |facts| {
            let meanings = MEANINGS.iter().map(|&(word, meaning)| (word.to_owned(), meaning));
            facts.values(|input| &mut input.weights_are, meanings, |_| String::new())
        },
    },
    Choice {
        setting: Some(Setting::Negative),
        help: "What becomes of negative weights; square squares all",
        applies: |_| false,
        values: |facts| {
            facts.optional(|input| &mut input.read.negative, "refuse", NEGATIVES.iter().copied())
        },
    },
    Choice {
        setting: Some(Setting::Missing),
        help: "What becomes of rows whose weight is missing",
        applies: |_| false,
        values: |facts| {
            facts.optional(|input| &mut input.read.missing, "refuse", MISSING_RULES.iter().copied())
        },
    },
    Choice {
        setting: Some(Setting::Merge),
        help: "How the weights of a repeated pair become one",
        applies: |facts| facts.has_edges(),
        values: |facts| {
            let rules = [Merge::Sum, Merge::Mean, Merge::Min, Merge::Max, Merge::First];
            facts.optional(|input| &mut input.read.merge, DETECT, rules.map(|rule| (rule, rule)))
        },
    },
    Choice {
        setting: Some(Setting::Unweighted),
        help: "Keep every edge, and make every method ignore the weights",
        applies: |facts| facts.has_weights(),
        values: |facts| facts.switch(|input| &mut input.read.unweighted),
    },
    Choice {
        setting: Some(Setting::Nodes),
        help: "A table in the same folder with the nodes' labels and other attributes",
        applies: |_| true,
        values: |facts| {
            let title = |file: &std::path::Path| Input::new(file).title();
            let tables =
                facts.neighbours.node_tables.iter().map(|file| (title(file), Some(file.clone())));
            let offered = std::iter::once(("none".to_owned(), None)).chain(tables);
            facts.values(
                |input| &mut input.nodes,
                offered,
                |file| file.as_deref().map(title).unwrap_or_default(),
            )
        },
    },
    Choice {
        setting: Some(Setting::Names),
        help: "What nodes are shown and searched as",
        applies: |facts| {
            !facts.preview.has_papers
                && facts.network.is_some_and(|network| !network.node_attributes.is_empty())
        },
        values: |facts| {
            let attributes = facts.network.into_iter().flat_map(|network| &network.node_attributes);
            let names = attributes.map(Attribute::name).filter(|&name| name != "id");
            facts.texts(|input| &mut input.names, DETECT, names.chain(["id"]))
        },
    },
    Choice {
        setting: Some(Setting::DropIsolated),
        help: "Leave out the nodes without ties",
        applies: |_| true,
        values: |facts| facts.switch(|input| &mut input.drop_isolated),
    },
    Choice {
        setting: Some(Setting::Header),
        help: "Whether the first row names the columns",
        applies: |facts| facts.is_table() && !facts.preview.has_papers,
        values: |facts| {
            without_columns(
                facts,
                facts.optional(|input| &mut input.read.header, DETECT, ANSWERS.iter().copied()),
            )
        },
    },
    Choice {
        setting: Some(Setting::Delimiter),
        help: "The character between a row's cells",
        applies: |facts| {
            facts.is_table() && !facts.preview.has_papers && facts.preview.sheets.is_empty()
        },
        values: |facts| {
            let marks = [
                ("comma", ','),
                ("semicolon", ';'),
                ("tab", '\t'),
                ("space", ' '),
                ("bar", '|'),
                ("colon", ':'),
            ];
            without_columns(facts, facts.optional(|input| &mut input.read.delimiter, DETECT, marks))
        },
    },
    Choice {
        setting: Some(Setting::Decimal),
        help: "The decimal mark",
        applies: |_| false,
        values: |facts| {
            facts.optional(|input| &mut input.read.decimal, DETECT, DECIMAL_MARKS.iter().copied())
        },
    },
    Choice {
        setting: Some(Setting::Format),
        help: "What kind of file it is",
        applies: |facts| !facts.preview.rows.is_empty() && !facts.preview.has_papers,
        values: |facts| {
            // Those that a table may be mistaken for come first.
            let likeliest = [Format::AdjList, Format::Matrix, Format::EdgeList];
            let others = Format::ALL.iter().filter(|format| !likeliest.contains(format));
            let formats = likeliest.iter().chain(others).map(|&format| (format, format));
            without_columns(facts, facts.optional(|input| &mut input.read.format, DETECT, formats))
        },
    },
    Choice {
        setting: Some(Setting::Encoding),
        help: "How accents and other scripts are stored",
        applies: |facts| !facts.preview.rows.is_empty() && facts.preview.sheets.is_empty(),
        values: |facts| {
            let encodings = [
                "utf-8",
                "windows-1252",
                "windows-1250",
                "windows-1251",
                "windows-1253",
                "windows-1254",
                "windows-1255",
                "windows-1256",
                "windows-1257",
                "iso-8859-2",
                "macintosh",
                "gbk",
                "big5",
                "shift_jis",
                "euc-kr",
            ];
            facts.texts(|input| &mut input.read.encoding, DETECT, encodings)
        },
    },
];
