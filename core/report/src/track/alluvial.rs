//! An alluvial diagram: each slice is a stack of communities, and ribbons carry their members.

use super::sheet::{GREY, MARGIN, Sheet, WIDTH, fitted, ink, swatch};
use super::shown_slices;
use crate::font;
use netspine_engine::Track;
use netspine_engine::number::counted;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

const MOST_COLUMNS: usize = 32;
const MOST_IN_LEGEND: usize = 36;
const HEIGHT: f32 = 560.0;
const GAP: f32 = 7.0;
const BAR: f32 = 16.0;
const LABEL_SIZE: f32 = 11.0;

/// A community, or `None` for all those that have no colour.
type Group = Option<u32>;
/// How many members pass from each group of one slice to each of the next.
type Ribbons = BTreeMap<[Group; 2], usize>;

struct Block {
    group: Group,
    size: usize,
    /// How many nodes stand above it, and how many blocks.
    above: [usize; 2],
}

pub fn svg(track: &Track, chosen: &[usize]) -> String {
    let followed = track.followed_positions();
    let (shown, omission) = shown_slices(track, chosen, followed, MOST_COLUMNS);
    let groups: Vec<BTreeMap<u32, Group>> = shown.iter().map(|&at| groups(track, at)).collect();
    let flows: Vec<_> = groups.windows(2).map(|pair| flows(&pair[0], &pair[1])).collect();
    let mut stacks: Vec<Vec<Block>> = Vec::new();
    for (column, of_node) in groups.iter().enumerate() {
        let earlier = column.checked_sub(1).map(|before| (&stacks[before][..], &flows[before]));
        stacks.push(stack(of_node, earlier));
    }

    let fullest = groups.iter().map(BTreeMap::len).max().unwrap_or(0).max(1);
    let most_gaps = stacks.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1);
    let node_height = (HEIGHT - GAP * most_gaps as f32) / fullest as f32;
    let left = 3.0 * MARGIN;
    let spacing = (WIDTH - 2.0 * left - BAR) / (shown.len() - 1).max(1) as f32;
    let x = |column: usize| left + spacing * column as f32;
    let top =
        |block: &Block| MARGIN + node_height * block.above[0] as f32 + GAP * block.above[1] as f32;
    let lineage = |group: Group| group.map(|lineage| &track.lineages()[lineage as usize]);

    let mut sheet = Sheet::default();
    for (column, flows) in flows.iter().enumerate() {
        let mut arrived = vec![0.0; stacks[column + 1].len()];
        for source in &stacks[column] {
            let mut from = top(source);
            for (target, arrived) in stacks[column + 1].iter().zip(&mut arrived) {
                let Some(&count) = flows.get(&[source.group, target.group]) else { continue };
                let thickness = node_height * count as f32;
                let ends = [[x(column) + BAR, from], [x(column + 1), top(target) + *arrived]];
                sheet.body += &ribbon(ends, thickness, &ink(lineage(source.group)));
                from += thickness;
                *arrived += thickness;
            }
        }
    }
    for (column, blocks) in stacks.iter().enumerate() {
        for block in blocks {
            let size = [BAR, node_height * block.size as f32];
            sheet.rectangle([x(column), top(block)], size, &ink(lineage(block.group)));
        }
    }

    // A bar has its community's number. The name stands beside its first bar if it fits before the
    // next column, and is otherwise in the legend.
    let (mut seen, mut unnamed) = (BTreeSet::new(), Vec::new());
    for (column, blocks) in stacks.iter().enumerate() {
        for block in blocks {
            let Some((id, found)) = block.group.zip(lineage(block.group)) else { continue };
            let (height, number) = (node_height * block.size as f32, (id + 1).to_string());
            let middle = top(block) + height / 2.0;
            if height + GAP >= LABEL_SIZE {
                let size = (LABEL_SIZE - number.len() as f32).max(6.0);
                sheet.label([x(column) + BAR / 2.0, middle], size, "middle", &number);
            }
            let name = fitted(&found.name, LABEL_SIZE, 260.0);
            let is_last = column + 1 == stacks.len() && column > 0;
            let room = if is_last { spacing / 2.0 } else { spacing } - BAR - 6.0;
            let has_room = font::width(&name, LABEL_SIZE) <= room && height + GAP >= LABEL_SIZE;
            match (seen.insert(id), has_room) {
                (false, _) => {}
                (_, false) => unnamed.push((id, swatch(&ink(Some(found))), name)),
                _ if is_last => sheet.label([x(column) - 3.0, middle], LABEL_SIZE, "end", &name),
                _ => sheet.label([x(column) + BAR + 3.0, middle], LABEL_SIZE, "start", &name),
            }
        }
    }
    sheet.height = MARGIN + HEIGHT;
    let names: Vec<String> =
        shown.iter().map(|&at| fitted(&track.slices()[at].name, 12.0, 200.0)).collect();
    sheet.column_names(left + BAR / 2.0, spacing, &names);
    unnamed.sort_by_key(|&(id, ..)| Reverse(track.lineages()[id as usize].total_size()));
    unnamed.truncate(MOST_IN_LEGEND);
    unnamed.sort();
    let entry = |(id, swatch, name): (u32, String, String)| (swatch, format!("{} {name}", id + 1));
    let mut entries: Vec<_> = unnamed.into_iter().map(entry).collect();
    let has_grey = stacks.iter().flatten().any(|block| block.group.is_none());
    entries.extend(has_grey.then(|| (swatch(GREY), "all further communities".to_owned())));
    sheet.legend(&entries);
    let order = if track.is_ordered() { "" } else { " The slices have no order in time." };
    sheet.caption(&format!(
        "The communities of {}. A bar's height shows its members, and the fullest slice has {} in \
         communities. A ribbon shows the members that two bars share. A community keeps its \
         number while it goes on, and its colour may later serve another.{order}{omission}",
        track.title(),
        counted(fullest, "node"),
    ));
    sheet.finish()
}

