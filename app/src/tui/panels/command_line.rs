//! The command line that gives what a panel shows.

use super::findings::repeated_for;
use crate::options::{Plugins, Splitting, Varying, command_text, study_flags};
use crate::tui::state::{Focus, Scene};
use netspine_engine::{Experiment, Variant, Vary, plugins::Origin};

/// The one subcommand that is about all slices, and not the one in view.
const TRACK: &str = "track";

/// A subcommand and its own flags. The file and the flags that all commands share are added to it.
pub struct Subcommand {
    words: Vec<&'static str>,
    nodes: Vec<String>,
    flags: Vec<String>,
}

impl Subcommand {
    pub fn of_network(subcommand: &'static str) -> Self {
        Self { words: vec![subcommand], nodes: Vec::new(), flags: Vec::new() }
    }

    pub fn of_selected(subcommand: &'static str, focus: &Focus, scene: &Scene) -> Self {
        match &scene.variants[focus.selected] {
            variant if variant.is_consensus() => {
                Self::of_network(subcommand).with_backbones(&scene.variants)
            }
            variant => Self::of_network(subcommand).with(["-b", &variant.to_string()]),
        }
    }

    /// `track` with the selected backbone and the split.
    pub fn of_slices(focus: &Focus, scene: &Scene) -> Self {
        let flags = scene.workspace.split.iter().flat_map(Splitting::flags).collect::<Vec<_>>();
        let subcommand = match super::follow::shows_all_edges(focus) {
            true => Self::of_network(TRACK).with(["-b", "network"]),
            false => Self::of_selected(TRACK, focus, scene),
        };
        subcommand.with(flags.iter().map(String::as_str))
    }

    pub fn of_all(subcommand: &'static str, scene: &Scene) -> Self {
        Self::of_network(subcommand).with_comparison(scene, scene.target.settings().repeats, 1)
    }

    /// Like [`Subcommand::of_all`], for what is shown at the first seed alone.
    pub fn of_first_seed(subcommand: &'static str, scene: &Scene) -> Self {
        Self::of_network(subcommand).with_comparison(scene, 1, 1)
    }

    pub fn of_experiment(experiment: Experiment, scene: &Scene) -> Self {
        let subcommand = Self::of_network("experiment").of_kind(experiment);
        let subcommand = subcommand.with_comparison(
            scene,
            repeated_for(&scene.target, experiment).settings().repeats,
            experiment.default_repeats(),
        );
        // Unlike the others, this one takes no backbones unless they are named.
        if experiment == Experiment::Rewiring && has_usual_backbones(scene) {
            subcommand.with_backbones(&scene.variants)
        } else {
            subcommand
        }
    }

    /// Adds the flags that ask for the support which the workbench shows, if it does.
    pub fn with_support(mut self, scene: &Scene) -> Self {
        let Some(mut resampling) = scene.workspace.confidence else { return self };
        // Where nothing can be drawn again, a number of resamples would mislead.
        let varied = scene.target.what_varies(&resampling).ok();
        resampling.vary = varied.filter(|&vary| vary != Vary::Data).or(resampling.vary);
        self.flags.extend(Varying::flags(&resampling));
        self
    }

    /// Adds the two ends of a tie, which come last.
    pub fn with_nodes(mut self, names: [&str; 2]) -> Self {
        self.nodes = names.map(String::from).to_vec();
        self
    }

    pub fn of_kind(mut self, experiment: Experiment) -> Self {
        self.words.push(experiment.name());
        self
    }

    pub fn with<'a>(mut self, flags: impl IntoIterator<Item = &'a str>) -> Self {
        self.flags.extend(flags.into_iter().map(String::from));
        self
    }

    fn with_comparison(self, scene: &Scene, repeats: usize, usual_repeats: usize) -> Self {
        let subcommand =
            if has_usual_backbones(scene) { self } else { self.with_backbones(&scene.variants) };
        if repeats == usual_repeats {
            subcommand
        } else {
            subcommand.with(["--repeats", &repeats.to_string()])
        }
    }

    fn with_backbones(self, variants: &[Variant]) -> Self {
        variants.iter().fold(self, |subcommand, variant| match variant.quorum() {
            Some(quorum) => subcommand.with(["--consensus", &quorum.to_string()]),
            None => subcommand.with(["-b", &variant.to_string()]),
        })
    }
}

/// Whether a command would choose them by itself, which with libraries about it might not.
fn has_usual_backbones(scene: &Scene) -> bool {
    let mut plugins = scene.study.registry().plugins().iter();
    scene.variants == netspine_builtin::paper()
        && plugins.all(|plugin| plugin.origin() == Origin::Builtin)
}

/// The whole command for a panel's subcommand, quoted for a shell.
pub fn command_line(subcommand: Subcommand, scene: &Scene, plugins: &Plugins) -> String {
    let Subcommand { words, nodes, flags } = subcommand;
    let (study, input) = match words[0] {
        TRACK => (scene.whole(), &scene.workspace.input),
        _ => (&scene.target, scene.study.dataset().input()),
    };
    let mut line = vec!["netspine".to_owned()];
    line.extend(words.into_iter().map(String::from));
    line.extend(input.files().map(|file| file.display().to_string()));
    line.extend(study_flags(study, plugins, flags));
    if nodes.iter().any(|name| name.starts_with('-')) {
        line.push("--".to_owned());
    }
    line.extend(nodes);
    command_text(line)
}
