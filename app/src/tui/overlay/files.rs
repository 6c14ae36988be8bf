//! The file picker's entries, and paths as people type them.

use super::item::{Choice, Item};
use crate::options::Reading;
use crate::tui::state::{recent, resume};
use netspine_engine::{Input, Sample, number::counted};
use netspine_formats::Format;
use std::fs;
use std::path::{Path, PathBuf};

/// Workbooks and archives, whose names do not tell their format.
const PACKED: [&str; 7] = [".xls", ".ods", ".zip", ".bz2", ".xz", ".zst", ".tgz"];

/// With the samples, more would not fit on a small screen.
const MOST_RECENT: usize = 6;

/// In the working directory: interrupted work, recent files and samples first. Then likely networks,
/// folders, and the other files.
pub fn items(folder: &Path) -> Vec<Item> {
    let mut items = Vec::new();
    if folder.as_os_str().is_empty() {
        for resume::Offer { path, workspace, age } in resume::offers() {
            let label = format!("resume {}", workspace.input.title());
            let mut detail = format!("{age}: {}", counted(workspace.backbones.len(), "backbone"));
            detail.extend(workspace.same_size.map(|size| format!(", {size}")));
            items.push(Item::new(label, &detail, Choice::Input(Input::new(path).into())));
        }
        items.extend(recent::inputs().into_iter().take(MOST_RECENT).map(recent_item));
        for sample in Sample::ALL {
            let mut input = Input::new(format!("sample:{}", sample.name));
            input.labels = sample.labels.map(String::from);
            items.push(Item::new(input.title(), sample.summary, Choice::Input(input.into())));
        }
    }
    let mut entries: Vec<_> = names_in(folder)
        .into_iter()
        .filter(|name| !name.starts_with('.'))
        .map(|name| {
            let format = Format::from_path(Path::new(&name));
            match format {
                _ if name.ends_with('/') => (1, name, "folder".to_owned()),
                _ if name.ends_with(".netspine") => (0, name, "workspace".to_owned()),
                _ if PACKED.iter().any(|end| name.to_lowercase().ends_with(end)) => {
                    (0, name, String::new())
                }
                Some(format) => (0, name, format.to_string()),
                None => (2, name, String::new()),
            }
        })
        .chain([(1, "../".to_owned(), "folder".to_owned())])
        .collect();
    entries.sort();
    items.extend(entries.into_iter().map(|(_, name, detail)| {
        let path = folder.join(&name);
        let choice = if name.ends_with('/') {
            Choice::Folder(path)
        } else {
            Choice::Input(Input::new(path).into())
        };
        Item::new(name, &detail, choice)
    }));
    items
}

fn recent_item(input: Input) -> Item {
    let folder = input.file.parent().unwrap_or(&input.file);
    let home = dirs::home_dir().unwrap_or_default();
    let place = match folder.strip_prefix(&home) {
        Ok(within) if home.parent().is_some() => Path::new("~").join(within),
        _ => folder.to_owned(),
    };
    let detail = format!("recent, in {} {}", place.display(), Reading::flags(&input).join(" "));
    Item::new(input.title(), detail.trim_end(), Choice::Input(input.into()))
}

/// A folder's entries, with a slash after each folder.
fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let name = |entry: fs::DirEntry| {
        let is_folder = entry
            .file_type()
            .is_ok_and(|kind| kind.is_dir() || (kind.is_symlink() && entry.path().is_dir()));
        format!("{}{}", entry.file_name().to_string_lossy(), if is_folder { "/" } else { "" })
    };
    entries.map(name).collect()
}

pub fn expand_home(typed: &str) -> PathBuf {
    typed
        .strip_prefix("~/")
        .zip(dirs::home_dir())
        .map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

/// Extends a path as far as all the entries that begin so agree.
pub fn complete_path(typed: &str) -> String {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let candidates =
        names_in(&expand_home(folder)).into_iter().filter(|name| name.starts_with(start));
    let shared = |a: String, b: String| {
        a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c).collect()
    };
    candidates.reduce(shared).map_or_else(|| typed.to_owned(), |name| format!("{folder}{name}"))
}
