//! Slow answers on disk, where they outlast the process.
//!
//! An entry is one file, named by the answer's key and the build of the program. It holds
//! [`MAGIC`], the SHA-256 of its name and content, and the content. It is written under another name
//! and then renamed, so processes share the folder without locks. Whatever goes wrong, the answer
//! is only computed again.

use super::Key;
use rustix::process::{Resource, geteuid, getrlimit};
use serde::{Serialize, de::DeserializeOwned};
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

/// An answer that comes sooner is not worth a file.
pub const WORTH_KEEPING: Duration = Duration::from_millis(25);

const MAGIC: &[u8] = b"netspine cache 1\n";
const DIGEST_BYTES: usize = 32;

/// What the smallest file takes on disk.
const BLOCK_BYTES: u64 = 4096;

/// The folder is trimmed each time that one part in this many of its capacity has been written, and
/// to that much below the capacity. So it is seldom listed, and one process never overfills it.
const TRIM_PARTS: u64 = 8;

/// A folder of answers that is private to the user and bounded in size.
#[derive(Debug)]
pub struct Store {
    folder: PathBuf,
    capacity: u64,
    /// Differs between builds, whose answers may differ too.
    build: Key,
    /// The bytes that may still be written before the next trim.
    room: AtomicU64,
    /// Numbers this process's unfinished files.
    writes: AtomicU64,
}

/// How much a [`Store`] holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct StoreUsage {
    /// The number of answers.
    pub entries: usize,
    /// What they take on disk.
    pub bytes: u64,
}

/// Where the answers to a kind of question are cached.
pub struct Storage<T>(pub(crate) Option<OnDisk<T>>);

pub(crate) struct OnDisk<T> {
    pub load: fn(&Store, Key) -> Option<T>,
    pub keep: fn(&Store, Key, &T),
}

impl<T> Storage<T> {
    /// In memory only.
    pub const MEMORY: Self = Self(None);
}

impl<T: Serialize + DeserializeOwned> Storage<T> {
    /// Also on disk, if computing it took at least [`WORTH_KEEPING`].
    pub const DISK: Self = Self(Some(OnDisk { load: Store::load, keep: Store::keep }));
}

struct Entry {
    path: PathBuf,
    bytes: u64,
    last_use: SystemTime,
}

impl Store {
    /// A store of at most `capacity` bytes. Its folder is made when the first answer is kept.
    pub fn new(folder: PathBuf, capacity: u64) -> io::Result<Self> {
        // On Linux this stays the running program even after its file is replaced by an upgrade.
        let program =
            fs::metadata("/proc/self/exe").or_else(|_| fs::metadata(std::env::current_exe()?))?;
        let built = (program.mtime().cast_unsigned(), program.mtime_nsec().cast_unsigned());
        let build =
            Key::new("build").with(env!("CARGO_PKG_VERSION")).with(program.len()).with(built);
        Ok(Self { folder, capacity, build, room: AtomicU64::new(0), writes: AtomicU64::new(0) })
    }

    /// Where it is.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The most bytes that it holds.
    pub fn capacity(&self) -> u64 {
        self.capacity
    }

    /// How much it holds now.
    pub fn usage(&self) -> StoreUsage {
        let entries = self.entries();
        StoreUsage { entries: entries.len(), bytes: entries.iter().map(|entry| entry.bytes).sum() }
    }

    /// Deletes every answer, and nothing else that lies in the folder.
    pub fn clear(&self) -> io::Result<()> {
        for entry in self.entries() {
            match fs::remove_file(entry.path) {
                Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(cause),
                _ => {}
            }
        }
        Ok(())
    }

    /// The answer under a key, unless it is missing or damaged.
    pub fn load<T: DeserializeOwned>(&self, key: Key) -> Option<T> {
        let name = self.build.with(key).to_string();
        let path = self.folder.join(&name);
        if !self.is_private() || !path.is_file() {
            return None;
        }
        let bytes = fs::read(&path).ok()?;
        let (stated, content) = bytes.strip_prefix(MAGIC)?.split_at_checked(DIGEST_BYTES)?;
        if stated != digest(&name, content) {
            return None;
        }
        // The time of last change serves as that of last use.
        let _ = File::open(&path).and_then(|file| file.set_modified(SystemTime::now()));
        postcard::from_bytes(content).ok()
    }

    /// Writes an answer, if there is room.
    pub fn keep<T: Serialize>(&self, key: Key, answer: &T) {
        let Ok(content) = postcard::to_stdvec(answer) else { return };
        let bytes =
            ((MAGIC.len() + DIGEST_BYTES + content.len()) as u64).next_multiple_of(BLOCK_BYTES);
        // Beyond its limit on the size of files, a process is killed.
        let largest = getrlimit(Resource::Fsize).current.unwrap_or(u64::MAX);
        if bytes > largest.min(self.capacity / TRIM_PARTS) || self.make_private().is_err() {
            return;
        }
        if self.room.fetch_update(Relaxed, Relaxed, |room| room.checked_sub(bytes)).is_err() {
            self.trim();
            self.room.store(self.capacity / TRIM_PARTS - bytes, Relaxed);
        }
        let name = self.build.with(key).to_string();
        let serial = self.writes.fetch_add(1, Relaxed);
        let unfinished = self.folder.join(format!("{name}.{}-{serial}", std::process::id()));
        let write = || {
            let mut file =
                File::options().write(true).create_new(true).mode(0o600).open(&unfinished)?;
            file.write_all(&[MAGIC, &digest(&name, &content)].concat())?;
            file.write_all(&content)?;
            fs::rename(&unfinished, self.folder.join(&name))
        };
        if write().is_err() {
            let _ = fs::remove_file(&unfinished);
        }
    }

