//! Where results and notices go.

use crate::options::{Printing, format_names};
use crate::save;
use crate::stderr::{say, tell};
use crate::text::{self};
use clap::{Args, ValueEnum};
use netspine_engine::messages::{Code, Flag, text};
use netspine_engine::{Error, Input, Result, Table, TableFormat, Width};
use netspine_formats::{Format, Network, write_handover};
use netspine_report::Image;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// Writes to stdout. On a terminal, control characters in users' text are spelled out.
pub fn print<T: Default>(fill: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    let mut out = io::BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let write = || {
        let filled = if out.get_ref().is_terminal() {
            let mut bytes = Vec::new();
            let filled = fill(&mut bytes)?;
            out.write_all(text::printable_lines(&String::from_utf8_lossy(&bytes)).as_bytes())?;
            filled
        } else {
            fill(&mut out)?
        };
        out.flush().map(|()| filled)
    };
    save::unless_closed(write())
        .map_err(|cause| Error::Failed(format!("cannot write to standard output: {cause}")))
}

pub fn print_lines(lines: impl IntoIterator<Item = String>) -> Result<()> {
    print(|out| {
        for line in lines {
            writeln!(out, "{}", for_reading(&line))?;
        }
        Ok(())
    })
}

pub fn print_json(json: &serde_json::Value) -> Result<()> {
    print(|out| writeln!(out, "{json:#}"))
}

fn for_reading(text: &str) -> String {
    let text = text::printable(text);
    if text::shows_unicode() { text.into_owned() } else { text::ascii(&text) }
}

fn no_workbook_on_screen() -> Error {
    Error::Usage("a workbook cannot be shown on a terminal; name a file with -o".to_owned())
}

/// The file that `-o` names, where `-` means standard output.
fn named_file(output: &Option<PathBuf>) -> Option<&Path> {
    output.as_deref().filter(|&path| path != Path::new("-"))
}

/// The refusal of a flag that only shapes a figure.
pub fn needs_picture(flag: Flag) -> Error {
    Error::new(Code::Usage, text!("{} needs -o OUT.svg, -o OUT.pdf or -o OUT.png", flag))
}

pub fn write_picture(
    input: &Input,
    path: &Path,
    image: &Image,
    width: Option<Width>,
) -> Result<()> {
    for notice in save::picture(input, path, image, width)? {
        say(Code::Remark, notice);
    }
    Ok(())
}

fn named_picture(output: &Option<PathBuf>, is_format_given: bool) -> Option<&Path> {
    named_file(output).filter(|path| save::picture_format(path).is_ok() && !is_format_given)
}

