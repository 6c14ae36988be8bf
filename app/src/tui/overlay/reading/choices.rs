//! The table of reading choices. A switch, or a flag with a few words to choose from, needs no
//! entry: it then appears once it is set, or a message points to it.

use super::neighbours::Neighbours;
use crate::options::Reading;
use crate::options::reading::{ANSWERS, COUNTINGS, LINKS};
use crate::tui::vocabulary::{choice_name, key_for};
use netspine_engine::Input;
use netspine_engine::messages::{Change, Diagnostic, Flag, flag};
use netspine_formats::{
    Attribute, DEFAULT_MAX_AUTHORS, Format, Merge, Network, Preview, Similarity,
};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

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
    flag: Option<Flag>,
    /// `None` if the flag's own help will do.
    help: Option<&'static str>,
    pub applies: fn(&Facts) -> bool,
    values: Values,
}

enum Values {
    /// Those that the flag declares, after this word for leaving it out.
    Declared(&'static str),
    /// They depend on the file.
    Found(fn(&Facts) -> Vec<Value>),
}

impl Choice {
    const fn declared(flag: Flag, unset: &'static str, applies: fn(&Facts) -> bool) -> Self {
        Self { flag: Some(flag), help: None, applies, values: Values::Declared(unset) }
    }

    /// The default comes first, and the present value is always among them.
    pub fn values(&self, facts: &Facts) -> Vec<Value> {
        match (&self.values, self.flag) {
            (Values::Found(find), _) => find(facts),
            (Values::Declared(unset), Some(flag)) => declared_values(flag, unset, facts.input),
            (Values::Declared(_), None) => Vec::new(),
        }
    }

    pub fn is_set(&self, facts: &Facts) -> bool {
        self.values(facts)[0].input != *facts.input
    }

    pub fn word(&self, facts: &Facts) -> String {
        let mut values = self.values(facts).into_iter();
        values.find(|value| value.input == *facts.input).map(|value| value.word).unwrap_or_default()
    }

    pub fn name(&self) -> String {
        self.flag.map_or("Join".to_owned(), |flag| choice_name(flag.0))
    }

    pub fn help(&self) -> String {
        let declared = self.flag.and_then(|flag| Reading::declaration(flag.0)?.get_help());
        let help = self.help.map(str::to_owned).or(declared.map(ToString::to_string));
        // The window shows the default as a value.
        help.unwrap_or_default().split(" [default").next().unwrap_or_default().replace('`', "")
    }

    pub fn position(&self) -> usize {
        CHOICES.iter().position(|other| other.flag == self.flag).unwrap_or(0)
    }

    pub fn is_for(&self, name: &str) -> bool {
        self.flag.is_some_and(|flag| flag.0 == name)
    }

    pub fn is_named_in(&self, complaints: &[Diagnostic]) -> bool {
        complaints.iter().any(|complaint| complaint.text().flags().any(|name| self.is_for(name)))
    }
}

fn declared_values(flag: Flag, unset: &str, input: &Input) -> Vec<Value> {
    let mut changes = vec![(unset.to_owned(), Change::Off)];
    match Reading::declaration(flag.0) {
        Some(declared) if declared.get_action().takes_values() => {
            let values = declared.get_possible_values();
            let words = values.iter().map(|value| value.get_name()).filter(|&word| word != unset);
            changes.extend(words.map(|word| (word.to_owned(), Change::To(word.to_owned()))));
        }
        _ => changes.push(("yes".to_owned(), Change::On)),
    }
    let value = |(word, change)| {
        let mut input = input.clone();
        Reading::change(&mut input, flag.0, &change).ok().map(|()| Value { word, input })
    };
    changes.into_iter().filter_map(value).collect()
}

/// The table, and then the flags that it leaves out and that have neither a key nor a free text.
pub static CHOICES: LazyLock<Vec<Choice>> = LazyLock::new(|| {
    let mut choices = Vec::from(TABLE);
    for declared in Reading::declarations() {
        let name = declared.get_long().unwrap_or_default();
        let is_switch = !declared.get_action().takes_values();
        let has_few_values = is_switch || !declared.get_possible_values().is_empty();
        let has_place = key_for(name).is_some() || choices.iter().any(|one| one.is_for(name));
        if has_few_values && !has_place {
            let unset = if is_switch { "no" } else { "default" };
            choices.push(Choice::declared(Flag(name), unset, |_| false));
        }
    }
    choices
});

impl Facts<'_> {
    fn is_table(&self) -> bool {
        !self.preview.columns.is_empty()
    }

    fn has_papers(&self) -> bool {
        self.preview.has_papers || self.input.read.project
    }

    fn has_records(&self) -> bool {
        self.has_papers() || self.input.read.link.is_some()
    }

    fn has_correlations(&self) -> bool {
        self.input.read.similarity.is_some_and(Similarity::is_correlation)
    }

