//! The backbones that are available, wherever they come from.

use super::library::{Inspection, inspect};
use super::script;
use super::search::{Candidate, SearchPath, script_name};
use super::usage::{Usage, state_of};
use super::{Need, Ties, protocol::Request, supervisor::Library, transcript::Transcript};
use backbone_api::abi::catch_panic;
use backbone_api::{Backbone, Hints, Info, Monitor, Params, Run, SharedWork};
use netspine_choices::Spec;
use netspine_jobs::{JobThreads, Key, KeyPart, Question, Task, Work};
use netspine_messages::flag::{CLUSTERS, PLUGIN_DIR};
use netspine_messages::{Diagnostic, Error, Place, Result, Text, text};
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fmt, sync::Arc, time::Duration};

/// Where a backbone came from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// It is linked into the program.
    Builtin,
    /// It is in this shared library, or Python file.
    Library(PathBuf),
}

impl fmt::Display for Origin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Builtin => formatter.write_str("built-in"),
            Self::Library(path) => path.display().fmt(formatter),
        }
    }
}

#[derive(Clone)]
enum Code {
    Linked(Arc<dyn Backbone>),
    Loaded(Library),
}

/// One backbone that can be run.
#[derive(Clone)]
pub struct Plugin {
    info: Info,
    code: Code,
    /// Changes with the content of its file, so that old scores are not reused.
    key: Key,
    loading: Loading,
}

/// Which search found a plugin. Files that it reads may have changed since an earlier one.
#[derive(Clone, Copy, Default, Hash)]
pub struct Loading {
    /// A new one looks at the disk again.
    pub revision: u64,
    /// Whether the user asked for it to run again, whatever is cached.
    pub must_run: bool,
}

/// By its code.
impl Hash for Plugin {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

/// What one run of a backbone gave.
pub struct Scored {
    /// One finite score for each edge.
    pub scores: Vec<f64>,
    /// What it said of its order, its cut and its error.
    pub hints: Hints,
    /// The lines that it logged.
    pub warnings: Vec<String>,
    /// What it read besides its request.
    pub usage: Usage,
}

impl Plugin {
    /// What the backbone declares.
    pub fn info(&self) -> &Info {
        &self.info
    }

    /// Where it came from.
    pub fn origin(&self) -> Origin {
        match &self.code {
            Code::Linked(_) => Origin::Builtin,
            Code::Loaded(library) => Origin::Library(library.path.clone()),
        }
    }

    /// The Python that runs it, if it is written in that.
    pub fn interpreter(&self) -> Option<PathBuf> {
        let is_script =
            matches!(&self.code, Code::Loaded(library) if script::is_script(&library.path));
        is_script.then(script::interpreter)
    }

    /// Which search found it.
    #[doc(hidden)]
    pub fn loading(&self) -> Loading {
        self.loading
    }

    /// Whether it is on disk, and so runs in a process of its own.
    #[doc(hidden)]
    pub fn runs_in_worker(&self) -> bool {
        matches!(self.code, Code::Loaded(_))
    }

    /// The values that a spec gives the parameters.
    pub fn params(&self, spec: &Spec) -> Result<Params> {
        let mut params = Params::new(&self.info.parameters);
        for (key, value) in &spec.params {
            params
                .set(key, value)
                .map_err(|error| Error::Usage(format!("{}: {error}", spec.name)))?;
        }
        Ok(params)
    }

    /// What a network must have for the backbone to apply, each in a few words.
    pub fn needs(&self) -> Vec<String> {
        Need::all_of(&self.info).iter().map(Need::noun).collect()
    }

    /// One score for each tie, or else the backbone's unmet [`Need`] as an error. Arcs are only for
    /// a backbone that accepts them.
    ///
    /// A library runs on the job's `threads`, and is killed if it ignores a cancellation. Only a linked
    /// backbone can reach the `shared_work`.
    #[doc(hidden)]
    pub fn score(
        &self,
        ties: Ties,
        request: &Request,
        monitor: &dyn Monitor,
        threads: Option<&JobThreads>,
        shared_work: Option<&dyn SharedWork>,
    ) -> Result<Scored> {
        let grace = Duration::from_millis(50);
        match self.score_within(ties, request, monitor, threads, shared_work, grace) {
            Err(_) if monitor.is_cancelled() => Err(Error::Cancelled),
            Err(Error::Cancelled) => {
                Err(Error::Failed("gave up as if it had been cancelled".into()))
            }
            outcome => {
                outcome.map_err(|error| error.or_code(netspine_messages::Code::PluginFailed))
            }
        }
    }

