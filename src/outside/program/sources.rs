//! The files that a program's results depend on, as part of their cache key.

use crate::backend::{Backend, Program};
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use xxhash_rust::xxh3::Xxh3;

const MOST_FILES: usize = 100_000;

pub struct Sources {
    pub digest: String,
    /// Each with its size and time, as it was hashed.
    files: Vec<(PathBuf, Option<(u64, SystemTime)>)>,
}

impl Sources {
    pub fn read(program: &Program, folder: &Path) -> Result<Self> {
        let values_of_options = program.command.iter().filter_map(|argument| Some(argument.split_once('=')?.1));
        let arguments = program.command.iter().map(String::as_str).chain(values_of_options);
        let mut names: Vec<PathBuf> = arguments.map(PathBuf::from).filter(|name| folder.join(name).is_file()).collect();
        for input in &program.inputs {
            list(folder, input, &mut names).with_context(|| format!("cannot read its input {}", input.display()))?;
        }
        let (mut hash, mut files) = (Xxh3::new(), Vec::new());
        hash.update(format!("{:?} {} {names:?}", program.command, program.is_sampled).as_bytes());
        for name in names {
            let path = folder.join(&name);
            let stamp = stamp(&path);
            hash.update(&hash_of(&path).with_context(|| format!("cannot read {}", name.display()))?.to_le_bytes());
            files.push((path, stamp));
        }
        Ok(Self { digest: format!("{:032x}", hash.digest128()), files })
    }

    pub fn changed_file(&self) -> Option<&Path> {
        self.files.iter().find(|(path, before)| stamp(path) != *before).map(|(path, _)| path.as_path())
    }

    pub fn warning(&self, backend: Backend) -> Option<String> {
        self.files.is_empty().then(|| {
            format!("the command of `{backend}` names no file, so the cache cannot see an edit to it; list its files in `inputs`")
        })
    }
}

/// Adds a file, or all that a folder holds but for hidden files and Python's caches.
fn list(folder: &Path, name: &Path, names: &mut Vec<PathBuf>) -> Result<()> {
    let path = folder.join(name);
    let kind = fs::metadata(&path)?;
    ensure!(names.len() < MOST_FILES, "it holds over {MOST_FILES} files");
    if !kind.is_dir() {
        ensure!(kind.is_file(), "{} is not a plain file", name.display());
        names.push(name.to_owned());
        return Ok(());
    }
    let mut entries = fs::read_dir(&path)?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| entry != "__pycache__" && !entry.as_encoded_bytes().starts_with(b"."));
    entries.sort();
    entries.iter().try_for_each(|entry| list(folder, &name.join(entry), names))
}

fn stamp(path: &Path) -> Option<(u64, SystemTime)> {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

fn hash_of(path: &Path) -> io::Result<u128> {
    let (mut file, mut hash) = (BufReader::new(File::open(path)?), Xxh3::new());
    while let chunk @ [_, ..] = file.fill_buf()? {
        hash.update(chunk);
        let length = chunk.len();
        file.consume(length);
    }
    Ok(hash.digest128())
}
