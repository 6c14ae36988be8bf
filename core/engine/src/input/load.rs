//! Reads an input's files, and leaves out the nodes that it does not want.

use super::dataset::hexadecimal;
use super::source::file_title;
use super::{Dataset, Input, bytes::read_bytes, display_names, labels};
use crate::{Engine, Error, Key, Narrowing, Result, Task, number::counted};
use netspine_formats::{File, MAX_INPUT_BYTES, Network, Preview, Setting};
use sha2::{Digest, Sha256};
use std::sync::Arc;

/// What an input's files hold, in their own order.
#[derive(Default)]
pub(super) struct Loaded {
    pub network: Network,
    pub labels: Option<Vec<Option<String>>>,
    pub display_names: Option<Vec<String>>,
    pub sha256: String,
    pub notices: Vec<String>,
    pub warnings: Vec<String>,
    pub narrowing: Vec<Narrowing>,
}

impl Engine {
    /// The dataset that an input describes. A new `revision` reads the files again. Revision 0 is
    /// for a program that reads only once: what came through a pipe is then not kept in memory.
    pub fn dataset(&self, input: &Input, revision: u64) -> Result<Arc<Dataset>> {
        let task = Task::keyed(
            Key::new("dataset").with(revision).with(input.identity()),
            format!("reading {}", input.title()),
        );
        let input = input.clone();
        // A file is held whole while it is read, by one thread.
        let sizes =
            input.files().filter_map(|file| std::fs::metadata(file).ok()).map(|file| file.len());
        let task =
            task.with_most_threads(1).needing(sizes.sum::<u64>().min(MAX_INPUT_BYTES) as usize);
        self.measured(task, move |work| {
            let is_cancelled = || work.progress().check().is_err();
            Loaded::read(&input, revision > 0, &is_cancelled)?.into_dataset(input)
        })
    }

    /// The first rows of an input's file and the role of each column, whether or not it can be read.
    #[doc(hidden)]
    pub fn preview(&self, input: &Input, revision: u64) -> Result<Arc<Preview>> {
        let task = Task::keyed(
            Key::new("preview").with(revision).with(input.identity()),
            format!("looking at {}", input.title()),
        );
        let input = input.clone();
        self.answer(task.with_most_threads(1), move |work| {
            if input.sample().is_some() {
                return Ok(Preview::default());
            }
            let is_cancelled = || work.progress().check().is_err();
            let bytes = read_bytes(&input.file, true, &is_cancelled)?;
            let title = file_title(&input.file);
            let preview = netspine_formats::preview(
                File::new(&bytes, &title),
                &input.read_options(),
                &is_cancelled,
            );
            work.progress().check()?;
            Ok(preview)
        })
    }
}

