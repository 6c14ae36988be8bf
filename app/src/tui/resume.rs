//! Workspaces saved when a connection drops.

use netspine_engine::{Error, Result, Workspace};
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{fs, io};

/// Older ones are deleted.
const KEPT: usize = 20;

fn folder() -> Option<PathBuf> {
    Some(dirs::state_dir().or_else(dirs::data_dir)?.join("netspine/resume"))
}

/// Each gets its own file, since one dropped connection can end several workbenches.
pub fn save(workspace: &Workspace) -> Result<()> {
    let folder = folder().ok_or_else(|| {
        Error::Failed("there is no home folder to save the workspace in".to_owned())
    })?;
    create_private(&folder).map_err(|cause| Error::file("create", &folder, cause))?;
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_millis();
    let path = folder.join(format!("{now}-{}.netspine", std::process::id()));
    workspace.save(&path)?;
    restrict(&path, 0o600);
    for old in saved().iter().skip(KEPT) {
        _ = fs::remove_file(old);
    }
    Ok(())
}

/// A workspace names its owner's files. Closing the folder also hides those of earlier releases.
fn create_private(folder: &Path) -> io::Result<()> {
    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    restrict(folder, 0o700);
    Ok(())
}

fn restrict(path: &Path, mode: u32) {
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
