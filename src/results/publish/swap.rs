//! Builds the new folder beside the old one, and exchanges the two in one system call.

use super::{MANIFEST_FILE, Manifest, Update, access, fresh_folder};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

/// Returns false, with the folder untouched, where a swap is impossible: on a mount point, on
/// a file system that lacks the call, when the folder is the working directory, or when we
/// may not give a new folder its group.
pub fn replace(old: Option<&Manifest>, update: &Update) -> io::Result<bool> {
    let folder = update.folder;
    let paths = old.iter().flat_map(|old| old.files.keys()).chain(update.files.keys());
    let ours: Vec<&Path> = paths.map(Path::new).chain([Path::new(MANIFEST_FILE)]).collect();
    let staging = folder.with_file_name(format!(".{}.ibfd-staging", folder.file_name().unwrap_or_default().display()));
    if !folder.exists() {
        fresh_folder(&staging)?;
        update.stage(&staging)?;
        return fs::rename(&staging, folder).map(|()| true);
    }
    let is_working_folder =
        std::env::current_dir().and_then(fs::canonicalize).is_ok_and(|current| current.starts_with(folder));
    if is_working_folder || fresh_folder(&staging).is_err() {
        return Ok(false);
    }
    // Access rights come first, so that new files inherit the folder's group.
    if access::copy(folder, &staging).is_err() {
        fs::remove_dir_all(&staging).ok();
        return Ok(false);
    }
    update.stage(&staging)?;
    let swapped = link_foreign_files(folder, &staging, &ours).and_then(|()| exchange(&staging, folder));
    if swapped.is_ok() {
        // A note saved since it was linked is in the old folder only. Renaming a link onto its twin does nothing.
        for (path, is_folder) in foreign_entries(&staging, &ours)? {
            if is_folder {
                fs::create_dir_all(folder.join(&path))
            } else {
                fs::rename(staging.join(&path), folder.join(&path))
            }?;
        }
    }
    // What is left here is cleared by the next run.
    fs::remove_dir_all(&staging).ok();
    Ok(swapped.is_ok())
}

fn link_foreign_files(folder: &Path, staging: &Path, ours: &[&Path]) -> io::Result<()> {
    for (path, is_folder) in foreign_entries(folder, ours)? {
        let (from, to) = (folder.join(&path), staging.join(&path));
        if is_folder {
            fs::create_dir_all(&to)?;
            access::copy(&from, &to)?;
        } else {
            fs::hard_link(from, to)?;
        }
    }
    Ok(())
}

/// Everything below `root` that is not ours, parents first, and whether each is a folder.
fn foreign_entries(root: &Path, ours: &[&Path]) -> io::Result<Vec<(PathBuf, bool)>> {
    let (mut entries, mut unread) = (Vec::new(), vec![PathBuf::new()]);
    while let Some(folder) = unread.pop() {
        let before = entries.len() + unread.len();
        for entry in fs::read_dir(root.join(&folder))? {
            let entry = entry?;
            let (path, kind) = (folder.join(entry.file_name()), entry.file_type()?);
            let is_ours = if kind.is_dir() {
                path == Path::new(super::in_place::STAGING)
            } else {
                kind.is_file() && ours.contains(&path.as_path())
            };
            if !is_ours {
                entries.push((path.clone(), kind.is_dir()));
                if kind.is_dir() {
                    unread.push(path);
                }
            }
        }
        // A folder that holds only our files is ours.
        if entries.len() + unread.len() == before && ours.iter().any(|file| file.parent() == Some(&folder)) {
            entries.retain(|(path, _)| *path != folder);
        }
    }
    Ok(entries)
}

#[cfg(any(target_os = "linux", target_vendor = "apple"))]
fn exchange(first: &Path, second: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, first, CWD, second, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_vendor = "apple")))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