/// The group of each node that is in a community.
fn groups(track: &Track, position: usize) -> BTreeMap<u32, Group> {
    let slice = &track.slices()[position];
    let has_colour = |&lineage: &u32| track.lineages()[lineage as usize].colour.is_some();
    let group = |&node: &u32| Some((node, Some(slice.lineage_of(node)?).filter(has_colour)));
    slice.nodes().iter().filter_map(group).collect()
}

/// How many nodes go from each group to each.
fn flows(earlier: &BTreeMap<u32, Group>, later: &BTreeMap<u32, Group>) -> Ribbons {
    let mut flows = BTreeMap::new();
    for (node, &source) in earlier {
        if let Some(&target) = later.get(node) {
            *flows.entry([source, target]).or_default() += 1;
        }
    }
    flows
}

/// A slice's blocks from the top. Each stands at the mean height of where its members come from, so
/// that few ribbons cross. New communities follow, and the grey block is last.
fn stack(of_node: &BTreeMap<u32, Group>, earlier: Option<(&[Block], &Ribbons)>) -> Vec<Block> {
    let mut sizes = BTreeMap::<Group, usize>::new();
    for &group in of_node.values() {
        *sizes.entry(group).or_default() += 1;
    }
    let origin = |group: Group| {
        let (blocks, flows) = earlier?;
        let (mut total, mut count) = (0.0, 0);
        for source in blocks {
            let flow = flows.get(&[source.group, group]).copied().unwrap_or(0);
            total += flow as f64 * (source.above[0] as f64 + source.size as f64 / 2.0);
            count += flow;
        }
        (count > 0).then(|| total / count as f64)
    };
    let rank = |group: Group| group.map_or(f64::INFINITY, |_| origin(group).unwrap_or(f64::MAX));
    let mut sizes: Vec<_> = sizes.into_iter().collect();
    sizes.sort_by(|a, b| rank(a.0).total_cmp(&rank(b.0)));
    let mut blocks = Vec::new();
    let mut nodes_above = 0;
    for (group, size) in sizes {
        blocks.push(Block { group, size, above: [nodes_above, blocks.len()] });
        nodes_above += size;
    }
    blocks
}

/// `ends` are its two upper corners.
fn ribbon([[x0, y0], [x1, y1]]: [[f32; 2]; 2], thickness: f32, ink: &str) -> String {
    let middle = x0.midpoint(x1);
    let [low0, low1] = [y0 + thickness, y1 + thickness];
    format!(
        "<path d=\"M{x0:.1} {y0:.1}C{middle:.1} {y0:.1} {middle:.1} {y1:.1} {x1:.1} {y1:.1}V{low1:.1}\
         C{middle:.1} {low1:.1} {middle:.1} {low0:.1} {x0:.1} {low0:.1}Z\" fill=\"{ink}\" fill-opacity=\"0.35\"/>\n"
    )
}
