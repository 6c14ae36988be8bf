//! gzip, bzip2, xz and Zstandard, within the limit on a file's size.

use crate::MAX_INPUT_BYTES;
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};
use std::io::{self, Read};

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstandard,
}

impl Compression {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The second form is a skippable frame, with which pzstd starts.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                Some(Self::Zstandard)
            }
            _ => None,
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstandard => "Zstandard",
        }
    }

    /// A file's name without the extension that this compression adds.
    pub fn inner_name(self, name: &str) -> &str {
        let extensions: &[&str] = match self {
            Self::Gzip => &["gz"],
            Self::Bzip2 => &["bz2"],
            Self::Xz => &["xz"],
            Self::Zstandard => &["zst", "zstd"],
        };
        match name.rsplit_once('.') {
            Some((stem, last)) if extensions.contains(&last.to_lowercase().as_str()) => stem,
            _ => name,
        }
    }

    /// Each decoder takes several streams in a row, as `cat` and parallel compressors make them.
    fn decoder(self, bytes: &[u8]) -> Box<dyn Read + '_> {
        /// The largest dictionary that xz makes, and so more than any sound file needs.
        const XZ_KIBIBYTES: u32 = 1600 << 10;
        match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(bytes)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(bytes)),
            Self::Xz => Box::new(lzma_rust2::XzReader::new_mem_limit(bytes, true, XZ_KIBIBYTES)),
            Self::Zstandard => Box::new(ZstandardFrames { rest: bytes, frame: None }),
        }
    }

    pub fn expand(self, bytes: &[u8], cancel: Cancel) -> Result<Vec<u8>> {
        read_within_limit(self.title(), cancel, |read| read(&mut self.decoder(bytes)))
    }
}

pub(crate) fn check_size(size: u64) -> Result<()> {
    if size > MAX_INPUT_BYTES {
        let limit = MAX_INPUT_BYTES >> 30;
        return Err(Problem::new(format!(
            "the content exceeds the limit of {limit} GiB; use a part of it, or a plain edge list"
        ))
        .of_kind(ErrorKind::TooLarge));
    }
    Ok(())
}

pub(super) fn damaged(kind: &str, cause: impl std::fmt::Display) -> Problem {
    let cause = crate::error::printable(&cause.to_string(), 120);
    Problem::new(format!("the {kind} data is damaged ({cause}); fetch it again"))
}

/// What is done with a stream of unpacked bytes.
pub(super) type Consumer<'a> = &'a mut dyn FnMut(&mut dyn Read) -> Result<()>;

/// All the bytes of the stream that `open` hands to its consumer. It is opened a second time if it
/// is long: such content is measured before it is stored, so that a bomb costs little memory.
pub(super) fn read_within_limit(
    kind: &str,
    cancel: Cancel,
    mut open: impl FnMut(Consumer) -> Result<()>,
) -> Result<Vec<u8>> {
    const UNMEASURED: usize = 256 << 20;
    let mut content = Vec::new();
    let mut size = 0;
    open(&mut |stream| {
        size = drain(stream, kind, 0, cancel, |chunk| {
            if content.len() < UNMEASURED {
                content.extend_from_slice(chunk);
            }
        })?;
        Ok(())
    })?;
    if size > content.len() as u64 {
        content = Vec::with_capacity(size as usize);
        open(&mut |stream| {
            drain(stream, kind, 0, cancel, |chunk| content.extend_from_slice(chunk)).map(drop)
        })?;
    }
    Ok(content)
}

/// Passes on a stream in chunks, and returns its length plus the `size` that came before it.
pub(super) fn drain(
    stream: &mut dyn Read,
    kind: &str,
    mut size: u64,
    cancel: Cancel,
    mut take: impl FnMut(&[u8]),
) -> Result<u64> {
    let mut chunk = vec![0; 1 << 16];
    loop {
        cancel.check()?;
        let length = stream.read(&mut chunk).map_err(|cause| damaged(kind, cause))?;
        if length == 0 {
            return Ok(size);
        }
        size += length as u64;
        check_size(size)?;
        take(&chunk[..length]);
    }
}

/// Every frame of a Zstandard file, each checked against its checksum. The crate reads only one.
struct ZstandardFrames<'a> {
    /// What follows the last frame that has ended.
    rest: &'a [u8],
    frame: Option<StreamingDecoder<&'a [u8], FrameDecoder>>,
}

impl Read for ZstandardFrames<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        /// The magic number and the length that start a skippable frame.
        const SKIPPABLE_HEADER: usize = 8;
        loop {
            if let Some(frame) = &mut self.frame {
                let length = frame.read(buffer)?;
                if length > 0 {
                    return Ok(length);
                }
                let stated = frame.decoder.get_checksum_from_data();
                if stated.is_some() && stated != frame.decoder.get_calculated_checksum() {
                    return Err(io::Error::other("wrong checksum"));
                }
                self.rest = frame.get_ref();
                self.frame = None;
            }
            if self.rest.is_empty() {
                return Ok(0);
            }
            match StreamingDecoder::new(self.rest) {
                Ok(frame) => self.frame = Some(frame),
                Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                    length,
                    ..
                })) => {
                    let after = self.rest.get(SKIPPABLE_HEADER + length as usize..);
                    self.rest = after.ok_or(io::ErrorKind::UnexpectedEof)?;
                }
                Err(cause) => return Err(io::Error::other(cause)),
            }
        }
    }
}
