//! One backbone in each slice of a network, and what becomes of its ties, nodes and communities.
//!
//! Each slice is built, cut and boiled down to a `Snapshot`, and then forgotten. A [`Track`] is put
//! together from the snapshots. It numbers the nodes of all slices by their names.

mod caveats;
mod findings;
mod frames;
mod groups;
mod lineage;
mod networks;
mod nodes;
mod notes;
mod opening;
mod running;
mod snapshot;
mod tables;
mod ties;

pub use frames::SliceFrame;
pub use lineage::{Event, EventKind, Lineage};
pub use nodes::NodeTrend;
pub use tables::TrackTable;
pub use ties::{Change, Course, Presence, TieHistory};

use crate::{Measurement, Metric};
use caveats::LeastCount;
use netspine_choices::Variant;
use netspine_dataset::{Dataset, Slices, name_order};
use netspine_jobs::{Answered, HeapBytes};
use netspine_messages::{Error, Result};
use snapshot::{Backbone, Snapshot};
use std::collections::HashMap;
use std::sync::Arc;

/// What to follow through some slices.
#[derive(Clone, Hash)]
#[non_exhaustive]
pub struct TrackRequest {
    /// From [`Study::slices`](crate::Study::slices).
    pub slices: Answered<Slices>,
    /// The backbone, or `None` for all the ties.
    pub variant: Option<Variant>,
    /// What to measure on each slice's backbone.
    pub metrics: Vec<Metric>,
}

impl TrackRequest {
    /// A request without metrics.
    pub fn new(slices: Answered<Slices>, variant: Option<Variant>) -> Self {
        Self { slices, variant, metrics: Vec::new() }
    }
}

/// A backbone through all slices.
pub struct Track {
    request: TrackRequest,
    slices: Vec<SliceResult>,
    /// The nodes of all slices that have a backbone, in the order of their names.
    names: Vec<String>,
    display_names: Vec<String>,
    ties: Vec<TieHistory>,
    lineages: Vec<Lineage>,
    events: Vec<Event>,
    trends: Vec<NodeTrend>,
    is_directed: bool,
    has_display_names: bool,
    least_count: Option<LeastCount>,
}

/// One slice of a [`Track`].
#[derive(Default)]
#[non_exhaustive]
pub struct SliceResult {
    /// What it is called.
    pub name: String,
    /// Whether it seems to be incomplete, as [`Slice::is_partial`](netspine_dataset::Slice::is_partial) says.
    pub is_partial: bool,
    /// Whether it has under a fifth of the edges of the median slice, or is partial and has under
    /// half of its records. A gap in such a slice is no loss of an edge, and the greatest change
    /// is not looked for there.
    pub is_tiny: bool,
    /// Why it failed, if it did. The other slices are whole.
    pub error: Option<Error>,
    /// How its backbone differs from that of the last earlier slice that has one.
    pub change: Option<Change>,
    /// The Jaccard index of its backbone and the ties that most slices keep, if there are any.
    pub jaccard_majority: Option<f64>,
    snapshot: Option<Arc<Snapshot>>,
    /// The track's number for each of its nodes, ascending.
    nodes: Vec<u32>,
    /// By its own nodes: how many of the kept ties each has.
    degrees: Vec<u32>,
    /// The track's number for each of its kept ties, ascending.
    kept: Vec<u32>,
    /// The lineage of each of its communities, unless that is a lone node.
    lineages: Vec<Option<u32>>,
}

impl SliceResult {
    fn backbone(&self) -> Option<&Backbone> {
        self.snapshot.as_ref()?.backbone.as_ref().ok()
    }

    /// Whether it has a backbone. If not, it [failed](Self::error) or has a [lack](Self::lack).
    pub fn has_backbone(&self) -> bool {
        self.backbone().is_some()
    }

    /// Why it has no backbone although nothing failed, as when it has no records.
    pub fn lack(&self) -> Option<&str> {
        self.snapshot.as_ref()?.backbone.as_ref().err().map(String::as_str)
    }

    /// How many nodes its network has, unless it failed.
    pub fn node_count(&self) -> Option<usize> {
        self.snapshot.as_ref().map(|snapshot| snapshot.node_count)
    }

    /// How many edges its network has, unless it failed.
    pub fn edge_count(&self) -> Option<usize> {
        self.snapshot.as_ref().map(|snapshot| snapshot.edge_count)
    }

    /// How many of them the backbone keeps, if that is known.
    pub fn kept_count(&self) -> Option<usize> {
        self.backbone()
            .map(|backbone| backbone.ties.len())
            .or(self.edge_count().filter(|&all| all == 0))
    }

