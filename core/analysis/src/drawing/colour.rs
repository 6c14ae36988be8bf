//! What the colours of a drawing's nodes stand for.

use crate::Study;
use netspine_dataset::Dataset;
use netspine_formats::Attribute;
use netspine_messages::{Code, Error, Result, flag, text};
use std::str::FromStr;

/// What a drawing's colours show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Colour {
    /// The nodes' labels.
    Labels,
    /// The network's communities.
    Network,
    /// The communities of the backbone that is drawn.
    Own,
    /// The [number](Study::node_numbers) that the request's style names.
    Number,
}

impl Colour {
    /// The choices that every network has a name for.
    pub const ALL: &[Self] = &[Self::Labels, Self::Network, Self::Own];

    /// What users type. For a number, they type its own name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Labels => "labels",
            Self::Network => "network",
            Self::Own => "own",
            Self::Number => "number",
        }
    }
}

impl FromStr for Colour {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().copied().find(|colour| colour.name() == name);
        found.ok_or_else(|| Error::unknown("colour", name, Self::ALL.iter().map(|one| one.name())))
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

    /// The name of every way to colour this network.
    pub fn colours(&self) -> Vec<String> {
        let network = self.dataset().network();
        let applies =
            |colour: &&Colour| **colour != Colour::Labels || self.dataset().labels().is_some();
        let mut colours: Vec<String> =
            Colour::ALL.iter().filter(applies).map(|it| it.name().to_owned()).collect();
        let of_papers = network.papers().map_or(&[][..], |papers| papers.attributes());
        for (prefix, attributes) in [(MEAN, of_papers), ("", &network.node_attributes)] {
            let numbers = attributes.iter().filter(|it| it.holds_numbers() && it.name() != "id");
            colours.extend(numbers.map(|it| format!("{prefix}{}", it.name())));
        }
        colours
    }

    /// The colour that a user means by a name.
    pub(super) fn colour_named(&self, name: &str) -> Result<Colour> {
        if let Ok(colour) = name.parse() {
            return Ok(colour);
        }
        if self.node_numbers(name).iter().any(Option::is_some) {
            return Ok(Colour::Number);
        }
        if self.dataset().network().node_attribute(name).is_some() {
            let fault =
                text!("{name} holds no numbers; {} colours by its values", flag::LABELS.to(name));
            return Err(Error::new(Code::Usage, fault));
        }
        Err(Error::unknown("colour", name, self.colours().iter().map(String::as_str)))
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
