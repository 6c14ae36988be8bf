//! Writing results to files, the same way from the command line and from the workbench.

use netspine_engine::messages::Diagnostic;
use netspine_engine::{Error, Input, Result, Table, TableFormat, Width};
use netspine_formats::{Format, Network};
use netspine_report::{Image, ImageFormat};
use std::{io, path::Path};

/// Finds out before any long work that its result could not be saved.
pub fn check(input: &Input, path: &Path) -> Result<()> {
    input.refuse_overwrite(path)?;
    match path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        Some(folder) => {
            Err(Error::file("write", path, format!("there is no folder {}", folder.display())))
        }
        None => Ok(()),
    }
}

/// Writes a file atomically, unless it is one of the inputs. A reader that has gone is no error.
pub fn file<T: Default>(
    input: &Input,
    path: &Path,
    fill: impl FnOnce(&mut dyn io::Write) -> io::Result<T>,
) -> Result<T> {
    input.refuse_overwrite(path)?;
    unless_closed(netspine_formats::write_atomically(path, fill))
        .map_err(|cause| Error::file("write", path, cause))
}

pub fn unless_closed<T: Default>(written: io::Result<T>) -> io::Result<T> {
    written.or_else(|cause| {
        if cause.kind() == io::ErrorKind::BrokenPipe { Ok(T::default()) } else { Err(cause) }
    })
}

/// Writes a network in the format of the file's extension; returns what the format cannot hold.
pub fn network(input: &Input, path: &Path, network: &Network) -> Result<Vec<Diagnostic>> {
    let format = network_format(path)?;
    file(input, path, |out| netspine_formats::write_with_diagnostics(network, format, out))
}

pub fn table(input: &Input, path: &Path, table: &Table) -> Result<()> {
    let format = table_format(path)?;
    file(input, path, |out| table.write(format, out))
}

pub fn text(input: &Input, path: &Path, text: &str) -> Result<()> {
    file(input, path, |out| out.write_all(text.as_bytes()))
}

pub fn network_format(path: &Path) -> Result<Format> {
    Format::from_path(path).filter(|format| format.can_write()).ok_or_else(|| {
        let writable = Format::ALL.iter().filter(|format| format.can_write());
        let extensions: Vec<_> =
            writable.map(|format| format!(".{}", format.extension())).collect();
        unknown_extension(path, &extensions.join(", "))
    })
}

/// Whether a format has a place for each node's x and y that its readers know.
pub fn holds_places(format: Format) -> bool {
    matches!(format, Format::Gexf | Format::GraphMl | Format::Gml | Format::Pajek | Format::Json)
}

pub fn table_format(path: &Path) -> Result<TableFormat> {
    TableFormat::from_path(path)
        .ok_or_else(|| unknown_extension(path, ".csv, .tsv, .xlsx, .json, .md, .tex"))
}

/// Writes a figure in the format of the file's extension; returns what users should know.
pub fn picture(
    input: &Input,
    path: &Path,
    image: &Image,
    width: Option<Width>,
) -> Result<Vec<String>> {
    let (bytes, notices) = netspine_report::image_file(&image.svg, picture_format(path)?, width)?;
    file(input, path, |out| out.write_all(&bytes))?;
    Ok([image.notices.clone(), notices].concat())
}

pub fn picture_format(path: &Path) -> Result<ImageFormat> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("pdf") => Ok(ImageFormat::Pdf),
        Some("svg") => Ok(ImageFormat::Svg),
        Some("png") => Ok(ImageFormat::Png),
        _ => Err(Error::Usage("end a figure's name in .pdf, .svg or .png".to_owned())),
    }
}

fn unknown_extension(path: &Path, extensions: &str) -> Error {
    Error::Usage(format!(
        "cannot tell which format to write from the name {}; end it in one of {extensions}",
        path.display()
    ))
}
