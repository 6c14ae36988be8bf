//! Who wrote which paper.

use crate::attribute::find;
use crate::selection::{kept, kept_values};
use crate::{Attribute, Link, Value};
use backbone_api::csr::Rows;

/// The papers behind a coauthorship network, or the groups behind any other projection.
///
/// ```
/// let export = b"Authors,Title,Year\nArn A.; Bel B.,First,2020\nBel B.; Cor C.,Second,2021\n";
/// let network = netspine_formats::read(export, "export.csv", &Default::default())?.network;
/// let papers = network.papers().unwrap();
/// let behind_a_tie: Vec<_> = papers.shared_by(network.edges[1]).collect();
/// assert_eq!(papers.title(behind_a_tie[0]).as_deref(), Some("Second"));
/// assert_eq!(papers.year(behind_a_tie[0]), Some(2021));
/// # Ok::<(), netspine_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Papers {
    /// Each paper's nodes, ascending and without repeats.
    authors: Rows<u32>,
    pub(crate) attributes: Vec<Attribute>,
    /// What each paper adds to a tie under fractional counting, set when its authors are linked. It
    /// outlasts the loss of some of them.
    pub(crate) shares: Option<Vec<f64>>,
    pub(crate) link: Link,
}

impl Papers {
    /// How many papers there are. They are numbered from 0, in the order of the file.
    pub fn len(&self) -> usize {
        self.authors.row_count()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// What the nodes are. They are called authors here even if they are a paper's keywords.
    pub fn link(&self) -> Link {
        self.link
    }

    /// The nodes that wrote a paper, ascending. Those that a narrowed network lacks are left out.
    pub fn authors(&self, paper: usize) -> &[u32] {
        self.authors.row(paper as u32)
    }

    /// Columns indexed by paper. An export gives `title`, `year`, `doi`, `id`, `journal` and
    /// `document_type`, as far as it has them.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// The attribute of this name, or else of this name in another letter case.
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        find(&self.attributes, name)
    }

    /// A paper's title, or else what the file calls it.
    pub fn title(&self, paper: usize) -> Option<String> {
        let named = |name| self.attribute(name)?.get(paper);
        ["title", "reference", "id"].into_iter().find_map(named).map(|title| title.to_string())
    }

    /// The year of a paper, if the file gives it.
    pub fn year(&self, paper: usize) -> Option<i64> {
        match self.attribute("year")?.get(paper)? {
            Value::Integer(year) => Some(year),
            _ => None,
        }
    }

    /// The papers that two nodes wrote together. This looks at every paper.
    pub fn shared_by(&self, nodes: [u32; 2]) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(move |&paper| {
            nodes.iter().all(|node| self.authors(paper).binary_search(node).is_ok())
        })
    }

    /// What a paper adds to the tie between two of its authors.
    pub fn share(&self, paper: usize) -> f64 {
        self.shares.as_ref().map_or(1.0, |shares| shares[paper])
    }

    /// Adds a paper, whose authors may come in any order and more than once.
    pub(crate) fn push(&mut self, authors: &mut Vec<u32>) {
        authors.sort_unstable();
        authors.dedup();
        self.authors.push(authors.iter().copied());
    }

    /// Every authorship's node.
    pub(crate) fn authorships(&self) -> &[u32] {
        self.authors.items()
    }

    /// The same papers once nodes have new numbers, which several may share, or none.
    pub(crate) fn renumbered(&self, numbers: &[Option<u32>]) -> Self {
        let mut renumbered = Self {
            attributes: self.attributes.clone(),
            shares: self.shares.clone(),
            link: self.link,
            ..Self::default()
        };
        let mut authors = Vec::new();
        for paper in 0..self.len() {
            authors.clear();
            authors.extend(
                self.authors(paper).iter().filter_map(|&node| *numbers.get(node as usize)?),
            );
            renumbered.push(&mut authors);
        }
        renumbered
    }

    /// The papers that are marked in `keep`.
    pub(crate) fn selected(&self, keep: &[bool]) -> Self {
        let mut selected = Self {
            attributes: kept_values(&self.attributes, keep),
            shares: self.shares.as_ref().map(|shares| kept(shares, keep)),
            link: self.link,
            ..Self::default()
        };
        for paper in (0..self.len()).filter(|&paper| keep[paper]) {
            selected.authors.push(self.authors(paper).iter().copied());
        }
        selected
    }

    /// Some of the papers, each as often as it is listed, without their attributes.
    pub(crate) fn repeated(&self, listed: impl Iterator<Item = usize> + Clone) -> Self {
        let shares = self.shares.as_ref().map(|all| listed.clone().map(|it| all[it]).collect());
        let mut repeated = Self { shares, link: self.link, ..Self::default() };
        for paper in listed {
            repeated.authors.push(self.authors(paper).iter().copied());
        }
        repeated
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let attributes: usize = self.attributes.iter().map(Attribute::heap_bytes).sum();
        let shares = self.shares.as_deref().map_or(0, size_of_val);
        size_of::<u32>() * (self.len() + self.authorships().len()) + attributes + shares
    }
}
