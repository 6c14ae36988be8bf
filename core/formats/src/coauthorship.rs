//! Links the authors of each paper.

use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result, counted, quoted};
use crate::limits::{MAX_GENERATED_EDGES, MAX_PROJECTED_PAIRS};
use crate::notes::Notes;
use crate::selection::kept;
use crate::{Attribute, Counting, Link, Network, Papers, ReadOptions, Value};
use backbone_api::csr::Rows;
use netspine_messages::flag::{COUNTING, MAX_AUTHORS, SOURCE, TARGET};
use netspine_messages::{Code, text};
use std::sync::Arc;

impl Network {
    /// The network of the papers marked in `keep`. Its ties weigh what those papers add to them,
    /// and those that only other papers made are gone. All nodes stay, with their `papers` counted again.
    pub fn with_papers(&self, keep: &[bool]) -> Self {
        let Some(papers) = self.papers() else { return self.clone() };
        let papers = papers.selected(keep);
        let weights = weights_of(&self.edges, self.names.len(), &papers);
        let is_linked: Vec<bool> = weights.iter().map(|&weight| weight > 0.0).collect();
        let mut narrowed = Self {
            weights: Some(kept(&weights, &is_linked))
                .filter(|all| all.iter().any(|&one| one != 1.0)),
            papers: Some(Arc::new(papers)),
            ..self.with_edges(&is_linked)
        };
        // A column of that name that says anything else came from a file, and stays as it is.
        let before = paper_counts(self);
        let is_the_count = |attribute: &Attribute| {
            attribute.name() == before.name() && attribute.entries().eq(before.entries())
        };
        if let Some(position) = self.node_attributes.iter().position(is_the_count) {
            narrowed.node_attributes[position] = paper_counts(&narrowed);
        }
        narrowed
    }
}

/// Each author's number of papers, as the attribute `papers`.
pub(crate) fn paper_counts(network: &Network) -> Attribute {
    let mut counts = vec![0; network.names.len()];
    for &author in network.papers().map_or(&[][..], Papers::authorships) {
        counts[author as usize] += 1;
    }
    Attribute::new("papers", counts.into_iter().map(|count| Some(Value::Integer(count))))
}

/// Leaves out the papers of more than `limit` authors, and the authors who are on no other paper.
pub(crate) fn skip_large_papers(network: &mut Network, limit: usize, notes: &mut Notes) {
    let Some(papers) = network.papers() else { return };
    let is_kept: Vec<bool> = (0..papers.len()).map(|paper| size(papers, paper) <= limit).collect();
    let skipped = is_kept.iter().filter(|&&is_kept| !is_kept).count();
    let Some(largest) = largest(papers).filter(|_| skipped > 0) else { return };
    notes.warn(
        Code::SkippedData,
        text!(
            "skipped {} of more than {limit} {}s, such as {} with {}; {} moves the limit",
            counted(skipped, "paper"),
            papers.link().noun(),
            title(papers, largest),
            size(papers, largest),
            MAX_AUTHORS
        ),
    );
    let kept = papers.selected(&is_kept);
    let mut stays = vec![true; network.names.len()];
    for &author in papers.authorships() {
        stays[author as usize] = false;
    }
    for &author in kept.authorships() {
        stays[author as usize] = true;
    }
    network.papers = Some(Arc::new(kept));
    *network = network.with_nodes(&stays);
}

/// Gives a network of authors and papers its weighted edges, in time linear in the pairs of coauthors.
pub(crate) fn link(network: &mut Network, options: &ReadOptions, cancel: Cancel) -> Result<()> {
    let Some(papers) = network.papers() else { return Ok(()) };
    let all_pairs: u64 = (0..papers.len()).map(|paper| pairs(papers, paper)).sum();
    let most_pairs = largest(papers).map_or(0, |paper| pairs(papers, paper));
    if all_pairs > MAX_PROJECTED_PAIRS || most_pairs > MAX_GENERATED_EDGES {
        return Err(too_large(papers));
    }
    if options.counting == Some(Counting::Fractional)
        && let Some(papers) = network.papers.as_mut().map(Arc::make_mut)
    {
        let share = |paper| 1.0 / (size(papers, paper).max(2) - 1) as f64;
        papers.shares = Some((0..papers.len()).map(share).collect());
    }
    let Some(papers) = network.papers() else { return Ok(()) };
    let papers_of = papers_by_author(papers, network.names.len());

    let mut edges = Vec::new();
    let mut weights = Vec::new();
    // What the current author shares with each later one; all zero between authors.
    let mut shared = vec![0.0; network.names.len()];
    for author in 0..network.names.len() as u32 {
        cancel.check()?;
        let first_edge = edges.len();
        for &paper in papers_of.row(author) {
            let authors = papers.authors(paper as usize);
            let share = papers.share(paper as usize);
            for &coauthor in &authors[authors.partition_point(|&other| other <= author)..] {
                if shared[coauthor as usize] == 0.0 {
                    edges.push([author, coauthor]);
                }
                shared[coauthor as usize] += share;
            }
        }
        for &[_, coauthor] in &edges[first_edge..] {
            weights.push(std::mem::take(&mut shared[coauthor as usize]));
        }
        if edges.len() as u64 > MAX_GENERATED_EDGES {
            return Err(too_large(papers));
        }
    }
    network.edges = edges;
    network.weights = Some(weights);
    Ok(())
}

