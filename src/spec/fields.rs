//! Reads maps with known keys, and scalars of the wanted type.

use super::hints::{Expected, has_commas};
use super::problem::{Outcome, Place, Problem};
use super::yaml::{Content, Entry, Node};
use crate::wlan::{Keyword, Param};
use std::cell::RefCell;

/// A key of a section: its name, its shape in the JSON Schema, and its help.
pub struct KeyInfo(pub &'static str, pub Shape, pub &'static str);

#[derive(Clone, Copy)]
pub enum Shape {
    Text,
    Number,
    Flag,
    /// A number, a flag or a word.
    Value,
    Word(&'static [&'static str]),
    /// A parameter, a metric, `case`, `backend` or `experiment`.
    Column,
    Settings,
    Sweep,
    Overrides,
    Filter,
    Point,
    /// Two numbers, of which either may be `auto`.
    Ends,
    Section(&'static [KeyInfo]),
    Named(&'static Shape),
    List(&'static Shape),
    Either(&'static Shape, &'static Shape),
}

/// A map whose keys are all known.
pub struct Fields<'a> {
    node: &'a Node,
    read: RefCell<Vec<&'static str>>,
}

impl<'a> Fields<'a> {
    /// An empty value is as good as no key.
    pub fn get(&self, key: &'static str) -> Option<&'a Node> {
        self.read.borrow_mut().push(key);
        self.peek(key)
    }

    /// Like `get`, but the key does not count as read.
    pub fn peek(&self, key: &str) -> Option<&'a Node> {
        self.node.child(key).filter(|value| !value.is_null())
    }

    pub fn optional<T>(&self, key: &'static str, read: impl FnOnce(&'a Node) -> Outcome<T>) -> Outcome<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub fn list<T>(&self, key: &'static str, read: impl FnMut(&'a Node) -> Outcome<T>) -> Outcome<Vec<T>> {
        self.get(key).map_or(&[][..], Node::items).iter().map(read).collect()
    }

    /// A map from names of the user's choice.
    pub fn named<T>(&self, key: &'static str, read: impl FnMut(&'a Entry) -> Outcome<T>) -> Outcome<Vec<T>> {
        self.get(key).map_or(Ok(&[][..]), Node::entries)?.iter().map(read).collect()
    }

    pub fn require(&self, key: &'static str, example: &str) -> Outcome<&'a Node> {
        let (place, fault, remedy) = match self.get(key) {
            Some(node) if !node.items().is_empty() => return Ok(node),
            _ if let Some(entry) = self.node.children().iter().find(|entry| entry.key == key) => {
                (entry.place, "empty", "fill it in")
            }
            _ => (self.node.place, "missing", "add it"),
        };
        Err(Problem::new(place, format!("`{key}` is {fault}")).help(format!("{remedy}, as in `{key}: {example}`")))
    }

    /// Refuses a key that nothing has read, and that would otherwise be ignored.
    pub fn refuse_unread(&self, context: &str) -> Outcome<()> {
        let read = self.read.borrow();
        match self.node.children().iter().find(|entry| !entry.value.is_null() && !read.contains(&entry.key.as_str())) {
            Some(entry) => {
                Err(Problem::new(entry.place, format!("`{}` has no effect {context}", entry.key)).help("remove it"))
            }
            None => Ok(()),
        }
    }
}

impl Node {
    pub(super) fn entries(&self) -> Outcome<&[Entry]> {
        if !self.is_map() && !self.items().is_empty() {
            return Err(Problem::new(self.place, "expected `key: value` pairs")
                .help("write a space after each colon, and no `-` before a key"));
        }
        self.refuse_split_numbers()?;
        Ok(self.children())
    }

    /// In braces, `rho: 0,3` is `rho: 0` and a key `3`.
    fn refuse_split_numbers(&self) -> Outcome<()> {
        for run in self.children().chunk_by(|_, next| next.value.is_null() && next.key.parse::<f64>().is_ok()) {
            if let [first, rest @ ..] = run
                && let Content::Text(start) = &first.value.content
            {
                let text = rest.iter().fold(start.clone(), |text, entry| text + "," + &entry.key);
                if !rest.is_empty() && has_commas(&text) {
                    let expected = Param::from_word(&first.key).map_or(Expected::NUMBER, Expected::of);
                    return Err(expected.not_a_number(first.value.place, &text));
                }
            }
        }
        Ok(())
    }

