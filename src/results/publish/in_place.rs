//! Updates a folder that cannot be swapped. The new files are written inside it, one rename
//! commits them, and whoever opens the folder next finishes moving them into place.

use super::{MANIFEST_FILE, Manifest, Update, access, fresh_folder, unless_missing};
use std::fs;
use std::io;
use std::path::Path;

pub const STAGING: &str = ".ibfd-staging";
const COMMITTED: &str = ".ibfd-committed";

pub fn replace(update: &Update) -> io::Result<()> {
    let folder = update.folder;
    let staging = folder.join(STAGING);
    fresh_folder(&staging)?;
    // So that a colleague can finish an update that was cut short.
    access::copy(folder, &staging).ok();
    update.stage(&staging)?;
    fs::rename(staging, folder.join(COMMITTED))?;
    finish(folder)
}

/// Can be repeated from any point, because the manifest moves last.
pub fn finish(folder: &Path) -> io::Result<()> {
    let committed = folder.join(COMMITTED);
    if !committed.is_dir() {
        return Ok(());
    }
    let manifest_in = |folder: &Path| {
        Manifest::parse(&fs::read(folder.join(MANIFEST_FILE))?, MANIFEST_FILE).map_err(io::Error::other)
    };
    if committed.join(MANIFEST_FILE).exists() {
        let new = manifest_in(&committed)?;
        for path in
            manifest_in(folder).iter().flat_map(|old| old.files.keys()).filter(|path| !new.files.contains_key(*path))
        {
            let stale = folder.join(path);
            if !stale.ancestors().any(Path::is_symlink) && stale.is_file() {
                fs::remove_file(stale)?;
            }
        }
        for path in new.files.keys().map(String::as_str).chain([MANIFEST_FILE]) {
            let target = folder.join(path);
            if let Some(parent) = target.parent().filter(|parent| !parent.exists()) {
                fs::create_dir_all(parent)?;
                access::copy(folder, parent).ok();
            }
            unless_missing(fs::rename(committed.join(path), target))?;
        }
    }
    fs::remove_dir_all(committed)
}
