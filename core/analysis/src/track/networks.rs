//! A track as one network: the ties that enough slices keep, or all of them with their times.

use super::{SliceResult, Track};
use crate::{Study, StudyInputs};
use netspine_dataset::Dataset;
use netspine_formats::{Attribute, DynamicNetwork, Network, Value};
use netspine_jobs::{Answered, Question, Task, Work};
use netspine_messages::Result;

impl Study {
    /// The study of the ties that at least so many slices keep, with the nodes of all slices. A tie
    /// has the attributes `kept_in` and `present_in`, and its mean weight in the slices that keep it.
    pub fn lasting_ties(&self, track: &Answered<Track>, least_slices: usize) -> Result<Self> {
        let question =
            Assemble { study: self.repeat(0).inputs(), track: track.clone(), least_slices };
        Ok(self.with_dataset(self.ask(question)?))
    }

    /// Every tie that is ever kept, with the slices that keep it, on the layout that they share.
    #[doc(hidden)]
    pub fn dynamic_network(&self, track: &Answered<Track>) -> Result<DynamicNetwork> {
        let places = self.shared_places(track)?;
        let union = self.lasting_ties(track, 1)?;
        let mut network = union.dataset().network().clone();
        union.add_places(&mut network, &places, netspine_formats::Format::Gexf);
        let mut communities = vec![Vec::new(); track.node_count()];
        for (position, slice) in track.followed() {
            for &node in slice.nodes() {
                let id = slice.lineage_of(node).map_or(0, |lineage| lineage + 1);
                communities[node as usize].push((position as u32, id));
            }
        }
        let mut weights = Vec::new();
        for (history, tie) in track.ties().iter().zip(0..) {
            let weight = |&at: &u32| (at, track.slices[at as usize].weight(tie).unwrap_or(1.0));
            weights.push(history.kept_in.iter().map(weight).collect());
        }
        let (time_format, intervals) = track.request.slices.timeline();
        let starts = track.slices.iter().zip(&intervals);
        let starts: Vec<_> =
            starts.map(|(slice, [start, _])| format!("{} at {start}", slice.name)).collect();
        let description = format!("{}. The slices start: {}.", track.title(), starts.join("; "));
        Ok(DynamicNetwork { network, time_format, intervals, communities, weights, description })
    }
}

#[derive(Hash)]
struct Assemble {
    study: StudyInputs,
    track: Answered<Track>,
    least_slices: usize,
}

impl Question for Assemble {
    type Answer = Dataset;

    fn task(&self) -> Task {
        Task::called("joining the slices").quick()
    }

    /// The track's nodes and ties are in a dataset's order already, and so keep their numbers.
    fn compute(self, _: &Work) -> Result<Dataset> {
        let Self { study, track, least_slices } = self;
        let mut ties: Vec<_> = (0u32..).zip(track.ties()).collect();
        ties.retain(|(_, tie)| tie.kept_in.len() >= least_slices);
        let edges = ties.iter().map(|(_, tie)| tie.ends).collect();
        let is_weighted =
            track.slices.iter().filter_map(SliceResult::backbone).any(|it| it.weights.is_some());
        let weights = is_weighted.then(|| ties.iter().map(|(_, tie)| tie.mean_weight).collect());
        let mut network = match track.is_directed {
            true => Network::directed(track.names.clone(), edges, weights),
            false => Network::new(track.names.clone(), edges, weights),
        };
        if track.is_signed() {
            let mean = |&(number, tie): &(u32, &super::TieHistory)| {
                let signed = tie
                    .kept_in
                    .iter()
                    .filter_map(|&at| track.slices[at as usize].signed_weight(number));
                Some(Value::Float(signed.sum::<f64>() / tie.kept_in.len() as f64))
            };
            network.add_edge_attribute(Attribute::new("signed_weight", ties.iter().map(mean)));
        }
        let count = |count: usize| Some(Value::Integer(count as i64));
        let kept_in = ties.iter().map(|(_, tie)| count(tie.kept_in.len()));
        network.add_edge_attribute(Attribute::new("kept_in", kept_in));
        let present_in = ties.iter().map(|(_, tie)| count(tie.present_count));
        network.add_edge_attribute(Attribute::new("present_in", present_in));
        study.dataset().assembled(network, track.display_names.clone(), &track.title())
    }
}