impl Loaded {
    fn read(input: &Input, may_recur: bool, is_cancelled: &dyn Fn() -> bool) -> Result<Self> {
        let mut digest = Sha256::new();
        let mut loaded = match input.sample().transpose()? {
            Some(_) if !input.more_files.is_empty() => {
                return Err(Error::Usage("a sample cannot be joined with other files".to_owned()));
            }
            Some(sample) => {
                let network = (sample.build)(&input.read_options())?;
                // As with a file, the digest is the same however it is read.
                let plain = (sample.build)(&Default::default())?;
                digest.update(format!("{:?}", (&plain.names, &plain.edges, &plain.weights)));
                let mut notices = vec![format!("{}: {}", input.title(), sample.summary)];
                if sample.is_directed && !input.read.directed {
                    notices.push(format!(
                        "added up both directions ({} keeps them)",
                        Setting::Directed
                    ));
                } else if input.read.directed && !network.is_directed() {
                    return Err(Error::Usage(format!(
                        "{} has no direction; leave out {}, or try sample:trade",
                        input.title(),
                        Setting::Directed
                    )));
                }
                Self { network, notices, ..Self::default() }
            }
            None => Self::read_files(input, may_recur, is_cancelled, &mut digest)?,
        };
        if let Some(path) = &input.nodes {
            let bytes = read_bytes(path, true, is_cancelled)?;
            digest.update(&*bytes);
            let name = path.display().to_string();
            let linked = loaded.network.names.len();
            loaded.notices.extend(netspine_formats::attach_nodes(
                &mut loaded.network,
                &bytes,
                &name,
                &input.read,
            )?);
            let added = loaded.network.names.len() - linked;
            if added > 0 && !input.drop_isolated && !input.lcc {
                loaded.warnings.push(format!(
                    "{} adds {} without ties to the network's {linked}, which changes its means, \
                     communities and salience; {} leaves them out",
                    file_title(path),
                    counted(added, "node"),
                    Setting::DropIsolated,
                ));
            }
        }
        if let Some(source) = &input.labels {
            let Self { network, notices, .. } = &mut loaded;
            loaded.labels = Some(labels::read(network, source, &input.read, notices, &mut digest)?);
        }
        if loaded.network.is_directed() {
            loaded.notices.push(
                "degree, components, clustering, convexity and blocks ignore direction".to_owned(),
            );
        }
        loaded.sha256 = hexadecimal(&digest.finalize());
        if is_cancelled() { Err(Error::Cancelled) } else { Ok(loaded) }
    }

    fn read_files(
        input: &Input,
        may_recur: bool,
        is_cancelled: &dyn Fn() -> bool,
        digest: &mut Sha256,
    ) -> Result<Self> {
        let mut contents = Vec::new();
        for path in input.files() {
            let bytes = read_bytes(path, may_recur, is_cancelled)?;
            for chunk in bytes.chunks(1 << 24).take_while(|_| !is_cancelled()) {
                digest.update(chunk);
            }
            contents.push((bytes, file_title(path)));
        }
        let files: Vec<_> = contents.iter().map(|(bytes, title)| File::new(bytes, title)).collect();
        let mut reading =
            netspine_formats::read_files(&files, &input.read_options(), is_cancelled)?;
        // The warnings come again at the very end of the notices.
        reading.notices.truncate(reading.notices.len() - reading.warnings.len());
        Ok(Self {
            network: reading.network,
            notices: reading.notices,
            warnings: reading.warnings,
            ..Self::default()
        })
    }

    pub fn into_dataset(mut self, input: Input) -> Result<Dataset> {
        if input.drop_isolated {
            let is_linked: Vec<bool> = self.network.isolated_nodes().iter().map(|is| !is).collect();
            let before = is_linked.len();
            self.keep_nodes(&is_linked);
            let dropped = counted(before - self.network.names.len(), "node");
            if is_linked.contains(&false) {
                self.notices.push(format!("left out {dropped} without ties"));
            }
        }
        if input.lcc {
            let bare = Self { network: self.network, ..Self::default() };
            let whole = Dataset::arrange(bare, input.clone())?;
            let (is_inside, components) = whole.largest_component();
            self.network = whole.into_network();
            if components > 1 {
                self.keep_nodes(&is_inside);
                self.notices.push(format!(
                    "kept the largest of {components} components: {} and {}",
                    counted(self.network.names.len(), "node"),
                    counted(self.network.edges.len(), "edge"),
                ));
            }
        }
        // A node keeps what it is shown as, however the network is narrowed.
        if self.narrowing.is_empty() {
            self.display_names = display_names::choose(&self.network, &input, &mut self.notices)?;
        }
        Dataset::arrange(self, input)
    }

    pub fn keep_nodes(&mut self, keep: &[bool]) {
        if !keep.contains(&false) {
            return;
        }
        self.network = self.network.with_nodes(keep);
        retain(&mut self.labels, keep);
        retain(&mut self.display_names, keep);
    }
}

fn retain<T>(by_node: &mut Option<Vec<T>>, keep: &[bool]) {
    let mut keep = keep.iter();
    if let Some(items) = by_node {
        items.retain(|_| keep.next() == Some(&true));
    }
}
