//! What a typed answer does, whether it came from a prompt, a menu or the palette.

use super::{communities, context::Context, edit, size, split, trust, write};
use crate::options::{Reading, is_size, least_support, open_workspace};
use crate::tui::overlay::{Menu, Overlay, expand_home};
use crate::tui::panels;
use crate::tui::state::resume::{self, Bookmark};
use crate::tui::state::{Scene, Sliced, State};
use crate::tui::vocabulary::{Product, Question};
use clap::Parser;
use netspine_engine::{Error, FigureStyle, Input, Narrowing, Result, Variant, Workspace};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

/// Refuses a question whose answer could not be used, before the user types it.
pub fn check_askable(state: &State, context: &Context, question: Question) -> Result<()> {
    let panel = panels::get(state.focus.panel);
    match question {
        Question::Command | Question::Open => Ok(()),
        Question::Seed | Question::Repeats | Question::Consensus => Ok(()),
        Question::CommunityName => {
            context.scene()?.check_slice()?;
            panel.community(&state.focus, context.scene()?).map(drop)
        }
        Question::Cut => edit::selected_backbone(state).map(drop),
        Question::Write(Product::Figure) if !panel.has_figure() => {
            Err(Error::Usage(format!("{} has no figure; t exports its table", panel.info().id.0)))
        }
        Question::Write(Product::Report | Product::Workspace) => context.scene().map(drop),
        Question::Metric => context
            .scene()?
            .sliced
            .as_ref()
            .map(drop)
            .ok_or_else(|| Error::Usage("split the network first, with %".to_owned())),
        Question::Write(product)
            if product != Product::Annotated && panels::follow::is_open(&state.focus) =>
        {
            panels::follow::track(&state.focus, context.scene()?).map(drop)
        }
        Question::Node | Question::Dive | Question::Write(_) => context.scene()?.check_slice(),
        _ => context.scene().map(drop),
    }
}

pub fn apply(
    state: &mut State,
    context: &mut Context,
    question: Question,
    answer: &str,
) -> Result<()> {
    check_askable(state, context, question)?;
    let answer = answer.trim();
    match question {
        Question::Command => {
            return Err(Error::Usage(format!("there is no command '{answer}' here")));
        }
        Question::Open => open_typed(state, context, Path::new(""), answer)?,
        Question::Add => {
            let variant: Variant = answer.parse()?;
            context.scene()?.study.registry().find(&variant.spec.name)?.params(&variant.spec)?;
            edit::add(state, variant);
        }
        Question::Labels => {
            let labels = (!answer.is_empty()).then(|| expand_home(answer).display().to_string());
            state.change(|workspace| workspace.input.labels = labels);
        }
        Question::Node => {
            let scene = context.scene()?;
            let dataset = scene.study.dataset();
            let node = dataset
                .graph()
                .nodes()
                .find(|&node| [dataset.display_name(node), dataset.name(node)].contains(&answer));
            panels::go_to_node(
                &mut state.focus,
                scene,
                node.ok_or_else(|| Error::Usage(format!("no node is named '{answer}'")))?,
            )?;
        }
        Question::Dive => dive(state, context.scene()?, vec![parse_step(answer)?])?,
        Question::Split => split::apply(state, context.scene()?, answer)?,
        Question::Metric => {
            let metric = (!answer.is_empty()).then(|| answer.parse()).transpose()?;
            panels::follow::show_metric(&mut state.focus, metric);
        }
        Question::Filter => state.focus.search(answer),
        Question::Cut => edit::set_cut(
            state,
            (!answer.is_empty()).then(|| size::parse_cut(answer)).transpose()?,
        )?,
        Question::Size => {
            let size = (!answer.is_empty()).then(|| size::parse_cut(answer)).transpose()?;
            if size.as_ref().is_some_and(|cut| !is_size(cut)) {
                return Err(Error::Usage("a size is a number of edges, or a share".to_owned()));
            }
            state.change(|workspace| workspace.same_size = size);
            panels::advice::rewind(&mut state.focus);
        }
        Question::Seed => {
            let seed = whole_number(answer)?;
            state.change(|workspace| workspace.settings.seed = seed);
        }
        Question::Repeats => {
            let mut settings = state.workspace.settings;
            settings.repeats = whole_number(answer)?;
            settings.validate()?;
            state.change(|workspace| workspace.settings = settings);
        }
        Question::Consensus => {
            let (quorum, count) = (whole_number(answer)?, state.workspace.backbones.len());
            if quorum > count {
                return Err(Error::Usage(format!("there are only {count} backbones to vote")));
            }
            state.change(|workspace| workspace.consensus = (quorum > 0).then_some(quorum));
        }
        Question::Resolution => {
            let unusable = |_| Error::Usage(format!("'{answer}' is not a number"));
            communities::set_resolution(state, answer.parse().map_err(unusable)?)?
        }
        Question::CommunityName => communities::rename(state, context.scene()?, answer)?,
        Question::Resamples => {
            let count = whole_number(answer)?;
            trust::change(state, |resampling| resampling.resamples = count)?
        }
        Question::ResampleBlock => {
            let rows = whole_number(answer)?;
            trust::change(state, |resampling| resampling.block = rows)?
        }
        Question::LeastSupport => {
            let least = (!answer.is_empty()).then(|| least_support(answer)).transpose();
            trust::set_least_support(state, least.map_err(Error::Usage)?)
        }
        Question::Write(product) => {
            let path = expand_home(answer);
            match panels::get(state.focus.panel).figure_style(&state.focus, context.scene()?) {
                Some(style) if product == Product::Figure => {
                    write::request_figure(state, context, style, &path)?
                }
                _ => write::request(state, context, product, &path)?,
            }
        }
    }
    Ok(())
}

