//! How much more memory this process can really have.

use super::lock;
use netspine_messages::{Code, Error};
use rustix::process::{Resource, getrlimit};
use std::fs;
use std::path::Path;
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

/// What work may spend on speed unless the user says otherwise.
pub const USUAL_BUDGET: usize = 1 << 30;

/// Two jobs at a time keep the cores busy while one is in a serial stage.
pub(crate) const PARALLEL_JOBS: usize = 2;

/// The most urgent job may start beside those, and the memory for tables is shared among all.
pub(crate) const MOST_SLOW_JOBS: usize = PARALLEL_JOBS + 1;

/// Work that needs less than this is started without a look at the memory.
pub(super) const NEGLIGIBLE: usize = 4 << 20;

/// The bytes that are left, and what sets that bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Headroom {
    /// The bytes.
    pub bytes: usize,
    bound: Bound,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Bound {
    Machine,
    ControlGroup,
    ResourceLimit,
}

impl Headroom {
    /// The tightest of all bounds. Where none can be read, it is unlimited.
    pub fn now() -> Self {
        let root = Path::new("/");
        let bounds = [
            (on_machine(root), Bound::Machine),
            (in_control_groups(root), Bound::ControlGroup),
            (under_resource_limits(root), Bound::ResourceLimit),
        ];
        let bounds =
            bounds.map(|(bytes, bound)| Self { bytes: bytes.unwrap_or(usize::MAX), bound });
        bounds.into_iter().fold(bounds[0], Self::min)
    }

    /// The headroom of a moment ago, which is cheap enough to ask for in every round.
    pub fn recent() -> Self {
        const SHELF_LIFE: Duration = Duration::from_millis(250);
        static LAST: Mutex<Option<(Instant, Headroom)>> = Mutex::new(None);
        let mut last = lock(&LAST);
        match *last {
            Some((read, headroom)) if read.elapsed() < SHELF_LIFE => headroom,
            _ => last.insert((Instant::now(), Self::now())).1,
        }
    }

    /// Why work that needs so many bytes is not started.
    pub fn refusal(self, work: &str, needed: usize) -> Error {
        let (place, advice) = match self.bound {
            Bound::Machine => ("on this machine", "free some or use a larger machine"),
            Bound::ControlGroup => ("in this job or container", "ask for more"),
            Bound::ResourceLimit => ("under `ulimit`", "raise `ulimit -v` and `ulimit -d`"),
        };
        Error::new(
            Code::OutOfMemory,
            format!(
                "{work} needs about {} of memory, and only {} is left {place}; {advice}",
                in_units(needed),
                in_units(self.bytes)
            ),
        )
    }
}

/// The address space that a thread takes before it does any work, if that space is limited: its
/// stack, and the heap that the GNU C library reserves for it.
pub(crate) fn reserved_by_a_thread() -> usize {
    static IS_LIMITED: LazyLock<bool> = LazyLock::new(|| getrlimit(Resource::As).current.is_some());
    if *IS_LIMITED { 66 << 20 } else { 0 }
}

fn in_units(bytes: usize) -> String {
    match bytes as f64 / 1e6 {
        megabytes if megabytes < 1000.0 => format!("{megabytes:.0} MB"),
        megabytes => format!("{:.1} GB", megabytes / 1000.0),
    }
}

fn on_machine(root: &Path) -> Option<usize> {
    let report = fs::read_to_string(root.join("proc/meminfo")).ok()?;
    Some(1024 * (field(&report, "MemAvailable:")? + field(&report, "SwapFree:").unwrap_or(0)))
}

fn under_resource_limits(root: &Path) -> Option<usize> {
    let limits = [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current);
    let limit = usize::try_from(limits.into_iter().flatten().min()?).ok()?;
    // Not VmSize, which counts the heaps that are only reserved, and so are still to be had.
    let status = fs::read_to_string(root.join("proc/self/status")).unwrap_or_default();
    Some(limit.saturating_sub(1024 * field(&status, "VmData:").unwrap_or(0)))
}

