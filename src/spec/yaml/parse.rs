//! Builds the tree with serde_yaml, which shows neither a number's text nor a node's position.
//!
//! So the document is walked more than once: first to learn which nodes are scalars, then
//! to read those as text, and, to place an error, with a walk that fails at the node.

use super::anchors::Renamed;
use super::tree::{Content, Entry, Node};
use crate::spec::problem::{Place, Problem};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::collections::HashSet;
use std::fmt;

const MAX_DEPTH: usize = 32;
/// In nodes plus bytes of text. A document may always be as large as its own source.
const MAX_ALIAS_GROWTH: usize = 500_000;
const MERGE_KEY: &str = "<<";

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Null,
    Scalar,
    Collection,
}

#[derive(Default)]
struct Walk {
    /// From the first walk; empty during it.
    known: Vec<Shape>,
    seen: Vec<Shape>,
    depth: usize,
    room: usize,
    fail_at: Option<usize>,
    problem: Option<Problem>,
}

pub fn parse(text: &str) -> Result<Node, Problem> {
    check_bracket_depth(text)?;
    let renamed = Renamed::new(text)?;
    let mut first = Walk::default();
    first.read(text, &renamed)?;
    Walk { known: first.seen, ..Walk::default() }.read(text, &renamed)
}

/// The byte offset of `Place::Node(index)`.
pub fn locate(text: &str, index: usize) -> Option<usize> {
    let renamed = Renamed::new(text).ok()?;
    let error = Walk { fail_at: Some(index), ..Walk::default() }.over(&renamed.text).err()?;
    Some(renamed.source_offset(error.location()?.index()))
}

impl Walk {
    fn read(&mut self, source: &str, renamed: &Renamed) -> Result<Node, Problem> {
        self.over(&renamed.text).map_err(|error| {
            let offset = renamed.source_offset(error.location().map_or(0, |location| location.index()));
            self.problem.take().unwrap_or_else(|| syntax_problem(source, offset, &error.to_string()))
        })
    }

    fn over(&mut self, text: &str) -> Result<Node, serde_yaml::Error> {
        self.room = 2 * text.len() + MAX_ALIAS_GROWTH;
        let mut root = Node::new(Content::Null(String::new()));
        for document in serde_yaml::Deserializer::from_str(text) {
            let node = (&mut *self).deserialize(document)?;
            if root.is_null() {
                root = node;
            } else if !node.is_null() {
                let problem = Problem::new(node.place, "a second YAML document starts here");
                return Err(self.fail(problem.help("a spec is one document: remove the `---` above this line")));
            }
        }
        Ok(root)
    }

    fn fail<E: de::Error>(&mut self, problem: Problem) -> E {
        self.problem = Some(problem);
        E::custom("")
    }

    fn enter<E: de::Error>(&mut self, shape: Shape, size: usize) -> Result<Place, E> {
        if self.fail_at == Some(self.seen.len()) {
            return Err(E::custom(""));
        }
        let place = Place::Node(self.seen.len());
        self.seen.push(shape);
        if self.depth > MAX_DEPTH {
            return Err(self.fail(too_deep(place)));
        }
        match self.room.checked_sub(1 + size) {
            Some(room) => self.room = room,
            None => return Err(self.fail(too_many_aliases(place))),
        }
        Ok(place)
    }

    fn scalar<E: de::Error>(&mut self, shape: Shape, text: &str) -> Result<Node, E> {
        let shape = self.known.get(self.seen.len()).copied().unwrap_or(shape);
        let place = self.enter(shape, text.len())?;
        let content =
            if shape == Shape::Null { Content::Null(text.to_owned()) } else { Content::Text(text.to_owned()) };
        Ok(Node { place, content })
    }
}

impl<'de> DeserializeSeed<'de> for &mut Walk {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.known.get(self.seen.len()) {
            Some(Shape::Scalar) => deserializer.deserialize_str(self),
            Some(Shape::Null) if self.depth > 0 => deserializer.deserialize_str(self),
            _ => deserializer.deserialize_any(self),
        }
    }
}

macro_rules! typed_scalars {
    ($($method:ident: $type:ty),+) => {$(
        fn $method<E: de::Error>(self, _: $type) -> Result<Node, E> {
            self.scalar(Shape::Scalar, "")
        }
    )+};
}

