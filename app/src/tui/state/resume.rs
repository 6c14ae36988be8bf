//! What is saved when a connection drops: the workspace, and beside it a bookmark.

use super::focus::Focus;
use super::views::Views;
use crate::tui::vocabulary::PanelId;
use netspine_engine::{Error, Input, Result, Workspace, number::counted};
use serde::{Deserialize, Serialize};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{fs, io};

/// Older ones are deleted.
const KEPT: usize = 20;

/// How many of the newest are offered.
const OFFERED: usize = 3;

const BOOKMARK_VERSION: u32 = 1;

/// Where the workbench was, and where its plugins came from.
///
/// A workspace may come from anyone, and so never names a library. A bookmark does, and is therefore
/// only read from the user's own private folder.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Bookmark {
    netspine_bookmark: u32,
    pub plugin_dirs: Vec<PathBuf>,
    pub panel: String,
    selected: usize,
    other: usize,
    follows_network: bool,
    node: Option<u32>,
    marked: Vec<u32>,
    filter: String,
    community: Option<u32>,
    views: serde_json::Map<String, serde_json::Value>,
}

impl Bookmark {
    pub fn new(focus: &Focus, plugin_dirs: &[PathBuf]) -> Self {
        // The next login may start in another folder. JSON cannot hold a path that is not text.
        let absolute = plugin_dirs.iter().filter_map(|folder| std::path::absolute(folder).ok());
        Self {
            netspine_bookmark: BOOKMARK_VERSION,
            plugin_dirs: absolute.filter(|folder| folder.to_str().is_some()).collect(),
            panel: focus.panel.0.to_owned(),
            selected: focus.selected,
            other: focus.other,
            follows_network: focus.follows_network,
            node: focus.node,
            marked: focus.marked.clone(),
            filter: focus.filter.clone(),
            community: focus.community,
            views: focus.views.to_json(),
        }
    }

    /// The bookmark beside a workspace, if that is one of the user's own resumable ones.
    pub fn of(workspace: &Path) -> Option<Self> {
        let path = workspace.with_extension("bookmark");
        let file = fs::metadata(&path).ok().filter(|_| is_resumable(workspace))?;
        if file.uid() != rustix::process::geteuid().as_raw() {
            return None;
        }
        let bookmark: Self = serde_json::from_slice(&fs::read(path).ok()?).ok()?;
        (bookmark.netspine_bookmark == BOOKMARK_VERSION).then_some(bookmark)
    }

    /// Forgets everything that names nodes or edges by number.
    pub fn forget_nodes(&mut self) {
        let Self { plugin_dirs, panel, selected, other, follows_network, .. } =
            std::mem::take(self);
        *self = Self {
            netspine_bookmark: BOOKMARK_VERSION,
            plugin_dirs,
            panel,
            selected,
            other,
            follows_network,
            ..Self::default()
        };
    }

    /// The focus that it describes, on a network of so many nodes.
    pub fn into_focus(self, panel: PanelId, nodes: usize) -> Focus {
        let exists = |node: &u32| (*node as usize) < nodes;
        Focus {
            selected: self.selected,
            other: self.other,
            follows_network: self.follows_network,
            node: self.node.filter(exists),
            marked: self.marked.into_iter().filter(exists).collect(),
            filter: self.filter,
            community: self.community,
            views: Views::from_json(self.views),
            ..Focus::on(panel)
        }
    }
}

pub fn is_resumable(workspace: &Path) -> bool {
    saved().iter().any(|path| path == workspace)
}

fn folder() -> Option<PathBuf> {
    Some(dirs::state_dir().or_else(dirs::data_dir)?.join("netspine/resume"))
}

/// Each gets its own file, since one dropped connection can end several workbenches.
pub fn save(workspace: &Workspace, bookmark: &Bookmark) -> Result<()> {
    let folder = folder().ok_or_else(|| {
        Error::Failed("there is no home folder to save the workspace in".to_owned())
    })?;
    create_private(&folder).map_err(|cause| Error::file("create", &folder, cause))?;
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis();
    let path = folder.join(format!("{now}-{}.netspine", std::process::id()));
    workspace.save(&path)?;
    restrict(&path, 0o600);
    let path = path.with_extension("bookmark");
    netspine_formats::write_atomically(&path, |out| Ok(serde_json::to_writer(out, bookmark)?))
        .map_err(|cause| Error::file("write", &path, cause))?;
    restrict(&path, 0o600);
    for old in saved().iter().skip(KEPT) {
        _ = fs::remove_file(old.with_extension("bookmark"));
        _ = fs::remove_file(old);
    }
    Ok(())
}

/// A workspace names its owner's files. Closing the folder also hides those of earlier releases.
pub(super) fn create_private(folder: &Path) -> io::Result<()> {
    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    restrict(folder, 0o700);
    Ok(())
}

pub(super) fn restrict(path: &Path, mode: u32) {
    // A file system without modes is no reason to lose the workspace.
    _ = fs::set_permissions(path, fs::Permissions::from_mode(mode));
}

/// The saved workspaces, newest first.
pub fn saved() -> Vec<PathBuf> {
    let entries =
        folder().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|end| end == "netspine"))
        .collect();
    paths.sort_by(|a, b| b.cmp(a));
    paths
}

/// A saved workspace that the user may want back.
pub struct Offer {
    pub path: PathBuf,
    pub workspace: Workspace,
    /// Such as "5 minutes ago".
    pub age: String,
}

/// The newest, newest first.
pub fn offers() -> Vec<Offer> {
    let offer = |path: PathBuf| {
        let workspace = Workspace::open(&path).ok()?;
        let elapsed = fs::metadata(&path).ok()?.modified().ok()?.elapsed().unwrap_or_default();
        let age = match elapsed.as_secs() as usize / 60 {
            minutes @ ..120 => counted(minutes.max(1), "minute"),
            minutes @ ..2880 => counted(minutes / 60, "hour"),
            minutes => counted(minutes / 1440, "day"),
        };
        Some(Offer { path, workspace, age: format!("{age} ago") })
    };
    saved().into_iter().take(OFFERED).filter_map(offer).collect()
}

/// The newest offer that is about the same file.
pub fn offer_for(input: &Input) -> Option<Offer> {
    let file = std::path::absolute(&input.file).ok()?;
    offers().into_iter().find(|offer| offer.workspace.input.file == file)
}
