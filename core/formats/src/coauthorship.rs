//! Links the authors of each paper.

use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result, counted, plural, quoted};
use crate::limits::{MAX_PROJECTED_PAIRS, most_ties};
use crate::notes::Notes;
use crate::selection::kept;
use crate::{Attribute, Counting, Link, Network, Papers, ReadOptions, Value};
use backbone_api::csr::Rows;
use netspine_messages::flag::{COUNTING, MAX_AUTHORS, MIN_COUNT};
use netspine_messages::{Code, Diagnostic, text};
use std::sync::Arc;

impl Network {
    /// A warning if one paper by itself makes over a quarter of the edges, as it may in a slice.
    #[doc(hidden)]
    pub fn dominant_paper(&self) -> Option<Diagnostic> {
        /// A smaller group is nothing unusual.
        const FEWEST_MEMBERS: usize = 15;
        let papers = self.papers()?;
        let members = papers.authors(largest(papers)?);
        if members.len() < FEWEST_MEMBERS {
            return None;
        }
        let mut is_member = vec![false; self.names.len()];
        for &member in members {
            is_member[member as usize] = true;
        }
        let is_inside = |ends: &&[u32; 2]| ends.iter().all(|&end| is_member[end as usize]);
        let inside = self.edges.iter().filter(is_inside).count();
        let fault = format!(
            "one {} with {} accounts for {inside} of the {} edges",
            papers.link().record_noun(),
            counted(members.len(), papers.link().noun()),
            self.edges.len(),
        );
        let warning = text!("{fault}; {} skips it", MAX_AUTHORS.to(members.len() - 1));
        (4 * inside > self.edges.len()).then(|| Diagnostic::new(Code::LargePapers, warning))
    }

    /// The network of the papers marked in `keep`. Its ties weigh what those papers add to them,
    /// and those that only other papers made are gone. All nodes stay, with their `papers` counted again.
    pub fn with_papers(&self, keep: &[bool]) -> Self {
        let Some(papers) = self.papers() else { return self.clone() };
        // Co-occurrences fail only if they are too many, and then so did those of all the papers.
        if self.cases.is_some() {
            let relinked = self.with_cases(keep, &|| false);
            return relinked.map_or_else(|_| self.with_edges(&[]), |part| part.network);
        }
        let papers = papers.selected(keep);
        let weights = weights_of(&self.edges, self.names.len(), &papers);
        let is_linked: Vec<bool> = weights.iter().map(|&weight| weight > 0.0).collect();
        let mut narrowed = Self {
            weights: Some(kept(&weights, &is_linked))
                .filter(|all| all.iter().any(|&one| one != 1.0)),
            papers: Some(Arc::new(papers)),
            ..self.with_edges(&is_linked)
        };
        count_papers_again(self, &mut narrowed);
        narrowed
    }

    /// How many papers or other records each edge rests on, if it was made of any.
    #[doc(hidden)]
    pub fn record_counts(&self) -> Option<Vec<f64>> {
        let papers = self.papers()?;
        let mut unweighted = papers.repeated(0..papers.len());
        unweighted.shares = None;
        Some(weights_of(&self.edges, self.names.len(), &unweighted))
    }
}

/// Corrects the attribute `papers` in a network with fewer papers than `whole`.
pub(crate) fn count_papers_again(whole: &Network, narrowed: &mut Network) {
    // A column of that name that says anything else came from a file, and stays as it is.
    let before = paper_counts(whole);
    let is_the_count = |attribute: &Attribute| {
        attribute.name() == before.name() && attribute.entries().eq(before.entries())
    };
    if let Some(position) = whole.node_attributes.iter().position(is_the_count) {
        narrowed.node_attributes[position] = paper_counts(narrowed);
    }
}

/// Each author's number of papers, as the attribute `papers`.
pub(crate) fn paper_counts(network: &Network) -> Attribute {
    let mut counts = vec![0; network.names.len()];
    for &author in network.papers().map_or(&[][..], Papers::authorships) {
        counts[author as usize] += 1;
    }
    let name = plural(network.papers().map_or("paper", |papers| papers.link().record_noun()));
    Attribute::new(&name, counts.into_iter().map(|count| Some(Value::Integer(count))))
}

