//! What the nodes are in a network that was made from records.

use serde::{Deserialize, Serialize};

/// What a record lists, and the network links.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Link {
    /// The people who wrote a paper.
    #[default]
    Authors,
    /// Keywords, index terms or subject categories.
    Keywords,
    /// The works that a paper cites.
    References,
    /// The authors' institutions or addresses.
    Institutions,
    /// The authors' countries.
    Countries,
    /// The entries of a list whose name does not say what they are.
    Other,
    /// The papers themselves, which are linked by the references that they share.
    Papers,
    /// The columns of a table of cases by variables.
    Columns,
    /// The rows of such a table.
    Rows,
}

impl Link {
    /// What one node is called, such as "author".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Authors => "author",
            Self::Keywords => "keyword",
            Self::References => "reference",
            Self::Institutions => "institution",
            Self::Countries => "country",
            Self::Other => "item",
            Self::Papers => "paper",
            Self::Columns => "column",
            Self::Rows => "row",
        }
    }

    /// What one of the things is called that the nodes share, such as "paper".
    pub fn record_noun(self) -> &'static str {
        match self {
            Self::Papers => "reference",
            Self::Columns => "row",
            Self::Rows => "column",
            _ => "paper",
        }
    }

    /// Whether it is for a table of cases by variables, and not for a literature export.
    pub fn is_of_table(self) -> bool {
        matches!(self, Self::Columns | Self::Rows)
    }

    /// What a paper must list for this network to be made.
    pub(crate) fn listed(self) -> Self {
        if self == Self::Papers { Self::References } else { self }
    }

    /// The name that `--link` takes.
    pub(crate) fn plural(self) -> String {
        crate::error::plural(self.noun())
    }

    /// What a column or a tag of this name lists, unless it is a known one of authors.
    pub(crate) fn of_field(name: &str) -> Self {
        let name = crate::table::normalised(name);
        let is_among = |tags: &str| tags.split(' ').any(|tag| tag == name);
        let mentions = |words: &str| words.split(' ').any(|word| name.contains(word));
        if is_among("de id kw k mh ot wc sc tags")
            || mentions("keyword terms mesh topic concept subject categor researchareas tags")
        {
            Self::Keywords
        } else if is_among("cr") || mentions("reference cited") {
            Self::References
        } else if is_among("auco cu") || mentions("countr") {
            Self::Countries
        } else if is_among("c1 c3 ad auun")
            || mentions("affiliation institution organi address universit")
        {
            Self::Institutions
        } else if is_among("au af fau a1 a") || mentions("author") {
            Self::Authors
        } else {
            Self::Other
        }
    }

    /// What several fields list together.
    pub(crate) fn of_fields(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let links = names.into_iter().map(|name| Self::of_field(name.as_ref()));
        links.reduce(|all, one| if all == one { all } else { Self::Other }).unwrap_or_default()
    }

    /// Whether the entries may be people, whose lists have "and", "et al." and initials.
    pub(crate) fn may_be_people(self) -> bool {
        matches!(self, Self::Authors | Self::Other)
    }
}
