//! Atomic writes.

use crate::*;
use netspine_formats::write_atomically;
use std::{fs, io, path::Path};

fn save(path: &Path) -> io::Result<()> {
    write_atomically(path, |out| out.write_all(b"a b\n"))
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt");
    fs::write(&path, "old").unwrap();
    let failure = write_atomically(&path, |out| {
        out.write_all(&[b'x'; 1 << 20])?;
        Err::<(), _>(io::Error::other("stopped"))
    });
    assert_eq!(failure.unwrap_err().to_string(), "stopped");
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(
        save(&folder.path().join("absent/out")).unwrap_err().kind(),
        io::ErrorKind::NotFound
    );
}

#[test]
fn a_gz_name_is_compressed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt.gz");
    save(&path).unwrap();
    let bytes = fs::read(path).unwrap();
    assert_eq!((&bytes[..2], edges(&bytes).as_str()), (&[0x1f, 0x8b][..], "a~b"));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [link, target, ordinary] =
        ["link", "target", "ordinary"].map(|name| folder.path().join(name));
    let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    fs::write(&ordinary, "").unwrap();
    symlink("target", &link).unwrap();
    save(&link).unwrap();
    assert_eq!(mode(&target), mode(&ordinary));
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    save(&link).unwrap();
    assert!(link.is_symlink());
    assert_eq!((mode(&target), fs::read(&target).unwrap()), (0o640, b"a b\n".to_vec()));
}

#[cfg(unix)]
#[test]
fn a_pipe_is_written_directly() {
    use std::os::fd::AsRawFd;
    let (reader, writer) = io::pipe().unwrap();
    save(format!("/dev/fd/{}", writer.as_raw_fd()).as_ref()).unwrap();
    drop(writer);
    assert_eq!(io::read_to_string(reader).unwrap(), "a b\n");
}

/// An access list as Linux stores it: the owner and one other user may read and write.
#[cfg(target_os = "linux")]
fn access_list(user: u32) -> Vec<u8> {
    let mut list = 2u32.to_le_bytes().to_vec();
    // The tags are those of the owner, a named user, the group, the mask and everyone else.
    for (tag, rights) in [(1u16, 6u16), (2, 6), (4, 0), (0x10, 6), (0x20, 0)] {
        list.extend(tag.to_le_bytes());
        list.extend(rights.to_le_bytes());
        list.extend(if tag == 2 { user } else { u32::MAX }.to_le_bytes());
    }
    list
}

#[cfg(target_os = "linux")]
#[test]
fn an_access_list_is_neither_lost_nor_gained() {
    const LIST: &str = "system.posix_acl_access";
    let folder = tempfile::tempdir().unwrap();
    let [listed, plain, new] = ["listed", "plain", "new"].map(|name| folder.path().join(name));
    fs::write(&listed, "old").unwrap();
    fs::write(&plain, "old").unwrap();
    match xattr::set(&listed, LIST, &access_list(1)) {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => {
            return eprintln!("skipped: the temporary folder has no access lists");
        }
        outcome => outcome.unwrap(),
    }
    xattr::set(folder.path(), "system.posix_acl_default", &access_list(2)).unwrap();
    for (path, list) in [(listed, Some(access_list(1))), (plain, None), (new, Some(access_list(2)))]
    {
        save(&path).unwrap();
        assert_eq!(xattr::get(&path, LIST).unwrap(), list, "{path:?}");
    }
}

/// The test starts itself again, and that process is killed in the middle of a write.
#[cfg(unix)]
#[test]
fn a_killed_write_leaves_the_old_file_and_nothing_else() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;
    if let Some(path) = std::env::var_os("KILLED_WHILE_WRITING") {
        _ = write_atomically(path.as_ref(), |out| {
            out.write_all(&[b'x'; 1 << 20])?;
            Command::new("sh").args(["-c", "kill -s KILL $PPID"]).status()
        });
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt");
    fs::write(&path, "old").unwrap();
    let mut again = Command::new(std::env::current_exe().unwrap());
    again.arg("a_killed_write_leaves").env("KILLED_WHILE_WRITING", &path);
    assert_eq!(again.output().unwrap().status.signal(), Some(9));
    // Where files cannot be without a name, another process removes it a moment later.
    let count = || fs::read_dir(folder.path()).unwrap().count();
    for _ in (0..1000).take_while(|_| count() > 1) {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    assert_eq!((count(), fs::read(&path).unwrap()), (1, b"old".to_vec()));
}
