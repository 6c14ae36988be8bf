//! What a library's file says about itself, read without running any of it.

use backbone_api::abi::ENTRY_PREFIX;
use object::{Architecture, Object, ObjectKind, ObjectSymbol, ReadCache};
use std::{fs::File, path::Path};

pub(super) enum Inspection {
    /// The name of its entry function, which is empty for a Python file.
    Plugin(String),
    /// A sound library that exports no entry function.
    Unrelated,
    /// Not a library, or not all of one yet.
    Unreadable(String),
    /// A plugin that cannot be used here.
    Unusable(String),
}

impl Inspection {
    /// The entry function, or what to say after the file's name.
    pub fn entry(self) -> Result<String, String> {
        match self {
            Self::Plugin(entry) => Ok(entry),
            Self::Unreadable(problem) | Self::Unusable(problem) => Err(problem),
            Self::Unrelated => Err(format!(
                "has no entry symbol {ENTRY_PREFIX}*, so it is not a netspine plugin; a Rust plugin \
                 gets one from backbone_api::export!"
            )),
        }
    }
}

pub(super) fn inspect(path: &Path) -> Inspection {
    let content = match File::open(path) {
        Ok(file) => ReadCache::new(file),
        Err(cause) => return Inspection::Unreadable(format!("cannot be read: {cause}")),
    };
    if super::script::is_script(path) {
        return Inspection::Plugin(String::new());
    }
    let library = match object::File::parse(&content) {
        Ok(library) if library.kind() == ObjectKind::Dynamic => library,
        Ok(_) => return Inspection::Unreadable("is not a shared library".to_owned()),
        Err(cause) => {
            return Inspection::Unreadable(format!(
                "is not a shared library, or is cut short ({cause})"
            ));
        }
    };
    // Mach-O keeps exports in its one symbol table, each with a leading underscore.
    let (symbols, mark) = match library.format() {
        object::BinaryFormat::MachO => (library.symbols(), "_"),
        _ => (library.dynamic_symbols(), ""),
    };
    let exported = symbols.filter(|symbol| symbol.is_global() && !symbol.is_undefined());
    let entries: Vec<&str> = exported
        .filter_map(|symbol| symbol.name().ok()?.strip_prefix(mark))
        .filter(|name| name.starts_with(ENTRY_PREFIX))
        .collect();
    match (&entries[..], own_architecture()) {
        ([], _) => Inspection::Unrelated,
        (_, Some(own)) if library.architecture() != own => Inspection::Unusable(format!(
            "was built for the {:?} architecture, and this machine is {own:?}; build it here",
            library.architecture()
        )),
        ([entry], _) => Inspection::Plugin((*entry).to_owned()),
        _ => Inspection::Unusable(format!(
            "exports several entry symbols ({}); a plugin must not link another plugin",
            entries.join(", ")
        )),
    }
}

fn own_architecture() -> Option<Architecture> {
    match std::env::consts::ARCH {
        "x86_64" => Some(Architecture::X86_64),
        "aarch64" => Some(Architecture::Aarch64),
        _ => None,
    }
}
