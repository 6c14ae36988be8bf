//! Finding the slices of a study, and opening one as a study of its own.

use crate::{Study, StudyInputs};
use netspine_choices::Split;
use netspine_dataset::{
    Content, Dataset, FindSlices, ReadDataset, Slices, SuggestSplits, Suggestion,
};
use netspine_jobs::{Answered, HeapBytes, Question, Task, Work};
use netspine_messages::Result;
use std::path::{Path, PathBuf};
use std::sync::Arc;

impl Study {
    /// The slices of the network by one of its columns. Nothing is built yet.
    pub fn slices(&self, split: &Split) -> Result<Answered<Slices>> {
        self.answered(FindSlices { dataset: self.shared_dataset(), split: split.clone() })
    }

    /// One slice for each file. Each is read and narrowed as this study's own file was. A new
    /// `revision` reads them again.
    pub fn slices_of_files(
        &self,
        files: &[PathBuf],
        split: &Split,
        revision: u64,
    ) -> Result<Answered<Slices>> {
        self.answered(ListFiles { files: files.to_vec(), split: split.clone(), revision })
    }

    /// The study of one slice, or else why its records give no network.
    pub fn slice(
        &self,
        slices: &Answered<Slices>,
        position: usize,
    ) -> Result<Result<Self, String>> {
        if let Some(file) = &slices.list()[position].file {
            return self.of_file(file, slices.revision()).map(Ok);
        }
        let question =
            OpenSlice { study: self.repeat(0).inputs(), slices: slices.clone(), position };
        Ok(self.ask(question)?.0.clone().map(|dataset| self.with_dataset(dataset)))
    }

    fn of_file(&self, file: &Path, revision: u64) -> Result<Self> {
        let mut input = self.dataset.input().clone();
        // What came through a pipe cannot be read again.
        if input.file == file {
            return Ok(self.clone());
        }
        file.clone_into(&mut input.file);
        let read = self.with_dataset(self.ask(ReadDataset { input, revision })?);
        read.narrowed(self.dataset.narrowing())
    }

    /// The ways to split the network that make sense, with those by time first.
    #[doc(hidden)]
    pub fn suggested_splits(&self) -> Result<Arc<Vec<Suggestion>>> {
        self.ask(SuggestSplits(self.shared_dataset()))
    }
}

#[derive(Hash)]
struct ListFiles {
    files: Vec<PathBuf>,
    split: Split,
    revision: u64,
}

impl Question for ListFiles {
    type Answer = Slices;

    fn task(&self) -> Task {
        Task::called("listing the files").immediate()
    }

    fn compute(self, _: &Work) -> Result<Slices> {
        Slices::of_files(&self.files, &self.split, self.revision)
    }
}

/// A slice's network, or why it has none.
struct Opened(Result<Arc<Dataset>, String>);

impl HeapBytes for Opened {
    fn heap_bytes(&self) -> usize {
        self.0.as_ref().map_or(0, |dataset| dataset.heap_bytes())
    }
}

#[derive(Hash)]
struct OpenSlice {
    study: StudyInputs,
    slices: Answered<Slices>,
    position: usize,
}

impl Question for OpenSlice {
    type Answer = Opened;

    fn task(&self) -> Task {
        let task = self.study.task(format!("opening {}", self.slices.list()[self.position].name));
        // Linking records again may take long, but choosing among rows takes linear time.
        if self.study.dataset().network().cases().is_none() { task.quick() } else { task }
    }

    fn compute(self, work: &Work) -> Result<Opened> {
        let is_cancelled = || work.progress().check().is_err();
        Ok(Opened(match self.slices.open(self.study.dataset(), self.position, &is_cancelled)? {
            Content::Network(dataset) => Ok(dataset.into()),
            Content::Nothing(reason) => Err(reason),
        }))
    }
}
