//! Notes in the cache on the files that a program mentions and that are not in its key, such as a table that it reads.
//!
//! They cannot be in the key, because the program may write them. A note holds their hashes from before its first
//! cached answer, so that a later edit can be reported.

use super::Cache;
use crate::outside::{FileHashes, Outside, Sources};
use std::fs;
use std::path::PathBuf;

fn path(cache: &Cache, sources: &Sources) -> PathBuf {
    cache.folder().join(format!("{}.files", sources.digest))
}

fn read(cache: &Cache, sources: &Sources) -> Option<FileHashes> {
    serde_json::from_slice(&fs::read(path(cache, sources)).ok()?).ok()
}

/// A cache that cannot be written is reported where its runs are.
fn write(cache: &Cache, sources: &Sources, hashes: &FileHashes) {
    if let (Ok(_), Ok(bytes)) = (cache.create(), serde_json::to_vec(hashes)) {
        fs::write(path(cache, sources), bytes).ok();
    }
}

/// Makes sure of a note while `run_program` runs. A file that changes meanwhile is its output, and is struck off.
pub fn noting<T>(cache: &Cache, sources: &Sources, run_program: impl FnOnce() -> T) -> T {
    let before = sources.hash_mentioned_files();
    let mut noted = read(cache, sources).unwrap_or_else(|| before.clone());
    write(cache, sources, &noted);
    let outcome = run_program();
    let after = sources.hash_mentioned_files();
    noted.retain(|name, _| before.get(name) == after.get(name));
    write(cache, sources, &noted);
    outcome
}

/// A warning for each file that has changed since its note.
pub fn edited_files(cache: &Cache, outside: &Outside) -> Vec<String> {
    let mut warnings = Vec::new();
    for (backend, sources) in outside.programs() {
        let Some(noted) = read(cache, sources).filter(|noted| !noted.is_empty()) else { continue };
        let now = sources.hash_mentioned_files();
        for name in noted.keys().filter(|&name| now.get(name) != noted.get(name)) {
            warnings.push(format!(
                "{name}, which the program of `{backend}` mentions, has changed since its answers were cached. If it \
                 reads that file, they are stale: list it under `inputs`"
            ));
        }
    }
    warnings
}
