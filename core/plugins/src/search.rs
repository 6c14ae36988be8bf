//! Where plugins are looked for, and noticing when they change.

use super::library::{Inspection, inspect};
use super::{script, usage::stamp_of};
use backbone_api::Backbone;
use netspine_jobs::{Key, KeyPart};
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

/// The places that backbones come from, in order of precedence.
#[derive(Clone, Debug, Default)]
pub struct SearchPath {
    /// Folders, or single libraries, that the user named.
    pub(super) named: Vec<PathBuf>,
    /// Folders that need not exist.
    optional: Vec<PathBuf>,
    pub(super) builtins: Option<Builtins>,
    /// Stands for `builtins` in keys, as a function's address differs from run to run.
    builtin_names: Vec<String>,
}

/// The earlier name of [`SearchPath`].
#[deprecated(note = "renamed to `SearchPath`")]
pub type Search = SearchPath;

impl Hash for SearchPath {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let Self { named, optional, builtins: _, builtin_names } = self;
        (named, optional, builtin_names).hash(hasher);
    }
}

impl KeyPart for SearchPath {
    fn add_to(&self, key: Key) -> Key {
        key.with(Key::of(self))
    }
}

type Builtins = fn() -> Vec<Box<dyn Backbone>>;

/// A file that may be a plugin, as it was when the folder was listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Candidate {
    pub path: PathBuf,
    /// Changes when the file is rebuilt or replaced.
    pub stamp: Key,
}

impl SearchPath {
    /// Only these folders or libraries.
    pub fn new(named: Vec<PathBuf>) -> Self {
        Self { named, ..Self::default() }
    }

    /// Adds the folders of `NETSPINE_PLUGIN_PATH`, and then the user's data folder.
    #[must_use]
    pub fn with_user_folders(mut self) -> Self {
        let path = env::var_os("NETSPINE_PLUGIN_PATH").unwrap_or_default();
        // An empty entry would stand for the working directory.
        self.optional
            .extend(env::split_paths(&path).filter(|folder| !folder.as_os_str().is_empty()));
        self.optional.extend(dirs::data_dir().map(|data| data.join("netspine/plugins")));
        self
    }

    /// Adds the backbones that are linked into the program, after all libraries.
    #[must_use]
    pub fn with_builtins(self, builtins: Builtins) -> Self {
        let builtin_names = builtins().iter().map(|backbone| backbone.info().name).collect();
        Self { builtins: Some(builtins), builtin_names, ..self }
    }

    /// The Python files in the named folders that use the plugin API but lack the suffix. They are
    /// only read.
    pub(super) fn misnamed_scripts(&self) -> Vec<PathBuf> {
        let entries = self.named.iter().flat_map(fs::read_dir).flatten().flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.retain(|path| script::is_script(path) && !may_be_plugin(path) && path.is_file());
        paths.retain(|path| {
            fs::read_to_string(path).is_ok_and(|text| text.contains("from netspine.plugin import"))
        });
        paths.sort();
        paths
    }

    pub(super) fn candidates(&self) -> Vec<Candidate> {
        let mut found = Vec::new();
        for place in self.named.iter().chain(&self.optional) {
            let mut paths: Vec<PathBuf> = match fs::read_dir(place) {
                Ok(entries) => entries
                    .flatten()
                    .map(|entry| entry.path())
                    .filter(|path| may_be_plugin(path))
                    .collect(),
                Err(_) => vec![place.clone()],
            };
            paths.sort();
            found.extend(paths.into_iter().filter_map(|path| {
                let file = fs::metadata(&path).ok().filter(fs::Metadata::is_file)?;
                Some(Candidate { path, stamp: stamp_of(&file) })
            }));
        }
        found
    }

    /// The candidates, and the modules beside those in Python, which they may import.
    fn watched(&self) -> Vec<Candidate> {
        let mut watched = self.candidates();
        let scripts = watched.iter().filter(|file| script::is_script(&file.path));
        let folders: BTreeSet<PathBuf> =
            scripts.filter_map(|file| Some(file.path.parent()?.into())).collect();
        for folder in folders {
            add_modules(&Path::new(".").join(folder), &mut watched);
        }
        watched
    }
}

/// Adds the Python files of a folder and of the packages in it.
fn add_modules(folder: &Path, found: &mut Vec<Candidate>) {
    let mut entries: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().collect();
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        // A link to a folder is not followed, since it may lead in a circle.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) && path.join("__init__.py").is_file() {
            add_modules(&path, found);
        } else if script::is_script(&path)
            && !entry.file_name().as_encoded_bytes().starts_with(b".")
            && let Ok(file) = fs::metadata(&path)
        {
            found.push(Candidate { path, stamp: stamp_of(&file) });
        }
    }
}

fn may_be_plugin(path: &Path) -> bool {
    let is_library = path.extension().is_some_and(|end| end == "so" || end == "dylib");
    is_library || script_name(path).is_some()
}

/// What precedes the suffix of a Python plugin. A hidden file is an editor's, or a copy's metadata.
pub(super) fn script_name(path: &Path) -> Option<&str> {
    let name = path.file_name()?.to_str()?.strip_suffix(script::SUFFIX)?;
    (!name.starts_with('.')).then_some(name)
}

/// Notices plugins that were rebuilt, added or removed, and edits to the modules beside them.
///
/// It polls, because change notification does not work on the network file systems of many servers.
pub struct Watcher {
    search: SearchPath,
    loaded: Vec<Candidate>,
}

impl Watcher {
    const PAUSE: Duration = Duration::from_millis(300);
    /// How many looks an unchanging file gets to become a whole library, before it counts as broken.
    const LOOKS_AT_PARTIAL_FILE: usize = 30;

    /// A watcher of the libraries as they are now, or `None` if there is nowhere to watch.
    pub fn new(search: &SearchPath) -> Option<Self> {
        let has_places =
            !search.named.is_empty() || search.optional.iter().any(|folder| folder.exists());
        has_places.then(|| Self { loaded: search.watched(), search: search.clone() })
    }

    /// Blocks until the libraries have changed and are completely written.
    pub fn wait_for_change(&mut self) {
        let (mut seen, mut looks) = (self.loaded.clone(), 0);
        loop {
            std::thread::sleep(Self::PAUSE);
            let now = self.search.watched();
            looks = if now == seen { looks + 1 } else { 0 };
            seen = now;
            if seen == self.loaded || looks == 0 {
                continue;
            }
            let mut changed = seen.iter().filter(|file| !self.loaded.contains(file));
            let partial =
                changed.any(|file| matches!(inspect(&file.path), Inspection::Unreadable(_)));
            if !partial || looks > Self::LOOKS_AT_PARTIAL_FILE {
                self.loaded = seen;
                return;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_modules_beside_a_python_plugin_are_watched_and_its_results_are_not() {
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
        fs::create_dir(folder.path().join("package")).unwrap();
        write(&format!("mine{}", script::SUFFIX), "");
        write("package/__init__.py", "");
        let search = SearchPath::new(vec![folder.path().into()]);
        for (name, is_watched) in
            [("helper.py", true), ("package/part.py", true), ("out.csv", false)]
        {
            write(name, "POWER = 1");
            let before = search.watched();
            write(name, "POWER = 1.2");
            assert_eq!(search.watched() != before, is_watched, "{name}");
        }
    }
}