pub fn dive(state: &mut State, scene: &Scene, steps: Vec<Narrowing>) -> Result<()> {
    let goes_by_number =
        |step: &Narrowing| matches!(step, Narrowing::Community(_) | Narrowing::Block(_));
    if scene.is_refining() && steps.iter().any(goes_by_number) {
        return Err(Error::Usage(
            "its number may change while the results are ROUGH; wait for them".to_owned(),
        ));
    }
    state.dive(scene.whole().whole().key(), scene.sliced.as_ref().map(Sliced::slice), steps);
    Ok(())
}

/// A filter, or a step as the breadcrumb spells it.
fn parse_step(answer: &str) -> Result<Narrowing> {
    Ok(match answer.split_once(' ') {
        Some(("community", number)) if number.starts_with(char::is_numeric) => {
            Narrowing::Community(whole_number(number)?)
        }
        Some(("block", number)) if number.starts_with(char::is_numeric) => {
            Narrowing::Block(whole_number(number)?)
        }
        Some(("largest", count)) if count.starts_with(char::is_numeric) => {
            Narrowing::Largest(whole_number(count)?)
        }
        Some(("around", node)) => Narrowing::Around { node: node.to_owned(), hops: 1 },
        Some(("within", spec)) => Narrowing::Within(spec.parse()?),
        _ => Narrowing::Where(answer.parse()?),
    })
}

fn whole_number<T: std::str::FromStr>(answer: &str) -> Result<T> {
    answer.parse().map_err(|_| Error::Usage(format!("'{answer}' is not a whole number")))
}

/// The command line's flags for reading.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    reading: Reading,
}

pub fn open_typed(
    state: &mut State,
    context: &mut Context,
    folder: &Path,
    typed: &str,
) -> Result<()> {
    let resolve = |file: &str| {
        if file.starts_with("sample:") {
            PathBuf::from(file)
        } else {
            folder.join(expand_home(file))
        }
    };
    let path = resolve(typed);
    if path.is_dir() {
        *context.overlay = Some(Overlay::Menu(Menu::of_folder(&path)));
        return Ok(());
    }
    // The path may hold spaces without quotes, since only the flags after it are split into words.
    let (file, flags) = typed.split_at(typed.find(" --").unwrap_or(typed.len()));
    let words =
        shlex::split(flags).ok_or_else(|| Error::Usage("a quote is not closed".to_owned()))?;
    let first_line = |error: clap::Error| {
        Error::Usage(error.to_string().lines().next().unwrap_or_default().to_owned())
    };
    let flags = Flags::try_parse_from(words).map_err(first_line)?;
    open(state, flags.reading.input(&[resolve(file.trim().trim_matches(['"', '\'']))]))
}

/// Opens a network with the present backbones, or a saved workspace with its own.
pub fn open(state: &mut State, input: Input) -> Result<()> {
    let saved_at = Workspace::is_saved_at(&input.file).then(|| input.file.clone());
    let workspace = match &saved_at {
        Some(path) => open_workspace(path, &state.workspace.settings)?,
        None => {
            let mut workspace = state.workspace.clone();
            workspace.input = input;
            workspace.narrowing.clear();
            workspace.split = None;
            workspace.community_names.clear();
            workspace.figure = FigureStyle::default();
            (workspace.confidence, workspace.least_support) = (None, None);
            workspace
        }
    };
    if saved_at.is_some() {
        state.additions = None;
    }
    adopt_workspace(state, workspace, saved_at)
}

/// Makes a workspace the present one, so that its input is read.
pub fn adopt_workspace(
    state: &mut State,
    mut workspace: Workspace,
    saved_at: Option<PathBuf>,
) -> Result<()> {
    if workspace.input.is_stdin() && io::stdin().is_terminal() {
        return Err(Error::Usage(
            "the network is to come from standard input, which is the terminal; pipe it in"
                .to_owned(),
        ));
    }
    if workspace.backbones.is_empty() {
        workspace.backbones = netspine_builtin::paper();
    }
    state.focus.selected = workspace.selected.take().unwrap_or(state.focus.selected);
    state.focus.slice = workspace.slice.take();
    state.change(|old| *old = workspace);
    state.bookmark = saved_at.as_deref().and_then(Bookmark::of);
    state.workspace_file = saved_at.filter(|path| !resume::is_resumable(path));
    state.reread_input();
    Ok(())
}
