//! The file formats. Each is declared here once, and its name in flags, help and workspaces, its
//! detection, its reading and its writing all follow.

use crate::declaration::{Declaration, Reader::*};
use crate::literature::{bibtex, openalex, tagged};
use crate::{
    adjacency_list, dot, gexf, gml, graphml, json, matrix_market, pajek, sif, table, ucinet, xlsx,
    xml,
};
use serde::{Deserialize, Serialize};
use std::{fmt, path::Path, str::FromStr};

macro_rules! formats {
    ($(#[doc = $doc:literal] $format:ident $name:literal = $declaration:expr;)+) => {
        /// A network file format.
        #[non_exhaustive]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum Format {
            $(#[doc = $doc] #[serde(rename = $name)] $format,)+
        }

        impl Format {
            /// Every format.
            pub const ALL: &'static [Self] = &[$(Self::$format),+];

            /// The name that `--format` and `--to` take, and that workspaces hold.
            fn name(self) -> &'static str {
                match self { $(Self::$format => $name,)+ }
            }

            pub(crate) fn declaration(self) -> Declaration {
                match self { $(Self::$format => $declaration,)+ }
            }
        }
    };
}

// New ones go last, since the order is public.
formats! {
    /// A table of edges, separated by commas or semicolons.
    Csv "csv" = Declaration::new("CSV", &["csv"], Table)
        .written_by(|export, out| table::write_edges(export, b',', out))
        .without_nul();
    /// A table of edges, separated by tabs.
    Tsv "tsv" = Declaration::new("TSV", &["tsv", "tab"], Table)
        .written_by(|export, out| table::write_edges(export, b'\t', out))
        .without_nul();
    /// An edge a line, separated by spaces, as SNAP, KONECT and NCOL have it.
    EdgeList "edgelist" = Declaration::new("an edge list", &["txt", "edges", "edgelist", "ncol", "el"],
        Table)
        .written_by(|export, out| table::write_edge_list(export, out));
    /// An adjacency matrix, with or without labels.
    Matrix "matrix" = Declaration::new("an adjacency matrix", &["matrix"], Table);
    /// Pajek networks and projects.
    Pajek "pajek" = Declaration::new("Pajek", &["net", "paj", "pajek"], Edges(pajek::read))
        .known_by(2, |start| pajek::begins(start.text))
        .written_by(|export, out| pajek::write(export, out));
    /// The Graph Modelling Language.
    Gml "gml" = Declaration::new("GML", &["gml"], Edges(gml::read))
        .known_by(10, |start| gml::begins(start.head))
        .written_by(|export, out| gml::write(export, out));
    /// GraphML.
    GraphMl "graphml" = Declaration::new("GraphML", &["graphml"], Edges(graphml::read))
        .known_by(4, |start| xml::begins(start.head))
        .written_by(|export, out| graphml::write(export, out));
    /// Gephi's GEXF.
    Gexf "gexf" = Declaration::new("GEXF", &["gexf"], Edges(gexf::read))
        .known_by(3, |start| gexf::begins(start.head))
        .written_by(|export, out| gexf::write(export, out));
    /// Matrix Market.
    MatrixMarket "mtx" = Declaration::new("Matrix Market", &["mtx", "mm"],
        Edges(matrix_market::read))
        .known_by(1, |start| matrix_market::begins(start.head));
    /// Cytoscape's simple interaction format.
    Sif "sif" = Declaration::new("SIF", &["sif"], Edges(sif::read));
    /// Graphviz DOT.
    Dot "dot" = Declaration::new("DOT", &["dot", "gv"], Edges(dot::read))
        .known_by(11, |start| dot::begins(start.head))
        .written_by(|export, out| dot::write(export, out))
        .without_nul();
    /// Node-link JSON.
    Json "json" = Declaration::new("node-link JSON", &["json"], Edges(json::read))
        .known_by(9, |start| json::begins(start.head))
        .written_by(|export, out| json::write(export, out));
    /// An Excel workbook. Its older kin and OpenDocument's are read too.
    Xlsx "xlsx" = Declaration::new("a workbook", &["xlsx"], Table)
        .written_by(|export, out| xlsx::write_network(export, out))
        .without_nul();
    /// UCINET's DL language.
    Dl "dl" = Declaration::new("UCINET DL", &["dl"], Edges(ucinet::read))
        .known_by(8, |start| ucinet::begins(start.head));
    /// A node and its neighbours on each line.
    AdjList "adjlist" = Declaration::new("an adjacency list", &["adjlist"],
        Edges(adjacency_list::read));
    /// A table with a paper and its list of authors in each row, as literature databases export it.
    Papers "papers" = Declaration::new("a table of papers", &["papers"], Table);
    /// References in RIS.
    Ris "ris" = Declaration::new("RIS", &["ris"],
        Records(|text, papers| tagged::read(text, Format::Ris, papers)))
        .known_by(5, |start| tagged::detect(start.head) == Some(Format::Ris));
    /// References in BibTeX.
    BibTex "bibtex" = Declaration::new("BibTeX", &["bib", "bibtex"],
        Records(bibtex::read))
        .known_by(6, |start| bibtex::begins(start.head));
    /// The plain text of Web of Science.
    Wos "wos" = Declaration::new("Web of Science text", &["ciw", "isi"],
        Records(|text, papers| tagged::read(text, Format::Wos, papers)))
        .known_by(5, |start| tagged::detect(start.head) == Some(Format::Wos));
    /// PubMed's MEDLINE text.
    Medline "medline" = Declaration::new("MEDLINE", &["nbib", "medline"],
        Records(|text, papers| tagged::read(text, Format::Medline, papers)))
        .known_by(5, |start| tagged::detect(start.head) == Some(Format::Medline));
    /// Works in OpenAlex's JSON.
    OpenAlex "openalex" = Declaration::new("OpenAlex JSON", &["openalex"],
        Records(openalex::read))
        .known_by(7, |start| openalex::begins(start.head));
    /// References in EndNote's tagged text.
    EndNote "endnote" = Declaration::new("EndNote's tagged text", &["enw"],
        Records(|text, papers| tagged::read(text, Format::EndNote, papers)))
        .known_by(5, |start| tagged::detect(start.head) == Some(Format::EndNote));
}

impl Format {
    pub(crate) fn title(self) -> &'static str {
        self.declaration().title
    }

    /// The usual file extension, without the dot.
    pub fn extension(self) -> &'static str {
        self.declaration().extensions[0]
    }

    /// Whether it is rows of delimited fields, whose content shows which kind of table it is.
    pub(crate) fn is_table(self) -> bool {
        matches!(self.declaration().reader, Table)
    }

    /// Whether [`write`](crate::write) supports the format.
    pub fn can_write(self) -> bool {
        self.declaration().writer.is_some()
    }

    /// The format that a path's extension stands for, looking through `.gz`.
    pub fn from_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let (_, extension) = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?;
        Self::ALL
            .iter()
            .copied()
            .find(|format| format.declaration().extensions.contains(&extension))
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
            format.name() == name || format.declaration().extensions.contains(&name.as_str())
        };
        Self::ALL.iter().copied().find(matches).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            format!("unknown format {text:?}; choose from {}", names.join(", "))
        })
    }
}
