//! All that is kept of a slice once its network is gone.

use super::notes::Note;
use crate::{Measurement, Metric, Study, Subgraph, all};
use netspine_choices::Variant;
use netspine_dataset::Dataset;
use netspine_jobs::HeapBytes;
use netspine_messages::{Code, Diagnostic, Level, Result};
use roaring::{RoaringBitmap, RoaringTreemap};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Snapshot {
    pub node_count: usize,
    pub edge_count: usize,
    /// Or why there is none.
    pub backbone: Result<Backbone, String>,
    /// What its network warns of and the whole does not, and the notes on its backbone.
    pub notes: Vec<Note>,
}

/// Nodes have the slice's own numbers here.
#[derive(Serialize, Deserialize)]
pub(super) struct Backbone {
    pub names: Names,
    display_names: Option<Names>,
    pub is_directed: bool,
    /// The ends of the kept edges, ascending.
    pub ties: Vec<[u32; 2]>,
    /// By kept edge.
    pub weights: Option<Vec<f64>>,
    /// By kept edge, if reading took the signs off.
    pub signed_weights: Option<Vec<f64>>,
    /// The [`Backbone::code`] of each edge, kept or not. A complete network takes a few bytes a node,
    /// and no network takes more than a few bytes an edge.
    present: RoaringTreemap,
    pub membership: Vec<u32>,
    pub community_count: usize,
    pub cut: Option<String>,
    pub measurements: Vec<Measurement>,
    /// The Jaccard index of the backbone and that of the next seed, if that was tried.
    pub jaccard_other_seed: Option<f64>,
}

/// Many names in one allocation.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    fn of<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut all = Self::default();
        for name in names {
            all.text += name;
            all.ends.push(all.text.len());
        }
        all
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let starts = std::iter::once(0).chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.text[start..end])
    }
}

/// What a snapshot is to hold.
#[derive(Clone, Hash)]
pub(super) struct Wanted {
    pub variant: Option<Variant>,
    pub metrics: Vec<Metric>,
    pub tries_other_seed: bool,
}

impl Snapshot {
    pub fn without_network(reason: String) -> Self {
        Self { node_count: 0, edge_count: 0, backbone: Err(reason), notes: Vec::new() }
    }

    /// That of a `slice` of the `whole`.
    pub fn take(slice: &Study, whole: &Dataset, wanted: &Wanted) -> Result<Self> {
        let dataset = slice.dataset();
        let is_news = |one: &&Diagnostic| {
            one.level() == Level::Warning
                && (Dataset::is_about_part(one) || !whole.diagnostics().contains(one))
        };
        let mut notes: Vec<Diagnostic> =
            dataset.diagnostics().iter().filter(is_news).cloned().collect();
        notes.extend(dataset.network().dominant_paper());
        let plugin =
            wanted.variant.as_ref().and_then(|it| slice.registry().find(&it.spec.name).ok());
        let backbone = match plugin.and_then(|plugin| Some((plugin.info(), slice.lack(plugin)?))) {
            _ if dataset.edges().is_empty() => Err("it has no edges".to_owned()),
            Some((info, lack)) if lack == "weights" => {
                Err(format!("all its edges weigh 1, and {} needs weights", info.name))
            }
            Some((info, lack)) => Err(format!("{} needs {lack}", info.name)),
            None => Ok(Backbone::of(slice, wanted, &mut notes)?),
        };
        notes.retain(|note| note.code() != Code::PluginOutput);
        Ok(Self {
            node_count: dataset.graph().node_count(),
            edge_count: dataset.edges().len(),
            backbone,
            notes: notes.iter().map(Note::of).collect(),
        })
    }
}

