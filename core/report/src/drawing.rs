//! A backbone drawn over its network, as SVG.

use crate::{markup::escape, palette};
use netspine_engine::{Result, Study, Subgraph};
use std::collections::{BTreeMap, BTreeSet};

/// Whole coordinates on this grid keep the file small, and merge edges that would overlap.
const GRID: f32 = 1000.0;

/// Beyond this, names in tooltips would outweigh the drawing.
const MOST_NAMED_NODES: usize = 3000;

/// A stand-alone image of a backbone: kept edges dark, removed ones faint, and nodes coloured by
/// label, or else by the network's communities. All backbones share one layout.
pub fn drawing_svg(study: &Study, subgraph: &Subgraph) -> Result<String> {
    let (layout, communities) = (study.layout(), study.communities(&study.whole()));
    let (layout, communities) = (layout?, communities?);
    let dataset = study.dataset();
    let place =
        |node: u32| layout[node as usize].map(|coordinate| (coordinate * GRID).round() as i32);
    let radius = (GRID / 7.0 / (layout.len() as f32).sqrt()).clamp(1.0, 10.0);

    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"600\" height=\"600\" viewBox=\"-20 -20 {0} {0}\">\n\
         <rect x=\"-20\" y=\"-20\" width=\"{0}\" height=\"{0}\" fill=\"#fff\"/>\n",
        GRID + 40.0
    );
    for (kept, ink) in [(false, "#e2e2e2"), (true, "#444")] {
        let edges = dataset
            .graph()
            .edges()
            .iter()
            .enumerate()
            .filter(|&(edge, _)| subgraph.keeps(edge) == kept);
        let segments: BTreeSet<_> = edges.map(|(_, ends)| ends.map(place)).collect();
        let path: String = segments
            .iter()
            .map(|[[x, y], [to_x, to_y]]| format!("M{x} {y}L{to_x} {to_y}"))
            .collect();
        svg += &format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{ink}\" stroke-width=\"{:.2}\"/>\n",
            radius / 4.0
        );
    }
    let mut groups = BTreeMap::<_, Vec<u32>>::new();
    for node in dataset.graph().nodes() {
        let group =
            dataset.labels().map_or(Some(communities.membership[node as usize]), |labels| {
                labels.of_node[node as usize]
            });
        groups.entry(group).or_default().push(node);
    }
    for (group, nodes) in groups {
        let ink = group
            .map_or("#999".to_owned(), |group| palette::hex(palette::nth_colour(group as usize)));
        let places = nodes.iter().map(|&node| (node, place(node)));
        if layout.len() <= MOST_NAMED_NODES {
            svg += &format!("<g fill=\"{ink}\">");
            svg.extend(places.map(|(node, [x, y])| {
                format!(
                    "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius:.1}\"><title>{}</title></circle>",
                    escape(dataset.display_name(node))
                )
            }));
            svg += "</g>\n";
        } else {
            let dots: String = places.map(|(_, [x, y])| format!("M{x} {y}h0")).collect();
            svg += &format!(
                "<path d=\"{dots}\" stroke=\"{ink}\" stroke-linecap=\"round\" stroke-width=\"{:.1}\"/>\n",
                2.0 * radius
            );
        }
    }
    Ok(svg + "</svg>\n")
}
