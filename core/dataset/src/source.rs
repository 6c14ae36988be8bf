//! Where a network comes from, and how it is to be read.

use super::Sample;
use netspine_formats::ReadOptions;
use netspine_jobs::memory::Headroom;
use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::fs;
use std::hash::{Hash, Hasher};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

/// What a large weight means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum WeightsAre {
    /// A strong tie, of length 1/w.
    #[default]
    Strength,
    /// A long way, of strength 1/w.
    Distance,
}

/// A network's file and all the choices made in reading it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Input {
    /// A path, `-` for standard input, or `sample:NAME`.
    pub file: PathBuf,
    /// How the file is parsed.
    pub read: ReadOptions,
    /// A table of node attributes.
    pub nodes: Option<PathBuf>,
    /// The node attribute, or else the file, that gives each node a label.
    pub labels: Option<String>,
    /// Keep only the largest component.
    pub lcc: bool,
    /// What a large weight means.
    pub weights_are: WeightsAre,
    /// Further literature exports, which are joined with `file`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_files: Vec<PathBuf>,
    /// The node attribute by which nodes are shown and searched.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<String>,
    /// Leave out the nodes without edges.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub drop_isolated: bool,
    /// A file of names to rename, merge or drop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thesaurus: Option<PathBuf>,
}

impl Input {
    /// A file read with the default choices.
    pub fn new(file: impl Into<PathBuf>) -> Self {
        Self { file: file.into(), ..Self::default() }
    }

    /// A short name for titles.
    pub fn title(&self) -> String {
        match self.more_files.len() {
            0 => file_title(&self.file),
            more => format!("{} and {more} more", file_title(&self.file)),
        }
    }

    /// The files that hold the network.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        std::iter::once(&self.file).chain(&self.more_files).map(PathBuf::as_path)
    }

    /// The table of nodes and the thesaurus.
    fn side_files(&self) -> impl Iterator<Item = &Path> {
        self.nodes.as_deref().into_iter().chain(self.thesaurus.as_deref())
    }

    /// What may have changed if the digest has, in words. It does not tell one file from another.
    #[doc(hidden)]
    pub fn digested_files(&self) -> String {
        let label_file = self.labels.as_deref().map(Path::new).filter(|path| path.is_file());
        let files = self.files().chain(self.side_files()).chain(label_file);
        files.map(|file| file.display().to_string()).collect::<Vec<_>>().join(" or ")
    }

    /// A text that is equal only for equal inputs, in every build.
    pub(super) fn identity(&self) -> String {
        // JSON cannot hold a path that is not UTF-8, so paths go by their bytes.
        let mut choices = self.clone();
        let paths: Vec<_> = self
            .files()
            .chain(self.side_files())
            .map(|path| path.as_os_str().as_encoded_bytes().escape_ascii().to_string())
            .collect();
        choices.file.clear();
        choices.more_files.clear();
        choices.nodes = choices.nodes.map(|_| PathBuf::new());
        choices.thesaurus = choices.thesaurus.map(|_| PathBuf::new());
        serde_json::json!([paths, choices]).to_string()
    }

    /// The options for the reader, which must know what weights mean in order to merge them.
    pub(super) fn read_options(&self) -> ReadOptions {
        let mut options = self.read.clone();
        options.distances = self.weights_are == WeightsAre::Distance;
        options.free_memory = Some(Headroom::now().bytes);
        options
    }

    /// Whether the network comes from standard input.
    pub fn is_stdin(&self) -> bool {
        is_stdin(&self.file)
    }

    /// Fails if `output` is, under any name, one of the files that are read.
    pub fn refuse_overwrite(&self, output: &Path) -> Result<()> {
        let identity = |path: &Path| {
            let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
            Some((file.dev(), file.ino()))
        };
        let networks =
            self.files().map(|file| if is_stdin(file) { Path::new("/dev/stdin") } else { file });
        let mut inputs =
            networks.chain(self.side_files()).chain(self.labels.as_deref().map(Path::new));
        match identity(output) {
            Some(same) if inputs.any(|file| identity(file) == Some(same)) => {
                Err(Error::Failed(format!(
                    "{} is an input, which is never overwritten; choose another name",
                    output.display()
                )))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn sample(&self) -> Option<Result<&'static Sample>> {
        self.file.to_str()?.strip_prefix("sample:").map(Sample::named)
    }

    /// Renames each file on disk that is read.
    #[doc(hidden)]
    pub fn map_files(&mut self, rename: impl Fn(&Path) -> PathBuf) {
        if !self.is_stdin() && self.sample().is_none() {
            self.file = rename(&self.file);
        }
        for file in self.more_files.iter_mut().filter(|file| !is_stdin(file)) {
            *file = rename(file);
        }
        self.nodes = self.nodes.as_deref().map(&rename);
        self.thesaurus = self.thesaurus.as_deref().map(&rename);
        // A bare word is taken for an attribute, even if some file has that name.
        if let Some(labels) = self.labels.as_mut().filter(|labels| labels.contains(['.', '/'])) {
            let (old, new) = (Path::new(labels), rename(Path::new(labels)));
            if old.is_file() || new.is_file() {
                *labels = Path::new(".").join(new).to_string_lossy().into_owned();
            }
        }
    }
}

impl Hash for Input {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.identity().hash(hasher);
    }
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn file_title(path: &Path) -> String {
    match path.file_name() {
        _ if is_stdin(path) => "stdin".to_owned(),
        Some(name) => name.to_string_lossy().into_owned(),
        None => path.display().to_string(),
    }
}
