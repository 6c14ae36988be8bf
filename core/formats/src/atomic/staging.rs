//! A new file in the folder of the one it will replace, which no ending of the process leaves behind.

use std::fs::File;
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use tempfile::{NamedTempFile, TempPath};

pub(super) enum Staged {
    /// Without a name until it is whole, so that the kernel frees it if the process ends.
    #[cfg(target_os = "linux")]
    Unnamed(File),
    /// For file systems that have no such files, as NFS has none.
    Named { file: NamedTempFile, _sweeper: Option<Sweeper> },
}

fn hidden_name() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".netspine-");
    builder
}

impl Staged {
    /// The umask, or the folder's default access list, narrows `mode` as for any new file.
    pub fn create(folder: &Path, mode: u32) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = unnamed::create(folder, mode) {
            return Ok(Self::Unnamed(file));
        }
        Self::create_named(folder, mode)
    }

    fn create_named(folder: &Path, mode: u32) -> io::Result<Self> {
        // Opening the file ourselves gives errors that do not name it.
        let open = |path: &Path| {
            File::options().read(true).write(true).create_new(true).mode(mode).open(path)
        };
        let file = hidden_name().make_in(folder, open)?;
        Ok(Self::Named { _sweeper: Sweeper::watch(file.path()), file })
    }

    pub fn file(&self) -> &File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => file,
            Self::Named { file, .. } => file.as_file(),
        }
    }

    /// Gives the file the name `target`, in one step.
    pub fn rename(&mut self, folder: &Path, target: &Path) -> io::Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file) => {
                // A link cannot replace a file, so it gets a hidden name for a moment.
                let link = hidden_name().make_in(folder, |path| unnamed::link(file, path))?;
                Ok(TempPath::persist(link.into_temp_path(), target)?)
            }
            Self::Named { file, .. } => {
                std::fs::rename(file.path(), target)?;
                file.disable_cleanup(true);
                Ok(())
            }
        }
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags};
    use std::os::fd::AsRawFd;
    use std::{fs::File, io, path::Path, path::PathBuf};

    fn descriptor_path(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    pub fn create(folder: &Path, mode: u32) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(mode)).ok()?);
        // Without /proc it could never be given a name.
        descriptor_path(&file).exists().then_some(file)
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, descriptor_path(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }
}

/// A shell that waits on a pipe from this process, and removes a file when the pipe closes.
///
/// Unlike a signal handler, it leaves the program's signals alone, and outlasts even SIGKILL.
pub(super) struct Sweeper(Child);

impl Sweeper {
    fn watch(path: &Path) -> Option<Self> {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", r#"read -r line; rm -f -- "$1""#, "netspine-sweeper"]).arg(path);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        // Ctrl-C goes to a whole process group.
        shell.process_group(0).spawn().ok().map(Self)
    }
}

impl Drop for Sweeper {
    fn drop(&mut self) {
        // The file is renamed or removed by now, so a failure here leaves nothing.
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{fs, io::Write};

    #[test]
    fn a_named_file_is_renamed_or_removed() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out");
        drop(Staged::create_named(folder.path(), 0o600).unwrap());
        let mut staged = Staged::create_named(folder.path(), 0o600).unwrap();
        staged.file().write_all(b"new").unwrap();
        staged.rename(folder.path(), &target).unwrap();
        drop(staged);
        assert_eq!(fs::read(target).unwrap(), b"new");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_named_file_is_swept_when_the_process_is_gone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("-a $b; c");
        fs::write(&path, "half").unwrap();
        let mut sweeper = Sweeper::watch(&path).unwrap();
        assert!(path.exists());
        // Waiting closes the pipe, as the end of this process would.
        sweeper.0.wait().unwrap();
        assert!(!path.exists());
    }
}
