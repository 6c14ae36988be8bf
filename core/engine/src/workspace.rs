//! Everything that decides a comparison, as a file that can be reopened.

use crate::{
    Answered, Basemap, Clusters, CommunityName, Error, FigureStyle, Goal, Input, Narrowing,
    Resampling, Result, Settings, Slices, Split, Study, Variant,
};
use backbone_api::Cut;
use netspine_formats::Format;
use serde::{Deserialize, Serialize};
use std::{fs, io::Read, path::Path};

/// Versions 2 and 3 each added settings that an earlier release would silently ignore.
const VERSION: u32 = 3;
const VERSION_KEY: &str = "netspine_workspace";

/// The input, the backbones with their cuts, and the seed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Workspace {
    /// The network and how it is read.
    pub input: Input,
    /// The [`Dataset::sha256`](crate::Dataset::sha256) at the time of saving.
    pub sha256: Option<String>,
    /// The backbones being compared.
    pub backbones: Vec<Variant>,
    /// If set, the edges that at least this many of the backbones keep are compared too.
    pub consensus: Option<usize>,
    /// The seed and the effort spent on measuring.
    pub settings: Settings,
    /// If set, every backbone is cut here instead of at its own cut, so that all have one size.
    #[serde(with = "cut_as_text", skip_serializing_if = "Option::is_none")]
    pub same_size: Option<Cut>,
    /// What advice is to aim at. None stands for all the structure that there is to keep.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub goals: Vec<Goal>,
    /// The steps from the network that is read to the one that is studied, for
    /// [`Study::narrowed`](crate::Study::narrowed).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub narrowing: Vec<Narrowing>,
    /// Which of the backbones was selected at the time of saving. It changes no result, so a
    /// release that ignores it misreads nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selected: Option<usize>,
    /// How the network is split into slices, after it is narrowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub split: Option<Split>,
    /// The name of the slice that was in view at the time of saving. It changes no result.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slice: Option<String>,
    /// The names that were given to communities.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub community_names: Vec<CommunityName>,
    /// How the support of the ties is measured, once it has been asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<Resampling>,
    /// If set, an exported backbone is the ties with at least this support.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_support: Option<f64>,
    /// How a backbone is drawn in a figure.
    #[serde(skip_serializing_if = "FigureStyle::is_usual")]
    pub figure: FigureStyle,
}

mod cut_as_text {
    use backbone_api::Cut;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    pub fn serialize<S: Serializer>(cut: &Option<Cut>, serializer: S) -> Result<S::Ok, S::Error> {
        cut.as_ref().map(Cut::to_string).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Cut>, D::Error> {
        let text = Option::<String>::deserialize(from)?;
        text.map(|text| text.parse().map_err(D::Error::custom)).transpose()
    }
}

#[derive(Serialize)]
struct Versioned<'a> {
    netspine_workspace: u32,
    #[serde(flatten)]
    workspace: &'a Workspace,
}

impl Workspace {
    /// The backbones at the cuts that are in force, followed by their consensus if one is asked for.
    pub fn variants(&self) -> Vec<Variant> {
        let cut_in_force = |one: &Variant| self.same_size.clone().or(one.cut.clone());
        let mut variants: Vec<Variant> =
            self.backbones.iter().map(|one| one.with_cut(cut_in_force(one))).collect();
        variants.extend(self.consensus.map(|quorum| Variant::consensus(variants.clone(), quorum)));
        variants
    }

    /// Whether each of its files is a slice, so that they are not joined.
    pub fn is_split_by_file(&self) -> bool {
        self.split.as_ref().is_some_and(|split| split.by == "file")
            && !self.input.more_files.is_empty()
    }

    /// What to read first: the input, or, if each file is a slice, its first file.
    pub fn first_input(&self) -> Input {
        let mut input = self.input.clone();
        if self.is_split_by_file() {
            input.more_files.clear();
        }
        input
    }

    /// Its slices, if it is split. `whole` is its study, or that of any of the files that are its
    /// slices. A new `revision` reads those again.
    pub fn slices(&self, whole: &Study, revision: u64) -> Option<Result<Answered<Slices>>> {
        let split = self.split.as_ref()?;
        let files: Vec<_> = self.input.files().map(Path::to_owned).collect();
        Some(match self.is_split_by_file() {
            true => whole.slices_of_files(&files, split, revision),
            false => whole.slices(split),
        })
    }

    /// Ends [`Workspace::same_size`], and leaves that size to each backbone as its own cut.
    pub fn release_sizes(&mut self) {
        if let Some(cut) = self.same_size.take() {
            for backbone in &mut self.backbones {
                backbone.cut = Some(cut.clone());
            }
        }
    }

