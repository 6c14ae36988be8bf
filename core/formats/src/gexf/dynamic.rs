//! What makes a GEXF file dynamic, so that Gephi's timeline plays it.

use crate::export::Export;
use crate::{Format, Network};
use netspine_messages::Diagnostic;
use std::io::{self, Write};

/// The slices in which a node or an edge exists, ascending, with its value in each.
pub type Series<T> = Vec<(u32, T)>;

/// A network whose nodes and edges exist in some of a row of slices.
pub struct DynamicNetwork {
    /// All nodes and edges, with the attributes that do not change.
    pub network: Network,
    /// One of GEXF's formats of time: `double`, `date` or `dateTime`.
    pub time_format: &'static str,
    /// The first and the last moment of each slice. Gephi refuses intervals that overlap.
    pub intervals: Vec<[String; 2]>,
    /// By node: its community, or 0 if it has none.
    pub communities: Vec<Series<u32>>,
    /// By edge.
    pub weights: Vec<Series<f64>>,
    /// What the slices are.
    pub description: String,
}

/// The attribute that changes with time, by its id, title and type.
pub(super) const COMMUNITY: [&str; 3] = ["community", "community", "integer"];
/// Gephi takes an attribute with this id for the weight.
pub(super) const WEIGHT: [&str; 3] = ["weight", "weight", "double"];

impl DynamicNetwork {
    pub(super) fn declare(
        class: &str,
        attribute: [&str; 3],
        out: &mut impl Write,
    ) -> io::Result<()> {
        let [id, title, kind] = attribute;
        writeln!(out, r#"    <attributes class="{class}" mode="dynamic">"#)?;
        writeln!(out, r#"      <attribute id="{id}" title="{title}" type="{kind}"/>"#)?;
        writeln!(out, "    </attributes>")
    }

    /// An `attvalue` for each run of slices with one value.
    pub(super) fn values<T: PartialEq + ToString>(&self, id: &str, series: &Series<T>) -> String {
        let mut xml = String::new();
        for run in series.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1) {
            let value = run[0].1.to_string();
            xml += &format!(r#"<attvalue for="{id}" value="{value}" {}/>"#, self.interval(run));
        }
        xml
    }

    /// A `spell` for each run of slices.
    pub(super) fn spells<T>(&self, series: &Series<T>) -> String {
        let runs = series.chunk_by(|a, b| a.0 + 1 == b.0);
        let spells: String = runs.map(|run| format!("<spell {}/>", self.interval(run))).collect();
        format!("<spells>{spells}</spells>")
    }

    fn interval<T>(&self, run: &[(u32, T)]) -> String {
        let [start, _] = &self.intervals[run[0].0 as usize];
        let [_, end] = &self.intervals[run[run.len() - 1].0 as usize];
        format!(r#"start="{start}" end="{end}""#)
    }
}

/// Writes a dynamic network, and returns notices on what GEXF could not hold.
pub fn write_dynamic_gexf(
    dynamic: &DynamicNetwork,
    out: &mut dyn Write,
) -> io::Result<Vec<Diagnostic>> {
    let mut export = Export::new(&dynamic.network, Format::Gexf)?;
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    super::write::write_graph(&mut export, Some(dynamic), &mut out)?;
    out.flush()?;
    Ok(export.into_notices())
}
