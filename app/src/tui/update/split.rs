//! Splitting the network into slices, and stepping through them.

use crate::options::Splitting;
use crate::tui::state::{Scene, State};
use crate::tui::vocabulary::stepped;
use clap::Parser;
use netspine_engine::messages::Change;
use netspine_engine::{Error, Result};

/// What follows the name of the column.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    splitting: Splitting,
    #[arg(long)]
    dates: Option<String>,
}

/// Splits as in `date --window 1y`, or, without an answer, ends the split.
pub fn apply(state: &mut State, scene: &Scene, answer: &str) -> Result<()> {
    if answer.is_empty() {
        let sliced =
            scene.sliced.as_ref().ok_or(Error::Usage("name a column to split by".to_owned()))?;
        state.unsplit(sliced.slice());
        return Ok(());
    }
    // The name may hold spaces without quotes, since only the flags after it are split into words.
    let answer = answer.trim_start_matches("--by ");
    let (column, flags) = answer.split_at(answer.find(" --").unwrap_or(answer.len()));
    let mut words =
        shlex::split(flags).ok_or_else(|| Error::Usage("a quote is not closed".to_owned()))?;
    words.push(format!("--by={}", column.trim().trim_matches(['"', '\''])));
    let flags = Flags::try_parse_from(words).map_err(|error| {
        let text = error.to_string();
        let statement = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        Error::Usage(statement.split_whitespace().collect::<Vec<_>>().join(" "))
    })?;
    let mut changed = state.workspace.clone();
    if let Some(order) = flags.dates {
        crate::options::Reading::change(&mut changed.input, "dates", &Change::To(order))?;
    }
    if changed.is_split_by_file() && column != "file" {
        return Err(Error::Usage("each file is a slice now; end that split first".to_owned()));
    }
    changed.split = flags.splitting.split();
    state.change(|workspace| *workspace = changed);
    Ok(())
}

pub fn step(state: &mut State, scene: &Scene, step: isize) {
    let Some(sliced) = &scene.sliced else { return };
    let slices = sliced.slices.list();
    state.focus.slice = Some(slices[stepped(sliced.position, step, slices.len())].name.clone());
}