    /// Whether a file looks like a saved workspace. Pipes are left unread.
    pub fn is_saved_at(path: &Path) -> bool {
        let mut head = Vec::new();
        let read = |file: fs::File| file.take(256).read_to_end(&mut head);
        path.is_file()
            && fs::File::open(path).and_then(read).is_ok()
            && String::from_utf8_lossy(&head).contains(&format!("\"{VERSION_KEY}\""))
    }

    /// Writes the workspace atomically. Files in or below its folder are named relative to it, so
    /// that the folder can move.
    pub fn save(&self, path: &Path) -> Result<()> {
        let failed = |cause| Error::file("write", path, cause);
        self.input.refuse_overwrite(path)?;
        let folder = folder_of(path).map_err(failed)?;
        let mut workspace = self.clone();
        workspace.map_files(|file| {
            let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
            file.strip_prefix(&folder).unwrap_or(&file).to_owned()
        });
        let versioned =
            Versioned { netspine_workspace: self.least_version(), workspace: &workspace };
        netspine_formats::write_atomically(path, |out| {
            serde_json::to_writer_pretty(&mut *out, &versioned)?;
            writeln!(out)
        })
        .map_err(failed)
    }

    fn map_files(&mut self, rename: impl Fn(&Path) -> std::path::PathBuf) {
        if let Some(Basemap::File(file)) = &mut self.figure.basemap {
            *file = rename(file);
        }
        self.input.map_files(rename);
    }

    /// The oldest version that holds all of it, so that as many releases as can do so open it.
    fn least_version(&self) -> u32 {
        let (input, read) = (&self.input, &self.input.read);
        let is_first_format = |format| {
            use Format::{
                Csv, Dot, EdgeList, Gexf, Gml, GraphMl, Json, Matrix, MatrixMarket, Pajek, Sif, Tsv,
            };
            matches!(
                format,
                Csv | Tsv
                    | EdgeList
                    | Matrix
                    | Pajek
                    | Gml
                    | GraphMl
                    | Gexf
                    | MatrixMarket
                    | Sif
                    | Dot
                    | Json
            )
        };
        let needs_third = [
            read.missing.is_some() || read.dates.is_some() || self.split.is_some(),
            read.link.is_some() || read.similarity.is_some() || read.transform.is_some(),
            read.min_count.is_some() || !read.ignore.is_empty() || input.thesaurus.is_some(),
            read.negative == Some(netspine_formats::Negative::Shift),
            read.format == Some(Format::EndNote),
            self.narrowing.iter().any(|step| matches!(step, Narrowing::Largest(_))),
            self.settings.clusters != Clusters::MapEquation || !self.community_names.is_empty(),
            self.confidence.is_some() || !self.figure.is_usual(),
        ];
        if needs_third.contains(&true) {
            return 3;
        }
        let needs_second = [
            !input.more_files.is_empty(),
            input.names.is_some(),
            input.drop_isolated,
            self.same_size.is_some(),
            !self.goals.is_empty(),
            !self.narrowing.is_empty(),
            self.backbones.iter().any(|backbone| backbone.connected),
            read.sheet.is_some(),
            !read.authors.is_empty(),
            read.list_separator.is_some(),
            read.counting.is_some(),
            read.max_authors.is_some(),
            read.merge_names,
            read.directed,
            read.negative.is_some(),
            !read.format.is_none_or(is_first_format),
        ];
        if needs_second.contains(&true) { 2 } else { 1 }
    }

    /// Reads a workspace saved by this release or an earlier one.
    pub fn open(path: &Path) -> Result<Self> {
        let failed = |cause| Error::file("read", path, cause);
        let damaged = |cause| Error::file("read the workspace", path, cause);
        let json: serde_json::Value =
            serde_json::from_slice(&fs::read(path).map_err(failed)?).map_err(damaged)?;
        if !json[VERSION_KEY]
            .as_u64()
            .is_some_and(|version| (1..=VERSION.into()).contains(&version))
        {
            let (name, version) = (path.display(), &json[VERSION_KEY]);
            return Err(Error::Failed(format!(
                "{name} is a workspace of version {version}, and this netspine reads up to \
                 version {VERSION}; upgrade netspine to open it"
            )));
        }
        let mut workspace: Self = serde_json::from_value(json).map_err(damaged)?;
        workspace.settings.validate().map_err(|error| error.about(path.display()))?;
        let resampling = workspace.confidence.unwrap_or_default();
        resampling.validate().map_err(|error| error.about(path.display()))?;
        let folder = folder_of(path).map_err(failed)?;
        workspace.map_files(|file| folder.join(file));
        Ok(workspace)
    }
}

fn folder_of(path: &Path) -> std::io::Result<std::path::PathBuf> {
    let mut folder = std::path::absolute(path)?;
    folder.pop();
    Ok(folder)
}
