//! netspine: a terminal workbench for network backbones, and its command line.

mod cli;
mod options;
mod outline;
mod save;
mod text;
mod tui;

use netspine_engine::Error;
use std::process::ExitCode;

fn main() -> ExitCode {
    netspine_engine::plugins::serve_if_worker();
    let arguments = cli::Arguments::read();
    let outcome = match arguments.command {
        Some(command) => command.run().map(|()| ExitCode::SUCCESS),
        None => tui::run(&arguments.workbench),
    };
    match outcome {
        Ok(status) => status,
        Err(error) => {
            text::tell(&format!("error: {error}"));
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}
