//! A dataset for a network that was put together from the slices of another.

use super::{Dataset, Input, contents::Loaded};
use netspine_formats::{Attribute, Network};
use netspine_messages::Result;

impl Dataset {
    /// The dataset of a network whose nodes get the attributes and labels of their namesakes here.
    /// `shown` is what each node is shown as, and `title` stands for its file.
    #[doc(hidden)]
    pub fn assembled(&self, mut network: Network, shown: Vec<String>, title: &str) -> Result<Self> {
        let namesakes: Vec<Option<u32>> =
            network.names.iter().map(|name| self.node_named(name)).collect();
        for attribute in &self.network().node_attributes {
            let values = namesakes.iter().map(|&node| self.node_value(attribute, node?));
            network.add_node_attribute(Attribute::new(attribute.name(), values));
        }
        let labels = self.labels().map(|labels| {
            let label = |node: Option<u32>| labels.of_node[node? as usize];
            let name = |label: u32| labels.names[label as usize].clone();
            namesakes.iter().map(|&node| label(node).map(name)).collect()
        });
        let display_names = (shown != network.names).then_some(shown);
        let mut input = Input::new(title.replace('/', " "));
        input.labels.clone_from(&self.input().labels);
        input.weights_are = self.input().weights_are;
        input.read.unweighted = self.input().read.unweighted;
        Self::arrange(Loaded { network, labels, display_names, ..Loaded::default() }, input)
    }
}
