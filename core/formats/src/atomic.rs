//! Files that appear whole or not at all.

mod access;
mod staging;

use flate2::{Compression, write::GzEncoder};
use staging::Staged;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// Writes a file through a temporary one beside it, so that a failure leaves what was there.
///
/// The output is buffered, and gzipped if `path` ends in `.gz`. A symbolic link is followed. Devices, pipes
/// and `/dev/stdout` are written directly.
///
/// An existing file is written only if the shell's `>` could write it, and keeps its owner, group, mode and
/// access list. Where no new file can take its place on those terms, the finished content is copied into it.
pub fn write_atomically<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    let gzip = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let existing = fs::metadata(path).ok();
    let replaceable = existing.as_ref().is_none_or(fs::Metadata::is_file);
    let Some(target) = follow_links(path)?.filter(|_| replaceable) else {
        return fill_file(&File::options().append(true).open(path)?, gzip, fill);
    };
    let folder =
        target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let Some(existing) = existing else {
        let mut staged = Staged::create(folder, 0o666)?;
        let outcome = fill_file(staged.file(), gzip, fill)?;
        staged.file().sync_all()?;
        staged.rename(folder, &target)?;
        return Ok(outcome);
    };
    if existing.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // Opened as the shell opens it, so that the system decides. Linux protects others' files in /tmp
    // only from calls that may create them.
    let old = File::options().write(true).create(true).truncate(false).open(&target)?;
    let mut staged = match Staged::create(folder, 0o600) {
        Ok(staged) => staged,
        Err(error) if forbids_replacing(&error) => {
            let spare = tempfile::tempfile().map_err(|cause| {
                let advice = "its folder is not writable, and nor is the temporary one; set TMPDIR";
                io::Error::new(cause.kind(), advice)
            })?;
            let outcome = fill_file(&spare, gzip, fill)?;
            return copy_into(&old, &spare).map(|()| outcome);
        }
        Err(error) => return Err(error),
    };
    let outcome = fill_file(staged.file(), gzip, fill)?;
    if access::copy(&old, staged.file()).is_ok() {
        staged.file().sync_all()?;
        match staged.rename(folder, &target) {
            Err(error) if forbids_replacing(&error) => {}
            renamed => return renamed.map(|()| outcome),
        }
    }
    copy_into(&old, staged.file()).map(|()| outcome)
}

/// Whether the folder is closed to this user, or the file is mounted on its own, as in a container.
fn forbids_replacing(error: &io::Error) -> bool {
    use io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy)
}

/// Overwrites a file in place. It grows first, so that a full disk or quota leaves the old content.
fn copy_into(old: &File, content: &File) -> io::Result<()> {
    let copy = |start: u64, end: u64| {
        let [mut from, mut to] = [content, old];
        from.seek(SeekFrom::Start(start))?;
        to.seek(SeekFrom::Start(start))?;
        io::copy(&mut from.take(end - start), &mut to).map(drop)
    };
    let old_length = old.metadata()?.len();
    let new_length = content.metadata()?.len();
    // NFS reports a lack of room only on syncing.
    if new_length > old_length
        && let Err(error) = copy(old_length, new_length).and_then(|()| old.sync_all())
    {
        old.set_len(old_length)?;
        return Err(error);
    }
    copy(0, old_length.min(new_length))?;
    old.set_len(new_length)?;
    old.sync_all()
}

/// Where a chain of links ends, whether or not a file is there; `None` for an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return Ok(None);
        }
        let Ok(link) = fs::read_link(&path) else { return Ok(Some(path)) };
        path.pop();
        path.push(link);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn fill_file<T>(
    file: &File,
    gzip: bool,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let outcome = fill(&mut out)?;
        out.flush().map(|()| outcome)
    };
    if !gzip {
        return buffered(&mut { file });
    }
    let mut encoder = GzEncoder::new(file, Compression::default());
    let outcome = buffered(&mut encoder)?;
    encoder.finish().map(|_| outcome)
}
