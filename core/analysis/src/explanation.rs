//! Why a backbone keeps or drops one tie.

use crate::{Confidence, Extraction, Study, StudyInputs, Subgraph, Table};
use backbone_api::{Cut, Order};
use netspine_choices::Variant;
use netspine_dataset::Dataset;
use netspine_formats::Value;
use netspine_graph::route::{self, Route};
use netspine_jobs::{HeapBytes, Question, Task, Work};
use netspine_messages::{Error, Result};
use netspine_presentation::{number::counted, number::short};
use std::cmp::Reverse;
use std::sync::Arc;

/// What the network says of one tie, whichever backbone is asked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tie {
    /// Sentences on its weight, its ends and its attributes.
    pub facts: Vec<String>,
    /// The year and title of each paper that its ends share, the latest first.
    pub papers: Vec<String>,
}

/// What one backbone makes of one tie.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// Its score.
    pub score: f64,
    /// Its place in the ranking, from 1.
    pub rank: usize,
    /// Whether the cut keeps it.
    pub is_kept: bool,
    /// If it is dropped, the backbone's shortest path between its ends, with both, if there is one.
    pub detour: Option<Vec<u32>>,
    /// The verdict and its grounds, in sentences.
    pub reason: String,
    /// The tie's support, if that was [measured](Self::with_support).
    pub support: Option<f64>,
}

impl Verdict {
    /// The same verdict on one of the dataset's edges, with that edge's support.
    #[must_use]
    pub fn with_support(&self, confidence: &Confidence, edge: usize) -> Self {
        let reason = format!("{} {}", self.reason, confidence.describe_support(edge));
        Self { reason, support: Some(confidence.support(edge)), ..self.clone() }
    }
}

impl HeapBytes for Tie {
    fn heap_bytes(&self) -> usize {
        self.facts.heap_bytes() + self.papers.heap_bytes()
    }
}

impl HeapBytes for Verdict {
    fn heap_bytes(&self) -> usize {
        self.detour.heap_bytes() + self.reason.heap_bytes()
    }
}

#[derive(Hash)]
struct DescribeTie {
    dataset: Arc<Dataset>,
    edge: usize,
}

impl Question for DescribeTie {
    type Answer = Tie;

    fn task(&self) -> Task {
        Task::called("looking at an edge").quick()
    }

    fn compute(self, _: &Work) -> Result<Tie> {
        Ok(Tie { facts: facts(&self.dataset, self.edge), papers: papers(&self.dataset, self.edge) })
    }
}

#[derive(Hash)]
struct Judge {
    study: StudyInputs,
    variant: Variant,
    ends: [u32; 2],
    edge: usize,
}

impl Question for Judge {
    type Answer = Verdict;

    fn task(&self) -> Task {
        self.study.task("explaining an edge").quick()
    }

    fn compute(self, work: &Work) -> Result<Verdict> {
        let Self { study, variant, ends, edge } = self;
        let study = study.open(work);
        let extraction = study.extract(&variant)?;
        let Extraction { ranking, subgraph, .. } = &extraction;
        let rank = 1 + ranking.edges().iter().take_while(|&&other| other as usize != edge).count();
        let is_kept = subgraph.keeps(edge);
        let other_way = study.shortest_route(subgraph, ends, Some(edge));
        let mut sentences = vec![standing(&extraction, edge, rank, variant.connected)];
        sentences.extend(study.meaning_of_scores(&variant));
        if ranking.is_merged() {
            sentences.push("It ignores direction, so opposite arcs share a verdict.".to_owned());
        }
        sentences.push(consequence(study.dataset(), subgraph, edge, other_way.as_ref()));
        Ok(Verdict {
            score: ranking.scores()[edge],
            rank,
            is_kept,
            detour: other_way.filter(|_| !is_kept).map(|route| route.nodes),
            reason: sentences.join(" "),
            support: None,
        })
    }
}

impl Study {
    /// The edge from one node to another, or else an error that says how they are related.
    pub fn find_edge(&self, ends: [u32; 2]) -> Result<usize> {
        let dataset = self.dataset();
        let [first, second] = ends.map(|node| dataset.display_name(node));
        dataset.edge_between(ends[0], ends[1]).ok_or_else(|| {
            let relation = match self.shortest_route(&self.whole(), ends, None) {
                _ if ends[0] == ends[1] => "name two different nodes".to_owned(),
                _ if dataset.edge_between(ends[1], ends[0]).is_some() => {
                    "there is one the other way".to_owned()
                }
                Some(route) => format!("the shortest way is {}", path_text(dataset, &route.nodes)),
                None => "no path joins them either".to_owned(),
            };
            let tie = match dataset.is_directed() {
                true => format!("arc from {first} to {second}"),
                false => format!("edge between {first} and {second}"),
            };
            Error::Failed(format!("the network has no {tie}; {relation}"))
        })
    }

