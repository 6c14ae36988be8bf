//! A new plugin crate that builds anywhere, with its own copy of the API.

use crate::{Error, Result};
use backbone_api::Info;
use std::{fs, path::Path};

macro_rules! api_sources {
    ($($file:literal),+ $(,)?) => {
        [$((concat!("backbone-api/src/", $file), include_str!(concat!("../../../../backbone-api/src/", $file)))),+]
    };
}

const API: [(&str, &str); 17] = api_sources![
    "lib.rs",
    "attribute.rs",
    "csr.rs",
    "cut.rs",
    "data.rs",
    "digraph.rs",
    "error.rs",
    "graph.rs",
    "info.rs",
    "memberships.rs",
    "parameter.rs",
    "progress.rs",
    "run.rs",
    "abi/mod.rs",
    "abi/data.rs",
    "abi/export.rs",
    "abi/tables.rs",
];

const TEMPLATE: [(&str, &str); 7] = [
    ("Cargo.toml", include_str!("../../template/plugin.toml")),
    ("src/lib.rs", include_str!("../../template/lib.rs")),
    ("src/tests.rs", include_str!("../../template/tests.rs")),
    ("README.md", include_str!("../../template/README.md")),
    (".gitignore", "/target\n"),
    ("backbone-api/Cargo.toml", include_str!("../../template/api.toml")),
    (
        "backbone-api/include/netspine.h",
        include_str!("../../../../backbone-api/include/netspine.h"),
    ),
];

/// Writes a plugin crate into a new or empty folder, and returns the backbone's name, which is the
/// folder's.
pub fn scaffold(folder: &Path) -> Result<String> {
    let failed = |cause| Error::file("create", folder, cause);
    let absolute = std::path::absolute(folder).map_err(failed)?;
    let name = absolute
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .replace([' ', '.'], "-");
    Info::new(&name, "a plugin")
        .validate()
        .map_err(|error| Error::Usage(format!("{error}; give the folder another name")))?;
    if name == "api" {
        return Err(Error::Usage(
            "the name 'api' is taken by the API's own crate; choose another".to_owned(),
        ));
    }
    if fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(Error::Failed(format!(
            "{} is not empty; choose a new folder",
            folder.display()
        )));
    }
    for (file, text) in TEMPLATE.into_iter().chain(API) {
        let path = folder.join(file);
        let text =
            text.replace("my-backbone", &name).replace("my_backbone", &name.replace('-', "_"));
        fs::create_dir_all(path.parent().unwrap_or(folder)).map_err(failed)?;
        netspine_formats::write_atomically(&path, |out| out.write_all(text.as_bytes()))
            .map_err(failed)?;
    }
    Ok(name)
}
