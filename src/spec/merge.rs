//! Compares an edited spec with the one that is stored with its results, and makes one document of the two.

use super::document::Document;
use super::experiment::{self, DEFAULT_SEED};
use super::fields::Shape;
use super::problem::Place;
use super::sections::{DECLARING_SECTIONS, KEYS, REPORT_SECTIONS};
use super::stored::{shape_under, to_yaml};
use super::yaml::Node;
use anyhow::{Result, ensure};

/// The one key of an experiment that decides no run.
const ACCEPT: &str = "accept";
const PRESET: &str = "preset";

impl Document {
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
            to_yaml(&own, Shape::Section(experiment::KEYS))
        });
        [self.section_yaml("seed"), self.section_yaml("defaults"), self.section_yaml("backends"), own]
    }

    fn section_yaml(&self, key: &str) -> Option<String> {
        self.root.child(key).map(|section| to_yaml(section, shape_under(Shape::Section(KEYS), key)))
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
            old_defaults.map(|(name, old, _)| (name.to_owned(), Node::of_text(old))).collect();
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
            stored.root.remove("seed").filter(|seed| !seed.is_null()).unwrap_or_else(|| Node::of_text(DEFAULT_SEED.0))
        });
        for entry in stored.experiments_mut().iter_mut().filter(|entry| names.contains(&entry.key.as_str())) {
            if let Some(seed) = seed.as_ref().filter(|_| entry.value.child("seed").is_none_or(Node::is_null)) {
                entry.value.insert("seed", seed.clone());
            }
            if redefined.contains(&entry.key.as_str()) && entry.value.child("overrides").is_none_or(Node::is_null) {
                entry.value.insert("overrides", Node::empty_map());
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
            let mut set = entry.value.remove("set").unwrap_or_else(Node::empty_map);
            set.insert(name, value.clone());
            entry.value.insert("set", set);
        }
    }

    /// Gives each figure, table and claim that leaves it out the `from` of the only experiment.
    fn spell_out_from(&mut self) {
        let [only] = &*self.experiments_mut() else { return };
        let name = Node::of_text(&only.key);
        for key in REPORT_SECTIONS {
            for entry in self.root.child_mut(key).map_or(&mut [][..], Node::children_mut) {
                if ["from", "cannot_check"].iter().all(|key| entry.value.child(key).is_none_or(Node::is_null)) {
                    entry.value.insert("from", name.clone());
                }
            }
        }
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
            let mut set = Node::empty_map();
            let own = entry.value.child("set").map_or(&[][..], Node::children);
            for setting in defaults.children().iter().chain(own) {
                set.insert(&setting.key.to_ascii_lowercase(), setting.value.clone());
            }
            entry.value.insert("set", set);
        }
    }
}

/// A section's entries in `first`, and then those that only `second` has.
fn declarations(first: &Node, second: &Node, section: &str) -> Node {
    let mut merged = Node::empty_map();
    for entry in [first, second].into_iter().filter_map(|root| root.child(section)).flat_map(Node::children) {
        if merged.children().iter().all(|known| !known.key.eq_ignore_ascii_case(&entry.key)) {
            merged.insert(&entry.key, entry.value.clone());
        }
    }
    merged
}