    /// The facts about one of the dataset's edges.
    pub fn tie(&self, edge: usize) -> Result<Arc<Tie>> {
        self.ask(DescribeTie { dataset: self.dataset.clone(), edge })
    }

    /// A backbone's verdict on the edge that leads from one node to another.
    pub fn verdict(&self, variant: &Variant, ends: [u32; 2]) -> Result<Arc<Verdict>> {
        let edge = self.find_edge(ends)?;
        // The slow work is done first, in jobs of its own.
        self.extract(variant)?;
        self.ask(Judge { study: self.inputs(), variant: variant.clone(), ends, edge })
    }

    /// A row for the verdict of each named backbone.
    pub fn verdict_table<'a>(
        &self,
        verdicts: impl Iterator<Item = (&'a str, &'a Verdict)>,
    ) -> Table {
        let mut table =
            Table::new(["name", "score", "rank", "kept", "detour", "reason", "support"]);
        for (name, verdict) in verdicts {
            let detour = verdict.detour.as_ref().map(|nodes| {
                let names: Vec<&str> = nodes.iter().map(|&node| self.dataset.name(node)).collect();
                Value::Text(names.join("; "))
            });
            table.rows.push(vec![
                Table::text(name),
                Some(Value::Float(verdict.score)),
                Some(Value::Integer(verdict.rank as i64)),
                Some(Value::Boolean(verdict.is_kept)),
                detour,
                Table::text(&verdict.reason),
                verdict.support.map(Value::Float),
            ]);
        }
        if table.rows.iter().all(|row| row.last() == Some(&None)) {
            table.drop_column("support");
        }
        table
    }

    fn meaning_of_scores(&self, variant: &Variant) -> Option<String> {
        if variant.is_consensus() {
            return Some("The score is the number of backbones that keep it.".to_owned());
        }
        let info = self.registry().find(&variant.spec.name).ok()?.info();
        Some(match info.score_meaning.as_str() {
            "" => format!("The method: {}.", info.summary),
            meaning => format!("The score is {meaning}."),
        })
    }

    /// Lengths are the reciprocals of strengths, or hops where there are no weights.
    fn shortest_route(
        &self,
        subgraph: &Subgraph,
        ends: [u32; 2],
        avoided: Option<usize>,
    ) -> Option<Route> {
        let dataset = self.dataset();
        route::shortest(dataset.graph().node_count(), ends, |node| {
            let is_open =
                move |&(_, edge): &(u32, usize)| subgraph.keeps(edge) && Some(edge) != avoided;
            dataset
                .links_from(node)
                .filter(is_open)
                .map(|(next, edge)| (next, dataset.strength(edge).recip()))
        })
    }
}

/// Where the edge stands against the cut.
fn standing(extraction: &Extraction, edge: usize, rank: usize, is_connected: bool) -> String {
    let Extraction { ranking, subgraph, cut, .. } = extraction;
    let scores = ranking.scores();
    let is_kept = subgraph.keeps(edge);
    let kept = subgraph.edge_count();
    let about = if ranking.std_error().is_some() { "about " } else { "" };
    let mut text = format!(
        "{}: it scores {about}{} and ranks {rank} of {}",
        if is_kept { "Kept" } else { "Dropped" },
        short(scores[edge]),
        scores.len()
    );
    let side = if ranking.order() == Order::High { "above" } else { "below" };
    text += &match cut {
        Cut::Threshold(bar) if !is_connected => {
            // Rounded, a bar just below 1 would seem to be missed by the scores that pass it.
            let bar = if short(*bar) == "1.000" || bar.to_string().len() < 6 {
                bar.to_string()
            } else {
                short(*bar)
            };
            format!(", and the cut keeps the {kept} that score {side} {bar}.")
        }
        Cut::Edges(_) => format!(", and the cut keeps {kept}."),
        _ => format!(", and the cut ({cut}) keeps {kept}."),
    };
    let equals = || (0..scores.len()).filter(|&other| scores[other] == scores[edge]);
    if is_connected && is_kept != (rank <= kept) {
        text += match is_kept {
            true => " It is needed to keep the network connected.",
            false => " Its place went to an edge that keeps the network connected.",
        };
    } else if equals().any(|other| subgraph.keeps(other) != is_kept) {
        let count = equals().count();
        text += &format!(
            " The cut falls among {count} edges of this score, where the seed sets the order."
        );
    }
    text
}

