//! Reads a results folder, from disk or from a git revision.

use super::git::{Tree, refuse_leftovers};
use super::manifest::{MANIFEST_FILE, Manifest, with_unix_line_ends};
use super::{Destination, Files, KeptFile, PAGE_FILE, RUNS_FILE, Results, SPEC_FILE, SUMMARY_FILE, parquet};
use crate::spec::{Document, Spec};
use crate::wlan::Keyword;
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub enum Location {
    Folder(PathBuf),
    /// `REV:PATH`, as git spells it.
    Git(String),
}

/// The data files of a folder, with their checksums verified.
pub struct Stored {
    name: String,
    manifest: Manifest,
    pub files: Files,
}

impl Location {
    /// A folder if there is one of that name, or else `REV:PATH`.
    pub fn guess(argument: &Path) -> Self {
        match argument.to_str() {
            Some(text) if text.contains(':') && !argument.exists() && !argument.is_absolute() => {
                Self::Git(text.to_owned())
            }
            _ => Self::Folder(argument.to_owned()),
        }
    }

    /// Whether `folder` is where some results folder keeps its figures.
    pub fn is_within_results(folder: &Path) -> bool {
        folder
            .canonicalize()
            .is_ok_and(|folder| folder.ends_with("figures") && folder.with_file_name(MANIFEST_FILE).exists())
    }

    pub fn open(&self) -> Result<Results> {
        match self {
            Self::Folder(path) => Destination::existing(path)?.read()?.results(),
            Self::Git(name) => {
                let tree = Tree::find(name)?;
                Stored::read(name, |file| tree.read(file))?.results()
            }
        }
    }
}

impl Stored {
    pub(super) fn read(name: &str, read: impl Fn(&str) -> Result<Vec<u8>>) -> Result<Self> {
        let name = name.trim_end_matches('/').to_owned();
        let manifest = read(MANIFEST_FILE)
            .with_context(|| format!("{name} is not a results folder: cannot read its {MANIFEST_FILE}"))?;
        let manifest = Manifest::parse(&manifest, &format!("{name}/{MANIFEST_FILE}"))?;
        let mut files = Files::new();
        let kept = KeptFile::WORDS.iter().copied().filter(|&file| manifest.files.contains_key(file));
        for file in [RUNS_FILE, SUMMARY_FILE, SPEC_FILE].into_iter().chain(kept) {
            let bytes = read(file).with_context(|| format!("cannot read {name}/{file}"))?;
            refuse_leftovers(&format!("{name}/{file}"), &bytes)?;
            // polars reads most damaged files without complaint, and panics on some.
            ensure!(
                manifest.vouches_for(file, &bytes),
                "{name}/{file} is damaged or was edited: its checksum is not the one in {MANIFEST_FILE}; restore it, or run the spec again"
            );
            files.insert(file.to_owned(), with_unix_line_ends(bytes));
        }
        Ok(Self { name, manifest, files })
    }

    pub fn results(&self) -> Result<Results> {
        let name = &self.name;
        let text = String::from_utf8_lossy(&self.files[SPEC_FILE]).into_owned();
        let spec = Spec::read(Document::from_text(&format!("{name}/{SPEC_FILE}"), text)?)?;
        let table = parquet::guarded(|| parquet::read_runs(&self.files[RUNS_FILE], &spec.declared))
            .with_context(|| format!("cannot read {name}/{RUNS_FILE}"))?;
        let provenance = self.manifest.experiments.clone();
        let is_listed = |experiment: &str| provenance.contains_key(experiment) && spec.experiment(experiment).is_some();
        ensure!(
            table.points.chunk_by(|a, b| a.experiment == b.experiment).all(|points| is_listed(&points[0].experiment)),
            "{name}/{MANIFEST_FILE} is damaged: it does not list every experiment in {RUNS_FILE}"
        );
        let mut kept = BTreeMap::new();
        for &file in KeptFile::ALL {
            if let Some(bytes) = self.files.get(file.word()) {
                parquet::guarded(|| parquet::read_kept(bytes, file, &spec.declared, &mut kept))
                    .with_context(|| format!("cannot read {name}/{file}"))?;
            }
        }
        kept.retain(|&point, _| point < table.points.len());
        let drawn_by = self.manifest.files.contains_key(PAGE_FILE).then(|| self.manifest.writer.version());
        Ok(Results { spec, points: table.points, runs: table.runs, kept, provenance, columns: table.columns, drawn_by })
    }
}
