//! `manifest.json`: what wrote a results folder, and the checksum of each of its files.

use super::Files;
use super::git::refuse_leftovers;
use crate::backend::MODEL_FINGERPRINT;
use crate::wlan::Version;
use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;

pub const MANIFEST_FILE: &str = "manifest.json";

/// Adding a column or a manifest field keeps the version. Any other change raises it,
/// and needs a migration from every earlier one.
pub const FORMAT_VERSION: u64 = 1;

/// Only this tells the last release that called itself 0.1.0 from the others.
const LATE_FIRST_FINGERPRINT: &str = "44dfbc3dfe464745";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Provenance {
    pub tool_version: String,
    pub model_fingerprint: String,
    /// By backend, a hash of the command and files of each program that was run.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub programs: BTreeMap<String, String>,
    /// By backend, what was odd in its data file.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub data_warnings: BTreeMap<String, Vec<String>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Manifest {
    format_version: u64,
    /// The code that wrote the folder.
    #[serde(flatten)]
    pub writer: Provenance,
    pub experiments: BTreeMap<String, Provenance>,
    /// SHA-256 by path.
    pub files: BTreeMap<String, String>,
}

impl Provenance {
    pub fn version(&self) -> Version {
        match Version::parse(&self.tool_version) {
            Version::FIRST if self.model_fingerprint == LATE_FIRST_FINGERPRINT => Version::LATE_FIRST,
            version => version,
        }
    }

    pub fn current() -> Self {
        Self {
            tool_version: env!("CARGO_PKG_VERSION").to_owned(),
            model_fingerprint: MODEL_FINGERPRINT.to_owned(),
            programs: BTreeMap::new(),
            data_warnings: BTreeMap::new(),
        }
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
        refuse_leftovers(name, bytes)?;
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

    /// Whether `bytes` are what was written to `path`, whatever git has made of their line ends.
    pub fn vouches_for(&self, path: &str, bytes: &[u8]) -> bool {
        self.files.get(path).is_some_and(|checksum| checksums(bytes).contains(checksum))
    }

    /// Whether we wrote `bytes` under any name. A file system may ignore the case of names.
    pub fn knows(&self, bytes: &[u8]) -> bool {
        checksums(bytes).iter().any(|checksum| self.files.values().any(|known| known == checksum))
    }
}

/// Of `bytes` as they are and, for text, with either kind of line end.
fn checksums(bytes: &[u8]) -> Vec<String> {
    let mut checksums = vec![sha256(bytes)];
    if let Ok(text) = str::from_utf8(bytes) {
        let unix = text.replace("\r\n", "\n");
        checksums.extend([sha256(unix.as_bytes()), sha256(unix.replace('\n', "\r\n").as_bytes())]);
    }
    checksums
}

/// Text as we write it. Other bytes stay as they are.
pub fn with_unix_line_ends(bytes: Vec<u8>) -> Vec<u8> {
    String::from_utf8(bytes).map_or_else(|error| error.into_bytes(), |text| text.replace("\r\n", "\n").into_bytes())
}

fn stays_inside(part: &str) -> bool {
    let mut components = std::path::Path::new(part).components();
    matches!((components.next(), components.next()), (Some(std::path::Component::Normal(_)), None))
}
