//! The seed, and what is spent on computing.

use super::{Plugins, cache};
use clap::Args;
use netspine_engine::{Accuracy, Jobs, Result, Settings, usable_cores};

const MACHINE: &str = "Machine";

#[derive(Args)]
#[command(next_help_heading = "Accuracy")]
pub struct Effort {
    #[arg(long, value_name = "N", help = with_default("Decides every random choice", Settings::default().seed))]
    seed: Option<u64>,
    /// The number of threads to use, or 0 for all cores; results do not depend on it
    /// [default: the cores, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024), help_heading = MACHINE)]
    threads: Option<u16>,
    #[arg(long, value_name = "N", help = with_default("Expansion runs for each convexity; unless this is given, a very large network gets fewer", Settings::default().runs))]
    runs: Option<usize>,
    #[arg(long, value_name = "N", help = with_default("Optimiser trials for each set of communities; on a large network, fewer are combined", Settings::default().trials))]
    trials: Option<usize>,
    /// Never sample sources or save runs, however large the network
    #[arg(long)]
    exact: bool,
    /// The memory for distance tables, and as much again for the threads, such as 512MB
    /// or 4GiB; a bare number is in MB
    #[arg(long, value_name = "SIZE", value_parser = memory, default_value = "1GiB", help_heading = MACHINE)]
    memory: usize,
    /// Neither read nor write the cache
    #[arg(long, help_heading = MACHINE)]
    no_cache: bool,
}

impl Effort {
    /// Jobs with these threads and the user's cache. See [`Jobs::new`] for `wake`.
    pub fn jobs(&self, wake: impl Fn() + Send + Sync + 'static) -> Result<Jobs> {
        // Unit tests must not depend on what their user has computed.
        let capacity = cache::capacity()?.filter(|_| !self.no_cache && !cfg!(test));
        Ok(Jobs::new(self.threads(), wake).with_store(capacity.and_then(cache::store)))
    }

    /// 0 stands for the default of [`Jobs::new`].
    fn threads(&self) -> usize {
        match self.threads {
            None => 0,
            Some(0) => usable_cores(),
            Some(threads) => threads.into(),
        }
    }

    pub fn settings(&self, plugins: &Plugins) -> Result<Settings> {
        let mut settings = Settings::default();
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.runs = self.runs.unwrap_or(settings.runs);
        settings.makes_all_runs = self.runs == Some(Settings::default().runs);
        settings.trials = self.trials.unwrap_or(settings.trials);
        settings.memory = self.memory;
        settings.accuracy = if self.exact { Accuracy::Exact } else { Accuracy::Auto };
        settings.plugin_timeout = plugins.timeout();
        settings.validate()?;
        Ok(settings)
    }

    /// Whether a flag was given that changes results, and not only their cost.
    pub fn decides_results(&self) -> bool {
        self.seed.is_some() || self.runs.is_some() || self.trials.is_some() || self.exact
    }

    /// The flags that give the same results as these settings.
    pub fn flags(settings: &Settings) -> Vec<String> {
        let usual = Settings::default();
        let mut flags = vec!["--seed".to_owned(), settings.seed.to_string()];
        for (flag, count, usual) in
            [("--runs", settings.runs, usual.runs), ("--trials", settings.trials, usual.trials)]
        {
            if count != usual || (flag == "--runs" && settings.makes_all_runs) {
                flags.extend([flag.to_owned(), count.to_string()]);
            }
        }
        flags.extend((settings.accuracy == Accuracy::Exact).then(|| "--exact".to_owned()));
        flags
    }
}

/// clap's own defaults would hide whether a flag was given, which matters beside a saved workspace.
fn with_default(help: &str, default: impl std::fmt::Display) -> String {
    format!("{help} [default: {default}]")
}

pub(super) fn memory(text: &str) -> Result<usize, String> {
    let bytes = parse_size::Config::new().with_default_factor(1_000_000).parse_size(text);
    bytes.map(|bytes| bytes as usize).map_err(|_| "give a size such as 512MB or 4GiB".to_owned())
}
