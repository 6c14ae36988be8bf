//! What a plugin says while it runs.

use backbone_api::Monitor;
use netspine_jobs::lock;
use std::sync::Mutex;

/// More than these are a trace of the run, which belongs in the log alone.
const MOST_WARNINGS: usize = 10;

/// Passes a plugin's lines on under its name, and keeps those that it meant for the user.
pub(super) struct Transcript<'a> {
    name: &'a str,
    monitor: &'a dyn Monitor,
    warnings: Mutex<Vec<String>>,
}

impl<'a> Transcript<'a> {
    pub fn new(name: &'a str, monitor: &'a dyn Monitor) -> Self {
        Self { name, monitor, warnings: Mutex::default() }
    }

    /// Logs a line that is no warning, such as stray output.
    pub fn pass_on(&self, line: &str) {
        self.monitor.log(&format!("{}: {line}", self.name));
    }

    /// Keeps a warning without logging it. The last ones stay, as they tell how the run ended.
    pub fn keep(&self, line: &str) {
        let mut warnings = lock(&self.warnings);
        if warnings.iter().all(|earlier| earlier != line) {
            warnings.push(line.to_owned());
        }
        if warnings.len() > MOST_WARNINGS {
            warnings.remove(0);
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        lock(&self.warnings).clone()
    }
}

impl Monitor for Transcript<'_> {
    fn is_cancelled(&self) -> bool {
        self.monitor.is_cancelled()
    }

    fn advance(&self, fraction: f64) {
        self.monitor.advance(fraction);
    }

    fn log(&self, line: &str) {
        self.keep(line);
        self.pass_on(line);
    }
}
