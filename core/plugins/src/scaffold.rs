//! A new plugin: one Python file, or a crate that builds anywhere with its own copy of the API.

use super::script;
use backbone_api::Info;
use include_dir::{Dir, include_dir};
use netspine_messages::{Error, Result};
use std::fs;
use std::path::{Path, PathBuf};

static API: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../backbone-api/src");
static TOOLKIT: Dir = include_dir!("$CARGO_MANIFEST_DIR/../graph/src");

const MANIFEST: &str = include_str!("../template/plugin.toml");

/// What the shipped backbones depend on, so that any of them can be copied in.
const TOOLKIT_DEPENDENCIES: &str = r#"[dependencies]
netspine-graph = { path = "netspine-graph" }
libm = "0.2"
rand = { version = "0.10", default-features = false, features = ["std"] }
rayon = "1.11"
"#;

const CRATE: [(&str, &str); 6] = [
    ("src/lib.rs", include_str!("../template/lib.rs")),
    ("src/tests.rs", include_str!("../template/tests.rs")),
    ("README.md", include_str!("../template/README.md")),
    (".gitignore", "/target\n"),
    ("backbone-api/Cargo.toml", include_str!("../template/api.toml")),
    ("backbone-api/include/netspine.h", include_str!("../../../backbone-api/include/netspine.h")),
];

/// What a new plugin starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Template {
    /// A crate that needs nothing from the network.
    Rust,
    /// The same with a copy of netspine's graph algorithms, which depend on a few other crates.
    RustWithToolkit,
    /// One file.
    Python,
}

/// Writes a plugin crate into a new or empty folder, and returns the backbone's name, which is the
/// folder's.
pub fn scaffold(folder: &Path) -> Result<String> {
    Template::Rust.write(folder)
}

impl Template {
    /// Like [`scaffold`], from any template.
    pub fn write(self, folder: &Path) -> Result<String> {
        let failed = |cause| Error::file("create", folder, cause);
        let absolute = std::path::absolute(folder).map_err(failed)?;
        let name = absolute.file_name().unwrap_or_default().to_string_lossy();
        let name = name.to_lowercase().replace([' ', '.'], "-");
        Info::new(&name, "a plugin")
            .validate()
            .map_err(|error| Error::Usage(format!("{error}; give the folder another name")))?;
        if name == "api" && self != Self::Python {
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
        for (file, text) in self.files(&name) {
            let path = folder.join(file);
            let text =
                text.replace("my-backbone", &name).replace("my_backbone", &name.replace('-', "_"));
            fs::create_dir_all(path.parent().unwrap_or(folder)).map_err(failed)?;
            netspine_formats::write_atomically(&path, |out| out.write_all(text.as_bytes()))
                .map_err(failed)?;
        }
        Ok(name)
    }

    /// The file that holds the method of the backbone with this name, within its folder.
    pub fn method_file(self, name: &str) -> PathBuf {
        match self {
            Self::Python => format!("{name}{}", script::SUFFIX).into(),
            Self::Rust | Self::RustWithToolkit => "src/lib.rs".into(),
        }
    }

    fn files(self, name: &str) -> Vec<(PathBuf, String)> {
        if self == Self::Python {
            return vec![(self.method_file(name), include_str!("../template/plugin.py").into())];
        }
        let mut files = Vec::from(CRATE.map(|(file, text)| (file.into(), text.to_owned())));
        let mut manifest = MANIFEST.to_owned();
        add_sources(&API, "backbone-api/src", &mut files);
        if self == Self::RustWithToolkit {
            manifest = manifest.replace("[dependencies]\n", TOOLKIT_DEPENDENCIES);
            let own_manifest = include_str!("../template/toolkit.toml");
            files.push(("netspine-graph/Cargo.toml".into(), own_manifest.to_owned()));
            add_sources(&TOOLKIT, "netspine-graph/src", &mut files);
        }
        files.push(("Cargo.toml".into(), manifest));
        files
    }
}

fn add_sources(folder: &Dir, place: &str, files: &mut Vec<(PathBuf, String)>) {
    for file in folder.files().filter(|file| file.path().extension().is_some_and(|end| end == "rs"))
    {
        let text = String::from_utf8_lossy(file.contents()).into_owned();
        files.push((Path::new(place).join(file.path()), text));
    }
    for inner in folder.dirs() {
        add_sources(inner, place, files);
    }
}
