//! The file formats and their names.

use serde::{Deserialize, Serialize};
use std::{fmt, path::Path, str::FromStr};

/// A network file format.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    /// A table of edges, separated by commas or semicolons.
    Csv,
    /// A table of edges, separated by tabs.
    Tsv,
    /// An edge a line, separated by spaces, as SNAP, KONECT and NCOL have it.
    EdgeList,
    /// An adjacency matrix, with or without labels.
    Matrix,
    /// Pajek networks and projects.
    Pajek,
    /// The Graph Modelling Language.
    Gml,
    /// GraphML.
    GraphMl,
    /// Gephi's GEXF.
    Gexf,
    /// Matrix Market.
    #[serde(rename = "mtx")]
    MatrixMarket,
    /// Cytoscape's simple interaction format.
    Sif,
    /// Graphviz DOT.
    Dot,
    /// Node-link JSON.
    Json,
    /// An Excel workbook. Its older kin and OpenDocument's are read too.
    Xlsx,
    /// UCINET's DL language.
    Dl,
    /// A node and its neighbours on each line.
    AdjList,
    /// A table with a paper and its list of authors in each row, as literature databases export it.
    Papers,
    /// References in RIS.
    Ris,
    /// References in BibTeX.
    BibTex,
    /// The plain text of Web of Science.
    Wos,
    /// PubMed's MEDLINE text.
    Medline,
    /// Works in OpenAlex's JSON.
    OpenAlex,
    /// References in EndNote's tagged text.
    EndNote,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Csv,
        Self::Tsv,
        Self::EdgeList,
        Self::Matrix,
        Self::Pajek,
        Self::Gml,
        Self::GraphMl,
        Self::Gexf,
        Self::MatrixMarket,
        Self::Sif,
        Self::Dot,
        Self::Json,
        Self::Xlsx,
        Self::Dl,
        Self::AdjList,
        Self::Papers,
        Self::Ris,
        Self::BibTex,
        Self::Wos,
        Self::Medline,
        Self::OpenAlex,
        Self::EndNote,
    ];

    /// The name in flags, the title in prose, and the extensions with the usual one first.
    fn description(self) -> (&'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::Csv => ("csv", "CSV", &["csv"]),
            Self::Tsv => ("tsv", "TSV", &["tsv", "tab"]),
            Self::EdgeList => {
                ("edgelist", "an edge list", &["txt", "edges", "edgelist", "ncol", "el"])
            }
            Self::Matrix => ("matrix", "an adjacency matrix", &["matrix"]),
            Self::Pajek => ("pajek", "Pajek", &["net", "paj", "pajek"]),
            Self::Gml => ("gml", "GML", &["gml"]),
            Self::GraphMl => ("graphml", "GraphML", &["graphml"]),
            Self::Gexf => ("gexf", "GEXF", &["gexf"]),
            Self::MatrixMarket => ("mtx", "Matrix Market", &["mtx", "mm"]),
            Self::Sif => ("sif", "SIF", &["sif"]),
            Self::Dot => ("dot", "DOT", &["dot", "gv"]),
            Self::Json => ("json", "node-link JSON", &["json"]),
            Self::Xlsx => ("xlsx", "a workbook", &["xlsx"]),
            Self::Dl => ("dl", "UCINET DL", &["dl"]),
            Self::AdjList => ("adjlist", "an adjacency list", &["adjlist"]),
            Self::Papers => ("papers", "a table of papers", &["papers"]),
            Self::Ris => ("ris", "RIS", &["ris"]),
            Self::BibTex => ("bibtex", "BibTeX", &["bib", "bibtex"]),
            Self::Wos => ("wos", "Web of Science text", &["ciw", "isi"]),
            Self::Medline => ("medline", "MEDLINE", &["nbib", "medline"]),
            Self::OpenAlex => ("openalex", "OpenAlex JSON", &["openalex"]),
            Self::EndNote => ("endnote", "EndNote's tagged text", &["enw"]),
        }
    }

    /// The name that `--format` and `--to` take.
    fn name(self) -> &'static str {
        self.description().0
    }

    pub(crate) fn title(self) -> &'static str {
        self.description().1
    }

    /// The usual file extension, without the dot.
    pub fn extension(self) -> &'static str {
        self.description().2[0]
    }

    /// Whether it is rows of delimited fields, whose content shows which kind of table it is.
    pub(crate) fn is_table(self) -> bool {
        matches!(
            self,
            Self::Csv | Self::Tsv | Self::EdgeList | Self::Matrix | Self::Xlsx | Self::Papers
        )
    }

    /// Whether [`write`](crate::write) supports the format.
    pub fn can_write(self) -> bool {
        use Format::{Csv, Dot, EdgeList, Gexf, Gml, GraphMl, Json, Pajek, Tsv, Xlsx};
        matches!(self, Csv | Tsv | EdgeList | Pajek | Gml | GraphMl | Gexf | Dot | Json | Xlsx)
    }

    /// The format that a path's extension stands for, looking through `.gz`.
    pub fn from_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let (_, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
        Self::ALL.iter().copied().find(|format| format.description().2.contains(&extension))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = String;

    /// Takes a name or an extension, in any letter case.
    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.to_lowercase().replace(['-', '_', '.'], "");
        let matches = |format: &Self| {
            format.name() == name || format.description().2.contains(&name.as_str())
        };
        Self::ALL.iter().copied().find(matches).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            format!("unknown format {text:?}; choose from {}", names.join(", "))
        })
    }
}
