//! Results in a git revision, and what git and its extensions leave in place of a file.

use anyhow::{Context, Result, bail, ensure};
use std::path::Path;
use std::process::Command;

const SUBMODULE_MODE: &[u8] = b"160000";

/// A folder named as `REV:PATH`.
pub struct Tree<'a> {
    name: &'a str,
}

impl<'a> Tree<'a> {
    pub fn find(name: &'a str) -> Result<Self> {
        let found = git(&["rev-parse", "--verify", "--end-of-options", name]);
        if let Some(problem) = in_submodule(name) {
            bail!(problem);
        }
        found.with_context(|| format!("{name} is neither a folder nor a REV:PATH in git"))?;
        Ok(Self { name })
    }

    /// The file as a checkout would have it, so through Git LFS or any other filter.
    pub fn read(&self, file: &str) -> Result<Vec<u8>> {
        let separator = if self.name.ends_with([':', '/']) { "" } else { "/" };
        let object = format!("{}{separator}{file}", self.name);
        let committed = git(&["cat-file", "blob", "--end-of-options", &object])
            .context("it is not in that revision; does a .gitignore leave it out?")?;
        // A filter that fails leaves its pointer, which the caller names.
        Ok(git(&["cat-file", "--filters", "--end-of-options", &object]).unwrap_or(committed))
    }
}

fn git(arguments: &[&str]) -> Result<Vec<u8>> {
    let output = Command::new("git").args(arguments).output().context("cannot run git")?;
    ensure!(output.status.success(), "git says: {}", String::from_utf8_lossy(&output.stderr).trim());
    Ok(output.stdout)
}

/// What to tell the user if `REV:PATH` leads into a submodule, whose files are in another repository.
fn in_submodule(name: &str) -> Option<String> {
    let (revision, path) = name.split_once(':')?;
    let start = if path.starts_with('.') { "--full-name" } else { "--full-tree" };
    for folder in Path::new(path).ancestors().filter_map(Path::to_str).filter(|folder| !folder.is_empty()) {
        if let Some(commit) = submodule_commit(revision, start, folder) {
            let inside = Path::new(path).strip_prefix(folder).ok()?.display();
            return Some(format!(
                "{name} is in the submodule {folder}, which has a history of its own; \
                 go into that folder, and use `{commit}:{inside}`"
            ));
        }
    }
    None
}

/// `start` is the flag that says where `folder` is from.
fn submodule_commit(revision: &str, start: &str, folder: &str) -> Option<String> {
    let entry = git(&["ls-tree", start, "--end-of-options", revision, folder]).ok()?;
    let entry = String::from_utf8_lossy(entry.strip_prefix(SUBMODULE_MODE)?);
    entry.split_whitespace().nth(1).filter(|_| entry.lines().count() == 1).map(str::to_owned)
}

/// What `bytes` are, and the way to the real file, if they only stand in for it.
pub fn placeholder(bytes: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    if start.starts_with("version https://git-lfs") {
        Some(
            "a Git LFS pointer whose file has not been fetched; install git-lfs, and run `git lfs fetch --all` and `git lfs checkout`",
        )
    } else if start.trim_start_matches(['.', '/']).trim_start_matches("git/").starts_with("annex/objects/") {
        Some("a git-annex pointer; run `git annex get`, and use a checkout of it")
    } else {
        None
    }
}

/// Refuses what git has left in place of the file `name`.
pub fn refuse_leftovers(name: &str, bytes: &[u8]) -> Result<()> {
    if let Some(what) = placeholder(bytes) {
        bail!("{name} is {what}");
    }
    let has_conflict = str::from_utf8(bytes).is_ok_and(|text| text.lines().any(|line| line.starts_with("<<<<<<< ")));
    ensure!(
        !has_conflict,
        "{name} holds a merge conflict; results cannot be merged, so take the whole folder from one side"
    );
    Ok(())
}
