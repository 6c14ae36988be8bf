//! The crates keep to the order that the architecture page gives them.

use netspine_tests::root;
use std::fs;
use std::path::{Path, PathBuf};

/// The folders under `core/`, as the page's first table lists them.
fn documented_crates() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let folder = |line: &str| Some(line.strip_prefix("| `core/")?.split('`').next()?.to_owned());
    page.lines().filter_map(folder).collect()
}

fn sources_in(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            sources_in(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push(path);
        }
    }
}

#[test]
fn each_crate_uses_only_those_listed_before_it() {
    let crates = documented_crates();
    for entry in fs::read_dir(root().join("core")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let position = crates.iter().position(|other| *other == name);
        let position = position.unwrap_or_else(|| panic!("the page does not list core/{name}"));
        let manifest =
            fs::read_to_string(root().join("core").join(&name).join("Cargo.toml")).unwrap();
        for later in &crates[position + 1..] {
            let dependency = format!("netspine-{later}");
            assert!(
                !manifest.lines().any(|line| line.starts_with(&dependency)),
                "{name} uses {later}"
            );
        }
    }
}

#[test]
fn no_crate_embeds_files_of_the_app() {
    let mut sources = Vec::new();
    sources_in(&root().join("core"), &mut sources);
    assert!(sources.len() > 100);
    for source in sources {
        assert!(!fs::read_to_string(&source).unwrap().contains("../app/"), "{}", source.display());
    }
}
