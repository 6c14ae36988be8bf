//! From flags to a workspace: the one way in which the commands and the workbench learn what is wanted.

use super::selection::Choice;
use super::{Plugins, Setup, Splitting, Varying};
use backbone_api::Cut;
use netspine_engine::messages::{Code, Flag, flag::BACKBONE, text};
use netspine_engine::{Error, Input, Result, Settings, Study, Variant, Workspace};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// What a command takes when neither a flag nor a saved workspace says.
pub struct Usual {
    pub backbones: Vec<Variant>,
    pub repeats: usize,
    /// Whether the backbones of a saved workspace are wanted, as they are not for measuring its network.
    pub takes_saved_backbones: bool,
    /// Whether a name stands for the workspace's variant of that backbone.
    pub takes_saved_variants: bool,
}

impl Usual {
    pub fn comparison() -> Self {
        Self {
            backbones: netspine_builtin::paper(),
            repeats: 1,
            takes_saved_backbones: true,
            takes_saved_variants: true,
        }
    }

    /// For a command that cannot do without a backbone, and has none of its own.
    pub fn saved_backbones() -> Self {
        Self { backbones: Vec::new(), ..Self::comparison() }
    }

    pub fn network() -> Self {
        Self { takes_saved_backbones: false, ..Self::saved_backbones() }
    }
}

pub struct Request {
    pub workspace: Workspace,
    /// The file that the workspace came from, if it was a saved one.
    pub saved_at: Option<PathBuf>,
    pub additions: Additions,
}

/// The backbones that can only be named once the plugins and the network are known.
pub struct Additions {
    /// The user's own plugins, which join the usual backbones.
    own: bool,
    /// Every backbone that applies.
    pub all: bool,
    cut: Option<Cut>,
    connected: bool,
}

impl Request {
    pub fn new(files: &[PathBuf], setup: &Setup, choice: &Choice, usual: Usual) -> Result<Self> {
        let mut settings = setup.effort.settings(&setup.plugins)?;
        setup.clustering.apply(&mut settings)?;
        let saved_at = files.iter().find(|file| Workspace::is_saved_at(file)).cloned();
        let mut workspace = Workspace::default();
        match &saved_at {
            Some(_) if files.len() > 1 => {
                return Err(Error::Usage(
                    "a saved workspace cannot be joined with other files".to_owned(),
                ));
            }
            Some(_) if setup.makes_choices() => {
                return Err(Error::Usage(
                    "a saved workspace has its own backbones, seed, clusters and reading flags; -b and a cut may \
                     replace its backbones, and the rest can be changed once it is open"
                        .to_owned(),
                ));
            }
            Some(path) => workspace = open_workspace(path, &settings)?,
            None => {
                workspace.input = setup.reading.input(files);
                workspace.settings = settings;
            }
        }
        workspace.narrowing.extend_from_slice(&setup.narrowing.0);
        for given in &setup.clustering.community_name {
            workspace.community_names.retain(|earlier| earlier.node != given.node);
            workspace.community_names.push(given.clone());
        }
        let saved_repeats = Some(workspace.settings.repeats).filter(|&repeats| repeats > 1);
        workspace.settings.repeats = choice.repeats.or(saved_repeats).unwrap_or(usual.repeats);
        workspace.settings.validate()?;

        if choice.cut.is_some() || choice.backbones.iter().any(|named| named.cut.is_some()) {
            workspace.release_sizes();
        }
        if !choice.backbones.is_empty() || choice.consensus.is_some() {
            workspace.selected = None;
        }
        let saved = std::mem::take(&mut workspace.backbones);
        let saved_consensus = workspace.consensus.take();
        let mut additions = Additions {
            own: false,
            all: choice.all,
            cut: choice.cut.clone(),
            connected: choice.connected,
        };
        if !choice.backbones.is_empty() {
            for named in &choice.backbones {
                let mut variant =
                    if usual.takes_saved_variants { as_saved(named, &saved) } else { named }
                        .clone();
                variant.cut = named.cut.clone().or(choice.cut.clone()).or(variant.cut);
                workspace.backbones.push(variant);
            }
        } else if !saved.is_empty() && usual.takes_saved_backbones {
            workspace.backbones = saved
                .iter()
                .map(|one| one.with_cut(choice.cut.clone().or(one.cut.clone())))
                .collect();
            workspace.consensus = saved_consensus;
        } else if !choice.all {
            workspace.backbones =
                usual.backbones.iter().map(|one| one.with_cut(choice.cut.clone())).collect();
            additions.own = !usual.backbones.is_empty();
        }
        for backbone in &mut workspace.backbones {
            backbone.connected |= choice.connected;
        }
        workspace.consensus = choice.consensus.or(workspace.consensus);
        Ok(Self { workspace, saved_at, additions })
    }

