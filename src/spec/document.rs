//! A spec as a YAML tree: what `--set` and `--only` edit, and what `spec.yaml` stores.

use super::fields::Shape;
use super::stored::{shape_under, to_yaml};
use super::yaml::{Content, Entry, Node, Place, parse, read_text};
use super::{DEFAULT_SEED, KEYS, Problem, Source};
use anyhow::{Result, ensure};
use std::fs::File;
use std::io;
use std::path::Path;

/// The one key of an experiment that decides no run.
const ACCEPT: &str = "accept";
const PRESET: &str = "preset";
pub(super) const DECLARING_SECTIONS: [&str; 3] = ["parameters", "metrics", "backends"];
const REPORT_SECTIONS: [&str; 3] = ["figures", "tables", "claims"];

#[derive(Clone, Debug)]
pub struct Document {
    pub source: Source,
    pub(super) root: Node,
    /// Of its file's encoding, which `spec.yaml` does not keep.
    pub warnings: Vec<Problem>,
}

fn text_node(text: impl ToString) -> Node {
    Node::new(Content::Text(text.to_string()))
}

fn empty_map() -> Node {
    Node::new(Content::Map(Vec::new()))
}

/// A section's entries in `first`, and then those that only `second` has.
fn declarations(first: &Node, second: &Node, section: &str) -> Node {
    let mut merged = empty_map();
    for entry in [first, second].into_iter().filter_map(|root| root.child(section)).flat_map(Node::children) {
        if merged.children().iter().all(|known| !known.key.eq_ignore_ascii_case(&entry.key)) {
            merged.insert(&entry.key, entry.value.clone());
        }
    }
    merged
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
            document.root.insert("name", text_node(path.file_stem().unwrap_or_default().display()));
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
            root: empty_map(),
            warnings: Vec::new(),
        }
    }

    pub fn to_yaml(&self) -> String {
        to_yaml(&self.root, Shape::Section(KEYS))
    }

    fn section_yaml(&self, key: &str) -> Option<String> {
        self.root.child(key).map(|section| to_yaml(section, shape_under(Shape::Section(KEYS), key)))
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
            super::experiment::read_seed(&value).map_err(|problem| self.source.error(&problem))?;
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
            let mut overrides = entry.value.remove("overrides").unwrap_or_else(empty_map);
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

    /// All that decides one experiment's runs, to compare with another document's.
    pub fn definition(&self, experiment: &str) -> [Option<String>; 4] {
        let own = self.root.child("experiments").and_then(|experiments| experiments.child(experiment));
        let own = own.cloned().map(|mut own| {
            own.remove(ACCEPT);
            // It comes last, wherever it was written.
            let preset = own.remove(PRESET).filter(|preset| !preset.is_null());
            if let Some(preset) = preset.or(self.shared_preset()) {
                own.insert(PRESET, preset);
            }
            to_yaml(&own, Shape::Section(super::experiment::KEYS))
        });
        [self.section_yaml("seed"), self.section_yaml("defaults"), self.section_yaml("backends"), own]
    }

    /// Each own parameter whose default is not that in `stored`, with the stored default and this one.
    pub fn changed_defaults<'a>(&'a self, stored: &'a Self) -> Vec<(&'a str, &'a str, &'a str)> {
        let default =
            |document: &'a Self, name| document.root.child("parameters")?.child(name)?.child("default")?.scalar().ok();
        let names =
            self.root.child("parameters").map_or(&[][..], Node::children).iter().map(|entry| entry.key.as_str());
        let pairs = names.filter_map(|name| Some((name, default(stored, name)?, default(self, name)?)));
        pairs
            .filter(|(_, old, new)| old != new && (old.parse::<f64>().is_err() || old.parse::<f64>() != new.parse()))
            .collect()
    }

    /// Takes the definition of the experiments `names` from `stored`, so that the document
    /// still describes results that were kept from an earlier run. Those that are `redefined` count as
    /// overridden, since the figures were written for another definition.
    pub fn keep_experiments(&mut self, stored: &Self, names: &[&str], redefined: &[&str]) {
        self.spell_out_from();
        let old_defaults = self.changed_defaults(stored).into_iter();
        let old_defaults: Vec<(String, Node)> =
            old_defaults.map(|(name, old, _)| (name.to_owned(), text_node(old))).collect();
        for section in DECLARING_SECTIONS {
            let declarations = declarations(&self.root, &stored.root, section);
            if !declarations.children().is_empty() {
                self.root.insert(section, declarations);
            }
        }
        let mut stored = stored.clone();
        for (name, value) in old_defaults {
            stored.spell_out_default(&name, &value);
        }
        if self.section_yaml("defaults") != stored.section_yaml("defaults") {
            self.fold_defaults();
            stored.fold_defaults();
        }
        if self.section_yaml(PRESET) != stored.section_yaml(PRESET) {
            self.fold_preset();
            stored.fold_preset();
        }
        let seed = (self.section_yaml("seed") != stored.section_yaml("seed")).then(|| {
            stored.root.remove("seed").filter(|seed| !seed.is_null()).unwrap_or_else(|| text_node(DEFAULT_SEED.0))
        });
        for entry in stored.experiments_mut().iter_mut().filter(|entry| names.contains(&entry.key.as_str())) {
            if let Some(seed) = seed.as_ref().filter(|_| entry.value.child("seed").is_none_or(Node::is_null)) {
                entry.value.insert("seed", seed.clone());
            }
            if redefined.contains(&entry.key.as_str()) && entry.value.child("overrides").is_none_or(Node::is_null) {
                entry.value.insert("overrides", empty_map());
            }
            if let Some(experiments) = self.root.child_mut("experiments") {
                experiments.insert(&entry.key, entry.value.clone());
            }
        }
    }

    /// `stored`'s experiments with this document's description, figures, tables, claims, accepted caveats, metrics
    /// and new parameters.
    pub fn with_experiments_of(mut self, stored: &Self) -> Result<Self> {
        self.root.fields(KEYS).map_err(|problem| self.source.error(&problem))?;
        ensure!(
            !self.root.children().is_empty(),
            "{} is empty; it should hold the figures, tables and claims",
            self.source.name
        );
        let mut root = stored.root.clone();
        root.move_to(Place::Nowhere);
        for (section, declarations) in [
            ("parameters", declarations(&root, &self.root, "parameters")),
            ("metrics", declarations(&self.root, &root, "metrics")),
        ] {
            if !declarations.children().is_empty() {
                root.insert(section, declarations);
            }
        }
        for key in REPORT_SECTIONS.into_iter().chain(["description", "style"]) {
            match self.root.remove(key) {
                Some(section) => root.insert(key, section),
                None => drop(root.remove(key)),
            }
        }
        for edited in self.experiments_mut() {
            if let Some(stored) = root.child_mut("experiments").and_then(|all| all.child_mut(&edited.key)) {
                match edited.value.remove(ACCEPT) {
                    Some(accepted) => stored.insert(ACCEPT, accepted),
                    None => drop(stored.remove(ACCEPT)),
                }
            }
        }
        Ok(Self { root, ..self })
    }

    /// Takes the declaration of a backend from `stored`.
    pub fn keep_backend(&mut self, stored: &Self, name: &str) {
        let declared = stored.root.child("backends").and_then(|backends| backends.child(name));
        if let Some((backends, declared)) = self.root.child_mut("backends").zip(declared) {
            backends.insert(name, declared.clone());
        }
    }

    /// Sets an own parameter in each experiment that would take its default, which is about to change.
    fn spell_out_default(&mut self, name: &str, value: &Node) {
        let is_set = |settings: Option<&Node>| {
            settings
                .is_some_and(|settings| settings.children().iter().any(|entry| entry.key.eq_ignore_ascii_case(name)))
        };
        if is_set(self.root.child("defaults")) {
            return;
        }
        for entry in self.experiments_mut().iter_mut().filter(|entry| !is_set(entry.value.child("set"))) {
            let mut set = entry.value.remove("set").unwrap_or_else(empty_map);
            set.insert(name, value.clone());
            entry.value.insert("set", set);
        }
    }

    /// Gives each figure, table and claim that leaves it out the `from` of the only experiment.
    fn spell_out_from(&mut self) {
        let [only] = &*self.experiments_mut() else { return };
        let name = text_node(&only.key);
        for key in REPORT_SECTIONS {
            for entry in self.root.child_mut(key).map_or(&mut [][..], Node::children_mut) {
                if ["from", "cannot_check"].iter().all(|key| entry.value.child(key).is_none_or(Node::is_null)) {
                    entry.value.insert("from", name.clone());
                }
            }
        }
    }

    fn experiments_mut(&mut self) -> &mut [Entry] {
        self.root.child_mut("experiments").map_or(&mut [], Node::children_mut)
    }

    fn shared_preset(&self) -> Option<Node> {
        self.root.child(PRESET).filter(|preset| !preset.is_null()).cloned()
    }

    /// Moves the spec's `preset` into each experiment that has none of its own.
    fn fold_preset(&mut self) {
        let Some(preset) = self.shared_preset() else { return };
        self.root.remove(PRESET);
        for entry in self.experiments_mut() {
            if entry.value.child(PRESET).is_none_or(Node::is_null) {
                entry.value.insert(PRESET, preset.clone());
            }
        }
    }

    /// Moves `defaults` into each experiment's `set`.
    fn fold_defaults(&mut self) {
        let Some(defaults) = self.root.remove("defaults").filter(Node::is_map) else { return };
        for entry in self.experiments_mut() {
            let mut set = empty_map();
            let own = entry.value.child("set").map_or(&[][..], Node::children);
            for setting in defaults.children().iter().chain(own) {
                set.insert(&setting.key.to_ascii_lowercase(), setting.value.clone());
            }
            entry.value.insert("set", set);
        }
    }
}
