//! Who may use a file: its owner, group, mode and access list.

use std::fs::File;
use std::io;
use std::os::unix::fs::{MetadataExt, fchown};
use xattr::FileExt;

/// Gives `new` the access of `old`, or fails if this user cannot, as when `old` is another's.
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    let wanted = old.metadata()?;
    let given = new.metadata()?;
    if (given.uid(), given.gid()) != (wanted.uid(), wanted.gid()) {
        fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    // A file system that cannot list extended attributes has none.
    let names = |file: &File| file.list_xattr().into_iter().flatten().collect::<Vec<_>>();
    let old_names = names(old);
    // The folder may have handed down an access list that the old file did not have.
    for name in names(new) {
        if name == "system.posix_acl_access" && !old_names.contains(&name) {
            new.remove_xattr(name)?;
        }
    }
    // Before the lists, since on NFS a change of mode rewrites them.
    new.set_permissions(wanted.permissions())?;
    for name in old_names {
        let copy = || old.get_xattr(&name)?.map_or(Ok(()), |value| new.set_xattr(&name, &value));
        let bytes = name.as_encoded_bytes();
        if bytes.starts_with(b"system.") {
            // Access lists, of POSIX and of NFS.
            copy()?;
        } else if bytes.starts_with(b"user.") || name == "security.selinux" {
            // Losing a tag is no reason to give up an atomic write.
            _ = copy();
        }
    }
    Ok(())
}
