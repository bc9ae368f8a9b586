//! Parts of a spec that come with no file: a `--where`, and a stored value.

use super::document::Document;
use super::filter::Filter;
use super::names::Declared;
use super::problem::Outcome;
use super::reader::Reader;
use super::yaml::{self, Node};
use crate::wlan::{Param, Value};

/// The filter that `KEY=VALUE` flags spell.
pub fn filter_from_flags(assignments: &[String], declared: &Declared) -> anyhow::Result<Filter> {
    let mut document = Document::empty();
    let mut all = Filter::default();
    for assignment in assignments {
        let (key, value) = document.flag(assignment)?;
        let mut map = Node::empty_map();
        map.insert(&key, value);
        let filter = Filter::read(&Reader::new(&document.source, declared), &map)
            .map_err(|problem| anyhow::anyhow!("--where {assignment}: {problem}"))?;
        all.conditions.extend(filter.conditions);
        all.stations = filter.stations.or(all.stations);
    }
    Ok(all)
}

/// Reads a value as `Value`'s `Display` spells it.
pub fn parse_value(param: Param, text: &str) -> Outcome<Value> {
    // A word or a formula is stored bare, and need not be valid YAML.
    let node = if text.starts_with('{') && !param.is_own() { yaml::parse(text)? } else { Node::of_text(text) };
    Ok(Reader::new(&Document::empty().source, &Declared::default()).setting(param, &node)?.value)
}
