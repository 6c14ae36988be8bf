//! Waits for the engine's jobs, with a progress bar if someone is watching.

use crate::options::{Request, Setup};
use crate::stderr::{MessageFormat, say, tell};
use crate::text::printable;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use netspine_engine::messages::flag::{RESAMPLE_BLOCK, RESAMPLES};
use netspine_engine::messages::{Code, Diagnostic, text};
use netspine_engine::plugins::{Origin, SearchPath};
use netspine_engine::{
    Answered, Confidence, Dataset, Engine, Extraction, Input, Jobs, Narrowing, Registry,
    Resampling, Result, Study, Variant, Vary, Workspace,
};
use std::collections::HashSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Work that ends sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(400);

pub struct Runner {
    jobs: Jobs,
    /// The warnings that would be the same for each of several backbones.
    told: HashSet<String>,
    /// Whether what backbones log is left unsaid.
    is_quiet: bool,
}

impl Runner {
    pub fn new(jobs: Jobs) -> Self {
        Self { jobs, told: HashSet::new(), is_quiet: false }
    }

    /// Reads the network, reports what was assumed, and completes the request's backbones. Plugins
    /// are looked for only if some are wanted, and a mistake in those is found before a large file is read.
    pub fn open(setup: &Setup, request: &mut Request) -> Result<(Self, Study)> {
        if let Some(split) = request.workspace.split.take() {
            let users = "only track, report and extract --kept-in use";
            say(
                Code::Sliced,
                format!("this takes the whole network; {users} the saved split, {split}"),
            );
        }
        Self::open_to_split(setup, request)
    }

    /// Like [`Runner::open`], for a command that uses the request's split, if it has one. Where each
    /// file is a slice, the study is that of the first file that can be read.
    pub fn open_to_split(setup: &Setup, request: &mut Request) -> Result<(Self, Study)> {
        let mut runner = Self::new(setup.effort.jobs(|| {})?);
        let Request { workspace, additions, saved_at } = request;
        let is_within = workspace.narrowing.iter().any(|step| matches!(step, Narrowing::Within(_)));
        let registry = match !workspace.backbones.is_empty() || additions.all || is_within {
            true => runner.registry(&setup.plugins.search())?,
            false => Arc::default(),
        };
        // A saved backbone whose plugin is missing here fails in its own column, beside the others.
        for variant in workspace.backbones.iter().filter(|_| saved_at.is_none()) {
            // So does one whose file is there but does not load.
            let params =
                registry.find(&variant.spec.name).and_then(|one| one.params(&variant.spec));
            if let Some(mistake) = params.err().filter(|error| error.is_usage()) {
                return Err(mistake);
            }
        }
        let mut input = workspace.first_input();
        let mut opened = runner.read(&input, workspace, &registry);
        // The files that fail here are told of later, as slices that failed.
        for file in workspace.input.more_files.iter().filter(|_| workspace.is_split_by_file()) {
            if opened.is_err() {
                input.file.clone_from(file);
                opened = runner.read(&input, workspace, &registry).or(opened);
            }
        }
        let study = opened?;
        additions.apply(&study, &setup.plugins, workspace);
        if additions.all {
            tell_what_is_left_out(&study);
        }
        Ok((runner, study))
    }

    /// Reads an input, narrows it as the workspace says, and reports what was assumed.
    fn read(
        &mut self,
        input: &Input,
        workspace: &Workspace,
        registry: &Arc<Registry>,
    ) -> Result<Study> {
        let dataset = self.ask(|engine| engine.dataset(input, 0))?;
        // A filter or a split may be what mends a warning, and each part gives its own again.
        let is_split = workspace.split.is_some();
        let is_told = |notice: &&Diagnostic| {
            (workspace.narrowing.is_empty() && !is_split) || !Dataset::is_about_part(notice)
        };
        let told: Vec<Diagnostic> = dataset.diagnostics().iter().filter(is_told).cloned().collect();
        for notice in &told {
            tell(notice);
        }
        if workspace.sha256.as_ref().is_some_and(|saved| saved != dataset.sha256()) {
            let file = input.digested_files();
            say(
                Code::InputChanged,
                format!("{file} has changed since this workspace was saved, so results may differ"),
            );
        }
        let mut names = workspace.community_names.clone();
        // A node that the first of several files lacks may be in another.
        for given in names.iter_mut().filter(|_| !workspace.is_split_by_file()) {
            match dataset.find_node(&given.node) {
                Ok(node) => dataset.name(node).clone_into(&mut given.node),
                Err(error) => {
                    let fault = text!(
                        "no community is called '{}', since {}",
                        &given.name,
                        error.diagnostic().text()
                    );
                    say(Code::DoubtfulNames, fault);
                }
            }
        }
        let study =
            Study::new(self.jobs.engine().clone(), dataset, registry.clone(), workspace.settings)
                .with_community_names(&names);
        let narrowed = self.complete(|| study.narrowed(&workspace.narrowing))?;
        for notice in narrowed.dataset().diagnostics() {
            let is_for_slices = is_split && Dataset::is_about_part(notice);
            if !told.contains(notice) && !is_for_slices {
                tell(notice);
            }
        }
        Ok(narrowed)
    }