    pub(super) fn score_within(
        &self,
        ties: Ties,
        request: &Request,
        monitor: &dyn Monitor,
        threads: Option<&JobThreads>,
        shared_work: Option<&dyn SharedWork>,
        grace: Duration,
    ) -> Result<Scored> {
        let edge_count = ties.ends().len();
        let request = Request { data: request.data.declared_by(&self.info), ..request.clone() };
        request.data.validate(ties.node_count(), edge_count)?;
        if let Some(need) = Need::first_unmet(&self.info, ties, &request.data) {
            return Err(need.error());
        }
        if ties.are_directed() && !self.info.accepts_arcs {
            return Err(Error::Failed("is defined only for undirected networks".to_owned()));
        }
        let transcript = Transcript::new(&self.info.name, monitor);
        let (scores, hints, usage) = match &self.code {
            Code::Loaded(library) => {
                library.score(&self.info.name, ties, &request, &transcript, threads, grace)?
            }
            Code::Linked(backbone) => {
                let run = Run::new(request.params)
                    .with_data(request.data)
                    .with_seed(request.seed)
                    .with_source_budget(request.source_budget)
                    .with_memory_budget(request.memory_budget)
                    .with_shared_work(shared_work)
                    .with_monitor(&transcript);
                let scores = catch_panic(|| match ties {
                    Ties::Edges(graph) => backbone.score(graph, &run),
                    Ties::Arcs(digraph) => backbone.score_arcs(digraph, &run),
                })?;
                let sampled_sources = run.hints().std_error.is_some();
                (scores, run.hints(), Usage { sampled_sources, ..Usage::default() })
            }
        };
        if let Some(cut) = &hints.cut {
            cut.validate()?;
        }
        if scores.len() != edge_count {
            return Err(Error::Failed(format!(
                "gave {} scores for {edge_count} edges",
                scores.len()
            )));
        }
        match scores.iter().position(|score| !score.is_finite()) {
            Some(edge) => Err(Error::Failed(format!(
                "gave edge {edge} the score {}; every score must be finite",
                scores[edge]
            ))),
            None => Ok(Scored { scores, hints, warnings: transcript.warnings(), usage }),
        }
    }
}

/// The available backbones, and the libraries that could not be used.
#[derive(Clone, Default)]
pub struct Registry {
    plugins: Vec<Plugin>,
    diagnostics: Vec<Diagnostic>,
    /// The same as plain text.
    problems: Vec<String>,
    /// Why a Python file did not load, after the name that its backbone most likely has.
    broken: Vec<(String, Error)>,
    /// Changes when any plugin does; `None` without plugins.
    key: Option<Key>,
}

impl KeyPart for Registry {
    fn add_to(&self, key: Key) -> Key {
        key.with(self.key)
    }
}

impl Hash for Registry {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

// It holds a few declarations, and no network.
netspine_jobs::without_heap!(Registry);

/// The backbones that a search finds; the first of a name wins.
#[derive(Hash)]
pub struct FindPlugins {
    /// Where to look.
    pub search: SearchPath,
    /// A new one looks again.
    pub loading: Loading,
}

impl Question for FindPlugins {
    type Answer = Registry;

    fn task(&self) -> Task {
        Task::called("looking for plugins").quick()
    }

