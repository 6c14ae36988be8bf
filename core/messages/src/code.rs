//! The kinds of message. The list in `docs/reference/messages.md` is made from this table.

/// How much a message matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// There is no result.
    Error,
    /// The result may not be the one that was meant.
    Warning,
    /// What was assumed or done.
    Notice,
}

impl Level {
    /// `error`, `warning` or `notice`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Notice => "notice",
        }
    }
}

/// The level, with the errors divided by whose fault they are.
#[derive(PartialEq)]
enum Class {
    Usage,
    Failure,
    Warning,
    Notice,
}

macro_rules! codes {
    ($($variant:ident $name:literal $class:ident $meaning:literal)+) => {
        /// What a message is about. Unlike its wording, this stays the same from release to release.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $meaning] $variant,)+
        }

        impl Code {
            /// Every code.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// Its name in JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// What it means, in a sentence.
            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$variant => $meaning,)+
                }
            }

            fn class(self) -> Class {
                match self {
                    $(Self::$variant => Class::$class,)+
                }
            }
        }
    };
}

codes! {
    Usage "usage" Usage "The command is wrong, in a way that has no code of its own."
    UnknownFlag "unknown-flag" Usage "The command has no such flag."
    UnknownName "unknown-name" Usage "There is no backbone, attribute, metric or the like of that name."
    Failed "failed" Failure "The work failed, in a way that has no code of its own."
    FileAccess "file-access" Failure "A file cannot be read or written."
    Malformed "malformed" Failure "A file breaks the rules of its format, or is incomplete."
    Unsupported "unsupported" Failure "A file has a format or an encoding that netspine does not read."
    TooLarge "too-large" Failure "A file asks for more than a limit allows."
    WrongSetting "wrong-setting" Failure "A flag does not fit the file."
    Ambiguous "ambiguous" Failure "A file can be read in several ways, and a flag must choose one."
    MissingWeight "missing-weight" Failure "A row has no weight."
    NegativeWeight "negative-weight" Failure "A weight is negative."
    BadWeight "bad-weight" Failure "A weight is not a number that can be used."
    UnmetNeed "unmet-need" Failure "A backbone or a drawing needs data that the network lacks."
    PluginFailed "plugin-failed" Failure "A backbone could not be loaded, or failed while it ran."
    OutOfMemory "out-of-memory" Failure "The work would not fit in memory."
    NoEdges "no-edges" Warning "The network has no edges."
    SkippedData "skipped-data" Warning "Some papers, rows or sheets are not in the network."
    DoubtfulNames "doubtful-names" Warning "One person or thing may be two nodes, or two may be one."
    DoubtfulLayout "doubtful-layout" Warning "The rows or columns may not mean what netspine took them to mean."
    DoubtfulWeights "doubtful-weights" Warning "The weights may not be the ones that were meant."
    DoubtfulDirection "doubtful-direction" Warning "The direction of the edges may not be what was meant."
    MixedRows "mixed-rows" Warning "Rows of different units or kinds were added up."
    PooledYears "pooled-years" Warning "The rows of several years were added up."
    TotalNode "total-node" Warning "A node, such as World, seems to be the total of the others."
    FewReporters "few-reporters" Warning "Few countries report their trade, so that among the others is missing."
    ReversedArcs "reversed-arcs" Warning "The arcs of trade lead from the buyer to the seller."
    LargePapers "large-papers" Warning "A few large papers make most of the edges."
    IsolatedNodes "isolated-nodes" Warning "The network has nodes without edges, which change its measures."
    CountedBySlice "counted-by-slice" Warning "The minimum count of records applies to each slice by itself."
    IdleFilter "idle-filter" Warning "A filter excludes a value that does not occur."
    NothingToResample "nothing-to-resample" Warning "The data cannot be drawn again, so the size is varied."
    DependentRows "dependent-rows" Warning "Neighbouring rows are alike, so drawing single rows overstates the support."
    FailedResamples "failed-resamples" Warning "A backbone failed on some resamples, which are left out."
    InputChanged "input-changed" Warning "A file has changed since its workspace was saved."
    UnusablePlugin "unusable-plugin" Warning "A plugin was passed over."
    ReadAs "read-as" Notice "The format, and what was assumed about the file."
    Guessed "guessed" Notice "Which columns were taken for the ends of the edges, and why."
    Adjusted "adjusted" Notice "What was merged, dropped or changed in reading."
    Sample "sample" Notice "What a sample network is."
    NodeData "node-data" Notice "What was added to the nodes, or how they are named."
    Narrowed "narrowed" Notice "The size of the part that was chosen."
    Sliced "sliced" Notice "What was assumed in splitting a network, and which records are in no slice."
    Estimate "estimate" Notice "Some values are estimates."
    EmptyBackbone "empty-backbone" Notice "A backbone keeps no edge."
    FullBackbone "full-backbone" Notice "A backbone keeps every edge."
    PluginOutput "plugin-output" Notice "What a backbone logged or printed while it ran."
    LeftOut "left-out" Notice "A backbone is not in the comparison."
    FewThreads "few-threads" Notice "Memory allows fewer threads than were asked for."
    FormatLimit "format-limit" Notice "The output format cannot hold everything."
    MergedArcs "merged-arcs" Notice "Some measures ignore the direction of the arcs."
    Hint "hint" Notice "Another backbone may suit the data."
    Kept "kept" Notice "How many edges a backbone keeps."
    ByChance "by-chance" Notice "The seed chose among edges that are equally good."
    Wrote "wrote" Notice "What was written or generated."
    Remark "remark" Notice "Anything else that matters for reading the result."
}

impl Code {
    /// The level of every message with this code.
    pub fn level(self) -> Level {
        match self.class() {
            Class::Usage | Class::Failure => Level::Error,
            Class::Warning => Level::Warning,
            Class::Notice => Level::Notice,
        }
    }

    /// Whether the result could be misread without the message. Other notices can go to a log.
    pub fn needs_attention(self) -> bool {
        use Code::{EmptyBackbone, Estimate, FullBackbone, Remark, Sliced};
        self.level() != Level::Notice
            || matches!(self, EmptyBackbone | Estimate | FullBackbone | Remark | Sliced)
    }

    /// Whether the request itself is wrong.
    pub fn is_usage(self) -> bool {
        self.class() == Class::Usage
    }
}
