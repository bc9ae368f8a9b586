//! `manifest.json`: what wrote a results folder, and the checksum of each of its files.

use super::Files;
use crate::backend::MODEL_FINGERPRINT;
use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;

pub const MANIFEST_FILE: &str = "manifest.json";

/// Adding a column or a manifest field keeps the version. Any other change raises it,
/// and needs a migration from every earlier one.
pub const FORMAT_VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Provenance {
    pub tool_version: String,
    pub model_fingerprint: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Manifest {
    format_version: u64,
    /// The code that wrote the folder.
    #[serde(flatten)]
    writer: Provenance,
    pub experiments: BTreeMap<String, Provenance>,
    /// SHA-256 by path.
    pub files: BTreeMap<String, String>,
}

impl Provenance {
    pub fn current() -> Self {
        Self { tool_version: env!("CARGO_PKG_VERSION").to_owned(), model_fingerprint: MODEL_FINGERPRINT.to_owned() }
    }
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl Manifest {
    pub fn new(experiments: &BTreeMap<String, Provenance>, files: &Files) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            writer: Provenance::current(),
            experiments: experiments.clone(),
            files: files.iter().map(|(path, bytes)| (path.clone(), sha256(bytes))).collect(),
        }
    }

    /// `name` is the file's, for errors.
    pub fn parse(bytes: &[u8], name: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format_version: u64,
        }
        let damaged = || format!("{name} is damaged, or not ours; restore it, or run the spec into a new folder");
        let version = serde_json::from_slice::<Versioned>(bytes).with_context(damaged)?.format_version;
        ensure!(
            version <= FORMAT_VERSION,
            "{name} has results format version {version}, and this release reads up to version {FORMAT_VERSION}; upgrade ibfd-pipeline"
        );
        let manifest: Self = serde_json::from_slice(bytes).with_context(damaged)?;
        // Listed files get replaced, so none may lie outside the folder.
        ensure!(version > 0 && manifest.files.keys().all(|path| path.split('/').all(stays_inside)), damaged());
        Ok(manifest)
    }

    pub fn to_json(&self) -> Result<Vec<u8>> {
        Ok((serde_json::to_string_pretty(self)? + "\n").into_bytes())
    }

    /// Whether `bytes` are what was written to `path`. Git may have changed a text file's line ends.
    pub fn vouches_for(&self, path: &str, bytes: &[u8]) -> bool {
        let matches = |bytes: &[u8]| self.files.get(path) == Some(&sha256(bytes));
        matches(bytes) || str::from_utf8(bytes).is_ok_and(|text| matches(text.replace("\r\n", "\n").as_bytes()))
    }
}

fn stays_inside(part: &str) -> bool {
    let mut components = std::path::Path::new(part).components();
    matches!((components.next(), components.next()), (Some(std::path::Component::Normal(_)), None))
}
