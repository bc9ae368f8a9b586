//! The files near a program that its source mentions, and that its author may have forgotten to list in `inputs`.
//!
//! This goes by words, and parses no language. A file too many costs only a run or a warning after it is edited.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

const SOURCE_ENDINGS: [&str; 18] =
    ["py", "r", "m", "jl", "sh", "bash", "rb", "pl", "pm", "js", "mjs", "lua", "awk", "c", "cc", "cpp", "h", "hpp"];
/// These languages name a module without its ending. Python does so too, but only in an `import`.
const ENDINGS_LEFT_OUT: [&str; 5] = ["m", "rb", "pl", "js", "lua"];
const MOST_FILES_SEARCHED: usize = 500;
const LARGEST_SOURCE: u64 = 1 << 20;
const DEEPEST_PACKAGE: usize = 8;

/// Paths are from the spec's folder.
pub struct Mentions<'a> {
    folder: &'a Path,
    /// The files that were known before, and those found since.
    known: BTreeSet<PathBuf>,
    /// Those whose own words are still to be looked at.
    unsearched: Vec<PathBuf>,
    /// Source code, in the order found.
    pub modules: Vec<PathBuf>,
    /// Any other file. The program may read it, or write it.
    pub others: Vec<PathBuf>,
}

fn ending(name: &Path) -> String {
    name.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_source(name: &Path) -> bool {
    SOURCE_ENDINGS.contains(&ending(name).as_str())
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|next: char| !next.is_alphanumeric() && !"_./-".contains(next)).filter(|word| !word.is_empty())
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    ["#", "//", "%"].iter().any(|start| line.starts_with(start)) && !line.starts_with("#include")
}

impl<'a> Mentions<'a> {
    /// `listed` are the files that the command and `inputs` name.
    pub fn find(folder: &'a Path, command: &[String], listed: &[PathBuf]) -> Self {
        let mut mentions = Self {
            folder,
            known: listed.iter().map(|name| tidy(name)).collect(),
            unsearched: listed.iter().rev().cloned().collect(),
            modules: Vec::new(),
            others: Vec::new(),
        };
        // `python -m model` is as good as `import model`.
        mentions.search(&command.join("\n").replace("\n-m\n", "\nimport "), Path::new(""));
        for _ in 0..MOST_FILES_SEARCHED {
            let Some(name) = mentions.unsearched.pop() else { break };
            if let Some(text) = mentions.source_text(&name) {
                mentions.search(&text, &name);
            }
        }
        mentions
    }

    fn source_text(&self, name: &Path) -> Option<String> {
        let path = self.folder.join(name);
        if fs::metadata(&path).ok()?.len() > LARGEST_SOURCE {
            return None;
        }
        let bytes = fs::read(path).ok()?;
        let is_code = is_source(name) || bytes.starts_with(b"#!");
        is_code.then(|| String::from_utf8_lossy(&bytes).into_owned())
    }

    fn search(&mut self, text: &str, name: &Path) {
        let mut all_words = BTreeSet::new();
        let mut imported = BTreeSet::new();
        for line in text.lines().filter(|line| !is_comment(line)) {
            all_words.extend(words(line));
            if words(line).any(|word| word.starts_with("import")) {
                imported.extend(words(line));
            }
        }
        let own_ending = ending(name);
        for root in self.roots(name, &all_words) {
            for word in &all_words {
                // A path may start with a variable, as in `$here/helper.sh`.
                self.add(&root.join(word));
                self.add(&root.join(word.rsplit('/').next().unwrap_or(word)));
                if ENDINGS_LEFT_OUT.contains(&own_ending.as_str()) {
                    self.add(&root.join(format!("{word}.{own_ending}")));
                }
            }
            for module in imported.iter().filter_map(|word| word.split('.').find(|part| !part.is_empty())) {
                self.add(&root.join(format!("{module}.py")));
                if !module.contains('/') {
                    self.add_package(&root.join(module), DEEPEST_PACKAGE);
                }
            }
        }
    }

    /// The folders in which a file's words may be names: the spec's, its own, and those that it names.
    fn roots(&self, name: &Path, words: &BTreeSet<&str>) -> BTreeSet<PathBuf> {
        let mut roots = BTreeSet::from([PathBuf::new(), tidy(name.parent().unwrap_or(name))]);
        for root in roots.clone() {
            let named = words.iter().filter(|word| !word.starts_with('/')).map(|word| tidy(&root.join(word)));
            roots.extend(named.filter(|named| self.folder.join(named).is_dir()));
        }
        roots
    }

    fn add_package(&mut self, name: &Path, depth: usize) {
        if depth == 0 {
            return;
        }
        let Ok(entries) = fs::read_dir(self.folder.join(name)) else { return };
        let members: BTreeSet<PathBuf> = entries.flatten().map(|entry| name.join(entry.file_name())).collect();
        for member in members {
            if ending(&member) == "py" {
                self.add(&member);
            } else if member.extension().is_none() {
                self.add_package(&member, depth - 1);
            }
        }
    }

    fn add(&mut self, name: &Path) {
        // Such as `/bin/sh` and `/proc/cpuinfo`.
        let is_of_the_system = name.is_absolute() && name.extension().is_none();
        let name = tidy(name);
        if is_of_the_system || !self.folder.join(&name).is_file() || !self.known.insert(name.clone()) {
            return;
        }
        self.unsearched.push(name.clone());
        if is_source(&name) { self.modules.push(name) } else { self.others.push(name) }
    }
}

/// Without `./`, so that a file has one name.
fn tidy(name: &Path) -> PathBuf {
    name.components().filter(|part| *part != std::path::Component::CurDir).collect()
}
