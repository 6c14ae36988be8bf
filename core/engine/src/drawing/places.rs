//! Where the nodes of a drawing go.

use super::{Coordinates, DrawingRequest};
use crate::{Error, HeapBytes, Key, Ranking, Result, Study, Subgraph, Task};
use netspine_formats::{Attribute, Format, Network, Setting, Value};
use netspine_graph::{layout, scratch::Workload};
use serde::{Deserialize, Serialize};
use std::{str::FromStr, sync::Arc};

type Points = Arc<Vec<[f32; 2]>>;

/// Whose layout a drawing uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Layout {
    /// That of the backbone's own edges.
    Own,
    /// That of the network, which all its backbones share.
    Network,
    /// The nodes' latitude and longitude, or x and y.
    Coordinates,
}

impl Layout {
    /// Every layout.
    pub const ALL: [Self; 3] = [Self::Own, Self::Network, Self::Coordinates];

    /// What users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Own => "own",
            Self::Network => "network",
            Self::Coordinates => "coordinates",
        }
    }
}

impl FromStr for Layout {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|layout| layout.name() == name);
        found.ok_or_else(|| Error::unknown("layout", name, Self::ALL.map(Self::name)))
    }
}

/// Each node's place.
#[non_exhaustive]
pub struct Places {
    /// The layout that was used.
    pub layout: Layout,
    /// By node, with y growing downwards. Both are NaN for a node that lacks coordinates.
    pub points: Points,
    /// The least and the greatest value on each axis. Nodes without any tie may lie outside a map's.
    pub bounds: [[f32; 2]; 2],
    /// The layout in a few words, to follow "drawn".
    pub description: String,
}

impl HeapBytes for Places {
    fn heap_bytes(&self) -> usize {
        self.points.heap_bytes()
    }
}

impl Places {
    /// Whether a node has a place.
    #[inline]
    pub fn has(&self, node: u32) -> bool {
        !self.points[node as usize][0].is_nan()
    }

    /// A node's place.
    #[inline]
    pub fn of(&self, node: u32) -> [f32; 2] {
        self.points[node as usize]
    }
}

/// The least and the greatest value on each axis, leaving out NaN.
pub(super) fn bounds<'a>(points: impl Iterator<Item = &'a [f32; 2]> + Clone) -> [[f32; 2]; 2] {
    [0, 1].map(|axis| {
        let values = || points.clone().map(|point| point[axis]).filter(|value| !value.is_nan());
        [values().reduce(f32::min).unwrap_or(0.0), values().reduce(f32::max).unwrap_or(1.0)]
    })
}

impl Study {
    /// Each node's place in the unit square. All backbones share it, and the seed leaves it alone,
    /// so that drawings can be compared.
    pub fn layout(&self) -> Result<Arc<Vec<[f32; 2]>>> {
        let whole = self.whole();
        let task = self.fitted(whole.task("layout", ()), Workload::Linear, whole.graph());
        self.engine.kept(task, move |work| Ok(layout::layout(whole.graph(), 1, work.progress())?))
    }

    /// Where a request's nodes go.
    pub fn places(&self, request: &DrawingRequest) -> Result<Arc<Places>> {
        if request.layout.is_none_or(|layout| layout == Layout::Coordinates) {
            match self.coordinates()?.as_ref() {
                Some(found) if found.is_informative || request.layout.is_some() => {
                    return Ok(found.places.clone());
                }
                None if request.layout.is_some() => {
                    return Err(Error::Failed(format!(
                        "the nodes have no coordinates; give them latitude and longitude, or x and y, with {}",
                        Setting::Nodes
                    )));
                }
                _ => {}
            }
        }
        let ranking = request.ranking.as_ref().filter(|_| request.layout != Some(Layout::Network));
        let (layout, description, points) = match ranking {
            Some(ranking) => {
                (Layout::Own, "in its own layout", self.own_layout(ranking, &request.subgraph)?)
            }
            None => (Layout::Network, "in the network's layout", self.layout()?),
        };
        let own = ranking.map(|ranking| (ranking.key, &request.subgraph));
        let task = self.whole().task("places", own).quick();
        self.engine.measured(task, move |_| {
            let bounds = bounds(points.iter());
            Ok(Places { layout, points, bounds, description: description.to_owned() })
        })
    }

    /// The nodes' coordinates, if they have any.
    pub fn coordinates(&self) -> Result<Arc<Option<Coordinates>>> {
        let task = Task::keyed(Key::new("coordinates"), "reading coordinates").quick();
        self.derive_measured(task, |study, _| Ok(Coordinates::of(study.dataset())))
    }

    /// The layout of a backbone together with the forest that its ranking prefers. The forest holds
    /// the backbone's pieces where they will be once a looser cut joins them.
    fn own_layout(&self, ranking: &Arc<Ranking>, subgraph: &Subgraph) -> Result<Points> {
        let guide = self.layout()?;
        let order = self.forest_first(ranking)?;
        let forest = self.prefix(&order, order.forest_size)?;
        let task = self.fitted(forest.task("tree layout", ()), Workload::Linear, forest.graph());
        let forest_places = self.engine.kept(task, {
            let (forest, guide) = (forest.clone(), guide.clone());
            move |work| Ok(layout::forest_layout(forest.graph(), &guide, work.progress())?)
        })?;

        let task =
            self.fitted(subgraph.task("layout", &forest), Workload::Linear, subgraph.graph());
        let (subgraph, dataset) = (subgraph.clone(), self.dataset.clone());
        self.engine.kept(task, move |work| {
            let is_held = |edge: usize| {
                let [u, v] = dataset.graph().edges()[edge];
                [&forest, &subgraph].iter().any(|one| one.graph().edge_between(u, v).is_some())
            };
            let graph = netspine_graph::subgraph::with_edges(dataset.graph(), is_held);
            Ok(layout::backbone_layout(
                &graph,
                forest.graph(),
                &forest_places,
                &guide,
                work.progress(),
            )?)
        })
    }

    /// Gives a network with the dataset's nodes their places as the attributes `x` and `y`, on the
    /// scale that readers of a format expect. Where it has those, they become `viz_x` and `viz_y`.
    pub fn add_places(&self, network: &mut Network, places: &Places, format: Format) {
        let [across, down] = places.bounds;
        let side = f64::from((across[1] - across[0]).max(down[1] - down[0])).max(1e-9);
        // Gephi draws a node about 10 units wide, with y growing upwards. Pajek's page is the unit square.
        let gephi_side = 60.0 * (network.names.len() as f64).sqrt();
        let scales = if format == Format::Pajek { [0.9; 2] } else { [gephi_side, -gephi_side] };
        let middle = if format == Format::Pajek { 0.5 } else { 0.0 };
        let is_taken = ["x", "y"].iter().any(|name| network.node_attribute(name).is_some());
        let names =
            if is_taken && format != Format::Pajek { ["viz_x", "viz_y"] } else { ["x", "y"] };
        network.node_attributes.retain(|attribute| !names.contains(&attribute.name()));
        for (axis, name) in names.into_iter().enumerate() {
            let centre = (places.bounds[axis][0] + places.bounds[axis][1]) / 2.0;
            let value = |node: u32| {
                let offset = f64::from(places.of(node)[axis] - centre) / side;
                let rounded = ((middle + scales[axis] * offset) * 1e5).round() / 1e5;
                places.has(node).then_some(Value::Float(rounded))
            };
            let values = self.dataset.nodes_in_file_order().into_iter().map(value);
            network.add_node_attribute(Attribute::new(name, values));
        }
    }
}
