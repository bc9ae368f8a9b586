//! Gives every anchor a name of its own.
//!
//! In YAML an alias means the latest anchor of its name. Once a name is defined twice, serde_yaml
//! numbers anchors wrongly, and hands an alias a later node, even one of another name.

use crate::spec::problem::{Place, Problem};
use serde::Deserialize;
use serde::de::IgnoredAny;
use std::collections::HashMap;

/// Telling an anchor from a `&` in a comment or in text means reading the file up to there.
const MOST_BYTES_READ: usize = 1 << 26;

/// The text for serde_yaml to read, and the way back to the user's.
pub struct Renamed {
    pub text: String,
    /// Where each suffix starts in `text`, and its length.
    suffixes: Vec<(usize, usize)>,
}

/// What may be an anchor or an alias.
struct Mention<'a> {
    offset: usize,
    name: &'a str,
    defines: bool,
}

impl Renamed {
    pub fn new(source: &str) -> Result<Self, Problem> {
        let mut renamed = Self { text: String::new(), suffixes: Vec::new() };
        let mut latest_anchor = HashMap::new();
        let (mut copied, mut bytes_read) = (0, 0);
        for Mention { offset, name, defines } in mentions_of_reused_names(source) {
            bytes_read += offset;
            if bytes_read > MOST_BYTES_READ {
                return Err(Problem::new(Place::Offset(offset), "too many anchors share their names")
                    .help("give each anchor a name of its own"));
            }
            if !starts_a_token(source, offset) {
                continue;
            }
            if defines {
                latest_anchor.insert(name, offset);
            }
            if let Some(anchor) = latest_anchor.get(name) {
                let end = offset + 1 + name.len();
                renamed.text.push_str(&source[copied..end]);
                renamed.push_suffix(&format!("--at-{anchor}"));
                copied = end;
            }
        }
        renamed.text.push_str(&source[copied..]);
        Ok(renamed)
    }

    fn push_suffix(&mut self, suffix: &str) {
        self.suffixes.push((self.text.len(), suffix.len()));
        self.text.push_str(suffix);
    }

    pub fn source_offset(&self, offset: usize) -> usize {
        offset - self.suffixes.iter().map(|&(start, length)| offset.saturating_sub(start).min(length)).sum::<usize>()
    }
}

fn mentions_of_reused_names(source: &str) -> Vec<Mention<'_>> {
    let mut mentions = Vec::new();
    let mut definitions: HashMap<&str, usize> = HashMap::new();
    for (offset, sign) in source.match_indices(['&', '*']) {
        let name = source[offset + 1..].split(|character| !is_in_names(character)).next().unwrap_or("");
        if !name.is_empty() {
            *definitions.entry(name).or_default() += usize::from(sign == "&");
            mentions.push(Mention { offset, name, defines: sign == "&" });
        }
    }
    mentions.retain(|mention| definitions[mention.name] > 1);
    mentions
}

fn is_in_names(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-')
}

/// Asks serde_yaml's own scanner, which refuses `@` at the start of a token and nowhere else.
fn starts_a_token(source: &str, offset: usize) -> bool {
    let probe = format!("{}@", &source[..offset]);
    let error = serde_yaml::Deserializer::from_str(&probe).find_map(|document| IgnoredAny::deserialize(document).err());
    error.is_some_and(|error| {
        error.to_string().contains("cannot start any token")
            && error.location().is_some_and(|location| location.index() == offset)
    })
}
