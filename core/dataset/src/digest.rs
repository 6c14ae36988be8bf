//! SHA-256 digests as text.

use sha2::{Digest, Sha256};
use std::io::{self, BufWriter, Write};

/// The first 128 bits of the SHA-256 of what `fill` writes.
pub(super) fn digest(fill: impl FnOnce(&mut BufWriter<Hashing>) -> io::Result<()>) -> String {
    let mut out = BufWriter::with_capacity(1 << 16, Hashing(Sha256::new()));
    fill(&mut out).and_then(|()| out.flush()).expect("hashing cannot fail");
    hexadecimal(&out.into_parts().0.0.finalize()[..16])
}

pub(super) fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub(super) struct Hashing(Sha256);

impl Write for Hashing {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