/// The files of one version of control groups.
struct Hierarchy {
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The fields of `memory.stat` that count cached files, which the kernel drops under pressure.
    reclaimable: [&'static str; 2],
}

const VERSION_1: Hierarchy = Hierarchy {
    mount: "sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    reclaimable: ["total_active_file", "total_inactive_file"],
};

const VERSION_2: Hierarchy = Hierarchy {
    mount: "sys/fs/cgroup",
    limit: "memory.max",
    usage: "memory.current",
    reclaimable: ["active_file", "inactive_file"],
};

/// A limit may be set on any group above the process's own, as batch systems do for a whole job.
fn in_control_groups(root: &Path) -> Option<usize> {
    let mut headrooms = Vec::new();
    for line in fs::read_to_string(root.join("proc/self/cgroup")).ok()?.lines() {
        let (hierarchy, own) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", own] => (&VERSION_2, own),
            [_, names, own] if names.split(',').any(|name| name == "memory") => (&VERSION_1, own),
            _ => continue,
        };
        for group in Path::new(own.trim_start_matches('/')).ancestors() {
            headrooms.extend(hierarchy.headroom(&root.join(hierarchy.mount).join(group)));
        }
    }
    headrooms.into_iter().min()
}

impl Hierarchy {
    fn headroom(&self, group: &Path) -> Option<usize> {
        let read = |file| fs::read_to_string(group.join(file)).unwrap_or_default();
        let limit: usize = read(self.limit).trim().parse().ok()?;
        let usage: usize = read(self.usage).trim().parse().unwrap_or(0);
        let statistics = read("memory.stat");
        let reclaimable = self.reclaimable.iter().filter_map(|name| field(&statistics, name)).sum();
        Some(limit.saturating_sub(usage.saturating_sub(reclaimable)))
    }
}

/// The number after a name at the start of a line.
fn field(report: &str, name: &str) -> Option<usize> {
    report.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next()? == name).then(|| words.next()?.parse().ok())?
    })
}

/// What may be spent on speed alone, once on tables and once on threads.
pub(crate) fn spare() -> usize {
    Headroom::recent().bytes / 3
}

#[cfg(test)]
mod tests {
    use super::*;

    fn system(files: &[(&str, &str)]) -> tempfile::TempDir {
        let root = tempfile::tempdir().unwrap();
        for (name, content) in files {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        root
    }

    #[test]
    fn the_tightest_group_above_the_process_binds_and_cached_files_do_not_count() {
        let root = system(&[
            ("proc/self/cgroup", "0::/batch/job/step\n"),
            ("sys/fs/cgroup/batch/memory.max", "9000\n"),
            ("sys/fs/cgroup/batch/job/memory.max", "1000\n"),
            ("sys/fs/cgroup/batch/job/memory.current", "900\n"),
            (
                "sys/fs/cgroup/batch/job/memory.stat",
                "anon 300\ninactive_file 500\nactive_file 100\n",
            ),
            ("sys/fs/cgroup/batch/job/step/memory.max", "max\n"),
        ]);
        assert_eq!(in_control_groups(root.path()), Some(700));
    }

    #[test]
    fn a_container_of_the_first_version_sees_its_own_group_at_the_top() {
        let root = system(&[
            ("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "400\n"),
        ]);
        assert_eq!(in_control_groups(root.path()), Some(600));
    }

    #[test]
    fn the_machine_offers_its_available_memory_and_swap_or_sets_no_bound() {
        let root =
            system(&[("proc/meminfo", "MemFree: 1 kB\nMemAvailable:  5 kB\nSwapFree: 2 kB\n")]);
        assert_eq!(on_machine(root.path()), Some(7 * 1024));
        let bare = system(&[]);
        assert_eq!((on_machine(bare.path()), in_control_groups(bare.path())), (None, None));
    }
}