    /// The same request with this split, if one is given, in the place of a saved workspace's.
    pub fn splitting(mut self, flags: &Splitting) -> Self {
        if let Some(split) = flags.split() {
            self.workspace.split = Some(split);
            self.workspace.slice = None;
        }
        self
    }

    /// The same request with the support that the flags ask for, if they do.
    pub fn varying(mut self, flags: &Varying) -> Result<Self> {
        self.workspace.confidence = flags.apply(self.workspace.confidence)?;
        Ok(self)
    }

    /// An input that names every file which is read, and so must not be overwritten.
    pub fn sources(&self) -> Input {
        let mut input = self.workspace.input.clone();
        input.more_files.extend(self.saved_at.clone());
        input
    }

    /// Like [`Request::single`], for a command that cannot do without one.
    pub fn required(&self) -> Result<Variant> {
        let none =
            || Error::Usage("name a backbone with -b; `netspine list` shows them".to_owned());
        self.single()?.ok_or_else(none)
    }

    /// The one backbone that is wanted, if any, which may be a workspace's selected one or a consensus.
    pub fn single(&self) -> Result<Option<Variant>> {
        let Workspace { backbones, consensus, selected, .. } = &self.workspace;
        let selected =
            selected.and_then(|position| self.workspace.variants().into_iter().nth(position));
        match (&backbones[..], consensus) {
            ([], _) if self.additions.cut.is_some() || self.additions.connected => Err(Error::new(
                Code::Usage,
                text!("a cut needs a backbone; name one with {}", BACKBONE),
            )),
            _ if selected.is_some() => Ok(selected),
            ([] | [_], None) | (_, Some(_)) => Ok(self.workspace.variants().pop()),
            _ => {
                let names = Variant::names(backbones).join(" and ");
                let advice = text!("name one, or combine them with {}", Flag("consensus").to(2));
                Err(Error::new(
                    Code::Usage,
                    text!("this takes one backbone, not {names}; {}", advice),
                ))
            }
        }
    }
}

/// A name without a cut stands for a workspace's own variant of that backbone, if it has exactly one.
fn as_saved<'a>(named: &'a Variant, saved: &'a [Variant]) -> &'a Variant {
    if named.cut.is_some() {
        return named;
    }
    let is_meant = |other: &&Variant| {
        let is_same_method = other.spec == named.spec
            || (named.spec.params.is_empty() && other.spec.name == named.spec.name);
        is_same_method && (other.connected || !named.connected)
    };
    match saved.iter().filter(is_meant).collect::<Vec<_>>()[..] {
        [only] => only,
        _ => named,
    }
}

/// A saved workspace with the limits of this machine, which a file does not hold.
pub fn open_workspace(path: &Path, machine: &Settings) -> Result<Workspace> {
    let mut workspace = Workspace::open(path)?;
    workspace.settings.memory = machine.memory;
    workspace.settings.plugin_timeout = machine.plugin_timeout;
    Ok(workspace)
}

impl Additions {
    /// Adds them to a workspace, and returns the positions of the user's own among its backbones.
    pub fn apply(
        &self,
        study: &Study,
        plugins: &Plugins,
        workspace: &mut Workspace,
    ) -> Range<usize> {
        let backbones = &mut workspace.backbones;
        let before = backbones.len();
        if self.own {
            backbones
                .extend(netspine_builtin::own(study.registry(), |library| plugins.names(library)));
        }
        let own = before..backbones.len();
        if self.all {
            netspine_builtin::add_applicable(study, backbones);
        }
        for added in &mut backbones[before..] {
            added.cut = self.cut.clone();
            added.connected = self.connected;
        }
        own
    }
}
