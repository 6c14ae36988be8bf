//! What `track`, `extract --kept-in` and `report --by` share: from a split to its track.

use super::failures::fail_if_any;
use crate::cli::runner::Runner;
use crate::options::{Choice, Splitting};
use crate::stderr::{say, tell};
use netspine_engine::messages::{Code, Remedy, Text, flag::BY, text};
use netspine_engine::number::counted;
use netspine_engine::{
    Answered, Error, Metric, Result, Slices, Study, Track, TrackRequest, Variant, Workspace,
};

/// The slices of a workspace. Without a split, the error says which there could be.
pub fn slices(
    runner: &mut Runner,
    study: &Study,
    workspace: &Workspace,
) -> Result<Answered<Slices>> {
    let slices = match runner.complete(|| workspace.slices(study, 0).transpose()) {
        Ok(Some(slices)) => slices,
        Ok(None) => {
            let none = "this file has no column of times or groups, but with several files, each can be a slice";
            let advice = suggest_splits(runner, study)?.unwrap_or(none.into());
            let fault = text!("say what the slices are, with {}; {}", BY, advice);
            return Err(Error::new(Code::Usage, fault));
        }
        Err(error) if error.diagnostic().code() == Code::UnknownName => {
            let Some(advice) = suggest_splits(runner, study)? else { return Err(error) };
            let fault = text!("{} ({})", error.diagnostic().text(), advice);
            return Err(Error::new(Code::UnknownName, fault));
        }
        Err(error) => return Err(error),
    };
    for notice in slices.diagnostics() {
        tell(notice);
    }
    Ok(slices)
}

fn suggest_splits(runner: &mut Runner, study: &Study) -> Result<Option<Text>> {
    const MOST_OFFERED: usize = 4;
    let suggestions = runner.complete(|| study.suggested_splits())?;
    let mut offered: Vec<Remedy> =
        suggestions.iter().map(|it| Splitting::remedy(&it.split)).collect();
    offered.dedup();
    offered.truncate(MOST_OFFERED);
    let splits = Text::join(offered.into_iter().map(Text::from), ", or ");
    Ok((!splits.is_empty()).then(|| text!("try {}", splits)))
}

/// Takes `-b network` out of a choice, and says whether it was there.
pub fn take_network(choice: &mut Choice) -> Result<bool> {
    let Some(named) = choice.backbones.iter().find(|variant| variant.spec.name == "network") else {
        return Ok(false);
    };
    let is_cut = choice.cut.is_some() || choice.connected || named.to_string() != "network";
    if is_cut || choice.backbones.len() > 1 || choice.consensus.is_some() {
        let fault = "following all edges of the network takes no cut and no other backbone";
        return Err(Error::Usage(fault.to_owned()));
    }
    choice.backbones.clear();
    Ok(true)
}

/// Follows a backbone, or without one all the ties, and passes on what the slices warn of.
pub fn follow(
    runner: &mut Runner,
    study: &Study,
    slices: Answered<Slices>,
    variant: Option<Variant>,
    metrics: &[Metric],
) -> Result<Answered<Track>> {
    let mut request = TrackRequest::new(slices, variant);
    request.metrics = metrics.to_vec();
    let track = runner.complete(|| study.track(&request))?;
    for notice in track.diagnostics() {
        tell(&notice);
    }
    let mut lacking = track.slices().iter().filter_map(|slice| Some((&slice.name, slice.lack()?)));
    if let Some((name, lack)) = lacking.next() {
        let others = match lacking.count() {
            0 => String::new(),
            count => format!("; nor is there one in {}", counted(count, "other slice")),
        };
        say(Code::Sliced, format!("{name} has no backbone, since {lack}{others}"));
    }
    Ok(track)
}

/// Reports the slices that failed, after the results of the others have been written.
pub fn fail_if_slices_did(track: &Track) -> Result<()> {
    const MOST_TOLD: usize = 5;
    let failures: Vec<&Error> =
        track.slices().iter().filter_map(|slice| slice.error.as_ref()).collect();
    if failures.len() > MOST_TOLD {
        let all = counted(track.slices().len(), "slice");
        say(
            Code::Sliced,
            format!("{} of the {all} failed, of which these are the first", failures.len()),
        );
    }
    fail_if_any(failures.into_iter().take(MOST_TOLD))
}

/// How many slices must keep a tie.
#[derive(Clone, Copy)]
pub enum Quorum {
    Count(usize),
    Percent(f64),
}

impl Quorum {
    pub fn parse(text: &str) -> Result<Self, String> {
        let quorum = match text.strip_suffix('%') {
            _ if text == "all" => Some(Self::Percent(100.0)),
            Some(number) => {
                number.parse().ok().filter(|it| *it > 0.0 && *it <= 100.0).map(Self::Percent)
            }
            None => text.parse().ok().filter(|&count| count > 0).map(Self::Count),
        };
        quorum.ok_or("give a number from 1, a share such as 50%, or all".to_owned())
    }

    /// Fails if no edge could meet it.
    pub fn check(self, slice_count: usize) -> Result<()> {
        match self {
            Self::Count(count) if count > slice_count => Err(Error::Usage(format!(
                "no edge can be kept in {count} of {}",
                counted(slice_count, "slice")
            ))),
            _ => Ok(()),
        }
    }

    pub fn among(self, slice_count: usize) -> usize {
        match self {
            Self::Count(count) => count,
            Self::Percent(percent) => (percent * slice_count as f64 / 100.0).ceil() as usize,
        }
    }
}
