//! Waits for the engine's jobs, with a progress bar if someone is watching.

use crate::backbones;
use crate::options::{Selection, Subject};
use crate::text::printable;
use crate::text::tell;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use netspine_engine::plugins::Search;
use netspine_engine::{
    Engine, Error, Extraction, Jobs, Registry, Result, Study, Variant, Workspace,
};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Work that ends sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(400);

pub struct Runner {
    jobs: Jobs,
}

impl Runner {
    pub fn new(threads: usize) -> Self {
        Self { jobs: Jobs::new(threads, || {}) }
    }

    /// Reads the network and reports what was assumed. Plugins are looked for only if some
    /// backbones are `wanted`, and a mistake in those is found before a large file is read.
    pub fn open(subject: &Subject, wanted: Option<&[Variant]>) -> Result<(Self, Study)> {
        let mut runner = Self::new(subject.effort.threads());
        let settings = subject.effort.settings(&subject.plugins)?;
        if Workspace::is_saved_at(&subject.files[0]) {
            let file = subject.files[0].display();
            return Err(Error::Usage(format!(
                "{file} is a saved workspace, not a network; open it with `netspine {file}`"
            )));
        }
        let registry = match wanted {
            Some(_) => runner.registry(&subject.plugins.search())?,
            None => Arc::default(),
        };
        for variant in wanted.unwrap_or_default() {
            registry.find(&variant.spec.name)?.params(&variant.spec)?;
        }
        let input = subject.input();
        let dataset = runner.ask(|engine| engine.dataset(&input, 0))?;
        dataset.notices().iter().for_each(|notice| tell(notice));
        let study = Study::new(runner.jobs.engine().clone(), dataset, registry, settings);
        Ok((runner, study))
    }

    /// Opens a study of several backbones; `usual` and `usual_repeats` stand in for flags that were not given.
    pub fn open_selection(
        subject: &Subject,
        selection: &Selection,
        usual: Vec<Variant>,
        usual_repeats: usize,
    ) -> Result<(Self, Study, Vec<Variant>)> {
        let mut chosen = if selection.backbones.is_empty() && !selection.all {
            usual
        } else {
            selection.backbones.clone()
        };
        let settings =
            selection.settings(subject.effort.settings(&subject.plugins)?, usual_repeats)?;
        let (runner, study) = Self::open(subject, Some(&selection.cut.apply(&chosen)?))?;
        if selection.backbones.is_empty() && !chosen.is_empty() {
            chosen.extend(backbones::own(study.registry(), &subject.plugins));
        }
        if selection.all {
            backbones::add_applicable(&study, &mut chosen);
            let left_out =
                study.registry().plugins().iter().filter(|plugin| !study.applies(plugin));
            let left_out: Vec<_> = left_out.map(|plugin| plugin.info().name.as_str()).collect();
            if !left_out.is_empty() {
                tell(&format!("left out, since they need weights: {}", left_out.join(", ")));
            }
        }
        let mut variants = selection.cut.apply(&chosen)?;
        variants
            .extend(selection.consensus.map(|quorum| Variant::consensus(variants.clone(), quorum)));
        Ok((runner, study.with_settings(settings), variants))
    }

    pub fn registry(&mut self, search: &Search) -> Result<Arc<Registry>> {
        let registry = self.ask(|engine| engine.registry(search, 0))?;
        registry.problems().iter().for_each(|problem| tell(&format!("warning: {problem}")));
        Ok(registry)
    }

    /// Extracts a backbone, and passes on what users should know about it.
    pub fn extract(&mut self, study: &Study, variant: &Variant) -> Result<Extraction> {
        let extraction = self.complete(|| study.extract(variant))?;
        extraction.notes.iter().for_each(|note| tell(&format!("{}: {note}", variant.spec)));
        Ok(extraction)
    }

    /// Asks a study's question until it is answered.
    pub fn complete<T>(&mut self, mut ask: impl FnMut() -> Result<T>) -> Result<T> {
        self.ask(|_| ask())
    }

    fn ask<T>(&mut self, ask: impl FnMut(&Engine) -> Result<T>) -> Result<T> {
        let style = ProgressStyle::with_template("[{bar:24}] {wide_msg}")
            .map(|style| style.progress_chars("=> "));
        let bar = ProgressBar::with_draw_target(Some(100), ProgressDrawTarget::stderr());
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let started = Instant::now();
        let answer = self.jobs.complete(ask, |jobs| {
            jobs.take_log().iter().for_each(|line| bar.suspend(|| tell(line)));
            if let Some(activity) =
                jobs.activities().first().filter(|_| started.elapsed() > BAR_DELAY)
            {
                let waiting = match jobs.outstanding() {
                    0 | 1 => String::new(),
                    count => format!(", and {} more", count - 1),
                };
                bar.set_message(format!("{}{waiting}", printable(&activity.to_string())));
                bar.set_position((100.0 * activity.fraction) as u64);
            }
        });
        bar.finish_and_clear();
        answer
    }
}
