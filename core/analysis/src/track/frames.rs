//! One layout for all slices, and what a drawing of one of them marks as new and lost.

use super::Track;
use crate::drawing::{Layout, Places};
use crate::{Study, StudyInputs};
use backbone_api::Graph;
use netspine_dataset::Dataset;
use netspine_graph::{components::UnionFind, layout::layout};
use netspine_jobs::{Answered, HeapBytes, Question, Task, Work};
use netspine_messages::Result;
use std::collections::BTreeSet;
use std::sync::Arc;

/// What the drawing of one slice takes from the others. Nodes and edges have the slice's numbers.
#[non_exhaustive]
pub struct SliceFrame {
    /// The layout that all slices share.
    pub places: Arc<Places>,
    /// By node: the colour of its community.
    pub colours: Vec<Option<u32>>,
    /// What the slice is set against, such as the slice before it.
    pub reference: Option<String>,
    /// By edge: whether the reference keeps it. It is empty without a reference.
    pub was_kept: Vec<bool>,
    /// The places of the ends of the ties that the reference keeps and this slice's data lack.
    pub gone: Vec<[[f32; 2]; 2]>,
}

impl HeapBytes for SliceFrame {
    fn heap_bytes(&self) -> usize {
        self.places.heap_bytes()
            + self.colours.heap_bytes()
            + self.was_kept.len()
            + size_of_val(&self.gone[..])
    }
}

impl Study {
    /// A place for each of a track's nodes that ever has a kept tie. Coordinates come first.
    #[doc(hidden)]
    pub fn shared_places(&self, track: &Answered<Track>) -> Result<Arc<Places>> {
        match self.lasting_ties(track, 1)?.coordinates()?.as_ref() {
            Some(found) if found.is_informative => Ok(found.places.clone()),
            _ => self.ask(LayOutSlices(track.clone())),
        }
    }

    /// The frame for the `slice` at a position in a track of this study.
    #[doc(hidden)]
    pub fn slice_frame(
        &self,
        track: &Answered<Track>,
        position: usize,
        slice: &Self,
    ) -> Result<Answered<SliceFrame>> {
        self.shared_places(track)?;
        let slice = slice.shared_dataset();
        self.answered(Frame {
            study: self.repeat(0).inputs(),
            track: track.clone(),
            position,
            slice,
        })
    }
}

#[derive(Hash)]
struct LayOutSlices(Answered<Track>);

impl Question for LayOutSlices {
    type Answer = Places;

    fn task(&self) -> Task {
        Task::called("laying out the slices")
    }

    /// All the ties of many slices would pull every node into one ball. So the layout is that of a
    /// forest of the most lasting ties, and of twice as many of those as the largest backbone has.
    fn compute(self, work: &Work) -> Result<Places> {
        let track = &*self.0;
        let most = track.slices.iter().map(|slice| slice.kept.len()).max().unwrap_or(0);
        let mut numbers = vec![None; track.node_count()];
        let mut linked = 0;
        for (number, _) in
            numbers.iter_mut().zip(&track.trends).filter(|(_, it)| it.linked_count > 0)
        {
            *number = Some(linked);
            linked += 1;
        }
        let mut joined = UnionFind::new(linked as usize);
        let mut edges = BTreeSet::new();
        for (rank, tie) in track.ties_by_persistence().into_iter().enumerate() {
            let [u, v] =
                track.ties[tie as usize].ends.map(|end| numbers[end as usize].unwrap_or(0));
            if joined.union(u, v) || rank < 2 * most {
                edges.insert([u.min(v), u.max(v)]);
            }
        }
        let graph = Graph::new(linked as usize, edges.into_iter().collect(), None)?;
        let found = layout(&graph, 1, work.progress())?;
        let place = |number: Option<u32>| number.map_or([f32::NAN; 2], |it| found[it as usize]);
        let points = numbers.into_iter().map(place).collect();
        Ok(Places::new(Layout::Slices, Arc::new(points), "in one layout for all slices"))
    }
}

#[derive(Hash)]
struct Frame {
    study: StudyInputs,
    track: Answered<Track>,
    position: usize,
    slice: Arc<Dataset>,
}

impl Question for Frame {
    type Answer = SliceFrame;

    fn task(&self) -> Task {
        Task::called("framing the slice").quick()
    }

    fn compute(self, work: &Work) -> Result<SliceFrame> {
        let Self { study, track, position, slice } = self;
        let shared = study.open(work).shared_places(&track)?;
        // Going by names holds even if a file has changed since the track was made.
        let nodes: Vec<Option<u32>> =
            slice.graph().nodes().map(|node| track.node_named(slice.name(node))).collect();
        let points = nodes.iter().map(|node| node.map_or([f32::NAN; 2], |node| shared.of(node)));
        let mut places =
            Places::new(shared.layout, Arc::new(points.collect()), &shared.description);
        places.bounds = shared.bounds;
        let colour = |&node: &Option<u32>| {
            track.lineages[track.slices[position].lineage_of(node?)? as usize].colour
        };

        let reference = track.reference(position);
        let mut was_kept = vec![false; reference.as_ref().map_or(0, |_| slice.edges().len())];
        let mut gone = Vec::new();
        let mut own_nodes = vec![None; track.node_count()];
        for (node, own) in nodes.iter().zip(0..) {
            if let Some(node) = node {
                own_nodes[*node as usize] = Some(own);
            }
        }
        for &tie in reference.iter().flat_map(|(_, ties)| ties) {
            let ends = track.ties[tie as usize].ends;
            let [from, to] = ends.map(|end| own_nodes[end as usize]);
            match from.zip(to).and_then(|(from, to)| slice.edge_between(from, to)) {
                Some(edge) => was_kept[edge] = true,
                None if ends.iter().all(|&end| shared.has(end)) => {
                    gone.push(ends.map(|end| shared.of(end)))
                }
                None => {}
            }
        }
        Ok(SliceFrame {
            places: Arc::new(places),
            colours: nodes.iter().map(colour).collect(),
            reference: reference.map(|(name, _)| name.to_owned()),
            was_kept,
            gone,
        })
    }
}
