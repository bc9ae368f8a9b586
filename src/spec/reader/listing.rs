//! Values for single nodes, as in `{ap: 8, per_station: [32], rest: 16}`.

use super::{Reader, is_several};
use crate::spec::fields::{KeyInfo, Shape};
use crate::spec::problem::{Outcome, Problem};
use crate::spec::setting::Setting;
use crate::spec::yaml::Node;
use crate::wlan::{Listing, Param, Scope, Value};
use std::sync::Arc;

const KEYS: &[KeyInfo] = &[
    KeyInfo("per_station", Shape::Value, "A value for each station, from the first."),
    KeyInfo("rest", Shape::Value, "The value of every node that has no other."),
    KeyInfo("ap", Shape::Value, "The access point's value."),
];

pub fn is_key(key: &str) -> bool {
    KEYS.iter().any(|known| known.0 == key)
}

pub fn read(reader: &Reader, param: Param, node: &Node) -> Outcome<Value> {
    let fields = node.fields(KEYS)?;
    if let Some(ap) = fields.get("ap").filter(|_| param.scope() == Scope::Link) {
        return Err(Problem::new(
            ap.place,
            format!("`{param}` belongs to a station's link, so the AP has none of its own"),
        )
        .help("give the stations' values with `per_station` and `rest`"));
    }
    let ap = fields.optional("ap", |node| single(reader, param, node))?;
    let rest = fields.optional("rest", |node| single(reader, param, node))?;
    let list = if ap.is_none() && rest.is_none() {
        Some(fields.require("per_station", "[1, 2, 2]")?)
    } else {
        fields.get("per_station")
    };
    let mut stations = Vec::new();
    if let Some(list) = list
        && !list.items().is_empty()
    {
        for setting in reader.values(param, list)? {
            stations.push(plain(setting)?);
        }
    }
    Ok(Value::PerNode(Arc::new(Listing { ap, stations, rest })))
}

/// For a parameter that all nodes share.
pub fn refuse(param: Param, node: &Node) -> Outcome<()> {
    match node.children().iter().find(|entry| is_key(&entry.key)) {
        Some(entry) => {
            Err(Problem::new(entry.place, format!("`{param}` is the same for all nodes, and takes no `{}`", entry.key))
                .help("give one value; `ibfd-pipeline params` says which parameters can differ"))
        }
        None => Ok(()),
    }
}

fn single(reader: &Reader, param: Param, node: &Node) -> Outcome<Value> {
    if is_several(node) {
        return Err(Problem::new(node.place, "expected one value")
            .help("to try several, sweep over a list of whole maps, as in `[{ap: 8, rest: 16}, {ap: 4, rest: 16}]`"));
    }
    plain(reader.setting(param, node)?)
}

fn plain(setting: Setting) -> Outcome<Value> {
    match setting.value {
        Value::PerNode(_) | Value::Choice(_) => {
            Err(Problem::new(setting.place, "expected one value").help("list plain values here"))
        }
        value => Ok(value),
    }
}
