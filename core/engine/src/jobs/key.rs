//! Names for answers, made of typed values and the same in every build.

use crate::{Error, Spec, Variant};
use backbone_api::Cut;
use sha2::{Digest, Sha256};
use std::fmt;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// The SHA-256 of a kind of answer and of all that the answer depends on.
///
/// ```
/// use netspine_engine::Key;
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
    pub(crate) fn with_bytes(self, bytes: &[u8]) -> Self {
        Self(Sha256::new().chain_update(self.0).chain_update(bytes).finalize().into())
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

impl KeyPart for Variant {
    fn add_to(&self, key: Key) -> Key {
        let Self { spec: Spec { name, params }, cut, connected, vote } = self;
        key.with(name).with(params).with(cut).with(connected).with(vote)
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
    fn values_do_not_run_together() {
        let key = Key::new("kind");
        assert_ne!(key.with("ab").with("c"), key.with("a").with("bc"));
        assert_ne!(key.with(None::<u32>).with(Some(0u32)), key.with(Some(0u32)).with(None::<u32>));
        assert_ne!(key.with(vec![vec![1u32], vec![]]), key.with(vec![vec![], vec![1u32]]));
    }
}