/// What these papers add to each of some pairs of nodes, to the last bit as `link` would have it.
fn weights_of(pairs: &[[u32; 2]], node_count: usize, papers: &Papers) -> Vec<f64> {
    let papers_of = papers_by_author(papers, node_count);
    let weight = |pair: &[u32; 2]| {
        let mut pair = *pair;
        pair.sort_by_key(|&author| papers_of.row(author).len());
        let [less_prolific, other] = pair;
        let own = papers_of.row(less_prolific).iter().map(|&paper| paper as usize);
        let shared = own.filter(|&paper| papers.authors(paper).binary_search(&other).is_ok());
        shared.map(|paper| papers.share(paper)).sum()
    };
    pairs.iter().map(weight).collect()
}

/// Each author's papers, the largest share first. Adding shares in that order makes their rounding
/// independent of the order of the records.
fn papers_by_author(papers: &Papers, node_count: usize) -> Rows<u32> {
    let mut order: Vec<u32> = (0..papers.len() as u32).collect();
    order.sort_by(|&a, &b| papers.share(b as usize).total_cmp(&papers.share(a as usize)));
    let authorships = order.iter().flat_map(|&paper| {
        papers.authors(paper as usize).iter().map(move |&author| (author, paper))
    });
    Rows::grouped(node_count, authorships)
}

/// Warns if a few large papers make most of the ties, and so will decide every measure.
pub(crate) fn warn_of_dominant_papers(papers: &Papers, options: &ReadOptions, notes: &mut Notes) {
    /// Beyond this many authors, few of a paper's pairs have worked together.
    const LARGE: usize = 50;
    let (mut large_papers, mut large_pairs, mut all_pairs) = (0, 0, 0);
    for paper in 0..papers.len() {
        all_pairs += pairs(papers, paper);
        if size(papers, paper) > LARGE {
            large_papers += 1;
            large_pairs += pairs(papers, paper);
        }
    }
    if 2 * large_pairs > all_pairs && options.max_authors.is_none() && options.counting.is_none() {
        let noun = papers.link().noun();
        let linked = if papers.link() == Link::Authors { "coauthor" } else { noun };
        notes.warn(
            Code::LargePapers,
            text!(
                "{}% of all pairs of {linked}s come from {} of more than {LARGE} {noun}s; \
                 {} skips those, and {} weighs them less",
                (100 * large_pairs / all_pairs).to_string(),
                counted(large_papers, "paper"),
                MAX_AUTHORS.to(LARGE),
                COUNTING.to("fractional")
            ),
        );
    }
}

fn size(papers: &Papers, paper: usize) -> usize {
    papers.authors(paper).len()
}

fn pairs(papers: &Papers, paper: usize) -> u64 {
    let authors = size(papers, paper) as u64;
    authors * authors.saturating_sub(1) / 2
}

fn largest(papers: &Papers) -> Option<usize> {
    (0..papers.len()).max_by_key(|&paper| size(papers, paper))
}

fn title(papers: &Papers, paper: usize) -> String {
    papers.title(paper).map_or("one".into(), |title| quoted(&title))
}

fn too_large(papers: &Papers) -> Problem {
    let paper = largest(papers).unwrap_or_default();
    Problem::new(text!(
        "the projection exceeds the limit of {MAX_GENERATED_EDGES} edges or {MAX_PROJECTED_PAIRS} \
         pairs; skip the largest groups, such as {} with {} members, with {}, or swap \
         {} and {}",
        title(papers, paper),
        size(papers, paper),
        MAX_AUTHORS,
        SOURCE,
        TARGET
    ))
    .of_kind(ErrorKind::TooLarge)
}
