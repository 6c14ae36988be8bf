//! Names for answers, made of all that an answer depends on.

use backbone_api::Cut;
use netspine_messages::Error;
use sha2::{Digest, Sha256};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The SHA-256 of a kind of answer and of all that the answer depends on.
///
/// ```
/// # use netspine_jobs::Key;
/// let hull = |nodes: &[u32]| Key::new("hull").with(nodes);
/// assert_eq!(hull(&[1, 2]), hull(&[1, 2]));
/// assert_ne!(hull(&[1, 2]), hull(&[12]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key([u8; 32]);

/// A value that an answer can depend on.
pub trait KeyPart {
    /// The key extended by this value. Unequal values of one type must give unequal keys.
    fn add_to(&self, key: Key) -> Key;
}

impl Key {
    /// The key of a value: its type, and all that its `Hash` covers. It is the same in every run of
    /// one build, and so can name a file.
    pub fn of<T: Hash>(value: &T) -> Self {
        let mut hasher = Sha256Hasher(Sha256::new());
        std::any::type_name::<T>().hash(&mut hasher);
        value.hash(&mut hasher);
        Self(hasher.0.finalize().into())
    }

    /// The key of a kind of answer. Each kind is followed by values of fixed types, in a fixed order.
    pub fn new(kind: &str) -> Self {
        Self(Sha256::digest(kind).into())
    }

    /// The key of an answer that also depends on `part`.
    #[must_use]
    pub fn with(self, part: impl KeyPart) -> Self {
        part.add_to(self)
    }

    /// Each value is hashed on its own, after the key so far, so no two values can run together.
    #[doc(hidden)]
    #[must_use]
    pub fn with_bytes(self, bytes: &[u8]) -> Self {
        Self(Sha256::new().chain_update(self.0).chain_update(bytes).finalize().into())
    }
}

struct Sha256Hasher(Sha256);

impl Hasher for Sha256Hasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        let digest: [u8; 32] = self.0.clone().finalize().into();
        u64::from_le_bytes(digest.as_chunks().0[0])
    }
}

/// A field of a question that is left out of its key. Only what cannot change the answer belongs
/// in one, such as a label, and a comment should say why it cannot.
#[derive(Clone, Copy, Debug)]
pub struct Unkeyed<T>(pub T);

impl<T> Hash for Unkeyed<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// An answer as a field of another question. The question that it answers stands for it in the key.
#[derive(Debug)]
pub struct Answered<T> {
    question: Key,
    answer: Arc<T>,
}

impl<T> Answered<T> {
    pub(crate) fn new(question: Key, answer: Arc<T>) -> Self {
        Self { question, answer }
    }

    /// The answer alone.
    pub fn into_inner(self) -> Arc<T> {
        self.answer
    }
}

impl<T> Clone for Answered<T> {
    fn clone(&self) -> Self {
        Self::new(self.question, self.answer.clone())
    }
}

impl<T> Deref for Answered<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.answer
    }
}

impl<T> Hash for Answered<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.question.hash(hasher);
    }
}

/// 64 hexadecimal digits.
impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for byte in self.0 {
            write!(formatter, "{byte:02x}")?;
        }
        Ok(())
    }
}

macro_rules! key_parts {
    ($($kind:ty: |$value:ident| $bytes:expr;)+) => {$(
        impl KeyPart for $kind {
            fn add_to(&self, key: Key) -> Key {
                let $value = self;
                key.with_bytes($bytes)
            }
        }
    )+};
}

key_parts! {
    (): |_nothing| &[];
    bool: |flag| &[u8::from(*flag)];
    u32: |number| &u64::from(*number).to_le_bytes();
    u64: |number| &number.to_le_bytes();
    usize: |number| &(*number as u64).to_le_bytes();
    f64: |number| &number.to_le_bytes();
    str: |text| text.as_bytes();
    String: |text| text.as_bytes();
    Path: |path| path.as_os_str().as_bytes();
    PathBuf: |path| path.as_os_str().as_bytes();
    Key: |other| &other.0;
    // Saved workspaces hold this text, so it never changes.
    Cut: |cut| cut.to_string().as_bytes();
    Error: |error| error.to_string().as_bytes();
}

impl<T: KeyPart + ?Sized> KeyPart for &T {
    fn add_to(&self, key: Key) -> Key {
        T::add_to(self, key)
    }
}

impl<T: KeyPart> KeyPart for Option<T> {
    fn add_to(&self, key: Key) -> Key {
        key.with(self.as_slice())
    }
}

impl<T: KeyPart> KeyPart for [T] {
    fn add_to(&self, key: Key) -> Key {
        self.iter().fold(key.with(self.len()), Key::with)
    }
}

impl<T: KeyPart> KeyPart for Vec<T> {
    fn add_to(&self, key: Key) -> Key {
        key.with(self.as_slice())
    }
}

impl<A: KeyPart, B: KeyPart> KeyPart for (A, B) {
    fn add_to(&self, key: Key) -> Key {
        key.with(&self.0).with(&self.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The digits are from Python's hashlib.
    #[test]
    fn a_key_is_the_same_in_every_build() {
        let key = Key::new("kind").with("text").with(Some(7u32)).with(0.5).with(Cut::Edges(3));
        assert_eq!(
            key.to_string(),
            "198d1017f69f8259d126fb590b4759d6fb3509808fa0183a9b5f910148ce79fd"
        );
    }

    #[test]
    fn the_key_of_a_value_covers_its_type_and_every_field_that_is_not_marked() {
        #[derive(Hash)]
        struct Hull(&'static str, &'static str, Unkeyed<u32>);
        #[derive(Hash)]
        struct Core(&'static str, &'static str, Unkeyed<u32>);
        let key = Key::of(&Hull("ab", "c", Unkeyed(1)));
        assert_eq!(key, Key::of(&Hull("ab", "c", Unkeyed(2))));
        assert_ne!(key, Key::of(&Hull("a", "bc", Unkeyed(1))));
        assert_ne!(key, Key::of(&Core("ab", "c", Unkeyed(1))));
    }

    #[test]
    fn values_do_not_run_together() {
        let key = Key::new("kind");
        assert_ne!(key.with("ab").with("c"), key.with("a").with("bc"));
        assert_ne!(key.with(None::<u32>).with(Some(0u32)), key.with(Some(0u32)).with(None::<u32>));
        assert_ne!(key.with(vec![vec![1u32], vec![]]), key.with(vec![vec![], vec![1u32]]));
    }
}