fn write<T: Default>(
    input: &Input,
    file: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> Result<T> {
    match file {
        Some(path) => save::file(input, path, fill),
        None => print(fill),
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct NetworkOutput {
    /// Write this file, in the format of its extension [default: CSV on stdout]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format to write, whatever the extension
    #[arg(long, value_name = "FORMAT", long_help = format!("The format to write, whatever the extension: {}", format_names(|format| format.can_write())))]
    to: Option<Format>,
    /// Write node-link JSON
    #[arg(long, conflicts_with = "to")]
    json: bool,
    /// Print the binary form that the Python and R packages read
    #[arg(long, hide = true, conflicts_with_all = ["output", "to", "json"])]
    handover: bool,
}

impl NetworkOutput {
    /// The file, if it is to hold a picture.
    pub fn picture(&self) -> Option<&Path> {
        named_picture(&self.output, self.json || self.to.is_some())
    }

    pub fn format(&self, input: &Input) -> Result<Format> {
        if let Some(path) = named_file(&self.output) {
            save::check(input, path)?;
        }
        match (self.to, named_file(&self.output)) {
            _ if self.json || self.handover => Ok(Format::Json),
            (Some(format), _) if !format.can_write() => Err(Error::Usage(format!(
                "{format} is only read; choose from {}",
                format_names(|format| format.can_write())
            ))),
            (Some(Format::Xlsx), None) if io::stdout().is_terminal() => {
                Err(no_workbook_on_screen())
            }
            (Some(format), _) => Ok(format),
            (None, Some(path)) if path.extension().is_some() => save::network_format(path),
            (None, _) => Ok(Format::Csv),
        }
    }

    pub fn write(&self, input: &Input, network: &Network) -> Result<()> {
        if self.handover {
            return print(|out| write_handover(network, None, out));
        }
        let format = self.format(input)?;
        let notices = write(input, named_file(&self.output), |out| {
            netspine_formats::write_with_diagnostics(network, format, out)
        })?;
        for notice in notices {
            tell(&notice);
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Style {
    Text,
    Csv,
    Tsv,
    Json,
    Markdown,
    Latex,
    Xlsx,
}

impl Style {
    const FORMATS: [(Self, TableFormat); 6] = [
        (Self::Csv, TableFormat::Csv),
        (Self::Tsv, TableFormat::Tsv),
        (Self::Json, TableFormat::Json),
        (Self::Markdown, TableFormat::Markdown),
        (Self::Latex, TableFormat::Latex),
        (Self::Xlsx, TableFormat::Xlsx),
    ];

    /// Whether it is a table for further work, and so has every value at full precision.
    pub fn is_data(self) -> bool {
        matches!(self, Self::Csv | Self::Tsv | Self::Xlsx)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct TableOutput {
    /// Write this file, in the format of its extension: .csv, .tsv, .xlsx, .json, .md, .tex or .txt
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format to write, whatever the extension
    #[arg(long, value_name = "FORMAT")]
    to: Option<Style>,
    /// Write JSON
    #[arg(long, conflicts_with = "to")]
    json: bool,
}

/// A checked place and style for a table.
pub struct Destination<'a> {
    input: Input,
    file: Option<&'a Path>,
    pub style: Style,
}

impl TableOutput {
    /// The file, if it is to hold a picture.
    pub fn picture(&self) -> Option<&Path> {
        named_picture(&self.output, self.json || self.to.is_some())
    }

    /// The printed width, which only a picture may be given.
    pub fn width(&self, printing: &Printing) -> Result<Option<Width>> {
        match printing.width {
            Some(_) if self.picture().is_none() => Err(needs_picture(Flag("width"))),
            width => Ok(width),
        }
    }

    /// The file, if it is to hold GEXF.
    pub fn gexf(&self) -> Option<&Path> {
        let is_gexf = |path: &&Path| Format::from_path(path) == Some(Format::Gexf);
        named_file(&self.output).filter(is_gexf).filter(|_| !self.json && self.to.is_none())
    }

    pub fn destination(&self, input: Input, usual: Style) -> Result<Destination<'_>> {
        let file = named_file(&self.output);
        if let Some(path) = file {
            save::check(&input, path)?;
        }
        let style = match (self.to, file.and_then(|path| Some((path, path.extension()?)))) {
            _ if self.json => Style::Json,
            (Some(style), _) => style,
            (None, Some((_, extension))) if extension == "txt" => Style::Text,
            (None, Some((path, _))) => {
                let format = save::table_format(path)?;
                Style::FORMATS
                    .into_iter()
                    .find(|&(_, other)| other == format)
                    .map_or(usual, |(style, _)| style)
            }
            (None, None) => usual,
        };
        if style == Style::Xlsx && file.is_none() && io::stdout().is_terminal() {
            return Err(no_workbook_on_screen());
        }
        Ok(Destination { input, file, style })
    }
}

impl Destination<'_> {
    pub fn table(&self, table: &Table) -> Result<()> {
        self.table_with_remarks(table, Vec::new())
    }

    /// Remarks follow the table if it is for reading.
    pub fn table_with_remarks(&self, table: &Table, remarks: Vec<String>) -> Result<()> {
        match Style::FORMATS.into_iter().find(|&(style, _)| style == self.style) {
            Some((_, format)) => write(&self.input, self.file, |out| table.write(format, out)),
            None => {
                let gap = remarks.first().map(|_| String::new());
                self.lines(self.aligned(table).into_iter().chain(gap).chain(remarks))
            }
        }
    }

    /// A table as lines of text, which on a terminal fit its width.
    pub fn aligned(&self, table: &Table) -> Vec<String> {
        let is_on_screen = self.file.is_none() && io::stdout().is_terminal();
        let room = match is_on_screen.then(crossterm::terminal::size).and_then(Result::ok) {
            Some((columns, _)) if columns > 0 => columns.into(),
            _ => usize::MAX,
        };
        text::aligned(table, room, for_reading)
    }

    pub fn lines(&self, lines: impl IntoIterator<Item = String>) -> Result<()> {
        write(&self.input, self.file, |out| {
            for line in lines {
                writeln!(out, "{}", for_reading(&line))?;
            }
            Ok(())
        })
    }

    pub fn write(&self, fill: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> Result<()> {
        write(&self.input, self.file, fill)
    }

    pub fn json(&self, json: &serde_json::Value) -> Result<()> {
        write(&self.input, self.file, |out| writeln!(out, "{json:#}"))
    }
}
