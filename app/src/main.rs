//! netspine: a terminal workbench for network backbones, and its command line.

mod cli;
mod options;
mod out_of_memory;
mod outline;
mod readings;
#[cfg(test)]
mod reference;
mod save;
mod stderr;
mod text;
mod tui;

use netspine_engine::Error;
use std::process::ExitCode;

fn main() -> ExitCode {
    out_of_memory::set_aside_reserve();
    netspine_engine::plugins::serve_if_worker();
    Error::keep_diagnostics();
    let arguments = cli::Arguments::read();
    let outcome = match arguments.command {
        Some(command) => command.run().map(|()| ExitCode::SUCCESS),
        None => arguments.check_spelling().and_then(|()| tui::run(&arguments.workbench)),
    };
    match outcome {
        Ok(status) => status,
        Err(error) => {
            stderr::tell(&error.diagnostic());
            stderr::tell_readings(&error.diagnostic());
            ExitCode::from(if error.is_usage() { 2 } else { 1 })
        }
    }
}
