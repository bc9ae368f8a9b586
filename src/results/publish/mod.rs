//! Replaces a results folder as a whole, and touches no file that we did not write.

mod in_place;
mod swap;

use super::manifest::{MANIFEST_FILE, Manifest};
use super::{Files, Results, Stored};
use anyhow::{Context, Result, bail, ensure};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A results folder, held against other processes until this is dropped.
pub struct Destination {
    /// As the user wrote it.
    name: String,
    path: PathBuf,
    /// A folder that is no reason to take this one for somebody else's.
    guest: Option<PathBuf>,
    _lock: Option<File>,
}

impl Destination {
    /// For writing: the folder need not exist.
    pub fn lock(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let path = resolve(path).with_context(|| format!("cannot use {name} for results"))?;
        ensure!(!path.exists() || path.is_dir(), "{name} is a file, not a results folder");
        // The folder itself is swapped, so its parent carries the lock. Some network file systems have none.
        let lock = path.parent().and_then(|parent| File::open(parent).ok()).filter(|parent| parent.lock().is_ok());
        in_place::finish(&path).with_context(|| format!("cannot finish the interrupted update of {name}"))?;
        Ok(Self { name, path, guest: None, _lock: lock })
    }

    pub fn tolerating(self, guest: Option<&Path>) -> Self {
        Self { guest: guest.and_then(|guest| guest.canonicalize().ok()), ..self }
    }

    pub fn existing(path: &Path) -> Result<Self> {
        ensure!(path.exists(), "there is no results folder {}; `ibfd-pipeline run SPEC` writes one", path.display());
        Self::lock(path)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn read(&self) -> Result<Stored> {
        Stored::read(&self.name, |file| Ok(fs::read(self.path.join(file))?))
    }

    /// The stored results, or `None` for a new or empty folder.
    pub fn results(&self) -> Result<Option<Results>> {
        self.manifest()?.map(|_| self.read()?.results()).transpose()
    }

    /// Refuses a folder that is not ours, or where one of `paths` is somebody else's file.
    pub fn check<'a>(&self, paths: impl IntoIterator<Item = &'a String>) -> Result<()> {
        let Some(manifest) = self.manifest()? else { return Ok(()) };
        for path in paths {
            let kind_of =
                |path: &str| self.path.join(path).symlink_metadata().ok().map(|metadata| metadata.file_type());
            let in_the_way = match path.split_once('/') {
                Some((folder, _)) if kind_of(folder).is_some_and(|kind| !kind.is_dir()) => folder,
                _ if kind_of(path).is_some_and(|kind| !kind.is_file() || !manifest.files.contains_key(path)) => path,
                _ => continue,
            };
            bail!(
                "{}/{in_the_way} is in the way, and ibfd-pipeline did not write it; move it, or use another `--out`",
                self.name
            );
        }
        Ok(())
    }

    /// Makes `files` the folder's contents. Returns the copies made of files that the user had edited.
    pub fn publish(&self, results: &Results, files: &Files) -> Result<Vec<PathBuf>> {
        self.check(files.keys())?;
        let old = self.manifest()?;
        let manifest = Manifest::new(&results.provenance, files).to_json()?;
        let update = Update { files, manifest: &manifest };
        let write = || -> io::Result<Vec<PathBuf>> {
            let copies = old.as_ref().map_or(Ok(Vec::new()), |old| self.copy_edited_files(old, files))?;
            if !swap::replace(&self.path, old.as_ref(), &update)? {
                in_place::replace(&self.path, &update)?;
            }
            Ok(copies)
        };
        write().with_context(|| format!("cannot write the results to {}", self.name))
    }

    fn manifest(&self) -> Result<Option<Manifest>> {
        let name = &self.name;
        match fs::read(self.path.join(MANIFEST_FILE)) {
            Ok(bytes) => Manifest::parse(&bytes, &format!("{name}/{MANIFEST_FILE}")).map(Some),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                let mut entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
                ensure!(
                    entries.all(|entry| entry.file_name() == in_place::STAGING
                        || self.guest.as_ref().is_some_and(|guest| guest.starts_with(entry.path()))),
                    "{name} is not empty, and not a results folder (it has no {MANIFEST_FILE}); choose another with `--out`"
                );
                Ok(None)
            }
            Err(error) => Err(error).with_context(|| format!("cannot read {name}/{MANIFEST_FILE}")),
        }
    }

    fn copy_edited_files(&self, old: &Manifest, new: &Files) -> io::Result<Vec<PathBuf>> {
        let mut copies = Vec::new();
        for path in old.files.keys().filter(|path| !path.ends_with(".parquet")) {
            let Ok(bytes) = fs::read(self.path.join(path)) else { continue };
            if !old.vouches_for(path, &bytes) && new.get(path) != Some(&bytes) {
                let names = (1..).map(|number| format!("{path}.edited-{number}"));
                if let Some(copy) = names.into_iter().find(|name| self.path.join(name).symlink_metadata().is_err()) {
                    write_file(&self.path.join(&copy), &bytes)?;
                    copies.push(Path::new(&self.name).join(copy));
                }
            }
        }
        Ok(copies)
    }
}

/// An absolute path with no links in it, whose parent exists.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    match (path.canonicalize(), path.parent().zip(path.file_name())) {
        (Err(error), Some((parent, name))) if error.kind() == io::ErrorKind::NotFound && !path.is_symlink() => {
            fs::create_dir_all(parent)?;
            Ok(parent.canonicalize()?.join(name))
        }
        (resolved, _) => resolved,
    }
}

struct Update<'a> {
    files: &'a Files,
    manifest: &'a [u8],
}

impl Update<'_> {
    /// Writes everything into `staging`, or removes that again.
    fn stage(&self, staging: &Path) -> io::Result<()> {
        let files = self.files.iter().map(|(path, bytes)| (path.as_str(), bytes.as_slice()));
        let written = files
            .chain([(MANIFEST_FILE, self.manifest)])
            .try_for_each(|(path, bytes)| write_file(&staging.join(path), bytes));
        written.inspect_err(|_| drop(fs::remove_dir_all(staging)))
    }
}

fn write_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut file = File::create_new(path)?;
    file.write_all(bytes)?;
    // A full network disk may say so only now.
    file.sync_all()
}

/// Clears what an interrupted run left at `staging`.
fn fresh_folder(staging: &Path) -> io::Result<()> {
    unless_missing(fs::remove_dir_all(staging))?;
    fs::create_dir(staging)
}

fn unless_missing(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) })
}