    /// How many communities the backbone has. As in a comparison, each isolated node is one.
    pub fn community_count(&self) -> Option<usize> {
        match self.backbone() {
            Some(backbone) => Some(backbone.community_count),
            None => self.kept_count().and(self.node_count()),
        }
    }

    /// How many of its nodes have no kept tie.
    pub fn isolated_count(&self) -> Option<usize> {
        self.backbone().map(|_| self.degrees.iter().filter(|&&degree| degree == 0).count())
    }

    /// The cut that was made.
    pub fn cut(&self) -> Option<&str> {
        self.backbone()?.cut.as_deref()
    }

    /// The value of one of the request's metrics, by its position among them.
    pub fn measurement(&self, position: usize) -> Option<Measurement> {
        self.backbone()?.measurements.get(position).copied()
    }

    /// The ties that it keeps, as positions in [`Track::ties`], ascending.
    pub fn kept_ties(&self) -> &[u32] {
        &self.kept
    }

    /// Its nodes, by the track's numbers, ascending. There are none without a backbone.
    pub fn nodes(&self) -> &[u32] {
        &self.nodes
    }

    /// How many kept ties a node has, or `None` if the node is not in it.
    pub fn degree(&self, node: u32) -> Option<u32> {
        Some(self.degrees[self.own_number(node)?])
    }

    /// The position in [`Track::lineages`] of a node's community, if it is in one.
    pub fn lineage_of(&self, node: u32) -> Option<u32> {
        self.lineages[self.backbone()?.membership[self.own_number(node)?] as usize]
    }

    /// What a reader must know of it, in a few words.
    pub fn remark(&self) -> Option<String> {
        if self.error.is_some() {
            return Some("failed".to_owned());
        }
        let marks = [(self.is_tiny, "tiny"), (self.is_partial, "partial")];
        let marks: Vec<&str> = marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect();
        self.lack().map(String::from).or((!marks.is_empty()).then(|| marks.join(", ")))
    }

    fn own_number(&self, node: u32) -> Option<usize> {
        self.nodes.binary_search(&node).ok()
    }
}

impl Track {
    /// Fails unless some slice has a backbone.
    fn new(
        whole: &Dataset,
        request: TrackRequest,
        snapshots: Vec<Result<Arc<Snapshot>>>,
    ) -> Result<Self> {
        let mut slices = Vec::new();
        for (slice, snapshot) in request.slices.list().iter().zip(snapshots) {
            // An error in reading a file names that file already.
            let located = |error: &Error| match error.diagnostic().place() {
                Some(place) if place.file == slice.name => error.clone(),
                _ => error.clone().about(&slice.name),
            };
            slices.push(SliceResult {
                name: slice.name.clone(),
                is_partial: slice.is_partial,
                error: snapshot.as_ref().err().map(located),
                snapshot: snapshot.ok(),
                ..SliceResult::default()
            });
        }
        let Some(first) = slices.iter().find_map(SliceResult::backbone) else {
            return Err(slices.iter().find_map(|slice| slice.error.clone()).unwrap_or_else(|| {
                let fullest = slices.iter().max_by_key(|slice| slice.edge_count());
                let (name, lack) = fullest.map(|it| (&*it.name, it.lack())).unwrap_or_default();
                Error::Failed(format!(
                    "no slice has a backbone; {name}, for one: {}",
                    lack.unwrap_or_default()
                ))
            }));
        };
        let least_count = LeastCount::of(whole, &request.slices);
        let mut track = Self {
            request,
            is_directed: first.is_directed,
            has_display_names: false,
            least_count,
            slices,
            names: Vec::new(),
            display_names: Vec::new(),
            ties: Vec::new(),
            lineages: Vec::new(),
            events: Vec::new(),
            trends: Vec::new(),
        };
        track.mark_tiny_slices();
        track.number_nodes();
        track.follow_ties();
        track.follow_nodes();
        track.follow_communities();
        Ok(track)
    }

    fn mark_tiny_slices(&mut self) {
        let records = |position: usize| self.request.slices.record_count(position).unwrap_or(0);
        let edges = |position: usize| self.slices[position].edge_count().unwrap_or(0);
        let followed = self.followed_positions();
        let median = |size: &dyn Fn(usize) -> usize| {
            let mut sizes: Vec<usize> = followed.iter().map(|&position| size(position)).collect();
            sizes.sort_unstable();
            sizes[(sizes.len() - 1) / 2]
        };
        let (usual_records, usual_edges) = (median(&records), median(&edges));
        // Fewer than half of the slices are below either median, so some slice is not tiny.
        let is_tiny = |&position: &usize| {
            let is_stub = self.slices[position].is_partial && 2 * records(position) < usual_records;
            is_stub || 5 * edges(position) < usual_edges
        };
        for position in followed.iter().copied().filter(is_tiny).collect::<Vec<_>>() {
            self.slices[position].is_tiny = true;
        }
    }

