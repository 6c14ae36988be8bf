//! `list` and `plugin`: the backbones there are, and making new ones.

use crate::cli::output::{print_json, print_lines};
use crate::cli::runner::Runner;
use crate::options::{Plugins, seconds};
use clap::{Args, Subcommand};
use netspine_engine::messages::Code;
use netspine_engine::plugins::Template;
use netspine_engine::{Error, Jobs, Result, plugins};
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
        let registry = Runner::new(Jobs::new(0, || {})).registry(&self.plugins.search())?;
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
    lines.extend(plugin.interpreter().map(|python| format!("  Runs in {}", python.display())));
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
    /// Write a backbone to start from: a Rust crate, or one Python file
    #[command(after_help = "Example:\n  netspine plugin new overlap --python")]
    New {
        /// A new folder, whose name becomes the backbone's
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// Write it in Python
        #[arg(long)]
        python: bool,
        /// Give the crate a copy of netspine's graph algorithms
        #[arg(long, conflicts_with = "python")]
        toolkit: bool,
    },
    /// Run the conformance suite on a plugin
    #[command(
        after_help = "Example:\n  netspine plugin check overlap/target/debug/libbackbone_overlap.so"
    )]
    Check {
        /// The shared library, or the Python file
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
            Self::New { folder, python: true, .. } => new(&folder, Template::Python),
            Self::New { folder, toolkit: true, .. } => new(&folder, Template::RustWithToolkit),
            Self::New { folder, .. } => new(&folder, Template::Rust),
            Self::Check { library, json, plugin_timeout } => check(&library, json, plugin_timeout),
        }
    }
}

fn new(folder: &Path, template: Template) -> Result<()> {
    let name = template.write(folder)?;
    let file = template.method_file(&name);
    let shown = folder.display().to_string();
    let mut lines = vec![
        format!(
            "Wrote the backbone '{name}'. Its method is in {}. Next:",
            folder.join(&file).display()
        ),
        format!("  cd {}", shlex::try_quote(&shown).unwrap_or_default()),
    ];
    if template == Template::Python {
        lines.push(format!("  netspine plugin check {}", file.display()));
        lines.push("  netspine sample:les-miserables --plugin-dir .".to_owned());
    } else {
        let library = format!("{DLL_PREFIX}backbone_{}{DLL_SUFFIX}", name.replace('-', "_"));
        lines.push("  cargo build".to_owned());
        lines.push(format!("  netspine plugin check target/debug/{library}"));
        lines.push("  netspine sample:les-miserables --plugin-dir target/debug".to_owned());
    }
    print_lines(lines)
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
    match &findings.iter().filter_map(|finding| finding.error.as_ref()).collect::<Vec<_>>()[..] {
        [] => Ok(()),
        [problem] => Err(problem.diagnostic().with_code(Code::PluginFailed).into()),
        problems => Err(Error::new(
            Code::PluginFailed,
            format!("{} of {} checks failed", problems.len(), findings.len()),
        )),
    }
}