impl Backbone {
    fn of(slice: &Study, wanted: &Wanted, notes: &mut Vec<Diagnostic>) -> Result<Self> {
        let dataset = slice.dataset();
        let extraction =
            wanted.variant.as_ref().map(|variant| slice.extract(variant)).transpose()?;
        let subgraph = extraction.as_ref().map_or_else(|| slice.whole(), |it| it.subgraph.clone());
        notes.extend(extraction.iter().flat_map(|it| it.diagnostics.clone()));
        let kept: Vec<usize> =
            (0..dataset.edges().len()).filter(|&edge| subgraph.keeps(edge)).collect();
        let partition = slice.communities(&subgraph)?;
        let jaccard_other_seed = match wanted.variant.as_ref().filter(|_| wanted.tries_other_seed) {
            Some(variant) => jaccard(&kept, &slice.repeat(1).extract(variant)?.subgraph),
            None => None,
        };
        let nodes = || dataset.graph().nodes();
        let signed = |&edge: &usize| dataset.signed_weight(edge);
        Ok(Self {
            names: Names::of(nodes().map(|node| dataset.name(node))),
            display_names: dataset
                .has_display_names()
                .then(|| Names::of(nodes().map(|node| dataset.display_name(node)))),
            is_directed: dataset.is_directed(),
            ties: kept.iter().map(|&edge| dataset.edges()[edge]).collect(),
            weights: kept.iter().map(|&edge| dataset.weight(edge)).collect(),
            signed_weights: kept
                .iter()
                .map(signed)
                .collect::<Option<_>>()
                .filter(|_| dataset.is_signed()),
            present: compressed(dataset),
            membership: partition.membership.clone(),
            community_count: partition.count,
            cut: extraction.map(|extraction| extraction.cut.to_string()),
            measurements: all(wanted
                .metrics
                .iter()
                .map(|&metric| slice.measure(&subgraph, metric)))?,
            jaccard_other_seed,
        })
    }

    pub fn display_names(&self) -> &Names {
        self.display_names.as_ref().unwrap_or(&self.names)
    }

    /// A number for a pair of nodes, which ascends as the edges of a dataset do.
    fn code([first, second]: [u32; 2], node_count: usize) -> u64 {
        u64::from(first) * node_count as u64 + u64::from(second)
    }

    /// Whether the slice's network has this edge.
    pub fn has_edge(&self, ends: [u32; 2]) -> bool {
        self.present.contains(Self::code(ends, self.membership.len()))
    }

    /// The ends of all its network's edges, ascending.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        let node_count = self.membership.len() as u64;
        self.present
            .iter()
            .map(move |code| [code / node_count, code % node_count].map(|end| end as u32))
    }
}

fn compressed(dataset: &Dataset) -> RoaringTreemap {
    let node_count = dataset.graph().node_count();
    let code = |&ends: &[u32; 2]| Backbone::code(ends, node_count);
    // Only the maps of 32 bits can be told to look for runs.
    let bitmap = |edges: &[[u32; 2]]| {
        let low_halves = edges.iter().map(|ends| code(ends) as u32);
        let mut bitmap = RoaringBitmap::from_sorted_iter(low_halves).expect("the edges ascend");
        bitmap.optimize();
        ((code(&edges[0]) >> 32) as u32, bitmap)
    };
    RoaringTreemap::from_bitmaps(
        dataset.edges().chunk_by(|a, b| code(a) >> 32 == code(b) >> 32).map(bitmap),
    )
}

fn jaccard(kept: &[usize], other: &Subgraph) -> Option<f64> {
    let both = kept.iter().filter(|&&edge| other.keeps(edge)).count();
    super::ties::jaccard(both, [kept.len(), other.edge_count()])
}

impl HeapBytes for Snapshot {
    fn heap_bytes(&self) -> usize {
        let Ok(backbone) = &self.backbone else { return 0 };
        let names = |names: &Names| names.text.heap_bytes() + names.ends.heap_bytes();
        names(&backbone.names)
            + backbone.display_names.as_ref().map_or(0, names)
            + backbone.ties.heap_bytes()
            + backbone.weights.heap_bytes()
            + backbone.signed_weights.heap_bytes()
            + backbone.present.serialized_size()
            + backbone.membership.heap_bytes()
    }
}
