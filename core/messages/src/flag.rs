//! The flags that the libraries' messages point to.

use crate::{Change, Remedy};

/// A flag of the command line, by its name without the dashes.
///
/// It has no `Display`, so it can enter a message only through [`text!`](crate::text), which keeps
/// it apart from the words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Flag(pub &'static str);

impl Flag {
    /// The remedy of giving it a value.
    pub fn to(self, value: impl ToString) -> Remedy {
        Remedy::new(self, Change::To(value.to_string()))
    }

    /// The remedy of giving it, if it takes no value.
    pub fn on(self) -> Remedy {
        Remedy::new(self, Change::On)
    }

    /// The remedy of leaving it out.
    pub fn off(self) -> Remedy {
        Remedy::new(self, Change::Off)
    }
}

macro_rules! flags {
    ($($constant:ident $name:literal,)+) => {
        $(#[doc = concat!("`--", $name, "`.")] pub const $constant: Flag = Flag($name);)+
    };
}

flags! {
    AROUND "around",
    AUTHORS "authors",
    BACKBONE "backbone",
    BY "by",
    CLUSTERS "clusters",
    COUNTING "counting",
    DATES "dates",
    DECIMAL "decimal",
    DELIMITER "delimiter",
    DIRECTED "directed",
    DROP_ISOLATED "drop-isolated",
    EDGES "edges",
    ENCODING "encoding",
    EXACT "exact",
    FORMAT "format",
    HEADER "header",
    IGNORE "ignore",
    LABELS "labels",
    LARGEST "largest",
    LINK "link",
    LIST_SEPARATOR "list-separator",
    MAX_AUTHORS "max-authors",
    MEMORY "memory",
    MERGE "merge",
    MERGE_NAMES "merge-names",
    MIN_COUNT "min-count",
    MISSING "missing",
    NAMES "names",
    NEGATIVE "negative",
    NODES "nodes",
    PERIODS "periods",
    PLUGIN_DIR "plugin-dir",
    PLUGIN_TIMEOUT "plugin-timeout",
    PROJECT "project",
    RESAMPLE_BLOCK "resample-block",
    RESAMPLES "resamples",
    SHEET "sheet",
    SIMILARITY "similarity",
    SOURCE "source",
    STEP "step",
    TARGET "target",
    THESAURUS "thesaurus",
    TO "to",
    TRANSFORM "transform",
    UNWEIGHTED "unweighted",
    VARY "vary",
    WEIGHT "weight",
    WEIGHTS_ARE "weights-are",
    WHERE "where",
    WINDOW "window",
    WITHIN "within",
}
