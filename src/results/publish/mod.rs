//! Replaces a results folder as a whole, and touches no file that we did not write.

mod access;
mod in_place;
mod obstacles;
mod swap;

use super::git::placeholder;
use super::manifest::{MANIFEST_FILE, Manifest};
use super::{Files, Results, SPEC_FILE, Stored};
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

    /// The stored experiments that `results` lack, with a copy of the spec that they were run from.
    pub fn keep_spec_of_removed(&self, results: &Results) -> Result<Option<(Vec<String>, PathBuf)>> {
        let stored = self.manifest()?.into_iter().flat_map(|manifest| manifest.experiments.into_keys());
        let removed: Vec<String> = stored.filter(|name| !results.provenance.contains_key(name)).collect();
        let Some(spec) = fs::read(self.path.join(SPEC_FILE)).ok().filter(|_| !removed.is_empty()) else {
            return Ok(None);
        };
        let copy = self.keep_copy(&format!("{SPEC_FILE}.replaced"), &spec);
        Ok(Some((removed, copy.with_context(|| format!("cannot write the results to {}", self.name))?)))
    }

    /// Refuses a folder that no contents of `paths` could go into. Whether a file is in the way shows only in `publish`.
    pub fn check(&self, paths: &[&str]) -> Result<()> {
        if self.manifest()?.is_none() {
            let guest = self.guest.as_deref();
            ensure!(obstacles::holds_only(&self.path, paths, guest), self.not_ours());
        }
        match paths.iter().find_map(|path| obstacles::of_another_kind(&self.path, path)) {
            Some(path) => bail!(self.in_the_way(path)),
            None => Ok(()),
        }
    }

    /// Makes `files` the folder's contents. Returns the copies made of files that the user had edited.
    pub fn publish(&self, results: &Results, files: &Files) -> Result<Vec<PathBuf>> {
        self.check(&files.keys().map(String::as_str).collect::<Vec<_>>())?;
        let old = self.manifest()?;
        let new = Manifest::new(&results.provenance, files);
        if let Some(path) = files.keys().find(|path| obstacles::is_somebody_elses(&self.path, path, old.as_ref(), &new))
        {
            bail!(if old.is_some() { self.in_the_way(path) } else { self.not_ours() });
        }
        let update = Update { folder: &self.path, files, manifest: &new.to_json()? };
        self.write(old.as_ref(), &new, &update).with_context(|| format!("cannot write the results to {}", self.name))
    }

    fn write(&self, old: Option<&Manifest>, new: &Manifest, update: &Update) -> io::Result<Vec<PathBuf>> {
        let copies = old.map_or(Ok(Vec::new()), |old| self.copy_edited_files(old, new))?;
        if !swap::replace(old, update)? {
            in_place::replace(update)?;
        }
        Ok(copies)
    }

    fn not_ours(&self) -> String {
        format!(
            "{} is not empty, and not a results folder (it has no {MANIFEST_FILE}); choose another with `--out`",
            self.name
        )
    }

    fn in_the_way(&self, path: &str) -> String {
        format!(
            "{}/{path} is in the way, and the folder's manifest does not list it; move it, or use another `--out`",
            self.name
        )
    }

    fn manifest(&self) -> Result<Option<Manifest>> {
        let name = format!("{}/{MANIFEST_FILE}", self.name);
        match fs::read(self.path.join(MANIFEST_FILE)) {
            Ok(bytes) => Manifest::parse(&bytes, &name).map(Some),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) => Err(error).with_context(|| format!("cannot read {name}")),
        }
    }

    fn copy_edited_files(&self, old: &Manifest, new: &Manifest) -> io::Result<Vec<PathBuf>> {
        let mut copies = Vec::new();
        for path in old.files.keys().filter(|path| !path.ends_with(".parquet")) {
            let Ok(bytes) = fs::read(self.path.join(path)) else { continue };
            if !old.vouches_for(path, &bytes) && !new.vouches_for(path, &bytes) && placeholder(&bytes).is_none() {
                copies.push(self.keep_copy(&format!("{path}.edited"), &bytes)?);
            }
        }
        Ok(copies)
    }

    /// Writes `bytes` as `<stem>-N`, unless such a file has them already.
    fn keep_copy(&self, stem: &str, bytes: &[u8]) -> io::Result<PathBuf> {
        let mut number = 1;
        loop {
            let name = format!("{stem}-{number}");
            let path = self.path.join(&name);
            if path.symlink_metadata().is_err() {
                write_file(&path, bytes)?;
            }
            if fs::read(&path).is_ok_and(|kept| kept == bytes) {
                return Ok(Path::new(&self.name).join(name));
            }
            number += 1;
        }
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
    folder: &'a Path,
    files: &'a Files,
    manifest: &'a [u8],
}

impl Update<'_> {
    /// Writes everything into `staging`, or removes that again.
    fn stage(&self, staging: &Path) -> io::Result<()> {
        let files = self.files.iter().map(|(path, bytes)| (path.as_str(), bytes.as_slice()));
        let written = files
            .chain([(MANIFEST_FILE, self.manifest)])
            .try_for_each(|(path, bytes)| self.stage_file(staging, path, bytes));
        if written.is_err() {
            fs::remove_dir_all(staging).ok();
        }
        written
    }

    /// Where there is nothing to take the access rights from, or that is not allowed, they are the usual ones.
    fn stage_file(&self, staging: &Path, path: &str, bytes: &[u8]) -> io::Result<()> {
        if let Some((name, _)) = path.split_once('/')
            && !staging.join(name).exists()
        {
            let (old, new) = (self.folder.join(name), staging.join(name));
            fs::create_dir(&new)?;
            access::copy(if old.is_dir() { &old } else { self.folder }, &new).ok();
        }
        write_file(&staging.join(path), bytes)?;
        access::copy(&self.folder.join(path), &staging.join(path)).ok();
        Ok(())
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
