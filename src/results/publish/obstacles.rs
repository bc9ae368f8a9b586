//! What stands in the way of writing results into a folder, and what only seems to.

use super::{Manifest, in_place, placeholder};
use std::fs;
use std::path::Path;

/// What file managers, git and file systems leave in a folder that its owner takes for empty.
const LITTER: [&str; 10] = [
    ".DS_Store",
    "Thumbs.db",
    "desktop.ini",
    ".directory",
    ".gitkeep",
    ".keep",
    ".gitignore",
    ".gitattributes",
    "lost+found",
    in_place::STAGING,
];

fn is_litter(name: &str) -> bool {
    LITTER.contains(&name) || name.starts_with("._") || name.starts_with(".nfs")
}

/// Whether `root` has nothing but litter, the folder `guest`, and files at `paths`.
pub fn holds_only(root: &Path, paths: &[&str], guest: Option<&Path>) -> bool {
    let mut unread = vec![root.to_owned()];
    while let Some(folder) = unread.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let path = entry.path();
            if is_litter(&entry.file_name().to_string_lossy()) || guest.is_some_and(|guest| guest.starts_with(&path)) {
                continue;
            }
            if !paths.iter().any(|ours| root.join(ours).starts_with(&path)) {
                return false;
            }
            unread.push(path);
        }
    }
    true
}

/// The part of `path` that is not the folder or plain file that it has to be.
pub fn of_another_kind<'a>(root: &Path, path: &'a str) -> Option<&'a str> {
    let kind_of = |path: &str| root.join(path).symlink_metadata().ok().map(|metadata| metadata.file_type());
    match path.split_once('/') {
        Some((folder, _)) if kind_of(folder).is_some_and(|kind| !kind.is_dir()) => Some(folder),
        _ => kind_of(path).is_some_and(|kind| !kind.is_file()).then_some(path),
    }
}

/// Whether replacing the file at `path` would lose something that we did not write.
pub fn is_somebody_elses(root: &Path, path: &str, old: Option<&Manifest>, new: &Manifest) -> bool {
    if old.is_some_and(|old| old.files.contains_key(path)) || !root.join(path).exists() {
        return false;
    }
    let Ok(bytes) = fs::read(root.join(path)) else { return true };
    !(new.vouches_for(path, &bytes) || old.is_some_and(|old| old.knows(&bytes)) || placeholder(&bytes).is_some())
}
