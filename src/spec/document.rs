//! A spec as a YAML tree: what `--set` and `--only` edit, and what `spec.yaml` stores.

use super::experiment::read_seed;
use super::fields::Shape;
use super::problem::{Place, Problem};
use super::sections::KEYS;
use super::source::Source;
use super::stored::to_yaml;
use super::yaml::{Content, Entry, Node, parse, read_text};
use anyhow::Result;
use std::fs::File;
use std::io;
use std::path::Path;

#[derive(Clone, Debug)]
pub struct Document {
    pub source: Source,
    pub(super) root: Node,
    /// Of its file's encoding, which `spec.yaml` does not keep.
    pub warnings: Vec<Problem>,
}

impl Document {
    /// The path `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        let is_piped = path == Path::new("-");
        let path = if is_piped { Path::new("stdin") } else { path };
        let name = path.display().to_string();
        let decoded = if is_piped { read_text(Ok(io::stdin()), &name) } else { read_text(File::open(path), &name) }?;
        let mut document = Self::from_text(&name, decoded.text)?;
        if document.root.is_map() && document.root.child("name").is_none_or(Node::is_null) {
            document.root.insert("name", Node::of_text(path.file_stem().unwrap_or_default().display()));
        }
        document.warnings.extend(decoded.guessed_line.map(|line| {
            Problem::new(Place::Nowhere, format!("line {line} is not UTF-8, and was read as Windows-1252"))
                .help("if its text looks wrong, save the file as UTF-8")
        }));
        Ok(document)
    }

    pub fn from_text(name: &str, text: String) -> Result<Self> {
        let source = Source { name: name.to_owned(), text, flags: Vec::new() };
        let mut root = parse(&source.text).map_err(|problem| source.error(&problem))?;
        // These keys only hold anchors, which are expanded by now.
        if let Content::Map(entries) = &mut root.content {
            entries.retain(|entry| !entry.key.starts_with("x-") && !entry.key.starts_with(['.', '_']));
        }
        Ok(Self { source, root, warnings: Vec::new() })
    }

    /// No fields at all, for reading values that come from flags alone.
    pub fn empty() -> Self {
        Self {
            source: Source { name: "flags".to_owned(), text: String::new(), flags: Vec::new() },
            root: Node::empty_map(),
            warnings: Vec::new(),
        }
    }

    pub fn to_yaml(&self) -> String {
        to_yaml(&self.root, Shape::Section(KEYS))
    }

    /// Splits `KEY=VALUE`, and reads the value as YAML.
    pub(super) fn flag(&mut self, assignment: &str) -> Result<(String, Node)> {
        let place = Place::Flag(self.source.flags.len());
        self.source.flags.push(assignment.to_owned());
        let Some((key, value)) = assignment.split_once('=') else {
            return Err(self
                .source
                .error(&Problem::new(place, "expected KEY=VALUE").help("write it as in `nodes=20`"))
                .into());
        };
        let mut value = parse(value).map_err(|problem| self.source.error(&Problem { place, ..problem }))?;
        value.move_to(place);
        Ok((key.trim().to_ascii_lowercase(), value))
    }

    /// Applies `--set KEY=VALUE` to the experiments in `only`, or to all if that is empty.
    pub fn set(&mut self, assignment: &str, only: &[String]) -> Result<()> {
        let (key, value) = self.flag(assignment)?;
        if key == "seed" {
            read_seed(&value).map_err(|problem| self.source.error(&problem))?;
            if only.is_empty() {
                self.root.insert("seed", value.clone());
            }
        }
        for entry in self.experiments_mut().iter_mut().filter(|entry| only.is_empty() || only.contains(&entry.key)) {
            if key == "seed" {
                entry.value.remove("seed");
                if !only.is_empty() {
                    entry.value.insert("seed", value.clone());
                }
                continue;
            }
            let mut overrides = entry.value.remove("overrides").unwrap_or_else(Node::empty_map);
            overrides.insert(&key, value.clone());
            entry.value.insert("overrides", overrides);
        }
        Ok(())
    }

    /// Each key and value that a report could show, with its place. A command's `$` is its program's.
    pub fn texts(&self) -> Vec<(Place, &str)> {
        let mut texts = Vec::new();
        for section in self.root.children().iter().filter(|section| section.key != "backends") {
            section.value.collect_texts(&mut texts);
        }
        texts
    }

    pub fn defines(&self, experiment: &str) -> bool {
        self.root.child("experiments").is_some_and(|experiments| experiments.child(experiment).is_some())
    }

    pub(super) fn experiments_mut(&mut self) -> &mut [Entry] {
        self.root.child_mut("experiments").map_or(&mut [], Node::children_mut)
    }
}
