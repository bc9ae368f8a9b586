//! Finished runs on disk. Each process appends to files of its own in a folder per model,
//! so none needs a lock, and a kill loses only the jobs under way.

use super::record::{self, Record};
use crate::backend::MODEL_FINGERPRINT;
use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub const DEFAULT_CACHE_DIR: &str = ".ibfd-cache";

const MODEL_PREFIX: &str = "model-";
const SEGMENT_SUFFIX: &str = ".runs";
/// A segment is read whole.
const SEGMENT_BYTES: usize = 16 << 20;

#[derive(Clone, Debug)]
pub struct Cache {
    root: PathBuf,
}

/// What the cache holds for one model.
pub struct Usage {
    pub fingerprint: String,
    pub runs: usize,
    pub bytes: u64,
}

pub struct Appender<'a> {
    cache: &'a Cache,
    segment: Option<(File, usize)>,
}

impl Cache {
    pub fn new(root: &Path) -> Self {
        Self { root: root.to_owned() }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// This model's.
    pub(super) fn folder(&self) -> PathBuf {
        self.folder_of(MODEL_FINGERPRINT)
    }

    fn folder_of(&self, fingerprint: &str) -> PathBuf {
        self.root.join(format!("{MODEL_PREFIX}{fingerprint}"))
    }

    /// Creates this model's folder, hidden from git.
    pub fn create(&self) -> io::Result<PathBuf> {
        let folder = self.folder();
        // A folder that the user keeps other things in must not be hidden.
        let is_ours = fs::read_dir(&self.root).map_or(true, |mut entries| entries.next().is_none());
        fs::create_dir_all(&folder)?;
        hide_from_git(&folder)?;
        if is_ours {
            hide_from_git(&self.root)?;
        }
        Ok(folder)
    }

    /// What cannot be read is simply not cached.
    pub(super) fn scan(&self, visit: impl FnMut(Record)) {
        scan_folder(&self.folder(), visit);
    }

    pub(super) fn appender(&self) -> Appender<'_> {
        Appender { cache: self, segment: None }
    }

    pub fn usage(&self) -> Vec<Usage> {
        let mut usage = Vec::new();
        for fingerprint in self.fingerprints() {
            let mut runs = 0;
            let bytes = scan_folder(&self.folder_of(&fingerprint), |record| runs += record.runs().count());
            usage.push(Usage { fingerprint, runs, bytes });
        }
        usage
    }

    /// Removes the folders of models that `doomed` picks, and nothing else. Returns their number.
    pub fn clear(&self, doomed: impl Fn(&str) -> bool) -> Result<usize> {
        let folders: Vec<PathBuf> =
            self.fingerprints().iter().filter(|name| doomed(name)).map(|name| self.folder_of(name)).collect();
        for folder in &folders {
            fs::remove_dir_all(folder).with_context(|| format!("cannot remove {}", folder.display()))?;
        }
        Ok(folders.len())
    }

    fn fingerprints(&self) -> Vec<String> {
        let is_fingerprint =
            |name: &&str| name.len() == MODEL_FINGERPRINT.len() && name.bytes().all(|byte| byte.is_ascii_hexdigit());
        let fingerprint = |path: &PathBuf| {
            Some(path.file_name()?.to_str()?.strip_prefix(MODEL_PREFIX).filter(is_fingerprint)?.to_owned())
        };
        entries(&self.root).iter().filter_map(fingerprint).collect()
    }
}

fn hide_from_git(folder: &Path) -> io::Result<()> {
    let rules = folder.join(".gitignore");
    // In a shared cache it may be a colleague's file.
    if rules.exists() { Ok(()) } else { fs::write(rules, "*\n") }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Returns the bytes read.
fn scan_folder(folder: &Path, mut visit: impl FnMut(Record)) -> u64 {
    let segments = entries(folder).into_iter().filter(|path| path.to_string_lossy().ends_with(SEGMENT_SUFFIX));
    let mut total = 0;
    for bytes in segments.filter_map(|path| fs::read(path).ok()) {
        record::decode(&bytes).for_each(&mut visit);
        total += bytes.len() as u64;
    }
    total
}

impl Appender<'_> {
    /// A network file system may report a full disk or quota only now.
    pub fn close(&mut self) -> io::Result<()> {
        self.segment.take().map_or(Ok(()), |(file, _)| file.sync_data())
    }

    pub fn append(&mut self, record: &[u8]) -> io::Result<()> {
        if self.segment.as_ref().is_some_and(|(_, length)| *length >= SEGMENT_BYTES) {
            self.close()?;
        }
        let (mut file, length) = match self.segment.take() {
            Some(open) => open,
            None => {
                let mut builder = tempfile::Builder::new();
                builder.prefix("").rand_bytes(12).suffix(SEGMENT_SUFFIX);
                (builder.make_in(self.cache.create()?, |path| File::create_new(path))?.keep()?.0, 0)
            }
        };
        file.write_all(record)?;
        self.segment = Some((file, length + record.len()));
        Ok(())
    }
}