    fn compute(self, work: &Work) -> Result<Registry> {
        let registry = Registry::discover(&self.search, self.loading, work.monitor());
        work.progress().check()?;
        Ok(registry)
    }
}

impl Registry {
    fn discover(search: &SearchPath, loading: Loading, monitor: &dyn Monitor) -> Self {
        let mut registry = Self::default();
        for place in search.named.iter().filter(|place| !place.exists()) {
            registry.pass_over(text!("the plugin folder {} does not exist", place_of(place)));
        }
        for Candidate { path, stamp } in search.candidates() {
            let is_meant = search.named.contains(&path) || is_named_like_a_plugin(&path);
            if !is_meant && matches!(inspect(&path), Inspection::Unrelated) {
                continue;
            }
            match load_library(&path, monitor) {
                Ok(plugins) => {
                    for plugin in plugins {
                        registry.add(Plugin { loading, ..plugin });
                    }
                }
                Err(problem) => {
                    registry.pass_over(problem.diagnostic().text());
                    registry.key = Some(stamp.with(registry.key));
                    registry
                        .broken
                        .extend(script_name(&path).map(|name| (name.to_owned(), problem)));
                }
            }
        }
        for path in search.misnamed_scripts() {
            let stem = path.file_stem().unwrap_or_default().display();
            registry.pass_over(text!(
                "{} was not run; if it is a plugin, rename it to {stem}{}",
                place_of(&path),
                script::SUFFIX
            ));
        }
        for backbone in search.builtins.iter().flat_map(|builtins| builtins()) {
            let info = backbone.info();
            registry.add(Plugin {
                key: Key::new("built-in").with(&info.name),
                info,
                code: Code::Linked(backbone.into()),
                loading: Loading::default(),
            });
        }
        registry
    }

    fn pass_over(&mut self, reason: Text) {
        self.problems.push(reason.plain());
        self.diagnostics.push(Diagnostic::new(netspine_messages::Code::UnusablePlugin, reason));
    }

    fn add(&mut self, plugin: Plugin) {
        if let Err(at) =
            self.plugins.binary_search_by(|other| other.info.name.cmp(&plugin.info.name))
        {
            self.key = Some(Key::of(&(&plugin, plugin.loading, self.key)));
            self.plugins.insert(at, plugin);
        }
    }

    /// Every backbone, by name.
    pub fn plugins(&self) -> &[Plugin] {
        &self.plugins
    }

    /// Why each unusable library was passed over.
    pub fn problems(&self) -> &[String] {
        &self.problems
    }

    /// The [`Registry::problems`] as data.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The backbone with this name.
    pub fn find(&self, name: &str) -> Result<&Plugin> {
        let names = self.plugins.iter().map(|plugin| plugin.info.name.as_str());
        let found = self.plugins.iter().find(|plugin| plugin.info.name == name);
        found.ok_or_else(|| {
            if let Some((_, problem)) = self.broken.iter().find(|(broken, _)| broken == name) {
                return problem.clone();
            }
            if name == "network" {
                let fault = "there is no backbone 'network', except in slices; `netspine convert` writes all edges";
                return Error::new(netspine_messages::Code::UnknownName, fault);
            }
            if name == "leiden" {
                let advice = text!("it finds communities, with {}", CLUSTERS.to(name));
                let fault = text!("leiden is not a backbone; {}", advice);
                return Error::new(netspine_messages::Code::UnknownName, fault);
            }
            Error::misspelt(
                "backbone",
                name,
                names,
                text!("`netspine list` shows them, and {} adds yours", PLUGIN_DIR),
            )
        })
    }
}

fn place_of(path: &Path) -> Place {
    Place::file(path.display().to_string())
}

fn is_named_like_a_plugin(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.contains("backbone") || name.contains("netspine")
}

/// Every backbone of one library, or the precise reason that it has none. No code of a file that
/// fails inspection is run.
pub(super) fn load_library(path: &Path, monitor: &dyn Monitor) -> Result<Vec<Plugin>> {
    let refusal = |problem| {
        let message = text!("{} {problem}", place_of(path));
        Error::new(netspine_messages::Code::PluginFailed, message)
    };
    let library = Library { path: path.to_owned(), entry: inspect(path).entry().map_err(refusal)? };
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    // A plugin may find its data by its own place.
    let place = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let content = state_of(path).with(place);
    let mut plugins = Vec::new();
    for declared in library.describe(&Transcript::new(&file, monitor))? {
        plugins.push(Plugin {
            key: content.with(&declared.name).with(&declared.environment),
            info: declared.to_info().map_err(|error| library.unloadable(error))?,
            code: Code::Loaded(library.clone()),
            loading: Loading::default(),
        });
    }
    Ok(plugins)
}
