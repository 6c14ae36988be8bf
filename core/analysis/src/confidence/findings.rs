//! The result in a few sentences.

use super::plan::Variations;
use super::{Confidence, TieSupport};
use crate::Subgraph;
use backbone_api::Cut;
use netspine_choices::{Variant, Vary};
use netspine_presentation::number::{counted, percent, plural};

/// A community with this stability or more is recovered well (Hennig 2007).
const STABLE: f64 = 0.75;

impl Confidence {
    /// Sentences on the ties, the nodes and the communities, each after its topic.
    pub fn findings(&self) -> Vec<(&'static str, String)> {
        let mut findings = vec![("Edges", self.on_ties()), ("Nodes", self.on_nodes())];
        findings.extend(self.on_communities().map(|text| ("Communities", text)));
        findings
    }

    /// What differs between the variations, in words.
    pub fn unit(&self) -> String {
        let [fewest, most] = self.sizes();
        let edges = plural(self.dataset().edge_noun());
        match &self.plan.variations {
            Variations::Data { population, block, .. } => {
                let all = counted(population.count() as usize, self.observation_noun());
                let transform = self.dataset().input().read.transform;
                let values = transform.map(|it| format!(" of {}", it.title())).unwrap_or_default();
                let blocks =
                    if *block > 1 { format!(", in blocks of {block}") } else { String::new() };
                format!("{all}{values}{blocks}")
            }
            _ if self.vary() == Vary::Size => format!("sizes from {fewest} to {most} {edges}"),
            _ => format!("methods at {} {edges}", self.backbone().edge_count()),
        }
    }

    /// Which backbone was checked against what, as a heading.
    pub fn title(&self) -> String {
        let against = match self.vary() {
            Vary::Data => format!("{} of the {}", self.variations(), self.unit()),
            Vary::Size => format!("{} {}", self.sums.succeeded(), self.unit()),
            _ => format!("{} {}, itself included", self.sums.succeeded(), self.unit()),
        };
        format!("{} against {against}", self.request.variant)
    }

    /// What the [ties](crate::Study::supported_ties) with the `least` support are, as a clause.
    pub fn describe_supported(&self, supported: &Subgraph, least: f64) -> String {
        let is_own = |tie: &&TieSupport| tie.edge.is_some_and(|edge| supported.keeps(edge));
        let others = match supported.edge_count() - self.kept_ties().iter().filter(is_own).count() {
            0 => String::new(),
            count => format!(", including {count} that the backbone itself drops"),
        };
        let ceiling = match self.single_ties[0] {
            single @ 1.. if least > 0.63 => {
                let record = self.observation_noun();
                format!(
                    "; the {single} of the backbone that rest on one {record} can reach only about 0.63"
                )
            }
            _ => String::new(),
        };
        format!(
            "{} {} a support of at least {least} in {}{others}{ceiling}",
            counted(supported.edge_count(), self.dataset().edge_noun()),
            if supported.edge_count() == 1 { "has" } else { "have" },
            self.variations(),
        )
    }

    /// What a faint line stands for, in a legend.
    pub fn meaning_of_doubt(&self) -> String {
        format!("kept in under {} of {}", percent(Self::FIRM), self.variations())
    }

    /// How firm one of the dataset's edges is, in a sentence or two.
    pub fn describe_support(&self, edge: usize) -> String {
        let support = self.support(edge);
        let mut text = format!(
            "Its support is {support:.2}: it is kept in {} of the {}.",
            self.sums.kept[edge],
            self.variations()
        );
        if self.presence(edge) < 1.0 {
            text += &format!(
                " It is in the network of only {} of them, so its support cannot be higher than that.",
                percent(self.presence(edge))
            );
        }
        text
    }