    fn has_edges(&self) -> bool {
        !self.has_records()
    }

    /// A field that is unset, or one of these files.
    fn files(
        &self,
        field: fn(&mut Input) -> &mut Option<PathBuf>,
        files: &[PathBuf],
    ) -> Vec<Value> {
        let title = |file: &Path| Input::new(file).title();
        let files = files.iter().map(|file| (title(file), Some(file.clone())));
        let offered = std::iter::once(("none".to_owned(), None)).chain(files);
        self.values(field, offered, |file| file.as_deref().map(title).unwrap_or_default())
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

const TABLE: [Choice; 29] = [
    Choice {
        flag: Some(flag::LINK),
        help: Some("What becomes the nodes"),
        applies: |facts| facts.preview.has_papers || facts.is_table(),
        values: Values::Found(|facts| {
            let has_papers = facts.preview.has_papers
                || facts.input.read.link.is_some_and(|link| !link.is_of_table());
            let links =
                LINKS[1..].iter().copied().filter(|(_, link)| link.is_of_table() != has_papers);
            let mut values = facts.optional(
                |input| &mut input.read.link,
                if has_papers { "authors" } else { DETECT },
                links,
            );
            for value in values.iter_mut().filter(|value| value.input != *facts.input) {
                let read = &mut value.input.read;
                read.authors.clear();
                if read.link.is_none() && !has_papers {
                    (read.similarity, read.transform, read.min_count) = (None, None, None);
                }
            }
            values
        }),
    },
    Choice {
        flag: Some(flag::SIMILARITY),
        help: None,
        applies: |facts| facts.has_records(),
        values: Values::Found(|facts| {
            let mut values = declared_values(flag::SIMILARITY, "count", facts.input);
            for value in values.iter_mut().filter(|value| value.input != *facts.input) {
                let read = &mut value.input.read;
                read.transform = read
                    .transform
                    .filter(|_| read.similarity.is_some_and(Similarity::is_correlation));
            }
            values
        }),
    },
    Choice::declared(flag::TRANSFORM, "none", |facts| facts.has_correlations()),
    Choice {
        flag: Some(flag::MIN_COUNT),
        help: None,
        applies: |facts| facts.has_records(),
        values: Values::Found(|facts| {
            let counts = [2, 3, 4, 5, 10, 15, 20, 30, 50, 100, 200].map(|count| (count, count));
            facts.optional(|input| &mut input.read.min_count, "1", counts)
        }),
    },
    Choice {
        flag: Some(flag::THESAURUS),
        help: Some("A file in the same folder with the columns \"label\" and \"replace by\""),
        applies: |_| true,
        values: Values::Found(|facts| {
            facts.files(|input| &mut input.thesaurus, &facts.neighbours.thesauri)
        }),
    },
    Choice {
        flag: Some(flag::IGNORE),
        help: Some("The columns that are left out; i on a column adds it or takes it off"),
        applies: |_| false,
        values: Values::Found(|facts| {
            facts.values(
                |input| &mut input.read.ignore,
                [("none".to_owned(), Vec::new())],
                |names| names.join(", "),
            )
        }),
    },
    Choice {
        flag: Some(flag::SHEET),
        help: None,
        applies: |facts| facts.preview.sheets.len() > 1,
        values: Values::Found(|facts| {
            let sheets = facts.preview.sheets.iter().map(String::as_str);
            without_columns(facts, facts.texts(|input| &mut input.read.sheet, DETECT, sheets))
        }),
    },
    Choice {
        flag: None,
        help: Some("Add the other batches of this search; a repeated record counts once"),
        applies: |facts| facts.preview.has_papers,
        values: Values::Found(|facts| {
            let count = |files: &Vec<_>| format!("{} files", files.len() + 1);
            let batches = Some(&facts.neighbours.batches).filter(|batches| !batches.is_empty());
            let joined = batches.map(|batches| (count(batches), batches.clone()));
            let offered = std::iter::once(("no".to_owned(), Vec::new())).chain(joined);
            facts.values(|input| &mut input.more_files, offered, count)
        }),
    },
    Choice::declared(flag::MERGE_NAMES, "no", |_| true),
    Choice {
        flag: Some(flag::COUNTING),
        help: None,
        applies: |facts| facts.has_papers(),
        values: Values::Found(|facts| {
            facts.optional(|input| &mut input.read.counting, "full", COUNTINGS[1..].iter().copied())
        }),
    },
    Choice {
        flag: Some(flag::MAX_AUTHORS),
        help: None,
        applies: |facts| facts.has_papers(),
        values: Values::Found(|facts| {
            let usual = if facts.preview.has_papers {
                DEFAULT_MAX_AUTHORS.to_string()
            } else {
                "any".into()
            };
            let limits = [1000, 10_000, 10, 25, 50, 100].map(|limit| (limit, limit));
            facts.optional(|input| &mut input.read.max_authors, &usual, limits)
        }),
    },
    Choice {
        flag: Some(flag::LIST_SEPARATOR),
        help: None,
        applies: |facts| facts.has_papers() && facts.is_table(),
        values: Values::Found(|facts| {
            let marks = [";", ",", "|", "/", " and ", " & ", " "]
                .map(|mark| (format!("\"{mark}\""), mark.to_owned()));
            facts.optional(|input| &mut input.read.list_separator, DETECT, marks)
        }),
    },
    Choice::declared(flag::PROJECT, "no", |facts| {
        !facts.preview.has_papers && facts.input.read.link.is_none()
    }),
    Choice::declared(flag::DIRECTED, "no", |facts| facts.has_edges()),
    Choice {
        flag: Some(flag::WEIGHT),
        help: Some("The edge attribute that holds the weights"),
        applies: |facts| !facts.is_table() && facts.has_edges(),
        values: Values::Found(|facts| {
            let candidates = facts.network.into_iter().flat_map(Network::weight_candidates);
            let offered = candidates.filter(|_| !facts.is_table());
            facts.texts(|input| &mut input.read.weight, DETECT, offered)
        }),
    },
    Choice::declared(flag::WEIGHTS_ARE, "strength", |facts| {
        facts.has_edges() && facts.has_weights()
    }),
    Choice::declared(flag::NEGATIVE, "refuse", |facts| facts.has_correlations()),
    Choice::declared(flag::MISSING, "default", |facts| facts.has_correlations()),
    Choice::declared(flag::DATES, DETECT, |facts| facts.preview.has_doubtful_dates()),
    Choice {
        flag: Some(flag::MERGE),
        help: None,
        applies: |facts| facts.has_edges(),
        values: Values::Found(|facts| {
            let rules = [Merge::Sum, Merge::Mean, Merge::Min, Merge::Max, Merge::First];
            facts.optional(|input| &mut input.read.merge, DETECT, rules.map(|rule| (rule, rule)))
        }),
    },
    Choice::declared(flag::UNWEIGHTED, "no", |facts| facts.has_weights()),
    Choice {
        flag: Some(flag::NODES),
        help: Some("A table in the same folder with the nodes' labels and other attributes"),
        applies: |_| true,
        values: Values::Found(|facts| {
            facts.files(|input| &mut input.nodes, &facts.neighbours.node_tables)
        }),
    },
    Choice {
        flag: Some(flag::NAMES),
        help: Some("What nodes are shown and searched as"),
        applies: |facts| {
            !facts.preview.has_papers
                && facts.network.is_some_and(|network| !network.node_attributes.is_empty())
        },
        values: Values::Found(|facts| {
            let attributes = facts.network.into_iter().flat_map(|network| &network.node_attributes);
            let names = attributes.map(Attribute::name).filter(|&name| name != "id");
            facts.texts(|input| &mut input.names, DETECT, names.chain(["id"]))
        }),
    },
    Choice::declared(flag::DROP_ISOLATED, "no", |_| true),
    Choice {
        flag: Some(flag::HEADER),
        help: None,
        applies: |facts| facts.is_table() && !facts.preview.has_papers,
        values: Values::Found(|facts| {
            without_columns(
                facts,
                facts.optional(|input| &mut input.read.header, DETECT, ANSWERS.iter().copied()),
            )
        }),
    },
    Choice {
        flag: Some(flag::DELIMITER),
        help: Some("The character between a row's cells"),
        applies: |facts| {
            facts.is_table() && !facts.preview.has_papers && facts.preview.sheets.is_empty()
        },
        values: Values::Found(|facts| {
            let marks = [
                ("comma", ','),
                ("semicolon", ';'),
                ("tab", '\t'),
                ("space", ' '),
                ("bar", '|'),
                ("colon", ':'),
            ];
            without_columns(facts, facts.optional(|input| &mut input.read.delimiter, DETECT, marks))
        }),
    },
    Choice::declared(flag::DECIMAL, DETECT, |_| false),
    Choice {
        flag: Some(flag::FORMAT),
        help: Some("What kind of file it is"),
        applies: |facts| !facts.preview.rows.is_empty() && !facts.preview.has_papers,
        values: Values::Found(|facts| {
            // Those that a table may be mistaken for come first.
            let likeliest = [Format::AdjList, Format::Matrix, Format::EdgeList];
            let others = Format::ALL.iter().filter(|format| !likeliest.contains(format));
            let formats = likeliest.iter().chain(others).map(|&format| (format, format));
            without_columns(facts, facts.optional(|input| &mut input.read.format, DETECT, formats))
        }),
    },
    Choice {
        flag: Some(flag::ENCODING),
        help: Some("How accents and other scripts are stored"),
        applies: |facts| !facts.preview.rows.is_empty() && facts.preview.sheets.is_empty(),
        values: Values::Found(|facts| {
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
        }),
    },
];
