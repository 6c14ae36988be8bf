//! Reads and writes network files.
//!
//! ```
//! use netspine_formats::{Format, ReadOptions, read, write};
//!
//! let file = b"Source;Target;Weight\nC#;F#;1,5\nF#;C#;2\n";
//! let network = read(file, "languages.csv", &ReadOptions::default())?.network;
//! let mut out = Vec::new();
//! write(&network, Format::Csv, &mut out)?;
//! assert_eq!(out, b"source,target,weight\nC#,F#,3.5\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Reading has four steps: `container` unpacks the file, `decode` turns bytes into text, the module of the
//! format copies what the text says into a `draft`, and the draft becomes a simple [`Network`].
//! A `literature` export gives papers instead of a draft, and `coauthorship` links their authors.
//! Similarities other than a plain count are computed from `cases`, which stay on the network.

mod adjacency_list;
mod atomic;
mod attribute;
mod cancel;
mod cases;
mod coauthorship;
mod container;
mod date;
mod declaration;
mod decode;
mod detect;
mod dot;
mod doubts;
mod draft;
mod error;
mod export;
mod format;
mod gexf;
mod gml;
mod graphml;
mod handover;
mod inspection;
mod json;
mod limits;
mod link;
mod list;
mod literature;
mod matrix_market;
mod network;
mod node_data;
mod notes;
mod number;
mod observations;
mod options;
mod origins;
mod pajek;
mod papers;
mod preview;
mod preview_table;
mod reading;
mod renaming;
mod repeated;
mod reporters;
mod selection;
mod sif;
mod similarity;
mod spelling;
mod table;
mod text;
mod thesaurus;
mod ucinet;
mod xlsx;
mod xml;

pub use attribute::{Attribute, Value};
pub use error::{Error, ErrorKind};
pub use format::Format;
pub use limits::{DEFAULT_MAX_AUTHORS, MAX_INPUT_BYTES};
pub use link::Link;
pub use netspine_messages::Setting;
pub use network::Network;
pub use node_data::{attach_nodes, read_labels};
#[doc(hidden)]
pub use observations::Observations;
pub use options::{Counting, DateOrder, Merge, Missing, Negative, ReadOptions};
pub use papers::Papers;
pub use reading::{File, Reading, read, read_files};
pub use similarity::{Similarity, Transform};
pub use thesaurus::Thesaurus;

// These serve the rest of netspine, and are no part of the stable interface.
#[doc(hidden)]
pub use {
    atomic::write_atomically,
    cases::{Cases, Relinked},
    date::{Dates, Moment, Precision, month_named},
    gexf::{DynamicNetwork, Series, write_dynamic_gexf},
    handover::write_handover,
    inspection::{ColumnKind, InspectedColumn, Inspection, inspect},
    node_data::{labels_from, nodes_from},
    preview::preview,
    preview_table::{Preview, PreviewColumn, Role},
    table::{names_a_time, write_edge_numbers, write_table},
    xlsx::write_workbook,
};

use netspine_messages::flag::TO;
use netspine_messages::{Diagnostic, text};
use std::io;

/// Writes a network, and returns notices on what the format could not hold.
///
/// Fails with [`io::ErrorKind::InvalidInput`] for a format that is only read.
pub fn write(
    network: &Network,
    format: Format,
    out: &mut dyn io::Write,
) -> io::Result<Vec<String>> {
    write_with_diagnostics(network, format, out).map(|notices| Diagnostic::lines(&notices))
}

/// Like [`write()`], with the notices as data.
pub fn write_with_diagnostics(
    network: &Network,
    format: Format,
    out: &mut dyn io::Write,
) -> io::Result<Vec<Diagnostic>> {
    let declaration = format.declaration();
    let mut export = export::Export::new(network, format)?;
    let Some(write) = declaration.writer else {
        let message = text!("{} is only read; choose another with {}", format.title(), TO);
        return Err(io::Error::new(io::ErrorKind::InvalidInput, message.plain()));
    };
    if !declaration.holds_nul {
        export.refuse_nul()?;
    }
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    write(&mut export, &mut out)?;
    io::Write::flush(&mut out)?;
    Ok(export.into_notices())
}
