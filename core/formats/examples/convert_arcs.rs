//! Reads a file with its direction and writes it in another format, for `tests/peers/arcs.py`.
//!
//! Usage: `convert_arcs FILE FORMAT`

use netspine_formats::{ReadOptions, read, write};
use std::{error::Error, fs, io};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [file, format] = &arguments[..] else { return Err("name a file and a format".into()) };
    let mut options = ReadOptions::default();
    options.directed = true;
    let reading = read(&fs::read(file)?, file, &options)?;
    let on_writing = write(&reading.network, format.parse()?, &mut io::stdout())?;
    for notice in reading.notices.iter().chain(&on_writing) {
        eprintln!("{notice}");
    }
    Ok(())
}