/// What the backbone has in the edge's place, or would have without it.
fn consequence(
    dataset: &Dataset,
    subgraph: &Subgraph,
    edge: usize,
    other_way: Option<&Route>,
) -> String {
    let [u, v] = dataset.edges()[edge];
    let way =
        if dataset.is_directed() { "from its source to its target" } else { "between its ends" };
    let Some(route) = other_way else {
        return match subgraph.keeps(edge) {
            true => format!("In the backbone it is the only way {way}."),
            false => format!("Nothing replaces it: the backbone has no way {way}."),
        };
    };
    let steps = counted(route.nodes.len() - 1, "step");
    if subgraph.keeps(edge) {
        return match subgraph.graph().common_neighbours(u, v).count() {
            0 => format!("Without it, the backbone's way {way} would take {steps}."),
            count => format!("In the backbone it is a side of {}.", counted(count, "triangle")),
        };
    }
    let comparison = match dataset.graph().weights() {
        Some(_) => format!(", {} times its length", short(route.length * dataset.strength(edge))),
        None => String::new(),
    };
    format!("The detour is {} ({steps}{comparison}).", path_text(dataset, &route.nodes))
}

fn path_text(dataset: &Dataset, nodes: &[u32]) -> String {
    const AT_EACH_END: usize = 5;
    let mut names: Vec<&str> = nodes.iter().map(|&node| dataset.display_name(node)).collect();
    if names.len() > 2 * AT_EACH_END + 1 {
        names.splice(AT_EACH_END..names.len() - AT_EACH_END, ["…"]);
    }
    names.join(" → ")
}

fn facts(dataset: &Dataset, edge: usize) -> Vec<String> {
    let [u, v] = dataset.edges()[edge];
    let mut facts =
        Vec::from_iter(dataset.weight(edge).map(|weight| match dataset.is_negative(edge) {
            true => {
                format!("It is negative, and the methods take its weight as {}.", short(weight))
            }
            false => format!("Its weight is {}.", short(weight)),
        }));
    if dataset.is_directed() {
        facts.push(match dataset.edge_between(v, u).map(|opposite| dataset.weight(opposite)) {
            Some(Some(weight)) => format!("The opposite arc weighs {}.", short(weight)),
            Some(None) => "It has an opposite arc.".to_owned(),
            None => "It has no opposite arc.".to_owned(),
        });
    }
    if dataset.graph().weights().is_some() {
        facts.extend([u, v].map(|end| share_at(dataset, edge, end)));
    }
    let shared = dataset.graph().common_neighbours(u, v).count();
    facts.push(format!("Its ends have {} in common.", counted(shared, "neighbour")));
    for attribute in &dataset.network().edge_attributes {
        let value = dataset.edge_value(attribute, edge);
        facts.extend(value.map(|value| format!("Its {} is {value}.", attribute.name())));
    }
    facts
}

fn share_at(dataset: &Dataset, edge: usize, end: u32) -> String {
    // An arc competes with those that leave its source, and with those that enter its target.
    let enters = dataset.enters(end, edge);
    let (strength, noun) = match dataset.is_directed() {
        true if enters => ("in-strength", "arc"),
        true => ("out-strength", "arc"),
        false => ("strength", "edge"),
    };
    let is_rival = |other: &usize| dataset.enters(end, *other) == enters;
    let rivals = dataset.links(end).map(|(_, other)| other).filter(is_rival);
    let strengths: Vec<f64> = rivals.map(|other| dataset.strength(other)).collect();
    let own = dataset.strength(edge);
    let percent = 100.0 / strengths.iter().map(|strength| strength / own).sum::<f64>();
    format!(
        "At {} it is {}% of the {strength}, with {} of {} stronger.",
        dataset.display_name(end),
        if percent >= 0.1 { format!("{percent:.1}") } else { short(percent) },
        strengths.iter().filter(|&&strength| strength > own).count(),
        counted(strengths.len(), noun),
    )
}

fn papers(dataset: &Dataset, edge: usize) -> Vec<String> {
    let Some(papers) = dataset.network().papers() else { return Vec::new() };
    let rows = dataset.edges()[edge].map(|end| dataset.node_rows()[end as usize]);
    let mut shared: Vec<usize> = papers.shared_by(rows).collect();
    shared.sort_by_key(|&paper| Reverse(papers.year(paper)));
    let describe = |paper: usize| {
        let title = papers.title(paper).unwrap_or_else(|| format!("record {}", paper + 1));
        papers.year(paper).map_or(title.clone(), |year| format!("{year}  {title}"))
    };
    shared.into_iter().map(describe).collect()
}
