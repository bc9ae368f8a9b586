//! The files that a program's results depend on, as part of their cache key.

use super::mentions::Mentions;
use crate::backend::{Backend, Program};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use xxhash_rust::xxh3::Xxh3;

const MOST_FILES: usize = 100_000;
/// A larger file that is not in the key is known by its size and time.
const LARGEST_HASHED: u64 = 64 << 20;

/// By name, from the spec's folder.
pub type FileHashes = BTreeMap<String, String>;
/// A file's size and time.
type Stamp = Option<(u64, SystemTime)>;

pub struct Sources {
    /// Covers the command, `files` and `modules`.
    pub digest: String,
    folder: PathBuf,
    /// Those that the command and `inputs` name, as they were hashed.
    files: Vec<(PathBuf, Stamp)>,
    /// The further source code that those mention.
    modules: Vec<(PathBuf, Stamp)>,
    /// The other files that they mention.
    mentioned: Vec<PathBuf>,
}

impl Sources {
    /// `spec_file` is no input, even if a script names it in its help.
    pub fn read(program: &Program, folder: &Path, spec_file: &Path) -> Result<Self> {
        let values_of_options = program.command.iter().filter_map(|argument| Some(argument.split_once('=')?.1));
        let arguments = program.command.iter().map(String::as_str).chain(values_of_options);
        let mut names: Vec<PathBuf> = arguments.map(PathBuf::from).filter(|name| folder.join(name).is_file()).collect();
        for input in &program.inputs {
            list(folder, input, &mut names).with_context(|| format!("cannot read its input {}", input.display()))?;
        }
        let Mentions { mut modules, others: mut mentioned, .. } = Mentions::find(folder, &program.command, &names);
        modules.retain(|name| File::open(folder.join(name)).is_ok());
        mentioned.retain(|name| Some(name.as_os_str()) != spec_file.file_name());
        let mut hash = Xxh3::new();
        hash.update(format!("{:?} {} {names:?}", program.command, program.is_sampled).as_bytes());
        let files = hash_all(folder, names, &mut hash)?;
        let modules = hash_all(folder, modules, &mut hash)?;
        Ok(Self { digest: format!("{:032x}", hash.digest128()), folder: folder.to_owned(), files, modules, mentioned })
    }

    pub fn changed_file(&self) -> Option<&Path> {
        first_changed(&self.files)
    }

    /// This is no failure, since a program may write source code of its own.
    pub fn changed_module(&self) -> Option<&Path> {
        first_changed(&self.modules)
    }

    /// As they are now.
    pub fn hash_mentioned_files(&self) -> FileHashes {
        let mut hashes = FileHashes::new();
        for name in &self.mentioned {
            let path = self.folder.join(name);
            let hash = match stamp(&path) {
                Some(large) if large.0 > LARGEST_HASHED => format!("{large:?}"),
                _ => format!("{:x}", hash_of(&path).unwrap_or_default()),
            };
            hashes.insert(name.display().to_string(), hash);
        }
        hashes
    }

    pub fn warning(&self, backend: Backend) -> Option<String> {
        (self.files.is_empty() && self.modules.is_empty()).then(|| {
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

fn hash_all(folder: &Path, names: Vec<PathBuf>, hash: &mut Xxh3) -> Result<Vec<(PathBuf, Stamp)>> {
    let mut files = Vec::new();
    for name in names {
        let path = folder.join(&name);
        let stamp = stamp(&path);
        hash.update(&hash_of(&path).with_context(|| format!("cannot read {}", name.display()))?.to_le_bytes());
        files.push((path, stamp));
    }
    Ok(files)
}

fn first_changed(files: &[(PathBuf, Stamp)]) -> Option<&Path> {
    files.iter().find(|(path, before)| stamp(path) != *before).map(|(path, _)| path.as_path())
}

fn stamp(path: &Path) -> Stamp {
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