    /// Deletes the answer under a key, if there is one.
    pub fn remove(&self, key: Key) {
        let _ = fs::remove_file(self.folder.join(self.build.with(key).to_string()));
    }

    /// Whether nobody else can have put an answer there, or can read one.
    fn is_private(&self) -> bool {
        let is_own =
            |folder: fs::Metadata| folder.uid() == geteuid().as_raw() && folder.mode() & 0o077 == 0;
        fs::metadata(&self.folder).is_ok_and(is_own)
    }

    fn make_private(&self) -> io::Result<()> {
        if self.is_private() {
            return Ok(());
        }
        fs::DirBuilder::new().recursive(true).mode(0o700).create(&self.folder)?;
        if fs::metadata(&self.folder)?.uid() != geteuid().as_raw() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        if !self.is_private() {
            fs::set_permissions(&self.folder, fs::Permissions::from_mode(0o700))?;
            // Others may have written what is there.
            self.clear()?;
        }
        Ok(())
    }

    /// Deletes the answers that were used longest ago, among them what killed processes left.
    fn trim(&self) {
        let mut entries = self.entries();
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.last_use));
        let mut held = 0;
        for entry in entries {
            held += entry.bytes;
            if held > self.capacity - self.capacity / TRIM_PARTS {
                let _ = fs::remove_file(entry.path);
            }
        }
    }

    fn entries(&self) -> Vec<Entry> {
        let entry = |file: fs::DirEntry| {
            let name = file.file_name();
            let stem = name.to_str()?.split('.').next()?;
            let is_ours =
                stem.len() == 2 * DIGEST_BYTES && stem.bytes().all(|byte| byte.is_ascii_hexdigit());
            let facts = file.metadata().ok().filter(|facts| is_ours && facts.is_file())?;
            let bytes = facts.len().next_multiple_of(BLOCK_BYTES);
            Some(Entry { path: file.path(), bytes, last_use: facts.modified().ok()? })
        };
        fs::read_dir(&self.folder).into_iter().flatten().flatten().filter_map(entry).collect()
    }
}

fn digest(name: &str, content: &[u8]) -> [u8; DIGEST_BYTES] {
    Sha256::new().chain_update(name).chain_update(content).finalize().into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    fn key(number: u32) -> Key {
        Key::new("test").with(number)
    }

    #[test]
    fn a_damaged_or_misplaced_entry_is_no_answer() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::new(folder.path().join("cache"), 1 << 20).unwrap();
        store.keep(key(1), &vec![0.5, f64::INFINITY]);
        assert_eq!(store.load(key(1)), Some(vec![0.5, f64::INFINITY]));
        let path = store.entries().remove(0).path;
        let sound = fs::read(&path).unwrap();
        for position in 0..sound.len() {
            let mut flipped = sound.clone();
            flipped[position] ^= 1;
            for damaged in [&flipped[..], &sound[..position]] {
                fs::write(&path, damaged).unwrap();
                assert_eq!(store.load::<Vec<f64>>(key(1)), None);
            }
        }
        fs::write(store.folder.join(store.build.with(key(2)).to_string()), &sound).unwrap();
        assert_eq!(store.load::<Vec<f64>>(key(2)), None);

        fs::write(&path, &sound).unwrap();
        let other_build =
            Store { build: key(0), ..Store::new(store.folder.clone(), 1 << 20).unwrap() };
        assert_eq!(other_build.load::<Vec<f64>>(key(1)), None);
        fs::set_permissions(&store.folder, fs::Permissions::from_mode(0o777)).unwrap();
        assert_eq!(store.load::<Vec<f64>>(key(1)), None);
    }

    #[test]
    fn it_stays_within_its_capacity_and_keeps_what_is_used() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::new(folder.path().join("cache"), 32 * BLOCK_BYTES).unwrap();
        store.keep(key(0), &0);
        fs::write(store.folder.join("notes.txt"), "mine").unwrap();
        for number in 1..200 {
            // Files that are written in quick succession may get one time.
            for entry in store.entries() {
                let earlier = entry.last_use - Duration::from_secs(1);
                File::open(entry.path).unwrap().set_modified(earlier).unwrap();
            }
            assert_eq!(store.load(key(0)), Some(0));
            store.keep(key(number), &number);
            assert!(store.usage().bytes <= store.capacity());
        }
        assert_eq!([1, 199].map(|number| store.load::<u32>(key(number))), [None, Some(199)]);
        store.clear().unwrap();
        assert_eq!(fs::read_dir(&store.folder).unwrap().count(), 1);
    }
}
