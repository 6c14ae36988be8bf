//! The two-mode network behind a projection.

use crate::{Error, Result, csr::Rows};
use std::ops::Range;

/// Which agents belong to which artifact, such as the authors of each paper.
///
/// The agents are the nodes of the graph. Two of them may share an artifact and yet have no edge,
/// if the network was narrowed, and an artifact may have one agent or none.
///
/// ```
/// let papers = backbone_api::Memberships::new(3, [vec![1, 0], vec![0, 1, 2]])?;
/// assert_eq!(papers.agents_of(0), [0, 1]);
/// assert_eq!(papers.artifacts_of(2), [1]);
/// assert_eq!(papers.shared_by(0, 1).count(), 2);
/// # Ok::<(), backbone_api::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Memberships {
    pub(crate) by_artifact: Rows<u32>,
    by_agent: Rows<u32>,
}

impl Memberships {
    /// Takes the agents of each artifact, in any order. Fails on one that is unknown or repeated.
    pub fn new(
        agent_count: usize,
        artifacts: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<Self> {
        let mut by_artifact = Rows::default();
        for (artifact, agents) in (0..).zip(artifacts) {
            let agents = agents.as_ref();
            if by_artifact.items().len() + agents.len() >= u32::MAX as usize {
                return Err(Error::new("there are too many memberships for 32-bit indices"));
            }
            by_artifact.push(agents.iter().copied());
            let sorted = by_artifact.row_mut(artifact);
            sorted.sort_unstable();
            let has_repeat = sorted.windows(2).any(|pair| pair[0] == pair[1]);
            if has_repeat || sorted.last().is_some_and(|&last| last as usize >= agent_count) {
                return Err(Error::new(format!(
                    "artifact {artifact} must list each of the {agent_count} agents at most once, \
                     and no other"
                )));
            }
        }
        let entries = (0..by_artifact.row_count() as u32).flat_map(|artifact| {
            by_artifact.row(artifact).iter().map(move |&agent| (agent, artifact))
        });
        let by_agent = Rows::grouped(agent_count, entries);
        Ok(Self { by_artifact, by_agent })
    }

    /// The number of agents, which is that of the graph's nodes.
    pub fn agent_count(&self) -> usize {
        self.by_agent.row_count()
    }

    /// The number of artifacts.
    pub fn artifact_count(&self) -> usize {
        self.by_artifact.row_count()
    }

    /// The number of pairs of an agent and one of its artifacts.
    pub fn membership_count(&self) -> usize {
        self.by_agent.items().len()
    }

    /// Every agent.
    pub fn agents(&self) -> Range<u32> {
        0..self.agent_count() as u32
    }

    /// Every artifact.
    pub fn artifacts(&self) -> Range<u32> {
        0..self.artifact_count() as u32
    }

    /// The agents of an artifact, in increasing order.
    #[inline]
    pub fn agents_of(&self, artifact: u32) -> &[u32] {
        self.by_artifact.row(artifact)
    }

    /// The artifacts of an agent, in increasing order.
    #[inline]
    pub fn artifacts_of(&self, agent: u32) -> &[u32] {
        self.by_agent.row(agent)
    }

    /// The artifacts to which both agents belong, in increasing order.
    pub fn shared_by(&self, u: u32, v: u32) -> impl Iterator<Item = u32> + '_ {
        let mut lists = [self.artifacts_of(u), self.artifacts_of(v)];
        lists.sort_by_key(|artifacts| artifacts.len());
        let [few, many] = lists;
        few.iter().copied().filter(move |artifact| many.binary_search(artifact).is_ok())
    }
}
