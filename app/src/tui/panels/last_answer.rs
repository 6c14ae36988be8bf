//! Keeps a panel from flashing a placeholder whenever something changes.

use netspine_engine::{Error, Result};
use std::sync::{Arc, Mutex, PoisonError};

/// The last answer, which stays on screen while the next about the same subject is computed.
pub struct LastAnswer<T>(Arc<Mutex<Option<About<T>>>>);

type About<T> = (String, Arc<T>);

impl<T> LastAnswer<T> {
    pub fn or_last(&self, subject: &str, answer: Result<Arc<T>>) -> Result<Arc<T>> {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match answer {
            Ok(answer) => Ok(last.insert((subject.to_owned(), answer)).1.clone()),
            Err(Error::Pending) => last
                .clone()
                .filter(|(about, _)| about == subject)
                .map(|(_, answer)| answer)
                .ok_or(Error::Pending),
            Err(error) => Err(error),
        }
    }
}

impl<T> Default for LastAnswer<T> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<T> Clone for LastAnswer<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
