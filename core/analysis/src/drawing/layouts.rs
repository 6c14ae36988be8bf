//! Choosing a drawing's layout, and working it out.

use super::places::{Layout, Places, Points, bounds, drawn_nodes};
use super::{Coordinates, DrawingRequest};
use crate::{Ranking, Study, Subgraph};
use netspine_dataset::{Dataset, Structure};
use netspine_formats::{Attribute, Format, Network, Value};
use netspine_graph::{layout, scratch::Workload};
use netspine_jobs::{Answered, Question, Storage, Task, Work};
use netspine_messages::flag::NODES;
use netspine_messages::{Code, Error, Result, text};
use std::sync::Arc;

impl Study {
    /// Each node's place in the unit square. All backbones share it, and the seed leaves it alone,
    /// so that drawings can be compared.
    pub fn layout(&self) -> Result<Arc<Vec<[f32; 2]>>> {
        self.ask(LayOutNetwork { whole: self.whole() })
    }

    /// Where a request's nodes go.
    pub fn places(&self, request: &DrawingRequest) -> Result<Arc<Places>> {
        if let Some(frame) = &request.frame {
            return Ok(frame.places.clone());
        }
        if request.layout.is_none_or(|layout| layout == Layout::Coordinates) {
            match self.coordinates()?.as_ref() {
                Some(found) if found.is_informative || request.layout.is_some() => {
                    return Ok(found.places.clone());
                }
                None if request.layout.is_some() => {
                    return Err(Error::new(
                        Code::UnmetNeed,
                        text!(
                            "the nodes have no coordinates; give them latitude and \
                             longitude, or x and y, with {}",
                            NODES,
                        ),
                    ));
                }
                _ => {}
            }
        }
        let ranking = request.ranking.as_ref().filter(|_| request.layout != Some(Layout::Network));
        let (layout, points) = match ranking {
            Some(ranking) => (Layout::Own, self.own_layout(ranking, &request.subgraph)?),
            None => (Layout::Network, self.answered(LayOutNetwork { whole: self.whole() })?),
        };
        self.ask(Frame { layout, points, whole: self.whole() })
    }

    /// The nodes' coordinates, if they have any.
    pub fn coordinates(&self) -> Result<Arc<Option<Coordinates>>> {
        self.ask(ReadCoordinates { dataset: self.dataset.clone() })
    }

    /// The layout of a backbone together with the forest that its ranking prefers. The forest holds
    /// the backbone's pieces where they will be once a looser cut joins them.
    fn own_layout(&self, ranking: &Arc<Ranking>, subgraph: &Subgraph) -> Result<Answered<Points>> {
        let guide = self.answered(LayOutNetwork { whole: self.whole() })?;
        let order = self.forest_first(ranking)?;
        let forest = self.prefix(&order, order.forest_size)?;
        let forest_places =
            self.answered(LayOutForest { forest: forest.clone(), guide: guide.clone() })?;
        let network = self.structure();
        self.answered(LayOutBackbone {
            network,
            backbone: subgraph.clone(),
            forest,
            forest_places,
            guide,
        })
    }

    /// Gives a network with the dataset's nodes their places as the attributes `x` and `y`, on the
    /// scale that readers of a format expect. Where it has those, they become `viz_x` and `viz_y`.
    pub fn add_places(&self, network: &mut Network, places: &Places, format: Format) {
        // A file holds the nodes without a tie too, but those of a map may be anywhere on earth.
        let all = if places.chart.is_some() { places.bounds } else { bounds(places.points.iter()) };
        let [across, down] = all;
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
            let centre = (all[axis][0] + all[axis][1]) / 2.0;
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

#[derive(Hash)]
struct LayOutNetwork {
    whole: Subgraph,
}

impl Question for LayOutNetwork {
    type Answer = Points;
    const STORAGE: Storage<Self::Answer> = Storage::DISK;

    fn task(&self) -> Task {
        self.whole.fitted_task("layout", Workload::Linear)
    }

    fn compute(self, work: &Work) -> Result<Points> {
        Ok(layout::layout(self.whole.graph(), 1, work.progress())?)
    }
}

#[derive(Hash)]
struct LayOutForest {
    forest: Subgraph,
    /// The network's layout.
    guide: Answered<Points>,
}

impl Question for LayOutForest {
    type Answer = Points;
    const STORAGE: Storage<Self::Answer> = Storage::DISK;

    fn task(&self) -> Task {
        self.forest.fitted_task("tree layout", Workload::Linear)
    }

    fn compute(self, work: &Work) -> Result<Points> {
        Ok(layout::forest_layout(self.forest.graph(), &self.guide, work.progress())?)
    }
}

#[derive(Hash)]
struct LayOutBackbone {
    network: Structure,
    backbone: Subgraph,
    forest: Subgraph,
    forest_places: Answered<Points>,
    guide: Answered<Points>,
}

impl Question for LayOutBackbone {
    type Answer = Points;
    const STORAGE: Storage<Self::Answer> = Storage::DISK;

    fn task(&self) -> Task {
        self.backbone.fitted_task("layout", Workload::Linear)
    }

    fn compute(self, work: &Work) -> Result<Points> {
        let Self { network, backbone, forest, forest_places, guide } = &self;
        let is_held = |edge: usize| {
            let [u, v] = network.graph().edges()[edge];
            [forest, backbone].iter().any(|one| one.graph().edge_between(u, v).is_some())
        };
        let graph = netspine_graph::subgraph::with_edges(network.graph(), is_held);
        Ok(layout::backbone_layout(&graph, forest.graph(), forest_places, guide, work.progress())?)
    }
}

#[derive(Hash)]
struct Frame {
    layout: Layout,
    points: Answered<Points>,
    whole: Subgraph,
}

impl Question for Frame {
    type Answer = Places;

    fn task(&self) -> Task {
        Task::called("framing the layout").quick()
    }

    fn compute(self, _: &Work) -> Result<Places> {
        let description = match self.layout {
            Layout::Own => "in its own layout",
            _ => "in the network's layout",
        };
        let drawn = bounds(drawn_nodes(self.whole.graph()).map(|node| &self.points[node as usize]));
        Ok(Places {
            bounds: drawn,
            ..Places::new(self.layout, self.points.into_inner(), description)
        })
    }
}

#[derive(Hash)]
struct ReadCoordinates {
    dataset: Arc<Dataset>,
}

impl Question for ReadCoordinates {
    type Answer = Option<Coordinates>;

    fn task(&self) -> Task {
        Task::called("reading coordinates").quick()
    }

    fn compute(self, _: &Work) -> Result<Option<Coordinates>> {
        Ok(Coordinates::of(&self.dataset))
    }
}
