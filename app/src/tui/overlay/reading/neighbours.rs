//! The files beside a network that may belong with it.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

/// More than anyone would step through.
const MOST_NODE_TABLES: usize = 12;
/// A key must not wait for more files to be looked into.
const MOST_OPENED: usize = 200;

#[derive(Default)]
pub struct Neighbours {
    /// Those named like it but for a number, as the batches of one search are.
    pub batches: Vec<PathBuf>,
    /// Those that may be tables of its nodes, the likeliest first.
    pub node_tables: Vec<PathBuf>,
    /// Those of them that start as a thesaurus does.
    pub thesauri: Vec<PathBuf>,
}

impl Neighbours {
    pub fn of(file: &Path) -> Self {
        let (Some(folder), true) = (file.parent(), file.is_file()) else { return Self::default() };
        let own = name(file);
        let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        let mut files: Vec<PathBuf> = entries.map(|entry| folder.join(entry.file_name())).collect();
        files.sort();
        let is_batch =
            |other: &&PathBuf| name(other) != own && letters(&name(other)) == letters(&own);
        let batches =
            files.iter().filter(is_batch).filter(|other| other.is_file()).cloned().collect();

        // A workbook may hold its nodes on a sheet of their own.
        let is_workbook =
            |name: &str| [".xlsx", ".xls", ".ods"].iter().any(|end| name.ends_with(end));
        let is_table =
            |name: &str| [".csv", ".tsv", ".txt", ".clu"].iter().any(|end| name.ends_with(end));
        files.retain(|other| {
            is_workbook(&name(other)) || (is_table(&name(other)) && name(other) != own)
        });
        let thesauri =
            files.iter().take(MOST_OPENED).filter(|file| is_thesaurus(file)).cloned().collect();
        files.sort_by_cached_key(|other| {
            let other = name(other);
            let shared_start = other.chars().zip(own.chars()).take_while(|(a, b)| a == b).count();
            let is_named_so =
                ["node", "vertic", "map", "attr"].iter().any(|word| other.contains(word));
            std::cmp::Reverse(shared_start + if is_named_so { 3 } else { 0 })
        });
        files.truncate(MOST_NODE_TABLES);
        Self { batches, node_tables: files, thesauri }
    }
}

fn is_thesaurus(path: &Path) -> bool {
    let mut start = [0; 64];
    // Opening a pipe would wait for its writer.
    let is_read =
        path.is_file() && fs::File::open(path).and_then(|mut file| file.read(&mut start)).is_ok();
    is_read && letters(&String::from_utf8_lossy(&start).to_lowercase()).contains("replaceby")
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn letters(name: &str) -> String {
    name.replace(|letter: char| !letter.is_alphabetic(), "")
}
