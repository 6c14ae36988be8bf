//! Which nodes deserve a name most.

use crate::drawing::picture::Picture;
use std::collections::{BTreeMap, BTreeSet};

/// So many of the strongest nodes go first, and then as many of those that link groups.
const LEADERS: usize = 10;

/// By node: how much the groups owe their links to it. The kept edges between two groups share the
/// size of the smaller, so the only edge between two large groups counts most.
fn bridging(picture: &Picture) -> Vec<f64> {
    let Picture { dataset, request, colours, .. } = picture;
    if colours.is_scale() {
        return vec![0.0; colours.groups.len()];
    }
    let mut sizes = BTreeMap::<_, u32>::new();
    for &group in &colours.groups {
        *sizes.entry(group).or_insert(0) += 1;
    }
    let mut edges_between = BTreeMap::<_, Vec<[u32; 2]>>::new();
    for (edge, &ends) in dataset.edges().iter().enumerate() {
        let [one, other] = ends.map(|node| colours.groups[node as usize]);
        if one != other && request.subgraph.keeps(edge) {
            edges_between.entry([one.min(other), one.max(other)]).or_default().push(ends);
        }
    }
    let mut bridging = vec![0.0; colours.groups.len()];
    for ([one, other], edges) in edges_between {
        let smaller = sizes[&one].min(sizes[&other]);
        for &node in edges.iter().flatten() {
            bridging[node as usize] += f64::from(smaller) / edges.len() as f64;
        }
    }
    bridging
}

/// The strongest node of each group that the legend names. Of a scale, it is those of its two ends.
fn heads_of_groups(picture: &Picture, strongest: &[u32]) -> Vec<u32> {
    let colours = picture.colours;
    let mut heads = BTreeMap::new();
    for &node in strongest.iter().rev() {
        heads.extend(colours.groups[node as usize].map(|group| (group, node)));
    }
    match colours.is_scale() {
        true => heads.values().take(1).chain(heads.values().last()).copied().collect(),
        false => heads.into_values().collect(),
    }
}

/// The nodes in the order in which they get names, and how many of the first are leaders: those that
/// were asked for, the strongest, and the namesakes and heads of the groups. The bridges come next.
pub fn by_importance(picture: &Picture, asked_for: &[u32], most: usize) -> (Vec<u32>, usize) {
    let linked = picture.visible_nodes().filter(|&node| picture.strength(node) > 0.0);
    let strongest: Vec<u32> = linked.take(most).collect();
    let bridging = bridging(picture);
    let mut bridges: Vec<u32> = strongest.iter().copied().skip(LEADERS).collect();
    bridges.retain(|&node| bridging[node as usize] > 0.0);
    bridges.sort_by(|&a, &b| bridging[b as usize].total_cmp(&bridging[a as usize]));

    let namesakes = |position: usize| {
        let nodes = picture.colours.namesakes.iter().filter_map(move |nodes| nodes.get(position));
        nodes.filter(|&&node| picture.drawing.places.has(node) && picture.strength(node) > 0.0)
    };
    let mut order = asked_for.to_vec();
    order.extend(strongest.iter().take(LEADERS / 2));
    order.extend(namesakes(0));
    order.extend(heads_of_groups(picture, &strongest));
    order.extend(strongest.iter().take(LEADERS));
    order.extend(namesakes(1));
    order.retain(|&node| picture.frame.contains(picture.place(node)));
    let mut is_listed = BTreeSet::new();
    order.retain(|&node| is_listed.insert(node));
    let leaders = order.len();
    let others = bridges.iter().take(LEADERS).chain(&strongest);
    order.extend(others.filter(|&&node| is_listed.insert(node)));
    (order, leaders)
}