impl<'de> Visitor<'de> for &mut Walk {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value with no `!` tag")
    }

    typed_scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        self.scalar(Shape::Scalar, text)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        self.scalar(Shape::Null, "")
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Node, A::Error> {
        let place = self.enter(Shape::Collection, 0)?;
        let mut items = Vec::new();
        self.depth += 1;
        while let Some(item) = list.next_element_seed(&mut *self)? {
            items.push(item);
        }
        self.depth -= 1;
        Ok(Node { place, content: Content::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let place = self.enter(Shape::Collection, 0)?;
        let mut pairs = Vec::new();
        self.depth += 1;
        while let Some(key) = map.next_key_seed(&mut *self)? {
            pairs.push((key, map.next_value_seed(&mut *self)?));
        }
        self.depth -= 1;
        // Keys have their text only once their shapes are known.
        let entries =
            if self.known.is_empty() { Vec::new() } else { entries(pairs).map_err(|problem| self.fail(problem))? };
        Ok(Node { place, content: Content::Map(entries) })
    }
}

/// Refuses duplicate keys and resolves `<<`, under which a map's own keys win.
fn entries(pairs: Vec<(Node, Node)>) -> Result<Vec<Entry>, Problem> {
    let (mut written, mut taken) = (Vec::new(), HashSet::new());
    for (Node { place, content }, value) in pairs {
        let (Content::Text(key) | Content::Null(key)) = content else {
            return Err(Problem::new(place, "a key must be plain text").help("put it in quotes"));
        };
        if !taken.insert(key.clone()) {
            let help = match key.as_str() {
                "000" => "in braces a comma starts a new key; write the number without its commas",
                _ => "remove or rename one of the two",
            };
            return Err(Problem::new(place, format!("duplicate key `{key}`")).help(help));
        }
        written.push(Entry { key, place, value });
    }
    let mut entries = Vec::new();
    for entry in written {
        if entry.key != MERGE_KEY {
            entries.push(entry);
            continue;
        }
        for source in entry.value.items() {
            if !source.is_map() {
                return Err(Problem::new(entry.place, "`<<` merges maps only")
                    .help("give it the alias of a map, as in `<<: *base`"));
            }
            entries.extend(source.children().iter().filter(|merged| taken.insert(merged.key.clone())).cloned());
        }
    }
    Ok(entries)
}

fn too_deep(place: Place) -> Problem {
    Problem::new(place, format!("nesting is over the limit of {MAX_DEPTH} levels"))
        .help("look for a bracket that is not closed, or an alias inside its own anchor")
}

fn too_many_aliases(place: Place) -> Problem {
    Problem::new(place, format!("aliases expand past the limit of {MAX_ALIAS_GROWTH} values and characters"))
        .help("use ranges and `defaults` in place of aliases of aliases")
}

/// The YAML scanner takes quadratic time over open brackets, before any visitor can count them.
fn check_bracket_depth(text: &str) -> Result<(), Problem> {
    let (mut depth, mut skip_until, mut previous) = (0_usize, None, '\n');
    for (offset, character) in text.char_indices() {
        match (skip_until, character) {
            (Some(_), '\n') => skip_until = None,
            (Some(end), _) if character == end => skip_until = None,
            (Some(_), _) => {}
            (None, '#') if previous.is_whitespace() => skip_until = Some('\n'),
            (None, '"' | '\'') if previous.is_whitespace() || "[{,:".contains(previous) => skip_until = Some(character),
            (None, '[' | '{') => depth += 1,
            (None, ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        // Generous, because unquoted text may hold brackets too.
        if depth > 8 * MAX_DEPTH {
            return Err(too_deep(Place::Offset(offset)));
        }
        previous = character;
    }
    Ok(())
}

fn syntax_problem(text: &str, offset: usize, message: &str) -> Problem {
    let offset = text.floor_char_boundary(offset);
    let place = Place::Offset(offset);
    if message.contains("repetition limit") {
        return too_many_aliases(place);
    }
    if message.contains("recursion limit") {
        return too_deep(place);
    }
    let line_start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
    if text[line_start..].starts_with("```") {
        return Problem::new(place, "this is a Markdown fence, not YAML")
            .help("remove the lines that start with backticks");
    }
    if let Some(tab) = text[line_start..].lines().next().and_then(|line| line.find('\t')) {
        return Problem::new(Place::Offset(line_start + tab), "YAML does not allow a tab here")
            .help("indent with spaces");
    }
    if message.contains("while scanning an anchor") || message.contains("while scanning an alias") {
        return Problem::new(place, "this is no name for an anchor").help(
            "use only ASCII letters, digits, `-` and `_` in one; put text that starts with `&` or `*` in quotes",
        );
    }
    Problem::new(place, format!("not valid YAML: {message}"))
        .help("check the indentation and brackets, and put text that holds `: `, `#` or `*` in quotes")
}
