//! Reads an input's files.

use super::digest::hexadecimal;
use super::{
    Dataset, Input, bytes::read_bytes, contents::Loaded, labels, made_up_export, source::file_title,
};
use netspine_formats::{
    File, Inspection, MAX_INPUT_BYTES, Preview, ReadOptions, Similarity, Thesaurus,
};
use netspine_jobs::{Question, Task, Work};
use netspine_messages::flag::{DIRECTED, DROP_ISOLATED};
use netspine_messages::{Code, Error, Result, text};
use netspine_presentation::number::counted;
use sha2::{Digest, Sha256};
use std::sync::Arc;

/// The dataset that an input describes.
#[derive(Hash)]
pub struct ReadDataset {
    /// The files, and how they are read.
    pub input: Input,
    /// A new one reads the files again. Revision 0 is for a program that reads only once: what came
    /// through a pipe is then not kept in memory.
    pub revision: u64,
}

impl Question for ReadDataset {
    type Answer = Dataset;

    fn task(&self) -> Task {
        // A file is held whole while it is read. Only correlations use more than one thread.
        let files = self.input.files().filter_map(|file| std::fs::metadata(file).ok());
        let bytes: u64 = files.map(|file| file.len()).sum();
        let task = Task::called(format!("reading {}", self.input.title()));
        let task = task.needing(bytes.min(MAX_INPUT_BYTES) as usize);
        match self.input.read.similarity.is_some_and(Similarity::is_correlation) {
            true => task,
            false => task.with_most_threads(1),
        }
    }

    fn compute(self, work: &Work) -> Result<Dataset> {
        let is_cancelled = || work.progress().check().is_err();
        Dataset::new(Loaded::read(&self.input, self.revision > 0, &is_cancelled)?, self.input)
    }
}

/// The first rows of an input's file and the role of each column, whether or not it can be read.
#[derive(Hash)]
pub struct LookAtFile(pub ReadDataset);

impl Question for LookAtFile {
    type Answer = Preview;

    fn task(&self) -> Task {
        Task::called(format!("looking at {}", self.0.input.title())).with_most_threads(1)
    }

    fn compute(self, work: &Work) -> Result<Preview> {
        let input = self.0.input;
        let is_cancelled = || work.progress().check().is_err();
        let preview = with_file(&input, &is_cancelled, |file| {
            Ok(netspine_formats::preview(file, &input.read_options(), &is_cancelled))
        })?;
        work.progress().check()?;
        Ok(preview)
    }
}

/// What each column of an input's file seems to be, and the networks that could be made of it.
#[derive(Hash)]
pub struct InspectFile(pub ReadDataset);

impl Question for InspectFile {
    type Answer = Inspection;

    fn task(&self) -> Task {
        Task::called(format!("inspecting {}", self.0.input.title())).with_most_threads(1)
    }

    fn compute(self, work: &Work) -> Result<Inspection> {
        let input = self.0.input;
        let is_cancelled = || work.progress().check().is_err();
        with_file(&input, &is_cancelled, |file| {
            Ok(netspine_formats::inspect(file, &input.read_options(), &is_cancelled)?)
        })
    }
}

/// Looks at an input's first file. Of the samples, only the export has one.
fn with_file<T: Default>(
    input: &Input,
    is_cancelled: &dyn Fn() -> bool,
    look: impl Fn(File) -> Result<T>,
) -> Result<T> {
    let title = file_title(&input.file);
    match input.sample() {
        Some(Ok(sample)) if sample.name == made_up_export::NAME => {
            look(File::new(made_up_export::table().as_bytes(), &title))
        }
        Some(_) => Ok(T::default()),
        None => look(File::new(&read_bytes(&input.file, true, is_cancelled)?, &title)),
    }
}

impl Loaded {
    fn read(input: &Input, may_recur: bool, is_cancelled: &dyn Fn() -> bool) -> Result<Self> {
        let mut digest = Sha256::new();
        let mut options = input.read_options();
        if let Some(path) = &input.thesaurus {
            let bytes = read_bytes(path, true, is_cancelled)?;
            digest.update(&*bytes);
            options.thesaurus = Some(Arc::new(Thesaurus::read(&bytes, &file_title(path))?));
        }
        let mut loaded = match input.sample().transpose()? {
            Some(sample) if sample.name != made_up_export::NAME && builds_from_records(input) => {
                let advice = "try sample:literature, or a file of your own";
                return Err(Error::Usage(format!(
                    "{} is a finished network, and no records; {advice}",
                    input.title()
                )));
            }
            Some(_) if !input.more_files.is_empty() => {
                return Err(Error::Usage("a sample cannot be joined with other files".to_owned()));
            }
            Some(sample) => {
                let network = (sample.build)(&options)?;
                // As with a file, the digest is the same however it is read.
                let plain = (sample.build)(&Default::default())?;
                digest.update(format!("{:?}", (&plain.names, &plain.edges, &plain.weights)));
                if input.read.directed && !network.is_directed() {
                    let advice = text!("leave out {}, or try sample:trade", DIRECTED.off());
                    let refusal = text!("{} has no direction; {}", input.title(), advice);
                    return Err(Error::new(Code::Usage, refusal));
                }
                let mut loaded = Self { network, ..Self::default() };
                loaded.note(Code::Sample, format!("{}: {}", input.title(), sample.summary));
                if sample.is_directed && !input.read.directed {
                    let note = text!("added up both directions ({} keeps them)", DIRECTED.on());
                    loaded.note(Code::Adjusted, note);
                }
                loaded
            }
            None => Self::read_files(input, &options, may_recur, is_cancelled, &mut digest)?,
        };
        if let Some(path) = &input.nodes {
            let bytes = read_bytes(path, true, is_cancelled)?;
            digest.update(&*bytes);
            let name = path.display().to_string();
            let linked = loaded.network.names.len();
            loaded.diagnostics.push(netspine_formats::nodes_from(
                &mut loaded.network,
                &bytes,
                &name,
                &input.read,
            )?);
            let added = loaded.network.names.len() - linked;
            if added > 0 {
                loaded.note(
                    Code::IsolatedNodes,
                    text!(
                        "{} adds {} without edges to the network's {linked}, which changes its \
                         means, communities and salience; {} leaves them out",
                        file_title(path),
                        counted(added, "node"),
                        DROP_ISOLATED.on(),
                    ),
                );
            }
        }
        if let Some(source) = &input.labels {
            let Self { network, diagnostics, .. } = &mut loaded;
            loaded.labels =
                Some(labels::read(network, source, &input.read, diagnostics, &mut digest)?);
        }
        if loaded.network.is_directed() {
            loaded.note(
                Code::MergedArcs,
                "degree, components, clustering, convexity and blocks ignore direction",
            );
        }
        loaded.sha256 = hexadecimal(&digest.finalize());
        if is_cancelled() { Err(Error::Cancelled) } else { Ok(loaded) }
    }

    fn read_files(
        input: &Input,
        options: &ReadOptions,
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
        let reading = netspine_formats::read_files(&files, options, is_cancelled)?;
        Ok(Self { network: reading.network, diagnostics: reading.diagnostics, ..Self::default() })
    }
}

fn builds_from_records(input: &Input) -> bool {
    let read = &input.read;
    let is_weighed =
        read.similarity.is_some() || read.transform.is_some() || read.min_count.is_some();
    read.link.is_some() || is_weighed || !read.ignore.is_empty() || input.thesaurus.is_some()
}