    pub fn registry(&mut self, search: &SearchPath) -> Result<Arc<Registry>> {
        let registry = self.ask(|engine| engine.registry(search, 0))?;
        for problem in registry.diagnostics() {
            tell(problem);
        }
        if registry.plugins().iter().any(|plugin| plugin.origin() != Origin::Builtin) {
            super::suspension::include_workers();
        }
        Ok(registry)
    }

    /// Extracts a backbone, and passes on what users should know about it.
    pub fn extract(&mut self, study: &Study, variant: &Variant) -> Result<Extraction> {
        let extraction = self.complete(|| study.extract(variant))?;
        for note in extraction.diagnostics.iter().cloned() {
            tell_note(note.about(variant.spec.to_string()));
        }
        Ok(extraction)
    }

    /// Measures how far a backbone holds, and passes on the warnings about that.
    pub fn confidence(
        &mut self,
        study: &Study,
        variant: &Variant,
        resampling: Resampling,
    ) -> Result<Answered<Confidence>> {
        let request = netspine_builtin::confidence_for(study, variant, resampling);
        let confidence = self.complete(|| study.confidence(&request))?;
        for warning in confidence.diagnostics() {
            self.tell_once(warning);
        }
        let usual = Resampling::default();
        if confidence.vary() != Vary::Data
            && (resampling.resamples, resampling.block) != (usual.resamples, usual.block)
        {
            let (count, noun) = (confidence.tried(), confidence.vary().noun());
            let remark = text!(
                "there are {count} {noun}s; {} and {} apply only to the data",
                RESAMPLES,
                RESAMPLE_BLOCK
            );
            self.tell_once(Diagnostic::new(Code::Remark, remark));
        }
        Ok(confidence)
    }

    fn tell_once(&mut self, diagnostic: Diagnostic) {
        if self.told.insert(diagnostic.line()) {
            tell(&diagnostic);
        }
    }

    /// Asks a study's question until it is answered.
    pub fn complete<T>(&mut self, mut ask: impl FnMut() -> Result<T>) -> Result<T> {
        self.ask(|_| ask())
    }

    /// Leaves unsaid what the shipped backbones log from now on, since advice runs many that nobody
    /// named. Whoever has a plugin of their own wants to see what it prints.
    pub fn hush_shipped_backbones(&mut self, study: &Study) -> bool {
        self.is_quiet = study.registry().plugins().iter().all(|it| it.origin() == Origin::Builtin);
        self.is_quiet
    }

    /// Asks the engine until it has the answer.
    pub fn ask<T>(&mut self, ask: impl FnMut(&Engine) -> Result<T>) -> Result<T> {
        let style = ProgressStyle::with_template("[{bar:24}] {wide_msg}")
            .map(|style| style.progress_chars("=> "));
        let bar = ProgressBar::with_draw_target(Some(100), ProgressDrawTarget::stderr());
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        if MessageFormat::current() == MessageFormat::Json {
            bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        let started = Instant::now();
        let answer = self.jobs.complete(ask, |jobs| {
            for line in jobs.take_diagnostics() {
                if !self.is_quiet || line.code() != Code::PluginOutput {
                    bar.suspend(|| tell(&line));
                }
            }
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

/// Passes on a note about a result. What its backbone said itself was passed on while that ran.
pub fn tell_note(note: Diagnostic) {
    if note.code() != Code::PluginOutput {
        tell(&note);
    }
}

fn tell_what_is_left_out(study: &Study) {
    let mut by_lack = std::collections::BTreeMap::<String, Vec<&str>>::new();
    for plugin in study.registry().plugins() {
        if let Some(lack) = study.lack(plugin) {
            by_lack.entry(lack).or_default().push(&plugin.info().name);
        }
    }
    let applies = |name: &&str| study.registry().find(name).is_ok_and(|one| study.applies(one));
    if let Some(name) = netspine_builtin::too_slow(study).filter(applies) {
        say(Code::LeftOut, format!("{name} is slow at this size, so it runs only if it is named"));
    }
    for (lack, names) in by_lack {
        let who = if names.len() == 1 { "it needs" } else { "they need" };
        say(Code::LeftOut, format!("left out, since {who} {lack}: {}", names.join(", ")));
    }
}
