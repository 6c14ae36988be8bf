//! The files that the workbench last opened, each with the choices for reading it.

use super::resume::{create_private, restrict};
use netspine_engine::Input;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::{fs, io};

const VERSION: u32 = 1;
const MOST_REMEMBERED: usize = 20;

#[derive(Serialize, Deserialize)]
struct Recent {
    netspine_recent: u32,
    /// The newest first, with absolute paths.
    inputs: Vec<Input>,
}

/// Those whose files are still there, the newest first.
pub fn inputs() -> Vec<Input> {
    let mut inputs = path().map(|path| read(&path)).unwrap_or_default();
    inputs.retain(|input| input.files().all(Path::is_file));
    inputs
}

/// Puts an input first. The list is a convenience, so a failure to write it is no error.
pub fn remember(input: &Input) {
    if let Some(path) = path() {
        _ = put_first(&path, input);
    }
}

fn path() -> Option<PathBuf> {
    // Unit tests must neither see nor change their user's list.
    let folder = dirs::state_dir().or_else(dirs::data_dir).filter(|_| !cfg!(test))?;
    Some(folder.join(format!("netspine/recent/files-{VERSION}.json")))
}

fn read(path: &Path) -> Vec<Input> {
    let recent = fs::read(path).ok().and_then(|json| serde_json::from_slice::<Recent>(&json).ok());
    let recent = recent.filter(|recent| recent.netspine_recent == VERSION);
    recent.map(|recent| recent.inputs).unwrap_or_default()
}

fn put_first(path: &Path, input: &Input) -> io::Result<()> {
    let mut input = input.clone();
    input.map_files(|file| std::path::absolute(file).unwrap_or_else(|_| file.to_owned()));
    // A pipe, a sample or a descriptor such as /dev/fd/3 would not be the same file next time.
    let lasts = |file: &Path| file.is_absolute() && file.is_file() && !file.starts_with("/dev");
    let mut inputs = read(path);
    if !input.files().all(lasts) || inputs.first() == Some(&input) {
        return Ok(());
    }
    inputs.retain(|other| !other.files().eq(input.files()));
    inputs.insert(0, input);
    inputs.truncate(MOST_REMEMBERED);
    create_private(path.parent().unwrap_or(path))?;
    let recent = Recent { netspine_recent: VERSION, inputs };
    netspine_formats::write_atomically(path, |out| Ok(serde_json::to_writer(out, &recent)?))?;
    restrict(path, 0o600);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_listed_once_as_it_was_last_read() {
        let folder = tempfile::tempdir().unwrap();
        let list = folder.path().join("state/files.json");
        let [first, second] = ["a.csv", "b.csv"].map(|name| {
            fs::write(folder.path().join(name), "a,b\n").unwrap();
            Input::new(folder.path().join(name))
        });
        let mut directed = first.clone();
        directed.read.directed = true;
        for input in [&first, &second, &Input::new("sample:karate"), &Input::new("-"), &directed] {
            put_first(&list, input).unwrap();
        }
        assert_eq!(read(&list), [directed, second]);

        fs::write(&list, "{ damaged").unwrap();
        put_first(&list, &first).unwrap();
        assert_eq!(read(&list), [first]);
    }
}
