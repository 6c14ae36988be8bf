//! What `track --json` prints. Fields may be added, never renamed or removed.

use crate::json::measurements;
use netspine_engine::{SliceResult, Track, TrackTable};
use serde_json::{Map, Value, json};

/// All that a track says, for scripts.
pub fn track_json(track: &Track, seed: u64) -> Value {
    let request = track.request();
    let findings =
        track.findings().into_iter().map(|(topic, text)| (topic.to_lowercase(), json!(text)));
    json!({
        "backbone": request.variant.as_ref().map_or("network".to_owned(), ToString::to_string),
        "by": request.slices.split().by,
        "ordered": track.is_ordered(),
        "directed": track.is_directed(),
        "seed": seed,
        "slices": (0..track.slices().len()).map(|position| slice(track, position)).collect::<Value>(),
        "ties": ties(track),
        "nodes": track.table(TrackTable::Nodes).to_json(),
        "communities": communities(track),
        "events": track.table(TrackTable::Events).to_json(),
        "findings": findings.collect::<Map<_, _>>(),
        "notes": track.caveats(),
    })
}

fn slice(track: &Track, position: usize) -> Value {
    let slice = &track.slices()[position];
    let change = slice.change;
    let filters = &track.request().slices.list()[position].filters;
    let mut fields = json!({
        "name": slice.name,
        "nodes": slice.node_count(),
        "edges": slice.edge_count(),
        "kept": slice.kept_count(),
        "communities": slice.community_count(),
        "jaccard_previous": change.and_then(|change| change.jaccard),
        "previous": change.map(|change| &track.slices()[change.previous].name),
        "new": change.map(|change| change.new),
        "new_but_present": change.map(|change| change.new_but_present),
        "lost": change.map(|change| change.lost),
        "lost_but_present": change.map(|change| change.lost_but_present),
        "jaccard_majority": slice.jaccard_majority,
        "isolated": slice.isolated_count(),
        "cut": slice.cut(),
        "where": filters,
        "partial": slice.is_partial,
        "tiny": slice.is_tiny,
    });
    let cells = track.own_metrics().map(|(at, metric)| (metric, slice.measurement(at)));
    let reasons = [
        ("note", slice.lack().map(String::from)),
        ("error", slice.error.as_ref().map(ToString::to_string)),
    ];
    let reasons =
        reasons.into_iter().filter_map(|(key, text)| Some((key.to_owned(), json!(text?))));
    for (key, value) in measurements(cells).into_iter().chain(reasons) {
        fields[key] = value;
    }
    fields
}

fn ties(track: &Track) -> Value {
    let mut present_in = vec![Vec::new(); track.ties().len()];
    for (position, SliceResult { name, .. }) in track.followed() {
        for tie in track.present_ties(position) {
            present_in[tie as usize].push(name);
        }
    }
    let entry = |tie: u32| {
        let history = &track.ties()[tie as usize];
        let slices = || history.kept_in.iter().map(|&position| &track.slices()[position as usize]);
        json!({
            "source": track.name(history.ends[0]),
            "target": track.name(history.ends[1]),
            "kept_in": slices().map(|slice| &slice.name).collect::<Vec<_>>(),
            "present_in": present_in[tie as usize],
            "course": history.course.name(),
            "mean_weight": history.mean_weight,
        })
    };
    track.ties_by_persistence().into_iter().map(entry).collect()
}

fn communities(track: &Track) -> Value {
    let mut entries = Vec::new();
    for (id, lineage) in (1..).zip(track.lineages()) {
        let mut members = Map::new();
        for (position, nodes) in &lineage.members {
            let names = nodes.iter().map(|&node| track.name(node)).collect();
            members.insert(track.slices()[*position].name.clone(), names);
        }
        entries.push(json!({"id": id, "name": lineage.name, "members": members}));
    }
    entries.into()
}