    /// What one of the things that are drawn is called.
    pub(super) fn observation_noun(&self) -> &'static str {
        let network = self.dataset().network();
        match network.cases() {
            Some(cases) if cases.similarity().is_correlation() => cases.record_noun(),
            None if network.papers().is_none() => "counted event",
            _ if self.dataset().paper_noun() == "membership" => "group",
            _ => self.dataset().paper_noun(),
        }
    }

    /// Those that did not fail, as in `200 resamples`.
    pub(super) fn variations(&self) -> String {
        counted(self.sums.succeeded(), self.vary().noun())
    }

    pub(super) fn tie_noun(&self) -> &'static str {
        if self.dataset().is_directed() { "arc" } else { "edge" }
    }

    fn named(&self, tie: &TieSupport) -> String {
        format!("{} ({})", self.dataset().tie_name(tie.ends), percent(tie.support))
    }

    /// If the size is varied: how many edges would be firm if each size kept those of the smaller ones.
    fn firm_by_size_alone(&self) -> Option<usize> {
        let size = |variant: &Variant| match variant.cut {
            Some(Cut::Edges(size)) if self.vary() == Vary::Size => Some(size),
            _ => None,
        };
        let rising: Vec<usize> = self.counted_variants().map(size).collect::<Option<_>>()?;
        let is_firm =
            |&smaller: &usize| (rising.len() - smaller) as f64 / rising.len() as f64 >= Self::FIRM;
        let position = (0..rising.len()).rfind(is_firm)?;
        Some(rising[position].min(self.kept_ties().len()))
    }

    fn on_ties(&self) -> String {
        let (kept, noun) = (self.kept_ties(), self.tie_noun());
        let firm = kept.partition_point(|tie| tie.support >= Self::FIRM);
        let mut text = format!(
            "{firm} of the {} {} in at least {} of the {}.",
            counted(kept.len(), noun),
            if firm == 1 { "is" } else { "are" },
            percent(Self::FIRM),
            self.variations(),
        );
        if let Some(expected) = self.firm_by_size_alone() {
            text += &format!(
                " Any fixed ranking would give {expected}, because the smaller sizes must drop \
                 {noun}s. So this count says nothing about the data."
            );
        }
        let [single, firm_single] = self.single_ties;
        if single > 0 {
            let record = self.observation_noun();
            let subject = match single {
                _ if single == kept.len() => "Each rests".to_owned(),
                1 => format!("One of the {} rests", kept.len()),
                _ => format!("Of the {}, {single} rest", kept.len()),
            };
            text += &format!(" {subject} on one {record}, which about 63% of the resamples draw");
            text += &match firm_single {
                0 => ".".to_owned(),
                lucky => {
                    format!(", so {lucky} of these reached {} only by luck.", percent(Self::FIRM))
                }
            };
            if single < kept.len() {
                text += &format!(
                    " Of the other {}, {} reached {}.",
                    kept.len() - single,
                    firm - firm_single,
                    percent(Self::FIRM)
                );
            }
        }
        if let Some(weakest) = kept[firm..].last() {
            text += &format!(" The least supported is {}.", self.named(weakest));
        }
        let dropped = &self.ties[kept.len()..];
        match dropped.partition_point(|tie| tie.support >= 0.5) {
            0 => text,
            count => format!(
                "{text} The backbone drops {} that half or more of the {} keep{} {}.",
                counted(count, noun),
                plural(self.vary().noun()),
                if count == 1 { ":" } else { ", such as" },
                self.named(&dropped[0]),
            ),
        }
    }

    fn on_nodes(&self) -> String {
        let dataset = self.dataset();
        let measure = if dataset.graph().weights().is_some() { "strength" } else { "degree" };
        let leader = &self.nodes[0];
        let place = match self.nodes.partition_point(|node| node.rank == 1) - 1 {
            0 => format!("ranks first by {measure} in the backbone, and does so"),
            others => format!(
                "shares first place by {measure} in the backbone with {}, and is first",
                counted(others, "other node")
            ),
        };
        let mut text = format!(
            "{} {place} in {} of the {}.",
            dataset.display_name(leader.node),
            percent(leader.first),
            plural(self.vary().noun()),
        );
        let rival = self.nodes[1..].iter().min_by(|a, b| b.first.total_cmp(&a.first));
        if let Some(rival) = rival.filter(|rival| rival.first >= 0.1) {
            let name = dataset.display_name(rival.node);
            text += &format!(" {name} is first in {}.", percent(rival.first));
        }
        text
    }

    fn on_communities(&self) -> Option<String> {
        /// Among hundreds of communities, the least stable is some pair that says nothing.
        const LARGEST: usize = 10;
        let all = &self.communities;
        if let [only] = &all[..] {
            return Some(format!(
                "The backbone has one community, with a stability of {:.2}.",
                only.stability
            ));
        }
        let weakest =
            all.iter().take(LARGEST).min_by(|a, b| a.stability.total_cmp(&b.stability))?;
        let stable = all.iter().filter(|one| one.stability >= STABLE).count();
        let among =
            if all.len() > LARGEST { format!(" of the {LARGEST} largest") } else { String::new() };
        let ceiling = match self.frail_communities {
            0 => String::new(),
            count => format!(
                " In {count} of the {}, every edge rests on one {}, so little more than 0.63 can be \
                 expected there.",
                all.len(),
                self.observation_noun()
            ),
        };
        Some(format!(
            "{stable} of the backbone's {} communities {} a stability of at least {STABLE}.{ceiling} \
             The least stable{among} is #{} ({}), at {:.2}.",
            all.len(),
            if stable == 1 { "has" } else { "have" },
            weakest.id,
            weakest.name,
            weakest.stability,
        ))
    }
}
