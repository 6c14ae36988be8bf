//! The members of zip and tar archives.

use super::compression::{damaged, drain, read_within_limit};
use super::{Wanted, no_such, only};
use crate::Format;
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result, each_of, listed, quoted};
use netspine_messages::flag::SHEET;
use netspine_messages::text;
use std::{io::Cursor, path::Path};
use zip::{ZipArchive, result::ZipError};

/// No search is exported in more batches than this.
const MAX_JOINED_MEMBERS: usize = 1000;

pub(super) struct Archive<'a> {
    /// The files, without the folders.
    pub names: Vec<String>,
    packing: Packing<'a>,
}

enum Packing<'a> {
    /// With the index of each name in the archive.
    Zip(ZipArchive<Cursor<&'a [u8]>>, Vec<usize>),
    /// The bytes of each name.
    Tar(Vec<&'a [u8]>),
}

impl<'a> Archive<'a> {
    /// The archive, if these bytes are one.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            Self::zip(bytes).map(Some)
        } else if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
            Self::tar(bytes).map(Some).map_err(|cause| damaged("tar", cause))
        } else {
            Ok(None)
        }
    }

    fn zip(bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(zip_problem)?;
        let mut names = Vec::new();
        let mut indices = Vec::new();
        for (index, name) in zip.file_names().enumerate() {
            let name = name.map_err(zip_problem)?;
            if !name.ends_with('/') {
                names.push(name.into_owned());
                indices.push(index);
            }
        }
        Ok(Self { names, packing: Packing::Zip(zip, indices) })
    }

    fn tar(bytes: &'a [u8]) -> std::io::Result<Self> {
        let mut names = Vec::new();
        let mut files = Vec::new();
        for entry in tar::Archive::new(bytes).entries()? {
            let entry = entry?;
            if entry.header().entry_type().is_file() {
                let from_start = bytes.get(entry.raw_file_position() as usize..);
                let file = from_start.and_then(|rest| rest.get(..entry.size() as usize));
                files.push(file.ok_or(std::io::ErrorKind::UnexpectedEof)?);
                names.push(entry.path()?.to_string_lossy().trim_start_matches("./").to_owned());
            }
        }
        Ok(Self { names, packing: Packing::Tar(files) })
    }

    /// The members that may hold data, in the order of their names.
    pub fn likely_members(&self) -> Vec<String> {
        let mut likely: Vec<_> =
            self.names.iter().filter(|name| !is_paperwork(name)).cloned().collect();
        likely.sort();
        likely
    }

    /// The members to read, and what is still wanted of a workbook among them.
    pub fn choose<'w>(&self, wanted: Wanted<'w>) -> Result<(Vec<String>, Wanted<'w>)> {
        let likely = self.likely_members();
        if let Wanted::Named(name) = wanted {
            return match wanted.pick(&self.names) {
                Some(at) => Ok((vec![self.names[at].clone()], Wanted::Network)),
                None if matches!(&likely[..], [one] if is_workbook(one)) => Ok((likely, wanted)),
                None => Err(no_such("member", name, &likely)),
            };
        }
        let chosen = wanted.pick(&likely).or_else(|| only(&likely, |name| is_network(name)));
        match chosen {
            Some(at) => Ok((vec![likely[at].clone()], wanted)),
            None if likely.is_empty() => Err(Problem::new(text!(
                "this archive holds no network, only {}; name a member with {}",
                if self.names.is_empty() { "folders".into() } else { listed(&self.names) },
                SHEET
            ))
            .of_kind(ErrorKind::Ambiguous)),
            None if likely.len() > MAX_JOINED_MEMBERS => Err(Problem::new(
                text!("this archive holds {}; name one with {}", listed(&likely), SHEET)
                    .offering(each_of(SHEET, &likely)),
            )
            .of_kind(ErrorKind::Ambiguous)),
            None => Ok((likely, wanted)),
        }
    }

    pub fn extract(&mut self, name: &str, cancel: Cancel) -> Result<Vec<u8>> {
        let at = self.names.iter().position(|other| other == name);
        let at = at.ok_or_else(|| no_such("member", name, &self.names))?;
        match &mut self.packing {
            Packing::Tar(files) => Ok(files[at].to_vec()),
            Packing::Zip(zip, indices) => read_within_limit("zip", cancel, |read| {
                read(&mut zip.by_index(indices[at]).map_err(zip_problem)?)
            }),
        }
    }

    /// Fails if all the members together are too large. The sizes that a zip declares may be false.
    pub fn check_total_size(&mut self, cancel: Cancel) -> Result<()> {
        let Packing::Zip(zip, indices) = &mut self.packing else { return Ok(()) };
        let mut total = 0;
        for &index in indices.iter() {
            let mut member = zip.by_index(index).map_err(zip_problem)?;
            total = drain(&mut member, "zip", total, cancel, |_| {})?;
        }
        Ok(())
    }
}

fn zip_problem(error: ZipError) -> Problem {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            let cause = quoted(&error.to_string());
            Problem::new(format!("this zip archive cannot be opened ({cause}); unpack it first"))
                .of_kind(ErrorKind::Unsupported)
        }
        other => damaged("zip", other),
    }
}

fn extension(name: &str) -> String {
    name.rsplit_once('.').map_or(String::new(), |split| split.1.to_lowercase())
}

/// Whether a member only describes the data, or is the litter of a file manager.
fn is_paperwork(name: &str) -> bool {
    let last_part = name.rsplit('/').next().unwrap_or(name).to_lowercase();
    let starts = [".", "readme", "license", "licence", "citation.", "meta.", "thumbs.db"];
    let extensions = ["md", "pdf", "html", "htm", "doc", "docx", "png", "jpg", "r", "py", "m"];
    name.starts_with("__MACOSX/")
        || starts.iter().any(|start| last_part.starts_with(start))
        || extensions.contains(&extension(name).as_str())
}

fn is_workbook(name: &str) -> bool {
    ["xlsx", "xlsm", "xlsb", "xls", "ods"].contains(&extension(name).as_str())
}

/// Whether a member's extension is used for networks alone, as `.txt` and `.csv` are not.
fn is_network(name: &str) -> bool {
    use Format::{Dl, Dot, Gexf, Gml, GraphMl, MatrixMarket, Pajek, Sif};
    let format = Format::from_path(Path::new(name));
    matches!(format, Some(Pajek | Gml | GraphMl | Gexf | MatrixMarket | Sif | Dot | Dl))
}
