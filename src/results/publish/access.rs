//! Gives a new file or folder the group, mode and access control lists of the one that it replaces.

use std::fs;
use std::io;
use std::path::Path;

/// Does all that it may, and fails if some of it was not allowed.
pub fn copy(from: &Path, to: &Path) -> io::Result<()> {
    let model = fs::metadata(from)?;
    // A change of group can clear the set-group-ID bit, so it comes first.
    let group = copy_group(&model, to);
    let lists = copy_lists(from, to);
    fs::set_permissions(to, model.permissions()).and(group).and(lists)
}

#[cfg(unix)]
fn copy_group(model: &fs::Metadata, to: &Path) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, chown};
    // Only root can keep the owner.
    chown(to, Some(model.uid()), Some(model.gid())).or_else(|_| chown(to, None, Some(model.gid())))
}

#[cfg(not(unix))]
fn copy_group(_: &fs::Metadata, _: &Path) -> io::Result<()> {
    Ok(())
}

#[cfg(target_os = "linux")]
fn copy_lists(from: &Path, to: &Path) -> io::Result<()> {
    use rustix::fs::{XattrFlags, getxattr, removexattr, setxattr};
    const LARGEST_ATTRIBUTE: usize = 65_536;
    let mut list = vec![0; LARGEST_ATTRIBUTE];
    for name in ["system.posix_acl_access", "system.posix_acl_default"] {
        match getxattr(from, name, &mut list[..]) {
            Ok(length) => setxattr(to, name, &list[..length], XattrFlags::empty())?,
            Err(_) => removexattr(to, name).unwrap_or(()),
        }
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn copy_lists(_: &Path, _: &Path) -> io::Result<()> {
    Ok(())
}
