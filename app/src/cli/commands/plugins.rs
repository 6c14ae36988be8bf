//! `list` and `plugin`: the backbones there are, and making new ones.

use crate::cli::output::{print_json, print_lines};
use crate::cli::runner::Runner;
use crate::options::{Plugins, seconds};
use clap::{Args, Subcommand};
use netspine_engine::{Error, Result, plugins};
use netspine_report::json;
use serde_json::json;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(Args)]
pub struct List {
    /// Write JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    plugins: Plugins,
}

impl List {
    pub fn run(self) -> Result<()> {
        let registry = Runner::new(0).registry(&self.plugins.search())?;
        if self.json {
            return print_json(&registry.plugins().iter().map(json::plugin).collect());
        }
        let entries: Vec<_> = registry.plugins().iter().map(describe).collect();
        print_lines(entries.join(&String::new()))
    }
}

fn describe(plugin: &plugins::Plugin) -> Vec<String> {
    let info = plugin.info();
    let needs: String = plugin.needs().iter().map(|need| format!("; needs {need}")).collect();
    let arcs = if info.accepts_arcs { "; follows direction" } else { "" };
    let mut lines = vec![
        format!("{} ({})", info.name, plugin.origin()),
        format!("  {}", info.summary),
        format!("  Default cut: {}{needs}{arcs}", info.cut_text()),
    ];
    for parameter in &info.parameters {
        lines.push(format!(
            "  {}={}: {} ({})",
            parameter.name,
            parameter.text(parameter.default),
            parameter.help,
            parameter.allowed()
        ));
    }
    lines.extend((!info.citation.is_empty()).then(|| format!("  Cite: {}", info.citation)));
    lines
}

#[derive(Subcommand)]
pub enum Plugin {
    /// Write a plugin crate that builds with plain `cargo build`
    #[command(after_help = "Example:\n  netspine plugin new overlap")]
    New {
        /// A new folder, whose name becomes the backbone's
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Run the conformance suite on a plugin library
    #[command(
        after_help = "Example:\n  netspine plugin check overlap/target/debug/libbackbone_overlap.so"
    )]
    Check {
        /// The shared library
        library: PathBuf,
        /// Write JSON
        #[arg(long)]
        json: bool,
        /// Fail a check after this long without progress
        #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "5")]
        plugin_timeout: Duration,
    },
}

impl Plugin {
    pub fn run(self) -> Result<()> {
        match self {
            Self::New { folder } => new(&folder),
            Self::Check { library, json, plugin_timeout } => check(&library, json, plugin_timeout),
        }
    }
}

fn new(folder: &Path) -> Result<()> {
    let name = plugins::scaffold(folder)?;
    let shown = folder.display().to_string();
    print_lines([
        format!(
            "Wrote the backbone '{name}'. Its method is in {}. Next:",
            folder.join("src/lib.rs").display()
        ),
        format!("  cd {}", shlex::try_quote(&shown).unwrap_or_default()),
        "  cargo build".to_owned(),
        format!(
            "  netspine plugin check target/debug/{DLL_PREFIX}backbone_{}{DLL_SUFFIX}",
            name.replace('-', "_")
        ),
        "  netspine sample:les-miserables --plugin-dir target/debug".to_owned(),
    ])
}

fn check(library: &Path, as_json: bool, patience: Duration) -> Result<()> {
    let findings = plugins::check(library, patience)?;
    if as_json {
        let entry = |finding: &plugins::Finding| json!({"subject": finding.subject, "check": finding.check, "passed": finding.problem.is_none(), "problem": finding.problem});
        print_json(&findings.iter().map(entry).collect())?;
    } else {
        print_lines(findings.iter().map(|finding| match &finding.problem {
            None => format!("ok    {}: {}", finding.subject, finding.check),
            Some(problem) => format!("FAIL  {}: {}: {problem}", finding.subject, finding.check),
        }))?;
    }
    match &findings.iter().filter_map(|finding| finding.problem.as_ref()).collect::<Vec<_>>()[..] {
        [] => Ok(()),
        [problem] => Err(Error::Failed(problem.to_string())),
        problems => {
            Err(Error::Failed(format!("{} of {} checks failed", problems.len(), findings.len())))
        }
    }
}
