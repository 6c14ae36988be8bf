//! The two helps: `-h` fits one screen, and `--help` has every flag under its step of a study.

mod short;

pub use short::on_one_screen;

use crate::options::CONFIDENCE_HEADING;
use clap::{Arg, Command};

/// In the order of a study. The flags that commands share are declared under the first heading
/// of a pair, and shown under the second.
pub const STEPS: [(&str, &str); 12] = [
    ("Reading", "Build: how the file becomes a network"),
    ("Narrowing", "Build: which part of it (each may be repeated, and they apply in turn)"),
    ("Backbones", "Choose: which backbones"),
    ("Cut", "Choose: how large (by default, each backbone's own cut)"),
    ("Plugins", "Choose: backbones of your own"),
    ("Communities", "Choose: how communities are found"),
    ("Slices", "Follow: which slices"),
    (CONFIDENCE_HEADING, "Trust: what is varied"),
    ("Accuracy", "Trust: seeds and accuracy"),
    ("Output", "Show: files and formats"),
    ("Drawing", "Show: drawings (with -o OUT.pdf, OUT.svg or OUT.png)"),
    ("Machine", "The machine, and scripts"),
];

/// Puts a command's own flags first, and the shared ones after them by step.
pub fn by_step(mut command: Command) -> Command {
    for (declared, shown) in STEPS {
        let is_of_step = |flag: &&Arg| flag.get_help_heading() == Some(declared);
        let flags = command.get_arguments().filter(is_of_step);
        let ids: Vec<_> = flags.map(|flag| flag.get_id().clone()).collect();
        // Headings come in the order of their first flags, and `mut_arg` moves a flag to the end.
        for id in ids {
            command = command.mut_arg(id, |flag| flag.help_heading(shown));
        }
    }
    command.mut_subcommands(by_step)
}