/// Leaves out the papers of more than `limit` authors, and the authors who are on no other paper.
pub(crate) fn skip_large_papers(network: &mut Network, limit: usize, notes: &mut Notes) {
    let Some(papers) = network.papers() else { return };
    let link = papers.link();
    let is_kept: Vec<bool> = (0..papers.len()).map(|paper| size(papers, paper) <= limit).collect();
    let skipped = is_kept.iter().filter(|&&is_kept| !is_kept).count();
    let Some(largest) = largest(papers).filter(|_| skipped > 0) else { return };
    notes.warn(
        Code::SkippedData,
        text!(
            "skipped {} of more than {limit} {}, such as {} with {}; {} moves the limit",
            counted(skipped, papers.link().record_noun()),
            papers.link().plural(),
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
    let [records, items] = [plural(link.record_noun()), link.plural()];
    network
        .preparation
        .push(format!("The {records} with more than {limit} {items} were left out."));
}

/// Gives a network of authors and papers its weighted edges, in time linear in the pairs of coauthors.
pub(crate) fn link(network: &mut Network, options: &ReadOptions, cancel: Cancel) -> Result<()> {
    let Some(papers) = network.papers() else { return Ok(()) };
    check_size(papers, network.names.len(), most_ties(options.free_memory), cancel)?;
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
        let linked = plural(if papers.link() == Link::Authors { "coauthor" } else { noun });
        let items = plural(noun);
        notes.warn(
            Code::LargePapers,
            text!(
                "{}% of all pairs of {linked} come from {} of more than {LARGE} {items}; \
                 {} skips those, and {} weighs them less",
                (100 * large_pairs / all_pairs).to_string(),
                counted(large_papers, papers.link().record_noun()),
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

/// Refuses papers that would give more than `most` ties, before any is stored.
fn check_size(papers: &Papers, node_count: usize, most: u64, cancel: Cancel) -> Result<()> {
    let mut counts = vec![0; node_count];
    for &author in papers.authorships() {
        counts[author as usize] += 1;
    }
    // The pairs that are visited, and a bound on the ties, among the authors of so many papers.
    let bounds = |least: usize| {
        let pairs_of = |count: usize| count as u64 * count.saturating_sub(1) as u64 / 2;
        let is_frequent = |author: &&u32| counts[**author as usize] >= least;
        let frequent = |paper: usize| papers.authors(paper).iter().filter(is_frequent).count();
        let visited: u64 = (0..papers.len()).map(|paper| pairs_of(frequent(paper))).sum();
        (visited, visited.min(pairs_of(counts.iter().filter(|&&count| count >= least).count())))
    };
    let (visited, ties) = bounds(1);
    let paper = largest(papers).unwrap_or_default();
    if visited <= MAX_PROJECTED_PAIRS
        && (ties <= most
            || (pairs(papers, paper) <= most && has_few_ties(papers, node_count, most, cancel)?))
    {
        return Ok(());
    }
    let fits = |&least: &usize| {
        let (visited, ties) = bounds(least);
        visited <= MAX_PROJECTED_PAIRS && ties <= most
    };
    let least =
        std::iter::successors(Some(2), |least| Some(least + least / 2)).find(fits).unwrap_or(2);
    let items = papers.link().plural();
    let mut message = match visited > MAX_PROJECTED_PAIRS {
        true => text!("the {items} meet in more than the limit of {MAX_PROJECTED_PAIRS} pairs; "),
        false => text!("the {items} give more than the limit of {most} edges that fit in memory; "),
    };
    if bounds(least).1 > 0 {
        message.push(text!("keep the commonest with {}, or ", MIN_COUNT.to(least)));
    }
    let record = papers.link().record_noun();
    let largest = format!(
        "{}, such as {} with {}",
        plural(record),
        title(papers, paper),
        size(papers, paper)
    );
    message.push(match papers.link().is_of_table() {
        true => text!("take the fullest {largest}, out of the file"),
        false => text!("skip the largest {largest}, with {}", MAX_AUTHORS),
    });
    Err(Problem::new(message).of_kind(ErrorKind::TooLarge))
}

/// Counts the ties without storing them, and stops beyond `most`.
fn has_few_ties(papers: &Papers, node_count: usize, most: u64, cancel: Cancel) -> Result<bool> {
    let papers_of = papers_by_author(papers, node_count);
    let mut last_met = vec![u32::MAX; node_count];
    let mut ties = 0;
    for author in 0..node_count as u32 {
        cancel.check()?;
        for &paper in papers_of.row(author) {
            let authors = papers.authors(paper as usize);
            for &coauthor in &authors[authors.partition_point(|&other| other <= author)..] {
                ties += u64::from(
                    std::mem::replace(&mut last_met[coauthor as usize], author) != author,
                );
            }
        }
        if ties > most {
            return Ok(false);
        }
    }
    Ok(true)
}
