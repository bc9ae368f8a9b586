//! Writes a spec so that readers of YAML 1.1 and of 1.2 get the values that we do.
//!
//! The tree holds only text. Its key's `Shape` says whether that is a number or a name.

use super::fields::{KeyInfo, Shape, flag};
use super::key::Key;
use super::yaml::{Content, Node};
use std::fmt::Write;

/// YAML allows an implicit key 1024 characters.
const LONGEST_IMPLICIT_KEY: usize = 1000;

pub fn to_yaml(node: &Node, shape: Shape) -> String {
    lines(node, shape).into_iter().map(|line| line + "\n").collect()
}

fn lines(node: &Node, shape: Shape) -> Vec<String> {
    match &node.content {
        // A case may be called `Null` or `~`.
        Content::Null(text) if !text.is_empty() => vec![text.clone()],
        Content::Null(_) => vec!["null".to_owned()],
        Content::Text(text) => vec![scalar(text, shape)],
        Content::List(items) if items.is_empty() => vec!["[]".to_owned()],
        Content::Map(entries) if entries.is_empty() => vec!["{}".to_owned()],
        Content::List(items) => items.iter().flat_map(|item| hanging("- ", lines(item, shape))).collect(),
        Content::Map(entries) => {
            entries.iter().flat_map(|entry| pair(&entry.key, &entry.value, shape_under(shape, &entry.key))).collect()
        }
    }
}

fn pair(key: &str, value: &Node, shape: Shape) -> Vec<String> {
    let (key, below) = (name(key), lines(value, shape));
    if key.len() > LONGEST_IMPLICIT_KEY {
        return [vec![format!("? {key}")], hanging(": ", below)].concat();
    }
    match &value.content {
        Content::List(items) if !items.is_empty() => [vec![format!("{key}:")], below].concat(),
        Content::Map(entries) if !entries.is_empty() => [vec![format!("{key}:")], hanging("  ", below)].concat(),
        _ => vec![format!("{key}: {}", below.concat())],
    }
}

/// Indents `lines`, and puts `mark` before the first.
fn hanging(mark: &str, lines: Vec<String>) -> Vec<String> {
    let marks = std::iter::once(mark).chain(std::iter::repeat("  "));
    marks.zip(lines).map(|(mark, line)| format!("{mark}{line}")).collect()
}

pub fn shape_under(shape: Shape, key: &str) -> Shape {
    match shape {
        Shape::Section(keys) => keys.iter().find(|KeyInfo(name, ..)| *name == key).map_or(Shape::Text, |info| info.1),
        Shape::Named(value) => *value,
        Shape::List(inner) | Shape::Either(_, inner) => shape_under(*inner, key),
        Shape::Filter if [Key::Experiment, Key::Case, Key::Backend].iter().any(|known| known.is_called(key)) => {
            Shape::Text
        }
        other => other,
    }
}

fn scalar(text: &str, shape: Shape) -> String {
    match shape {
        Shape::List(item) => scalar(text, *item),
        Shape::Number
        | Shape::Flag
        | Shape::Value
        | Shape::Point
        | Shape::Ends
        | Shape::Settings
        | Shape::Sweep
        | Shape::Overrides
        | Shape::Filter => {
            let value = text.trim();
            number(value).or_else(|| flag(value).map(|flag| flag.to_string())).unwrap_or_else(|| name(text))
        }
        _ => name(text),
    }
}

/// With no exponent and no leading zero, on which the two versions differ.
fn number(text: &str) -> Option<String> {
    if let Ok(whole) = text.parse::<u64>() {
        return Some(whole.to_string());
    }
    text.parse::<f64>().ok().filter(|number| number.is_finite()).map(|number| number.to_string())
}

fn name(text: &str) -> String {
    const RESERVED: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    let is_plain = text.starts_with(char::is_alphabetic)
        && !text.ends_with(' ')
        && text.chars().all(|character| character.is_alphanumeric() || " _-.,/()=%+'".contains(character))
        && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_plain { text.to_owned() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\0'..' ' | '\u{7f}'..='\u{a0}' | '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => {
                write!(quoted, "\\u{:04x}", u32::from(character)).ok();
            }
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
