//! What the colours of a drawing's nodes stand for.

use crate::Study;
use netspine_dataset::Dataset;
use netspine_formats::Attribute;
use netspine_messages::{Code, Error, Result, flag, text};

/// What a drawing's colours show.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Colour {
    /// The nodes' labels.
    Labels,
    /// The network's communities.
    Network,
    /// The communities of the backbone that is drawn.
    Own,
    /// One of the [numbers](Study::node_numbers) that the nodes have.
    Number(String),
}

impl Colour {
    const OF_GROUPS: [Self; 3] = [Self::Labels, Self::Network, Self::Own];

    /// What users type.
    pub fn name(&self) -> &str {
        match self {
            Self::Labels => "labels",
            Self::Network => "network",
            Self::Own => "own",
            Self::Number(name) => name,
        }
    }
}

/// With this before it, the name of a number that the papers have stands for its mean by node.
const MEAN: &str = "mean_";

impl Study {
    /// The labels if there are any, or else the network's communities. A dense network is often one
    /// community, and then only a backbone's own tell anything.
    pub fn usual_colour(&self) -> Result<Colour> {
        if self.dataset().labels().is_some() {
            return Ok(Colour::Labels);
        }
        let is_divided = self.communities(&self.whole())?.count > 1;
        Ok(if is_divided { Colour::Network } else { Colour::Own })
    }

    /// Every way to colour this network.
    pub fn colours(&self) -> Vec<Colour> {
        let network = self.dataset().network();
        let mut colours = Colour::OF_GROUPS.to_vec();
        colours.retain(|colour| *colour != Colour::Labels || self.dataset().labels().is_some());
        let of_papers = network.papers().map_or(&[][..], |papers| papers.attributes());
        for (prefix, attributes) in [(MEAN, of_papers), ("", &network.node_attributes)] {
            let numbers = attributes.iter().filter(|it| it.holds_numbers() && it.name() != "id");
            colours.extend(numbers.map(|it| Colour::Number(format!("{prefix}{}", it.name()))));
        }
        colours
    }

    /// The colour that a user means by a name.
    pub(super) fn colour_named(&self, name: &str) -> Result<Colour> {
        if let Some(colour) = Colour::OF_GROUPS.into_iter().find(|colour| colour.name() == name) {
            return Ok(colour);
        }
        if self.node_numbers(name).iter().any(Option::is_some) {
            return Ok(Colour::Number(name.to_owned()));
        }
        if self.dataset().network().node_attribute(name).is_some() {
            let fault =
                text!("{name} holds no numbers; {} colours by its values", flag::LABELS.to(name));
            return Err(Error::new(Code::Usage, fault));
        }
        Err(Error::unknown("colour", name, self.colours().iter().map(Colour::name)))
    }

    /// By node: its attribute of this name, or for `mean_year` and the like, the mean over its papers.
    pub fn node_numbers(&self, name: &str) -> Vec<Option<f64>> {
        let dataset = self.dataset();
        let by_row = match dataset.network().node_attribute(name) {
            Some(attribute) => {
                (0..dataset.node_rows().len()).map(|row| finite(attribute, row)).collect()
            }
            None => means_over_papers(dataset, name).unwrap_or_default(),
        };
        dataset.node_rows().iter().map(|&row| by_row.get(row as usize).copied().flatten()).collect()
    }
}

fn finite(attribute: &Attribute, row: usize) -> Option<f64> {
    attribute.number(row).filter(|number| number.is_finite())
}

/// By the nodes' rows. A paper that lacks the number does not count.
fn means_over_papers(dataset: &Dataset, name: &str) -> Option<Vec<Option<f64>>> {
    let papers = dataset.network().papers()?;
    let attribute = papers.attribute(name.strip_prefix(MEAN).or(name.strip_prefix("mean-"))?)?;
    let mut sums = vec![(0.0, 0.0); dataset.node_rows().len()];
    for paper in 0..papers.len() {
        let Some(number) = finite(attribute, paper) else { continue };
        for &row in papers.authors(paper) {
            sums[row as usize].0 += number;
            sums[row as usize].1 += 1.0;
        }
    }
    Some(sums.into_iter().map(|(sum, count)| (count > 0.0).then(|| sum / count)).collect())
}
