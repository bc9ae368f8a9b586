//! The model fingerprint: a hash of the source that decides a run's numbers, and of the
//! version of every crate that this source uses, directly or not. Comments do not count.

#[path = "comments.rs"]
mod comments;

use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::{fs, io, path::Path};

pub const MODEL_SOURCES: [&str; 5] =
    ["src/wlan", "src/backend", "src/stats/root.rs", "src/execute/record.rs", "src/outside/program/protocol.rs"];

/// An entry of `Cargo.lock`.
struct Package<'a> {
    name: &'a str,
    version: &'a str,
    dependencies: Vec<&'a str>,
}

pub fn model_source(project: &Path) -> io::Result<String> {
    let mut source = String::new();
    for path in MODEL_SOURCES {
        append(&project.join(path), &mut source)?;
    }
    Ok(source)
}

fn append(path: &Path, source: &mut String) -> io::Result<()> {
    if path.ends_with("tests") || path.ends_with("tests.rs") {
        return Ok(());
    }
    if path.is_dir() {
        let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        entries.sort();
        for entry in entries {
            append(&entry, source)?;
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        // A checkout with Windows line ends is the same model.
        source.push_str(&fs::read_to_string(path)?.replace("\r\n", "\n"));
    }
    Ok(())
}

pub fn fingerprint(source: &str, lock: &str) -> String {
    let source = &comments::without_comments(source);
    let packages: Vec<Package> = lock.split("[[package]]").filter_map(Package::parse).collect();
    let used = used_crates(source, &packages);
    let mut hash = Sha256::new();
    hash.update(source);
    for package in packages.iter().filter(|package| used.contains(package.name)) {
        hash.update(format!("{} {}\n", package.name, package.version));
    }
    hash.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Those of our dependencies that `source` names, and all that they depend on.
fn used_crates<'a>(source: &str, packages: &[Package<'a>]) -> BTreeSet<&'a str> {
    let mut unread = dependencies_of(env!("CARGO_PKG_NAME"), packages);
    unread.retain(|name| source.contains(&format!("{}::", name.replace('-', "_"))));
    let mut used = BTreeSet::new();
    while let Some(name) = unread.pop() {
        if used.insert(name) {
            unread.extend(dependencies_of(name, packages));
        }
    }
    used
}

fn dependencies_of<'a>(name: &str, packages: &[Package<'a>]) -> Vec<&'a str> {
    packages.iter().filter(|package| package.name == name).flat_map(|package| package.dependencies.clone()).collect()
}

impl<'a> Package<'a> {
    fn parse(entry: &'a str) -> Option<Self> {
        let listed = entry.lines().filter_map(|line| line.strip_prefix(" \"")?.split([' ', '"']).next());
        Some(Self { name: field(entry, "name")?, version: field(entry, "version")?, dependencies: listed.collect() })
    }
}

fn field<'a>(entry: &'a str, key: &str) -> Option<&'a str> {
    entry.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(" = \"")?.strip_suffix('"'))
}
