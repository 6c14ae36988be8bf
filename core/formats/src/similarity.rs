//! What a tie weighs in a network that is made from records.

use serde::{Deserialize, Serialize};

/// The weight of the tie between two items. Of N records, they occur in nᵢ and nⱼ, and together in c.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Similarity {
    /// c.
    #[default]
    Count,
    /// The cosine of their values in all records, which is c / √(nᵢnⱼ) if those are 0 and 1.
    Cosine,
    /// c / (nᵢ + nⱼ − c).
    Jaccard,
    /// The association strength, Nc / (nᵢnⱼ).
    Association,
    /// The cosine, after each record is multiplied by ln(all items / its items).
    TfIdf,
    /// c / max(nᵢ, nⱼ), where an item occurs if its revealed comparative advantage is at least 1.
    Proximity,
    /// Pearson's correlation.
    Pearson,
    /// Spearman's rank correlation.
    Spearman,
    /// Kendall's τ-b.
    Kendall,
    /// The partial correlation, given all other items.
    Partial,
}

impl Similarity {
    /// The name that `--similarity` takes.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Cosine => "cosine",
            Self::Jaccard => "jaccard",
            Self::Association => "association",
            Self::TfIdf => "tf-idf",
            Self::Proximity => "proximity",
            Self::Pearson => "pearson",
            Self::Spearman => "spearman",
            Self::Kendall => "kendall",
            Self::Partial => "partial",
        }
    }

    /// What it is called in a sentence, such as "Pearson correlation".
    pub fn title(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::Cosine => "cosine",
            Self::Jaccard => "Jaccard index",
            Self::Association => "association strength",
            Self::TfIdf => "tf-idf cosine",
            Self::Proximity => "proximity",
            Self::Pearson => "Pearson correlation",
            Self::Spearman => "Spearman correlation",
            Self::Kendall => "Kendall correlation",
            Self::Partial => "partial correlation",
        }
    }

    /// Whether it is a correlation, which every pair has and which may be negative.
    pub fn is_correlation(self) -> bool {
        matches!(self, Self::Pearson | Self::Spearman | Self::Kendall | Self::Partial)
    }
}

/// What is done to a series before it is correlated. A gap on either side gives a gap.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Transform {
    /// The logarithm of each value over the one before it.
    LogReturns,
    /// Each value less the one before it.
    Differences,
}

impl Transform {
    /// What it gives, in words.
    pub fn title(self) -> &'static str {
        match self {
            Self::LogReturns => "log returns",
            Self::Differences => "differences",
        }
    }
}
