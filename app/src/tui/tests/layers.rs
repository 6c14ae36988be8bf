//! The workbench's modules use each other one way.

use std::fs;
use std::path::{Path, PathBuf};

/// A module may use those that come before it.
const LAYERS: [&str; 17] = [
    "vocabulary",
    "draw",
    "state",
    "panels",
    "keymap",
    "overlay",
    "update",
    "chrome",
    "workbench",
    "reports",
    "keyboard",
    "answers",
    "events",
    "detection",
    "pictures",
    "basic_colours",
    "terminal",
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

#[test]
fn no_module_uses_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/tui");
    for file in sources(&root).iter().filter(|file| file.extension().is_some_and(|end| end == "rs"))
    {
        let within = file.strip_prefix(&root).unwrap().with_extension("");
        let module = within.iter().next().unwrap().to_str().unwrap();
        if module == "tests" || module == "mod" {
            continue;
        }
        let layer = LAYERS.iter().position(|&layer| layer == module);
        let later = &LAYERS[layer.unwrap_or_else(|| panic!("{module} is in no layer")) + 1..];
        // Only from a module's top file does `super` reach the other modules.
        let is_top = within.iter().count() == 1 || within == Path::new(module).join("mod");
        for statement in fs::read_to_string(file).unwrap().split(';') {
            let path = statement
                .split_once("crate::tui::")
                .or(statement.split_once("use super::").filter(|_| is_top));
            let Some((_, path)) = path else { continue };
            let mut firsts = path
                .strip_prefix('{')
                .map_or(vec![path], |list| list.split(',').collect())
                .into_iter();
            let is_later =
                |item: &str| later.contains(&item.trim().split([':', '}']).next().unwrap());
            assert!(!firsts.any(is_later), "{} uses {path}", file.display());
        }
    }
}