    pub(super) fn fields(&self, keys: &'static [KeyInfo]) -> Outcome<Fields<'_>> {
        let names = || keys.iter().map(|key| key.0);
        if let Some(entry) = self.entries()?.iter().find(|entry| names().all(|name| name != entry.key)) {
            let problem = Problem::unknown(entry.place, "key", &entry.key, names());
            return Err(match Param::from_word(&entry.key) {
                Some(param) => problem
                    .help(format!("`{param}` is a parameter: it goes under `defaults`, `set`, `sweep` or `where`")),
                None => problem,
            });
        }
        Ok(Fields { node: self, read: RefCell::default() })
    }

    pub(super) fn scalar(&self) -> Outcome<&str> {
        match &self.content {
            Content::Text(text) => Ok(text.trim()),
            Content::Null(_) => Err(Problem::new(self.place, "a value is missing").help("give one, or remove the key")),
            _ => Err(Problem::new(self.place, "expected one value")
                .help("give one, and put text that holds `: ` or brackets in quotes")),
        }
    }

    pub(super) fn text(&self) -> Outcome<String> {
        one_line(self.place, self.scalar()?)
    }

    pub(super) fn flag(&self) -> Outcome<bool> {
        let text = self.text()?;
        flag(&text).ok_or_else(|| {
            Problem::new(self.place, format!("`{text}` is neither true nor false")).help("write `true` or `false`")
        })
    }

    pub(super) fn number(&self) -> Outcome<f64> {
        self.number_as(Expected::NUMBER)
    }

    /// `expected` only shapes the error's hint.
    pub(super) fn number_as(&self, expected: Expected) -> Outcome<f64> {
        let text = self.scalar()?;
        let number = text.parse::<f64>().ok().filter(|number| number.is_finite());
        // Adding zero turns −0 into 0.
        number.map(|number| number + 0.0).ok_or_else(|| expected.not_a_number(self.place, text))
    }

    pub(super) fn whole(&self, min: u64, max: u64) -> Outcome<u64> {
        let exact = match self.scalar()?.parse::<u64>() {
            Ok(whole) => Some(whole),
            Err(_) => Some(self.number()?)
                .filter(|number| number.fract() == 0.0 && (0.0..9e15).contains(number))
                .map(|number| number as u64),
        };
        let out_of_range = || {
            Problem::new(self.place, "this value is out of range")
                .help(format!("use a whole number from {min} to {max}"))
        };
        exact.filter(|whole| (min..=max).contains(whole)).ok_or_else(out_of_range)
    }

    pub(super) fn keyword<K: Keyword>(&self, what: &str) -> Outcome<K> {
        let word = self.scalar()?;
        K::from_word(word).ok_or_else(|| Problem::unknown(self.place, what, word, K::WORDS.iter().copied()))
    }
}

impl Entry {
    pub(super) fn name(&self) -> Outcome<String> {
        match one_line(self.place, &self.key)? {
            name if name == self.key && !name.is_empty() => Ok(name),
            _ => Err(Problem::new(self.place, "a name cannot be empty, or have line breaks or stray spaces")
                .help("rename it")),
        }
    }
}

/// As YAML 1.1 or 1.2 spells one.
pub fn flag(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" => Some(true),
        "false" | "no" | "off" => Some(false),
        _ => None,
    }
}

fn one_line(place: Place, text: &str) -> Outcome<String> {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.chars().find(|&character| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}')) {
        Some(character) => {
            Err(Problem::new(place, format!("this text holds the control character {}", character.escape_unicode()))
                .help("remove it; in double quotes a backslash starts an escape, so use single ones"))
        }
        None => Ok(line),
    }
}

/// Whether `name` can only ever be a file directly inside a folder.
pub fn is_file_name(name: &str) -> bool {
    let is_separator = |character: char| {
        matches!(character, '/' | '\\') || character.is_control() || (cfg!(windows) && character == ':')
    };
    (1..=120).contains(&name.len()) && !name.starts_with('.') && !name.contains(is_separator)
}

pub fn file_name(place: Place, name: String) -> Outcome<String> {
    if is_file_name(&name) {
        return Ok(name);
    }
    Err(Problem::new(place, format!("`{name}` cannot be used as a file name"))
        .help("use a name of at most 120 bytes, with no slash and no leading dot"))
}