    /// Each slice has its nodes in the order of their names too, so its numbers ascend.
    fn number_nodes(&mut self) {
        let snapshots: Vec<_> = self.slices.iter().map(|slice| slice.snapshot.clone()).collect();
        let backbones = || snapshots.iter().map(|one| one.as_ref()?.backbone.as_ref().ok());
        let mut shown = HashMap::new();
        for backbone in backbones().flatten() {
            shown.extend(backbone.names.iter().zip(backbone.display_names().iter()));
        }
        let mut named: Vec<(&str, &str)> = shown.into_iter().collect();
        named.sort_unstable_by_key(|&(name, _)| name_order(name));
        let numbers: HashMap<&str, u32> = named.iter().map(|&(name, _)| name).zip(0..).collect();
        for (slice, backbone) in self.slices.iter_mut().zip(backbones()) {
            let names = backbone.into_iter().flat_map(|backbone| backbone.names.iter());
            slice.nodes = names.map(|name| numbers[name]).collect();
        }
        (self.names, self.display_names) =
            named.into_iter().map(|(name, shown)| (name.to_owned(), shown.to_owned())).unzip();
        self.has_display_names = self.names != self.display_names;
    }

    /// What was asked for.
    pub fn request(&self) -> &TrackRequest {
        &self.request
    }

    /// All slices, also those without a backbone.
    pub fn slices(&self) -> &[SliceResult] {
        &self.slices
    }

    /// The slices that have a backbone, with their positions. There is at least one.
    pub fn followed(&self) -> impl DoubleEndedIterator<Item = (usize, &SliceResult)> {
        self.slices.iter().enumerate().filter(|(_, slice)| slice.has_backbone())
    }

    /// Their positions alone.
    #[doc(hidden)]
    pub fn followed_positions(&self) -> Vec<usize> {
        self.followed().map(|(position, _)| position).collect()
    }

    /// The positions of those of them that are not tiny. There is at least one.
    fn full_slices(&self) -> Vec<usize> {
        self.followed().filter(|(_, slice)| !slice.is_tiny).map(|(position, _)| position).collect()
    }

    /// Whether one slice follows another, as years do and subjects do not.
    pub fn is_ordered(&self) -> bool {
        self.request.slices.is_ordered()
    }

    /// Whether the ties are arcs.
    pub fn is_directed(&self) -> bool {
        self.is_directed
    }

    fn is_signed(&self) -> bool {
        self.slices.iter().filter_map(SliceResult::backbone).any(|it| it.signed_weights.is_some())
    }

    /// How many nodes there are in all slices together.
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// The name of a node.
    pub fn name(&self, node: u32) -> &str {
        &self.names[node as usize]
    }

    /// What a node is shown as.
    pub fn display_name(&self, node: u32) -> &str {
        &self.display_names[node as usize]
    }

    /// The node that has exactly this name.
    pub fn node_named(&self, name: &str) -> Option<u32> {
        let found = self.names.binary_search_by_key(&name_order(name), |other| name_order(other));
        found.ok().map(|node| node as u32)
    }

    /// What is followed: the backbone with its cut, or the network.
    pub fn subject(&self) -> String {
        self.request.variant.as_ref().map_or("the network".to_owned(), Variant::to_string)
    }

    /// What is followed through which slices, as a heading.
    pub fn title(&self) -> String {
        let slices = &self.request.slices;
        format!("{} of {}, {}", self.subject(), slices.title(), slices.split())
    }
}

impl HeapBytes for Track {
    fn heap_bytes(&self) -> usize {
        let of_slice = |slice: &SliceResult| {
            let lists = [&slice.nodes, &slice.degrees, &slice.kept].map(HeapBytes::heap_bytes);
            let snapshot = slice.snapshot.as_deref().map_or(0, HeapBytes::heap_bytes);
            // The ties and the lineages list the same things again.
            size_of::<SliceResult>() + 2 * lists.iter().sum::<usize>() + snapshot
        };
        self.slices.iter().map(of_slice).sum::<usize>()
            + self.names.heap_bytes()
            + self.display_names.heap_bytes()
            + size_of_val(&self.ties[..])
            + size_of_val(&self.trends[..])
            + size_of_val(&self.events[..])
            + 2 * size_of_val(&self.lineages[..])
    }
}
