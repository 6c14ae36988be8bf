//! The command line that gives what a panel shows.

use super::repeated_for;
use crate::backbones;
use crate::options::{Effort, Plugins, Reading};
use crate::tui::{scene::Scene, state::Focus};
use netspine_engine::{Experiment, Variant, plugins::Origin};

/// A subcommand and its own flags. The file and the flags that all commands share are added to it.
pub struct Recipe {
    subcommand: Vec<&'static str>,
    flags: Vec<String>,
}

impl Recipe {
    pub fn of_network(subcommand: &'static str) -> Self {
        Self { subcommand: vec![subcommand], flags: Vec::new() }
    }

    pub fn of_selected(subcommand: &'static str, focus: &Focus, scene: &Scene) -> Self {
        match &scene.variants[focus.selected] {
            variant if variant.is_consensus() => {
                Self::of_network(subcommand).with_backbones(&scene.variants)
            }
            variant => Self::of_network(subcommand).with(["-b", &variant.to_string()]),
        }
    }

    pub fn of_all(subcommand: &'static str, scene: &Scene) -> Self {
        Self::of_network(subcommand).with_comparison(scene, scene.target.settings().repeats, 1)
    }

    pub fn of_experiment(experiment: Experiment, scene: &Scene) -> Self {
        let recipe = Self::of_network("experiment").of_kind(experiment);
        let recipe = recipe.with_comparison(
            scene,
            repeated_for(&scene.target, experiment).settings().repeats,
            experiment.default_repeats(),
        );
        // Unlike the others, this one takes no backbones unless they are named.
        if experiment == Experiment::Rewiring && has_usual_backbones(scene) {
            recipe.with_backbones(&scene.variants)
        } else {
            recipe
        }
    }

    pub fn of_kind(mut self, experiment: Experiment) -> Self {
        self.subcommand.push(experiment.name());
        self
    }

    pub fn with<'a>(mut self, flags: impl IntoIterator<Item = &'a str>) -> Self {
        self.flags.extend(flags.into_iter().map(String::from));
        self
    }

    fn with_comparison(self, scene: &Scene, repeats: usize, usual_repeats: usize) -> Self {
        let recipe =
            if has_usual_backbones(scene) { self } else { self.with_backbones(&scene.variants) };
        if repeats == usual_repeats {
            recipe
        } else {
            recipe.with(["--repeats", &repeats.to_string()])
        }
    }

    fn with_backbones(self, variants: &[Variant]) -> Self {
        variants.iter().fold(self, |recipe, variant| match variant.quorum() {
            Some(quorum) => recipe.with(["--consensus", &quorum.to_string()]),
            None => recipe.with(["-b", &variant.to_string()]),
        })
    }
}

/// Whether a command would choose them by itself, which with libraries about it might not.
fn has_usual_backbones(scene: &Scene) -> bool {
    let mut plugins = scene.study.registry().plugins().iter();
    scene.variants == backbones::paper() && plugins.all(|plugin| plugin.origin() == Origin::Builtin)
}

pub fn reproduce(focus: &Focus, scene: &Scene, plugins: &Plugins) -> String {
    let Recipe { subcommand, flags } = focus.panel.panel().recipe(focus, scene);
    let input = scene.study.dataset().input();
    let start = ["netspine"]
        .into_iter()
        .chain(subcommand)
        .map(String::from)
        .chain(input.files().map(|file| file.display().to_string()));
    let words = start
        .chain(Reading::flags(input))
        .chain(flags)
        .chain(Effort::flags(scene.target.settings()))
        .chain(plugins.flags());
    let quoted =
        |word: String| match word.chars().all(|c| c.is_alphanumeric() || "-_./:=,@".contains(c)) {
            true => word,
            false => shlex::try_quote(&word).unwrap_or_default().into_owned(),
        };
    words.map(quoted).collect::<Vec<_>>().join(" ")
}
